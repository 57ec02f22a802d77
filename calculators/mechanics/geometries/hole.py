"""Cracks at an open hole in the middle of a plate in tension. A length is one crack's, from the hole's edge."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from calculators.mechanics import hole_flaws
from calculators.mechanics.geometries import plate
from calculators.mechanics.geometries.model import (
    Flaw,
    FlawKind,
    Geometry,
    Limit,
    Section,
    TipFactors,
    ellipse_front,
    straight_front,
)
from calculators.mechanics.plate_flaws import SMALLEST_CORNER_ASPECT_RATIO, Tips
from calculators.mechanics.terms import Real

_COUNTS: dict[str, hole_flaws.Count] = {"one": 1, "both": 2}


class Hole(NamedTuple):
    diameter: Real
    cracks: Literal["one", "both"]


def _through_factors(flaw: Flaw, bending: Real) -> dict[str, TipFactors]:
    factor = hole_flaws.through_factor(flaw.a, flaw.details.diameter, flaw.width, _COUNTS[flaw.details.cracks])
    return {"length": TipFactors(factor, None)}


def _corner_factors(flaw: Flaw, bending: Real) -> dict[str, TipFactors]:
    diameter, count = flaw.details.diameter, _COUNTS[flaw.details.cracks]
    factors = hole_flaws.corner_factors(flaw.a, flaw.c, diameter, flaw.thickness, flaw.width, count)
    return plate.by_tip(factors, Tips(None, None))


def _reference(flaw: Flaw, section: Section) -> Real:
    return hole_flaws.net_section_stress(section.membrane, flaw.length, flaw.details.diameter, flaw.width)


def _through_limits(flaw: Flaw, section: Section) -> list[Limit]:
    hole, crack = flaw.details.diameter / flaw.width, flaw.length / _room(flaw).length
    return [
        Limit("Hole against width", "Diameter over width", hole, 0.5, wording="The hole must not be too large"),
        _length_limit("The crack over the metal beside the hole", crack, 0.6),
    ]


def _corner_limits(flaw: Flaw, section: Section) -> list[Limit]:
    diameter, wording = flaw.details.diameter, "The hole must be from one to four thicknesses across"
    return [
        plate.depth_limit(flaw),
        plate.aspect_limit(flaw, SMALLEST_CORNER_ASPECT_RATIO),
        Limit("Hole against wall", "Diameter over thickness", diameter / flaw.thickness, 4, 1, wording=wording),
        _length_limit(
            "The hole with a crack on each side, over the width,", (diameter + 2 * flaw.length) / flaw.width, 0.5
        ),
    ]


def _length_limit(words: str, ratio: Real, highest: float) -> Limit:
    return Limit("Length against width", words, ratio, highest, wording="The crack must not come too near the edge")


def _room(flaw: Flaw) -> Tips:
    return Tips(flaw.thickness, (flaw.width - flaw.details.diameter) / 2)


def _all_fronts(of_one: Callable[[Flaw], Real]) -> Callable[[Flaw], Real]:
    return lambda flaw: _COUNTS[flaw.details.cracks] * of_one(flaw)


GEOMETRIES: dict[FlawKind, Geometry] = {
    "through": Geometry(
        ("length",), _through_factors, _reference, _through_limits, _room, _all_fronts(straight_front), "after Bowie"
    ),
    "corner": plate.GEOMETRIES["corner"]._replace(
        factors=_corner_factors,
        reference_stress=_reference,
        limits=_corner_limits,
        room=_room,
        front=_all_fronts(ellipse_front),
    ),
}
