"""The `turnrow` command. Each subcommand loads only what it needs; Textual only for the app."""

import io
import os
import sys
from collections.abc import Sequence
from pkgutil import resolve_name

from core.errors import TurnrowError
from tui.cli.arguments import parse
from tui.cli.output import exit_status, tell

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    # No matrix here is large enough to repay starting a thread for each core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    arguments = parse(sys.argv[1:] if argv is None else argv)
    try:
        status: int = resolve_name(arguments.handler)(arguments)
        sys.stdout.flush()
    except TurnrowError as error:
        tell(str(error))
        return exit_status(error)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:  # as under `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status
