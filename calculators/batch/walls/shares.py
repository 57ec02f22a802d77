"""Sizes in per cent of the wall, as pipeline reports give them."""

import numpy as np

from calculators.sheet.units import PERCENT
from calculators.tables import DataColumn
from calculators.tables.grid import Floats

OF_WALL = "% of wall"
SIZES_IN_WALL = ("flaw_height", "ligament", "top_depth")


def is_percent(unit: str) -> bool:
    return unit == OF_WALL or PERCENT.find_unit(unit) == "%"


def is_share(column: DataColumn) -> bool:
    """Whether its plain numbers are per cent."""
    return is_percent(column.unit)


def of_wall(column: DataColumn, wall: Floats) -> Floats:
    """The plain numbers of a column of shares, as sizes."""
    return column.numbers / 100 * wall


def cells_of_wall(column: DataColumn, wall: Floats) -> Floats:
    """Cells such as "60 %" as sizes, and NaN in the others."""
    sizes = np.full(len(wall), np.nan)
    if column.bad.any():
        rows = np.flatnonzero(column.bad & (np.strings.find(column.texts, "%") > 0))
        cells = column.texts[rows].tolist()
        known = {cell: _share(column, row) for cell, row in dict(zip(cells, rows.tolist(), strict=True)).items()}
        sizes[rows] = [known[cell] for cell in cells] * wall[rows]
    return sizes


def _share(column: DataColumn, row: int) -> float:
    try:
        number, unit = column.quantity(row)
    except ValueError:
        return np.nan
    return number / 100 if is_percent(unit) else np.nan
