"""The searchable list behind the + tab."""

from PyQt6.QtCore import QEvent, QObject, QSize, Qt
from PyQt6.QtGui import QKeyEvent
from PyQt6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from calculators.catalogue import NAMES, find_calculator, group_of

INSPECTION_LIST = "inspection-list"

_NAME = Qt.ItemDataRole.UserRole


class CatalogueDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New tab")
        self.resize(1040, 660)
        self.search = QLineEdit()
        self.search.setPlaceholderText("Search the calculators")
        self.search.textChanged.connect(self._filter)
        QObject.installEventFilter(self.search, self)
        self.tree = QTreeWidget()
        self.tree.setHeaderLabels(["Calculator", "Use it for"])
        self.tree.itemActivated.connect(self.accept)
        self._groups: dict[str, QTreeWidgetItem] = {}
        self._items: list[tuple[QTreeWidgetItem, QTreeWidgetItem]] = []
        for calculator in map(find_calculator, NAMES):
            self._add(group_of(calculator.name), calculator.name, calculator.title, calculator.summary)
        summary = "Verdicts on a whole table of flaws, from a CSV or Excel file or pasted from a spreadsheet."
        self._add("Inspection", INSPECTION_LIST, "Inspection list", summary)
        self.tree.expandAll()
        self.tree.setColumnWidth(0, 230)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Open | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (self.search, self.tree, buttons):
            layout.addWidget(widget)
        self._filter("")

    def chosen(self) -> str | None:
        item = self.tree.currentItem()
        return item.data(0, _NAME) if item and not item.isHidden() else None

    def eventFilter(self, a0: QObject | None, a1: QEvent | None) -> bool:
        if isinstance(a1, QKeyEvent) and a1.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            return QApplication.sendEvent(self.tree, a1)
        return False

    def _add(self, group: str, name: str, title: str, summary: str) -> None:
        if group not in self._groups:
            heading = self._groups[group] = QTreeWidgetItem(self.tree, [group])
            font = heading.font(0)
            font.setBold(True)
            heading.setFont(0, font)
            heading.setFirstColumnSpanned(True)
            heading.setFlags(Qt.ItemFlag.ItemIsEnabled)
        item = QTreeWidgetItem(self._groups[group], [title, summary])
        item.setData(0, _NAME, name)
        item.setToolTip(1, summary)
        item.setSizeHint(0, QSize(0, round(1.3 * self.fontMetrics().height())))
        self._items.append((self._groups[group], item))

    def _filter(self, query: str) -> None:
        words = query.casefold().split()
        for group, item in self._items:
            text = f"{group.text(0)} {item.data(0, _NAME)} {item.text(0)} {item.text(1)}".casefold()
            item.setHidden(not all(word in text for word in words))
        for heading in self._groups.values():
            heading.setHidden(all(item.isHidden() for group, item in self._items if group is heading))
        found = [item for _, item in self._items if not item.isHidden()]
        if found:
            self.tree.setCurrentItem(
                max(found, key=lambda item: sum(word in item.text(0).casefold() for word in words))
            )
