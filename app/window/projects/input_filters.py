"""Events that the window takes before its fields can: dropped projects, and the menus' keys."""

from collections.abc import Callable
from pathlib import Path

from PyQt6.QtCore import QEvent, QObject, Qt, QTimer
from PyQt6.QtGui import QAction, QDropEvent, QKeyEvent, QKeySequence
from PyQt6.QtWidgets import QAbstractItemView, QApplication, QWidget

from ...project.model import ENDING

_DRAGGING = (QEvent.Type.DragEnter, QEvent.Type.DragMove, QEvent.Type.Drop)


class DropFilter(QObject):
    """Install it on the native window too, or a field under the pointer takes the file's name as text."""

    def __init__(self, open_file: Callable[[Path], None]) -> None:
        super().__init__()
        self._open_file = open_file

    def eventFilter(self, a0: QObject | None, a1: QEvent | None) -> bool:
        if not isinstance(a1, QDropEvent) or a1.type() not in _DRAGGING or not (content := a1.mimeData()):
            return False
        paths = [Path(url.toLocalFile()) for url in content.urls() if url.isLocalFile()]
        path = next((path for path in paths if path.suffix.lower() in (ENDING, ".pdf")), None)
        if path is None or QApplication.activeModalWidget():
            return False
        a1.setDropAction(Qt.DropAction.CopyAction)  # after a move, the file manager would delete the file
        a1.accept()
        if a1.type() == QEvent.Type.Drop:  # later, so that a question does not hold up the file manager
            QTimer.singleShot(0, lambda: self._open_file(path))
        return True


class MenuKeyFilter(QObject):
    """A text field would keep Ctrl+Z for its own typing, and on Linux erase itself at Ctrl+U. The menus come first."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)  # type: ignore[arg-type, unused-ignore]
        self._window = window
        application: object = QApplication.instance()
        if isinstance(application, QApplication):
            application.focusChanged.connect(self._watch)

    def eventFilter(self, a0: QObject | None, a1: QEvent | None) -> bool:
        if not isinstance(a1, QKeyEvent) or not a1.modifiers() & Qt.KeyboardModifier.ControlModifier:
            return False
        keys = QKeySequence(a1.keyCombination())
        is_taken = any(keys in action.shortcuts() for action in self._window.findChildren(QAction))
        if is_taken:
            a1.ignore()
        return is_taken

    def _watch(self, _: QWidget | None, focused: QWidget | None) -> None:
        if focused and focused.window() is self._window and not _is_cell_editor(focused):
            QObject.installEventFilter(focused, self)


def _is_cell_editor(widget: QWidget) -> bool:
    """Its text is not in the project until it is closed."""
    viewport = widget.parentWidget()
    return viewport is not None and isinstance(viewport.parentWidget(), QAbstractItemView)
