"""The tabs, their project, and what can be done with them. The main window adds the menus."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from PyQt6.QtCore import QEvent, QObject
from PyQt6.QtGui import QCloseEvent, QIcon, QShowEvent
from PyQt6.QtWidgets import QMainWindow, QStatusBar, QVBoxLayout, QWidget

from calculators.shipped import RESOURCES

from ..preferences import remember
from .calculating_page import CalculatingPage
from .dialogs.catalogue import INSPECTION_LIST, CatalogueDialog
from .dialogs.title_block import TitleBlockDialog
from .export import export_pdf, exported_message, extent_box
from .page import Page
from .projects.changed_tables import ChangedTables
from .projects.input_filters import DropFilter, MenuKeyFilter
from .projects.notes import NotesStrip
from .projects.project_file import ProjectFile
from .projects.workspace import Workspace
from .settings import Settings
from .signals import Signal
from .tabs import Tabs
from .theme import apply_theme

if TYPE_CHECKING:
    from ..project.storage import Opened
    from .dialogs.help_window import HelpWindow
    from .projects.print_check import PrintCheck

_FRAME_HEIGHT = 50


class Desk(QMainWindow):
    theme_changed = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setWindowIcon(QIcon(str(RESOURCES / "icon.svg")))
        self.settings = Settings()
        self.tabs = Tabs(self.settings)
        self.workspace = Workspace(self.tabs, self.settings)
        self.file = ProjectFile(self.workspace, self)
        self.notes = NotesStrip(self.workspace)
        self.extent_box = extent_box()
        self.changed_tables = ChangedTables(self.tabs, lambda: self.file.path)
        self.print_check: PrintCheck | None = None
        self.help: HelpWindow | None = None
        self._may_discard = False
        self._lay_out()
        self._drops, self._menu_keys = DropFilter(self.file.open), MenuKeyFilter(self)
        self.setAcceptDrops(True)
        QObject.installEventFilter(self, self._drops)
        self.tabs.new_requested.connect(self.choose_new_tab)
        self.settings.preferred.connect(lambda changes: remember(**changes))
        self.workspace.loaded.connect(self._drop_print_check)
        self.file.loaded.connect(self.changed_tables.look)
        self.file.said.connect(self.say)
        self.file.pdf_opened.connect(self._check_print)
        room = screen.availableSize() if (screen := self.screen()) else self.size()
        self.resize(
            min(max(1366, round(0.9 * room.width())), room.width(), 2000),
            min(max(860, round(0.9 * room.height())), room.height()),
        )

    def show_fitted(self) -> None:
        """Maximised on a small screen, where the frame would push the status bar over the edge."""
        screen = self.screen()
        is_tight = screen is not None and screen.availableSize().height() < self.height() + _FRAME_HEIGHT
        self.showMaximized() if is_tight else self.show()

    def say(self, message: str) -> None:
        self.status.showMessage(message, 15_000)

    def choose_new_tab(self) -> None:
        dialog = CatalogueDialog(self)
        if dialog.exec() and (name := dialog.chosen()):
            self.tabs.open_list() if name == INSPECTION_LIST else self.tabs.open_example(name)

    def export_current(self) -> None:
        if page := self.tabs.current_page():
            self._export([page])

    def export_all(self) -> None:
        if pages := self.tabs.pages():
            self._export(pages)

    def edit_title_block(self) -> None:
        TitleBlockDialog(self.settings, self).exec()

    def recalculate(self) -> None:
        if isinstance(page := self.tabs.current_page(), CalculatingPage):
            page.recalculate()

    def set_theme(self, theme: str) -> None:
        apply_theme(theme)
        remember(theme=theme)
        self.theme_changed.emit(theme)

    def show_help(self, topic: str = "") -> None:
        from .dialogs.help_window import HelpWindow

        page = self.tabs.current_page()
        self.help = self.help or HelpWindow(self)
        self.help.show_topic(topic or (page.help_topic() if page else "user-guide"))

    def quit(self) -> None:
        self._may_discard = self.file.may_discard()
        if self._may_discard:
            self.close()

    def showEvent(self, a0: QShowEvent | None) -> None:
        if native := self.windowHandle():
            QObject.installEventFilter(native, self._drops)

    def changeEvent(self, a0: QEvent | None) -> None:
        if a0 and a0.type() == QEvent.Type.ActivationChange and self.isActiveWindow():  # as on a return from Excel
            self.changed_tables.look()
        super().changeEvent(a0)

    def closeEvent(self, a0: QCloseEvent | None) -> None:
        """A close that the user did not ask for gets no question, and leaves the unsaved work to be recovered."""
        if a0 and a0.spontaneous():
            self._may_discard = self.file.may_discard()
            if not self._may_discard:
                a0.ignore()
                return
        self.file.autosave.close(keep=not self._may_discard)
        self._drop_print_check()
        for page in self.tabs.pages():
            page.shut_down()

    def _export(self, pages: Sequence[Page]) -> None:
        if path := export_pdf(self.tabs, pages, self.settings, self.extent_box.currentData()):
            self.say(exported_message(path, self.settings.options))

    def _lay_out(self) -> None:
        body = QWidget()
        self._column = QVBoxLayout(body)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)
        self._column.addWidget(self.changed_tables)
        self._column.addWidget(self.tabs, 1)
        self._column.addWidget(self.notes)
        self.setCentralWidget(body)
        self.status = QStatusBar()
        self.setStatusBar(self.status)

    def _check_print(self, opened: "Opened", name: str) -> None:
        from .projects.print_check import PrintCheck

        self.print_check = PrintCheck(opened, name)
        self._column.insertWidget(0, self.print_check)

    def _drop_print_check(self) -> None:
        if self.print_check:
            self.print_check.dismiss()
            self.print_check.deleteLater()
            self.print_check = None
