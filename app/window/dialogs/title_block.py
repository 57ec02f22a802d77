"""What is printed at the top of every page, and on what paper."""

from dataclasses import fields

from PyQt6.QtWidgets import QDialog, QFormLayout, QLineEdit, QWidget

from ...report.options import PAPERS, TitleBlock
from ..settings import Settings
from .parts import choice_box, ok_and_cancel


class TitleBlockDialog(QDialog):
    def __init__(self, settings: Settings, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Title block")
        self.setMinimumWidth(460)
        self._settings = settings
        layout = QFormLayout(self)
        self.lines = {
            item.name: QLineEdit(getattr(settings.options.title_block, item.name)) for item in fields(TitleBlock)
        }
        for name, line in self.lines.items():
            layout.addRow(name.replace("_", " ").capitalize(), line)
        self.lines["date"].setPlaceholderText("The day of export, unless you fix one here")
        self.lines["date"].setClearButtonEnabled(True)
        self.paper = choice_box(PAPERS, settings.options.paper)
        layout.addRow("Paper", self.paper)
        layout.addRow(ok_and_cancel(self))

    def accept(self) -> None:
        block = TitleBlock(**{name: line.text() for name, line in self.lines.items()})
        self._settings.set_options(title_block=block, paper=self.paper.currentData())
        super().accept()
