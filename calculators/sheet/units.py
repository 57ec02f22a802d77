"""Dimensions, and the units in which each may be typed and is shown.

The spellings are a closed list on purpose: a general unit parser reads "mil" as an angle and "mPa" as
a slip of nine powers of ten without complaint. The tests hold every factor against pint.
"""

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Literal

from calculators.mechanics.terms import PURE, Powers, Real
from calculators.sheet.numbers import (
    DIGITS,
    format_number,
    parse_number,
    quoted,
    refuse_point_for_thousands,
    split_number,
)

UnitSystem = Literal["si", "us"]

INCH = 0.0254
POUND_FORCE = 4.4482216152605
_PSI = POUND_FORCE / INCH**2

_SYNONYMS = {
    **dict.fromkeys(("inch", "inches", "ins", '"', "′′", "”", "〃", "''", "zoll"), "in"),
    **dict.fromkeys(("um", "micron", "microns"), "μm"),
    **dict.fromkeys(("deg", "degree", "degrees", "o"), "°"),
    **dict.fromkeys(("c", "degc", "oc"), "°c"),
    **dict.fromkeys(("f", "degf", "of"), "°f"),
    **dict.fromkeys(("millimetre", "millimetres", "millimeter", "millimeters"), "mm"),
    **dict.fromkeys(("centimetre", "centimetres", "centimeter", "centimeters"), "cm"),
    **dict.fromkeys(("metre", "metres", "meter", "meters"), "m"),
    **dict.fromkeys(("foot", "feet"), "ft"),
    **dict.fromkeys(("thousand", "thousands", "thousandcycles", "kilocycles", "kcycle", "kcyc"), "kcycles"),
    **dict.fromkeys(("million", "millions", "millioncycles", "megacycles"), "mcycles"),
    **{f"{unit}{gauge}": unit for unit in ("psi", "bar", "kpa", "mpa") for gauge in ("g", "gauge")},
    **{"mils": "mil", "kg/cm2": "kgf/cm2", "kp/cm2": "kgf/cm2", "kg/mm2": "kgf/mm2", "kp/mm2": "kgf/mm2"},
    **{"kips": "kip", "thou": "mil", "cycle": "cycles", "radians": "rad", "sec": "s"},
}


@lru_cache(maxsize=1024)
def _spelling(unit: str) -> str:
    """One key for the many ways to write a unit: MPa√m, MPa*m^0.5, mpa sqrt(m)."""
    text = unicodedata.normalize("NFKC", unit).lower().replace("−", "-").replace("⁄", "/").replace(",", ".")
    text = re.sub(r"[\s*·⋅×^(){}]|(?<=[a-z])[.-](?=[a-z√])", "", text)
    text = re.sub(r"(mm|cm|m|in)\.?(?:0?\.5|1/2)$", r"√\1", re.sub("sqrt|root", "√", text)).replace("3/2", "1.5")
    text = re.sub(r"^(mn|n)(mm|m)-(2|1\.5)$", r"\1/\2\3", text).rstrip(".")
    text = re.sub(r"^(mpa|ksi)[?v](m|mm|in)$", r"\1√\2", text)  # as a code page without √ saves it
    text = re.sub(r"^%(?:of)?(?:the)?(?:nominal)?(?:wt|t|tw|wall|(?:wall)?thickness)$", "%", text)
    return _SYNONYMS.get(text, re.sub("lb[fs]?", "lbf", text).replace("kips", "kip"))


