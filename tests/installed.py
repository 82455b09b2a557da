"""Try an installed `turnrow` away from the checkout: python -m tests.installed PATH/TO/turnrow"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support import SAMPLE_NAMES
from tests.support.terminal import CTRL_Q, Terminal


def check(turnrow):
    def run(*arguments):
        subprocess.run([turnrow, *arguments], check=True, capture_output=True)

    run("samples", ".")
    for name in SAMPLE_NAMES:
        run("run", f"{name}.toml", "-o", f"{name}.pdf")
        with Terminal(f"{name}.toml", program=[turnrow]) as terminal:
            terminal.wait_for("gpm x" if name.startswith("layflat") else "check")
            terminal.send("\x1bOP")
            terminal.wait_for("In the file:")
            terminal.send(CTRL_Q)
            assert terminal.exit_status() == 0
    run(
        "import",
        "survey-diagonal.csv",
        "--flow=900",
        "--furrow-length=900",
        "--spacing=6",
        "-oa.toml",
    )
    run("run", "a.toml", "-o", "a.xlsx")
    print(f"The installed app opened and ran all {len(SAMPLE_NAMES)} samples.")


if __name__ == "__main__":
    program = str(Path(sys.argv[1]).absolute())
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["TURNROW_HOME"] = str(Path(folder, "home"))
        check(program)
