"""The top of a sheet on screen: the verdict, the results that matter, and the warnings."""

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QColor, QPalette
from PyQt6.QtWidgets import QFrame, QGridLayout, QLabel, QVBoxLayout

from calculators.sheet import Sheet
from calculators.sheet.doubts import Headline, Tone
from calculators.sheet.model import ESTIMATE_NOTICE, STATUS_WORDS

from ...drawing.picture import with_whole_numbers
from ..theme import plain_label, tone
from .doubts_view import DoubtsView

MOST_KEY_RESULTS = 4
MOST_WARNINGS = 3

_SIGNS: dict[Tone, str] = {"good": "✓  ", "bad": "✗  ", "caution": "⚠  ", "plain": ""}


class SummaryView(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setAutoFillBackground(True)
        self.headline = plain_label(bold=True, scale=1.45)
        self.conclusion = plain_label(scale=1.05)
        self.solved = plain_label(bold=True)
        self.warnings = plain_label()
        self.doubts = DoubtsView()
        self.settled, self.show_doubts = self.doubts.settled, self.doubts.show_doubts
        self.names = [plain_label(muted=True) for _ in range(MOST_KEY_RESULTS)]
        self.values = [plain_label(bold=True, scale=1.6) for _ in range(MOST_KEY_RESULTS)]
        self._keys = QGridLayout()
        self._keys.setVerticalSpacing(0)
        for column, (name, value) in enumerate(zip(self.names, self.values, strict=True)):
            self._keys.addWidget(name, 0, column)
            self._keys.addWidget(value, 1, column)
            value.setAlignment(Qt.AlignmentFlag.AlignTop)
        for label in (self.conclusion, self.solved, self.warnings, *self.values):
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(14, 8, 14, 8)
        layout.setSpacing(4)
        layout.addWidget(self.headline)
        layout.addWidget(self.conclusion)
        layout.addLayout(self._keys)
        layout.addWidget(self.solved)
        layout.addWidget(self.warnings)
        layout.addWidget(self.doubts)
        self.solved.hide()

    def show_sheet(self, sheet: Sheet, digits: int) -> None:
        headlines = [signed(sheet.headline), ESTIMATE_NOTICE * sheet.is_estimate]
        # A draft leaves the banner's shape alone, as the whole sheet is a moment behind it.
        self.conclusion.setMinimumHeight(self.conclusion.height() if sheet.is_draft else 0)
        self._show_headline("  ·  ".join(filter(None, headlines)), sheet.headline.tone, sheet.conclusion)
        keys = {key.label: key.text(digits) for key in sheet.key_results}
        shown = [name.text() for name in self.names if not name.isHidden()]
        labels = shown if sheet.is_draft and set(keys) <= set(shown) else list(keys)
        for column, (name, value) in enumerate(zip(self.names, self.values, strict=True)):
            is_used = column < len(labels)
            self._keys.setColumnStretch(column, int(is_used or column < 3))
            texts = (labels[column], keys.get(labels[column], "…")) if is_used else ("", "")
            for label, text in zip((name, value), texts, strict=True):
                label.setText(text)
                label.setEnabled(True)
                label.setVisible(is_used)
        solved = [result for result in sheet.results.values() if result.name.startswith("solved_")]
        self.solved.setText("\n".join(f"What if: {result.label} is {result.text(digits)}" for result in solved))
        self.solved.setVisible(bool(solved))
        gravest_first = sorted(sheet.warnings, key=lambda check: check.advisory)
        lines = [f"{STATUS_WORDS[check.status]}: {check.title}. {check.message}" for check in gravest_first]
        if len(lines) > MOST_WARNINGS:
            lines[MOST_WARNINGS - 1 :] = [f"… and {len(lines) - MOST_WARNINGS + 1} more, under Checks below."]
        self.warnings.setText("\n".join(lines))
        self.warnings.setVisible(bool(lines))
        _colour(self.warnings, tone("caution")[0])

    def show_no_result(self, headline: str, reason: str, look: str) -> None:
        """The old numbers stay, greyed out; the old verdict does not."""
        self.conclusion.setMinimumHeight(0)
        self._show_headline(headline, look, reason)
        self.solved.hide()
        self.warnings.hide()
        self.doubts.hide()
        for label in (*self.names, *self.values):
            label.setEnabled(False)

    def _show_headline(self, headline: str, look: str, sentence: str) -> None:
        ink, tint = tone(look)
        self.headline.setText(headline)
        self.headline.setVisible(bool(headline))
        self.conclusion.setText(with_whole_numbers(sentence))
        _colour(self.headline, ink)
        if self.palette().color(QPalette.ColorRole.Window) != QColor(tint):
            palette = QPalette()
            palette.setColor(QPalette.ColorRole.Window, QColor(tint))
            self.setPalette(palette)


def signed(headline: Headline) -> str:
    return headline.words and _SIGNS[headline.tone] + headline.words


def _colour(label: QLabel, ink: str) -> None:
    if label.palette().color(QPalette.ColorRole.WindowText) != QColor(ink):
        palette = QPalette()
        palette.setColor(QPalette.ColorRole.WindowText, QColor(ink))
        label.setPalette(palette)
