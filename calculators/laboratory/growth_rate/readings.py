"""Reads a fatigue test's file: crack lengths against cycles for one specimen or many, or a table of rates."""

from dataclasses import dataclass

import numpy as np

from calculators.laboratory.growth_rate.loads import load_shares
from calculators.mechanics.signals import block_means, noise_of
from calculators.mechanics.terms import Real
from calculators.record_columns import (
    CRACK_GROWTH,
    CRACK_SIZE,
    CYCLE_COUNT,
    Source,
    holds_numbers,
    matches,
    open_source,
)
from calculators.sheet import Given, InputError, Worksheet
from calculators.sheet.numbers import parse_number, quoted
from calculators.sheet.units import CYCLES, GROWTH_RATE, LENGTH, STRESS_INTENSITY
from calculators.tables import DataColumn
from calculators.tables.table import listed

MOST_READINGS = 2000  # of one specimen; more are averaged
MOST_SPECIMENS = 1000

_SPECIMEN = r"\b(specimen|sample|panel|probe|coupon|test|id)\b|^[a-z]{0,2} ?\d+$"
_NOT_WHOLE = rf"{CRACK_GROWTH}|(from|beyond) (the )?notch"
_RATE = r"\bda ?dn\b|\brate\b"
_RANGE = r"δ ?k|\bd(elta)? ?k\b|\bk range|intensity"


@dataclass(frozen=True, eq=False)
class History:
    name: str
    cycles: Real
    lengths: Real
    shares: Real = None  # of the typed load range at each reading, if the record gives its own loads

    def share_at(self, lengths: Real) -> Real:
        return 1.0 if self.shares is None else np.interp(lengths, np.maximum.accumulate(self.lengths), self.shares)


def read_histories(given: Given, work: Worksheet, room: float) -> list[History]:
    """`room` is the length at which the crack would part the specimen."""
    source = open_source(given, work, "record", CYCLE_COUNT)
    pairs = _pairs(source)
    sizes = {column: _lengths(source, column, room) for column, _ in dict(pairs).items()}
    histories = []
    shares = load_shares(source, [column for pair in pairs for column in pair], len(pairs))
    if shares is None:
        work.assume("The load range is constant.")
    for number, (length, count) in enumerate(pairs):
        cycles = source.in_si(count, CYCLES)
        rows = source.complete_rows((length, sizes[length]), (count, cycles))
        outside = (sizes[length][rows] <= 0) | (sizes[length][rows] >= room)
        if outside.any():
            place, limit = length.place(int(rows[np.argmax(outside)])), work.show(room, LENGTH)
            raise InputError(("record", "width", "length_unit"), f"{place}: the crack must lie between 0 and {limit}")
        varying = length if len(sizes) > 1 else count
        groups = (
            _by_specimen(source, rows, (length, count)) if len(pairs) == 1 else {varying.group or varying.title: rows}
        )
        for name, own in groups.items():
            own = own[::-1] if len(own) > 1 and np.all(np.diff(cycles[own]) < 0) else own
            source.refuse_rows(count, own[1:][np.diff(cycles[own]) <= 0], "the cycles must rise from row to row")
            if len(own) > 1:
                histories.append(
                    _condensed(
                        work, History(name, cycles[own], sizes[length][own], shares[number][own] if shares else None)
                    )
                )
    if not 0 < len(histories) <= MOST_SPECIMENS:
        raise InputError("record", f"needs from 1 to {MOST_SPECIMENS} specimens, each with two readings or more")
    return histories


def _pairs(source: Source) -> list[tuple[DataColumn, DataColumn]]:
    """The columns of length and of cycles of each specimen."""

    def columns(choice: str, pattern: str) -> list[DataColumn]:
        chosen = source.chosen(choice)
        return (
            [chosen]
            if chosen
            else [
                c
                for c in source.matching(pattern)
                if not matches(c, f"{_RATE}|^a w$") and not (choice == "length_column" and matches(c, _NOT_WHOLE))
            ]
        )

    lengths, counts = columns("length_column", CRACK_SIZE + "|length"), columns("cycles_column", CYCLE_COUNT)
    lengths = [column for column in lengths if column not in counts]
    if len(lengths) + len(counts) == 1 and len(named := source.matching(_SPECIMEN)) > 1:
        lengths, counts = lengths or named, counts or named  # the other columns are headed by their specimens
    if not lengths and (grown := [column for column in source.matching(_NOT_WHOLE) if not matches(column, _RATE)]):
        reason = f"{listed(grown)} is the growth, and ΔK needs the whole crack length; add the starting length to it"
        raise InputError("length_column", reason)
    if not lengths and not counts:
        reason = (
            f"no columns are headed as crack length and cycles; choose them from {listed(source.table.columns)}. "
            'For da/dN against ΔK, set the specimen to "None: a table of rates"'
        )
        raise InputError(("length_column", "cycles_column"), reason)
    if not lengths or not counts:
        source.only(
            *(("cycles_column", counts, "the cycles") if lengths else ("length_column", lengths, "the crack length"))
        )
    if len(lengths) > 1 and len({"".join(filter(str.isalpha, column.name)) for column in lengths}) > 1:
        source.only("length_column", lengths, "the crack length")  # different measures, not different specimens
    if len(counts) > 1 and len({"".join(filter(str.isalpha, column.name)) for column in counts}) > 1:
        source.only("cycles_column", counts, "the cycles")
    if len(lengths) == len(counts):
        return list(zip(lengths, counts, strict=True))
    if min(len(lengths), len(counts)) > 1:
        raise InputError(("length_column", "cycles_column"), "the columns of length and of cycles do not pair off")
    return [(length, count) for length in lengths for count in counts]


