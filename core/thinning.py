"""Fewer points on a profile, without shaving its highs or filling its lows."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray


def peaks_and_troughs(values: NDArray[np.float64], most: int) -> NDArray[np.intp]:
    """At most `most` indices: both ends, and the highest and lowest of each equal stretch.

    >>> peaks_and_troughs(np.array([5.0, 5, 9, 5, 5, 1, 5, 5]), 4).tolist()
    [0, 2, 5, 7]
    """
    if len(values) <= most:
        return np.arange(len(values))
    edges = np.linspace(0, len(values), (most - 2) // 2 + 1).astype(int).tolist()
    kept = {0, len(values) - 1}
    for start, stop in pairwise(edges):
        stretch = values[start:stop]
        kept |= {start + int(stretch.argmin()), start + int(stretch.argmax())}
    return np.array(sorted(kept))
