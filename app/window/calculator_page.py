"""A calculator's tab: sketch and form on the left, the sheet on the right."""

from dataclasses import dataclass, replace
from functools import partial

from PyQt6.QtCore import QEvent, QTimer
from PyQt6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QScrollArea, QSplitter, QVBoxLayout, QWidget

from calculators.catalogue import find_calculator, new_tab_calculation
from calculators.links import next_steps
from calculators.sending import is_for_sending
from calculators.sheet import Calculation, Example, InputError, Sheet
from calculators.sheet.worksheet import Progress

from ..report.document_parts import Part, sheet_part
from ..report.options import PrintOptions
from .calculating_page import CalculatingPage
from .fields import ComboBox
from .form import InputForm
from .form.material_line import MaterialLine
from .page import NotReady
from .settings import Settings
from .theme import plain_label
from .views.sheet_view import SheetView


@dataclass(frozen=True)
class _FirstAnswer:
    sheet: Sheet | None


class CalculatorPage(CalculatingPage):
    def __init__(self, calculation: Calculation, settings: Settings) -> None:
        super().__init__(settings)
        self.calculator = find_calculator(calculation.calculator)
        self._sheet: Sheet | None = None
        self._after_draft = QTimer(self)  # running while only a draft is shown
        self._after_draft.setSingleShot(True)
        self._after_draft.setInterval(40)
        self._after_draft.timeout.connect(self.recalculate)
        self._calculation = calculation
        self.background.finished.connect(self._take)
        self.background.cancelled.connect(self._show_cancelled)

    @property
    def sheet(self) -> Sheet | None:
        """Only ever the whole sheet of the present inputs."""
        if self._after_draft.isActive():
            self.recalculate()
        return self._sheet

    def state(self) -> Calculation:
        return self._calculation

    def set_state(self, state: Calculation) -> None:
        self._calculation, self._sheet = state, None
        if self._is_built:
            self.form.set_calculation(state)
            self.recalculate()

    def keep(self, calculation: Calculation) -> None:
        if calculation == self._calculation:
            return
        self._calculation = calculation
        if self._has_widgets:
            self.form.calculation = replace(self.form.calculation, links=calculation.links, key=calculation.key)
        if self.sheet:
            self._show_sheet(self.sheet)

    def sheet_at_hand(self) -> Sheet | None:
        if self._is_built:
            return self.sheet
        try:
            is_slow = self.calculator.is_slow(self.calculator.parse(self._calculation)) or self._calculation.studies
            return None if is_slow else self.current_sheet()
        except (InputError, NotReady):
            return None

    def is_ready(self) -> bool:
        return self._sheet is not None or self._after_draft.isActive()

    def current_sheet(self) -> Sheet:
        """Raises NotReady."""
        if not self._is_built:
            try:
                return self.calculator.run(self.calculator.without_unused(self._calculation), self._settings.units)
            except InputError as error:
                raise NotReady(self._in_words(error)) from error
        if self.sheet is None:
            raise NotReady(self._why_not_ready)
        return self.sheet

    def parts(self, options: PrintOptions, title: str) -> list[Part]:
        return [sheet_part(self.current_sheet(), options, title)]

    def show_input(self, name: str) -> None:
        if self._is_built:
            self.form.show_input(name)

    def help_topic(self) -> str:
        return f"methods/{self.calculator.name}"

    def changeEvent(self, a0: QEvent | None) -> None:
        if a0 and a0.type() == QEvent.Type.PaletteChange and self.sheet:
            self._draw(self.sheet)

    def recalculate(self, *, is_hurried: bool = False) -> None:
        self._after_draft.stop()
        calculator, units = self.calculator, self._settings.units
        calculation = calculator.without_unused(self._calculation)
        self.background.stop()
        try:
            is_slow = calculator.is_slow(calculator.parse(calculation, units))
            if not is_slow and not calculation.studies:
                self._show_sheet(calculator.run(calculation, units, is_hurried=is_hurried))
                return
        except Exception as error:
            self._show_error(error)
            return
        self.form.show_problems(None)
        self._show_no_result("Calculating…", "The result for these inputs is not there yet.", "plain")
        self._start_first_answer(calculation, is_slow)

    def shut_down(self) -> None:
        super().shut_down()
        self._after_draft.stop()
        if self._is_built:
            self.view.charting.stop()

    def _build(self) -> None:
        self.form = InputForm(self.calculator, self._calculation, self._settings)
        self.view = SheetView(self.background)
        self.sketch = self.view.sketch
        self.view.next_steps.addWidget(self.job_bar)
        self.job_bar.stepped.connect(lambda step: self.step_requested.emit(step, None))
        self.job_bar.send.clicked.connect(self.send_requested)
        self.view.summary.settled.connect(self.change)
        self._help = plain_label(self.calculator.summary, muted=True, scale=0.92)
        self._help.setContentsMargins(10, 4, 10, 6)
        self._help.setMinimumHeight(2 * self._help.fontMetrics().lineSpacing() + 10)
        self.form.edited.connect(self._follow_form)
        self.form.focused.connect(self._explain)
        self.view.plots.dragged.connect(self.form.enter)
        self.examples = ComboBox()
        self.examples.setAccessibleName("Worked examples")
        self.examples.setPlaceholderText("Load a worked example…")
        self.examples.addItems(example.title for example in self.calculator.examples)
        self.examples.activated.connect(self._load_example)
        self.blank_button = QPushButton("Blank form")
        self.blank_button.setToolTip("Clears every value, to start from your own")
        self.blank_button.clicked.connect(lambda: self._start_from(None))
        scroller = QScrollArea()
        scroller.setWidgetResizable(True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        self.material_line = MaterialLine(scroller)
        self.material_line.watch(self.form)
        example_row = QHBoxLayout()
        example_row.setContentsMargins(9, 6, 9, 0)
        example_row.addWidget(self.examples, 1)
        example_row.addWidget(self.blank_button)
        left = QWidget()
        column = QVBoxLayout(left)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(example_row)
        column.addWidget(scroller, 1)
        column.addWidget(self.material_line)
        column.addWidget(self._help)
        splitter = QSplitter()
        splitter.setChildrenCollapsible(False)
        splitter.addWidget(left)
        splitter.addWidget(self.view)
        splitter.setStretchFactor(1, 1)
        left.setMinimumWidth(self.form.column_width + 20)
        # A second column takes room from the pictures, so only a form that is too long for one has it.
        is_long = self.form.sizeHint().height() > 0.8 * self.height()
        has_room = self.width() > 4 * self.form.column_width
        form_width = left.minimumWidth() + self.form.column_width * (is_long and has_room)
        splitter.setSizes([form_width, self.width() - form_width])
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(splitter)
        splitter.show()  # at once, or the tab would be blank for a frame

    def _follow_form(self) -> None:
        self._calculation = self.form.calculation
        self.recalculate(is_hurried=self.form.is_typing)
        self.edited.emit()

    def _load_example(self, index: int) -> None:
        self.examples.setCurrentIndex(-1)
        self._start_from(self.calculator.examples[index])

    def _start_from(self, example: Example | None) -> None:
        """Its links go, so that no other tab is overwritten; what was sent from here still knows its source."""
        self.view.clear()
        self.change(replace(new_tab_calculation(self.calculator, example), key=self._calculation.key))

    def _explain(self, name: str) -> None:
        declared = self.calculator.input(name)
        self._help.setText(f"{declared.label}: {declared.help}")
        self.sketch.light(name)

    def _start_first_answer(self, full: Calculation, is_slow: bool) -> None:
        """What can be shown sooner, though not exported, while the rest is worked out."""
        calculator, units = self.calculator, self._settings.units
        changes = calculator.meanwhile if is_slow else None
        quick = calculator.without_unused(calculator.enter(changes or {}, start=replace(full, studies=())))

        def first_answer(progress: Progress) -> _FirstAnswer:
            try:
                sheet = calculator.run(quick, units, progress)
            except InputError:
                return _FirstAnswer(None)  # the full calculation will say why, if it fails too
            preface = "A first answer, until the full one is there: " if is_slow else ""
            return _FirstAnswer(replace(sheet, conclusion=preface + sheet.conclusion))

        try:
            given = calculator.parse(quick, units)
        except InputError:
            given = None
        if given is not None and not calculator.is_slow(given):
            self._take(first_answer(lambda fraction: None))
        elif given is not None and calculator.fingerprint(given) != calculator.fingerprint(calculator.parse(full)):
            self.background.start(first_answer)
        else:
            self._take(_FirstAnswer(None))

    def _take(self, found: Sheet | _FirstAnswer) -> None:
        if isinstance(found, Sheet):
            self._show_sheet(found)
            return
        if found.sheet:
            self._draw(found.sheet)
        calculation = self.calculator.without_unused(self._calculation)
        self.background.start(partial(self.calculator.run, calculation, self._settings.units))

    def change(self, calculation: Calculation) -> None:
        """Takes another calculation as an edit of the user's."""
        self.set_state(calculation)
        self.edited.emit()

    def _show_sheet(self, sheet: Sheet) -> None:
        now = self._calculation
        sheet = replace(sheet, calculation=replace(sheet.calculation, links=now.links, key=now.key))
        self._sheet = None if sheet.is_draft else sheet
        if sheet.is_draft:
            self._after_draft.start()
        self.form.show_problems(None)
        self._draw(sheet)
        self.readiness_changed.emit()

    def _draw(self, sheet: Sheet) -> None:
        self.view.show_sheet(sheet, self._settings.digits)
        self.job_bar.offer(next_steps(self._calculation))
        self.job_bar.offer_sending(is_for_sending(sheet))
        self.view.summary.show_doubts(sheet.doubts, self.calculator, self._calculation)

    def _mark_fields(self, error: InputError) -> None:
        self.form.show_problems(error)

    def _show_cancelled(self) -> None:
        self._show_no_result("Cancelled", "Change an input, or press F5, to calculate again.", "plain")

    def _show_no_result(self, headline: str, reason: str, look: str) -> None:
        self._sheet, self._why_not_ready = None, reason
        self.view.show_no_result(headline, reason, look)
        self.readiness_changed.emit()

    def _in_words(self, error: InputError) -> str:
        labels = {declared.name: declared.label for declared in self.calculator.inputs}
        lines = []
        for problem in [problem for problem in error.problems if not problem.is_missing][:4]:
            fields = ", ".join(labels.get(name, name) for name in problem.fields)
            lines.append(f"{fields}: {problem.reason}" if fields else problem.reason)
        if missing := [labels[problem.fields[0]] for problem in error.problems if problem.is_missing]:
            lines.append(f"Still needed: {'; '.join(missing)}.")
        return "\n".join(lines)
