"""Keys by name. A key that types something is named by its character."""

import re

_ALIASES = {
    "ctrl+j": "enter",  # PuTTY's keypad Enter under tmux
    "f4": "-",  # and its keypad minus
    "ctrl+@": "ctrl+space",
    "ctrl+h": "backspace",
}
_BINDABLE = re.compile(r"\S|f([1235-9]|1[0-2])|insert|delete|ctrl\+([a-gk-ln-z]|space|home|end)")


def key_name(key: str, character: str | None) -> str:
    if character and character.isprintable() and not key.startswith(("ctrl+", "alt+")):
        return character
    return _ALIASES.get(key, key)


def types(key: str) -> bool:
    return len(key) == 1


def bindable(key: str) -> bool:
    """Whether a command may have this key, without taking away typing or moving."""
    return bool(_BINDABLE.fullmatch(key)) and not (types(key) and (key.isalnum() or key in "./"))


def label(key: str) -> str:
    """
    >>> label("ctrl+s"), label("+")
    ('Ctrl+S', '+')
    """
    return key.title()
