"""Columns that are not read, but look as if they tell of a worse case than the one that would be calculated."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from calculators.batch.cases import Cases
from calculators.batch.fields import PLACES, TOP_DEPTH, known_word, wall_of
from calculators.batch.matching import goes_by
from calculators.batch.questions.model import Answer, Question, has_words, read_from, read_from_none
from calculators.batch.questions.walls import PLACE_WORDS, WALL_WORDS, heaped_flaws, thinner_wall, unread_positions
from calculators.batch.rules import NO_RULE
from calculators.batch.shared import may_apply
from calculators.batch.state import ColumnChoice, ListState
from calculators.batch.walls.shares import is_share, of_wall
from calculators.sheet import InputError, Number
from calculators.sheet.numbers import quoted
from calculators.sheet.units import LENGTH, STRESS
from calculators.tables import DataColumn, header_key
from calculators.tables.grid import Flags, Floats

_BURIED, _BREAKING = 0, 1  # the faces that a flaw is open to
_SAME = 0.005  # as a share: the rounding of one value written in two units


class Telltale(NamedTuple):
    worse: Literal["high", "low"]
    words: str  # any of them in a header suggests the input
    unless: str = ""


_NOT_OF_A_FLAW = "weld seam joint pipe plate spool cap reinforcement tested inspected examined repair"
_NOT_A_LOAD = "yield proof tensile ultimate flow strength uts smys intensity modulus e pressure maop mop mawp"
_STRESS = Telltale("high", "stress hoop membrane applied", f"{_NOT_A_LOAD} residual secondary thermal bending range")
_TELLTALES = {
    "flaw_height": Telltale(
        "high",
        "height ht extent twe twd tw through throughwall vertical size h a 2a dz δz "
        "höhe hauteur altura altezza hoogte высота",
        f"{_NOT_OF_A_FLAW} length",
    ),
    "flaw_length": Telltale("high", "length len l 2c länge longueur longitud lunghezza lengte длина", _NOT_OF_A_FLAW),
    "ligament": Telltale("low", "ligament cover"),
    "thickness": Telltale(
        "low", f"wall wt t rwt tmin tmm {WALL_WORDS}", "through extent depth height coating clad cladding loss"
    ),
    "stress": _STRESS,
    "membrane_stress": _STRESS,
    "bending_stress": Telltale("high", "bending", "range moment"),
    "secondary_stress": Telltale("high", "residual secondary thermal", "wall thickness"),
    "membrane_range": Telltale("high", "range cyclic", "bending"),
    "pressure": Telltale("high", "pressure maop mop mawp", "burst failure safe"),
    "axial_force": Telltale("high", "force tension"),
    "bending_moment": Telltale("high", "moment"),
    "misalignment_factor": Telltale("high", "scf"),
    "yield_strength": Telltale("low", "yield smys"),
    "toughness": Telltale("low", "toughness kic kmat kjc k1c"),
}
_TOUGHNESS_WORDS = {
    "toughness": "kic kmat kjc k1c",
    "critical_j": "jic jc j1c jmat",
    "critical_ctod": "ctod",
    "charpy_energy": "charpy cvn",
}
# Words of what is allowed, and of the instrument.
_NO_MEASUREMENT = (
    "allowable allowed acceptable acceptance permissible limit limiting critical tolerable required assessed error "
    "tolerance uncertainty accuracy probe beam path echo amplitude signal screen scan focal crystal wave calibration"
)


def column_questions(cases: Cases, state: ListState) -> Iterator[Question]:
    """Of flaws in a wall. An input whose column the user has chosen is not asked about."""
    spare = [column for column in _own_spare_columns(cases) if _could_be_measured(column)]
    is_open = {name: choice.header is None for name, choice in state.columns.items()}
    for declared in may_apply(cases.calculator, cases.plan, cases.shared):
        if not is_open.get(declared.name, True):
            continue
        if declared.name == "flaw":
            yield from _other_kinds(cases, spare)
        elif declared.name == "width":
            yield from _width_of_a_flaw(cases)
        elif isinstance(declared, Number) and declared.name in _TELLTALES:
            yield from _rivals(cases, declared, spare)
    yield from _other_toughness(cases, spare, is_open)
    if is_open.get("thickness", True):
        yield from thinner_wall(cases, spare)
    if state.rule != NO_RULE:
        yield from heaped_flaws(cases, _is_kind(cases, _BREAKING))
        if all(field.name not in cases.plan.readings and is_open.get(field.name, True) for field in PLACES):
            yield from unread_positions(cases, _own_spare_columns(cases))


def _could_be_measured(column: DataColumn) -> bool:
    return not has_words(column, _NO_MEASUREMENT) or has_words(column, "incl including plus")


def _other_toughness(cases: Cases, spare: list[DataColumn], is_open: dict[str, bool]) -> Iterator[Question]:
    """A row's own toughness is lost where the list takes another measure of it from the value for all rows."""
    readings = cases.plan.readings
    applying = {declared.name for declared in may_apply(cases.calculator, cases.plan, cases.shared)}
    if applying & readings.keys() & _TOUGHNESS_WORDS.keys():
        return
    for name, words in _TOUGHNESS_WORDS.items():
        if cases.has(name) and name not in applying and is_open.get(name, True):
            found = [readings[name].column] if name in readings else [c for c in spare if has_words(c, words)]
            for column in [each for each in found if each.is_numeric][:1]:
                reason = f"{quoted(column.title)} is not used, as the toughness comes from another measure"
                yield Question(name, f"{reason}. Change that choice, or leave it out?", [read_from_none(name, column)])


def _own_spare_columns(cases: Cases) -> list[DataColumn]:
    """Not the results in a table that this program exported."""
    headers = {column.header: column.position for column in cases.plan.table.columns}
    end = headers.get("verdict", np.inf) if "row" in headers else np.inf
    return [column for column in cases.plan.unused if column.position < end]


