"""Typesets lines of working.

Not mathtext: that cannot break a long line, and at 21 ms an equation it cannot follow the typing.
"""

import math
from dataclasses import dataclass

from calculators.sheet import Step
from calculators.sheet.notation import Atom, Group, Row
from calculators.sheet.units import UnitSystem
from calculators.sheet.working import Line, printed_line

from .fonts import SMALLEST_TYPE, Face, text_width
from .picture import Mark, Picture, Stroke, Words, moved, text_picture, wrapped

_SCRIPT = 0.72  # the size of a subscript or an exponent
_AXIS = 0.26  # the height of a fraction bar
_RULE = 0.05
_LABEL_SHARE = 0.26  # of the width of a page
_SMALLEST = 0.72  # how far a line may shrink before its fractions are written out with ÷


@dataclass(frozen=True)
class _Box:
    """Marks about an origin at the left end of the baseline."""

    width: float
    ascent: float
    descent: float
    marks: list[Mark]


def step_picture(step: Step, system: UnitSystem, digits: int, width: float, size: float) -> Picture:
    """A step's label and source, and under them its line."""
    small = 0.76 * size
    caption = "   ".join(part for part in (step.label, f"[{step.source}]" if step.source else "") if part)
    lines = wrapped(caption, width, small) if caption else []
    marks: list[Mark] = [Words(0, small * (1 + 1.3 * n), text, "sans", small, "muted") for n, text in enumerate(lines)]
    top = small * 1.3 * len(lines) + 0.1 * size
    equation = line_picture(printed_line(step, system, digits), width - size, size)
    return Picture(width, top + equation.height + 0.3 * size, marks + moved(equation.marks, size, top))


def dense_step_picture(step: Step, system: UnitSystem, digits: int, width: float, size: float) -> Picture:
    """For paper: the label at the left, the line beside it, and the source at the right."""
    indent = _LABEL_SHARE * width
    label = text_picture(step.label, indent - 6, SMALLEST_TYPE)
    equation = line_picture(printed_line(step, system, digits), width - indent, size)
    height = equation.height - 0.2 * size
    baseline = next(mark.y for mark in equation.marks if isinstance(mark, Words))
    level = baseline - 0.92 * SMALLEST_TYPE  # the top of a text that stands level with the symbol
    label_top = max(0, min(level, height - label.height))

    def room_below(top: float) -> float:
        ends = [mark.right for mark in equation.marks if mark.bottom > top]
        return width - indent - max(ends, default=0) - size

    # The source stands level with the symbol, or else beside the last row, or else under it.
    least = min(text_width(step.source, "sans") * SMALLEST_TYPE, indent)
    top = next(
        top
        for top in (level, height - 1.2 * SMALLEST_TYPE, equation.height)
        if room_below(top) >= least or top == equation.height
    )
    source = text_picture(step.source, room_below(top), SMALLEST_TYPE, ink="muted")
    marks = [
        *moved(label.marks, 0, label_top),
        *moved(equation.marks, indent, 0),
        *(line.moved(width - line.right, top) for line in source.marks),
    ]
    height = max(height, label_top + label.height, top + source.height if step.source else 0)
    return Picture(width, height + 0.35 * size, moved(marks, 0, 0.2 * size))


def line_picture(line: Line, width: float, size: float) -> Picture:
    """Breaks before an equals sign if it can, and else before an operator."""
    symbol = _row(line.symbol, size)
    equals = _atom(Atom("=", "operator"), size)
    room = width - symbol.width - equals.width
    rows: list[list[_Box]] = [[symbol]]
    for number, part in enumerate(line.parts[1:]):
        pieces = _pieces(part, room, size)
        if number and sum(box.width for box in (*rows[-1], equals, *pieces)) > width:
            rows.append([_gap(symbol.width)])
        rows[-1].append(equals)
        for index, piece in enumerate(pieces):
            if index and sum(box.width for box in rows[-1]) + piece.width > width:
                rows.append([_gap(symbol.width + equals.width)])
            rows[-1].append(piece)
    marks: list[Mark] = []
    y = 0.0
    for box in map(_beside, rows):
        marks += moved(box.marks, 0, y + box.ascent)
        y += box.ascent + box.descent + 0.3 * size
    return Picture(width, y, marks)


