"""What stands beside a list's verdict. Every view shows all of it."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

import numpy as np

from calculators.batch.cases import Cases
from calculators.batch.fields import MATERIAL
from calculators.batch.matching import ColumnPlan, goes_by
from calculators.batch.shared import has_value, may_apply, shared_calculator, shared_inputs
from calculators.batch.state import EVERY_DOUBT, ListState
from calculators.batch.walls.shares import OF_WALL
from calculators.sheet import Choice, Input, Number
from calculators.sheet.doubts import Doubt
from calculators.sheet.model import ESTIMATE_NOTICE
from calculators.sheet.numbers import quoted
from calculators.sheet.origins import entry_in_words, origin_doubts, unused_loads
from calculators.sheet.units import LENGTH, UnitSystem
from calculators.tables import DataColumn, DataTable, read_tables
from calculators.tables.grid import rows_in_words
from calculators.tables.table import listed


def reading_doubts(cases: Cases, state: ListState) -> Iterator[Doubt]:
    plan = cases.plan
    yield from plan.table.doubts
    yield from _unread_sheets(plan, state)
    for reading in plan.readings.values():
        yield from reading.column.doubts
    yield from (Doubt("note", note) for note in _reading_notes(cases))


def example_doubts(cases: Cases, state: ListState, used: Collection[str], units: UnitSystem) -> Iterator[Doubt]:
    """`used` names the shared inputs that serve some row."""
    inputs = [each for each in shared_inputs(cases.calculator, cases.plan, cases.shared, units) if each.name in used]
    found = list(origin_doubts(cases.shared, inputs, has_own_data=not state.is_on_example))
    if state.is_on_example:
        yield Doubt("example", "the table is a made-up survey, so this is about no real part. Open or paste your own.")
    yield from (doubt for doubt in found if doubt.kind != "example")


def idle_loads(cases: Cases, used: Collection[str]) -> list[Input]:
    """The shared loads that serve no row, unless a form has hidden them or some cell gives as much."""
    calculator, shared = cases.calculator, cases.shared
    shown = {declared.name for declared in shared_calculator(calculator, cases.plan, shared).applicable(shared)}
    idle = [d for d in calculator.inputs if d.name not in used and d.name in (*shown, *shared.stray_loads)]
    applies = may_apply(calculator, cases.plan, shared)
    return [load for load in unused_loads(idle, shared) if not (load in applies and _is_exceeded(cases, load))]


def idle_load_doubt(cases: Cases, load: Input) -> Doubt:
    given = f"{entry_in_words(load, cases.shared)} was given for all rows"
    if reading := cases.plan.readings.get(load.name):
        return Doubt("unused-load", f"{given}, but none uses it: {quoted(reading.column.title)} is read.", (load.name,))
    return Doubt("unused-load", f"{given}, but applies to none. Remove it, or change the case.", (load.name,))


def is_confirmed(doubt: Doubt, state: ListState) -> bool:
    return doubt.kind == "table" and not {doubt.message, EVERY_DOUBT}.isdisjoint(state.confirmed)


def settled(doubts: Iterable[Doubt], state: ListState) -> list[Doubt]:
    """A doubt about the table that the user has looked into stays on the record, and no longer blocks."""
    return [
        replace(doubt, kind="note", message=f"Looked into and accepted by the user: {doubt.message}")
        if is_confirmed(doubt, state)
        else doubt
        for doubt in doubts
    ]


def telling_sheets(plan: ColumnPlan, state: ListState) -> dict[str, list[DataColumn]]:
    """The other worksheets that are laid out differently but could hold rows too, and the columns that say so."""
    unlike = {other.name for other in plan.table.other_sheets if other.has_numbers and not other.is_alike}
    tables = [table for table in read_tables(state.table, "table") if table.sheet in unlike] if unlike else []
    return {table.sheet: columns for table in tables if (columns := _telling_columns(table, plan))}


def _telling_columns(table: DataTable, plan: ColumnPlan) -> list[DataColumn]:
    numbers = [each.declared for each in plan.readings.values() if isinstance(each.declared, Number)]
    columns = [column for column in table.columns if column.is_numeric]
    if table.header_row is not None:
        columns = [c for c in columns if c.stated_unit(LENGTH) or any(goes_by(declared, c) for declared in numbers)]
    return columns if len(columns) >= min(len(numbers), 2) else []


def _unread_sheets(plan: ColumnPlan, state: ListState) -> Iterator[Doubt]:
    if state.sheet.strip():
        return
    telling = telling_sheets(plan, state)
    read = {each.column.position for each in plan.readings.values() if isinstance(each.declared, Number | Choice)}
    unread = [o for o in plan.table.other_sheets if o.is_alike or o.name in telling or read.intersection(o.echoes)]
    if unread:
        names = ", ".join(quoted(other.name) + " (hidden)" * other.is_hidden for other in unread[:8])
        more = f" and {len(unread) - 8} more" if len(unread) > 8 else ""
        message = f"Only worksheet {quoted(plan.table.sheet)} was read, and {names}{more} could hold more rows."
        yield Doubt("table", f"{message} Choose the worksheet by name, and make a list of each that counts.")


def _reading_notes(cases: Cases) -> Iterator[str]:
    plan, shared = cases.plan, cases.shared
    if cases.calculator.is_estimate:
        yield f"Each result is an {ESTIMATE_NOTICE}."
    readings = plan.readings.values()
    if assumed := [f"{quoted(r.column.title)} in {r.unit}" for r in readings if r.is_unit_assumed and r.unit]:
        yield f"No unit is stated, so these are assumed: {', '.join(assumed)}."
    if shares := [reading.column for reading in readings if reading.unit == OF_WALL]:
        yield f"Read as per cent of the wall's thickness: {listed(shares)}."
    if plan.unused:
        yield f"Columns not used: {listed(plan.unused)}."
    for name, reading in plan.readings.items():
        if has_value(shared, name):
            blank = cases.row_numbers[reading.column.blank]
            use = f"serves only where its cell is blank: {rows_in_words(blank)}" if blank.size else "is not used"
            yield f"{reading.declared.label} has a column, so the value given for all rows {use}."
    typed = [declared.label for declared in cases.calculator.material_inputs if declared.name in cases.own_values]
    if typed and MATERIAL.name in plan.readings:
        yield f"What was given for all rows overrules the alloy that a row names: {', '.join(typed)}."
    yield from (message for _, message in cases.calculator.doubts(shared.origins))


def _is_exceeded(cases: Cases, load: Input) -> bool:
    cells = cases.numbers.get(load.name)
    return cells is not None and bool((np.abs(cells) >= abs(cases.shared_value(load.name)) * (1 - 1e-9)).any())
