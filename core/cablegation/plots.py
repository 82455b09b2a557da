"""The pipe at any moment, any furrow's hydrograph, and the field from end to end."""

import numpy as np

from core.cablegation.simulation import Irrigation
from core.hydraulics import Array
from core.model.report import Frame, Frames, Plot
from core.model.working import Working
from core.units import HEAD_MM, HOURS, L_MIN, MM, PLAIN, Unit


def plots(work: Working, result: Irrigation) -> list[Plot]:
    timeline, count = result.timeline, len(result.sizes)
    furrows = (np.arange(1, count + 1), PLAIN)
    moments = np.flatnonzero(timeline.hours)

    def along_pipe(title: str, label: str, values: Array, unit: Unit) -> Plot:
        def frame(index: int) -> Frame:
            state = moments[index]
            plug, shown = timeline.plug[state], np.zeros(count)
            behind = values[state, : plug + 1]
            shown[plug + 1 - len(behind) : plug + 1] = behind[::-1]
            curves = [
                work.curve(label.lower(), furrows, (shown, unit)),
                work.curve("highest ever", furrows, (values.max(), unit), guide=True),
            ]
            return Frame(f"at {timeline.clock[state]:.1f} h, plug past furrow {plug + 1}", curves)

        return Plot(
            title, "Furrow", work.axis(label, unit), Frames(len(moments), frame), len(moments) // 2
        )

    def hydrograph(furrow: int) -> Frame:
        step, soaked = result.field.design.time_step, result.soaked
        steps = np.append(0, np.flatnonzero(soaked.inflow[furrow]))[-1] + 2
        hours = (np.arange(steps) * step, HOURS)
        curves = [
            work.curve(label, hours, (np.append(litres[furrow], 0)[:steps] / step / 60, L_MIN))
            for label, litres in (("inflow", soaked.inflow), ("runoff", soaked.runoff))
        ]
        return Frame(f"furrow {furrow + 1}", curves)

    depths = (("gross", result.gross), ("net", result.net))
    return [
        along_pipe("Head", "Head", timeline.head, HEAD_MM),
        along_pipe("Flow", "Orifice flow", timeline.outflow, L_MIN),
        Plot(
            "Hydrograph",
            "Hours since its first water",
            work.axis("Flow", L_MIN),
            Frames(count, hydrograph),
            count // 2,
        ),
        work.plot(
            "Orifices",
            "Furrow",
            work.axis("Diameter", MM),
            work.curve("orifice", furrows, (result.sizes, MM)),
        ),
        work.plot(
            "Depths",
            "Furrow",
            work.axis("Depth", MM),
            *(work.curve(label, furrows, (depth, MM)) for label, depth in depths),
        ),
    ]
