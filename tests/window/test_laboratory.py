"""A test engineer's day in the real window."""

import itertools

import pytest
from PyQt6.QtCore import Qt

from app.window.dialogs.send_result import send_result
from app.window.dialogs.studies import edit_studies
from calculators.sheet import Attachment
from tests.support.made_up_records import as_csv, bilinear
from tests.support.user import answering, button


def file_of(columns):
    return Attachment("mine.csv", as_csv(columns).encode())


def test_a_question_about_the_file_is_scrolled_into_sight(window):
    form = window.tabs.open_example("toughness-test").form
    assert form.field("load_unit").visibleRegion().isEmpty()
    form.enter("record", file_of(dict(zip(("CMOD (mm)", "Load"), bilinear(), strict=True))))
    assert not form.field("load_unit").visibleRegion().isEmpty()


def test_a_file_does_not_inherit_the_unit_and_columns_of_the_example(window):
    page = window.tabs.open_example("toughness-statistics")
    page.form.enter("table", file_of({"CTOD (mm)": [0.1, 0.2, 0.3]}))
    assert page.sheet.results["mean"].text() == "0.2 mm"


def test_the_upper_paris_coefficient_is_sent_with_its_exponent(window):
    fitted = window.tabs.open_example("growth-rate").sheet.results
    with answering(button("OK")):
        send_result(window.tabs)
    sent = window.tabs.current_page().state().entries
    assert float(sent["paris_coefficient"]) == pytest.approx(fitted["paris_coefficient_upper"].value, rel=1e-6, abs=0)
    assert float(sent["paris_exponent"]) == pytest.approx(fitted["paris_exponent"].value, rel=1e-6)
    assert sent["paris_units"] == "m-mpa"


def test_enter_adds_a_study_and_a_solution_shows_at_the_top(qtbot, window):
    page = window.tabs.open_example("specimen-size")

    def answer(dialog):
        dialog.kind.setCurrentIndex(dialog.kind.findData("solve"))
        qtbot.keyClicks(dialog.target, "25")
        qtbot.keyClick(dialog.target, Qt.Key.Key_Return)
        assert not dialog.isVisible()

    with answering(answer):
        edit_studies(window.tabs)
    qtbot.waitUntil(page.is_ready)
    assert page.view.summary.solved.text().endswith("is 29.5 MPa√m")  # 295 √(0.025/2.5)


def test_the_parts_of_a_sheet_never_overlap_while_it_grows(qtbot, window):
    view = window.tabs.open_example("toughness-estimate").view
    view._show_plots()
    view._show_details()  # and no turn of the event loop after it
    view.scroller.widget().layout().activate()
    parts = [part.geometry() for part in (view.plots, view.results, view.working, view._notes)]
    assert all(upper.bottom() < lower.top() for upper, lower in itertools.pairwise(parts))
