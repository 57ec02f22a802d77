import csv
from dataclasses import replace
from html import escape

import openpyxl
import pytest
from PyQt6.QtCore import QPoint, Qt
from PyQt6.QtGui import QContextMenuEvent
from PyQt6.QtTest import QTest
from PyQt6.QtWidgets import QApplication

from app.window.main_window import MainWindow
from calculators.batch.state import ListState
from calculators.catalogue import find_calculator, new_calculation
from calculators.sheet import Attachment
from tests.batch.conftest import PLATE
from tests.support.pdfs import pdf_text
from tests.support.user import activate, answering, button, click, file_name, press, retype

CELLS = "ID\tType\tTiefe\tLength (mm)\n=1+1\tsurface\t0,1\t12\nF2\tsurface\t0,6\t90\nF3\tsurface\t?\t10\n"


@pytest.fixture
def window(qtbot, monkeypatch):
    monkeypatch.setattr("app.window.projects.workspace.FIRST_TABS", ("critical-flaw",))
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    window = MainWindow()
    qtbot.addWidget(window)
    window.resize(1366, 768)
    activate(window)
    return window


@pytest.fixture
def page(window):
    page = window.tabs.open_list()
    QApplication.processEvents()
    return page


def place_of(page, title):
    return [column.title for column in page.view.table.verdicts.columns].index(title)


def shown(page, title):
    model = page.view.table.verdicts
    return [model.data(model.index(row, place_of(page, title))) for row in range(model.rowCount())]


def paste(page, text):
    QApplication.clipboard().setText(text)
    click(page.setup.paste_button)


def enter_the_plate(page):
    for name, value in PLATE.items():
        retype(page.setup.form.field(name).line, str(value))
    if "weld_state" in page.state().calculation.entries:
        page.set_state(replace(page.state(), calculation=page.state().calculation.with_entry("weld_state", "none")))


def pick(box, text):
    box.setCurrentIndex(box.findText(text))
    box.activated.emit(box.currentIndex())
    box.textActivated.emit(text)


def test_the_example_opens_worst_first_and_fits_a_small_screen(window, page):
    assert shown(page, "Name")[:3] == ["B3", "A2", "A3"] and shown(page, "Verdict")[0] == "✗ NOT ACCEPTABLE"
    assert "11 rows: 1 not acceptable" in page.view.summary.conclusion.text()
    assert window.minimumSizeHint().width() <= 1366 and window.minimumSizeHint().height() <= 700
    table = page.view.table
    assert table.columnViewportPosition(place_of(page, "Remarks")) < table.viewport().width() - 200


def test_pasted_cells_are_corrected_column_by_column(page):
    paste(page, CELLS)
    enter_the_plate(page)
    assert not page.is_ready() and "Full height" in page.view.summary.conclusion.text()
    assert shown(page, "Tiefe") == ["0,1", "0,6", "?"]
    depth = page.setup.columns.rows[2]
    pick(depth.use, "Full height")
    assert shown(page, "Full height (mm)") == ["–", "0.6", "0.1"] and "no unit" in depth.note.text()
    pick(depth.unit, "in")
    assert shown(page, "Full height (mm)") == ["15.24", "–", "2.54"] and not depth.note.text()
    assert shown(page, "Verdict") == ["✗ NOT ACCEPTABLE", "? BAD ROW", "✓ ACCEPTABLE"]
    assert shown(page, "Remarks")[1].startswith('Full height: "?" is not a number')
    retype(depth.scale, "0.5")
    assert "1.27" in shown(page, "Full height (mm)")


def test_a_users_list_inherits_nothing_from_the_examples(page):
    assert page.view.summary.headline.text().endswith("EXAMPLE: NOT ACCEPTABLE")
    retype(page.setup.form.field("thickness").line, "30")
    paste(page, CELLS.replace("Tiefe", "Height"))
    numbers = {name: entry for name, entry in page.state().calculation.entries.items() if entry[:1].isdigit()}
    assert numbers == {"thickness": "30 mm"} and "a value is needed" in page.view.summary.conclusion.text()


def test_leftovers_under_a_users_table_are_named_and_confirmed_in_one_click(page):
    table = Attachment("mine.csv", b"flaw,height (mm),length (mm)\nsurface,2,12\n")
    page.set_state(ListState(page.state().calculation, table))
    doubts = page.view.summary.doubts
    assert "UNCONFIRMED" in page.view.summary.headline.text() and shown(page, "Verdict") == ["⚠ UNCONFIRMED"]
    assert "Wall thickness = 25 mm" in doubts.label.text()
    click(doubts.buttons[0])
    assert page.view.summary.headline.text() == "✓  ACCEPTABLE" and shown(page, "Verdict") == ["✓ ACCEPTABLE"]


def test_a_question_and_a_doubt_are_each_settled_by_a_click(page):
    paste(page, "flaw\theight (mm)\tlength (mm)\tx (mm)\tMeasured wall\nsurface\t2\t12\t5\t20\nsurface\t2\t12\t\t20\n")
    enter_the_plate(page)
    assert "Measured wall" in page.view.summary.conclusion.text() and not page.is_ready()
    click(page.view.answers.buttons[0])
    assert shown(page, "Wall thickness (mm)") == ["20", "20"] and page.results.verdict == "not-assessable"
    assert all(escape(doubt.text) in page.view.summary.doubts.label.text() for doubt in page.results.doubts)
    click(page.view.answers.buttons[0])
    assert page.results.verdict == "acceptable" and "accepted by the user" in page.view.summary.doubts.label.text()


