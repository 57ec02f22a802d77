"""The bend bar and the compact specimen, each from the side and in section at the crack.

Sizes are in metres, as floats or Terms. The dimensions light with the inputs `width`, `thickness`,
`crack_length` and `span`.
"""

from calculators.mechanics import specimen_planning as standard
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import Arrow, Label, Measure, Shape, Sketch, Worksheet
from calculators.sheet.sketch import Point, arc, rectangle
from calculators.sheet.units import LENGTH

_Parts = list[Shape | Measure | Arrow | Label]

_MACHINED_PART = 0.75  # of the crack length; the rest is drawn as the fatigue crack
_THICKEST_DRAWN = 1.5  # widths, so that a slip in the thickness does not shrink the rest to nothing


def bend_bar(
    work: Worksheet,
    width: Real,
    thickness: Real,
    crack_length: Real,
    span: Real = None,
    *,
    load: str = "P",
    caption: str = "",
) -> Sketch:
    """With no span, it is four widths. `load` is the text beside the force."""
    span = standard.BEND_SPAN * width if span is None else span
    a, b, s = (float(value_of(size / width)) for size in (crack_length, thickness, span))
    half_span, b = min(max(s, 1), 10) / 2, min(b, _THICKEST_DRAWN)
    end, roller = half_span + 0.14, 0.1
    side = [(-end, 0), *_notch(a, 0), (end, 0), (end, 1), (-end, 1)]
    left = end + 0.4
    parts: _Parts = [
        Shape(side),
        Shape([(0, _MACHINED_PART * a), (0, a)], "crack"),
        *(Shape(arc(centre, roller, roller), "void") for centre in ((-half_span, -roller), (half_span, -roller))),
        Shape(arc((0, 1 + roller), roller, roller), "void"),
        Arrow((0, 1.75), (0, 1 + 2 * roller), load),
        Measure((-half_span, -2 * roller), (half_span, -2 * roller), _text(work, "S", span), "span", -9),
        Measure((0, 0), (0, a), _text(work, "a", crack_length), "crack_length", -13),
        *_section(left, 0, b, 1, a),
        Measure((left, 0), (left + b, 0), _text(work, "B", thickness), "thickness", -11),
        Measure((left + b, 0), (left + b, 1), _text(work, "W", width), "width", -10),
    ]
    return Sketch(parts, caption)


def compact_specimen(
    work: Worksheet, width: Real, thickness: Real, crack_length: Real, *, load: str = "P", caption: str = ""
) -> Sketch:
    """The width and the crack length are measured from the load line."""
    a, b = (float(value_of(size / width)) for size in (crack_length, thickness))
    b = min(b, _THICKEST_DRAWN)
    front, top = 1 - standard.COMPACT_LENGTH, standard.COMPACT_HEIGHT / 2
    pin, hole = standard.COMPACT_HOLE_SPACING / 2, standard.COMPACT_HOLE_DIAMETER / 2
    notch = [(along, -across) for across, along in _notch(a, front)]
    left = 1.3
    parts: _Parts = [
        Shape([(front, top), *notch, (front, -top), (1, -top), (1, top)]),
        Shape([(_MACHINED_PART * a, 0), (a, 0)], "crack"),
        *(Shape(arc((0, level), hole, hole), "void") for level in (pin, -pin)),
        Shape([(0, -top), (0, top)], "dashed"),
        Shape([(a, 0), (a, -top)], "dashed"),
        Arrow((0, pin), (0, pin + 0.27)),
        Arrow((0, -pin), (0, -pin - 0.27)),
        Label((-hole, pin), load, shift=(-26, 0)),
        Measure((0, top), (1, top), _text(work, "W", width), "width", 9),
        Measure((0, -top), (a, -top), _text(work, "a", crack_length), "crack_length", -9),
        Shape(rectangle(left, -top, left + b, top)),
        Shape([(left, 0), (left + b, 0)], "crack"),
        Measure((left, -top), (left + b, -top), _text(work, "B", thickness), "thickness", -9),
    ]
    return Sketch(parts, caption)


def _notch(crack: float, mouth: float) -> list[Point]:
    """The outline of the machined notch, as (across, along) the crack."""
    root = _MACHINED_PART * crack
    half = min(0.035, 0.3 * root)
    return [(-half, mouth), (-half, root - 2 * half), (0, root), (half, root - 2 * half), (half, mouth)]


def _section(left: float, bottom: float, thickness: float, top: float, crack: float) -> _Parts:
    right, root = left + thickness, _MACHINED_PART * crack
    return [
        Shape(rectangle(left, bottom, right, top)),
        Shape(rectangle(left, bottom, right, root), "void"),
        Shape(rectangle(left, root, right, crack), "flaw"),
    ]


def _text(work: Worksheet, symbol: str, size: Real) -> str:
    return f"{symbol} = {work.show(size, LENGTH)}"
