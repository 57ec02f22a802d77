"""Stress intensity of the standard bend bar (span 4W) and compact specimen, after ASTM E399. x is a/W."""

import numpy as np

from calculators.mechanics.terms import Real, polynomial

STANDARD_CRACK_RATIOS = (0.45, 0.55)
SHORTEST_COMPACT_RATIO = 0.2


def bend_factor(x: Real) -> Real:
    """For 0 < x < 1. After ASTM E399."""
    series = polynomial(x, (2.15, -3.93, 2.7))
    return 3 * np.sqrt(x) * (1.99 - x * (1 - x) * series) / (2 * (1 + 2 * x) * (1 - x) ** 1.5)


def compact_factor(x: Real) -> Real:
    """For 0.2 <= x < 1. After ASTM E399."""
    return (2 + x) * polynomial(x, (0.886, 4.64, -13.32, 14.72, -5.6)) / (1 - x) ** 1.5


def bend_stress_intensity(load: Real, span: Real, thickness: Real, width: Real, factor: Real) -> Real:
    """With side grooves, the thickness is √(B BN). After ASTM E399."""
    return load * span * factor / (thickness * width**1.5)


def compact_stress_intensity(load: Real, thickness: Real, width: Real, factor: Real) -> Real:
    """After ASTM E399."""
    return load * factor / (thickness * np.sqrt(width))