def test_a_list_may_await_its_table_and_keeps_the_part_that_it_was_given(page, qtbot):
    page.set_state(ListState.awaiting(new_calculation(find_calculator("flaw-assessment"), PLATE)))
    assert page.view.summary.headline.text() == "Open or paste your list" and page.row_case() is None
    paste(page, "ID\tflaw\theight\tlength\nF1\tsurface\t2\t12\n")
    click(page.setup.limiting_box)
    qtbot.waitUntil(page.is_ready)
    assert len(shown(page, "Limiting height (mm)")) == 1
    page.view.table.selectRow(0)
    calculation, name = page.row_case()
    assert (name, calculation.entries["thickness"], calculation.origins["flaw_height"].kind) == ("F1", "25 mm", "cell")


def test_a_bad_shared_input_takes_the_verdicts_away_until_it_is_mended(page):
    line = page.setup.form.field("toughness").line
    retype(line, "tough")
    assert set(shown(page, "Verdict")) == {"–"} and not page.is_ready() and not page.view.export_button.isEnabled()
    retype(line, "5")
    assert set(shown(page, "Verdict")) == {"✗ NOT ACCEPTABLE"}


def test_a_wall_too_thin_for_any_flaw_leaves_only_bad_rows(page, qtbot):
    retype(page.setup.form.field("thickness").line, "1")
    qtbot.wait(120)  # for the diagram
    assert set(shown(page, "Outcome")) == {"? BAD ROW"} and not page.view.plots.isVisible()


def test_sorting_by_mouse_and_by_keyboard(page):
    table = page.view.table
    header = table.horizontalHeader()
    spot = QPoint(header.sectionViewportPosition(place_of(page, "Row")) + 15, 10)
    QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    assert shown(page, "Row") == [str(row) for row in range(4, 15)]
    QApplication.sendEvent(table, QContextMenuEvent(QContextMenuEvent.Reason.Keyboard, QPoint(5, 5)))
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
        QTest.keyClick(QApplication.activePopupWidget(), key)
    assert shown(page, "Row")[0] == "14"


def test_a_row_opens_the_sheet_of_its_combined_flaw(window, page):
    page.view.table.setFocus()
    page.view.table.selectRow(1)
    press(window, "Return")
    opened = window.tabs.current_page()
    assert window.tabs.title_of(opened) == "A2"
    assert [opened.state().entries[name] for name in ("flaw_height", "flaw_length")] == ["6 mm", "58 mm"]


def test_an_edited_distance_parts_two_flaws(page):
    retype(page.setup.interaction.factors["surface"], "0.3")  # their gap is 2 mm, and the deeper is 6 mm
    assert {"24", "32"} <= set(shown(page, "Full length (mm)"))


def test_another_method_keeps_the_table_and_asks_for_what_it_lacks(page, qtbot):
    pick(page.setup.calculator_box, "Critical flaw")
    qtbot.waitUntil(lambda: "Stress" in page.view.summary.conclusion.text())
    retype(page.setup.form.field("stress").line, "100")
    qtbot.waitUntil(page.is_ready)
    assert shown(page, "Name")[0] == "B3" and len(shown(page, "Allowable stress (MPa)")) == 11


def test_a_file_is_opened_and_exported_three_ways(window, page, qtbot, tmp_path):
    (tmp_path / "list.csv").write_text(CELLS.replace("Tiefe", "Height (cm)"), encoding="utf-16")
    with answering(file_name(tmp_path / "list.csv")):
        click(page.setup.open_button)
    enter_the_plate(page)
    for name in ("out.csv", "out.xlsx"):
        with answering(file_name(tmp_path / name)):
            click(page.view.export_button)
        qtbot.waitUntil(lambda: not page.view.exporting.is_busy)
    rows = csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [row["ID"] for row in rows] == ["F3", "F2", "'=1+1"]
    assert openpyxl.load_workbook(tmp_path / "out.xlsx")["Results"]["B4"].value == "=1+1"
    with answering(file_name(tmp_path / "out.pdf")):
        window.export_current()
    qtbot.waitUntil((tmp_path / "out.pdf").exists, timeout=30_000)
    assert "3 rows: 1 with bad input, 2 acceptable." in pdf_text(tmp_path / "out.pdf")


def test_a_clipboard_with_no_table_changes_nothing(page):
    with answering(button("OK")) as said:
        paste(page, "12")
    assert "holds no table" in said[0] and len(page.results) == 11


def test_a_long_list_is_calculated_in_the_background_and_can_be_cancelled(page, qtbot):
    page.set_state(ListState.awaiting(new_calculation(find_calculator("flaw-assessment"), PLATE)))
    paste(page, "flaw\theight\tlength\n" + "surface\t2\t12\n" * 3000)
    click(page.view.progress.cancel_button)
    assert not page.is_ready() and page.view.summary.headline.text() == "Cancelled"
    click(page.view.again_button)
    qtbot.waitUntil(page.is_ready, timeout=30_000)
    assert page.view.summary.conclusion.text() == "3,000 rows: 3,000 acceptable."
