"""Calculates a list's rows: together where the calculator can, and else one by one."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from calculators.batch.cases import grouped
from calculators.batch.results import BAD_ROW, MOST_WHOLE_SHEETS, Finding, ListResults
from calculators.mechanics.terms import Term
from calculators.sheet import Calculation, Cancelled, Check, Column, Given, Input, InputError, Number, Sheet
from calculators.sheet.doubts import Doubt
from calculators.sheet.many import Many, ManyResults
from calculators.sheet.origins import is_nil
from calculators.sheet.worksheet import Progress
from calculators.tables.grid import Flags, Floats, Indices, rows_in_words

_ROWS_AT_ONCE = 10_000
_REMEMBERED_ROWS = 2000


class RowRun:
    def __init__(self, results: ListResults, progress: Progress, keep_json: bool) -> None:
        self._results, self._cases, self._calculator = results, results.cases, results.cases.calculator
        self._progress, self._keep_json = progress, keep_json
        self._is_short = len(results) <= MOST_WHOLE_SHEETS
        self._done = 0
        self._seen: dict[object, Sheet | InputError] = {}
        self._remarked: dict[tuple[str, str], list[Indices]] = {}  # rows, by the words before and after them
        self.shared_in_use: set[str] = set()  # the inputs whose shared value serves some row
        self.idle_cells: list[tuple[Doubt, Indices]] = []  # loads that rows have and do not use

    def all_rows(self) -> None:
        refused = np.zeros(len(self._cases), dtype=bool)
        refused[list(self._cases.errors)] = True
        self._results.errors |= self._cases.errors
        for group in self._cases.alike():
            if len(rows := group[~refused[group]]):
                for row in self._at_once(rows).tolist():
                    self._one_row(row)

    def notes(self) -> Iterator[Doubt]:
        for (before, after), parts in self._remarked.items():
            rows = np.concatenate(parts)
            if len(numbers := np.sort(self._cases.row_numbers[rows[self._results.outcomes[rows] != BAD_ROW]])):
                yield Doubt("note", f"{before} {rows_in_words(numbers)}{after}")

    def _remark(self, before: str, rows: Indices, after: str) -> None:
        self._remarked.setdefault((before, after), []).append(rows)

    def _at_once(self, rows: Indices) -> Indices:
        """Calculates what it can of rows that are alike, and gives the rest."""
        try:
            applicable = self._applicable(rows)
        except InputError:
            return rows
        if (compute_many := self._calculator.compute_many) is None:
            return rows
        numbers = self._cases.numbers
        own = [d for d in applicable if d.name in numbers and not np.isnan(numbers[d.name][rows[0]])]
        is_allowed = np.ones(len(rows), dtype=bool)
        for declared in own:
            is_allowed &= _allowed(declared, numbers[declared.name][rows])
        left, rows = [rows[~is_allowed]], rows[is_allowed]
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            left.append(self._chunk(compute_many, rows[start : start + _ROWS_AT_ONCE], [d.name for d in own]))
        return np.concatenate(left)

    def _applicable(self, rows: Indices) -> list[Number]:
        calculation = self._cases.calculation(int(rows[0]))
        applicable = self._calculator.applicable(calculation)
        self.shared_in_use |= {d.name for d in applicable if self._cases.takes_shared(d.name, int(rows[0]))}
        for declared in (each for each in self._calculator.inputs if each.name in self._cases.plan.readings):
            entry = calculation.entries.get(declared.name)
            if declared in applicable and not entry:
                instead = f"it is taken as {declared.default}" if declared.default else "it is left out"
                self._remark(f"{declared.label} is blank in", rows, f", so {instead}.")
            elif declared not in applicable and entry:
                self._not_used(declared, rows, calculation)
        return [declared for declared in applicable if isinstance(declared, Number)]

    def _not_used(self, declared: Input, rows: Indices, first: Calculation) -> None:
        label, cells = declared.label, self._cases.numbers.get(declared.name)
        if isinstance(declared, Number) and cells is not None:
            rows = rows[(cells[rows] != 0) & (cells[rows] != declared.dimension.parse(declared.default or "0"))]
            if not declared.is_load:
                self._remark(f"{label} does not apply in", rows, ", and was not used there.")
        if declared.is_load and (cells is not None or not is_nil(declared, first)):
            message = f"{label} is given in the table, but does not apply. Clear it, or change the case."
            self.idle_cells.append((Doubt("unused-load", message), rows))

    def _chunk(self, compute_many: Callable[[Given], Many], rows: Indices, own: list[str]) -> Indices:
        try:
            first = vars(self._calculator.parse(self._cases.calculation(int(rows[0])), self._results.units))
            values = {k: np.full(len(rows), v.value) if isinstance(v, Term) else v for k, v in first.items()}
            with np.errstate(all="ignore"):
                given = Given(values | {name: self._cases.numbers[name][rows] for name in own})
                many = compute_many(given)
        except InputError as error:  # not about any one row's numbers, so all have it
            self._results.errors |= dict.fromkeys(rows.tolist(), error)
            self._advance(len(rows))
            return rows[:0]
        is_good = ~np.broadcast_to(many.refused, len(rows))
        self._store_many(many, rows, is_good)
        if self._results.state.limiting and (search := self._results.listing.limiting_sizes) and is_good.any():
            self._store_results(search(given), rows, is_good)
        self._advance(int(is_good.sum()))
        return np.asarray(rows[~is_good])

    def _store_many(self, many: Many, rows: Indices, is_good: Flags) -> None:
        self._store_results(many.results, rows, is_good)
        pattern, kept = np.zeros(len(rows), dtype=np.int64), rows[is_good]
        marks = [*(c.holds for c in many.checks), *(c.applies for c in many.checks), *(at for _, at in many.doubts)]
        for bit, flags in enumerate(mark for mark in marks if mark is not None):
            pattern |= np.asarray(flags, dtype=np.int64) << bit
        places = np.flatnonzero(is_good)
        for some in grouped(pattern[is_good]) if len(kept) else ():
            self._results.record(_finding(many, int(places[some[0]]), len(rows)), kept[some])

    def _store_results(self, found: ManyResults, rows: Indices, is_good: Flags) -> None:
        for name, (column, every) in found.items():
            values = np.broadcast_to(every, len(rows))[is_good]
            if values.dtype.kind in "UT":
                words: dict[str, str | None] = {"": None}  # so that equal words are one object
                values = np.array([words.setdefault(word, word) for word in values.tolist()], dtype=object)
            elif values.dtype.kind == "f":
                values = np.where(np.isfinite(values), values, np.nan)
            self._store(name, column, rows[is_good], values, values.dtype.kind == "f")

    def _one_row(self, row: int) -> None:
        results = self._results
        try:
            calculation = self._cases.calculation(row)
            key = tuple(calculation.entries.items())
            found = self._seen.get(key) or self._calculate(calculation)
            if not self._is_short and len(self._seen) < _REMEMBERED_ROWS:
                self._seen[key] = found
        except InputError as error:
            found = error.with_traceback(None)
        self._advance(1)
        if isinstance(found, InputError):
            results.errors[row] = found
            return
        results.record(Finding.of_sheet(found), row)
        results.is_single[row] = True
        for name, result in found.results.items():
            self._store(name, Column(result.label, result.dimension), row, result.si, isinstance(result.si, float))
            if result.key and name not in results.key_results and self._calculator.compute_many is None:
                results.key_results.append(name)
        if self._is_short:
            results.sheets[row] = found
        elif self._keep_json:
            results.brief_sheets[row] = found

    def _calculate(self, calculation: Calculation) -> Sheet | InputError:
        try:
            sheet = self._calculator.run(calculation, self._results.units, self._advance)
        except InputError as error:
            return error.with_traceback(None)
        except Cancelled:
            raise
        except Exception as error:  # one row must not cost the user all the others
            return InputError((), f"a fault of the program, not of this row's input ({error!r})")
        return sheet if self._is_short else replace(sheet, steps=(), plots=(), tables=(), sketch=None)

    def _store(self, name: str, column: Column, rows: Indices | int, values: Any, is_float: bool) -> None:
        results = self._results
        if name not in results.values:
            results.columns[name] = column
            results.values[name] = np.full(len(results), np.nan if is_float else None)
        if not is_float and results.values[name].dtype == float:
            results.values[name] = np.array(
                [v if v == v else None for v in results.values[name].tolist()], dtype=object
            )
        results.values[name][rows] = values

    def _advance(self, rows: float) -> None:
        """A whole number of rows done, or the share of one that is being calculated."""
        self._progress(min((self._done + rows) / len(self._cases), 1))
        self._done += rows if isinstance(rows, int) else 0


def _allowed(declared: Number, values: Floats) -> Flags:
    """The limits are intervals of size, so if the extremes are allowed, all are."""
    sizes = np.abs(values)
    extremes = [values.min(), values.max(), *values[[sizes.argmin(), np.where(sizes, sizes, np.inf).argmin()]]]
    if all(map(declared.allows, extremes)):
        is_allowed = np.ones(len(values), dtype=bool)
    elif len(values) > 64:
        is_allowed = np.concatenate([_allowed(declared, part) for part in np.array_split(values, 16)])
    else:
        is_allowed = np.array(list(map(declared.allows, values.tolist())))
    return is_allowed & (values == np.round(values)) if declared.whole else is_allowed


def _finding(many: Many, place: int, count: int) -> Finding:
    def is_set(flags: Flags) -> bool:
        return bool(np.broadcast_to(flags, count)[place])

    checks = tuple(
        Check(each.name, "pass", "", each.advisory, each.wording)
        if is_set(each.holds)
        else Check(each.name, each.otherwise, each.message, each.advisory, each.wording)
        for each in many.checks
        if each.applies is None or is_set(each.applies)
    )
    doubts = tuple(doubt for doubt, applies in many.doubts if is_set(applies))
    return Finding(checks, doubts, many.is_judged, many.proviso or "")
