"""Which column gives which input, and in what unit."""

import difflib
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from calculators.batch.fields import (
    AXIAL_HEADERS,
    CLOCK_HEADERS,
    LINE,
    LIST_ALIASES,
    MATERIAL,
    NAME,
    OUTLINE,
    PLACES,
    ROUND_HEADERS,
    SIDE,
    face_of_kind,
    known_word,
    list_fields,
    wall_of,
)
from calculators.batch.questions.model import Question, read_from
from calculators.batch.state import ColumnChoice, ListState
from calculators.batch.walls.places import CLOCK, TURNS, read_places, round_unit, stated_round_unit
from calculators.batch.walls.shares import OF_WALL, SIZES_IN_WALL, is_percent, is_share
from calculators.catalogue import find_calculator
from calculators.materials import find_material
from calculators.sheet import Calculation, Choice, Input, InputError, Number
from calculators.sheet.errors import InputErrors
from calculators.sheet.inputs import UNANSWERED, Measured
from calculators.sheet.numbers import format_number, parse_number, quoted
from calculators.sheet.units import LENGTH, Dimension
from calculators.tables import DataColumn, DataTable, header_key, read_table, read_tables
from calculators.tables.grid import as_texts
from calculators.tables.table import listed

_SAMPLE = 2000


@dataclass(frozen=True, eq=False)
class Reading:
    declared: Input
    column: DataColumn
    unit: str = ""  # a listed unit of its dimension, a share of the wall, or a unit round a seam
    unit_from: Literal["file", "user", "assumed"] = "file"
    scale: float = 1.0

    @property
    def is_unit_assumed(self) -> bool:
        return self.unit_from == "assumed"

    @property
    def chosen_unit(self) -> str:
        """Blank unless the user has overruled the file."""
        return (self.unit or "-") if self.unit_from == "user" else ""

    def in_words(self) -> str:
        unit = f" in {self.unit}" if self.unit else ""
        assumed = " (assumed: the column states no unit)" if self.is_unit_assumed and self.unit else ""
        scale = f", times {format_number(self.scale, 7)}" if self.scale != 1 else ""
        return f"{self.declared.name} from {quoted(self.column.title)}{unit}{assumed}{scale}"


@dataclass(frozen=True, eq=False)
class ColumnPlan:
    table: DataTable
    readings: dict[str, Reading]
    problems: tuple[InputError, ...]  # these must be mended before the list can be calculated
    is_closed: bool  # some flaws lie round a seam

    @property
    def unused(self) -> list[DataColumn]:
        used = [reading.column for reading in self.readings.values()]
        units = [column.row_units[:_SAMPLE].tolist() for column in used if column.row_units is not None]
        return [c for c in self.table.columns if c not in used and c.texts[:_SAMPLE].tolist() not in units]


def refuse(problems: Sequence[InputError]) -> None:
    if problems:
        raise problems[0] if len(problems) == 1 else InputErrors(list(problems))


def plan_columns(state: ListState) -> ColumnPlan:
    """Raises InputError only if the table cannot be read at all."""
    fields = list_fields(find_calculator(state.calculation.calculator))
    table = read_table(state.table, "table", state.sheet) if state.sheet.strip() else _likeliest_sheet(state, fields)
    is_closed = _has_a_seam(state.calculation, table)
    columns, problems = _chosen_columns(state, table, fields)
    open_fields = [fields[n] for n in fields if state.columns.get(n, ColumnChoice()).header is None]
    columns |= _matched_columns(open_fields, table, list(columns.values()), problems, is_closed)
    columns |= _overlooked_choices(open_fields, table, columns, state.calculation)
    columns |= _faces_among_kinds(open_fields, columns)
    if columns.keys().isdisjoint(field.name for field in PLACES):  # these mean nothing without a position
        columns = {n: c for n, c in columns.items() if fields[n] not in (LINE, SIDE) or n in state.columns}
    readings = {}
    for name, column in sorted(columns.items(), key=lambda item: item[1].position):
        readings[name] = Reading(fields[name], column)
        try:
            readings[name] = _reading(fields[name], column, state)
        except InputError as error:
            problems.append(error)
    for name, choice in state.columns.items():
        if (choice.unit or choice.scale) and name in fields and name not in columns and not choice.header:
            problems.append(InputError(name, "has a unit or a scale for its column, but no column"))
    return ColumnPlan(table, readings, tuple(problems), is_closed)


def unit_choices(declared: Input) -> list[str]:
    """What a column of this input can be in."""
    dimension = column_dimension(declared)
    others = [OF_WALL] if declared.name in SIZES_IN_WALL else list(TURNS) if declared in PLACES else []
    return [*dimension.factors, *others] if dimension else []


def column_dimension(declared: Input) -> Dimension | None:
    if declared is OUTLINE:
        return LENGTH
    return declared.dimension if isinstance(declared, Measured) else None


