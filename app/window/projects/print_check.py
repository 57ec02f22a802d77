"""The strip that says whether a reopened PDF's results still come out as they were printed."""

from PyQt6.QtGui import QColor, QPalette
from PyQt6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from ...project.recalculation import differences_from_print
from ...project.storage import Opened
from .. import dialogs
from ..background import Background
from ..theme import plain_label, tone

_MOST_LINES = 3


class PrintCheck(QFrame):
    def __init__(self, opened: Opened, name: str) -> None:
        super().__init__()
        self._subject = f"{name}, dated {opened.printed_on}"
        self._differences: list[str] = []
        self.setAutoFillBackground(True)
        self.text = plain_label()
        self.list_button, self.close_button = QPushButton("List all…"), QPushButton("Close")
        self.list_button.hide()
        self.list_button.clicked.connect(self._list_all)
        self.close_button.clicked.connect(self.dismiss)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(12, 5, 6, 5)
        layout.addWidget(self.text, 1)
        layout.addWidget(self.list_button)
        layout.addWidget(self.close_button)
        self._say("plain", f"Recalculating {self._subject}, to compare it with what was printed…")
        self.background = Background(self)
        self.background.finished.connect(self._show_outcome)
        self.background.failed.connect(self._show_fault)
        self.background.start(lambda progress: differences_from_print(opened.project, progress))

    def dismiss(self) -> None:
        self.background.stop()
        self.hide()

    def _show_outcome(self, differences: list[str]) -> None:
        self._differences = differences
        if not differences:
            self._say("plain", f"{self._subject}, was recalculated on opening: every result was as printed.")
            return
        more = [f"… and {len(differences) - _MOST_LINES} more."] if len(differences) > _MOST_LINES else []
        headline = f"⚠  {self._subject}, was recalculated on opening and DIFFERS from what was printed."
        self._say("bad", "\n".join([headline, *differences[:_MOST_LINES], *more]))
        self.list_button.setVisible(bool(more))

    def _show_fault(self, error: Exception) -> None:
        self._say("bad", f"⚠  {self._subject}, could not be compared with what was printed. ({error!r})")

    def _list_all(self) -> None:
        dialogs.tell(self, f"{self._subject}: {len(self._differences)} differences.", "\n".join(self._differences))

    def _say(self, look: str, text: str) -> None:
        ink, tint = tone(look)
        palette = QPalette()
        palette.setColor(QPalette.ColorRole.Window, QColor(tint))
        palette.setColor(QPalette.ColorRole.WindowText, QColor(ink))
        self.setPalette(palette)
        self.text.setText(text)
