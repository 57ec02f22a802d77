"""Turns a step into its printed line: symbol = formula = numbers = result.

The numbers of a line are in one consistent set of units, and carry as many figures as it takes for a
pocket calculator to give the printed result.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calculators.mechanics.terms import Powers, Term
from calculators.sheet.model import Step
from calculators.sheet.notation import Atom, Row, as_text, quantity, takes_degrees, write
from calculators.sheet.numbers import DIGITS, format_number
from calculators.sheet.units import ANGLE, INCH, POUND_FORCE, UnitSystem


@dataclass(frozen=True)
class _ConsistentUnits:
    force: str
    newtons: float
    length: str
    metres: float
    stress: str

    def size(self, powers: Powers) -> float:
        return float(np.power(self.newtons, powers.force) * np.power(self.metres, powers.length))

    def name(self, powers: Powers) -> str:
        force, length = round(powers.force, 6), round(powers.length, 6)
        if (force, length) == (1, -1.5):
            return f"{self.stress}√{self.length}"
        if force and length <= -1.5 * force < 0:
            factors = [(self.stress, force), (self.length, length + 2 * force)]
        else:
            factors = [(self.force, force), (self.length, length)]
        above = "·".join(_raised(unit, power) for unit, power in factors if power > 0)
        below = [_raised(unit, -power) for unit, power in factors if power < 0]
        return "/".join([above, *below]) if above else "·".join(_raised(u, power) for u, power in factors if power)


_MILLIMETRES = _ConsistentUnits("N", 1.0, "mm", 1e-3, "MPa")
_METRES = _ConsistentUnits("MN", 1e6, "m", 1.0, "MPa")
_INCHES = _ConsistentUnits("kip", 1e3 * POUND_FORCE, "in", INCH, "ksi")


@dataclass(frozen=True)
class Line:
    """Each part equals the one before. Parts that would only repeat their neighbour are empty."""

    symbol: Row
    formula: Row
    numbers: Row
    result: Row  # in the units of the numbers
    converted: Row  # in the sheet's units

    @property
    def parts(self) -> list[Row]:
        return [part for part in (self.symbol, self.formula, self.numbers, self.result, self.converted) if part]

    def __str__(self) -> str:
        return " = ".join(map(as_text, self.parts))


def printed_line(step: Step, system: UnitSystem, digits: int = DIGITS) -> Line:
    symbol = (Atom(step.symbol, "symbol"),)
    converted: Row = ()
    if step.dimension:
        shown = format_number(step.dimension.from_si(step.value, system), digits)
        converted = quantity(shown, step.dimension.unit(system))
    if step.expression is None:
        return Line(symbol, (), (), (), converted)
    powers = step.dimension.powers if step.dimension else step.expression.powers
    units = _units_for(step.expression, powers, system)
    figures = _figures_needed(step.expression, units, digits)

    def number(term: Term, in_degrees: bool) -> Row:
        size, unit = _unit_of(term, units, in_degrees)
        return quantity(format_number(term.value / size, figures), unit)

    def letter(term: Term, in_degrees: bool) -> Row:
        return (Atom(term.symbol, "symbol"),) if term.symbol else number(term, in_degrees)

    formula, numbers = write(step.expression, letter), write(step.expression, number)
    unit = "rad" if step.dimension is ANGLE else units.name(powers)
    result = quantity(format_number(step.value / units.size(powers), digits), unit)
    is_copy = step.expression.operation in ("", "named")
    if converted and (result[:-1] if unit else result) == converted[:-1] and step.dimension is not ANGLE:
        result = converted  # the same number under the unit's usual name: kJ/m² for N/mm, or cycles
    return Line(
        symbol,
        () if is_copy and not step.expression.symbol else formula,
        () if is_copy or numbers in (formula, result) else numbers,
        result,
        () if converted == result else converted,
    )


def symbols_used(step: Step) -> set[tuple[str, float]]:
    """The symbols in a step's formula, each with its value."""
    return set() if step.expression is None else {(leaf.symbol, leaf.value) for leaf in _leaves(step.expression)}


def _units_for(expression: Term, result: Powers, system: UnitSystem) -> _ConsistentUnits:
    if system == "us":
        return _INCHES
    # Stress intensity is read in MPa√m, so its lines go in metres.
    lengths = [result.length, *(leaf.powers.length for leaf in _leaves(expression))]
    return _MILLIMETRES if all(float(length).is_integer() for length in lengths) else _METRES


def _leaves(term: Term) -> Iterator[Term]:
    if term.operation in ("", "named"):
        yield term
    else:
        for operand in term.operands:
            yield from _leaves(operand)


def _figures_needed(expression: Term, units: _ConsistentUnits, digits: int) -> int:
    size = units.size(expression.powers)
    wanted = format_number(expression.value / size, digits)
    with np.errstate(all="ignore"):
        for figures in range(digits + 1, 17):
            if format_number(_keyed_in(expression, units, figures) / size, digits) == wanted:
                return figures
    return 17


def _keyed_in(term: Term, units: _ConsistentUnits, figures: int, in_degrees: bool = False) -> float:
    """The value, in SI, that the rounded numbers give."""
    if term.operation not in ("", "named"):
        operands = (_keyed_in(operand, units, figures, takes_degrees(term, in_degrees)) for operand in term.operands)
        return float(getattr(np, term.operation)(*operands))
    if not term.symbol and not any(term.powers):
        return term.value
    size = _unit_of(term, units, in_degrees)[0]
    return float(f"{term.value / size:.{figures}g}") * size


def _unit_of(term: Term, units: _ConsistentUnits, in_degrees: bool) -> tuple[float, str]:
    """The size and the name of the unit that a number is printed in."""
    if term.is_angle:
        return (math.pi / 180, "°") if in_degrees else (1.0, "rad")
    return units.size(term.powers), units.name(term.powers)


def _raised(unit: str, power: float) -> str:
    return unit + {1: "", 2: "²", 3: "³"}.get(int(power) if float(power).is_integer() else 0, f"^{power:g}")
