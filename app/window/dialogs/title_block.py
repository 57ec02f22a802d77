"""What is printed at the top of every page, and on what paper."""

from dataclasses import fields
from weakref import WeakSet

from PyQt6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from ...report.options import PAPERS, TitleBlock
from ..settings import Settings
from ..theme import plain_label
from .parts import choice_box, ok_and_cancel

_ASKED: WeakSet[Settings] = WeakSet()


def ask_once_if_blank(settings: Settings, parent: QWidget) -> None:
    """Before a window's first PDF that would name no job. Either answer lets the export go on."""
    if settings.options.title_block.is_blank and settings not in _ASKED:
        _ASKED.add(settings)
        TitleBlockDialog(settings, parent, is_question=True).exec()


class TitleBlockDialog(QDialog):
    def __init__(self, settings: Settings, parent: QWidget, *, is_question: bool = False) -> None:
        super().__init__(parent)
        self.setWindowTitle("Title block")
        self.setMinimumWidth(460)
        self._settings = settings
        layout = QFormLayout(self)
        if is_question:
            layout.addRow(plain_label("The title block is blank. Which job is this for? It heads every page."))
        self.lines = {
            item.name: QLineEdit(getattr(settings.options.title_block, item.name)) for item in fields(TitleBlock)
        }
        for name, line in self.lines.items():
            layout.addRow(name.replace("_", " ").capitalize(), line)
        self.lines["date"].setPlaceholderText("The day of export, unless you fix one here")
        self.lines["date"].setClearButtonEnabled(True)
        self.paper = choice_box(PAPERS, settings.options.paper)
        layout.addRow("Paper", self.paper)
        buttons = ok_and_cancel(self)
        if is_question and (cancel := buttons.button(QDialogButtonBox.StandardButton.Cancel)):
            cancel.setText("&Leave it blank")
        layout.addRow(buttons)

    def accept(self) -> None:
        block = TitleBlock(**{name: line.text() for name, line in self.lines.items()})
        self._settings.set_options(title_block=block, paper=self.paper.currentData())
        super().accept()
