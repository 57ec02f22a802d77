"""The tabs and the settings taken together, as a project that can be loaded, compared and undone."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from PyQt6.QtCore import QObject, QTimer
from PyQt6.QtWidgets import QApplication, QWidget

from calculators.catalogue import FIRST_TABS, NAMES, find_calculator, new_tab_calculation

from ...preferences import load_preferences
from ...project.history import History, Snapshot
from ...project.model import Project, Tab
from ..linking import Linking
from ..settings import Settings
from ..signals import Signal
from ..tabs import Tabs


def new_project() -> Project:
    preferences = load_preferences()
    calculators = [find_calculator(name) for name in FIRST_TABS if name in NAMES]
    tabs = tuple(Tab(each.title, new_tab_calculation(each, each.examples[0])) for each in calculators)
    return Project(tabs, preferences.units, preferences.options())


class Workspace(QObject):
    """The unit switch and the tab in front are saved, but they are a view of the work and no change to it."""

    changed = Signal()
    loaded = Signal()  # another project has taken its place

    def __init__(self, tabs: Tabs, settings: Settings) -> None:
        super().__init__()
        self.tabs, self.settings = tabs, settings
        self.history = History(self._snapshot())
        self._saved: Snapshot | None = self.history.present
        self._is_restoring = False
        self._editor: QWidget | None = None  # in which the last change was made
        self._follow_soon = QTimer(self)
        self._follow_soon.setSingleShot(True)
        self._follow_soon.timeout.connect(self._follow_results)
        self.linking = Linking(tabs)
        tabs.page_edited.connect(self.linking.spread)
        tabs.step_requested.connect(self.linking.take_step)
        tabs.row_requested.connect(self.linking.open_row)
        tabs.readiness_changed.connect(self._follow_soon.start)
        tabs.edited.connect(self._record)
        settings.changed.connect(self._record)

    @property
    def is_modified(self) -> bool:
        now, saved = self._snapshot(), self._saved
        return saved is None or (now.tabs, now.options) != (saved.tabs, saved.options)

    def project(self) -> Project:
        now = self._snapshot()
        return Project(now.tabs, self.settings.units, now.options, max(self.tabs.currentIndex(), 0))

    def load(self, project: Project, *, is_saved: bool = True) -> None:
        with self._restoring():
            self.settings.adopt(project.units, project.options)
            self.tabs.replace_all(project.tabs, project.current)
            self.history = History(self._snapshot())
            self._saved = self.history.present if is_saved else None
        self.loaded.emit()

    def mark_saved(self) -> None:
        self._saved = self._snapshot()
        self.changed.emit()

    def undo(self) -> None:
        self._move(-1)

    def redo(self) -> None:
        self._move(1)

    def _move(self, steps: int) -> None:
        before = self._snapshot()
        in_front = before.keys[self.tabs.currentIndex()] if before.keys else None
        self.history.move(steps)
        wanted = self.history.present
        with self._restoring():
            self.settings.adopt(self.settings.units, wanted.options)
            self.tabs.restore(wanted.tabs, wanted.keys, wanted.first_changed(before, in_front))

    @contextmanager
    def _restoring(self) -> Iterator[None]:
        self._is_restoring = True
        try:
            yield
        finally:
            self._is_restoring = False
        self.linking.describe()
        self.changed.emit()

    def _record(self) -> None:
        if not self._is_restoring:
            if (editor := QApplication.focusWidget()) is not self._editor:
                self.history.end_step()
                self._editor = editor
            self.linking.refresh()
            self.linking.describe()
            self.history.record(self._snapshot(), time.monotonic(), max(self.tabs.currentIndex(), 0))
            self.changed.emit()

    def _follow_results(self) -> None:
        """A slow source's result comes after the edit, and belongs to the same step."""
        if self.linking.refresh():
            self.history.amend(self._snapshot())
            self.changed.emit()

    def _snapshot(self) -> Snapshot:
        return Snapshot(tuple(map(self.tabs.tab_of, self.tabs.pages())), self.tabs.keys(), self.settings.options)
