"""Fracture from a semi-elliptical notch in a large body. Holden (1979), 3.4.2 and 3.4.3.

r is √(ρ/a), at most 1. t is the stress over the tensile strength, and T (`sharp`) is the t that opens a
sharp crack of the same depth as far.
"""

import numpy as np

from calculators.mechanics.terms import Real, named

# ρ/a and Vitek's χ. Table 3.
_CHI = (
    *((1e-4, 2.20), (5e-4, 2.10), (1e-3, 2.00), (5e-3, 1.70), (0.01, 0.80), (0.05, 0.32), (0.1, 0.21), (0.2, 0.11)),
    *((0.3, 0.08), (0.4, 0.055), (0.5, 0.040), (0.6, 0.032), (0.7, 0.024), (0.8, 0.016), (0.9, 0.008), (1.0, 0.0)),
)
BLUNTEST_ZONE_RATIO = 0.999  # eq 80 is 0/0 at r = 1


def nominal_stress(k: Real, depth: Real) -> Real:
    """The stress at which a crack of this depth in a large body has this K. Holden (1979), 3.4.3."""
    return k / np.sqrt(np.pi * depth)


def nominal_intensity(stress: Real, depth: Real) -> Real:
    """K of a crack of this depth in a large body. Holden (1979), 3.4.3."""
    return stress * np.sqrt(np.pi * depth)


def sharp_stress_ratio(toughness: Real, strength: Real, depth: Real) -> Real:
    """T at fracture, by the strip-yield model. Holden (1979), eq 83 at r = 0."""
    return 2 / np.pi * np.arccos(np.exp(-(np.pi * toughness**2 / (8 * strength**2 * depth))))


def toughness_from_sharp_ratio(sharp: Real, strength: Real, depth: Real) -> Real:
    """Holden (1979), eq 83 at r = 0, solved for the toughness."""
    return strength * np.sqrt(8 * depth / np.pi * np.log(1 / np.cos(np.pi * sharp / 2)))


def spink_apparent_toughness(toughness: Real, strength: Real, root_radius: Real, r: Real) -> Real:
    """Spink, Worthington and Heald, in Holden (1979), eq 85."""
    return (toughness + strength * np.sqrt(np.pi * root_radius)) / (1 + r)


def spink_true_toughness(apparent: Real, strength: Real, root_radius: Real, r: Real) -> Real:
    """Holden (1979), eq 85, solved for the toughness. At or below zero the model does not fit the test."""
    return apparent * (1 + r) - strength * np.sqrt(np.pi * root_radius)


def smith_stress_ratio(sharp: Real, r: Real) -> Real:
    """Smith, in Holden (1979), eq 83."""
    return (sharp + r) / (1 + r)


def smith_sharp_ratio(t: Real, r: Real) -> Real:
    """Holden (1979), eq 83, solved for T."""
    return t * (1 + r) - r


def first_yield_ratio(r: Real) -> Real:
    """t0. Vitek, in Holden (1979), eq 82."""
    return r / (2 + r)


def vitek_sharp_ratio(t: Real, r: Real, first_yield: Real) -> Real:
    """The bracket of Holden (1979), eq 81. It rises from 0 at first yield to 1 at t = 1."""
    return t + r * (1 - t) * (2 * (1 - t) * (t - first_yield) - 0.5)


def vitek_stress_ratio(sharp: Real, r: Real) -> Real:
    """Holden (1979), eq 81, solved for t; floats and arrays only.

    The cubic's slope lies between 0.9 and 2.4, so that Newton's method converges from any start in the range.
    """
    first_yield = first_yield_ratio(r)
    t = first_yield + (1 - first_yield) * sharp
    for _ in range(8):
        slope = 1 + r * (0.5 + 2 * (1 - t) * (1 - 3 * t + 2 * first_yield))
        t = t - (vitek_sharp_ratio(t, r, first_yield) - sharp) / slope
    return t


def vitek_chi(r: float) -> float:
    """Holden (1979), table 3, interpolated in the logarithm of ρ/a and held at its first value below that."""
    ratios, values = zip(*_CHI, strict=True)
    return float(np.interp(np.log(max(r**2, ratios[0])), np.log(ratios), values))


def vitek_stress_for_zone(zone: Real, r: Real, chi: Real) -> Real:
    """t at which the plastic zone is `zone` notch depths long. Holden (1979), eq 80."""
    divisor = named("D", 1 + zone - r * (np.sqrt((1 + zone) ** 2 - 1 + r**2) - chi * zone * (1 + np.sqrt(zone))))
    return first_yield_ratio(r) + 4 / (np.pi * (2 + r)) * np.arccos(np.minimum((1 - r**2) / divisor, 1))


def vitek_zone_ratio(t: float, r: float, chi: float) -> float:
    """Holden (1979), eq 80, solved for the zone, for t between first yield and 0.99."""
    low, high = 1e-12, 1e4
    for _ in range(7):
        zones = np.geomspace(low, high, 101)
        above = int(np.clip(np.searchsorted(vitek_stress_for_zone(zones, r, chi), t), 1, 100))
        low, high = zones[above - 1], zones[above]
    return float(high)


def critical_distance(toughness: Real, strength: Real) -> Real:
    """L of the theory of critical distances, with the tensile strength as the critical stress. Recalled."""
    return (toughness / strength) ** 2 / np.pi


def line_method_apparent_toughness(toughness: Real, root_radius: Real, distance: Real) -> Real:
    """The line method of the theory of critical distances. Recalled."""
    return toughness * np.sqrt(1 + root_radius / (4 * distance))


def line_method_true_toughness(apparent: Real, strength: Real, root_radius: Real) -> Real:
    """The line method, recalled, solved for the toughness. NaN where it does not fit the test."""
    return np.sqrt(apparent**2 - np.pi * root_radius * strength**2 / 4)


def spark_correction(root_radius: Real, crack_length: Real) -> Real:
    """True over measured toughness, for a radius above zero. Pickens and Gurland, in Holden (1979), eq 86."""
    reach = crack_length + root_radius / 2
    angle = named("p", np.arcsin(np.sqrt(root_radius / 2 / reach)), "An angle, in radians")
    return (np.pi + root_radius / (reach * np.tan(angle)) - 2 * angle) / np.pi
