"""A pipe or a vessel under internal pressure, with a flaw along its axis."""

from collections.abc import Mapping

from calculators.inspection.flaw_sketch import wall_sketch
from calculators.inspection.geometries.model import Basis, Component
from calculators.inspection.geometries.shared import (
    BENDING,
    FACE,
    PRESSURE,
    SHELL_SIZES,
    THICKNESS,
    TOO_HIGH,
    for_flaws,
    mean_radius,
    shell_refusals,
)
from calculators.mechanics.geometries.model import Flaw, FlawKind
from calculators.mechanics.loadings import Stresses
from calculators.mechanics.terms import Real, named
from calculators.references import after
from calculators.sheet import Given

_BULGING = "the bulging factor on K"
_BASES: dict[FlawKind, Basis] = {
    "surface": Basis("bulging cylinder", (after("Newman and Raju"),), recalled=(_BULGING,)),
    "through": Basis("bulging cylinder", recalled=(_BULGING, "the reference stress of a through flaw in a cylinder")),
}


def _flaw(given: Given) -> Flaw:
    sizes = given.flaw_height, given.flaw_length, given.thickness
    return Flaw(given.flaw, *sizes, radius=mean_radius(given), body="cylinder", face=given.face)


def _stresses(given: Given, loads: Mapping[str, Real], prefix: str) -> Stresses:
    pressure, label = loads["pressure"], "Hoop stress range" if prefix else "Hoop stress"
    hoop = named(f"{prefix}σ_m", pressure * mean_radius(given) / given.thickness, label)
    return Stresses(hoop, loads["bending_stress"], None if given.face == "outside" else pressure)


CYLINDER = Component(
    "cylinder",
    "Cylinder, axial flaw",
    flaws=tuple(_BASES),
    part=(THICKNESS, *SHELL_SIZES, for_flaws(FACE, "surface")),
    loads=(PRESSURE, BENDING),
    flaw=_flaw,
    stresses=_stresses,
    too_large=TOO_HIGH,
    refusals=shell_refusals,
    basis=lambda given: _BASES[given.flaw],
    sketch=wall_sketch,
    is_wall=True,
    joint="seam",
    holds_pressure=True,
)
