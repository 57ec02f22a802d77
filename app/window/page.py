"""What the main window needs of a tab."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PyQt6.QtWidgets import QWidget

from calculators.sheet import Calculation, Sheet

from ..report.document_parts import Part
from ..report.options import PrintOptions
from .signals import Signal


class NotReady(Exception):
    """The tab has no current result to export; the message says why."""


class Page(QWidget):
    edited = Signal()  # the user changed its state
    readiness_changed = Signal()
    send_requested = Signal()
    open_requested = Signal(object, str)  # a Calculation to open in a tab of its own, and its title
    step_requested = Signal(object, object)  # a NextStep, and for a list its row's Calculation and title

    def state(self) -> Any:
        """All that the user entered, immutable, so that it can be saved, compared and restored."""
        raise NotImplementedError

    def set_state(self, state: Any) -> None:
        """Shows another state, without emitting `edited`."""
        raise NotImplementedError

    def calculation(self) -> Calculation:
        """For a list, what its rows share."""
        state = self.state()
        found: Calculation = state if isinstance(state, Calculation) else state.calculation
        return found

    def state_with(self, calculation: Calculation) -> Any:
        state = self.state()
        return calculation if isinstance(state, Calculation) else replace(state, calculation=calculation)

    def follow(self, calculation: Calculation) -> None:
        """Takes what a linked tab has changed, without emitting `edited`."""
        if calculation != self.calculation():
            self.set_state(self.state_with(calculation))

    def keep(self, calculation: Calculation) -> None:
        """As `follow`, where only the links differ and so no result does."""
        self.follow(calculation)

    def show_links(self, titles: Sequence[str]) -> None:
        """Says which tabs it shares its inputs with."""

    def sheet_at_hand(self) -> Sheet | None:
        """Its sheet, if it has one or can make one without a wait."""
        return None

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
