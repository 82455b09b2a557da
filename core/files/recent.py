"""The designs last opened or saved. Losing this list is never worth an error."""

import json
from contextlib import suppress
from pathlib import Path

from core.errors import InputError
from core.files.disk import make_folder, taken, write_atomically
from core.files.places import state_folder

_KEPT = 12


def recent_files() -> list[Path]:
    try:
        names = json.loads((state_folder() / "recent.json").read_bytes())
        return [path for path in map(Path, names) if taken(path)]
    except (OSError, ValueError, TypeError):
        return []


def remember(path: Path) -> None:
    names = list(dict.fromkeys(map(str, [path, *recent_files()])))[:_KEPT]
    with suppress(InputError):
        make_folder(state_folder())
        write_atomically(state_folder() / "recent.json", json.dumps(names).encode(), sync=False)
