"""What all tabs share: units, digits, paper and the title block."""

from dataclasses import dataclass, field, replace
from typing import Any

from PyQt6.QtCore import QObject

from calculators.sheet.units import UnitSystem

from ..report.options import PrintOptions
from .signals import Signal


@dataclass(frozen=True)
class _Values:
    units: UnitSystem = "si"
    options: PrintOptions = field(default_factory=PrintOptions)

    def preferences(self) -> dict[str, Any]:
        """Those that are worth keeping for the next project."""
        options, block = self.options, self.options.title_block
        names = {"prepared_by": block.prepared_by, "checked_by": block.checked_by, "company": options.company}
        return {"units": self.units, "paper": options.paper, "digits": options.digits, "logo": options.logo, **names}


class Settings(QObject):
    changed = Signal()
    preferred = Signal(object)  # the preferences that the user has just changed, by name

    def __init__(self) -> None:
        super().__init__()
        self._values = _Values()

    @property
    def units(self) -> UnitSystem:
        return self._values.units

    @property
    def options(self) -> PrintOptions:
        return self._values.options

    @property
    def digits(self) -> int:
        return self.options.digits

    def set_units(self, units: UnitSystem) -> None:
        self._choose(replace(self._values, units=units))

    def set_options(self, **changes: Any) -> None:
        """Takes the fields of PrintOptions."""
        self._choose(replace(self._values, options=replace(self.options, **changes)))

    def adopt(self, units: UnitSystem, options: PrintOptions) -> None:
        """Takes a project's settings, which say nothing of what the user prefers."""
        self._set(_Values(units, options))

    def _choose(self, values: _Values) -> None:
        before = self._values.preferences()
        self._set(values)
        if changes := {name: value for name, value in values.preferences().items() if value != before[name]}:
            self.preferred.emit(changes)

    def _set(self, values: _Values) -> None:
        if values != self._values:
            self._values = values
            self.changed.emit()
