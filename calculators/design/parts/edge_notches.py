"""A U, a V or half an ellipse, in one edge of a flat bar or in both."""

from collections.abc import Sequence

import numpy as np

from calculators.design import notched_bar
from calculators.design.notched_bar import Bar
from calculators.design.notched_bar_sketch import Drawn, bar_sketch
from calculators.design.parts import edge_comparisons, flat_bar
from calculators.design.parts.model import Part
from calculators.mechanics.notch_geometry import Notch
from calculators.sheet import Given, Label, Measure, Shape, Sketch, Worksheet
from calculators.sheet.units import ANGLE, LENGTH

# In widths. Nearer than this, the supports disturb the root, and the tables' rule for other spans fails.
SHORTEST_TABLED_SPAN = 3


def _read(given: Given, work: Worksheet) -> list[Bar]:
    work.section("Proportions")
    sizes = given.depth, given.root_radius
    return [notched_bar.read_bar(given, work, *sizes, ("depth", "root_radius"), SHORTEST_TABLED_SPAN)]


def _outline(notch: Notch, half_length: float) -> Shape:
    flank = [(float(x), notch.depth - float(back)) for x, back in notch.profile(np.linspace(0, 1, 40) ** 3)]
    lower = [(-half_length, 0), *((-x, y) for x, y in reversed(flank)), *flank, (half_length, 0)]
    upper = lower if notch.roots == 2 else [lower[0], lower[-1]]
    return Shape([*lower, *((x, notch.width - y) for x, y in reversed(upper))])


def _sketch(work: Worksheet, bars: Sequence[Bar]) -> Sketch:
    notch = bars[0].notch
    beside, root = notch.half_opening, notch.root_height
    sizes: list[Drawn] = [
        Shape([(0, root), (beside, root)], "dashed"),
        Measure((beside, 0), (beside, root), f"a = {work.show(notch.depth, LENGTH)}", "depth", -10),
        Label((0, root), f"ρ = {work.show(notch.radius, LENGTH)}", "root_radius", (12, 12)),
    ]
    if notch.flank_angle:
        sizes.append(Label((-beside, 0), f"ω = {work.show(notch.flank_angle, ANGLE)}", "flank_angle", (-10, 8)))
    return bar_sketch(work, bars[0], lambda half: [_outline(notch, half), *sizes])


def _part(label: str, pictured: Notch, *inputs: str) -> Part[Bar]:
    return Part(
        name=pictured.kind,
        label=label,
        inputs=("depth", "root_radius", *inputs, *flat_bar.INPUTS),
        loadings=flat_bar.LOADINGS,
        read=_read,
        stresses=flat_bar.stresses,
        look_up=flat_bar.look_up,
        solve=flat_bar.solve,
        compare=edge_comparisons.compare,
        sketch=_sketch,
        picture=lambda: Sketch([_outline(pictured, 0.9)]),
    )


EDGE_NOTCHES = (
    _part("U or V, one edge", Notch("single-edge", 1, 0.42, 0.06, 0.9), "flank_angle"),
    _part("U or V, both edges", Notch("double-edge", 1, 0.3, 0.06, 0.9), "flank_angle"),
    _part("Half ellipse, one edge", Notch("single-ellipse", 1, 0.42, 0.16)),
    _part("Half ellipse, both edges", Notch("double-ellipse", 1, 0.3, 0.16)),
)
