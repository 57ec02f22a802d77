"""Which line each flaw of a list lies on, and where along it."""

import numpy as np

from calculators.batch.cases import Cases, codes, is_blank
from calculators.batch.fields import LINE, PLACES, START
from calculators.batch.walls.places import read_places
from calculators.batch.walls.welds import weld_key
from calculators.sheet import InputError
from calculators.sheet.numbers import quoted
from calculators.tables.grid import Flags, Floats, Indices, rows_in_words


def lines(cases: Cases, notes: list[str]) -> Indices:
    """A number for each weld. Reports name a weld once over all its flaws, and not always in the same way."""
    welds = cases.words.get(LINE.name)
    keys = {} if welds is None else {name: weld_key(name) for name in dict.fromkeys(welds.tolist())}
    if welds is None or not any(keys.values()):
        return np.zeros(len(cases), dtype=np.intp)
    if not all(keys.values()):
        is_unnamed = np.array([not keys[name] for name in welds.tolist()])
        welds = welds[np.maximum.accumulate(np.where(is_unnamed, is_unnamed.argmin(), np.arange(len(welds))))]
        unnamed = rows_in_words(cases.row_numbers[is_unnamed])
        notes.append(f"No weld is named in {unnamed}, so the last one named is assumed.")
    spellings: dict[str, list[str]] = {}
    for name, key in keys.items():
        spellings.setdefault(key, []).append(name)
    spellings.pop("", None)
    if same := [" = ".join(map(quoted, some[:4])) for some in spellings.values() if len(some) > 1]:
        notes.append(f"Taken as one weld: {'; '.join(same[:6])}{'; and more' * (len(same) > 6)}.")
    return codes([keys[name] for name in welds.tolist()])


def starts(cases: Cases, length: Floats, turn: Floats) -> tuple[Floats, Flags]:
    """Where each flaw starts, and whether a cell said so rather than gave its middle. `turn` is a seam's length."""
    start, has_start = np.full(len(cases), np.nan), np.zeros(len(cases), dtype=bool)
    for field in (field for field in PLACES if field.name in cases.plan.readings):
        reading = cases.plan.readings[field.name]
        places = read_places(reading.column, reading.chosen_unit, reading.unit)
        scale = np.where(places.is_round, turn, 1) * reading.scale
        first, span = places.first * scale, (places.last - places.first) * scale
        # Round a seam, the ends are joined by the way that is nearer the flaw's length.
        other = span - np.sign(span) * turn
        span = np.where(abs(abs(other) - length) < abs(abs(span) - length), other, span)
        is_start = np.isfinite(first) & np.isnan(span) & (field is START)
        own = np.where(is_start, first, first + np.nan_to_num(span) / 2 - length / 2)
        start, has_start = np.where(np.isnan(first), start, own), has_start | is_start
        rounding = np.where(places.is_round, turn / 360, 1e-3)
        is_clock = places.is_round & (abs(first) <= turn * 13 / 12)  # 12:59 is still on the dial
        for is_bad, reason in (
            (np.isnan(places.first) & ~is_blank(reading.column.texts), "is not a position"),
            (places.is_round & np.isnan(turn), "is a place round a seam, which needs a girth weld and its diameter"),
            ((abs(first) > 1.05 * turn) & ~is_clock, "is more than once round the pipe"),
            (abs(span) > 1.05 * length + rounding, "spans more than the flaw's length"),
        ):
            for row in np.flatnonzero(is_bad).tolist():
                cell, title = quoted(str(reading.column.texts[row])), quoted(reading.column.title)
                cases.errors.setdefault(row, InputError(field.name, f"{cell} {reason} (column {title})"))
    return start, has_start
