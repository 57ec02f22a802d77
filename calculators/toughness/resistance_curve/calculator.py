"""resistance-curve: the load at which a slowly growing crack becomes unstable, by tangency."""

from dataclasses import replace

import numpy as np

from calculators.common_inputs import YIELD_STRENGTH
from calculators.mechanics import reference_stress
from calculators.mechanics.resistance_curves import EXPONENT_RANGE, highest_load, least_elastic_ligament
from calculators.mechanics.terms import Real
from calculators.references import HOLDEN, after
from calculators.sheet import Axis, Calculator, Choice, Example, Given, Number, Plot, Series, Table, Text, Worksheet
from calculators.sheet.units import FORCE, LENGTH, PERCENT, STRESS, STRESS_INTENSITY, Dimension
from calculators.shipped import RESOURCES
from calculators.toughness.resistance_curve.cracked_bodies import Body, cracked_body
from calculators.toughness.resistance_curve.data import HIGHEST_RESISTANCE, Curve, resistance_curve

POP_IN_DROP = 0.02
QUICK_TABLE_BYTES = 50_000

_CURVE = "Resistance curve"
_LAW = {"curve": ("power-law",)}
_TABLE = {"curve": ("table", "fit")}
_POINTS = RESOURCES / "examples" / "resistance-curve.csv"

INPUTS = (
    Choice(
        "geometry",
        "Geometry",
        {"centre-crack": "Centre-cracked plate", "compact": "Compact specimen", "bend": "Bend bar"},
        help="A plate in uniform tension, a compact specimen, or a bar in three-point bending over four widths.",
    ),
    Number(
        "half_length",
        "Half length",
        "a_0",
        LENGTH,
        when={"geometry": ("centre-crack",)},
        help="From the crack's middle to a tip, before it grows.",
    ),
    Number(
        "crack_length",
        "Crack length",
        "a_0",
        LENGTH,
        when={"geometry": ("compact", "bend")},
        help="Before it grows; of a compact specimen, from the load line.",
    ),
    Number("width", "Width", "W", LENGTH, optional=True, help="The full width. A plate without one is taken as wide."),
    Number(
        "thickness",
        "Thickness",
        "B",
        LENGTH,
        optional=True,
        help="The curve must be for this thickness. A plate needs it only for the load.",
    ),
    replace(YIELD_STRENGTH, help="To check that the rest of the section is still elastic."),
    Choice(
        "curve",
        "Curve from",
        {"power-law": "Coefficients", "table": "A table, point to point", "fit": "A table, fitted"},
        default="power-law",
        section=_CURVE,
        help="The coefficients and the fit are those of K_R = K0 + C (Δa/1 mm)^m.",
    ),
    Number(
        "initiation_toughness",
        "Initiation toughness",
        "K_0",
        STRESS_INTENSITY,
        at_least=0,
        at_most=HIGHEST_RESISTANCE,
        when=_LAW,
        section=_CURVE,
        help="K when the crack starts to grow. Zero for a pure power law.",
    ),
    Number(
        "rise",
        "Rise at 1 mm",
        "C",
        STRESS_INTENSITY,
        at_least=0,
        at_most=HIGHEST_RESISTANCE,
        when=_LAW,
        section=_CURVE,
        help="What the first millimetre of growth adds to K, whichever units are shown.",
    ),
    Number(
        "exponent",
        "Exponent",
        "m",
        at_least=EXPONENT_RANGE[0],
        at_most=EXPONENT_RANGE[1],
        when=_LAW,
        section=_CURVE,
        help="The power of the extension.",
    ),
    Number(
        "longest_extension",
        "Measured up to",
        "Δa_max",
        LENGTH,
        at_least=1e-6,
        when=_LAW,
        section=_CURVE,
        help="The longest extension in the tests behind the coefficients. The curve is not used beyond it.",
    ),
    Table(
        "points",
        "Table",
        when=_TABLE,
        section=_CURVE,
        help='A CSV or Excel file with columns such as "extension (mm)" and "K_R (MPa√m)".',
    ),
    *(
        Text(
            f"{name}_column",
            f"{name.capitalize()} column",
            optional=True,
            when=_TABLE,
            section=_CURVE,
            column_of="points",
            help="Needed only if the header is not recognised.",
        )
        for name in ("extension", "resistance")
    ),
    *(
        Text(
            f"{name}_unit",
            f"{name.capitalize()} unit",
            optional=True,
            when=_TABLE,
            section=_CURVE,
            of_layout="points",
            help="Needed only if the header does not state it.",
        )
        for name in ("extension", "resistance")
    ),
)


