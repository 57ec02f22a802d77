"""A solid round bar, and a bolt."""

import math
from dataclasses import replace

from calculators.inspection.flaw_sketch import Part, size_text
from calculators.inspection.geometries import drawing, shared
from calculators.inspection.geometries.model import Basis, Component
from calculators.mechanics.geometries.bar import Bar
from calculators.mechanics.geometries.model import Flaw, FlawKind
from calculators.references import after
from calculators.sheet import Arrow, Given, Measure, Shape, Sketch, Worksheet
from calculators.sheet.sketch import Point, arc, rectangle

_GROSS = "The stresses are those on the gross section, and the bar's ends are free to rotate."
_BASES: dict[FlawKind, Basis] = {
    "surface": Basis(
        "net section",
        assumptions=(
            _GROSS,
            "The front is straight, which also bounds a curved one as deep. K is from finite elements, raised by 2 % "
            "to cover Shin and Cai's published values.",
        ),
        collapse_source="limit analysis",
    ),
    "long-surface": Basis(
        "net section",
        (after("Tada"),),
        (_GROSS, "In tension K is up to 3 % below finite elements; in bending only its two limits were checked."),
        collapse_source="limit analysis",
    ),
}
_BOLT_BASIS = Basis(
    "net section",
    (after("James and Mills"),),
    (
        "The stress is the whole tension, preload included, over the area at the thread's root. There is no bending.",
        "K is the larger of a fit for a thread's root, which was not checked, and that of a straight front in a bar.",
    ),
    ("that the fit is for a thumbnail crack, with no nut at it",),
    "limit analysis",
)


def _flaw(given: Given) -> Flaw:
    return Flaw(given.flaw, given.flaw_height, None, None, body=given.component, details=Bar(given.diameter))


def _section(kind: FlawKind, depth: float) -> list[Part]:
    """Of a bar whose radius is 1."""
    if kind == "long-surface":
        return [Shape(arc((0, 0), 1, 1), "flaw"), Shape(arc((0, 0), 1 - depth, 1 - depth))]
    half_angle = math.degrees(math.acos(1 - depth))
    return [Shape(arc((0, 0), 1, 1)), Shape(arc((0, 0), 1, 1, 90 - half_angle, 90 + half_angle), "flaw")]


def _bar_from_the_side(kind: FlawKind) -> list[Part]:
    body = [*arc((1.9, 0), 0.25, 0.6, -90, 90), *arc((-1.9, 0), 0.25, 0.6, 90, 270)]
    crack = Shape(arc((0, 0), 0.25, 0.6, -90 if kind == "long-surface" else 0, 90), "crack")
    return [Shape(body), Shape(arc((-1.9, 0), 0.25, 0.6)), crack]


def _bolt_from_the_side() -> list[Part]:
    thread: list[Point] = [(-0.5 + 0.17 * step, 0.4 if step % 2 else 0.6) for step in range(16)]
    shank = [(-1.4, 0.6), *thread, *((x, -y) for x, y in reversed(thread)), (-1.4, -0.6)]
    crack = Shape([thread[5], (thread[5][0], -0.05)], "crack")
    return [Shape(shank), Shape(rectangle(-2.1, -1, -1.4, 1)), crack]


def _sketch(work: Worksheet, flaw: Flaw, side_view: list[Part], caption: str) -> Sketch:
    diameter = flaw.details.diameter
    depth = 2 * flaw.height / diameter
    parts = [
        *_section(flaw.kind, depth),
        *(Shape([(0, level), (1, level)], "dashed") for level in (1, 1 - depth)),
        *(Shape([(-1, level), (0, level)], "dashed") for level in (1, -1)),
        Measure((1, 1), (1, 1 - depth), size_text(work, "height", flaw.height), "flaw_height"),
        Measure((-1, -1), (-1, 1), size_text(work, "D =", diameter), "diameter"),
        *drawing.placed([*side_view, Arrow((2.3, 0), (3.3, 0), "", "membrane_stress")], (0, -1.75), 0.5),
    ]
    return Sketch(parts, caption)


BAR = Component(
    "bar",
    "Round bar",
    flaws=tuple(_BASES),
    part=(shared.DIAMETER,),
    loads=(shared.MEMBRANE, shared.BENDING),
    flaw=_flaw,
    stresses=shared.as_entered,
    too_large={"height": ("diameter", "the crack must leave some of the section")},
    basis=lambda given: _BASES[given.flaw],
    sketch=lambda work, flaw: _sketch(work, flaw, _bar_from_the_side(flaw.kind), "The section at the crack"),
    picture=Sketch(_bar_from_the_side("surface")),
    flaw_picture=lambda kind: Sketch(_section(kind, 0.3 if kind == "long-surface" else 0.55)),
)
BOLT = replace(
    BAR,
    name="bolt",
    label="Bolt",
    flaws=("surface",),
    loads=(shared.MEMBRANE,),
    basis=lambda given: _BOLT_BASIS,
    sketch=lambda work, flaw: _sketch(
        work, flaw, _bolt_from_the_side(), "The section at the thread's root; the stress includes the preload"
    ),
    picture=Sketch(_bolt_from_the_side()),
)
