import datetime
import io
from collections import Counter
from dataclasses import replace
from functools import cache

import pytest
from pypdf import PdfReader

from app.cli import main
from app.project.storage import open_project
from app.report.document import build_pdf, sheets_pdf
from app.report.document_parts import sheet_part, with_notes
from app.report.options import Extent, PrintOptions, TitleBlock
from calculators.catalogue import FIRST_TABS, NAMES, find_calculator, new_tab_calculation
from calculators.sheet import Check, Column, Doubt, ResultTable
from fracturedesk import calculate, write_pdf
from tests.support.pdfs import pages_text, pdf_text

SUMMARY = Extent(summary=True)
MOST_PAGES = {**dict.fromkeys(FIRST_TABS, 3), "flaw-assessment": 4, "crack-growth": 4}


@cache
def example(name, units="si"):
    return calculate(name, example=True, units=units)


def squeezed(text):
    return "".join(text.split())


def type_sizes(page):
    return {float(operands[1]) for operands, operator in page.get_contents().operations if operator == b"Tf"}


@pytest.mark.parametrize(("paper", "units"), [("a4", "si"), ("letter", "us")])
@pytest.mark.parametrize("name", MOST_PAGES)
def test_the_main_sheets_are_short_and_nothing_is_under_8_points(name, paper, units):
    pages = PdfReader(io.BytesIO(sheets_pdf([example(name, units)], PrintOptions(paper=paper)))).pages
    assert len(pages) <= MOST_PAGES[name]
    assert min(size for page in pages for size in type_sizes(page)) >= 8


@pytest.mark.parametrize("name", NAMES)
def test_page_1_stands_alone_on_the_shorter_paper(name):
    sheet = example(name, "us")
    (page,) = pages_text(sheets_pdf([sheet], PrintOptions(paper="letter"), SUMMARY))
    wanted = [sheet.headline.words, sheet.conclusion, sheet.plots[0].title, sheet.fingerprint]
    wanted += [doubt.text for doubt in sheet.doubts] + [check.title for check in sheet.warnings]
    wanted += [used.text for used in sheet.inputs] + [result.text() for result in sheet.key_results]
    wanted += [sheet.sketch.caption] if sheet.sketch else []
    wanted += ["Prepared: signature and date", "Checked: signature and date"]
    assert [text for text in wanted if squeezed(text) not in squeezed(page)] == []


def test_an_examples_value_is_marked_and_the_users_own_is_not():
    sheet = calculate("flaw-assessment", example=True, thickness=31)
    (page,) = pages_text(sheets_pdf([sheet], extent=SUMMARY))
    assert "31 mm entered" in page and "100 MPa√m EXAMPLE" in page and "UNCONFIRMED" in page


def test_what_has_no_room_is_announced_above_the_signatures_and_printed_next():
    doubts = tuple(Doubt("note", f"row {n} was hidden, " + "and so on " * 15) for n in range(45))
    failed = (Check("name", "fail", "Why.", wording="The wall must hold"),)
    sheet = replace(example("flaw-assessment"), doubts=doubts, checks=failed)
    parts = with_notes([sheet_part(sheet, PrintOptions())], "a long note " * 2000 + "its end")
    first, *later = pages_text(build_pdf(parts, PrintOptions(), extent=SUMMARY))
    assert "Read the next page before signing. It has: Doubts" in first and "Checked: signature" in first
    wanted = [*(doubt.text.strip() for doubt in doubts), "The wall must hold", "its end", "Wall thickness"]
    assert [text for text in wanted if text not in " ".join([first, *later])] == []
    assert "The pictures have no room" in first and sheet.plots[0].title in pdf_text(build_pdf(parts, PrintOptions()))


@pytest.mark.parametrize("name", ["crack-growth", "failure-probability"])
def test_a_crowded_page_keeps_its_plot_and_every_input(name):
    sheet = calculate(name, example=True, units="us", flaw_height="17 mm", flaw_length="40 mm")
    (page,) = pages_text(sheets_pdf([sheet], PrintOptions(paper="letter", company="Castings"), SUMMARY))
    assert sheet.plots[0].title in page and all(squeezed(used.text) in squeezed(page) for used in sheet.inputs)


