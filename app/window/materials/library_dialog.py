"""The searchable library of materials."""

from dataclasses import replace
from html import escape

from PyQt6.QtCore import QEvent, QObject, Qt
from PyQt6.QtGui import QKeyEvent
from PyQt6.QtWidgets import (
    QApplication,
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QTextBrowser,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
)

from calculators.catalogue import find_calculator
from calculators.common_inputs import LEAST_TOUGHNESS
from calculators.material_entry import material_properties, materials_from_table, property_label
from calculators.materials import (
    all_materials,
    name_key,
    own_materials,
    search_materials,
    shipped_materials,
)
from calculators.sheet import Attachment, Calculation, InputError, Material
from calculators.sheet.units import UnitSystem

from ...own_materials import change_own_materials
from .. import dialogs
from ..desk import Desk
from ..dialogs.parts import button
from ..dialogs.questions import ask
from ..fields import TABLE_KINDS
from ..theme import inks, plain_label
from .editor import MaterialEditor

_CAUTION = "No value in the library is a design allowable. For a verdict, use your own material's least values."
_COLUMNS = ("toughness", "yield_strength")


def show_materials(window: Desk) -> None:
    before = all_materials()
    LibraryDialog(window).exec()
    if all_materials() != before:
        for page in window.tabs.pages():
            page.set_state(page.state())  # which lists the materials again


class LibraryDialog(QDialog):
    def __init__(self, window: Desk) -> None:
        super().__init__(window)
        self.setWindowTitle("Materials")
        self.resize(min(1060, window.width() - 40), min(700, window.height() - 40))
        self._units = window.settings.units
        self._page = window.tabs.current_page()
        self._calculation = window.tabs.tab_of(self._page).calculation if self._page else None
        self._materials: tuple[Material, ...] = ()
        self.search = QLineEdit()
        self.search.setPlaceholderText("Search by name, condition or source")
        self.search.textChanged.connect(self._list)
        QObject.installEventFilter(self.search, self)
        self.tree = QTreeWidget()
        self.tree.setRootIsDecorated(False)
        self.tree.setHeaderLabels(["Material", "From", *map(property_label, _COLUMNS), "Condition"])
        self.tree.currentItemChanged.connect(self._show_chosen)
        self.tree.itemDoubleClicked.connect(lambda: self.use_button.click())
        self.details = QTextBrowser()
        self.details.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.note = plain_label(muted=True)
        self.new_button = button("&New…", lambda: self._edit(None))
        self.edit_button = button("&Edit…", lambda: self._edit(self.chosen()))
        self.delete_button = button("&Delete", self._delete)
        self.import_button = button("&Import a table…", self._import)
        self.use_button = button("&Use in this tab", self._use)
        self.use_button.setDefault(True)
        self._lay_out()
        used = self._calculation.material if self._calculation else None
        self._reload(used.name if used else "")
        for column in range(len(_COLUMNS) + 2):
            self.tree.setColumnWidth(column, min(self.tree.sizeHintForColumn(column) + 24, 260))

    def chosen(self) -> Material | None:
        item = self.tree.currentItem()
        return self._materials[item.data(0, Qt.ItemDataRole.UserRole)] if item else None

    def eventFilter(self, a0: QObject | None, a1: QEvent | None) -> bool:
        is_arrow = isinstance(a1, QKeyEvent) and a1.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down)
        return is_arrow and QApplication.sendEvent(self.tree, a1)

    def _lay_out(self) -> None:
        buttons = QHBoxLayout()
        for each in (self.new_button, self.edit_button, self.delete_button, self.import_button):
            buttons.addWidget(each)
        buttons.addStretch()
        buttons.addWidget(self.use_button)
        buttons.addWidget(button("Close", self.reject))
        layout = QVBoxLayout(self)
        for widget, stretch in ((self.search, 0), (self.tree, 5), (self.details, 4), (self.note, 0)):
            layout.addWidget(widget, stretch)
        layout.addLayout(buttons)

    def _reload(self, name: str) -> None:
        self.note.setText(_CAUTION)
        try:
            own_materials()
        except InputError as error:
            self.note.setText(f"⚠ The program {error.reason}. It is left as it is.\n{_CAUTION}")
        self.tree.clear()
        self.search.clear()
        self._list()
        for item in self.tree.findItems(name, Qt.MatchFlag.MatchExactly):
            self.tree.setCurrentItem(item)

    def _list(self) -> None:
        self.tree.clear()
        self._materials = tuple(search_materials(self.search.text()))
        shipped = set(map(id, shipped_materials()))
        for index, material in enumerate(self._materials):
            origin = "Library" if id(material) in shipped else "Your own"
            values = [_brief(material, key, self._units) for key in _COLUMNS]
            item = QTreeWidgetItem(self.tree, [material.name, origin, *values, material.condition])
            item.setData(0, Qt.ItemDataRole.UserRole, index)
        self.tree.setCurrentItem(self.tree.topLevelItem(0))
        self._show_chosen()

    def _show_chosen(self) -> None:
        material = self.chosen()
        is_own = material is not None and material not in shipped_materials()
        self.details.setHtml(_details(material, self._units) if material else "No material matches.")
        self.edit_button.setText("&Edit…" if is_own else "Copy and &edit…")
        self.edit_button.setEnabled(material is not None)
        self.delete_button.setEnabled(is_own)
        inputs = find_calculator(self._calculation.calculator).material_inputs if self._calculation else []
        self.use_button.setEnabled(any(material and material.first_of(declared.material) for declared in inputs))

    def _use(self) -> None:
        if self._page and self._calculation and (material := self.chosen()):
            filled = find_calculator(self._calculation.calculator).with_material(self._calculation, material)
            state = self._page.state()
            self._page.set_state(filled if isinstance(state, Calculation) else replace(state, calculation=filled))
            self._page.edited.emit()
            self.accept()

    def _edit(self, material: Material | None) -> None:
        replaces = material.name if material else ""
        if material and material in shipped_materials():
            material, replaces = replace(material, name=f"{material.name} (own)"), ""
        editor = MaterialEditor(self, self._units, material, replaces)
        if editor.exec():
            self._reload(" ".join(editor.name.text().split()))

    def _delete(self) -> None:
        if material := self.chosen():
            question = f'Delete "{material.name}" from your library? Projects that use it keep their own copy.'
            if ask(self, question, "Delete", "Cancel", is_risky=True) == "Delete":
                self._change([], material.name)

    def _import(self) -> None:
        if not (path := dialogs.ask_open_path(self, "Materials, one to a row", TABLE_KINDS)):
            return
        try:
            materials, notes = materials_from_table(Attachment.read(path))
            known = {name_key(material.name) for material in own_materials()}
        except ValueError as error:
            dialogs.tell(self, f"Nothing was imported: {error.reason if isinstance(error, InputError) else error}.")
            return
        if replaced := [material.name for material in materials if name_key(material.name) in known]:
            notes.append(f"{len(replaced)} will replace yours of the same name: {'; '.join(replaced[:10])}.")
        read = "\n".join(
            f"{material.name}: " + "; ".join(f"{property_label(k)} {p.text}" for k, p in material.properties.items())
            for material in materials
        )
        question = f"Add {len(materials)} material{'s' * (len(materials) != 1)} from {path.name} to your library?"
        if ask(self, "\n\n".join([question, *notes]), "Add", "Cancel", details=read) == "Add":
            self._change(materials)

    def _change(self, add: list[Material], remove: str = "") -> None:
        try:
            change_own_materials(add, remove)
        except (OSError, InputError) as error:
            dialogs.tell(self, str(error))
        self._reload(add[0].name if add else "")


