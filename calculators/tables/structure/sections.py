"""Parts a sheet into the tables that stand one under another, each with its titles and its header."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calculators.tables.grid import Grid, Indices
from calculators.tables.headers import header_key, header_words, is_unit, split_header
from calculators.tables.layout import Layout, Row, count_filled, find_layout, is_number, is_units_row, kind_of, shape_of

_TOP_ROWS = 600
_TOP_CELLS = 30_000
_MOST_TRIES = 6
_PEERS = 50  # rows of data that a doubtful row is compared with


@dataclass(frozen=True, eq=False)
class Section:
    """Indices among the rows of a grid."""

    above: Indices  # titles, of which the last may be an upper header
    header: int | None
    below: Indices  # the rest of the header, and the units row
    body: Indices


def find_sections(grid: Grid, filled: Indices) -> list[Section]:
    """Every one of the `filled` rows is in exactly one place of one section."""
    top = grid.rows(filled[: max(min(_TOP_ROWS, _TOP_CELLS // len(grid.columns)), 20)])
    wordy = _rows_of_words(grid, filled)
    layout = _first_layout(top, [place for place in wordy if place < len(top)])
    start, header = layout.first_data, layout.header
    if header is None:
        return [Section(filled[:start], None, filled[:0], filled[start:])]
    places = [(0, header, start), *_later_headers(grid, filled, wordy, top, layout)]
    ends = [first for first, _, _ in places[1:]] + [len(filled)]
    return [
        Section(filled[first:header], int(filled[header]), filled[header + 1 : start], filled[start:end])
        for (first, header, start), end in zip(places, ends, strict=True)
    ]


def names_of(header: Row) -> set[str]:
    return {header_key(split_header(" ".join(cell.split()))[0]) for cell in header} - {""}


def are_alike(names: set[str], others: set[str]) -> bool:
    """Whether two headers name the same kind of table."""
    return names == others or len(names & others) >= max(min(len(names), len(others)) / 2, 2)


def rows_like_data(grid: Grid, section: Section) -> Indices:
    """Those above the header that may be data, unlike "Thickness, 25" or a job's particulars in one line."""
    if not len(section.above):
        return section.above[:0]
    rows, peers = grid.rows(section.above), grid.rows(section.body[:_PEERS])
    numeric = set().union(*map(_numeric_places, peers))
    words = {cell.casefold() for row in peers for cell in row if kind_of(cell) == "text"}
    header = [] if section.header is None else grid.row(section.header)
    named = set(header_words(" ".join(header)))
    names, is_under_a_copy = names_of(header), False
    found: list[int] = []
    heading: Row = []  # of a table that the row may be in
    for index, row in enumerate(rows):
        places = _numeric_places(row)
        if not places:
            heading = row if count_filled(row) > 1 else []
            if are_alike(names, names_of(row)):
                is_under_a_copy = True
                continue
        if is_under_a_copy and count_filled(row) > max(len(names) / 2, 2) and not is_units_row(row):
            found.append(index)
        elif len(places) > 1 and heading and all(heading[place] for place in places):
            has_a_twin = index - 1 in found or any(_numeric_places(other) & places for other in rows[index + 1 :][:1])
            is_akin = named.intersection(header_words(" ".join(heading))) or words.intersection(map(str.casefold, row))
            found += [index] * bool(has_a_twin or is_akin or len(places & numeric) > 1)
        elif places and len(places) >= min(len(numeric), 2) and not _is_labels_and_values(row):
            fits = places <= numeric and len(places) >= len(numeric) / 2 and _has_peer(row, peers)
            found += [index] * bool(fits or _is_a_record(row) or words.intersection(map(str.casefold, row)))
    return section.above[found]


def _is_a_record(row: Row) -> bool:
    """A name such as "F2" or "7", and somewhere two plain numbers side by side."""
    has_a_name = re.fullmatch(r"\S{0,8}\d\w?", next(filter(None, row)))
    return bool(has_a_name) and any(is_number(left) and is_number(right) for left, right in pairwise(row))


def _numeric_places(row: Row) -> set[int]:
    return {place for place, cell in enumerate(row) if kind_of(cell) == "number"}


def _is_labels_and_values(row: Row) -> bool:
    return all(place and kind_of(row[place - 1]) == "text" for place in _numeric_places(row))


def _has_peer(row: Row, peers: list[Row]) -> bool:
    """Whether it has no words, or one of them is written like the words of the data in its column."""
    words = [(place, shape_of(cell)) for place, cell in enumerate(row) if kind_of(cell) == "text"]
    return not words or any(shape == shape_of(peer[place]) for place, shape in words for peer in peers)


