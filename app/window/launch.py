"""Opens the window, or says truly why it cannot."""

import gc
import os
import signal
import sys
import traceback
from pathlib import Path
from types import TracebackType

from .. import PRODUCT
from ..system_libraries import advice, has_display, missing_libraries, qt_folder

NO_DISPLAY = """There is no display, so the window cannot open. The command line works without one;
this writes an example calculation sheet:

    {command} calc critical-flaw --example --pdf example.pdf"""


def launch(file: str | None = None) -> int:
    if not has_display():
        print(NO_DISPLAY.format(command=os.environ.get("FRACTUREDESK_COMMAND", "fracturedesk")), file=sys.stderr)
        return 1
    if missing := missing_libraries(qt_folder()):
        print(advice(missing), file=sys.stderr)
        return 1

    gc.disable()  # nearly all that is made at the start stays, so searching it for garbage is time lost
    from PyQt6.QtCore import QTimer
    from PyQt6.QtWidgets import QApplication

    from ..preferences import load_preferences
    from .main_window import MainWindow
    from .theme import apply_theme

    application = QApplication(["fracturedesk"])
    application.setApplicationName(PRODUCT)
    application.setDesktopFileName("fracturedesk")
    application.setStyle("Fusion")
    apply_theme(load_preferences().theme)
    sys.excepthook = report_fault
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window = MainWindow()
    window.show_fitted()
    gc.freeze()
    gc.enable()

    def open_work() -> None:
        if file:
            window.file.open(Path(file))
        window.file.offer_recovery()

    QTimer.singleShot(0, open_work)
    return application.exec()


def report_fault(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    """Without this, PyQt ends the program on any error in a slot, and the user's work with it."""
    from PyQt6.QtWidgets import QApplication, QMessageBox

    from . import dialogs

    details = "".join(traceback.format_exception(kind, error, trace))
    print(details, file=sys.stderr)
    if not isinstance(QApplication.activeModalWidget(), QMessageBox):  # a fault in painting would repeat without end
        dialogs.tell(QApplication.activeWindow(), f"That did not work: {error}\n\nYour work is still here.", details)
