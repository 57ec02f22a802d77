"""A form's rows, and the sections that hold them."""

from html import escape
from typing import Literal, NamedTuple

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QPalette
from PyQt6.QtWidgets import QGridLayout, QLabel, QToolButton, QWidget

from calculators.sheet import Input
from calculators.sheet.inputs import Measured

from ..fields import Mark, field_for
from ..theme import plain_label, set_tip, symbol_html, tone

LABEL_CHARACTERS = 26


class Look(NamedTuple):
    is_shown: bool
    note: str = ""  # why the entry is refused, or else what became of it or where it came from
    note_tone: Literal["bad", "caution", "plain"] = "plain"
    mark: Mark = ""
    tip: str = ""  # of the note


class Row:
    def __init__(self, declared: Input) -> None:
        symbol = f"&nbsp; {symbol_html(declared.symbol)}" if isinstance(declared, Measured) else ""
        self.declared, self.field = declared, field_for(declared)
        self.label = QLabel(f"<span>{escape(declared.label)}{symbol}</span>")
        self.label.setWordWrap(True)
        self.label.setFixedWidth(self.label.fontMetrics().averageCharWidth() * LABEL_CHARACTERS)
        set_tip(self.label, declared.help)
        self.note = plain_label(muted=True, scale=0.88)
        self.note.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.look: Look | None = None

    def show(self, look: Look) -> None:
        if look == self.look:
            return
        self.look = look
        self.label.setVisible(look.is_shown)
        self.field.setVisible(look.is_shown)
        self.field.mark(look.mark)
        is_plain = look.note_tone == "plain"
        self.note.setStyleSheet("" if is_plain else f"color: {tone(look.note_tone)[0]}")
        # A style sheet's colour is halved in strength for the muted role.
        self.note.setForegroundRole(QPalette.ColorRole.PlaceholderText if is_plain else QPalette.ColorRole.WindowText)
        self.note.setText(look.note)
        set_tip(self.note, look.tip)
        self.note.setVisible(look.is_shown and bool(look.note))


class Section(QWidget):
    """Its seldom-needed rows are folded behind a button beside the heading."""

    def __init__(self, title: str, parent: QWidget) -> None:
        super().__init__(parent)  # type: ignore[arg-type, unused-ignore]
        self.title = title
        self.names: list[str] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(2)
        self._grid.setColumnStretch(1, 1)
        self.more = QToolButton()
        self.more.setCheckable(True)
        self.more.setAutoRaise(True)
        self.more.setFixedHeight(self.fontMetrics().height() + 2)
        self.more.setStyleSheet("color: palette(link); border: none; padding: 0 2px")
        self.more.setCursor(Qt.CursorShape.PointingHandCursor)
        heading = plain_label(title, bold=True)
        heading.setWordWrap(False)
        self._grid.addWidget(heading, 0, 0, 1, 2)
        self._grid.addWidget(self.more, 0, 1, Qt.AlignmentFlag.AlignRight)
        heading.setVisible(bool(title))

    def add(self, label: QWidget, field: QWidget, note: QWidget | None = None) -> None:
        line = self._grid.rowCount()
        self._grid.addWidget(label, line, 0)
        self._grid.addWidget(field, line, 1)
        if note:
            self._grid.addWidget(note, line + 1, 0, 1, 2)

    def offer(self, folded: list[str]) -> None:
        """`folded` are the labels of the rows that the button shows or hides."""
        text = "" if not folded else "Fewer ▴" if self.more.isChecked() else f"{len(folded)} more ▾"
        if text != self.more.text() or self.more.isHidden() == bool(text):
            self.more.setText(text)
            self.more.setAccessibleName(f"{self.title}: {text}")
            self.more.setVisible(bool(text))
        set_tip(self.more, ", ".join(folded))
