"""From a user's file to its tables."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from calculators.sheet.attachment import EXTRACT_MARK, Attachment
from calculators.sheet.doubts import Doubt
from calculators.sheet.errors import InputError
from calculators.sheet.numbers import quoted
from calculators.sheet.units import Dimension
from calculators.tables.columns import DataColumn, column_marks, typed_texts
from calculators.tables.extracts import extract, extracted_tables, with_only
from calculators.tables.grid import Floats, Grid, Indices, rows_in_words
from calculators.tables.headers import plain_unit, split_header
from calculators.tables.layout import Layout, Row, find_layout
from calculators.tables.table import DataTable, listed
from calculators.tables.text_files import text_grid
from calculators.tables.workbooks import is_workbook, workbook_grids

STRAY_COMMA = "a decimal comma or a comma in a text, if not in quotes, moves the cells after it"
_TOP_ROWS = 600
_TOP_CELLS = 30_000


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
            return tuple(extracted_tables(data)) or "it has no rows of data"
        grids = workbook_grids(data) if is_workbook(data) else [text_grid(data)]
    except ValueError as error:
        return str(error)
    tables = [table for table in map(_table, grids) if table]
    # A cover sheet of words comes after the sheets with numbers.
    tables.sort(key=lambda table: not any(column.is_numeric for column in table.columns))
    if len(tables) > 1:
        names = ", ".join(quoted(table.sheet) for table in tables)
        tables = [replace(t, notes=(*t.notes, f"This is sheet {quoted(t.sheet)} of {names}.")) for t in tables]
    return tuple(tables) or "it has no rows of data"


def _table(grid: Grid) -> DataTable | None:
    filled = np.flatnonzero(np.logical_or.reduce([column != "" for column in grid.columns]))
    if not len(filled):
        return None
    top_indices = filled[: max(min(_TOP_ROWS, _TOP_CELLS // len(grid.columns)), 20)]
    top = [list(row) for row in zip(*(column[top_indices].tolist() for column in grid.columns), strict=True)]
    layout = find_layout(top)
    body, repeats = _without_repeated_headers(grid, filled[layout.first_data :], top, layout)
    if not len(body):
        return None
    above = layout.first_data if layout.header is None else layout.header
    titles = [(int(grid.row_numbers[top_indices[i]]), " ".join(filter(None, top[i]))) for i in range(above)]
    notes = [*grid.notes, *_realign_headers(grid, body, top, layout)]
    if left_out := sorted(titles + list(grid.comments)):
        notes.append(f"Taken as titles or comments, not as data: {rows_in_words([row for row, _ in left_out])}.")
    if len(repeats):
        notes.append(f"The header is repeated in {rows_in_words(grid.row_numbers[repeats])}.")
    overfull = [] if layout.header is None else _overfull_rows(grid, body, int(top_indices[layout.header]))
    if overfull:
        notes.append(f"There are more cells than headers in {rows_in_words(overfull)}: {STRAY_COMMA}.")
    return DataTable(
        sheet=grid.sheet,
        columns=_columns(grid, body, top, layout),
        row_numbers=grid.row_numbers[body],
        header_row=None if layout.header is None else int(grid.row_numbers[top_indices[layout.header]]),
        preamble=tuple(text for _, text in left_out),
        notes=tuple(notes),
        overfull_rows=frozenset(overfull),
        bad_rows=dict.fromkeys(overfull, f"it has more cells than the header: {STRAY_COMMA}"),
        doubts=tuple(Doubt("note", note) for note in notes),
    )


def _overfull_rows(grid: Grid, body: Indices, header: int) -> list[int]:
    """Where commas part the cells, 2,5 is two of them and moves the rest along. Commas that end most lines do not."""
    if grid.cell_counts is None or (width := grid.cell_counts[header]) == len(grid.columns):
        return []
    counts = grid.cell_counts[body]
    spills = np.logical_or.reduce([column[body] != "" for column in grid.columns[width:]])
    usual = max(width, np.bincount(counts[~spills], minlength=1).argmax())
    return list(grid.row_numbers[body[spills | (counts > usual)]].tolist())


def _without_repeated_headers(grid: Grid, body: Indices, top: list[Row], layout: Layout) -> tuple[Indices, Indices]:
    repeated = np.zeros(len(grid.row_numbers), dtype=bool)
    for row in [top[index] for index in (layout.header, layout.units) if index is not None]:
        same = np.ones(len(repeated), dtype=bool)
        for column, cell in zip(grid.columns, row, strict=True):
            if same[body].any():
                same &= column == cell
        repeated |= same
    return body[~repeated[body]], body[repeated[body]]


def _realign_headers(grid: Grid, body: Indices, top: list[Row], layout: Layout) -> list[str]:
    """Moves back a copy of the first block's headers that stands one column to the right of its numbers."""
    if layout.header is None:
        return []
    headers = top[layout.header]
    width = headers.index("") if "" in headers else 0
    notes = []
    for start in range(width + 1, len(headers) - width + 1) if width > 1 else ():
        end = start + width
        if headers[start - 1 : end] == ["", *headers[:width]]:
            before, last = ((grid.columns[index][body] != "").any() for index in (start - 1, end - 1))
            if before and not last:
                for row in top[: layout.first_data]:
                    row[start - 1 : end] = [*row[start:end], ""]
                notes.append(f"The headers of columns {start + 1} to {end} were moved one to the left, over the data.")
    return notes


