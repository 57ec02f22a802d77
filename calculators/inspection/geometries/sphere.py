"""A spherical vessel, or a hemispherical end, under internal pressure."""

from collections.abc import Mapping

from calculators.inspection.geometries import drawing, shared
from calculators.inspection.geometries.model import Basis, Component
from calculators.mechanics.geometries.model import Flaw, FlawKind
from calculators.mechanics.loadings import Stresses
from calculators.mechanics.sphere_flaws import membrane_stress
from calculators.mechanics.terms import Real
from calculators.references import after
from calculators.sheet import Given, Shape, Sketch, Worksheet
from calculators.sheet.sketch import arc

_SHELL = "The shell is a thin sphere, far from any nozzle or support. " + shared.UNTESTED
_BASES: dict[FlawKind, Basis] = {
    "surface": Basis(
        "bulging sphere",
        (after("Newman and Raju"), after("API 579, for the sphere's bulging factor")),
        (
            _SHELL,
            "K and the reference stress are a cylinder's, with the sphere's bulging factor; their error is unknown.",
        ),
        ("the solution for a surface flaw in a sphere",),
    ),
    "through": Basis(
        "bulging sphere",
        (after("API 579, for the sphere's bulging factor"), after("Burdekin and Taylor")),
        (_SHELL, "K is within 2.6 % of the mean of the two faces by Erdogan and Kibler's shell theory."),
        collapse_source="after Burdekin and Taylor",
    ),
}
_OUTLINE = (
    Shape(arc((0, 0), 1, 1)),
    Shape(arc((0, 0), 1, 0.3, 180, 360), "line"),
    Shape(arc((0, 0), 1, 0.3, 0, 180), "dashed"),
    Shape(arc((0, 0), 0.8, 0.7, 55, 125), "crack"),
)


def _stresses(given: Given, loads: Mapping[str, Real], prefix: str) -> Stresses:
    stress = membrane_stress(shared.or_zero(loads["pressure"]), shared.mean_radius(given), given.thickness)
    return shared.under_pressure(given, loads, prefix, stress, "Membrane stress")


def _sketch(work: Worksheet, flaw: Flaw) -> Sketch:
    whole = (*_OUTLINE, drawing.diameter_measure(work, flaw, 1))
    return drawing.shell_sketch(work, flaw, whole, True, "The sphere's wall; the stress acts out of the page")


SPHERE = Component(
    "sphere",
    "Sphere",
    flaws=tuple(_BASES),
    part=(*shared.SHELL_SIZES, shared.THICKNESS, shared.for_flaws(shared.FACE, "surface")),
    loads=(shared.PRESSURE, shared.BENDING),
    flaw=lambda given: shared.shell_flaw(given, "sphere"),
    stresses=_stresses,
    too_large=shared.TOO_HIGH | {"length": ("outer_diameter", "the flaw must be shorter than the sphere is round")},
    refusals=shared.vessel_refusals,
    basis=lambda given: _BASES[given.flaw],
    sketch=_sketch,
    picture=Sketch(_OUTLINE),
    flaw_picture=lambda kind: drawing.wall_picture(kind, 3),
    is_wall=True,
    joint="girth",
    holds_pressure=True,
)
