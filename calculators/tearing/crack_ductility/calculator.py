"""crack-ductility: how steeply the load falls in fully plastic tearing, and the stiffness that keeps it stable."""

import math

from calculators.mechanics import ductile_growth
from calculators.mechanics.terms import Real
from calculators.references import KARDOMATEAS
from calculators.sheet import (
    Arrow,
    Axis,
    Calculator,
    Column,
    Given,
    Label,
    Measure,
    Plot,
    ResultTable,
    Series,
    Shape,
    Sketch,
    Worksheet,
)
from calculators.sheet.attachment import has_large_file
from calculators.sheet.units import COMPLIANCE, FORCE, LENGTH, STIFFNESS
from calculators.tearing.alloys import TEARING
from calculators.tearing.band_growth import report_band_growth
from calculators.tearing.crack_ductility.inputs import EXAMPLES, INPUTS
from calculators.tearing.crack_ductility.record import Measured, measure_record
from calculators.tearing.shared_inputs import SHEAR_BANDS

TESTED_LOAD_FACTORS = (0.88, 1.29)
TESTED_DUCTILITIES = (0.072, 0.345)


def compute(given: Given, work: Worksheet) -> None:
    work.cite(KARDOMATEAS)
    work.assume(
        "The ligament is fully plastic, in tension and in plane strain, and the load falls in proportion to what is "
        "left of it. The ductility belongs to its configuration: asymmetry cut it by up to 3.4 times.",
        "This is a research model, from small bars of six alloys (Kardomateas, 1985). With 0.008 mm/kN in bar, "
        "fixings and machine, the low-hardening alloys were briefly unstable. "
        "A threefold ligament lowered the ductility by 4 %.",
    )
    measure = {"value": _typed, "record": measure_record, "opening-angle": _from_flanks}[given.ductility_from]
    measured = measure(given, work)
    ductility, max_load, _ = measured
    low, high = TESTED_DUCTILITIES
    message = f"The ductility is {work.show(ductility)}; the source's six alloys gave {low} to {high}."
    work.check_range(
        "Like the tests",
        low <= ductility <= high,
        message,
        advisory=True,
        wording="The case should be like the source's tests",
    )
    _report_strength(given, work, measured)
    stability = _report_stability(given, work, measured)
    report_band_growth(given, work, ductility)
    work.conclude(f"The crack ductility is {work.show(ductility, digits=3)}. {stability}")
    work.sketch = _sketch(given, work, max_load)
    _compare_with_alloys(work, ductility.value)


def _source(equation: int) -> str:
    return f"Kardomateas (1985), ch. 3, eq {equation}"


def _typed(given: Given, work: Worksheet) -> Measured:
    work.result("crack_ductility", "Crack ductility", given.crack_ductility, symbol="D_g", key=True)
    return Measured(given.crack_ductility, given.max_load, is_resolved=True)


def _from_flanks(given: Given, work: Worksheet) -> Measured:
    work.section("Ductility from the flanks")
    direction = 0 if given.crack_direction is None else given.crack_direction
    formula = ductile_growth.ductility_from_opening(given.opening_angle, direction)
    is_safe = SHEAR_BANDS[given.configuration] == 1
    ductility = work.step("D_g", "Crack ductility", formula, source=_source(4), result="crack_ductility", key=is_safe)
    message = (
        "For the source's six alloys, this estimate is 0.4 to 0.8 of the measured ductility if asymmetric, and "
        "1.4 to 2.1 times it, which is unsafe, if symmetric. Use a load record where you can."
    )
    work.check_range(
        "Estimate from the flanks", is_safe, message, wording="The flanks give a safe estimate only for one shear band"
    )
    return Measured(ductility, given.max_load, is_resolved=is_safe)


def _report_strength(given: Given, work: Worksheet, measured: Measured) -> None:
    ductility, max_load, is_resolved = measured
    if given.tensile_strength is None:
        return
    work.section("Tearing modulus and load factor")
    if given.youngs_modulus is not None:
        bands = SHEAR_BANDS[given.configuration]
        formula = ductile_growth.tearing_modulus(ductility, given.youngs_modulus, given.tensile_strength, bands)
        source = _source({1: 8, 2: 9}[bands])
        work.step("T", "Tearing modulus T*", formula, source=source, result="tearing_modulus", key=is_resolved)
    if given.thickness is None:
        return
    formula = ductile_growth.nominal_load(given.ligament, given.thickness, given.tensile_strength)
    nominal = work.step("P_nom", "Nominal load", formula, FORCE, source=_source(11), result="nominal_load")
    if max_load is not None:
        factor = work.step("F_L", "Load factor", max_load / nominal, source=_source(12), result="load_factor")
        low, high = TESTED_LOAD_FACTORS
        message = f"The load factor is {work.show(factor, digits=3)}; the source's tests gave {low} to {high}."
        if factor < low:
            message += " The ligament may not be fully plastic, or this may not be its greatest load."
        work.check_range("Fully plastic", low <= factor <= high, message, wording="The ligament must be fully plastic")


