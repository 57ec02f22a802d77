"""One or two cracks at an open hole in the middle of a plate in tension. Not for a hole that a pin loads.

c is one crack's length from the hole's edge, and the factors are on the gross stress.
"""

from typing import Literal

import numpy as np

from calculators.mechanics import plate_flaws
from calculators.mechanics.plate_flaws import Tips
from calculators.mechanics.terms import Real, choose, named, polynomial

Count = Literal[1, 2]

_ONE_CRACK = (3.3645, -7.209304, 8.230965, -3.500286, -2.923363, 4.306705, -1.562110)
_TWO_CRACKS = (1, 0.358, 1.425, -1.578, 2.156)


def through_factor(c: Real, diameter: Real, width: Real, count: Count) -> Real:
    """K over σ √(πc). Fits to Bowie's problem, with Newman's width factor."""
    radius = diameter / 2
    if count == 1:
        fit = polynomial(named("v", c / (radius + c), "Crack over the reach of its tip"), _ONE_CRACK)
    else:
        fit = polynomial(named("λ_h", radius / (radius + c), "Hole's radius over the reach of the tip"), _TWO_CRACKS)
    return named("F_h", fit, "Factor for the hole") * _width_factor(c, diameter, width, count, 1)


def corner_factors(a: Real, c: Real, diameter: Real, thickness: Real, width: Real, count: Count) -> Tips:
    """K over σ √(πa), where a runs along the bore. After Newman and Raju."""
    r, x = plate_flaws.aspect_ratios(a, c)[0], named("x", a / thickness, "Depth over wall")
    shape = choose(r <= 1, (1 + 0.04 * r) * (1 - 0.7 * (1 - x) * (r - 0.2) * (1 - r)), 1.13 - 0.09 / r)
    common = named("g_3", shape * (0.85 + 0.15 * x**0.25), "Corner factor")
    common = common * _width_factor(c, diameter, width, count, np.sqrt(x))
    if count == 1:
        area = named("A_c", a * c / (thickness * diameter), "Size of the crack against the bore")
        common = common * named("f_n", np.sqrt((4 / np.pi + area) / (4 / np.pi + 2 * area)), "Factor for one crack")
    flat = plate_flaws.surface_membrane_factors(a, c, thickness, None)
    at_bore = _hole_factor("a", "bore", 1 / (1 + 2 * c / diameter * np.cos(0.85 * np.pi / 2)))
    at_face = _hole_factor("c", "face", 1 / (1 + 2 * c / diameter))
    return Tips(1.1 * flat.height * at_bore * common, flat.length * at_face * common)


def net_section_stress(stress: Real, c: Real, diameter: Real, width: Real) -> Real:
    """By equilibrium, for two through cracks. That covers the off-centre load of one, and corner cracks."""
    return stress * width / (width - diameter - 2 * c)


def _hole_factor(letter: str, place: str, nearness: Real) -> Real:
    nearness = named(f"λ_{letter}", nearness, f"Nearness of the hole, at the {place}")
    factor = polynomial(nearness, _TWO_CRACKS) / (1 + 0.13 * nearness**2)
    return named(f"g_{letter}", factor, f"Factor for the hole, at the {place}")


def _width_factor(c: Real, diameter: Real, width: Real, count: Count, depth: Real) -> Real:
    reach = np.pi * (diameter + count * c) * depth / (2 * (width - c if count == 1 else width))
    return named("f_w", 1 / np.sqrt(np.cos(np.pi * diameter / (2 * width)) * np.cos(reach)), "Width factor")
