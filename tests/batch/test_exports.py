import csv
import io
from pathlib import Path

import openpyxl
import pytest

from app.cli import main
from calculators.batch.export import table_bytes
from tests.support.pdfs import pages_text

NAMES = ["=1+1", "<b>$x^$ & Łukasz", "007", "@SUM(A1)"]
TABLE = f"""ID,Flaw,Position (mm),Height (mm),Length (mm),Inspector's note
{NAMES[0]},surface,10,4,20,=2+2
{NAMES[1]},surface,38,6,30,
{NAMES[2]},surface,300,14,90,
{NAMES[3]},surface,500,deep,10,
"""


def test_csv_has_every_row_with_its_own_cells_and_runs_no_formula(assess):
    rows = list(csv.DictReader(io.StringIO(table_bytes(assess(TABLE), Path("out.csv")).decode("utf-8-sig"))))
    assert [row["ID"] for row in rows] == ["'=1+1", NAMES[1], "007", "'@SUM(A1)"]
    assert [row["verdict"] for row in rows] == ["acceptable", "acceptable", "not-acceptable", "error"]
    assert (rows[0]["Length (mm)"], rows[0]["assessed_flaw_length (mm)"]) == ("20", "53")
    assert rows[0]["remarks"].startswith("'=1+1 and") and rows[0]["Inspector's note"] == "'=2+2"
    assert (rows[3]["row"], rows[3]["Height (mm)"], rows[3]["kr"]) == ("5", "deep", "")


def test_excel_keeps_text_as_text_and_numbers_as_numbers(assess):
    results = assess(TABLE)
    book = openpyxl.load_workbook(io.BytesIO(table_bytes(results, Path("out.XLSX"))))
    columns = {column[0]: list(column[1:]) for column in book["Results"].iter_cols(values_only=True)}
    assert columns["ID"] == NAMES and columns["Height (mm)"] == [4, 6, 14, "deep"]
    assert columns["kr"][:3] == pytest.approx(results.values["kr"][:3])
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    assert "thickness = 25 mm" in book["Notes"]["A2"].value


def test_the_report_has_the_rows_the_rule_and_the_sheets_that_matter(batch, tmp_path, capsys):
    batch(TABLE + "small,surface,700,1,5,\n", "--pdf", tmp_path / "report.pdf")
    text = " ".join(pages_text(tmp_path / "report.pdf"))
    for wanted in (
        "5 rows: 1 not acceptable, 1 with bad input, 3 acceptable.",
        "=1+1 and <b>$x^$ & Łukasz combined.",
        '"deep" is not a number',
        "Flaw interaction, after BS 7910",
        "0.5 × the larger depth",
        "Restraint Pin-ended default",
        "Flaw assessment: 007",
        "Flaw assessment: =1+1",
    ):
        assert wanted in text
    assert "Flaw assessment: small" not in text
    assert main(["run", str(tmp_path / "report.pdf")]) == 0
    assert "1 with bad input, 3 acceptable" in capsys.readouterr().out


def test_a_report_on_nothing_but_bad_rows(batch, tmp_path):
    batch("flaw,position,height,length\nsurface,5,40,50\n", "--pdf", tmp_path / "report.pdf")
    assert "1 row: 1 with bad input" in pages_text(tmp_path / "report.pdf")[0]


@pytest.mark.parametrize("copies", [1, 30])
def test_the_summary_is_one_signed_page_that_names_what_failed(batch, tmp_path, copies):
    more = "".join(f"S{n},surface,{600 + 100 * n},1,5,\n" for n in range(copies - 1))
    batch(TABLE + more, "--pdf", tmp_path / "report.pdf", "--summary")
    (page,) = (" ".join(text.split()) for text in pages_text(tmp_path / "report.pdf"))
    for wanted in ("Not acceptable: 007.", "Wall thickness", "355 MPa", "Failure assessment diagram", "signature"):
        assert wanted in page


def test_limiting_heights_are_given_on_request_as_on_the_sheets(batch, tmp_path):
    items, _ = batch(TABLE, "--limiting", "--out", tmp_path / "out.csv")
    rows = list(csv.DictReader(io.StringIO((tmp_path / "out.csv").read_text(encoding="utf-8-sig"))))
    on_the_sheets = [item["results"]["limiting_height"]["value"] for item in items[:3]]
    assert [float(row["limiting_height (mm)"]) for row in rows[:3]] == pytest.approx(on_the_sheets, rel=1e-4)
