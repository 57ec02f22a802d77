"""A flaw under cyclic load, and how fast each of its tips moves. Burck, as given in Holden (1979), eq 87-91."""

from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from calculators.mechanics.assessment import Assessment, Case, assess
from calculators.mechanics.geometries.model import Factors, TipFactors
from calculators.mechanics.geometries.typed import NO_COLLAPSE_FACTOR
from calculators.mechanics.growth_laws import Law, cycle_growth, passes_threshold
from calculators.mechanics.load_spectra import Spectrum
from calculators.mechanics.loadings import Stresses, primary_k, secondary_k, tip_factors
from calculators.mechanics.terms import Real, Term, map_numbers


class Level(NamedTuple):
    share: Real  # of all the cycles
    ranges: Stresses
    spectrum: Spectrum | None = None  # the cycles of a counted history, of which `ranges` is the largest

    def growth(self, law: Law, k_range: Real, k_peak: Real) -> tuple[Real, Real]:
        """What it adds to the mean growth in a cycle: with the threshold, and without."""
        if self.spectrum is not None:
            held, free = self.spectrum.mean_growth(law, k_range, k_peak)
            return self.share * held, self.share * free
        free = self.share * cycle_growth(law, k_range, k_peak)
        return free if law.threshold is None else free * passes_threshold(law, k_range), free


class Growth(NamedTuple):
    """A state of it is the logarithm of each size that the flaw has, then the cycles."""

    case: Case  # the flaw at the start, under its peak stresses
    law: Law
    levels: tuple[Level, ...]
    stop_height: Real = None
    stop_length: Real = None
    stop_k_range: Real = None  # the greatest ΔK at which the law is trusted

    def at(self, state: Real) -> Case:
        flaw = self.case.flaw
        height = None if flaw.height is None else np.exp(state[0])
        return self.case.resized(height, None if flaw.length is None else np.exp(state[-2]))

    def start(self) -> list[Real]:
        return [*map(np.log, self.case.flaw.sizes.values()), 0.0]

    def rows(self, rows: Real) -> "Growth":
        return map_numbers(lambda number: number[rows] if np.ndim(number) else number, self)


class Tip(NamedTuple):
    name: str
    k_ranges: list[Real]  # of each level
    k_peak: Real  # None unless the law needs it
    reach: Real  # the size that its growth adds to


def assess_for_life(case: Case) -> Assessment:
    """Without the limit that withholds an acceptance at every size, but need not withhold a life."""
    found = assess(case)
    return found._replace(limits=[limit for limit in found.limits if limit.name != NO_COLLAPSE_FACTOR])


def tip_range(factors: Factors | TipFactors, ranges: Stresses, size: Real) -> Real:
    """ΔK, Holden (1979), eq 87-88. A tip that the range presses shut is opened by the other half of the cycle."""
    k = primary_k(factors, ranges, size)
    return k if isinstance(k, Term) and k >= 0 else abs(k)


def tip_peak(factors: Factors | TipFactors, stresses: Stresses, size: Real) -> Real:
    """Kmax, with any tensile residual stress, which raises the stress ratio. After BS 7910."""
    k, secondary = primary_k(factors, stresses, size), secondary_k(factors, stresses, size)
    return k if secondary is None else k + secondary


def range_factors(growth: Growth, case: Case) -> dict[str, TipFactors]:
    """`case` is the growth's own, at some size."""
    has_bending = any(level.ranges.bending is not None for level in growth.levels)
    return tip_factors(case.flaw, case.stresses, 1.0 if has_bending else None)


def cycled_tips(growth: Growth, case: Case) -> Iterator[Tip]:
    flaw, stresses, size = case.flaw, case.stresses, case.flaw.a
    at_peak = None if growth.law.walker_exponent is None else tip_factors(flaw, stresses, stresses.bending)
    for name, factors in range_factors(growth, case).items():
        ranges = [tip_range(factors, level.ranges, size) for level in growth.levels]
        yield Tip(name, ranges, None if at_peak is None else tip_peak(at_peak[name], stresses, size), flaw.reach(name))


def relative_rates(growth: Growth, case: Case) -> tuple[list[Real], list[Real]]:
    """Each size's mean growth in a cycle, over that size: with the threshold, and without. Holden (1979), eq 89."""
    rates, unchecked = [], []
    for tip in cycled_tips(growth, case):
        parts = [level.growth(growth.law, k, tip.k_peak) for level, k in zip(growth.levels, tip.k_ranges, strict=True)]
        held, free = zip(*parts, strict=True)
        rates.append(reduce(np.add, held) / tip.reach)
        unchecked.append(None if growth.law.threshold is None else reduce(np.add, free) / tip.reach)
    return rates, unchecked


def k_ranges(growth: Growth, case: Case) -> list[Real]:
    """The ΔK of every level at every tip."""
    return [k for tip in cycled_tips(growth, case) for k in tip.k_ranges]


def k_span(growth: Growth, lowest: Real, highest: Real) -> tuple[Real, Real]:
    """The least and the greatest ΔK that grow the flaw, from the extremes of each of `k_ranges` on its way."""
    smallest = min(1.0 if level.spectrum is None else level.spectrum.smallest for level in growth.levels)
    floor = 0.0 if growth.law.threshold is None else growth.law.threshold
    counts = passes_threshold(growth.law, highest)
    return np.where(counts, np.maximum(smallest * lowest, floor), np.inf).min(axis=0), np.max(highest, axis=0)
