"""potential-drop: crack length from the voltage across a crack, for one reading or a record."""

from dataclasses import replace
from math import inf

import numpy as np

from calculators.laboratory import specimen
from calculators.laboratory.potential_drop.curves import (
    DEEPEST_RATIO,
    VOLTAGE_HEADER,
    Johnson,
    Measured,
    johnson_curve,
    measured_curve,
)
from calculators.laboratory.potential_drop.sketch import probe_sketch
from calculators.mechanics.signals import block_means, noise_of, without_spikes
from calculators.mechanics.terms import Real, value_of
from calculators.record_columns import CYCLE_COUNT, WORKSHEET, column_input, matches, open_source, unit_input
from calculators.references import HOLDEN
from calculators.sheet import (
    Axis,
    Calculator,
    Choice,
    Column,
    Example,
    Given,
    InputError,
    Number,
    Plot,
    ResultTable,
    Series,
    Table,
    Worksheet,
)
from calculators.sheet.attachment import has_large_file
from calculators.sheet.units import LENGTH, VOLTAGE
from calculators.shipped import EXAMPLES

MOST_ROWS = 200

_RECORD, _CALIBRATION = "A record, in place of one reading", "A measured calibration, in place of Johnson's"

INPUTS = (
    Choice(
        "crack",
        "Crack",
        {"edge": "At an edge", "centre": "In the middle of a panel"},
        default="edge",
        help="Bend bars and compact specimens have an edge crack. Of a centre crack, lengths are half lengths.",
    ),
    replace(specimen.WIDTH, help="The full width; of a compact specimen, from the load line."),
    replace(
        specimen.CRACK_LENGTH,
        name="initial_crack_length",
        label="Initial crack length",
        symbol="a_0",
        help="When the reference voltage was read; of a centre crack, the half length.",
    ),
    replace(
        specimen.WIDTH,
        name="probe_spacing",
        label="Probe spacing",
        symbol="d",
        optional=True,
        help="The full distance between the two probes, across the crack. Johnson's equation needs it.",
    ),
    Number(
        "voltage_ratio",
        "Voltage ratio V/V0",
        "r",
        at_least=0.01,
        at_most=1000,
        optional=True,
        of_file="record",
        section="One reading",
        help="The voltage over that at the initial crack length.",
    ),
    Table(
        "record", "Record", optional=True, section=_RECORD, help="A column of potential, with cycles or time if any."
    ),
    Number(
        "reference_voltage",
        "Reference voltage",
        "V_0",
        VOLTAGE,
        at_least=-inf,
        optional=True,
        section=_RECORD,
        of_file="record",
        help="At the initial crack length. Without it the start of the record is used.",
    ),
    replace(WORKSHEET, section=_RECORD),
    column_input("potential_column", "Potential", "record", _RECORD, "The column of the potential."),
    unit_input("voltage_unit", "Unit of potential", ("V", "mV", "µV"), _RECORD),
    Table(
        "calibration",
        "Calibration",
        optional=True,
        section=_CALIBRATION,
        help="Crack length or a/W against the voltage, or a ratio of it. Holden advises one for notches.",
    ),
    column_input("calibration_length", "Crack length", "calibration", _CALIBRATION, "The column of a or a/W."),
    column_input("calibration_voltage", "Voltage", "calibration", _CALIBRATION, "The column of the voltage."),
)


def compute(given: Given, work: Worksheet) -> None:
    work.cite(HOLDEN)
    work.assume("The current and the temperature are steady, and the faces of the crack do not touch.")
    work.section("Calibration")
    width = given.width if given.crack == "edge" else work.step("W_h", "Half width", given.width / 2, LENGTH)
    specimen.refuse_long_crack(work, "initial_crack_length", given.initial_crack_length, width)
    curve = johnson_curve(given, work, width) if given.calibration is None else measured_curve(given, work, width.value)
    work.section("Crack length")
    is_single = given.one_of("voltage_ratio", "record") == "voltage_ratio"
    ratio = given.voltage_ratio if is_single else _reduce_record(given, work, curve)
    low, high = (curve.voltage_ratio(limit) for limit in curve.limits)
    if isinstance(curve, Johnson) and ratio <= low * (1 + 1e-9):
        reason = f"V/V0 is {work.show(ratio)}, but even with no crack it would be {work.show(low)}"
        raise InputError("voltage_ratio" if is_single else "record", reason)
    reach = "the calibration covers" if given.calibration else f"from no crack to {DEEPEST_RATIO} of the width it is"
    message = f"V/V0 is {work.show(ratio)}; {reach} {work.show(low)} to {work.show(high)}."
    length = None
    if work.check_range(
        "Within the calibration",
        specimen.within(ratio, (low, high)),
        message,
        wording="The reading must lie within the calibration",
    ):
        length = _report(given, work, curve, ratio, width)
    else:
        work.conclude(f"No crack length is given: a voltage ratio of {work.show(ratio)} is outside the calibration.")
    work.plots.append(_calibration_plot(given, curve, ratio.value, value_of(length)))
    work.sketch = probe_sketch(given, work, value_of(length))


