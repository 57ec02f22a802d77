"""Shows the company's logo, and lets another be chosen."""

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QPixmap
from PyQt6.QtWidgets import QHBoxLayout, QLabel, QWidget

from calculators.sheet import Attachment

from ...report.logo import read_logo
from .. import dialogs
from ..signals import Signal
from .parts import button

_PICTURES = "Pictures (*.png *.jpg *.jpeg *.bmp *.gif *.tif *.tiff *.webp)"


class LogoPicker(QWidget):
    changed = Signal()

    def __init__(self, logo: Attachment | None) -> None:
        super().__init__()
        self._picture = QLabel()
        self.choose_button = button("Choose…", self._choose)
        self.remove_button = button("Remove", lambda: self._use(None))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._picture, 1)
        layout.addWidget(self.choose_button)
        layout.addWidget(self.remove_button)
        self._use(logo)

    def _choose(self) -> None:
        if path := dialogs.ask_open_path(self, "Logo", _PICTURES):
            try:
                self._use(read_logo(path))
            except OSError as error:
                dialogs.tell(self, str(error))

    def _use(self, logo: Attachment | None) -> None:
        self.logo = logo
        picture = QPixmap()
        if logo and picture.loadFromData(logo.data):
            smooth = Qt.TransformationMode.SmoothTransformation
            self._picture.setPixmap(picture.scaled(100, 26, Qt.AspectRatioMode.KeepAspectRatio, smooth))
        else:
            self._picture.setText("Damaged" if logo else "None")
        self.remove_button.setEnabled(logo is not None)
        self.changed.emit()
