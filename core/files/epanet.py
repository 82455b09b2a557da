"""A solved pipe as an EPANET input file that solves to the same heads."""

from collections.abc import Iterator

import numpy as np

from core.errors import InputError
from core.hydraulics import Array
from core.hydraulics.friction import FLOW_EXPONENT, VISCOSITY, DarcyWeisbach, hazen_williams
from core.hydraulics.pipe import Pipe, Solution
from core.notation import printable

# EPANET's own constants.
_PSI_PER_FOOT = 0.4333
_GPM_PER_CFS = 448.831
_VISCOSITY = 1.1e-5

_STUB = 0.001  # ft of pipe from the source to the inlet


def epanet_text(solution: Solution | None, title: str) -> str:
    if solution is None:
        raise InputError("this kind of design has no pipe that EPANET can model; use .csv or .pdf")
    if solution.pipe.velocity_head:
        raise InputError("EPANET has no pressure recovery; turn it off", key="velocity_head")
    sections = "\n".join(_sections(solution))
    # The fixed first word keeps a name such as [END] from being read as a section.
    return f"[TITLE]\nTurnrow {printable(title)[:70].replace(';', ',')}\n\n{sections}\n[END]\n"


def _roughness(pipe: Pipe) -> Array:
    """EPANET's Hazen-Williams constants differ by about 1%, so C is changed to lose the same."""
    if isinstance(pipe.friction, DarcyWeisbach):
        return np.full_like(pipe.diameter, pipe.friction.roughness * 1000)
    ours = hazen_williams(np.ones(1), pipe.diameter, 1.0, pipe.friction.c)
    theirs_at_c_1 = 4.727 / _GPM_PER_CFS**FLOW_EXPONENT / (pipe.diameter / 12) ** 4.871
    return np.asarray((theirs_at_c_1 / ours) ** (1 / FLOW_EXPONENT))


def _sections(solution: Solution) -> Iterator[str]:
    pipe = solution.pipe
    emitting = (pipe.coefficient > 0) & (pipe.exponent > 0)
    demand = np.where(emitting, 0, solution.outflow)
    lengths = np.maximum(pipe.length, _STUB)
    names = [f"N{index}" for index in range(len(lengths))]

    yield "[JUNCTIONS]\n;ID Elevation Demand"
    yield from (
        f"{n} {z:.9f} {q:.10g}" for n, z, q in zip(names, pipe.elevation, demand, strict=True)
    )
    yield f"\n[RESERVOIRS]\n;The head that passes {solution.outflow.sum():.6g} gpm"
    yield f"Source {pipe.elevation[0] + solution.head[0]:.9f}"
    yield "\n[PIPES]\n;ID From To Length Diameter Roughness"
    links = zip(["Source", *names], names, lengths, pipe.diameter, _roughness(pipe), strict=False)
    for index, (start, end, length, diameter, roughness) in enumerate(links):
        yield f"P{index} {start} {end} {length:.10g} {diameter:.10g} {roughness:.10g}"
    yield "\n[EMITTERS]\n;Junction Coefficient"
    for index in np.flatnonzero(emitting).tolist():
        yield f"N{index} {pipe.coefficient[index] / _PSI_PER_FOOT**pipe.exponent:.10g}"
    yield "\n[OPTIONS]\nUNITS GPM\nTRIALS 500\nACCURACY 0.00001"
    yield f"HEADLOSS {'D-W' if isinstance(pipe.friction, DarcyWeisbach) else 'H-W'}"
    yield f"VISCOSITY {VISCOSITY / _VISCOSITY:.6g}\nEMITTER EXPONENT {pipe.exponent or 0.5:.10g}"
    if (solution.head[emitting] <= 1e-6).any():
        yield "BACKFLOW ALLOWED NO"  # new in EPANET 2.3, so written only where it matters
    yield f"\n[COORDINATES]\nSource {pipe.station[0] - 10:.3f} 0"
    yield from (f"{name} {x:.3f} 0" for name, x in zip(names, pipe.station, strict=True))
