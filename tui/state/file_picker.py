"""Choose a file by keyboard: type to narrow the list, or type a path."""

import os
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from core.files.disk import is_folder, taken
from tui.state.dialogs import Action, Option, Picker, nothing
from tui.state.line import TypedLine


class FilePicker(Picker):
    """With a `suggestion` it names a file to write, and Enter takes the name as typed."""

    def __init__(
        self,
        title: str,
        folder: Path,
        wanted: Callable[[Path], bool],
        choose: Callable[[Path], object],
        *,
        suggestion: str = "",
        extras: Sequence[Option] = (),
    ) -> None:
        super().__init__(title, ())
        self._wanted, self._choose, self._extras = wanted, choose, extras
        self._suggestion = suggestion
        self._folders: dict[str, Path] = {}
        self._enter(folder)

    def _enter(self, folder: Path) -> None:
        self.folder = Path(os.path.normpath(folder))
        self.text = f"In {self.folder}"
        try:
            entries = sorted(self.folder.iterdir(), key=lambda path: path.name.lower())
        except (OSError, ValueError):
            entries, self.text = [], f"{self.folder} cannot be listed"
        visible = [path for path in entries if not path.name.startswith(".")]
        self._folders = {f"{path.name}/": path for path in visible if is_folder(path)}
        self._folders["../"] = self.folder.parent
        files = [path for path in visible if not is_folder(path) and self._wanted(path)]
        self.everything = [
            *(Option(path.name, partial(self._choose, path)) for path in files),
            *(Option(name, nothing, "folder") for name in self._folders),
            *self._extras,
        ]
        self.line = TypedLine.of(self._suggestion, suggested=bool(self._suggestion))
        self.narrow()

    def narrow(self) -> None:
        super().narrow()
        if self._suggestion:
            self.options, self.index = self.everything, -1

    def press(self, key: str) -> Action | None:
        if key != "enter":
            return super().press(key)
        typed = self.line.text.strip()
        path = self.folder / os.path.expanduser(typed)  # noqa: PTH111 - Path's raises on ~nobody
        as_typed = self.index < 0 or not self.options or (self.index == 0 and typed and taken(path))
        if not as_typed:
            if (chosen := self.options[self.index]).label not in self._folders:
                return chosen.action
            path = self._folders[chosen.label]
        if is_folder(path):
            self._enter(path)
            return None
        return partial(self._choose, path)
