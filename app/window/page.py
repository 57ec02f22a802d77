"""What the main window needs of a tab."""

from typing import Any

from PyQt6.QtWidgets import QWidget

from ..report.document_parts import Part
from ..report.options import PrintOptions
from .signals import Signal


class NotReady(Exception):
    """The tab has no current result to export; the message says why."""


class Page(QWidget):
    edited = Signal()  # the user changed its state
    readiness_changed = Signal()
    open_requested = Signal(object, str)  # a Calculation to open in a tab of its own, and its title

    def state(self) -> Any:
        """All that the user entered, immutable, so that it can be saved, compared and restored."""
        raise NotImplementedError

    def set_state(self, state: Any) -> None:
        """Shows another state, without emitting `edited`."""
        raise NotImplementedError

    def is_ready(self) -> bool:
        """False while the input is bad or the result is not yet there."""
        raise NotImplementedError

    def parts(self, options: PrintOptions, title: str) -> list[Part]:
        """Its pages of a PDF. Raises NotReady."""
        raise NotImplementedError

    def help_topic(self) -> str:
        """Its page of the manual, such as "methods/critical-flaw"."""
        raise NotImplementedError

    def shut_down(self) -> None:
        """Stops any work in the background, before the tab is closed."""
