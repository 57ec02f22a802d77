"""Calculates every row of a list. A bad row gets its reason, and the rest go on."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np

from calculators.batch.cases import Cases, grouped
from calculators.batch.doubts import example_doubts, idle_load_doubt, idle_loads, is_confirmed, reading_doubts, settled
from calculators.batch.fields import NAME, wall_of
from calculators.batch.matching import plan_columns, refuse
from calculators.batch.placing import place_flaws
from calculators.batch.questions.bare_units import unit_questions
from calculators.batch.questions.rivals import column_questions
from calculators.batch.results import BAD_ROW, ListResults
from calculators.batch.rows import RowRun
from calculators.batch.shared import from_rows, require_shared
from calculators.batch.state import ListState
from calculators.catalogue import find_calculator
from calculators.sheet import InputError
from calculators.sheet.doubts import Doubt, gravest_first
from calculators.sheet.units import UnitSystem
from calculators.sheet.worksheet import Progress
from calculators.tables.grid import Indices, rows_in_words

ROWS_START = 0.15  # of the progress: before it, the table is read and its flaws are placed
_MOST_ROW_DOUBTS = 12  # different ones that are shown with the list's own


def run_list(
    state: ListState,
    units: UnitSystem = "si",
    progress: Progress = lambda fraction: None,
    *,
    folder: Path | None = None,
    keep_json: bool = False,
) -> ListResults:
    """Raises InputError for what is wrong with the whole list: its table, its columns or a shared input."""
    if state.is_awaiting:
        raise InputError((), "the list has no table yet; open or paste one")
    calculator, plan = find_calculator(state.calculation.calculator), plan_columns(state)
    refuse(plan.problems)
    require_shared(calculator, plan, state.calculation, units)
    progress(0.02)
    cases = Cases(calculator, state, plan, folder)
    refuse([*unit_questions(plan, state)] or [*(column_questions(cases, state) if wall_of(calculator) else ())])
    notes: list[str] = []
    placing = place_flaws(cases, state, notes, lambda fraction: progress(0.05 + 0.1 * fraction))
    results = ListResults(state, cases, units, placing)
    run = RowRun(results, lambda fraction: progress(ROWS_START + (1 - ROWS_START) * fraction), keep_json)
    run.all_rows()
    _refuse_if_all_fail_alike(results)
    idle = idle_loads(cases, run.shared_in_use) if len(results.errors) < len(results) else []
    doubts = [*(Doubt("note", note) for note in notes), *reading_doubts(cases, state), *run.notes()]
    doubts += [idle_load_doubt(cases, load) for load in idle]
    doubts += example_doubts(cases, state, run.shared_in_use, units)
    of_rows = [*run.idle_cells, *(placing.doubts if placing else ())]
    _take_doubts(results, settled(doubts, state), of_rows)
    # What is saved confirms these doubts, and none that a later change may raise.
    confirmed = tuple(d.message for d in (*doubts, *(d for d, rows in of_rows if len(rows))) if is_confirmed(d, state))
    shared = replace(state.calculation, stray_loads=tuple(load.name for load in idle))
    results.state = replace(state, calculation=shared, confirmed=confirmed)
    _share_within_groups(results)
    sound = results.worst_first[results.outcomes[results.worst_first] != BAD_ROW]
    if calculator.compute_many and len(sound):  # the best row is the likeliest to have every key result
        keys = results.sheet(int(sound[-1])).key_results
        results.key_results = [key.name for key in keys if key.name in results.values]
    return results


def _take_doubts(results: ListResults, common: list[Doubt], of_rows: Iterable[tuple[Doubt, Indices]]) -> None:
    """A row's doubt is also shown with the list's, where it names its rows unless all have it."""
    for doubt, rows in of_rows:
        results.add_doubt(settled([doubt], results.state)[0], rows)
    sound = np.flatnonzero(results.outcomes != BAD_ROW)
    having: dict[Doubt, list[Indices]] = {}
    for some in grouped(results.finding_numbers[sound]) if len(sound) else ():
        for doubt in results.finding(sound[some[0]]).doubts:
            having.setdefault(doubt, []).append(sound[some])
    shown = {}
    for doubt in gravest_first(having)[:_MOST_ROW_DOUBTS]:
        numbers = np.sort(results.cases.row_numbers[np.concatenate(having[doubt])])
        where = "" if len(numbers) == len(sound) else f" ({rows_in_words(numbers).capitalize()}.)"
        shown[doubt] = replace(doubt, message=doubt.message + where)
    if len(having) > len(shown):
        common.append(Doubt("note", f"{len(having) - len(shown):,} more doubts stand on the sheets of single rows."))
    results.findings = [replace(f, doubts=tuple(shown.get(d, d) for d in f.doubts)) for f in results.findings]
    results.doubts, results.row_doubts = gravest_first([*common, *shown.values()]), set(shown.values())
    results.confirmable = [doubt.message for doubt in (*common, *having) if doubt.kind == "table"]
    for doubt in (doubt for doubt in common if doubt.weight == "blocks"):
        results.add_doubt(doubt, sound)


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
    for array in (results.outcomes, results.finding_numbers, *results.values.values()):
        array[:] = array[results.governing]
