"""Draws flaws at random about the case that was entered, and counts those that fail."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calculators.inspection.flaw_case import design_case, plain_given
from calculators.mechanics import scatter
from calculators.mechanics.assessment import Case, assess
from calculators.mechanics.flaw_growth import Growth, Level, lives
from calculators.mechanics.terms import Real
from calculators.sheet import Given
from calculators.sheet.worksheet import Progress

# Each has a stream of its own, by its place here, so that scatter in one never changes the draws of another.
SCATTERED = {
    "size": "flaw size",
    "toughness": "toughness",
    "strength": "strength",
    "stress": "stress",
    "growth": "growth constant",
}
FEWEST_TO_RANK = 30
PILOT_SAMPLES = 2000

_CHUNK = 8192  # few enough to stay in the processor's cache, and to let Cancel through often
_CURVE_POINTS = 101


@dataclass
class Count:
    """A sample that leaves the formulas' range is counted as a failure."""

    failures: int = 0
    out_of_range: int = 0  # of those failures

    def add(self, has_failed: Real, is_out_of_range: Real) -> None:
        self.failures += int(np.count_nonzero(has_failed))
        self.out_of_range += int(np.count_nonzero(has_failed & is_out_of_range))


class Outcome(NamedTuple):
    now: Count
    last: Count  # after the cycles in service; with no growth, the same as now
    cycles: Real
    failures_by_cycles: Real
    failing_scores: Real  # the sum over the last failures, for each scattered input


class Sampler:
    def __init__(self, given: Given, growth: Growth | None) -> None:
        """`growth` holds plain numbers, and is None if the flaw does not grow."""
        self._given, self._growth = plain_given(given), growth
        self.names = [name for name in SCATTERED if getattr(self._given, f"{name}_scatter")]

    def run(self, progress: Progress) -> Outcome:
        samples, streams = int(self._given.samples), self._streams()
        cycles = np.linspace(0, self._given.cycles if self._growth else 0, _CURVE_POINTS)
        now, last, by_cycles, failing_scores = Count(), Count(), np.zeros(_CURVE_POINTS, int), 0.0
        for done in range(0, samples, _CHUNK):
            progress(done / samples)
            scores = np.array([stream.standard_normal(min(_CHUNK, samples - done)) for stream in streams])
            life, is_out_of_range = self._lives(scores, cycles[-1])
            has_failed = life <= cycles[-1]
            now.add(life == 0, is_out_of_range)
            last.add(has_failed, is_out_of_range)
            by_cycles += np.searchsorted(np.sort(life), cycles, side="right")
            failing_scores = failing_scores + scores @ has_failed
        return Outcome(now, last, cycles, by_cycles, failing_scores)

    def pilot(self) -> tuple[Real, Case]:
        """The scores and the cases of the run's first samples."""
        count = min(PILOT_SAMPLES, int(self._given.samples))
        scores = np.array([stream.standard_normal(count) for stream in self._streams()])
        return scores, self._case(self._multipliers(scores))

    def weakest_scores(self) -> Real:
        """The mean scores of the twentieth of the pilot that is nearest to failure; None if none stands out."""
        scores, case = self.pilot()
        if self._growth:
            margin = lives(self._grown(self._multipliers(scores)), scores.shape[1])[0]
        else:
            found = assess(case)
            margin = np.where(found.is_acceptable, found.line.first_crossing(case.toughness) / found.line.lr, 0.0)
        margin = np.broadcast_to(margin, scores.shape[1])
        is_weak = margin < np.sort(margin)[len(margin) // 20]
        return scores[:, is_weak].mean(axis=1) if np.count_nonzero(is_weak) >= FEWEST_TO_RANK else None

    def _streams(self) -> list[np.random.Generator]:
        return [np.random.default_rng([int(self._given.seed), list(SCATTERED).index(name)]) for name in self.names]

    def _multipliers(self, scores: Real) -> dict[str, Real]:
        inputs = vars(self._given)
        drawn = {
            name: scatter.multipliers(row, inputs[f"{name}_distribution"], inputs[f"{name}_scatter"])
            for name, row in zip(self.names, scores, strict=True)
        }
        return dict.fromkeys(SCATTERED, np.float64(1)) | drawn

    def _case(self, multipliers: dict[str, Real]) -> Case:
        given = self._given
        changed = {
            "size_factor": multipliers["size"],
            "stress_factor": multipliers["stress"],
            "toughness": given.toughness * multipliers["toughness"],
            "yield_strength": given.yield_strength * multipliers["strength"],
            "tensile_strength": given.tensile_strength * multipliers["strength"],
        }
        return design_case(Given(vars(given) | changed))

    def _grown(self, multipliers: dict[str, Real]) -> Growth:
        assert self._growth is not None
        # Weighting a level scales its growth in every stage of the law alike.
        levels = tuple(
            Level(level.share * multipliers["growth"], level.ranges.scaled(multipliers["stress"]))
            for level in self._growth.levels
        )
        return Growth(self._case(multipliers), self._growth.law, levels)

    def _lives(self, scores: Real, cycles: float) -> tuple[Real, Real]:
        multipliers, count = self._multipliers(scores), scores.shape[1]
        if self._growth:
            return lives(self._grown(multipliers), count, cycles)
        found = assess(self._case(multipliers))
        return np.where(found.is_acceptable, np.full(count, np.inf), 0.0), ~found.fails
