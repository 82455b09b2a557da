"""Find the heads and flows in a pipe with many outlets.

Substitution settles an ordinary pipe in a few passes over its arrays. A pipe that runs dry
somewhere, or nearly, goes to the slower method in `barrier`, which is sure of its footing.
"""

import numpy as np

from core.hydraulics import Array, Mask
from core.hydraulics.barrier import solve_with_barrier
from core.hydraulics.outlets import crossflow_factor, outlet_flow
from core.hydraulics.pipe import Pipe, Solution, carried_by

_PASSES = 30


def solve_for_flow(pipe: Pipe, inflow: float) -> Solution:
    """The state in which the outlets, of exponent above 0, pass exactly `inflow`."""
    head, outflow, settled = substitute(pipe, pipe.coefficient[np.newaxis], inflow=inflow)
    if settled[0]:
        return Solution(pipe, head[0], outflow[0])
    return solve_with_barrier(pipe, inflow=inflow)


def solve_for_head(pipe: Pipe, inlet_head: float) -> Solution:
    """The state with `inlet_head` at node 0."""
    head, outflow, settled = substitute(pipe, pipe.coefficient[np.newaxis], inlet_head=inlet_head)
    if settled[0]:
        return Solution(pipe, head[0], outflow[0])
    return solve_with_barrier(pipe, inlet_head=inlet_head)


def substitute(
    pipe: Pipe,
    coefficients: Array,
    *,
    inflow: float | None = None,
    inlet_head: float = 0.0,
    tolerance: float = 1e-8,
    passes: int = _PASSES,
) -> tuple[Array, Array, Mask]:
    """Head, outflow and whether they settled, for each row of outlet coefficients at once.

    Flows give a grade line, which gives better flows. Aitken's rule picks how far to step.
    """
    if inflow is None:
        outflow = outlet_flow(coefficients, inlet_head - pipe.rise, pipe.exponent)
    else:
        share = inflow / coefficients.sum(axis=-1, keepdims=True)
        outflow, mean_head = coefficients * share, share ** (1 / pipe.exponent)
    stride, last_change = np.ones((len(coefficients), 1)), np.zeros_like(outflow)
    with np.errstate(all="ignore"):  # a row that runs away is reported as unsettled
        for count in range(passes):
            carried = carried_by(outflow)
            drop = pipe.head_drop(carried)
            if inflow is None:
                head = inlet_head + drop[:, :1] - drop
                wanted = _outflow(pipe, coefficients, head, carried)
            else:
                head = mean_head + _dot(coefficients, drop) * (share / inflow) - drop
                wanted = _outflow(pipe, coefficients, head, carried)
                lift, wanted = _lift_to_pass(inflow, wanted, head, pipe.exponent)
                mean_head = mean_head + lift
            change = wanted - outflow
            error = _dot(change, change) / (_dot(wanted, wanted) + 1e-300)
            if inflow is not None:
                error += (lift / mean_head) ** 2
            if not (error > tolerance**2).any():
                break
            if count > 1:
                turn = change - last_change
                stride *= -_dot(last_change, turn) / (_dot(turn, turn) + 1e-300)
                stride = np.clip(stride, 0.05, 1.0)
            outflow, last_change = outflow + stride * change, change
    return head, wanted, error[:, 0] <= tolerance**2


def _outflow(pipe: Pipe, coefficients: Array, head: Array, carried: Array) -> Array:
    flow = outlet_flow(coefficients, head, pipe.exponent)
    return flow * crossflow_factor(head, pipe.kinetic(carried)) if pipe.velocity_head else flow


def _lift_to_pass(inflow: float, flow: Array, head: Array, exponent: float) -> tuple[Array, Array]:
    """One Newton step on the level of the whole grade line: the lift, and the flows after it."""
    gain = flow / np.maximum(head, 1e-30)
    shift = (inflow - flow.sum(axis=-1, keepdims=True)) / gain.sum(axis=-1, keepdims=True)
    return shift / exponent, flow + shift * gain


def _dot(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->i", a, b))[:, np.newaxis]
