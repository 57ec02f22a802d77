"""Places along a wall or round a seam: 120, 75-125, 1.2 m, 90°, 3:30."""

import math
import re
from typing import NamedTuple

import numpy as np

from calculators.sheet import InputError
from calculators.sheet.units import ANGLE, LENGTH
from calculators.tables import DataColumn
from calculators.tables.cell_numbers import cell_quantity, decimal_marks
from calculators.tables.grid import Flags, Floats

CLOCK = "o'clock"
TURNS = {"°": 1 / 360, "rad": 1 / math.tau, CLOCK: 1 / 12}  # the units round a seam, as shares of it
_CLOCK_UNIT = re.compile(r"(?:o['’ ]?)?clock|h|hrs?|hours?|h{1,2}[:.]m(?:m|in)?|uhr", re.IGNORECASE)
_TIME = re.compile(r"(\d{1,2})\s*[:h]\s*([0-5]\d)(?::([0-5]\d))?\s*(?:[ap]m|h|o['’ ]?clock)?", re.IGNORECASE)
_SPAN = re.compile(r"(.*?\d[^\d]*?)\s*(?:-|–|—|\.{2,}|…|~|\bto\b|\bbis\b)\s*(-?[.,]?\d.*)", re.IGNORECASE)
_WELDING_POSITION = re.compile(r"[1-6]\s?[GF]R?|H-?L0?45", re.IGNORECASE)


class Places(NamedTuple):
    """NaN where a cell is blank or unreadable."""

    first: Floats
    last: Floats  # NaN unless the cell gives both ends
    is_round: Flags  # in turns, and not in metres
    is_unreadable: Flags  # though it has a figure in it

    def could_be_neighbours(self, lengths: Floats) -> bool:
        if self.is_unreadable.sum() + self.is_round.sum() > max(np.isfinite(self.first).sum() / 2, 1):
            return True
        order = np.argsort(self.first)
        return bool((np.diff(self.first[order]) < 2 * (lengths[order][1:] + lengths[order][:-1])).any())


def round_unit(written: str) -> str | None:
    return CLOCK if _CLOCK_UNIT.fullmatch(written.strip()) else ANGLE.find_unit(written)


def stated_round_unit(column: DataColumn) -> str | None:
    return round_unit(column.unit) or (CLOCK if "clock" in column.header.casefold() else None)


def read_places(column: DataColumn, unit: str = "", assume: str = "") -> Places:
    """`unit` is the user's choice, and `assume` serves if the file states none."""
    try:
        usual = round_unit(unit) or (not unit and stated_round_unit(column)) or ""
        first = column.numbers * TURNS[usual] if usual else column.in_si(LENGTH, "", unit=unit, assume=assume)
        is_round = np.isfinite(first) & bool(usual)
        usual = usual or column.unit_of(LENGTH, "", unit=unit, assume=assume)
    except InputError:  # of another quantity
        first, is_round = np.full(len(column.texts), np.nan), np.zeros(len(column.texts), dtype=bool)
        return Places(first, first, is_round, np.isfinite(column.numbers) & (column.unit.casefold() == "km"))
    last, is_unreadable = np.full(len(first), np.nan), np.zeros(len(first), dtype=bool)
    rows = np.flatnonzero(np.isnan(first) & ~column.blank)
    if cells := column.texts[rows].tolist():
        marks = decimal_marks(part for cell in cells[:500] for part in re.findall(r"[\d.,]*\d", cell))
        known = {cell: _ends(cell, usual, marks or set(column.table_marks)) for cell in set(cells)}
        first[rows], last[rows], is_round[rows], is_unreadable[rows] = zip(*map(known.__getitem__, cells), strict=True)
    return Places(first, last, is_round, is_unreadable)


def _ends(cell: str, usual: str, marks: set[str]) -> tuple[float, float, bool, bool]:
    try:
        if span := _SPAN.fullmatch(cell):
            last, unit = _place(span[2], usual, marks)
            first, first_unit = _place(span[1], unit, marks)
            if (first_unit in TURNS) != (unit in TURNS):
                raise ValueError
            return first, last, unit in TURNS, False
        first, unit = _place(cell, usual, marks)
    except ValueError:
        return np.nan, np.nan, False, bool(re.search(r"\d", cell)) and not _WELDING_POSITION.fullmatch(cell)
    return first, np.nan, unit in TURNS, False


def _place(text: str, usual: str, marks: set[str]) -> tuple[float, str]:
    if time := _TIME.fullmatch(text.strip()):
        return (int(time[1]) % 12 + int(time[2]) / 60 + int(time[3] or 0) / 3600) * TURNS[CLOCK], CLOCK
    number, written = cell_quantity(text.strip(), marks)
    unit = (LENGTH.find_unit(written) or round_unit(written)) if written else usual
    if not unit:
        raise ValueError
    return number * (TURNS.get(unit) or LENGTH.factors[unit]), unit
