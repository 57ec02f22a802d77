"""What a person does to the window: typing, menus, and answering the dialogs that come up."""

from contextlib import contextmanager

from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtGui import QAction, QKeySequence
from PyQt6.QtTest import QTest
from PyQt6.QtWidgets import QAbstractButton, QApplication, QLineEdit

from app.window.dialogs.waiting import WaitingDialog


def activate(window):
    window.show()
    window.activateWindow()
    assert QTest.qWaitForWindowActive(window)


def press(window, keys):
    activate(window)
    QTest.keySequence(window.focusWidget() or window, QKeySequence(keys))


def click(widget):
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton)


def retype(line, text):
    line.setFocus()
    line.selectAll()
    QTest.keyClicks(line, text)


def choose(window, label):
    (action,) = [action for action in window.findChildren(QAction) if action.text().replace("&", "") == label]
    action.trigger()


def critical_flaw(window):
    """Brings that tab to the front."""
    (page,) = [page for page in window.tabs.pages() if window.tabs.title_of(page) == "Critical flaw"]
    window.tabs.setCurrentWidget(page)
    return page


def button(label):
    """An answer that clicks a dialog's button."""

    def answer(dialog):
        click(next(b for b in dialog.findChildren(QAbstractButton) if b.text().replace("&", "") == label))

    return answer


def file_name(path):
    """An answer to a file chooser."""

    def answer(dialog):
        line = dialog.findChild(QLineEdit, "fileNameEdit")
        line.setText(str(path))
        QTest.keyClick(line, Qt.Key.Key_Return)

    return answer


@contextmanager
def answering(*answers):
    """Answers each dialog in turn, and yields the texts of the message boxes. Any other dialog fails the test."""
    waiting, seen, texts, faults = list(answers), [], [], []

    def look():
        dialog = QApplication.activeModalWidget()
        if dialog is None or isinstance(dialog, WaitingDialog) or any(dialog is other for other in seen):
            return
        seen.append(dialog)
        texts.extend([dialog.text()] if hasattr(dialog, "text") else [])
        QTimer.singleShot(0, lambda: answer(dialog))  # an answer may open another dialog, so the looking goes on

    def answer(dialog):
        try:
            assert waiting, f"an unexpected dialog: {dialog} {texts}"
            waiting.pop(0)(dialog)
        except Exception as fault:
            faults.append(fault)
            dialog.reject()

    timer = QTimer()
    timer.timeout.connect(look)
    timer.start(5)
    try:
        yield texts
    finally:
        timer.stop()
    if faults:
        raise faults[0]
    assert not waiting, "a dialog did not come up"
