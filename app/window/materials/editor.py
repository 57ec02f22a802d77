"""A user's own material, typed in."""

from PyQt6.QtWidgets import QDialog, QGridLayout, QLineEdit, QWidget

from calculators.material_entry import BASES, in_words, material_properties, own_material, property_label
from calculators.materials import name_key, own_materials, shipped_materials
from calculators.sheet import InputError, Material, Property
from calculators.sheet.numbers import quoted
from calculators.sheet.units import UnitSystem

from ...own_materials import change_own_materials
from ..dialogs.parts import ok_and_cancel
from ..fields import ComboBox
from ..theme import plain_label, set_tip, tone


class MaterialEditor(QDialog):
    """Saves on OK. It stays open, with all that was typed, until that has worked."""

    def __init__(self, parent: QWidget, units: UnitSystem, start: Material | None = None, replaces: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle("Your own material")
        self.setMinimumWidth(760)
        self._units, self._replaces = units, replaces
        start = start or Material("", "", {})
        self.name, self.condition = QLineEdit(start.name), QLineEdit(start.condition)
        self.condition.setPlaceholderText("Product form, heat treatment, direction, temperature")
        self.values: dict[str, QLineEdit] = {}
        self.bases: dict[str, ComboBox] = {}
        self.sources: dict[str, QLineEdit] = {}
        self.problem = plain_label()
        self.problem.setStyleSheet(f"color: {tone('bad')[0]}")
        self._grid = grid = QGridLayout(self)
        for row, (label, line) in enumerate((("Name", self.name), ("Condition", self.condition))):
            line.setAccessibleName(label)
            grid.addWidget(plain_label(label), row, 0)
            grid.addWidget(line, row, 1, 1, 4)
        for column, title in ((1, "Value"), (3, "Basis"), (4, "Source")):
            grid.addWidget(plain_label(title, bold=True), 2, column)
        for key in {**material_properties(), **start.properties}:
            self._add_row(key, start.properties.get(key, Property("", "least" * (key == "least_toughness"), "")))
        for column, stretch in ((1, 2), (3, 2), (4, 4)):
            grid.setColumnStretch(column, stretch)
        grid.addWidget(self.problem, grid.rowCount(), 0, 1, 5)
        grid.addWidget(ok_and_cancel(self), grid.rowCount(), 0, 1, 5)

    def accept(self) -> None:
        values = {
            key: Property(line.text(), self.bases[key].currentText(), self.sources[key].text())
            for key, line in self.values.items()
        }
        try:
            material = own_material(self.name.text(), self.condition.text(), values, self._units)
            others = {name_key(other.name) for other in own_materials()} - {name_key(self._replaces)}
            if name_key(material.name) in others:
                raise InputError("name", f"you already have {quoted(material.name)}; choose another name")
            change_own_materials([material], self._replaces)
        except InputError as error:
            self._refuse(in_words(error))
            self.values.get(next(iter(error.fields), ""), self.name).setFocus()
        except OSError as error:
            self._refuse(str(error))
        else:
            super().accept()

    def _refuse(self, reason: str) -> None:
        self.problem.setText(f"⚠ {reason[:1].upper()}{reason[1:]}")

    def _add_row(self, key: str, given: Property) -> None:
        value, basis, source = QLineEdit(given.text), ComboBox(), QLineEdit(given.source)
        basis.setEditable(True)
        basis.addItems(BASES)
        basis.setEditText(given.basis)
        source.setCursorPosition(0)
        if _is_from_literature(given):
            value.textEdited.connect(lambda text: _follow_value(given, text, basis, source))
        label, unit = plain_label(property_label(key)), plain_label(muted=True)
        if declared := material_properties().get(key):
            set_tip(value, declared.help)
            bare = declared.dimension.unit(self._units)
            value.textChanged.connect(lambda text: unit.setText(bare if text.strip()[-1:] in "0123456789.," else ""))
            unit.setText("" if given.text else bare)
        row = self._grid.rowCount()
        for column, widget in enumerate((label, value, unit, basis, source)):
            self._grid.addWidget(widget, row, column)
        for widget, role in ((value, "value"), (basis, "basis"), (source, "source")):
            widget.setAccessibleName(f"{label.text()}, {role}")
        label.setWordWrap(False)
        self.values[key], self.bases[key], self.sources[key] = value, basis, source


def _is_from_literature(value: Property) -> bool:
    return any(value in material.properties.values() for material in shipped_materials())


def _follow_value(cited: Property, text: str, basis: ComboBox, source: QLineEdit) -> None:
    """A sheet must not cite a paper for a value that is not in it."""
    if source.text() in ("", cited.source):
        source.setText(cited.source if text == cited.text else "")
        if basis.currentText() in ("", cited.basis):
            basis.setEditText(cited.basis if text == cited.text else "")
