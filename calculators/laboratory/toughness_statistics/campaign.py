"""Reads a test campaign's table as values, each with its level of up to three factors."""

import re
from dataclasses import dataclass

import numpy as np

from calculators.mechanics.terms import Real
from calculators.record_columns import Source, has_unit, matches, open_source
from calculators.sheet import Given, InputError, Worksheet
from calculators.sheet.doubts import Doubt
from calculators.sheet.numbers import parse_number, quoted
from calculators.sheet.units import ENERGY_PER_AREA, LENGTH, STRESS_INTENSITY, Dimension
from calculators.table_doubts import show_doubt
from calculators.tables import DataColumn
from calculators.tables.grid import rows_in_words
from calculators.tables.table import listed

FACTOR_INPUTS = ("factor_1", "factor_2", "factor_3")
MOST_FACTORS, MOST_LEVELS, MOST_CELLS = 3, 60, 600
DIMENSIONS = {"K": STRESS_INTENSITY, "J": ENERGY_PER_AREA, "CTOD": LENGTH}

_TOUGHNESS = r"^(k|j)(q|i?c|1c|jc|mat)?\b|toughness|\bctod\b"


@dataclass(frozen=True, eq=False)
class Factor:
    name: str
    labels: tuple[str, ...]
    levels: Real  # of each value, as an index into the labels


@dataclass(frozen=True, eq=False)
class Campaign:
    values: Real
    quantity: str
    factors: tuple[Factor, ...]
    has_methods: bool  # the last factor is the column that a value came from

    @property
    def dimension(self) -> Dimension:
        return DIMENSIONS[self.quantity]


def read_campaign(given: Given, work: Worksheet) -> Campaign:
    source = open_source(given, work, "table", _TOUGHNESS, is_series=False)
    columns = _value_columns(source)
    quantity = _quantity(source, columns)
    if given.value_columns is None:
        work.assume(f"The toughness is taken from {listed(columns)}.")
    factors = [column for name in FACTOR_INPUTS if (column := source.chosen(name))]
    if len({*factors, *columns}) < len(factors) + len(columns):
        raise InputError((*FACTOR_INPUTS, "value_columns"), "a column can be used only once")
    kept = _kept_rows(source)
    unlabelled = kept & np.logical_or.reduce([np.zeros(len(kept), dtype=bool), *(column.blank for column in factors)])
    if unlabelled.any():
        work.doubt(
            "note",
            f"Left out for no entry under a factor: {rows_in_words(source.table.row_numbers[unlabelled])}.",
            "table",
        )
    parts = [_values(source, column, DIMENSIONS[quantity], kept & ~unlabelled) for column in columns]
    rows, values = (np.concatenate(part) for part in zip(*parts, strict=True))
    if len(values) < 3:
        raise InputError(("table", "only"), f"gives {len(values)} values; at least three are needed")
    found = [_factor(column.name or column.title, column.texts[rows].tolist(), is_sorted=True) for column in factors]
    methods = [column.name for column, (own, _) in zip(columns, parts, strict=True) for _ in own]
    has_methods = len(set(methods)) > 1
    found = [factor for factor in found if len(factor.labels) > 1] + [_factor("Method", methods)] * has_methods
    if len(found) > MOST_FACTORS:
        raise InputError("factor_3", "several columns of values are a factor themselves, and three is the most")
    sizes = [len(factor.labels) for factor in found]
    if max(sizes, default=0) > MOST_LEVELS or np.prod(sizes) > MOST_CELLS:
        counts = " × ".join(map(str, sizes))
        raise InputError(FACTOR_INPUTS, f"{counts} levels are too many to compare; choose columns that name groups")
    return Campaign(values, quantity, tuple(found), has_methods)


def _names(text: str, known: list[str]) -> list[str]:
    """A list separated by semicolons or, if there are none and it is no name itself, by commas."""
    parts = text.split(";") if ";" in text or text.strip() in known else text.split(",")
    return [part.strip() for part in parts if part.strip()]


def _value_columns(source: Source) -> list[DataColumn]:
    table, text = source.table, source.given.value_columns
    if text is None:
        found = source.matching(_TOUGHNESS) or [
            column for column in table.columns if has_unit(column, STRESS_INTENSITY) or len(table.columns) == 1
        ]
        if len({column.header for column in found}) != 1:
            choices = listed(found or table.columns)
            reason = f"name the column of toughness, or several separated by semicolons, from {choices}"
            raise InputError("value_columns", reason)
        return found
    found = []
    for name in _names(text, list(table.titles)):  # columns under one header are replicates
        found += [column for column in table.columns if column.header == name] or [table.column(name, "value_columns")]
    if not found:
        raise InputError("value_columns", "names no column")
    return list(dict.fromkeys(found))


def _quantity(source: Source, columns: list[DataColumn]) -> str:
    unit = source.given.unit or columns[0].unit
    for quantity, dimension in DIMENSIONS.items():
        if unit and dimension.find_unit(unit):
            return quantity
        is_its_kind = dimension is not LENGTH or matches(columns[0], r"\bctod\b")  # a title's "mm" is of the specimens
        if not unit and is_its_kind and columns[0].stated_unit(dimension):
            return quantity
    raise InputError("unit", f"column {quoted(columns[0].title)} states no unit of K, J or CTOD; say which it is in")


def _kept_rows(source: Source) -> Real:
    kept = np.ones(len(source.table), dtype=bool)
    for condition in filter(str.strip, (source.given.only or "").split(";")):
        name, equals, wanted = condition.partition("=")
        if not equals:
            raise InputError("only", f'write {quoted(condition)} as "column = value, value"')
        column = source.use(source.table.column(name, "only"))
        keys = [_key(cell) for cell in column.texts.tolist()]
        allowed = {_key(value.strip()): value for value in wanted.split(",")}
        if absent := [value for key, value in allowed.items() if key not in keys]:
            raise InputError("only", f"no row has {quoted(absent[0])} in column {quoted(column.title)}")
        kept &= [key in allowed for key in keys]
    return kept


def _values(source: Source, column: DataColumn, dimension: Dimension, kept: Real) -> tuple[Real, Real]:
    values = source.in_si(column, dimension, "unit")
    source.refuse_words(column, np.isnan(values) & kept)
    is_error = kept & np.strings.startswith(column.texts, "#")
    if is_error.any():  # it may stand for the lowest value of all
        show_doubt(source.work, source.name, Doubt("table", f"Not read: {column.problem(int(np.argmax(is_error)))}."))
    if len(missing := np.flatnonzero(kept & np.isnan(values) & ~column.blank & ~is_error)):
        source.note_missing(missing)
    rows = np.flatnonzero(kept & np.isfinite(values))
    impossible = (values[rows] < dimension.smallest) | (values[rows] > dimension.largest)
    source.refuse_rows(column, rows[impossible], "a toughness must be above zero and of a size that is met")
    return rows, values[rows]


def _key(label: str) -> tuple[float, str]:
    """The same for 25 and 25.0 and for either case, and in the order that a person would list them."""
    try:
        return parse_number(label), ""
    except ValueError:
        return np.inf, re.sub(r"\s+", " ", label.casefold())


def _factor(name: str, cells: list[str], is_sorted: bool = False) -> Factor:
    keys = {cell: _key(cell) for cell in dict.fromkeys(cells)}
    labels = {key: cell for cell, key in reversed(keys.items())}
    order = sorted(labels) if is_sorted else list(dict.fromkeys(keys.values()))
    numbers = {key: number for number, key in enumerate(order)}
    return Factor(name, tuple(labels[key] for key in order), np.array([numbers[keys[cell]] for cell in cells]))
