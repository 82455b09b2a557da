"""Newton's method with a barrier, for pipes in which some outlets may be dry.

Each outlet has a flow and a shortfall, the head it lacks to start flowing. Neither is negative
and one is zero. Holding their product at a small value, and shrinking that, turns the corner
between wet and dry into a curve that Newton's method can follow (a primal-dual interior point).
"""

import numpy as np

from core.errors import NoDesignError
from core.hydraulics import Array
from core.hydraulics.outlets import crossflow_factor
from core.hydraulics.pipe import Pipe, Solution, carried_by

_STEPS = 300
_TOLERANCE = 1e-9
_NUDGE = 1e-6
_FLATTEST = 1e-6  # stands in for an exponent of 0, which has no inverse


def solve_with_barrier(
    pipe: Pipe, *, inflow: float | None = None, inlet_head: float = 0.0
) -> Solution:
    at = np.flatnonzero(pipe.coefficient)
    k, x = pipe.coefficient[at], max(pipe.exponent, _FLATTEST)
    scale = max(inlet_head, 1.0) if inflow is None else (inflow / k.sum()) ** (1 / x)
    flow, energy = k * scale**x, inlet_head if inflow is None else scale
    shortfall = np.full_like(flow, scale + np.ptp(pipe.rise))
    outflow, centring = np.zeros_like(pipe.coefficient), 0.5

    for _ in range(_STEPS):
        outflow[at] = flow
        carried = carried_by(outflow)
        head = energy - pipe.head_drop(carried)
        kinetic = pipe.kinetic(carried)[at]
        need = _head_needed(flow, k, x, kinetic)
        mismatch = head[at] + shortfall - need
        unmet = inlet_head - head[0] if inflow is None else inflow - carried[0]
        size, gap = np.abs(head).max() + 1e-3, float(flow @ shortfall) / len(at)
        if (
            np.abs(mismatch).max() < _TOLERANCE * size
            and abs(unmet) < _TOLERANCE * (inflow or size)
            and np.minimum(flow / (k * size**x), shortfall / size).max() < _TOLERANCE
        ):
            return _without_dribbles(pipe, head, outflow)

        # Each outlet, linearised: d(flow) = gain * (d(energy) - drag * d(carried)) + offset.
        gain, offset, drag = (np.zeros_like(outflow) for _ in range(3))
        steepness = (_head_needed(flow * (1 + _NUDGE * x), k, x, kinetic) - need) / (_NUDGE * x)
        gain[at] = flow / (steepness + shortfall)
        offset[at] = gain[at] * (head[at] - need + centring * gap / flow)
        resistance = (pipe.loss(carried * (1 + _NUDGE)) - pipe.loss(carried)) / _NUDGE
        resistance /= np.maximum(carried, 1e-300)
        if pipe.velocity_head:
            crossflow = (_head_needed(flow, k, x, kinetic * (1 + _NUDGE)) - need) / _NUDGE
            drag[at] = 2 * (kinetic + crossflow) / carried[at]
        lift, change = _sweep(gain, offset, drag, resistance, unmet, inflow is not None)

        change = change[at]
        recovery = (centring * gap - shortfall * (flow + change)) / flow
        stride = min(1.0, 0.995 / max((-change / flow).max(), (-recovery / shortfall).max(), 1e-9))
        # A steep law turns a small excess of flow into a vast head, so rise along the law.
        reach = np.maximum(need + stride * steepness * np.maximum(change, 0) / flow, 1e-12)
        flow = np.minimum(flow + stride * change, k * (2 * reach) ** x)
        shortfall += stride * recovery
        energy += stride * lift
        centring = min(max((1 - stride) ** 2, 0.05), 0.8)
    raise NoDesignError(
        "the flow in the pipe does not settle; it is far too small, so use a larger one"
    )


def _head_needed(flow: Array, k: Array, x: float, kinetic: Array) -> Array:
    """The outlet law, inverted."""
    need: Array = (flow / k) ** (1 / x)
    if kinetic.any():
        still = need
        for _ in range(20):
            need = need**0.25 * (still / crossflow_factor(need, kinetic) ** (1 / x)) ** 0.75
    return need


def _sweep(
    gain: Array, offset: Array, drag: Array, resistance: Array, unmet: float, flow_given: bool
) -> tuple[float, Array]:
    """Solve the linearised pipe: the change of inlet energy, and of each outlet's flow."""
    nodes = list(zip(*(a.tolist() for a in (gain, offset, drag, resistance)), strict=True))
    # From the closed end up, all that lies beyond a point draws `slope` * energy + `base`.
    slope = base = 0.0
    beyond = []
    for g, c, d, r in reversed(nodes):
        divisor = 1 + g * d + (slope + g) * r
        slope, base = (slope + g) / divisor, (base + c) / divisor
        beyond.append((slope, base))
    inlet_drag = nodes[0][2]
    if flow_given:
        lift = (unmet - base) / slope
    else:
        lift = (unmet + inlet_drag * base) / (1 - inlet_drag * slope)
    energy, changes = lift, []
    for (g, c, d, r), (slope, base) in zip(nodes, reversed(beyond), strict=True):
        carried = slope * energy + base
        energy -= r * carried
        changes.append(g * (energy - d * carried) + c)
    return lift, np.array(changes)


def _without_dribbles(pipe: Pipe, head: Array, outflow: Array) -> Solution:
    """The barrier leaves a trace of flow in each dry outlet."""
    trace = 10 * _TOLERANCE * pipe.coefficient * (np.abs(head).max() + 1) ** pipe.exponent
    return Solution(pipe, head, np.where(outflow > trace, outflow, 0.0))
