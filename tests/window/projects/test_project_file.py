import datetime
import json
from dataclasses import replace

import pytest
from PyQt6.QtCore import QLocale, QMimeData, QPointF, Qt, QUrl
from PyQt6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PyQt6.QtTest import QTest
from PyQt6.QtWidgets import QApplication

from app.cli import main
from app.project.storage import open_project
from calculators.batch.state import ListState
from tests.support.pdfs import pdf_text
from tests.support.user import answering, button, choose, click, critical_flaw, file_name, press, retype


def saved_stress(path):
    return open_project(path).project.tabs[0].state.entries["stress"]


@pytest.fixture
def saved(window, stress, tmp_path):
    retype(stress, "150")
    with answering(file_name(tmp_path / "pump")):
        press(window, "Ctrl+S")
    return tmp_path / "pump.fdesk"


def test_a_first_start_is_untitled_and_asks_nothing(window):
    with answering():
        assert not window.file.offer_recovery()
        assert window.windowTitle() == "Fracture Desk"
        press(window, "Ctrl+U")
        press(window, "Ctrl+Q")
    assert not window.isVisible()


def test_all_that_was_typed_comes_back_in_another_locale(start, tmp_path):
    usual = QLocale()
    try:
        QLocale.setDefault(QLocale("de_DE"))
        first = start()
        form = critical_flaw(first).form
        for name, text in (("stress", "20,50 ksi"), ("safety_factor", "1,50"), ("thickness", "not yet known")):
            retype(form.field(name).line, text)
        click(first.notes.button)
        QTest.keyClicks(first.notes.editor, "<b>R&D</b>")
        first.tabs.rename(1, "Bars & rods")

        def fill_in(dialog):
            retype(dialog.lines["project"], "Pump")
            button("OK")(dialog)

        with answering(fill_in, file_name(tmp_path / "Rev 1.2")):
            press(first, "Ctrl+B")
            assert first.windowTitle() == "Untitled* - Fracture Desk"
            press(first, "Ctrl+S")
        QLocale.setDefault(QLocale("en_US"))
        second = start()
        with answering(file_name(tmp_path / "Rev 1.2.fdesk")):
            press(second, "Ctrl+O")
    finally:
        QLocale.setDefault(usual)
    assert second.workspace.project() == first.workspace.project()
    assert second.windowTitle() == "Rev 1.2.fdesk - Fracture Desk"
    form = critical_flaw(second).form
    shown = [form.field(name).line.text() for name in ("stress", "safety_factor", "thickness")]
    assert shown == ["20,50 ksi", "1,50", "not yet known"]
    assert second.notes.isVisible() and second.notes.editor.toPlainText() == "<b>R&D</b>"


@pytest.mark.parametrize(
    ("answer", "in_file", "in_window"), [("Save", "160", "140"), ("Discard", "150", "140"), ("Cancel", "150", "160")]
)
def test_new_asks_before_discarding(window, stress, saved, answer, in_file, in_window):
    retype(stress, "160")
    with answering(button(answer)) as texts:
        press(window, "Ctrl+N")
    assert "pump.fdesk" in texts[0]
    assert saved_stress(saved) == f"{in_file} MPa"
    assert critical_flaw(window).state().entries["stress"] == f"{in_window} MPa"


def test_closing_stops_if_the_saving_is_cancelled(window, stress):
    class ByTheUser(QCloseEvent):
        def spontaneous(self):
            return True

    retype(stress, "160")
    with answering(button("Save"), button("Cancel")):
        window.closeEvent(event := ByTheUser())
    assert not event.isAccepted()


