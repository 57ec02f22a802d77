"""The charts of a test campaign."""

from itertools import combinations

import numpy as np

from calculators.laboratory.toughness_statistics.campaign import Campaign, Factor
from calculators.mechanics.terms import Real
from calculators.sheet import (
    Axis,
    Guide,
    Plot,
    Series,
)
from calculators.sheet.units import PERCENT

MOST_CHARTED = 8  # series of bars


def mean_charts(campaign: Campaign) -> list[Plot]:
    """Bars of the means: of a lone factor, or of each pair of factors."""

    def means(factor: Factor, among: Real) -> tuple[Real, Real]:
        counts = np.bincount(factor.levels[among])
        present = np.flatnonzero(counts)
        return present, np.bincount(factor.levels[among], campaign.values[among])[present] / counts[present]

    def chart(along: Factor, within: Factor | None) -> Plot:
        series = [Series("", *means(along, slice(None)), "bars")]
        if within and len(within.labels) <= MOST_CHARTED:
            series = [Series(label, *means(along, within.levels == n), "bars") for n, label in enumerate(within.labels)]
        title = f"Mean by {along.name}" + (f" and {within.name}" if within and len(series) > 1 else "")
        axes = Axis(along.name, categories=along.labels), Axis(f"Mean {campaign.quantity}", campaign.dimension, low=0)
        return Plot(title, *axes, tuple(series))

    ordered = sorted(campaign.factors, key=lambda factor: -len(factor.labels))
    return [chart(*pair) for pair in combinations(ordered, 2)] or [chart(ordered[0], None)]


def distribution_plot(campaign: Campaign, group_labels: tuple[str, ...], group_values: Real, bound: Real) -> Plot:
    def ranked(label: str, values: Real) -> Series:
        return Series(label, np.sort(values), (np.arange(len(values)) + 0.7) / (len(values) + 0.4), "points")

    series = [ranked("All the values", campaign.values)]
    if group_labels:
        series.append(ranked(", ".join(group_labels), group_values))
    guides = () if bound is None else (Guide("Lower bound", "x", bound.value),)
    axes = Axis(campaign.quantity, campaign.dimension, low=0), Axis("Share below", PERCENT, low=0, high=1)
    return Plot("The values in order", *axes, tuple(series), guides=guides)
