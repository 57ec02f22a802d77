"""From a sheet's cells to one table that accounts for every row."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from calculators.sheet.doubts import Doubt
from calculators.tables.accounts import Reason, SetAside
from calculators.tables.cell_numbers import with_own_units
from calculators.tables.columns import DataColumn, column_marks, typed_texts
from calculators.tables.grid import Grid, Indices, require_size, rows_in_words
from calculators.tables.headers import are_one_unit, header_key, is_unit, share_a_dimension
from calculators.tables.layout import Row
from calculators.tables.structure.headings import Head, is_upper_header, read_heads, unique_titles
from calculators.tables.structure.paperwork import closing_rows, equipment_rows
from calculators.tables.structure.rows import (
    STRAY_COMMA,
    STRAY_SEPARATOR,
    rows_that_are_not_data,
    shifted_rows,
    without_dittos,
)
from calculators.tables.structure.sections import (
    Section,
    are_alike,
    could_hold_data,
    find_sections,
    names_of,
    rows_like_data,
)
from calculators.tables.structure.stated_units import units_in, upper_unit, with_stated_units
from calculators.tables.table import DataTable

_SHORT = "one may be missing before the others. Give each column its cell, even an empty one"


@dataclass(frozen=True, eq=False)
class _Part:
    """The rows under one header and its exact repeats."""

    heads: list[Head]
    header: int | None
    title_units: tuple[str, ...]
    body: Indices


class _Ledger:
    """The rows that are set aside, and what was assumed."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._rows: dict[Reason, list[int]] = {reason: [] for reason in get_args(Reason)}
        self.lines: dict[int, str] = {}  # of titles, comments and remarks, by row number
        self.notes = list(grid.notes)

    def put(self, reason: Reason, rows: Indices | list[int]) -> None:
        self.put_numbered(reason, self._grid.row_numbers[rows].tolist())
        if reason in ("title", "remark"):
            self.lines |= {int(self._grid.row_numbers[row]): _line(self._grid.row(row)) for row in rows}

    def put_numbered(self, reason: Reason, numbers: list[int]) -> None:
        self._rows[reason] += numbers

    @property
    def set_aside(self) -> tuple[SetAside, ...]:
        return tuple(SetAside(reason, tuple(sorted(rows))) for reason, rows in self._rows.items() if rows)


def table_of(grid: Grid) -> DataTable | None:
    filled = np.flatnonzero(np.logical_or.reduce([column != "" for column in grid.columns]))
    if not len(filled):
        return None
    ledger, equipment, closing = _Ledger(grid), equipment_rows(grid, filled), closing_rows(grid, filled)
    ledger.put("remark", closing)
    ledger.put("equipment", equipment)
    filled = np.delete(filled, np.searchsorted(filled, [*equipment, *closing]))
    if not len(filled):
        return None
    sections = find_sections(grid, filled)
    for number, text in grid.comments:
        is_among_data = len(sections[0].body) and number > grid.row_numbers[sections[0].header or 0]
        ledger.put_numbered("marked" if is_among_data and could_hold_data(text) else "title", [number])
        ledger.lines[number] = text
    parts = _parts(grid, sections, ledger)
    body = np.sort(np.concatenate([part.body for part in parts]))
    if not len(body):
        if any(each.reason == "hidden" for each in ledger.set_aside) and not grid.is_hidden:
            return table_of(replace(grid, hidden_rows=frozenset(), is_hidden=True))
        return None
    columns = _columns(grid, parts, body)
    if aside := rows_that_are_not_data(columns):
        for index, reason in aside.items():
            ledger.put(reason, [body[index]])
        is_kept = ~np.isin(np.arange(len(body)), list(aside))
        columns, body = [column.take(is_kept) for column in columns], body[is_kept]
        if not len(body):
            return None
    overfull, bad_rows = _bad_rows(grid, parts, body, ledger)
    lines = [text for _, text in sorted(ledger.lines.items())]
    columns = with_stated_units(_without_dittos(columns, ledger) if grid.may_have_dittos else columns, lines)
    doubts = (*(Doubt("note", note) for note in ledger.notes), *(each.doubt for each in ledger.set_aside), *grid.doubts)
    header = sections[0].header
    return DataTable(
        sheet=grid.sheet,
        columns=tuple(columns),
        row_numbers=grid.row_numbers[body],
        header_row=None if header is None else int(grid.row_numbers[header]),
        preamble=tuple(lines),
        notes=tuple(doubt.message for doubt in doubts),
        overfull_rows=frozenset(overfull),
        bad_rows=bad_rows,
        set_aside=ledger.set_aside,
        doubts=doubts,
        is_hidden=grid.is_hidden,
        asides=(grid.sheet, *grid.cell_notes),
        title_units=tuple(dict.fromkeys(unit for line in lines[:200] for unit, _ in units_in(line))),
    )


