"""The toughness of a steel from a CTOD, a Charpy energy or the Master Curve, after BS 7910 and ASTM E1921."""

import numpy as np

from calculators.mechanics.terms import Constant, Powers, Real, metres, mpa_root_metres, named

LEAST_TOUGHNESS = mpa_root_metres(20)  # below which a ferritic steel does not cleave
_JOULE = Constant(1.0, Powers(1, 1))


def opening_constraint(yield_strength: Real, tensile_strength: Real) -> Real:
    """The m of J = m σy δ."""
    return named("m", 1.517 * (yield_strength / tensile_strength) ** -0.3188, "Constraint factor")


def charpy_toughness(energy: Real, front_length: Real) -> Real:
    """A lower bound on the lower shelf and in the transition, capped for the upper shelf."""
    joules = named("n_J", energy / _JOULE, "Charpy energy in joules")
    cleavage = (12 * np.sqrt(joules) - 20) * (metres(0.025) / front_length) ** 0.25 + 20
    return np.minimum(cleavage, 0.54 * joules + 55) * mpa_root_metres(1)


def master_curve_toughness(above_reference: Real, front_length: Real, probability: Real) -> Real:
    """The toughness that this share of cracks falls short of, at `above_reference` = T − T0 in °C."""
    scale = mpa_root_metres(11) + mpa_root_metres(77) * np.exp(0.019 * above_reference)
    return LEAST_TOUGHNESS + scale * (metres(0.0254) / front_length) ** 0.25 * (-np.log(1 - probability)) ** 0.25
