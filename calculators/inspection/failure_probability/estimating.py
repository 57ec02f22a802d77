"""From the samples' fates to probabilities: plainly or by importance, with or without an inspection."""

from typing import NamedTuple

import numpy as np

from calculators.inspection.failure_probability.sampling import PILOT_SAMPLES, SCATTERED, Fates, Sampler
from calculators.mechanics.rare_events import BEYOND_SEARCH, Estimate, Mixture, Tally, design_points
from calculators.mechanics.terms import Real
from calculators.sheet.worksheet import Progress

_CURVE_POINTS = 101
_SEARCH_SHARE = 0.3  # of the progress bar
# The weights of the clouds of samples. The one about the means keeps every sample's own weight in bounds.
_AT_MEANS, _EARLIER, _AT_END = 1.0, 1.5, 6.0


class Finding(NamedTuple):
    """A probability at one time."""

    estimate: Estimate
    in_range: Estimate  # without the samples that only left a range
    failures: int
    out_of_range: int  # of those
    bound: float | None = None  # that the search gives, where it found nothing that fails

    def interval(self, confidence: float) -> tuple[float, float]:
        low, high = self.estimate.interval(confidence)
        return float(low), float(high) if self.bound is None or self.failures else self.bound


class Curve:
    """The probability of having failed, against cycles."""

    def __init__(self, cycles: Real, plain_share: float) -> None:
        self.cycles, self._plain_share = cycles, plain_share
        self._all, self._in_range = Tally(len(cycles)), Tally(len(cycles))
        self._counts = np.zeros((2, len(cycles) + 1), int)
        self.failing_scores: Real = 0.0  # their weighted sum over the failures at the end

    def add(self, scores: Real, fates: Fates, weights: Real, bases: Real) -> None:
        never = len(self.cycles)
        stages = np.where(weights > 0, np.searchsorted(self.cycles, fates.life), never)
        in_range = np.where(fates.is_out_of_range, never, stages)
        self._all.add(stages, weights, bases)
        self._in_range.add(in_range, weights, bases)
        self._counts += [np.bincount(each, minlength=never + 1) for each in (stages, in_range)]
        self.failing_scores = self.failing_scores + scores @ (weights * (stages < never))

    @property
    def total(self) -> float:
        return self._all.total

    @property
    def estimate(self) -> Estimate:
        return self._all.estimate(self._plain_share)

    def at(self, cycles: float, bound: float | None) -> Finding:
        stage = int(np.searchsorted(self.cycles, cycles))
        every, in_range = (
            Estimate(*(float(part[stage]) for part in tally.estimate(self._plain_share)))
            for tally in (self._all, self._in_range)
        )
        failures, inside = self._counts[:, : stage + 1].sum(axis=1).tolist()
        return Finding(every, in_range, failures, failures - inside, bound)


class Outcome(NamedTuple):
    uninspected: Curve
    inspected: Curve | None  # given that the flaw was whole at the inspection, and was not found
    design_points: dict[float, list[Real]]  # by the cycles within which they fail; none in plain sampling

    def at(self, cycles: float, curve: Curve | None = None) -> Finding:
        is_beyond_search = self.design_points.get(cycles) == []
        return (curve or self.uninspected).at(cycles, BEYOND_SEARCH if is_beyond_search else None)


def run(sampler: Sampler, progress: Progress) -> Outcome:
    given, end = sampler.given, sampler.cycles
    samples, inspected_at = int(given.samples), given.inspected_at
    mixture, points, plain_share, start = None, {}, 1.0, 0.0
    if {"plain": False, "importance": True}[given.method]:
        times = sorted({0.0, end / 3 if inspected_at is None else float(inspected_at), end})
        for done, cycles in enumerate(times):
            points[cycles] = _design_points(sampler, cycles, progress, _SEARCH_SHARE * done / len(times))
        mixture, start = _mixture(sampler, points), _SEARCH_SHARE
        plain_share = mixture.shares[0]
    stages = np.unique([*np.linspace(0, end, _CURVE_POINTS), inspected_at or 0])
    uninspected, inspected = Curve(stages, plain_share), None if inspected_at is None else Curve(stages, plain_share)
    chance, done = sampler.stream(len(SCATTERED)), 0
    for scores in sampler.draw(samples):
        progress(start + (1 - start) * done / samples)
        done, ones = done + scores.shape[1], np.ones(scores.shape[1])
        scores, weights = (scores, ones) if mixture is None else mixture.shifted(scores, chance)
        fates = sampler.fates(scores, end)
        uninspected.add(scores, fates, weights, ones)
        if inspected:
            inspected.add(scores, fates, weights * fates.unseen, weights * fates.unseen)
    return Outcome(uninspected, inspected, points)


def _design_points(sampler: Sampler, cycles: float, progress: Progress, done: float) -> list[Real]:
    def fails(scores: Real) -> Real:
        progress(done)
        return sampler.fates(scores, cycles).life <= cycles

    return design_points(fails, len(sampler.names))


def _mixture(sampler: Sampler, points: dict[float, list[Real]]) -> Mixture:
    """Its first cloud is about the means."""
    groups = [(_AT_MEANS, [np.zeros(len(sampler.names))])]
    groups += [(_AT_END if cycles == sampler.cycles else _EARLIER, found) for cycles, found in points.items()]
    mixture = Mixture.about(groups)
    if sampler.given.inspected_at is None:
        return mixture
    # The flaws that an inspection misses are smaller than the rest, so trial runs find where they lie.
    chance = sampler.stream(len(SCATTERED) + 1)
    for _ in range(3):
        scores, weights = mixture.shifted(chance.standard_normal((len(sampler.names), PILOT_SAMPLES)), chance)
        fates = sampler.fates(scores, sampler.cycles)
        unseen = weights * fates.unseen
        wanted = (_EARLIER, unseen), (_AT_END, unseen * (fates.life <= sampler.cycles))
        mixture = Mixture.about(
            groups + [(share, [scores @ each / each.sum()]) for share, each in wanted if each.any()]
        )
    return mixture
