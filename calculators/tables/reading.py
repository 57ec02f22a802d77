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
from calculators.tables.layout import Row, kind_of, shape_of
from calculators.tables.structure.assembling import table_of
from calculators.tables.structure.sections import are_alike, names_of
from calculators.tables.table import DataTable, listed
from calculators.tables.text_files import text_grid
from calculators.tables.workbooks import is_workbook, workbook_grids

_COVER_ROWS = 60
_MOST_COVERS = 5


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
    tops = {
        grid.sheet: grid.rows(np.arange(min(len(grid.row_numbers), _COVER_ROWS))) for grid in grids if len(grids) > 1
    }
    return tuple(_among(table, tables, without_rows, tops) for table in tables) or "it has no rows of data"


def _has_numbers(table: DataTable) -> bool:
    return any(column.is_numeric for column in table.columns)


def _echoes(table: DataTable, other: DataTable, top: list[Row]) -> tuple[int, ...]:
    """The other sheet may name and order its rows alike, have our words beside numbers, or lie on its side."""
    numeric = [column for column in table.columns if column.is_numeric]
    names, others = (set(map(shape_of, each.columns[0].texts[:_COVER_ROWS].tolist())) for each in (table, other))
    is_twin = [c.is_numeric for c in table.columns] == [c.is_numeric for c in other.columns] and bool(names & others)
    lies_on_its_side = names_of([column.name for column in numeric]) <= names_of([row[0] for row in top])
    if len(numeric) > 1 and (is_twin or lies_on_its_side):
        return tuple(column.position for column in numeric)
    records = [row for row in top if sum(kind_of(cell) == "number" for cell in row) >= max(min(len(numeric), 2), 1)]
    words = {cell.casefold() for row in records for cell in row if kind_of(cell) == "text"}
    return tuple(c.position for c in table.columns if words & set(map(str.casefold, c.texts[:_COVER_ROWS].tolist())))


def _among(
    table: DataTable, tables: list[DataTable], without_rows: list[Grid], tops: dict[str, list[Row]]
) -> DataTable:
    """`tops` has the first rows of every sheet."""

    def names(of: DataTable) -> set[str]:
        return names_of([column.name for column in of.columns])

    def seen(other: DataTable) -> OtherSheet:
        is_alike = are_alike(names(table), names(other))
        echoes = () if is_alike else _echoes(table, other, tops[other.sheet])
        return OtherSheet(other.sheet, len(other), other.is_hidden, _has_numbers(other), is_alike, echoes)

    others = [seen(other) for other in tables if other is not table]
    others += [OtherSheet(grid.sheet, 0, grid.is_hidden, has_numbers=False, is_alike=False) for grid in without_rows]
    if not others and not table.is_hidden:
        return table
    sheets = ", ".join(map(quoted, [each.sheet for each in tables] + [grid.sheet for grid in without_rows]))
    note = f"This is sheet {quoted(table.sheet)}{f' of {sheets}' * bool(others)}.{' It is hidden.' * table.is_hidden}"
    covers = [tops[other.name] for other in others if not other.is_alike and not other.is_hidden][:_MOST_COVERS]
    return replace(
        table,
        notes=(*table.notes, note),
        doubts=(*table.doubts, Doubt("note", note)),
        other_sheets=tuple(others),
        asides=(*table.asides, *(" ".join(filter(None, row)) for rows in covers for row in rows if any(row))),
    )
