"""The sample designs and surveys."""

from pathlib import Path

_PACKAGE = Path(__file__).parent.parent


def samples_folder() -> Path:
    """A wheel carries the samples inside the package; a checkout has them beside it."""
    packaged = _PACKAGE / "samples"
    return packaged if packaged.is_dir() else _PACKAGE.parent / "samples"


def samples() -> list[Path]:
    return sorted(path for path in samples_folder().iterdir() if path.is_file())
