"""Puts what the table reader assumed or set aside on a calculator's sheet, and records the columns that are read."""

import numpy as np

from calculators.sheet import InputError, Worksheet
from calculators.sheet.doubts import Doubt
from calculators.sheet.numbers import quoted
from calculators.sheet.units import Dimension
from calculators.tables import DataColumn, DataTable
from calculators.tables.grid import rows_in_words

LONG_RECORD = 100  # rows; a machine's log, which can spare a few


def show_doubt(work: Worksheet, name: str, doubt: Doubt) -> None:
    """A doubt that blocks is a check as well, as most calculators that read tables have no verdict to withhold."""
    work.doubt(doubt.kind, doubt.message, name)
    if doubt.weight == "blocks" and not any(check.name == "Table read" for check in work.checks):
        wording = "The table must be read without doubt"
        work.check_range("Table read", False, "See the doubt about the table.", wording=wording)


def accounted_for(work: Worksheet, name: str, table: DataTable, *, is_chosen: bool = True) -> DataTable:
    """The table of the input `name`, without its bad rows. Unless `is_chosen`, a like worksheet is a doubt."""
    work.columns_read.setdefault(name, {}).setdefault(table.sheet, set())
    is_long = len(table) >= LONG_RECORD
    # Above or below its log, a testing machine writes a small table of the specimen's particulars.
    harmless = {
        each.doubt
        for each in table.set_aside
        if is_long and each.reason != "hidden" and len(each.rows) < len(table) / 10
    }
    for doubt in table.doubts:
        show_doubt(work, name, Doubt("note", doubt.message) if doubt in harmless else doubt)
    if not is_chosen and (alike := [quoted(other.name) for other in table.other_sheets if other.is_alike]):
        show_doubt(work, name, Doubt("table", f"Not read, though headed alike: sheet {', '.join(alike)}. Keep one."))
    if not table.bad_rows:
        return table
    numbers = sorted(table.bad_rows)
    if not is_long or len(numbers) > len(table) / 50:
        raise InputError(name, f"row {numbers[0]}: {table.bad_rows[numbers[0]]}")
    work.doubt("note", f"Left out, as cells may have shifted: {rows_in_words(numbers)}.", name)
    return table.take(~np.isin(table.row_numbers, numbers))


def record_use(work: Worksheet, name: str, table: DataTable, column: DataColumn) -> None:
    """Only the columns that are recorded go into a PDF."""
    work.columns_read.setdefault(name, {}).setdefault(table.sheet, set()).add(column.position)
    for doubt in column.doubts:
        show_doubt(work, name, doubt)


def note_distant_unit(work: Worksheet, name: str, column: DataColumn, dimension: Dimension) -> None:
    """Says where a unit came from, if the column does not show it."""
    stated = column.stated_unit(dimension)
    if stated and stated.place in ("title", "upper header", "later header"):
        work.doubt("note", f"{quoted(column.title)} is read in {stated.unit}, as the {stated.place} says.", name)
