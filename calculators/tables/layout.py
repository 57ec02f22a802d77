"""Finds the header, the units row and the first row of data among a file's top rows."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from calculators.sheet.numbers import split_number
from calculators.tables.headers import is_unit, plain_unit, split_header

Row = list[str]
Kind = Literal["number", "blank", "text"]

_NO_VALUE = re.compile(r"[-–—?]*|n/?a|n\.a\.?|nan|[+-]?inf(?:inity)?|null|none|#\S+[!?A]", re.IGNORECASE)
_NUMBER = re.compile(
    r"'?[+\-−]?(?:\d[\d.,'’]*|[.,]\d+|\d{1,3}(?:[ \u00a0\u202f]\d{3})+(?:[.,]\d*)?)(?:[eEdD][+-]?\d+)?"
)
_FOOTNOTE = re.compile(r"[*†‡?¹²³]+|\(\w\)|\w\)")
# Units that no calculator takes, but that show a row to be one of units.
_OTHER_UNITS = re.compile(
    r"db|%.{0,8}|[km]?hz|hh?:m(?:m|in)|o'?clock|n[or]\.?|text|m/s|[µu]s|mm/s|mm/min", re.IGNORECASE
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
    kinds = [[kind_of(cell) for cell in row] for row in rows]
    numeric = _numeric_columns(kinds)
    if not numeric:
        return _with_units(rows, max(range(len(rows)), key=lambda index: (count_filled(rows[index]), -index)), [])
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
        return _with_units(rows, above[-1], numeric)
    return _without_plain_header(rows, kinds, first, numeric)


@lru_cache(maxsize=4096)
def kind_of(cell: str) -> Kind:
    if is_number(cell):
        return "number"
    if _NO_VALUE.fullmatch(cell):
        return "blank"
    try:
        rest = split_number(cell.lstrip("<>≤≥~ "))[1]
    except ValueError:
        return "text"
    return (
        "number"
        if not rest or _FOOTNOTE.fullmatch(rest) or (len(rest) > 1 and is_unit(rest)) or rest in '%"'
        else "text"
    )


def count_filled(row: Row) -> int:
    return sum(map(bool, row))


def _numeric_columns(kinds: list[list[Kind]]) -> list[int]:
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
        if not later or is_units_row(rows[header]):
            continue
        is_wider = count_filled(rows[header]) > max(map(count_filled, rows[:header]))
        names_columns = (
            len(set(filter(None, rows[header]))) == count_filled(rows[header]) >= count_filled(rows[later[0]])
        )
        if names_columns and (is_wider or (not earlier and len(later) >= len(data) / 2)):
            first = later[0]
    return first


def _is_under_header(rows: list[Row], lower: int, upper: int, first: int, numeric: list[int]) -> bool:
    """Whether a row of words is a units row or a bad row of data, and not the header itself."""
    row = rows[lower]
    if is_units_row(row):
        return upper == lower - 1 and not is_units_row(rows[upper])
    if count_filled(rows[upper]) < count_filled(row):
        return False
    over, own = ([each[column] for column in numeric] for each in (rows[upper], row))
    if upper == lower - 1 and all(over) and len(set(over)) == len(over) and not is_units_row(rows[upper]):
        has_units = [any(is_unit(split_header(cell)[1]) for cell in cells) for cells in (over, own)]
        if has_units == [True, False] or (len(set(own)) == 1 < len(own) and not has_units[1]):
            return True
    body = rows[first : first + 50]
    for column, cell in enumerate(row):
        if column not in numeric and cell and shape_of(cell) in {shape_of(other[column]) for other in body}:
            return shape_of(rows[upper][column]) != shape_of(cell)
    return False


def shape_of(cell: str) -> str:
    return re.sub(r"\d+", "0", cell.casefold())


def is_units_row(row: Row) -> bool:
    cells = [cell for cell in row if plain_unit(cell)]
    if not cells or any(map(is_number, cells)):
        return False
    listed = [cell for cell in cells if is_unit(cell)]
    units = [
        cell for cell in cells if cell in listed or cell[0] + cell[-1] in ("()", "[]") or _OTHER_UNITS.fullmatch(cell)
    ]
    may_be_symbols = len(units) < len(cells) and all(len(unit) == 1 for unit in units)  # such as a and N
    sure = [
        cell
        for cell in listed
        if (len(cell) > 1 and not re.match("cycle|min|sec|bar|in$", cell, re.IGNORECASE)) or cell == "in"
    ]
    is_only_others = not listed and all(map(_OTHER_UNITS.fullmatch, units)) and len(units) < len(cells)
    return len(sure) > 1 or (len(units) >= len(cells) / 2 and not may_be_symbols and not is_only_others)


def _with_units(rows: list[Row], header: int, numeric: list[int]) -> Layout:
    below = header + 1
    if below + 1 < len(rows) and _continues(rows[header], rows[below], numeric):
        below += 1
    if below < len(rows) and is_units_row(rows[below]):
        return Layout(header, below, below + 1)
    return Layout(header, None, below)


def _continues(header: Row, row: Row, numeric: list[int]) -> bool:
    """Whether a row holds the rest of some headers, as "to top" under "Depth". A row of data has a first cell."""
    places = [place for place, cell in enumerate(row) if cell and cell != header[place]]
    is_words = all(kind_of(row[place]) == "text" and place in numeric for place in places)
    return bool(places) and is_words and 0 not in places and not is_units_row(row)


def _without_plain_header(rows: list[Row], kinds: list[list[Kind]], first: int, numeric: list[int]) -> Layout:
    """The header may be a row of rising numbers with a word or nothing in its corner, or name only some columns."""
    for index in range(max(first - 1, 0), first + 1):
        values = [rows[index][column].replace(",", ".") for column in numeric[1:]]
        if kinds[index][numeric[0]] != "number" and len(values) > 1 and _rise(values) and index + 1 < len(rows):
            return Layout(index, None, index + 1)
    start = first
    while start and "number" in kinds[start - 1] and count_filled(rows[start - 1]) >= count_filled(rows[first]):
        start -= 1
    if start and count_filled(rows[start - 1]) > max(count_filled(rows[first]) / 2, 1):
        return Layout(start - 1, None, start)
    return Layout(None, None, start)


def _rise(cells: list[str]) -> bool:
    try:
        return all(low < high for low, high in pairwise(map(float, cells)))
    except ValueError:
        return False
