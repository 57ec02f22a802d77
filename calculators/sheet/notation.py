"""Mathematical notation: an expression with its brackets decided, ready to be typeset or written as text."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from calculators.mechanics.terms import TRIGONOMETRIC, Term
from calculators.sheet.numbers import format_number


@dataclass(frozen=True)
class Atom:
    text: str
    kind: Literal["symbol", "number", "unit", "word", "operator", "space"]


@dataclass(frozen=True)
class Group:
    """A fraction has two rows, and so has a power: its base and its exponent. The others have one."""

    kind: Literal["fraction", "power", "root", "brackets", "bars"]
    rows: tuple[Row, ...]


Row: TypeAlias = tuple[Atom | Group, ...]
# Writes a symbol or a dimensioned constant. The flag says that an angle may be given in degrees.
LeafWriter: TypeAlias = Callable[[Term, bool], Row]

_MINUS = Atom("−", "word")
_FUNCTION_NAMES = {"log": "ln", "minimum": "min", "maximum": "max", "arcsinh": "arsinh", "arccosh": "arcosh"}


def write(term: Term, leaf: LeafWriter, in_degrees: bool = False) -> Row:
    operation = term.operation
    if operation in ("", "named"):
        is_plain_constant = not term.symbol and not any(term.powers)
        return _constant(term.value) if is_plain_constant else leaf(term, in_degrees)
    rows = [write(operand, leaf, takes_degrees(term, in_degrees)) for operand in term.operands]
    first, last = rows[0], rows[-1]
    if operation in ("add", "subtract"):
        enclose = _is_negative(last) or (operation == "subtract" and _is_sum(last))
        return (*first, Atom("+" if operation == "add" else "−", "operator"), *_enclosed(last, enclose))
    if operation == "multiply":
        return _product(first, last)
    if operation == "divide":
        return (Group("fraction", (first, last)),)
    if operation == "power":
        is_simple = len(first) == 1 and (first[0].kind in ("symbol", "brackets", "bars") or _is_plain_number(first[0]))
        return (Group("power", (_enclosed(first, not is_simple), last)),)
    if operation == "negative":
        return (_MINUS, *_enclosed(first, _is_sum(first) or _is_negative(first)))
    if operation in ("sqrt", "absolute"):
        return (Group("root" if operation == "sqrt" else "bars", (first,)),)
    inner = first[-1]
    if len(rows) == 2 and term.operands[0].operation == operation and isinstance(inner, Group):
        first = inner.rows[0]  # min(min(a, b), c) is written min(a, b, c)
    arguments = first if len(rows) == 1 else (*first, Atom(",", "operator"), *last)
    return (Atom(_FUNCTION_NAMES.get(operation, operation), "word"), Group("brackets", (arguments,)))


def takes_degrees(term: Term, in_degrees: bool) -> bool:
    """Whether a term's operands are written in degrees: only a sum of angles inside sin, cos or tan is."""
    return (in_degrees or term.operation in TRIGONOMETRIC) and _is_sum_of_angles(term)


def quantity(digits: str, unit: str = "") -> Row:
    sign = (_MINUS,) if digits.startswith("-") else ()
    return (*sign, Atom(digits.lstrip("-"), "number"), *((Atom(unit, "unit"),) if unit else ()))


def as_text(row: Row) -> str:
    """One line that can be keyed in as it stands."""
    return "".join(_item_text(item, alone=len(row) == 1) for item in row)


def _item_text(item: Atom | Group, alone: bool) -> str:
    if isinstance(item, Atom):
        if item.kind == "operator":
            return ", " if item.text == "," else f" {item.text} "
        return f" {item.text}" if item.kind == "unit" and item.text != "°" else item.text
    if item.kind == "fraction":
        text = f"{_operand_text(item.rows[0])}/{_operand_text(item.rows[1])}"
        return text if alone else f"({text})"
    if item.kind == "power":
        return f"{as_text(item.rows[0])}^{_operand_text(item.rows[1])}"
    return {"root": "√({})", "brackets": "({})", "bars": "abs({})"}[item.kind].format(as_text(item.rows[0]))


def _operand_text(row: Row) -> str:
    return as_text(row) if len(row) == 1 and row[0].kind not in ("fraction", "power") else f"({as_text(row)})"


def _product(first: Row, last: Row) -> Row:
    first = _enclosed(first, _is_sum(first))
    last = _enclosed(last, _is_sum(last) or _is_negative(last))
    # Side by side, two numbers would read as one, and a number and a fraction as a mixed number.
    needs_sign = _starts_with_number(last) or first[-1].kind == "unit" or last[0].kind == "fraction"
    return (*first, Atom("×", "operator") if needs_sign else Atom(" ", "space"), *last)


def _constant(value: float) -> Row:
    """A plain number of a formula; 2π, 4√2 and 2/3 are recognised and printed as such."""
    if value < 0:
        return (_MINUS, *_constant(-value))
    if _is_short(value, 8):
        return quantity(format_number(value, 8))
    pi: Row = (Atom("π", "symbol"),)
    roots: list[tuple[float, Row]] = [(math.sqrt(n), (Group("root", (quantity(str(n)),)),)) for n in (2, 3)]
    for size, row in ((math.pi, pi), (math.sqrt(math.pi), (Group("root", (pi,)),)), *roots):
        if math.isclose(value, size, rel_tol=1e-13):
            return row
        if value * size < 0.9 and _is_short(1 / (value * size), 2):
            return (Group("fraction", (quantity("1"), _product(_constant(1 / (value * size)), row))),)
        if _is_short(value / size, 3):
            return _product(_constant(value / size), row)
        if _is_short(value * size, 3):
            return (Group("fraction", (_constant(value * size), row)),)
    ratio = Fraction(value).limit_denominator(30) if math.isfinite(value) else Fraction(0)
    if math.isclose(ratio, value, rel_tol=1e-13):
        return (Group("fraction", (quantity(str(ratio.numerator)), quantity(str(ratio.denominator)))),)
    return quantity(format_number(value, 8))


def _is_short(value: float, digits: int) -> bool:
    return math.isclose(float(f"{value:.{digits}g}"), value, rel_tol=1e-13)


def _is_sum_of_angles(term: Term) -> bool:
    if term.operation in ("", "named"):
        return term.is_angle
    is_sum = term.operation in TRIGONOMETRIC | {"add", "subtract", "negative"}
    return is_sum and all(o.operation not in TRIGONOMETRIC and _is_sum_of_angles(o) for o in term.operands)


def _enclosed(row: Row, needed: bool) -> Row:
    return (Group("brackets", (row,)),) if needed else row


def _is_sum(row: Row) -> bool:
    return any(isinstance(item, Atom) and item.kind == "operator" and item.text in "+−" for item in row)


def _is_negative(row: Row) -> bool:
    return row[0] == _MINUS


def _is_plain_number(item: Atom | Group) -> bool:
    return isinstance(item, Atom) and item.kind == "number" and "e" not in item.text


def _starts_with_number(row: Row) -> bool:
    item = row[0]
    return (
        _starts_with_number(item.rows[0]) if isinstance(item, Group) and item.kind == "power" else item.kind == "number"
    )
