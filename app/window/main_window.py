"""The main window: menus, the unit switch and the tabs."""

from collections.abc import Callable, Sequence

from PyQt6.QtGui import QAction, QActionGroup, QCloseEvent, QIcon, QKeySequence
from PyQt6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QMainWindow,
    QMenu,
    QMenuBar,
    QMessageBox,
    QPushButton,
    QStatusBar,
    QWidget,
)

import resources
from app import PRODUCT, __version__
from app.window.calculator_page import CalculatorPage
from app.window.catalogue_dialog import INSPECTION_LIST, CatalogueDialog
from app.window.export import export_pdf
from app.window.fields import ComboBox
from app.window.page import Page
from app.window.settings import Settings
from app.window.tabs import Tabs
from app.window.theme import THEMES, apply_theme
from app.window.title_block_dialog import TitleBlockDialog
from calculators.catalogue import FIRST_TABS, NAMES, example_calculation, find_calculator


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle(PRODUCT)
        self.setWindowIcon(QIcon(str(resources.FOLDER / "icon.svg")))
        self.settings = Settings()
        self.tabs = Tabs(self.settings)
        self.setCentralWidget(self.tabs)
        self.status = QStatusBar()
        self.setStatusBar(self.status)
        self._menus = QMenuBar()
        self.setMenuBar(self._menus)
        self._add_menus()
        self._add_corner()
        for calculator in map(find_calculator, (name for name in FIRST_TABS if name in NAMES)):
            self.tabs.add(example_calculation(calculator), calculator.title)
        self.tabs.new_requested.connect(self.choose_new_tab)
        self.tabs.readiness_changed.connect(self._follow_readiness)
        self.settings.changed.connect(self._follow_settings)
        room = screen.availableSize() if (screen := self.screen()) else self.size()
        self.resize(min(1366, room.width()), min(860, room.height()))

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

    def closeEvent(self, a0: QCloseEvent | None) -> None:
        for page in self.tabs.pages():
            page.shut_down()

    def _export(self, pages: Sequence[Page]) -> None:
        if path := export_pdf(self.tabs, pages, self.settings.options):
            self.status.showMessage(f"Exported {path}", 15_000)

    def _add_menus(self) -> None:
        tabs = self.tabs
        file = self._menu("&File")
        _add(file, "New &tab…", self.choose_new_tab, "Ctrl+T")
        _add(file, "New inspection &list", tabs.open_list)
        file.addSeparator()
        _add(file, "Title &block…", self._edit_title_block, "Ctrl+B")
        self.export_action = _add(file, "&Export this tab as PDF…", self.export_current, "Ctrl+E")
        _add(file, "Export &all tabs as one PDF…", self.export_all, "Ctrl+Shift+E")
        file.addSeparator()
        _add(file, "&Quit", self.close, "Ctrl+Q")
        edit = self._menu("&Edit")
        _add(edit, "Re&name tab…", lambda: tabs.ask_name(tabs.currentIndex()), "F2")
        _add(edit, "&Duplicate tab", lambda: tabs.duplicate(tabs.currentIndex()), "Ctrl+D")
        _add(edit, "&Close tab", lambda: tabs.close_tab(tabs.currentIndex()), "Ctrl+W")
        edit.addSeparator()
        _add(edit, "Calculate &again", self._recalculate, "F5")
        view = self._menu("&View")
        _add(
            view,
            "Switch &units",
            lambda: self.settings.set_units("us" if self.settings.units == "si" else "si"),
            "Ctrl+U",
        )
        view.addSeparator()
        themes = QActionGroup(self)
        for theme, label in THEMES.items():
            action = _add(view, label, lambda theme=theme: apply_theme(theme))  # type: ignore[misc]
            action.setCheckable(True)
            action.setChecked(theme == "system")
            themes.addAction(action)
        _add(self._menu("&Help"), f"&About {PRODUCT}", self._about)

    def _menu(self, title: str) -> QMenu:
        menu = QMenu(title, self)
        self._menus.addMenu(menu)
        return menu

    def _add_corner(self) -> None:
        self.units_box = ComboBox()
        self.units_box.addItem("SI", "si")
        self.units_box.addItem("US", "us")
        self.units_box.setAccessibleName("Units")
        self.units_box.activated.connect(lambda: self.settings.set_units(self.units_box.currentData()))
        title_block = QPushButton("Title block…")
        title_block.clicked.connect(self._edit_title_block)
        self.export_button = QPushButton("Export PDF")
        self.export_button.clicked.connect(self.export_current)
        self._corner = QWidget()
        row = QHBoxLayout(self._corner)
        row.setContentsMargins(0, 2, 4, 2)
        for widget in (QLabel("Units"), self.units_box, title_block, self.export_button):
            row.addWidget(widget)
        self._menus.setCornerWidget(self._corner)

    def _follow_readiness(self) -> None:
        page = self.tabs.current_page()
        for control in (self.export_action, self.export_button):
            control.setEnabled(page is not None and page.is_ready())

    def _follow_settings(self) -> None:
        self.units_box.setCurrentIndex(self.units_box.findData(self.settings.units))

    def _edit_title_block(self) -> None:
        TitleBlockDialog(self.settings, self).exec()

    def _recalculate(self) -> None:
        if isinstance(page := self.tabs.current_page(), CalculatorPage):
            page.recalculate()

    def _about(self) -> None:
        text = (
            f"{PRODUCT} {__version__}\n\nFracture calculations that a checker can follow. The methods are after the "
            "literature that each sheet cites; none is claimed to comply with a standard.\n\n"
            "Free software under the GNU General Public License, version 3, with no warranty."
        )
        QMessageBox.about(self, f"About {PRODUCT}", text)


def _add(menu: QMenu, text: str, action: Callable[[], object], shortcut: str = "") -> QAction:
    item = QAction(text, menu)
    item.setShortcut(QKeySequence(shortcut))
    item.triggered.connect(lambda: action())
    menu.addAction(item)
    return item
