"""specimen-size: how large a toughness specimen must be, and whether a given one would be valid."""

from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from calculators.common_inputs import POISSON_RATIO, TOUGHNESS, YIELD_STRENGTH, YOUNGS_MODULUS
from calculators.design.thickness_rules import RULES, report_least_sizes, thickness_plot, thickness_table
from calculators.mechanics import plasticity, specimens
from calculators.mechanics import specimen_planning as planning
from calculators.mechanics.terms import Real
from calculators.references import HAHN_ROSENFIELD, HOLDEN, after
from calculators.sheet import Calculator, Choice, Column, Example, Given, InputError, Number, ResultTable, Worksheet
from calculators.sheet.units import FORCE, LENGTH, STRESS_INTENSITY
from calculators.specimen_sketches import bend_bar, compact_specimen

BUCKLING_THICKNESS = 0.005  # Holden's bend bars buckled below this
SLACK = 1e-9  # a size typed at its limit meets it

_SPECIMENS = {"bend": "Bend bar", "compact": "Compact specimen"}
_WIDTH_RATIOS = {"bend": (1, 4), "compact": (2, 4)}
_YOURS = "Your specimen, for a verdict"

INPUTS = (
    replace(
        TOUGHNESS,
        label="Expected toughness",
        help="Your best guess at the toughness. Guess high: the size needed grows with its square.",
    ),
    YIELD_STRENGTH,
    replace(YOUNGS_MODULUS, optional=True, folded=True, help="Needed only for the thickness of a J test."),
    replace(POISSON_RATIO, folded=True),
    Choice(
        "specimen",
        "Specimen",
        _SPECIMENS,
        default="bend",
        section="Test",
        help="A bar in three-point bending over four widths, or a compact specimen pulled by two pins.",
    ),
    Choice(
        "rule",
        "Size rule",
        {"astm": "ASTM, 2.5 (K/σy)²", "bs": "BS 5447, 4 (K/σy)²"},
        default="astm",
        section="Test",
        help="The rule that sizes and judges the specimen. All four rules are shown whichever is chosen.",
    ),
    Number(
        "thickness",
        "Thickness",
        "B",
        LENGTH,
        optional=True,
        section=_YOURS,
        help="Along the crack front. Leave all three sizes empty to have the smallest specimen proposed.",
    ),
    Number(
        "width",
        "Width",
        "W",
        LENGTH,
        optional=True,
        section=_YOURS,
        help="In the direction of the crack; of a compact specimen, from the load line. If empty, twice the thickness.",
    ),
    Number(
        "crack_length",
        "Crack length",
        "a",
        LENGTH,
        optional=True,
        section=_YOURS,
        is_shared=False,
        help="Notch plus fatigue crack; of a compact specimen, from the load line. If empty, half the width.",
    ),
)


@dataclass(frozen=True)
class _Specimen:
    thickness: Real
    width: Real
    crack: Real
    is_given: bool

    @property
    def ligament(self) -> Real:
        return self.width - self.crack

    @property
    def least_size(self) -> Real:
        return reduce(np.minimum, (self.thickness, self.crack, self.ligament))

    @property
    def has_standard_crack(self) -> bool:
        low, high = specimens.STANDARD_CRACK_RATIOS
        return bool(low - SLACK <= self.crack / self.width <= high + SLACK)


def compute(given: Given, work: Worksheet) -> None:
    work.cite(HOLDEN, HAHN_ROSENFIELD, after("ASTM E399"))
    work.assume(
        "The toughness is a guess made before the test. Validity is settled by the value measured, and by the "
        "shape of the record and of the crack front, which no plan can promise.",
        "The size rule is applied to thickness, crack length and ligament alike, as in older editions of ASTM E399. "
        "That, the proportions and the pre-cracking limits are recalled: confirm them against your edition.",
    )
    least = report_least_sizes(given, work)
    needed = least.thickness[given.rule]
    has_sizes = any(size is not None for size in (given.thickness, given.width, given.crack_length))
    specimen = _given_specimen(given, work) if has_sizes else _proposed_specimen(work, needed, least.crack)
    highest = _report_capacity(given, work, specimen, least.length)
    faults = _check_specimen(given, work, specimen, needed, least.crack)
    load = _report_loads(given, work, specimen, least.length)
    _conclude(given, work, specimen, needed, highest, faults)
    work.tables += [thickness_table(least, specimen.thickness), _proportions(given, specimen, least.length)]
    draw = bend_bar if given.specimen == "bend" else compact_specimen
    work.sketch = draw(
        work,
        specimen.width,
        specimen.thickness,
        specimen.crack,
        load="P" if load is None else f"P_Q = {work.show(load, FORCE, 3)}",
        caption=f"{'Your' if has_sizes else 'The proposed'} {_SPECIMENS[given.specimen].lower()}",
    )
    work.plots.append(thickness_plot(given, least, specimen.least_size.value if has_sizes else None, highest.value))


