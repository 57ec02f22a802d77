"""Geometry factors of flaws in plates: K = (Ym σm + Yb σb) √(πa), after Newman and Raju and BS 7910.

a is a depth or half height, c a half length, and `width` the full width, or None for a wide plate.
"""

from typing import NamedTuple

import numpy as np

from calculators.mechanics.terms import Real, choose, named, polynomial, raised

DEEPEST_RATIO = 0.8  # the fits' claimed 5 % stops at this share of the wall
LARGEST_ASPECT_RATIO = 2.0
LONGEST_RATIO = 0.5  # of the width, for an ellipse
LONGEST_THROUGH_RATIO = 0.7
SMALLEST_CORNER_ASPECT_RATIO = 0.2

# The sizes of l1 to l4 for an embedded flaw in bending: near a face; deeper and small; deeper and large.
_EMBEDDED_BENDING = ((1.044, 2.44, 0.0, 3.166), (0.94, 1.875, 0.1146, 1.844), (1.06, 2.20, 0.6666, 0.6666))


class Tips(NamedTuple):
    """A value at the end of the flaw's height, and at the end of its length."""

    height: Real
    length: Real


def stress_intensity(factor: Real, stress: Real, size: Real) -> Real:
    """K = Y σ √(πa), after Irwin."""
    return factor * stress * np.sqrt(np.pi * size)


def deepest_ratio(aspect_ratio: Real) -> Real:
    """The largest share of the wall for which the ellipse fits hold. After Newman and Raju."""
    return np.minimum(DEEPEST_RATIO, 1.25 * (aspect_ratio + 0.6))


def surface_membrane_factors(a: Real, c: Real, thickness: Real, width: Real) -> Tips:
    """Ym of half an ellipse that is open to one face. After Newman and Raju."""
    r, s, x = *aspect_ratios(a, c), named("x", a / thickness, "Depth over wall")
    shallow = r <= 1
    m1 = named("M_1", choose(shallow, 1.13 - 0.09 * r, np.sqrt(s) * (1 + 0.04 * s)))
    m2 = named("M_2", choose(shallow, -0.54 + 0.89 / (0.2 + r), 0.2 * raised(s, 4)))
    m3 = named("M_3", choose(shallow, 0.5 - 1 / (0.65 + r) + 14 * raised(abs(1 - r), 24), -0.11 * raised(s, 4)))
    g = named("g", choose(shallow, 1.1 + 0.35 * x**2, 1.1 + 0.35 * s * x**2), "Free-face factor")
    return at_tips(_centred(boundary_factor(m1, m2, m3, x, r, s), c, width, x), r, s, Tips(1, g))


def embedded_membrane_factors(a: Real, c: Real, ligament: Real, width: Real) -> Tips:
    """Newman and Raju's centred ellipse, in a plate twice as thick as its centre is deep. After BS 7910."""
    r, s, x = *aspect_ratios(a, c), named("x", a / (a + ligament), "Half height over distance to the face")
    m1 = named("M_1", choose(r <= 1, 1.0, np.sqrt(s)))
    m2 = named("M_2", 0.05 / (0.11 + r**1.5))
    m3 = named("M_3", 0.29 / (0.23 + r**1.5))
    g = named("g", 1 - x**4 * np.sqrt(2.6 - 2 * x) / (1 + 4 * r), "Factor at the length tip")
    return at_tips(_centred(boundary_factor(m1, m2, m3, x, r, s), c, width, x), r, s, Tips(1, g))


