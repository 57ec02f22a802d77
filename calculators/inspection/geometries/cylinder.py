"""A pipe or a vessel under internal pressure, with a flaw along its axis."""

from collections.abc import Mapping

from calculators.inspection.geometries import drawing, plate, shared
from calculators.inspection.geometries.model import Basis, Component
from calculators.mechanics.geometries import cylinder
from calculators.mechanics.geometries.model import Flaw, FlawKind
from calculators.mechanics.loadings import Stresses
from calculators.mechanics.terms import Real
from calculators.references import after
from calculators.sheet import Choice, Given, Shape, Sketch, Worksheet

_SOLUTION = Choice(
    "k_solution",
    "Solution for K",
    {"plate": "Bulged plate", "shell": "Shell"},
    default="plate",
    fresh="shell",
    folded=True,
    help="The shell solution follows the API 579 tables. The bulged plate is safe, but for a long, deep flaw its K "
    "may be four times too high.",
)
_BODIES = {None: "cylinder", "plate": "cylinder", "shell": cylinder.SHELL_BODY}

_BULGING, _NEWMAN_RAJU = "the bulging factor on K", (after("Newman and Raju"),)
_RING, _RING_SOURCE = "uncracked ring", "Tresca's lower bound"
_NO_AUTOFRETTAGE = "The hoop stress is the elastic one, with no autofrettage."
_BASES: dict[FlawKind, Basis] = {
    "surface": Basis(
        "bulging cylinder",
        _NEWMAN_RAJU,
        ("K is the bulged plate's: 0.95 to 4.2 times that of the API 579 tables.",),
        (_BULGING,),
    ),
    "long-surface": Basis(
        _RING,
        (after("Glinka and Shen"),),
        (
            _NO_AUTOFRETTAGE,
            "K is −1 % to +3 % from finite elements, and errs high where the bore's radius passes 20 walls.",
        ),
        collapse_source=_RING_SOURCE,
    ),
    "embedded": Basis(
        "pin-ended",
        _NEWMAN_RAJU,
        ("K is a flat plate's, at the bore's hoop stress. The 1.2 on its reference stress is our own margin.",),
        ("that use of the flat plate", *plate.BASES["embedded"].recalled),
    ),
    "through": Basis("bulging cylinder", recalled=(_BULGING, "the reference stress of a through flaw in a cylinder")),
}
_AS_A_SHELL = Basis(
    "bulging cylinder",
    _NEWMAN_RAJU,
    ("K is the flat plate's with a shell factor of our own fit: 0.98 to 1.55 times that of the API 579 tables.",),
)
_THICK_WALL = Basis(
    _RING,
    (after("Wang and Lambert"),),
    (_NO_AUTOFRETTAGE, "In this thick wall K is from weight functions, and within about 10 % of published values."),
    ("the coefficients of Wang and Lambert's weight functions",),
)
_OUTLINE = (*drawing.pipe_from_the_side(), Shape([(-0.5, 0.25), (1.1, 0.25)], "crack"))


def _flaw(given: Given) -> Flaw:
    return shared.shell_flaw(given, _BODIES[given.k_solution])


def _stresses(given: Given, loads: Mapping[str, Real], prefix: str) -> Stresses:
    hoop = shared.or_zero(loads["pressure"]) * shared.mean_radius(given) / given.thickness
    return shared.under_pressure(given, loads, prefix, hoop, "Hoop stress")


def _basis(given: Given) -> Basis:
    basis, flaw = _BASES[given.flaw], _flaw(given)
    if given.flaw == "surface":
        basis = (
            _THICK_WALL if cylinder.takes_thick_wall(flaw) else _AS_A_SHELL if given.k_solution == "shell" else basis
        )
        if cylinder.is_thick(flaw):
            basis = basis._replace(collapse=_RING, collapse_source=_RING_SOURCE)
    return basis._replace(assumptions=(*basis.assumptions, shared.UNTESTED))


def _sketch(work: Worksheet, flaw: Flaw) -> Sketch:
    whole = [*_OUTLINE, drawing.diameter_measure(work, flaw, 2.3)]
    return drawing.shell_sketch(
        work, flaw, whole, False, "The wall along the pipe; the hoop stress acts out of the page"
    )


CYLINDER = Component(
    "cylinder",
    "Cylinder, axial flaw",
    flaws=tuple(_BASES),
    part=(*shared.SHELL_SIZES, shared.THICKNESS, shared.for_flaws(shared.FACE, "surface", "long-surface")),
    loads=(shared.PRESSURE, shared.BENDING),
    method=(shared.for_flaws(_SOLUTION, "surface"),),
    flaw=_flaw,
    stresses=_stresses,
    too_large=shared.TOO_HIGH,
    refusals=shared.vessel_refusals,
    basis=_basis,
    sketch=_sketch,
    picture=Sketch(_OUTLINE),
    is_wall=True,
    joint="seam",
    holds_pressure=True,
)
