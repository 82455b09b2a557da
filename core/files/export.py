"""Choose a report's writer by the file's ending. Each writer loads when it is first used."""

from pathlib import Path
from typing import Literal

from core.errors import InputError, naming, quoted
from core.model.report import Report, View

ENDINGS = (".txt", ".json", ".csv", ".xlsx", ".pdf", ".inp")

Printout = View | Literal["punch"]


def rendered(report: Report, printout: Printout, path: Path) -> bytes:
    ending = path.suffix.lower()
    with naming(path):
        if printout == "punch" and ending == ".pdf":
            from core.reports.pdf.punch_sheet import punch_sheet_bytes

            return punch_sheet_bytes(report)
        return _rendered(report, "holes" if printout == "punch" else printout, ending)


def _rendered(report: Report, view: View, ending: str) -> bytes:
    match ending:
        case ".txt":
            from core.reports.text import report_text

            return report_text(report, view).encode()
        case ".json":
            from core.reports.json import json_text

            return json_text(report).encode()
        case ".csv" | ".xlsx":
            from core.reports.spreadsheet import csv_bytes, xlsx_bytes

            return (csv_bytes if ending == ".csv" else xlsx_bytes)(report, view)
        case ".pdf":
            from core.reports.pdf.document import pdf_bytes

            return pdf_bytes(report, view)
        case ".inp":
            from core.files.epanet import epanet_text

            return epanet_text(report.solution, report.design.name).encode()
    raise InputError(f"{quoted(ending)} is not an ending for a report; use {', '.join(ENDINGS)}")
