"""One editor for each kind of input. Each keeps what was typed, whatever it is."""

from PyQt6.QtCore import QEvent, QObject, Qt
from PyQt6.QtGui import QGuiApplication, QResizeEvent, QWheelEvent
from PyQt6.QtWidgets import QComboBox, QFrame, QHBoxLayout, QLineEdit, QMenu, QPushButton, QSizePolicy, QWidget

from calculators.sheet import Attachment, Choice, Input, InputError, Number, Numbers, Table, Text
from calculators.sheet.inputs import Entry, Measured
from calculators.sheet.numbers import format_number, split_number
from calculators.sheet.units import UnitSystem

from . import dialogs
from .signals import Signal
from .theme import plain_label, set_tip, tone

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

    def outline(self, is_bad: bool) -> None:
        if is_bad:
            self._ring.setStyleSheet(f"border: 2px solid {tone('bad')[0]}; border-radius: 3px")
            self._ring.raise_()
        self._ring.setVisible(is_bad)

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

    def outline(self, is_bad: bool) -> None:
        super().outline(is_bad)
        self.line.setPlaceholderText("" if is_bad and self._when_empty == "optional" else self._when_empty)

    def show_entry(self, entry: Entry, as_typed: bool = False) -> None:
        default = self.declared.entry(self.declared.default, "si")
        self._when_empty = self._text_for(str(default), False) or ("optional" if self.declared.optional else "")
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
        return entry if as_typed else format_number(dimension.from_si(dimension.parse(entry), self.units), 6)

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
    def __init__(self, declared: Choice) -> None:
        self.box = ComboBox()
        super().__init__(declared, self.box)
        if declared.optional:
            self.box.addItem("–", "")
        for name, label in declared.options.items():
            self.box.addItem(label, name)
        self.box.setPlaceholderText("Choose…")
        self.box.activated.connect(lambda: self.edited.emit(self.box.currentData()))

    def show_entry(self, entry: Entry, as_typed: bool = False) -> None:
        try:
            option = self.declared.parse(entry or self.declared.default, self.units)
        except ValueError:
            option = ""
        self.box.setCurrentIndex(self.box.findData(option))


class ColumnField(Field):
    """Offers the headers of a table, or a workbook's sheets, and takes any other text too."""

    def __init__(self, declared: Text) -> None:
        self.box = _HeaderBox(lists_sheets=not declared.column_of)
        super().__init__(declared, self.box)
        self.box.textActivated.connect(self.edited.emit)
        if line := self.box.lineEdit():
            is_found = "column" in declared.label.lower() or not declared.column_of
            line.setPlaceholderText("" if not declared.optional else "automatic" if is_found else "none")
            line.textEdited.connect(self.edited.emit)

    def show_entry(self, entry: Entry, as_typed: bool = False) -> None:
        self.box.setEditText(str(entry))
        if line := self.box.lineEdit():
            line.setCursorPosition(0)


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
