"""A column with no unit is taken in the usual one only if nothing else points to another."""

import re
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from calculators.batch.fields import PLACES
from calculators.batch.matching import ColumnPlan, Reading
from calculators.batch.questions.model import Answer, Question
from calculators.batch.state import ColumnChoice, ListState
from calculators.batch.walls.places import CLOCK, read_places
from calculators.batch.walls.shares import OF_WALL, SIZES_IN_WALL, is_percent
from calculators.sheet import Number
from calculators.sheet.numbers import quoted
from calculators.sheet.units import LENGTH, STRESS, STRESS_INTENSITY, Dimension
from calculators.tables import DataColumn
from calculators.tables.headers import is_unit, listed_unit
from calculators.tables.structure.stated_units import units_in
from calculators.tables.table import listed

_CUSTOMARY = re.compile(r"\bin\b|ft|mil|si\b|lbf|kip|°F")
_TELLING = (LENGTH, STRESS, STRESS_INTENSITY)  # their units show which system a file is written in
_CELLS_TRIED = 20
_REMARKS_TRIED = 200
_FRACTION_OF_WALL = re.compile(
    r"(?:fraction|ratio|proportion|relative|normali[sz]ed)\b.*\b(?:wall|wt|thickness)|\b[ad]/t\b", re.IGNORECASE
)

Evidence = dict[str, str]  # a unit, and where it was seen


def unit_questions(plan: ColumnPlan, state: ListState) -> Iterator[Question]:
    doubted: dict[tuple[str, str, str], list[Reading]] = {}
    for reading in plan.readings.values():
        if reading.declared in PLACES and reading.is_unit_assumed and _could_be_angles(reading, plan):
            units, name = (reading.unit, "°", CLOCK), reading.declared.name
            reason = f"{quoted(reading.column.title)} states no unit. Is it {reading.unit}, degrees or o'clock?"
            yield Question(name, reason, [Answer(f"In {unit}", {name: ColumnChoice(unit=unit)}) for unit in units])
        elif reading.is_unit_assumed and _is_said_to_be_a_fraction(reading, plan):
            name = reading.declared.name
            answers = [
                Answer("A fraction of the wall", {name: ColumnChoice(unit=OF_WALL, scale="100")}),
                Answer(f"In {_spoken(reading.unit)}", {name: ColumnChoice(unit=reading.unit)}),
            ]
            reason = f"{quoted(reading.column.title)} states no unit, but a note speaks of a fraction of the wall"
            yield Question(name, f"{reason}. Which is it?", answers)
        elif isinstance(reading.declared, Number) and reading.is_unit_assumed:
            for unit, where in list(_against(reading, reading.declared.dimension, plan, state).items())[:1]:
                doubted.setdefault((reading.unit, unit, where), []).append(reading)
        elif reading.unit == OF_WALL and state.columns.get(reading.declared.name, ColumnChoice()) == ColumnChoice():
            yield from _fractions(reading)
    for (usual, other, where), readings in doubted.items():
        names, columns = tuple(each.declared.name for each in readings), listed([each.column for each in readings])
        answers = [
            Answer(f"In {_spoken(unit)}", dict.fromkeys(names, ColumnChoice(unit=unit))) for unit in (other, usual)
        ]
        states = "states" if len(names) == 1 else "state"
        reason = f"{columns} {states} no unit, but {where}. Is it {_spoken(other)} or {_spoken(usual)}?"
        yield Question(names, reason, answers)


def _spoken(unit: str) -> str:
    return "inches" if unit == "in" else unit


def _could_be_angles(reading: Reading, plan: ColumnPlan) -> bool:
    return plan.is_closed and not (abs(read_places(reading.column, "m").first) > 360).any()


