"""Fewer points on a line, without losing its shape."""

from itertools import pairwise

import numpy as np

from core.hydraulics import Array, Indices


def peaks_and_troughs(values: Array, most: int) -> Indices:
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


def onto_chord(points: Array) -> tuple[Array, Array]:
    """How far each point lies along the line from the first to the last, and how far off it."""
    offsets = points - points[0]
    length = float(np.hypot(*offsets[-1]))
    direction = offsets[-1] / (length or 1)
    along = np.clip(offsets @ direction, 0, length)
    return along, np.hypot(*(offsets - np.outer(along, direction)).T)


def corners(points: Array, tolerance: float) -> list[int]:
    """The points that a line needs to stay within `tolerance` of all (Douglas and Peucker).

    >>> corners(np.array([[0.0, 0], [1, 0.01], [2, 0], [2, 1], [2, 2]]), 0.1)
    [0, 2, 4]
    """
    kept, legs = {0, len(points) - 1}, [(0, len(points) - 1)]
    while legs:
        first, last = legs.pop()
        aside = onto_chord(points[first : last + 1])[1]
        if aside.max() > tolerance:
            kept.add(corner := first + int(aside.argmax()))
            legs += [(first, corner), (corner, last)]
    return sorted(kept)