def _given_specimen(given: Given, work: Worksheet) -> _Specimen:
    thickness, width, crack = given.thickness, given.width, given.crack_length
    if thickness is None and width is None:
        raise InputError(("thickness", "width"), "give at least one of these with a crack length")
    work.section("Your specimen")
    source = "standard proportions"
    if width is None:
        width = work.step("W", "Width", 2 * thickness, LENGTH, source=source)
    if thickness is None:
        thickness = work.step("B", "Thickness", width / 2, LENGTH, source=source)
    if crack is None:
        crack = work.step("a", "Crack length", width / 2, LENGTH, source=source)
    if crack >= width:
        raise InputError(
            ("crack_length", "width"), f"the crack must be shorter than the width, {work.show(width, LENGTH)}"
        )
    return _Specimen(thickness, width, crack, is_given=True)


def _proposed_specimen(work: Worksheet, needed: Real, least_crack: Real) -> _Specimen:
    work.section("The smallest specimen of standard proportions")
    size = np.maximum(needed, least_crack)
    thickness = work.step("B", "Proposed thickness", size, LENGTH, result="proposed_thickness")
    width = work.step("W", "Proposed width", 2 * thickness, LENGTH, result="proposed_width", key=True)
    crack = work.step("a", "Proposed crack length", width / 2, LENGTH, result="proposed_crack_length")
    return _Specimen(thickness, width, crack, is_given=False)


def _report_capacity(given: Given, work: Worksheet, specimen: _Specimen, length: Real) -> Real:
    formula = planning.highest_valid_toughness(
        specimen.least_size, given.yield_strength, planning.SIZE_FACTORS[given.rule]
    )
    highest = work.step(
        "K_max",
        "Highest valid toughness",
        formula,
        STRESS_INTENSITY,
        source=RULES[given.rule].source,
        result="highest_valid_toughness",
        key=specimen.is_given and specimen.has_standard_crack,
    )
    source = "Hahn and Rosenfield (1968), table 3"
    ratio = work.step("β", "Zone over thickness", length / specimen.thickness, source=source)
    work.result("regime", "State of stress at fracture", plasticity.thickness_regime(ratio))
    return highest


def _check_specimen(given: Given, work: Worksheet, specimen: _Specimen, needed: Real, least_crack: Real) -> list[str]:
    """Returns, in words, what would make the test invalid."""

    def compared(size: Real, limit: Real) -> tuple[bool, str]:
        return size >= limit * (1 - SLACK), f"{work.show(size, LENGTH)}, against at least {work.show(limit, LENGTH)}."

    sizes = (
        ("Thickness", specimen.thickness, "The specimen must be thick enough", "it is too thin"),
        ("Crack length", specimen.crack, "The crack must be long enough", "the crack is too short"),
        ("Ligament", specimen.ligament, "The ligament must be long enough", "the ligament is too short"),
    )
    faults = [
        fault for name, size, wording, fault in sizes if not work.check(name, *compared(size, needed), wording=wording)
    ]
    low, high = specimens.STANDARD_CRACK_RATIOS
    message = f"a/W is {work.show(specimen.crack / specimen.width, digits=3)}; a valid test has {low} to {high}."
    if not work.check(
        "Crack depth", specimen.has_standard_crack, message, wording="The crack must reach about half way"
    ):
        faults.append("the crack does not end near the middle of the width")
    wording = "The crack should be 50 plastic zones long"
    work.check_range(
        "Crack of 50 plastic zones", *compared(specimen.crack, least_crack), advisory=True, wording=wording
    )
    low, high = _WIDTH_RATIOS[given.specimen]
    ratio = specimen.width / specimen.thickness
    message = f"W/B is {work.show(ratio, digits=3)}; the standard is 2, and {low} to {high} is allowed."
    work.check_range(
        "Proportions", low - SLACK <= ratio <= high + SLACK, message, wording="Width over thickness must be standard"
    )
    if given.specimen == "bend" and specimen.thickness < BUCKLING_THICKNESS:
        message = f"In tests, bars buckled in the rig below about {work.show(BUCKLING_THICKNESS, LENGTH, 1)} thick."
        work.check_range("Buckling", False, message, advisory=True, wording="The bar should be too thick to buckle")
    return faults


def _why_no_load(kind: str, specimen: _Specimen, length: Real) -> str:
    if kind == "compact" and specimen.crack < specimens.SHORTEST_COMPACT_RATIO * specimen.width * (1 - SLACK):
        return f"The compact specimen's K holds from a/W = {specimens.SHORTEST_COMPACT_RATIO}"
    if min(specimen.crack, specimen.ligament) < length:
        return "The crack or the ligament is shorter than (K/σy)², so the specimen yields about as soon as it cracks"
    return ""


