"""Steady flow through a fan at the tip of a crack with rigid flanks. Kardomateas (1985), chapter 6.

The stream function is r F(θ), with θ from the direction of growth and velocities over that of the arriving material.
"""

import numpy as np

from calculators.mechanics.terms import Real


def wave_number(shear_strain: Real, lower: Real, upper: Real) -> Real:
    """The k of F'' + k² F = 0, for a strain that rises evenly across the fan. Kardomateas (1985), ch. 6, eq 34."""
    return np.sqrt(1 + shear_strain / (upper - lower))


def stream_function(angle: Real, k: Real, lower: Real) -> Real:
    """F, which is minus the velocity round the tip. From Kardomateas (1985), ch. 6, eq 21, 24 and 25."""
    phase = k * (angle - lower)
    return -np.sin(lower) * np.cos(phase) - np.cos(lower) * np.sin(phase) / k


def radial_velocity(angle: Real, k: Real, lower: Real) -> Real:
    """F', the derivative of `stream_function`. From Kardomateas (1985), ch. 6, eq 21, 24 and 25."""
    phase = k * (angle - lower)
    return k * np.sin(lower) * np.sin(phase) - np.cos(lower) * np.cos(phase)


def widest_fan(k: Real, lower: Real) -> Real:
    """The angle from the lower boundary to the root of `stream_function`. No material crosses that ray."""
    return (np.pi / 2 + np.arctan(np.cos(lower) / (k * np.sin(lower)))) / k


def opening_angle(radial: Real, velocity_ratio: Real, upper: Real) -> Real:
    """For material that leaves through the upper boundary. Kardomateas (1985), ch. 6, eq 26."""
    return np.arccos(-radial / velocity_ratio) - upper


def slip_angle(velocity_ratio: Real, opening: Real) -> Real:
    """The direction of the change in velocity, in a form that holds beyond 90°. Kardomateas (1985), ch. 6, eq 49."""
    return np.pi / 2 - np.arctan((1 - velocity_ratio * np.cos(opening)) / (velocity_ratio * np.sin(opening)))


def shear_stress_gradient(hardening_modulus: Real, strain_gradient: Real) -> Real:
    """Per radian. Kardomateas (1985), ch. 6, eq 22."""
    return hardening_modulus * strain_gradient / 3


def mean_stress_towards_tip(radius_ratio: Real, gradient: Real) -> Real:
    """The rise in mean stress along a ray, from a radius R to r. Kardomateas (1985), ch. 6, eq 15."""
    return -gradient * np.log(radius_ratio)


def mean_stress_across_fan(width: Real, gradient: Real, yield_strength: Real) -> Real:
    """Its fall along an arc from the lower boundary.

    Kardomateas (1985), ch. 6, eq 17, with C1 from eq 13 and the shear stress at yield.
    """
    return gradient * width**2 + 2 * yield_strength * width / np.sqrt(3)
