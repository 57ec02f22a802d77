"""One column of a user's table."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from calculators.sheet.doubts import Doubt
from calculators.sheet.errors import InputError
from calculators.sheet.numbers import format_number, quoted, refuse_point_for_thousands
from calculators.sheet.units import CYCLES, Dimension
from calculators.tables.accounts import StatedUnit, UnitPlace
from calculators.tables.cell_numbers import (
    cell_number,
    cell_quantity,
    column_numbers,
    decimal_marks,
    reads_two_ways,
    seem_grouped,
)
from calculators.tables.grid import Flags, Floats, Indices, Texts
from calculators.tables.headers import are_one_unit, listed_unit, plain_unit, split_header

_SAMPLE = 500
_FRACTION = re.compile(r"(?:\d+[ -])?\d*[13579]/(?:2|4|8|16|32|64)")


@dataclass(frozen=True, eq=False)
class DataColumn:
    """Its arrays are shared through a cache and must not be changed."""

    position: int  # in the file, from 1
    header: str  # as written; may be blank or repeated
    title: str  # for people: the header, made unique within the table
    name: str  # the header without its unit
    unit: str  # as written in the header, the units row or the number format
    group: str  # the title over its block of columns, such as "Sample 2"
    texts: Texts = field(repr=False)
    row_numbers: Indices = field(repr=False)
    stored_numbers: Floats | None = field(default=None, repr=False)
    table_marks: frozenset[str] = frozenset()  # the decimal marks of the table, for when its own cells prove none
    is_hidden: bool = False
    unit_place: UnitPlace = "header"
    rival_unit: str = ""  # the header's, where the units row has one too
    upper: str = ""  # the cell of an upper header that it stands under
    # These two count only for a quantity that they are units of.
    other_units: tuple[StatedUnit, ...] = ()
    row_units: Texts | None = field(default=None, repr=False)  # from a column of units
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
        hidden = f"Column {quoted(self.title)} is hidden in the workbook, but was read. Unhide it, or delete it."
        return (*[Doubt("table", hidden)] * self.is_hidden, *(Doubt("note", note) for note in self.notes))

    @property
    def names(self) -> tuple[str, ...]:
        """What it goes by, the fullest first: under "Residual", a column "Stress" is "Residual Stress" too."""
        joined = [f"{split_header(self.upper)[0]} {self.name}"] if self.upper else []
        return (*joined, self.name, self.header)

    def stated_unit(self, dimension: Dimension) -> StatedUnit | None:
        """The unit of this dimension that the file states for the column, and where. Without one it is assumed."""
        return next(iter(self._stated_units(dimension)), None)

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
                if self.row_units is not None:
                    reason = f"its row gives {quoted(self.row_units[index])} as its unit, which cannot be used here"
            except ValueError as error:
                reason = str(error)
        return f"{self.place(index)}: {reason}"

    def unit_of(self, dimension: Dimension, field: str, *, unit: str = "", assume: str | None = None) -> str:
        """The listed unit that the column is in: `unit` overrules the file, and `assume` serves if it has none."""
        stated = [] if plain_unit(unit) else self._stated_units(dimension)
        if rival := next((other for other in stated if not are_one_unit(other.unit, stated[0].unit)), None):
            both = " and ".join(f"{each.unit} in the {each.place}" for each in (stated[0], rival))
            raise InputError(field, f"column {quoted(self.title)} has two units, {both}; say which it is in")
        written = plain_unit(unit) or (stated[0].unit if stated else self.unit)
        if found := listed_unit(dimension, written):
            return found
        is_symbol = not unit and self._ends_in_symbol
        if not written or is_symbol:
            if assume is not None or dimension is CYCLES or "" in dimension.factors:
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
            unit = self.unit_of(dimension, field, unit=unit, assume=assume)
            values = dimension.to_si(self.numbers, unit)
            if unit == "cycles" and not self._marks:
                self._refuse_points_for_thousands(field)
            if (by_row := self._units_by_row(dimension)) and not self._has_own_unit:
                for written, listed in by_row.items():
                    rows = self.row_units == written
                    if len(set(by_row.values())) > 1:  # else it is the column's unit, which may be overruled
                        values[rows] = dimension.to_si(self.numbers[rows], listed) if listed else np.nan
        cells = self.texts[self.bad].tolist()
        known = {cell: self._with_own_unit(cell, dimension) for cell in set(cells)}
        values[self.bad] = [known[cell] for cell in cells]
        return values

    def take(self, rows: Flags | Indices | slice) -> "DataColumn":
        stored = None if self.stored_numbers is None else self.stored_numbers[rows]
        units = None if self.row_units is None else self.row_units[rows]
        return replace(
            self, texts=self.texts[rows], row_numbers=self.row_numbers[rows], stored_numbers=stored, row_units=units
        )

    def withheld(self) -> "DataColumn":
        """The header alone."""
        return replace(
            self, texts=np.full_like(self.texts, ""), stored_numbers=None, row_units=None, held_numbers=self.is_numeric
        )

    def _stated_units(self, dimension: Dimension) -> list[StatedUnit]:
        """Those of the nearest place that states any. More than one is a contradiction."""
        by_row = [
            StatedUnit(written, "units column") for written, unit in self._units_by_row(dimension).items() if unit
        ]
        if self._has_own_unit:
            own = [StatedUnit(self.unit, self.unit_place), StatedUnit(self.rival_unit, "header"), *by_row]
            return [each for each in own if listed_unit(dimension, each.unit)] if dimension.find_unit(self.unit) else []
        if self.unit and dimension.find_unit(self.unit):
            return [StatedUnit(self.unit, self.unit_place)]
        others = [each for each in self.other_units if listed_unit(dimension, each.unit)]
        if "" in dimension.factors:  # a title's "%" is not for every plain number
            others = [each for each in others if each.place != "title"]
        return by_row[:1] or [each for each in others if each.place == others[0].place]

    def _units_by_row(self, dimension: Dimension) -> dict[str, str | None]:
        """The listed unit for each text in the column of units; nothing if none is of this dimension."""
        if self.row_units is None:
            return {}
        found = {text: listed_unit(dimension, text) for text in dict.fromkeys(self.row_units[~self.blank].tolist())}
        return found if any(found.values()) else {}

    @property
    def _ends_in_symbol(self) -> bool:
        return len(self.unit) == 1 and self.header[-2:] in (f" {self.unit}", f"_{self.unit}")

    @property
    def _has_own_unit(self) -> bool:
        return bool(self.unit) and not self._ends_in_symbol

    def _refuse_points_for_thousands(self, field: str) -> None:
        for index in np.flatnonzero(np.strings.find(self._typed_texts, ".") > 0)[:_SAMPLE]:
            try:
                refuse_point_for_thousands(str(self.texts[index]))
            except ValueError as error:
                raise InputError(field, f"{self.place(int(index))}: {error}") from None

    def _with_own_unit(self, cell: str, dimension: Dimension) -> float:
        if _FRACTION.fullmatch(cell) and are_one_unit(self.unit, "in"):
            cell += " in"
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
        marks = column_marks(self._typed_texts) or set(self.table_marks)
        return marks or ({".", ","} if seem_grouped(_spread(self._typed_texts).tolist()) else set())


def typed_texts(texts: Texts, stored_numbers: Floats | None) -> Texts:
    """Without a workbook's own numbers, whose texts say nothing of the user's decimal mark."""
    return texts if stored_numbers is None else np.where(np.isfinite(stored_numbers), "", texts)


def column_marks(texts: Texts) -> set[str]:
    return decimal_marks(_spread(texts).tolist())


def _spread(texts: Texts) -> Texts:
    """Some of the filled cells, from all along the column."""
    filled = np.flatnonzero(texts != "")
    return texts[filled[:: len(filled) // _SAMPLE | 1]]
