"""A workbook gives what its user sees, in each of the three formats."""

import io
import random
import re
import subprocess
import sys
import zipfile

import openpyxl
import pytest
import xlsxwriter
import xlwt
from odf import number, opendocument, style, table, text

from calculators.sheet import Attachment, InputError
from calculators.sheet.units import LENGTH, STRESS
from calculators.tables import read_table, read_tables, trimmed

ROWS = [["ID", "Height", "Stress"], ["A", 0.1, 30], ["B", 0.6, None], ["C", 0.7, 40]]


def xlsx(rows, formats, merges, hidden):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for (row, column), code in formats.items():
        book.active.cell(row + 1, column + 1).number_format = code
    for top, bottom, column in merges:
        book.active.merge_cells(start_row=top + 1, end_row=bottom + 1, start_column=column + 1, end_column=column + 1)
    for row in hidden:
        book.active.row_dimensions[row + 1].hidden = True
    return book


def xls(rows, formats, merges, hidden):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet", cell_overwrite_ok=True)
    for top, bottom, column in merges:
        sheet.merge(top, bottom, column, column)
    for place in {(r, c) for r, row in enumerate(rows) for c, cell in enumerate(row) if cell is not None} | {*formats}:
        cell = rows[place[0]][place[1]] if place[0] < len(rows) else None
        if str(cell).startswith("#"):
            sheet.row(place[0]).set_cell_error(place[1], cell)
        else:
            sheet.write(*place, cell, xlwt.easyxf(num_format_str=formats.get(place, "General")))
    for row in hidden:
        sheet.row(row).hidden = True
    return book


def ods(rows, formats, merges, hidden):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Sheet")
    in_ksi = number.NumberStyle(name="N1")
    in_ksi.addElement(number.Number(decimalplaces=1))
    in_ksi.addElement(number.Text(text=" ksi"))
    book.styles.addElement(in_ksi)
    book.automaticstyles.addElement(style.Style(name="ce1", family="table-cell", datastylename="N1"))
    spans = {(top, column): bottom - top + 1 for top, bottom, column in merges}
    for r, row in enumerate(rows):
        line = table.TableRow(visibility="collapse" if r in hidden else "visible")
        for c, value in enumerate(row):
            code, marks = formats.get((r, c), ""), {"numberrowsspanned": spans[r, c]} if (r, c) in spans else {}
            if isinstance(value, int | float):
                marks |= {"valuetype": "percentage" if "%" in code else "float", "value": value}
            elif value:
                marks |= {"formula": "of:=1/0"} if value[0] in "#=" else {"valuetype": "string"}
            cell = table.TableCell(**marks, **({"stylename": "ce1"} if "ksi" in code else {}))
            if value and value != "=A1":
                cell.addElement(text.P(text=str(value)))
            line.addElement(cell)
        sheet.addElement(line)
    book.spreadsheet.addElement(sheet)
    return book


def saved(book):
    output = io.BytesIO()
    book.save(output)
    return Attachment("book", output.getvalue())


def seen(kind, rows=ROWS, formats=None, merges=(), hidden=()):
    return read_table(saved(kind(rows, formats or {}, merges, hidden)), "t")


KINDS = pytest.mark.parametrize("kind", [xlsx, xls, ods])


@KINDS
def test_a_plain_sheet_has_nothing_said_of_it(kind):
    found = seen(kind)
    assert (found.doubts, found.columns[2].texts.tolist()) == ((), ["30", "", "40"])


@KINDS
def test_a_merged_cell_serves_each_of_its_rows(kind):
    assert seen(kind, merges=[(1, 2, 2)]).columns[2].numbers.tolist() == [30, 30, 40]


@KINDS
def test_a_record_merged_over_two_rows_is_one_row(kind):
    rows = [ROWS[0], ROWS[1], [None] * 3, ROWS[3]]
    assert seen(kind, rows, merges=[(1, 2, column) for column in range(3)]).row_numbers.tolist() == [2, 4]


@KINDS
def test_an_error_is_not_an_empty_cell(kind):
    found = seen(kind, [*ROWS, ["D", 0.2, "#DIV/0!"], ["#REF!"] * 3])
    assert found.columns[2].texts.tolist()[-2:] == ["#DIV/0!", "#REF!"]


@pytest.mark.parametrize("kind", [xlsx, ods])
def test_nor_is_a_formula_that_was_never_calculated(kind):
    assert "no saved value" in seen(kind, [*ROWS, ["D", 0.2, "=A1"]]).columns[2].problem(3)


def test_nor_is_it_zero():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate([*ROWS, ["D", 0.2, "=C2"]]):
            sheet.write_row(index, 0, row)
    assert "no saved value" in read_table(Attachment("book", output.getvalue()), "t").columns[2].problem(3)


