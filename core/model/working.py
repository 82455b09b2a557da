"""Builds a worksheet's report as it is calculated, in the units that the design asks for."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from core.model.design import Worksheet
from core.model.form import form_of
from core.model.report import Check, Column, Curve, Figure, Frame, Plot, Report, Step, Table
from core.notation import counted, fixed, significant
from core.units import PLAIN, Unit


class Working:
    def __init__(self, design: Worksheet) -> None:
        self.design = design
        self.system = design.units
        kind: type = type(design)
        self._form = form_of(kind)
        self._part = ""
        self._steps: list[Step] = []
        self._checks: list[Check] = []
        self._warnings: list[str] = []

    def show(self, value: float, unit: Unit = PLAIN) -> str:
        """An amount with its unit, for a step or a message."""
        return self.figure("", value, unit).amount

    def pick(self, *, us: str, si: str) -> str:
        """Text that differs by system, such as a formula's conversion constant."""
        return us if self.system == "us" else si

    def part(self, title: str) -> None:
        """Start a new heading in the working."""
        self._part = title

    def step(
        self, label: str, formula: str, numbers: str, result: float, unit: Unit = PLAIN
    ) -> float:
        """Record a line of working, and hand its result on."""
        self._steps.append(Step(self._part, label, formula, numbers, self.show(result, unit)))
        return result

    def check(self, label: str, met: bool, detail: str, remedy: str) -> None:
        """Record a check. `detail` gives value, limit and place; unmet, it is also a warning."""
        self._checks.append(Check(label, bool(met), detail))
        if not met:
            self.warn(f"{label} is not met: {detail}. {remedy}")

    def warn(self, message: str) -> None:
        self._warnings.append(message)

    def figure(self, label: str, value: float, unit: Unit = PLAIN, note: str = "") -> Figure:
        number = float(value) * unit.scale(self.system)
        return Figure(label, significant(number), unit.shown_as(self.system), number, note)

    def column(self, title: str, values: ArrayLike, unit: Unit, digits: int) -> Column:
        scaled = np.asarray(values) * unit.scale(self.system)
        return Column(title, unit.shown_as(self.system), scaled, partial(fixed, digits=digits))

    def curve(
        self,
        label: str,
        x: tuple[ArrayLike, Unit],
        y: tuple[ArrayLike, Unit],
        *,
        guide: bool = False,
    ) -> Curve:
        """A curve from (values, unit) pairs. One `y` value makes a level line."""
        xs, ys = (np.asarray(values) * unit.scale(self.system) for values, unit in (x, y))
        return Curve(label, xs, np.broadcast_to(ys, xs.shape), guide)

    def axis(self, label: str, unit: Unit) -> str:
        return f"{label}, {unit.shown_as(self.system)}"

    def plot(self, title: str, x: str, y: str, *curves: Curve) -> Plot:
        return Plot(title, x, y, [Frame("", curves)])

    def report(
        self, title: str, headline: Sequence[Figure], tables: Sequence[Table] = (), **parts: Any
    ) -> Report:
        """The report, with the inputs, working, checks and warnings filled in."""
        unmet = sum(not check.met for check in self._checks)
        verdict = f"{counted(unmet, 'check')} NOT MET" if unmet else "checks met"
        return Report(
            design=self.design,
            title=title,
            headline=[*headline, Figure("", verdict)],
            inputs=list(self._inputs()),
            tables=[*tables, *self._input_tables()],
            steps=self._steps,
            checks=self._checks,
            warnings=self._warnings,
            **parts,
        )

    def _inputs(self) -> Iterator[Figure]:
        for key, field in self._form.fields.items():
            value, unit = getattr(self.design, key), field.input.unit
            if value not in (None, "", ()) and key not in ("name", "units", "design"):
                number = value * unit.scale(self.system) if type(value) in (int, float) else None
                text = field.input.show(value, self.system)
                yield Figure(field.input.label, text, unit.shown_as(self.system), number)

    def _input_tables(self) -> Iterator[Table]:
        for key, grid in self._form.grids.items():
            columns = []
            for field in grid.form.fields.values():
                unit = field.input.unit
                values = [
                    self._cell(getattr(r, field.key), unit) for r in getattr(self.design, key)
                ]
                if any(value is not None for value in values):
                    symbol = unit.shown_as(self.system)
                    columns.append(Column(field.input.label, symbol, values, significant))
            if columns:
                yield Table(f"{grid.label}, as entered", columns, ("complete",))

    def _cell(self, value: Any, unit: Unit) -> Any:
        return value * unit.scale(self.system) if isinstance(value, int | float) else value or None
