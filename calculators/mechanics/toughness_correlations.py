"""The toughness of a steel from a CTOD, a Charpy energy or the Master Curve, after BS 7910 and ASTM E1921."""

from typing import NamedTuple

import numpy as np

from calculators.mechanics.terms import Constant, Powers, Real, metres, mpa_root_metres, named

LEAST_TOUGHNESS = mpa_root_metres(20)  # below which a ferritic steel does not cleave
STANDARD_FRONT = metres(0.0254)  # of the specimens that define the Master Curve
_JOULE = Constant(1.0, Powers(1, 1))


class Cleavage(NamedTuple):
    """A toughness that falls as the crack front lengthens and samples more weak spots. After ASTM E1921."""

    least: Real
    excess: Real  # over the least, for a standard front
    cap: Real

    def toughness(self, front_length: Real) -> Real:
        return np.minimum(self.least + self.excess * (STANDARD_FRONT / front_length) ** 0.25, self.cap)


def opening_constraint(yield_strength: Real, tensile_strength: Real) -> Real:
    """The m of J = m σy δ. After BS 7910."""
    return named("m", 1.517 * (yield_strength / tensile_strength) ** -0.3188, "Constraint factor")


def charpy_toughness(energy: Real, front_length: Real) -> Real:
    """A lower bound on the lower shelf and in the transition, capped for the upper shelf. After BS 7910."""
    return np.minimum(_charpy_cleavage(energy, front_length), _charpy_cap(energy)) * mpa_root_metres(1)


def charpy_cleavage(energy: Real) -> Cleavage:
    """The same for any front. After BS 7910."""
    unit = mpa_root_metres(1)
    excess = _charpy_cleavage(energy, STANDARD_FRONT) * unit - LEAST_TOUGHNESS
    return Cleavage(LEAST_TOUGHNESS, excess, _charpy_cap(energy) * unit)


def master_curve_toughness(above_reference: Real, front_length: Real, probability: Real) -> Real:
    """The toughness that this share of cracks falls short of, at `above_reference` = T − T0 in °C. After ASTM E1921."""
    scale = mpa_root_metres(11) + mpa_root_metres(77) * np.exp(0.019 * above_reference)
    return LEAST_TOUGHNESS + scale * (STANDARD_FRONT / front_length) ** 0.25 * (-np.log(1 - probability)) ** 0.25


def master_curve_cleavage(above_reference: Real, probability: Real) -> Cleavage:
    """The same for any front. After ASTM E1921."""
    excess = master_curve_toughness(above_reference, STANDARD_FRONT, probability) - LEAST_TOUGHNESS
    return Cleavage(LEAST_TOUGHNESS, excess, np.inf)


def _charpy_cleavage(energy: Real, front_length: Real) -> Real:
    return (12 * np.sqrt(_joules(energy)) - 20) * (metres(0.025) / front_length) ** 0.25 + 20


def _charpy_cap(energy: Real) -> Real:
    return 0.54 * _joules(energy) + 55


def _joules(energy: Real) -> Real:
    return named("n_J", energy / _JOULE, "Charpy energy in joules")
