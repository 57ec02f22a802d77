"""The strip that says when a table's file has changed since it was read."""

from collections.abc import Callable
from pathlib import Path

from PyQt6.QtGui import QColor, QPalette
from PyQt6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from calculators.sheet import Attachment

from ...project.table_files import changed_tables, with_table
from .. import dialogs
from ..tabs import Tabs
from ..theme import plain_label, tone


class ChangedTables(QFrame):
    def __init__(self, tabs: Tabs, project_file: Callable[[], Path | None]) -> None:
        super().__init__()
        self._tabs, self._project_file = tabs, project_file
        self._changed: list[Attachment] = []
        self._kept: set[Attachment] = set()
        self.setAutoFillBackground(True)
        self.text = plain_label()
        self.read_button, self.keep_button = QPushButton("Read it again"), QPushButton("Keep what was read")
        self.read_button.clicked.connect(self._read_again)
        self.keep_button.clicked.connect(self._keep)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(12, 5, 6, 5)
        layout.addWidget(self.text, 1)
        layout.addWidget(self.read_button)
        layout.addWidget(self.keep_button)
        self.hide()

    def look(self) -> None:
        changed = changed_tables([page.state() for page in self._tabs.pages()], self._project_file())
        self._changed = [table for table in changed if table not in self._kept]
        if self._changed:
            names = ", ".join(table.name for table in self._changed)
            self.text.setText(f"⚠  Changed since it was read: {names}. The results are those of the earlier content.")
            palette = QPalette()
            for role, colour in zip(
                (QPalette.ColorRole.WindowText, QPalette.ColorRole.Window), tone("caution"), strict=True
            ):
                palette.setColor(role, QColor(colour))
            self.setPalette(palette)
        self.setVisible(bool(self._changed))

    def _keep(self) -> None:
        self._kept.update(self._changed)
        self.look()

    def _read_again(self) -> None:
        for old in self._changed:
            try:
                new = Attachment.read(old.path)
            except ValueError as error:
                dialogs.tell(self, f"The table was not read again: {error}.")
                continue
            for page in self._tabs.pages():
                if (state := with_table(page.state(), new)) != page.state():
                    page.set_state(state)
        self._tabs.edited.emit()
        self.look()
