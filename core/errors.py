"""Every failure that a user can cause. Each reads as one line: where, what, and the cure."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

_PREDICATES = ("is ", "has ", "holds ", "gives ", "makes ", "needs ", "cannot ", "does ", "exists ")


class TurnrowError(Exception):
    """A failure to tell the user about. `row` counts from 0 and is shown from 1."""

    def __init__(
        self, problem: str, *, key: str = "", table: str = "", row: int | None = None
    ) -> None:
        super().__init__(problem)
        self.problem = problem
        self.key = key
        self.table = table
        self.row = row
        self.source = ""

    @property
    def place(self) -> str:
        table = "" if self.table == "rows" and self.row is not None else self.table
        row = "" if self.row is None else f"row {self.row + 1}"
        return ", ".join(filter(None, [f"{table} {row}".strip(), self.key]))

    def __str__(self) -> str:
        # A problem such as "is blank" continues the sentence that its place begins.
        subject = ": ".join(filter(None, [self.source, self.place]))
        joint = " " if self.problem.startswith(_PREDICATES) else ": "
        return joint.join(filter(None, [subject, self.problem]))


class InputError(TurnrowError):
    """The input is missing, unreadable or out of range, or a file cannot be written."""


class MissingError(InputError):
    """The design is not wrong, only unfinished."""


class NoDesignError(TurnrowError):
    """The input is sound, but no design meets its limits."""


@contextmanager
def naming(source: object) -> Iterator[None]:
    """Put a file's name on any error raised inside that has none yet."""
    try:
        yield
    except TurnrowError as error:
        error.source = error.source or str(source)
        raise


def quoted(text: str) -> str:
    """A user's text, short and on one line, for use in a message.

    >>> quoted("a\\nb")
    "'a\\\\nb'"
    """
    return repr(text if len(text) <= 30 else text[:27] + "...")


def suggestion(name: str, known: Iterable[str]) -> str:
    """The cure for an unknown name.

    >>> suggestion("flwo", ["flow", "name"])
    "did you mean 'flow'?"
    """
    names = list(known)
    nearest = difflib.get_close_matches(name.lower(), names, n=1)
    return f"did you mean '{nearest[0]}'?" if nearest else f"use one of {', '.join(names)}"
