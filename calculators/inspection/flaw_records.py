"""A two-column file that a flaw's case needs. It is read once, and what the reader said is kept for each sheet."""

from __future__ import annotations

from typing import TYPE_CHECKING

from calculators.mechanics.terms import Real
from calculators.sheet import Attachment, Given, InputError, Worksheet
from calculators.sheet.units import Dimension

if TYPE_CHECKING:  # the table reader is slow to load, and most cases have no file
    from calculators.record_columns import Source
    from calculators.tables import DataColumn


class Record:
    def __init__(self, file: Attachment, name: str, wanted: str) -> None:
        """`wanted` matches a header of the worksheet that is meant."""
        from calculators.record_columns import open_source

        self.notes = Worksheet("si")
        self.source = open_source(Given({name: file}), self.notes, name, wanted, sheet_input="")

    def column(self, pattern: str, what: str, dimension: Dimension | None = None) -> DataColumn:
        """The one column that its header, or else its unit, shows to be this."""
        from calculators.record_columns import has_unit, holds_numbers
        from calculators.tables.table import listed

        source, columns = self.source, self.source.table.columns
        fitting = [c for c in columns if dimension and has_unit(c, dimension) and holds_numbers(c)]
        headed = source.matching(pattern)
        found = [column for column in headed if any(column is other for other in fitting)] or headed or fitting
        if len(found) > 1:
            raise InputError(source.name, f"more than one column could be {what}: {listed(found)}; keep only one")
        if not found:
            reason = f"no column of numbers is headed as {what}, with its unit; there are {listed(columns)}"
            raise InputError(source.name, reason)
        return found[0]

    def report(self, work: Worksheet) -> None:
        work.assume(*self.notes.assumptions)
        work.doubts += self.notes.doubts
        work.columns_read |= self.notes.columns_read
        work.checks += self.notes.checks


def is_headed(column: DataColumn, pattern: str) -> bool:
    from calculators.record_columns import matches

    return matches(column, pattern)


def read_pairs(
    source: Source, first: tuple[DataColumn, Real], second: tuple[DataColumn, Real]
) -> tuple[Real, Real, Real]:
    """The rows that have both values, and those values."""
    rows = source.complete_rows(first, second)
    if len(rows) < 2:
        raise InputError(source.name, "needs at least two rows of numbers")
    return rows, first[1][rows], second[1][rows]
