"""Every row is read, bad or set aside, and a unit counts wherever the file states it."""

import random

import numpy as np
import pytest

from calculators.sheet import Attachment, InputError
from calculators.sheet.units import CYCLES, FORCE, INCH, LENGTH, STRESS, STRESS_INTENSITY
from calculators.tables import read_quantity, read_table

HEADER = "ID,Type,Height (mm),Length (mm)\n"
ROWS = "F1,surface,2,10\nF2,surface,13,95\nF3,embedded,3,12\n"
BARE = "ID,Type,Height,Length\n"
SEPARATORS = pytest.mark.parametrize("separator", [",", ";", "\t", "|"])


def table_of(text, separator=","):
    return read_table(Attachment("t.csv", text.replace(",", separator).encode()), "table")


def millimetres(table, name="height"):
    return pytest.approx((read_quantity(table, [name], LENGTH, "t") * 1e3).tolist())


def aside(table):
    return {each.reason: each.rows for each in table.set_aside}


def blocks(table):
    return any(doubt.weight == "blocks" for doubt in table.doubts)


@SEPARATORS
def test_a_clean_table_has_nothing_said_of_it(separator):
    table = table_of(HEADER + ROWS, separator)
    assert (table.doubts, table.set_aside, table.bad_rows) == ((), (), {})


@SEPARATORS
@pytest.mark.parametrize(
    "second",
    [
        "\nEmbedded flaws\nID,Type,Height (mm),Length (mm),Ligament (mm)\nE1,embedded,4,20,6\n",
        "Length (mm),Height (mm),ID\n20,4,E1\n",
        "\nid,type,height [cm],length [cm]\nE1,embedded,0.4,2\n",
        f"\nSizes in centimetres\n{BARE}E1,embedded,0.4,2\n",
        f"\n{BARE},,cm,cm\nE1,embedded,0.4,2\n",
        f"\n,,Flaw size (cm),\n{BARE}E1,embedded,0.4,2\n",
        f"\n{BARE}E1,embedded,4,20\n",
        "Weld 2\nE1,embedded,4,20\nEnd of report\nInspector:,A. N. Other\n",
    ],
)
def test_a_second_table_joins_the_first_by_its_own_header(second, separator):
    table = table_of(f"Surface flaws\n{HEADER}{ROWS}{second}", separator)
    assert millimetres(table) == [2, 13, 3, 4] and millimetres(table, "length") == [10, 95, 12, 20]
    assert not blocks(table) and not table.bad_rows


def test_a_block_of_headers_for_each_segment():
    block = "Segment,{}\nWall (mm),25\n" + BARE + ",,mm,mm\n" + ROWS + "\n"
    table = table_of(block.format(1) + block.format(2))
    assert millimetres(table) == [2, 13, 3] * 2
    assert aside(table) == {"title": (1, 2, 9, 10), "header": (11, 12)}


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER}{ROWS}\nNo,Kind,a,2c\n7,root,13,95\n",
        f"No,Kind,h,l\nS1,root,13,95\n\n{HEADER[:-1]},Ligament\n{ROWS}",
        f"F0,surface,13,95\n{HEADER}{ROWS}",
        f"{HEADER}{ROWS}# also 13 x 95 at the toe\n",
        f"{HEADER}F0,through,full,long\n\n{HEADER}{ROWS}",
        f"{HEADER}{ROWS}SD,,13,195\n",
        f"{HEADER}{ROWS}Max,,20,150\n",
        f"{HEADER}{ROWS}Total,,13,95\n",
    ],
)
def test_what_is_set_aside_but_could_be_data_blocks(text):
    assert blocks(table_of(text))


@pytest.mark.parametrize(
    "top",
    ["Wall,25,Width,600\n", "Client,Diameter,Wall\nAcme,508,25\n\n", "Report 7\nDate,2024-03-01\nProbe,60,4 MHz\n"],
)
def test_the_particulars_of_a_job_do_not(top):
    table = table_of(top + HEADER + ROWS)
    assert millimetres(table) == [2, 13, 3] and not blocks(table)


@pytest.mark.parametrize(
    "last",
    [
        "Average,,6,39",
        "W1,Mean,6,39",
        "Total,,18,117",
        ",Max,13,95",
        "Total indications,3,,",
        "Mean,,6,39\nStd. dev.,,6.1,48.5",
    ],
)
def test_a_summary_is_left_out_and_said(last):
    table = table_of(f"{HEADER}{ROWS}{last}\n")
    assert len(table) == 3 and not blocks(table) and "Taken as a summary" in table.notes[0]


