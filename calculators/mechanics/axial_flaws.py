"""Flaws along a cylinder under pressure, whose hoop stress falls from the bore outwards.

They were checked against calculations, not against tests. x is the depth over the wall B.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from calculators.mechanics import edge_crack, weight_functions
from calculators.mechanics.factor_tables import DEPTH_RATIOS, ShellTable
from calculators.mechanics.geometries.model import Face
from calculators.mechanics.plate_flaws import Tips
from calculators.mechanics.terms import Real, named

SLENDER_RATIO = 0.2  # a/c, below which a flaw in a thick wall is taken as long


def _flat_row() -> tuple[tuple[float, float], ...]:
    pairs = ((x, edge_crack.tada_membrane_factor(x), edge_crack.tada_bending_factor(x)) for x in DEPTH_RATIOS[1:])
    return tuple((membrane, (membrane - bending) / (2 * x)) for x, membrane, bending in pairs)


# From plane finite elements, at a/B = 0.1, 0.2, 0.4, 0.6 and 0.8, by Ri/B. Log G is convex in B/Ri, so to
# interpolate towards the flat plate errs on the high side.
_LONG = ShellTable.of(
    {
        0.5: ((1.048, 0.655), (1.050, 0.656), (1.118, 0.685), (1.262, 0.750), (1.591, 0.917)),
        1: ((1.106, 0.677), (1.157, 0.698), (1.325, 0.763), (1.552, 0.856), (1.936, 1.039)),
        2: ((1.144, 0.692), (1.245, 0.732), (1.569, 0.856), (2.001, 1.020), (2.533, 1.247)),
        5: ((1.170, 0.702), (1.314, 0.759), (1.837, 0.959), (2.737, 1.290), (3.953, 1.744)),
        10: ((1.179, 0.706), (1.340, 0.769), (1.962, 1.006), (3.230, 1.471), (5.561, 2.307)),
        20: ((1.184, 0.708), (1.353, 0.774), (2.033, 1.033), (3.577, 1.598), (7.396, 2.950)),
        np.inf: _flat_row(),
    }
)


class BoreFactors(NamedTuple):
    """K/√(πa) at one tip of a flaw in the bore, under a unit of each load."""

    uniform: Real
    bending: Real
    pressure: Real  # by its hoop stress alone; on the flaw's faces it is a uniform stress


def hoop_per_pressure(inner: Real, outer: Real, radius: Real) -> Real:
    """The hoop stress at a radius, over the pressure. Lamé's solution."""
    return inner**2 / (outer**2 - inner**2) * (1 + outer**2 / radius**2)


def shell_factor(face: Face, x: Real, c: Real, mean_radius: Real, thickness: Real) -> Real:
    """On the flat plate's K of a surface flaw, for Ri/B >= 3 and a/c >= 1/32. Our own fit to the API 579 tables."""
    if face == "inside":
        return 1.06
    reach = named("λ_2", c**2 / (mean_radius * thickness), "Shell parameter")
    return named("M_c", 1.06 + 0.55 * x**2 * reach / (0.7 + reach), "Shell factor")


def long_bore_factors(a: Real, inner: Real, outer: Real) -> BoreFactors:
    """For Ri/B >= 0.5, by Glinka and Shen's weight function on finite-element values. Not for Terms."""
    wall = outer - inner
    return _bore_factors(weight_functions.deepest_weight, _LONG.factors(inner / wall, a / wall), a, inner, outer)


def thick_bore_factors(a: Real, c: Real, inner: Real, outer: Real) -> Tips:
    """Of half an ellipse, for 1 <= Ri/B <= 10, a/c <= 1 and x <= 0.5. After Wang and Lambert. Not for Terms.

    A slender flaw is taken as long. So that K does not drop where a deeper flaw ceases to be slender, none is given
    less than the deepest slender flaw within it.
    """
    solutions = weight_functions.surface_flaw_solutions(np.clip(a / c, SLENDER_RATIO, 1), a / (outer - inner))
    deepest = _bore_factors(weight_functions.deepest_weight, solutions.height, a, inner, outer)
    at_face = _bore_factors(weight_functions.surface_weight, solutions.length, a, inner, outer)
    slender = np.minimum(a, SLENDER_RATIO * c)
    long = BoreFactors(*(factor * np.sqrt(slender / a) for factor in long_bore_factors(slender, inner, outer)))
    return Tips(BoreFactors(*map(np.maximum, deepest, long)), at_face)


def ring_collapse_stress(pressure: Real, inner: Real, outer: Real) -> Real:
    """Of the uncracked ring between these radii, however long the flaw: Tresca's lower bound."""
    return pressure / np.log(outer / inner)


def _bore_factors(
    weight_of: Callable[[Real, Real], weight_functions.Weight],
    known: tuple[Real, Real],
    a: Real,
    inner: Real,
    outer: Real,
) -> BoreFactors:
    g0, g1 = known
    of_hoop = weight_of(g0, g1).factor(lambda share: hoop_per_pressure(inner, outer, inner + share * a))
    return BoreFactors(g0, g0 - 2 * a / (outer - inner) * g1, of_hoop)
