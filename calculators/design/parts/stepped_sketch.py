"""The side view of a shoulder or a groove, with its loads. Its axis is at y = 0."""

from collections.abc import Sequence

import numpy as np

from calculators.design.notched_bar_sketch import Drawn, moment_arrow
from calculators.design.parts.stepped import Stepped
from calculators.mechanics.stepped_parts import Step
from calculators.mechanics.terms import Real
from calculators.sheet import Arrow, Label, Measure, Shape, Sketch, Worksheet
from calculators.sheet.sketch import Point, arc
from calculators.sheet.units import LENGTH


def _edge(step: Step, half_length: float) -> list[Point]:
    """The upper outline, from left to right."""
    shares = np.append(np.linspace(0, step.side.arc_share, 17), 1)
    right = [(float(x), step.small / 2 + float(y)) for x, y in step.side.profile(shares)]
    right.append((half_length, step.large / 2))
    left = {"shoulder": [(-half_length, step.small / 2)], "groove": [(-x, y) for x, y in reversed(right)]}[step.shape]
    return [*left, *right]


def outline(step: Step, half_length: float, is_round: bool) -> list[Drawn]:
    edge = _edge(step, half_length)
    if not is_round:
        return [Shape([*edge, *((x, -y) for x, y in reversed(edge))])]
    # A shaft shows the rims of its large section, its centre line, and its end face.
    mouth, top, left = step.side.half_opening, step.large / 2, edge[0][1]
    rims = [x for x in (-mouth, mouth) if x > 0 or left == top]
    return [
        Shape([*edge, *((x, -y) for x, y in reversed(edge)), *arc((-half_length, 0), 0.25 * left, left, 270, 90)]),
        *(Shape([(x, -top), (x, top)], "line") for x in rims),
        Shape(arc((half_length, 0), 0.25 * top, top)),
        Shape([(-half_length - 0.4 * top, 0), (half_length + 0.4 * top, 0)], "dashed"),
    ]


def stepped_sketch(work: Worksheet, parts: Sequence[Stepped]) -> Sketch:
    part = parts[0]
    step, section, side = part.step, part.section, part.step.side
    half, top, waist = max(1.1 * step.large, 1.6 * side.half_opening), step.large / 2, step.small / 2
    left = _edge(step, half)[0][1]
    at_large, at_small = (half + side.half_opening) / 2, -0.55 * half if left == waist else 0
    ((fillet_x, fillet_y),) = side.profile(np.array([side.arc_share / 2]))

    def size(term: Real) -> str:
        return f"{term.symbol} = {work.show(term, LENGTH)}"

    drawn = [
        *outline(step, half, section.is_round),
        Measure((at_large, -top), (at_large, top), "", section.large, 0),
        Label((at_large, -top), size(part.large), section.large, (6, -8)),
        Measure((at_small, -waist), (at_small, waist), "", section.small, 0),
        Label((at_small, -waist), size(part.small), section.small, (-6, -8) if at_small else (-0.01, -8)),
        Label((fillet_x, waist + fillet_y), size(part.radius), "root_radius", (-8, 16)),
    ]
    for end in (-1, 1):
        x = half + 0.3 * top * section.is_round
        for each in parts:
            arrows, length = _LOADS[each.loading](end, x, top)
            drawn += arrows
            x += length
    return Sketch(drawn, "The lengths of the sections are not to scale")


def _pull(end: int, x: float, top: float) -> tuple[list[Drawn], float]:
    tip = end * (x + 0.6 * top)
    return [
        Arrow((end * x, 0), (tip, 0), "", "load"),
        Label((end * (x + 0.3 * top), 0.3 * top), "P", "load"),
    ], 0.65 * top


def _bend(end: int, x: float, top: float) -> tuple[list[Drawn], float]:
    return moment_arrow(end, (x - 0.25 * top, 0), 2 * top), 0.95 * top


def _twist(end: int, x: float, top: float) -> tuple[list[Drawn], float]:
    loop = [(end * along, up) for along, up in arc((x + 0.25 * top, 0), 0.2 * top, 0.8 * top, -150, 140)]
    label = Label((end * (x + 0.25 * top), 0.8 * top), "T", "torque", (0, 0.01))
    return [Shape(loop[:-3], "line"), Arrow(loop[-5], loop[-1], "", "torque"), label], 0.5 * top


_LOADS = {"tension": _pull, "pure-bending": _bend, "torsion": _twist}
