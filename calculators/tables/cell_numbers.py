"""Numbers from the texts of cells, whichever mark they use for decimals and for thousands."""

import math
import re
from collections.abc import Iterable

import numpy as np

from calculators.sheet.numbers import parse_number, quoted, split_number
from calculators.tables.grid import UNSAVED, Flags, Floats, Texts

_CHUNK = 4096
_TWO_WAYS = re.compile(r"[+\-−]?[1-9]\d{0,2}[.,]\d{3}")
_DIGITS_AND_MARKS = re.compile(r"[+\-−]?[\d '’\u00a0\u202f]*([.,])\d*(?:[eE][+-]?\d+)?")
_BOTH_MARKS = re.compile(r"[+\-−]?\d{1,3}(?:([.,])\d{3})+(?!\1)([.,])\d+")
_GROUPED = re.compile(r"[+\-−]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})+")
_FORTRAN_EXPONENT = re.compile(r"(?<=[\d.])[dD](?=[+-]\d+$)")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，＋－", "0123456789.,+-")
_TRAILING_MINUS = re.compile(r"^([\d.,]+)-$")


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some cell proves to be in use. 1,500 and 1.500 prove nothing."""
    marks = set()
    for cell in cells:
        if (match := _DIGITS_AND_MARKS.fullmatch(cell)) and len(cell) > 1 and not _TWO_WAYS.fullmatch(cell):
            marks.add(match[1])
        elif match := _BOTH_MARKS.fullmatch(cell):
            marks.add(match[2])
        elif len(cell) > 8 and (match := _GROUPED.fullmatch(cell)):
            marks.add("," if match[1] == "." else ".")
    return marks


def reads_two_ways(cell: str) -> bool:
    return bool(_TWO_WAYS.fullmatch(cell))


def seem_grouped(cells: list[str]) -> bool:
    """As 1.200 does beside 80: a format that kept the noughts of 1.2 would have written 80.000."""
    has_noughts = any(reads_two_ways(cell) and cell[-4] == "." and cell[-1] == "0" for cell in cells)
    return has_noughts and any(cell.isdigit() and len(cell) > 1 for cell in cells)


def cell_number(cell: str, marks: set[str]) -> float:
    """Raises ValueError with the reason. `marks` are the decimal marks that the cell's neighbours use."""
    if cell == UNSAVED:
        raise ValueError("its formula has no saved value; open the workbook, let it calculate, and save it")
    cell = cell if cell.isascii() else cell.translate(_FULL_WIDTH)
    cell = _TRAILING_MINUS.sub(r"-\1", _FORTRAN_EXPONENT.sub("e", cell.removeprefix("'")))
    if reads_two_ways(cell) and marks:
        if len(marks) > 1 and "," in cell:
            return parse_number(cell)
        if len(marks) > 1:
            raise ValueError(f"{cell} could mean {cell} or {cell.replace('.', '')}, as its column mixes decimal marks")
        cell = cell.replace(",", ".") if cell[-4] in marks else cell[:-4] + cell[-3:]
    return parse_number(cell)


def cell_quantity(cell: str, marks: set[str]) -> tuple[float, str]:
    """The number of a cell such as "2,5 mm", and the text after it."""
    try:
        return cell_number(cell, marks), ""
    except ValueError:
        digits, rest = split_number(cell)
        if not rest:
            raise
        if rest[0] in "+-/:.,":
            raise ValueError(f"{quoted(cell)} is not a number") from None
        return cell_number(digits, marks), rest


def with_own_units(texts: Texts, stored: Floats | None, rows: Flags, unit: str) -> None:
    """Writes a unit after the bare numbers in these rows."""
    for row in np.flatnonzero(rows & (texts != "")):
        cell = str(texts[row])
        if stored is not None and np.isfinite(stored[row]):
            stored[row] = np.nan
            cell += "0" * reads_two_ways(cell)  # a workbook's own point is never for thousands
        if cell[-1].isdigit() or cell[-1] in ".,":
            texts[row] = f"{cell} {unit}"


def column_numbers(texts: Texts, marks: set[str]) -> Floats:
    """NaN where a cell is not a finite number."""
    numbers = np.full(len(texts), np.nan)
    filled = np.flatnonzero(texts != "")
    for start in range(0, len(filled), _CHUNK):
        rows = filled[start : start + _CHUNK]
        cells = texts[rows].tolist()
        try:
            numbers[rows] = _plain_numbers(cells, marks)
        except ValueError:
            known = {cell: _number_or_nan(cell, marks) for cell in set(cells)}
            numbers[rows] = [known[cell] for cell in cells]
    numbers[np.isinf(numbers)] = np.nan
    return numbers


def _plain_numbers(cells: list[str], marks: set[str]) -> list[float]:
    joined = "\0".join(cells)
    if "_" in joined or len(marks) > 1 or (marks == {","} and "." in joined):
        raise ValueError("these need a closer look")
    return list(map(float, joined.replace(",", ".").split("\0") if marks == {","} else cells))


def _number_or_nan(cell: str, marks: set[str]) -> float:
    try:
        return cell_number(cell, marks)
    except ValueError:
        return math.nan
