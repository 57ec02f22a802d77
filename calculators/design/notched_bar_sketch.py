"""The side view of a notched bar, with its loads."""

from collections.abc import Callable
from dataclasses import replace

from calculators.design.notched_bar import Bar
from calculators.sheet import Arrow, Label, Measure, Shape, Sketch, Worksheet
from calculators.sheet.sketch import Point, arc
from calculators.sheet.units import LENGTH

Drawn = Shape | Measure | Arrow | Label


def bar_sketch(work: Worksheet, bar: Bar, body: Callable[[float], list[Drawn]]) -> Sketch:
    """`body` draws the bar and its notch, given half its length."""
    width = bar.notch.width
    half = max(1.6 * width, 1.5 * bar.notch.half_opening)
    size = (
        Measure((-half, 0), (-half, width), "", "width", -8),
        Label((-0.8 * half, width), f"W = {work.show(width, LENGTH)}", "width", (0, 0.01)),
    )
    return Sketch([*body(half), *size, *_LOADS[bar.loading](work, bar, half)], "The length of the bar is not to scale")


def with_crack(work: Worksheet, sketch: Sketch, bar: Bar, crack: float, both_cracked: bool) -> Sketch:
    width, root = bar.notch.width, bar.notch.root_height
    tip = root + (-crack if bar.notch.is_enclosed else crack)
    parts: list[Drawn] = [
        Shape([(0, root), (0, tip)], "crack"),
        Label((0, tip), f"c = {work.show(crack, LENGTH)}", "crack_length", (-12, 10)),
    ]
    if both_cracked:
        parts.append(Shape([(0, width - root), (0, width - tip)], "crack"))
    return replace(sketch, parts=[*sketch.parts, *parts])


def moment_arrow(side: int, centre: Point, width: float) -> list[Drawn]:
    """At the right end or, with a side of −1, mirrored to the left one."""
    bow = [(side * x, y) for x, y in arc(centre, 0.35 * width, 0.45 * width, -60, 60)]
    label = Label(bow[len(bow) // 2], "M", "moment", (0.01 * side, 0))
    return [Shape(bow[:-6], "line"), Arrow(bow[-10], bow[-1], "", "moment"), label]


def _arrow_length(bar: Bar, half: float) -> float:
    return 0.25 * max(bar.notch.width, 0.5 * half)


def _pull(work: Worksheet, bar: Bar, half: float) -> list[Drawn]:
    middle, end = bar.notch.width / 2, half + _arrow_length(bar, half)
    return [Arrow((side * half, middle), (side * end, middle), "", "load") for side in (-1, 1)]


def _bend(work: Worksheet, bar: Bar, half: float) -> list[Drawn]:
    width = bar.notch.width
    return [part for side in (-1, 1) for part in moment_arrow(side, (half - 0.1 * width, width / 2), width)]


def _three_points(work: Worksheet, bar: Bar, half: float) -> list[Drawn]:
    width, reach = bar.notch.width, _arrow_length(bar, half)
    top = width - bar.notch.depth if bar.notch.cuts_both_edges else width
    ends = (-0.9 * half, 0.9 * half)
    return [
        Arrow((0, width + reach), (0, top), "P", "load"),
        *(Arrow((end, -0.6 * reach), (end, 0)) for end in ends),
        Measure((ends[0], -0.6 * reach), (ends[1], -0.6 * reach), f"S = {work.show(bar.span, LENGTH)}", "span", -5),
    ]


_LOADS = {"tension": _pull, "pure-bending": _bend, "three-point-bending": _three_points}
