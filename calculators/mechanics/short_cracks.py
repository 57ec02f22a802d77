"""K of a crack of length c at the root of one edge notch of depth a, on the gross stress. Holden (1979), 3.3."""

import math
from dataclasses import dataclass

import numpy as np

from calculators.mechanics.edge_crack import POLYNOMIALS, polynomial_factor
from calculators.mechanics.notch_stress import at_span
from calculators.mechanics.terms import Real, choose, named, polynomial, value_of

FREE_SURFACE_FACTOR = 1.1215
YAMAMOTO_SHARPEST_AS_PRINTED = 4
# The reach of the notch, in units of √(aρ).
REACH_FACTORS = {"smith": 0.13, "novak_barsom": 0.25, "smith_miller": 0.5}


@dataclass(frozen=True)
class CrackedBar:
    """Its sizes are all floats or all Terms."""

    loading: str
    width: Real
    depth: Real
    radius: Real
    span: Real = None

    def factor(self, z: Real) -> Real:
        """Y of a plain edge crack, for z = length/W up to 0.6."""
        return self._for_loading(polynomial_factor, z, "Y")

    def factor_slope(self, z: Real) -> Real:
        return self._for_loading(_polynomial_slope, z, "D")

    def _for_loading(self, series: Real, z: Real, symbol: str) -> Real:
        if self.loading != "three-point-bending":
            return series(z, self.loading)
        for ratio, name in ((4, "three-point-bending"), (8, "three-point-bending-8w")):
            if math.isclose(value_of(self.span), ratio * value_of(self.width)):
                return series(z, name)
        pure = named(f"{symbol}_b", series(z, "pure-bending"), "In pure bending")
        return at_span(
            pure, named(f"{symbol}_4", series(z, self.loading), "At a span of 4W"), 4 * self.width, self.span
        )

    def tip_factor(self, crack: Real) -> Real:
        z = named("z", (self.depth + crack) / self.width, "Notch and crack over width")
        return named("Y", self.factor(z), "Factor of the plain edge crack")

    def notch_factor(self) -> Real:
        return named("Y_a", self.factor(named("x", self.depth / self.width)), "Factor of a crack as deep as the notch")


def long_crack(bar: CrackedBar, stress: Real, crack: Real) -> Real:
    """The notch counted as part of the crack. Holden (1979), 3.3."""
    return _with_share_of_notch(bar, stress, crack, bar.depth)


def very_short_crack(stress: Real, crack: Real, kt_gross: Real) -> Real:
    """An edge crack in the stress at the root: the limit for a crack far shorter than the radius. Closed form."""
    return FREE_SURFACE_FACTOR * kt_gross * stress * np.sqrt(np.pi * crack)


def jergeus(bar: CrackedBar, stress: Real, crack: Real) -> Real:
    """Jergeus, in Holden (1979), eq 73-74."""
    a = bar.depth
    b = named("b", np.sqrt(a * bar.radius), "Half width of the equivalent ellipse")
    share = named("e_J", a * (1 - np.exp(-4 * (1 + a / b) * crack / b)), "Depth of notch that counts")
    return _with_share_of_notch(bar, stress, crack, share)


def matched_to_kt(bar: CrackedBar, stress: Real, crack: Real, kt_gross: Real) -> Real:
    """Holden (1979), eq 73-74, with our own rate, which makes a very short crack feel the true root stress."""
    rate = named("m", (FREE_SURFACE_FACTOR * kt_gross / bar.notch_factor()) ** 2 - 1, "Rate set by Kt")
    share = named("e", bar.depth * (1 - np.exp(-rate * crack / bar.depth)), "Depth of notch that counts")
    return _with_share_of_notch(bar, stress, crack, share)


def yamamoto_reach(bar: CrackedBar) -> Real:
    """The crack length beyond which the notch counts in full. Yamamoto, in Holden (1979), 3.3."""
    ligament = bar.width - bar.depth
    return ligament * (1 - np.exp(-0.5 * np.sqrt(bar.depth * bar.radius) / ligament))


def yamamoto_join(bar: CrackedBar, reach: Real) -> Real:
    """Where the cubic meets the long crack. Our own change: for a sharp notch the printed cubic sags."""
    is_sharp = bar.depth / bar.radius > YAMAMOTO_SHARPEST_AS_PRINTED + 1e-9
    return choose(is_sharp, np.minimum(reach, 0.8 * bar.radius), reach)


def yamamoto(bar: CrackedBar, stress: Real, crack: Real, join: Real) -> Real:
    """Yamamoto and Ao, in Holden (1979), eq 70-72, for bending, with the divisions that the print lacks."""
    a, ligament = bar.depth, bar.width - bar.depth
    x, s = named("x", a / bar.width), named("s", np.sqrt(a / bar.radius))
    g = named("g", named("F", 1.122 - (0.383 * s - 0.102) / (2 * s**2 + s)) * bar.notch_factor() / 1.122)
    xi0, eta0 = named("ξ_0", join / ligament), named("η_0", (a + join) / bar.width)
    u = named("u", (eta0 - x) / eta0)
    y0, slope = (
        named("Y_0", bar.factor(eta0), "Y at the join"),
        named("D_0", bar.factor_slope(eta0), "Slope of Y there"),
    )
    a0 = named("a_0", 1.122 * g * (1 + 2 * s))
    a1 = named("a_1", -0.683 * g * 1.19 * (3 + 4 * s) * ligament / bar.radius)
    b0 = named("b_0", y0 / np.sqrt(u))
    b1 = named("b_1", 0.5 * (1 - x) * (2 * slope * u - y0 * x / eta0**2) / u**1.5)
    a2 = named("a_2", -3 * (a0 - b0) / xi0**2 - (2 * a1 + b1) / xi0)
    a3 = named("a_3", 2 * (a0 - b0) / xi0**3 + (a1 + b1) / xi0**2)
    cubic = polynomial(named("ξ", crack / ligament), (a0, a1, a2, a3))
    return choose(crack < join, stress * cubic * np.sqrt(np.pi * crack), long_crack(bar, stress, crack))


def _with_share_of_notch(bar: CrackedBar, stress: Real, crack: Real, share: Real) -> Real:
    return stress * bar.tip_factor(crack) * np.sqrt(np.pi * (crack + share))


def _polynomial_slope(z: Real, loading: str) -> Real:
    coefficients, divisor = POLYNOMIALS[loading]
    series = polynomial(z, [power * coefficient for power, coefficient in enumerate(coefficients)][1:])
    return series if divisor == 1 else series / divisor