def goes_by(declared: Input, column: DataColumn) -> bool:
    return any(True for _ in _ranks(declared, column))


def _likeliest_sheet(state: ListState, fields: dict[str, Input]) -> DataTable:
    """The first with a column of numbers for some input, which a cover or a list of revisions has not."""
    tables = read_tables(state.table, "table")
    numbers = [declared for declared in fields.values() if isinstance(declared, Number)]
    chosen = {choice.header for choice in state.columns.values()}

    def is_input(column: DataColumn) -> bool:
        is_named = column.title in chosen or any(goes_by(declared, column) for declared in numbers)
        return is_named and column.held_numbers is None and column.is_numeric

    seen = [table for table in tables if not table.is_hidden] if len(tables) > 1 else []
    return next((table for table in seen if any(map(is_input, table.columns))), tables[0])


def _chosen_columns(
    state: ListState, table: DataTable, fields: dict[str, Input]
) -> tuple[dict[str, DataColumn], list[InputError]]:
    columns, problems = {}, []
    for name, choice in state.columns.items():
        try:
            if name not in fields:
                close = difflib.get_close_matches(name.lower(), fields, 1)
                advice = f"did you mean {close[0]}?" if close else f"a column can give {', '.join(fields)}"
                raise InputError(name, f"{state.calculation.calculator} has no such input; {advice}")
            if choice.header:
                columns[name] = table.column(choice.header, name)
        except InputError as error:
            problems.append(error)
    return columns, problems


def _matched_columns(
    fields: list[Input], table: DataTable, taken: list[DataColumn], problems: list[InputError], is_closed: bool
) -> dict[str, DataColumn]:
    """The closest matches are settled first, so that a name beats a label, an alias and a symbol."""
    offers: dict[int, list[tuple[Input, DataColumn]]] = {}
    face = next((declared for declared in fields if declared.name == "face"), None)
    for declared in fields:
        for column in (column for column in table.columns if column.held_numbers is None):
            rank = min(_ranks(declared, column), default=None)
            if rank is not None and declared is SIDE and face and goes_by(face, column) and _suits(face, column):
                continue  # in a cylinder, inside or outside also changes the load
            if rank is not None and (
                _gives_places(column, is_closed) if declared in PLACES else _suits(declared, column)
            ):
                offers.setdefault(rank, []).append((declared, column))
    found: dict[str, DataColumn] = {}
    disputed: set[str] = set()
    for rank in sorted(offers):
        free = [(d, c) for d, c in offers[rank] if d.name not in {*found, *disputed} and c not in taken]
        for declared, column in free:
            rivals = [other for each, other in free if each is declared]
            if len(rivals) > 1 and declared is not NAME and declared.name not in disputed:
                reason = f"could be read from {listed(rivals)}; choose its column"
                problems.append(Question(declared.name, reason, [read_from(declared.name, each) for each in rivals]))
                disputed.add(declared.name)
            if declared.name not in {*found, *disputed} and sum(other is column for _, other in free) == 1:
                found[declared.name] = column
                taken.append(column)
    return found


def _overlooked_choices(
    fields: list[Input], table: DataTable, found: dict[str, DataColumn], shared: Calculation
) -> dict[str, DataColumn]:
    """A column under a choice's very name with no known word in it must not leave the choice to its default."""
    return {
        declared.name: column
        for declared in fields
        if isinstance(declared, Choice)
        and declared.name not in found
        and shared.entries.get(declared.name, "") in ("", UNANSWERED)
        for column in table.columns
        if header_key(column.header) == header_key(declared.name) and column not in found.values()
    }


def _faces_among_kinds(fields: list[Input], found: dict[str, DataColumn]) -> dict[str, DataColumn]:
    """A column with "Surface (OD)" in it gives the face as well, as a column of its own."""
    names = [name for name in ("face", SIDE.name) if any(declared.name == name for declared in fields)]
    if not names or "flaw" not in found or "face" in found:
        return {}
    kinds = found["flaw"]
    cells = kinds.texts.tolist()
    faces = {cell: face_of_kind(cell) for cell in set(cells)}
    if not any(faces.values()) or names[0] in found:
        return {}
    return {names[0]: replace(kinds, texts=as_texts([faces[cell] for cell in cells]))}


