"""The plain edge crack in a bar: K = Y σ √(πa), on the gross stress, with x = a/W."""

import numpy as np

from calculators.mechanics.terms import Real, named, polynomial

DEEPEST_POLYNOMIAL_RATIO = 0.6

# Each loading's series and its divisor. Holden (1979) gives the three-point ones: 3.3 and eq 134.
POLYNOMIALS = {
    "three-point-bending": ((1.93, -3.07, 14.53, -25.11, 25.80), np.sqrt(np.pi)),
    "three-point-bending-8w": ((1.107, -1.552, 7.71, -13.55, 14.25), 1.0),
    "pure-bending": ((1.122, -1.40, 7.33, -13.08, 14.0), 1.0),
    "tension": ((1.12, -0.231, 10.55, -21.72, 30.39), 1.0),
}


def polynomial_factor(x: Real, loading: str) -> Real:
    """Y for x up to 0.6. "three-point-bending" has a span of 4W.

    The three-point series are in Holden (1979), 3.3 and eq 134; the others are the handbook ones, read at second hand.
    """
    coefficients, divisor = POLYNOMIALS[loading]
    series = polynomial(x, coefficients)
    return series if divisor == 1 else series / divisor


def tada_membrane_factor(x: Real) -> Real:
    """Y in tension with the ends free to rotate, for any x below 1. Tada's formula, read at second hand."""
    u, k = _tada_terms(x)
    return k * (0.752 + 2.02 * x + 0.37 * (1 - np.sin(u)) ** 3)


def tada_bending_factor(x: Real) -> Real:
    """Y in pure bending, for any x below 1. Tada's formula, read at second hand."""
    u, k = _tada_terms(x)
    return k * (0.923 + 0.199 * (1 - np.sin(u)) ** 4)


def _tada_terms(x: Real) -> tuple[Real, Real]:
    u = named("u", np.pi * x / 2, "An angle, in radians")
    return u, named("k", np.sqrt(np.tan(u) / u) / np.cos(u))
