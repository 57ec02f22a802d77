"""A user's table, and how to find a column in it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from calculators.sheet.doubts import Doubt
from calculators.sheet.errors import InputError
from calculators.sheet.numbers import quoted
from calculators.tables.accounts import OtherSheet, SetAside
from calculators.tables.columns import DataColumn
from calculators.tables.grid import Flags, Indices
from calculators.tables.headers import header_key, header_words


@dataclass(frozen=True, eq=False)
class DataTable:
    """The rows under the header, without the empty rows and columns."""

    sheet: str  # blank for a text file
    columns: tuple[DataColumn, ...]
    row_numbers: Indices = field(repr=False)  # the file's own, from 1
    header_row: int | None
    preamble: tuple[str, ...] = ()  # the lines above the header, and the comments
    notes: tuple[str, ...] = ()  # the messages of `doubts`
    title: str = ""  # of a block
    overfull_rows: frozenset[int] = field(default=frozenset(), repr=False)  # by number; their cells may have shifted
    # Every row that is not empty is a header, is among the rows (where it may be bad), or is set aside.
    bad_rows: Mapping[int, str] = field(default_factory=dict, repr=False)  # by number: why it must not be used
    set_aside: tuple[SetAside, ...] = ()
    doubts: tuple[Doubt, ...] = ()  # all that was assumed or set aside; a column that is used has its own as well
    other_sheets: tuple[OtherSheet, ...] = ()
    is_hidden: bool = False  # the whole worksheet
    title_units: tuple[str, ...] = ()  # every unit that its titles mention, also as in "Wall 0.5 in"
    asides: tuple[str, ...] = ()  # what else a workbook says: the sheet's name, notes on its cells, a cover sheet

    def __len__(self) -> int:
        return len(self.row_numbers)

    @property
    def titles(self) -> tuple[str, ...]:
        return tuple(column.title for column in self.columns)

    def column(self, title: str, field: str) -> DataColumn:
        """The column that a user names: by its header, with or without the unit, or as "column 3"."""
        position = re.fullmatch(r"(?:column\s*)?(\d{1,6})", title.strip(), re.IGNORECASE)
        key = header_key(title)
        found = (
            [column for column in self.columns if column.title == title.strip()]
            or [column for column in self.columns if key and key == header_key(column.title)]
            or [column for column in self.columns if key and key in map(header_key, (column.header, column.name))]
            or [column for column in self.columns if position and column.position == int(position[1])]
        )
        if not found:
            raise InputError(field, f"there is no column {quoted(title)}; the table has {listed(self.columns)}")
        return _only(found, title, field)

    def matching(self, aliases: Iterable[str]) -> tuple[DataColumn, ...]:
        """The columns that go by the first alias that any goes by, in any case and with any unit.

        A whole name beats a part of one: "force" finds "Axial Force" only if no alias is a whole header.
        """
        aliases = [alias for alias in aliases if header_key(alias)]
        for key in map(header_key, aliases):
            if found := [c for c in self.columns if key in map(header_key, c.names)]:
                return tuple(found)
        for alias in aliases:
            words = f" {' '.join(header_words(alias))} "
            found = [c for c in self.columns if words in f" {' '.join(header_words(c.name))} "]
            if found and len(header_key(alias)) > 2:
                return tuple(found)
        return ()

    def find(self, aliases: Sequence[str], field: str) -> DataColumn | None:
        """The one matching column, if there is any. Several are an InputError that lists them."""
        found = self.matching(aliases)
        return _only(found, aliases[0], field) if found else None

    def take(self, rows: Flags | Indices | slice) -> "DataTable":
        columns = tuple(column.take(rows) for column in self.columns)
        return replace(self, columns=columns, row_numbers=self.row_numbers[rows])

    @cached_property
    def blocks(self) -> tuple["DataTable", ...]:
        """The tables that stand side by side, separated by empty columns or by headers that start again."""
        runs: list[list[DataColumn]] = []
        for column in self.columns:
            run = runs[-1] if runs else []
            starts_again = len({c.header for c in run}) > 1 and column.header == run[0].header != ""
            if not run or starts_again or column.position > run[-1].position + 1:
                runs.append([])
            runs[-1].append(column)
        runs = [run for run in runs if any(column.held_numbers or not column.blank.all() for column in run)]
        if len(runs) == 1:
            return (self,)
        return tuple(self._block(run, number) for number, run in enumerate(runs, 1))

    def _block(self, columns: list[DataColumn], number: int) -> "DataTable":
        block = replace(self, columns=tuple(columns), title=columns[0].group or f"Block {number}")
        return block.take(~np.logical_and.reduce([column.blank for column in columns]))


def listed(columns: Sequence[DataColumn], most: int = 12) -> str:
    more = f" and {len(columns) - most} more" if len(columns) > most else ""
    return ", ".join(quoted(column.title) for column in columns[:most]) + more


def _only(columns: Sequence[DataColumn], wanted: str, field: str) -> DataColumn:
    if len(columns) > 1:
        raise InputError(field, f"more than one column could be {quoted(wanted)}: {listed(columns)}; choose one")
    return columns[0]
