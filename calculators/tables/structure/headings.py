"""What the rows at the head of a table say of each column: its names, and its unit."""

import re
from collections import Counter
from dataclasses import dataclass

from calculators.tables.accounts import UnitPlace
from calculators.tables.headers import header_key, is_unit, plain_unit, split_header
from calculators.tables.layout import Row, count_filled, is_units_row, kind_of

_OF_THE_WHOLE_TABLE = re.compile(r"\b(alle?|units?)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Head:
    header: str = ""
    name: str = ""
    unit: str = ""
    unit_place: UnitPlace = "header"
    rival_unit: str = ""  # the header's, where the units row has another
    group: str = ""
    upper: str = ""  # the cell of an upper header that it stands under


def is_upper_header(row: Row) -> bool:
    """As against a title, which is one cell at the left, or a line such as "Thickness, 25"."""
    cells = list(filter(None, row))
    if "number" in map(kind_of, cells) or not cells or (len(cells) == 1 and row[0]):
        return False
    return not _OF_THE_WHOLE_TABLE.search(cells[0]) or (is_units_row(row) and len(cells) > 2)


def read_heads(over: Row, header: Row, below: list[Row]) -> list[Head]:
    """`over` is the row above the header, and `below` those between it and the data."""
    nothing = [""] * len(header)
    upper = [" ".join(cell.split()) for cell in over] if is_upper_header(over) else nothing
    units_above = is_units_row(upper)
    units = next(filter(is_units_row, below), upper if units_above else nothing)
    lower = next((row for row in below if not is_units_row(row)), nothing)
    upper = nothing if units_above else upper
    groups = _carried(over) if count_filled(over) > 1 and not units_above else nothing
    names_columns = count_filled(upper) > 1
    return [
        _head(" ".join(cell.split()), own * names_columns, *rest)
        for cell, own, *rest in zip(header, upper, _carried(upper), groups, lower, units, strict=True)
    ]


def _head(header: str, over: str, upper: str, group: str, lower: str, unit_cell: str) -> Head:
    if over and (not header or (is_unit(header) and len(header) > 1 and header.casefold() not in ("cycles", "min"))):
        header, unit_cell = over, unit_cell or header
    name, unit = split_header(header)
    if header_key(upper) == header_key(header):
        upper = ""  # one cell merged over both rows
    if is_unit(lower):
        unit_cell = unit_cell or lower
    elif len(lower) > 2 and lower != header:
        rest, own_unit = split_header(lower)
        name, unit = f"{name} {rest}".strip(), own_unit or unit
    if over[:1].isupper() and upper and re.match("[a-z]{2}[a-z ]", name):  # one name, wrapped
        name = f"{split_header(over)[0]} {name}"
    if (stated := plain_unit(unit_cell)) and unit_cell != header:
        return Head(header, name, stated, "units row", unit, group, upper)
    return Head(header, name, unit, "header", "", group, upper)


def _carried(row: Row) -> Row:
    """Titles over blocks of columns, each carried along to the next."""
    cells = row[:1]
    for cell in row[1:]:
        cells.append(cell or cells[-1])
    return cells


def unique_titles(heads: list[Head]) -> Row:
    plain, grouped = Counter(head.header for head in heads), Counter((head.header, head.group) for head in heads)
    titles = []
    for position, head in enumerate(heads, 1):
        header, group = head.header, head.group
        if not header:
            titles.append(f"column {position}")
        elif plain[header] == 1:
            titles.append(header)
        else:
            titles.append(f"{group}: {header}" if group and grouped[header, group] == 1 else f"{header} #{position}")
    return titles
