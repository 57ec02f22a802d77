"""Every doubt of a sheet or a list, with the buttons that settle them."""

from collections.abc import Iterator, Sequence
from functools import partial
from html import escape

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QResizeEvent
from PyQt6.QtWidgets import QFrame, QHBoxLayout, QLabel, QPushButton, QScrollArea, QVBoxLayout, QWidget

from calculators.sheet import Calculation, Calculator, Choice, Doubt
from calculators.sheet.inputs import UNANSWERED
from calculators.sheet.origins import confirmed

from ..signals import Signal
from ..theme import inks, tone

_MOST_LINES = 7  # more are scrolled


class DoubtsView(QWidget):
    settled = Signal(object)  # the Calculation that a button has made

    def __init__(self) -> None:
        super().__init__()
        self.label = QLabel()
        self.label.setTextFormat(Qt.TextFormat.RichText)
        self.label.setWordWrap(True)
        self.label.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._scroller = QScrollArea()
        self._scroller.setFrameShape(QFrame.Shape.NoFrame)
        self._scroller.setWidgetResizable(True)
        self._scroller.setWidget(self.label)
        self.buttons: list[QPushButton] = []
        self._outcomes: list[Calculation] = []
        self._row = QHBoxLayout()
        self._row.addStretch()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addWidget(self._scroller)
        layout.addLayout(self._row)
        self.hide()

    def show_doubts(self, doubts: Sequence[Doubt], calculator: Calculator, calculation: Calculation) -> None:
        colours = {True: tone("caution")[0], False: inks()["text"]}
        text = "".join(f'<div style="color: {colours[d.stands_out]}">{escape(d.text)}</div>' for d in doubts)
        if text != self.label.text():
            self.label.setText(text)
            self._fit()
        offers = dict(_offers(doubts, calculator, calculation))
        self._outcomes = list(offers.values())
        while len(self.buttons) < len(offers):
            button = QPushButton()
            button.clicked.connect(partial(self._settle, len(self.buttons)))
            self._row.insertWidget(len(self.buttons), button)
            self.buttons.append(button)
        for button, label in zip(self.buttons, [*offers, *[""] * len(self.buttons)], strict=False):
            button.setText(label.replace("&", "&&"))
            button.setVisible(bool(label))
        self.setVisible(bool(doubts))

    def resizeEvent(self, a0: QResizeEvent | None) -> None:
        self._fit()

    def _fit(self) -> None:
        most = _MOST_LINES * self.fontMetrics().lineSpacing()
        wanted = self.label.heightForWidth(self.width())
        policy = Qt.ScrollBarPolicy
        self._scroller.setVerticalScrollBarPolicy(
            policy.ScrollBarAlwaysOn if wanted > most else policy.ScrollBarAlwaysOff
        )
        self._scroller.setFixedHeight(max(min(wanted, most), 0))

    def _settle(self, index: int) -> None:
        self.settled.emit(self._outcomes[index])


def _offers(doubts: Sequence[Doubt], calculator: Calculator, start: Calculation) -> Iterator[tuple[str, Calculation]]:
    """The words on each button, and what a click makes of the calculation."""
    declared = {each.name: each for each in calculator.inputs}
    if names := [name for doubt in doubts if doubt.kind in ("leftover", "source-changed") for name in doubt.inputs]:
        questions = [q for q in map(declared.get, names) if isinstance(q, Choice) and q.fresh == UNANSWERED]
        mine = confirmed(start, [name for name in names if declared.get(name) not in questions[1:]])
        # A question that must be answered is not confirmed unread: the click that confirms also answers it.
        for option, label in questions[0].options.items() if questions else ():
            yield f"Confirm ({questions[0].label.lower()}: {label.lower()})", mine.with_entry(questions[0].name, option)
        if not questions:
            yield "Confirm: these values are mine", mine
    loads = [name for doubt in doubts if doubt.kind == "unused-load" for name in doubt.inputs]
    if loads and all(start.entries.get(name) for name in loads):
        yield "Remove the unused load", calculator.enter(dict.fromkeys(loads), start=start)
