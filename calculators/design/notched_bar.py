"""What stress-concentration and short-crack share: the bar's inputs, its nominal stress and its tabled Kt."""

import math
from dataclasses import dataclass, replace

from calculators.common_inputs import YIELD_STRENGTH
from calculators.mechanics import notch_stress, notch_tables
from calculators.mechanics.notch_geometry import ELLIPSES, GROOVES, Notch
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import Choice, Column, Given, InputError, Number, ResultTable, Worksheet
from calculators.sheet.units import ANGLE, FORCE, LENGTH, MOMENT, PERCENT, STRESS

# In widths. Nearer than this, the supports disturb the root, and the tables' rule for other spans fails.
SHORTEST_TABLED_SPAN = 3
SUPPORT_CLEARANCE = 0.75  # from the notch's mouth
SHORTEST_TABLED_HOLE_SPAN = 4  # below it, the side of the hole under the load can govern

KT_LABEL = "Kt on the net stress"
WIDEST_CRACK_LIKE_FLANKS = math.radians(60.001)
MEANWHILE = {"method": "formula"}

_EDGE_NOTCH = {"notch": GROOVES + ELLIPSES}

METHOD = Choice(
    "method",
    "Method",
    {"formula": "Formulas and tables", "finite-element": "Finite elements"},
    default="formula",
    help="Finite elements solve this very bar, also beyond the tables, and take a moment longer.",
)
GEOMETRY = (
    Choice(
        "loading",
        "Loading",
        {"pure-bending": "Pure bending", "three-point-bending": "Three-point bending", "tension": "Tension"},
        help="Bending opens the notch. Tension acts along the bar's centre line, with the ends free to rotate.",
    ),
    Choice(
        "notch",
        "Notch",
        {
            "single-edge": "U or V, one edge",
            "double-edge": "U or V, both edges",
            "single-ellipse": "Half ellipse, one edge",
            "double-ellipse": "Half ellipse, both edges",
            "hole": "Central hole",
        },
        default="single-edge",
        section="Bar",
        help="A U or V has a circular root and straight flanks. Notches in both edges are alike and opposite.",
    ),
    Number(
        "width", "Width", "W", LENGTH, section="Bar", help="The full size of the bar in the direction of the notch."
    ),
    Number("depth", "Notch depth", "a", LENGTH, when=_EDGE_NOTCH, section="Bar", help="From the edge to the root."),
    Number(
        "root_radius",
        "Root radius",
        "ρ",
        LENGTH,
        when=_EDGE_NOTCH,
        section="Bar",
        help="Of the arc at the bottom of the notch. The smaller it is, the higher the stress.",
    ),
    Number(
        "flank_angle",
        "Flank angle",
        "ω",
        ANGLE,
        at_least=0,
        below=math.pi,
        default="0",
        when={"notch": GROOVES},
        section="Bar",
        help="The angle between the two flanks: 0 for a U notch, 45° for a Charpy V.",
    ),
    Number(
        "diameter",
        "Hole diameter",
        "d",
        LENGTH,
        when={"notch": ("hole",)},
        section="Bar",
        help="The hole is round, and on the centre line of the bar.",
    ),
    Number(
        "span",
        "Span",
        "S",
        LENGTH,
        optional=True,
        when={"loading": ("three-point-bending",)},
        section="Bar",
        help="Between the supports. Without it, four times the width.",
    ),
)
LOAD = (
    Number(
        "stress",
        "Gross stress",
        "σ",
        STRESS,
        optional=True,
        is_load=True,
        section="Stress or load",
        help="The stress in the bar as if it had no notch: P/(BW), or 6M/(BW²) in bending.",
    ),
    Number(
        "load",
        "Load",
        "P",
        FORCE,
        optional=True,
        is_load=True,
        when={"loading": ("three-point-bending", "tension")},
        section="Stress or load",
        help="In place of the stress: the pull, or the central load. It needs the thickness.",
    ),
    Number(
        "moment",
        "Bending moment",
        "M",
        MOMENT,
        optional=True,
        is_load=True,
        when={"loading": ("pure-bending",)},
        section="Stress or load",
        help="In place of the stress. It needs the thickness.",
    ),
    Number(
        "thickness",
        "Thickness",
        "B",
        LENGTH,
        optional=True,
        section="Stress or load",
        help="The length of the notch's root. Used only to turn a load into a stress.",
    ),
)
OPTIONAL_YIELD = replace(YIELD_STRENGTH, optional=True, help="With it, the sheet checks that the root stays elastic.")


