"""Messages and file choosers, the same everywhere in the window."""

from collections.abc import Callable
from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

from app import PRODUCT
from app.files import write_atomically


def tell(parent: QWidget | None, text: str, details: str = "") -> None:
    box = QMessageBox(QMessageBox.Icon.Warning, PRODUCT, text, QMessageBox.StandardButton.Ok, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDetailedText(details)
    box.exec()


def ask_open_path(parent: QWidget, title: str, kinds: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, "", kinds)
    return Path(name) if name else None


def ask_save_path(parent: QWidget, title: str, suggestion: str, kinds: str) -> Path | None:
    """`kinds` is a Qt filter: "PDF (*.pdf);;Picture (*.png)". A name without an ending gets its kind's."""
    dialog = QFileDialog(parent, title, "", kinds)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.selectFile("".join("-" if character in '<>:"/\\|?*' else character for character in suggestion))

    def use_ending(kind: str) -> None:
        dialog.setDefaultSuffix(kind.partition("*.")[2].split(")")[0].split(" ")[0])

    use_ending(kinds)
    dialog.filterSelected.connect(use_ending)
    return Path(dialog.selectedFiles()[0]) if dialog.exec() else None


def save_as(parent: QWidget, title: str, suggestion: str, kinds: str, content: Callable[[Path], bytes]) -> Path | None:
    """Asks where, and writes there. A failure gets a message and leaves any old file as it was."""
    path = ask_save_path(parent, title, suggestion, kinds)
    if path is None:
        return None
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        try:
            write_atomically(path, content(path))
        finally:
            QApplication.restoreOverrideCursor()
    except OSError as error:
        tell(parent, f"{error}\n\nYour work is still here, and any older file is unchanged.")
        return None
    return path
