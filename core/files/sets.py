"""The files that a split field's sets are saved as."""

from collections.abc import Sequence
from pathlib import Path

from core.files.saving import toml_text
from core.layflat.design import Layflat
from core.model.draft import Draft


def set_files(field: Draft, sets: Sequence[Layflat], folder: Path, stem: str) -> dict[Path, bytes]:
    digits = len(str(len(sets)))
    return {
        folder / f"{stem}-set-{number:0{digits}}.toml": toml_text(field.updated(each)).encode()
        for number, each in enumerate(sets, 1)
    }
