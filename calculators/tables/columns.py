"""One column of a user's table."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from calculators.sheet.doubts import Doubt
from calculators.sheet.errors import InputError
from calculators.sheet.numbers import format_number, quoted
from calculators.sheet.units import Dimension
from calculators.tables.accounts import StatedUnit
from calculators.tables.cell_numbers import cell_number, cell_quantity, column_numbers, decimal_marks, reads_two_ways
from calculators.tables.grid import Flags, Floats, Indices, Texts
from calculators.tables.headers import plain_unit

_SAMPLE = 500


@dataclass(frozen=True, eq=False)
class DataColumn:
    """Its arrays are shared through a cache and must not be changed."""

    position: int  # in the file, from 1
    header: str  # as written; may be blank or repeated
    title: str  # for people: the header, made unique within the table
    name: str  # the header without its unit
    unit: str  # as written in the header or the units row
    group: str  # the title over its block of columns, such as "Sample 2"
    texts: Texts = field(repr=False)
    row_numbers: Indices = field(repr=False)
    stored_numbers: Floats | None = field(default=None, repr=False)
    table_marks: frozenset[str] = frozenset()  # the decimal marks of the table, for when its own cells prove none
    is_hidden: bool = False
    held_numbers: bool | None = None  # of a column whose cells an extract withholds: whether they were numbers

    @cached_property
    def numbers(self) -> Floats:
        """As written, in the column's own unit. NaN in blank and bad cells."""
        numbers = column_numbers(self._typed_texts, self._marks)
        if self.stored_numbers is not None:
            numbers = np.where(np.isfinite(self.stored_numbers), self.stored_numbers, numbers)
        numbers.flags.writeable = False
        return numbers

    @cached_property
    def blank(self) -> Flags:
        return np.asarray(self.texts == "")

    @cached_property
    def bad(self) -> Flags:
        """The cells that hold something other than a plain, finite number."""
        return np.isnan(self.numbers) & ~self.blank

    @cached_property
    def is_numeric(self) -> bool:
        """Whether at least half of the filled cells are numbers."""
        if self.held_numbers is not None:
            return self.held_numbers
        cells = _spread(self.texts)
        return bool(len(cells) and np.isfinite(column_numbers(cells, {"."})).mean() >= 0.5)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Says so if a mark that could have been a decimal one was taken to group thousands."""
        if len(self._marks) != 1:
            return ()
        other = "," if self._marks == {"."} else "."
        for index in np.flatnonzero(np.strings.find(self._typed_texts, other) >= 0):
            if reads_two_ways(cell := str(self.texts[index])):
                number = format_number(self.numbers[index], 7)
                reason = f'the other numbers have "{min(self._marks)}" as their decimal mark'
                return (f"In {self.place(int(index))}, {cell} was read as {number}, because {reason}.",)
        return ()

    @property
    def doubts(self) -> tuple[Doubt, ...]:
        """To be shown if the column is used."""
        return tuple(Doubt("note", note) for note in self.notes)

    def stated_unit(self, dimension: Dimension) -> StatedUnit | None:
        """The unit of this dimension that the file states for the column, and where. Without one it is assumed."""
        return StatedUnit(self.unit, "header") if self.unit and dimension.find_unit(self.unit) else None

    def place(self, index: int) -> str:
        return f"row {self.row_numbers[index]}, column {quoted(self.title)}"

    def quantity(self, index: int) -> tuple[float, str]:
        """A cell's number and any text after it. Raises ValueError with the reason if it has no number."""
        if np.isfinite(self.numbers[index]):
            return float(self.numbers[index]), ""
        return cell_quantity(str(self.texts[index]), self._marks)

    def problem(self, index: int) -> str:
        """Where a blank or bad cell is, and what is wrong with it."""
        reason = "the cell is empty"
        if cell := str(self.texts[index]):
            try:
                cell_number(cell, self._marks)
                reason = f"{quoted(cell)} cannot be used here"
            except ValueError as error:
                reason = str(error)
        return f"{self.place(index)}: {reason}"

    def unit_of(self, dimension: Dimension, field: str, *, unit: str = "", assume: str | None = None) -> str:
        """The listed unit that the column is in: `unit` overrules the file, and `assume` serves if it has none."""
        written = plain_unit(unit) or self.unit
        if found := written and dimension.find_unit(written):
            return found
        is_symbol = not unit and len(written) == 1 and self.header[-2:] in (f" {written}", f"_{written}")
        if not written or is_symbol:
            if assume is not None or len(dimension.factors) == 1 or "" in dimension.factors:
                return assume if assume is not None else next(iter(dimension.factors))
            reason = f"column {quoted(self.title)} does not state its unit"
        else:
            reason = f"column {quoted(self.title)}: {quoted(written)} is not a unit of {dimension.name}"
        usual = " or ".join(dict.fromkeys(name or "none" for name in (dimension.si, dimension.us)))
        raise InputError(field, f"{reason}; say which it is in (such as {usual})")

    def in_si(self, dimension: Dimension, field: str, *, unit: str = "", assume: str | None = None) -> Floats:
        """A new array in SI base units, NaN in blank and bad cells. A cell such as "2 mm" keeps its own unit."""
        values = np.full(len(self.texts), np.nan)
        if np.isfinite(self.numbers).any():
            values = dimension.to_si(self.numbers, self.unit_of(dimension, field, unit=unit, assume=assume))
        cells = self.texts[self.bad].tolist()
        known = {cell: self._with_own_unit(cell, dimension) for cell in set(cells)}
        values[self.bad] = [known[cell] for cell in cells]
        return values

    def take(self, rows: Flags | Indices | slice) -> "DataColumn":
        stored = None if self.stored_numbers is None else self.stored_numbers[rows]
        return replace(self, texts=self.texts[rows], row_numbers=self.row_numbers[rows], stored_numbers=stored)

    def withheld(self) -> "DataColumn":
        """The header alone."""
        return replace(self, texts=np.full_like(self.texts, ""), stored_numbers=None, held_numbers=self.is_numeric)

    def _with_own_unit(self, cell: str, dimension: Dimension) -> float:
        try:
            number, written = cell_quantity(cell, self._marks)
        except ValueError:
            return np.nan
        unit = dimension.find_unit(written) if written else None
        return float(dimension.to_si(number, unit)) if unit else np.nan

    @cached_property
    def _typed_texts(self) -> Texts:
        return typed_texts(self.texts, self.stored_numbers)

    @cached_property
    def _marks(self) -> set[str]:
        return column_marks(self._typed_texts) or set(self.table_marks)


def typed_texts(texts: Texts, stored_numbers: Floats | None) -> Texts:
    """Without a workbook's own numbers, whose texts say nothing of the user's decimal mark."""
    return texts if stored_numbers is None else np.where(np.isfinite(stored_numbers), "", texts)


def column_marks(texts: Texts) -> set[str]:
    return decimal_marks(_spread(texts).tolist())


def _spread(texts: Texts) -> Texts:
    """Some of the filled cells, from all along the column."""
    filled = np.flatnonzero(texts != "")
    return texts[filled[:: len(filled) // _SAMPLE | 1]]
