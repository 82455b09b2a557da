"""Trickle irrigation of an orchard, after the Alabama NRCS irrigation guide, chapter 6-D."""

from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np

from core.hydraulics.outlets import outlet_flow
from core.hydraulics.pipe import Solution
from core.hydraulics.uniformity import emission_uniformity
from core.model.design import Progress
from core.model.inputs import Number, Rows
from core.model.report import Records, Report, Table
from core.model.working import Working
from core.units import FEET_PER_PSI, FT, GAL, GPH, GPM, HEAD_FT, HOURS, HP, PERCENT, PSI
from core.worksheets.parts import orchard_pipes
from core.worksheets.parts import sections as lines
from core.worksheets.parts.emitter import Law, emitter_law
from core.worksheets.parts.orchard_water import Orchard, orchard_water
from core.worksheets.parts.rounding import at_most


@dataclass(frozen=True, kw_only=True)
class Trickle(Orchard):
    kind: ClassVar[str] = "trickle"

    filter_loss: Annotated[
        float, Number("Filter loss", PSI, 0, 50, help="Design for 3 psi or less.", group="Pump")
    ] = 3.0
    other_loss: Annotated[float, Number("Other losses", PSI, 0, 100, help="Valves, meters.")] = 1.0
    lift: Annotated[float, Number("Lift", FT, 0, 3000, help="From the water to the pump.")] = 0.0
    pump_efficiency: Annotated[
        float, Number("Pump efficiency", PERCENT, 5, 100, help="Gives the power at the shaft.")
    ] = 70.0
    max_velocity: lines.MaxVelocity = 5.0
    pipes: Annotated[
        tuple[orchard_pipes.Section, ...],
        Rows("Pipes", orchard_pipes.Section, help="Each part's sections, from its inlet."),
    ] = ()


def report(design: Trickle, progress: Progress) -> Report:
    work = Working(design)
    water, law = orchard_water(design, work), emitter_law(design, work)
    parts = orchard_pipes.solve_parts(design.pipes, design)
    sides = orchard_pipes.sides_of(parts)
    inlet = _inlet_head(design, work, parts, sides)
    pump = _pump(design, work, water.flow_gpm, inlet, parts.get("main"))
    emitters = _emitters(design, work, law, inlet, sides)
    weakest = min(sides, key=lambda side: orchard_pipes.emitter_heads(side, inlet).min())
    lateral = orchard_pipes.emitter_by_emitter(weakest, inlet, design, law)
    station, psi = lateral.pipe.station, lateral.head / FEET_PER_PSI
    if (dry := station[(lateral.pipe.coefficient > 0) & (lateral.head < 1e-6)]).size:
        work.warn(
            f"The lateral has no pressure at {len(dry)} plants, from {work.show(dry[0], FT)} to "
            f"{work.show(dry[-1], FT)} on the {weakest.name}: they are dry, and this design fails. "
            "Feed it from the high end, or shorten it."
        )

    headline = [
        work.figure("Flow", water.flow_gpm, GPM),
        work.figure("Pump head", pump["pump_head_ft"], HEAD_FT),
        work.figure("EU", round(emitters["emission_uniformity_percent"], 1), PERCENT),
    ]
    figures = [
        *headline,
        work.figure("Emitter flow", design.emitter_flow, GPH),
        work.figure("Area wetted", water.wetted_percent, PERCENT),
        work.figure("Water a plant a day", water.gallons_per_plant_day, GAL),
        work.figure("Running a day", water.hours_per_day, HOURS),
        work.figure("Pump power", pump["shaft_hp"], HP),
        work.figure("First emitter", emitters["first_emitter_psi"], PSI),
        work.figure("Last emitter", emitters["last_emitter_psi"], PSI),
        *([work.figure("Filter mesh", water.filter_mesh)] if water.filter_mesh else []),
    ]
    losses = {part: lines.running_loss(line) for part, line in parts.items()}
    data = {
        **water._asdict(),
        "exponent": law.exponent,
        "allowed_min_psi": law.lowest,
        "allowed_max_psi": law.highest,
        **pump,
        **emitters,
        "parts": {
            p: {"total_loss_ft": x[-1], "average_loss_ft": x.mean()} for p, x in losses.items()
        },
        "lateral": Records(
            {"station_ft": station, "pressure_psi": psi, "flow_gph": lateral.outflow * 60}
        ),
    }
    by_emitter = [
        work.column("At", station[1:], FT, 1),
        work.column("Pressure", psi[1:], PSI, 2),
        work.column("Flow", lateral.outflow[1:] * 60, GPH, 3),
    ]
    tables = [
        Table(
            part.capitalize().replace("-", " "),
            lines.section_columns(work, line)[:-1],
            ("complete",),
        )
        for part, line in parts.items()
    ]
    band = [*station[[0, -1]], np.nan, *station[[0, -1]]], [law.lowest] * 3 + [law.highest] * 2
    plot = work.plot(
        "Pressure",
        work.axis("Along the weakest lateral", FT),
        work.axis("Pressure", PSI),
        work.curve("emitter by emitter", (station, FT), (psi, PSI)),
        work.curve("allowed", (band[0], FT), (band[1], PSI), guide=True),
    )
    tables.append(Table("Weakest lateral, emitter by emitter", by_emitter, ("complete",)))
    return work.report(
        "Orchard trickle",
        headline,
        tables,
        figures=figures,
        plots=[plot],
        data=data,
        solution=lateral,
    )


