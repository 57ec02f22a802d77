"""A PDF's pages on screen and on a printer, drawn from the very bytes that would be exported."""

from typing import Any

import pypdfium2
from PyQt6.QtCore import QRectF, Qt
from PyQt6.QtGui import QColor, QImage, QPageLayout, QPainter, QPaintEvent, QResizeEvent
from PyQt6.QtPrintSupport import QPrinter
from PyQt6.QtWidgets import QWidget

_GAP = 12
_MOST_KEPT = 6
_PRINT_DPI = 400


def page_image(document: Any, index: int, scale: float) -> QImage:
    page = document[index]
    bitmap = page.render(scale=scale, rev_byteorder=True, prefer_bgrx=True)
    image = QImage(bytes(bitmap.buffer), bitmap.width, bitmap.height, bitmap.stride, QImage.Format.Format_RGBX8888)
    image = image.copy()
    bitmap.close()
    page.close()
    return image


def print_pdf(pdf: bytes, printer: QPrinter) -> None:
    """Each page at its true size, or smaller if the paper is. Raises OSError."""
    document, painter = pypdfium2.PdfDocument(pdf), QPainter()
    pages = list(range(max(printer.fromPage(), 1) - 1, min(printer.toPage() or len(document), len(document))))
    if not printer.pageRanges().isEmpty():
        pages = [index for index in pages if printer.pageRanges().contains(index + 1)]
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        pages.reverse()
    printer.setFullPage(True)
    try:
        if not pages or not painter.begin(printer):
            raise OSError("Nothing was printed: the printer could not be started, or no page was chosen.")
        paper = printer.pageLayout().fullRect(QPageLayout.Unit.Point)
        for number, index in enumerate(pages * (1 if printer.supportsMultipleCopies() else printer.copyCount())):
            if number:
                printer.newPage()
            width, height = document.get_page_size(index)
            scale = min(1, paper.width() / width, paper.height() / height) * printer.resolution() / 72
            painter.drawImage(QRectF(0, 0, width * scale, height * scale), page_image(document, index, _PRINT_DPI / 72))
        painter.end()
    finally:
        document.close()


class PagesView(QWidget):
    """For a scroll area. Only the pages in sight are drawn."""

    def __init__(self) -> None:
        super().__init__()
        self._document: Any = None
        self._images: dict[int, QImage] = {}
        self._size = (1.0, 1.0)
        self.page_count = 0

    def show_pdf(self, pdf: bytes | None) -> None:
        if self._document is not None:
            self._document.close()
        self._document = pypdfium2.PdfDocument(pdf) if pdf else None
        self.page_count = len(self._document) if pdf else 0
        self._size = self._document.get_page_size(0) if pdf else self._size
        self._fit()
        self.update()

    def resizeEvent(self, a0: QResizeEvent | None) -> None:
        self._fit()

    def paintEvent(self, a0: QPaintEvent | None) -> None:
        painter = QPainter(self)
        painter.fillRect(self.rect(), QColor(Qt.GlobalColor.darkGray))
        for index in range(self.page_count):
            top = _GAP + index * self._pitch
            if a0 and top <= a0.rect().bottom() and top + self._pitch > a0.rect().top():
                painter.drawImage(_GAP, top, self._image(index))

    @property
    def _scale(self) -> float:
        return max(self.width() - 2 * _GAP, 50) / self._size[0]

    @property
    def _pitch(self) -> int:
        return round(self._size[1] * self._scale) + _GAP

    def _fit(self) -> None:
        self._images.clear()
        self.setMinimumHeight(self.page_count * self._pitch + _GAP)

    def _image(self, index: int) -> QImage:
        if index not in self._images:
            self._images = dict(list(self._images.items())[-_MOST_KEPT:])
            self._images[index] = page_image(self._document, index, self._scale * self.devicePixelRatioF())
            self._images[index].setDevicePixelRatio(self.devicePixelRatioF())
        return self._images[index]
