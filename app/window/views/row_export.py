"""Rows for a spreadsheet, such as a plot's points."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from PyQt6.QtWidgets import QWidget

from calculators.sheet import Axis, Plot
from calculators.sheet.model import Cell
from calculators.sheet.units import UnitSystem

from .. import dialogs


def save_rows(parent: QWidget, name: str, headers: Sequence[str], rows: Iterator[Sequence[Cell]]) -> None:
    from calculators.tables import csv_bytes, excel_bytes

    def content(path: Path) -> bytes:
        return (excel_bytes if path.suffix.lower() == ".xlsx" else csv_bytes)(headers, rows)

    dialogs.save_as(parent, "Export for a spreadsheet", name, "CSV (*.csv);;Excel (*.xlsx)", content)


def export_plot_data(parent: QWidget, plot: Plot, system: UnitSystem) -> None:
    save_rows(parent, plot.title, ("Series", plot.x.title(system), plot.y.title(system)), plot_rows(plot, system))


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