def test_a_summary_reopens_with_its_inputs_and_exports_whole_again(tmp_path):
    write_pdf(example("critical-flaw"), tmp_path / "python.pdf", summary=True)
    main(["calc", "critical-flaw", "--example", "--summary", "--pdf", str(tmp_path / "one.pdf")])
    assert (tmp_path / "one.pdf").read_bytes() == (tmp_path / "python.pdf").read_bytes()
    assert len(pages_text(tmp_path / "one.pdf")) == 1
    assert open_project(tmp_path / "one.pdf").project.tabs[0].calculation.entries["stress"] == "140 MPa"
    main(["run", str(tmp_path / "one.pdf"), "--pdf", str(tmp_path / "whole.pdf")])
    assert "Working" in pages_text(tmp_path / "whole.pdf")[1]


def test_a_pdf_carries_only_the_columns_that_were_used_and_reopens_as_printed(tmp_path, capsys):
    rows = "".join(f"{value},secret{value}\n" for value in (21, 24, 22, 27, 25, 23))
    (tmp_path / "tests.csv").write_text(f"Toughness (MPa√m),Customer\n{rows}", encoding="utf-8")
    sheet = calculate("toughness-statistics", table=tmp_path / "tests.csv", value_columns="Toughness (MPa√m)")
    write_pdf(sheet, tmp_path / "a.pdf")
    (carried,) = PdfReader(tmp_path / "a.pdf").attachments.values()
    assert b"secret" not in carried[0]
    assert b"secret" not in open_project(tmp_path / "a.pdf").project.tabs[0].calculation.entries["table"].data
    main(["run", str(tmp_path / "a.pdf")])
    assert "every result is as printed" in capsys.readouterr().out


def test_a_comparison_shows_its_result_and_its_working_only_on_request():
    sheet = example("critical-flaw")
    step = next(step for step in sheet.steps if step.expression is not None)
    aside = replace(step, section="Another method", symbol="z", is_comparison=True)
    sheet = replace(sheet, steps=(*sheet.steps, replace(aside, label="On the way"), replace(aside, label="Its answer")))
    usual, asked = (pdf_text(sheets_pdf([sheet], extent=Extent(comparisons=wanted))) for wanted in (False, True))
    assert "Its answer" in usual and "On the way" not in usual and "On the way" in asked


def test_a_wide_table_breaks_no_number():
    columns = tuple(Column(f"Quantity{n}") for n in range(20))
    rows = [[f"row{row}x{n}-1.234e-11" for n in range(20)] for row in range(3)]
    text = pdf_text(sheets_pdf([replace(example("flank-flow"), tables=(ResultTable("Wide", columns, rows),))]))
    assert all(cell in text for row in rows for cell in row)


def test_the_pdfs_own_date_is_the_sheets():
    pdf = sheets_pdf([example("flank-flow")], PrintOptions(TitleBlock(date="2019-03-04")), SUMMARY)
    assert PdfReader(io.BytesIO(pdf)).metadata.creation_date.date() == datetime.date(2019, 3, 4)


@pytest.mark.parametrize("typed", ["24.03.2019", "24/03/2019", "3/24/2019", "24 March 2019", "March 24, 2019"])
def test_a_typed_date_is_read_only_where_it_can_mean_one_day(typed):
    assert TitleBlock(date=typed).day == datetime.date(2019, 3, 24)
    assert TitleBlock(date="03/04/2019").day == datetime.date.today()


@pytest.mark.parametrize("name", ["flaw-assessment", "crack-growth"])
def test_no_line_of_the_working_is_printed_twice(name):
    calculator = find_calculator(name)
    for each in calculator.examples:
        steps = calculator.run(new_tab_calculation(calculator, each), "si").steps
        lines = Counter((step.section, step.label, step.symbol, step.value) for step in steps)
        assert [line for line, count in lines.items() if count > 1] == []


def test_the_chart_to_hand_out_shares_its_page_with_its_points():
    calculator = find_calculator("flaw-assessment")
    sheet = calculator.run(new_tab_calculation(calculator, calculator.examples[0]), "si")
    (page,) = [page for page in pages_text(sheets_pdf([sheet])) if "Acceptance chart" in page]
    assert "Points of the acceptance chart" in page


def test_points_too_wordy_to_stand_beside_their_chart_are_all_printed():
    sheet = example("flaw-assessment")
    (points,) = [table for table in sheet.tables if table.of_chart]
    wordy = replace(points, rows=[(0.01, 0.002, "the end of the formulas' range " * 3 + "here")] * 16)
    pages = pages_text(sheets_pdf([replace(sheet, tables=[wordy])], PrintOptions(paper="letter")))
    assert " ".join(pages).count("range here") == 16