def _lengths(source: Source, column: DataColumn, room: float) -> Real:
    is_full = source.given.specimen == "middle-tension" and matches(column, r"\b(2a|total|full)\b")
    share = 0.5 if is_full else 1.0
    if is_full:
        source.work.assume(f"{quoted(column.title)} is the full length of the crack, and is halved.")
    return share * source.crack_lengths(column, room / share)


def _by_specimen(source: Source, rows: Real, used: tuple[DataColumn, ...]) -> dict[str, Real]:
    named = [column for column in source.table.columns if column not in used and matches(column, _SPECIMEN)]
    column = source.chosen("specimen_column") or next((c for c in named if not matches(c, "time")), None)
    if column is None:
        return {"Specimen": rows}
    labels = column.texts[rows]
    # A name that is written once serves the blank cells below it.
    labels = labels[np.maximum.accumulate(np.where(labels != "", np.arange(len(rows)), 0))]
    names = list(dict.fromkeys(labels.tolist()))
    if len(names) > min(MOST_SPECIMENS, len(rows) / 2):
        if source.given.specimen_column is None:
            return {"Specimen": rows}  # a running number
        raise InputError("specimen_column", f"{quoted(column.title)} has too many different values to name specimens")
    source.use(column)
    return {name or "Specimen": rows[labels == name] for name in names}


def _condensed(work: Worksheet, history: History) -> History:
    """Averages a dense log until the crack grows by ten times the noise from one reading to the next."""
    count = len(history.cycles)
    step = abs(history.lengths[-1] - history.lengths[0]) / count
    if count <= 200 or not step:
        return history
    size = int(
        np.clip((10 * noise_of(history.lengths) / step) ** (2 / 3), -(-count // MOST_READINGS), max(count // 30, 1))
    )
    if size == 1:
        return history
    work.assume("Readings that lie closer than their noise allows, or more than 2000 of them, are averaged in blocks.")
    shares = None if history.shares is None else block_means(history.shares, size)
    return History(history.name, block_means(history.cycles, size), block_means(history.lengths, size), shares)


def read_rates(given: Given, work: Worksheet) -> tuple[Real, Real]:
    """ΔK and da/dN."""
    source = open_source(given, work, "record", _RATE)
    by_ratio = _stress_ratio_columns(source)
    first = source.table.columns[0]
    rate = first if by_ratio and given.rate_column is None else source.find("rate_column", _RATE, "da/dN")
    if by_ratio and given.range_column is None:
        wanted = None if given.stress_ratio is None else round(given.stress_ratio.value, 9)
        if wanted not in by_ratio:
            reason = (
                f"the table has a column of ΔK for each stress ratio; give one of {listed(list(by_ratio.values()))}"
            )
            raise InputError(("stress_ratio", "range_column"), reason)
        k_range = by_ratio[wanted]
    else:
        k_range = source.find("range_column", _RANGE, "ΔK")
    rates, ranges = source.in_si(rate, GROWTH_RATE, "rate_unit"), source.in_si(k_range, STRESS_INTENSITY, "range_unit")
    rows = source.complete_rows((rate, rates), (k_range, ranges))
    source.refuse_rows(k_range, rows[(ranges[rows] < 1e3) | (ranges[rows] > 1e10)], "ΔK must be of a size that is met")
    source.refuse_rows(rate, rows[rates[rows] > 1], "the rate must be below a metre a cycle")
    work.assume(f"The columns are taken as: da/dN, {quoted(rate.title)}; ΔK, {quoted(k_range.title)}.")
    return ranges[rows], rates[rows]


def _stress_ratio_columns(source: Source) -> dict[float | None, DataColumn]:
    try:
        others = [column for column in source.table.columns[1:] if holds_numbers(column)]
        return {parse_number(column.header.lstrip("R= ")): column for column in others}
    except ValueError:
        return {}
