"""From a testing machine's export to clean channels: which column is what, signs, zeros, and the end of the test."""

import re
from dataclasses import dataclass, replace

import numpy as np

from calculators.laboratory.toughness_test.readings import GAUGE_WORDS, Gauge
from calculators.mechanics.load_records import end_of_test
from calculators.mechanics.signals import block_means, noise_of, without_spikes
from calculators.mechanics.terms import Real
from calculators.record_columns import POTENTIAL, Source, has_unit, holds_numbers, matches, open_source
from calculators.sheet import Given, InputError, Worksheet
from calculators.sheet.numbers import quoted
from calculators.sheet.units import FORCE, LENGTH, NUMBER, TIME, VOLTAGE, Dimension
from calculators.tables import DataColumn, DataTable
from calculators.tables.headers import is_unit
from calculators.tables.table import listed

LEAST_READINGS = 5
MOST_READINGS = 4000  # a longer record is averaged down to this, which also takes out its noise

_LOAD = r"\b(load|force|last|charge|carga|fuerza|forza)\b(?! (line|point))|kraft\b|^[pf]$"
_NOT_MEASURED = r"command|set ?point|demand|soll|\brate\b|error|cycle"
# Tried in this order, so that "crack opening displacement" is an opening and "load-line displacement" a travel.
_GAUGES: dict[Gauge, str] = {
    "opening": r"\b(cmod|cod|cgd|clip)\b|clipga|mouth|opening|aufweitung|rissöffnung|^vg?$",
    "travel": r"load ?(point|line)|\b(lpd|lld)\b|lastlinie|^q$",
    "machine": r"cross ?head|stroke|actuator|position|piston|\bram\b|traverse|weg\b|travel|\bdisp|d[eé]placement"
    r"|desplaz|extension|deflection",
}
_SURELY_MACHINE = r"cross ?head|stroke|actuator|piston|\bram\b|traverse|machine"


@dataclass(frozen=True, eq=False)
class Channels:
    """In SI, from the start of the test to its end, with load and displacements rising."""

    load: Real
    displacements: dict[Gauge, Real]  # the best gauge for the secant first
    potential: Real
    potential_dimension: Dimension
    time: Real
    falls_away: bool  # the load is seen to fall at the end


def read_channels(given: Given, work: Worksheet) -> Channels:
    source = _one_specimen(open_source(given, work, "record", _LOAD))
    load = source.chosen("load_column") or source.only("load_column", _load_columns(source.table), "the load")
    if load.blank.all():
        raise InputError(("record", "specimen_number"), f"the load column {quoted(load.title)} is empty")
    gauges = _gauge_columns(source, load)
    potential = source.chosen("potential_column") or _potential_column(source, [load, *gauges.values()])
    used = {"load": load, **{GAUGE_WORDS[gauge]: column for gauge, column in gauges.items()}}
    signals = [source.in_si(load, FORCE, "load_unit")]
    signals += [source.in_si(column, LENGTH, "length_unit") for column in gauges.values()]
    dimension = VOLTAGE if potential and has_unit(potential, VOLTAGE) else NUMBER
    if potential:
        used["potential"] = potential
        signals.append(source.in_si(potential, VOLTAGE) if dimension is VOLTAGE else potential.numbers)
    if len({column.position for column in used.values()}) < len(used):
        raise InputError(("load_column", "opening_column", "potential_column"), "one column cannot be two channels")
    rows = source.complete_rows(*zip(used.values(), signals, strict=True))
    if len(rows) < LEAST_READINGS:
        raise InputError("record", f"has {len(rows)} complete rows; at least {LEAST_READINGS} are needed")
    work.assume(f"The columns are taken as: {'; '.join(f'{role}, {quoted(c.title)}' for role, c in used.items())}.")
    work.progress(0.8)
    time = _time(source, rows)
    if len(rows) < len(source.table):
        signals = [signal[rows] for signal in signals]
    if time is not None and time[-1] < time[0]:  # the newest row first
        time, signals = time[::-1], [signal[::-1] for signal in signals]
    loads, falls_away, (*others, time) = _cleaned(given, work, signals, time)
    displacements = {gauge: _rising(loads, signal) for gauge, signal in zip(gauges, others, strict=False)}
    return Channels(loads, displacements, others[-1] if potential else None, dimension, time, falls_away)


