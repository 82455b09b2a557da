"""Turn GPS points, walked from the pump along the crown, into stations."""

from itertools import pairwise

import numpy as np

from core.hydraulics import Array
from core.thinning import corners, onto_chord
from core.units import METRES_PER_FOOT

_WANDER = 2.0  # ft: a sidestep smaller than this is the walker or the receiver, not the crown
_EQUATOR_RADIUS = 6_378_137.0 / METRES_PER_FOOT  # WGS 84
_ECCENTRICITY_SQUARED = 0.00669438


def on_a_plane(latitude: Array, longitude: Array) -> Array:
    """Feet north and east of the first point, true to 1 in 10,000 over a field."""
    middle = np.radians(latitude.mean())
    flattening = 1 - _ECCENTRICITY_SQUARED * np.sin(middle) ** 2
    north = _EQUATOR_RADIUS * (1 - _ECCENTRICITY_SQUARED) / flattening**1.5
    east = _EQUATOR_RADIUS * np.cos(middle) / flattening**0.5
    eastward = (longitude - longitude[0] + 180) % 360 - 180
    return np.column_stack(
        [np.radians(latitude - latitude[0]) * north, np.radians(eastward) * east]
    )


def stations_along(points: Array) -> Array:
    """Distance along the track's straight legs, so that jitter adds none."""
    stations = np.zeros(len(points))
    for first, last in pairwise(corners(points, _WANDER)):
        stations[first : last + 1] = stations[first] + onto_chord(points[first : last + 1])[0]
    return stations
