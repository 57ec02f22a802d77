"""Kt of a shoulder or a groove, with an estimate of its error."""

from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise

import numpy as np

from calculators.mechanics.finite_elements.analysis import Solution, refined
from calculators.mechanics.finite_elements.meshing import SAMPLES, Curve, Region, Sizes, lines
from calculators.mechanics.finite_elements.model import CannotSolve
from calculators.mechanics.finite_elements.shaft import Section, SectionField
from calculators.mechanics.stepped_parts import SECTION_POWERS, TABLE_POISSON_RATIO, Step, StepLoad
from calculators.mechanics.terms import Real

GRADINGS = (0.17, 0.115, 0.08)  # each mesh has about twice the unknowns of the last
# Limits, over the small size.
RADIUS_RATIOS = (1e-4, 10)
SIZE_RATIOS = (1.001, 20)
HIGHEST_POISSON_RATIO = 0.45  # the elements stiffen as the material nears incompressibility

_UNDISTURBED = 2  # sizes from the step at which a section carries plain beam stresses
_PEAK_SHARE = {"shoulder": 0.15, "groove": 0.0}  # about how far along the arc the stress peaks
_SMALL_LENGTH = {"shoulder": _UNDISTURBED, "groove": 0}  # a groove is cut at its plane of symmetry


def solve_step(
    step: Step, load: StepLoad, poisson_ratio: float = TABLE_POISSON_RATIO, pause: Callable[[], None] = lambda: None
) -> Solution[SectionField]:
    """In units of the small size. The fields' factors are on the gross stress."""
    unit = Step(step.shape, step.size_ratio, 1.0, step.radius_ratio)
    for feature, ratio, (low, high), words in (
        ("depth", unit.large, SIZE_RATIOS, "large size"),
        ("radius", unit.radius, RADIUS_RATIOS, "radius"),
    ):
        if not low * (1 - 1e-9) <= ratio <= high * (1 + 1e-9):
            raise CannotSolve(feature, f"must keep the {words} from {low:g} to {high:g} times the small size")
    if poisson_ratio > HIGHEST_POISSON_RATIO:
        raise CannotSolve("poisson", f"must be at most {HIGHEST_POISSON_RATIO}")
    return refined(lambda grading: solved_step(unit, load, poisson_ratio, grading), GRADINGS, pause)


def net_kt(step: Step, load: StepLoad, poisson_ratio: float = TABLE_POISSON_RATIO) -> float:
    return float(solve_step(step, load, poisson_ratio).fine.factor / step.size_ratio ** SECTION_POWERS[load])


@lru_cache(maxsize=9)
def solved_step(step: Step, load: StepLoad, poisson_ratio: float, grading: float) -> SectionField:
    return Section(step_region(step, grading), load, poisson_ratio).solve()


def step_region(step: Step, grading: float) -> Region:
    """The arc leaves the small section at x = 0."""
    side, small, large = step.side, step.small / 2, step.large / 2
    start, end = -_SMALL_LENGTH[step.shape] * step.small, side.half_opening + _UNDISTURBED * step.large

    def flank(first: float, last: float) -> Curve:
        return lambda share: side.profile(first + share * (last - first)) + np.array([0, small])

    along, out = flank(0, 1)(SAMPLES).T

    def is_inside(points: Real) -> Real:
        x, y = points.T
        return (x > np.interp(y, out, along, left=start)) & (x < end) & (y > 0) & (y < large)

    breaks = (1, side.arc_share, 0) if side.arc_share < 0.98 else (1, 0)
    outline = [
        *lines((start, 0), (end, 0), (end, large), (side.half_opening, large)),
        *(flank(*ends) for ends in pairwise(breaks)),
        *lines(*dict.fromkeys([(0, small), (start, small), (start, 0)])),
    ]
    arc = side.radius * side.arc_angle
    focus = flank(0, side.arc_share)(np.array([_PEAK_SHARE[step.shape]]))
    sizes = Sizes(focus, np.array([0.2 * min(arc, step.small)]), grading)
    return Region(outline, sizes, is_inside, end - start + large)
