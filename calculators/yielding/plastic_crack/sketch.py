"""The cracked bar, lying along the page, with its loads."""

from collections.abc import Mapping
from typing import cast

from calculators.mechanics.finite_elements.plastic.bars import KINDS, BarName, Kind
from calculators.sheet import Arrow, Given, Label, Measure, Shape, Sketch, Worksheet
from calculators.sheet.sketch import arc, rectangle
from calculators.sheet.units import LENGTH, STRESS

_HALF_LENGTH = 1.4  # in widths

Part = Shape | Measure | Arrow | Label


def bar_picture(name: str, choices: Mapping[str, str]) -> Sketch:
    kind = KINDS[cast(BarName, name)]
    return Sketch(_bar(kind, 0.45 / kind.tips, 0.8))


def bar_sketch(given: Given, work: Worksheet) -> Sketch:
    kind, crack = KINDS[given.bar], (given.crack_length / given.width).value
    start = 0.5 if kind.mirror == "behind" else 0.0
    parts = [
        *_bar(kind, crack, _HALF_LENGTH),
        Measure((-0.85 * _HALF_LENGTH, 0), (-0.85 * _HALF_LENGTH, 1), "", "width", 0.01),
        Label((-0.75 * _HALF_LENGTH, 1), f"W = {work.show(given.width, LENGTH)}", "width", (0, 0.01)),
        Measure((0, start), (0, start + crack), f"a = {work.show(given.crack_length, LENGTH)}", "crack_length", -10),
        Label((0.9 * _HALF_LENGTH, 1), f"σ = {work.show(given.stress, STRESS)}", "stress", (0, 0.01)),
    ]
    return Sketch(parts, "Plane strain. The length of the bar is not to scale")


def _bar(kind: Kind, crack: float, half: float) -> list[Part]:
    edge = (0.0, crack)
    cracks = {"behind": [(0.5 - crack, 0.5 + crack)], "ahead": [edge, (1 - crack, 1.0)], None: [edge]}
    return [
        Shape(rectangle(-half, 0, half, 1)),
        *(Shape([(0, low), (0, high)], "crack") for low, high in cracks[kind.mirror]),
        *(part for side in (-1, 1) for part in _end(kind, side, half)),
    ]


def _end(kind: Kind, side: int, half: float) -> list[Part]:
    if kind.is_bent:
        bow = [(side * x, y) for x, y in arc((half - 0.1, 0.5), 0.35, 0.45, -60, 60)]
        return [Shape(bow[:-6], "line"), Arrow(bow[-10], bow[-1], input="stress")]
    if kind.is_clamped:
        grip = Shape(rectangle(side * half, -0.08, side * (half + 0.1), 1.08), "zone")
        return [grip, Arrow((side * (half + 0.1), 0.5), (side * (half + 0.45), 0.5), input="stress")]
    return [Arrow((side * half, y), (side * (half + 0.35), y), input="stress") for y in (0.15, 0.5, 0.85)]
