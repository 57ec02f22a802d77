"""The strip under the tabs in which a tab's notes are written."""

from PyQt6.QtWidgets import QHBoxLayout, QPlainTextEdit, QPushButton, QWidget

from ..theme import plain_label, set_tip
from .workspace import Workspace


class NotesStrip(QWidget):
    """Opens by itself on a tab that has notes, since they will be printed."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._tabs = workspace.tabs
        self._shown = ""
        self.editor = QPlainTextEdit()
        self.editor.setAccessibleName("Notes")
        self.editor.setPlaceholderText("Where the inputs came from, and what was decided. Printed on this tab's sheet.")
        self.editor.setTabChangesFocus(True)
        self.editor.setUndoRedoEnabled(False)  # the project's undo covers it
        self.editor.setFixedHeight(3 * self.fontMetrics().lineSpacing() + 14)
        self.button = QPushButton("Notes")
        self.button.setCheckable(True)
        set_tip(self.button, "Show or hide this tab's notes (Ctrl+Shift+N)")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(9, 4, 9, 0)
        layout.addWidget(plain_label("Notes", bold=True))
        layout.addWidget(self.editor, 1)
        self.hide()
        self.button.toggled.connect(self.setVisible)
        self.button.clicked.connect(self._focus)
        self.editor.textChanged.connect(self._keep)
        self._tabs.currentChanged.connect(self._show_notes)
        workspace.changed.connect(self._show_notes)
        workspace.loaded.connect(lambda: self.button.setChecked(bool(self._shown)))

    def _focus(self, is_open: bool) -> None:
        if is_open:
            self.editor.setFocus()

    def _keep(self) -> None:
        if (text := self.editor.toPlainText()) != self._shown and (page := self._tabs.current_page()):
            self._shown = text
            self._tabs.set_notes(page, text)

    def _show_notes(self) -> None:
        page = self._tabs.current_page()
        notes = self._tabs.notes_of(page) if page else ""
        self.editor.setEnabled(page is not None)
        if notes != self._shown:
            self.editor.blockSignals(True)
            self.editor.setPlainText(notes)
            self.editor.moveCursor(self.editor.textCursor().MoveOperation.End)
            self.editor.blockSignals(False)
            self._shown = self.editor.toPlainText()
            self.button.setChecked(self.button.isChecked() or bool(notes))