@dataclass(frozen=True, eq=False)
class Dimension:
    """A kind of quantity. Values are held in SI base units; angles in radians, temperatures in °C."""

    name: str
    powers: Powers
    si: str
    us: str
    factors: Mapping[str, float]
    largest: float = 1e30  # beyond these magnitudes a typed value is a slip, not a measurement
    smallest: float = 1e-40
    offsets: Mapping[str, float] = field(default_factory=dict)

    def unit(self, system: UnitSystem) -> str:
        return self.si if system == "si" else self.us

    def find_unit(self, text: str) -> str | None:
        """The listed unit that a text spells, if it spells one."""
        if re.match(r"\s*(mPa|mN|mJ|Mm)(?![a-z])", text):  # these differ from a listed unit by case alone
            return None
        return self._spellings.get(_spelling(text))

    def to_si(self, number: Real, unit: str) -> Real:
        return (number + self.offsets.get(unit, 0)) * self.factors[unit]

    def from_si(self, value: Real, system: UnitSystem) -> Real:
        unit = self.unit(system)
        return value / self.factors[unit] - self.offsets.get(unit, 0)

    def split(self, text: str, system: UnitSystem) -> tuple[float, str]:
        """The number and the listed unit of a typed quantity; a bare number takes the system's unit."""
        digits, written = split_number(text)
        unit = self.find_unit(written) if written else self.unit(system)
        if unit is None:
            if not self.si:
                raise ValueError(f"{quoted(text)} should be a plain number")
            known = ", ".join(list(self.factors)[:6])
            raise ValueError(f"{quoted(written)} is not a unit of {self.name}; use {known}")
        if unit == "cycles":
            refuse_point_for_thousands(digits)
        return parse_number(digits), unit

    def parse(self, text: str, system: UnitSystem = "si") -> float:
        return float(self.to_si(*self.split(text, system)))

    def show(self, value: float, system: UnitSystem, digits: int = DIGITS) -> str:
        return with_unit(self.digits(value, system, digits), self.unit(system))

    def digits(self, value: float, system: UnitSystem, digits: int = DIGITS) -> str:
        """Without the unit. A count of cycles is grouped in threes."""
        number = format_number(self.from_si(value, system), digits)
        if self.si == "cycles" and 1e4 <= abs(float(number)) < 1e9:
            return f"{float(number):,.0f}".replace(",", " ")
        return number

    def heading(self, label: str, system: UnitSystem) -> str:
        """The title of an axis or a column: "Depth (mm)"."""
        unit = self.unit(system)
        return f"{label} ({unit})" if unit and unit != label.lower() else label

    @cached_property
    def _spellings(self) -> dict[str, str]:
        return {_spelling(unit): unit for unit in self.factors}


def with_unit(number: str, unit: str) -> str:
    return number + unit if unit in ("", "°") else f"{number} {unit}"


_LENGTHS = {"mm": 1e-3, "m": 1.0, "in": INCH, "µm": 1e-6, "cm": 1e-2, "ft": 12 * INCH, "mil": INCH / 1e3, "nm": 1e-9}
_FORCES = {"kN": 1e3, "N": 1.0, "kip": 1e3 * POUND_FORCE, "lbf": POUND_FORCE, "MN": 1e6, "kgf": 9.80665}
_FORCES["daN"] = 10.0
_STRESSES = {
    **{"MPa": 1e6, "GPa": 1e9, "ksi": 1e3 * _PSI, "psi": _PSI, "N/mm²": 1e6, "Pa": 1.0, "kPa": 1e3, "Msi": 1e6 * _PSI},
    **{"bar": 1e5, "MN/m²": 1e6, "GN/m²": 1e9, "kN/mm²": 1e9, "N/m²": 1.0, "kgf/mm²": 9.80665e6, "lbf/in²": _PSI},
    **{"kgf/cm²": 9.80665e4, "daN/mm²": 1e7},
}
_INTENSITIES = {
    **{"MPa√m": 1e6, "ksi√in": 1e3 * _PSI * INCH**0.5, "N/mm^1.5": 1e3**1.5, "MPa√mm": 1e3**1.5},
    **{"MN/m^1.5": 1e6, "psi√in": _PSI * INCH**0.5, "Pa√m": 1.0},
}
_MOMENTS = {
    spelling: _FORCES[force] * _LENGTHS[length]
    for force, length in map(str.split, ("N m", "kN m", "N mm", "kN mm", "kip in", "lbf in", "lbf ft", "kip ft"))
    for spelling in (f"{force}·{length}", *([f"{length}·{force}"] if length in ("in", "ft") else []))
}
_PER_LENGTH = {
    **{"kJ/m²": 1e3, "N/mm": 1e3, "in·lbf/in²": POUND_FORCE / INCH, "lbf/in": POUND_FORCE / INCH, "J/m²": 1.0},
    **{"kN/m": 1e3, "N/m": 1.0, "MJ/m²": 1e6, "MN/m": 1e6, "MPa·m": 1e6, "MPa·mm": 1e3, "kN/mm": 1e6},
    **{"kip/in": 1e3 * POUND_FORCE / INCH, "ksi·in": 1e3 * POUND_FORCE / INCH},
}
_COMPLIANCES = {
    f"{length}/{force}": _LENGTHS[length] / _FORCES[force]
    for length, force in map(str.split, ("mm kN", "mm N", "m N", "in kip", "in lbf", "µm kN", "µm N"))
}
_RATES = {f"{length}/cycle": _LENGTHS[length] for length in ("mm", "m", "in", "µm", "nm")}

