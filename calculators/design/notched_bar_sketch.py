"""The side view of a notched bar, with its loads."""

import numpy as np

from calculators.design.notched_bar import Bar
from calculators.mechanics.notch_geometry import Notch
from calculators.sheet import Arrow, Label, Measure, Shape, Sketch, Worksheet
from calculators.sheet.sketch import Point, arc
from calculators.sheet.units import ANGLE, LENGTH

Part = Shape | Measure | Arrow | Label


def bar_sketch(work: Worksheet, bar: Bar, crack: float = 0, both_cracked: bool = False) -> Sketch:
    notch, width = bar.notch, bar.notch.width
    half = max(1.6 * width, 1.5 * notch.half_opening)
    parts = [*_body(notch, half), *_sizes(work, notch, half), *_loads(work, bar, half)]
    if crack:
        root = notch.root_height
        tip = root + (-crack if notch.kind == "hole" else crack)
        parts.append(Shape([(0, root), (0, tip)], "crack"))
        parts.append(Label((0, tip), f"c = {work.show(crack, LENGTH)}", "crack_length", (-12, 10)))
        if both_cracked:
            parts.append(Shape([(0, width - root), (0, width - tip)], "crack"))
    return Sketch(parts, "The length of the bar is not to scale")


def _body(notch: Notch, half: float) -> list[Part]:
    width = notch.width
    lower: list[Point] = [(-half, 0), (half, 0)]
    if notch.kind == "hole":
        return [
            Shape([*lower, (half, width), (-half, width)]),
            Shape(arc((0, width / 2), notch.depth, notch.depth), "void"),
        ]
    flank = [(float(x), notch.depth - float(back)) for x, back in notch.profile(np.linspace(0, 1, 40) ** 3)]
    lower[1:1] = [*((-x, y) for x, y in reversed(flank)), *flank]
    upper = lower if notch.roots == 2 else [lower[0], lower[-1]]
    return [Shape([*lower, *((x, width - y) for x, y in reversed(upper))])]


def _sizes(work: Worksheet, notch: Notch, half: float) -> list[Part]:
    width, root = notch.width, notch.root_height
    parts: list[Part] = [
        Measure((-half, 0), (-half, width), "", "width", -8),
        Label((-0.8 * half, width), f"W = {work.show(width, LENGTH)}", "width", (0, 0.01)),
    ]
    if notch.kind == "hole":
        label = f"d = {work.show(2 * notch.depth, LENGTH)}"
        return [*parts, Label((notch.depth, width / 2), label, "diameter", (10, 10))]
    beside = notch.half_opening
    parts += [
        Shape([(0, root), (beside, root)], "dashed"),
        Measure((beside, 0), (beside, root), f"a = {work.show(notch.depth, LENGTH)}", "depth", -10),
        Label((0, root), f"ρ = {work.show(notch.radius, LENGTH)}", "root_radius", (12, 12)),
    ]
    if notch.flank_angle:
        parts.append(Label((-beside, 0), f"ω = {work.show(notch.flank_angle, ANGLE)}", "flank_angle", (-10, 8)))
    return parts


def _loads(work: Worksheet, bar: Bar, half: float) -> list[Part]:
    width = bar.notch.width
    reach = 0.25 * max(width, 0.5 * half)
    if bar.loading == "tension":
        return [Arrow((side * half, width / 2), (side * (half + reach), width / 2), "", "load") for side in (-1, 1)]
    if bar.loading == "pure-bending":
        parts: list[Part] = []
        for side in (-1, 1):
            bow = [(side * x, y) for x, y in arc((half - 0.1 * width, width / 2), 0.35 * width, 0.45 * width, -60, 60)]
            parts += [Shape(bow[:-6], "line"), Arrow(bow[-10], bow[-1], "", "moment")]
            parts.append(Label(bow[len(bow) // 2], "M", "moment", (0.01 * side, 0)))
        return parts
    top = width - bar.notch.depth if bar.notch.kind.startswith("double") else width
    ends = (-0.9 * half, 0.9 * half)
    return [
        Arrow((0, width + reach), (0, top), "P", "load"),
        *(Arrow((end, -0.6 * reach), (end, 0)) for end in ends),
        Measure((ends[0], -0.6 * reach), (ends[1], -0.6 * reach), f"S = {work.show(bar.span, LENGTH)}", "span", -5),
    ]