@SEPARATORS
@pytest.mark.parametrize(
    "row",
    [
        *("#4,surface,5,20", "#REF!,#REF!,#REF!,#REF!", "#REF!", "Max,surface,1,5", "Retest 3,,5,20", "F4"),
        *("Crack at the toe; to be sized", "Weld 2 not inspected", "Also found 13 x 95", "F4,surface,tbd,tbd"),
    ],
)
def test_what_may_be_a_flaw_stays_a_row(row, separator):
    for text, number in ((f"{HEADER}{ROWS}{row}\n", 5), (f"{HEADER}{row}\n{ROWS}", 2)):
        table = table_of(text, separator)
        assert number in table.row_numbers and len(table) == 4 and table.header_row == 1


@SEPARATORS
def test_cells_that_may_have_shifted_make_a_bad_row(separator):
    head = "ID,Remarks,Position,Height,Length\n1,ok,100,2,10\n2,ok,200,3,12\n"
    assert list(table_of(f"{head}3,scans 3, 4,300,13,95\n", separator).bad_rows) == [4]
    assert list(table_of(f"{head}3,ok,13,95\n", separator).bad_rows) == [4]
    trimmed = "ID,Type,Height,Length,Ligament\n1,embedded,2,10,5\n2,surface,3,12\n3,embedded,2,10,6\n"
    assert not table_of(trimmed, separator).bad_rows


@SEPARATORS
@pytest.mark.parametrize("mark", ['"', '""""', "〃", "do.", "''"])
def test_ditto_marks_repeat_the_cell_above(mark, separator):
    rows = f"1,W1,A,2,10\n2,{mark},{mark},13,{mark}\n3,{mark},B,4,20\n4,W2,{mark},5,{mark}\n"
    table = table_of("ID,Weld,Scan,Height (mm),Length (mm)\n" + rows, separator)
    assert [column.texts.tolist() for column in table.columns[1:3]] == [["W1", "W1", "W1", "W2"], list("AABB")]
    assert millimetres(table, "length") == [10, 10, 20, 20] and "rows 3, 4 and 5" in table.notes[0]


def test_quotes_around_a_separator_or_a_line_break_are_no_ditto_marks():
    table = table_of('id,note,a\n1,", and",2\n2,"first\n",3\n3,"x,",4\n4,"\nsecond",5\n')
    assert table.columns[2].numbers.tolist() == [2, 3, 4, 5]


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (f",,Flaw size (in),\n{BARE}{ROWS}", "upper header"),
        (f",,in,in\n{BARE}{ROWS}", "units row"),
        (f"All dimensions in inches\n{BARE}{ROWS}", "title"),
        (f",,All dimensions in inches,\n{BARE}{ROWS}", "title"),
        (f"Report 7\nUnits:,in\n\n{BARE}{ROWS}", "title"),
        (f"UT report - inches\n{BARE}{ROWS}", "title"),
        (f"Client,Acme,Units,in\n{BARE}{ROWS}", "title"),
        (BARE.replace(",", "\t") + '\t\t"\t"\n' + ROWS.replace(",", "\t"), "units row"),
        (f"Units: imperial\n{BARE}{ROWS}", "title"),
        (f"Flaw list (inches)\n{BARE}{ROWS}", "title"),
        (f"# Position in m; height and length in inches\n{BARE}{ROWS}", "title"),
        (f"{BARE}{ROWS}\nNote: all sizes are in inches.\n", "title"),
        (BARE[:-1] + ",Units\n" + ROWS.replace("\n", ",in\n"), "units column"),
        (f"ID,Type,Flaw,Flaw\n,,Height,Length\n,,ins,ins\n{ROWS}", "units row"),
        ("ID,Type,Height,Length,Echo,Gain,Result\nno.,text,in,in,% DAC,dB,acc/rej\n" + ROWS, "units row"),
        (
            f"{BARE}F1,surface,2,10\nF2,surface,13,95\n\nID,Type,Height (in),Length (in)\nF3,embedded,3,12\n",
            "later header",
        ),
    ],
)
def test_a_unit_stated_elsewhere(text, place):
    table = table_of(text)
    assert read_quantity(table, ["height"], LENGTH, "t") / INCH == pytest.approx([2, 13, 3])
    assert table.find(["height"], "t").stated_unit(LENGTH).place == place
    assert table.titles[:2] == ("ID", "Type") and not blocks(table)


@pytest.mark.parametrize("title", ["Flaws in the 12 inch line", "Wall (in): 1.0", "Cracks in weld A", "Found in"])
def test_a_unit_of_something_else_is_not_the_tables(title):
    assert table_of(f"{title}\n{BARE}{ROWS}").columns[2].stated_unit(LENGTH) is None