def corner_membrane_factors(a: Real, c: Real, thickness: Real, width: Real) -> Tips:
    """A quarter ellipse, whose c is its whole length from the edge. After Newman and Raju."""
    r, s, x = *aspect_ratios(a, c), named("x", a / thickness, "Depth over wall")
    shallow = r <= 1
    m1 = named("M_1", choose(shallow, 1.08 - 0.03 * r, np.sqrt(s) * (1.08 - 0.03 * s)))
    m2 = named("M_2", choose(shallow, -0.44 + 1.06 / (0.3 + r), 0.375 * s**2))
    m3 = named("M_3", choose(shallow, -0.5 + 0.25 * r + 14.8 * abs(1 - r) ** 15, -0.25 * s**2))
    z = choose(shallow, x, named("z", c / thickness, "Length over wall"))
    at_edge = named("g_2", 1.08 + 0.15 * z**2, "Free-edge factor")
    at_face = named("g_1", 1.08 + 0.4 * z**2, "Free-face factor")
    reach = named("λ_w", c / width * np.sqrt(x))
    width_factor = named("f_w", polynomial(reach, (1, -0.2, 9.4, -19.4, 27.1)), "Width factor")
    return at_tips(boundary_factor(m1, m2, m3, x, r, s) * width_factor, r, s, Tips(at_edge, at_face))


def bending_multipliers(a: Real, c: Real, thickness: Real, is_corner: bool = False) -> Tips:
    """H, which is Yb over Ym, for a surface or a corner flaw. After Newman and Raju."""
    r, s, x = *aspect_ratios(a, c), named("x", a / thickness, "Depth over wall")
    shallow, start = r <= 1, 0.64 if is_corner else 0.55
    g1 = named("G_1", choose(shallow, -1.22 - 0.12 * r, -2.11 + 0.77 * s))
    g2 = named("G_2", choose(shallow, start - 1.05 * r**0.75 + 0.47 * r**1.5, start - 0.72 * s**0.75 + 0.14 * s**1.5))
    tall = 1 - (0.04 + 0.41 * s) * x + (0.55 - 1.93 * s**0.75 + 1.38 * s**1.5) * x**2
    return Tips(
        named("H_2", 1 + g1 * x + g2 * x**2, "Bending multiplier at the height tip"),
        named("H_1", choose(shallow, 1 - 0.34 * x - 0.11 * r * x, tall), "Bending multiplier at the length tip"),
    )


def embedded_bending_factor(a: Real, c: Real, ligament: Real, thickness: Real) -> Real:
    """Yb at the tip nearest the face that the bending stretches, for a/c up to 1. After BS 7910."""
    p, b = ligament, thickness
    near, small, large = (l1 - l2 * p / b - l3 * a / b - l4 * p * a / b**2 for l1, l2, l3, l4 in _EMBEDDED_BENDING)
    fit = choose(p / b <= 0.1841, near, choose(a / b <= 0.125, small, large))
    return fit / np.sqrt(_shape_factor(*aspect_ratios(a, c)))


def through_factor(a: Real, width: Real) -> Real:
    """Ym of a centre crack: the secant formula, after BS 7910."""
    return 1.0 if width is None else np.sqrt(1 / np.cos(np.pi * a / width))


def aspect_ratios(a: Real, c: Real) -> tuple[Real, Real]:
    """a/c and c/a, the variables of Newman and Raju's fits."""
    return named("r", a / c, "Aspect ratio"), named("s", c / a, "Inverse aspect ratio")


def boundary_factor(m1: Real, m2: Real, m3: Real, x: Real, r: Real, s: Real) -> Real:
    """The series in depth over √Q, after Newman and Raju."""
    return named("F", (m1 + m2 * x**2 + m3 * raised(x, 4)) / np.sqrt(_shape_factor(r, s)), "Boundary factor")


def at_tips(factor: Real, r: Real, s: Real, g: Tips) -> Tips:
    """Applies the angular function of the ellipse and each tip's own g. After Newman and Raju."""
    height, length = factor * g.height, factor * g.length
    return Tips(choose(r <= 1, height, height * np.sqrt(s)), choose(r <= 1, length * np.sqrt(r), length))


def _shape_factor(r: Real, s: Real) -> Real:
    return named("Q", 1 + 1.464 * choose(r <= 1, r, s) ** 1.65, "Shape factor")


def _centred(factor: Real, c: Real, width: Real, x: Real) -> Real:
    if width is None:
        return factor
    return factor * named("f_w", np.sqrt(1 / np.cos(np.pi * c / width * np.sqrt(x))), "Width factor")
