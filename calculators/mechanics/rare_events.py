"""Small probabilities, by importance sampling about every way of failing.

A point is a column of standard normal scores. Only whether a point fails is asked, and never a gradient, so a limit
that jumps does no harm, and no way of failing has to be listed beforehand.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from calculators.mechanics.boundaries import first_change, narrow
from calculators.mechanics.scatter import confidence_interval
from calculators.mechanics.terms import Real

Fails = Callable[[Real], Real]

FARTHEST = 9.0  # standard deviations
BEYOND_SEARCH = 1e-12  # claimed where nothing fails so far out; in five dimensions 5e-16 lies beyond

_DIRECTIONS_PER_SCORE, _NEARBY_DIRECTIONS = 120, 40
_SPREADS = (0.3, 0.17, 0.1, 0.05)  # radians, in each round of closing in on a design point
_NEGLIGIBLE = 18.0  # a point whose distance squared is this much greater is 8000 times less likely
_MOST_POINTS = 8


def design_points(fails: Fails, dimensions: int) -> list[Real]:
    """The likeliest point of each way of failing that matters, nearest first. The origin, if that fails itself.

    Rays from the origin find the edge of failure. A point of it becomes a centre if, sampled from the centres so far,
    it would add more to the variance than the nearest does. Our own search.
    """
    origin, chance = np.zeros((dimensions, 1)), np.random.default_rng(0)
    if fails(origin)[0]:
        return [origin[:, 0]]
    axes = np.eye(dimensions)
    slanted = chance.standard_normal((dimensions, _DIRECTIONS_PER_SCORE * (dimensions - 1)))
    edge = _edge(fails, np.hstack([axes, -axes, slanted]), FARTHEST, 5)
    centres: list[Real] = []
    while edge.size and len(centres) < _MOST_POINTS:
        point, edge = edge[:, :1], edge[:, 1:]
        best = _closed_in(fails, point, chance) if dimensions > 1 else point
        # On a hollow edge the search slides back to a centre that is already there.
        centres.append((best if not centres or _is_missed(best, centres)[0] else point)[:, 0])
        edge = edge[:, _is_missed(edge, centres)]
    return sorted(centres, key=lambda centre: centre @ centre)


def _edge(fails: Fails, directions: Real, farthest: float, bits: int) -> Real:
    """Where rays first fail, nearest first; those that do not are left out."""

    def holds(radii: Real) -> Real:
        points = np.multiply(radii[..., None, :], rays).swapaxes(0, -2)
        return ~fails(points.reshape(len(rays), -1)).reshape(radii.shape)

    rays = directions / np.linalg.norm(directions, axis=0)
    low, high = first_change(holds, np.zeros(rays.shape[1]), farthest, np.arange(8) / 6)
    is_hit = low < farthest * (1 - 1e-9)
    if not (rays := rays[:, is_hit]).size:
        return rays
    radii = narrow(holds, low[is_hit], high[is_hit], bits)[1]
    return (rays * radii)[:, np.argsort(radii)]


def _closed_in(fails: Fails, point: Real, chance: np.random.Generator) -> Real:
    for spread in _SPREADS:
        radius = float(np.linalg.norm(point))
        nearby = point / radius + spread * chance.standard_normal((len(point), _NEARBY_DIRECTIONS))
        if (nearer := _edge(fails, nearby, radius, 10)).size:
            point = nearer[:, :1]
    return point


def _is_missed(points: Real, centres: list[Real]) -> Real:
    nearest, squares = min(centre @ centre for centre in centres), (points**2).sum(axis=0)
    gaps = np.min([((points - centre[:, None]) ** 2).sum(axis=0) for centre in centres], axis=0)
    return (squares < nearest + _NEGLIGIBLE) & (gaps / 2 - squares > 1 - nearest)


class Mixture(NamedTuple):
    """Standard normal clouds, each about its centre, from which samples are drawn."""

    centres: Real  # a column for each
    shares: Real

    @classmethod
    def about(cls, groups: list[tuple[float, list[Real]]]) -> "Mixture":
        """Each group of points has a weight, of which its likelier points get more. An empty one is passed over."""
        centres, shares = [], []
        for weight, points in groups:
            likelihoods = np.exp([-(point @ point) / 4 for point in points])
            centres += points
            shares += list(weight * likelihoods / (likelihoods.sum() or 1))
        return cls(np.transpose(centres), np.array(shares) / sum(shares))

    def shifted(self, scores: Real, chance: np.random.Generator) -> tuple[Real, Real]:
        """Moves standard normal points into the clouds, and gives each its weight: its true over its drawn density."""
        points = scores + self.centres[:, chance.choice(len(self.shares), scores.shape[1], p=self.shares)]
        exponents = self.centres.T @ points - (self.centres**2).sum(axis=0)[:, None] / 2
        return points, 1 / (self.shares @ np.exp(exponents))


class Estimate(NamedTuple):
    probability: Real
    samples: Real  # as many plain ones as would give the same error

    @property
    def failures(self) -> Real:
        return self.probability * self.samples

    @property
    def error(self) -> Real:
        """The standard error over the probability, as of a binomial count."""
        return np.sqrt((1 - self.probability) / self.failures)

    def interval(self, confidence: float) -> tuple[Real, Real]:
        """Clopper and Pearson's, for that many samples."""
        return confidence_interval(self.failures, self.samples, confidence)


class Tally:
    """The weighted share of the samples that have failed by each of several stages."""

    def __init__(self, stages: int) -> None:
        self._by_stage = np.zeros((3, stages))
        self.total, self._total_of_squares = 0.0, 0.0

    def add(self, stages: Real, weights: Real, bases: Real) -> None:
        """A sample adds its base to the whole, and from its stage on its weight to the failures."""
        count = self._by_stage.shape[1]
        failing = np.flatnonzero(stages < count)
        weight, stage = weights[failing], stages[failing]
        self._by_stage += [np.bincount(stage, part, count) for part in (weight, weight**2, weight * bases[failing])]
        self.total += bases.sum()
        self._total_of_squares += bases @ bases

    def estimate(self, plain_share: float = 1.0) -> Estimate:
        """With a ratio's variance, to first order. With no spread, only the share that was drawn plainly counts."""
        failed, squares, products = self._by_stage.cumsum(axis=1)
        share = failed / self.total
        variance = (squares - 2 * share * products + share**2 * self._total_of_squares) / self.total**2
        has_spread = (share > 0) & (share < 1 - 1e-12) & (variance > 0)
        samples = np.where(
            has_spread, share * (1 - share) / np.where(has_spread, variance, 1), plain_share * self.total
        )
        return Estimate(np.minimum(share, 1), samples)
