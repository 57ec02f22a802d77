"""The table of verdicts. Only the rows in view are ever turned into text."""

from functools import partial
from html import escape
from typing import Any

import numpy as np
from PyQt6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PyQt6.QtGui import QColor, QContextMenuEvent, QResizeEvent
from PyQt6.QtWidgets import QAbstractItemView, QHeaderView, QMenu, QTableView

from calculators.batch.results import ListResults
from calculators.batch.shown import ShownColumn, cell_columns, fitting_a_screen, shown_columns
from calculators.tables import DataTable
from calculators.tables.grid import Indices

from ..signals import Signal
from ..theme import tone

_TONES = ("bad", "caution", "caution", "good", "plain")  # of each outcome
_TOP = QModelIndex()
_WIDEST_COLUMN = 190
_ROOMY_REMARKS = 400
_MOST_WRAPPED_ROWS = 300
_Role = Qt.ItemDataRole


class VerdictModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.results: ListResults | None = None
        self.columns: list[ShownColumn] = []
        self.order: Indices = np.arange(0)  # the list's row in each place
        self.is_stale = False

    def show_results(self, results: ListResults, digits: int) -> None:
        self.beginResetModel()
        self.results, self.order = results, results.worst_first
        self.columns = fitting_a_screen(shown_columns(results, digits))
        self.endResetModel()

    def show_cells(self, table: DataTable | None) -> None:
        self.beginResetModel()
        self.results, self.columns = None, cell_columns(table) if table else []
        self.order = np.arange(len(table) if table else 0)
        self.endResetModel()

    def rowCount(self, parent: QModelIndex = _TOP) -> int:
        return 0 if parent.isValid() else len(self.order)

    def columnCount(self, parent: QModelIndex = _TOP) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: QModelIndex, role: int = _Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        column, row = self.columns[index.column()], self.order.item(index.row())
        if role == _Role.DisplayRole:
            return "–" if self.is_stale and column.kind == "verdict" else column.text(row)
        if role == _Role.TextAlignmentRole and column.is_number:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if self.results is None:
            return None
        if role == _Role.ToolTipRole and (remark := self.results.remark(row)):
            return f"<p>{escape(remark)}</p>"
        if role in (_Role.ForegroundRole, _Role.BackgroundRole) and column.kind == "verdict" and not self.is_stale:
            return QColor(tone(_TONES[self.results.outcomes[row]])[role == _Role.BackgroundRole])
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        if role == _Role.TextAlignmentRole and self.columns[section].kind == "remarks":
            return Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        return _in_two_lines(self.columns[section].title) if role == _Role.DisplayRole else None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        if 0 <= column < len(self.columns):
            self.beginResetModel()
            self.order = self.columns[column].order()[:: 1 if order == Qt.SortOrder.AscendingOrder else -1]
            self.endResetModel()


