"""The row of tabs: adding, renaming, duplicating and closing them, and the notes of each."""

import itertools
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PyQt6.QtCore import QPoint, Qt
from PyQt6.QtWidgets import QInputDialog, QMenu, QTabWidget, QToolButton

from calculators.catalogue import find_calculator, new_tab_calculation
from calculators.sheet import Calculation

from ..project.model import Tab
from .calculator_page import CalculatorPage
from .page import Page
from .settings import Settings
from .signals import Signal


class Tabs(QTabWidget):
    edited = Signal()  # a tab's state or notes, or which tabs there are
    page_edited = Signal(object)  # the Page, just before `edited`
    step_requested = Signal(object, object, object)  # the Page, and its `step_requested`
    row_requested = Signal(object, object, str)  # the Page, and its `open_requested`
    readiness_changed = Signal()
    new_requested = Signal()
    send_requested = Signal()  # by the tab in front

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._settings = settings
        self._notes: dict[Page, str] = {}
        self._keys: dict[Page, int] = {}  # a tab keeps its key when it is closed and brought back
        self._unused_keys = itertools.count()
        self.setDocumentMode(True)
        self.setMovable(True)
        self.setTabsClosable(True)
        self.tabCloseRequested.connect(self.close_tab)
        self.tabBarDoubleClicked.connect(self.ask_name)
        self.currentChanged.connect(self.readiness_changed)
        self.plus = QToolButton()
        self.plus.setText("+ New tab")
        self.plus.setToolTip("Choose from all the calculators (Ctrl+T)")
        self.plus.clicked.connect(self.new_requested)
        self.setCornerWidget(self.plus)
        if (bar := self.tabBar()) is not None:
            bar.tabMoved.connect(self.edited)
            bar.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            bar.customContextMenuRequested.connect(self._show_menu)

    def pages(self) -> list[Page]:
        return [page for index in range(self.count()) if isinstance(page := self.widget(index), Page)]

    def current_page(self) -> Page | None:
        page = self.currentWidget()
        return page if isinstance(page, Page) else None

    def title_of(self, page: Page) -> str:
        return self.tabText(self.indexOf(page)).replace("&&", "&")

    def notes_of(self, page: Page) -> str:
        return self._notes.get(page, "")

    def set_notes(self, page: Page, notes: str) -> None:
        self._notes[page] = notes
        self.edited.emit()

    def tab_of(self, page: Page) -> Tab:
        return Tab(self.title_of(page), page.state(), self.notes_of(page))

    def keys(self) -> tuple[int, ...]:
        return tuple(self._keys[page] for page in self.pages())

    def replace_all(self, tabs: Sequence[Tab], current: int) -> None:
        self.restore(tabs, [next(self._unused_keys) for _ in tabs], current)

    def restore(self, tabs: Sequence[Tab], keys: Sequence[int], current: int | None) -> None:
        """Makes the row as given, touching only the pages that differ."""
        old = {key: page for page, key in self._keys.items()}
        pages = [
            old.pop(key) if key in old else self.add(tab.state, tab.title) for key, tab in zip(keys, tabs, strict=True)
        ]
        for index, (page, key, tab) in enumerate(zip(pages, keys, tabs, strict=True)):
            self._keys[page], self._notes[page] = key, tab.notes
            if page.state() != tab.state:
                page.set_state(tab.state)
            if (bar := self.tabBar()) is not None:
                bar.moveTab(self.indexOf(page), index)
            self.setTabText(index, tab.title.replace("&", "&&"))
        if pages and current is not None:
            self.setCurrentWidget(pages[current])
        # The one in front goes last, so that no page is built only to be closed.
        for page in sorted(old.values(), key=lambda page: page is self.current_page()):
            self._remove(page)

    def add(self, state: Any, title: str) -> Page:
        """Adds a tab for a Calculation or a ListState, without showing it."""
        page: Page
        if isinstance(state, Calculation):
            page = CalculatorPage(state, self._settings)
        else:
            from .lists.page import ListPage

            page = ListPage(state, self._settings)
        page.edited.connect(partial(self.page_edited.emit, page))
        page.edited.connect(self.edited)
        page.step_requested.connect(partial(self.step_requested.emit, page))
        page.send_requested.connect(self.send_requested)
        page.readiness_changed.connect(self.readiness_changed)
        page.open_requested.connect(partial(self.row_requested.emit, page))
        self._keys[page] = next(self._unused_keys)
        self.addTab(page, title.replace("&", "&&"))
        return page

    def open(self, state: Any, title: str) -> Page:
        page = self.add(state, title)
        self.setCurrentWidget(page)
        self.edited.emit()
        return page

    def open_example(self, name: str) -> Page:
        calculator = find_calculator(name)
        return self.open(new_tab_calculation(calculator, calculator.examples[0]), calculator.title)

    def open_list(self) -> Page:
        from calculators.batch.state import ListState

        return self.open(ListState.example(), "Inspection list")

    def duplicate(self, index: int) -> None:
        if isinstance(page := self.widget(index), Page):
            alone = replace(page.calculation(), links={}, key="")  # a copy is for trying other values
            copy = self.add(page.state_with(alone), f"{self.title_of(page)} (copy)")
            self._notes[copy] = self.notes_of(page)
            self.setCurrentWidget(copy)
            self.edited.emit()

    def rename(self, index: int, title: str) -> None:
        self.setTabText(index, title.replace("&", "&&"))
        self.edited.emit()

    def ask_name(self, index: int) -> None:
        if isinstance(page := self.widget(index), Page):
            title, accepted = QInputDialog.getText(self, "Rename the tab", "Name", text=self.title_of(page))
            if accepted and title.strip():
                self.rename(index, title.strip())

    def close_tab(self, index: int) -> None:
        if isinstance(page := self.widget(index), Page):
            self._remove(page)
            self.edited.emit()

    def _remove(self, page: Page) -> None:
        page.shut_down()
        self.removeTab(self.indexOf(page))
        page.deleteLater()
        del self._keys[page]
        self._notes.pop(page, None)

    def _show_menu(self, point: QPoint) -> None:
        bar = self.tabBar()
        if bar and (index := bar.tabAt(point)) >= 0:
            menu = QMenu(self)
            menu.addAction("Rename…", lambda: self.ask_name(index))
            menu.addAction("Duplicate", lambda: self.duplicate(index))
            menu.addAction("Close", lambda: self.close_tab(index))
            menu.exec(bar.mapToGlobal(point))
