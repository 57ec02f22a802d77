"""Flaws of length 2c in a thin sphere under pressure, for Ri/B >= 10 and a shell parameter up to 5.7."""

import numpy as np

from calculators.mechanics.terms import Real, named, polynomial


def membrane_stress(pressure: Real, mean_radius: Real, thickness: Real) -> Real:
    """By equilibrium."""
    return pressure * mean_radius / (2 * thickness)


def shell_parameter(c: Real, inner: Real, thickness: Real) -> Real:
    """λ, after API 579."""
    return named("λ_s", 1.818 * c / np.sqrt(inner * thickness), "Shell parameter")


def bulging_factor(parameter: Real) -> Real:
    """On the mean K through the wall. API 579's fit to Erdogan and Kibler's solution."""
    factor = polynomial(parameter, (1.0005, 0.49001, 0.32409)) / polynomial(parameter, (1, 0.50144, -0.011067))
    return named("M_T", factor, "Bulging factor of a through flaw")


def through_collapse_stress(membrane: Real, c: Real, inner: Real, thickness: Real) -> Real:
    """After Burdekin and Taylor."""
    return membrane * (1 + np.sqrt(1 + 8 * c**2 / (inner * thickness * np.cos(c / inner) ** 2))) / 2
