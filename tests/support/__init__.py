"""What the tests and benchmarks share."""

import io
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple

from core import kinds
from core.files.designs import read_design
from core.reports.json import json_object
from tui.cli import main

ROOT = Path(__file__).parent.parent.parent
SAMPLES = ROOT / "samples"
SAMPLE_NAMES = sorted(path.stem for path in SAMPLES.glob("*.toml"))


def sample(name, **settings):
    """A sample design, with some of its keys replaced."""
    return read_design(SAMPLES / f"{name}.toml").draft.with_settings(settings).build()


def figures(design):
    return json_object(kinds.report(design))


def calculated(name, **settings):
    return figures(sample(name, **settings))


class Ran(NamedTuple):
    status: int
    out: str
    err: str


def turnrow(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as exit:
            status = exit.code
    return Ran(status, out.getvalue(), err.getvalue())
