"""What stress-concentration and short-crack share: a flat bar, its nominal stress and its tabled Kt."""

import math
from dataclasses import dataclass
from typing import assert_never

from calculators.design.parts.model import KT_LABEL, Tag
from calculators.mechanics import notch_stress, notch_tables
from calculators.mechanics.notch_geometry import BarLoading, Notch
from calculators.mechanics.stepped_parts import flat_bending_stress, flat_tension_stress
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import Column, Given, InputError, ResultTable, Worksheet
from calculators.sheet.units import ANGLE, LENGTH, MOMENT, PERCENT, STRESS

SUPPORT_CLEARANCE = 0.75  # widths from the notch's mouth
WIDEST_CRACK_LIKE_FLANKS = math.radians(60.001)


@dataclass(frozen=True)
class Bar:
    """The sizes as Terms, for the working, beside the plain geometry."""

    notch: Notch
    loading: BarLoading
    width: Real
    depth: Real
    radius: Real
    span: Real
    cut_ratio: Real
    size_inputs: tuple[str, str]  # the names of those that set the depth and the radius
    least_span_ratio: float  # for the tables

    @property
    def tag(self) -> Tag:
        return Tag()

    @property
    def section_ratio(self) -> Real:
        return notch_stress.section_ratio(self.cut_ratio, self.loading, self.notch.kind)

    @property
    def shortest_tabled_span(self) -> float:
        notch = self.notch
        return max(self.least_span_ratio * notch.width, 2 * (notch.half_opening + SUPPORT_CLEARANCE * notch.width))

    @property
    def supports_are_clear(self) -> bool:
        return self.span is None or bool(self.span >= self.shortest_tabled_span * (1 - 1e-9))


def read_bar(
    given: Given, work: Worksheet, depth: Real, radius: Real, size_inputs: tuple[str, str], least_span_ratio: float
) -> Bar:
    notch = Notch(given.notch, given.width.value, depth.value, radius.value, value_of(given.flank_angle) or 0.0)
    if notch.cut_ratio >= 1 - 1e-9:
        cut, width = work.show(notch.roots * depth, LENGTH), work.show(given.width, LENGTH)
        raise InputError((size_inputs[0], "width"), f"cutting {cut} from a width of {width} leaves no bar")
    cut_ratio = work.step("x", "Share of the width cut away", notch.roots * depth / given.width)
    span = given.span
    if given.loading == "three-point-bending":
        span = work.step("S", "Span", 4 * given.width, LENGTH) if span is None else span
        if span <= 2 * notch.half_opening and not notch.is_enclosed:
            opening = work.show(2 * notch.half_opening, LENGTH)
            raise InputError("span", f"the supports, {work.show(span, LENGTH)} apart, fall in a notch {opening} wide")
    _state_assumptions(work, notch, given.loading)
    return Bar(notch, given.loading, given.width, depth, radius, span, cut_ratio, size_inputs, least_span_ratio)


def _state_assumptions(work: Worksheet, notch: Notch, loading: BarLoading) -> None:
    work.assume("The bar is flat, isotropic and linear elastic, and the stress is the same through its thickness.")
    if loading == "tension":
        work.assume("The pull acts along the centre line of the full width, and the ends are free to rotate.")
    elif loading == "three-point-bending":
        place = "in the root of the opposite notch" if notch.cuts_both_edges else "in line with the notch"
        work.assume(f"The load acts at a point {place}, and the supports have no friction.")


def gross_stress(given: Given, work: Worksheet, bar: Bar, *, needed: bool) -> Real:
    """From the stress or the load; None if neither is given nor needed."""
    load_name = "moment" if bar.loading == "pure-bending" else "load"
    if not needed and given.stress is None and getattr(given, load_name) is None:
        return None
    if given.one_of("stress", load_name) == "stress":
        work.result("gross_stress", "Gross stress", given.stress, STRESS, symbol="σ")
        return given.stress
    given.require("thickness", why=f"to turn the {load_name} into a stress")
    match bar.loading:
        case "tension":
            formula = flat_tension_stress(given.load, bar.width, given.thickness)
        case "pure-bending":
            formula = flat_bending_stress(given.moment, bar.width, given.thickness)
        case "three-point-bending":
            moment = work.step("M", "Bending moment", given.load * bar.span / 4, MOMENT)
            formula = flat_bending_stress(moment, bar.width, given.thickness)
        case unknown:
            assert_never(unknown)
    return work.step("σ", "Gross stress", formula, STRESS, result="gross_stress")


