"""An inspection list's tab: what was entered on the left, the verdicts on the right."""

import time
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from PyQt6.QtCore import QEvent, Qt, QTimer
from PyQt6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence, QShortcut
from PyQt6.QtWidgets import QHBoxLayout, QLineEdit, QSplitter

from calculators.batch.engine import ROWS_START, run_list
from calculators.batch.fields import OUTLINE, labelled
from calculators.batch.matching import ColumnPlan, plan_columns
from calculators.batch.questions.model import Question
from calculators.batch.results import ListResults
from calculators.batch.state import ListState
from calculators.batch.wall_drawings import change_sketch
from calculators.catalogue import find_calculator
from calculators.links import NextStep, next_steps_of_list
from calculators.sheet import Calculation, Cancelled, InputError
from calculators.sheet.worksheet import Progress
from calculators.tables import read_tables

from ...report.document_parts import Part
from ...report.options import PrintOptions
from .. import dialogs
from ..background import Job
from ..calculating_page import CalculatingPage
from ..page import NotReady
from ..settings import Settings
from .results_view import ResultsView
from .setup_view import HOW_TO_START, SetupView

_QUICK_FILE = 20_000  # bytes that are read between two keystrokes
_QUICK_ROWS = 100
_QUICK_SECONDS = 0.5


@dataclass(frozen=True)
class _Planned:
    plan: ColumnPlan
    sheets: list[str]