def _rows_of_words(grid: Grid, filled: Indices) -> list[int]:
    """The places among `filled` of the rows with no number and two words or more."""
    places = np.arange(len(filled))
    for column in sorted(grid.columns, key=lambda column: kind_of(column[filled[len(filled) // 2]]) != "number"):
        cells = column if len(places) == len(column) else column[filled[places]]
        places = places[(cells == "") | (np.strings.lstrip(cells, "0123456789.,+-eE") != "")]
        if len(places) > _TOP_ROWS:  # numbers with units
            places = places[[kind_of(cell) != "number" for cell in column[filled[places]].tolist()]]
    if len(places) == len(filled):
        return []  # in a table of words, nothing tells a header from a row
    kinds = ([kind_of(cell) for cell in row] for row in grid.rows(filled[places]))
    least = min(len(grid.columns), 2)
    return [int(p) for p, row in zip(places, kinds, strict=True) if "number" not in row and row.count("text") >= least]


def _first_layout(top: list[Row], wordy: list[int]) -> Layout:
    """Judged by the first table alone, where a second one follows whose columns would confuse it."""
    for end in [place for place in wordy if place > 1][:_MOST_TRIES]:
        if any("number" in map(kind_of, row) for row in top[:end]):
            layout = find_layout(top[:end])
            has_data = layout.header is not None and layout.first_data < end
            if has_data and are_alike(names_of(top[layout.header or 0]), names_of(top[end])):
                return layout
    return find_layout(top)


def _later_headers(
    grid: Grid, filled: Indices, wordy: list[int], top: list[Row], layout: Layout
) -> Iterator[tuple[int, int, int]]:
    """The places of each one's first title, of itself, and of its first row of data."""
    assert layout.header is not None
    names, peers = names_of(top[layout.header]), top[layout.first_data :][:_PEERS]
    peers = [row for row in peers if _numeric_places(row)]
    titles = {shape_of(next(filter(None, row))) for row in top[: layout.header]}
    titles -= {shape_of(next(filter(None, row))) for row in peers[:1]}
    under_header = top[layout.header + 1 : layout.first_data]
    start, is_wordy = layout.first_data, set(wordy)
    for place in wordy:
        if place < start:
            continue
        row, after = grid.row(filled[place]), grid.rows(filled[place + 1 : place + 3])
        if place + 1 in is_wordy and names_of(after[0]) == names:
            continue  # an upper header
        if not are_alike(names, names_of(row)):
            stands_apart = filled[place] > filled[place - 1] + 1 or count_filled(grid.row(filled[place - 1])) == 1
            if not _heads_another_table(row, after, peers, names, stands_apart):
                continue
        first, end = place, place + 1
        while first > start and _is_title(grid.row(filled[first - 1]), titles, peers):
            first -= 1
        for lower in after:
            if lower not in under_header and not is_units_row(lower):
                break
            end += 1
        yield first, place, end
        start = end


def _heads_another_table(row: Row, after: list[Row], peers: list[Row], names: set[str], stands_apart: bool) -> bool:
    cells = list(filter(None, row))
    numbers = next(filter(None, map(_numeric_places, after)), set())
    if not numbers or len(set(cells)) < len(cells) or not all(row[place] for place in numbers) or is_units_row(row):
        return False
    if any(is_unit(split_header(row[place])[1]) for place in numbers):
        return True
    return bool(stands_apart or names & names_of(row)) and len(cells) > 1 and not _has_peer(row, peers)


def _is_title(row: Row, titles: set[str], peers: list[Row]) -> bool:
    first = next(filter(None, row))
    if shape_of(first) in titles:
        return not _is_a_record(row)
    is_one_text = count_filled(row) == 1 and kind_of(first) == "text"
    is_upper_header = not row[0] and not _numeric_places(row) and "text" in map(kind_of, row)
    return (is_one_text or is_upper_header) and not could_hold_data(first) and not _has_peer(row, peers)


def could_hold_data(text: str) -> bool:
    """Whether a line of text gives a size, as "13 x 95", or is a row whose cells were not split."""
    return bool(
        re.search(r"\d\s*(?:mm|in)?\s*(?:[x×;|\t]|by)\s*\d|,\s*[\d.]+\s*,\s*\d|\s[\d.,]+\s+[\d.,]+(?:\s|$)", text)
    )
