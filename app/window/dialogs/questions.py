"""A question with its answers on the buttons."""

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QMessageBox, QWidget

from ... import PRODUCT


def ask(parent: QWidget, text: str, *answers: str, details: str = "", is_risky: bool = False) -> str:
    """The last answer is the harmless one, which Escape gives. Enter gives the first, unless that `is_risky`."""
    box = QMessageBox(QMessageBox.Icon.Question, PRODUCT, text, QMessageBox.StandardButton.NoButton, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDetailedText(details)
    role = QMessageBox.ButtonRole
    roles = [role.AcceptRole, *[role.DestructiveRole] * (len(answers) - 2), role.RejectRole]
    buttons = [box.addButton(f"&{answer}", role) for answer, role in zip(answers, roles, strict=True)]
    box.setDefaultButton(buttons[-1 if is_risky else 0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    return next((a for a, button in zip(answers, buttons, strict=True) if button is box.clickedButton()), answers[-1])
