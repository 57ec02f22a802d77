"""Messages and file choosers, the same everywhere in the window."""

from collections.abc import Callable
from pathlib import Path

from PyQt6.QtCore import QEventLoop, Qt
from PyQt6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

from ... import PRODUCT
from ...files import write_atomically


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
    """`kinds` is a Qt filter: "PDF (*.pdf);;Picture (*.png)". A name without an ending gets its kind's."""
    dialog = QFileDialog(parent, title, _LastFolder.name, kinds)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.selectFile("".join("-" if character in '<>:"/\\|?*' else character for character in suggestion))

    def use_ending(kind: str) -> None:
        dialog.setDefaultSuffix(kind.partition("*.")[2].split(")")[0].split(" ")[0])

    use_ending(kinds)
    dialog.filterSelected.connect(use_ending)
    return _LastFolder.follow(dialog.selectedFiles()[0]) if dialog.exec() else None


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
