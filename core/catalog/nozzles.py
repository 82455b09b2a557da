"""Sprinkler nozzles."""

from typing import NamedTuple

import numpy as np

from core.catalog import data

NOZZLE_NAMES = tuple(data("nozzles")["gpm"])
LOWEST_PSI, HIGHEST_PSI = data("nozzles")["psi"][0], data("nozzles")["psi"][-1]


class Nozzle(NamedTuple):
    name: str
    flow: float


def nozzle_at(name: str, psi: float) -> Nozzle:
    """
    >>> nozzle_at("13/64", 35)
    Nozzle(name='13/64', flow=7.08)
    """
    pressures, flows = np.array(data("nozzles")["psi"]), np.array(data("nozzles")["gpm"][name])
    sound = ~np.isnan(flows)
    return Nozzle(name, float(np.interp(psi, pressures[sound], flows[sound])))
