"""A record's own column of loads, for a test in which the load range changes."""

import numpy as np

from calculators.mechanics.terms import Real
from calculators.record_columns import Source, has_unit, matches
from calculators.sheet import InputError
from calculators.sheet.numbers import quoted
from calculators.sheet.units import FORCE, LENGTH, STRESS, STRESS_INTENSITY
from calculators.tables import DataColumn
from calculators.tables.table import listed

STEADY = 0.02  # a machine holds its load within this

_LOAD = r"\b(load|force|stress|kraft|last|spannung)\b|^(δ|d|delta)? ?[pfσ] ?(max|min|amp)?$"
_OTHER = r"ratio|\bline\b|\bpoint\b|intensity|cycles?|yield|step|level|mean|closure|opening"
_RANGE, _AMPLITUDE = r"range|schwingbreite|^(δ|d|delta) ?([pfσ]|load|force|stress)$", r"amp(litude)?\b"
_PEAK, _TROUGH = r"max|peak|upper", r"min|valley|trough|lower"


def load_shares(source: Source, used: list[DataColumn], specimens: int) -> list[Real] | None:
    """For each of the specimens side by side, the range in each row over the typed range; None if that is always 1."""
    loads = [
        column
        for column in source.matching(".")
        if (matches(column, _LOAD) or has_unit(column, FORCE))
        and column not in used
        and not (matches(column, _OTHER) or has_unit(column, LENGTH) or has_unit(column, STRESS_INTENSITY))
    ]
    ranges, amplitudes, peaks, troughs = (
        [column for column in loads if matches(column, pattern)] for pattern in (_RANGE, _AMPLITUDE, _PEAK, _TROUGH)
    )
    sums: list[dict[DataColumn, float]] = [{column: 1} for column in ranges] or [{column: 2} for column in amplitudes]
    if not sums and len(peaks) == len(troughs):
        sums = [{peak: 1, trough: -1} for peak, trough in zip(peaks, troughs, strict=True)]
    is_range = bool(sums)
    sums = sums or [{column: 1} for column in peaks or loads if column not in troughs]
    shares = [_shares(source, terms, is_range) for terms in sums]
    if all(np.nanmax(abs(share - 1), initial=0) <= STEADY for share in shares):
        return None
    columns = [column for terms in sums for column in terms]
    if len(sums) not in (1, specimens):
        raise InputError("record", f"the load changes, and could be in {listed(columns)}; keep one column of it")
    for column in columns:
        source.use(column)
    low, high = (f"{extreme(np.concatenate(shares)):.3g}" for extreme in (np.nanmin, np.nanmax))
    start = "" if is_range and _states_unit(source, columns) else " The typed range is taken as that of the first row."
    message = f"The load range follows {listed(columns)}, from {low} to {high} times the typed range.{start}"
    source.work.doubt("note", message, source.name)
    return shares * (specimens // len(shares))


def _states_unit(source: Source, columns: list[DataColumn]) -> bool:
    return all(column.stated_unit(STRESS if source.given.load_range is None else FORCE) for column in columns)


def _shares(source: Source, terms: dict[DataColumn, float], is_range: bool) -> Real:
    given = source.given
    typed, dimension = (given.stress_range, STRESS) if given.load_range is None else (given.load_range, FORCE)
    is_absolute = is_range and _states_unit(source, list(terms))
    values: Real = abs(
        sum(weight * (c.in_si(dimension, source.name) if is_absolute else c.numbers) for c, weight in terms.items())
    )
    known = np.flatnonzero(np.nan_to_num(values) > 0)
    for column in terms:
        source.refuse_words(column, np.isnan(values))
    if not len(known):
        raise InputError("record", f"column {quoted(next(iter(terms)).title)} holds no load; fill it, or delete it")
    # A load that is written once serves the rows below it.
    values = values[known[np.maximum(np.searchsorted(known, np.arange(len(values)), side="right") - 1, 0)]]
    return values / (typed.value if is_absolute else values[0])