def test_a_failed_save_keeps_the_work_and_the_old_file(window, stress, saved, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    retype(stress, "160")
    monkeypatch.setattr("os.fsync", full_disk)
    with answering(button("Save"), button("OK")) as texts:
        press(window, "Ctrl+Q")
    assert "No space left" in texts[1] and window.isVisible() and "*" in window.windowTitle()
    assert saved_stress(saved) == "150 MPa"
    assert [path.name for path in saved.parent.iterdir()] == [saved.name]


def test_a_file_that_another_window_changed_is_not_overwritten_unasked(start, window, stress, saved):
    other = start()
    other.file.open(saved)
    retype(critical_flaw(other).form.field("stress").line, "170")
    press(other, "Ctrl+S")
    retype(stress, "160")
    with answering(button("Cancel")) as texts:
        press(window, "Ctrl+S")
    assert "changed elsewhere" in texts[0] and saved_stress(saved) == "170 MPa"
    with answering(button("Overwrite")):
        press(window, "Ctrl+S")
    assert saved_stress(saved) == "160 MPa"


def test_a_damaged_or_newer_file_changes_nothing(window, stress, saved, tmp_path):
    retype(stress, "160")
    bad = tmp_path / "bad.fdesk"
    newer = json.dumps(json.loads(saved.read_bytes()) | {"version": 99}).encode()
    for content, words in ((saved.read_bytes()[:300], "damaged"), (newer, "newer")):
        bad.write_bytes(content)
        with answering(button("OK")) as texts:
            window.file.open(bad)
        assert words in texts[0] and bad.read_bytes() == content
        assert stress.text() == "160" and window.file.path == saved


def test_recent_files_open_and_missing_ones_drop_out(start, saved):
    window = start()
    recent = window.menus.recent
    recent.aboutToShow.emit()
    recent.actions()[0].trigger()
    assert window.file.path == saved
    saved.unlink()
    with answering(button("OK")):
        recent.actions()[0].trigger()
    recent.aboutToShow.emit()
    assert [action.isEnabled() for action in recent.actions()] == [False]


def test_a_project_dropped_on_a_field_opens(start, saved, qtbot):
    window = start()
    line = critical_flaw(window).form.field("stress").line
    content = QMimeData()
    content.setUrls([QUrl.fromLocalFile(str(saved))])
    content.setText(str(saved))
    place = line.mapTo(window, line.rect().center())
    rest = (
        Qt.DropAction.MoveAction | Qt.DropAction.CopyAction,
        content,
        Qt.MouseButton.LeftButton,
        Qt.KeyboardModifier(0),
    )
    for event in (QDragEnterEvent(place, *rest), QDropEvent(QPointF(place), *rest)):
        QApplication.sendEvent(window.windowHandle(), event)
        assert event.dropAction() == Qt.DropAction.CopyAction
    with answering():
        qtbot.waitUntil(lambda: window.file.path == saved)


def test_an_exported_pdf_reopens_with_its_notes_and_is_never_saved_over(start, window, stress, tmp_path, qtbot):
    retype(stress, "150")
    press(window, "Ctrl+Shift+N")
    QTest.keyClicks(window.focusWidget(), "From radiograph 17")
    with answering(file_name(pdf := tmp_path / "sheet.pdf")):
        click(window.export_button)
    assert "Notes From radiograph 17" in pdf_text(pdf) and datetime.date.today().isoformat() in pdf_text(pdf)
    exported, other = pdf.read_bytes(), start()
    other.file.open(pdf)
    qtbot.waitUntil(lambda: "every result was as printed" in other.print_check.text.text())
    assert other.notes.editor.toPlainText() == "From radiograph 17"
    assert critical_flaw(other).sheet.fingerprint == critical_flaw(window).sheet.fingerprint
    with answering(file_name(tmp_path / "sheet")):
        press(other, "Ctrl+S")
    assert pdf.read_bytes() == exported and saved_stress(tmp_path / "sheet.fdesk") == "150 MPa"


def test_a_result_that_has_changed_since_the_print_is_pointed_out(window, tmp_path, qtbot):
    from app.report.document import sheets_pdf

    sheet = critical_flaw(window).sheet
    then = replace(sheet.results["critical_height"], si=0.004)
    (tmp_path / "old.pdf").write_bytes(sheets_pdf([replace(sheet, results={**sheet.results, then.name: then})]))
    window.file.open(tmp_path / "old.pdf")
    qtbot.waitUntil(lambda: "DIFFERS" in window.print_check.text.text())
    assert f"{then.label}: printed 4 mm, now {sheet.results[then.name].text()}" in window.print_check.text.text()
    choose(window, "New project")
    assert window.print_check is None


def test_a_fixed_date_is_in_sight(window, tmp_path):
    main(["calc", "critical-flaw", "--example", "--date", "2020-02-03", "--save", str(tmp_path / "old.fdesk")])
    window.file.open(tmp_path / "old.fdesk")
    assert "2020-02-03" in window.title_block_button.text()
    with answering(file_name(tmp_path / "new.pdf")):
        press(window, "Ctrl+E")
    assert "dated 2020-02-03" in window.status.currentMessage()


def test_an_inspection_list_is_saved_and_reopened_from_its_pdf(start, window, tmp_path, qtbot):
    page = window.tabs.open(ListState.example(), "Weld 7")
    window.tabs.set_notes(page, "Scanned twice")
    qtbot.waitUntil(page.is_ready, timeout=30_000)
    with answering(file_name(tmp_path / "list"), file_name(tmp_path / "list")):
        press(window, "Ctrl+S")
        press(window, "Ctrl+E")
    assert "Notes Scanned twice" in pdf_text(tmp_path / "list.pdf")
    other = start()
    for name in ("list.fdesk", "list.pdf"):
        other.file.open(tmp_path / name)
        tab, table = other.tabs.tab_of(other.tabs.current_page()), page.state().table
        assert tab.state.table.digest == table.digest and tab.state.table.is_extract == (name == "list.pdf")
        assert replace(tab, state=replace(tab.state, table=table)) == window.tabs.tab_of(page)
    qtbot.waitUntil(lambda: "every result was as printed" in other.print_check.text.text(), timeout=30_000)
