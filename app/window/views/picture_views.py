"""The sketch and the working on screen."""

import itertools
from collections.abc import Iterable, Sequence
from functools import cache

from PyQt6.QtCore import QPointF, Qt, QTimer
from PyQt6.QtGui import (
    QAction,
    QColor,
    QFont,
    QFontDatabase,
    QGuiApplication,
    QPainter,
    QPaintEvent,
    QPen,
    QPolygonF,
    QResizeEvent,
)
from PyQt6.QtWidgets import QWidget

from calculators.sheet import Sheet, Sketch
from calculators.sheet.working import printed_line

from ...drawing.equations import step_picture
from ...drawing.fonts import Face, font_file
from ...drawing.picture import Mark, Picture, Words
from ...drawing.sketches import sketch_picture
from ..theme import inks

_FONT_PIXELS = 64  # text is scaled down from this, as Qt's own sizes are whole pixels


class SketchView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._sketch: Sketch | None = None
        self.lit = ""
        self._marks: Sequence[Mark] | None = None  # kept, as Qt may repaint this along with its neighbours
        self.setMinimumHeight(196)
        self.setAccessibleName("Sketch")
        # Placing the labels takes a third of a frame, so the numbers are painted first.
        self._repaint_timer = QTimer(self)
        self._repaint_timer.setSingleShot(True)
        self._repaint_timer.setInterval(5)
        self._repaint_timer.timeout.connect(self._lay_out_again)

    def show_sketch(self, sketch: Sketch | None) -> None:
        self._sketch = sketch
        self.setVisible(sketch is not None)
        self._repaint_timer.start()

    def light(self, name: str) -> None:
        self.lit = name
        self._lay_out_again()

    def resizeEvent(self, a0: QResizeEvent | None) -> None:
        self._lay_out_again()

    def _lay_out_again(self) -> None:
        self._marks = None
        self.update()

    def paintEvent(self, a0: QPaintEvent | None) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(inks()["paper"]))
            if self._sketch:
                painter.translate(6, 5)
                painter.setOpacity(1 if self.isEnabled() else 0.3)
                if self._marks is None:
                    room = self.width() - 12, self.height() - 10
                    self._marks = sketch_picture(self._sketch, *room, 10.5, self.lit).marks
                paint(painter, self._marks)


class WorkingView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._sheet: Sheet | None = None
        self._digits = 4
        self._pictures: list[Picture] = []
        self.setAccessibleName("Working")
        copy = QAction("Copy the working as text", self)
        copy.triggered.connect(self._copy)
        self.addAction(copy)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def show_sheet(self, sheet: Sheet, digits: int) -> None:
        self._sheet, self._digits = sheet, digits
        self._typeset()

    def resizeEvent(self, a0: QResizeEvent | None) -> None:
        if a0 and a0.size().width() != a0.oldSize().width():
            self._typeset()

    def paintEvent(self, a0: QPaintEvent | None) -> None:
        exposed = a0.rect() if a0 else self.rect()
        top = 0.0
        with QPainter(self) as painter:
            painter.setOpacity(1 if self.isEnabled() else 0.3)
            for picture in self._pictures:
                if top <= exposed.bottom() and top + picture.height >= exposed.top():
                    paint(painter, picture.marks)
                painter.translate(0, picture.height)
                top += picture.height

    def _typeset(self) -> None:
        if self._sheet is None:
            return
        width = max(self.width(), 300)
        self._pictures = []
        for section, steps in itertools.groupby(self._sheet.steps, key=lambda step: step.section):
            self._pictures += [Picture(width, 26, [Words(0, 18, section, "bold", 12.5)])] if section else []
            self._pictures += [step_picture(step, self._sheet.units, self._digits, width, 15.5) for step in steps]
        self.setFixedHeight(round(sum(picture.height for picture in self._pictures)) + 1)
        self.update()

    def _copy(self) -> None:
        if self._sheet and (clipboard := QGuiApplication.clipboard()):
            lines = (printed_line(step, self._sheet.units, self._digits) for step in self._sheet.steps)
            clipboard.setText("\n".join(map(str, lines)))


def paint(painter: QPainter, marks: Iterable[Mark]) -> None:
    colours = {name: QColor(colour) for name, colour in inks().items()}
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for mark in marks:
        if isinstance(mark, Words):
            painter.save()
            painter.translate(mark.x, mark.y)
            painter.scale(mark.size / _FONT_PIXELS, mark.size / _FONT_PIXELS)
            painter.setFont(_font(mark.face))
            painter.setPen(colours[mark.ink])
            painter.drawText(QPointF(0, 0), mark.text)
            painter.restore()
            continue
        pen = QPen(colours[mark.ink], max(1.2 * mark.width, 0.7))
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        if mark.dashed:
            pen.setDashPattern([5, 4])
        painter.setPen(pen)
        outline = QPolygonF([QPointF(x, y) for x, y in mark.points])
        if mark.fill:
            painter.setBrush(colours[mark.fill])
            painter.drawPolygon(outline)
        else:
            painter.drawPolyline(outline)


@cache
def _font(face: Face) -> QFont:
    font = QFont(QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFont(str(font_file(face))))[0])
    font.setPixelSize(_FONT_PIXELS)
    font.setBold(face == "bold")
    font.setItalic(face == "italic")
    font.setKerning(False)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font
