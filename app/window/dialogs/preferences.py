"""The preferences, in one place. They show what a new project would start from."""

from dataclasses import replace
from typing import Any

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QDialog, QFormLayout, QLineEdit

from calculators.data_folder import data_folder

from ...preferences import load_preferences, remember
from ...report.options import DIGIT_CHOICES, PAPERS
from ..desk import Desk
from ..theme import THEMES, plain_label
from .logo_picker import LogoPicker
from .parts import choice_box, ok_and_cancel


def edit_preferences(window: Desk) -> None:
    PreferencesDialog(window).exec()


class PreferencesDialog(QDialog):
    def __init__(self, window: Desk) -> None:
        super().__init__(window)
        self.setWindowTitle("Preferences")
        self.setMinimumWidth(480)
        self._window = window
        now = load_preferences()
        self.units = choice_box({"si": "SI (mm, MPa)", "us": "US (in, ksi)"}, now.units)
        self.digits = choice_box({digits: str(digits) for digits in DIGIT_CHOICES}, now.digits)
        self.paper, self.theme = choice_box(PAPERS, now.paper), choice_box(THEMES, now.theme)
        self.prepared_by, self.checked_by = QLineEdit(now.prepared_by), QLineEdit(now.checked_by)
        self.company, self.logo = QLineEdit(now.company), LogoPicker(now.options().logo)
        layout = QFormLayout(self)
        for label, editor in (
            ("&Units", self.units),
            ("Significant &figures", self.digits),
            ("&Paper", self.paper),
            ("&Theme", self.theme),
            ("Prepared &by", self.prepared_by),
            ("C&hecked by", self.checked_by),
            ("Co&mpany", self.company),
            ("Logo", self.logo),
        ):
            layout.addRow(label, editor)
        note = f"New projects start from these; what you change applies to this one too. Kept in {data_folder()}"
        where = plain_label(note, muted=True)
        where.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        layout.addRow(where)
        layout.addRow(ok_and_cancel(self))
        self._at_first = self._values()

    def accept(self) -> None:
        changes = {name: value for name, value in self._values().items() if value != self._at_first[name]}
        remember(**changes)
        settings = self._window.settings
        if "theme" in changes:
            self._window.set_theme(changes.pop("theme"))
        settings.set_units(changes.pop("units", settings.units))
        names = {name: changes.pop(name) for name in ("prepared_by", "checked_by") if name in changes}
        settings.set_options(title_block=replace(settings.options.title_block, **names), **changes)
        super().accept()

    def _values(self) -> dict[str, Any]:
        boxes = {"units": self.units, "digits": self.digits, "paper": self.paper, "theme": self.theme}
        lines = {"prepared_by": self.prepared_by, "checked_by": self.checked_by, "company": self.company}
        return {
            **{name: box.currentData() for name, box in boxes.items()},
            **{name: line.text() for name, line in lines.items()},
            "logo": self.logo.logo,
        }
