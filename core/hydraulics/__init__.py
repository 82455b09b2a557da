"""Friction, outlets, the pipe with many outlets, and uniformity, in ft, inches and gpm."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.floating[Any]]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Amount = TypeVar("Amount", float, Array)
