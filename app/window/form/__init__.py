"""The form that a calculator's declared inputs make."""

from functools import partial
from textwrap import shorten

from PyQt6.QtCore import QEvent, QObject
from PyQt6.QtGui import QResizeEvent
from PyQt6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from calculators.changing_files import outdated_inputs
from calculators.sheet import Attachment, Calculation, Calculator, Input, InputError, Material, Number
from calculators.sheet.inputs import Entry
from calculators.sheet.origins import is_nil, origin

from ..fields import Field, LineField, Mark
from ..settings import Settings
from ..signals import Signal
from ..theme import plain_label
from ..views.scrolling import bring_into_view
from .alloy_box import AlloyBox
from .rows import LABEL_CHARACTERS, Look, Row, Section

_NOTE_CHARACTERS = 60


class InputForm(QWidget):
    edited = Signal()
    rows_shown = Signal()
    focused = Signal(str)  # an input's name

    def __init__(self, calculator: Calculator, calculation: Calculation, settings: Settings) -> None:
        super().__init__()
        self.calculator, self.calculation, self._settings = calculator, calculation, settings
        self.column_width = self.fontMetrics().averageCharWidth() * (LABEL_CHARACTERS + 42)
        self.sections: list[Section] = []
        self._units = settings.units
        self._rows: dict[str, Row] = {}
        self._problems: dict[str, str] = {}
        self._lost: dict[str, str] = {}  # by input, what went when a file was opened or an alloy chosen
        self._unfolded: set[str] = set()  # they have had a value, and must not vanish under the cursor
        self.is_typing = False
        self.material_box = AlloyBox(calculator.material_inputs)
        self.material_box.chosen.connect(self._pick_material)
        self._material_label = plain_label("Alloy")
        self._columns = (QVBoxLayout(), QVBoxLayout())
        self._split = 0  # the number of sections in the left column
        layout = QHBoxLayout(self)
        layout.setContentsMargins(9, 4, 9, 4)
        layout.setSpacing(18)
        for column in self._columns:
            column.setSpacing(5)
            layout.addLayout(column, 1)
        for declared in calculator.inputs:
            self._add_row(declared)
        self.set_calculation(calculation)
        settings.changed.connect(self._follow_units)

    def field(self, name: str) -> Field:
        return self._rows[name].field

    def set_calculation(self, calculation: Calculation) -> None:
        is_new_alloy = calculation.material != self.calculation.material
        self._lost = self.calculator.overwritten(self.calculation, calculation) if is_new_alloy else {}
        self.calculation, self.is_typing, self._unfolded = calculation, False, set()
        # Among numbers in the current units, one in another unit was typed so on purpose.
        self._show_entries(as_typed=any(map(self._is_in_current_units, self.calculator.inputs)))

    def enter(self, name: str, entry: Entry) -> None:
        """Changes an entry as if it had been typed."""
        self.field(name).show_entry(entry)
        self._entered(name, entry, is_typed=False)

    def show_problems(self, error: InputError | None) -> None:
        if error is None and not self._problems:
            return
        self._problems = {}
        applicable = {declared.name for declared in self.calculator.applicable(self.calculation)}
        for problem in error.problems if error else ():
            fields = [name for name in problem.fields if name in applicable]
            self._problems |= dict.fromkeys(fields, "")
            if fields and not (problem.is_missing and self._is_plainly_empty(fields[0])):
                self._problems[fields[0]] = f"⚠ {problem.reason[:1].upper()}{problem.reason[1:]}"
        self._show_rows()
        if self._problems and not self.is_typing:  # a half-typed number must not move the form
            self.show_input(next(iter(self._problems)))

    def _is_plainly_empty(self, name: str) -> bool:
        """Then the outline says enough, and the form keeps its length. An alloy's lack of a value needs words."""
        declared, material = self._rows[name].declared, self.calculation.material
        return not (material and isinstance(declared, Number) and material.how_to_get(declared.material))

    def show_input(self, name: str) -> None:
        row = self._rows[name]
        bring_into_view(row.field, row.field if row.note.isHidden() else row.note)

    def eventFilter(self, a0: QObject | None, a1: QEvent | None) -> bool:
        if a0 and a1 and a1.type() == QEvent.Type.FocusIn:
            self.focused.emit(a0.objectName())
        return False

    def resizeEvent(self, a0: QResizeEvent | None) -> None:
        self._arrange()

    def _add_row(self, declared: Input) -> None:
        if not self.sections or (declared.section and declared.section != self.sections[-1].title):
            self.sections.append(Section(declared.section, self))
            self.sections[-1].more.toggled.connect(self._show_rows)
        section = self.sections[-1]
        if self.calculator.material_inputs[:1] == [declared]:
            section.add(self._material_label, self.material_box)
        row = self._rows[declared.name] = Row(declared)
        row.field.edited.connect(partial(self._entered, declared.name))
        row.field.editor.installEventFilter(self)
        section.add(row.label, row.field, row.note)
        section.names.append(declared.name)

    def _arrange(self) -> None:
        """In two columns of about equal length, where there is room for them."""
        split = len(self.sections)
        if self.width() >= 2 * self.column_width - 20 and split > 1:
            lengths = [0 if section.isHidden() else section.sizeHint().height() for section in self.sections]
            best = min(range(1, split), key=lambda count: abs(2 * sum(lengths[:count]) - sum(lengths)))
            split = (
                self._split if 0 < self._split < split else best
            )  # fields stay where they are while they are typed in
        if split != self._split:
            self._split = split
            for column, sections in zip(self._columns, (self.sections[:split], self.sections[split:]), strict=True):
                while column.takeAt(0):
                    pass
                for section in sections:
                    column.addWidget(section)
                if sections:
                    column.addStretch()
            if isinstance(layout := self.layout(), QHBoxLayout):
                layout.setStretch(1, split < len(self.sections))

    def _pick_material(self, material: Material | None) -> None:
        before = self.calculation
        self.calculation = self.calculator.with_material(before, material)
        self._lost = self.calculator.overwritten(before, self.calculation)
        for name, row in self._rows.items():
            if (entry := self.calculation.entries.get(name, "")) != before.entries.get(name, ""):
                row.field.show_entry(entry)
        self.material_box.show_material(material)
        self._show_rows()
        self.edited.emit()

    def _entered(self, name: str, entry: Entry, is_typed: bool = True) -> None:
        self.is_typing = is_typed and isinstance(self.field(name), LineField)
        self._lost.pop(name, None)
        if isinstance(entry, Attachment):
            self._clear_for(name, entry)
        material = self.calculation.material
        self.calculation = self.calculation.with_entry(name, entry)
        if self.calculation.material is not material:
            self.material_box.show_material(self.calculation.material)
        self._show_rows()
        self.edited.emit()

    def _clear_for(self, name: str, file: Attachment) -> None:
        outdated = outdated_inputs(self.calculator, self.calculation, name, file)
        for other in outdated:
            self.calculation = self.calculation.with_entry(other, "")
            self.field(other).show_entry("")
        if outdated:
            self._lost[name] = f"Cleared for this file: {', '.join(self._rows[n].declared.label for n in outdated)}"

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
        if self.calculator.material_inputs:
            self.material_box.show_material(self.calculation.material)
        self._show_rows()

    def _show_rows(self) -> None:
        applicable = {declared.name for declared in self.calculator.applicable(self.calculation)}
        choices = self.calculator.choices(self.calculation)
        for section in self.sections:
            folded = []
            for name in section.names:
                row = self._rows[name]
                is_shown = name in applicable
                if is_shown and self._is_folded(row.declared):
                    folded.append(row.declared.label)
                    is_shown = section.more.isChecked()
                if is_shown:
                    row.field.follow(self.calculator, self.calculation, choices)
                row.show(self._look(row.declared) if is_shown else Look(False))
            section.offer(folded)
            section.setVisible(not applicable.isdisjoint(section.names))
        if self.calculator.material_inputs:
            for widget in (self._material_label, self.material_box):
                widget.setVisible(any(declared.name in applicable for declared in self.calculator.material_inputs))
        self._arrange()
        self.rows_shown.emit()

    def _is_folded(self, declared: Input) -> bool:
        if declared.folded and (declared.name in self._problems or self._has_say(declared)):
            self._unfolded.add(declared.name)
        return declared.folded and declared.name not in self._unfolded

    def _has_say(self, declared: Input) -> bool:
        """Whether its entry changes the case, or was at least just typed or is waiting to be confirmed."""
        kind = origin(declared, self.calculation).kind
        return declared.name in self._lost or kind == "example" or (kind != "default" and not self._is_idle(declared))

    def _is_idle(self, declared: Input) -> bool:
        return is_nil(declared, self.calculation) and not self.field(declared.name).editor.hasFocus()

    def _look(self, declared: Input) -> Look:
        found, problem = origin(declared, self.calculation), self._problems.get(declared.name)
        lost = self._lost.get(declared.name, "")
        if problem is not None:
            return Look(True, " ".join(filter(None, (problem, lost))), "bad", "bad")
        mark: Mark = "example" if found.kind == "example" or found.is_stale else ""
        if lost:
            return Look(True, lost, "caution", mark)
        if found.kind == "library":  # in one line, or an alloy would push its own toughness out of sight
            return Look(True, shorten(found.text, _NOTE_CHARACTERS, placeholder=" …"), "plain", mark, found.text)
        is_plain = found.kind in ("typed", "default") or (found.kind in ("example", "confirmed") and not found.source)
        return Look(True, "" if is_plain else found.text, "plain", mark)
