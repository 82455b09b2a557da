"""Tapered laterals and submains: Hardie Irrigation's Uniplot, with the tracing done by search."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from core.errors import NoDesignError
from core.hydraulics import Array
from core.hydraulics.pipe import Solution, at_fixed_flows
from core.hydraulics.solver import solve_for_head
from core.model.design import Progress
from core.model.report import Figure, Plot, Records, Report, Table
from core.model.working import Working
from core.notation import significant
from core.units import FEET_PER_PSI, FT, GPH, GPM, HEAD_FT, HOSE_MM, PERCENT, PSI
from core.worksheets.parts import taper_line as lines
from core.worksheets.parts.rounding import at_most
from core.worksheets.parts.taper_search import Problem, cheapest


@dataclass(frozen=True, kw_only=True)
class Taper(lines.Line):
    kind: ClassVar[str] = "taper"


def report(design: Taper, progress: Progress) -> Report:
    work = Working(design)
    show, count = work.show, lines.outlet_count(design)
    lines.check_ground(design)
    sizes, prices = lines.sizes_and_prices(design)
    station, outflow = lines.nodes_of(design, design.length)
    drops = np.array([lines.drop_along(design, design.length, size) for size in sizes])
    problem = Problem(drops, np.outer(prices, station), design.allowed_spread, design.max_sizes)
    if (ends := cheapest(problem, progress)) is None:
        raise _nothing_fits(design, work, sizes, drops)
    used = np.flatnonzero(ends)
    lengths, millimetres = np.diff(station[ends[used]], prepend=0), (sizes * 25.4).round(4)
    diameter = sizes[used][np.searchsorted(ends[used], np.arange(len(station)))]
    even = at_fixed_flows(lines.pipe_of(design, station, outflow, diameter), outflow, 0.0)

    numbers = f"{show(design.length, FT)} / {show(design.spacing, FT)}"
    work.step("Outlets", "length / spacing, rounded down", numbers, count)
    numbers = f"{count} x {show(design.outlet_flow, GPH)} / 60"
    flow = work.step("Inlet flow", "outlets x outlet flow / 60", numbers, outflow.sum(), GPM)
    pieces = [
        f"{show(n, FT)} of {significant(d)} mm"
        for n, d in zip(lengths, millimetres[used], strict=True)
    ]
    law = f"Hazen-Williams at C {design.c:g}" if design.c else "Darcy-Weisbach"
    friction = float(even.pipe.loss(even.carried).sum())
    work.step("Friction", f"sum of {law} between outlets", ", ".join(pieces), friction, HEAD_FT)
    numbers = f"{show(even.head.max(), HEAD_FT)} - ({show(even.head.min(), HEAD_FT)})"
    formula = "highest head - lowest head, each taken from the inlet's"
    spread = work.step("Spread", formula, numbers, float(np.ptp(even.head)), HEAD_FT)
    detail = f"{show(spread, HEAD_FT)} against {show(design.allowed_spread, HEAD_FT)}"
    work.check("Spread", at_most(spread, design.allowed_spread), detail, "Use larger sizes.")
    actual, variation = _outlet_by_outlet(design, work, even)

    chosen = [
        work.column("Inside", millimetres[used], HOSE_MM, 1),
        work.column("Length", lengths, FT, 1),
    ]
    singles = {
        "diameter_mm": millimetres[::-1],
        "spread_ft": np.ptp(drops, axis=1)[::-1],
        "longest_ft": [lines.longest(design, size) for size in sizes[::-1]],
    }
    alone = [
        work.column("Inside", singles["diameter_mm"], HOSE_MM, 1),
        work.column("Spread", singles["spread_ft"], HEAD_FT, 2),
        work.column("Longest line", singles["longest_ft"], FT, 0),
    ]
    outlets = [
        work.column("At", station, FT, 1),
        work.column("Pressure", actual.head / FEET_PER_PSI, PSI, 2),
        work.column("Flow", actual.outflow * 60, GPH, 3),
    ]
    headline = [
        work.figure("Spread", spread, HEAD_FT),
        Figure("Sizes", ", ".join(map(significant, millimetres[used])), "mm"),
    ]
    figures = [
        headline[0],
        work.figure("Inlet flow", flow, GPM),
        work.figure("Inlet pressure", actual.head[0] / FEET_PER_PSI, PSI),
        work.figure("Outlet flow", design.outlet_flow, GPH),
        work.figure("Flow variation", variation, PERCENT),
    ]
    data = {
        "spread_ft": spread,
        "segments": Records({"diameter_mm": millimetres[used], "length_ft": lengths}),
        "cost": float(prices[used] @ lengths),
        "flow_gpm": flow,
        "flow_variation_percent": variation,
        "single_sizes": Records(singles),
        "outlets": Records(
            {"station_ft": station, "head_ft": actual.head, "flow_gph": actual.outflow * 60}
        ),
    }
    tables = [
        Table("Sizes, from the inlet", chosen, leads=True),
        Table("Each size alone", alone),
        Table("Outlet by outlet", outlets, ("complete",)),
    ]
    plots = [_envelope(design, work, even)]
    return work.report(
        "Tapered lateral",
        headline,
        tables,
        figures=figures,
        plots=plots,
        data=data,
        solution=actual,
    )


def _nothing_fits(design: Taper, work: Working, sizes: Array, drops: Array) -> NoDesignError:
    show, spreads = work.show, np.ptp(drops, axis=1)
    best = int(spreads.argmin())
    climb = lines.pipe_of(design, *lines.nodes_of(design, design.length), 1.0).rise.max()
    cause, cure = "", "offer other sizes, allow more spread, or shorten the line"
    if climb > design.allowed_spread:
        inlet = (design.inlet_pressure or design.rated_pressure) * FEET_PER_PSI
        dry = ", above its inlet head, so the top is dry" if climb >= inlet else ""
        cause, cure = f"the line climbs {show(climb, FT)}{dry}, and ", "feed it from the high end"
    return NoDesignError(
        f"{cause}no sizes hold the spread to {show(design.allowed_spread, HEAD_FT)}: "
        f"{significant(sizes[best] * 25.4)} mm comes nearest with {show(spreads[best], HEAD_FT)}, "
        f"and can run {show(lines.longest(design, sizes[best]), FT)}; {cure}"
    )


def _outlet_by_outlet(design: Taper, work: Working, even: Solution) -> tuple[Solution, float]:
    """Uniplot takes every outlet's flow as equal. This lets each follow its own head."""
    show, outlets = work.show, even.outflow > 0
    average = design.rated_pressure * FEET_PER_PSI - float(even.head[outlets].mean())
    inlet = design.inlet_pressure * FEET_PER_PSI if design.inlet_pressure else max(average, 0.01)
    actual = solve_for_head(even.pipe, inlet)
    flow, dry = actual.outflow[outlets] * 60, even.pipe.station[outlets & (actual.head < 1e-6)]
    detail = f"the lowest is {show(actual.head.min() / FEET_PER_PSI, PSI)}"
    if len(dry):
        detail = f"{len(dry)} outlets are dry, from {show(dry[0], FT)} to {show(dry[-1], FT)}"
    work.check("Pressure at every outlet", not len(dry), detail, "Raise the inlet pressure.")
    variation = work.step(
        "Flow variation",
        "(highest - lowest) / highest, outlet by outlet",
        f"({show(flow.max(), GPH)} - {show(flow.min(), GPH)}) / {show(flow.max(), GPH)}",
        float(100 * np.ptp(flow) / flow.max()) if flow.any() else 100.0,
        PERCENT,
    )
    return actual, variation


def _envelope(design: Taper, work: Working, even: Solution) -> Plot:
    """Uniplot's picture: the grade line between the ground and a copy of it one spread higher."""
    along, ground = (even.pipe.station, FT), even.pipe.rise
    margin = (design.allowed_spread - np.ptp(even.head)) / 2
    grade = ground + even.head - even.head.min() + margin
    return work.plot(
        "Envelope",
        work.axis("From the inlet", FT),
        work.axis("Height", FT),
        work.curve("loss curve", along, (grade, FT)),
        work.curve("ground", along, (ground, FT), guide=True),
        work.curve("top of envelope", along, (ground + design.allowed_spread, FT), guide=True),
    )
