"""What the sketches of several components share, and the small pictures from which a flaw is chosen."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import assert_never

import numpy as np

from calculators.inspection.flaw_sketch import Part, flaw_outline, size_text
from calculators.mechanics.geometries.model import Flaw, FlawKind
from calculators.sheet import Arrow, Label, Measure, Shape, Sketch, Worksheet
from calculators.sheet.sketch import Point, arc, rectangle

_LONGEST_DRAWN = 5  # walls


def moved(parts: Iterable[Part], move: Callable[[Point], Point]) -> list[Part]:
    def one(part: Part) -> Part:
        match part:
            case Shape():
                return replace(part, points=[move(point) for point in part.points])
            case Measure():
                return replace(part, start=move(part.start), end=move(part.end))
            case Arrow():
                return replace(part, tail=move(part.tail), head=move(part.head))
            case Label():
                return replace(part, point=move(part.point))
            case _:
                assert_never(part)

    return [one(part) for part in parts]


def placed(parts: Iterable[Part], centre: Point, scale: float) -> list[Part]:
    return moved(parts, lambda point: (centre[0] + scale * point[0], centre[1] + scale * point[1]))


def wall_picture(kind: FlawKind, radius: float | None = None) -> Sketch:
    """A piece of wall, 1 thick, with this kind of flaw. With a radius it is curved."""
    outline = flaw_outline(kind, 0.6, 0.75 if kind == "embedded" else 1, 0.5, 1.5)
    return Sketch(_curved([Shape(rectangle(-1.5, 0, 1.5, 1)), Shape(outline, "flaw")], radius))


def shell_sketch(work: Worksheet, flaw: Flaw, whole: Sequence[Part], is_curved: bool, caption: str) -> Sketch:
    """A piece of a shell's wall in the plane of the flaw, over a small view of the `whole`, which is 2 high."""
    wall = flaw.thickness
    half = 1.0 if flaw.length is None else min(flaw.length / wall, _LONGEST_DRAWN) / 2
    side, height = max(1.4 * half, 2.2), 1.0 if flaw.height is None else flaw.height / wall
    top = 1.0 if flaw.ligament is None else 1 - flaw.ligament / wall
    parts: list[Part] = [Shape(flaw_outline(flaw.kind, half, top, height, side), "flaw")]
    away = -14 if flaw.face == "inside" else 14
    if flaw.length is not None:
        parts.append(Measure((-half, 1), (half, 1), size_text(work, "length", flaw.length), "flaw_length", away))
    if flaw.height is not None:
        text = size_text(work, "height", flaw.height)
        parts.append(Measure((side, top), (side, top - height), text, "flaw_height", away))
        parts += [Shape([(0, level), (side, level)], "dashed") for level in (top, top - height) if level < 1]
    if flaw.ligament is not None:
        parts += [Shape([(end, top - height / 2), (end, 1)], "dashed") for end in (-half, half)]
        parts.append(Label((half, (top + 1) / 2), size_text(work, "p =", flaw.ligament), "ligament", (55, 16)))
    if flaw.face == "inside":
        parts = moved(parts, lambda point: (point[0], 1 - point[1]))
    parts = [
        Shape(rectangle(-side, 0, side, 1)),
        *parts,
        Measure((-side, 0), (-side, 1), size_text(work, "B =", wall), "thickness"),
        Label((-0.9 * side, 1), "outside", "face", (-14, 12)),
        Label((-0.9 * side, 0), "inside", "face", (-14, -12)),
    ]
    if flaw.length is not None and flaw.length > _LONGEST_DRAWN * wall:
        caption += ". The length is not to scale"
    if flaw.ligament is not None:
        caption += ". The nearer face may be either"
    radius = float(np.clip(flaw.radius / wall, 1.5 * side, 4 * side)) if is_curved else None
    below = placed(whole, (0, -(1.05 if flaw.face == "inside" else 0.75) * side), 0.4 * side)
    return Sketch([*_curved(parts, radius), *below], caption)


def diameter_measure(work: Worksheet, flaw: Flaw, right: float) -> Measure:
    """For a view of the whole shell."""
    return Measure((right, 1), (right, -1), size_text(work, "D_o =", 2 * flaw.outer_radius), "outer_diameter", 8)


def pipe_from_the_side() -> list[Part]:
    """2 across, with its open end at the left."""
    body = [*arc((1.9, 0), 0.4, 1, -90, 90), *arc((-1.9, 0), 0.4, 1, 90, 270)]
    return [Shape(body), Shape(arc((-1.9, 0), 0.4, 1)), Shape(arc((-1.9, 0), 0.28, 0.78), "void")]


def _curved(parts: Sequence[Part], radius: float | None) -> list[Part]:
    """Bends a wall that is 1 thick about a centre below it."""
    if radius is None:
        return list(parts)

    def bend(point: Point) -> Point:
        reach, angle = radius + point[1], point[0] / radius
        return reach * float(np.sin(angle)), reach * float(np.cos(angle)) - radius

    return moved([_finely(part) if isinstance(part, Shape) and len(part.points) < 5 else part for part in parts], bend)


def _finely(shape: Shape) -> Shape:
    corners = [*shape.points, *(shape.points[:1] if len(shape.points) > 2 else ())]
    return replace(shape, points=[(x, y) for ends in pairwise(corners) for x, y in np.linspace(*ends, 16).tolist()])
