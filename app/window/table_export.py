"""A sheet's tables and a plot's points, for a spreadsheet."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from PyQt6.QtWidgets import QWidget

from calculators.sheet import Axis, Plot, Sheet
from calculators.sheet.model import Cell
from calculators.sheet.units import UnitSystem

from . import dialogs

if TYPE_CHECKING:
    from .tabs import Tabs


def save_rows(parent: QWidget, name: str, headers: Sequence[str], rows: Iterator[Sequence[Cell]]) -> None:
    from calculators.tables import csv_bytes, excel_bytes

    def content(path: Path) -> bytes:
        return (excel_bytes if path.suffix.lower() == ".xlsx" else csv_bytes)(headers, rows)

    dialogs.save_as(parent, "Export for a spreadsheet", name, "CSV (*.csv);;Excel (*.xlsx)", content)


def export_tables(tabs: "Tabs") -> None:
    from .dialogs.studies import calculated_page

    if found := calculated_page(tabs):
        save_rows(tabs, found[1].title, ("Result", "Value", "Unit"), sheet_rows(found[1]))


def export_plot_data(parent: QWidget, plot: Plot, system: UnitSystem) -> None:
    save_rows(parent, plot.title, ("Series", plot.x.title(system), plot.y.title(system)), plot_rows(plot, system))


def sheet_rows(sheet: Sheet) -> Iterator[Sequence[Cell]]:
    """The results and the warnings, then each table under its title."""
    yield from ((result.label, result.value, result.unit) for result in sheet.results.values())
    yield from ((check.name, check.status, check.message) for check in sheet.warnings)
    for table in sheet.tables:
        yield from ((), (table.title,), [column.title(sheet.units) for column in table.columns])
        for row in table.rows:
            yield [
                float(column.dimension.from_si(cell, sheet.units)) if isinstance(cell, float) else cell
                for cell, column in zip(row, table.columns, strict=True)
            ]


def plot_rows(plot: Plot, system: UnitSystem) -> Iterator[Sequence[Cell]]:
    def cells(axis: Axis, values: Sequence[float]) -> list[Cell]:
        if axis.categories:
            return [
                axis.categories[round(place)] if 0 <= round(place) < len(axis.categories) else place for place in values
            ]
        return list(axis.dimension.from_si(np.asarray(values, dtype=float), system).tolist())

    for number, series in enumerate(plot.series, 1):
        name = series.label or f"Series {number}"
        edges = {name: series.y} | ({} if series.upper is None else {f"{name}, upper edge": series.upper})
        for label, y in edges.items():
            yield from ((label, *point) for point in zip(cells(plot.x, series.x), cells(plot.y, y), strict=True))
    if field := plot.contour:
        yield from ((), (field.scale.title(system), plot.x.title(system), plot.y.title(system)))
        yield from zip(cells(field.scale, field.values), cells(plot.x, field.x), cells(plot.y, field.y), strict=True)
