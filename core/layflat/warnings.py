"""The PHAUCET manual's guidelines, each told with its value, limit, place and remedy."""

from collections.abc import Iterator

import numpy as np

from core.catalog.soils import built_in_soils, built_in_streams
from core.errors import InputError, quoted
from core.hydraulics import Array, Mask
from core.layflat.design import Layflat
from core.layflat.evaluation import GOOD_DU, Evaluation
from core.layflat.survey import stretches
from core.notation import counted, station_text

LOW_HEAD = 0.5
UNEVEN_REMEDY = "Enlarge those holes, or use Best design."
_GUIDE_DIAMETERS = np.array([12.0, 15.0, 18.0])
_GUIDE_FLOWS = np.array([1400.0, 2500.0, 3500.0])


def warnings_for(result: Evaluation) -> list[str]:
    checks = (_high_head, _blocked, _dry, _low_head, _uneven, _small_pipe, _streams)
    return [warning for check in checks for warning in check(result)]


def guide_flow(diameter: Array) -> Array:
    """The most gpm for a pipe by rule of thumb 1; other sizes scale with their area."""
    per_area = np.interp(diameter, _GUIDE_DIAMETERS, _GUIDE_FLOWS / _GUIDE_DIAMETERS**2)
    return np.asarray(per_area * diameter**2)


def guide_diameter(flow: float) -> float:
    """The size that rule of thumb 1 starts from."""
    return float(_GUIDE_DIAMETERS[min(int(np.searchsorted(_GUIDE_FLOWS, flow)), 2)])


def soil_streams(design: Layflat) -> tuple[float, float] | None:
    """The least and most gpm a furrow, where the design has a soil."""
    known = built_in_streams(design.soil)
    if design.soil_flow_min is None and design.soil_flow_max is None:
        if design.soil and known is None:
            names = ", ".join(soil.name for soil in built_in_soils().build().soils)
            cure = f"give soil_flow_min and soil_flow_max, or use {names}"
            raise InputError(f"{quoted(design.soil)} is not built in; {cure}", key="soil")
        return known
    least, most = known or (0.0, np.inf)
    least, most = design.soil_flow_min or least, design.soil_flow_max or most
    if least > most:
        raise InputError(
            f"{least:g} gpm is above the most, {most:g}; lower it", key="soil_flow_min"
        )
    return least, most


def _places(stations: Array, chosen: Mask) -> str:
    spans = [
        " to ".join(dict.fromkeys(map(station_text, stations[[span.start, span.stop - 1]])))
        for span in stretches(chosen)
    ]
    more = f" and {len(spans) - 3} more places" if len(spans) > 3 else ""
    return ", ".join(spans[:3]) + more


def _high_head(result: Evaluation) -> Iterator[str]:
    head, layout, target = result.solution.head, result.layout, result.design.target_head
    if not result.safe:
        worst = int((head - layout.head_limit).argmax())
        limit = layout.head_limit[worst]
        wall = "a thicker wall, " if limit < 3.5 else ""
        yield (
            f"Head {head[worst]:.2f} ft is over the pipe's {limit:.1f} ft limit at "
            f"{_places(layout.nodes, head > layout.head_limit)}: it may burst. "
            f"Use {wall}larger holes or a larger pipe."
        )
    if ((head > target) & (target < layout.head_limit)).any():
        yield (
            f"Head {result.head_max:.2f} ft is over the {target:g} ft target at "
            f"{_places(layout.nodes, head > target)}. Use larger holes or a larger pipe."
        )


def _blocked(result: Evaluation) -> Iterator[str]:
    head, nodes = result.solution.head, result.layout.nodes
    if result.head_min < -1e-6:
        yield (
            f"Water will not pass {_places(nodes, head < -1e-6)}: the ground stands up to "
            f"{-result.head_min:.2f} ft above the grade line, and figures beyond assume a full "
            "pipe. Cut the rise, or use smaller holes to raise the head."
        )


def _dry(result: Evaluation) -> Iterator[str]:
    dry = result.flow == 0
    if dry.any():
        yield (
            f"No water reaches {counted(int(dry.sum()), 'furrow')} at "
            f"{_places(result.layout.station, dry)}. Use smaller holes, a larger pipe or two sets."
        )


def _low_head(result: Evaluation) -> Iterator[str]:
    head = result.solution.head
    low = (head < LOW_HEAD) & (head >= -1e-6)
    if low.any():
        yield (
            f"Head falls to {max(result.head_min, 0):.2f} ft, under {LOW_HEAD} ft, at "
            f"{_places(result.layout.nodes, low)}. Use smaller holes."
        )


def _uneven(result: Evaluation) -> Iterator[str]:
    if result.du < GOOD_DU:
        starved = result.ratio < 0.9
        yield (
            f"DU {result.du:.1f}% is under {GOOD_DU:.0f}%: the flow ratio is below 0.9 at "
            f"{_places(result.layout.station, starved)}. {UNEVEN_REMEDY}"
        )


def _small_pipe(result: Evaluation) -> Iterator[str]:
    carried, diameter = result.solution.carried[1:], result.solution.pipe.diameter[1:]
    load = carried / guide_flow(diameter)
    if load.max() > 1 + 1e-9:
        worst = int(load.argmax())
        yield (
            f"The {diameter[worst]:g} in pipe is too small for {carried[worst]:,.0f} gpm (guide "
            f"{carried[worst] / load[worst]:,.0f}) at "
            f"{_places(result.layout.nodes[1:], load > 1 + 1e-9)}. Use a larger pipe."
        )


def _streams(result: Evaluation) -> Iterator[str]:
    if (streams := soil_streams(result.design)) is None:
        return
    (least, most), flow = streams, result.flow
    for outside, words, remedy in (
        (flow < least, f"{flow.min():.1f} gpm is under the soil's {least:g}", "fewer"),
        (flow > most, f"{flow.max():.1f} gpm is over the soil's {most:g}", "more"),
    ):
        if outside.any():
            where = _places(result.layout.station, outside)
            yield f"Furrow stream {words} gpm at {where}. Water {remedy} furrows in a set."
