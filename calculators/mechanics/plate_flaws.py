"""Geometry factors of flaws in plates: K = (Ym σm + Yb σb) √(πa), after Newman and Raju and BS 7910.

a is a depth or half height, c a half length, and `width` the full width, or None for a wide plate.
"""

from typing import NamedTuple

import numpy as np

from calculators.mechanics.terms import Real, choose, named

DEEPEST_RATIO = 0.8  # the fits' claimed 5 % stops at this share of the wall
LARGEST_ASPECT_RATIO = 2.0
LONGEST_RATIO = 0.5  # of the width, for an ellipse
LONGEST_THROUGH_RATIO = 0.7


class Tips(NamedTuple):
    """A value at the end of the flaw's height, and at the end of its length."""

    height: Real
    length: Real


def stress_intensity(factor: Real, stress: Real, size: Real) -> Real:
    return factor * stress * np.sqrt(np.pi * size)


def deepest_ratio(aspect_ratio: Real) -> Real:
    """The largest share of the wall for which the ellipse fits hold."""
    return np.minimum(DEEPEST_RATIO, 1.25 * (aspect_ratio + 0.6))


def surface_membrane_factors(a: Real, c: Real, thickness: Real, width: Real) -> Tips:
    r, s, x = *aspect_ratios(a, c), named("x", a / thickness, "Depth over wall")
    shallow = r <= 1
    m1 = named("M_1", choose(shallow, 1.13 - 0.09 * r, np.sqrt(s) * (1 + 0.04 * s)))
    m2 = named("M_2", choose(shallow, -0.54 + 0.89 / (0.2 + r), 0.2 * s**4))
    m3 = named("M_3", choose(shallow, 0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24, -0.11 * s**4))
    g = named("g", choose(shallow, 1.1 + 0.35 * x**2, 1.1 + 0.35 * s * x**2), "Free-face factor")
    return at_tips(_centred(boundary_factor(m1, m2, m3, x, r, s), c, width, x), r, s, Tips(1, g))


def embedded_membrane_factors(a: Real, c: Real, ligament: Real, width: Real) -> Tips:
    """The centred solution in a plate as thick as twice the distance from the flaw's centre to the nearer face."""
    r, s, x = *aspect_ratios(a, c), named("x", a / (a + ligament), "Half height over distance to the face")
    m1 = named("M_1", choose(r <= 1, 1.0, np.sqrt(s)))
    m2 = named("M_2", 0.05 / (0.11 + r**1.5))
    m3 = named("M_3", 0.29 / (0.23 + r**1.5))
    g = named("g", 1 - x**4 * np.sqrt(2.6 - 2 * x) / (1 + 4 * r), "Factor at the length tip")
    return at_tips(_centred(boundary_factor(m1, m2, m3, x, r, s), c, width, x), r, s, Tips(1, g))


def through_factor(a: Real, width: Real) -> Real:
    return 1.0 if width is None else np.sqrt(1 / np.cos(np.pi * a / width))


def aspect_ratios(a: Real, c: Real) -> tuple[Real, Real]:
    return named("r", a / c, "Aspect ratio"), named("s", c / a, "Inverse aspect ratio")


def boundary_factor(m1: Real, m2: Real, m3: Real, x: Real, r: Real, s: Real) -> Real:
    q = named("Q", 1 + 1.464 * choose(r <= 1, r, s) ** 1.65, "Shape factor")
    return named("F", (m1 + m2 * x**2 + m3 * x**4) / np.sqrt(q), "Boundary factor")


def at_tips(factor: Real, r: Real, s: Real, g: Tips) -> Tips:
    """Applies the angular function of the ellipse and each tip's own g."""
    height, length = factor * g.height, factor * g.length
    return Tips(choose(r <= 1, height, height * np.sqrt(s)), choose(r <= 1, length * np.sqrt(r), length))


def _centred(factor: Real, c: Real, width: Real, x: Real) -> Real:
    if width is None:
        return factor
    return factor * named("f_w", np.sqrt(1 / np.cos(np.pi * c / width * np.sqrt(x))), "Width factor")