def subscripted(text: str, face: Face, size: float) -> tuple[float, list[Words]]:
    """The width and marks of prose in which an underscore lowers the rest of its word."""
    x = 0.0
    marks = []
    for index, piece in enumerate(text.split("_")):
        script, space, rest = piece.partition(" ") if index else ("", "", piece)
        for mark in (Words(0, 0.25 * size, script, "maths", _script_size(size)), Words(0, 0, space + rest, face, size)):
            if mark.text:
                marks.append(mark.moved(x, 0))
                x += text_width(mark.text, mark.face) * mark.size
    return x, marks


def symbol_picture(symbol: str, size: float) -> Picture:
    """About the left end of its baseline."""
    box = _atom(Atom(symbol, "symbol"), size)
    return Picture(box.width, box.ascent + box.descent, box.marks)


def _script_size(size: float) -> float:
    return max(_SCRIPT * size, SMALLEST_TYPE)


def _pieces(row: Row, room: float, size: float) -> list[_Box]:
    """A row cut where it may break, each piece narrow enough to fit."""
    whole = _row(row, size)
    if whole.width <= room:
        return [whole]
    for separators in (("+", "−", ","), ("×", " ", "÷")):
        cuts = [
            n for n, item in enumerate(row) if n and item.kind in ("operator", "space") and _text(item) in separators
        ]
        if cuts:
            parts = [row[start:end] for start, end in zip([0, *cuts], [*cuts, len(row)], strict=True)]
            parts = [(Atom("×", "operator"), *part[1:]) if part[0].kind == "space" else part for part in parts]
            return [piece for part in parts for piece in _pieces(part, room, size)]
    smallest = max(_SMALLEST * size, SMALLEST_TYPE)
    for smaller in (max(size * room / whole.width, smallest), smallest):  # scripts may not shrink with the rest
        if (shrunk := _row(row, smaller)).width <= room:
            return [shrunk]
    if not any(isinstance(item, Group) for item in row):
        return [shrunk]
    return [piece for item in row for piece in _written_out(item, room, size)]


def _written_out(item: Atom | Group, room: float, size: float) -> list[_Box]:
    """A group too wide for a line, in a form that can run over several."""
    if isinstance(item, Atom) or _group(item, size).width <= room:
        return [_row((item,), size)]

    def between(before: str, row: Row, after: str) -> list[_Box]:
        opening, closing = _word(before, "maths", 1.25 * size), _word(after, "maths", 1.25 * size)
        pieces = _pieces(row, room - opening.width - closing.width, size)
        pieces[0] = _beside([opening, pieces[0]])
        pieces[-1] = _beside([pieces[-1], closing])
        return pieces

    if item.kind == "fraction":
        return between("{[", item.rows[0], "]") + between(" ÷ [", item.rows[1], "]}")
    if item.kind == "power":
        *base, last = _pieces(item.rows[0], room - _row(item.rows[1], _script_size(size)).width, size)
        return [*base, _raised(last, item.rows[1], size)]
    return between({"root": "√[", "bars": "abs[", "brackets": "["}[item.kind], item.rows[0], "]")


def _text(item: Atom | Group) -> str:
    return item.text if isinstance(item, Atom) else ""


def _row(row: Row, size: float) -> _Box:
    return _beside([_atom(item, size) if isinstance(item, Atom) else _group(item, size) for item in row])


