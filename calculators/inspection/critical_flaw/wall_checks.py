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
from calculators.mechanics import reference_stress
from calculators.mechanics.assessment import Assessment, Case, Stresses, assess, primary_reference_stress
from calculators.mechanics.failure_diagram import Diagram
from calculators.mechanics.flawed_wall import Flaw
from calculators.mechanics.terms import Real, named, value_of
from calculators.sheet import Given

LARGE_BODY_RATIO = 10
# Option 1 with the greatest μ, for a material that does not harden, so that it ends at yield.
LOWEST_CURVE = Diagram("option-1", cut_off=1.0, decay=0.6, at_yield=0.0, exponent=0.0)


class InWall(NamedTuple):
    """The first three keep their working; the rest are plain numbers."""

    case: Case
    reference: Real
    carried: Real  # the stress in the remaining section
    found: Assessment
    k: Real
    crossing: Real  # the Lr at which a rising load meets the curve


def refusals(given: Given, shape: Shape) -> Iterator[Refusal]:
    if shape.kind != "through" and (given.ligament is not None or given.width is not None):
        given.require("thickness", why="with a ligament or a width")
    return size_refusals(_flaw(given, shape), PLATE)


def assess_in_wall(given: Given, shape: Shape, stress: Real) -> InWall | None:
    """None where nothing is known of the part."""
    if given.thickness is None and given.width is None:
        return None
    ligament = given.ligament
    if shape.kind == "embedded" and ligament is None:
        ligament = named("p", (given.thickness - shape.height) / 2, "Ligament, with the flaw taken at mid-wall")
    flaw = _flaw(given, shape)._replace(ligament=ligament)
    case = Case(flaw, Stresses(stress), LOWEST_CURVE, given.yield_strength, given.toughness)
    found = assess(plain(case))
    k = reduce(np.maximum, (tip.primary for tip in found.line.tips))
    return InWall(case, *_section_stresses(case), found, k, found.line.first_crossing(value_of(given.toughness)))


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


def _section_stresses(case: Case) -> tuple[Real, Real]:
    """The reference stress, and the larger of it and the mean stress beside the flaw."""
    flaw, stress = case.flaw, case.stresses.membrane
    if flaw.height is None:
        net = stress if flaw.width is None else reference_stress.net_stress(stress, flaw.length, flaw.width)
        return named("σ_w", net), net
    reference = named("σ_ref", primary_reference_stress(flaw, case.stresses), "Reference stress, pin-ended")
    net = named("σ_n", reference_stress.net_stress(stress, flaw.height, flaw.thickness), "Mean stress beside the flaw")
    return reference, np.maximum(net, reference)
