"""The buttons that answer a list's question, or settle a doubt about its table."""

from collections.abc import Mapping
from functools import partial

from PyQt6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from calculators.batch.state import ListState

from ..signals import Signal


class AnswersRow(QWidget):
    chosen = Signal(object)  # the new ListState

    def __init__(self) -> None:
        super().__init__()
        self.buttons: list[QPushButton] = []
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(14, 4, 14, 0)
        self._row.addStretch()
        self.hide()

    def offer(self, answers: Mapping[str, ListState]) -> None:
        """The words on each button, and what a click makes of the list."""
        for button in self.buttons:
            button.hide()
            button.deleteLater()
        self.buttons = [QPushButton(words.replace("&", "&&")) for words in answers]
        for place, (button, state) in enumerate(zip(self.buttons, answers.values(), strict=True)):
            button.clicked.connect(partial(self._choose, state))
            self._row.insertWidget(place, button)
        self.setVisible(bool(answers))

    def _choose(self, state: ListState) -> None:
        self.chosen.emit(state)
