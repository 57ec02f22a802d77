"""Inputs and results in two columns: label, symbol, value, and where it came from."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from calculators.sheet import Result
from calculators.sheet.model import UsedInput
from calculators.sheet.sketch import rectangle

from ..drawing.equations import symbol_picture
from ..drawing.fonts import Face, text_width
from ..drawing.picture import Ink, Mark, Picture, Stroke, moved, text_picture
from .blocks import TEXT_SIZE, captioned
from .flowables import Columns

_PADDING = 1.2
_SYMBOL_SIZE = 9.5
_MOST_REPEATS = 3  # a long origin that more inputs share is written once, below them
_LONGEST_BESIDE = 48  # points; a longer origin takes a line of its own
_LONGEST_IN_A_COLUMN = 160  # characters; a longer value, such as many readings, takes the width of the page


def inputs_rows(inputs: Sequence[UsedInput], width: float) -> list[Any]:
    """Numbers left at their defaults share one line. An example's value stands out."""
    defaults = [used for used in inputs if used.origin_kind == "default" and used.symbol]
    long = [used for used in inputs if len(used.text) > _LONGEST_IN_A_COLUMN]
    listed = [used for used in inputs if used not in defaults and used not in long]
    repeats = Counter(used.origin for used in listed if used.origin_kind != "example" and not _is_short(used.origin))
    shared = [origin for origin, count in repeats.items() if count > _MOST_REPEATS]
    keys = {origin: f"from ({number})" for number, origin in enumerate(shared, 1)}
    rows = [
        _row(used.label, used.symbol, used.text, width, "EXAMPLE", is_marked=True)
        if used.origin_kind == "example"
        else _row(used.label, used.symbol, used.text, width, keys.get(used.origin, used.origin))
        for used in listed
    ]
    lines = [(f"({number})", origin) for number, origin in enumerate(shared, 1)]
    lines += [(f"{used.label} ({used.origin}):", used.text) for used in long]
    if defaults:
        lines.append(("Left at their defaults:", "; ".join(f"{used.label} {used.text}" for used in defaults) + "."))
    return [*_columns(rows, width), *(captioned(caption, text, after=1) for caption, text in lines)]


def results_rows(results: Iterable[Result], width: float, digits: int) -> list[Any]:
    return values_rows([(result.label, result.symbol, result.text(digits)) for result in results], width)


def values_rows(values: Iterable[tuple[str, str, str]], width: float) -> list[Any]:
    """Each is a label, a symbol and the text of a value."""
    return _columns([_row(*value, width) for value in values], width)


def _columns(rows: Sequence[Picture], width: float) -> list[Any]:
    return [Columns(rows, width)] if rows else []


def _is_short(origin: str) -> bool:
    return text_width(origin, "sans") * TEXT_SIZE <= _LONGEST_BESIDE


def _row(label: str, symbol: str, value: str, page_width: float, origin: str = "", is_marked: bool = False) -> Picture:
    width = (page_width - Columns.GAP) / 2
    value_at = (0.52 if origin else 0.72) * width
    face: Face = "bold" if is_marked else "sans"
    ink: Ink = "text" if is_marked else "muted"
    source = text_picture(origin, width - 12, TEXT_SIZE, face, ink)
    is_beside = _is_short(origin)
    value_end = width - 2 - (source.width + 4 if origin and is_beside else 0)
    sign = symbol_picture(symbol, _SYMBOL_SIZE) if symbol else Picture(0, 0, [])
    # A long value moves left, as far as its label lets it, before it wraps.
    label_needs = min(text_width(label, "sans") * TEXT_SIZE, 0.45 * width) + sign.width + 13
    value_at = min(value_at, max(value_end - text_width(value, "sans") * TEXT_SIZE - 0.1, label_needs))
    name = text_picture(label, value_at - sign.width - 12, TEXT_SIZE)
    number = text_picture(value, value_end - value_at, TEXT_SIZE)
    height = max(name.height, number.height)
    marks: list[Mark] = [
        *moved(name.marks, 2, 0),
        *moved(sign.marks, value_at - sign.width - 5, 0.92 * TEXT_SIZE),
        *moved(number.marks, value_at, 0),
        *moved(source.marks, width - 2 - source.width, 0 if is_beside else height),
    ]
    height += 2 * _PADDING + (0 if is_beside else source.height)
    ground = [Stroke(rectangle(value_end + 2, 1, width, height - 1), 0.1, "zone", "zone")] if is_marked else []
    rule = Stroke([(0, height), (width, height)], 0.5, "body")
    return Picture(width, height, [*ground, *moved(marks, 0, _PADDING), rule])
