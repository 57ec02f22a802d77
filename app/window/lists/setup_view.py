"""The left of a list's tab: its table, the inputs that its rows share, its columns and its rule."""

from dataclasses import replace
from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QGuiApplication
from PyQt6.QtWidgets import QCheckBox, QFrame, QGridLayout, QPushButton, QScrollArea, QTabWidget, QVBoxLayout, QWidget

from calculators.batch.fields import wall_of
from calculators.batch.matching import ColumnPlan
from calculators.batch.shared import shared_calculator
from calculators.batch.state import ListState
from calculators.catalogue import NAMES, find_calculator, group_of
from calculators.sheet import Attachment, InputError
from calculators.sheet.origins import as_new_form

from .. import dialogs
from ..fields import TABLE_KINDS, ComboBox
from ..form import InputForm
from ..form.material_line import MaterialLine
from ..settings import Settings
from ..signals import Signal
from ..theme import plain_label, set_tip
from .columns_panel import ColumnsPanel
from .interaction_panel import InteractionPanel

HOW_TO_START = "Open or drop a CSV or Excel file, or paste cells with their headers from a spreadsheet."


class SetupView(QWidget):
    edited = Signal(object)  # the new ListState

    def __init__(self, state: ListState, settings: Settings) -> None:
        super().__init__()
        self._state, self._settings = state, settings
        self.form: InputForm | None = None
        self._form_is_for: object = None
        self.columns, self.interaction = ColumnsPanel(state), InteractionPanel(state)
        self.columns.edited.connect(self.edited)
        self.interaction.edited.connect(self.edited)
        self._inputs = _scrolling(QWidget())
        self._material_line = MaterialLine(self._inputs)
        self.panels = QTabWidget()
        self.panels.addTab(self._inputs, "Shared inputs")
        self.panels.addTab(_scrolling(self.columns), "Columns")
        self.panels.addTab(_scrolling(self.interaction), "Interaction")
        self._help = plain_label(HOW_TO_START, muted=True, scale=0.92)
        self._help.setMinimumHeight(3 * self._help.fontMetrics().lineSpacing())
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 8, 4, 6)
        layout.addLayout(self._source_controls())
        layout.addWidget(self.panels, 1)
        layout.addWidget(self._material_line)
        layout.addWidget(self._help)
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 70)
        self.show_state(state)

    def show_state(self, state: ListState) -> None:
        self._state = self.interaction.state = state
        self.columns.show_state(state)
        self._file.setText(
            self.fontMetrics().elidedText(state.table.name or "No table yet", Qt.TextElideMode.ElideMiddle, 210)
        )
        set_tip(self._file, state.table.name)
        calculator = find_calculator(state.calculation.calculator)
        if self.calculator_box.findData(calculator.name) < 0:
            self.calculator_box.addItem(calculator.title, calculator.name)
        self.calculator_box.setCurrentIndex(self.calculator_box.findData(calculator.name))
        self.panels.setTabVisible(2, wall_of(calculator) is not None)
        self.limiting_box.setVisible(bool(calculator.listing and calculator.listing.limiting_sizes))
        self.limiting_box.setChecked(state.limiting)
        if self.form:
            self.form.setEnabled(self.form.calculator.name == calculator.name)
            if self.form.isEnabled() and self.form.calculation != state.calculation:
                self.form.set_calculation(state.calculation)

    def show_form(self, plan: ColumnPlan | None) -> None:
        shared = self._state.calculation
        calculator = shared_calculator(find_calculator(shared.calculator), plan, shared)
        names = {declared.name for declared in calculator.inputs}
        is_for = (calculator.name, plan and set(plan.readings))
        # A field that was emptied stays, as it has the focus.
        if not self.form or is_for != self._form_is_for or not names <= {d.name for d in self.form.calculator.inputs}:
            self._form_is_for, self.form = is_for, InputForm(calculator, shared, self._settings)
            self.form.edited.connect(self._follow_form)
            self.form.focused.connect(self._explain)
            self._material_line.watch(self.form)

    def show_plan(self, plan: ColumnPlan, sheets: list[str]) -> None:
        self.show_form(plan)
        self.columns.show_plan(plan)
        self.interaction.show_rule(set(plan.readings))
        self.panels.setTabText(1, "Columns ⚠" if plan.problems else "Columns")
        self.sheet_box.clear()
        self.sheet_box.addItems(sheets)
        self.sheet_box.setCurrentText(plan.table.sheet)
        for widget in (self._sheet_label, self.sheet_box):
            widget.setVisible(len(sheets) > 1)

    def show_problems(self, error: InputError | None) -> None:
        if self.form:
            self.form.show_problems(error)
        self.interaction.show_problems(error)

    def open_file(self, path: Path) -> None:
        try:
            self._use_table(Attachment.read(path))
        except ValueError as error:
            dialogs.tell(self, f"The table was not opened: {error}.")

    def paste(self) -> None:
        clipboard = QGuiApplication.clipboard()
        if clipboard and "\n" in clipboard.text().strip():
            self._use_table(Attachment("pasted table", clipboard.text().encode(errors="replace")))
        else:
            dialogs.tell(self, "The clipboard holds no table. Copy the cells, with their headers, in the spreadsheet.")

    def _source_controls(self) -> QGridLayout:
        self._file, self._sheet_label = plain_label(bold=True), plain_label("Sheet")
        self._file.setWordWrap(False)
        self.open_button, self.paste_button = QPushButton("Open…"), QPushButton("Paste")
        self.open_button.clicked.connect(self._ask_for_file)
        self.paste_button.clicked.connect(self.paste)
        self.sheet_box, self.calculator_box = ComboBox(), ComboBox()
        self.sheet_box.textActivated.connect(
            lambda name: self.edited.emit(replace(self._state, sheet=name, columns={}, confirmed=()))
        )
        for calculator in (find_calculator(name) for name in NAMES if group_of(name) == group_of("flaw-assessment")):
            self.calculator_box.addItem(calculator.title, calculator.name)
        self.calculator_box.activated.connect(self._choose_calculator)
        grid = QGridLayout()
        grid.setColumnStretch(1, 1)
        grid.addWidget(self._file, 0, 0, 1, 2)
        grid.addWidget(self.open_button, 0, 2)
        grid.addWidget(self.paste_button, 0, 3)
        for line, label, box in (
            (1, self._sheet_label, self.sheet_box),
            (2, plain_label("Method"), self.calculator_box),
        ):
            box.setAccessibleName(label.text())
            grid.addWidget(label, line, 0)
            grid.addWidget(box, line, 1, 1, 3)
        self.limiting_box = QCheckBox("Also find each flaw's limiting height (slower)")
        self.limiting_box.clicked.connect(lambda is_on: self.edited.emit(replace(self._state, limiting=is_on)))
        grid.addWidget(self.limiting_box, 3, 1, 1, 3)
        for widget in (self._sheet_label, self.sheet_box):
            widget.hide()
        return grid

    def _ask_for_file(self) -> None:
        if path := dialogs.ask_open_path(self, "Open an inspection list", TABLE_KINDS):
            self.open_file(path)

    def _use_table(self, table: Attachment) -> None:
        self.edited.emit(self._state.with_table(table, self._settings.units))

    def _choose_calculator(self) -> None:
        """What the two calculators have in common is kept."""
        old, calculator = self._state.calculation, find_calculator(self.calculator_box.currentData())
        if calculator.name == old.calculator:
            return
        names = {declared.name for declared in calculator.inputs}
        entries = {name: entry for name, entry in old.entries.items() if name in names}
        origins = {name: origin for name, origin in old.origins.items() if name in names}
        links = {name: link for name, link in old.links.items() if name in names}
        shared = replace(old, calculator=calculator.name, entries=entries, origins=origins, links=links, stray_loads=())
        self.edited.emit(self._state.with_method(as_new_form(calculator.inputs, shared)))

    def _follow_form(self) -> None:
        if self.form:
            self.edited.emit(replace(self._state, calculation=self.form.calculation))

    def _explain(self, name: str) -> None:
        declared = find_calculator(self._state.calculation.calculator).input(name)
        self._help.setText(f"{declared.label}: {declared.help}")


def _scrolling(widget: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidget(widget)
    return area