def _inlet_head(
    design: Trickle, work: Working, parts: dict[str, Solution], sides: list[orchard_pipes.Side]
) -> float:
    """The head into the submains that gives the harder side its design pressure on average."""
    show = work.show
    work.part("Pipes")
    for part, line in parts.items():
        name, loss = part.capitalize().replace("-", " "), lines.running_loss(line)
        numbers = f"{len(loss)} sections, {show(line.carried[0], GPM)} at the inlet"
        work.step(
            f"{name} loss", "sum of Hazen-Williams friction + climb", numbers, loss[-1], HEAD_FT
        )
        lines.check_velocity(work, f"{name} velocity", line, design.max_velocity)
    side = max(sides, key=lambda side: side.average_loss)
    terms = [
        design.emitter_pressure * FEET_PER_PSI,
        *(float(orchard_pipes.outlet_losses(line).mean()) for line in (side.lateral, side.submain)),
    ]
    formula = f"design pressure + average lateral and submain losses, {side.name}"
    numbers = " + ".join(show(term, HEAD_FT) for term in terms)
    return work.step("Submain inlet", formula, numbers, sum(terms), HEAD_FT)


def _pump(
    design: Trickle, work: Working, flow: float, inlet: float, main: Solution | None
) -> dict[str, float]:
    show = work.show
    work.part("Pump")
    fixed = (design.filter_loss * FEET_PER_PSI, design.other_loss * FEET_PER_PSI, design.lift)
    terms = (inlet, float(orchard_pipes.outlet_losses(main).max()), *fixed)
    numbers = " + ".join(show(term, HEAD_FT) for term in terms)
    formula = "submain inlet + main + filter + other losses + lift"
    head = work.step("Pump head", formula, numbers, max(sum(terms), 0), HEAD_FT)
    constant = work.pick(us="3960", si="6127")
    numbers = f"{show(flow, GPM)} x {show(head, HEAD_FT)} / {constant}"
    water = work.step("Water power", f"flow x head / {constant}", numbers, flow * head / 3960, HP)
    numbers = f"{show(water, HP)} / {show(design.pump_efficiency, PERCENT)}"
    shaft = water / design.pump_efficiency * 100
    work.step("Pump power", "water power / pump efficiency", numbers, shaft, HP)
    if main is not None:
        detail = f"the main carries {show(main.carried[0], GPM)}, and a set takes {show(flow, GPM)}"
        agreed = abs(main.carried[0] / flow - 1) <= 0.02
        work.check("Plants on the main", agreed, detail, "Make its plants add up to one set's.")
    return {"pump_head_ft": head, "water_hp": water, "shaft_hp": shaft}


def _emitters(
    design: Trickle, work: Working, law: Law, inlet: float, sides: list[orchard_pipes.Side]
) -> dict[str, float]:
    show, first = work.show, inlet / FEET_PER_PSI
    work.part("Emitter pressures")
    work.step("First emitter", "the submain inlet, as pressure", show(inlet, HEAD_FT), first, PSI)
    heads, lasts = [orchard_pipes.emitter_heads(side, inlet) for side in sides], []
    for side, head in zip(sides, heads, strict=True):
        ends = [
            orchard_pipes.outlet_losses(line)[-1] / FEET_PER_PSI
            for line in (side.submain, side.lateral)
        ]
        numbers = " - ".join(show(term, PSI) for term in (first, *ends))
        formula = f"first emitter - submain loss - lateral loss, {side.name}"
        lasts.append(work.step("Last emitter", formula, numbers, first - sum(ends), PSI))
        low, high = head.min() / FEET_PER_PSI, max(head.max() / FEET_PER_PSI, first)
        detail = (
            f"{show(low, PSI)} to {show(high, PSI)} on the {side.name}, "
            f"against {show(law.lowest, PSI)} to {show(law.highest, PSI)}"
        )
        inside = at_most(law.lowest, low) and at_most(high, law.highest)
        work.check("Emitter pressure", inside, detail, "Use larger pipes or shorter laterals.")
    every = np.concatenate([head.ravel() for head in heads])
    flow = outlet_flow(law.coefficient * 60, every, law.exponent)
    uniformity = work.step(
        "Emission uniformity",
        "100 x (1 - 1.27 x Cv / sqrt(emitters a plant)) x lowest flow / mean flow",
        f"100 x (1 - 1.27 x {show(design.cv)} / sqrt({design.emitters_per_plant})) "
        f"x {show(flow.min(), GPH)} / {show(flow.mean(), GPH)}",
        emission_uniformity(design.cv, design.emitters_per_plant, flow.min(), flow.mean()),
        PERCENT,
    )
    return {
        "first_emitter_psi": first,
        "last_emitter_psi": min(lasts),
        "min_emitter_psi": every.min() / FEET_PER_PSI,
        "max_emitter_psi": every.max() / FEET_PER_PSI,
        "emission_uniformity_percent": uniformity,
    }
