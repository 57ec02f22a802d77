"""The named rules for when flaws interact, and when one near a face counts as open to it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from calculators.mechanics.flawed_wall import THIN_LIGAMENT_RATIO
from calculators.sheet import InputError
from calculators.sheet.numbers import format_number, parse_number, quoted
from calculators.tables.grid import Flags, Floats

NO_RULE = "none"
LARGEST_FACTOR = 100
CONFIRM = "The rule is largely recalled, not read from the standard: confirm each distance against your edition."


class Sizes(NamedTuple):
    """What the rules ask of a flaw. `a` is the depth of a surface flaw and the half height of an embedded one."""

    a: Floats
    height: Floats
    length: Floats
    is_open: Flags
    is_deep: Flags  # deeper than half the wall


Factors = Mapping[str, float]


@dataclass(frozen=True)
class Distance:
    name: str
    case: str
    factor: float
    of: str
    basis: str = "recalled"

    @property
    def in_words(self) -> str:
        return f"{self.case} {format_number(self.factor, 7)} × {self.of}"


@dataclass(frozen=True)
class Rule:
    name: str
    title: str
    distances: tuple[Distance, ...]
    # The widest clear gaps, along the wall and through it, at which two flaws are one.
    widest_gaps: Callable[[Factors, Sizes, Sizes], tuple[Floats, Floats]]
    lengthens: bool  # a flaw that is taken to the face also grows longer, by its new depth

    @property
    def factors(self) -> Factors:
        return {distance.name: distance.factor for distance in self.distances}

    def edited(self, typed: Mapping[str, str]) -> "Rule":
        """Raises InputError, naming the distance."""
        if unknown := [name for name in typed if name not in self.factors]:
            raise InputError(
                distance_field(unknown[0]), f"the rule {self.name} has only the distances {', '.join(self.factors)}"
            )
        distances = tuple(_edited(distance, typed.get(distance.name, "")) for distance in self.distances)
        title = self.title if distances == self.distances else f"{self.title}, with edited distances"
        return replace(self, title=title, distances=distances)


def distance_field(name: str) -> str:
    """How an error names a distance, apart from any input of the same name."""
    return f"distance {name}"


def _edited(distance: Distance, typed: str) -> Distance:
    field = distance_field(distance.name)
    try:
        factor = parse_number(typed) if typed.strip() else distance.factor
    except ValueError as error:
        raise InputError(field, f"{error}; it is a plain factor on {distance.of}") from None
    if not 0 <= factor <= LARGEST_FACTOR:
        raise InputError(field, f"must be a factor from 0 to {LARGEST_FACTOR}, not {typed}")
    return distance if factor == distance.factor else replace(distance, factor=factor, basis="edited by the user")


def _gaps_after_bs_7910(factors: Factors, one: Sizes, other: Sizes) -> tuple[Floats, Floats]:
    larger = np.maximum(one.a, other.a)
    both_open = one.is_open & other.is_open
    are_slender = (one.a < one.length / 2 * (1 - 1e-9)) & (other.a < other.length / 2 * (1 - 1e-9))
    slender = np.where(both_open, factors["surface"], factors["embedded"]) * larger
    along = np.where(are_slender, slender, factors["round"] * np.minimum(one.length, other.length))
    along = np.maximum(along, (both_open & one.is_deep & other.is_deep) * factors["deep"] * larger)
    return along, factors["stacked"] * (one.a + other.a)


def _gaps_after_asme_xi(factors: Factors, one: Sizes, other: Sizes) -> tuple[Floats, Floats]:
    higher = np.maximum(one.height, other.height)
    return factors["along"] * higher, factors["stacked"] * higher


_LIGAMENT = Distance("ligament", "Open to the face: ligament under", THIN_LIGAMENT_RATIO, "the half height a")
_ABSTRACT = "from an abstract"
RULES = {
    rule.name: rule
    for rule in (
        Rule(
            "bs-7910",
            "after BS 7910",
            (
                Distance("surface", "Surface flaws, a/c < 1: gap up to", 0.5, "the larger depth", _ABSTRACT),
                Distance("deep", "Both deeper than half the wall: gap up to", 1, "the larger depth", "a proposal"),
                Distance("embedded", "Either embedded, a/c < 1: gap up to", 1, "the larger a"),
                Distance("round", "Either with a/c ≥ 1: gap up to", 1, "the shorter length"),
                Distance("stacked", "Through the wall: gap up to", 1, "the sum of their a"),
                replace(_LIGAMENT, basis="recalled, from ASME XI"),
            ),
            _gaps_after_bs_7910,
            lengthens=True,
        ),
        Rule(
            "asme-xi",
            "after ASME XI",
            (
                Distance("along", "Along the wall: gap up to", 0.5, "the larger height", "partly recalled"),
                Distance("stacked", "Through the wall: gap up to", 0.5, "the larger height", "partly recalled"),
                _LIGAMENT,
            ),
            _gaps_after_asme_xi,
            lengthens=False,
        ),
    )
}
FIRST_RULE = next(iter(RULES))


def find_rule(name: str) -> Rule:
    if name not in RULES:
        raise InputError("rule", f"{quoted(name)} is not one of {', '.join([*RULES, NO_RULE])}")
    return RULES[name]
