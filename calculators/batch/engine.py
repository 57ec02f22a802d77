"""Calculates every row of a list. A bad row gets its reason, and the rest go on."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from calculators.batch.cases import Cases
from calculators.batch.fields import NAME, field_label
from calculators.batch.matching import plan_columns
from calculators.batch.placing import place_flaws
from calculators.batch.results import (
    ACCEPTABLE,
    BAD_ROW,
    CALCULATED,
    MOST_WHOLE_SHEETS,
    NOT_ACCEPTABLE,
    NOT_ASSESSABLE,
    OUTCOMES,
    ListResults,
)
from calculators.batch.shared import from_rows, require_shared
from calculators.batch.state import ListState
from calculators.catalogue import find_calculator
from calculators.mechanics.terms import Real, Term
from calculators.sheet import Calculation, Cancelled, Check, Column, Given, InputError, Number, Sheet
from calculators.sheet.many import Many
from calculators.sheet.model import ESTIMATE_NOTICE
from calculators.sheet.units import UnitSystem
from calculators.sheet.worksheet import Progress
from calculators.tables.grid import Flags, Floats, Indices, rows_in_words

_ROWS_AT_ONCE = 10_000
_REMEMBERED_ROWS = 2000


def run_list(
    state: ListState,
    units: UnitSystem = "si",
    progress: Progress = lambda fraction: None,
    *,
    folder: Path | None = None,
    keep_json: bool = False,
) -> ListResults:
    """Raises InputError for what is wrong with the whole list: its table, its columns or a shared input."""
    calculator, plan = find_calculator(state.calculation.calculator), plan_columns(state)
    plan.require_sound()
    require_shared(calculator, plan, state.calculation, units)
    progress(0.02)
    cases = Cases(calculator, state.calculation, plan, folder)
    notes = _reading_notes(cases)
    placing = place_flaws(cases, state, notes, lambda fraction: progress(0.05 + 0.1 * fraction))
    results = ListResults(state, cases, units, notes, placing)
    _Run(results, lambda fraction: progress(0.15 + 0.85 * fraction), keep_json).all_rows()
    _refuse_if_all_fail_alike(results)
    _share_within_groups(results)
    sound = results.worst_first[results.outcomes[results.worst_first] != BAD_ROW]
    if calculator.compute_many and len(sound):  # the best row is the likeliest to have every key result
        keys = results.sheet(int(sound[-1])).key_results
        results.key_results = [key.name for key in keys if key.name in results.values]
    return results


def _reading_notes(cases: Cases) -> list[str]:
    plan, shared = cases.plan, cases.shared
    notes = [f"Each result is an {ESTIMATE_NOTICE}."] if cases.calculator.is_estimate else []
    notes += plan.table.notes
    for name, reading in plan.readings.items():
        notes += reading.column.notes if name in cases.numbers else ()
        if shared.entries.get(name):
            blank = cases.row_numbers[reading.column.blank]
            use = f"serves only where its cell is blank: {rows_in_words(blank)}" if blank.size else "is not used"
            notes.append(f"{reading.declared.label} has a column, so the value given for all rows {use}.")
    return [*notes, *(message for _, message in cases.calculator.doubts(shared.origins))]


class _Run:
    def __init__(self, results: ListResults, progress: Progress, keep_json: bool) -> None:
        self._results, self._cases, self._calculator = results, results.cases, results.cases.calculator
        self._progress, self._keep_json = progress, keep_json
        self._is_short = len(results) <= MOST_WHOLE_SHEETS
        self._done = 0
        self._seen: dict[object, Sheet | InputError] = {}
        self._remarked: dict[tuple[str, str], list[Indices]] = {}  # rows, by the words before and after them

    def all_rows(self) -> None:
        refused = np.zeros(len(self._cases), dtype=bool)
        refused[list(self._cases.errors)] = True
        self._results.errors |= self._cases.errors
        for group in self._cases.alike():
            if len(rows := group[~refused[group]]):
                for row in self._at_once(rows).tolist():
                    self._one_row(row)
        for (before, after), parts in self._remarked.items():
            rows = np.concatenate(parts)
            if len(numbers := np.sort(self._cases.row_numbers[rows[self._results.outcomes[rows] != BAD_ROW]])):
                self._results.notes.append(f"{before} {rows_in_words(numbers)}{after}")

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
        for name in self._cases.plan.readings:
            if declared := next((each for each in self._calculator.inputs if each.name == name), None):
                label, entry = field_label(declared), calculation.entries.get(name)
                if declared in applicable and not entry:
                    instead = f"it is taken as {declared.default}" if declared.default else "it is left out"
                    self._remark(f"{label} is blank in", rows, f", so {instead}.")
                elif declared not in applicable and entry and name in self._cases.numbers:
                    given = rows[self._cases.numbers[name][rows] != 0]
                    self._remark(f"{label} does not apply in", given, ", and was not used there.")
        return [declared for declared in applicable if isinstance(declared, Number)]

    def _chunk(self, compute_many: Callable[[Given], Many], rows: Indices, own: list[str]) -> Indices:
        try:
            first = vars(self._calculator.parse(self._cases.calculation(int(rows[0])), self._results.units))
            values = {k: np.full(len(rows), v.value) if isinstance(v, Term) else v for k, v in first.items()}
            with np.errstate(all="ignore"):
                many = compute_many(Given(values | {name: self._cases.numbers[name][rows] for name in own}))
        except InputError as error:  # not about any one row's numbers, so all have it
            self._results.errors |= dict.fromkeys(rows.tolist(), error)
            self._advance(len(rows))
            return rows[:0]
        is_good = ~np.broadcast_to(many.refused, len(rows))
        self._store_many(many, rows, is_good)
        self._advance(int(is_good.sum()))
        return np.asarray(rows[~is_good])

    def _store_many(self, many: Many, rows: Indices, is_good: Flags) -> None:
        def good(values: Real) -> Real:
            return np.broadcast_to(values, len(rows))[is_good]

        results, kept = self._results, rows[is_good]
        for name, (column, values) in many.results.items():
            values = good(values)
            if values.dtype.kind == "U":
                values = np.array([word or None for word in values.tolist()], dtype=object)
            elif values.dtype.kind == "f":
                values = np.where(np.isfinite(values), values, np.nan)
            self._store(name, column, kept, values, values.dtype.kind == "f")
        pattern = np.zeros(len(kept), dtype=np.int64)
        for bit, check in enumerate(many.checks):
            pattern |= good(check.holds).astype(np.int64) << bit
        patterns, which = np.unique(pattern, return_inverse=True)
        kinds = [tuple(_checks(many, int(each))) for each in patterns]
        results.outcomes[kept] = np.array([_outcome(checks) for checks in kinds], dtype=np.intp)[which]
        for row, kind in zip(kept.tolist(), which.tolist(), strict=True):
            results.checks[row] = kinds[kind]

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
        results.outcomes[row] = OUTCOMES.index(found.verdict) if found.verdict else CALCULATED
        if found.verdict == "acceptable":
            results.conditions[row] = found.conclusion
        results.checks[row] = tuple(sorted(found.warnings, key=lambda check: check.advisory))
        for name, result in found.results.items():
            self._store(name, Column(result.label, result.dimension), row, result.si, isinstance(result.si, float))
            if result.key and name not in results.key_results and self._calculator.compute_many is None:
                results.key_results.append(name)
        if self._is_short:
            results.sheets[row] = found
        elif self._keep_json:
            results.whole_json[row] = found.as_json()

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


def _checks(many: Many, pattern: int) -> Iterator[Check]:
    for bit, check in enumerate(many.checks):
        holds = pattern >> bit & 1
        yield Check(check.name, "pass" if holds else check.otherwise, "" if holds else check.message, check.advisory)


def _outcome(checks: tuple[Check, ...]) -> int:
    statuses = {check.status for check in checks if not check.advisory}
    return NOT_ACCEPTABLE if "fail" in statuses else NOT_ASSESSABLE if "outside-range" in statuses else ACCEPTABLE


def _refuse_if_all_fail_alike(results: ListResults) -> None:
    """A fault that every row has, in inputs that no row gives, is the list's."""
    if len(results.errors) == len(results):
        own = from_rows(results.cases.plan) - {NAME.name}
        shared = [error for error in results.errors.values() if error.fields and own.isdisjoint(error.fields)]
        if shared and len(set(map(str, shared))) == 1:
            raise shared[0]


def _share_within_groups(results: ListResults) -> None:
    """A combined flaw was calculated with the stress and material of each of its rows. The worst holds for all."""
    if (placing := results.placing) is None:
        return
    group = np.full(len(results), -1)
    group[placing.rows] = placing.combination.group
    order = results.severity_order()
    order = order[(group[order] >= 0) & (results.outcomes[order] != BAD_ROW)]
    _, firsts, which = np.unique(group[order], return_index=True, return_inverse=True)
    results.governing[order] = order[firsts][which]
    for array in (results.outcomes, *results.values.values()):
        array[:] = array[results.governing]
    results.checks = [results.checks[row] for row in results.governing.tolist()]
