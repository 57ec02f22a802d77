"""The strip under a result: the next steps of the job, and the tabs with which it shares its inputs."""

from collections.abc import Sequence
from functools import partial

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QResizeEvent
from PyQt6.QtWidgets import QHBoxLayout, QPushButton, QSizePolicy, QWidget

from calculators.links import NextStep

from ..signals import Signal
from ..theme import plain_label, set_tip


class JobBar(QWidget):
    stepped = Signal(object)  # the NextStep
    unlinked = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)  # type: ignore[arg-type, unused-ignore]
        self.buttons: dict[str, QPushButton] = {}  # by label
        self._steps: list[NextStep] = []
        self._sharing = ""
        self.shared = plain_label(muted=True)
        self.shared.setWordWrap(False)
        self.shared.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.shared.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.unlink = QPushButton("Unlink")
        set_tip(self.unlink, "Keeps this tab's values, but no longer shares changes with the other tabs.")
        self.unlink.clicked.connect(self.unlinked)
        self.unlink.hide()
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(12, 3, 12, 3)
        self._row.addWidget(self.shared, 1)
        self._row.addWidget(self.unlink)
        self.hide()

    def offer(self, steps: Sequence[NextStep]) -> None:
        if list(steps) == self._steps:
            return
        self._steps = list(steps)
        for button in self.buttons.values():
            button.hide()
            button.deleteLater()
        self.buttons = {step.label: QPushButton(f"{step.label} ›") for step in steps}
        for place, (step, button) in enumerate(zip(steps, self.buttons.values(), strict=True)):
            set_tip(button, "Opens a tab that shares these inputs, and asks only for what is new.")
            button.clicked.connect(partial(self._step, step))
            self._row.insertWidget(place, button)
        self._show()

    def show_links(self, titles: Sequence[str]) -> None:
        sharing = f"Shares its inputs with {', '.join(titles)}" if titles else ""
        if sharing != self._sharing:
            self._sharing = sharing
            set_tip(self.shared, sharing)
            self.unlink.setVisible(bool(titles))
            self._show()

    def resizeEvent(self, a0: QResizeEvent | None) -> None:
        self._show()

    def _step(self, step: NextStep) -> None:
        self.stepped.emit(step)

    def _show(self) -> None:
        self._row.activate()
        self.shared.setText(
            self.fontMetrics().elidedText(self._sharing, Qt.TextElideMode.ElideRight, self.shared.width())
        )
        self.setVisible(bool(self._steps or self._sharing))
