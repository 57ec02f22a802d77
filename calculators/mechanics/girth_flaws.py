"""Flaws that run round a pipe. They were checked against calculations, not against tests.

x is a depth over the wall B, and θ half the angle that the flaw spans. Stresses in a reference stress are magnitudes.
"""

import numpy as np

from calculators.mechanics.factor_tables import ShellTable, looked_up
from calculators.mechanics.geometries.model import Face
from calculators.mechanics.reference_stress import with_wall_bending
from calculators.mechanics.terms import Real, choose, named, value_of

# From axisymmetric finite elements, at a/B = 0.1, 0.2, 0.4, 0.6 and 0.8, by Ri/B.
_RINGS: dict[Face, ShellTable] = {
    "inside": ShellTable.of(
        {
            2: ((1.110, 0.679), (1.133, 0.689), (1.235, 0.732), (1.422, 0.812), (1.830, 1.004)),
            5: ((1.143, 0.692), (1.214, 0.720), (1.442, 0.809), (1.769, 0.938), (2.281, 1.162)),
            10: ((1.158, 0.698), (1.257, 0.737), (1.584, 0.863), (2.060, 1.044), (2.699, 1.307)),
            20: ((1.168, 0.701), (1.289, 0.749), (1.707, 0.909), (2.361, 1.154), (3.208, 1.485)),
            50: ((1.176, 0.705), (1.318, 0.761), (1.834, 0.958), (2.747, 1.295), (4.046, 1.778)),
            100: ((1.180, 0.706), (1.332, 0.766), (1.907, 0.985), (3.012, 1.391), (4.810, 2.045)),
        }
    ),
    "outside": ShellTable.of(
        {
            2: ((1.166, 0.700), (1.243, 0.729), (1.463, 0.813), (1.801, 0.942), (2.481, 1.220)),
            5: ((1.168, 0.701), (1.266, 0.739), (1.559, 0.850), (1.971, 1.005), (2.614, 1.268)),
            10: ((1.172, 0.703), (1.286, 0.747), (1.652, 0.886), (2.182, 1.083), (2.897, 1.369)),
            20: ((1.175, 0.704), (1.304, 0.755), (1.744, 0.922), (2.433, 1.176), (3.326, 1.520)),
            50: ((1.179, 0.706), (1.324, 0.763), (1.851, 0.963), (2.782, 1.305), (4.107, 1.795)),
            100: ((1.182, 0.707), (1.336, 0.767), (1.916, 0.988), (3.031, 1.397), (4.846, 2.055)),
        }
    ),
}


def axial_stress(pressure: Real, force: Real, inner: Real, outer: Real) -> Real:
    """In a pipe with closed ends, by equilibrium. `force` leaves out that on the end caps. Either may be None."""
    on_caps = 0 if pressure is None else pressure * inner**2
    return (on_caps + (0 if force is None else force / np.pi)) / (outer**2 - inner**2)


def section_bending_stress(moment: Real, inner: Real, outer: Real) -> Real:
    """At the outer fibre of a pipe, by beam theory."""
    return 4 * moment * outer / (np.pi * (outer**4 - inner**4))


def equivalent_stress(hoop: Real, axial: Real) -> Real:
    """Von Mises' stress of a thin wall."""
    return np.sqrt(hoop**2 - hoop * axial + axial**2)


def ring_factors(face: Face, radius_ratio: Real, x: Real) -> tuple[Real, Real]:
    """G0 and G1 of a crack right round the pipe, for 2 <= Ri/B <= 100. From finite elements."""
    return _RINGS[face].factors(radius_ratio, x)


def through_factors(radius_ratio: Real, half_angle: Real) -> tuple[Real, Real]:
    """The mean K through the wall over σ √(πc), in tension and in bending, for 5 <= R/B <= 20. After Zahoor."""
    fit = choose(radius_ratio <= 10, abs(0.125 * radius_ratio - 0.25), abs(0.4 * radius_ratio - 3))
    shell, u = named("A", fit**0.25, "Shell factor"), named("u", half_angle / np.pi, "Share of the circumference")
    low, high = u**1.5, u**4.24
    return 1 + shell * (5.3303 * low + 18.773 * high), 1 + shell * (4.5967 * low + 2.6422 * high)


def local_collapse_stress(membrane: Real, bending: Real, x: Real, c: Real, thickness: Real, radius: Real) -> Real:
    """Of the ligament under a surface flaw, whose face has this radius. After Kastner.

    The formula falls again beyond a half angle of 120° to 135°, so its peak is held for longer flaws.
    """
    angle = named("θ", c / radius, "Half angle of the flaw", is_angle=True)
    if np.any(angle > 2):
        peak = looked_up("θ_p", _peak_angle(value_of(x)), "Half angle at which the stress peaks", x, is_angle=True)
        angle = choose(angle > peak, peak, angle)
    stress = membrane * (np.pi * (1 - x) + 2 * x * np.sin(angle)) / ((1 - x) * (np.pi - x * angle))
    share = choose(np.pi * radius >= c + thickness, x / (1 + thickness / c), x * c / (np.pi * radius))
    return with_wall_bending(stress, bending, named("α", share, "Share of the section lost"))


def net_section_stress(axial: Real, bending: Real, x: Real, half_angle: Real) -> Real:
    """The strength at which a thin pipe's section collapses, by limit analysis. A through crack has x = 1."""
    plain = value_of(axial), value_of(bending)
    area, offset = 1 - x * half_angle / np.pi, x * np.sin(half_angle)
    angle, sides = _neutral_angle(*plain, value_of(area), 2.0, value_of(offset)), 2
    if np.any(is_closed := value_of(half_angle) + angle > np.pi):  # a part of the flaw is in compression
        area, sides, offset = choose(is_closed, 1 - x, area), choose(is_closed, 2 - x, 2), choose(is_closed, 0, offset)
        angle = _neutral_angle(*plain, *map(value_of, (area, sides, offset)))
    angle = looked_up("β", angle, "Half angle in compression, solved for n/m = σm/σg", half_angle, is_angle=True)
    force = named("n", area - sides * angle / np.pi, "Tension carried, over the strength")
    moment = named("m", 2 * (sides * np.sin(angle) - offset) / np.pi, "Bending carried, over the strength")
    return (axial + bending) / (force + moment)


def _neutral_angle(axial: Real, bending: Real, area: Real, sides: Real, offset: Real) -> Real:
    """Newton's method cannot overshoot, since the balance is concave and starts at or below zero."""
    axial = np.where((axial == 0) & (bending == 0), 1.0, axial)
    angle = np.arcsin(offset / sides)
    for _ in range(5):
        balance = 2 * axial * (sides * np.sin(angle) - offset) - bending * (np.pi * area - sides * angle)
        angle = angle - balance / (sides * (2 * axial * np.cos(angle) + bending))
    return angle


def _peak_angle(x: Real) -> Real:
    angle = 2.2
    for _ in range(3):
        angle = np.arccos(-(np.pi * (1 - x) + 2 * x * np.sin(angle)) / (2 * (np.pi - x * angle)))
    return angle
