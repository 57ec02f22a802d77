"""Flaws that run round a pipe. A length is the arc on the cracked face, or at mid-wall if no face is cracked."""

import numpy as np

from calculators.mechanics import girth_flaws, reference_stress
from calculators.mechanics.geometries import plate, shell
from calculators.mechanics.geometries.model import (
    Flaw,
    FlawKind,
    Geometry,
    Limit,
    Section,
    TipFactors,
    opened_either_way,
    requirement,
)
from calculators.mechanics.plate_flaws import DEEPEST_RATIO, Tips
from calculators.mechanics.terms import Real, named

_LONGEST_THROUGH_SHARE = 0.55  # of the circumference
_MEAN_K_SHARE = 0.25


def flaw_radius(flaw: Flaw) -> Real:
    """That at which the flaw's length is measured."""
    return {"inside": flaw.inner_radius, "outside": flaw.outer_radius, None: flaw.radius}[flaw.face]


def _circumference(flaw: Flaw) -> Real:
    return 2 * np.pi * flaw_radius(flaw)


def _half_angle(flaw: Flaw) -> Real:
    return named("θ", flaw.length / (2 * flaw.radius), "Half angle of the flaw", is_angle=True)


def _ring_factors(flaw: Flaw, bending: Real) -> dict[str, TipFactors]:
    x = flaw.depth_ratio
    g0, g1 = girth_flaws.ring_factors(flaw.face or "inside", flaw.inner_radius / flaw.thickness, x)
    return {"height": TipFactors(g0, None if bending is None else g0 - 2 * x * g1)}


def _through_factors(flaw: Flaw, bending: Real) -> dict[str, TipFactors]:
    """Bending through the wall counts as membrane stress."""
    tension, bent = girth_flaws.through_factors(flaw.radius / flaw.thickness, _half_angle(flaw))
    tension = named("Y_mc", tension, "Membrane factor at the length tip")
    return {"length": TipFactors(tension, opened_either_way(tension, bending), global_bending=bent)}


def _on_wall(section: Section) -> Real:
    """A pipe's global bending is membrane stress for its wall."""
    if section.global_bending is None:
        return section.membrane
    return named("σ_t", section.membrane + section.global_bending, "Tension in the wall at the flaw")


def _surface_reference(flaw: Flaw, section: Section) -> Real:
    sizes = flaw.depth_ratio, flaw.c, flaw.thickness, flaw_radius(flaw)
    return girth_flaws.local_collapse_stress(_on_wall(section), section.bending, *sizes)


def _ring_reference(flaw: Flaw, section: Section) -> Real:
    """Kastner's formula for a flaw right round."""
    stress = reference_stress.net_stress(_on_wall(section), flaw.height, flaw.thickness)
    return reference_stress.with_wall_bending(stress, section.bending, flaw.depth_ratio)


def _net_section(flaw: Flaw, section: Section, x: Real) -> Real:
    bent = 0 if section.global_bending is None else section.global_bending
    return girth_flaws.net_section_stress(section.membrane, bent, x, _half_angle(flaw))


def _embedded_reference(flaw: Flaw, section: Section) -> Real:
    local = plate.embedded_reference(flaw, Section(_on_wall(section), section.bending))
    whole = _net_section(flaw, section, flaw.height / flaw.thickness)
    return np.maximum(named("σ_loc", local, "Collapse of the wall"), named("σ_net", whole, "Collapse of the section"))


def _through_reference(flaw: Flaw, section: Section) -> Real:
    return reference_stress.with_wall_bending(_net_section(flaw, section, 1), section.bending)


def _in_tension(section: Section) -> Limit:
    advice = "A pipe in axial compression may buckle, which is not covered."
    return requirement("Axial tension", section.membrane >= 0, "The pipe must be in tension", advice, voids_k=True)


def _length_limit(flaw: Flaw, highest: float) -> Limit:
    words, wording = "Length over circumference", "The flaw must not reach too far round the pipe"
    return Limit("Length against circumference", words, flaw.length / _circumference(flaw), highest, wording=wording)


def _ellipse_limits(flaw: Flaw, section: Section) -> list[Limit]:
    return [shell.wall_limit(flaw, shell.wall_ratio(5)), _length_limit(flaw, 1), _in_tension(section)]


def _ring_limits(flaw: Flaw, section: Section) -> list[Limit]:
    wall = shell.wall_limit(flaw, shell.wall_ratio(2), shell.wall_ratio(100))
    return [plate.depth_limit(flaw), wall, _in_tension(section)]


def _through_limits(flaw: Flaw, section: Section) -> list[Limit]:
    """In a thinner wall the fit is within 36 %, so K is still given, but no acceptance."""
    wording = "The mean radius must be at most 20 walls"
    ratio = flaw.radius / flaw.thickness
    fitted = Limit("Radius against wall", "Radius over wall", ratio, 20, voids_k=False, wording=wording)
    wall = shell.wall_limit(flaw, 1 / 5, shell.wall_ratio(100))
    return [wall, fitted, _length_limit(flaw, _LONGEST_THROUGH_SHARE), _in_tension(section)]


def _mean_k(flaw: Flaw, section: Section) -> list[Limit]:
    advice = "K is the mean through the wall. For so long a crack it may be 29 % below that at the worse face."
    holds = flaw.length / _circumference(flaw) <= _MEAN_K_SHARE
    return [requirement("Mean K", holds, "K must hold at both faces", advice)]


def _room(flaw: Flaw) -> Tips:
    return Tips(flaw.thickness, _circumference(flaw))


def _ring_front(flaw: Flaw) -> Real:
    return 2 * np.pi * (flaw.outer_radius - flaw.a if flaw.face == "outside" else flaw.inner_radius + flaw.a)


_ALL_ROUND = Tips(DEEPEST_RATIO, 1.0)
GEOMETRIES: dict[FlawKind, Geometry] = {
    "surface": plate.GEOMETRIES["surface"]._replace(
        reference_stress=_surface_reference,
        limits=lambda flaw, section: [*plate.surface_limits(flaw, section), *_ellipse_limits(flaw, section)],
        room=_room,
        collapse_share=_ALL_ROUND,
    ),
    "long-surface": Geometry(
        ("height",), _ring_factors, _ring_reference, _ring_limits, _room, _ring_front, "from finite elements"
    ),
    "embedded": plate.GEOMETRIES["embedded"]._replace(
        reference_stress=_embedded_reference,
        limits=lambda flaw, section: [*plate.embedded_limits(flaw, section), *_ellipse_limits(flaw, section)],
        room=_room,
        collapse_share=_ALL_ROUND,
    ),
    "through": plate.GEOMETRIES["through"]._replace(
        factors=_through_factors,
        reference_stress=_through_reference,
        limits=_through_limits,
        room=_room,
        source="after Zahoor",
        cautions=_mean_k,
    ),
}
