"""A calculator's tab: sketch and form on the left, the sheet on the right."""

from dataclasses import replace

from PyQt6.QtCore import QEvent
from PyQt6.QtWidgets import QFrame, QHBoxLayout, QScrollArea, QSplitter, QVBoxLayout, QWidget

from calculators.catalogue import example_calculation, find_calculator
from calculators.sheet import Calculation, InputError, Sheet

from ..report.document_parts import Part, sheet_part
from ..report.options import PrintOptions
from .calculating_page import CalculatingPage
from .fields import ComboBox
from .form import InputForm
from .page import NotReady
from .settings import Settings
from .theme import plain_label
from .views.picture_views import SketchView
from .views.sheet_view import SheetView


class CalculatorPage(CalculatingPage):
    def __init__(self, calculation: Calculation, settings: Settings) -> None:
        super().__init__(settings)
        self.calculator = find_calculator(calculation.calculator)
        self.sheet: Sheet | None = None  # only ever the sheet of the present inputs
        self._calculation = calculation
        self.background.finished.connect(self._show_sheet)
        self.background.cancelled.connect(self._show_cancelled)

    def state(self) -> Calculation:
        return self._calculation

    def set_state(self, state: Calculation) -> None:
        self._calculation = state
        if self._is_built:
            self.form.set_calculation(state)
            self.recalculate()

    def is_ready(self) -> bool:
        return self.sheet is not None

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

    def help_topic(self) -> str:
        return f"methods/{self.calculator.name}"

    def changeEvent(self, a0: QEvent | None) -> None:
        if a0 and a0.type() == QEvent.Type.PaletteChange and self.sheet:
            self.view.show_sheet(self.sheet, self._settings.digits)

    def recalculate(self) -> None:
        calculator, units = self.calculator, self._settings.units
        calculation = calculator.without_unused(self._calculation)
        self.background.stop()
        try:
            is_slow = calculator.is_slow(calculator.parse(calculation, units))
            if not is_slow and not calculation.studies:
                self._show_sheet(calculator.run(calculation, units))
                return
        except Exception as error:
            self._show_error(error)
            return
        self.form.show_problems(None)
        self._show_no_result("Calculating…", "The result for these inputs is not there yet.", "plain")
        self._show_quick_sheet(replace(calculation, studies=()), is_slow)
        self.background.start(lambda progress: calculator.run(calculation, units, progress))

    def _build(self) -> None:
        self.sketch = SketchView()
        self.form = InputForm(self.calculator, self._calculation, self._settings)
        self.view = SheetView(self.background)
        self._help = plain_label(self.calculator.summary, muted=True, scale=0.92)
        self._help.setContentsMargins(10, 4, 10, 6)
        self._help.setMinimumHeight(3 * self._help.fontMetrics().lineSpacing() + 10)
        self.form.edited.connect(self._follow_form)
        self.form.focused.connect(self._explain)
        self.view.plots.dragged.connect(self.form.enter)
        self.examples = ComboBox()
        self.examples.setAccessibleName("Worked examples")
        self.examples.setPlaceholderText("Load a worked example…")
        self.examples.addItems(example.title for example in self.calculator.examples)
        self.examples.activated.connect(self._load_example)
        scroller = QScrollArea()
        scroller.setWidgetResizable(True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setWidget(self.form)
        example_row = QHBoxLayout()
        example_row.setContentsMargins(9, 6, 9, 0)
        example_row.addWidget(self.examples)
        left = QWidget()
        column = QVBoxLayout(left)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.sketch)
        column.addLayout(example_row)
        column.addWidget(scroller, 1)
        column.addWidget(self._help)
        splitter = QSplitter()
        splitter.setChildrenCollapsible(False)
        splitter.addWidget(left)
        splitter.addWidget(self.view)
        splitter.setStretchFactor(1, 1)
        left.setMinimumWidth(self.fontMetrics().averageCharWidth() * 66)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(splitter)
        splitter.show()  # at once, or the tab would be blank for a frame

    def _follow_form(self) -> None:
        self._calculation = self.form.calculation
        self.recalculate()
        self.edited.emit()

    def _load_example(self, index: int) -> None:
        self.examples.setCurrentIndex(-1)
        self.change(example_calculation(self.calculator, self.calculator.examples[index]))

    def _explain(self, name: str) -> None:
        declared = self.calculator.input(name)
        self._help.setText(f"{declared.label}: {declared.help}")
        self.sketch.light(name)

    def _show_quick_sheet(self, calculation: Calculation, is_slow: bool) -> None:
        """What can be shown at once, though not exported, while the rest is worked out."""
        if is_slow and not self.calculator.meanwhile:
            return
        changes = self.calculator.meanwhile if is_slow else None
        quick = self.calculator.without_unused(self.calculator.enter(changes or {}, start=calculation))
        try:
            sheet = self.calculator.run(quick, self._settings.units)
        except InputError:
            return  # the full calculation will say why, if it fails too
        preface = "By the formulas, until the solution is there: " if is_slow else ""
        self._draw(replace(sheet, conclusion=preface + sheet.conclusion))

    def change(self, calculation: Calculation) -> None:
        """Takes another calculation as an edit of the user's."""
        self.set_state(calculation)
        self.edited.emit()

    def _show_sheet(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.form.show_problems(None)
        self._draw(sheet)
        self.readiness_changed.emit()

    def _draw(self, sheet: Sheet) -> None:
        self.view.show_sheet(sheet, self._settings.digits)
        self.sketch.setEnabled(True)
        self.sketch.show_sketch(sheet.sketch)

    def _mark_fields(self, error: InputError) -> None:
        self.form.show_problems(error)

    def _show_cancelled(self) -> None:
        self._show_no_result("Cancelled", "Change an input, or press F5, to calculate again.", "plain")

    def _show_no_result(self, headline: str, reason: str, look: str) -> None:
        self.sheet, self._why_not_ready = None, reason
        self.view.show_no_result(headline, reason, look)
        self.sketch.setEnabled(False)
        self.readiness_changed.emit()

    def _in_words(self, error: InputError) -> str:
        labels = {declared.name: declared.label for declared in self.calculator.inputs}
        lines = []
        for problem in error.problems[:4]:
            fields = ", ".join(labels.get(name, name) for name in problem.fields)
            lines.append(f"{fields}: {problem.reason}" if fields else problem.reason)
        return "\n".join(lines)
