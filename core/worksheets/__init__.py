"""The worksheets. Each is one module with a dataclass and a `report`; `parts` is shared."""
