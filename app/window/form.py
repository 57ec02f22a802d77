"""The form that a calculator's declared inputs make."""

from dataclasses import dataclass
from functools import partial
from html import escape

from PyQt6.QtCore import QEvent, QObject, Qt
from PyQt6.QtGui import QPalette
from PyQt6.QtWidgets import QGridLayout, QLabel, QWidget

from calculators.changing_files import outdated_inputs
from calculators.materials import all_materials
from calculators.sheet import Attachment, Calculation, Calculator, Input, InputError, Number, Table, Text
from calculators.sheet.calculator import origin_of
from calculators.sheet.inputs import Entry, Measured

from .fields import ColumnField, ComboBox, Field, LineField, field_for
from .settings import Settings
from .signals import Signal
from .theme import plain_label, set_tip, symbol_html, tone
from .views.scrolling import bring_into_view


@dataclass(frozen=True)
class _Row:
    label: QLabel
    field: Field
    note: QLabel  # why the entry is refused, or else where it came from


class InputForm(QWidget):
    edited = Signal()
    focused = Signal(str)  # an input's name

    def __init__(self, calculator: Calculator, calculation: Calculation, settings: Settings) -> None:
        super().__init__()
        self.calculator, self.calculation, self._settings = calculator, calculation, settings
        self._units = settings.units
        self._rows: dict[str, _Row] = {}
        self._headings: list[tuple[QLabel, list[str]]] = []
        self._problems: dict[str, str] = {}
        self._cleared: dict[str, str] = {}  # under a file's name, what went when it was opened
        self._is_typing = False
        self.material_box = ComboBox()
        self._material_label = plain_label("Alloy")
        self._grid = QGridLayout(self)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(1, 1)
        for declared in calculator.inputs:
            self._add_row(declared)
        self._grid.setRowStretch(self._grid.rowCount(), 1)
        self.set_calculation(calculation)
        settings.changed.connect(self._follow_units)

    def field(self, name: str) -> Field:
        return self._rows[name].field

    def set_calculation(self, calculation: Calculation) -> None:
        self.calculation, self._cleared, self._is_typing = calculation, {}, False
        # Among numbers in the current units, one in another unit was typed so on purpose.
        self._show_entries(as_typed=any(map(self._is_in_current_units, self.calculator.inputs)))

    def enter(self, name: str, entry: Entry) -> None:
        """Changes an entry as if it had been typed."""
        self.field(name).show_entry(entry)
        self._entered(name, entry, is_typed=False)

    def show_problems(self, error: InputError | None) -> None:
        self._problems = {}
        for problem in error.problems if error else ():
            fields = [name for name in problem.fields if name in self._rows]
            self._problems |= dict.fromkeys(fields, "")
            shown = [name for name in fields if not self.field(name).isHidden()]
            if shown:
                self._problems[shown[0]] = f"⚠ {problem.reason[:1].upper()}{problem.reason[1:]}"
        self._show_notes()
        asked = [name for name, reason in self._problems.items() if reason]
        if asked and not self._is_typing:  # a half-typed number must not move the form
            self.show_input(asked[0])

    def show_input(self, name: str) -> None:
        row = self._rows[name]
        bring_into_view(row.field, row.field if row.note.isHidden() else row.note)

    def eventFilter(self, a0: QObject | None, a1: QEvent | None) -> bool:
        if a0 and a1 and a1.type() == QEvent.Type.FocusIn:
            self.focused.emit(a0.objectName())
        return False

    def _add_row(self, declared: Input) -> None:
        grid = self._grid
        if declared.section and (not self._headings or self._headings[-1][0].text() != declared.section):
            heading = plain_label(declared.section, bold=True)
            heading.setContentsMargins(0, 6, 0, 0)
            grid.addWidget(heading, grid.rowCount(), 0, 1, 2)
            self._headings.append((heading, []))
        if declared.section:
            self._headings[-1][1].append(declared.name)
        if self.calculator.material_inputs[:1] == [declared]:
            self._add_material_picker()
        symbol = f"&nbsp; {symbol_html(declared.symbol)}" if isinstance(declared, Measured) else ""
        row = _Row(
            QLabel(f"<span>{escape(declared.label)}{symbol}</span>"),
            field_for(declared),
            plain_label(muted=True, scale=0.88),
        )
        row.label.setWordWrap(True)
        row.label.setFixedWidth(self.fontMetrics().averageCharWidth() * 26)
        set_tip(row.label, declared.help)
        row.note.setAlignment(Qt.AlignmentFlag.AlignRight)
        row.field.edited.connect(partial(self._entered, declared.name))
        row.field.editor.installEventFilter(self)
        line = grid.rowCount()
        grid.addWidget(row.label, line, 0)
        grid.addWidget(row.field, line, 1)
        grid.addWidget(row.note, line + 1, 0, 1, 2)
        self._rows[declared.name] = row

    def _add_material_picker(self) -> None:
        line = self._grid.rowCount()
        self.material_box.setAccessibleName("Alloy")
        self.material_box.activated.connect(self._pick_material)
        self._grid.addWidget(self._material_label, line, 0)
        self._grid.addWidget(self.material_box, line, 1)

    def _list_materials(self) -> None:
        current = self.calculation.material
        useful = [m for m in all_materials() if any(m.first_of(i.material) for i in self.calculator.material_inputs)]
        self._materials = [None, *([current] if current and current not in useful else []), *useful]
        self.material_box.clear()
        self.material_box.addItems(material.name if material else "Own values" for material in self._materials)
        self.material_box.setCurrentIndex(self._materials.index(current))
        condition = f"{current.condition}. " if current else ""
        set_tip(self.material_box, f"{condition}Values from the literature are not design allowables.")

    def _pick_material(self, index: int) -> None:
        before = self.calculation
        self.calculation = self.calculator.with_material(before, self._materials[index])
        for name, entry in self.calculation.entries.items():
            if entry != before.entries.get(name):
                self.field(name).show_entry(entry)
        self._list_materials()
        self._show_notes()
        self.edited.emit()

    def _entered(self, name: str, entry: Entry, is_typed: bool = True) -> None:
        self._is_typing = is_typed and isinstance(self.field(name), LineField)
        if isinstance(entry, Attachment):
            self._clear_for(name, entry)
        self.calculation = self.calculation.with_entry(name, entry)
        self._show_applicable()
        self.edited.emit()

    def _clear_for(self, name: str, file: Attachment) -> None:
        outdated = outdated_inputs(self.calculator, self.calculation, name, file)
        for other in outdated:
            self.calculation = self.calculation.with_entry(other, "")
            self.field(other).show_entry("")
        labels = ", ".join(self.calculator.input(other).label for other in outdated)
        self._cleared[name] = f"Cleared for this file: {labels}" if outdated else ""

    def _follow_units(self) -> None:
        if self._units != self._settings.units:
            self._units = self._settings.units
            self._show_entries(as_typed=False)

    def _is_in_current_units(self, declared: Input) -> bool:
        if not isinstance(declared, Number) or declared.dimension.si == declared.dimension.us:
            return False
        return str(self.calculation.entries.get(declared.name, "")).endswith(declared.dimension.unit(self._units))

    def _show_entries(self, as_typed: bool) -> None:
        for name, row in self._rows.items():
            row.field.units = self._units
            row.field.show_entry(self.calculation.entries.get(name, ""), as_typed)
        self._list_materials()
        self._show_applicable()

    def _show_applicable(self) -> None:
        applicable = {declared.name for declared in self.calculator.applicable(self.calculation)}
        entries = self.calculation.entries
        tables = [declared.name for declared in self.calculator.inputs if isinstance(declared, Table)]
        for name, row in self._rows.items():
            row.label.setVisible(name in applicable)
            row.field.setVisible(name in applicable)
            if isinstance(row.field, ColumnField) and isinstance(row.field.declared, Text):
                row.field.box.table = entries.get(row.field.declared.column_of or tables[0], "")
                row.field.box.worksheet = str(entries.get("worksheet", ""))
        for heading, names in self._headings:
            heading.setVisible(not applicable.isdisjoint(names))
        if self.calculator.material_inputs:
            for widget in (self._material_label, self.material_box):
                widget.setVisible(any(declared.name in applicable for declared in self.calculator.material_inputs))
        self._show_notes()

    def _show_notes(self) -> None:
        for name, row in self._rows.items():
            origin = origin_of(row.field.declared, self.calculation)
            problem = self._problems.get(name)
            text = problem or self._cleared.get(name) or ("" if origin in ("entered", "default") else origin)
            style = f"color: {tone('bad')[0]}" if problem else ""
            if style != row.note.styleSheet():
                row.note.setStyleSheet(style)
                # A style sheet's colour is halved in strength for the muted role.
                row.note.setForegroundRole(
                    QPalette.ColorRole.WindowText if problem else QPalette.ColorRole.PlaceholderText
                )
            row.field.outline(problem is not None)
            row.note.setText(text)
            row.note.setVisible(bool(text) and not row.field.isHidden())
