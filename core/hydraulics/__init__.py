"""Friction, outlets, the pipe with many outlets, and uniformity, in ft, inches and gpm."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Amount = TypeVar("Amount", float, Array)
