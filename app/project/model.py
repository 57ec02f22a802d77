"""A project: all that the user entered, as immutable data."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from calculators.sheet import Calculation
from calculators.sheet.units import UnitSystem

from ..report.options import PrintOptions
from .printed import Printed

if TYPE_CHECKING:
    from calculators.batch.state import ListState

ENDING = ".fdesk"


class UnreadableFile(OSError):
    """A file that cannot be opened as a project. The message says why, for the user."""


@dataclass(frozen=True)
class Tab:
    title: str
    state: "Calculation | ListState"
    notes: str = ""
    printed: Printed | None = None  # only in a PDF

    @property
    def calculation(self) -> Calculation:
        """For a list, what its rows share."""
        return self.state if isinstance(self.state, Calculation) else self.state.calculation

    def with_calculation(self, calculation: Calculation) -> "Tab":
        is_single = isinstance(self.state, Calculation)
        return replace(self, state=calculation if is_single else replace(self.state, calculation=calculation))  # type: ignore[arg-type]


@dataclass(frozen=True)
class Project:
    tabs: tuple[Tab, ...]
    units: UnitSystem = "si"
    options: PrintOptions = field(default_factory=PrintOptions)
    current: int = 0  # the tab in front
