"""Critical flaws in a large elastic body with a small plastic zone. Holden (1979), 2.3.3.

The size a is the half length of a through crack, the half height of an embedded ellipse and the depth
of a surface flaw. All need a stress below yield, and the ellipses a/c <= 1.
"""

import numpy as np

from calculators.mechanics.plasticity import ZONE_DIVISORS
from calculators.mechanics.terms import Real, named

# The plastic-zone and free-face factors of eq 24 and 26.
_ELLIPSE_FACTORS = {"embedded": (1 / (4 * np.sqrt(2)), 1.0), "surface": (0.212, 1.2)}


def shape_factor(aspect_ratio: Real) -> Real:
    """Φ, the complete elliptic integral of the second kind. Holden (1979), table 1, is its rounding."""
    from scipy.special import ellipe

    phi = ellipe(1 - aspect_ratio**2)
    return phi if np.ndim(phi) else float(phi)


def through_critical_size(toughness: Real, stress: Real, yield_strength: Real, state: str) -> Real:
    """Half length at which a through crack breaks a large body. Holden (1979), eq 20-22."""
    return _elastic_size(toughness, stress) / (1 + _stress_ratio_squared(stress, yield_strength) / ZONE_DIVISORS[state])


def through_fracture_stress(toughness: Real, size: Real, yield_strength: Real, state: str) -> Real:
    """Holden (1979), eq 20, solved for the stress."""
    elastic = named("σ_e", toughness / np.sqrt(np.pi * size), "Fracture stress with no plastic zone")
    return elastic * np.sqrt(2 / (1 + np.sqrt(1 + 4 * (elastic / yield_strength) ** 2 / ZONE_DIVISORS[state])))


def ellipse_critical_size(toughness: Real, stress: Real, yield_strength: Real, phi: Real, flaw: str) -> Real:
    """Holden (1979), eq 24 for an embedded flaw and eq 26 for a surface flaw."""
    zone, face = _ELLIPSE_FACTORS[flaw]
    size = _elastic_size(toughness, stress) * (phi**2 - zone * _stress_ratio_squared(stress, yield_strength))
    return size if face == 1 else size / face


def ellipse_fracture_stress(toughness: Real, size: Real, yield_strength: Real, phi: Real, flaw: str) -> Real:
    """Holden (1979), eq 24 or 26, solved for the stress."""
    zone, face = _ELLIPSE_FACTORS[flaw]
    return toughness * phi / np.sqrt(face * np.pi * size + zone * (toughness / yield_strength) ** 2)


def _elastic_size(toughness: Real, stress: Real) -> Real:
    return named("a_0", (toughness / stress) ** 2 / np.pi, "Critical size of an elastic through crack")


def _stress_ratio_squared(stress: Real, yield_strength: Real) -> Real:
    return named("q", (stress / yield_strength) ** 2, "Stress over yield, squared")
