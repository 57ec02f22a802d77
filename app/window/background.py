"""Long work off the window's thread. The newest request wins."""

import threading
from collections.abc import Callable
from typing import Any

from PyQt6.QtCore import QObject, QTimer
from PyQt6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QWidget

from calculators.sheet import Cancelled
from calculators.sheet.worksheet import Progress

from .signals import Signal

Job = Callable[[Progress], Any]


class _Run(threading.Thread):
    """Touches no Qt object, so it may outlive the tab that started it."""

    def __init__(self, job: Job) -> None:
        super().__init__(daemon=True)
        self.job = job
        self.fraction = 0.0
        self.is_cancelled = False
        self.result: Any = None
        self.error: Exception | None = None

    def run(self) -> None:
        try:
            self.result = self.job(self._report)
        except Exception as error:
            self.error = error

    def _report(self, fraction: float) -> None:
        if self.is_cancelled:
            raise Cancelled
        self.fraction = fraction


class Background(QObject):
    """Runs one job at a time. A job gets a callback for its progress, which raises Cancelled to stop it."""

    finished = Signal(object)
    failed = Signal(object)  # the exception
    cancelled = Signal()  # by the user
    progressed = Signal(float)
    busy_changed = Signal(bool)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)  # type: ignore[arg-type, unused-ignore]
        self._running: _Run | None = None
        self._waiting: Job | None = None
        self._poll = QTimer(self)
        self._poll.setInterval(40)
        self._poll.timeout.connect(self._look)

    @property
    def is_busy(self) -> bool:
        return self._waiting is not None or (self._running is not None and not self._running.is_cancelled)

    def start(self, job: Job) -> None:
        self.stop()
        self._waiting = job
        self._poll.start()
        self.busy_changed.emit(True)

    def stop(self) -> None:
        """Abandons the work without a word."""
        self._waiting = None
        if self._running:
            self._running.is_cancelled = True
        self.busy_changed.emit(False)

    def cancel(self) -> None:
        self.stop()
        self.cancelled.emit()

    def _look(self) -> None:
        run = self._running
        if run and run.is_alive():
            self.progressed.emit(0.0 if run.is_cancelled else run.fraction)
            return
        self._running = None
        if self._waiting:
            self._running, self._waiting = _Run(self._waiting), None
            self._running.start()
            return
        self._poll.stop()
        if run and not run.is_cancelled:
            self.busy_changed.emit(False)
            if run.error:
                self.failed.emit(run.error)
            else:
                self.finished.emit(run.result)


class ProgressStrip(QWidget):
    """A bar and a Cancel button, there only while the background is busy."""

    def __init__(self, background: Background, doing: str = "Calculating") -> None:
        super().__init__()
        self._bar = QProgressBar()
        self._bar.setFormat(f"{doing}… %p %")
        self.cancel_button = QPushButton("Cancel")
        self.cancel_button.clicked.connect(background.cancel)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(10, 4, 10, 4)
        layout.addWidget(self._bar, 1)
        layout.addWidget(self.cancel_button)
        background.progressed.connect(self._show_progress)
        background.busy_changed.connect(self.setVisible)
        self.setVisible(background.is_busy)

    def _show_progress(self, fraction: float) -> None:
        self._bar.setMaximum(100 if fraction else 0)  # with nothing to report yet, the bar just moves
        self._bar.setValue(round(100 * fraction))
