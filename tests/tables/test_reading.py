import doctest
import io
import zipfile

import numpy as np
import openpyxl
import pytest

import calculators.tables
from calculators.sheet import Attachment, InputError
from calculators.sheet.units import CYCLES, FORCE, LENGTH, STRESS, STRESS_INTENSITY
from calculators.tables import MOST_ROWS, read_quantity, read_table, read_tables

CLEAN = "Name,Travel (µm),Force (kN)\nPrüfung,0.5,1.25\nb,12,-3.5\nc,1500.25,0.004\n"
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


def table_of(content):
    return read_table(Attachment("t.csv", content.encode() if isinstance(content, str) else content), "table")


def workbook_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    output = io.BytesIO()
    book.save(output)
    return Attachment("t.xlsx", output.getvalue())


def numbers(table):
    return [column.numbers.tolist() for column in table.columns]


def test_the_example_in_the_docstring():
    failed, tried = doctest.testmod(calculators.tables)
    assert tried and not failed


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(name)
            for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        *(CLEAN.replace(",", separator) for separator in (";", "\t", "|", ", ", "  ", " ")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n", ",\n", "\n,,\n")),
        GERMAN.encode("cp1252"),
        GERMAN.replace(";", "\t"),
        GERMAN.replace(";", "  "),
        GERMAN.replace("1500,25", "1.500,25"),
        GERMAN.replace("1500,25", "1\u202f500,25"),
        "sep=;\n" + GERMAN,
        '"' + GERMAN.strip().replace(";", '","').replace("\n", '"\n"') + '"',
        CLEAN.replace("1500.25", '"1,500.25"'),
        CLEAN.replace("-3.5", "−3.5").replace("0.004", "4.0D-03"),
        CLEAN.upper().replace("ΜM", "UM").replace("PRÜFUNG", "Prüfung"),
        "Report, 4 March\nThickness,25,mm\nOperator,Ann\n\n" + CLEAN,
        "Specimen,1,2\n" + CLEAN,
        "# one; two; three; four\n" + CLEAN + "# end\n",
        "# " + CLEAN,
        CLEAN.replace("\nb,", "\nName,Travel (µm),Force (kN)\nb,"),
        CLEAN.replace("Travel (µm),Force (kN)", "Travel,Force\n,µm,kN"),
        CLEAN.replace("Travel (µm),Force (kN)", "Travel,Force\n[-],[µm],(kN)"),
        CLEAN.replace("Travel (µm),Force (kN)", "travel_um,Force / kN"),
        CLEAN.replace("Travel (µm),Force (kN)", '"Travel\n(µm)",Axial force in kN'),
        CLEAN.replace("1.25", "1250 N").replace("0.5", "0.5µm"),
        CLEAN.replace("\nb,", '\n"b,'),
        CLEAN.replace("\nb,", "\n#2,"),
    ],
)
def test_files_as_people_save_them_give_the_same_columns(content):
    table = table_of(content)
    assert table.columns[0].texts[0] == "Prüfung"
    assert read_quantity(table, ["travel"], LENGTH, "t") == pytest.approx([0.5e-6, 12e-6, 1500.25e-6])
    assert read_quantity(table, ["force"], FORCE, "t") == pytest.approx([1250, -3500, 4])


def test_rows_keep_the_numbers_that_an_editor_shows():
    table = table_of('Title\n\nid,a,b\n"two\nlines",1,2\n\nx,3\ny,4,5,6\n')
    assert (table.header_row, table.row_numbers.tolist(), table.preamble) == (3, [4, 7, 8], ("Title",))
    assert table.titles == ("id", "a", "b", "column 4")
    assert table.columns[2].blank.tolist() == [False, True, False]


@pytest.mark.parametrize("first", ["W1,surface,tbd,tbd", "W1,surface,,", "W1,surface,x,3", "W1,surface,n/a,-"])
def test_a_bad_first_row_is_neither_the_header_nor_dropped(first):
    table = table_of(f"id,flaw,height,length\n{first}\nW2,surface,1,2\nW3,embedded,3,4\n")
    assert (table.header_row, len(table)) == (1, 3)


def test_a_row_of_words_among_the_data_is_not_the_header():
    table = table_of("a,b\n1,2\nlost,signal\n3,4\n5,6\n7,8\n")
    assert (table.header_row, len(table)) == (1, 5)


@pytest.mark.parametrize("cell", ["NaN", "Infinity", "1e999", "1_0", "2024-03-01", "1.2.3", "#DIV/0!", "<2", "3 kN"])
def test_a_bad_cell_is_named_by_its_row(cell):
    with pytest.raises(InputError, match='t: row 3, column "a \\(mm\\)"'):
        read_quantity(table_of(f"a (mm),b\n1,2\n{cell},2\n3,4\n"), ["a"], LENGTH, "t")


def test_a_comma_that_could_be_either_is_refused_or_explained():
    assert "1.500 or 1500" in table_of("a\tb\n1,500\t2\n").columns[0].problem(0)
    assert numbers(table_of("a\tb\n1,500\t2,5\n")) == [[1.5], [2.5]]
    grouped = table_of("a\tb\n1,500\t2.5\n").columns[0]
    assert grouped.numbers[0] == 1500 and "read as 1500" in grouped.notes[0]
    assert table_of("a;b\n1,5;1\n2.5;1\n1.500;1\n1,500;1\n").columns[0].bad.tolist() == [False, False, True, True]
    with pytest.raises(InputError, match="one number or two"):
        table_of("1,5\n2,5\n")
    assert numbers(table_of("a\n1,5\n2,5\n")) == [[1.5, 2.5]]


