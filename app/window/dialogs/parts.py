"""Pieces that several dialogs are made of."""

from collections.abc import Callable, Mapping
from typing import Any

from PyQt6.QtWidgets import QDialog, QDialogButtonBox, QPushButton

from ..fields import ComboBox


def choice_box(labels: Mapping[Any, str], chosen: object) -> ComboBox:
    box = ComboBox()
    for value, label in labels.items():
        box.addItem(label, value)
    box.setCurrentIndex(box.findData(chosen))
    return box


def ok_and_cancel(dialog: QDialog) -> QDialogButtonBox:
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


def button(text: str, action: Callable[[], object]) -> QPushButton:
    """One that Enter in a text field does not press."""
    made = QPushButton(text)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: action())
    return made
