"""K under any stress across a crack, from two known solutions. After Glinka and Shen.

G0 is K/√(πa) under a uniform stress of 1, and G1 that under the stress z/a, where z is the depth from the cracked face.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from calculators.mechanics.plate_flaws import Tips
from calculators.mechanics.terms import Real, polynomial

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)


class Weight(NamedTuple):
    """K/√(πa) is the integral over 0 < s < 1 of the stress at `depth_share(s)` times `at(s)`."""

    is_deepest: bool  # else it is for the point where the crack meets the face
    m1: Real
    m2: Real
    m3: Real

    def depth_share(self, s: Real) -> Real:
        return 1 - s**2 if self.is_deepest else s**2

    def at(self, s: Real) -> Real:
        return (2 * np.sqrt(2) if self.is_deepest else 4) / np.pi * polynomial(s, (1, self.m1, self.m2, self.m3))

    def factor(self, stress: Callable[[float], Real]) -> Real:
        """K/√(πa) under a smooth stress, given as a function of z/a."""
        points = zip((_NODES + 1) / 2, _WEIGHTS / 2, strict=True)
        return sum(weight * self.at(s) * stress(self.depth_share(s)) for s, weight in points)


def deepest_weight(g0: Real, g1: Real) -> Weight:
    """For the deepest point, or a long crack. After Glinka and Shen."""
    m1 = np.pi / np.sqrt(2) * (6 * g1 - 2 * g0) - 4.8
    return Weight(True, m1, 3.0, 2 * (np.pi / np.sqrt(2) * g0 - m1 - 4))


def surface_weight(g0: Real, g1: Real) -> Weight:
    """For the ends of a surface flaw. After Shen and Glinka."""
    m1, m2 = np.pi * (6 * g0 - 15 * g1) - 8, np.pi * (45 * g1 - 15 * g0) + 15
    return Weight(False, m1, m2, -(1 + m1 + m2))


def surface_flaw_solutions(r: Real, x: Real) -> Tips:
    """G0 and G1 at each tip of half an ellipse, for 0.05 <= a/c <= 1 and a/B <= 0.8. After Wang and Lambert."""
    rest = 1 - r
    uniform = (
        polynomial(r, (1.0929, 0.2581, -0.7703, 0.4394)),
        polynomial(r, (0.456, -3.045, 2.007)) + 1 / (0.147 + r**0.688),
        0.995 - 1 / (0.027 + r) + 22.0 * rest**9.953,
        -1.459 + 1 / (0.014 + r) - 24.211 * rest**8.071,
    )
    falling = (
        polynomial(r, (0.4537, 0.1231, -0.7412, 0.4600)),
        polynomial(r, (-1.652, 1.665, -0.534)) + 1 / (0.198 + r**0.846),
        3.418 - 3.126 * r - 1 / (0.041 + r) + 17.259 * rest**9.286,
        -4.228 + 3.643 * r + 1 / (0.020 + r) - 21.924 * rest**9.203,
    )
    uniform_at_face = (
        polynomial(r, (1.2972, -0.1548, -0.0185)),
        polynomial(r, (1.5083, -1.3219, 0.5128)),
        -1.101 + 0.879 / (0.157 + r),
    )
    falling_at_face = (
        polynomial(r, (1.2687, -1.0642, 1.4646, -0.7250)),
        polynomial(r, (1.1207, -1.2289, 0.5876)),
        0.190 - 0.608 * r + 0.199 / (0.035 + r),
    )
    scale, square = 1 / np.sqrt(1 + 1.464 * r**1.65), x**2

    def pair(of_uniform: tuple[Real, ...], of_falling: tuple[Real, ...], times: Real) -> tuple[Real, Real]:
        y0, y1 = polynomial(square, of_uniform), polynomial(square, of_falling)
        return y0 * times, (y0 - y1) * times

    return Tips(pair(uniform, falling, scale), pair(uniform_at_face, falling_at_face, scale * np.sqrt(r)))


def surface_flaw_weights(r: Real, x: Real) -> Tips:
    """The weight function at each tip of half an ellipse. After Wang and Lambert."""
    solutions = surface_flaw_solutions(r, x)
    return Tips(deepest_weight(*solutions.height), surface_weight(*solutions.length))
