"""The program is really killed here, in a process of its own."""

import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from app.project.drafts import DRAFT_FILE, read_draft
from app.project.storage import open_project
from calculators.data_folder import data_folder
from tests.support.user import answering, button, critical_flaw, press, retype

EDITING = """
import os, sys, time
from PyQt6.QtTest import QTest
from PyQt6.QtWidgets import QApplication
import app.window.projects.workspace
from app.window.main_window import MainWindow
from calculators.data_folder import data_folder
from calculators.sheet import Attachment, Calculation
from tests.support.user import activate, answering, critical_flaw, file_name, press, retype

app.window.projects.workspace.FIRST_TABS = ("critical-flaw",)
application = QApplication([])
window = MainWindow()
activate(window)
stress = critical_flaw(window).form.field("stress").line
retype(stress, "150")
with answering(file_name(sys.argv[1])):
    press(window, "Ctrl+S")
window.tabs.open(Calculation("toughness-test", {"record": Attachment("r.csv", b"1;2\\n")}), "Record")
critical_flaw(window)
retype(stress, "161,50")
while not any(b"161,50" in path.read_bytes() for path in data_folder().glob("recovery/*/work.json")):
    QTest.qWait(20)

def hang_half_written(descriptor):
    os.ftruncate(descriptor, 100)
    print("ready", flush=True)
    time.sleep(600)
"""
MID_EDIT = EDITING + 'print("ready", flush=True)\napplication.exec()'
MID_SAVE = EDITING + 'os.fsync = hang_half_written\npress(window, "Ctrl+S")'
MID_AUTOSAVE = EDITING + 'os.fsync = hang_half_written\nretype(stress, "170")\napplication.exec()'


@contextmanager
def running(script, path):
    """Kills it on leaving."""
    root = Path(__file__).parents[3]
    with subprocess.Popen([sys.executable, "-c", script, str(path)], cwd=root, stdout=subprocess.PIPE) as program:
        try:
            assert program.stdout.readline().strip() == b"ready"
            yield
        finally:
            program.kill()


def drafts():
    return list(data_folder().glob(f"recovery/*/{DRAFT_FILE}"))


def assert_recovers(window, path):
    assert open_project(path).project.tabs[0].state.entries["stress"] == "150 MPa"
    with answering(button("Recover")) as texts:
        assert window.file.offer_recovery()
    assert path.name in texts[0] and window.windowTitle() == f"{path.name}* - Fracture Desk"
    assert critical_flaw(window).form.field("stress").line.text() == "161,50"
    assert window.tabs.pages()[1].state().entries["record"].data == b"1;2\n"
    assert [read_draft(draft.parent).project.tabs for draft in drafts()] == [window.workspace.project().tabs]
    with answering():
        press(window, "Ctrl+S")
    assert open_project(path).project.tabs[0].state.entries["stress"] == "161,50 MPa"
    assert not drafts()


def test_killed_mid_edit_beside_another_window(window, tmp_path):
    with running(MID_EDIT, tmp_path / "pump.fdesk"), answering():
        assert drafts() and not window.file.offer_recovery()  # its owner is alive
    with answering(button("Later")):
        window.file.offer_recovery()
    assert_recovers(window, tmp_path / "pump.fdesk")


def test_killed_mid_save(start, tmp_path):
    with running(MID_SAVE, tmp_path / "pump.fdesk"):
        pass
    assert_recovers(start(), tmp_path / "pump.fdesk")


def test_killed_mid_autosave(start, tmp_path):
    with running(MID_AUTOSAVE, tmp_path / "pump.fdesk"):
        pass
    assert_recovers(start(), tmp_path / "pump.fdesk")


def test_two_windows_keep_their_unsaved_work_apart(start, qtbot):
    windows = [start(), start()]
    for window, text in zip(windows, ("111", "222"), strict=True):
        retype(critical_flaw(window).form.field("stress").line, text)
    qtbot.waitUntil(lambda: len(drafts()) == 2)
    with answering():
        assert not windows[0].file.offer_recovery()
    for window in windows:
        window.close()  # as a shutdown would, with no question
    recovered = [start(), start()]
    for window in recovered:
        with answering(button("Recover")):
            window.file.offer_recovery()
    assert {critical_flaw(window).state().entries["stress"] for window in recovered} == {"111 MPa", "222 MPa"}


def test_discarded_work_is_not_offered_again(start, window, stress, qtbot):
    retype(stress, "111")
    qtbot.waitUntil(lambda: bool(drafts()))
    with answering(button("Discard")):
        press(window, "Ctrl+Q")
    assert not list((data_folder() / "recovery").iterdir())


def test_a_damaged_draft_is_kept_until_it_is_discarded(window):
    (folder := data_folder() / "recovery" / "old").mkdir(parents=True)
    (folder / DRAFT_FILE).write_text("{")
    for answer, is_kept in (("Keep", True), ("Discard", False)):
        with answering(button(answer)) as texts:
            window.file.offer_recovery()
        assert "damaged" in texts[0] and folder.exists() == is_kept


def test_an_unusable_data_folder_is_reported_and_stops_nothing(start, tmp_path, monkeypatch, qtbot):
    (tmp_path / "file").touch()
    monkeypatch.setenv("FRACTUREDESK_HOME", str(tmp_path / "file"))
    window = start()
    press(window, "Ctrl+U")
    retype(critical_flaw(window).form.field("stress").line, "20")
    qtbot.waitUntil(lambda: "Autosave does not work" in window.status.currentMessage())
