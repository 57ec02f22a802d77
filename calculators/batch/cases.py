"""The rows of a list as arrays of inputs, and any one of them as a Calculation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from calculators.batch.fields import GEOMETRY, LINE, MATERIAL, NAME, PLACES, POSITION, SIDE, START, known_word
from calculators.batch.matching import ColumnPlan, Reading, goes_by
from calculators.batch.state import ListState
from calculators.batch.walls.shares import OF_WALL, SIZES_IN_WALL, cells_of_wall, is_percent, of_wall
from calculators.materials import find_material
from calculators.sheet import Calculation, Calculator, Choice, InputError, Number, Numbers, Origin, Table
from calculators.sheet.inputs import Entry
from calculators.sheet.numbers import quoted
from calculators.sheet.origins import origin
from calculators.sheet.units import with_unit
from calculators.tables import DataColumn
from calculators.tables.grid import Flags, Floats, Indices, Texts, as_texts

_DASHES = ["", "-", "–", "—"]


@dataclass(frozen=True, slots=True)
class Change:
    """Why a flaw is not assessed as it was measured."""

    words: str
    source: str


class Cases:
    """A cell overrules the shared value, which serves where the cell is blank."""

    def __init__(self, calculator: Calculator, state: ListState, plan: ColumnPlan, folder: Path | None) -> None:
        """`folder` is where the files are that cells name; without it, no cell is taken as a file."""
        self.calculator, self.plan, self._folder = calculator, plan, folder
        self.shared, self.bare_units = replace(state.calculation, studies=()), state.bare_units
        self.row_numbers = plan.table.row_numbers
        self.numbers: dict[str, Floats] = {}  # in SI, NaN where there is none
        self.words: dict[str, Texts] = {}
        self.unreadable: dict[str, Flags] = {}
        self.errors: dict[int, InputError] = {}  # the rows refused before they were calculated
        self.changes: dict[int, Change] = {}
        for reading in sorted(plan.readings.values(), key=lambda each: each.declared.name in SIZES_IN_WALL):
            if reading.declared not in PLACES:  # those are read when the flaws are placed
                self._read(reading)
        if bad := plan.table.bad_rows:
            for index in np.flatnonzero(np.isin(self.row_numbers, list(bad))).tolist():
                self.errors[index] = InputError((), bad[int(self.row_numbers[index])])

    def __len__(self) -> int:
        return len(self.row_numbers)

    def name(self, index: int) -> str:
        """Blank if the table has no names."""
        return str(self.words[NAME.name][index]) if NAME.name in self.words else ""

    def title(self, index: int) -> str:
        """What a person would look for on the part. A bare number may recur in every weld."""
        name, row, (weld, position) = self.name(index), f"row {self.row_numbers[index]}", self._whereabouts(index)
        if not weld:
            return name or row
        if name:
            return f"{weld} no. {name}" if name.isdigit() else name
        return self.place(index) if position else f"{weld}, {row}"

    def place(self, index: int) -> str:
        """The weld and the position along it, as the table has them."""
        return " at ".join(filter(None, self._whereabouts(index)))

    def _whereabouts(self, index: int) -> tuple[str, str]:
        weld = "" if self.welds is None else self.welds.texts.item(index)
        readings = filter(None, (self.plan.readings.get(declared.name) for declared in (POSITION, START)))
        return "" if weld in _DASHES else weld, next((each.column.texts.item(index) for each in readings), "")

    @cached_property
    def welds(self) -> DataColumn | None:
        """With no positions their column is not read, but it still says where each flaw is."""
        if reading := self.plan.readings.get(LINE.name):
            return reading.column
        return next((column for column in self.plan.unused if goes_by(LINE, column)), None)

    def has(self, name: str) -> bool:
        return any(declared.name == name for declared in self.calculator.inputs)

    def shared_value(self, name: str) -> float:
        """NaN if there is none."""
        declared = self.calculator.input(name)
        assert isinstance(declared, Number)
        try:
            return float(declared.parse(self.shared.entries.get(name) or declared.default, "si").value)
        except ValueError:
            return np.nan

    def with_shared(self, name: str) -> Floats:
        """An input for every row: its cell, or else the shared value, or else NaN."""
        values = self.numbers.get(name, np.full(len(self), np.nan))
        return np.where(np.isnan(values) & ~self.unreadable.get(name, np.False_), self.shared_value(name), values)

    def choices(self, name: str) -> Texts:
        """A choice for every row: its cell, or else the shared one, or else blank."""
        declared = self.calculator.input(name)
        shared = known_word(declared, str(self.shared.entries.get(name) or declared.default)) or ""
        cells = self.words[name] if name in self.words else as_texts([""]).repeat(len(self))
        return np.where(cells == "", shared, cells)

    def takes_shared(self, name: str, index: int) -> bool:
        """Whether the row has no value of its own for an input."""
        if name in self.plan.readings:
            return bool(is_blank(self.plan.readings[name].column.texts[index : index + 1])[0])
        return True

    def calculation(self, index: int) -> Calculation:
        """Raises InputError if a cell that the row needs cannot be read."""
        if index in self.errors:
            raise self.errors[index]
        calculator, start = self.calculator, self._with_material(index)
        names = [d.name for d in calculator.inputs if d.name in self.numbers or d.name in self.words]
        own = {name: entry for name in names if (entry := self._entry(name, index))}
        origins = {**start.origins, **{name: self._origin(name, index) for name in own}}
        whole = replace(start, entries={**start.entries, **own}, origins=origins)
        used = {declared.name for declared in calculator.applicable(whole)}
        for name in names:
            if name in used and name in self.unreadable and self.unreadable[name][index]:
                raise self.cell_error(name, index)
        kept = used | (own.keys() - {"face"})  # in a plate, the face served to place the flaw
        entries = {name: entry for name, entry in whole.entries.items() if name in kept}
        links = {name: link for name, link in whole.links.items() if name not in own}
        return replace(whole, entries=entries, links=links, stray_loads=())

    def cell_error(self, name: str, index: int) -> InputError:
        reading = self.plan.readings[name]
        assert isinstance(reading.declared, Number)
        try:
            written = reading.column.quantity(index)[1]
            reason = f"{quoted(written)} is not a unit of {reading.declared.dimension.name}"
            if not written and reading.unit != OF_WALL:
                return InputError(name, reading.column.problem(index))
            if name in SIZES_IN_WALL and (not written or is_percent(written)):
                reason = "a share of the wall needs the wall's thickness"
        except ValueError as error:
            reason = str(error)
        return InputError(name, f"{reason} (column {quoted(reading.column.title)})")

    def alike(self) -> list[Indices]:
        """The rows in groups that share their choices and their blank cells."""
        inputs = [declared.name for declared in self.calculator.inputs] + [MATERIAL.name]
        marks: list[Indices | Flags] = [codes(self.words[name].tolist()) for name in inputs if name in self.words]
        marks += [np.isnan(self.numbers[name]) for name in inputs if name in self.numbers]
        marks += [self.unreadable[name] for name in inputs if name in self.unreadable]
        group = np.zeros(len(self), dtype=np.intp)
        for mark in marks:
            if mark.min() != mark.max():
                group = np.unique(group * (int(mark.max()) + 1) + mark, return_inverse=True)[1]
        return grouped(group)

    def _read(self, reading: Reading) -> None:
        declared, column, name = reading.declared, reading.column, reading.declared.name
        blank = is_blank(column.texts)
        if not isinstance(declared, Number):
            texts = np.where(blank, "", column.texts) if (blank & ~column.blank).any() else column.texts
            self.words[name] = _words(reading, texts)
            return
        is_in_wall = name in SIZES_IN_WALL and self.has("thickness")
        wall = self.with_shared("thickness") if is_in_wall else np.full(len(self), np.nan)
        if reading.unit == OF_WALL:
            with_units = column.in_si(declared.dimension, name, unit=declared.dimension.si)
            values = np.where(column.bad, with_units, of_wall(column, wall))
        else:
            values = column.in_si(declared.dimension, name, unit=reading.chosen_unit, assume=reading.unit)
        if is_in_wall:
            values = np.fmax(values, cells_of_wall(column, wall))
        self.numbers[name] = values * reading.scale
        self.unreadable[name] = np.isnan(values) & ~blank

    def _with_material(self, index: int) -> Calculation:
        if not (name := str(self.words[MATERIAL.name][index]) if MATERIAL.name in self.words else ""):
            return self.shared
        try:
            filled = self.calculator.with_material(self.shared, find_material(name))
        except InputError:
            if self.needs_material:
                raise
            return self.shared
        return replace(
            filled,
            entries={**filled.entries, **{name: self.shared.entries[name] for name in self.own_values}},
            origins={**filled.origins, **{n: o for n, o in self.shared.origins.items() if n in self.own_values}},
        )

    @cached_property
    def own_values(self) -> list[str]:
        """The shared values that the user gave, which a row's alloy does not replace."""
        kinds = {declared.name: origin(declared, self.shared).kind for declared in self.calculator.inputs}
        return [name for name, kind in kinds.items() if kind in ("typed", "overridden", "sent", "confirmed")]

    @cached_property
    def needs_material(self) -> bool:
        """Whether some property is left for a row's alloy to give."""
        given, applicable = {*self.own_values, *self.plan.readings}, self.calculator.applicable(self.shared)
        needed = [d for d in self.calculator.material_inputs if d in applicable and not (d.optional or d.default)]
        return any(declared.name not in given for declared in needed)

    def figures(self, declared: Number, values: Floats) -> tuple[list[str], str]:
        """The digits and the unit with which an input's values are entered."""
        dimension, reading = declared.dimension, self.plan.readings.get(declared.name)
        unit = reading.unit if reading and reading.unit != OF_WALL else dimension.si
        numbers = values / dimension.factors[unit] - dimension.offsets.get(unit, 0)
        return [f"{number:.13g}" for number in numbers.tolist()], unit

    def _entry(self, name: str, index: int) -> Entry:
        declared, reading = self.calculator.input(name), self.plan.readings.get(name)
        if isinstance(declared, Number):
            (digits,), unit = self.figures(declared, self.numbers[name][index : index + 1])
            return "" if np.isnan(self.numbers[name][index]) else with_unit(digits, unit)
        text = str(self.words[name][index])
        if isinstance(declared, Numbers) and reading and text[-1:].isdigit():
            return with_unit(text, reading.unit)
        if isinstance(declared, Table) and text:
            if self._folder is None:
                raise InputError(name, "a cell can name a file only on the command line")
            try:
                return declared.entry(self._folder / text, "si")
            except ValueError as error:
                raise InputError(name, str(error)) from None
        return text

    def _origin(self, name: str, index: int) -> Origin:
        if name in GEOMETRY and (change := self.changes.get(index)):
            words = f"{change.words} {change.source}" if name == GEOMETRY[0] else "the flaw as assessed, above"
            return Origin(words, kind="cell")
        reading = self.plan.readings.get(name)
        if reading is None or self.takes_shared(name, index):
            if self.shared.entries.get(name):  # copied to the row, so that placing could change it
                return origin(self.calculator.input(name), self.shared)
            return Origin(f"the list, row {self.row_numbers[index]}, from its depth or its place", kind="cell")
        scaled = f", times {reading.scale:.7g}" if reading.scale != 1 else ""
        return Origin(f"the list, {reading.column.place(index)}{_unit_origin(reading, index)}{scaled}", kind="cell")


