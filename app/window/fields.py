"""One editor for each kind of input. Each keeps what was typed, whatever it is."""

from collections.abc import Mapping
from typing import Literal

from PyQt6.QtCore import QEvent, QObject, QSize, Qt
from PyQt6.QtGui import QGuiApplication, QResizeEvent, QWheelEvent
from PyQt6.QtWidgets import (
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLineEdit,
    QMenu,
    QPushButton,
    QSizePolicy,
    QStyledItemDelegate,
    QWidget,
)

from calculators.sheet import (
    Attachment,
    Calculation,
    Calculator,
    Choice,
    Input,
    InputError,
    Number,
    Numbers,
    Table,
    Text,
)
from calculators.sheet.inputs import Entry, Measured
from calculators.sheet.numbers import DIGITS, format_number, split_number
from calculators.sheet.units import UnitSystem

from . import dialogs
from .signals import Signal
from .theme import plain_label, set_tip, tone
from .views import option_pictures

Mark = Literal["bad", "example", ""]
TABLE_KINDS = "Tables (*.csv *.tsv *.txt *.dat *.xlsx *.xlsm *.xls *.ods);;All files (*)"


class ComboBox(QComboBox):
    """Does not change when the form is scrolled past it, and does not widen the form."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self.setMaxVisibleItems(20)

    def wheelEvent(self, e: QWheelEvent | None) -> None:
        if e:
            e.ignore()

    def showPopup(self) -> None:
        if view := self.view():
            view.setMinimumWidth(min(view.sizeHintForColumn(0) + 30, 700))
        super().showPopup()


class Field(QWidget):
    edited = Signal(object)  # the new entry

    def __init__(self, declared: Input, editor: QWidget) -> None:
        super().__init__()
        self.declared, self.editor = declared, editor
        self.units: UnitSystem = "si"
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.addWidget(editor, 1)
        QWidget.setFocusProxy(self, editor)
        editor.setObjectName(declared.name)
        editor.setAccessibleName(declared.label)
        editor.setAccessibleDescription(declared.help)
        set_tip(editor, declared.help)
        # Laid over the editor, as a border in its own style sheet would spoil a list's arrow.
        self._ring = QFrame(editor)
        self._ring.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._ring.hide()
        editor.installEventFilter(self)

    def show_entry(self, entry: Entry, as_typed: bool = False) -> None:
        raise NotImplementedError

    def follow(self, calculator: Calculator, calculation: Calculation, choices: Mapping[str, str]) -> None:
        """Lets what it offers depend on the other entries."""

    def mark(self, mark: Mark) -> None:
        if mark:
            styles = {"bad": f"border: 2px solid {tone('bad')[0]}", "example": "background: rgba(240, 180, 30, 56)"}
            self._ring.setStyleSheet(f"{styles[mark]}; border-radius: 3px")
            self._ring.raise_()
        self._ring.setVisible(bool(mark))

    def eventFilter(self, a0: QObject | None, a1: QEvent | None) -> bool:
        if isinstance(a1, QResizeEvent):
            self._ring.resize(a1.size())
        return False


class LineField(Field):
    def __init__(self, declared: Input) -> None:
        self.line = QLineEdit()
        super().__init__(declared, self.line)
        self.unit = plain_label(muted=True)
        self.unit.setWordWrap(False)
        self.unit.setMinimumWidth(self.fontMetrics().horizontalAdvance("MPa√m "))
        self._row.addWidget(self.unit)
        self.line.textEdited.connect(self._typed)
        self._when_empty = ""

    def mark(self, mark: Mark) -> None:
        super().mark(mark)
        self.line.setPlaceholderText(
            "" if mark == "bad" and not (self.declared.default or self.declared.hint) else self._when_empty
        )

    def show_entry(self, entry: Entry, as_typed: bool = False) -> None:
        default = self.declared.entry(self.declared.default, "si")
        optional = "none" if self.declared.is_load else "optional"
        self._when_empty = (
            self._text_for(str(default), False) or self.declared.hint or optional * self.declared.optional
        )
        self.line.setPlaceholderText(self._when_empty)
        self.line.setText(self._text_for(str(entry), as_typed))
        self.line.setCursorPosition(0)
        self._show_unit()

    def _text_for(self, entry: str, as_typed: bool) -> str:
        if isinstance(self.declared, Numbers):
            return self._readings_for(self.declared, entry, as_typed)
        if not isinstance(self.declared, Number):
            return entry
        dimension = self.declared.dimension
        try:
            unit = dimension.split(entry, self.units)[1]
        except ValueError:
            return entry
        if unit == dimension.unit(self.units):
            return split_number(entry)[0]
        return entry if as_typed else format_number(dimension.from_si(dimension.parse(entry), self.units), DIGITS)

    def _readings_for(self, declared: Numbers, entry: str, as_typed: bool) -> str:
        ending = f" {declared.dimension.unit(self.units)}"
        try:
            is_kept = as_typed or entry.endswith(ending) or not declared.dimension.si
            text = entry if is_kept else declared.show(declared.parse(entry, self.units), self.units)
        except ValueError:
            return entry
        return text.removesuffix(ending.strip()).strip()

    def _typed(self, text: str) -> None:
        self._show_unit()
        self.edited.emit(self.declared.entry(text, self.units))

    def _show_unit(self) -> None:
        """The unit of a bare number; beside one typed with its own unit, how that was read."""
        if not isinstance(self.declared, Measured):
            return
        dimension, text = self.declared.dimension, self.line.text().strip()
        shown = dimension.unit(self.units) if not text or text[-1] in "0123456789.," else ""
        try:
            if split_number(text)[1]:
                shown = f"= {dimension.show(dimension.parse(text), self.units)}"
        except ValueError:
            pass
        self.unit.setText(shown)


class ChoiceField(Field):
    """Offers what the earlier choices allow, each with its picture if it has one."""

    def __init__(self, declared: Choice) -> None:
        self.box = _PictureBox(declared) if declared.picture else ComboBox()
        super().__init__(declared, self.box)
        self._choice, self._option = declared, ""
        self._offered: list[str] = []
        self._offer(list(declared.options))
        self.box.setPlaceholderText("Choose…")
        self.box.activated.connect(self._choose)

    def show_entry(self, entry: Entry, as_typed: bool = False) -> None:
        try:
            self._option = self.declared.parse(entry or self.declared.default, self.units)
        except ValueError:
            self._option = ""
        self.box.setCurrentIndex(self.box.findData(self._option))

    def follow(self, calculator: Calculator, calculation: Calculation, choices: Mapping[str, str]) -> None:
        self._offer(self._choice.offered(choices) or list(self._choice.options))
        if isinstance(self.box, _PictureBox):
            self.box.draw_for(choices)

    def _offer(self, options: list[str]) -> None:
        if options != self._offered:
            self._offered = options
            self.box.clear()
            if self.declared.optional:
                self.box.addItem("–", "")
            for name in options:
                self.box.addItem(self._choice.options[name], name)
            self.box.setCurrentIndex(self.box.findData(self._option))

    def _choose(self) -> None:
        self._option = self.box.currentData()
        self.edited.emit(self._option)


class _PictureBox(ComboBox):
    def __init__(self, declared: Choice) -> None:
        super().__init__()
        self._declared = declared
        self._choices: Mapping[str, str] = {}
        self.setIconSize(QSize(30, 17))
        self.setItemDelegate(QStyledItemDelegate(self))
        self.setStyleSheet("combobox-popup: 0")  # a list under the box, whose rows can be as tall as the pictures

    def draw_for(self, choices: Mapping[str, str]) -> None:
        if choices != self._choices or self.itemIcon(self.currentIndex()).isNull():
            self._choices = choices
            self._draw(self.currentIndex())

    def showPopup(self) -> None:
        for index in range(self.count()):
            self._draw(index)
        if view := self.view():
            view.setIconSize(option_pictures.SIZE)
        super().showPopup()

    def _draw(self, index: int) -> None:
        if self._declared.picture and (option := self.itemData(index)):
            sketch = self._declared.picture(option, self._choices)
            self.setItemIcon(index, option_pictures.icon_of(sketch, self.devicePixelRatioF()))


class ColumnField(Field):
    """Offers the headers of a table, or a workbook's sheets, and takes any other text too."""

    def __init__(self, declared: Text) -> None:
        self.box = _HeaderBox(lists_sheets=declared.names_sheet)
        super().__init__(declared, self.box)
        self.box.textActivated.connect(self.edited.emit)
        if line := self.box.lineEdit():
            is_found = declared.name.endswith("_column") or declared.names_sheet
            line.setPlaceholderText("" if not declared.optional else "automatic" if is_found else "none")
            line.textEdited.connect(self.edited.emit)

    def show_entry(self, entry: Entry, as_typed: bool = False) -> None:
        self.box.setEditText(str(entry))
        if line := self.box.lineEdit():
            line.setCursorPosition(0)

    def follow(self, calculator: Calculator, calculation: Calculation, choices: Mapping[str, str]) -> None:
        applicable = calculator.applicable(calculation)
        own = self.declared.column_of if isinstance(self.declared, Text) else ""
        tables = [own] if own else [each.name for each in applicable if isinstance(each, Table)]
        sheets = [each.name for each in applicable if isinstance(each, Text) and each.names_sheet]
        self.box.table = next(filter(None, map(calculation.entries.get, tables)), "")
        self.box.worksheet = str(next(filter(None, map(calculation.entries.get, sheets)), ""))


