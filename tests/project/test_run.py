"""calc --save, and run."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from pypdf import PdfReader

from app.cli import main
from app.project.printed import Printed, differences
from app.project.storage import open_project
from calculators.inspection.critical_flaw import calculator as critical_flaw
from tests.support.pdfs import pages_text

KEPT = Path(__file__).parent / "kept"
CALC = ["calc", "critical-flaw", "flaw=through", "state=plane-stress", "toughness=30", "yield_strength=60", "stress=30"]
CALC += ["flaw_length=0.50", "--units", "us", "--title", "Pump", "--date", "2020-02-03"]


@pytest.fixture
def printed(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*words, status=0):
        assert main(list(map(str, words))) == status
        return capsys.readouterr()

    return run


def test_run_gives_what_calc_gave_from_the_project_and_from_the_pdf(printed):
    first = json.loads(printed(*CALC, "--save", "a.fdesk", "--pdf", "a.pdf", "--json").out)
    assert json.loads(printed("run", "a.fdesk", "--json", "--pdf", "b.pdf").out) == [{"tab": "Critical flaw", **first}]
    assert json.loads(printed("run", "a.pdf", "--json").out) == [{"tab": "Critical flaw", **first, "differences": []}]
    assert Path("a.pdf").read_bytes() == Path("b.pdf").read_bytes()
    assert '"flaw_length": "0.50 in"' in Path("a.fdesk").read_text(encoding="utf-8")


def test_other_units_convert_and_are_no_difference_from_the_print(printed):
    printed(*CALC, "--pdf", "a.pdf")
    (sheet,) = json.loads(printed("run", "a.pdf", "--units", "si", "--json", "--save", "a.fdesk").out)
    assert sheet["results"]["design_stress"] == {"value": pytest.approx(30 * 6.894757), "unit": "MPa"}
    assert sheet["differences"] == []
    assert open_project("a.fdesk").project.options.title_block.date == ""
    assert "dated 2020-02-03. Recalculated, every result is as printed" in printed("run", "a.pdf").out


def test_a_pdf_from_a_release_with_another_formula_is_pointed_out(printed, monkeypatch):
    right = critical_flaw.CALCULATOR

    def with_a_slip(given, work):
        given.toughness = given.toughness / 2
        right.compute(given, work)

    with monkeypatch.context() as earlier:
        earlier.setattr(critical_flaw, "CALCULATOR", replace(right, compute=with_a_slip))
        printed(*CALC, "--pdf", "a.pdf")
    output = printed("run", "a.pdf")
    assert "DIFFERS from what was printed" in output.out
    assert "Verdict: printed NOT ACCEPTABLE, now ACCEPTABLE." in output.err
    assert "printed 0.07074 in, now 0.2829 in" in output.err  # 1/(1.125 π), and a quarter of it
    assert json.loads(printed("run", "a.pdf", "--json").out)[0]["differences"]


def test_a_tab_with_no_result_is_reported_and_stops_a_pdf(printed):
    items = json.loads(printed("run", KEPT / "version-1.fdesk", "--json").out)
    assert [item["tab"] for item in items if "error" in item] == ["Unfinished"]
    assert '"Unfinished" has no result' in printed("run", KEPT / "version-1.fdesk", "--pdf", "a.pdf", status=2).err
    assert not Path("a.pdf").exists()


def test_the_file_that_is_read_is_never_written_over(printed):
    printed(*CALC, "--save", "a.fdesk")
    assert "overwrite" in printed("run", "a.fdesk", "--pdf", "./a.fdesk", status=2).err


def test_a_report_has_a_summary_true_contents_and_bookmarks_and_reopens(printed):
    printed("run", KEPT / "version-1.pdf", "--pdf", "report.pdf", "--report")
    reader, pages = PdfReader("report.pdf"), pages_text("report.pdf")
    starts = {mark.title: reader.get_destination_page_number(mark) for mark in reader.outline}
    assert "2 calculations: 1 acceptable, 1 with no verdict." in pages[0]
    for title in ("Boss 3", "Weld 7"):
        assert title in pages[starts[title]] and f"{title} {starts[title] + 1}" in pages[0]
    assert "Weld 7: Näht 1" in pages[0]
    assert all("Example Castings" in page for page in pages) and all(page.images for page in reader.pages)
    assert [tab.title for tab in open_project("report.pdf").project.tabs] == ["Boss 3", "Weld 7"]


def test_an_estimate_is_marked_in_the_summary(printed):
    printed("calc", "toughness-estimate", "--example", "--save", "a.fdesk")
    printed("run", "a.fdesk", "--pdf", "report.pdf", "--report")
    assert "ESTIMATE, not a measurement" in pages_text("report.pdf")[0]


def test_the_numbers_of_a_conclusion_are_compared_and_its_wording_is_not():
    then = Printed("si", "abc", "not-acceptable", "900 rows: 450 not acceptable.")
    assert differences(then, replace(then, conclusion="Of 900 rows, 450 fail."), {}) == []
    assert "451" in differences(then, replace(then, conclusion="900 rows: 451 not acceptable."), {})[0]