def _against(reading: Reading, dimension: Dimension, plan: ColumnPlan, state: ListState) -> Evidence:
    if reading.declared.name in SIZES_IN_WALL and any(is_percent(u) and u != "%" for u in plan.table.title_units):
        return {OF_WALL: "a title speaks of per cent of the wall"}
    if own := _others(_seen([reading.column], dimension), reading.unit):
        return {unit: f"some of its cells are in {_spoken(unit)}" for unit in own}
    said = [unit for line in _remarks(plan) for unit, is_of_table in units_in(line) if is_of_table]
    said += [unit for cells in _spare_words(plan) if all(len(c) > 1 and is_unit(c) for c in cells) for unit in cells]
    if dimension in _TELLING:
        for other in filter(None, (listed_unit(dimension, written) for written in said)):
            if other != reading.unit:
                return {other: f"a remark or another sheet speaks of {_spoken(other)}"}
    # Positions are often in a coarser unit than sizes, so between the two only the system counts.
    sizes = [each.column for each in plan.readings.values() if each.declared not in PLACES]
    if reading.declared not in PLACES and (alike := _seen(sizes, dimension)):
        return _foreign(alike, reading.unit) or ({} if reading.unit in alike or dimension is not LENGTH else alike)
    if seen := _seen(sizes, dimension) or _seen(list(plan.table.columns), dimension):
        return _foreign(seen, reading.unit)
    seen = {unit: where for each in _TELLING for unit, where in _seen(list(plan.table.columns), each).items()}
    for unit in (each.find_unit(written) for written in plan.table.title_units for each in _TELLING):
        seen |= {unit: f"a title speaks of {_spoken(unit)}"} if unit else {}
    with suppress(ValueError):
        unit = LENGTH.split(str(state.calculation.entries.get("thickness", "")), state.bare_units)[1]
        seen.setdefault(unit, f"the wall's thickness was given in {_spoken(unit)}")
    counterpart = dimension.us if reading.unit == dimension.si else dimension.si
    foreign = list(_foreign(seen, reading.unit).values())
    return {counterpart: foreign[0]} if foreign and counterpart != reading.unit else {}


def _spare_words(plan: ColumnPlan) -> list[list[str]]:
    return [sorted(set(c.texts[:_REMARKS_TRIED].tolist()) - {""}) for c in plan.unused if not c.is_numeric]


def _remarks(plan: ColumnPlan) -> list[str]:
    """What the file says away from the table's head and foot."""
    return [*plan.table.asides, *(cell for cells in _spare_words(plan) for cell in cells)]


def _is_said_to_be_a_fraction(reading: Reading, plan: ColumnPlan) -> bool:
    is_small = reading.declared.name in SIZES_IN_WALL and not (reading.column.numbers > 1).any()
    return is_small and any(map(_FRACTION_OF_WALL.search, [*plan.table.preamble, *_remarks(plan)]))


def _seen(columns: list[DataColumn], dimension: Dimension) -> Evidence:
    seen: Evidence = {}
    for column in columns:
        written = [stated.unit] if (stated := column.stated_unit(dimension)) else []
        for index in np.flatnonzero(column.texts[:2000] != "")[:: max(len(column.texts[:2000]) // 500, 1)].tolist():
            if len(written) < _CELLS_TRIED and column.texts[index][-1] not in "0123456789":
                with suppress(ValueError):
                    written.append(column.quantity(index)[1])
        for unit in filter(None, map(dimension.find_unit, filter(None, written))):
            seen.setdefault(unit, f"{quoted(column.title)} is in {_spoken(unit)}")
    return seen


def _others(seen: Evidence, unit: str) -> Evidence:
    return {other: where for other, where in seen.items() if other != unit}


def _foreign(seen: Evidence, unit: str) -> Evidence:
    is_customary = bool(_CUSTOMARY.search(unit))
    return {other: where for other, where in seen.items() if bool(_CUSTOMARY.search(other)) != is_customary}


def _fractions(reading: Reading) -> Iterator[Question]:
    """A spreadsheet that shows 60 % may save it as 0.6."""
    numbers, name = reading.column.numbers, reading.declared.name
    if np.isfinite(numbers).any() and 0 < (largest := np.nanmax(numbers)) <= 1:
        answers = [
            Answer(f"{100 * largest:g} %", {name: ColumnChoice(unit=OF_WALL, scale="100")}),
            Answer(f"{largest:g} %", {name: ColumnChoice(unit=OF_WALL)}),
        ]
        reason = f"no cell of {quoted(reading.column.title)} is above 1"
        yield Question(name, f"{reason}. Is {largest:g} meant as {100 * largest:g} % of the wall?", answers)
