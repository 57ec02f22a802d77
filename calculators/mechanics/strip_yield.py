"""Dugdale's strip-yield model of a through crack in a wide plate, in plane stress.

`ratio` is the stress over the strength, below 1. Holden (1979), eq 29-30.
"""

import numpy as np

from calculators.mechanics.terms import Real


def in_state(plane_stress_size: Real, state: str) -> Real:
    """Plane strain halves both the zone and the opening. Hahn and Rosenfield (1968), eq 6a-9a."""
    return {"plane-stress": plane_stress_size, "plane-strain": plane_stress_size / 2}[state]


def small_scale_zone(k: Real, strength: Real) -> Real:
    """The limit of `zone_size` at a low stress. Hahn and Rosenfield (1968), eq 7."""
    return np.pi * (k / strength) ** 2 / 8


def zone_size(ratio: Real, half_length: Real) -> Real:
    """Its length ahead of each tip. Dugdale, in Holden (1979), eq 29."""
    return half_length * (1 / np.cos(np.pi * ratio / 2) - 1)


def tip_opening(ratio: Real, half_length: Real, strength: Real, modulus: Real) -> Real:
    """The full opening, face to face. Holden (1979), eq 30."""
    return 8 * strength * half_length / (np.pi * modulus) * np.log(1 / np.cos(np.pi * ratio / 2))
