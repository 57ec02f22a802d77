"""Small pictures of a choice's options."""

from PyQt6.QtCore import QSize, Qt
from PyQt6.QtGui import QColor, QIcon, QPainter, QPixmap

from calculators.sheet import Sketch

from ...drawing.sketches import sketch_picture
from ..theme import inks
from .picture_views import paint

SIZE = QSize(104, 58)


def icon_of(sketch: Sketch, pixel_ratio: float) -> QIcon:
    pixmap = QPixmap(SIZE * pixel_ratio)
    pixmap.setDevicePixelRatio(pixel_ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.fillRect(1, 1, SIZE.width() - 2, SIZE.height() - 2, QColor(inks()["paper"]))
        painter.translate(4, 4)
        paint(painter, sketch_picture(sketch, SIZE.width() - 8, SIZE.height() - 8, 8).marks)
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)  # or the highlight would tint it
    return icon
