"""A plate in tension with cracks at an open hole."""

from collections.abc import Iterator

from calculators.inspection.flaw_sketch import Part, size_text
from calculators.inspection.geometries import drawing, shared
from calculators.inspection.geometries.model import Basis, Component, Refusal
from calculators.mechanics.geometries.hole import Hole
from calculators.mechanics.geometries.model import Flaw, FlawKind
from calculators.references import after
from calculators.sheet import Arrow, Choice, Given, Measure, Shape, Sketch, Worksheet
from calculators.sheet.sketch import arc, rectangle

_CRACKS = Choice(
    "cracks",
    "Cracks",
    {"both": "On both sides", "one": "On one side"},
    default="both",
    help="Two equal cracks is the safe choice. The flaw's length is that of one, from the edge of the hole.",
)
_SIDES = {"one": (1,), "both": (1, -1)}

_OPEN = "The hole is open and central, and carries no pin load. The stress is that on the gross section."
_NET = "The net section is that of two through cracks, which covers one crack and corner cracks."
_DIP = "K can be up to 8 % higher for a corner crack that is smaller one way only. Try the least sizes measured too."
_BASES: dict[FlawKind, Basis] = {
    "through": Basis(
        "net section",
        (after("Bowie, with Newman's width factor"),),
        (_OPEN, _NET, "K is −0.4 % to +7 % from finite elements."),
        collapse_source="equilibrium",
    ),
    "corner": Basis(
        "net section",
        (after("Newman and Raju"),),
        (_OPEN, _NET, "K was compared with one other program's, and with no finite elements or tests.", _DIP),
        collapse_source="equilibrium",
    ),
}


def _flaw(given: Given) -> Flaw:
    sizes, hole = (
        (given.flaw_height, given.flaw_length, given.thickness, given.width),
        Hole(given.diameter, given.cracks),
    )
    return Flaw(given.flaw, *sizes, body="hole", starts_at_edge=True, details=hole)


def _refusals(given: Given) -> Iterator[Refusal]:
    yield Refusal(
        given.diameter >= given.width, ("diameter", "width"), "the hole must be smaller than the part is wide"
    )


def _basis(given: Given) -> Basis:
    return _BASES[given.flaw]._replace(
        recalled=("the width factor of a single crack",) if given.cracks == "one" else ()
    )


def _section(radius: float, side: float, wall: float, length: float, height: float | None, cracks: str) -> list[Part]:
    """In the plane of the cracks. With no height they go through."""
    crack = rectangle(radius, 0, radius + length, wall)
    if height is not None:
        crack = [(radius, wall), *arc((radius, wall), length, height, 270, 360)]
    return [
        Shape(rectangle(-side, 0, side, wall)),
        Shape(rectangle(-radius, 0, radius, wall), "void"),
        *(Shape([(sign * x, y) for x, y in crack], "flaw") for sign in _SIDES[cracks]),
    ]


def _face(radius: float, length: float, cracks: str) -> list[Part]:
    """The plate, 2 wide."""
    return [
        Shape(rectangle(-1, -0.7, 1, 0.7)),
        Shape(arc((0, 0), radius, radius), "void"),
        *(Shape([(sign * radius, 0), (sign * (radius + length), 0)], "crack") for sign in _SIDES[cracks]),
    ]


def _sketch(work: Worksheet, flaw: Flaw) -> Sketch:
    (diameter, cracks), wall, length = flaw.details, flaw.thickness, flaw.length
    radius = diameter / 2
    side = min(flaw.width / 2, max(1.6 * (radius + length), 2 * wall))
    parts = [
        *_section(radius, side, wall, length, flaw.height, cracks),
        Measure((radius, wall), (radius + length, wall), size_text(work, "length", length), "flaw_length"),
        Measure((-radius, 0), (radius, 0), size_text(work, "D =", diameter), "diameter", -10),
        Measure((-side, 0), (-side, wall), size_text(work, "B =", wall), "thickness"),
    ]
    if flaw.height is not None:
        tip = wall - flaw.height
        parts.append(Measure((side, wall), (side, tip), size_text(work, "height", flaw.height), "flaw_height"))
        parts.append(Shape([(radius, tip), (side, tip)], "dashed"))
    face = [
        *_face(min(0.8 * radius / side, 0.5), min(0.8 * length / side, 0.4), cracks),
        Measure((-1, -0.7), (1, -0.7), size_text(work, "W =", flaw.width), "width", -7),
        Arrow((1.5, 0), (1.5, 0.7), "σ_m", "membrane_stress"),
    ]
    span = max(side, wall)
    parts += drawing.placed(face, (0, -0.95 * span), 0.45 * span)
    return Sketch(parts, "The section through the hole, and the plate's face, not to scale")


HOLE = Component(
    "hole",
    "Plate with a hole",
    flaws=tuple(_BASES),
    part=(shared.THICKNESS, shared.WIDTH, shared.DIAMETER, _CRACKS),
    loads=(shared.MEMBRANE,),
    flaw=_flaw,
    stresses=shared.as_entered,
    too_large=shared.TOO_HIGH | {"length": ("width", "the crack must end before the edge of the plate")},
    refusals=_refusals,
    basis=_basis,
    sketch=_sketch,
    picture=Sketch(_face(0.3, 0.35, "both")),
    flaw_picture=lambda kind: Sketch(_section(0.45, 1.5, 1, 0.6, 0.6 if kind == "corner" else None, "both")),
)
