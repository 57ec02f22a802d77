"""Fits a dimensioned sketch, with its texts, into a given space."""

import math
import re
from dataclasses import replace
from typing import NamedTuple

from calculators.sheet import Arrow, Label, Measure, Shape, Sketch
from calculators.sheet.sketch import Point

from .crowding import Crowd
from .equations import subscripted
from .fonts import SMALLEST_TYPE, text_width
from .picture import LEADING, Ink, Mark, Picture, Stroke, Words, moved, wrapped

_SHAPES: dict[str, Stroke] = {
    "body": Stroke((), 0.9, "text", "body"),
    "void": Stroke((), 0.9, "text", "paper"),
    "flaw": Stroke((), 0.9, "flaw", "flaw"),
    "zone": Stroke((), 0.5, "muted", "zone"),
    "line": Stroke((), 0.9),
    "crack": Stroke((), 1.7, "flaw"),
    "dashed": Stroke((), 0.5, "muted", dashed=True),
}
_WORTH_STACKING = 1.08  # how much larger the drawing must come out
_BREAK = re.compile(r"(?<!\d) (?!=)")  # a space that parts no number from its unit, nor a symbol from its "="


class _Lettering(NamedTuple):
    size: float
    lit: str
    is_stacked: bool  # texts at the sides take two lines


def sketch_picture(sketch: Sketch, width: float, height: float, size: float, lit: str = "") -> Picture:
    """`lit` names the input whose dimension is picked out."""
    small = max(0.92 * size, SMALLEST_TYPE)
    caption = wrapped(sketch.caption, width, small) if sketch.caption else []
    room_x, room_y = width - 4, height - 4 - 1.3 * size * len(caption)
    scale, marks = _fitted(sketch, room_x, room_y, _Lettering(size, lit, is_stacked=False))
    x0, y0, x1, y1 = _extent(marks)
    if y1 - y0 < 0.9 * room_y:  # the width limits it, so texts at its sides may do better on two lines
        larger, stacked = _fitted(sketch, room_x, room_y, _Lettering(size, lit, is_stacked=True))
        marks = stacked if larger > _WORTH_STACKING * scale else marks
        x0, y0, x1, y1 = _extent(marks)
    marks = moved(marks, (width - x0 - x1) / 2, (room_y + 4 - y0 - y1) / 2)
    foot = min(room_y + 4, (room_y + 4 + y1 - y0) / 2 + size)
    for number, line in enumerate(caption):
        x = (width - text_width(line, "sans") * small) / 2
        marks.append(Words(x, foot + size * (1 + 1.3 * number), line, "sans", small, "muted"))
    return Picture(width, height, marks)


def _fitted(sketch: Sketch, room_x: float, room_y: float, lettering: _Lettering) -> tuple[float, list[Mark]]:
    """Texts keep their size, so the scale at which all fits is found by trial."""
    left, top, right, bottom = _bounds([point for part in sketch.parts for point in _points(part)])
    span_x, span_y = right - left or 1e-30, bottom - top or 1e-30
    scale = min(room_x / span_x, room_y / span_y)
    for _ in range(12):
        crowd = Crowd(_outline(part, scale) for part in sketch.parts if isinstance(part, Shape))
        marks = [mark for part in sketch.parts for mark in _marks(part, scale, lettering, crowd)]
        x0, y0, x1, y1 = _extent(marks)
        shrink = min(1 - (x1 - x0 - room_x) / (span_x * scale), 1 - (y1 - y0 - room_y) / (span_y * scale))
        if shrink > 0.995:
            break
        scale *= max(shrink, 0.8)
    return scale, marks


def _text_block(text: str, size: float, is_stacked: bool) -> tuple[float, float, list[Words]]:
    """Its width, how much taller than one line it is, and its words about the first baseline."""
    cuts = [space.start() for space in _BREAK.finditer(text)] if is_stacked else []
    cut = min(cuts, key=lambda at: abs(2 * at - len(text)), default=0)
    lines = [subscripted(line, "sans", size) for line in ([text[:cut], text[cut + 1 :]] if cut else [text])]
    width, pitch = max(span for span, _ in lines), LEADING * size
    words = [word.moved((width - span) / 2, n * pitch) for n, (span, line) in enumerate(lines) for word in line]
    return width, (len(lines) - 1) * pitch, words


def _points(part: Shape | Measure | Arrow | Label) -> list[Point]:
    if isinstance(part, Shape):
        return list(part.points)
    if isinstance(part, Measure):
        return [part.start, part.end]
    return [part.tail, part.head] if isinstance(part, Arrow) else [part.point]