def _ranks(declared: Input, column: DataColumn) -> Iterator[int]:
    symbol = declared.symbol if isinstance(declared, Measured) else ""
    names = [declared.name, declared.label, f"{declared.label} {symbol}", f"{declared.name} {symbol}"]
    names += [*declared.aliases, *LIST_ALIASES.get(declared.name, ())]
    keys = {header_key(column.name), header_key(column.header)} - {""}
    last = 200 if declared is NAME else 0  # any other use of a column comes before naming the rows
    yield from (last + rank for rank, name in enumerate(names) if header_key(name) in keys)
    if column.upper and declared is not NAME:  # under "Residual", a column "Stress" is not the membrane stress
        yield from (rank - 100 for rank, name in enumerate(names) if header_key(name) == header_key(column.names[0]))
    if symbol and isinstance(declared, Measured) and header_key(symbol) == header_key(column.name):
        has_its_unit = bool(column.unit and declared.dimension.find_unit(column.unit))
        # A lone letter with no unit could be anything: "n" is more often a row's number than a safety factor.
        if has_its_unit or (not column.unit and len(symbol) > 1):
            yield 100 if symbol.replace("_", "") == column.name.replace("_", "") else 101


def _suits(declared: Input, column: DataColumn) -> bool:
    """Whether the cells bear the header out: "specimen" may hold the kind of specimen, or only its name."""
    if declared is MATERIAL or isinstance(declared, Choice):
        words = set(column.texts[~column.blank][:_SAMPLE].tolist())
        return any(_is_known(declared, word) for word in words)
    if header_key(column.name) == "t" and declared.name == "thickness":  # or it may be a time or a temperature
        return bool(column.stated_unit(LENGTH))
    return True


def _gives_places(column: DataColumn, is_closed: bool) -> bool:
    def is_headed(headers: tuple[str, ...]) -> bool:
        return header_key(column.name) in map(header_key, headers)

    top = column.take(slice(_SAMPLE))
    if is_headed(AXIAL_HEADERS if is_closed else (*ROUND_HEADERS, *CLOCK_HEADERS)):
        return False
    if is_headed(CLOCK_HEADERS) and top.is_numeric and stated_round_unit(column) != CLOCK:
        return False
    if not column.unit and len(top.texts) > 1 and np.array_equal(top.numbers, np.arange(len(top.texts)) + 1):
        return False  # it only counts the rows
    places = read_places(top, assume="mm")
    return bool((np.isfinite(places.first) & (is_closed | ~places.is_round)).sum() >= max((~top.blank).sum() / 2, 1))


def _has_a_seam(shared: Calculation, table: DataTable) -> bool:
    calculator = find_calculator(shared.calculator)
    declared = next((each for each in calculator.inputs if each.name == "component"), None)
    if declared is None or (wall := wall_of(calculator)) is None:
        return False
    words = {cell for column in table.columns if goes_by(declared, column) for cell in column.texts.tolist()}
    words.add(str(shared.entries.get(declared.name) or declared.default))
    return any(known_word(declared, word) in wall.seams for word in words)


def _is_known(declared: Input, word: str) -> bool:
    if declared is not MATERIAL:
        return known_word(declared, word) is not None
    try:
        find_material(word)
    except ValueError:
        return False
    return True


def _reading(declared: Input, column: DataColumn, state: ListState) -> Reading:
    choice = state.columns.get(declared.name, ColumnChoice())
    dimension = column_dimension(declared)
    if choice.scale and not isinstance(declared, Number):
        raise InputError(declared.name, "is not a single number, so its column cannot be scaled")
    if dimension is None:
        if choice.unit:
            raise InputError(declared.name, "is not a number, so its column has no unit")
        return Reading(declared, column)
    scale = _scale(declared, choice.scale)
    source: Literal["file", "user"] = "user" if choice.unit else "file"
    if declared.name in SIZES_IN_WALL and (is_percent(choice.unit) if choice.unit else is_share(column)):
        return Reading(declared, column, OF_WALL, source, scale)
    if declared in PLACES and (unit := round_unit(choice.unit) if choice.unit else stated_round_unit(column)):
        return Reading(declared, column, unit, source, scale)
    unit = column.unit_of(dimension, declared.name, unit=choice.unit, assume="?")
    if unit != "?":
        return Reading(declared, column, unit, source, scale)
    is_assumed = len(dimension.factors) > 1 and _has_bare_cells(declared, column)
    return Reading(declared, column, dimension.unit(state.bare_units), "assumed" if is_assumed else "file", scale)


def _has_bare_cells(declared: Input, column: DataColumn) -> bool:
    if declared in PLACES:
        top = column.take(slice(_SAMPLE))
        metric, customary = (read_places(top, assume=unit).first for unit in ("mm", "in"))
        return not np.array_equal(metric, customary, equal_nan=True)
    return not isinstance(declared, Number) or bool(np.isfinite(column.numbers).any())


def _scale(declared: Input, typed: str) -> float:
    try:
        scale = parse_number(typed) if typed.strip() else 1.0
    except ValueError as error:
        raise InputError(declared.name, f"the scale of its column: {error}") from None
    if scale == 0 or not math.isfinite(scale):
        raise InputError(declared.name, "the scale of its column must not be zero")
    return scale
