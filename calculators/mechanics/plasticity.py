"""The plastic zone at a crack tip, the sizes that follow from it, and the conversions among K, J and CTOD."""

from typing import Literal

import numpy as np

from calculators.mechanics.terms import Real

State = Literal["plane-strain", "plane-stress"]

# The n of the plastic zone radius (K/σy)²/(nπ). Holden (1979), eq 15.
ZONE_DIVISORS = {"plane-stress": 2.0, "plane-strain": 5.6}

ASTM_SIZE_FACTOR = 2.5  # times (K/σy)², the least size of a valid specimen

# The highest (K/σy)²/B of each regime. Hahn and Rosenfield (1968), table 3.
PLANE_STRAIN_ENDS, PLANE_STRESS_STARTS = 1.3, 5.2
_REGIMES = (
    (PLANE_STRAIN_ENDS, "plane strain"),
    (PLANE_STRESS_STARTS, "between plane strain and plane stress"),
    (10.4, "plane-stress yielding"),
)


def characteristic_length(k: Real, yield_strength: Real) -> Real:
    """(K/σy)², of which the zone and the size rules are multiples. Holden (1979), eq 15-16."""
    return (k / yield_strength) ** 2


def plastic_zone_radius(k: Real, yield_strength: Real, state: str) -> Real:
    """Holden (1979), eq 15."""
    return characteristic_length(k, yield_strength) / (ZONE_DIVISORS[state] * np.pi)


def thickness_gives(state: State, length_over_thickness: Real) -> bool:
    """Hahn and Rosenfield (1968), table 3."""
    ratio = length_over_thickness
    return bool({"plane-strain": ratio < PLANE_STRAIN_ENDS, "plane-stress": ratio >= PLANE_STRESS_STARTS}[state])


def thickness_regime(length_over_thickness: Real) -> str:
    """In words. Hahn and Rosenfield (1968), table 3."""
    return next((name for highest, name in _REGIMES if length_over_thickness < highest), "plane-stress fracture")


def plane_strain_modulus(youngs_modulus: Real, poisson_ratio: Real) -> Real:
    """E', the `modulus` of the conversions below in plane strain; in plane stress it is E. Holden (1979), eq 36."""
    return youngs_modulus / (1 - poisson_ratio**2)


def j_from_k(k: Real, modulus: Real) -> Real:
    """Holden (1979), eq 36."""
    return k**2 / modulus


def k_from_j(j: Real, modulus: Real) -> Real:
    """Holden (1979), eq 36."""
    return np.sqrt(j * modulus)


def j_from_opening(opening: Real, yield_strength: Real, constraint: Real) -> Real:
    """`constraint` is the factor M: 1 in plane stress and about 2 in plane strain. Holden (1979), eq 35."""
    return constraint * yield_strength * opening


def opening_from_j(j: Real, yield_strength: Real, constraint: Real) -> Real:
    """Holden (1979), eq 35."""
    return j / (constraint * yield_strength)