def _load(kind: str, k: Real, specimen: _Specimen, span: Real, factor: Real) -> Real:
    if kind == "bend":
        return planning.bend_load(k, span, specimen.thickness, specimen.width, factor)
    return planning.compact_load(k, specimen.thickness, specimen.width, factor)


def _factor(kind: str, x: Real) -> Real:
    return specimens.bend_factor(x) if kind == "bend" else specimens.compact_factor(x)


def _report_loads(given: Given, work: Worksheet, specimen: _Specimen, length: Real) -> Real:
    kind, source = given.specimen, "after ASTM E399"
    if reason := _why_no_load(kind, specimen, length):
        work.check_range(
            "Load to expect",
            False,
            f"{reason}: no load is given.",
            advisory=True,
            wording="A load can be predicted only for an elastic test",
        )
        return None
    work.section("Loads")
    x = work.step("x", "Crack length over width", specimen.crack / specimen.width)
    factor = work.step("f", "Geometry factor", _factor(kind, x), source=source)
    span = None
    if kind == "bend":
        span = work.step("S", "Span", planning.BEND_SPAN * specimen.width, LENGTH, result="span")
    formula = _load(kind, given.toughness, specimen, span, factor)
    load = work.step("P_Q", "Load to expect", formula, FORCE, source=source, result="expected_load", key=True)
    early, last = planning.PRECRACK_FRACTIONS
    label = "Highest pre-cracking load, last stage"
    work.step("P_f", label, last * load, FORCE, source=f"{source}, recalled", result="precrack_load")
    work.assume(
        f"While pre-cracking, K may reach {early} of the toughness, and {last} in the last stage. If the toughness "
        "turns out lower than expected, so do these limits: pre-crack for the lowest toughness that you think likely."
    )
    return load


def _conclude(
    given: Given, work: Worksheet, specimen: _Specimen, needed: Real, highest: Real, faults: list[str]
) -> None:
    kind, rule = _SPECIMENS[given.specimen].lower(), RULES[given.rule].name
    limit = work.show(highest, STRESS_INTENSITY)
    need = f"thickness, crack and ligament each need {work.show(needed, LENGTH)} by the {rule} rule"
    if not specimen.is_given:
        size = f"{work.show(specimen.thickness, LENGTH)} thick and {work.show(specimen.width, LENGTH)} wide"
        work.conclude(
            f"At {work.show(given.toughness, STRESS_INTENSITY)}, {need}. The smallest standard {kind} whose crack "
            f"is also 50 plastic zones long is {size}; round up."
        )
        return
    verdict = work.judge()
    if verdict == "acceptable":
        work.conclude(f"This {kind} is large enough, up to a toughness of {limit}: {need}.")
        work.doubt("left-out", "the load record and the crack front, which a valid test must also pass.")
    elif verdict == "not-assessable":
        work.conclude(
            f"This {kind} is large enough, up to a toughness of {limit}, but its proportions are not standard."
        )
    else:
        serves = f" Its size serves up to {limit}." if specimen.has_standard_crack else ""
        work.conclude(f"This {kind} would not be valid: {'; '.join(faults)}. The {need}.{serves}")


def _proportions(given: Given, specimen: _Specimen, length: Real) -> ResultTable:
    width = specimen.width.value
    span = planning.BEND_SPAN * width

    def load(kind: str) -> float | None:
        if _why_no_load(kind, specimen, length):
            return None
        factor = _factor(kind, specimen.crack.value / width)
        return float(_load(kind, given.toughness.value, specimen, span, factor).value)

    compact = (planning.COMPACT_LENGTH, planning.COMPACT_HEIGHT, planning.COMPACT_HOLE_SPACING)
    rows = (
        ("Bend bar", planning.BEND_LENGTH * width, width, span, None, load("bend")),
        ("Compact", *(part * width for part in compact), planning.COMPACT_HOLE_DIAMETER * width, load("compact")),
    )
    sizes = (Column(label, LENGTH) for label in ("Length", "Height", "Span or pin spacing", "Holes"))
    return ResultTable(
        "Both specimens, at this thickness, width and crack length",
        (Column("Specimen"), *sizes, Column("Load to expect", FORCE)),
        rows,
        "Bend bar: at least 4.2 W long. Compact: 1.25 W by 1.2 W, with holes of 0.25 W that are 0.55 W apart.",
    )


CALCULATOR = Calculator(
    "specimen-size",
    "Specimen size",
    summary="How large a toughness specimen must be, the load it will take, and whether a given one would be valid.",
    inputs=INPUTS,
    compute=compute,
    examples=(
        Example("A bend bar of A354", {"specimen": "bend", "thickness": 15, "width": 30, "crack_length": 15}, "A354"),
        Example("The smallest compact specimen of alloy 224", {"specimen": "compact", "rule": "bs"}, "224"),
        Example(
            "A tough steel in too small a specimen",
            {"toughness": 120, "yield_strength": 700, "youngs_modulus": 207, "specimen": "compact", "thickness": 50},
        ),
    ),
)
