"""A long job that the user must wait for, with progress and Cancel."""

from typing import Any

from PyQt6.QtWidgets import QDialog, QVBoxLayout, QWidget

from calculators.sheet import Cancelled

from ..background import Background, Job, ProgressStrip


class WaitingDialog(QDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(420)
        self._result: Any = None
        self._error: Exception | None = Cancelled()
        self._background = Background(self)
        self._background.finished.connect(lambda result: self._end(result, None))
        self._background.failed.connect(lambda error: self._end(None, error))
        self._background.cancelled.connect(self.reject)
        QVBoxLayout(self).addWidget(ProgressStrip(self._background, "Writing"))

    def wait_for(self, job: Job) -> Any:
        """Gives what the job gives and raises what it raises, or Cancelled."""
        self._background.start(job)
        self.exec()
        self._background.stop()
        self.deleteLater()
        if self._error:
            raise self._error
        return self._result

    def _end(self, result: Any, error: Exception | None) -> None:
        self._result, self._error = result, error
        self.accept()
