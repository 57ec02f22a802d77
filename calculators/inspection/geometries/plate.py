"""A flat plate under membrane and bending stress."""

from calculators.inspection.flaw_sketch import wall_sketch
from calculators.inspection.geometries.model import Basis, Component
from calculators.inspection.geometries.shared import (
    BENDING,
    MEMBRANE,
    THICKNESS,
    TOO_HIGH,
    WIDTH,
    as_entered,
    for_flaws,
)
from calculators.mechanics.geometries.model import Flaw, FlawKind
from calculators.references import after
from calculators.sheet import Choice, Given, Shape, Sketch

_RESTRAINT = Choice(
    "restraint",
    "Restraint",
    {"pinned": "Pin-ended", "restrained": "Restrained"},
    default="pinned",
    folded=True,
    help="Pin-ended is safe. Restrained lowers Lr, and needs a structure that keeps the section from rotating.",
)

_CENTRED = ("The flaw is at the middle of the width.",)
_NEWMAN_RAJU, _TADA = (after("Newman and Raju"),), (after("Tada"),)
BASES: dict[FlawKind, Basis] = {
    "surface": Basis("pin-ended", _NEWMAN_RAJU, _CENTRED),
    "long-surface": Basis("pin-ended", _TADA),
    "embedded": Basis(
        "pin-ended",
        _NEWMAN_RAJU,
        _CENTRED,
        (
            "the effective thickness 2(a + p), the least ligament of 0.4 a and the share of the section that an "
            "embedded flaw takes from a narrow plate",
        ),
    ),
    "corner": Basis(
        "pin-ended", _NEWMAN_RAJU, (), ("the reference stress of a corner flaw, taken as that of a long one",)
    ),
    "edge": Basis("pin-ended", _TADA),
    "through": Basis("net section", (), _CENTRED),
}


def _flaw(given: Given) -> Flaw:
    sizes = given.flaw_height, given.flaw_length, given.thickness, given.width, given.ligament
    return Flaw(given.flaw, *sizes, is_pinned=given.restraint != "restrained", body="plate")


def _basis(given: Given) -> Basis:
    basis = BASES[given.flaw]
    if given.restraint != "restrained":
        return basis
    held = "The structure keeps the flawed section from rotating. If it cannot, this assessment is unsafe."
    return basis._replace(collapse="restrained", assumptions=(*basis.assumptions, held))


PLATE = Component(
    "plate",
    "Plate",
    flaws=tuple(BASES),
    part=(THICKNESS, for_flaws(WIDTH, "surface", "embedded", "corner", "edge", "through")),
    loads=(MEMBRANE, BENDING),
    method=(for_flaws(_RESTRAINT, "surface", "long-surface", "corner", "edge"),),
    flaw=_flaw,
    stresses=as_entered,
    too_large=TOO_HIGH | {"length": ("width", "the flaw must be shorter than the part is wide")},
    basis=_basis,
    sketch=wall_sketch,
    picture=Sketch(
        (
            Shape([(-2, -0.6), (1.2, -0.6), (2, 0.6), (2, 0.9), (-1.2, 0.9), (-2, -0.3)]),
            Shape([(-2, -0.3), (1.2, -0.3), (1.2, -0.6), (1.2, -0.3), (2, 0.9)], "line"),
            Shape([(-0.6, 0.3), (0.6, 0.3)], "crack"),
        )
    ),
    is_wall=True,
    joint="plate",
)
