import io

import openpyxl

from calculators.tables import csv_bytes, excel_bytes

ROWS = [["=1+1", 1e-11, True], ["Łukasz, <b>", float("nan"), None], ["-2.5", -3, "@x"]]


def test_csv_keeps_text_as_text_and_small_numbers_whole():
    lines = csv_bytes(["=id", "a", "b"], ROWS).decode("utf-8-sig").splitlines()
    assert lines == ["'=id,a,b", "'=1+1,1e-11,yes", '"Łukasz, <b>",,', "-2.5,-3,'@x"]


def test_excel_holds_no_formula():
    book = openpyxl.load_workbook(io.BytesIO(excel_bytes(["=id", "a", "b"], ROWS, ["=note"])))
    assert list(book["Results"].values)[1:3] == [("=1+1", 1e-11, "yes"), ("Łukasz, <b>", None, None)]
    assert all(cell.data_type != "f" for sheet in book for row in sheet.rows for cell in row)


def test_rows_of_different_lengths_and_empty_ones_are_written_as_they_are():
    assert csv_bytes(["a", "b"], [(1, 2.5), (), (), ("=x",), (3, None)]).decode("utf-8-sig").splitlines() == [
        *("a,b", "1,2.5", "", "", "'=x", "3,")
    ]
