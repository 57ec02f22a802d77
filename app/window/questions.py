"""A question with its answers on the buttons."""

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QMessageBox, QWidget

from app import PRODUCT


def ask(parent: QWidget, text: str, *answers: str, details: str = "") -> str:
    """The first answer is the default. The last is the harmless one, which Escape gives too."""
    box = QMessageBox(QMessageBox.Icon.Question, PRODUCT, text, QMessageBox.StandardButton.NoButton, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDetailedText(details)
    role = QMessageBox.ButtonRole
    roles = [role.AcceptRole, *[role.DestructiveRole] * (len(answers) - 2), role.RejectRole]
    buttons = [box.addButton(f"&{answer}", role) for answer, role in zip(answers, roles, strict=True)]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    return next((a for a, button in zip(answers, buttons, strict=True) if button is box.clickedButton()), answers[-1])