def compute(given: Given, work: Worksheet) -> None:
    work.cite(HOLDEN)
    work.assume(
        "The load does not fall as the crack grows. Under a fixed displacement the crack may stay stable for longer.",
        "The curve is for this thickness, temperature and rate, and its extension is the effective one, with the "
        "plastic zone in it. A curve of physical extension gives too high a load. A plate does not buckle.",
        "Kc belongs to this crack and this body; it is not a property of the material. The source "
        "(Holden, 1979, 2.4.4) describes the method and does not compare it with tests.",
    )
    body, crack = cracked_body(given, work)
    curve = resistance_curve(given, work)
    shortest, longest = body.crack_range()
    last = min(curve.last, longest - crack.value)
    if body.width is not None:
        limits = f"{work.show(shortest, LENGTH)} to {work.show(longest, LENGTH)}"
        inside = crack >= shortest * (1 - 1e-9) and last > curve.first
        start = work.show(crack.value + curve.first, LENGTH)
        message = f"The curve starts at a crack of {start}; the formula holds from {limits}."
        if not work.check_range(
            "Crack length", inside, message, wording="The crack must be in the range of the formula for K"
        ):
            work.conclude("The crack is outside the range of this shape's formula for K, so no load is given.")
            return
    plain = body.plain

    def load(extension: Real) -> Real:
        return plain.load(curve(extension), crack.value + extension, plain.factor(crack.value + extension))

    peak = highest_load(load, curve.first, last, curve.corners)
    if peak.earlier_drop > POP_IN_DROP:
        drop = work.show(peak.earlier_drop, PERCENT, 2)
        message = f"On the way the load that holds the crack falls by {drop}. The crack jumps there, and may not stop."
        work.check_range("Steady growth", False, message, wording="The crack must grow without a jump")
    is_tangent = _check_tangent(work, curve, peak.extension, last)
    is_elastic = _report_peak(given, work, body, curve, crack, peak.extension, is_tangent)
    label = "Instability" if is_tangent and is_elastic else "Highest load found"
    work.plots += _plots(plain, curve, crack.value, last, peak.extension, label)


def _check_tangent(work: Worksheet, curve: Curve, extension: float, last: float) -> bool:
    span = f"from {work.show(curve.first, LENGTH)} to {work.show(last, LENGTH)} of extension"
    if extension >= last * (1 - 1e-9):
        end = "the resistance curve ends" if last == curve.last else "the range of this geometry's K ends"
        return work.check_range(
            "Tangency",
            False,
            f"The load still rises where {end}; searched {span}.",
            wording="The load must peak within the curve",
        )
    if 0 < extension <= curve.first * (1 + 1e-9):
        return work.check_range(
            "Tangency",
            False,
            f"The load already falls at the curve's first point; searched {span}.",
            wording="The load must peak within the curve",
        )
    return work.check_range(
        "Tangency",
        True,
        f"The load is highest at {work.show(extension, LENGTH)}; searched {span}.",
        wording="The load must peak within the curve",
    )


def _report_peak(
    given: Given, work: Worksheet, body: Body, curve: Curve, crack: Real, at: float, is_tangent: bool
) -> bool:
    """Prints the instability, or the lower bound that stands in for it. Returns whether the section stays elastic."""
    is_elastic = _check_elastic(given, work, body, crack.value + at, float(curve(at)))
    if not is_elastic:
        work.conclude(
            "The remaining section yields before the crack becomes unstable, so the curve gives no load. Assess the "
            "part for plastic collapse."
        )
        return False
    work.section("Instability" if is_tangent else "At the end of the search")

    def name(result: str) -> str:
        return result if is_tangent else ""

    source = "where the load that holds the crack is highest; Holden (1979), 2.4.4"
    extension = work.found(
        "Δa", "Stable extension", at, LENGTH, source=source, result=name("stable_extension"), key=True
    )
    length = work.step("a", "Crack length by then", crack + extension, LENGTH, result=name("critical_crack_length"))
    symbol, label = ("K_c", "Toughness at instability") if is_tangent else ("K_R", "Resistance")
    if curve.law:
        k = work.step(symbol, label, curve.law(extension), STRESS_INTENSITY, result=name("kc"), key=True)
    else:
        k = work.found(symbol, label, curve(at), STRESS_INTENSITY, source="from the table", result=name("kc"), key=True)
    factor = work.step("f", "Geometry factor", body.factor(length))
    word, dimension = _load_kind(body)
    prefix, title = (
        ("instability", "Instability") if is_tangent else ("least_instability", "Lower bound of the instability")
    )
    symbol, formula = "σ_c" if body.is_plate else "P_c", body.load(k, length, factor)
    load = work.step(symbol, f"{title} {word}", formula, dimension, result=f"{prefix}_{word}", key=True)
    if body.is_plate and body.width is not None and body.thickness is not None:
        work.step("P_c", f"{title} load", load * body.width * body.thickness, FORCE, result=f"{prefix}_load")
    shown = f"a {word} of {work.show(load, dimension)}"
    if is_tangent:
        growth = f"after growing stably by {work.show(extension, LENGTH, 3)}" if at else "as soon as it starts to grow"
        work.conclude(f"The crack runs at {shown}, {growth}. K is then {work.show(k, STRESS_INTENSITY)}.")
    else:
        work.conclude(f"The load does not peak within the curve, so no Kc is given. The part holds at least {shown}.")
    return True


