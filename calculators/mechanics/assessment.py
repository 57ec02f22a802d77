"""A flaw, its stresses and its material, placed on a failure assessment diagram. After BS 7910."""

from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

import numpy as np

from calculators.mechanics import failure_diagram
from calculators.mechanics.boundaries import first_change, narrow
from calculators.mechanics.failure_diagram import HIGHEST_SECONDARY_RATIO, Diagram, LoadLine, TipLoad
from calculators.mechanics.flawed_wall import flaw_reference_stress, within_collapse_range
from calculators.mechanics.geometries.model import TIP_LETTERS as TIP_LETTERS
from calculators.mechanics.geometries.model import Factors, Flaw, Limit, TipFactors
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.loadings import Residual, secondary_k, tensile, tip_factors, with_symbols
from calculators.mechanics.loadings import Stresses as Stresses
from calculators.mechanics.loadings import primary_k as primary_k
from calculators.mechanics.plate_flaws import stress_intensity
from calculators.mechanics.terms import Real, choose, named
from calculators.mechanics.toughness_correlations import STANDARD_FRONT, Cleavage

FRACTURE, COLLAPSE, PLATEAU = FAILURES = "fracture", "plastic collapse", "the curve's drop at yield"
SECONDARY_LIMIT, SEARCH_LIMIT = "Secondary stress", "Largest size tried"

_LARGEST_FLAW = 1000.0  # metres, where a body has no end


class Tearing(NamedTuple):
    """How J rises beyond the start of tearing."""

    exponent: Real
    limit: Real  # the last valid growth of one tip


class Case(NamedTuple):
    flaw: Flaw
    stresses: Stresses
    diagram: Diagram
    yield_strength: Real
    toughness: Real
    limits: tuple[Limit, ...] = ()  # of the formulas for the material and the loading
    cleavage: Cleavage | None = None  # where the toughness follows the flaw's own front
    tearing: Tearing | None = None  # then the toughness is that at initiation, and `assess` goes no further

    def resized(self, height: Real, length: Real) -> "Case":
        flaw = self.flaw.resized(height, length)
        if self.cleavage is None:
            return self._replace(flaw=flaw)
        return self._replace(flaw=flaw, toughness=self.cleavage.toughness(sampled_front(flaw)))


class Assessment(NamedTuple):
    """Beyond a limit that voids K the tips mean nothing, and unless `has_lr`, Lr is only a lower bound."""

    line: LoadLine
    limits: list[Limit]
    has_k: Real
    has_lr: Real
    breaks: Real  # its load line is known to cross the curve
    collapses: Real  # the flawed section, or the body as a whole

    @property
    def fails(self) -> Real:
        return self.breaks | self.collapses

    @property
    def is_acceptable(self) -> Real:
        return reduce(np.logical_and, (limit.holds for limit in self.limits), ~self.fails)

    @property
    def has_kr(self) -> Real:
        if self.line.tips[0].ratio is None:
            return self.has_k
        return self.has_k & _secondary_limit(self.line.highest_ratio()).holds

    def cause(self) -> Real:
        """What a flaw that is not acceptable has passed: one of FAILURES, or the name of a limit."""
        conditions = [self.fails, *(~limit.holds for limit in self.limits)]
        mode = np.where(self.collapses, COLLAPSE, failure_mode(self.line.diagram, self.line.lr))
        return np.select(conditions, [mode, *(limit.name for limit in self.limits)], "")


def failure_mode(diagram: Diagram, lr: Real) -> Real:
    """What happens to a flaw that meets the curve at this Lr, as closely as a search finds it."""
    is_at_drop = (diagram.curve == "option-1-plateau") & (abs(lr - 1) < 1e-4)
    return np.where(lr >= diagram.cut_off * (1 - 1e-8), COLLAPSE, np.where(is_at_drop, PLATEAU, FRACTURE))


def named_factors(flaw: Flaw, bending: Real) -> dict[str, Factors]:
    printed = with_symbols(geometry_of(flaw).factors(flaw, bending))
    return {tip: Factors(*factors[:2]) for tip, factors in printed.items()}


def primary_reference_stress(flaw: Flaw, stresses: Stresses) -> Real:
    """By magnitudes, as a bending stress that closes the flaw still collapses the section."""
    bending = 0 if stresses.bending is None else _magnitude(stresses.bending)
    return flaw_reference_stress(flaw, _magnitude(stresses.membrane), bending, stresses.global_bending)


def sampled_front(flaw: Flaw) -> Real:
    """The length of crack front for cleavage. A short one counts as the wall or, with none, as a standard specimen."""
    least = STANDARD_FRONT if flaw.thickness is None else flaw.thickness
    front = geometry_of(flaw).front(flaw)
    if front is None:
        return least
    return choose(front >= least, front, least)


def cautions(case: Case) -> list[Limit]:
    """What is shown beside the verdict without changing it."""
    find = geometry_of(case.flaw).cautions
    return find(case.flaw, case.stresses.section) if find else []


