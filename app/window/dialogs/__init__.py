"""Messages and file choosers, the same everywhere in the window."""

import re
from collections.abc import Callable
from pathlib import Path

from PyQt6.QtCore import QEventLoop, Qt
from PyQt6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

from ... import PRODUCT
from ...files import write_atomically
from .questions import ask


class _LastFolder:
    """Each file chooser starts where the last one ended."""

    name = ""

    @classmethod
    def follow(cls, chosen: str) -> Path:
        cls.name = str(Path(chosen).parent)
        return Path(chosen)


def tell(parent: QWidget | None, text: str, details: str = "") -> None:
    box = QMessageBox(QMessageBox.Icon.Warning, PRODUCT, text, QMessageBox.StandardButton.Ok, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDetailedText(details)
    box.exec()


def ask_open_path(parent: QWidget, title: str, kinds: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, _LastFolder.name, kinds)
    return _LastFolder.follow(name) if name else None


def ask_save_path(parent: QWidget, title: str, suggestion: str, kinds: str) -> Path | None:
    """`kinds` is a Qt filter: "PDF (*.pdf);;Picture (*.png)". A name with another ending gets its kind's."""
    dialog = QFileDialog(parent, title, _LastFolder.name, kinds)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.selectFile("".join("-" if character in '<>:"/\\|?*' else character for character in suggestion))
    if not dialog.exec():
        return None
    path = _LastFolder.follow(dialog.selectedFiles()[0])
    if path.suffix.lower() in _endings(kinds):
        return path
    path = path.with_name(path.name + _endings(dialog.selectedNameFilter() or kinds)[0])  # such as "Weld 3 rev 1.2"
    question = f"{path.name} already exists. Replace it?"
    return None if path.exists() and ask(parent, question, "Replace", "Cancel", is_risky=True) == "Cancel" else path


def _endings(kinds: str) -> list[str]:
    return re.findall(r"\*(\.\w+)", kinds)


def save_as(parent: QWidget, title: str, suggestion: str, kinds: str, content: Callable[[Path], bytes]) -> Path | None:
    """Asks where, and writes there. A failure gets a message and leaves any old file as it was."""
    path = ask_save_path(parent, title, suggestion, kinds)
    if path is None:
        return None
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    # Or the closed chooser would stay on the screen for as long as the writing takes.
    QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    try:
        try:
            write_atomically(path, content(path))
        finally:
            QApplication.restoreOverrideCursor()
    except OSError as error:
        tell(parent, f"{error}\n\nYour work is still here, and any older file is unchanged.")
        return None
    return path
