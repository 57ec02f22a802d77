"""Plots on screen: a read-out under the pointer, zoom, lines that can be dragged, and export."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any, cast

import numpy as np
import PyQt6.QtCore  # noqa: F401  # so that matplotlib takes this binding
from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
from matplotlib.figure import Figure
from PyQt6.QtCore import QEvent, Qt
from PyQt6.QtGui import QWheelEvent
from PyQt6.QtWidgets import QHBoxLayout, QMenu, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from calculators.sheet import Guide, Plot
from calculators.sheet.numbers import format_number
from calculators.sheet.units import UnitSystem, with_unit

from ...drawing.picture import LIGHT
from ...drawing.plots import PlotDrawing
from .. import dialogs
from ..fields import ComboBox
from ..signals import Signal
from ..theme import inks, plain_label
from .row_export import export_plot_data

_GRIP = 7  # pixels within which a guide is picked up


class _Canvas(FigureCanvasQTAgg):
    def wheelEvent(self, event: QWheelEvent | None) -> None:
        if event:
            event.ignore()  # the wheel scrolls the page


class PlotView(QWidget):
    dragged = Signal(str, str)  # the input that a guide sets, and its new entry

    def __init__(self) -> None:
        super().__init__()
        self._plots: Sequence[Plot] = ()
        self._system: UnitSystem = "si"
        self.wanted = ""  # the start of the title of the plot to show, whenever there is one
        self._outdated: set[str] = set()  # by title
        self._press: Any = None
        self._held: Guide | None = None
        self._zoom: tuple[Any, Any] | None = None
        self.canvas = cast(Any, _Canvas)(Figure(dpi=96))  # matplotlib leaves this backend unannotated
        self.canvas.setMinimumHeight(240)
        self.canvas.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.drawing = PlotDrawing(self.canvas.figure)
        for name, handler in (
            ("button_press_event", self._pressed),
            ("motion_notify_event", self._moved),
            ("button_release_event", self._released),
            ("resize_event", lambda event: self._draw()),
        ):
            self.canvas.mpl_connect(name, handler)
        self.chooser = ComboBox()
        self.chooser.setAccessibleName("Plot shown")
        self.chooser.setMinimumContentsLength(40)
        self.chooser.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        self.chooser.setMinimumWidth(200)
        self.chooser.activated.connect(self._choose)
        self._title, self.readout, self._note = plain_label(bold=True), plain_label(muted=True), plain_label(muted=True)
        for label in (self._title, self.readout):
            label.setWordWrap(False)
        self.readout.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.readout.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._lay_out()

    @property
    def plot(self) -> Plot:
        return self._plots[max(self.chooser.currentIndex(), 0)]

    def show_plots(self, plots: Sequence[Plot], system: UnitSystem) -> None:
        titles = [plot.title for plot in plots]
        if titles != [plot.title for plot in self._plots] or system != self._system:
            self.chooser.clear()
            self.chooser.addItems(f"Plot {n} of {len(titles)}: {title}" for n, title in enumerate(titles, 1))
            self.chooser.setCurrentIndex(
                next((n for n, title in enumerate(titles) if title.startswith(self.wanted)), 0)
            )
            self._zoom = None
        self._plots, self._system, self._outdated = plots, system, set()
        self.chooser.setVisible(len(plots) > 1)
        self._title.setVisible(len(plots) == 1)
        self.setVisible(bool(plots))
        self._draw()

    def show_first(self, plots: Sequence[Plot], system: UnitSystem) -> None:
        """Some of a sheet's plots, while the rest are made. One that is not among them stays, veiled."""
        new = {plot.title: plot for plot in plots}
        if not self._plots or system != self._system:
            self.show_plots(plots, system)
            return
        self._plots = [new.get(plot.title, plot) for plot in self._plots]
        self._outdated = {plot.title for plot in self._plots} - set(new)
        self._draw()

    def reset_zoom(self) -> None:
        self._zoom = None
        self._draw()

    def changeEvent(self, a0: QEvent | None) -> None:
        if a0 and a0.type() in (QEvent.Type.PaletteChange, QEvent.Type.EnabledChange):
            self._draw()

    def _choose(self, index: int) -> None:
        self.wanted = self._plots[index].title
        self.reset_zoom()

    def _lay_out(self) -> None:
        self._whole = QToolButton()
        self._whole.setText("Zoom out")
        self._whole.clicked.connect(self.reset_zoom)
        menu = QMenu(self)
        menu.addAction("Picture…", self._export_picture)
        menu.addAction("Data…", self._export_data)
        export = QToolButton()
        export.setText("Export plot ")
        export.setMenu(menu)
        export.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        bar = QHBoxLayout()
        for widget in (self._title, self.chooser, self._whole, export):
            bar.addWidget(widget)
        bar.insertStretch(2)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(bar)
        layout.addWidget(self.readout)
        layout.addWidget(self.canvas, 1)
        layout.setSpacing(1)
        layout.addWidget(self._note)

    def _draw(self) -> None:
        if not self._plots:
            return
        colours = inks()
        self.drawing.show(self.plot, self._system, colours)
        if self._zoom:
            self.drawing.axes.set(xlim=self._zoom[0], ylim=self._zoom[1])
        figure = self.canvas.figure
        figure.patches.clear()
        if not self.isEnabled() or self.plot.title in self._outdated:  # an old result is veiled
            veil = {"facecolor": colours["paper"], "alpha": 0.75, "zorder": 99, "transform": figure.transFigure}
            figure.patches.append(type(figure.patch)((0, 0), 1, 1, **veil))
        self._title.setText(self.plot.title)
        self._note.setText(self.plot.note)
        self._note.setVisible(bool(self.plot.note))
        self._whole.setVisible(self._zoom is not None)
        self._show_hint()
        self.canvas.draw_idle()

    def _show_hint(self) -> None:
        can_drag = any(guide.sets for guide in self.plot.guides)
        hint = "Drag a named line to move it, or a box to zoom" if can_drag else "Drag a box to zoom"
        self.readout.setText("" if self.plot.shape == "polar" else hint)

    def _guide_at(self, event: Any) -> Guide | None:
        def distance(guide: Guide) -> float:
            index = "xy".index(guide.axis)
            point = [event.xdata, event.ydata]
            point[index] = (self.plot.x, self.plot.y)[index].dimension.from_si(guide.value, self._system)
            return float(abs(self.drawing.axes.transData.transform(point)[index] - (event.x, event.y)[index]))

        nearest = min((guide for guide in self.plot.guides if guide.sets), key=distance, default=None)
        return nearest if nearest and distance(nearest) <= _GRIP * self.devicePixelRatioF() else None

    def _pressed(self, event: Any) -> None:
        if event.dblclick:
            self.reset_zoom()
        elif event.inaxes is self.drawing.axes and event.button == 1 and self.plot.shape != "polar":
            self._press, self._held = event, self._guide_at(event)

    def _moved(self, event: Any) -> None:
        if not self._plots:
            return
        if event.inaxes is not self.drawing.axes:
            self._show_hint()
            return
        x = np.degrees(event.xdata) if self.plot.shape == "polar" else event.xdata
        readings = [
            f"{axis.label} {with_unit(format_number(value), axis.dimension.unit(self._system))}"
            for axis, value in ((self.plot.x, x), (self.plot.y, event.ydata))
            if not axis.categories
        ]
        self.readout.setText(",  ".join(readings))
        guide = self._held or self._guide_at(event)
        arrows = {"x": Qt.CursorShape.SizeHorCursor, "y": Qt.CursorShape.SizeVerCursor}
        self.canvas.setCursor(arrows[guide.axis] if guide else Qt.CursorShape.CrossCursor)
        if self._press:
            box, height = self.drawing.axes.bbox, self.canvas.figure.bbox.height
            corners = {"x": (event.x, box.y0, event.x, box.y1), "y": (box.x0, event.y, box.x1, event.y)}
            x0, y0, x1, y1 = (
                corners[self._held.axis] if self._held else (self._press.x, self._press.y, event.x, event.y)
            )
            self.canvas.drawRectangle([x0, height - y0, x1 - x0, y0 - y1])

    def _released(self, event: Any) -> None:
        press, held, self._press, self._held = self._press, self._held, None, None
        if press is None:
            return
        self.canvas.drawRectangle(None)
        x, y = self.drawing.axes.transData.inverted().transform((event.x, event.y))
        moved_x, moved_y = abs(event.x - press.x), abs(event.y - press.y)
        if held and moved_x + moved_y > 1:
            axis, value = (self.plot.x, x) if held.axis == "x" else (self.plot.y, y)
            self.dragged.emit(held.sets, with_unit(format_number(value), axis.dimension.unit(self._system)))
        elif not held and min(moved_x, moved_y) > _GRIP:
            self._zoom = (sorted((press.xdata, x)), sorted((press.ydata, y)))
            self._draw()

    def _export_picture(self) -> None:
        def picture(path: Path) -> bytes:
            figure, output = Figure(figsize=(7.5, 4.6)), io.BytesIO()
            PlotDrawing(figure).show(self.plot, self._system, LIGHT)
            figure.savefig(output, format="svg" if path.suffix.lower() == ".svg" else "png", dpi=200)
            return output.getvalue()

        dialogs.save_as(self, "Export the picture", self.plot.title, "PNG (*.png);;SVG (*.svg)", picture)

    def _export_data(self) -> None:
        export_plot_data(self, self.plot, self._system)
