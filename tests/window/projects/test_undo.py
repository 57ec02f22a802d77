import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtTest import QTest

from app.report.options import TitleBlock
from tests.support.user import click, critical_flaw, press, retype


@pytest.fixture(autouse=True)
def never_pausing(monkeypatch):
    monkeypatch.setattr("app.project.history.TYPING_PAUSE", 1e9)


def test_typing_in_one_field_is_one_step(window, stress):
    page = critical_flaw(window)
    thickness = page.form.field("thickness").line
    retype(stress, "123.0")
    retype(thickness, "30")
    press(window, "Ctrl+Z")
    assert (stress.text(), thickness.text()) == ("123.0", "25")
    press(window, "Ctrl+Z")
    assert stress.text() == "140" and window.windowTitle() == "Fracture Desk"
    assert page.sheet.results["design_stress"].value == pytest.approx(140 * 1.5)
    press(window, "Ctrl+Shift+Z")
    press(window, "Ctrl+Y")
    assert (stress.text(), thickness.text()) == ("123.0", "30")


def test_a_pause_or_an_undo_starts_a_new_step(window, stress, monkeypatch):
    retype(stress, "100")
    monkeypatch.setattr("app.project.history.TYPING_PAUSE", 0)
    QTest.keyClicks(stress, ".")
    press(window, "Ctrl+Z")
    assert stress.text() == "100"
    monkeypatch.setattr("app.project.history.TYPING_PAUSE", 1e9)
    retype(stress, "90")
    assert not window.menus.redo.isEnabled()
    press(window, "Ctrl+Z")
    assert stress.text() == "100"


def test_a_closed_tab_comes_back_in_its_place_with_its_notes(window, stress):
    retype(stress, "155")
    click(window.notes.button)
    QTest.keyClicks(window.notes.editor, "keep me")
    before = window.workspace.project()
    press(window, "Ctrl+W")
    press(window, "Ctrl+W")
    assert window.tabs.count() == 0
    press(window, "Ctrl+Z")
    press(window, "Ctrl+Z")
    assert window.workspace.project() == before
    assert window.notes.editor.toPlainText() == "keep me"
    press(window, "Ctrl+Z")
    assert window.notes.editor.toPlainText() == ""
    assert critical_flaw(window).form.field("stress").line.text() == "155"


def test_loading_an_example_is_undone(window, stress):
    page = critical_flaw(window)
    retype(stress, "155")
    before = page.state()
    page.examples.setFocus()
    QTest.keyClick(page.examples, Qt.Key.Key_Down)
    assert page.state() != before
    press(window, "Ctrl+Z")
    assert page.state() == before and stress.text() == "155"


def test_every_change_is_undone_and_redone_in_order(window):
    tabs, states = window.tabs, [window.workspace.history.present]
    for change in (
        lambda: tabs.set_notes(tabs.pages()[0], "a"),
        lambda: tabs.duplicate(0),
        lambda: tabs.tabBar().moveTab(2, 0),
        lambda: tabs.rename(1, "R&D"),
        lambda: window.settings.set_options(title_block=TitleBlock("Pump"), paper="letter"),
        lambda: tabs.close_tab(1),
    ):
        change()
        states.append(window.workspace.history.present)
    assert [tab.notes for tab in states[2].tabs] == ["a", "", "a"]
    for keys, expected in (("Ctrl+Z", states[-2::-1]), ("Ctrl+Y", states[1:])):
        for state in expected:
            press(window, keys)
            project = window.workspace.project()
            assert (project.tabs, project.options) == (state.tabs, state.options)


def test_undo_shows_the_tab_that_it_changes(window, stress):
    retype(stress, "155")
    window.tabs.setCurrentIndex(1)
    press(window, "Ctrl+Z")
    assert window.tabs.currentIndex() == 0