def _report_stability(given: Given, work: Worksheet, measured: Measured) -> str:
    """Returns the sentence on it for the conclusion."""
    ductility, max_load, is_resolved = measured
    compliance = given.surrounding_compliance
    if max_load is None:
        if compliance is not None:
            given.require("max_load", why="with a surrounding compliance, to judge stability")
        return "Give the greatest load to find the stiffness that keeps tearing stable."
    work.section("Stability")
    formula = ductile_growth.allowable_compliance(ductility, given.ligament, max_load)
    allowed = work.step(
        "C_all",
        "Allowable compliance",
        formula,
        COMPLIANCE,
        source=_source(5),
        result="allowable_compliance",
        key=is_resolved,
    )
    work.step("k_min", "Least stiffness for stable tearing", 1 / allowed, STIFFNESS, result="least_stiffness")
    work.assume("The surroundings are all that is elastic and in series with the ligament, the part itself included.")
    limit = work.show(allowed, COMPLIANCE)
    if not is_resolved and (compliance is None or compliance < allowed):
        return f"It may be too high, so a compliance below {limit} does not show that tearing is stable."
    is_in_range = all(check.advisory or check.status == "pass" for check in work.checks)
    model = "By this research model" + ("" if is_in_range else ", used outside its range")
    if compliance is None:
        return f"{model}, tearing is stable while the surroundings' compliance is below {limit}."
    comparison = f"surroundings' compliance is {work.show(compliance, COMPLIANCE)}, against a limit of {limit}."
    is_stable = work.check(
        "Stable tearing",
        compliance < allowed,
        f"The {comparison}",
        wording="The surroundings must be stiff enough for stable tearing",
    )
    work.result("stable", "Tearing is stable", is_stable)
    return f"{model}, tearing is {'stable' if is_stable else 'unstable'}: the {comparison}"


def _sketch(given: Given, work: Worksheet, max_load: Real) -> Sketch:
    """The bar lies along the page, with its ligament as the unit of length."""
    top, spread = 1.7, 0.05
    upper_edge = [(2.4, top), (0.3, top), (0, 1.3), (-0.3, top), (-2.4, top)]
    is_symmetric = SHEAR_BANDS[given.configuration] == 2
    back_face = [(-2.4, 0), (2.4, 0)] if is_symmetric else [(-2.4, -0.7), (0, -0.7), (0, 0), (2.4, 0)]
    load = "P" if max_load is None else work.show(max_load, FORCE)
    parts: list[Shape | Measure | Arrow | Label] = [Shape([*back_face, *upper_edge])]
    for side in (1, -1) if is_symmetric else (1,):
        ends = [(side * math.tan(math.pi / 4 + turn), 0) for turn in (-spread, spread)]
        parts.append(Shape([(0, 1), *ends], "zone"))
    parts += [
        Shape([(0, 1.3), (0, 1)], "crack"),
        Shape([(0, 1), (2.4, 1)], "dashed"),
        Measure((2.4, 1), (2.4, 0), f"l_0 = {work.show(given.ligament, LENGTH)}", "ligament", 8),
        Arrow((-1.7, 1.2), (-2.9, 1.2)),
        Arrow((1.7, 1.35), (2.9, 1.35)),
        Label((-2.9, 0.9), load, "max_load"),
    ]
    front = "" if given.thickness is None else f"; the front is {work.show(given.thickness, LENGTH)} long"
    return Sketch(parts, f"{'Two shear bands' if is_symmetric else 'One shear band, beside a shoulder'}{front}")


def _compare_with_alloys(work: Worksheet, ductility: float) -> None:
    places = list(range(len(TEARING)))
    asymmetric, symmetric = zip(*(tearing.ductilities for tearing in TEARING.values()), strict=True)
    series = (
        Series("Asymmetric", places, asymmetric, "bars"),
        Series("Symmetric", places, symmetric, "bars"),
        Series("This case", [len(places)], [ductility], "case"),
    )
    alloys = Axis("", categories=(*TEARING, "This case"), low=-0.6, high=len(places) + 0.6)
    note = "In each pair the asymmetric bar is on the left."
    work.plots.append(Plot("Beside the six alloys", alloys, Axis("Crack ductility", low=0), series, note=note))
    labels = [f"{name}, {kind}" for name in ("Ductility", "T*", "Load factor") for kind in ("asym.", "sym.")]
    rows = [(name, *test.ductilities, *test.tearing_modulus, *test.load_factor) for name, test in TEARING.items()]
    note = (
        "Kardomateas (1985), ch. 3, table 3, for a 2.54 mm ligament. The symmetric ductilities are recovered from T*. "
        "The printed T* of the last three alloys is 14-20 % below what their tensile strengths give."
    )
    work.tables.append(ResultTable("The six alloys", tuple(map(Column, ("Alloy", *labels))), rows, note))


CALCULATOR = Calculator(
    "crack-ductility",
    "Crack ductility",
    summary="The ductility of fully plastic tearing, its tearing modulus, and the stiffness that keeps it stable.",
    inputs=INPUTS,
    compute=compute,
    examples=EXAMPLES,
    is_slow=lambda given: has_large_file(given.record) or given.fracture_strain is not None,
)
