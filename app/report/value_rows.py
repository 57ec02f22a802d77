"""Inputs and results in two columns: label, symbol, value, and where it came from."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from calculators.sheet import Result
from calculators.sheet.model import UsedInput
from calculators.sheet.origins import FROM_EXAMPLE
from calculators.sheet.sketch import rectangle

from ..drawing.equations import symbol_picture
from ..drawing.fonts import Face, text_width
from ..drawing.picture import Ink, Mark, Picture, Stroke, moved, text_picture
from .blocks import TEXT_SIZE, captioned, paragraph
from .flowables import Columns

_PADDING = 1.2
_SYMBOL_SIZE = 9.5
_MOST_REPEATS = 3  # a long origin that more inputs share is written once, below them
_LONGEST_BESIDE = 48  # points; a longer origin takes a line of its own
_LONGEST_IN_A_COLUMN = 160  # characters; a longer value, such as many readings, takes the width of the page


class _Source(NamedTuple):
    """Where a value came from."""

    beside: str
    below: str
    is_marked: bool


def inputs_rows(inputs: Sequence[UsedInput], width: float) -> list[Any]:
    """Numbers left at their defaults share one line. An example's value stands out."""
    defaults = [used for used in inputs if used.origin_kind == "default" and used.symbol]
    long = [used for used in inputs if len(used.text) > _LONGEST_IN_A_COLUMN]
    listed = [used for used in inputs if used not in defaults and used not in long]
    repeats = Counter(origin for origin in map(_origin, listed) if not _is_short(origin))
    shared = [origin for origin, count in repeats.items() if count > _MOST_REPEATS]
    keys = {origin: f"see ({number})" for number, origin in enumerate(shared, 1)}
    rows = []
    for used in listed:
        origin = keys.get(_origin(used), _origin(used))
        is_example = used.origin_kind == "example"
        beside, below = ("EXAMPLE", origin) if is_example else (origin, "") if _is_short(origin) else ("", origin)
        rows.append(_row(used.label, used.symbol, used.text, width, _Source(beside, below, is_example)))
    lines = [(f"({number})", origin) for number, origin in enumerate(shared, 1)]
    lines += [(f"{used.label} ({used.origin}):", used.text) for used in long]
    if defaults:
        lines.append(("Left at their defaults:", _in_a_line(defaults)))
    return [*_columns(rows, width), *(captioned(caption, text, after=1) for caption, text in lines)]


def inputs_run_together(inputs: Sequence[UsedInput]) -> list[Any]:
    """A paragraph for each origin."""
    groups: dict[tuple[bool, str], list[UsedInput]] = {}
    for used in inputs:
        groups.setdefault((used.origin_kind == "example", _origin(used)), []).append(used)
    return [
        captioned(f"EXAMPLE{f' ({origin})' * bool(origin)}:", _in_a_line(group), "bold", "flaw", after=1)
        if is_example
        else captioned(f"{origin[:1].upper()}{origin[1:]}:", _in_a_line(group), after=1)
        for (is_example, origin), group in groups.items()
    ]


def results_rows(results: Iterable[Result], width: float, digits: int) -> list[Any]:
    return values_rows([(result.label, result.symbol, result.text(digits)) for result in results], width)


def results_run_together(results: Sequence[Result], digits: int) -> list[Any]:
    text = "; ".join(f"{result.label}: {result.text(digits)}" for result in results)
    return [paragraph(f"{text}.")] if results else []


def values_rows(values: Iterable[tuple[str, str, str]], width: float) -> list[Any]:
    """Each is a label, a symbol and the text of a value."""
    return _columns([_row(*value, width) for value in values], width)


def _in_a_line(inputs: Sequence[UsedInput]) -> str:
    return "; ".join(f"{used.label} {used.text}" for used in inputs) + "."


def _columns(rows: Sequence[Picture], width: float) -> list[Any]:
    return [Columns(rows, width)] if rows else []


def _is_short(origin: str) -> bool:
    return text_width(origin, "sans") * TEXT_SIZE <= _LONGEST_BESIDE


def _origin(used: UsedInput) -> str:
    """Without what the mark on an example's value already says."""
    return used.origin.removeprefix(FROM_EXAMPLE.text).lstrip(": ") if used.origin_kind == "example" else used.origin


def _row(label: str, symbol: str, value: str, page_width: float, source: _Source | None = None) -> Picture:
    width = (page_width - Columns.GAP) / 2
    usual_start = (0.52 if source else 0.72) * width
    source = source or _Source("", "", False)
    look: tuple[Face, Ink] = ("bold", "text") if source.is_marked else ("sans", "muted")
    beside = text_picture(source.beside, width, TEXT_SIZE, *look)
    below = text_picture(source.below, width - 12, TEXT_SIZE, ink="muted")
    end = width - 2 - (beside.width + 4 if source.beside else 0)
    sign = symbol_picture(symbol, _SYMBOL_SIZE) if symbol else Picture(0, 0, [])
    gaps = sign.width + 12
    # Label and value each take the room that the other leaves, before either wraps.
    label_needs, value_needs = (text_width(text, "sans") * TEXT_SIZE + 0.1 for text in (label, value))
    start = min(max(usual_start, label_needs + gaps), max(end - value_needs, min(label_needs, 0.4 * width) + gaps))
    name = text_picture(label, max(start - gaps, 30), TEXT_SIZE)
    number = text_picture(value, max(end - start, 30), TEXT_SIZE)
    height = max(name.height, number.height)
    chip = Stroke(rectangle(end + 2, -0.2, width, beside.height + 0.2), 0.1, "zone", "zone")
    marks: list[Mark] = [
        *([chip] if source.is_marked else []),
        *moved(name.marks, 2, 0),
        *moved(sign.marks, start - sign.width - 5, 0.92 * TEXT_SIZE),
        *moved(number.marks, start, 0),
        *moved(beside.marks, width - 2 - beside.width, 0),
        *moved(below.marks, width - 2 - below.width, height),
    ]
    height += below.height + 2 * _PADDING
    return Picture(width, height, [*moved(marks, 0, _PADDING), Stroke([(0, height), (width, height)], 0.5, "body")])
