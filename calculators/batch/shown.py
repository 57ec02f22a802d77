"""The table of verdicts as people see it, in the window, in the PDF and on the console."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from calculators.batch.fields import GEOMETRY, NAME
from calculators.batch.results import ACCEPTABLE, NOT_ASSESSABLE, OUTCOME_SIGNS, OUTCOME_WORDS, ListResults
from calculators.sheet import Number
from calculators.sheet.model import cell_text
from calculators.sheet.numbers import DIGITS
from calculators.sheet.units import NUMBER, Dimension
from calculators.tables import DataColumn, DataTable
from calculators.tables.grid import Indices

Kind = Literal["row", "name", "verdict", "result", "input", "remarks"]
MOST_COLUMNS = 100
_DIGITS = re.compile(r"\d+")


@dataclass(frozen=True, eq=False)
class ShownColumn:
    title: str
    kind: Kind
    text: Callable[[int], str]  # of a row, made only when it is wanted
    order: Callable[[], Indices]  # the rows, rising by this column
    is_number: bool = False


def shown_columns(results: ListResults, digits: int = DIGITS) -> list[ShownColumn]:
    """The inputs are those that differ between rows, as they were assessed."""
    cases = results.cases

    def column(label: str, kind: Kind, values: NDArray[Any], dimension: Dimension = NUMBER) -> ShownColumn:
        def text(row: int) -> str:
            return cell_text(values.item(row), dimension, results.units, digits)

        is_number = values.dtype.kind in "fi"
        return ShownColumn(dimension.heading(label, results.units), kind, text, lambda: _rising(values), is_number)

    def verdict(row: int) -> str:
        outcome = results.outcomes[row]
        if outcome == ACCEPTABLE and results.is_unconfirmed:
            return f"{OUTCOME_SIGNS[NOT_ASSESSABLE]} UNCONFIRMED"
        return f"{OUTCOME_SIGNS[outcome]} {OUTCOME_WORDS[outcome]}".strip()

    def by_remark() -> Indices:
        return _rising(np.array([results.remark(row) for row in range(len(results))], dtype=object))

    columns = [column("Row", "row", cases.row_numbers)]
    if cases.welds is not None:
        every = range(len(cases))
        columns.append(ShownColumn("Where", "name", cases.place, lambda: _rising_names(list(map(cases.place, every)))))
    if (names := cases.words.get(NAME.name)) is not None:
        columns.append(replace(column("Name", "name", names), order=lambda: _rising_names(names.tolist())))
    columns.append(
        ShownColumn("Verdict" if results.verdict else "Outcome", "verdict", verdict, lambda: results.worst_first)
    )
    keys = sorted(results.key_results, key=lambda name: name not in results.listing.margins)
    for name in dict.fromkeys([*keys, *results.listing.also_shown] if keys else results.values):
        if name in results.values:
            heading = results.columns[name]
            columns.append(column(heading.label, "result", results.values[name], heading.dimension))
    for declared in cases.calculator.inputs:
        if declared.name not in cases.plan.readings and not (cases.changes and declared.name in GEOMETRY):
            continue
        if isinstance(declared, Number):
            columns.append(column(declared.label, "input", cases.numbers[declared.name], declared.dimension))
        else:
            columns.append(column(declared.label, "input", cases.words[declared.name]))
    return [*columns, ShownColumn("Remarks", "remarks", results.remark, by_remark)]


def cell_columns(table: DataTable) -> list[ShownColumn]:
    """The table as it was read, for while it has no results."""

    def as_read(column: DataColumn) -> ShownColumn:
        def order() -> Indices:
            return _rising(column.numbers if column.is_numeric else column.texts)

        return ShownColumn(column.title, "input", column.texts.item, order, column.is_numeric)

    rows = ShownColumn("Row", "row", lambda row: str(table.row_numbers[row]), lambda: np.arange(len(table)), True)
    return [rows, *map(as_read, table.columns[:MOST_COLUMNS])]


def fitting_a_page(columns: list[ShownColumn]) -> list[ShownColumn]:
    """With only the first few results and inputs."""
    kinds = [column.kind for column in columns]
    return [column for place, column in enumerate(columns) if kinds[:place].count(column.kind) < 4]


def fitting_a_screen(columns: list[ShownColumn]) -> list[ShownColumn]:
    """The remarks come early enough to be seen without scrolling: after the first result and a few inputs."""
    kinds = [column.kind for column in columns]
    early = {"name": 2, "result": 1, "input": 4}
    is_late = [kinds[:place].count(kind) >= early.get(kind, 1) for place, kind in enumerate(kinds)]
    return [columns[place] for place in sorted(range(len(columns)), key=is_late.__getitem__)]


def _rising_names(names: list[str]) -> Indices:
    """F2 comes before F10."""
    padded = [_DIGITS.sub(lambda digits: digits[0].zfill(12), name.casefold()) for name in names]
    return np.array(sorted(range(len(padded)), key=padded.__getitem__), dtype=np.intp)


def _rising(values: NDArray[Any]) -> Indices:
    if values.dtype == object:
        cells = values.tolist()
        keys = [
            (isinstance(cell, str), cell is None, cell or 0 if not isinstance(cell, str) else cell) for cell in cells
        ]
        return np.array(sorted(range(len(keys)), key=keys.__getitem__), dtype=np.intp)
    return np.argsort(values, kind="stable")