def test_an_assumed_code_page_is_named():
    assert "cp1252" in table_of(CLEAN.encode("cp1252")).notes[0]
    russian = table_of("Номер дефекта;Высота дефекта\nПервый шов;1,5\nВторой шов;2\n".encode("cp1251"))
    assert russian.titles[0] == "Номер дефекта" and "cp1251" in russian.notes[0]


@pytest.mark.parametrize(
    ("header", "dimension", "unit"),
    [
        ("K (MPa m^0.5)", STRESS_INTENSITY, "MPa√m"),
        ("toughness_MPa_sqrt_m", STRESS_INTENSITY, "MPa√m"),
        ("K [ksi sqrt(in)]", STRESS_INTENSITY, "ksi√in"),
        ("stress_N_mm2", STRESS, "N/mm²"),
        ("Height (2a) (in)", LENGTH, "in"),
        ("Height (inches)", LENGTH, "in"),
        ("Cycles N", CYCLES, "cycles"),
    ],
)
def test_units_in_headers(header, dimension, unit):
    assert table_of(f"{header}\tother\n1\t2\n").columns[0].unit_of(dimension, "t") == unit


def test_a_missing_or_strange_unit_is_asked_for():
    table = table_of("load (tonnes),travel\n1,2\n")
    with pytest.raises(InputError, match='"tonnes" is not a unit of force'):
        read_quantity(table, ["load"], FORCE, "t", assume="kN")
    with pytest.raises(InputError, match="does not state its unit"):
        read_quantity(table, ["travel"], LENGTH, "t")
    assert read_quantity(table, ["travel"], LENGTH, "t", assume="in")[0] == 0.0508
    assert read_quantity(table, ["x"], FORCE, "t", header="column 1", unit="MN")[0] == 1e6


def test_repeated_headers_must_be_chosen_between():
    table = table_of("CTOD,CTOD\n1,2\n")
    with pytest.raises(InputError, match='"CTOD #1", "CTOD #2"'):
        table.find(["ctod"], "t")
    assert table.column("CTOD #2", "t").numbers[0] == 2


def test_tables_without_a_header_or_with_numbers_for_one():
    assert numbers(table_of("0.1 2\n0.2   4\n")) == [[0.1, 0.2], [2, 4]]
    assert numbers(table_of("My test\n0.1,2\n0.2,4\n")) == [[0.1, 0.2], [2, 4]]
    matrix = table_of("# rates\n      0.0  0.5\n1e-9\t\t2\t3\n1e-8\t\t4\t5\n")
    assert (matrix.titles, numbers(matrix)) == (("column 1", "0.0", "0.5"), [[1e-9, 1e-8], [2, 4], [3, 5]])


def test_a_short_line_of_spaced_text_is_not_shifted_into_other_columns():
    table = table_of("a b c\n1 2 3\n4 6\n7\n7 8 9\n1 2 3\n")
    assert np.isnan(numbers(table)).all(axis=0).tolist() == [False, True, True, False, False]
    assert "rows 3 and 4" in table.notes[0]


def test_sheets_and_blocks_of_a_workbook():
    tests = [
        ["First", None, None, "Second", None, None, None, "Third"],
        ["x", "F", None, "x", "F", None, None, "x", "F"],
        [1.234, "2,5", None, 5, 6, None, 7, 8],
        [3, 4],
    ]
    book = workbook_of(Cover=[["Tests"], ["by the laboratory"]], Empty=[], Data=tests)
    assert [table.sheet for table in read_tables(book, "t")] == ["Data", "Cover"]
    table = read_table(book, "t", "data")
    assert [(block.title, numbers(block)) for block in table.blocks] == [
        ("First", [[1.234, 3], [2.5, 4]]),
        ("Second", [[5], [6]]),
        ("Third", [[7], [8]]),
    ]
    assert "moved one to the left" in table.notes[0]
    with pytest.raises(InputError, match='no sheet "Other"'):
        read_table(book, "t", "Other")


def test_an_opendocument_sheet():
    rows = (
        '<table:table-row><table:table-cell office:value-type="string"><text:p>a (mm)</text:p></table:table-cell>'
        '</table:table-row><table:table-row><table:table-cell office:value-type="float" office:value="1.5"/>'
        "</table:table-row>"
    )
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<office:body><table:table table:name="S">{rows}</table:table></office:body>')
    assert read_quantity(table_of(output.getvalue()), ["a"], LENGTH, "t")[0] == 0.0015


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "no rows"),
        (b"a,b\n", "no rows"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "neither"),
        (b"PK\x03\x04 broken", "damaged"),
        (b"1\n" * (MOST_ROWS + 2), "limit is 2,000,000"),
    ],
    ids=["empty", "header", "picture", "zip", "long"],
)
def test_what_is_not_a_table_is_refused(content, reason):
    with pytest.raises(InputError, match=f"table: cannot use t.csv: .*{reason}"):
        table_of(content)


def test_a_file_is_read_once():
    assert table_of(CLEAN) is table_of(CLEAN)


def test_rows_that_a_stray_comma_has_shifted_are_named():
    table = table_of("id,a,b,c\nx,1,2,\ny,1,5,2,\nz,1,5,2,3\nw,1,2,\n")
    assert table.overfull_rows == {3, 4} and "rows 3 and 4" in table.notes[0]
    assert table_of("id,a\nx,1,5\ny,2,5\n").overfull_rows == {2, 3}
    assert not table_of("id,a\nx,1,\ny,2,\n").overfull_rows
    assert not table_of('id,a\n"x, y",1\nz,"2,5"\n').overfull_rows


def test_spaced_numbers_within_cells_do_not_make_spaces_the_separator():
    assert table_of("id,points\nA,0 5; 4 3; 9 6\nB,1 2; 3 4; 5 6; 7 8\n").titles == ("id", "points")