def _converted(key: str, text: str, units: UnitSystem) -> str:
    try:
        dimension = material_properties()[key].dimension
        return text if text.endswith(dimension.unit(units)) else dimension.show(dimension.parse(text), units)
    except (KeyError, ValueError):
        return text


def _brief(material: Material, key: str, units: UnitSystem) -> str:
    value = material.first_of((key, f"least_{key}"))
    return f"{_converted(key, value.text, units)}, {value.basis}" if value else "–"


def _details(material: Material, units: UnitSystem) -> str:
    rows = []
    for key, value in material.properties.items():
        shown = _converted(key, value.text, units)
        cells = (property_label(key), shown + f" ({value.text})" * (shown != value.text), value.basis, value.source)
        rows.append("".join(f"<td>{escape(cell)}</td>" for cell in cells))
    advice = material.how_to_get(LEAST_TOUGHNESS.material)
    header = "".join(f'<th align="left">{title}</th>' for title in ("Property", "Value", "Basis", "Source"))
    return (
        f"<p><b>{escape(material.name)}</b> &nbsp; {escape(material.condition)}</p>"
        f'<table width="100%" cellpadding="3" cellspacing="0"><tr bgcolor="{inks()["body"]}">{header}</tr>'
        f"{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"
        + (f"<p><b>{LEAST_TOUGHNESS.label}.</b> {escape(advice)}</p>" if advice else "")
    )
