"""The choice of an alloy, searched as it is typed."""

from collections.abc import Sequence

from PyQt6.QtCore import QStringListModel, QTimer
from PyQt6.QtGui import QFocusEvent
from PyQt6.QtWidgets import QComboBox, QCompleter

from calculators.materials import all_materials, search_materials
from calculators.sheet import Material, Number

from ..fields import ComboBox
from ..signals import Signal
from ..theme import set_tip

_NONE = "Own values"
_NO_MATCH = "Not in the library: type its values below"


class AlloyBox(ComboBox):
    chosen = Signal(object)  # a Material, or None for the user's own values

    def __init__(self, inputs: Sequence[Number]) -> None:
        super().__init__()
        self._inputs = inputs
        self._materials: list[Material | None] = []
        self._current: Material | None = None
        self.setAccessibleName("Alloy")
        self.setEditable(True)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setCompleter(None)
        self.found = QStringListModel()
        self.finder = QCompleter(self.found, self)
        self.finder.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.finder.setMaxVisibleItems(14)
        self.finder.setWidget(self)
        self.finder.activated.connect(self._choose_name)
        self.activated.connect(lambda index: self._choose(self._materials[index]))
        if line := self.lineEdit():
            line.setPlaceholderText("Type to search")
            line.textEdited.connect(self._search)
            line.returnPressed.connect(self._choose_only_match)

    def show_material(self, current: Material | None) -> None:
        useful = [m for m in all_materials() if any(m.first_of(declared.material) for declared in self._inputs)]
        materials = [None, *([current] if current and current not in useful else []), *useful]
        if materials != self._materials:
            self._materials = materials
            self.clear()
            self.addItems(material.name if material else _NONE for material in materials)
        self._current = current
        self._show_current()
        condition = f"{current.condition}. " if current else ""
        set_tip(self, f"{condition}Type to search. Values from the literature are not design allowables.")

    def focusInEvent(self, e: QFocusEvent | None) -> None:
        super().focusInEvent(e)
        if (line := self.lineEdit()) and not line.isModified():
            QTimer.singleShot(0, self._select_name)

    def focusOutEvent(self, e: QFocusEvent | None) -> None:
        """A name that was typed but not chosen must not stand over another alloy's values."""
        super().focusOutEvent(e)
        if not ((popup := self.finder.popup()) and popup.isVisible()):
            self._show_current()

    def _select_name(self) -> None:
        if (line := self.lineEdit()) and not line.isModified():
            line.selectAll()

    def _show_current(self) -> None:
        self.setCurrentIndex(self._materials.index(self._current))
        if line := self.lineEdit():
            line.setText(self._current.name if self._current else _NONE)
            line.setCursorPosition(0)

    def _search(self, text: str) -> None:
        self.found.setStringList([m.name for m in search_materials(text) if m in self._materials] or [_NO_MATCH])
        self.finder.complete()
        if (popup := self.finder.popup()) and (listed := self.finder.completionModel()):
            popup.setMinimumWidth(min(popup.sizeHintForColumn(0) + 30, 700))
            if self.found.rowCount() == 1:
                popup.setCurrentIndex(listed.index(0, 0))

    def _choose_only_match(self) -> None:
        if (line := self.lineEdit()) and line.isModified() and self.found.rowCount() == 1:
            self._choose_name(self.found.stringList()[0])

    def _choose_name(self, name: str) -> None:
        if name == _NO_MATCH:
            self._show_current()
            return
        self._choose(next(material for material in self._materials if material and material.name == name))

    def _choose(self, material: Material | None) -> None:
        self._current = material
        self._show_current()
        self.chosen.emit(material)
