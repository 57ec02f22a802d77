"""Crack growth by cracking on one plane and sliding off along two others. Kardomateas (1985), chapter 4.

Angles run from the transverse, except back angles, which run from the load axis. Lengths are over the ligament.
"""

from typing import NamedTuple

import numpy as np

from calculators.mechanics.terms import Real, named


class Mechanism(NamedTuple):
    """One cycle of growth. The two ratios are to the sliding on the upper plane."""

    cracking_ratio: Real
    shearing_ratio: Real
    fracture_angle: Real
    lower_slip_angle: Real
    upper_slip_angle: Real


class Profile(NamedTuple):
    """What is measured on the broken halves."""

    upper_flank_ratio: Real
    lower_flank_ratio: Real
    upper_flank_angle: Real
    lower_flank_angle: Real
    back_angle: Real


def symmetric_mechanism(cracking_ratio: Real, slip_angle: Real) -> Mechanism:
    """Two like slip planes, mirrored about the cracking. Kardomateas (1985), ch. 4."""
    return Mechanism(cracking_ratio, 1.0, 0.0, -slip_angle, slip_angle)


def ligament_per_cycle(mechanism: Mechanism) -> Real:
    """The ligament lost for unit sliding on the upper plane. Kardomateas (1985), ch. 4, eq 4."""
    chi, xi, fracture, lower, upper = mechanism
    return named("L", chi * np.cos(fracture) + xi * np.cos(lower) + np.cos(upper), "Ligament lost in a cycle")


def profile_of(mechanism: Mechanism) -> Profile:
    """Kardomateas (1985), ch. 4, eq 9, 10, 2, 1 and 16."""
    chi, xi, fracture, lower, upper = mechanism
    ligament = ligament_per_cycle(mechanism)
    upper_run, upper_rise = chi * np.cos(fracture) + xi * np.cos(lower), chi * np.sin(fracture) + xi * np.sin(lower)
    lower_run, lower_rise = chi * np.cos(fracture) + np.cos(upper), chi * np.sin(fracture) + np.sin(upper)
    return Profile(
        upper_run / ligament,
        lower_run / ligament,
        np.arctan(upper_rise / upper_run),
        np.arctan(lower_rise / lower_run),
        np.arctan(np.cos(upper) / (ligament * np.tan(upper) - upper_rise)),
    )


def mechanism_of(profile: Profile) -> Mechanism:
    """The exact inverse of `profile_of`. Kardomateas (1985), ch. 4, eq 27-36."""
    upper_ratio, lower_ratio, upper_angle, lower_angle, back = profile
    a = named("A", lower_ratio / (1 - upper_ratio) - 1, "Cracking over upper sliding, transverse parts")
    b = named("B", upper_ratio / lower_ratio * (a + 1) - a, "Lower over upper sliding, transverse parts")
    slope = (1 + (a + b) * np.tan(back) * np.tan(upper_angle)) / ((a + b + 1) * np.tan(back))
    upper = named("θ_su", np.arctan(slope), is_angle=True)
    c = named("C", (a + 1) * np.tan(lower_angle) - np.tan(upper), "Axial part of the cracking")
    d = named("D", (a + b) * np.tan(upper_angle) - c, "Axial part of the lower sliding")
    fracture = named("θ_f", np.arctan(c / a), is_angle=True)
    lower = named("θ_sl", np.arctan(d / b), is_angle=True)
    return Mechanism(a * np.cos(upper) / np.cos(fracture), b * np.cos(upper) / np.cos(lower), fracture, lower, upper)


def symmetric_mechanism_of(flank_ratio: Real, flank_angle: Real) -> Mechanism:
    """For flanks that mirror each other. Kardomateas (1985), ch. 4, eq 27, 29 and 35."""
    a = named("A", flank_ratio / (1 - flank_ratio) - 1, "Cracking over sliding, transverse parts")
    slip = named("θ_su", np.arctan((a + 1) * np.tan(flank_angle)), is_angle=True)
    return symmetric_mechanism(a * np.cos(slip), slip)


def opening_angle(profile: Profile) -> Real:
    """Kardomateas (1985), ch. 4, eq 3."""
    return profile.lower_flank_angle - profile.upper_flank_angle


def crack_direction(profile: Profile) -> Real:
    """By its definition here: the mean of the two flank angles."""
    return (profile.upper_flank_angle + profile.lower_flank_angle) / 2


def displacement_ratio(profile: Profile) -> Real:
    """The axial displacement to separation. Kardomateas (1985), ch. 4, eq 6, in the form of eq 14's numerator."""
    upper_ratio, lower_ratio, upper_angle, lower_angle, _ = profile
    return lower_ratio * np.tan(lower_angle) - upper_ratio * np.tan(upper_angle)


def displacement_angle(profile: Profile, displacement: Real) -> Real:
    """Kardomateas (1985), ch. 4, eq 14, turned to pass smoothly through the 90° of flanks of equal length."""
    return np.pi / 2 - np.arctan((profile.lower_flank_ratio - profile.upper_flank_ratio) / displacement)


def lower_back_angle(mechanism: Mechanism) -> Real:
    """Kardomateas (1985), ch. 4, eq 18."""
    chi, xi, fracture, lower, upper = mechanism
    rise = ligament_per_cycle(mechanism) * np.tan(lower) - chi * np.sin(fracture) - np.sin(upper)
    return np.arctan(xi * np.cos(lower) / rise)


def upper_band_strain(mechanism: Mechanism) -> Real:
    """Sliding over the spacing of successive planes. Kardomateas (1985), ch. 4, eq 19."""
    chi, xi, fracture, lower, upper = mechanism
    return 1 / (chi * np.sin(upper - fracture) + xi * np.sin(upper - lower))


def lower_band_strain(mechanism: Mechanism) -> Real:
    """Negative where the lower band shears against the upper, as when symmetric. Kardomateas (1985), ch. 4, eq 20."""
    chi, xi, fracture, lower, upper = mechanism
    return xi / (chi * np.sin(lower - fracture) + np.sin(lower - upper))


def sliding_share(cracking_ratio: Real, sliding: Real) -> Real:
    """The part of a flank made by sliding off. Kardomateas (1985), ch. 4.

    `sliding` is the shearing ratio for the upper flank, else 1.
    """
    return sliding / (cracking_ratio + sliding)
