"""A user's toughness tests at known constraint, read from a table."""

from dataclasses import dataclass

import numpy as np

from calculators.mechanics.constraint import FULL_LIP_THICKNESS, PLANE_STRAIN_CONSTRAINT
from calculators.mechanics.terms import Real
from calculators.sheet import Attachment, InputError, Worksheet
from calculators.sheet.units import AREA, ENERGY_PER_AREA, LENGTH, NUMBER, Dimension
from calculators.table_doubts import accounted_for, note_distant_unit, record_use
from calculators.tables import DataColumn, DataTable, header_key, read_table
from calculators.tables.table import listed

LEAST_Q = -3
GREATEST_Q = 1
MOST_TESTS = 2000

_FIELD = "tests"
_TOUGHNESS = ("Jc measured", "measured Jc", "Jc exp", "Jc", "J", "toughness")
_Q = ("Q", "Q stress")
_TM = ("Tm", "Tz", "thickness constraint")
_LIP_FRACTION = ("shear lip fraction", "f")
_AREAS = (("flat area", "A1"), ("shear lip area", "A2"))
_THICKNESS = ("thickness", "B")
_NAME = ("specimen", "name", "test", "id")


@dataclass(frozen=True, eq=False)
class Specimens:
    """Arrays with an entry for each test, in SI base units."""

    names: tuple[str, ...]
    rows: Real
    toughness: Real
    q: Real
    tm: Real
    lip_fraction: Real
    thickness: Real


def read_specimens(attachment: Attachment, is_ductile: bool, work: Worksheet) -> Specimens:
    """Raises InputError, naming the row or the column. Whatever had to be assumed goes on the sheet."""
    table = read_table(attachment, _FIELD)
    if len(table) > MOST_TESTS:
        raise InputError(_FIELD, f"has {len(table)} rows; at most {MOST_TESTS} tests can be used")
    table = accounted_for(work, _FIELD, table, is_chosen=False)

    def numbers(aliases: tuple[str, ...], dimension: Dimension, low: float, high: float) -> Real:
        return _numbers(table, aliases, dimension, low, high, work)

    toughness = numbers(_TOUGHNESS, ENERGY_PER_AREA, 1, ENERGY_PER_AREA.largest)
    q, tm = numbers(_Q, NUMBER, LEAST_Q, GREATEST_Q), numbers(_TM, NUMBER, 0, PLANE_STRAIN_CONSTRAINT)
    thickness = np.full(len(table), FULL_LIP_THICKNESS)
    if is_ductile and _column(table, _THICKNESS):
        thickness = numbers(_THICKNESS, LENGTH, 1e-6, 10)
    elif is_ductile:
        work.assume(f"The tested specimens were at least {work.show(FULL_LIP_THICKNESS, LENGTH)} thick.")
    lip_fraction = _lip_fraction(table, work) if is_ductile else np.zeros(len(table))
    named = _column(table, _NAME)
    if named:
        record_use(work, _FIELD, table, named)
    texts = named.texts.tolist() if named else [""] * len(table)
    names = tuple(text or f"row {row}" for text, row in zip(texts, table.row_numbers, strict=True))
    return Specimens(names, table.row_numbers, toughness, q, tm, lip_fraction, thickness)


def _lip_fraction(table: DataTable, work: Worksheet) -> Real:
    if _column(table, _LIP_FRACTION) or not any(_column(table, aliases) for aliases in _AREAS):
        return _numbers(table, _LIP_FRACTION, NUMBER, 0, 1, work)
    flat, lips = (_numbers(table, aliases, AREA, 0, 100, work) for aliases in _AREAS)
    if len(empty := np.flatnonzero(flat + lips == 0)):
        raise InputError(_FIELD, f"row {table.row_numbers[empty[0]]}: the flat and the shear lip area are both zero")
    return lips / (flat + lips)


def _column(table: DataTable, aliases: tuple[str, ...]) -> DataColumn | None:
    """By its whole name only, or "thickness" would find "thickness constraint"."""
    keys = set(map(header_key, aliases))
    is_there = any(keys & {header_key(column.name), header_key(column.header)} for column in table.columns)
    return table.find(aliases, _FIELD) if is_there else None


def _needed(table: DataTable, aliases: tuple[str, ...]) -> DataColumn:
    if column := _column(table, aliases):
        return column
    wanted = " or ".join(f'"{alias}"' for alias in aliases)
    raise InputError(_FIELD, f"no column is headed {wanted}; the table has {listed(table.columns)}")


def _numbers(
    table: DataTable, aliases: tuple[str, ...], dimension: Dimension, low: float, high: float, work: Worksheet
) -> Real:
    column = _needed(table, aliases)
    values = column.in_si(dimension, _FIELD)
    if len(missing := np.flatnonzero(np.isnan(values))):
        raise InputError(_FIELD, column.problem(int(missing[0])))
    if len(wrong := np.flatnonzero((values < low) | (values > high))):
        limits = f"from {work.show(low, dimension)} to {work.show(high, dimension)}"
        found = work.show(values[wrong[0]], dimension)
        raise InputError(_FIELD, f"{column.place(int(wrong[0]))}: must be {limits}, not {found}")
    record_use(work, _FIELD, table, column)
    note_distant_unit(work, _FIELD, column, dimension)
    return values
