"""How a worksheet looks, beyond its values, and the grid of what its user sees."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from calculators.tables.grid import Floats, Grid, Texts, as_texts, require_size
from calculators.tables.headers import is_unit, plain_unit

Place = tuple[int, int]  # row and column, from 0
_MOST_NOTES = 200
_TIMES = (datetime.time, datetime.timedelta)


class ShownUnit(NamedTuple):
    unit: str
    factor: float = 1.0  # the number shown, over the number stored


class Merge(NamedTuple):
    """Inclusive, from 0."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Appearance:
    errors: dict[Place, str] = field(default_factory=dict)
    units: dict[Place, ShownUnit] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@lru_cache(maxsize=256)
def shown_unit(number_format: str) -> ShownUnit | None:
    """The unit that a format such as 0% or 0.0 "ksi" puts after its number."""
    parts = re.findall(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General|.', number_format, re.IGNORECASE)
    parts = parts[: parts.index(";")] if ";" in parts else parts
    digits = [index for index, part in enumerate(parts) if part.lower() in ("0", "#", "?", "general")]
    if not digits or any(part in "dhys:" for part in parts):
        return None
    if "%" in parts:
        return ShownUnit("%", 100.0)
    after = parts[digits[-1] + 1 :]
    thousands = after.count(",")
    literals = (part[1:-1] if part[0] == '"' else part.removeprefix("\\") for part in after if part[0] not in "[_*,")
    unit = plain_unit("".join(literals))
    if is_unit(unit) and not (thousands and len(unit) == 1):
        return ShownUnit(unit, 1e-3**thousands)
    return ShownUnit(unit) if re.search(r"[^\W\d]{2}", unit) and not thousands else None


def seen_grid(name: str, rows: Sequence[Sequence[object]], look: Appearance, is_hidden: bool) -> Grid:
    height = max([len(rows), *(row + 1 for row, _ in look.errors)])
    width = max([len(rows[0]) if rows else 1, *(column + 1 for _, column in look.errors)])
    require_size(height - 1, width)
    columns: list[list[Any]] = [[*column, *[""] * (height - len(rows))] for column in zip(*rows, strict=True)]
    columns += [[""] * height for _ in range(width - len(columns))]
    for (row, column), text in look.errors.items():
        columns[column][row] = text
    units: dict[int, Texts] = {}
    for (row, column), shown in look.units.items():
        if row < height and column < width and type(number := columns[column][row]) in (float, int):
            columns[column][row] = float(f"{number * shown.factor:.15g}")
            if column not in units:
                units[column] = as_texts([""] * height)
            units[column][row] = shown.unit
    texts = [as_texts([_text(cell) for cell in column]) for column in columns]
    numbers = [_numbers(column) for column in columns]
    _fill_merges(look.merges, texts, numbers, units)
    return Grid(
        name,
        texts,
        np.arange(1, height + 1),
        numbers,
        hidden_rows=_numbered(look.hidden_rows, height),
        hidden_columns=_numbered(look.hidden_columns, width),
        is_hidden=is_hidden,
        shown_units=units,
        cell_notes=tuple(look.notes[:_MOST_NOTES]),
    )


def _fill_merges(merges: list[Merge], texts: list[Texts], numbers: list[Floats], units: dict[int, Texts]) -> None:
    """A merged cell serves each row beside it that holds anything else. Only a number serves several columns."""
    merges = [merge for merge in merges if merge.top < len(texts[0]) and merge.left < len(texts)]
    if not merges:
        return
    for top, left, bottom, right in merges:  # what a merge covers may keep an old value that nobody sees
        for column in range(left, min(right + 1, len(texts))):
            covered = slice(top + (column == left), bottom + 1)
            texts[column][covered], numbers[column][covered] = "", np.nan
    has_cells = np.logical_or.reduce([column != "" for column in texts])
    is_used = [(column != "").any() for column in texts]  # unlike those that a printed form is laid out over
    for top, left, bottom, right in merges:
        rows = top + np.flatnonzero(has_cells[top : bottom + 1])
        spreads = np.isfinite(numbers[left][top])
        for column in range(left, min(right + 1, len(texts)) if spreads else left + 1):
            if column == left or is_used[column]:
                texts[column][rows], numbers[column][rows] = texts[left][top], numbers[left][top]
                if left in units:
                    units.setdefault(column, np.full_like(texts[left], ""))[rows] = units[left][top]


def _numbered(spans: list[range], count: int) -> frozenset[int]:
    return frozenset(index + 1 for span in spans for index in range(span.start, min(span.stop, count)))


def _text(cell: object) -> str:
    if cell == "":
        return ""
    if type(cell) is float:
        return f"{cell:.15g}"
    if type(cell) in _TIMES:  # such as a clock position
        return re.sub(r"(?<=\d:\d\d):00$", "", str(cell))
    return str(cell).replace("\n", " ").replace("\0", "")


def _numbers(cells: Sequence[object]) -> Floats:
    return np.array([cell if type(cell) in (float, int) else np.nan for cell in cells], dtype=float)
