"""The strip under a result: the next steps of the job, and the tabs with which it shares its inputs."""

from collections.abc import Sequence
from functools import partial

from PyQt6.QtCore import QEvent, QObject, Qt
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
        self.shared.installEventFilter(self)  # type: ignore[arg-type, unused-ignore]
        self.unlink = QPushButton("Unlink")
        set_tip(self.unlink, "Keeps this tab's values, but no longer shares changes with the other tabs.")
        self.unlink.clicked.connect(self.unlinked)
        self.unlink.hide()
        self.send = QPushButton("Use this result ›")
        set_tip(self.send, "Sends it to an input of another tab, where it follows later changes here.")
        self.send.hide()
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(12, 3, 12, 3)
        self._row.addWidget(self.send)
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

    def offer_sending(self, is_offered: bool) -> None:
        if is_offered == self.send.isHidden():
            self.send.setVisible(is_offered)
            self._show()

    def show_links(self, titles: Sequence[str]) -> None:
        sharing = f"Shares its inputs with {', '.join(titles)}" if titles else ""
        if sharing != self._sharing:
            self._sharing = sharing
            set_tip(self.shared, sharing)
            self.unlink.setVisible(bool(titles))
            self._show()

    def eventFilter(self, a0: QObject | None, a1: QEvent | None) -> bool:
        if a1 and a1.type() == QEvent.Type.Resize:
            self._elide()
        return False

    def _step(self, step: NextStep) -> None:
        self.stepped.emit(step)

    def _elide(self) -> None:
        self.shared.setText(
            self.fontMetrics().elidedText(self._sharing, Qt.TextElideMode.ElideRight, self.shared.width())
        )

    def _show(self) -> None:
        self._elide()
        self.setVisible(bool(self._steps or self._sharing) or not self.send.isHidden())
