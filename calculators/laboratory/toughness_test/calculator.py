"""toughness-test: from a test's loads or its record to K, J and CTOD, and whether they are valid."""

import numpy as np

from calculators.laboratory.specimen import Piece, check_calibration, piece_of, refuse_long_crack
from calculators.laboratory.toughness_test import rules as rules
from calculators.laboratory.toughness_test.channels import read_channels
from calculators.laboratory.toughness_test.inputs import INPUTS, TYPED_READINGS
from calculators.laboratory.toughness_test.readings import Readings, typed_readings
from calculators.laboratory.toughness_test.record import record_readings
from calculators.laboratory.toughness_test.values import Evaluation, Value
from calculators.mechanics.specimens import STANDARD_CRACK_RATIOS
from calculators.mechanics.terms import Real, value_of
from calculators.references import HOLDEN, after
from calculators.sheet import (
    Axis,
    Calculator,
    Column,
    Example,
    Given,
    Guide,
    InputError,
    Plot,
    ResultTable,
    Series,
    Worksheet,
)
from calculators.sheet.attachment import has_large_file
from calculators.sheet.units import ENERGY_PER_AREA, LENGTH, STRESS_INTENSITY
from calculators.shipped import EXAMPLES
from calculators.specimen_sketches import bend_bar, compact_specimen


def compute(given: Given, work: Worksheet) -> None:
    work.cite(after("ASTM E399"), HOLDEN)
    work.assume("The crack is sharp, and the load is applied slowly at the temperature of service.")
    refuse_long_crack(work, "crack_length", given.crack_length, given.width)
    work.section("Specimen")
    piece = piece_of(given, work, given.thickness, given.net_thickness)
    ratio = work.step("x", "Crack ratio a/W", given.crack_length / given.width, result="crack_ratio")
    ligament = work.step("b", "Ligament", given.width - given.crack_length, LENGTH)
    sizes = given.width, given.thickness, given.crack_length
    work.sketch = bend_bar(work, *sizes, piece.span) if piece.kind == "bend" else compact_specimen(work, *sizes)
    readings = _readings(given, work)
    rules.check_crack_ratio(work, ratio)
    if not check_calibration(work, piece, ratio):
        work.result("valid", "Valid as KIc", False, key=True)
        work.conclude("No toughness is given: the formula for K does not hold for these proportions.")
        return
    work.section("Stress intensity")
    factor = work.step("f", "Geometry factor", piece.factor(ratio), source="after ASTM E399")
    test = Evaluation(given, work, piece, readings, ratio, ligament, factor)
    _compare(work, test.values())
    _conclude(work, test, rules.apply_rules(test))
    if given.record is None:
        work.plots.append(_calibration_plot(piece, ratio, readings))


def _readings(given: Given, work: Worksheet) -> Readings:
    if given.record is None:
        return typed_readings(given, work)
    if typed := tuple(declared.name for declared in TYPED_READINGS if getattr(given, declared.name) is not None):
        raise InputError((*typed, "record"), "a record gives this reading itself; clear one or the other")
    return record_readings(given, work, read_channels(given, work))


def _compare(work: Worksheet, values: list[Value]) -> None:
    columns = (
        *(Column("Method"), Column("K", STRESS_INTENSITY), Column("J", ENERGY_PER_AREA)),
        *(Column("CTOD", LENGTH), Column("Remark")),
    )
    rows = [(value.method, *map(value_of, (value.k, value.j, value.ctod)), value.remark) for value in values]
    note = "The last five are Holden's. All but the two secant values are at initiation."
    work.tables.append(ResultTable("The methods side by side", columns, rows, note))
    with_k = [value for value in values if value.k is not None]
    if len(with_k) > 2:
        bars = Series("", np.arange(len(with_k)), [value.k.value for value in with_k], "bars")
        axes = Axis("Method", categories=tuple(value.method for value in with_k)), Axis("K", STRESS_INTENSITY, low=0)
        work.plots.append(Plot("Toughness by each method", *axes, (bars,)))


def _conclude(work: Worksheet, test: Evaluation, unjudged: dict[str, str]) -> None:
    broken = [check.name.lower() for check in work.checks if check.status != "pass" and not check.advisory]
    work.result("valid", "Valid as KIc", not broken, key=True)
    if unjudged:
        work.result("not_judged", "Rules not judged", ", ".join(unjudged).lower())
        work.tables.append(
            ResultTable("Rules not judged", (Column("Rule"), Column("It needs")), list(unjudged.items()))
        )
    if test.kq is None:
        k = work.results["k_initiation"].text()
        work.conclude(f"K at initiation is {k}. Without a secant load it cannot be judged as a KIc.")
        return
    start = f"KQ is {work.show(test.kq, STRESS_INTENSITY)}"
    if broken:
        work.conclude(f"{start}. It is not a valid KIc; the rules not met are: {', '.join(broken)}.")
    elif unjudged:
        work.conclude(
            f"{start}, a valid KIc by the rules that can be judged. Not judged: {', '.join(unjudged).lower()}."
        )
    else:
        work.conclude(f"{start}, a valid KIc by every rule listed.")


def _calibration_plot(piece: Piece, ratio: Real, readings: Readings) -> Plot:
    load = (readings.initiation_load if readings.secant_load is None else readings.secant_load).value
    x, plain = ratio.value, piece.plain()
    ratios = np.linspace(min(x, 0.3), max(x, 0.7), 60)
    series = (
        Series("At this load", ratios, plain.stress_intensity(load, plain.factor(ratios)), "main"),
        Series("This test", [x], [plain.stress_intensity(load, plain.factor(x))], "case"),
    )
    guides = tuple(Guide(f"a/W = {limit}", "x", limit) for limit in STANDARD_CRACK_RATIOS)
    return Plot(
        "How K depends on the crack length", Axis("a/W"), Axis("K", STRESS_INTENSITY, low=0), series, guides=guides
    )


_BAR = {
    "specimen": "bend",
    "width": 50,
    "thickness": 25,
    "crack_length": 25,
    "yield_strength": 500,
    "youngs_modulus": 72,
}

CALCULATOR = Calculator(
    "toughness-test",
    "Toughness test",
    summary="K, J and CTOD from a bend or compact test, typed or from the machine's record, with the validity rules.",
    inputs=INPUTS,
    compute=compute,
    is_slow=lambda given: has_large_file(given.record),
    examples=(
        Example("A made-up record with a toe", {**_BAR, "record": EXAMPLES / "record-smooth.csv"}),
        Example("A made-up record with a pop-in", {**_BAR, "record": EXAMPLES / "record-pop-in.csv"}),
        Example("A made-up record with travel and potential", {**_BAR, "record": EXAMPLES / "record-potential.csv"}),
        Example(
            "Holden's specimen 508A, typed",
            {
                **{"specimen": "bend", "width": 25.02, "thickness": 11.96, "crack_length": 12.24},
                **{"secant_load": 1.33, "max_load": 1.67, "yield_strength": 190},
            },
        ),
        Example(
            "Made-up chart readings for all five methods",
            {
                **_BAR,
                **{"secant_load": 18, "initiation_load": 19, "max_load": 19.5, "knife_edge_height": 2},
                **{"opening": 0.5, "plastic_opening": 0.1, "energy": 8.2, "travel_compliance": 0.031},
            },
        ),
        Example("A compact specimen, typed", {**_BAR, "specimen": "compact", "secant_load": 20, "max_load": 21}),
    ),
)
