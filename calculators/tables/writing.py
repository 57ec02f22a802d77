"""Tables for spreadsheets, in which a user's text such as =1+1 stays text."""

import codecs
import csv
import datetime
import io
import math
import re
import tempfile
import traceback
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from calculators.sheet.model import Cell
from calculators.tables.layout import is_number

EXCEL_ROWS = 1_048_575  # under the header
_RUNS = re.compile(r"\0\s*[=+\-@]")


def csv_bytes(headers: Sequence[str], rows: Iterable[Sequence[Cell]]) -> bytes:
    """The rows may differ in length, and an empty one stays an empty line."""
    parts = list(csv_parts(headers, ()))
    for length, alike in groupby(rows, len):
        block = list(alike)
        parts.append(_csv_block(list(zip(*block, strict=True))) if length else b"\r\n" * len(block))
    return b"".join(parts)


def csv_parts(headers: Sequence[str], blocks: Iterable[Sequence[Sequence[Cell]]]) -> Iterator[bytes]:
    """UTF-8 with the mark that Excel needs, from blocks of rows given column by column.

    Text that a spreadsheet would run gets an apostrophe before it.
    """
    yield codecs.BOM_UTF8 + _csv_block([[header] for header in headers])
    yield from map(_csv_block, blocks)


def _csv_block(columns: Sequence[Sequence[Cell]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(zip(*map(_csv_column, columns), strict=True))
    return text.getvalue().encode(errors="replace")


def excel_bytes(headers: Sequence[str], rows: Iterable[Sequence[Cell]], notes: Sequence[str] = ()) -> bytes:
    """A workbook with the rows on one sheet and any notes on a second. Raises ValueError if it cannot be made."""
    from xlsxwriter.exceptions import FileCreateError

    output = io.BytesIO()
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            _write_workbook(output, headers, rows, notes, scratch)
    except (OSError, FileCreateError) as error:
        cause = error.args[0] if isinstance(error, FileCreateError) else error
        traceback.clear_frames(cause.__traceback__)  # closes the half-written archive while its output is open
        reason = getattr(cause, "strerror", None) or cause
        raise ValueError(f"the workbook cannot be put together in the folder for temporary files: {reason}") from None
    return output.getvalue()


def _write_workbook(
    output: io.BytesIO, headers: Sequence[str], rows: Iterable[Sequence[Cell]], notes: Sequence[str], scratch: str
) -> None:
    import xlsxwriter

    with xlsxwriter.Workbook(output, {"constant_memory": True, "tmpdir": scratch}) as workbook:
        workbook.set_properties({"created": datetime.datetime(2000, 1, 1)})  # the same rows give the same bytes
        sheet = workbook.add_worksheet("Results")
        bold = workbook.add_format({"bold": True})
        for column, header in enumerate(headers):
            sheet.set_column(column, column, min(max(len(header) + 4, 16), 40))
            sheet.write_string(0, column, header, bold)
        count = 0
        for count, row in enumerate(rows, 1):
            if count > EXCEL_ROWS:
                raise ValueError(f"an Excel sheet holds only {EXCEL_ROWS:,} rows; export to CSV instead")
            for column, cell in enumerate(row):
                if isinstance(cell, str | bool):
                    if cell != "":
                        sheet.write_string(count, column, _word(cell))
                elif cell is not None and math.isfinite(cell):
                    sheet.write_number(count, column, cell)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, count, len(headers) - 1)
        if notes:
            sheet = workbook.add_worksheet("Notes")
            sheet.set_column(0, 0, 120)
            for index, note in enumerate(notes):
                sheet.write_string(index, 0, note)


def _word(cell: str | bool) -> str:
    return cell if isinstance(cell, str) else "yes" if cell else "no"


def _csv_column(cells: Sequence[Cell]) -> Sequence[Cell]:
    """A column of one type, as most are, needs no look at each cell."""
    types = set(map(type, cells))
    if types == {float}:
        lines = ("%.12g\n" * len(cells)) % tuple(cells)
        return lines.replace("nan", "").replace("-inf", "").replace("inf", "").split("\n")[:-1]
    if types == {int} or (types == {str} and not _RUNS.search("\0" + "\0".join(map(str, cells)))):
        return cells
    return list(map(_csv_cell, cells))


def _csv_cell(cell: Cell) -> str | int:
    if isinstance(cell, float):
        return f"{cell:.12g}" if math.isfinite(cell) else ""
    if isinstance(cell, str):
        return f"'{cell}" if cell.lstrip()[:1] in ("=", "+", "-", "@") and not is_number(cell) else cell
    return "" if cell is None else _word(cell) if isinstance(cell, bool) else cell
