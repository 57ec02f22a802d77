"""What is printed at the top of every page, and on what paper."""

from dataclasses import fields

from PyQt6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from app.report.options import TitleBlock
from app.window.fields import ComboBox
from app.window.settings import Settings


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
        self.paper = ComboBox()
        self.paper.addItem("A4", "a4")
        self.paper.addItem("Letter", "letter")
        self.paper.setCurrentIndex(self.paper.findData(settings.options.paper))
        layout.addRow("Paper", self.paper)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout.addRow(buttons)

    def accept(self) -> None:
        block = TitleBlock(**{name: line.text() for name, line in self.lines.items()})
        self._settings.set_options(title_block=block, paper=self.paper.currentData())
        super().accept()
