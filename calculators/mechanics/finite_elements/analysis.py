"""Answers with an estimate of their error. The caches spare a new solution when only the load changes."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Generic, Protocol, TypeVar

from calculators.mechanics.finite_elements.model import SMALLEST_FEATURE, THINNEST_LIGAMENT, CannotSolve, Model
from calculators.mechanics.finite_elements.solver import Discretisation, Field

GRADINGS = (0.25, 0.17, 0.115)  # each mesh has about twice the unknowns of the last
GOOD_ENOUGH = 0.0025
PROMISED_ERROR = 0.005


class _Solved(Protocol):
    @property
    def factor(self) -> float: ...


Solved = TypeVar("Solved", bound=_Solved)


@dataclass(frozen=True)
class Solution(Generic[Solved]):
    coarse: Solved
    fine: Solved

    @property
    def error(self) -> float:
        return abs(self.fine.factor - self.coarse.factor) / self.fine.factor

    @property
    def is_converged(self) -> bool:
        return self.error <= PROMISED_ERROR


def refined(
    on_mesh: Callable[[float], Solved], gradings: Sequence[float], pause: Callable[[], None]
) -> Solution[Solved]:
    """On two meshes, and on a third if they disagree. `pause` is called before each, and may raise."""
    fields: list[Solved] = []
    for grading in gradings:
        pause()
        fields.append(on_mesh(grading))
        if len(fields) > 1 and Solution(*fields[-2:]).error <= GOOD_ENOUGH:
            break
    return Solution(*fields[-2:])


def solve(model: Model, loading: str, pause: Callable[[], None] = lambda: None) -> Solution[Field]:
    def in_tension(grading: float) -> Field:
        field = solved_field(model, loading, grading)
        if field.factor <= 0:
            raise CannotSolve("span", "puts the root of the notch in compression")
        return field

    model.refuse_beyond_limits()
    return refined(in_tension, GRADINGS, pause)


@lru_cache(maxsize=6)
def solved_field(model: Model, loading: str, grading: float) -> Field:
    return Discretisation(model, grading).solve(loading)


@lru_cache(maxsize=512)
def factor_at(model: Model, loading: str, grading: float) -> float:
    return Discretisation(model, grading).solve(loading).factor


def crack_limits(model: Model) -> tuple[float, float]:
    """The shortest and longest crack that a search or a curve tries."""
    room = model.crack_room
    return SMALLEST_FEATURE, max(min(0.9 * room, room - THINNEST_LIGAMENT), model.crack)


def critical_crack(model: Model, loading: str, factor: float, pause: Callable[[], None] = lambda: None) -> float:
    """The crack whose K/(σ√W) is `factor`; 0 or infinity if that lies beyond `crack_limits`."""
    from scipy.optimize import brentq

    def excess(log_crack: float) -> float:
        pause()
        return math.log(max(factor_at(replace(model, crack=math.exp(log_crack)), loading, GRADINGS[1]), 1e-30) / factor)

    shortest, longest = map(math.log, crack_limits(model))
    start = math.log(model.crack)
    is_broken = excess(start) >= 0
    end = shortest if is_broken else longest
    if (excess(end) >= 0) == is_broken:
        return 0.0 if is_broken else math.inf
    return math.exp(brentq(excess, start, end, xtol=1e-3))
