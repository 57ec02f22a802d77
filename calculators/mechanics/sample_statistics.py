"""Tolerance bounds and factorial analysis of variance."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from calculators.mechanics.terms import Real


def tolerance_factor(count: Real, share: float, confidence: float) -> Real:
    """k such that, with this confidence, this share of a normal population lies above mean − k deviations.

    The exact one-sided factor, from the non-central t distribution.
    """
    from scipy.special import nctdtrit, ndtri

    root = np.sqrt(count)
    return nctdtrit(count - 1, ndtri(share) * root, confidence) / root


def lower_bound(mean: Real, deviation: Real, factor: Real) -> Real:
    """The one-sided normal tolerance limit, with the factor of `tolerance_factor`."""
    return mean - factor * deviation


class Variation(NamedTuple):
    factors: tuple[int, ...]  # one for a main effect, more for an interaction, none for the residual
    squares: float
    freedom: int

    @property
    def variance(self) -> float:
        return self.squares / self.freedom


def chance_of_ratio(ratio: float, freedom: int, residual_freedom: int) -> float:
    """The probability of a variance ratio as large as this if the factor has no effect: Fisher's F test."""
    from scipy.special import fdtrc

    return float(fdtrc(freedom, residual_freedom, ratio))


def analyse_variance(values: Real, levels: Sequence[Real]) -> tuple[list[Variation], Variation]:
    """Every effect and interaction, and the residual. `levels` holds, for each factor, each value's level from 0.

    Sums of squares are of type II: each term is adjusted for all that do not contain it. With equal replicates
    they are the classical ones. Without replicates the highest interactions serve as the residual.
    """
    cells, cell_of = np.unique(np.column_stack(levels), axis=0, return_inverse=True)
    counts = np.bincount(cell_of)
    centred = values - values.mean()
    means = np.bincount(cell_of, centred) / counts
    within, weights = float(np.sum((centred - means[cell_of]) ** 2)), np.sqrt(counts)

    def indicators(term: tuple[int, ...]) -> Real:
        group = np.unique(cells[:, term], axis=0, return_inverse=True)[1]
        return np.eye(group.max() + 1)[group]

    terms = [term for size in range(1, len(levels) + 1) for term in combinations(range(len(levels)), size)]
    columns = {term: indicators(term) for term in terms}

    def unexplained(model: list[tuple[int, ...]]) -> Variation:
        design = np.column_stack([np.ones(len(cells)), *(columns[term] for term in model)]) * weights[:, None]
        solution, _, rank, _ = np.linalg.lstsq(design, means * weights, rcond=1e-10)
        squares = within + float(np.sum((means * weights - design @ solution) ** 2))
        return Variation((), squares, len(values) - int(rank))

    while (residual := unexplained(terms)).freedom == 0 and len(terms[-1]) > 1:
        terms = [term for term in terms if len(term) < len(terms[-1])]
    effects = []
    for term in terms:
        others = [other for other in terms if not set(term) <= set(other)]
        without, with_it = unexplained(others), unexplained([*others, term])
        effects.append(Variation(term, max(without.squares - with_it.squares, 0), without.freedom - with_it.freedom))
    return effects, residual
