"""The right of a list's tab: the verdict on the list, its diagrams and its rows."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtWidgets import QHBoxLayout, QPushButton, QSplitter, QVBoxLayout, QWidget

from calculators.batch.diagrams import list_plots
from calculators.batch.export import table_parts
from calculators.batch.results import ListResults
from calculators.batch.wall_drawings import wall_plots
from calculators.sheet import InputError, Plot
from calculators.sheet.worksheet import Progress
from calculators.tables import DataTable
from calculators.tables.grid import Indices

from ...files import write_atomically
from .. import dialogs
from ..background import Background, ProgressStrip
from ..theme import plain_label, set_tip
from ..views.plot_view import PlotView
from ..views.summary_view import SummaryView, signed
from .answers_row import AnswersRow
from .verdict_table import VerdictTable

_HINT = "Double-click a row, or press Enter, for its own sheet."


class ResultsView(QWidget):
    def __init__(self, background: Background) -> None:
        super().__init__()
        self._results: ListResults | None = None
        self._table: DataTable | None = None
        self._wall_plots: list[Plot] | None = None
        self.exporting = Background(self)
        self.exporting.finished.connect(lambda path: self.detail.setText(f"Exported {path}"))
        self.exporting.failed.connect(self._show_export_failure)
        self.summary, self.plots, self.table = SummaryView(), PlotView(), VerdictTable()
        for label in (*self.summary.names, *self.summary.values):
            label.hide()
        self.answers = AnswersRow()
        self.next_steps = QVBoxLayout()  # for the strip that takes the chosen row elsewhere
        self.again_button = QPushButton("Calculate again")
        self.progress, self.export_progress = ProgressStrip(background), ProgressStrip(self.exporting, "Writing")
        self.plots.canvas.setMinimumHeight(170)
        self.detail = plain_label(_HINT, muted=True)
        self.open_button, self.export_button = QPushButton("Open the row's sheet"), QPushButton("Export table…")
        self.export_button.clicked.connect(self._export)
        self._plot_timer = QTimer(self)
        self._plot_timer.setSingleShot(True)
        self._plot_timer.setInterval(80)
        self._plot_timer.timeout.connect(self._show_plots)
        self.table.row_chosen.connect(self._follow_row)
        self._lay_out()

    def show_results(self, results: ListResults, digits: int) -> None:
        self._results, self._wall_plots = results, None
        state = results.state
        self.summary.show_no_result(signed(results.headline), results.conclusion, results.headline.tone)
        self.summary.show_doubts(results.doubts, results.cases.calculator, state.calculation)
        looked_into = replace(state, confirmed=(*state.confirmed, *results.confirmable))
        self.answers.offer(
            {"I have looked into the doubts about the table": looked_into} if results.confirmable else {}
        )
        self.table.show_results(results, digits)
        self.export_button.setEnabled(True)
        self.again_button.hide()
        self._follow_row()

    def show_cells(self, table: DataTable | None) -> None:
        """A new table replaces the old one's results at once, so that its columns can be told by their cells."""
        if table is None or table is not self._table:
            self._table, self._results = table, None
            self.table.show_cells(table)
            self.plots.hide()

    def show_no_result(self, headline: str, reason: str, look: str) -> None:
        self._results = None
        self._plot_timer.stop()
        self.summary.show_no_result(headline, reason, look)
        self.answers.offer({})
        self.table.set_stale(True)
        self.detail.setText("")
        self.again_button.hide()
        for widget in (self.plots, self.open_button, self.export_button):
            widget.setEnabled(False)

    def _lay_out(self) -> None:
        splitter = QSplitter(Qt.Orientation.Vertical)
        splitter.addWidget(self.plots)
        splitter.addWidget(self.table)
        splitter.setCollapsible(1, False)
        splitter.setSizes([1100, 1000])
        foot = QHBoxLayout()
        foot.addLayout(self.next_steps, 1)
        foot.addStretch()
        foot.addWidget(self.again_button)
        foot.addWidget(self.open_button)
        foot.addWidget(self.export_button)
        body = QVBoxLayout()
        body.setContentsMargins(8, 6, 8, 4)
        body.setSpacing(4)
        body.addWidget(splitter, 1)
        body.addWidget(self.detail)
        body.addLayout(foot)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for widget in (self.summary, self.answers, self.progress, self.export_progress):
            layout.addWidget(widget)
        layout.addLayout(body, 1)

    def _follow_row(self) -> None:
        if self._results:
            row = self.table.chosen_row()
            remark = "" if row is None else self._results.remark(row)
            self.detail.setText(remark or _HINT)
            set_tip(self.detail, remark)
            self.open_button.setEnabled(row is not None)
            self._plot_timer.start()

    def _show_plots(self) -> None:
        if results := self._results:
            if self._wall_plots is None:
                self._wall_plots = wall_plots(results)
            self.plots.show_plots([*list_plots(results, self.table.chosen_row()), *self._wall_plots], results.units)
            self.plots.setEnabled(True)

    def _export(self) -> None:
        if results := self._results:
            name = f"{Path(results.state.table.name).stem} results"
            if path := dialogs.ask_save_path(self, "Export the table", name, "Excel (*.xlsx);;CSV (*.csv)"):
                self.exporting.start(partial(_write_table, results, path, self.table.verdicts.order))

    def _show_export_failure(self, error: Exception) -> None:
        reason = str(error) if isinstance(error, OSError | InputError) else f"A fault of the program: {error!r}"
        dialogs.tell(self, f"{reason}\n\nYour work is still here, and any older file is unchanged.")


def _write_table(results: ListResults, path: Path, order: Indices, progress: Progress) -> Path:
    write_atomically(path, partial(table_parts, results, path, order, progress))
    return path
