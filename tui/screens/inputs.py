"""The input screen, for any kind of design or sheet, and what stands beside it."""

from core.errors import InputError
from core.kinds import KINDS
from core.notation import counted
from tui.screens.forms import FORM_WIDTH, form_lines, header_lines
from tui.screens.grid import grid_lines
from tui.state.editor import GRID_PAGE, Editor
from tui.state.live import Outcome
from tui.state.session import Session
from tui.state.sheets import ImportSheet, Sheet
from tui.widgets.spans import Line, Span, beside, fit, spread, tab_strip

_FIGURES_WIDTH = 33


def usable_outcome(session: Session) -> Outcome | None:
    """The live results, or the last ones while their rows still line up with the grid's."""
    outcome, draft = session.live.outcome, session.document.draft
    if session.sheet or not outcome or len(outcome.draft.rows("rows")) != len(draft.rows("rows")):
        return None
    return outcome


def input_lines(session: Session, width: int, height: int) -> list[Line]:
    editor, outcome = session.editor, usable_outcome(session)
    if editor.on_grid or editor.on_header:
        header = header_lines(editor) if height > 5 or editor.on_header else []
        return header + grid_lines(editor, GRID_PAGE, outcome, height - len(header))
    top = [_tabs(editor, min(width, 80))] * (height > 3)
    height -= len(top)
    if editor.page.table:
        return top + grid_lines(editor, editor.page_number, None, height)
    if isinstance(editor, ImportSheet):
        form = form_lines(editor, width, height)
        return top + form + _preview(editor, width, height - len(form))
    if editor.layflat or session.sheet or width < FORM_WIDTH + _FIGURES_WIDTH:
        return top + form_lines(editor, width, height)
    return top + beside(form_lines(editor, FORM_WIDTH, height), FORM_WIDTH, _figures(outcome))


def _tabs(editor: Editor, width: int) -> Line:
    numbers = {editor.pages[number].title: number for number in editor.tabs}

    def turn(title: str) -> None:
        editor.commit()
        editor.turn_to(numbers[title])

    title = editor.title if isinstance(editor, Sheet) else KINDS[editor.draft.kind].title
    if len(numbers) == 1:
        return [Span(f" {title}", "title")]
    return spread(
        [Span(" "), *tab_strip(list(numbers), editor.page.title, turn)],
        [Span(f"{title} ", "title")],
        width,
    )


def _figures(outcome: Outcome | None) -> list[Line]:
    figures = outcome.figures if outcome else ()
    title: list[Line] = [[Span(" Results", "title")]]
    return title * bool(figures) + [
        spread([Span(f" {figure.label}")], [Span(f" {figure.amount} ", "curve")], _FIGURES_WIDTH)
        for figure in figures
    ]


def _preview(sheet: ImportSheet, width: int, height: int) -> list[Line]:
    lines, profile = sheet.preview()
    source: list[Line] = [[Span(" In the file", "title")]]
    source += [[Span(fit(" " + " | ".join(line.cells), width - 27))] for line in lines[:height]]
    result: list[Line] = []
    if not isinstance(profile, InputError):
        rows = (
            profile.rows
            if len(profile.rows) <= height - 3
            else [*profile.rows[: max(height - 5, 1)], ("...", ""), profile.rows[-1]]
        )
        result = [
            [Span(f"Read as {counted(len(profile.rows), 'station')}", "title")],
            [Span(f"{'Station':>10}{profile.survey.capitalize():>11} ft", "heading")],
            *([Span(f"{cells[0]:>10}{cells[1]:>11}", "curve")] for cells in rows),
        ]
    return [(), *beside(source, width - 26, result)]


def side_lines(session: Session, width: int, height: int, ascii: bool) -> list[Line]:
    """The live plots, where the window has room."""
    outcome = usable_outcome(session)
    if not (outcome and outcome.plots):
        return []
    from tui.widgets.plot import plot_lines

    plots = outcome.plots[: max(height // 13, 1)]
    each = min(height // len(plots), 24)
    return [
        line for plot in plots for line in [*plot_lines(plot, None, width - 1, each - 1, ascii), ()]
    ]
