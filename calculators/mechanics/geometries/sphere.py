"""Flaws in a thin sphere under pressure: the flat plate, bulged."""

import numpy as np

from calculators.mechanics import reference_stress, sphere_flaws
from calculators.mechanics.geometries import plate, shell
from calculators.mechanics.geometries.model import Flaw, FlawKind, Geometry, Limit, Section, TipFactors, requirement
from calculators.mechanics.plate_flaws import DEEPEST_RATIO, Tips
from calculators.mechanics.terms import Real

_LARGEST_PARAMETER = 5.7
_LONGEST_SHARE = 0.32  # of the circumference, which the other limits keep every flaw within


def _parameter(flaw: Flaw) -> Real:
    return sphere_flaws.shell_parameter(flaw.a if flaw.height is None else flaw.c, flaw.inner_radius, flaw.thickness)


def _bulging(flaw: Flaw) -> Real:
    through = sphere_flaws.bulging_factor(_parameter(flaw))
    return through if flaw.height is None else shell.surface_bulging(flaw, through)


def _surface_factors(flaw: Flaw, bending: Real) -> dict[str, TipFactors]:
    return shell.magnified(plate.surface_factors(flaw, bending, is_final=False), _bulging(flaw))


def _surface_reference(flaw: Flaw, section: Section) -> Real:
    share = plate.ellipse_share(flaw)
    return reference_stress.cylinder_reference_stress(section.membrane, section.bending, _bulging(flaw), share)


def _through_reference(flaw: Flaw, section: Section) -> Real:
    stress = sphere_flaws.through_collapse_stress(section.membrane, flaw.a, flaw.inner_radius, flaw.thickness)
    return reference_stress.with_wall_bending(stress, section.bending)


def _limits(flaw: Flaw, section: Section) -> list[Limit]:
    wording = "The flaw must not be too long for the sphere"
    length = Limit(
        "Length against radius", "The shell parameter", _parameter(flaw), _LARGEST_PARAMETER, wording=wording
    )
    return [shell.wall_limit(flaw, shell.wall_ratio(10)), length]


def _room(flaw: Flaw) -> Tips:
    return Tips(flaw.thickness, 2 * np.pi * flaw.radius)


def _mean_k(flaw: Flaw, section: Section) -> list[Limit]:
    advice = "K is the mean through the wall. It may be 29 % below that at the worse face, so keep a margin on it."
    return [requirement("Mean K", False, "K must hold at both faces", advice)]


_SHARES = Tips(DEEPEST_RATIO, _LONGEST_SHARE)
GEOMETRIES: dict[FlawKind, Geometry] = {
    "surface": plate.GEOMETRIES["surface"]._replace(
        factors=_surface_factors,
        reference_stress=_surface_reference,
        limits=lambda flaw, section: [*plate.surface_limits(flaw, section), *_limits(flaw, section)],
        room=_room,
        collapse_share=_SHARES,
    ),
    "through": plate.GEOMETRIES["through"]._replace(
        factors=lambda flaw, bending: shell.magnified(plate.through_factors(flaw, bending), _bulging(flaw)),
        reference_stress=_through_reference,
        limits=_limits,
        room=_room,
        source="after API 579",
        collapse_share=_SHARES,
        cautions=_mean_k,
    ),
}