def _columns(grid: Grid, body: Indices, top: list[Row], layout: Layout) -> tuple[DataColumn, ...]:
    nothing = [""] * len(grid.columns)
    headers = nothing if layout.header is None else [" ".join(cell.split()) for cell in top[layout.header]]
    units = nothing if layout.units is None else top[layout.units]
    groups = _groups(top[layout.header - 1]) if layout.header else nothing
    rows = slice(body[0], body[-1] + 1) if body[-1] - body[0] + 1 == len(body) else body
    row_numbers = grid.row_numbers[rows]
    titles = _titles(headers, groups)
    columns = []
    for index, cells in enumerate(grid.columns):
        texts = cells[rows]
        if headers[index] or (texts != "").any():
            name, unit = split_header(headers[index])
            stored = None if grid.stored_numbers is None else grid.stored_numbers[index][rows]
            unit = plain_unit(units[index]) or unit
            columns.append(
                DataColumn(
                    index + 1, headers[index], titles[index], name, unit, groups[index], texts, row_numbers, stored
                )
            )
    marks = _table_marks(columns)
    return tuple(replace(column, table_marks=marks) for column in columns)


def _table_marks(columns: list[DataColumn]) -> frozenset[str]:
    marks = {mark for c in columns for mark in column_marks(typed_texts(c.texts[:2000], _top(c.stored_numbers)))}
    return frozenset(marks if len(marks) == 1 else ())


def _top(numbers: Floats | None) -> Floats | None:
    return None if numbers is None else numbers[:2000]


def _groups(row: Row) -> Row:
    """Titles over blocks of columns, each carried along to the next. A lone title is the whole table's."""
    if sum(map(bool, row)) < 2:
        return [""] * len(row)
    groups = [row[0]]
    for cell in row[1:]:
        groups.append(cell or groups[-1])
    return groups


def _titles(headers: Row, groups: Row) -> Row:
    plain, grouped = Counter(headers), Counter(zip(headers, groups, strict=True))
    titles = []
    for position, (header, group) in enumerate(zip(headers, groups, strict=True), 1):
        if not header:
            titles.append(f"column {position}")
        elif plain[header] == 1:
            titles.append(header)
        else:
            titles.append(f"{group}: {header}" if group and grouped[header, group] == 1 else f"{header} #{position}")
    return titles
