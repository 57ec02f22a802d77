"""Fatigue growth rates from crack lengths and cycles, after ASTM E647, and the Paris law fitted to them."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from calculators.mechanics.terms import Real

WINDOW = 7


def secant_rates(cycles: Real, lengths: Real) -> tuple[Real, Real]:
    """The mean length of each interval, and the rate over it. After ASTM E647."""
    return (lengths[1:] + lengths[:-1]) / 2, np.diff(lengths) / np.diff(cycles)


def seven_point_rates(cycles: Real, lengths: Real) -> tuple[Real, Real]:
    """The length on a parabola through each seven readings, at the middle one, and its slope. After ASTM E647."""
    if len(cycles) < WINDOW:
        return np.empty(0), np.empty(0)
    counts, readings = sliding_window_view(cycles, WINDOW), sliding_window_view(lengths, WINDOW)
    half_span = (counts[:, -1] - counts[:, 0]) / 2
    x = (counts - counts[:, [WINDOW // 2]]) / half_span[:, None]
    # Polynomials that are orthogonal over each window make the least squares three plain sums.
    linear = x - x.mean(axis=1, keepdims=True)
    linear_norm, square = _dot(linear, linear), x * x
    skew = _dot(square, linear) / linear_norm
    quadratic = square - square.mean(axis=1, keepdims=True) - skew[:, None] * linear
    b1, b2 = _dot(readings, linear) / linear_norm, _dot(readings, quadratic) / _dot(quadratic, quadratic)
    fitted = readings.mean(axis=1) + b1 * linear[:, WINDOW // 2] + b2 * quadratic[:, WINDOW // 2]
    return fitted, (b1 - b2 * skew) / half_span


class ParisFit(NamedTuple):
    """In m/cycle and MPa√m."""

    coefficient: float
    exponent: float
    deviation: float  # of log10 of the rate about the line
    exponent_error: float

    def rate(self, k_range: Real) -> Real:
        """The range is in SI base units."""
        return self.coefficient * (k_range / 1e6) ** self.exponent


def fit_paris(k_ranges: Real, rates: Real) -> ParisFit:
    """Paris' law, by least squares of log rate on log ΔK, from three points or more."""
    x, y = np.log10(k_ranges / 1e6), np.log10(rates)
    centred = x - x.mean()
    exponent = centred @ y / (centred @ centred)
    residuals = y - y.mean() - exponent * centred
    deviation = np.sqrt(residuals @ residuals / (len(x) - 2))
    coefficient = np.power(10.0, y.mean() - exponent * x.mean())
    return ParisFit(*map(float, (coefficient, exponent, deviation, deviation / np.sqrt(centred @ centred))))


def compact_least_ligament(k_max: Real, yield_strength: Real) -> Real:
    """The least W − a of a compact specimen. Recalled from ASTM E647."""
    return 4 / np.pi * (k_max / yield_strength) ** 2


def panel_least_ligament(peak_stress: Real, width: Real, yield_strength: Real) -> Real:
    """The least W − 2a of a middle-tension panel. Recalled from ASTM E647."""
    return 1.25 * peak_stress * width / yield_strength


def _dot(first: Real, second: Real) -> Real:
    return np.einsum("ij,ij->i", first, second)
