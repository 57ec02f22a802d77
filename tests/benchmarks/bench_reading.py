"""A workbook read as it is seen, with every row accounted for, against its bare values from calamine."""

import io

import xlsxwriter
from python_calamine import CalamineWorkbook

from calculators.sheet import Attachment
from calculators.tables import read_table
from tests.benchmarks.ratios import Ratio, median_seconds

ROWS, REPEATS = 50_000, 3


def _workbook():
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["ID", "Type", *(f"Size {number} (mm)" for number in range(8))])
        for row in range(1, ROWS + 1):
            sheet.write_row(row, 0, [f"F{row}", "surface", *(row * step % 997 / 10 for step in range(3, 11))])
    return saved.getvalue()


def measure():
    data = _workbook()
    # Files are cached by content, and an archive may have any bytes after its end.
    files = (Attachment("list.xlsx", data + b"\0" * number) for number in range(REPEATS))

    def read():
        assert len(read_table(next(files), "table")) == ROWS

    def values_alone():
        return CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_index(0).to_python()

    ours, bare = median_seconds(read, values_alone, repeats=REPEATS)
    return [Ratio("a workbook of 50,000 rows read as seen, against calamine's values alone", ours, bare, 3)]
