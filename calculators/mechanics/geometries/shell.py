"""What the flaws in cylinders and spheres have in common."""

from calculators.mechanics.geometries.model import Flaw, Limit, TipFactors
from calculators.mechanics.terms import Real, map_numbers, named

THIN_SHELL = "Thin shell"


def surface_bulging(flaw: Flaw, through: Real) -> Real:
    """From the bulging factor of a through flaw as long. After BS 7910."""
    a, wall = flaw.a, flaw.thickness
    return named("M_s", (1 - a / (wall * through)) / (1 - a / wall), "Bulging factor of a surface flaw")


def magnified(factors: dict[str, TipFactors], times: Real) -> dict[str, TipFactors]:
    return {tip: map_numbers(lambda factor: times * factor, pair) for tip, pair in factors.items()}


def wall_ratio(inner_over_wall: float) -> float:
    """B/R, from Ri/B."""
    return 1 / (inner_over_wall + 0.5)


def wall_limit(flaw: Flaw, highest: Real, lowest: Real = None) -> Limit:
    wording = "The wall must suit the formulas, for its radius" if lowest else "The wall must not be too thick"
    return Limit(THIN_SHELL, "Wall over radius", flaw.thickness / flaw.radius, highest, lowest, wording=wording)
