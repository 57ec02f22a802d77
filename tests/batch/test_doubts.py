import csv
import io
import json
import subprocess
import sys

import openpyxl
import pytest

from app.cli import main
from app.project.storage import open_project
from calculators.batch.results import MOST_WHOLE_SHEETS
from tests.batch.conftest import PLATE
from tests.batch.test_command import workbook
from tests.support.pdfs import pages_text

SOUND = "ID,Type,Height (mm),Length (mm),Price\nA1,surface,2,10,SECRET-1\n"
OTHER = "ID,Type,Height (mm),Length (mm),Price\nSECRET-2,surface,13,95,4\n"
CYLINDER = ("component=cylinder", "mean_radius=250", "width=")


def texts(item):
    return [doubt["text"] for doubt in item["doubts"]]


def kinds(item):
    return {doubt["kind"] for doubt in item["doubts"] if doubt["weight"] != "informs"}


def squeezed(text):
    return "".join(text.split())


def test_every_output_has_the_same_doubts(batch, tmp_path, capsys):
    (item,), _ = batch(workbook(SOUND, OTHER), "--out", tmp_path / "a.csv", "--pdf", tmp_path / "a.pdf")
    assert item["verdict"] == "not-assessable" and {"table", "left-out", "note"} <= {d["kind"] for d in item["doubts"]}
    plate = [f"{name}={value}" for name, value in PLATE.items()]
    main(["batch", "flaw-assessment", str(tmp_path / "list.csv"), *plate, "--out", str(tmp_path / "a.xlsx")])
    (row,) = csv.DictReader(io.StringIO((tmp_path / "a.csv").read_text(encoding="utf-8-sig")))
    notes = " ".join(cell.value for cell in openpyxl.load_workbook(tmp_path / "a.xlsx")["Notes"]["A"])
    for output in (row["doubts"], notes, capsys.readouterr().out, pages_text(tmp_path / "a.pdf")[0]):
        assert all(squeezed(text) in squeezed(output) for text in texts(item))
    assert row["verdict"] == "not-assessable"


@pytest.mark.parametrize("other", [OTHER, "Nr,Tiefe (mm),Ausdehnung (mm)\nSECRET-2,13,95\n"])
def test_a_pdf_carries_only_what_was_used_and_reopens_with_its_doubts(batch, tmp_path, capsys, other):
    (item,), _ = batch(workbook(SOUND, other), "--pdf", tmp_path / "a.pdf")
    carried = open_project(tmp_path / "a.pdf").project.tabs[0].state.table.data
    assert b"SECRET" not in carried and b"A1" in carried and kinds(item) == {"table"}
    assert main(["run", str(tmp_path / "a.pdf"), "--json"]) == 0
    (again,) = json.loads(capsys.readouterr().out)
    assert (again["verdict"], again["doubts"], again["differences"]) == ("not-assessable", item["doubts"], [])


@pytest.mark.parametrize("words", [("--sheet", "Weld 1"), ("--confirm-table",)])
def test_other_worksheets_are_settled_by_name_or_by_confirming(batch, words):
    (item,), _ = batch(workbook(SOUND, OTHER), *words)
    assert item["verdict"] == "acceptable" and "Weld 2" in " ".join(texts(item))


def test_a_column_of_units_counts_as_used(assess):
    results = assess("Type,Height,Length,Units\nsurface,0.1,0.5,in\nsurface,2,12,mm\n")
    assert not results.cases.plan.unused and results.cases.numbers["flaw_height"] == pytest.approx([0.00254, 0.002])


def test_a_worksheet_of_settings_raises_no_doubt(batch):
    assert not kinds(batch(workbook(SOUND, "Probe,Angle,Gain (dB)\nP1,45,48\nP2,60,52\n"))[0][0])


def test_a_long_lists_rows_each_carry_what_blocks_them(batch):
    items, _ = batch(SOUND + "A,surface,2,10,\n" * MOST_WHOLE_SHEETS, *CYLINDER, "pressure=5")
    assert {item["verdict"] for item in items} == {"not-assessable"} and kinds(items[-1]) == {"unused-load"}


def test_a_load_blocks_the_rows_that_have_it_and_do_not_use_it(batch):
    table = (
        "Type,Height,Length,Component,Pressure\nsurface,2,10,cylinder,5\nsurface,2,10,plate,\nsurface,2,10,plate,5\n"
    )
    items, _ = batch(table, "mean_radius=250")
    assert [item["verdict"] for item in items] == ["acceptable", "acceptable", "not-assessable"]


def test_a_shared_load_that_a_column_hides_blocks_only_if_it_is_the_higher(batch):
    table = "Type,Height,Length,Stress\nsurface,2,10,100\n"
    assert kinds(batch(table)[0][0]) == {"unused-load"} and not kinds(batch(table, "membrane_stress=100")[0][0])


def test_a_load_that_the_form_has_hidden_blocks_nothing(assess):
    assert assess(SOUND, component="cylinder", mean_radius=250, pressure=5).verdict == "acceptable"


def test_with_an_explicit_example_the_verdicts_stay_and_the_leftovers_are_named(batch):
    (item,), _ = batch(SOUND, "--example", calculator="flaw_assessment")
    assert (
        item["verdict"] == "acceptable" and item["headline"].startswith("UNCONFIRMED") and kinds(item) == {"leftover"}
    )
    assert item["origins"]["toughness"]["kind"] == "example"


def test_a_rows_values_say_which_cell_and_whether_its_unit_was_stated(batch):
    origins = batch("Type,Height (mm),Length\nsurface,2,10\n")[0][0]["origins"]
    assert origins["flaw_height"] == {
        "kind": "cell",
        "text": 'the list, row 2, column "Height (mm)", unit stated in the header',
    }
    assert origins["flaw_length"]["text"].endswith("mm assumed") and origins["thickness"]["kind"] == "typed"


def test_a_flaw_that_cannot_be_tried_against_its_neighbours_is_not_accepted(batch):
    table = "Type,Height,Length,Position\nsurface,2,10,5\nsurface,2,10,\ncorner,2,4,14\ncorner,2,4,500\n"
    assert [bool(kinds(item)) for item in batch(table)[0]] == [False, True, True, False]


def test_an_alloy_that_a_row_names_leaves_the_users_own_values(batch):
    named, _ = batch("Type,Height,Length,Material\nsurface,2,10,A354\nsurface,2,10,our own\n")
    assert [item["results"] for item in named] == [batch(SOUND)[0][0]["results"]] * 2


def test_the_file_is_written_though_nobody_reads_the_output(tmp_path):
    (tmp_path / "list.csv").write_text(SOUND)
    words = ["batch", "flaw-assessment", tmp_path / "list.csv", "--example", "--out", tmp_path / "out.xlsx"]
    command = [sys.executable, "-c", "import app.cli; app.cli.main()", *words]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        process.stdout.close()
    assert openpyxl.load_workbook(tmp_path / "out.xlsx")["Results"].max_row == 2


def test_standard_input_has_the_size_limit(monkeypatch, capsys):
    monkeypatch.setattr("calculators.sheet.attachment.LARGEST_FILE", 20)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(SOUND.encode())))
    assert main(["batch", "flaw-assessment", "-", "--example"]) == 2 and "limit" in capsys.readouterr().err
