"""A round hole on the centre line of a flat bar."""

from collections.abc import Sequence

import numpy as np

from calculators.design import notched_bar
from calculators.design.notched_bar import Bar
from calculators.design.notched_bar_sketch import Drawn, bar_sketch
from calculators.design.parts import flat_bar
from calculators.design.parts.model import KT_LABEL, TABLES, Kt, Nominal, Part
from calculators.mechanics import notch_tables
from calculators.sheet import Axis, Column, Given, Label, Plot, Series, Shape, Sketch, Worksheet
from calculators.sheet.sketch import arc, rectangle
from calculators.sheet.units import LENGTH

SHORTEST_TABLED_SPAN = 4  # widths; below it, the side of the hole under the load can govern


def _read(given: Given, work: Worksheet) -> list[Bar]:
    work.section("Proportions")
    radius = work.step("a", "Radius of the hole", given.diameter / 2, LENGTH)
    return [notched_bar.read_bar(given, work, radius, radius, ("diameter", "diameter"), SHORTEST_TABLED_SPAN)]


def _look_up(work: Worksheet, bar: Bar) -> Kt | None:
    kt = flat_bar.look_up(work, bar)
    return kt and _against_edge(work, bar, kt)


def _solve(given: Given, work: Worksheet, bar: Bar) -> Kt:
    return _against_edge(work, bar, flat_bar.solve(given, work, bar))


def _against_edge(work: Worksheet, bar: Bar, kt: Kt) -> Kt:
    message = "In bending the bar's own edge carries about the net stress, and governs while Kt is below 1."
    wording = "The hole must be more highly stressed than the bar's edge"
    if bar.loading == "tension" or work.check_range("Hole against edge", kt.net >= 1, message, wording=wording):
        return kt
    return kt._replace(higher_elsewhere="The edge of the bar may be more highly stressed than the hole.")


def _compare(work: Worksheet, bar: Bar, kt: Kt | None, stress: Nominal | None) -> None:
    notched_bar.compare_methods(work, Column(KT_LABEL), flat_bar.own_values(work, bar, kt))
    if not bar.supports_are_clear:
        return
    cuts = np.linspace(0.01, notch_tables.kt_table(bar.notch.kind).cut_ratios[-1], 60)
    series = [Series(TABLES, cuts * bar.notch.width, notched_bar.tabled_kt(bar, cuts, 1), "main")]
    if kt is not None:
        series.append(Series("This case", [2 * bar.notch.depth], [kt.net.value], "case"))
    work.plots.append(Plot("Kt against diameter", Axis("Hole diameter", LENGTH, low=0), Axis(KT_LABEL), tuple(series)))


def _outline(width: float, radius: float, half_length: float) -> list[Drawn]:
    return [Shape(rectangle(-half_length, 0, half_length, width)), Shape(arc((0, width / 2), radius, radius), "void")]


def _sketch(work: Worksheet, bars: Sequence[Bar]) -> Sketch:
    notch = bars[0].notch
    size = Label((notch.depth, notch.width / 2), f"D = {work.show(2 * notch.depth, LENGTH)}", "diameter", (10, 10))
    return bar_sketch(work, bars[0], lambda half: [*_outline(notch.width, notch.depth, half), size])


HOLE = Part(
    name="hole",
    label="Central hole",
    inputs=("diameter", *flat_bar.INPUTS),
    loadings=flat_bar.LOADINGS,
    read=_read,
    stresses=flat_bar.stresses,
    look_up=_look_up,
    solve=_solve,
    compare=_compare,
    sketch=_sketch,
    picture=lambda: Sketch(_outline(1, 0.22, 0.9)),
)
