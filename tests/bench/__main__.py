"""Every speed figure in docs/speed.md, as medians, with each peer measured in the same run.

Run from the checkout: python -m tests.bench
"""

import os
import sys
import tempfile
from pathlib import Path

from tests.bench import app, commands, methods

if __name__ == "__main__":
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