def _check_elastic(given: Given, work: Worksheet, body: Body, length: float, k: float) -> bool:
    plain, strength = body.plain, given.yield_strength.value
    if body.is_plate:
        stress = plain.load(k, length, plain.factor(length))
        net = stress if plain.width is None else reference_stress.net_stress(stress, 2 * length, plain.width)
        message = f"The net stress reaches {work.show(net, STRESS)}; yield is at {work.show(strength, STRESS)}."
        return work.check_range(
            "Elastic section", net < strength, message, wording="The rest of the section must stay elastic"
        )
    work.cite(after("ASTM E399 and E561"))
    work.assume("The least ligament, (4/π)(K/σy)², is recalled from ASTM E561: confirm it against your edition.")
    ligament, least = plain.width - length, least_elastic_ligament(k, strength)
    message = f"The ligament falls to {work.show(ligament, LENGTH)}, against at least {work.show(least, LENGTH)}."
    return work.check_range(
        "Elastic section", ligament >= least, message, wording="The rest of the section must stay elastic"
    )


def _load_kind(body: Body) -> tuple[str, Dimension]:
    return ("stress", STRESS) if body.is_plate else ("load", FORCE)


def _plots(body: Body, curve: Curve, crack: float, last: float, at: float, label: str) -> list[Plot]:
    def load(k: Real, length: Real) -> Real:
        return body.load(k, length, body.factor(length))

    extension = np.union1d(curve.first + (last - curve.first) * np.linspace(0, 1, 120) ** 2, [at])
    k, (word, dimension) = float(curve(at)), _load_kind(body)
    lengths = np.linspace(max(crack - 0.35 * last, 0.3 * crack, body.crack_range()[0]), crack + last, 80)
    driving = load(k, crack + at) / load(1.0, lengths)
    curves = [
        Series("Resistance", extension, curve(extension), "main"),
        Series(f"K at the highest {word}", lengths - crack, driving, "line", colour=1),
        Series("K at 0.8 of it", lengths - crack, 0.8 * driving, "dotted", colour=1),
    ]
    if curve.points:
        curves.append(Series("Table", *curve.points, "points", colour=7))
    x = Axis("Crack extension", LENGTH)
    y = Axis("Stress intensity", STRESS_INTENSITY, low=0, high=1.3 * float(np.max(curve(extension))))
    held = Series(
        f"{word.capitalize()} that holds the crack", extension, load(curve(extension), crack + extension), "main"
    )
    return [
        Plot("Driving and resistance curves", x, y, (*curves, Series(label, [at], [k], "case"))),
        Plot(
            f"{word.capitalize()} against crack extension",
            x,
            Axis(word.capitalize(), dimension, low=0),
            (held, Series(label, [at], [load(k, crack + at)], "case")),
        ),
    ]


_PANEL = {"geometry": "centre-crack", "half_length": 50, "width": 400, "thickness": 2, "yield_strength": 345}

CALCULATOR = Calculator(
    "resistance-curve",
    "Resistance curve",
    summary="The load at which a slowly tearing crack runs, and Kc, from a fitted or tabulated resistance curve.",
    inputs=INPUTS,
    compute=compute,
    is_slow=lambda given: (
        given.curve == "fit" or (given.points is not None and len(given.points.data) > QUICK_TABLE_BYTES)
    ),
    examples=(
        Example(
            "A sheet panel, with an invented curve",
            {**_PANEL, "initiation_toughness": 30, "rise": 25, "exponent": 0.3, "longest_extension": 60},
        ),
        Example("The same panel, with the curve fitted to a table", {**_PANEL, "curve": "fit", "points": _POINTS}),
        Example(
            "A compact specimen, point to point",
            {
                "geometry": "compact",
                "crack_length": 60,
                "width": 150,
                "thickness": 2,
                "yield_strength": 345,
                "curve": "table",
                "points": _POINTS,
            },
        ),
    ),
)
