"""How each role looks. Only the 16 ANSI colours are used, and none carries a meaning alone."""

import locale
import os
import unicodedata
from functools import cache
from typing import NamedTuple

from rich.cells import cell_len
from rich.style import Style

from tui.widgets.spans import Role

_PLAIN: dict[Role, str] = {
    "typed": "bold",
    "dim": "dim",
    "title": "bold",
    "heading": "underline",
    "bar": "reverse",
    "key": "bold",
    "hotkey": "bold underline",
    "cursor": "bold reverse",
    "caret": "reverse",
    "marked": "reverse",
    "good": "bold",
    "warning": "bold",
    "error": "bold",
    "guide": "dim",
}
_THEMES: dict[str, dict[Role, str]] = {
    "plain": {},
    "dark": {
        "title": "bold cyan",
        "heading": "cyan",
        "bar": "black on cyan",
        "key": "bold cyan",
        "good": "bold green",
        "warning": "bold yellow",
        "error": "bold bright_red",
        "curve": "bright_cyan",
        "second": "bright_green",
        "guide": "yellow",
    },
    "light": {
        "text": "black on bright_white",
        "dim": "blue",
        "bar": "bright_white on black",
        "cursor": "bold bright_white on black",
        "warning": "bold red",
        "error": "bold bright_white on red",
        "second": "blue",
        "guide": "red",
    },
}
_ASCII = str.maketrans("─│┌┐└┘", "-|++++")


class Look(NamedTuple):
    theme: str
    ascii: bool

    @classmethod
    def chosen(cls, theme: str, ascii: str) -> "Look":
        plain = bool(os.environ.get("NO_COLOR"))
        return cls(
            "plain" if plain else theme, ascii == "yes" or (ascii == "auto" and _ascii_locale())
        )

    def style(self, role: Role) -> Style:
        return _style(self.theme, role)

    def text(self, text: str) -> str:
        """In ASCII mode, one plain character for each cell of the original."""
        if not self.ascii or text.isascii():
            return text
        return "".join(map(_nearest_ascii, text.translate(_ASCII)))


@cache
def _style(theme: str, role: Role) -> Style:
    styles = _PLAIN | _THEMES[theme]
    return Style.parse(styles.get("text", "none")) + Style.parse(styles.get(role, "none"))


def _nearest_ascii(character: str) -> str:
    base = unicodedata.normalize("NFD", character)[0]
    return base if base.isascii() else "?" * cell_len(character)


@cache
def _ascii_locale() -> bool:
    """Python turns the C locale into UTF-8 by setting LC_CTYPE, so that one is asked last."""
    if os.name == "nt":
        return False
    named = os.environ.get("LC_ALL") or os.environ.get("LANG") or os.environ.get("LC_CTYPE")
    return "utf" not in (named or locale.getencoding()).lower()