def _unit_origin(reading: Reading, index: int) -> str:
    if not reading.unit or not isinstance(reading.declared, Number):
        return ""
    if reading.column.bad[index]:
        return ", unit stated in the cell"
    if reading.unit_from != "file":
        return f", {reading.unit} {'assumed' if reading.is_unit_assumed else 'chosen by the user'}"
    stated = reading.column.stated_unit(reading.declared.dimension)
    return f", unit stated in the {stated.place}" if stated else f", in {reading.unit}"


def codes(words: Sequence[str]) -> Indices:
    """Equal words get equal numbers, from 0 in the order in which they first come."""
    known: dict[str, int] = {}
    return np.array([known.setdefault(word, len(known)) for word in words], dtype=np.intp)


def grouped(labels: Indices) -> list[Indices]:
    """The places of each label."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)


def is_blank(texts: Texts) -> Flags:
    return np.asarray(np.logical_or.reduce([texts == dash for dash in _DASHES]))


def _words(reading: Reading, texts: Texts) -> Texts:
    """Each choice by its own name, however it was written. An unknown word stays, to be refused in its row."""
    if not isinstance(reading.declared, Choice) and reading.declared is not SIDE:
        return texts
    cells = texts.tolist()
    options = {cell: known_word(reading.declared, cell) or cell for cell in set(cells)}
    return np.array([options[cell] for cell in cells], dtype=texts.dtype)