def _load_columns(table: DataTable) -> list[DataColumn]:
    measured = [column for column in table.columns if not matches(column, _NOT_MEASURED)]
    named = [column for column in measured if matches(column, _LOAD) and not has_unit(column, LENGTH)]
    in_force = [column for column in measured if has_unit(column, FORCE)]
    return [column for column in named if column in in_force] or named or in_force


def _one_specimen(source: Source) -> Source:
    blocks = [block for block in source.table.blocks if _load_columns(block)]
    number, load = source.given.specimen_number, source.given.load_column
    if len(blocks) < 2:
        if number is not None and number > 1:
            raise InputError("specimen_number", "the record holds only one specimen")
        return source
    if number is None and load is not None:
        position = source.table.column(load, "load_column").position
        chosen = [block for block in blocks if any(column.position == position for column in block.columns)]
    else:
        chosen = [] if number is None else blocks[int(number.value) - 1 : int(number.value)]
    if not chosen:
        titles = ", ".join(f"{n} for {quoted(block.title)}" for n, block in enumerate(blocks[:12], 1))
        raise InputError("specimen_number", f"the record holds {len(blocks)} specimens side by side; give {titles}")
    source.work.assume(f"Of {len(blocks)} specimens side by side, this is {quoted(chosen[0].title)}.")
    return replace(source, table=chosen[0])


def _gauge_columns(source: Source, load: DataColumn) -> dict[Gauge, DataColumn]:
    chosen = {gauge: column for gauge in _GAUGES if (column := source.chosen(f"{gauge}_column"))}
    for gauge, column in chosen.items():
        if gauge != "machine" and matches(column, _SURELY_MACHINE):
            message = f"{quoted(column.title)} is chosen as the {GAUGE_WORDS[gauge]}, but is headed as machine travel."
            source.work.check_range(
                "Chosen gauge", False, message, wording="The chosen column must be a gauge on the specimen"
            )
    if list(chosen) == ["machine"]:
        return chosen
    headed: dict[Gauge | None, list[DataColumn]] = {}
    for column in source.table.columns:
        is_length = has_unit(column, LENGTH) or not is_unit(column.unit) or source.given.length_unit
        if column is not load and column not in chosen.values() and not matches(column, _NOT_MEASURED):
            kind = _kind_of(column)
            if (is_length or kind == "opening") and kind and holds_numbers(column):
                headed.setdefault(kind, []).append(column)
    found: dict[Gauge, DataColumn] = {}
    for gauge in _GAUGES:
        if (gauge in chosen or gauge in headed) and (gauge != "machine" or not found):
            found[gauge] = chosen.get(gauge) or source.only(
                f"{gauge}_column", headed[gauge], f"the {GAUGE_WORDS[gauge]}"
            )
    if not found:
        reason = f"no header says what was measured beside the load; choose from {listed(source.table.columns)}"
        raise InputError(("opening_column", "travel_column", "machine_column"), reason)
    return found


def _kind_of(column: DataColumn) -> Gauge | None:
    if matches(column, _SURELY_MACHINE):
        return "machine"
    if matches(column, r"\btip\b") or (has_unit(column, VOLTAGE) and matches(column, "^v$")):
        return None
    return next((gauge for gauge, pattern in _GAUGES.items() if matches(column, pattern)), None)


def _potential_column(source: Source, taken: list[DataColumn]) -> DataColumn | None:
    found = [column for column in source.matching(POTENTIAL) if column not in taken and not matches(column, r"\bref")]
    return source.only("potential_column", found, "the potential") if found else None


