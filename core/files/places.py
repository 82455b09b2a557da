"""Where a user's own files live. TURNROW_HOME moves them all, as for a portable drive."""

import os
from pathlib import Path

import platformdirs


def config_folder() -> Path:
    return _home() or platformdirs.user_config_path("turnrow", appauthor=False)


def state_folder() -> Path:
    return _home() or platformdirs.user_state_path("turnrow", appauthor=False)


def _home() -> Path | None:
    return Path(home) if (home := os.environ.get("TURNROW_HOME")) else None