def _reduce_record(given: Given, work: Worksheet, curve: Johnson | Measured) -> Real:
    """Tabulates and plots the record, and gives its last voltage ratio."""
    source = open_source(given, work, "record", VOLTAGE_HEADER)
    column = source.find("potential_column", VOLTAGE_HEADER, "the potential")
    clock = next(iter(source.matching(CYCLE_COUNT) or source.matching(r"time|zeit")), None)
    clock = clock if clock and clock.is_numeric else None
    is_ratio = given.reference_voltage is None and matches(column, r"\b[uv] [uv] ?0\b|ratio|normali")
    voltages = column.numbers if given.reference_voltage is None else source.in_si(column, VOLTAGE, "voltage_unit")
    rows = source.complete_rows((column, voltages), *([(clock, clock.numbers)] if clock else []))
    if len(rows) < 2:
        raise InputError("record", "needs at least two readings")
    if clock and clock.numbers[rows[-1]] < clock.numbers[rows[0]]:  # the newest row first
        rows = rows[::-1]
    if given.reference_voltage is None and not is_ratio and rows.min() > 0:
        raise InputError(("record", "reference_voltage"), "the first reading, which is the reference, is missing")
    voltages, spikes = without_spikes(voltages[rows])
    if spikes:
        work.assume(f"{spikes} single readings that stand far off both their neighbours are left out.")
    # As many readings are averaged at each end as the noise, and not the growth, makes differ.
    step = abs(voltages[-1] - voltages[0]) / len(voltages)
    ends = int(np.clip(noise_of(voltages) / step if step else 1, 1, len(voltages) // 50 + 1))
    reference = 1.0 if is_ratio else value_of(given.reference_voltage)
    if reference is None:
        reference = voltages[:ends].mean()
        work.assume("The record starts at the initial crack length, and its potential is the whole, not backed off.")
    if not reference or not 0.01 < voltages[-ends:].mean() / reference < 1000:
        reason = "the potential does not start from a reference of its own size and sign; was it backed off to zero?"
        raise InputError(("record", "reference_voltage"), reason)
    ratios = voltages / reference
    along = rows + 1.0 if clock is None else clock.numbers[rows]
    axis = Axis("Reading" if clock is None else clock.title)
    _show_record(work, curve, axis, along, ratios)
    last = ratios[-ends:].mean()
    if ratios.max() - last > 0.02 * last + 8 * noise_of(ratios):
        message = f"V/V0 reaches {work.show(ratios.max())} and falls back to {work.show(last)}: the crack cannot heal."
        work.check_range("Rising potential", False, message, wording="The potential must not fall")
    source_words = "the last reading" if ends == 1 else f"the mean of the last {ends} readings"
    return work.found("r", "Voltage ratio at the end", last, source=source_words, result="voltage_ratio")


def _show_record(work: Worksheet, curve: Johnson | Measured, axis: Axis, along: Real, ratios: Real) -> None:
    low, high = (curve.voltage_ratio(limit) for limit in curve.limits)

    def lengths(values: Real) -> Real:
        return np.where((values >= low * (1 - 1e-9)) & (values <= high * (1 + 1e-9)), curve.length(values), np.nan)

    size = -(-len(ratios) // 4000)
    drawn = Series("", block_means(along, size), lengths(block_means(ratios, size)), "main")
    work.plots.append(Plot("Crack length through the record", axis, Axis("Crack length", LENGTH), (drawn,)))
    size = -(-len(ratios) // MOST_ROWS)
    along, ratios = block_means(along, size), block_means(ratios, size)
    columns = Column(axis.label), Column("V/V0"), Column("Crack length", LENGTH)
    note = f"Each row is the mean of {size} readings." if size > 1 else ""
    work.tables.append(
        ResultTable("The record", columns, np.column_stack([along, ratios, lengths(ratios)]).tolist(), note)
    )


def _report(given: Given, work: Worksheet, curve: Johnson | Measured, ratio: Real, width: Real) -> Real:
    label = "Crack length" if given.crack == "edge" else "Half length"
    length = work.step("a", label, curve.formula(work, ratio), LENGTH, result="crack_length", key=True)
    if abs(ratio - 1) < 1e-12:
        growth = work.found("Δa", "Growth", 0.0, LENGTH, source="an unchanged voltage", result="growth", key=True)
    else:
        growth = work.step("Δa", "Growth", length - given.initial_crack_length, LENGTH, result="growth", key=True)
    work.step("x", "Crack ratio", length / width, result="crack_ratio")
    message = f"V/V0 is {work.show(ratio)}. Below 1 it shows drift or faces that touch, not a shorter crack."
    if work.check_range(
        "Not below the reference", ratio >= 1 - 1e-12, message, wording="The voltage must not be below the reference"
    ):
        work.conclude(
            f"The {label.lower()} is {work.show(length, LENGTH)}: it has grown by {work.show(growth, LENGTH)}."
        )
    else:
        work.conclude(f"The voltage is below its reference, so {work.show(length, LENGTH)} is only an apparent length.")
    return length


def _calibration_plot(given: Given, curve: Johnson | Measured, ratio: float, length: float | None) -> Plot:
    lengths, initial = np.linspace(*curve.limits, 120), given.initial_crack_length.value
    series = [
        Series(curve.name, curve.voltage_ratio(lengths), lengths, "main"),
        Series("Initial", [1], [initial], "points"),
    ]
    if length is not None:
        series.append(Series("This reading", [ratio], [length], "case"))
    return Plot("Crack length against voltage", Axis("V/V0"), Axis("Crack length", LENGTH), tuple(series))


_BAR = {"width": 50, "initial_crack_length": 25}

CALCULATOR = Calculator(
    "potential-drop",
    "Potential drop",
    summary="Crack length from the voltage across a crack, by Johnson's equation or a measured calibration.",
    inputs=INPUTS,
    compute=compute,
    is_slow=lambda given: has_large_file(given.record) or has_large_file(given.calibration),
    examples=(
        Example("One reading on a bend bar", {**_BAR, "probe_spacing": 10, "voltage_ratio": 1.25}),
        Example("A made-up fatigue record", {**_BAR, "probe_spacing": 10, "record": EXAMPLES / "potential-record.csv"}),
        Example(
            "A made-up calibration",
            {**_BAR, "voltage_ratio": 1.25, "calibration": EXAMPLES / "potential-calibration.csv"},
        ),
    ),
)