class ListPage(CalculatingPage):
    def __init__(self, state: ListState, settings: Settings) -> None:
        super().__init__(settings)
        self.results: ListResults | None = None  # only ever those of the present state
        self._state = state
        self.background.finished.connect(self._take)
        self.background.cancelled.connect(self._show_cancelled)
        self.setAcceptDrops(True)

    def state(self) -> ListState:
        return self._state

    def set_state(self, state: ListState) -> None:
        self._state = state
        if self._is_built:
            self.setup.show_state(state)
            self.recalculate()

    def is_ready(self) -> bool:
        return self.results is not None

    def parts(self, options: PrintOptions, title: str) -> list[Part]:
        from ...report.list_report import list_parts

        try:
            results = self.results if self._is_built else run_list(self._state, self._settings.units)
        except InputError as error:
            raise NotReady(self._in_words(error)) from error
        if results is None:
            raise NotReady(self._why_not_ready)
        return list_parts(results, options, title)

    def row_case(self) -> tuple[Calculation, str] | None:
        """The flaw of the chosen row, or else of the worst, as it was assessed; and its name. Nothing for a bad row."""
        if self.results is None:
            return None
        if (row := self.view.table.chosen_row()) is None:
            row = next(self.results.calculated(), None)
        if row is None or row in self.results.errors:
            return None
        return self.results.cases.calculation(int(self.results.governing[row])), self.results.cases.title(row)

    def help_topic(self) -> str:
        return "lists"

    def shut_down(self) -> None:
        super().shut_down()
        if self._is_built:
            self.view.exporting.stop()

    def recalculate(self) -> None:
        """First the columns, so that they can be corrected while the rows are calculated."""
        self.background.stop()
        if self._state.is_awaiting:
            self.setup.show_form(None)
            self.view.show_cells(None)
            self._show_no_result("Open or paste your list", HOW_TO_START, "plain")
            return
        self._start(partial(_plan, self._state), len(self._state.table.data) <= _QUICK_FILE)

    def changeEvent(self, a0: QEvent | None) -> None:
        if a0 and a0.type() == QEvent.Type.PaletteChange and self.results:
            self._show_results(self.results)

    def dragEnterEvent(self, a0: QDragEnterEvent | None) -> None:
        if a0 and _dropped_file(a0):
            a0.setDropAction(Qt.DropAction.CopyAction)  # after a move, the file manager would delete the file
            a0.accept()

    def dropEvent(self, a0: QDropEvent | None) -> None:
        if a0 and (path := _dropped_file(a0)):
            a0.setDropAction(Qt.DropAction.CopyAction)
            a0.accept()
            QTimer.singleShot(0, partial(self.setup.open_file, path))

    def _build(self) -> None:
        self.setup, self.view = SetupView(self._state, self._settings), ResultsView(self.background)
        self.setup.edited.connect(self._change)
        self.view.next_steps.addWidget(self.job_bar)
        self.job_bar.stepped.connect(self._take_step)
        self.view.answers.chosen.connect(self._change)
        self.view.summary.settled.connect(lambda shared: self._change(replace(self._state, calculation=shared)))
        self.view.table.row_chosen.connect(self._show_sketch)
        self.view.table.row_opened.connect(self._open_row)
        self.view.open_button.clicked.connect(self._open_row)
        self.view.again_button.clicked.connect(self.recalculate)
        paste = QShortcut(QKeySequence(QKeySequence.StandardKey.Paste), self)
        paste.activated.connect(self.setup.paste)
        splitter = QSplitter()
        splitter.setChildrenCollapsible(False)
        splitter.addWidget(self.setup)
        splitter.addWidget(self.view)
        splitter.setStretchFactor(1, 1)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(splitter)

    def _change(self, state: ListState) -> None:
        self.set_state(state)
        self.edited.emit()

    def _start(self, job: Job, is_quick: bool) -> None:
        if not is_quick:
            self._show_no_result("Calculating…", "The verdicts for these inputs are not there yet.", "plain")
            self.background.start(job)
            return
        try:
            found = job(_impatient())
        except Cancelled:
            self._start(job, is_quick=False)
        except Exception as error:
            self._show_error(error)
        else:
            self._take(found)

    def _take(self, found: _Planned | ListResults) -> None:
        if isinstance(found, ListResults):
            self._show_results(found)
            return
        self.setup.show_plan(found.plan, found.sheets)
        self.setup.show_problems(None)
        self.view.show_cells(found.plan.table)
        for line in self.findChildren(QLineEdit):
            line.setAcceptDrops(False)  # or it would take a dropped file's name as text
        has_fast_path = find_calculator(self._state.calculation.calculator).compute_many is not None
        is_quick = has_fast_path and len(found.plan.table) <= _QUICK_ROWS and OUTLINE.name not in found.plan.readings
        is_quick &= not self._state.limiting
        self._start(partial(run_list, self._state, self._settings.units), is_quick)

    def _show_results(self, results: ListResults) -> None:
        self.results = results
        self.view.show_results(results, self._settings.digits)
        self.job_bar.offer(next_steps_of_list(self._state.calculation))
        self._show_sketch()
        self.readiness_changed.emit()

    def _show_sketch(self) -> None:
        """Of the chosen row if its flaw was changed, and else of the worst one that was."""
        if results := self.results:
            row, changes = self.view.table.chosen_row(), results.cases.changes
            if row not in changes:
                row = next((row for row in results.calculated() if row in changes), None) if changes else None
            self.setup.interaction.sketch.setEnabled(True)
            self.setup.interaction.sketch.show_sketch(None if row is None else change_sketch(results, row))

    def _open_row(self) -> None:
        if case := self._sound_row():
            self.open_requested.emit(*case)

    def _take_step(self, step: NextStep) -> None:
        if step.is_list:
            self.step_requested.emit(step, None)
        elif case := self._sound_row():
            self.step_requested.emit(step, case)

    def _sound_row(self) -> tuple[Calculation, str] | None:
        """Says why, if the chosen row is a bad one."""
        row = self.view.table.chosen_row()
        if self.results and row is not None and (error := self.results.errors.get(row)):
            dialogs.tell(self, f"Row {self.results.cases.row_numbers[row]} has no sheet.\n\n{self._in_words(error)}")
        return self.row_case()

    def _mark_fields(self, error: InputError) -> None:
        self.setup.show_problems(error)

    def _show_error(self, error: Exception) -> None:
        problems = error.problems if isinstance(error, InputError) else ()
        question = next((problem for problem in problems if isinstance(problem, Question)), None)
        if question is None:
            super()._show_error(error)
            return
        self._show_no_result("A question about the table", self._in_words(question), "caution")
        self.view.answers.offer({answer.words: answer.given_to(self._state) for answer in question.answers})

    def _show_cancelled(self) -> None:
        self._show_no_result("Cancelled", "The list was not calculated to its end.", "plain")
        self.view.again_button.show()

    def _show_no_result(self, headline: str, reason: str, look: str) -> None:
        self.results, self._why_not_ready = None, reason
        self.view.show_no_result(headline, reason, look)
        self.job_bar.offer([])
        self.setup.interaction.sketch.setEnabled(False)
        self.readiness_changed.emit()

    def _in_words(self, error: InputError) -> str:
        calculator = find_calculator(self._state.calculation.calculator)
        return "\n".join(labelled(problem, calculator) for problem in error.problems[:4])


def _impatient() -> Progress:
    """Gives up once the rows prove slow, as those that are calculated one by one can be."""
    times: list[float] = []

    def progress(fraction: float) -> None:
        if fraction >= ROWS_START:
            times.append(time.thread_time())
            if times[-1] - times[0] > _QUICK_SECONDS:
                raise Cancelled

    return progress


def _plan(state: ListState, progress: Progress) -> _Planned:
    return _Planned(plan_columns(state), [table.sheet for table in read_tables(state.table, "table")])


def _dropped_file(event: QDropEvent) -> Path | None:
    urls = content.urls() if (content := event.mimeData()) else []
    return next((Path(url.toLocalFile()) for url in urls if url.isLocalFile()), None)
