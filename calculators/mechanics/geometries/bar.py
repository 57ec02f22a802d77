"""Cracks in a solid round bar, and at the root of a bolt's thread. A crack has a depth and no length."""

from typing import NamedTuple

import numpy as np

from calculators.mechanics import bar_flaws
from calculators.mechanics.geometries.model import (
    Flaw,
    FlawKind,
    Geometry,
    Limit,
    Section,
    TipFactors,
    opened_either_way,
    requirement,
)
from calculators.mechanics.plate_flaws import DEEPEST_RATIO, Tips
from calculators.mechanics.terms import Real, named

_SHALLOWEST_IN_THREAD = 0.004  # of the diameter


class Bar(NamedTuple):
    diameter: Real


def _depth(flaw: Flaw) -> Real:
    return named("x", flaw.a / flaw.details.diameter, "Depth over diameter")


def _straight_factors(flaw: Flaw, bending: Real) -> dict[str, TipFactors]:
    membrane, bent = bar_flaws.straight_factors(_depth(flaw))
    return {"height": TipFactors(membrane, None if bending is None else bent)}


def _ring_factors(flaw: Flaw, bending: Real) -> dict[str, TipFactors]:
    membrane, bent = bar_flaws.ring_factors(_depth(flaw))
    return {"height": TipFactors(membrane, opened_either_way(bent, bending))}


def _depth_limit(flaw: Flaw, highest: float, lowest: float | None = None) -> Limit:
    wording = "The crack's depth must be one that the formulas cover"
    return Limit("Depth against diameter", "Depth over diameter", _depth(flaw), highest, lowest, wording=wording)


def _far_side(flaw: Flaw, section: Section) -> list[Limit]:
    if section.bending is None:
        return []
    membrane, bent = bar_flaws.ring_factors(_depth(flaw))
    advice = "Bending presses it shut. K is that of a crack that stays open, which errs on the high side."
    holds = membrane * section.membrane >= bent * abs(section.bending)
    return [requirement("Far side open", holds, "The far side of the crack should stay open", advice)]


_ONE_SIDED = Geometry(
    ("height",),
    _straight_factors,
    lambda flaw, section: bar_flaws.limit_stress(section.membrane, section.bending, _depth(flaw)),
    lambda flaw, section: [_depth_limit(flaw, 0.5)],
    lambda flaw: Tips(flaw.details.diameter, None),
    lambda flaw: 2 * np.sqrt(flaw.a * abs(flaw.details.diameter - flaw.a)),
    "from finite elements",
)
GEOMETRIES: dict[FlawKind, Geometry] = {
    "surface": _ONE_SIDED,
    "long-surface": Geometry(
        ("height",),
        _ring_factors,
        lambda flaw, section: bar_flaws.ring_limit_stress(section.membrane, section.bending, _depth(flaw)),
        lambda flaw, section: [_depth_limit(flaw, DEEPEST_RATIO / 2)],
        lambda flaw: Tips(flaw.details.diameter / 2, None),
        lambda flaw: np.pi * abs(flaw.details.diameter - 2 * flaw.a),
        "after Tada",
        cautions=_far_side,
    ),
}
BOLT: dict[FlawKind, Geometry] = {
    "surface": _ONE_SIDED._replace(
        factors=lambda flaw, bending: {"height": TipFactors(bar_flaws.bolt_factor(_depth(flaw)), None)},
        limits=lambda flaw, section: [_depth_limit(flaw, 0.5, _SHALLOWEST_IN_THREAD)],
        source="after James and Mills",
        least_height=lambda flaw: _SHALLOWEST_IN_THREAD * flaw.details.diameter,
    )
}
