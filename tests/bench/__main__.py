"""Every speed figure in docs/speed.md, as medians, with each peer measured in the same run.

Run from the checkout: python -m tests.bench
"""

import compileall
import os
import sys
import tempfile
from pathlib import Path

from tests.bench import app, commands, methods
from tests.support import ROOT

if __name__ == "__main__":
    for package in ("core", "tui"):  # as pip does on installing
        compileall.compile_dir(ROOT / package, quiet=1)
    missed = 0
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ |= {"TURNROW_HOME": str(Path(folder, "home")), "LANG": "C.UTF-8"}
        print("| Measure | Median | Target | Held |\n|---|---|---|---|")
        for module in (methods, commands, app):
            if not sys.argv[1:] or module.__name__.rpartition(".")[2] in sys.argv[1:]:
                for figure in module.measure():
                    print(figure, flush=True)
                    missed += not figure.held
    sys.exit(bool(missed))
