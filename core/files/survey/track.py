"""Turn GPS points, walked from the pump along the crown, into stations."""

import numpy as np

from core.hydraulics import Array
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
    return np.radians(np.column_stack([latitude - latitude[0], eastward])) * [north, east]


def stations_along(points: Array) -> Array:
    """Distance along the track's straight legs (Douglas-Peucker), so that jitter adds none."""
    stations, legs = np.zeros(len(points)), [(0, len(points) - 1)]
    while legs:
        first, last = legs.pop()
        offsets = points[first : last + 1] - points[first]
        length = float(np.hypot(*offsets[-1]))
        direction = offsets[-1] / (length or 1)
        along = np.clip(offsets @ direction, 0, length)
        aside = np.hypot(*(offsets - np.outer(along, direction)).T)
        if aside.max() > _WANDER:
            corner = first + int(aside.argmax())
            legs += [(corner, last), (first, corner)]
        else:
            stations[first : last + 1] = stations[first] + along
    return stations
