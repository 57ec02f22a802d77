"""A load history as counted cycles, and the growth that they give together."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from calculators.mechanics.growth_laws import Law, growth_per_cycle, knee, walker_range
from calculators.mechanics.terms import Real

_CYCLES_AT_ONCE = 20_000


class Cycles(NamedTuple):
    """Arrays with an item for each cycle or half cycle."""

    ranges: Real
    tops: Real  # the highest load in it
    counts: Real
    places: Real  # where it starts, as a share of the history's turning points


def turning_points(history: Real) -> Real:
    """The peaks and valleys, and both ends. After ASTM E1049."""
    points = history[np.r_[True, history[1:] != history[:-1]]]
    rises = points[1:] > points[:-1]
    return points[np.r_[True, rises[1:] != rises[:-1], True]] if len(points) > 1 else points


def count_repeating(history: Real, progress: Callable[[float], None] = lambda fraction: None) -> Cycles:
    """Rainflow counting of a history that repeats, started and closed at its highest peak. After ASTM E1049."""
    import rainflow

    if not np.isfinite(history).all():
        raise ValueError("a history cannot be counted across a missing reading")
    start = int(np.argmax(history))
    points = turning_points(np.r_[history[start:], history[: start + 1]])
    counted, parts = rainflow.extract_cycles(points.tolist()), [np.empty(0)]
    while len(part := np.fromiter(chain.from_iterable(islice(counted, _CYCLES_AT_ONCE)), float)):
        parts.append(part)
        progress(part[-1] / len(points))
    _, _, counts, first, last = np.concatenate(parts).reshape(-1, 5).T
    ends = points[first.astype(int)], points[last.astype(int)]
    return Cycles(abs(ends[0] - ends[1]), np.maximum(*ends), counts, first / len(points))


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Cycles in rising order of range, with their loads as shares of the largest range.

    Each stage of a law is a power of ΔK, so the growth from all the cycles above any one is that of the largest times a
    sum that is made once. The threshold is thus tested cycle by cycle, at a cost that does not grow with their number.
    """

    ranges: Real
    shares: Real  # of all the cycles counted
    tops: Real = None  # None where a steady stress acts too: every cycle is then taken to reach the peak
    _sums: dict[tuple[float, float | None], Real] = field(default_factory=dict, repr=False)

    @property
    def smallest(self) -> float:
        return float(self.ranges[0]) if len(self.ranges) else 1.0

    def first_growing(self, law: Law, k_range: Real) -> Real:
        """The place of the first cycle above the threshold, when the largest has this ΔK."""
        return 0 if law.threshold is None else self._first_above(law.threshold / k_range)

    def mean_growth(self, law: Law, k_range: Real, k_peak: Real) -> tuple[Real, Real]:
        """In a cycle: with the threshold, and without."""
        free = self.growth_from(0, law, k_range, k_peak)
        if law.threshold is None:
            return free, free
        return self.growth_from(self.first_growing(law, k_range), law, k_range, k_peak), free

    def growth_from(self, first: Real, law: Law, k_range: Real, k_peak: Real) -> Real:
        """What the cycles from the `first` on add to the mean growth in a cycle. Holden (1979), eq 89, summed."""
        fast, gamma = growth_per_cycle(Law(law.coefficient, law.exponent), k_range), law.walker_exponent
        if law.slow_coefficient is not None:
            lower = growth_per_cycle(Law(law.slow_coefficient, law.slow_exponent), k_range)
            lower_sums, joint = self._sums_from(law.slow_exponent), knee(law) / k_range
        elif gamma is not None and self.tops is None:
            joint = np.maximum(k_peak / k_range, 0)  # the range whose stress ratio is zero
            lower, lower_sums = fast * joint ** ((1 - gamma) * law.exponent), self._sums_from(gamma * law.exponent)
        else:
            return fast * self._sums_from(law.exponent, gamma)[first]
        middle = np.maximum(first, self._first_above(joint))
        return lower * (lower_sums[first] - lower_sums[middle]) + fast * self._sums_from(law.exponent)[middle]

    def _first_above(self, share: Real) -> Real:
        return np.searchsorted(self.ranges, share, side="right")

    def _sums_from(self, exponent: float, walker_exponent: float | None = None) -> Real:
        if (key := (exponent, walker_exponent)) not in self._sums:
            ranges = self.ranges if walker_exponent is None else walker_range(self.ranges, self.tops, walker_exponent)
            self._sums[key] = np.r_[np.cumsum((self.shares * ranges**exponent)[::-1])[::-1], 0.0]
        return self._sums[key]


def spectrum_of(cycles: Cycles, has_steady_stress: bool) -> Spectrum:
    """With no steady stress to hold the flaw open, a cycle that never pulls is left out, though it is still counted."""
    order = np.argsort(cycles.ranges)
    order = order if has_steady_stress else order[cycles.tops[order] > 0]
    largest, shares = cycles.ranges.max(), cycles.counts[order] / cycles.counts.sum()
    return Spectrum(cycles.ranges[order] / largest, shares, None if has_steady_stress else cycles.tops[order] / largest)


def unevenness(cycles: Cycles, damage: Real) -> float:
    """The most, in repeats, by which the damage done can lead the count of cycles, wherever the history is entered.

    It is near 0 for steady noise, and near 1 if one event does all the damage. Our own measure.
    """
    order = np.argsort(cycles.places)
    lead = np.cumsum(damage[order]) / damage.sum() - np.cumsum(cycles.counts[order]) / cycles.counts.sum()
    return float(np.ptp(lead))