def _atom(atom: Atom, size: float) -> _Box:
    if atom.kind == "space":
        return _gap(0.18 * size)
    if atom.kind == "operator":
        return _word(", " if atom.text == "," else f" {atom.text} ", "maths", size)
    if atom.kind == "symbol":
        letter, _, script = atom.text.partition("_")
        base = _beside([_word(letter, "italic", size), _gap(0.04 * size)])
        return _beside([base, _lowered(_word(script, "maths", _script_size(size)), 0.2 * size)]) if script else base
    if atom.kind == "number" and "e" in atom.text:
        mantissa, exponent = atom.text.split("e")
        return _raised(_word(f"{mantissa}×10", "maths", size), (Atom(exponent.replace("-", "−"), "word"),), size)
    spaced = atom.kind == "unit" and atom.text != "°"
    return _word(f" {atom.text}" if spaced else atom.text, "maths", size)


def _group(group: Group, size: float) -> _Box:
    inner = _row(group.rows[0], size)
    if group.kind == "fraction":
        return _fraction(inner, _row(group.rows[1], size), size)
    if group.kind == "power":
        return _raised(inner, group.rows[1], size)
    if group.kind == "root":
        return _root(inner, size)
    if group.kind == "brackets" and inner.ascent + inner.descent < 1.35 * size:
        return _beside([_word("(", "maths", size), inner, _word(")", "maths", size)])
    bow = 0.2 * size if group.kind == "brackets" else 0.0
    return _beside([_fence(inner, -bow, size), inner, _fence(inner, bow, size)])


def _fraction(above: _Box, below: _Box, size: float) -> _Box:
    width, bar, gap = max(above.width, below.width) + 0.4 * size, -_AXIS * size, 0.14 * size
    rise, drop = bar - gap - above.descent, bar + gap + below.ascent
    marks = [
        *moved(above.marks, (width - above.width) / 2, rise),
        Stroke([(0.1 * size, bar), (width - 0.1 * size, bar)], _RULE * size),
        *moved(below.marks, (width - below.width) / 2, drop),
    ]
    return _Box(width, above.ascent - rise, drop + below.descent, marks)


def _raised(base: _Box, exponent: Row, size: float) -> _Box:
    script = _row(exponent, _script_size(size))
    rise = max(base.ascent - 0.38 * size, script.descent + 0.2 * size)
    return _beside([base, _gap(0.04 * size), _lowered(script, -rise)])


def _root(inner: _Box, size: float) -> _Box:
    top, foot, hook = -inner.ascent - 0.1 * size, inner.descent - 0.08 * size, 0.6 * size
    end = hook + inner.width + 0.1 * size
    sign = [
        (0.04 * size, foot - 0.36 * size),
        (0.15 * size, foot - 0.44 * size),
        (0.32 * size, foot),
        (0.54 * size, top),
    ]
    marks = [Stroke([*sign, (end, top)], _RULE * size), *moved(inner.marks, hook, 0)]
    return _Box(end + 0.06 * size, 0.08 * size - top, inner.descent, marks)


def _fence(inner: _Box, bow: float, size: float) -> _Box:
    """A bracket as tall as what it holds, bowed to the right if `bow` is positive."""
    width, height = 0.42 * size, inner.ascent + inner.descent
    shares = [n / 12 for n in range(13)]
    points = [(width / 2 + bow * (math.sin(math.pi * t) ** 0.8 - 0.5), height * t - inner.ascent) for t in shares]
    return _Box(width, inner.ascent, inner.descent, [Stroke(points, 1.1 * _RULE * size)])


def _word(text: str, face: Face, size: float) -> _Box:
    return _Box(text_width(text, face) * size, 0.76 * size, 0.22 * size, [Words(0, 0, text, face, size)])


def _gap(width: float) -> _Box:
    return _Box(width, 0, 0, [])


def _lowered(box: _Box, drop: float) -> _Box:
    return _Box(box.width, box.ascent - drop, box.descent + drop, moved(box.marks, 0, drop))


def _beside(boxes: list[_Box]) -> _Box:
    x = 0.0
    marks: list[Mark] = []
    for box in boxes:
        marks += moved(box.marks, x, 0) if x else box.marks
        x += box.width
    return _Box(x, max(box.ascent for box in boxes), max(box.descent for box in boxes), marks)
