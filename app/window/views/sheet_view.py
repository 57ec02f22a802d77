"""A whole sheet on screen. The numbers come at once; the plot and the working follow when the typing pauses."""

from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtGui import QPalette, QResizeEvent
from PyQt6.QtWidgets import QFrame, QHBoxLayout, QLabel, QScrollArea, QVBoxLayout, QWidget

from calculators.sheet import Sheet
from calculators.sheet.model import LaterPlots

from ..background import Background, ProgressStrip
from .picture_views import SketchView, WorkingView
from .plot_view import PlotView
from .scrolling import fit_contents
from .sheet_html import notes_html, results_html
from .summary_view import SummaryView


class SheetView(QWidget):
    def __init__(self, background: Background) -> None:
        super().__init__()
        self._sheet: Sheet | None = None
        self._digits = 4
        self.summary, self.progress = SummaryView(), ProgressStrip(background)
        self.plots, self.working = PlotView(), WorkingView()
        self.sketch = SketchView()
        self.next_steps = QHBoxLayout()
        self.charting = Background(self)
        self.charting.finished.connect(self._show_plots)
        self.charting.failed.connect(background.failed)
        self.results, self._notes = _rich_label(), _rich_label()
        self._plot_timer, self._details_timer, self._chart_timer = QTimer(self), QTimer(self), QTimer(self)
        for timer, delay, action in (
            (self._plot_timer, 5, self._show_plots),
            (self._details_timer, 90, self._show_details),
            (self._chart_timer, 350, self._make_charts),  # not between keystrokes, which they would slow
        ):
            timer.setSingleShot(True)
            timer.setInterval(delay)
            timer.timeout.connect(action)
        self._body = QWidget()
        body = QVBoxLayout(self._body)
        body.setContentsMargins(14, 8, 14, 14)
        pictures = QHBoxLayout()
        pictures.addWidget(self.sketch, 2)
        pictures.addWidget(self.plots, 3)
        body.addLayout(pictures)
        for widget in (self.results, self.working, self._notes):
            body.addWidget(widget)
        body.addStretch()
        self.scroller = QScrollArea()
        self.scroller.setWidgetResizable(True)
        self.scroller.setFrameShape(QFrame.Shape.NoFrame)
        self.scroller.setBackgroundRole(QPalette.ColorRole.Base)
        self.scroller.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.scroller.setWidget(self._body)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.summary)
        layout.addLayout(self.next_steps)
        layout.addWidget(self.progress)
        layout.addWidget(self.scroller, 1)
        self.plots.hide()

    def show_sheet(self, sheet: Sheet, digits: int) -> None:
        self.summary.show_sheet(sheet, digits)
        self._stop_following()
        if sheet.is_draft:
            return
        self._sheet, self._digits = sheet, digits
        self.sketch.show_sketch(sheet.sketch)
        self._chart_timer.start()
        self._plot_timer.start()
        self._details_timer.start()

    def clear(self) -> None:
        """For another case altogether, under which the old numbers must not stay even greyed out."""
        self._sheet = None
        self._body.hide()
        for label in (*self.summary.names, *self.summary.values):
            label.hide()

    def show_no_result(self, headline: str, reason: str, look: str) -> None:
        self.summary.show_no_result(headline, reason, look)
        self._stop_following()
        self._body.setEnabled(False)

    def resizeEvent(self, a0: QResizeEvent | None) -> None:
        self.plots.canvas.setFixedHeight(max(260, min(round(0.46 * self.height()), 520)))
        self.sketch.setMaximumWidth(max(round(0.38 * self.width()), 300))

    def _stop_following(self) -> None:
        self.charting.stop()
        for timer in (self._plot_timer, self._details_timer, self._chart_timer):
            timer.stop()

    def _make_charts(self) -> None:
        if self._sheet and isinstance(plots := self._sheet.plots, LaterPlots) and not plots.is_made:
            self.charting.start(lambda progress: tuple(plots))

    def _show_plots(self) -> None:
        if self._sheet:
            plots = self._sheet.plots
            if isinstance(plots, LaterPlots) and not plots.is_made:
                self.plots.show_first(plots.at_hand, self._sheet.units)
            else:
                self.plots.show_plots(tuple(plots), self._sheet.units)
            self._body.setEnabled(True)
            self._body.show()
            fit_contents(self.scroller)

    def _show_details(self) -> None:
        if self._sheet:
            self.results.setText(results_html(self._sheet, self._digits))
            self.working.show_sheet(self._sheet, self._digits)
            self._notes.setText(notes_html(self._sheet))
            fit_contents(self.scroller)


def _rich_label() -> QLabel:
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.RichText)
    label.setWordWrap(True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label
