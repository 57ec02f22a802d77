"""Finds the header, the units row and the first row of data among a file's top rows."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from calculators.sheet.numbers import split_number
from calculators.tables.headers import is_unit, plain_unit

Row = list[str]

_NO_VALUE = re.compile(r"[-–—?]*|n/?a|n\.a\.?|nan|[+-]?inf(?:inity)?|null|none|#\S+[!?A]", re.IGNORECASE)
_NUMBER = re.compile(
    r"'?[+\-−]?(?:\d[\d.,'’]*|[.,]\d+|\d{1,3}(?:[ \u00a0\u202f]\d{3})+(?:[.,]\d*)?)(?:[eEdD][+-]?\d+)?"
)


@dataclass(frozen=True)
class Layout:
    """Indices among the rows that are not empty."""

    header: int | None
    units: int | None
    first_data: int


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def find_layout(rows: list[Row]) -> Layout:
    kinds = [[_kind(cell) for cell in row] for row in rows]
    numeric = _numeric_columns(kinds)
    if not numeric:
        return _with_units(rows, max(range(len(rows)), key=lambda index: (_filled(rows[index]), -index)))
    profiles = [Counter(row[column] for column in numeric) for row in kinds]
    data = [index for index, profile in enumerate(profiles) if profile["number"] and not profile["text"]]
    headers = [
        index
        for index, profile in enumerate(profiles)
        if not profile["number"] and profile["text"] >= max(len(numeric) / 2, min(len(numeric), 2))
    ]
    first = data[0] if data else max(index for index, profile in enumerate(profiles) if profile["number"])
    first = _past_preamble(rows, first, data, headers)
    above = [index for index in headers if index < first]
    while len(above) > 1 and _is_under_header(rows, above[-1], above[-2], first, numeric):
        above.pop()
    if above:
        return _with_units(rows, above[-1])
    return _without_plain_header(rows, kinds, first, numeric)


@lru_cache(maxsize=4096)
def _kind(cell: str) -> str:
    if is_number(cell):
        return "number"
    if _NO_VALUE.fullmatch(cell):
        return "blank"
    try:
        rest = split_number(cell.lstrip("<>≤≥~ "))[1]
    except ValueError:
        return "text"
    return "number" if not rest or (len(rest) > 1 and is_unit(rest)) or rest in '%"' else "text"


def _filled(row: Row) -> int:
    return sum(map(bool, row))


def _numeric_columns(kinds: list[list[str]]) -> list[int]:
    """The columns that mostly hold numbers, judged by the rows with the most numbers in them."""
    counts = [row.count("number") for row in kinds]
    if not any(counts):
        return []
    usual = sorted(filter(None, counts))[sum(map(bool, counts)) * 3 // 4]
    body = [row for row, count in zip(kinds, counts, strict=True) if count > usual / 2]
    return [index for index, column in enumerate(zip(*body, strict=True)) if column.count("number") > len(body) / 2]


def _past_preamble(rows: list[Row], first: int, data: list[int], headers: list[int]) -> int:
    """Lines such as "Thickness, 25" look like data, but the header after them is wider or is the only one."""
    for header in (index for index in headers if index > first):
        later = [index for index in data if index > header]
        earlier = [index for index in headers if index < first]
        if not later or _units_row(rows[header]):
            continue
        is_wider = _filled(rows[header]) > max(map(_filled, rows[:header]))
        names_columns = len(set(filter(None, rows[header]))) == _filled(rows[header]) >= _filled(rows[later[0]])
        if names_columns and (is_wider or (not earlier and len(later) >= len(data) / 2)):
            first = later[0]
    return first


def _is_under_header(rows: list[Row], lower: int, upper: int, first: int, numeric: list[int]) -> bool:
    """Whether a row of words is a units row or a bad row of data, and not the header itself."""
    row = rows[lower]
    if _units_row(row):
        return upper == lower - 1
    if _filled(rows[upper]) < _filled(row):
        return False
    body = rows[first : first + 50]
    for column, cell in enumerate(row):
        if column not in numeric and cell and _shape(cell) in {_shape(other[column]) for other in body}:
            return _shape(rows[upper][column]) != _shape(cell)
    return False


def _shape(cell: str) -> str:
    return re.sub(r"\d+", "0", cell.casefold())


def _units_row(row: Row) -> bool:
    cells = [cell for cell in row if plain_unit(cell)]
    units = [cell for cell in cells if is_unit(cell) or cell[0] + cell[-1] in ("()", "[]")]
    may_be_symbols = len(units) < len(cells) and all(len(unit) == 1 for unit in units)  # such as a and N
    return bool(cells) and not any(map(is_number, cells)) and len(units) >= len(cells) / 2 and not may_be_symbols


def _with_units(rows: list[Row], header: int) -> Layout:
    if header + 1 < len(rows) and _units_row(rows[header + 1]):
        return Layout(header, header + 1, header + 2)
    return Layout(header, None, header + 1)


def _without_plain_header(rows: list[Row], kinds: list[list[str]], first: int, numeric: list[int]) -> Layout:
    """The header may be a row of rising numbers with a word or nothing in its corner, or name only some columns."""
    for index in range(max(first - 1, 0), first + 1):
        values = [rows[index][column].replace(",", ".") for column in numeric[1:]]
        if kinds[index][numeric[0]] != "number" and len(values) > 1 and _rise(values) and index + 1 < len(rows):
            return Layout(index, None, index + 1)
    start = first
    while start and "number" in kinds[start - 1] and _filled(rows[start - 1]) >= _filled(rows[first]):
        start -= 1
    if start and _filled(rows[start - 1]) > max(_filled(rows[first]) / 2, 1):
        return Layout(start - 1, None, start)
    return Layout(None, None, start)


def _rise(cells: list[str]) -> bool:
    try:
        return all(low < high for low, high in pairwise(map(float, cells)))
    except ValueError:
        return False
