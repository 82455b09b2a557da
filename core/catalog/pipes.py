"""Pipe and hose as it is sold."""

from functools import cache
from typing import NamedTuple

from core.catalog import data

GATED_PIPE_HEAD = 23.0  # ft: the most that rigid gated pipe holds


class PipeSize(NamedTuple):
    inside: float
    c: float
    rating: float | None


@cache
def materials() -> dict[str, list[PipeSize]]:
    """Each material's sizes, smallest first.

    >>> materials()["ips-sdr32.5"][8].inside
    5.221
    """
    pvc, found = data("pipes")["pvc"], {}
    for series in ("ips", "pip"):
        for sdr, rating in pvc["ratings"].items():
            walls = (
                (od, max(round(od / float(sdr), 3), pvc["thinnest_wall"])) for od in pvc[series]
            )
            sizes = [PipeSize(round(od - 2 * wall, 3), pvc["c"], rating) for od, wall in walls]
            found[f"{series}-sdr{sdr}"] = sizes
    for name, listed in data("pipes")["listed"].items():
        inside = listed.get("inside") or [mm / 25.4 for mm in listed["inside_mm"]]
        ratings = listed.get("rating", [None] * len(inside))
        found[name] = [PipeSize(d, listed["c"], r) for d, r in zip(inside, ratings, strict=True)]
    return found