def tip_load(case: Case, tip: str, factors: Factors | TipFactors, primary: Real, lr: Real) -> TipLoad:
    stresses, size, letter = case.stresses, case.flaw.a, TIP_LETTERS[tip]
    opening = tensile(primary)
    if (secondary := secondary_k(factors, stresses, size)) is None:
        return TipLoad(opening)
    secondary = named(f"K_s{letter}", secondary, f"Secondary K at the {tip} tip")
    ratio = secondary * lr / primary
    if not np.all(primary > 0):
        ratio = choose(primary > 0, ratio, _ratio_at_closed_tip(case, letter, factors, secondary, lr))
    ratio = named(f"χ_{letter}", ratio, "Secondary over primary loading")
    greatest = named(f"ρ_{letter}", failure_diagram.known_interaction(ratio), "Plasticity allowance up to Lr = 0.8")
    per_residual = None if _relaxing(stresses) is None else stress_intensity(factors.membrane, 1, size)
    return TipLoad(opening, secondary, ratio, greatest, per_residual)


def assess(case: Case) -> Assessment:
    """For NumPy floats and arrays."""
    flaw, stresses = case.flaw, case.stresses
    part, has_lr = within_collapse_range(flaw)
    lr = primary_reference_stress(part, stresses) / case.yield_strength
    tips = tuple(
        tip_load(case, tip, factors, primary_k(factors, stresses, flaw.a), lr)
        for tip, factors in tip_factors(flaw, stresses, stresses.bending).items()
    )
    collapses, ceiling = lr >= case.diagram.cut_off, None
    if stresses.unflawed is not None:
        share = stresses.unflawed / (case.diagram.cut_off * case.yield_strength)
        collapses, ceiling = collapses | (share >= 1), choose(share > 0, lr / np.maximum(share, 1e-300), np.inf)
    line = LoadLine(case.diagram, lr, tips, ceiling, _relaxing(stresses))
    limits = [*case.limits, *geometry_of(flaw).limits(flaw, stresses.section)]
    has_k = reduce(np.logical_and, (limit.holds for limit in limits if limit.voids_k), has_lr)
    if tips[0].ratio is not None:
        limits.append(_secondary_limit(choose(has_k, line.highest_ratio(), 0.0)))
    breaks = has_k & ~line.stays_inside(case.toughness)
    return Assessment(line, limits, has_k, has_lr, breaks, collapses)


def limiting_size(case: Case, judge: Callable[[Case], Assessment] = assess) -> tuple[Real, Real]:
    """The largest height up to which a flaw of this length is acceptable, NaN if none is, and what limits it.

    For a flaw that has no height it is the length. The case may hold arrays of one dimension.
    """
    flaw = case.flaw

    def assessed(size: Real) -> Assessment:
        return judge(case.resized(None, size) if flaw.height is None else case.resized(size, flaw.length))

    def holds(size: Real) -> Real:
        return assessed(size).is_acceptable

    low, high = _size_bracket(flaw, holds)
    start = assessed(low)
    low, high, is_possible = np.broadcast_arrays(low, high, start.is_acceptable)
    # Cubed, so that small flaws are tried as closely as large ones.
    low, high = narrow(holds, *first_change(holds, low, high, np.linspace(0, 1, 49) ** 3), bits=15)
    cause: Real = np.where(is_possible, assessed(high).cause(), start.cause())
    return np.where(is_possible, low, np.nan), np.where(cause == "", SEARCH_LIMIT, cause)


def _size_bracket(flaw: Flaw, holds: Callable[[Real], Real]) -> tuple[Real, Real]:
    """From a flaw too small to matter to one that is sure not to be acceptable."""
    geometry = geometry_of(flaw)
    room = geometry.room(flaw)
    high, share = (room.length, 1e-9) if flaw.height is None else (room.height, 1e-7)
    if high is None:
        high = np.float64(1e-3)
        while np.any(is_small := holds(high) & (high < _LARGEST_FLAW)):
            high = np.where(is_small, 4 * high, high)
    low = geometry.least_height(flaw) if geometry.least_height and flaw.height is not None else share * high
    return low, np.maximum(low, high)


def _ratio_at_closed_tip(case: Case, letter: str, factors: Factors | TipFactors, secondary: Real, lr: Real) -> Real:
    """χ from the magnitudes of the primary stresses; with none at all, as for a small membrane stress."""
    stresses, size = case.stresses, case.flaw.a
    magnitudes = stresses._replace(membrane=abs(stresses.membrane))
    if stresses.bending is not None and stresses.profile is None:
        magnitudes = magnitudes._replace(bending=abs(stresses.bending))
        factors = factors._replace(bending=abs(factors.bending))
    if isinstance(factors, TipFactors) and factors.profile is not None:
        factors = factors._replace(profile=abs(factors.profile))
    k = named(f"K_0{letter}", primary_k(factors, magnitudes, size), "Primary K from the magnitudes of the stresses")
    trial = Stresses(case.yield_strength)
    per_k = primary_reference_stress(case.flaw, trial) / case.yield_strength / primary_k(factors, trial, size)
    return choose(k > 0, secondary * lr / k, secondary * per_k)


def _relaxing(stresses: Stresses) -> Residual | None:
    return None if stresses.residual is None or stresses.residual.relaxation is None else stresses.residual


def _secondary_limit(ratio: Real) -> Limit:
    words = "χ, the secondary over the primary loading,"
    wording = "The residual stress must not far outweigh the load"
    return Limit(SECONDARY_LIMIT, words, ratio, HIGHEST_SECONDARY_RATIO, voids_k=False, wording=wording)


def _magnitude(stress: Real) -> Real:
    return choose(stress >= 0, stress, abs(stress))
