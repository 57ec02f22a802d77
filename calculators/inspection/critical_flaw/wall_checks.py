"""What critical-flaw adds for a real wall, where the large-body formulas alone are unsafe.

The flaw is assessed as flaw-assessment would, on the lowest curve that any material has. It takes Terms or arrays.
"""

from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from calculators.inspection.critical_flaw.shape import Shape
from calculators.inspection.flaw_case import Refusal, plain, size_refusals
from calculators.inspection.geometries.plate import PLATE
from calculators.mechanics.assessment import Assessment, Case, Stresses, assess, primary_reference_stress
from calculators.mechanics.failure_diagram import Diagram
from calculators.mechanics.flawed_wall import Flaw
from calculators.mechanics.terms import Real, named, value_of
from calculators.sheet import Given

LARGE_BODY_RATIO = 10
# Option 1 with the greatest μ, for a material that does not harden, so that it ends at yield.
LOWEST_CURVE = Diagram("option-1", cut_off=1.0, decay=0.6, at_yield=0.0, exponent=0.0)


class InWall(NamedTuple):
    """The first two keep their working; the rest are plain numbers."""

    case: Case
    carried: Real  # the reference stress
    found: Assessment
    k: Real
    crossing: Real  # the Lr at which a rising load meets the curve


def refusals(given: Given, shape: Shape) -> Iterator[Refusal]:
    if not shape.cuts_wall and (given.ligament is not None or given.width is not None):
        given.require("thickness", why="with a ligament or a width")
    return size_refusals(_flaw(given, shape), PLATE)


def assess_in_wall(given: Given, shape: Shape, stress: Real) -> InWall | None:
    """None where nothing is known of the part."""
    if given.thickness is None and given.width is None:
        return None
    ligament = given.ligament
    if shape.is_buried and ligament is None:
        ligament = named("p", (given.thickness - shape.height) / 2, "Ligament, with the flaw taken at mid-wall")
    flaw = _flaw(given, shape)._replace(ligament=ligament)
    case = Case(flaw, Stresses(stress), LOWEST_CURVE, given.yield_strength, given.toughness)
    found = assess(plain(case))
    k = reduce(np.maximum, (tip.primary for tip in found.line.tips))
    carried = named("σ_w", primary_reference_stress(flaw, case.stresses))
    return InWall(case, carried, found, k, found.line.first_crossing(value_of(given.toughness)))


def least_width(shape: Shape, wall: InWall | None) -> Real:
    """A width from which on an acceptance that was found for a wide part holds."""
    usual = LARGE_BODY_RATIO * value_of(shape.length)
    if wall is None:
        return usual
    case = plain(wall.case)
    widths = [np.maximum(times * usual, case.flaw.length + 2 * case.flaw.thickness) for times in (1, 10, 1000)]
    passes = [assess(case._replace(flaw=case.flaw._replace(width=width))).is_acceptable for width in widths[:-1]]
    return np.select(passes, widths[:-1], widths[-1])


def _flaw(given: Given, shape: Shape) -> Flaw:
    return Flaw(shape.kind, shape.height, shape.length, given.thickness, given.width, given.ligament)
