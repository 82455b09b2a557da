"""EPANET, as a second solver."""

import os
import sys
import warnings
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest

if sys.version_info < (3, 13):
    from epanet import toolkit as en

PSI_PER_FOOT = 0.4333


@contextmanager
def _project():
    if sys.version_info >= (3, 13):
        pytest.skip("owa-epanet has no wheel for this Python")
    project = en.createproject()
    try:
        with warnings.catch_warnings(action="ignore"):  # of negative pressure
            yield project
    finally:
        en.deleteproject(project)


def _results(project, names):
    en.solveH(project)
    nodes = [en.getnodeindex(project, name) for name in names]
    head, ground, flow = (
        np.array([en.getnodevalue(project, node, what) for node in nodes])
        for what in (en.HEAD, en.ELEVATION, en.DEMAND)
    )
    return head - ground, flow


@contextmanager
def opened(text):
    Path("check.inp").write_text(text, encoding="utf-8")
    with _project() as project:
        en.open(project, "check.inp", os.devnull, "")
        yield project


def solve_file(text, nodes):
    """Pressure head and outflow at the first `nodes` junctions of an exported file."""
    with opened(text) as project:
        return _results(project, [f"N{index}" for index in range(nodes)])


def heads_for_pump_flow(pipe, flow):
    """Built through the toolkit. A reservoir is raised, by bisection, until it gives the flow."""
    with _project() as project:
        en.init(project, os.devnull, "", en.GPM, en.HW)
        for option, value in ((en.EMITBACKFLOW, 0), (en.ACCURACY, 1e-7), (en.TRIALS, 500)):
            en.setoption(project, option, value)
        names = [f"N{index}" for index in range(len(pipe.station))]
        for name, ground, k in zip(names, pipe.elevation, pipe.coefficient, strict=True):
            node = en.addnode(project, name, en.JUNCTION)
            en.setjuncdata(project, node, ground, 0, "")
            en.setnodevalue(project, node, en.EMITTER, k / PSI_PER_FOOT**0.5)
        reservoir = en.addnode(project, "R", en.RESERVOIR)
        en.setpipedata(project, en.addlink(project, "R", en.PIPE, "R", "N0"), 0.001, 15, 140, 0)
        for index in range(1, len(names)):
            link = en.addlink(project, names[index], en.PIPE, names[index - 1], names[index])
            d = pipe.diameter[index]
            manual = 0.2083 / 100 * 100**1.852 / d**4.8655
            epanet = 4.727 / 448.831**1.852 / (d / 12) ** 4.871
            c = pipe.friction.c * (epanet / manual) ** (1 / 1.852)
            en.setpipedata(project, link, pipe.station[index] - pipe.station[index - 1], d, c, 0)
        low, high = pipe.elevation.min(), pipe.elevation.max() + 50
        while high - low > 1e-4:
            en.setnodevalue(project, reservoir, en.ELEVATION, level := (low + high) / 2)
            head, outflow = _results(project, names)
            low, high = (level, high) if outflow.sum() < flow else (low, level)
        return head
