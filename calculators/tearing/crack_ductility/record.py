"""The crack ductility of a load record."""

from typing import NamedTuple

import numpy as np

from calculators.mechanics import ductile_growth
from calculators.mechanics.falling_load import Stretch, steepest_stretch
from calculators.mechanics.load_records import fit_elastic_line
from calculators.mechanics.signals import block_means, noise_of, without_spikes
from calculators.mechanics.terms import Real
from calculators.record_columns import Source, has_unit, open_source
from calculators.sheet import Axis, Given, InputError, Plot, Series, Worksheet
from calculators.sheet.numbers import quoted
from calculators.sheet.units import COMPLIANCE, FORCE, LENGTH, PERCENT, Dimension
from calculators.tables import DataColumn

LEAST_READINGS = 6
LARGEST_STEP = 1 / 3  # of the fall over which a slope is taken
MOST_RISING_READINGS = 2000

_LOAD = r"\b(load|force)\b(?! (line|point))|kraft\b|^[pf]$"
_EXTENSION = r"extens|elongation|\bdisp|travel|stroke|cross ?head|position|weg\b|^u$"


class Measured(NamedTuple):
    ductility: Real
    max_load: Real
    is_resolved: bool  # otherwise the true ductility may be lower


def measure_record(given: Given, work: Worksheet) -> Measured:
    load, extension = _read(given, work)
    work.section("Ductility from the record")
    max_load = work.found("P_max", "Greatest load", load.max(), FORCE, source="from the record", result="max_load")
    stretch = _steepest(given, work, load, extension)
    compliance, origin = _elastic_line(given, work, load, extension)
    source = "from the record"
    upper = work.found("P_1", "Load at the start of the steepest fall", stretch.upper_load, FORCE, source=source)
    lower = work.found("P_2", "Load at its end", stretch.lower_load, FORCE, source=source)
    moved = work.found("Δu", "Extension during it", stretch.end - stretch.start, LENGTH, source=source)
    formula = ductile_growth.extension_rate(moved, upper - lower, max_load, given.ligament)
    source = "Kardomateas (1985), ch. 3, eq"
    rate = work.step("D_ext", "Least extension rate", formula, source=f"{source} 10", result="extension_rate")
    formula = ductile_growth.crack_ductility(rate, compliance, max_load, given.ligament)
    if formula <= 0:
        raise InputError(("record", "load_drop"), "the load falls with no extension at all, so there is no ductility")
    ductility = work.step("D_g", "Crack ductility", formula, source=f"{source} 2-3", result="crack_ductility", key=True)
    if origin is not None:
        start = work.found("u_1", "Extension at P1, from no load", stretch.start - origin, LENGTH, source="the record")
        formula = start - (max_load - upper) * moved / (upper - lower) - compliance * max_load
        label = "Idealised initiation displacement"
        work.step(
            "u_I", label, formula, LENGTH, source="Kardomateas (1985), ch. 3, fig. 4", result="idealised_initiation"
        )
    work.plots.append(_plot(load, extension, stretch, compliance.value, origin))
    return Measured(ductility, max_load, _check_stretch(work, stretch, given.breakthrough_load * max_load))


def _read(given: Given, work: Worksheet) -> tuple[Real, Real]:
    """Both positive in tension, whatever their signs in the file."""
    source = open_source(given, work, "record", _LOAD)
    columns = (
        _column(source, "load_column", _LOAD, FORCE, "the load"),
        _column(source, "displacement_column", _EXTENSION, LENGTH, "the extension"),
    )
    if columns[0].position == columns[1].position:
        raise InputError(("load_column", "displacement_column"), "one column cannot be both")
    signals = source.in_si(columns[0], FORCE, "load_unit"), source.in_si(columns[1], LENGTH, "length_unit")
    rows = source.complete_rows(*zip(columns, signals, strict=True))
    if len(rows) < LEAST_READINGS:
        raise InputError("record", f"has {len(rows)} complete rows; at least {LEAST_READINGS} are needed")
    work.assume(
        f"The load is {quoted(columns[0].title)}, taken to read zero at no load; the extension is "
        f"{quoted(columns[1].title)}. Unloadings after the greatest load are left out."
    )
    (load, load_spikes), (extension, extension_spikes) = (without_spikes(signal[rows]) for signal in signals)
    if spikes := load_spikes + extension_spikes:
        work.assume(f"Single readings that stand far off both their neighbours are left out: {spikes} in all.")
    load = load if load.max() >= -load.min() else -load
    if np.ptp(load) <= 10 * noise_of(load):
        raise InputError(("record", "load_column"), "the load does not rise above its noise; check the column")
    peak = int(np.argmax(load))
    travel = extension[peak] - extension[0] if peak else extension[-1] - extension[0]
    return load, extension if travel >= 0 else -extension