def tabled_kt(bar: Bar, cut_ratio: Real, sharpness: Real) -> Real:
    """Net Kt of bars like this one, for curves."""
    table, angle = notch_tables.kt_table(bar.notch.kind), bar.notch.flank_angle
    kt = table.kt(bar.loading, angle, cut_ratio, sharpness)
    if bar.span is None:
        return kt
    pure = table.kt("pure-bending", angle, cut_ratio, sharpness)
    return notch_stress.at_span(pure, kt, notch_tables.SPAN_RATIO * bar.notch.width, bar.span.value)


def is_tabled(bar: Bar) -> bool:
    return notch_tables.kt_table(bar.notch.kind).covers(bar.notch) and bar.supports_are_clear


def look_up_kt(work: Worksheet, bar: Bar, symbol: str = "K_t", label: str = KT_LABEL) -> Real:
    """Prints the net Kt of a bar that `is_tabled`."""
    notch, table = bar.notch, notch_tables.kt_table(bar.notch.kind)
    source = "interpolated in the finite-element tables"
    if not notch.is_enclosed:
        work.step("y", "Depth over root radius", bar.depth / bar.radius)

    def look_up(loading: str, symbol: str, label: str) -> Real:
        value = table.kt(loading, notch.flank_angle, notch.cut_ratio, notch.sharpness)
        return work.found(symbol, label, value, source=source)

    if bar.span is None:
        return look_up(bar.loading, symbol, label)
    ratio = notch_tables.SPAN_RATIO
    pure = look_up("pure-bending", "K_tb", "Net Kt in pure bending")
    three_point = look_up(bar.loading, f"K_t{ratio}", f"Net Kt at a span of {ratio}W")
    return work.step(symbol, label, notch_stress.at_span(pure, three_point, ratio * bar.width, bar.span))


def check_tables(work: Worksheet, bar: Bar) -> bool:
    notch, table = bar.notch, notch_tables.kt_table(bar.notch.kind)
    found = f"{work.show(notch.cut_ratio, digits=3)} of the width is cut away"
    limits = f"up to {table.cut_ratios[-1]:g} of the width"
    if not notch.is_enclosed:
        found += f" and a/ρ is {work.show(notch.sharpness, digits=3)}"
        limits += f", a/ρ from {table.sharpnesses[0]:g} to {table.sharpnesses[-1]:g}"
    if notch.flank_angle:
        limits += f", flank angles up to {work.show(table.flank_angles[-1], ANGLE)}"
    if not bar.supports_are_clear:
        limits += f", and for this notch a span of at least {work.show(bar.shortest_tabled_span, LENGTH)}"
    return work.check_range(
        "Kt tables",
        is_tabled(bar),
        f"{found}. The tables hold {limits}.",
        wording="The shape must lie within the tables of Kt",
    )


def compare_methods(
    work: Worksheet, column: Column, values: dict[str, Real], note: str = "A value that is low is unsafe."
) -> None:
    """The first of the values is the recommended one."""
    if len(values) > 1:
        recommended = next(iter(values.values()))
        rows = [(name, value.value, round(value.value / recommended.value - 1, 4)) for name, value in values.items()]
        columns = (Column("Method"), column, Column("Against the first", PERCENT))
        work.tables.append(ResultTable("The methods side by side", columns, rows, note))


def check_root_is_elastic(given: Given, work: Worksheet, root_stress: Real, consequence: str) -> bool:
    if given.yield_strength is None:
        work.assume("The root stays below yield. No yield strength was given, so this was not checked.")
        return True
    is_elastic = root_stress <= given.yield_strength
    ratio = work.show(root_stress / given.yield_strength, digits=3)
    message = f"The elastic stress at the root of the notch is {ratio} times the yield strength."
    return work.check_range(
        "Elastic root",
        is_elastic,
        message if is_elastic else f"{message} {consequence}",
        wording="The root must stay below yield",
    )
