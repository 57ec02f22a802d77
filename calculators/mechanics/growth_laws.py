"""Fatigue growth laws: Paris, in one or two stages, and Walker."""

from typing import NamedTuple

import numpy as np

from calculators.mechanics.terms import Real, choose, metres, mpa_root_metres, named

# The unit of growth in metres, and the unit of K in MPa√m, in which a coefficient may have been fitted.
FITTED_UNITS = {
    "m-mpa": (1.0, 1.0),
    "mm-mpa": (0.001, 1.0),
    "mm-n": (0.001, 0.001**0.5),
    "in-ksi": (0.0254, 6.894757293168361 * 0.0254**0.5),
}

_UNIT_K, _UNIT_GROWTH = mpa_root_metres(1), metres(1)
# Metals grow at much the same rate at the same ΔK/E. These bounds are our own, and are stated for a steel.
_STEEL_MODULUS, _LEAST_METAL_MODULUS = 207e9, 40e9
_TELLING_K = mpa_root_metres(30)
SLOWEST_GROWTH, FASTEST_GROWTH = 2.5e-8, 1e-4  # at that ΔK: 1/18 of the bound for steel in air, and 220 times it
_HIGHEST_THRESHOLD = mpa_root_metres(20)


class Law(NamedTuple):
    """Coefficients are for m/cycle and MPa√m. What a law does not have is None."""

    coefficient: Real
    exponent: Real
    threshold: Real = None
    slow_coefficient: Real = None  # of the steeper stage below the knee
    slow_exponent: Real = None
    walker_exponent: Real = None


def metric_coefficient(coefficient: Real, exponent: Real, units: str) -> Real:
    """For m/cycle and MPa√m, by putting the other units into Paris's law."""
    growth, k = FITTED_UNITS[units]
    per_metre = coefficient if growth == 1 else coefficient * growth
    return per_metre if k == 1 else per_metre / k**exponent


def knee(law: Law) -> Real:
    """The ΔK at which two stages meet, by equating their rates."""
    return (law.coefficient / law.slow_coefficient) ** (1 / (law.slow_exponent - law.exponent)) * _UNIT_K


def walker_range(k_range: Real, k_peak: Real, exponent: Real) -> Real:
    """ΔK/(1 − R)^(1 − γ), with R = 1 − ΔK/Kmax taken as zero where it is negative. Walker (1970)."""
    return choose(k_peak > k_range, k_peak * (k_range / k_peak) ** exponent, k_range)


def growth_per_cycle(law: Law, k_range: Real) -> Real:
    """Above the threshold. Holden (1979), eq 89. For Walker's law, `k_range` is the `walker_range`."""
    k = k_range / _UNIT_K
    rate = law.coefficient * k**law.exponent
    if law.slow_coefficient is not None:
        rate = np.minimum(law.slow_coefficient * k**law.slow_exponent, rate)
    return rate * _UNIT_GROWTH


def cycle_growth(law: Law, k_range: Real, k_peak: Real, letter: str = "") -> Real:
    """A tip's growth in a cycle that passes the threshold, by any law. `letter` names the tip on a sheet."""
    if law.walker_exponent is not None:
        k_range = named(
            f"ΔK_w{letter}", walker_range(k_range, k_peak, law.walker_exponent), "Equivalent range at R = 0"
        )
    return growth_per_cycle(law, k_range)


def passes_threshold(law: Law, k_range: Real) -> Real:
    return k_range > (0 if law.threshold is None else law.threshold)


class Likeness(NamedTuple):
    """A law beside what is known of all metals. Whatever is not as stiff as a metal passes."""

    k_range: Real
    rate: Real  # at that ΔK
    highest_threshold: Real
    is_fast_enough: Real
    is_slow_enough: Real
    has_likely_threshold: Real


def likeness_to_metals(law: Law, youngs_modulus: Real) -> Likeness:
    """By the scaling of ΔK with the modulus, after BS 7910."""
    scale, is_other = youngs_modulus / _STEEL_MODULUS, np.less(youngs_modulus, _LEAST_METAL_MODULUS)
    rate, highest = growth_per_cycle(law, _TELLING_K * scale), _HIGHEST_THRESHOLD * scale
    holds = rate >= SLOWEST_GROWTH, rate <= FASTEST_GROWTH, passes_threshold(law, highest)
    return Likeness(_TELLING_K * scale, rate, highest, *(each | is_other for each in holds))