def _column(source: Source, choice: str, pattern: str, dimension: Dimension, what: str) -> DataColumn:
    named = source.matching(pattern)
    in_unit = [column for column in source.table.columns if has_unit(column, dimension)]
    likely = [column for column in named if column in in_unit] or named or in_unit
    return source.chosen(choice) or source.only(choice, likely, what)


def _steepest(given: Given, work: Worksheet, load: Real, extension: Real) -> Stretch:
    drop, lowest = given.load_drop.value, given.breakthrough_load.value
    if drop + lowest >= 1:
        raise InputError(("load_drop", "breakthrough_load"), "must add up to less than 1, the greatest load")
    stretch = steepest_stretch(load, extension, drop * load.max(), lowest * load.max())
    if stretch is None:
        reason = f"the load must fall by {work.show(drop, PERCENT)} after its peak while the extension still grows"
        raise InputError(("record", "load_drop"), reason)
    return stretch


def _elastic_line(given: Given, work: Worksheet, load: Real, extension: Real) -> tuple[Real, float | None]:
    """The gauge's compliance and, if it was fitted, the extension at no load."""
    if given.gauge_compliance is not None:
        return given.gauge_compliance, None
    rising = slice(int(np.argmax(load)) + 1)
    size = -(-rising.stop // MOST_RISING_READINGS)
    line = None
    if rising.stop > 2 and load[0] < 0.5 * load.max():
        line = fit_elastic_line(block_means(load[rising], size), block_means(extension[rising], size))
    if line is None:
        raise InputError(("gauge_compliance", "record"), "the record has no elastic line, so give the compliance")
    source = f"fitted from {work.show(line.low, FORCE, 3)} to {work.show(line.high, FORCE, 3)}"
    compliance = work.found(
        "C_g", "Gauge compliance", line.compliance, COMPLIANCE, source=source, result="gauge_compliance"
    )
    return compliance, line.origin


def _check_stretch(work: Worksheet, stretch: Stretch, breakthrough: Real) -> bool:
    is_smooth = stretch.largest_step <= LARGEST_STEP * (stretch.upper_load - stretch.lower_load)
    message = f"In the steepest fall the load drops by up to {work.show(stretch.largest_step, FORCE, 3)} a reading."
    if not is_smooth:
        message += " The test was unstable there, or the record is too coarse; the true ductility may be lower."
    work.check_range("Fall is recorded", is_smooth, message, wording="The record must follow the fall in load")
    is_complete = stretch.searched_to <= breakthrough * (1 + 1e-9)
    message = f"Tearing is followed down to {work.show(stretch.searched_to, FORCE, 3)}."
    if not is_complete:
        message += f" The load may fall more steeply before breakthrough, at {work.show(breakthrough, FORCE, 3)}."
    return (
        work.check_range("Record is complete", is_complete, message, wording="The record must reach breakthrough")
        and is_smooth
    )


def _plot(load: Real, extension: Real, stretch: Stretch, compliance: float, origin: float | None) -> Plot:
    ends = np.array([0, load.max()])
    slope = (stretch.end - stretch.start) / (stretch.upper_load - stretch.lower_load)
    series = [
        Series("Record", extension, load, "main"),
        Series("Steepest slope", stretch.start + slope * (stretch.upper_load - ends), ends, "dashed"),
        Series("Steepest fall", [stretch.start, stretch.end], [stretch.upper_load, stretch.lower_load], "case"),
    ]
    if origin is not None:
        series.append(Series("Elastic line", origin + compliance * ends, ends, "dotted"))
    return Plot("Load record", Axis("Extension", LENGTH), Axis("Load", FORCE, low=0), tuple(series))
