"""The main window: the desk, with its menus and the buttons beside them."""

from PyQt6.QtWidgets import QHBoxLayout, QLabel, QPushButton, QWidget

from ..preferences import load_preferences
from .desk import Desk
from .fields import ComboBox
from .menus import Menus
from .projects.workspace import new_project


class MainWindow(Desk):
    def __init__(self) -> None:
        super().__init__()
        self.menus = Menus(self)
        self.setMenuBar(self.menus)
        self.export_action = self.menus.export
        self._add_corner()
        self.tabs.readiness_changed.connect(self._follow_readiness)
        self.settings.changed.connect(self._follow_settings)
        self.theme_changed.connect(lambda theme: self.menus.themes[theme].setChecked(True))
        self.theme_changed.emit(load_preferences().theme)
        self.workspace.load(new_project())

    def _add_corner(self) -> None:
        self.units_box = ComboBox()
        self.units_box.addItem("SI", "si")
        self.units_box.addItem("US", "us")
        self.units_box.setAccessibleName("Units")
        self.units_box.activated.connect(lambda: self.settings.set_units(self.units_box.currentData()))
        self.title_block_button = QPushButton("Title block…")
        self.title_block_button.clicked.connect(self.edit_title_block)
        self.export_button = QPushButton("Export PDF")
        self.export_button.clicked.connect(self.export_current)
        self._corner = QWidget()
        row = QHBoxLayout(self._corner)
        row.setContentsMargins(0, 2, 4, 2)
        printing = (self.title_block_button, self.extent_box, self.export_button)
        for widget in (QLabel("Units"), self.units_box, self.notes.button, *printing):
            row.addWidget(widget)
        self.menus.setCornerWidget(self._corner)

    def _follow_readiness(self) -> None:
        page = self.tabs.current_page()
        for control in (self.export_action, self.export_button):
            control.setEnabled(page is not None and page.is_ready())

    def _follow_settings(self) -> None:
        self.units_box.setCurrentIndex(self.units_box.findData(self.settings.units))
        date = self.settings.options.title_block.date.strip()[:20].replace("&", "&&")
        self.title_block_button.setText(f"Title block (dated {date})…" if date else "Title block…")
        self.menus.setCornerWidget(self._corner)  # which measures it again
