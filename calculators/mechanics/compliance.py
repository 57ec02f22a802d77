"""Compliance against crack length. x is a/W, and `ceb` the compliance times the modulus and the thickness."""

from typing import NamedTuple

import numpy as np

from calculators.mechanics.terms import Real, named, polynomial

STANDARD_RATIOS = (0.25, 0.9)  # where each pair of expressions agrees to 0.002 in a/W

_CRACK_RATIO_SERIES = {
    "bend": (0.999748, -3.9504, 2.9821, -3.21408, 51.51564, -113.031),
    "compact-load-line": (1.000196, -4.06319, 11.242, -106.043, 464.335, -650.677),
    "compact-front-face": (1.0010, -4.6695, 18.460, -236.82, 1214.9, -2143.6),
}
_RYDER_SHAPES = (0.1, 200.0)  # the k that is searched; beyond 200 the curve no longer changes


def standard_compliance(x: Real, gauge: str) -> Real:
    """CEB of the standard specimens by a clip gauge; of the bend bar, at the mouth with a span of 4W.

    Recalled from ASTM E1820 and E647, and checked against their inverses in `standard_crack_ratio`.
    """
    if gauge == "bend":
        return 24 * x * (polynomial(x, (0.76, -2.28, 3.87, -2.04)) + 0.66 / (1 - x) ** 2)
    if gauge == "compact-load-line":
        return ((1 + x) / (1 - x)) ** 2 * polynomial(x, (2.163, 12.219, -20.065, -0.9925, 20.609, -9.9314))
    if gauge == "compact-front-face":
        return 19.75 * polynomial(x, (0.5, 0.192, 1.385, -2.919, 1.842)) / (1 - x) ** 2
    raise KeyError(gauge)


def standard_crack_ratio(ceb: Real, gauge: str) -> Real:
    """After ASTM E1820 and E647."""
    return polynomial(named("u", 1 / (1 + np.sqrt(ceb))), _CRACK_RATIO_SERIES[gauge])


def grooved_thickness(thickness: Real, net_thickness: Real) -> Real:
    """The thickness that sets the compliance of a side-grooved specimen. After ASTM E1820."""
    return thickness - (thickness - net_thickness) ** 2 / thickness


def calibration_factor(x: Real, slope: Real) -> Real:
    """C3, from the slope of CEB against a/W. Holden (1979), eq 110."""
    return np.sqrt(x * slope / 2)


def calibrated_stress_intensity(load: Real, c3: Real, thickness: Real, crack_length: Real) -> Real:
    """Holden (1979), eq 108."""
    return load * c3 / (thickness * np.sqrt(crack_length))


class Ryder(NamedTuple):
    """Ryder's three constants, as given in Holden (1979), eq 114-115 and 139."""

    e: Real
    v: Real
    k: Real

    def ceb(self, x: Real) -> Real:
        return np.exp(np.exp(self._exponent(x))) - np.e

    def slope(self, x: Real) -> Real:
        f = self._exponent(x)
        return (self.v - self.e) * np.exp(f + np.exp(f)) * _depth(x) ** (1 / self.k - 1) / (self.k * (1 - x))

    def crack_ratio(self, ceb: Real) -> Real:
        return 1 - np.exp(-(((_double_log(ceb) - self.e) / (self.v - self.e)) ** self.k))

    def _exponent(self, x: Real) -> Real:
        return named("f", self.e + (self.v - self.e) * _depth(x) ** (1 / self.k), "Ryder's exponent")


def fit_ryder(x: Real, ceb: Real) -> Ryder:
    """Least squares in the f of Holden (1979), eq 114. For a given k the fit is a line, so only k is searched."""
    target = _double_log(ceb)
    low, high = _RYDER_SHAPES
    for _ in range(5):
        shapes = np.geomspace(low, high, 33)
        terms = _depth(x) ** (1 / shapes[:, None])
        centred = terms - terms.mean(axis=1, keepdims=True)
        slopes = centred @ target / np.sum(centred**2, axis=1)
        best = int(np.argmin(np.var(target - slopes[:, None] * centred, axis=1)))
        low, high = shapes[max(best - 1, 0)], shapes[min(best + 1, 32)]
    e = float(target.mean() - slopes[best] * terms[best].mean())
    return Ryder(e, e + float(slopes[best]), float(shapes[best]))


class Collipriest(NamedTuple):
    """Two independent polynomials, as given in Holden (1979), eq 112."""

    forward: tuple[float, ...]  # ln CEB in powers of x
    backward: tuple[float, ...]  # x in powers of ln CEB

    def ceb(self, x: Real) -> Real:
        return np.exp(polynomial(x, self.forward))

    def slope(self, x: Real) -> Real:
        return self.ceb(x) * polynomial(x, [power * c for power, c in enumerate(self.forward)][1:])

    def crack_ratio(self, ceb: Real) -> Real:
        return polynomial(named("L", np.log(ceb)), self.backward)


def fit_collipriest(x: Real, ceb: Real, degree: int) -> Collipriest:
    """Least squares for both polynomials of Holden (1979), eq 112."""

    def series(along: Real, values: Real) -> tuple[float, ...]:
        coefficients = np.linalg.lstsq(np.vander(along, degree + 1, increasing=True), values)[0]
        return tuple(float(f"{c:.8g}") for c in coefficients)  # as they are printed

    return Collipriest(series(x, np.log(ceb)), series(np.log(ceb), x))


def _depth(x: Real) -> Real:
    return -np.log(1 - x)


def _double_log(ceb: Real) -> Real:
    return np.log(np.log(ceb + np.e))
