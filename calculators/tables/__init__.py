"""The one reader of users' tables, for lists and for test records, and the writers of results.

>>> from calculators.sheet import Attachment
>>> from calculators.sheet.units import FORCE, LENGTH
>>> record = Attachment("run.csv", "Run 3\\n\\nWeg [mm];Kraft kN\\n0,1;2,5\\n0,2;broke\\n".encode())
>>> table = read_table(record, "record")
>>> table.titles, table.row_numbers.tolist()
(('Weg [mm]', 'Kraft kN'), [4, 5])
>>> read_quantity(table, ("travel", "weg"), LENGTH, "record").tolist()
[0.0001, 0.0002]
>>> read_quantity(table, ("load", "force", "kraft"), FORCE, "record")
Traceback (most recent call last):
calculators.sheet.errors.InputError: record: row 5, column "Kraft kN": "broke" is not a number

The same in steps, for a caller that deals with bad cells itself:

>>> load = table.find(("load", "force", "kraft"), "record")
>>> load.name, load.unit, load.in_si(FORCE, "record").tolist(), load.bad.tolist()
('Kraft', 'kN', [2500.0, nan], [False, True])

`read_tables` gives every sheet of a workbook, and `DataTable.blocks` the specimens that stand side by side.
Show `DataTable.notes` and `DataColumn.notes` to the user: they name whatever had to be assumed.
Pasted text is `Attachment("pasted", text.encode())`.
"""

from calculators.tables.columns import DataColumn
from calculators.tables.grid import MOST_CELLS, MOST_ROWS
from calculators.tables.headers import header_key
from calculators.tables.reading import read_quantity, read_table, read_tables, trimmed
from calculators.tables.table import DataTable
from calculators.tables.writing import csv_bytes, excel_bytes

__all__ = [
    "MOST_CELLS",
    "MOST_ROWS",
    "DataColumn",
    "DataTable",
    "csv_bytes",
    "excel_bytes",
    "header_key",
    "read_quantity",
    "read_table",
    "read_tables",
    "trimmed",
]
