"""From a user's file to its tables."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from calculators.sheet.attachment import EXTRACT_MARK, Attachment
from calculators.sheet.doubts import Doubt
from calculators.sheet.errors import InputError
from calculators.sheet.numbers import quoted
from calculators.sheet.units import Dimension
from calculators.tables.accounts import OtherSheet
from calculators.tables.extracts import extract, extracted_tables, with_only
from calculators.tables.grid import Floats, Grid
from calculators.tables.structure.assembling import table_of
from calculators.tables.structure.sections import are_alike, names_of
from calculators.tables.table import DataTable, listed
from calculators.tables.text_files import text_grid
from calculators.tables.workbooks import is_workbook, workbook_grids


def read_tables(attachment: Attachment, field: str) -> tuple[DataTable, ...]:
    """Every sheet that holds data; at least one. Raises InputError for `field`. The last few files are cached."""
    found = _read(attachment.data)
    if isinstance(found, str):
        raise InputError(field, f"cannot use {attachment.name}: {found}")
    return found


def read_table(attachment: Attachment, field: str, sheet: str = "") -> DataTable:
    """The named sheet, or else the first, with a note that there are others."""
    tables = read_tables(attachment, field)
    if not sheet.strip():
        return tables[0]
    for table in tables:
        if table.sheet.strip().casefold() == sheet.strip().casefold():
            return table
    others = f"; it has {', '.join(quoted(table.sheet) for table in tables)}" if tables[0].sheet else ""
    raise InputError(field, f"{attachment.name} has no sheet {quoted(sheet)} with data in it{others}")


def read_quantity(
    table: DataTable,
    aliases: Sequence[str],
    dimension: Dimension,
    field: str,
    *,
    header: str = "",
    unit: str = "",
    assume: str | None = None,
) -> Floats:
    """A column in SI base units, NaN in its blank cells. `header` and `unit` are the user's corrections.

    Raises InputError for a column that is missing or ambiguous, for a bad cell, and for a missing unit
    unless there is one to `assume`.
    """
    column = table.column(header, field) if header else table.find(aliases, field)
    if column is None:
        raise InputError(field, f"no column is headed {quoted(aliases[0])}; the table has {listed(table.columns)}")
    values = column.in_si(dimension, field, unit=unit, assume=assume)
    if len(bad := np.flatnonzero(np.isnan(values) & ~column.blank)):
        raise InputError(field, column.problem(int(bad[0])))
    return values


def trimmed(
    file: Attachment, used: Mapping[str, Collection[int]], headed: Mapping[str, Collection[int]] | None = None
) -> Attachment:
    """An extract with only the `used` columns, by sheet and position; of those `headed`, only the header.

    It has the file's name and digest, and its tables have the same rows, row numbers and doubts.
    """
    headed = headed or {}
    tables = [table for table in read_tables(file, "table") if table.sheet in used]
    return extract(file, (with_only(table, used[table.sheet], headed.get(table.sheet, ())) for table in tables))


@lru_cache(maxsize=4)
def _read(data: bytes) -> tuple[DataTable, ...] | str:
    """The tables, or the reason why there are none, which is as worth keeping."""
    try:
        if data.startswith(EXTRACT_MARK):
            return tuple(extracted_tables(data)) or "the PDF holds none of it, as it was not used; open the file itself"
        grids = workbook_grids(data) if is_workbook(data) else [text_grid(data)]
        found = [(grid, table_of(grid)) for grid in grids]
    except ValueError as error:
        return str(error)
    # A cover sheet of words comes after the sheets with numbers, and a hidden sheet after those that are seen.
    tables = sorted(
        (table for _, table in found if table), key=lambda table: (not _has_numbers(table), table.is_hidden)
    )
    without_rows = [grid for grid, table in found if not table and any((cells != "").any() for cells in grid.columns)]
    return tuple(_among(table, tables, without_rows) for table in tables) or "it has no rows of data"


def _has_numbers(table: DataTable) -> bool:
    return any(column.is_numeric for column in table.columns)


def _among(table: DataTable, tables: list[DataTable], without_rows: list[Grid]) -> DataTable:
    def names(of: DataTable) -> set[str]:
        return names_of([column.name for column in of.columns])

    others = [
        OtherSheet(other.sheet, len(other), other.is_hidden, _has_numbers(other), are_alike(names(table), names(other)))
        for other in tables
        if other is not table
    ]
    others += [OtherSheet(grid.sheet, 0, grid.is_hidden, has_numbers=False, is_alike=False) for grid in without_rows]
    if not others and not table.is_hidden:
        return table
    sheets = ", ".join(map(quoted, [each.sheet for each in tables] + [grid.sheet for grid in without_rows]))
    note = f"This is sheet {quoted(table.sheet)}{f' of {sheets}' * bool(others)}.{' It is hidden.' * table.is_hidden}"
    return replace(
        table, notes=(*table.notes, note), doubts=(*table.doubts, Doubt("note", note)), other_sheets=tuple(others)
    )
