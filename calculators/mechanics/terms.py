"""Numbers that remember how they were calculated.

A formula is written once, for floats and arrays. Called with `Term`s it gives the same number together
with the expression and its dimension, from which the sheet prints its working.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np

# A float, an array or a Term. NumPy's annotations cannot follow that union through arithmetic.
Real: TypeAlias = Any
Record = TypeVar("Record")


class Powers(NamedTuple):
    """A physical dimension, as powers of force and length."""

    force: float = 0
    length: float = 0

    def times(self, other: Powers, exponent: float = 1) -> Powers:
        return Powers(self.force + other.force * exponent, self.length + other.length * exponent)

    def matches(self, other: Powers) -> bool:
        return abs(self.force - other.force) + abs(self.length - other.length) < 1e-9


PURE = Powers()


class Constant(float):
    """A number with a dimension inside a formula, such as the inch in an empirical fit."""

    powers: Powers

    def __new__(cls, value: float, powers: Powers) -> Constant:
        constant = super().__new__(cls, value)
        constant.powers = powers
        return constant


def metres(value: float) -> float:
    return Constant(value, Powers(0, 1))


def megapascals(value: float) -> float:
    return Constant(value * 1e6, Powers(1, -2))


def mpa_root_metres(value: float) -> float:
    return Constant(value * 1e6, Powers(1, -1.5))


TRIGONOMETRIC = frozenset({"sin", "cos", "tan"})
_OF_PURE_NUMBERS = TRIGONOMETRIC | {
    *("arcsin", "arccos", "arctan", "sinh", "cosh", "tanh", "arcsinh", "arccosh", "exp", "log", "log10")
}
_OF_LIKE_DIMENSIONS = frozenset({"add", "subtract", "minimum", "maximum", "negative", "absolute"})
_NEVER_RAISING = {"add": operator.add, "subtract": operator.sub, "multiply": operator.mul}  # and quicker than NumPy
_NEUTRAL = {"add": 0, "multiply": 1}
_TESTS = frozenset({"less", "less_equal", "greater", "greater_equal", "equal", "not_equal", "isfinite", "isnan"})
_REWRITTEN: dict[str, Callable[..., Real]] = {
    "square": lambda x: x**2,
    "hypot": lambda x, y: np.sqrt(x**2 + y**2),
    "expm1": lambda x: replace(np.exp(x) - 1, value=float(np.expm1(x.value))),
    "log1p": lambda x: replace(np.log(1 + x), value=float(np.log1p(x.value))),
}


@dataclass(frozen=True, eq=False, slots=True)
class Term:
    """A value in SI base units. It has no `__float__`, so that working is never dropped by accident."""

    value: float
    powers: Powers = PURE
    operation: str = ""  # the name of a NumPy ufunc; empty for a symbol or a constant
    operands: tuple[Term, ...] = ()
    symbol: str = ""
    label: str = ""
    is_angle: bool = False

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *operands: Real, **options: Any) -> Real:
        if method != "__call__" or options:
            return NotImplemented
        if ufunc.__name__ in _TESTS:
            return ufunc(*map(value_of, operands))
        if ufunc.__name__ in _REWRITTEN:
            return _REWRITTEN[ufunc.__name__](*operands)
        return _apply(ufunc.__name__, *operands)

    def __array_function__(self, function: Any, types: Any, args: Sequence[Real], options: Any) -> Real:
        if function is np.where:
            return choose(*args)
        if function is np.clip:
            return np.minimum(np.maximum(args[0], args[1]), args[2])
        return NotImplemented

    def __add__(self, other: Real) -> Term:
        return _apply("add", self, other)

    def __radd__(self, other: Real) -> Term:
        return _apply("add", other, self)

    def __sub__(self, other: Real) -> Term:
        return _apply("subtract", self, other)

    def __rsub__(self, other: Real) -> Term:
        return _apply("subtract", other, self)

    def __mul__(self, other: Real) -> Term:
        return _apply("multiply", self, other)

    def __rmul__(self, other: Real) -> Term:
        return _apply("multiply", other, self)

    def __truediv__(self, other: Real) -> Term:
        return _apply("divide", self, other)

    def __rtruediv__(self, other: Real) -> Term:
        return _apply("divide", other, self)

    def __pow__(self, other: Real) -> Term:
        return _apply("power", self, other)

    def __rpow__(self, other: Real) -> Term:
        return _apply("power", other, self)

    def __neg__(self) -> Term:
        return _apply("negative", self)

    def __abs__(self) -> Term:
        return _apply("absolute", self)

    # Comparisons give NumPy booleans, so that `~` and `&` mean what they mean for arrays.
    def __lt__(self, other: Real) -> Real:
        return np.less(self.value, value_of(other))

    def __le__(self, other: Real) -> Real:
        return np.less_equal(self.value, value_of(other))

    def __gt__(self, other: Real) -> Real:
        return np.greater(self.value, value_of(other))

    def __ge__(self, other: Real) -> Real:
        return np.greater_equal(self.value, value_of(other))

    def __eq__(self, other: Real) -> Real:
        return np.equal(self.value, value_of(other))

    def __ne__(self, other: Real) -> Real:
        return np.not_equal(self.value, value_of(other))

    def __hash__(self) -> int:
        return hash(self.value)


_NUMBERS = (Term, np.ndarray, np.number, float, int)


def value_of(number: Real) -> Real:
    """The plain number, whether or not it is a Term."""
    return number.value if isinstance(number, Term) else number


def as_term(number: Real) -> Term:
    if isinstance(number, Term):
        return number
    return Term(float(number), number.powers if isinstance(number, Constant) else PURE)


def named(symbol: str, number: Real, label: str = "", *, is_angle: bool = False) -> Real:
    """Marks a part of a formula to be printed as a line of its own. Floats and arrays pass through."""
    if not isinstance(number, Term):
        return number
    return Term(number.value, number.powers, "named", (number,), symbol, label, is_angle or number.is_angle)


def solved(symbol: str, label: str, solve: Callable[..., Real], *arguments: Real, powers: Powers = PURE) -> Real:
    """What a table or a search gives for plain numbers. Of Terms it is printed as a value, so `label` says how."""
    value = solve(*map(value_of, arguments))
    if not any(isinstance(argument, Term) for argument in arguments):
        return value
    return named(symbol, Term(float(value), powers), label)


def map_numbers(change: Callable[[Real], Real], record: Record) -> Record:
    """A copy of nested tuples with `change` applied to every number, array or Term. Other objects stay whole."""
    item: Any = record
    if isinstance(item, tuple):
        parts = [map_numbers(change, part) for part in item]
        item = type(item)(*parts) if hasattr(item, "_fields") else tuple(parts)
    elif isinstance(item, _NUMBERS) and not isinstance(item, bool):
        item = change(item)
    changed: Record = item
    return changed


def choose(condition: Real, if_true: Real, if_false: Real) -> Real:
    """`np.where` for formulas. Of Terms, only the branch taken is printed."""
    if isinstance(condition, np.ndarray) and condition.ndim:
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def raised(base: Real, exponent: int) -> Real:
    """`base**exponent`. NumPy takes ten times as long over an array as this squaring does."""
    if not isinstance(base, np.ndarray) or exponent <= 2:
        return base**exponent
    return raised(base, exponent - 1) * base if exponent % 2 else raised(base * base, exponent // 2)


def polynomial(x: Real, coefficients: Sequence[Real]) -> Real:
    """c0 + c1 x + c2 x² + ..., printed in that order."""
    if not isinstance(x, Term):
        return reduce(lambda total, coefficient: total * x + coefficient, reversed(coefficients))
    total = coefficients[0]
    for power, coefficient in enumerate(coefficients[1:], start=1):
        term = x if power == 1 else x**power
        if isinstance(coefficient, Term) or coefficient > 0:
            total = total + coefficient * term
        elif coefficient < 0:
            total = total - -coefficient * term
    return total


def _apply(operation: str, *numbers: Real) -> Term:
    operands = tuple(map(as_term, numbers))
    for index, number in enumerate(numbers):
        if type(number) in (int, float) and number == _NEUTRAL.get(operation):
            return operands[1 - index]  # a literal "+ 0" or "× 1" is not worth printing
    if plain := _NEVER_RAISING.get(operation):
        value = plain(float(operands[0].value), float(operands[1].value))
    else:
        with np.errstate(all="ignore"):  # the branch that np.where drops may well be undefined
            value = float(getattr(np, operation)(*(operand.value for operand in operands)))
    return Term(value, _powers_of(operation, operands), operation, operands)


def _powers_of(operation: str, operands: tuple[Term, ...]) -> Powers:
    first, last = operands[0], operands[-1]
    if operation in ("multiply", "divide"):
        return first.powers.times(last.powers, 1 if operation == "multiply" else -1)
    if operation == "sqrt":
        return PURE.times(first.powers, 0.5)
    if operation == "power" and last.powers.matches(PURE):
        return PURE if first.powers == PURE else PURE.times(first.powers, last.value)
    if operation in _OF_PURE_NUMBERS and first.powers.matches(PURE):
        return PURE
    if operation in _OF_LIKE_DIMENSIONS:
        if first.powers.matches(last.powers) or _is_bare_zero(last):
            return first.powers
        if _is_bare_zero(first):
            return last.powers
    raise TypeError(f"cannot print {operation} of terms with the dimensions {[term.powers for term in operands]}")


def _is_bare_zero(term: Term) -> bool:
    return term.value == 0 and term.powers.matches(PURE)
