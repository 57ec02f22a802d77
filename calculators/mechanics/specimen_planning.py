"""The size of a toughness specimen and the load that it will take. Holden (1979), 2.3.2 and 7.7."""

import numpy as np

from calculators.mechanics.plasticity import ASTM_SIZE_FACTOR
from calculators.mechanics.terms import Real

# Each rule's least size, as a multiple of (K/σy)².
SIZE_FACTORS = {"astm": ASTM_SIZE_FACTOR, "bs": 4.0, "cast-aluminium": 1.0}

# Multiples of the width, after ASTM E399.
BEND_SPAN = 4
BEND_LENGTH = 4.2
COMPACT_LENGTH = 1.25
COMPACT_HEIGHT = 1.2
COMPACT_HOLE_DIAMETER = 0.25
COMPACT_HOLE_SPACING = 0.55

# The highest K of fatigue pre-cracking over the toughness, after ASTM E399: at any time, and in the last stage.
PRECRACK_FRACTIONS = (0.8, 0.6)


def least_thickness_for_j(j: Real, yield_strength: Real) -> Real:
    """Holden (1979), eq 46."""
    return 25 * j / yield_strength


def least_crack_length(plane_strain_radius: Real) -> Real:
    """The crack of which the plastic zone is 0.02. Holden (1979), 2.3.2."""
    return 50 * plane_strain_radius


def highest_valid_toughness(least_size: Real, yield_strength: Real, size_factor: Real) -> Real:
    """`least_size` is the least of thickness, crack length and ligament. Holden (1979), eq 16 and 16a, inverted."""
    return yield_strength * np.sqrt(least_size / size_factor)


def bend_load(k: Real, span: Real, thickness: Real, width: Real, factor: Real) -> Real:
    """The load that gives K in a bend bar. After ASTM E399."""
    return k * thickness * width**1.5 / (span * factor)


def compact_load(k: Real, thickness: Real, width: Real, factor: Real) -> Real:
    """The load that gives K in a compact specimen. After ASTM E399."""
    return k * thickness * np.sqrt(width) / factor
