"""A list's results as CSV, Excel and JSON, with every row in them."""

import json
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from calculators.batch.doubts import telling_sheets
from calculators.batch.fields import GEOMETRY, NAME
from calculators.batch.results import BAD_ROW, MOST_WHOLE_SHEETS, OUTCOMES, Finding, ListResults
from calculators.batch.row_inputs import RowInputs
from calculators.batch.state import ListState
from calculators.sheet import InputError, Number
from calculators.sheet.doubts import headline_of
from calculators.sheet.model import Cell
from calculators.sheet.worksheet import Progress
from calculators.tables import DataColumn, excel_bytes, trimmed
from calculators.tables.grid import Indices
from calculators.tables.writing import EXCEL_ROWS, csv_parts

_ROWS_AT_ONCE = 5000


def require_table_ending(path: Path) -> None:
    if path.suffix.lower() not in (".csv", ".txt", ".xlsx", ""):
        raise InputError((), f"cannot write {path.name}: results are written as .csv or .xlsx")


def table_bytes(results: ListResults, path: Path) -> bytes:
    return b"".join(table_parts(results, path))


def table_parts(
    results: ListResults, path: Path, order: Indices | None = None, progress: Progress = lambda fraction: None
) -> Iterator[bytes]:
    """The user's own columns and then the results, as CSV or Excel by the file's ending."""
    require_table_ending(path)
    order = np.arange(len(results)) if order is None else order
    own = [_own_header(column) for column in results.cases.plan.table.columns]
    added = list(_added_columns(results, order[:0]))
    headers = ["row", *(f"{header} (in the list)" if header in ("row", *added) else header for header in own), *added]
    blocks = _blocks(results, order, progress)
    if path.suffix.lower() != ".xlsx":
        yield from csv_parts(headers, blocks)
    elif len(order) > EXCEL_ROWS:
        raise InputError((), f"an Excel sheet holds only {EXCEL_ROWS:,} rows; export to CSV instead")
    else:
        rows = (row for block in blocks for row in zip(*block, strict=True))
        yield excel_bytes(headers, rows, [results.sentence, *basis(results)])
    progress(1)  # the last chance to cancel


def carried(results: ListResults) -> ListState:
    """The list as a PDF carries it: of the user's file, only the cells that were used."""
    state, plan = results.state, results.cases.plan
    is_all_used = not plan.unused and all(rows.reason == "header" for rows in plan.table.set_aside)
    if is_all_used and not plan.table.sheet:  # a workbook holds more than its cells
        return state
    printed = [*(reading.column for reading in plan.readings.values()), results.cases.welds]
    used = {plan.table.sheet: sorted({column.position for column in printed if column is not None})}
    headed = {plan.table.sheet: plan.unused} | ({} if state.sheet.strip() else telling_sheets(plan, state))
    positions = {sheet: [column.position for column in columns] for sheet, columns in headed.items()}
    return replace(state, table=trimmed(state.table, dict.fromkeys(headed, ()) | used, positions))


def basis(results: ListResults) -> list[str]:
    """How the list was read, in sentences."""
    plan, calculator = results.cases.plan, results.cases.calculator
    shared = [
        f"{name} = {getattr(entry, 'name', entry)}" for name, entry in results.cases.shared.entries.items() if entry
    ]
    return [
        f"{calculator.name} on {results.state.table.name}, with {', '.join(shared) or 'no shared input'}.",
        *(f"Read {reading.in_words()}." for reading in plan.readings.values()),
        *(doubt.text for doubt in results.doubts),
    ]


def json_items(results: ListResults) -> Iterator[str]:
    """One JSON object a row, in ASCII and in the table's order: a sheet, or the row's error.

    Each has the list's doubts. In a long list only the first has those that are mere notes.
    """
    is_short = len(results) <= MOST_WHOLE_SHEETS
    is_whole = is_short or results.cases.calculator.compute_many is None
    tail = cache(lambda number, with_notes: _json_tail(results, results.findings[number], with_notes))
    inputs = RowInputs(results.cases, results.units) if results.listing.statements and not is_whole else None
    has_sheet = results.is_single[results.governing] & bool(inputs) | is_whole
    for start in range(0, len(results), _ROWS_AT_ONCE):
        rows = np.arange(start, min(start + _ROWS_AT_ONCE, len(results)))
        told = _json_told(results, inputs, rows[~has_sheet[rows] & (results.outcomes[rows] != BAD_ROW)])
        values = [] if is_whole else [_json_results(results, name, rows) for name in results.values]
        for place, row in enumerate(rows.tolist()):
            head, with_notes = _json_head(results, row), is_short or not row
            if row in results.errors:
                doubts = [doubt.as_json() for doubt in results.doubts_of(Finding())] if with_notes else []
                yield f"{{{head}, {json.dumps({'error': results.error_text(row), 'doubts': doubts})[1:]}"
            elif has_sheet[row]:
                sheet = results.sheet(row, with_notes, in_brief=True).as_json()
                yield f"{{{head}, {json.dumps(sheet, allow_nan=False)[1:]}"
            else:
                head += next(told)
                numbers = ", ".join(filter(None, [each[place] for each in values]))
                yield f'{{{head}, "results": {{{numbers}}}, {tail(results.finding_numbers.item(row), with_notes)}'