class VerdictTable(QTableView):
    row_chosen = Signal()
    row_opened = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.verdicts = VerdictModel()
        self._header = QHeaderView(Qt.Orientation.Horizontal)
        self._header.setSectionsClickable(True)
        self._header.setResizeContentsPrecision(40)
        self._header.setHighlightSections(False)
        self.setHorizontalHeader(self._header)
        self.setModel(self.verdicts)
        self.setAccessibleName("Verdicts")
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setSortingEnabled(True)
        if (rows := self.verticalHeader()) is not None:
            rows.hide()
            rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.activated.connect(self.row_opened)
        self._header.sortIndicatorChanged.connect(self.row_chosen)
        self._header.sortIndicatorChanged.connect(self._fit_remarks)

    def show_results(self, results: ListResults, digits: int) -> None:
        """The sorting and the chosen row are kept while the table and its columns are the same."""
        before, row = self.verdicts.results, self.chosen_row()
        titles = [column.title for column in self.verdicts.columns]
        self.verdicts.show_results(results, digits)
        columns = self.verdicts.columns
        if titles == [column.title for column in columns]:
            self.verdicts.sort(self._header.sortIndicatorSection(), self._header.sortIndicatorOrder())
        else:
            self.sortByColumn([column.kind for column in columns].index("verdict"), Qt.SortOrder.AscendingOrder)
        self.set_stale(False)
        self._fit_columns()
        if row is not None and before and before.cases.plan.table is results.cases.plan.table:
            self.selectRow(int(np.flatnonzero(self.verdicts.order == row)[0]))

    def show_cells(self, table: DataTable | None) -> None:
        self.verdicts.show_cells(table)
        self.sortByColumn(0, Qt.SortOrder.AscendingOrder)
        self.set_stale(False)
        self._fit_columns()

    def set_stale(self, is_stale: bool) -> None:
        """Old numbers stay, greyed out; old verdicts do not."""
        self.verdicts.is_stale = is_stale
        self.setEnabled(not is_stale or self.verdicts.results is None)

    def chosen_row(self) -> int | None:
        index = self.currentIndex()
        return self.verdicts.order.item(index.row()) if index.isValid() else None

    def contextMenuEvent(self, a0: QContextMenuEvent | None) -> None:
        """Sorting for the keyboard, which cannot reach the header."""
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for place, column in enumerate(self.verdicts.columns):
            menu.addAction(f"Sort by {column.title}".replace("&", "&&"), partial(self._sort_or_reverse, place))
        if a0:
            menu.popup(a0.globalPos())

    def _fit_columns(self) -> None:
        if (rows := self.verticalHeader()) is not None:
            rows.setDefaultSectionSize(self.fontMetrics().height() + 7)  # also of those that a remark had made higher
        for place, column in enumerate(self.verdicts.columns):
            title = self.fontMetrics().size(0, _in_two_lines(column.title)).width()
            self.setColumnWidth(place, min(max(self.sizeHintForColumn(place) + 6, title + 16), _WIDEST_COLUMN))
        self._fit_remarks()

    def _fit_remarks(self) -> None:
        """They take all that is in view after the columns before them, and wrap unless the list is long."""
        kinds, view = [column.kind for column in self.verdicts.columns], self.viewport()
        if "remarks" not in kinds or view is None or (results := self.verdicts.results) is None:
            return
        place = kinds.index("remarks")
        before, after = (sum(map(self.columnWidth, some)) for some in (range(place), range(place + 1, len(kinds))))
        room = view.width() - before
        width = max(room - after if room - after >= _ROOMY_REMARKS else room, _WIDEST_COLUMN)
        self.setColumnWidth(place, width)
        metrics, flags = self.fontMetrics(), Qt.TextFlag.TextWordWrap
        for line, row in enumerate(self.verdicts.order.tolist() if len(results) <= _MOST_WRAPPED_ROWS else ()):
            needed = metrics.boundingRect(0, 0, width - 10, 0, flags, results.remark(row)).height()
            self.setRowHeight(line, max(needed, metrics.height()) + 7)

    def resizeEvent(self, e: QResizeEvent | None) -> None:
        super().resizeEvent(e)
        self._fit_remarks()

    def _sort_or_reverse(self, place: int) -> None:
        rising, falling = Qt.SortOrder.AscendingOrder, Qt.SortOrder.DescendingOrder
        is_rising = (self._header.sortIndicatorSection(), self._header.sortIndicatorOrder()) == (place, rising)
        self.sortByColumn(place, falling if is_rising else rising)

    def currentChanged(self, current: QModelIndex, previous: QModelIndex) -> None:
        super().currentChanged(current, previous)
        self.row_chosen.emit()


def _in_two_lines(title: str) -> str:
    spaces = [place for place, letter in enumerate(title) if letter == " "]
    if not spaces:
        return title
    middle = min(spaces, key=lambda place: abs(2 * place - len(title)))
    return f"{title[:middle]}\n{title[middle + 1 :]}"
