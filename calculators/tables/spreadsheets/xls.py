"""The values and the appearance of an Excel 97 workbook."""

import io
from collections.abc import Iterator

import xlrd

from calculators.tables.grid import Grid
from calculators.tables.spreadsheets.appearance import Appearance, Merge, ShownUnit, seen_grid, shown_unit


def xls_grids(data: bytes) -> Iterator[Grid]:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    formats = {key: each.format_str or "" for key, each in book.format_map.items()}
    units = [shown_unit(formats.get(style.format_key, "")) for style in book.xf_list]
    for sheet in book.sheets():
        look = Appearance(
            merges=[Merge(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells],
            hidden_rows=[range(row, row + 1) for row, info in sheet.rowinfo_map.items() if info.hidden],
            hidden_columns=[range(column, column + 1) for column, info in sheet.colinfo_map.items() if info.hidden],
            notes=[note.text for note in sheet.cell_note_map.values()],
        )
        rows = [_values(sheet, row, look, units) for row in range(sheet.nrows)]
        while rows and not rows[-1]:
            rows.pop()
        if rows:
            width = max(map(len, rows))
            yield seen_grid(sheet.name, [row + [""] * (width - len(row)) for row in rows], look, bool(sheet.visibility))


def _values(sheet: xlrd.sheet.Sheet, row: int, look: Appearance, units: list[ShownUnit | None]) -> list[object]:
    values: list[object] = list(sheet.row_values(row))
    has_units = any(units)
    for column, kind in enumerate(sheet.row_types(row)):
        if kind == xlrd.XL_CELL_NUMBER:
            if has_units and (unit := units[sheet.cell_xf_index(row, column)]):
                look.units[row, column] = unit
        elif kind == xlrd.XL_CELL_ERROR:
            values[column] = xlrd.error_text_from_code.get(values[column], "#ERROR!")
        elif kind == xlrd.XL_CELL_BOOLEAN:
            values[column] = bool(values[column])
        elif kind == xlrd.XL_CELL_DATE:
            values[column] = _moment(sheet.cell_value(row, column), sheet.book.datemode)
    while values and values[-1] == "":  # cells that are only formatted
        values.pop()
    return values


def _moment(days: float, epoch: int) -> object:
    try:
        moment = xlrd.xldate_as_datetime(days, epoch)
    except OverflowError:
        return "#DATE!"
    return moment.time() if 0 <= days < 1 else moment.date() if days.is_integer() else moment
