"""Fatigue growth laws: Paris, in one or two stages, and Walker."""

from typing import NamedTuple

import numpy as np

from calculators.mechanics.terms import Real, choose, metres, mpa_root_metres

# The unit of growth in metres, and the unit of K in MPa√m, in which a coefficient may have been fitted.
FITTED_UNITS = {"m-mpa": (1.0, 1.0), "mm-n": (0.001, 0.001**0.5), "in-ksi": (0.0254, 6.894757293168361 * 0.0254**0.5)}

_UNIT_K, _UNIT_GROWTH = mpa_root_metres(1), metres(1)


class Law(NamedTuple):
    """Coefficients are for m/cycle and MPa√m. What a law does not have is None."""

    coefficient: Real
    exponent: Real
    threshold: Real = None
    slow_coefficient: Real = None  # of the steeper stage below the knee
    slow_exponent: Real = None
    walker_exponent: Real = None


def metric_coefficient(coefficient: Real, exponent: Real, units: str) -> Real:
    """For m/cycle and MPa√m."""
    growth, k = FITTED_UNITS[units]
    return coefficient if units == "m-mpa" else coefficient * growth / k**exponent


def knee(law: Law) -> Real:
    """The ΔK at which two stages meet."""
    return (law.coefficient / law.slow_coefficient) ** (1 / (law.slow_exponent - law.exponent)) * _UNIT_K


def walker_range(k_range: Real, k_peak: Real, exponent: Real) -> Real:
    """ΔK/(1 − R)^(1 − γ), with R = 1 − ΔK/Kmax taken as zero where it is negative."""
    return choose(k_peak > k_range, k_peak * (k_range / k_peak) ** exponent, k_range)


def growth_per_cycle(law: Law, k_range: Real) -> Real:
    """Above the threshold. For Walker's law, `k_range` is the `walker_range`."""
    k = k_range / _UNIT_K
    rate = law.coefficient * k**law.exponent
    if law.slow_coefficient is not None:
        rate = np.minimum(law.slow_coefficient * k**law.slow_exponent, rate)
    return rate * _UNIT_GROWTH