def _line(row: Row) -> str:
    return " ".join(filter(None, row))


def _parts(grid: Grid, sections: list[Section], ledger: _Ledger) -> list[_Part]:
    first, nothing = sections[0], [""] * len(grid.columns)
    names = set() if first.header is None else names_of(grid.row(first.header))
    like_data = rows_like_data(grid, first)
    ledger.put("above-header", like_data)
    hidden = np.flatnonzero(np.isin(grid.row_numbers, list(grid.hidden_rows))) if grid.hidden_rows else like_data[:0]
    parts: dict[object, tuple[_Part, list[Indices]]] = {}
    for section in sections:
        header = nothing if section.header is None else grid.row(section.header)
        own_rows = [] if section is first else [section.header or 0, *section.below]
        above = np.setdiff1d(section.above, like_data) if section is first else section.above
        if section is not first and not are_alike(names, names_of(header)):
            ledger.put("other-table", [*above, *own_rows, *section.body])
            continue
        over = grid.row(above[-1]) if len(above) and section.header is not None else nothing
        titles = above[:-1] if is_upper_header(over) else above
        units = tuple(unit for row in grid.rows(titles) for unit, is_stated in units_in(_line(row)) if is_stated)
        below, body = grid.rows(section.below), section.body
        key = (_line(over) * is_upper_header(over), tuple(header), tuple(map(tuple, below)), units)
        if key not in parts:
            ledger.notes += _realign(grid, body, [header, over, *below])
            parts[key] = _Part(read_heads(over, header, below), section.header, units, body), []
        ledger.put("title", titles)
        if len(titles) < len(above) and not any(
            _owes(head, cell) for head, cell in zip(parts[key][0].heads, header, strict=True)
        ):
            ledger.put("title", above[-1:])
        ledger.put("header", own_rows)
        if len(hidden):
            ledger.put("hidden", body[np.isin(body, hidden)])
            body = body[~np.isin(body, hidden)]
        parts[key][1].append(body)
    return [replace(part, body=np.concatenate(bodies)) for part, bodies in parts.values()]


def _owes(head: Head, cell: str) -> bool:
    """Whether the row above the header gave it a name or a unit."""
    return head.header != " ".join(cell.split()) or head.unit_place == "units row" or bool(upper_unit(head.upper))


def _realign(grid: Grid, body: Indices, rows: list[Row]) -> list[str]:
    """Moves back a copy of the first block's headers that stands one column to the right of its numbers."""
    headers = rows[0]
    width = headers.index("") if "" in headers else 0
    notes = []
    for start in range(width + 1, len(headers) - width + 1) if width > 1 else ():
        end = start + width
        if headers[start - 1 : end] == ["", *headers[:width]]:
            before, last = ((grid.columns[index][body] != "").any() for index in (start - 1, end - 1))
            if before and not last:
                for row in rows:
                    row[start - 1 : end] = [*row[start:end], ""]
                notes.append(f"The headers of columns {start + 1} to {end} were moved one to the left, over the data.")
    return notes


