"""Keeping the contents of a scroll area in order and in sight."""

from PyQt6.QtCore import QCoreApplication, QEvent, QPoint
from PyQt6.QtWidgets import QScrollArea, QWidget


def fit_contents(scroller: QScrollArea) -> None:
    """Left to itself Qt makes room for grown contents a turn late, and paints them squeezed and overlapping first."""
    QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
    QCoreApplication.sendEvent(scroller, QEvent(QEvent.Type.LayoutRequest))


def bring_into_view(first: QWidget, last: QWidget) -> None:
    """If any of the stretch between them is out of sight, puts it near the top, so that what follows shows too."""
    scroller = first.parentWidget()
    while scroller and not isinstance(scroller, QScrollArea):
        scroller = scroller.parentWidget()
    if isinstance(scroller, QScrollArea) and (bar := scroller.verticalScrollBar()):
        fit_contents(scroller)
        top, bottom = first.mapTo(scroller, QPoint()).y(), last.mapTo(scroller, QPoint(0, last.height())).y()
        if top < 0 or bottom > scroller.height():
            bar.setValue(bar.value() + top - scroller.height() // 5)
