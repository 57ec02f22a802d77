"""What all tabs share: units, digits, paper and the title block."""

from dataclasses import dataclass, field, replace
from typing import Any

from PyQt6.QtCore import QObject

from app.report.options import PrintOptions
from app.window.signals import Signal
from calculators.sheet.units import UnitSystem


@dataclass(frozen=True)
class _Values:
    units: UnitSystem = "si"
    options: PrintOptions = field(default_factory=PrintOptions)


class Settings(QObject):
    changed = Signal()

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
        self._set(replace(self._values, units=units))

    def set_options(self, **changes: Any) -> None:
        """Takes the fields of PrintOptions."""
        self._set(replace(self._values, options=replace(self.options, **changes)))

    def _set(self, values: _Values) -> None:
        if values != self._values:
            self._values = values
            self.changed.emit()
