"""The drive train as a sketch, with the speed and torque on each shaft."""

import math
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.patches import Circle, FancyBboxPatch

from mechcore.calc import kinds
from mechcore.calc.value import Value
from mechcore.elements.power import shaft_power
from mechcore.errors import CalculationError
from mechcore.report import blocks
from mechcore.report.blocks import Block
from mechcore.report.figures import canvas
from mechcore.report.figures.canvas import BLUE, INK, PALE, WIDTH
from mechcore.report.page import Page

_IN_A_ROW, _ROW_HEIGHT, _HALF_WIDTH = 4, 1.05, 0.38
_NAMES = {"motor": "Motor", "belt": "V-belt", "chain": "Chain", "reducer": "Reducer", "gear": "Gears"}


def _wheels(axes: Axes, kind: str, x: float, y: float, reduction: float) -> None:
    small = 0.2 * max(min(reduction, 1 / reduction), 0.35)
    radii = (small, 0.2) if reduction >= 1 else (0.2, small)
    inset = _HALF_WIDTH - sum(radii) if kind == "gear" else -0.04
    centres = (x - _HALF_WIDTH + radii[0] + inset, x + _HALF_WIDTH - radii[1] - inset)
    for centre, radius in zip(centres, radii, strict=True):
        axes.add_patch(
            Circle(
                (centre, y),
                radius,
                facecolor=PALE,
                edgecolor=INK,
                lw=0.9 if kind == "belt" else 2,
                ls="-" if kind == "belt" else (0, (0.8, 0.8)),
                zorder=3,
            )
        )
    axes.plot(centres, (y, y), "o", color=INK, ms=2, zorder=4)
    if kind != "gear":
        lean = math.asin((radii[1] - radii[0]) / (centres[1] - centres[0]))
        xs = [centre - radius * math.sin(lean) for centre, radius in zip(centres, radii, strict=True)]
        for side in (-1, 1):
            axes.plot(
                xs,
                [y + side * radius * math.cos(lean) for radius in radii],
                color=INK,
                lw=1.2,
                ls="-" if kind == "belt" else (0, (2, 0.8)),
            )


@canvas.styled
def draw(page: Page, stations: Sequence[tuple[str, Value, Value]]) -> Block:
    rows = math.ceil(len(stations) / _IN_A_ROW)
    axes, slot = canvas.drawing(rows * _ROW_HEIGHT), WIDTH / _IN_A_ROW
    margin, before = (WIDTH - slot * min(len(stations), _IN_A_ROW)) / 2, stations[0][1].value
    for index, (kind, speed, power) in enumerate(stations):
        if kind not in _NAMES:
            raise CalculationError(f"a drive's station is one of {', '.join(_NAMES)}, not {kind!r}")
        row, column = divmod(index, _IN_A_ROW)
        x, y, reduction = (
            margin + column * slot + _HALF_WIDTH + 0.06,
            (rows - row - 0.45) * _ROW_HEIGHT,
            before / speed.value,
        )
        if kind in ("motor", "reducer"):
            corner, rounding = (x - _HALF_WIDTH + 0.05, y - 0.17), "round" if kind == "motor" else "square"
            axes.add_patch(
                FancyBboxPatch(
                    corner, 2 * _HALF_WIDTH - 0.1, 0.34, f"{rounding},pad=0.04", facecolor=PALE, edgecolor=INK, lw=0.9
                )
            )
            axes.text(
                x, y, "M" if kind == "motor" else f"1 : {page.notation.number(reduction)}", ha="center", va="center"
            )
        else:
            _wheels(axes, kind, x, y, reduction)
        axes.text(x, y - 0.3, page.language.template(_NAMES[kind]), ha="center", va="top")
        start, end = x + _HALF_WIDTH + 0.06, x + slot - _HALF_WIDTH - 0.06
        axes.plot([start, end - 0.03], [y, y], color=BLUE, lw=1.4, marker=">", markevery=[1], ms=4)
        torque = shaft_power.solved_for("T").evaluate({"P": power.value, "n": speed.value})
        lines = (page.notation.quantity(speed.value, kinds.SPEED), page.notation.quantity(torque, kinds.TORQUE))
        axes.text(
            min((start + end) / 2, WIDTH - 0.45),
            y + 0.2,
            "\n".join(lines),
            ha="center",
            va="bottom",
            color=BLUE,
            fontsize=7.5,
        )
        before = speed.value
    caption = page.language("The drive train, with each shaft's speed and its torque at the required power")
    return blocks.figure("drive_train", caption, canvas.svg(axes))