class _HeaderBox(ComboBox):
    def __init__(self, lists_sheets: bool) -> None:
        super().__init__()
        self._lists_sheets = lists_sheets
        self.worksheet = ""
        self.setEditable(True)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.table: Entry = ""

    def showPopup(self) -> None:
        text = self.currentText()
        self.clear()
        self.addItems(["", *self._offered()])
        self.setEditText(text)
        super().showPopup()

    def _offered(self) -> list[str]:
        from calculators.tables import read_tables

        try:
            sheets = read_tables(self.table, "table") if isinstance(self.table, Attachment) else ()
        except InputError:
            return []  # the table's own field says why
        if self._lists_sheets:
            return [sheet.sheet for sheet in sheets if sheet.sheet]
        chosen = [sheet for sheet in sheets if sheet.sheet == self.worksheet] or sheets
        return list(dict.fromkeys(title for sheet in chosen for title in sheet.titles))


class TableField(Field):
    def __init__(self, declared: Table) -> None:
        self.button = QPushButton()
        super().__init__(declared, self.button)
        self.button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        menu = QMenu(self)
        menu.addAction("Open a file…", self._open)
        menu.addAction("Paste from a spreadsheet", self._paste)
        menu.addAction("Remove", lambda: self._use(""))
        self.button.setMenu(menu)

    def show_entry(self, entry: Entry, as_typed: bool = False) -> None:
        name = entry.name if isinstance(entry, Attachment) else "Open or paste…"
        self.button.setText(self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, 170).replace("&", "&&"))

    def _open(self) -> None:
        if path := dialogs.ask_open_path(self, self.declared.label, TABLE_KINDS):
            try:
                self._use(Attachment.read(path))
            except ValueError as error:
                dialogs.tell(self, f"{self.declared.label}: {error}.")

    def _paste(self) -> None:
        clipboard = QGuiApplication.clipboard()
        if clipboard and clipboard.text().strip():
            self._use(Attachment("pasted table", clipboard.text().encode(errors="replace")))
        else:
            dialogs.tell(self, "The clipboard holds no text. Copy the cells in the spreadsheet first.")

    def _use(self, entry: Entry) -> None:
        self.show_entry(entry)
        self.edited.emit(entry)


def field_for(declared: Input) -> Field:
    if isinstance(declared, Choice):
        return ChoiceField(declared)
    if isinstance(declared, Table):
        return TableField(declared)
    if isinstance(declared, Text) and (declared.column_of or declared.names_sheet):
        return ColumnField(declared)
    return LineField(declared)