def _json_told(results: ListResults, inputs: RowInputs | None, rows: Indices) -> Iterator[str]:
    """The members that stand in for those of a sheet, for each row that has none."""
    if inputs is None:
        return (f', "conclusion": {json.dumps(c)}' if c else "" for c in map(results.condition, rows.tolist()))
    pairs = zip(inputs.as_json(results.governing[rows]), results.conclusions(rows), strict=True)
    return (f', {members}, "conclusion": {json.dumps(conclusion)}' for members, conclusion in pairs)


def _json_head(results: ListResults, row: int) -> str:
    cases = results.cases
    name = f', "name": {json.dumps(cases.name(row))}' if NAME.name in cases.words else ""
    change = f', "assessed_as": {json.dumps(_assessed_as(results, row))}' if row in cases.changes else ""
    return f'"row": {cases.row_numbers[row]}{name}{change}'


def _assessed_as(results: ListResults, row: int) -> dict[str, Any]:
    cases, change = results.cases, results.cases.changes[row]
    sizes = {}
    for declared in map(cases.calculator.input, GEOMETRY[1:]):
        if isinstance(declared, Number) and math.isfinite(size := cases.numbers[declared.name][row]):
            value = float(declared.dimension.from_si(size, results.units))
            sizes[declared.name] = {"value": value, "unit": declared.dimension.unit(results.units)}
    return {"why": change.words, "flaw": str(cases.words["flaw"][row]), **sizes}


def _json_tail(results: ListResults, finding: Finding, with_notes: bool) -> str:
    doubts = results.doubts_of(finding, with_notes)
    tail = {
        "checks": [{"name": check.name, "status": check.status, "message": check.message} for check in finding.checks],
        "verdict": finding.verdict,
        "headline": headline_of(finding.verdict, doubts).words,
        "doubts": [doubt.as_json() for doubt in doubts],
        "calculator": results.cases.calculator.name,
    }
    return json.dumps(tail)[1:]


def _json_results(results: ListResults, name: str, rows: Indices) -> list[str]:
    unit = json.dumps(results.columns[name].dimension.unit(results.units))
    as_json = json.dumps if results.floats(name) is None else repr
    cells = _result_cells(results, name, rows)
    return ["" if v is None or v != v else f'"{name}": {{"value": {as_json(v)}, "unit": {unit}}}' for v in cells]


def _result_cells(results: ListResults, name: str, rows: Indices) -> list[Cell]:
    dimension, values = results.columns[name].dimension, results.values[name][rows]
    if values.dtype == float:
        return list(dimension.from_si(values, results.units).tolist())
    return [dimension.from_si(value, results.units) if isinstance(value, float) else value for value in values.tolist()]


def _blocks(results: ListResults, order: Indices, progress: Progress) -> Iterator[list[list[Cell]]]:
    cases = results.cases
    names = cases.plan.readings.get(NAME.name)
    own = [(c, _holds_numbers(c) and not (names and c is names.column)) for c in cases.plan.table.columns]
    for start in range(0, len(order), _ROWS_AT_ONCE):
        progress(start / len(order))
        rows = order[start : start + _ROWS_AT_ONCE]
        cells = [_own_cells(column, rows, as_numbers) for column, as_numbers in own]
        added = _added_columns(results, rows)
        if not start:  # a CSV file has no other place for them
            added["doubts"][0] = " ".join(doubt.text for doubt in results.doubts)
        yield [cases.row_numbers[rows].tolist(), *cells, *added.values()]


def _added_columns(results: ListResults, rows: Indices) -> dict[str, list[Cell]]:
    cases, units = results.cases, results.units
    words = ["error" if outcome == BAD_ROW else verdict for outcome, verdict in enumerate(OUTCOMES)]
    added: dict[str, list[Cell]] = {"verdict": [words[outcome] for outcome in results.outcomes[rows].tolist()]}
    for name, column in results.columns.items():
        added[column.dimension.heading(name, units)] = _result_cells(results, name, rows)
    for declared in map(cases.calculator.input, GEOMETRY if cases.changes else ()):
        if isinstance(declared, Number):
            sizes = declared.dimension.from_si(cases.numbers[declared.name][rows], units)
            added[declared.dimension.heading(f"assessed_{declared.name}", units)] = sizes.tolist()
        else:
            added[f"assessed_{declared.name}"] = cases.words[declared.name][rows].tolist()
    doubts = cache(lambda number: _reservations(results, results.findings[number]))
    added["remarks"] = list(map(results.remark, rows.tolist()))
    return added | {"doubts": list(map(doubts, results.finding_numbers[rows].tolist()))}


def _reservations(results: ListResults, finding: Finding) -> str:
    """The doubts that a row's verdict must not be read without."""
    return " ".join(doubt.text for doubt in results.doubts_of(finding) if doubt.weight != "informs")


def _own_header(column: DataColumn) -> str:
    says_unit = not column.unit or column.name != column.header
    return column.title if says_unit else f"{column.title} ({column.unit})"


def _holds_numbers(column: DataColumn) -> bool:
    """Not if it has codes such as 007, which would lose their zeros."""
    starts = np.strings.startswith
    is_padded = starts(column.texts, "0") & np.strings.isdigit(column.texts) & (column.texts != "0")
    return column.is_numeric and not is_padded.any()


def _own_cells(column: DataColumn, rows: Indices, as_numbers: bool) -> list[Cell]:
    cells: list[Cell] = (column.numbers if as_numbers else column.texts)[rows].tolist()
    for place in np.flatnonzero(column.bad[rows]).tolist() if as_numbers else ():
        cells[place] = column.texts.item(rows[place])
    return cells
