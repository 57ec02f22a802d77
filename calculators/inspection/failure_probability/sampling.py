"""Draws flaws at random about the case that was entered, and finds what becomes of each."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calculators.inspection.flaw_case import design_case, plain_given
from calculators.mechanics import scatter
from calculators.mechanics.assessment import Case
from calculators.mechanics.flaw_growth import ROUGH, UNTESTED, Ends, Growth, grow_many, lives
from calculators.mechanics.growing_flaw import assess_for_life
from calculators.mechanics.terms import Real
from calculators.sheet import Given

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


class Fates(NamedTuple):
    """A sample that leaves the formulas' range, or the law's, is taken to fail there."""

    life: Real  # infinite if it outlasts the cycles asked for
    is_out_of_range: Real
    unseen: Real = None  # the chance that it is whole at the inspection, and is missed


class Sampler:
    def __init__(self, given: Given, growth: Growth | None) -> None:
        """`growth` holds plain numbers, and is None if the flaw does not grow."""
        self.given, self._growth = plain_given(given), growth
        self.names = [name for name in SCATTERED if getattr(self.given, f"{name}_scatter")]
        self.cycles = float(self.given.cycles) if growth else 0.0

    def draw(self, count: int) -> Iterator[Real]:
        """Standard normal scores, a row for each input that scatters, in chunks."""
        streams = [self.stream(list(SCATTERED).index(name)) for name in self.names]
        for done in range(0, count, _CHUNK):
            yield np.array([stream.standard_normal(min(_CHUNK, count - done)) for stream in streams])

    def stream(self, number: int) -> np.random.Generator:
        return np.random.default_rng([int(self.given.seed), number])

    def fates(self, scores: Real, cycles: float) -> Fates:
        if not cycles:
            found = assess_for_life(self._case(self.multipliers(scores)))
            return Fates(np.where(found.is_acceptable, np.full(scores.shape[1], np.inf), 0.0), ~found.fails)
        given, ends = self.given, self._ends(scores, cycles)
        life = np.where(ends.cause == UNTESTED, np.maximum(ends.life, 1e-9), ends.life)  # it is whole before it grows
        if given.inspected_at is None:
            return Fates(life, ends.is_out_of_range)
        missed = scatter.chance_of_missing(np.exp(ends.marked[0]), given.detection_size, given.detection_slope)
        return Fates(life, ends.is_out_of_range, np.where(life > given.inspected_at, missed, 0.0))

    def causes(self, scores: Real, cycles: float) -> Real:
        if cycles:
            return self._ends(scores, cycles).cause
        return np.broadcast_to(assess_for_life(self._case(self.multipliers(scores))).cause(), scores.shape[1])

    def pilot(self) -> tuple[Real, Case]:
        """The scores and the cases of the first samples, drawn plainly."""
        scores = next(self.draw(min(PILOT_SAMPLES, int(self.given.samples))))
        return scores, self._case(self.multipliers(scores))

    def weakest_scores(self) -> Real:
        """The mean scores of the twentieth of the pilot that is nearest to failure; None if none stands out."""
        scores, case = self.pilot()
        if self._growth:
            margin = lives(self._grown(self.multipliers(scores)), scores.shape[1])[0]
        else:
            found = assess_for_life(case)
            margin = np.where(found.is_acceptable, found.line.first_crossing(case.toughness) / found.line.lr, 0.0)
        margin = np.broadcast_to(margin, scores.shape[1])
        is_weak = margin < np.sort(margin)[len(margin) // 20]
        return scores[:, is_weak].mean(axis=1) if np.count_nonzero(is_weak) >= FEWEST_TO_RANK else None

    def multipliers(self, scores: Real) -> dict[str, Real]:
        inputs = vars(self.given)
        drawn = {
            name: scatter.multipliers(row, inputs[f"{name}_distribution"], inputs[f"{name}_scatter"])
            for name, row in zip(self.names, scores, strict=True)
        }
        return dict.fromkeys(SCATTERED, np.float64(1)) | drawn

    def _case(self, multipliers: dict[str, Real]) -> Case:
        given = self.given
        changed = {"size_factor": multipliers["size"], "toughness": given.toughness * multipliers["toughness"]}
        return design_case(Given(vars(given) | changed), multipliers["stress"], multipliers["strength"])

    def _grown(self, multipliers: dict[str, Real]) -> Growth:
        assert self._growth is not None
        # Weighting a level scales its growth in every stage of the law alike.
        levels = tuple(
            level._replace(share=level.share * multipliers["growth"], ranges=level.ranges.scaled(multipliers["stress"]))
            for level in self._growth.levels
        )
        case = self._case(multipliers)
        return self._growth._replace(case=case, levels=levels, stop_k_range=self.given.greatest_k_range)

    def _ends(self, scores: Real, cycles: float) -> Ends:
        growth = self._grown(self.multipliers(scores))
        return grow_many(growth, scores.shape[1], ROUGH, cycles, self.given.inspected_at)