def _rivals(cases: Cases, declared: Number, spare: list[DataColumn]) -> Iterator[Question]:
    name, reading = declared.name, cases.plan.readings.get(declared.name)
    found = [column for column in spare if _is_rival(cases, declared, column)]
    instead = quoted(reading.column.title) if reading else "the value for all rows"
    keep = read_from(name, reading.column) if reading else read_from_none(name, found[0]) if found else None
    if found and keep:
        is_given = reading or cases.shared.entries.get(name)
        reason = f"{quoted(found[0].title)} is not read, and differs from {instead}. Which is it?"
        if not is_given:
            reason = f"{quoted(found[0].title)} is not read. Does it give this?"
        yield Question(name, reason, [*(read_from(name, column) for column in found[:3]), keep])
    elif keep and name == "flaw_height" and _repeats_the_ligament(cases):
        answer = Answer("It is the depth to the flaw", {name: ColumnChoice("")})
        yield Question(name, f"{instead} equals the ligament. Is it really the flaw's height?", [answer, keep])


def _is_rival(cases: Cases, declared: Number, column: DataColumn) -> bool:
    name, telltale = declared.name, _TELLTALES[declared.name]
    if has_words(column, telltale.unless):
        return False
    is_named = has_words(column, telltale.words) or goes_by(declared, column)
    is_named |= telltale is _STRESS and column.stated_unit(STRESS) is not None
    is_a_depth = has_words(column, "depth tiefe profondeur profundidad tip bottom") and not has_words(
        column, telltale.words
    )
    # Of a buried flaw, "Depth" may be how deep it lies: then any other size could be its height.
    is_unsure = name == "flaw_height" and _is_read_from_a_depth(cases) and _is_kind(cases, _BURIED).any()
    is_a_size = (
        is_unsure and bool(column.stated_unit(LENGTH)) and not has_words(column, f"{PLACE_WORDS} width offset wall")
    )
    if not (is_named or is_a_size or (is_a_depth and name in ("flaw_height", "ligament"))):
        return False
    if (values := _values(cases, declared, column)) is None:
        return False
    used, wall = cases.with_shared(name), cases.with_shared("thickness")
    if name == "ligament":
        values = np.fmin(values, wall - values) if is_a_depth else values
        is_derived = TOP_DEPTH.name in cases.plan.readings
        used = np.where(_is_kind(cases, _BURIED) & (not is_derived), np.nan_to_num(used, nan=np.inf), np.nan)
    elif is_a_depth and not _is_read_from_a_depth(cases):  # a flaw in the far face lies deep, however low it is
        used = np.where(_is_kind(cases, _BREAKING) & (values + used < 0.9 * wall), used, np.nan)
    elif declared.optional:
        used = np.nan_to_num(used, nan=0 if telltale.worse == "high" else np.inf)
    is_higher, is_lower = values * (1 - _SAME) > used, values * (1 + _SAME) < used
    return bool((is_higher | is_lower if is_unsure else is_higher if telltale.worse == "high" else is_lower).any())


def _values(cases: Cases, declared: Number, column: DataColumn) -> Floats | None:
    """Nothing if the column is of another quantity."""
    reading, dimension = cases.plan.readings.get(declared.name), declared.dimension
    if declared.name == "flaw_height" and is_share(column):
        return of_wall(column, cases.with_shared("thickness"))
    usual = reading.unit if reading and reading.unit in dimension.factors else dimension.unit(cases.bare_units)
    try:
        return column.in_si(dimension, declared.name, assume=usual)
    except InputError:
        return None


def _is_kind(cases: Cases, open_faces: int) -> Flags:
    wall = wall_of(cases.calculator)
    assert wall is not None
    return np.asarray(cases.choices("flaw") == wall.kinds[open_faces])


def _is_read_from_a_depth(cases: Cases) -> bool:
    reading = cases.plan.readings.get("flaw_height")
    return reading is not None and has_words(reading.column, "depth")


def _repeats_the_ligament(cases: Cases) -> bool:
    if not _is_read_from_a_depth(cases) or not (is_buried := _is_kind(cases, _BURIED)).any():
        return False
    return bool(np.allclose(cases.with_shared("flaw_height")[is_buried], cases.with_shared("ligament")[is_buried]))


def _other_kinds(cases: Cases, spare: list[DataColumn]) -> Iterator[Question]:
    if "flaw" in cases.plan.readings or TOP_DEPTH.name in cases.plan.readings:
        return
    declared = cases.calculator.input("flaw")
    for column in spare:
        kinds = [known_word(declared, cell) for cell in set(column.texts[:2000].tolist()) if cell]
        others = set(filter(None, kinds)) - {cases.choices("flaw")[0]}
        if others and kinds.count(None) <= len(kinds) / 2:
            reason = f"{quoted(column.title)} is not read, and says {quoted(min(others))}. Does it give the kind?"
            yield Question("flaw", reason, [read_from("flaw", column), read_from_none("flaw", column)])
            return


def _width_of_a_flaw(cases: Cases) -> Iterator[Question]:
    reading = cases.plan.readings.get("width")
    if reading is None or header_key(reading.column.name) not in ("width", "w"):
        return
    widths = cases.numbers["width"]
    is_narrow = widths <= np.fmax(cases.with_shared("flaw_length"), cases.shared_value("width") / 4)
    if is_narrow.sum() > np.isfinite(widths).sum() / 2:
        reason = f"{quoted(reading.column.title)} is narrow for a plate. Is it the plate's width, or the flaw's own?"
        yield Question("width", reason, [read_from_none("width", reading.column), read_from("width", reading.column)])
