"""Shows how each column of the table is read, and takes corrections."""

from dataclasses import dataclass
from functools import partial

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QGridLayout, QLabel, QLineEdit, QVBoxLayout, QWidget

from calculators.batch.fields import list_fields
from calculators.batch.matching import ColumnPlan, Reading, unit_choices
from calculators.batch.shown import MOST_COLUMNS
from calculators.batch.state import ColumnChoice, ListState
from calculators.catalogue import find_calculator
from calculators.sheet import Number
from calculators.tables import DataColumn

from ..fields import ComboBox
from ..signals import Signal
from ..theme import plain_label, set_tip, tone


@dataclass(frozen=True)
class ColumnRow:
    column: DataColumn
    use: ComboBox
    unit: ComboBox
    scale: QLineEdit
    note: QLabel


class ColumnsPanel(QWidget):
    edited = Signal(object)  # the new ListState

    def __init__(self, state: ListState) -> None:
        super().__init__()
        self.state = state
        self.rows: list[ColumnRow] = []
        self._shown: object = None
        self._body = QWidget()
        self._notes = plain_label(muted=True, scale=0.92)
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._notes.setContentsMargins(9, 0, 9, 6)
        self._layout.addWidget(self._body)
        self._layout.addWidget(self._notes)
        self._layout.addStretch()

    def show_plan(self, plan: ColumnPlan) -> None:
        if self._shown != (plan.table, self.state.calculation.calculator):
            self._shown = (plan.table, self.state.calculation.calculator)
            self._build(plan)
        for row in self.rows:
            reading = next((each for each in plan.readings.values() if each.column is row.column), None)
            self._show_reading(row, reading, plan)
        self._body.setEnabled(True)
        left_out = len(plan.table.columns) - len(self.rows)
        self._notes.setText(f"Only the first {MOST_COLUMNS} columns can be corrected here." if left_out else "")

    def show_state(self, state: ListState) -> None:
        """Another table's columns cannot be corrected until it has been read."""
        if (state.table, state.sheet) != (self.state.table, self.state.sheet):
            self._body.setEnabled(False)
        self.state = state

    def _build(self, plan: ColumnPlan) -> None:
        body = QWidget()
        self._layout.replaceWidget(self._body, body)
        self._body.hide()
        self._body.deleteLater()
        self._body, grid = body, QGridLayout(body)
        grid.setVerticalSpacing(3)
        for place, (title, stretch) in enumerate((("Column", 4), ("Read as", 5), ("Unit", 0), ("Times", 0))):
            grid.addWidget(plain_label(title, bold=True), 0, place)
            grid.setColumnStretch(place, stretch)
        self.rows = [self._add_row(grid, column) for column in plan.table.columns[:MOST_COLUMNS]]

    def _add_row(self, grid: QGridLayout, column: DataColumn) -> ColumnRow:
        row = ColumnRow(column, ComboBox(), ComboBox(), QLineEdit(), plain_label(scale=0.88))
        title = plain_label(self.fontMetrics().elidedText(column.title, Qt.TextElideMode.ElideMiddle, 130))
        title.setWordWrap(False)
        set_tip(title, f"{column.title}: {', '.join(cell[:20] or '–' for cell in column.texts[:4].tolist())} …")
        row.use.addItem("Not used", "")
        for declared in list_fields(find_calculator(self.state.calculation.calculator)).values():
            row.use.addItem(declared.label, declared.name)
        row.unit.setMinimumContentsLength(4)
        row.scale.setFixedWidth(self.fontMetrics().averageCharWidth() * 7)
        set_tip(row.scale, "Multiplies the column: 2 makes a full size of a radius or a half length.")
        row.use.activated.connect(partial(self._choose_use, row))
        row.unit.textActivated.connect(lambda unit: self._correct(row, unit=row.unit.currentData()))
        row.scale.textEdited.connect(lambda text: self._correct(row, scale=text))
        line = grid.rowCount()
        for place, widget in enumerate((title, row.use, row.unit, row.scale)):
            grid.addWidget(widget, line, place)
        for widget, purpose in ((row.use, "read as"), (row.unit, "unit"), (row.scale, "times")):
            widget.setAccessibleName(f"{column.title}, {purpose}")
        row.note.setAlignment(Qt.AlignmentFlag.AlignRight)
        grid.addWidget(row.note, line + 1, 0, 1, 4)
        return row

    def _show_reading(self, row: ColumnRow, reading: Reading | None, plan: ColumnPlan) -> None:
        name = reading.declared.name if reading else ""
        units = unit_choices(reading.declared) if reading else []
        row.use.setCurrentIndex(row.use.findData(name))
        row.use.setProperty("shown", name)
        set_tip(row.use, reading.declared.help if reading else "")
        row.unit.clear()
        for unit in units:
            row.unit.addItem(unit or "none", unit or "-")
        problem = next((problem.reason for problem in plan.problems if name in problem.fields), "")
        row.unit.setCurrentIndex(row.unit.findData(reading.unit or "-") if reading else -1)
        row.unit.setVisible(bool(units))
        row.scale.setVisible(reading is not None and isinstance(reading.declared, Number))
        row.scale.setPlaceholderText("1")
        if row.scale.text() != (scale := self.state.columns.get(name, ColumnChoice()).scale):
            row.scale.setText(scale)
        is_assumed = reading is not None and reading.is_unit_assumed and bool(reading.unit)
        assumed = "The column states no unit: check this one." if is_assumed else ""
        row.note.setText(f"⚠ {problem[:1].upper()}{problem[1:]}" if problem else assumed)
        row.note.setStyleSheet(f"color: {tone('bad' if problem else 'caution')[0]}")
        row.note.setVisible(bool(row.note.text()))

    def _choose_use(self, row: ColumnRow) -> None:
        state, old, new = self.state, row.use.property("shown"), row.use.currentData()
        if old == new:
            return
        if old:
            state = state.with_column(old, header="", unit="", scale="")
        if new:
            state = state.with_column(new, header=row.column.title, unit="", scale="")
        self.edited.emit(state)

    def _correct(self, row: ColumnRow, **changes: str) -> None:
        self.edited.emit(self.state.with_column(row.use.currentData(), **changes))