NUMBER = Dimension("number", PURE, "", "", {"": 1.0, "%": 0.01})
PERCENT = replace(NUMBER, name="percentage", si="%", us="%")
LENGTH = Dimension("length", Powers(0, 1), "mm", "in", _LENGTHS, 1e4, 1e-15)
AREA = Dimension("area", Powers(0, 2), "mm²", "in²", {f"{u}²": f**2 for u, f in _LENGTHS.items()}, 1e8, 1e-30)
FORCE = Dimension("force", Powers(1, 0), "kN", "kip", _FORCES, 1e11, 1e-9)
STRESS = Dimension("stress", Powers(1, -2), "MPa", "ksi", _STRESSES, 1e11, 1e-6)
MODULUS = replace(STRESS, name="modulus", si="GPa", largest=1.3e12)
STRESS_INTENSITY = Dimension("stress intensity", Powers(1, -1.5), "MPa√m", "ksi√in", _INTENSITIES, 1e10, 1e-6)
MOMENT = Dimension("moment", Powers(1, 1), "N·m", "kip·in", _MOMENTS, 1e12, 1e-12)
ENERGY = Dimension("energy", Powers(1, 1), "J", "ft·lbf", {"J": 1.0, "kJ": 1e3} | _MOMENTS, 1e9, 1e-12)
ENERGY_PER_AREA = Dimension("energy per area", Powers(1, -1), "kJ/m²", "in·lbf/in²", _PER_LENGTH, 1e9, 1e-6)
STIFFNESS = replace(ENERGY_PER_AREA, name="stiffness", si="kN/mm", us="kip/in", largest=1e15)
COMPLIANCE = Dimension("compliance", Powers(-1, 1), "mm/kN", "in/kip", _COMPLIANCES, 1e3, 1e-18)
GROWTH_RATE = Dimension("growth rate", Powers(0, 1), "mm/cycle", "in/cycle", _RATES, 1.0, 1e-30)
ANGLE = Dimension("angle", PURE, "°", "°", {"°": math.pi / 180, "rad": 1.0}, 2 * math.pi, 1e-12)
CYCLES = Dimension("cycles", PURE, "cycles", "cycles", {"cycles": 1.0, "kcycles": 1e3, "Mcycles": 1e6}, 1e15, 1e-6)
VOLTAGE = Dimension("voltage", PURE, "mV", "mV", {"mV": 1e-3, "V": 1.0, "µV": 1e-6, "uV": 1e-6}, 1e4, 1e-15)
TIME = Dimension("time", PURE, "s", "s", {"s": 1.0, "ms": 1e-3, "min": 60.0, "h": 3600.0}, 1e10, 1e-9)
TEMPERATURE = Dimension(
    "temperature", PURE, "°C", "°F", {"°C": 1.0, "°F": 5 / 9, "K": 1.0}, 4000, 0, {"°F": -32, "K": -273.15}
)
