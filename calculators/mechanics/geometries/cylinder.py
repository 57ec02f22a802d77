"""Flaws along the axis of a cylinder: the flat plate, bulged by the pressure. After BS 7910."""

import numpy as np

from calculators.mechanics import reference_stress
from calculators.mechanics.geometries import plate
from calculators.mechanics.geometries.model import Flaw, FlawKind, Geometry, Limit, Section, TipFactors
from calculators.mechanics.terms import Real, map_numbers, named

THICKEST_SHELL_RATIO = 0.2  # wall over mean radius, at which pR/B is 1 % below Lamé's hoop stress at the bore


def bulging_factor(flaw: Flaw) -> Real:
    """Folias's factor for a through flaw, and from it that of a surface flaw. After BS 7910."""
    half_length = flaw.a if flaw.height is None else flaw.c
    through = np.sqrt(1 + 1.6 * half_length**2 / (flaw.radius * flaw.thickness))
    through = named("M_T", through, "Bulging factor of a through flaw")
    if flaw.height is None:
        return through
    a, wall = flaw.a, flaw.thickness
    return named("M_s", (1 - a / (wall * through)) / (1 - a / wall), "Bulging factor of a surface flaw")


def _bulged(flaw: Flaw, factors: dict[str, TipFactors]) -> dict[str, TipFactors]:
    bulging = bulging_factor(flaw)
    return {tip: map_numbers(lambda factor: bulging * factor, pair) for tip, pair in factors.items()}


def _reference(flaw: Flaw, section: Section) -> Real:
    share = None if flaw.height is None else plate.ellipse_share(flaw)
    return reference_stress.cylinder_reference_stress(section.membrane, section.bending, bulging_factor(flaw), share)


def _thin_shell(flaw: Flaw) -> Limit:
    ratio = flaw.thickness / flaw.radius
    return Limit("Thin shell", "Wall over radius", ratio, THICKEST_SHELL_RATIO, wording="The wall must be thin")


GEOMETRIES: dict[FlawKind, Geometry] = {
    "surface": plate.GEOMETRIES["surface"]._replace(
        factors=lambda flaw, bending: _bulged(flaw, plate.surface_factors(flaw, bending, is_final=False)),
        reference_stress=_reference,
        limits=lambda flaw, section: [*plate.surface_limits(flaw, section), _thin_shell(flaw)],
    ),
    "through": plate.GEOMETRIES["through"]._replace(
        factors=lambda flaw, bending: _bulged(flaw, plate.through_factors(flaw, bending)),
        reference_stress=_reference,
        limits=lambda flaw, section: [_thin_shell(flaw)],
    ),
}