def _scaled(part: Shape | Measure | Arrow | Label, scale: float) -> list[Point]:
    return [(float(x) * scale, -float(y) * scale) for x, y in _points(part)]


def _outline(shape: Shape, scale: float) -> list[Point]:
    points = _scaled(shape, scale)
    return [*points, points[0]] if _SHAPES[shape.style].fill else points


def _marks(part: Shape | Measure | Arrow | Label, scale: float, lettering: _Lettering, crowd: Crowd) -> list[Mark]:
    size, lit, is_stacked = lettering
    points = _scaled(part, scale)
    if isinstance(part, Shape):
        return [replace(_SHAPES[part.style], points=points)]
    is_lit = bool(lit) and part.input == lit
    ink: Ink = "accent" if is_lit else "text"
    weight = 1.4 if is_lit else 0.5
    (x0, y0), (x1, y1) = points[0], points[-1]
    along = _unit(x1 - x0, y1 - y0)
    marks: list[Mark]
    if isinstance(part, Measure):
        side = math.copysign(1, part.offset)
        away = (along[1] * side, -along[0] * side)
        start, end = (_step(point, away, abs(part.offset)) for point in points)
        marks = [
            Stroke([_step(point, away, 2), _step(point, away, abs(part.offset) + 3)], 0.4, "muted") for point in points
        ]
        # On a short dimension the arrows stand outside and point in.
        inward = -1 if math.dist(start, end) < 13 else 1
        overrun = 9 if inward < 0 else 0
        marks.append(Stroke([_step(start, along, -overrun), _step(end, along, overrun)], weight, ink))
        marks += [_head(end, along, 5 * inward, ink), _head(start, along, -5 * inward, ink)]
        anchor = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    elif isinstance(part, Arrow):
        marks = [Stroke([points[0], _step(points[1], along, -4)], weight + 0.7, ink), _head(points[1], along, 7, ink)]
        anchor, away = points[0], (-along[0], -along[1])
    else:
        anchor, away = (x0 + part.shift[0], y0 - part.shift[1]), _unit(part.shift[0], -part.shift[1])
        marks = []
    text_span, extra, words = _text_block(part.text, size, is_stacked and abs(away[0]) > 0.5)
    # The text's box is pushed off the anchor until its edge, not its centre, is there.
    reach = max(abs(away[0]), abs(away[1])) or 1
    x = anchor[0] + away[0] / reach * (text_span / 2 + 5) - text_span / 2
    y = anchor[1] + away[1] / reach * ((size + extra) / 2 + 4.5) + 0.35 * size - extra / 2
    has_leader = isinstance(part, Label) and any(part.shift)
    # A text that a line would cross moves on along its leader or, with none, a little to either side.
    moves = [_step((0, 0), away, far) for far in range(0, 49, 4)] if has_leader else [(0.0, 0.0)]
    moves += [(0.0, far * side) for far in (3, 6, 9) for side in (-1, 1)]
    moves += [(far * side, 0.0) for far in (4, 8, 12) for side in (-1, 1)]
    boxes = [
        (x + dx - 1, y + dy - 0.85 * size, x + dx + text_span + 1, y + dy + extra + 0.2 * size) for dx, dy in moves
    ]
    dx, dy = moves[crowd.take_clearest(boxes)] if part.text else (0, 0)
    crowd.add_lines(mark.points for mark in marks if isinstance(mark, Stroke) and not mark.fill)
    if has_leader:
        marks.append(Stroke([points[0], (anchor[0] + dx, anchor[1] + dy)], weight, ink))
    return marks + [replace(word.moved(x + dx, y + dy), ink=ink) for word in words]


def _head(tip: Point, along: Point, length: float, ink: Ink) -> Stroke:
    base, across = _step(tip, along, -length), (along[1], -along[0])
    return Stroke([tip, _step(base, across, 0.28 * length), _step(base, across, -0.28 * length)], 0.3, ink, ink)


def _step(point: Point, direction: Point, distance: float) -> Point:
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance


def _unit(x: float, y: float) -> Point:
    length = math.hypot(x, y)
    return (x / length, y / length) if length else (0.0, 0.0)


def _extent(marks: list[Mark]) -> tuple[float, float, float, float]:
    return _bounds([point for mark in marks for point in _corners(mark)])


def _corners(mark: Mark) -> list[Point]:
    if isinstance(mark, Stroke):
        return list(mark.points)
    return [(mark.x, mark.y - 0.8 * mark.size), (mark.right, mark.y + 2)]


def _bounds(points: list[Point]) -> tuple[float, float, float, float]:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)
