"""What the reader says of a table reaches the sheet, and a PDF gets only what was used."""

import io

import openpyxl
import pytest

from calculators.catalogue import NAMES, example_calculation, find_calculator
from calculators.client_copy import for_client
from calculators.sheet import Attachment, InputError
from calculators.tables import read_tables
from fracturedesk import calculate

TESTS = "Specimen,Temperature,KIc (MPa√m)\n1,-20,61.2\n2,-20,64.8\n3,0,59.5\n"


def statistics(table):
    return calculate("toughness-statistics", table=table)


@pytest.mark.parametrize(
    ("last", "count", "kinds"),
    [
        ("", 3, []),
        ("Average,,61.8\nStd dev,,2.7", 3, ["note"]),
        ("Retest 3,0,38.0", 4, []),
        ("4,ambient,38.0", 4, []),
        ("4,0,n/a", 3, ["note"]),
        ("4,0,#REF!", 3, ["table"]),
        ("Average,,61.8\nRetest,0,38.0", 3, ["table", "note"]),
    ],
)
def test_the_last_rows_of_a_campaign(last, count, kinds):
    sheet = statistics(TESTS + last)
    assert (sheet.results["count"].value, [doubt.kind for doubt in sheet.doubts]) == (count, kinds)
    assert ("Table read" in [check.name for check in sheet.warnings]) == ("table" in kinds)


@pytest.mark.parametrize("last", ["4,0,38.0*", "4,0,38,5"])
def test_a_bad_row_of_a_campaign_is_refused(last):
    with pytest.raises(InputError, match="row 5"):
        statistics(TESTS + last)


def _with_secrets(file):
    """As a workbook with a title, a column and a sheet that no calculator needs."""
    table, book = read_tables(file, "table")[0], openpyxl.Workbook()
    book.active.append(["Secret job"])
    book.active.append([f"{c.name} ({c.unit})" if c.unit else c.header for c in table.columns] + ["Secret price"])
    for row in zip(*(column.texts.tolist() for column in table.columns), strict=True):
        book.active.append([*row, "secret"])
    book.create_sheet("Costs").append(["secret", "secret"])
    output = io.BytesIO()
    book.save(output)
    return Attachment("book.xlsx", output.getvalue())


def _examples_with_files():
    for calculator in map(find_calculator, NAMES):
        calculations = (example_calculation(calculator, example) for example in calculator.examples)
        with_files = [each for each in calculations if any(isinstance(e, Attachment) for e in each.entries.values())]
        yield from (pytest.param(each, id=calculator.name) for each in with_files[:1])


@pytest.mark.parametrize("calculation", list(_examples_with_files()))
def test_a_copy_for_a_client_holds_only_what_was_used_and_gives_the_same_sheet(calculation):
    calculator = find_calculator(calculation.calculator)
    files = {name: _with_secrets(file) for name, file in calculation.entries.items() if isinstance(file, Attachment)}
    sheet = calculator.run(calculator.enter(files, start=calculation))
    copy = for_client(sheet)
    assert sheet.doubts and not any(b"secret" in copy.entries[name].data.lower() for name in files)
    assert all(copy.entries[name].is_extract for name in files)
    again = calculator.run(copy)
    assert (again.fingerprint, again.results, again.doubts) == (sheet.fingerprint, sheet.results, sheet.doubts)


def test_a_file_that_was_used_whole_goes_as_it_is():
    sheet = statistics("KIc (MPa√m)\n61.2\n64.8\n59.5\n")
    assert for_client(sheet) is sheet.calculation


def test_a_file_that_was_not_used_stays_behind():
    calculator = find_calculator("crack-ductility")
    sheet = calculator.run(calculator.enter({"record": TESTS}, start=example_calculation(calculator)))
    copy = for_client(sheet)
    assert b"61.2" not in copy.entries["record"].data and calculator.run(copy).doubts == sheet.doubts


@pytest.mark.parametrize("label", ["", "Gemiddelde", "平均"])
def test_a_row_that_holds_the_mean_is_no_specimen_whatever_it_is_called(label):
    table = Attachment("t.csv", f"Specimen,KIc (MPa√m)\nS1,41.2\nS2,47.9\nS3,44.5\n{label},44.53".encode())
    sheet = calculate("toughness-statistics", table=table)
    assert sheet.results["count"].value == 3 and any(doubt.kind == "table" for doubt in sheet.doubts)


def growth_test(length, load):
    rows = "\n".join(f"{20_000 * step},{15 + step**1.2:.3f},{8 - 0.1 * step:g}" for step in range(12))
    record = Attachment("t.csv", f"Cycles,{length} (mm),{load} (kN)\n{rows}".encode())
    return calculate("growth-rate", specimen="compact", width=50, thickness=12.5, load_range=8, record=record)


def test_a_column_of_forces_is_the_load_whatever_it_is_called():
    named, other = (growth_test("Crack length", load) for load in ("Load range", "Kraftschwingbreite"))
    assert other.results["paris_exponent"].value == named.results["paris_exponent"].value


def test_a_length_from_the_notch_is_not_the_crack_length():
    with pytest.raises(InputError, match="whole crack length"):
        growth_test("Crack length from notch", "Load range")