def _columns(grid: Grid, parts: list[_Part], body: Indices) -> list[DataColumn]:
    """Those of the first header, and after them any that only a later header has."""
    sources: dict[tuple[str, int], list[tuple[_Part, int]]] = {}
    for part in parts:
        seen: Counter[str] = Counter()
        for place, head in enumerate(part.heads):
            name = header_key(head.name)
            sources.setdefault((name, seen[name] if name else place), []).append((part, place))
            seen[name] += 1
    require_size(len(body) - 1, len(sources))
    heads = [found[0][0].heads[found[0][1]] for found in sources.values()]
    rows = slice(body[0], body[-1] + 1) if body[-1] - body[0] + 1 == len(body) else body
    numbers, columns = grid.row_numbers[rows], []
    for position, (head, title, found) in enumerate(zip(heads, unique_titles(heads), sources.values(), strict=True), 1):
        place = found[0][1]
        column = DataColumn(
            *(position, head.header, title, head.name, head.unit, head.group, grid.columns[place][rows], numbers),
            stored_numbers=None if grid.stored_numbers is None else grid.stored_numbers[place][rows],
            is_hidden=any(each + 1 in grid.hidden_columns for _, each in found),
            unit_place=head.unit_place,
            rival_unit=head.rival_unit,
            upper=head.upper,
            other_units=upper_unit(head.upper),
        )
        if len(parts) > 1 or place in grid.shown_units:
            column = _gathered(grid, column, found, body)
        if head.header or (column.texts != "").any():
            columns.append(column)
    tops = (column.take(slice(2000)) for column in columns)
    marks = {mark for top in tops for mark in column_marks(typed_texts(top.texts, top.stored_numbers))}
    return [replace(column, table_marks=frozenset(marks)) for column in columns] if len(marks) == 1 else columns


def _gathered(grid: Grid, column: DataColumn, sources: list[tuple[_Part, int]], body: Indices) -> DataColumn:
    """A cell whose own header or number format has another unit than the column's gets that unit written after it."""
    texts, units = np.full_like(column.texts, ""), np.full_like(column.texts, "")
    stored = None if grid.stored_numbers is None else np.full(len(body), np.nan)
    known = [column.unit, *(stated.unit for stated in column.other_units), *sources[0][0].title_units]
    for part, place in sources:
        rows, head = np.searchsorted(body, part.body), part.heads[place]
        texts[rows] = grid.columns[place][part.body]
        elsewhere = [*(stated.unit for stated in upper_unit(head.upper)), *part.title_units]
        fitting = [unit for unit in elsewhere if any(share_a_dimension(unit, other) for other in known)]
        units[rows] = head.unit or next(iter(fitting if part is not sources[0][0] else ()), "")
        if stored is not None and grid.stored_numbers is not None:
            stored[rows] = grid.stored_numbers[place][part.body]
        if place in grid.shown_units:
            shown = grid.shown_units[place][part.body]
            units[rows] = np.where(shown != "", shown, units[rows])
    stated = [unit for unit in dict.fromkeys(units[texts != ""].tolist()) if unit]
    is_bare = not column.unit and not any(share_a_dimension(unit, other) for unit in stated for other in known)
    is_shown = any(place in grid.shown_units for _, place in sources)
    # Where only some cells show a unit, the others do not take it on.
    if is_bare and len(stated) == 1 and is_unit(stated[0]) and not (is_shown and ((units == "") & (texts != "")).any()):
        column = replace(column, unit=stated[0], unit_place="number format" if is_shown else "later header")
    for unit in stated:
        if not are_one_unit(unit, column.unit):
            with_own_units(texts, stored, units == unit, unit)
    return replace(column, texts=texts, stored_numbers=stored)


def _without_dittos(columns: list[DataColumn], ledger: _Ledger) -> list[DataColumn]:
    resolved = [without_dittos(column) for column in columns]
    if len(rows := np.unique(np.concatenate([rows for _, rows in resolved]))):
        ledger.notes.append(f"Ditto marks were read as the cell above, in {rows_in_words(rows)}.")
    return [column for column, _ in resolved]


def _bad_rows(grid: Grid, parts: list[_Part], body: Indices, ledger: _Ledger) -> tuple[list[int], dict[int, str]]:
    """The numbers of the rows with too many cells, and why each bad row is bad."""
    overfull, short = [], []
    for part in parts:
        if part.header is not None:
            rows = part.body if len(part.body) == len(body) and len(parts) == 1 else np.intersect1d(part.body, body)
            more, fewer = shifted_rows(grid, part.header, rows)
            overfull += grid.row_numbers[more].tolist()
            short += grid.row_numbers[fewer].tolist()
    stray = STRAY_COMMA if grid.separator == "," else STRAY_SEPARATOR
    if overfull:
        ledger.notes.append(f"There are more cells than headers in {rows_in_words(overfull)}: {stray}.")
    if short:
        ledger.notes.append(f"There is a cell too few in {rows_in_words(short)}: {_SHORT}.")
    reasons = dict.fromkeys(overfull, f"it has more cells than the header: {stray}")
    return overfull, reasons | dict.fromkeys(short, f"it has a cell too few: {_SHORT}")