def _time(source: Source, rows: Real) -> Real:
    """Only for the rate and the order of the rows, so a time that cannot be used is simply not."""
    for column in source.table.columns:
        if has_unit(column, TIME) and re.search("time|zeit|temps|^t$", column.name, re.IGNORECASE):
            time = source.in_si(column, TIME)[rows]
            return time if np.isfinite(time).all() else None
    return None


def _cleaned(given: Given, work: Worksheet, signals: list[Real], time: Real) -> tuple[Real, bool, list[Real]]:
    """The load, whether it falls away, and the other signals with the time last, all cut to the test."""
    signals, counts = map(list, zip(*map(without_spikes, signals), strict=True))
    if spikes := sum(counts):
        work.assume(f"Single readings that stand far off both their neighbours are left out: {spikes} in all.")
    load = _zeroed(given, work, signals[0])
    end, falls_away = end_of_test(load)
    if int(np.argmax(load[:end])) < LEAST_READINGS - 2:
        raise InputError("record", "has too few readings before its greatest load to find an elastic line")
    if end < len(load):
        work.assume(f"The last {len(load) - end} readings come after the load fell away, and are left out.")
    if load[end:].max(initial=0) > 1.02 * load[:end].max():
        message = f"After the fall that ends the test, the load rises again to {work.show(load.max(), FORCE)}."
        work.check_range(
            "One test",
            False,
            f"{message} If that is the test, cut the earlier rows.",
            advisory=True,
            wording="The record must hold one test",
        )
    # A long wait before loading would take up most of the blocks.
    start = (
        max(int(np.argmax(load > max(load[0], 0) + 0.03 * load[:end].max())) - end // 20, 0)
        if end > MOST_READINGS
        else 0
    )
    size = -(-(end - start) // MOST_READINGS)
    if size > 1:
        work.assume(f"The record is long, so each {size} readings in turn are averaged.")
    load, *others = (None if s is None else block_means(s[start:end], size) for s in (load, *signals[1:], time))
    return load, falls_away, others


def _zeroed(given: Given, work: Worksheet, load: Real) -> Real:
    """Positive in the test, and zero where there is no load."""
    zero = 0.0 if given.load_zero is None else given.load_zero.value
    start, low, high = float(np.median(load[: len(load) // 200 + 1])) - zero, load.min() - zero, load.max() - zero
    sign, peak = (1, high) if high >= -low else (-1, -low)
    noise = noise_of(load)
    if high - low <= 10 * noise:
        raise InputError(("record", "load_column"), "the load does not rise above its noise; check the column")
    if abs(start) > 0.9 * peak or sign * start < -0.25 * peak:
        reason = (
            f"the load starts at {work.show(start + zero, FORCE)}, too far from zero for a preload; give the "
            "reading at no load, or check that the rows run from the start of the test"
        )
        raise InputError(("load_zero", "record"), reason)
    if sign < 0:
        work.assume("The load is negative in the file; its size is used.")
    if given.load_zero is None and abs(start) > max(4 * noise, 0.005 * peak):
        shown = work.show(start, FORCE, 3)
        if sign * start < 0:
            zero = start
            work.assume(f"The load starts at {shown}, against the sense of the test, so that is taken as no load.")
        else:
            message = f"The record starts at {shown}, which is taken as a real preload."
            advice = "If it is an error of zero, give it as the reading at no load."
            work.check_range(
                "Preload",
                abs(start) <= 0.02 * peak,
                f"{message} {advice}",
                advisory=True,
                wording="The record must start near no load",
            )
    return sign * (load - zero)


def _rising(load: Real, displacement: Real) -> Real:
    before_peak = slice(int(np.argmax(load)) + 1)
    trend = (load[before_peak] - load[before_peak].mean()) @ displacement[before_peak]
    return displacement if trend >= 0 else -displacement
