"""A flaw under cyclic load, and how fast each of its tips moves. Burck, as given in Holden (1979), eq 87-91."""

from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from calculators.mechanics.assessment import Case, Stresses, primary_k
from calculators.mechanics.flawed_wall import Factors, geometry_factors, map_numbers
from calculators.mechanics.growth_laws import Law, cycle_growth, passes_threshold
from calculators.mechanics.load_spectra import Spectrum
from calculators.mechanics.plate_flaws import stress_intensity
from calculators.mechanics.terms import Real, choose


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
        flaw = self.case.flaw
        return [*(np.log(size) for size in (flaw.height, flaw.length) if size is not None), 0.0]

    def rows(self, rows: Real) -> "Growth":
        return map_numbers(lambda number: number[rows] if np.ndim(number) else number, self)


class Tip(NamedTuple):
    name: str
    k_ranges: list[Real]  # of each level
    k_peak: Real  # None unless the law needs it
    reach: Real  # the size that its growth adds to


def tip_range(factors: Factors, ranges: Stresses, size: Real) -> Real:
    """ΔK, Holden (1979), eq 87-88. A tip that the range presses shut is opened by the other half of the cycle."""
    k = primary_k(factors, ranges, size)
    return k if ranges.bending is None else choose(k >= 0, k, abs(k))


def tip_peak(factors: Factors, stresses: Stresses, size: Real) -> Real:
    """Kmax, with any tensile residual stress, which raises the stress ratio. After BS 7910."""
    k = primary_k(factors, stresses, size)
    if stresses.secondary is None:
        return k
    return k + stress_intensity(factors.membrane, np.maximum(stresses.secondary, 0), size)


def cycled_tips(growth: Growth, case: Case) -> Iterator[Tip]:
    """`case` is the growth's own, at some size."""
    flaw, size = case.flaw, case.flaw.a
    has_bending = any(level.ranges.bending is not None for level in growth.levels)
    at_peak = None if growth.law.walker_exponent is None else geometry_factors(flaw, case.stresses.bending)
    for name, factors in geometry_factors(flaw, 1.0 if has_bending else None).items():
        yield Tip(
            name,
            [tip_range(factors, level.ranges, size) for level in growth.levels],
            None if at_peak is None else tip_peak(at_peak[name], case.stresses, size),
            flaw.c if name == "length" and flaw.height is not None else size,
        )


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
