"""The rows of a list as arrays of inputs, and any one of them as a Calculation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from calculators.batch.fields import GEOMETRY, MATERIAL, NAME, SIDE, known_word
from calculators.batch.matching import ColumnPlan, Reading
from calculators.materials import find_material
from calculators.sheet import Calculation, Calculator, Choice, InputError, Number, Numbers, Origin, Table
from calculators.sheet.calculator import origin_of
from calculators.sheet.inputs import Entry
from calculators.sheet.numbers import quoted
from calculators.sheet.units import with_unit
from calculators.tables.grid import Flags, Floats, Indices, Texts
from calculators.tables.reading import STRAY_COMMA

_DASHES = ["", "-", "–", "—"]


@dataclass(frozen=True)
class Change:
    """Why a flaw is not assessed as it was measured."""

    words: str
    source: str


class Cases:
    """A cell overrules the shared value, which serves where the cell is blank."""

    def __init__(self, calculator: Calculator, shared: Calculation, plan: ColumnPlan, folder: Path | None) -> None:
        """`folder` is where the files are that cells name; without it, no cell is taken as a file."""
        self.calculator, self.shared, self.plan, self._folder = calculator, replace(shared, studies=()), plan, folder
        self.row_numbers = plan.table.row_numbers
        self.numbers: dict[str, Floats] = {}  # in SI, NaN where there is none
        self.words: dict[str, Texts] = {}
        self.unreadable: dict[str, Flags] = {}
        self.errors: dict[int, InputError] = {}  # the rows refused before they were calculated
        self.changes: dict[int, Change] = {}
        for name, reading in plan.readings.items():
            blank = _blank(reading.column.texts)
            if isinstance(reading.declared, Number):
                dimension = reading.declared.dimension
                values = reading.column.in_si(dimension, name, unit=reading.unit or "-", assume=reading.unit)
                self.numbers[name] = values * reading.scale
                self.unreadable[name] = np.isnan(values) & ~blank
            else:
                self.words[name] = _words(reading, np.where(blank, "", reading.column.texts))
        if overfull := plan.table.overfull_rows:
            error = InputError((), f"it has more cells than the header: {STRAY_COMMA}")
            self.errors = dict.fromkeys(np.flatnonzero(np.isin(self.row_numbers, list(overfull))).tolist(), error)

    def __len__(self) -> int:
        return len(self.row_numbers)

    def name(self, index: int) -> str:
        """Blank if the table has no names."""
        return str(self.words[NAME.name][index]) if NAME.name in self.words else ""

    def title(self, index: int) -> str:
        return self.name(index) or f"row {self.row_numbers[index]}"

    def with_shared(self, name: str) -> Floats:
        """An input for every row: its cell, or else the shared value, or else NaN."""
        declared = self.calculator.input(name)
        assert isinstance(declared, Number)
        try:
            shared = declared.parse(self.shared.entries.get(name) or declared.default, "si").value
        except ValueError:
            shared = np.nan
        values = self.numbers.get(name, np.full(len(self), np.nan))
        return np.where(np.isnan(values) & ~self.unreadable.get(name, np.False_), shared, values)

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
        return replace(whole, entries={name: entry for name, entry in whole.entries.items() if name in kept})

    def cell_error(self, name: str, index: int) -> InputError:
        reading = self.plan.readings[name]
        assert isinstance(reading.declared, Number)
        try:
            written = reading.column.quantity(index)[1]
            reason = f"{quoted(written)} is not a unit of {reading.declared.dimension.name}"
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
        order = np.argsort(group, kind="stable")
        return np.split(order, np.flatnonzero(np.diff(group[order])) + 1)

    def _with_material(self, index: int) -> Calculation:
        if not (name := str(self.words[MATERIAL.name][index]) if MATERIAL.name in self.words else ""):
            return self.shared
        filled = self.calculator.with_material(self.shared, find_material(name))
        typed = [
            declared.name
            for declared in self.calculator.material_inputs
            if origin_of(declared, self.shared).startswith(("entered", "OVERRIDDEN"))
        ]
        return replace(filled, entries={**filled.entries, **{name: self.shared.entries[name] for name in typed}})

    def _entry(self, name: str, index: int) -> Entry:
        declared, reading = self.calculator.input(name), self.plan.readings.get(name)
        if isinstance(declared, Number):
            dimension, value = declared.dimension, self.numbers[name][index]
            unit = reading.unit if reading else dimension.si
            number = value / dimension.factors[unit] - dimension.offsets.get(unit, 0)
            return "" if np.isnan(value) else with_unit(f"{number:.13g}", unit)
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
            return Origin(f"{change.words} {change.source}" if name == GEOMETRY[0] else "the flaw as assessed, above")
        if name not in self.plan.readings:
            return Origin("entered")
        reading = self.plan.readings[name]
        scaled = f", times {reading.scale:.7g}" if reading.scale != 1 else ""
        return Origin(f"the list, {reading.column.place(index)}{scaled}")


def codes(words: Sequence[str]) -> Indices:
    """Equal words get equal numbers, from 0 in the order in which they first come."""
    known: dict[str, int] = {}
    return np.array([known.setdefault(word, len(known)) for word in words], dtype=np.intp)


def _blank(texts: Texts) -> Flags:
    return np.asarray(np.logical_or.reduce([texts == dash for dash in _DASHES]))


def _words(reading: Reading, texts: Texts) -> Texts:
    """Each choice by its own name, however it was written. An unknown word stays, to be refused in its row."""
    if not isinstance(reading.declared, Choice) and reading.declared is not SIDE:
        return texts
    cells = texts.tolist()
    options = {cell: known_word(reading.declared, cell) or cell for cell in set(cells)}
    return np.array([options[cell] for cell in cells], dtype=texts.dtype)