def test_a_title_gives_way_to_a_header_and_serves_only_its_own_kind():
    table = table_of("All dimensions in inches\nHeight (mm),Stress\n2,100\n")
    assert millimetres(table) == [2] and table.columns[1].stated_unit(STRESS) is None


def test_a_column_of_units_serves_row_by_row():
    table = table_of("Height,Stress,Unit\n2,100,mm\n1,100,in\n3,100,\n")
    assert table.columns[0].in_si(LENGTH, "t") == pytest.approx([0.002, INCH, np.nan], nan_ok=True)
    assert table.columns[1].in_si(STRESS, "t", assume="MPa").tolist() == [1e8] * 3


@pytest.mark.parametrize(
    "text", [f"{HEADER},,in,in\n{ROWS}", f"Units: mm\nSizes in inches\n{BARE}{ROWS}", "Height (mm),Units\n2,in\n"]
)
def test_units_that_contradict_each_other_are_a_question(text):
    with pytest.raises(InputError, match="two units"):
        read_quantity(table_of(text), ["height"], LENGTH, "t")


def test_two_header_rows_are_joined():
    table = table_of("ID,Residual,Depth,Length\n,stress (MPa),to top (mm),(mm)\nF1,200,3,20\nF2,100,4,30\n")
    assert [(column.name, column.unit) for column in table.columns] == [
        *(("ID", ""), ("Residual stress", "MPa"), ("Depth to top", "mm"), ("Length", "mm"))
    ]


@pytest.mark.parametrize("first", ["S1,38.0*", "Trial,invalid"])
def test_a_first_row_in_words_is_no_header(first):
    table = table_of(f"Specimen,KIc (MPa√m)\n{first}\nS2,41.2\nS3,44\n")
    assert (table.header_row, table.columns[1].bad.tolist()) == (1, [True, False, False])


@pytest.mark.parametrize(
    "header", ["Cycles (thousands)", "Cycles x1000", "N (10^3 cycles)", "Cycles (×10³)", "kcycles"]
)
def test_cycles_in_thousands(header):
    assert table_of(f"{header};a\n2.5;1\n").columns[0].in_si(CYCLES, "t")[0] == 2500


def test_numbers_that_read_two_ways_are_a_question():
    with pytest.raises(InputError, match="500 or 500000"):
        table_of("Cycles;a\n500.000;1\n").columns[0].in_si(CYCLES, "t")
    assert table_of("Cycles;a\n500.000;1\n1.000.000;2\n").columns[0].numbers.tolist() == [5e5, 1e6]
    with pytest.raises(InputError, match="N x1000"):
        read_quantity(table_of("Load (N) x1000;a\n2;1\n"), ["load"], FORCE, "t")


@pytest.mark.parametrize("page", ["gbk", "cp949", "cp932", "mac_roman", "cp1252"])
def test_a_root_sign_in_an_old_code_page(page):
    table = read_table(Attachment("t.csv", "id,K (MPa√m)\na,40\n".encode(page, errors="replace")), "t")
    assert table.columns[1].unit_of(STRESS_INTENSITY, "t") == "MPa√m"


def test_any_jumble_of_rows_is_accounted_for():
    pieces = [
        *(HEADER + ROWS + BARE).splitlines(),
        *(",,in,in", ",,Size (in),", "Weld 2", "Total,,18,117", "Average,,6,39", 'F9,",",5', "#REF!", "# 13 x 95"),
        *("Wall,25", "No,Kind,a,2c,Ligament", "F8,surface,1", "F7,a,b,1,2", "", "Units: in", "F6,through,tbd,tbd"),
    ]
    chance = random.Random(11)
    for _ in range(400):
        lines = chance.choices(pieces, k=chance.randint(1, 9))
        try:
            table = table_of("\n".join(lines), chance.choice(",;\t"))
        except InputError:
            continue
        placed = [*table.row_numbers.tolist(), *(row for each in table.set_aside for row in each.rows)]
        assert len(set(placed)) == len(placed), lines
        assert all(len(column.in_si(LENGTH, "t", unit="mm")) == len(table) for column in table.columns)
        unplaced = [line for number, line in enumerate(lines, 1) if line and number not in placed]
        assert len(unplaced) <= 4, lines  # the rows of the first header
        quiet = {row for each in table.set_aside if not each.could_be_data for row in each.rows}
        failing = {number for number, line in enumerate(lines, 1) if line == "F2,surface,13,95"}
        assert failing <= set(placed) - quiet, lines
