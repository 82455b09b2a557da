"""The largest inputs accepted. The first two are ten times PHAUCET's."""

MAX_ROWS = 3_200
MAX_OUTLETS = 52_800
MAX_FILE_BYTES = 10_000_000