@KINDS
def test_per_cent_and_units_in_formats(kind):
    formats = {(row, 1): "0%" for row in (1, 2, 3)} | {(row, 2): '0.0 "ksi"' for row in (1, 3)}
    _, height, stress = seen(kind, formats=formats).columns
    assert (height.numbers.tolist(), height.unit) == ([10, 60, 70], "%")
    assert (stress.unit, stress.stated_unit(STRESS).place) == ("ksi", "number format")
    rows = [["ID", "Height (mm)", "Stress (MPa)"], *ROWS[1:]]
    _, height, stress = seen(kind, rows, {(1, 1): "0%", (3, 2): '0.0 "ksi"'}).columns
    assert stress.in_si(STRESS, "t")[[0, 2]] == pytest.approx([30e6, 275.79e6], rel=1e-5)
    assert height.quantity(0) == (10, "%") and height.in_si(LENGTH, "t")[1] == pytest.approx(0.0006)


@KINDS
def test_a_hidden_row_is_left_out_and_blocks(kind):
    found = seen(kind, hidden=[2])
    assert found.row_numbers.tolist() == [2, 4]
    assert [(doubt.weight, "row 3" in doubt.text) for doubt in found.doubts] == [("blocks", True)]


def test_hidden_sheets_and_columns_are_known():
    book = xlsx(ROWS, {}, (), ())
    book.copy_worksheet(book.active).column_dimensions["B"].hidden = True
    book.create_sheet("Notes").append(["see the report"])
    book.worksheets[0].sheet_state = "hidden"
    first = read_table(saved(book), "t")
    assert [(other.name, other.is_hidden, other.is_alike) for other in first.other_sheets] == [
        *(("Sheet", True, True), ("Notes", False, False))
    ]
    assert [[doubt.weight for doubt in column.doubts] for column in first.columns] == [[], ["blocks"], []]


def test_a_far_cell_counts_only_if_it_holds_something():
    assert len(seen(xls, formats={(60_000, 250): "0%"})) == 3
    book = xlsx(ROWS, {(1_000_000, 16_000): "0%"}, (), ())
    assert len(read_table(saved(book), "t")) == 3
    book.active.cell(1_000_001, 16_001, 1)
    with pytest.raises(InputError, match="the limit is"):
        read_table(saved(book), "t")


def test_cells_without_places_and_tags_with_a_prefix():
    rows, output = [ROWS[0], ROWS[1], ["B", 0.6, "#N/A"], ROWS[3]], io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(saved(xlsx(rows, {}, (), [3])).data)) as old, zipfile.ZipFile(output, "w") as new:
        for name in old.namelist():
            xml = old.read(name)
            if "worksheets/" in name:
                xml = re.sub(rb"<(/?)(?=\w)", rb"<\1x:", re.sub(rb' r="\w+"', b"", xml)).replace(b"xmlns=", b"xmlns:x=")
            new.writestr(name, xml)
    assert read_table(Attachment("book", output.getvalue()), "t").columns[2].texts.tolist() == ["30", "#N/A"]


@KINDS
def test_a_damaged_byte_is_harmless_or_refused(kind, capfd):
    data, chance, refused = saved(kind(ROWS, {}, (), ())).data, random.Random(1), 0
    for place in chance.sample(range(8, len(data)), 60):
        try:
            read_tables(Attachment("book", data[:place] + bytes([data[place] ^ 0xFF]) + data[place + 1 :]), "t")
        except InputError:
            refused += 1
    assert refused and capfd.readouterr() == ("", "")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
def test_a_full_disk_while_writing_a_workbook_is_a_message():
    script = (
        "import resource; from calculators.tables import excel_bytes; import xlsxwriter\n"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000))\n"
        "for count in (190, 5000):\n"
        "    try: excel_bytes(['a'], [[1.5]] * count)\n"
        "    except ValueError as error: print(error)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert (done.stdout.count("temporary files"), done.stderr) == (2, "")


def test_an_extract_holds_only_what_was_used_and_reads_back_alike():
    book = xlsx([["Secret job"], *([*row, "secret"] for row in ROWS)], {}, (), [3])
    book.create_sheet("Prices").append(["secret", 9])
    whole = saved(book)
    part = trimmed(whole, {"Sheet": [2]}, {"Sheet": [3]})
    before, after = read_table(whole, "t"), read_table(part, "t")
    assert b"secret" not in part.data.lower() and part.digest == whole.digest
    assert (after.doubts, after.row_numbers.tolist(), after.titles) == (before.doubts, [3, 5], ("Height", "Stress"))
    assert after.columns[0].numbers.tolist() == [0.1, 0.7] and after.columns[1].blank.all()
    with pytest.raises(InputError, match="damaged"):
        read_table(Attachment("book", part.data[:-9]), "t")
