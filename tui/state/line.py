"""One line of text being typed."""

from dataclasses import dataclass

from core.notation import printable
from tui.state.keys import types


@dataclass
class TypedLine:
    text: str = ""
    caret: int = 0
    suggested: bool = False
    """A suggestion is replaced by the first character typed, and kept by any move."""

    @classmethod
    def of(cls, text: str, *, suggested: bool = False) -> "TypedLine":
        return cls(text, len(text), suggested)

    def insert(self, text: str) -> None:
        if self.suggested:
            self.text, self.caret, self.suggested = "", 0, False
        text = printable(text)
        self.text = self.text[: self.caret] + text + self.text[self.caret :]
        self.caret += len(text)

    def press(self, key: str) -> bool:
        """Whether the key was one that edits a line."""
        if types(key):
            self.insert(key)
            return True
        before, after = self.text[: self.caret], self.text[self.caret :]
        edits = {
            "backspace": (before[:-1], after),
            "delete": (before, after[1:]),
            "left": (before[:-1], before[-1:] + after),
            "right": (before + after[:1], after[1:]),
            "home": ("", self.text),
            "end": (self.text, ""),
            "ctrl+u": ("", after),
        }
        if key in edits:
            before, after = edits[key]
            self.text, self.caret, self.suggested = before + after, len(before), False
        return key in edits