@dataclass(frozen=True)
class Bar:
    """The sizes as Terms, for the working, beside the plain geometry."""

    notch: Notch
    loading: str
    width: Real
    depth: Real
    radius: Real
    span: Real
    cut_ratio: Real

    @property
    def section_ratio(self) -> Real:
        return notch_stress.section_ratio(self.cut_ratio, self.loading, self.notch.kind)

    @property
    def shortest_tabled_span(self) -> float:
        notch = self.notch
        least = SHORTEST_TABLED_HOLE_SPAN if notch.kind == "hole" else SHORTEST_TABLED_SPAN
        return max(least * notch.width, 2 * (notch.half_opening + SUPPORT_CLEARANCE * notch.width))

    @property
    def supports_are_clear(self) -> bool:
        return self.span is None or bool(self.span >= self.shortest_tabled_span * (1 - 1e-9))


def is_solved(given: Given) -> bool:
    return bool(given.method == "finite-element")


def read_bar(given: Given, work: Worksheet) -> Bar:
    work.section("Proportions")
    is_hole = given.notch == "hole"
    size_name = "diameter" if is_hole else "depth"
    depth = work.step("a", "Radius of the hole", given.diameter / 2, LENGTH) if is_hole else given.depth
    radius = depth if is_hole else given.root_radius
    notch = Notch(given.notch, given.width.value, depth.value, radius.value, value_of(given.flank_angle) or 0.0)
    if notch.cut_ratio >= 1 - 1e-9:
        cut, width = work.show(notch.roots * depth, LENGTH), work.show(given.width, LENGTH)
        raise InputError((size_name, "width"), f"cutting {cut} from a width of {width} leaves no bar")
    cut_ratio = work.step("x", "Share of the width cut away", notch.roots * depth / given.width)
    span = given.span
    if given.loading == "three-point-bending":
        span = work.step("S", "Span", 4 * given.width, LENGTH) if span is None else span
        if span <= 2 * notch.half_opening and not is_hole:
            opening = work.show(2 * notch.half_opening, LENGTH)
            raise InputError("span", f"the supports, {work.show(span, LENGTH)} apart, fall in a notch {opening} wide")
    _state_assumptions(given, work)
    return Bar(notch, given.loading, given.width, depth, radius, span, cut_ratio)


def _state_assumptions(given: Given, work: Worksheet) -> None:
    work.assume("The bar is flat, isotropic and linear elastic, and the stress is the same through its thickness.")
    if given.loading == "tension":
        work.assume("The pull acts along the centre line of the full width, and the ends are free to rotate.")
    elif given.loading == "three-point-bending":
        place = "in the root of the opposite notch" if given.notch.startswith("double") else "in line with the notch"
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
    if bar.loading == "tension":
        formula = given.load / (given.thickness * bar.width)
    else:
        moment = given.moment
        if moment is None:
            moment = work.step("M", "Bending moment", given.load * bar.span / 4, MOMENT)
        formula = 6 * moment / (given.thickness * bar.width**2)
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
    if notch.kind != "hole":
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
    if notch.kind != "hole":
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


def compare_methods(work: Worksheet, column: Column, recommended: Real, values: dict[str, Real]) -> None:
    if len(values) > 1:
        rows = [(name, value.value, round(value.value / recommended.value - 1, 4)) for name, value in values.items()]
        columns = (Column("Method"), column, Column("Against the first", PERCENT))
        work.tables.append(ResultTable("The methods side by side", columns, rows, "A value that is low is unsafe."))


def check_root_is_elastic(given: Given, work: Worksheet, root_stress: Real, consequence: str) -> None:
    if given.yield_strength is None:
        work.assume("The root stays below yield. No yield strength was given, so this was not checked.")
        return
    is_elastic = root_stress <= given.yield_strength
    ratio = work.show(root_stress / given.yield_strength, digits=3)
    message = f"The elastic stress at the root of the notch is {ratio} times the yield strength."
    work.check_range(
        "Elastic root",
        is_elastic,
        message if is_elastic else f"{message} {consequence}",
        wording="The root must stay below yield",
    )
