"""The menus. What they open is imported when it is first wanted, so that the window starts quickly."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PyQt6.QtGui import QAction, QActionGroup, QKeySequence
from PyQt6.QtWidgets import QMenu, QMenuBar, QMessageBox

from .. import PRODUCT, __version__
from ..preferences import load_preferences
from ..report.options import DIGIT_CHOICES
from .desk import Desk
from .theme import THEMES

_ABOUT = (
    f"{PRODUCT} {__version__}\n\nFracture calculations that a checker can follow. The methods are after the "
    "literature that each sheet cites; none is claimed to comply with a standard.\n\n"
    "Free software under the GNU General Public License, version 3, with no warranty."
)


class Menus(QMenuBar):
    def __init__(self, window: Desk) -> None:
        super().__init__()
        self._window = window
        self._add_file_menu()
        self._add_edit_menu()
        self._add_view_menu()
        self._add_tools_menu()
        self._add_help_menu()
        window.workspace.changed.connect(self._follow_history)

    def _add_file_menu(self) -> None:
        window, menu = self._window, self._menu("&File")
        _add(menu, "&New project", window.file.new, "Ctrl+N")
        _add(menu, "&Open a project or PDF…", window.file.choose_and_open, "Ctrl+O")
        self.recent = QMenu("Open &recent", menu)
        self.recent.setToolTipsVisible(True)
        self.recent.aboutToShow.connect(self._list_recent)
        menu.addMenu(self.recent)
        _add(menu, "&Save", window.file.save, "Ctrl+S")
        _add(menu, "Sa&ve as…", window.file.save_as, "Ctrl+Shift+S")
        _add(menu, "Recover &unsaved work…", self._recover)
        menu.addSeparator()
        _add(menu, "New &tab…", window.choose_new_tab, "Ctrl+T")
        _add(menu, "New inspection &list", window.tabs.open_list)
        menu.addSeparator()
        _add(menu, "Title &block…", window.edit_title_block, "Ctrl+B")
        self.export = _add(menu, "&Export this tab as PDF…", window.export_current, "Ctrl+E")
        _add(menu, "Export &all tabs as one PDF…", window.export_all, "Ctrl+Shift+E")
        _add(menu, "E&xport tables…", partial(_export_tables, self._window))
        _add(menu, "&Project report and printing…", partial(_show_report, self._window), "Ctrl+P")
        menu.addSeparator()
        _add(menu, "&Quit", window.quit, "Ctrl+Q")

    def _add_edit_menu(self) -> None:
        window, tabs, menu = self._window, self._window.tabs, self._menu("&Edit")
        self.undo = _add(menu, "&Undo", window.workspace.undo, "Ctrl+Z")
        self.redo = _add(menu, "&Redo", window.workspace.redo, "Ctrl+Shift+Z", "Ctrl+Y")
        menu.addSeparator()
        _add(menu, "Re&name tab…", lambda: tabs.ask_name(tabs.currentIndex()), "F2")
        _add(menu, "&Duplicate tab", lambda: tabs.duplicate(tabs.currentIndex()), "Ctrl+D")
        _add(menu, "&Close tab", lambda: tabs.close_tab(tabs.currentIndex()), "Ctrl+W")
        menu.addSeparator()
        _add(menu, "Calculate &again", window.recalculate, "F5")
        menu.addSeparator()
        _add(menu, "&Preferences…", partial(_edit_preferences, self._window), "Ctrl+,")

    def _add_view_menu(self) -> None:
        window, menu = self._window, self._menu("&View")
        settings = window.settings
        _add(menu, "Switch &units", lambda: settings.set_units("us" if settings.units == "si" else "si"), "Ctrl+U")
        _add(menu, "Show or hide the &notes", window.notes.button.click, "Ctrl+Shift+N")
        figures = QMenu("Significant &figures", menu)
        menu.addMenu(figures)
        self.digits = {n: _add(figures, f"&{n}", partial(settings.set_options, digits=n)) for n in DIGIT_CHOICES}
        figures.aboutToShow.connect(lambda: self.digits[settings.digits].setChecked(True))
        menu.addSeparator()
        self.themes = {theme: _add(menu, label, partial(window.set_theme, theme)) for theme, label in THEMES.items()}
        for choices in (self.digits.values(), self.themes.values()):
            group = QActionGroup(self)
            for action in choices:
                action.setCheckable(True)
                group.addAction(action)

    def _add_tools_menu(self) -> None:
        menu = self._menu("&Tools")
        _add(menu, "&What if…", partial(_edit_studies, self._window), "Ctrl+I")
        _add(menu, "&Send a result…", partial(_send_result, self._window))
        self._window.tabs.send_requested.connect(partial(_send_result, self._window))
        _add(menu, "&Materials…", partial(_show_materials, self._window), "Ctrl+M")

    def _add_help_menu(self) -> None:
        window, menu = self._window, self._menu("&Help")
        _add(menu, "&Help on this tab", window.show_help, "F1")
        _add(menu, "&User guide", partial(window.show_help, "user-guide"))
        _add(menu, "&Validate…", partial(_show_validation, self._window))
        menu.addSeparator()
        _add(menu, f"&About {PRODUCT}", lambda: QMessageBox.about(window, f"About {PRODUCT}", _ABOUT))

    def _menu(self, title: str) -> QMenu:
        menu = QMenu(title, self)
        self.addMenu(menu)
        return menu

    def _list_recent(self) -> None:
        self.recent.clear()
        for number, path in enumerate(map(Path, load_preferences().recent_files), 1):
            label = f"{path.name}  ({path.parent.name})".replace("&", "&&")
            _add(self.recent, f"&{number}  {label}", partial(self._window.file.open, path)).setToolTip(str(path))
        if self.recent.isEmpty():
            _add(self.recent, "None yet", lambda: None).setEnabled(False)

    def _recover(self) -> None:
        if not self._window.file.offer_recovery():
            self._window.say("There is no unsaved work to recover.")

    def _follow_history(self) -> None:
        history = self._window.workspace.history
        self.undo.setEnabled(history.can_undo)
        self.redo.setEnabled(history.can_redo)


def _export_tables(desk: Desk) -> None:
    from .table_export import export_tables

    export_tables(desk.tabs)


def _show_report(desk: Desk) -> None:
    from .projects.report_dialog import show_report

    show_report(desk)


def _edit_preferences(desk: Desk) -> None:
    from .dialogs.preferences import edit_preferences

    edit_preferences(desk)


def _edit_studies(desk: Desk) -> None:
    from .dialogs.studies import edit_studies

    edit_studies(desk.tabs)


def _send_result(desk: Desk) -> None:
    from .dialogs.send_result import send_result

    send_result(desk.tabs)


def _show_materials(desk: Desk) -> None:
    from .materials.library_dialog import show_materials

    show_materials(desk)


def _show_validation(desk: Desk) -> None:
    from .dialogs.validation import show_validation

    show_validation(desk)


def _add(menu: QMenu, text: str, action: Callable[[], object], *shortcuts: str) -> QAction:
    item = QAction(text, menu)
    item.setShortcuts([QKeySequence(shortcut) for shortcut in shortcuts])
    item.triggered.connect(lambda: action())
    menu.addAction(item)
    return item
