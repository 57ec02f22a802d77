"""All the rows of a list on one diagram."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calculators.batch.fields import MATERIAL, wall_of
from calculators.batch.results import ACCEPTABLE, BAD_ROW, CALCULATED, NOT_ACCEPTABLE, NOT_ASSESSABLE, ListResults
from calculators.sheet import Axis, Plot, Series
from calculators.sheet.many import Chart
from calculators.sheet.units import LENGTH
from calculators.tables.grid import Floats, Indices, rows_in_words

MOST_NAMES = 12
MOST_CURVES = 6
_LOOKS = {
    ACCEPTABLE: ("Acceptable", 2),
    NOT_ACCEPTABLE: ("Not acceptable", 1),
    NOT_ASSESSABLE: ("Not assessable", 3),
    CALCULATED: ("Calculated", 0),
}


def list_plots(results: ListResults, marked: int | None = None) -> list[Plot]:
    """`marked` is a row to pick out."""
    if len(results.errors) == len(results):
        return []
    plots = []
    if (chart := results.listing.chart) and all(results.floats(name) is not None for name in (chart.x, chart.y)):
        plots.append(_on_the_chart(results, chart, marked))
    if wall_of(results.cases.calculator):
        x, y = (results.cases.with_shared(name) for name in ("flaw_length", "flaw_height"))
        axes = Axis("Full length", LENGTH, low=0), Axis("Full height", LENGTH, low=0)
        if np.isfinite(x * y).any():
            plots.append(_scatter(results, Plot("Sizes of the flaws", *axes, ()), x, y, marked))
    for name in [] if plots else results.key_results or list(results.values)[:3]:
        if (values := results.floats(name)) is not None:
            label, dimension = results.columns[name].label, results.columns[name].dimension
            frame = Plot(f"{label}, by row", Axis("Row"), Axis(label, dimension), ())
            plots.append(_scatter(results, frame, results.cases.row_numbers.astype(float), values, marked))
    return plots


def _on_the_chart(results: ListResults, chart: Chart, marked: int | None) -> Plot:
    frames, x, y = list(_frames(results, chart)), results.values[chart.x], results.values[chart.y]
    if len(frames) == 1:
        return _scatter(results, frames[0], x, y, marked)
    curves = [replace(frames[0].series[0], label="Curve of the worst flaw")]
    curves += [replace(frame.series[0], label="", style="faint") for frame in frames[1:MOST_CURVES]]
    drawn = f"only {MOST_CURVES} are drawn" if len(frames) > MOST_CURVES else "the others are drawn faint"
    note = f"The rows have different curves, and {drawn}. Each flaw is judged against its own."
    return _scatter(results, replace(frames[0], series=tuple(curves), guides=(), note=note), x, y, marked)


def _frames(results: ListResults, chart: Chart) -> Iterator[Plot]:
    """The different curves, the worst flaw's first, up to one more than are drawn."""
    cases = results.cases
    rows = results.worst_first[results.outcomes[results.worst_first] != BAD_ROW]
    own = [np.nan_to_num(cases.numbers[name]) for name in chart.inputs if name in cases.numbers]
    own += [cases.words[name] for name in (*chart.inputs, MATERIAL.name) if name in cases.words]
    for _ in range(MOST_CURVES + 1):
        yield chart.frame(cases.calculator.parse(cases.calculation(int(rows[0]))))
        differs = [np.zeros(len(rows), dtype=bool), *(values[rows] != values[rows[0]] for values in own)]
        if not len(rows := rows[np.logical_or.reduce(differs)]):
            return


def _scatter(results: ListResults, frame: Plot, x: Floats, y: Floats, marked: int | None) -> Plot:
    has_point = np.isfinite(x) & np.isfinite(y) & (results.outcomes != BAD_ROW)
    order = results.worst_first
    order = order[has_point[order] & (results.governing[order] == order)]
    named = _apart(order[:MOST_NAMES], x / np.abs(x[order]).max(initial=1e-30), y / np.abs(y[order]).max(initial=1e-30))
    series = list(frame.series)
    for outcome, (label, colour) in _LOOKS.items():
        rows = order[results.outcomes[order] == outcome]
        names = tuple(_point_name(results, row) if row in named else "" for row in rows[:MOST_NAMES].tolist())
        if len(rows) or outcome == ACCEPTABLE:  # each outcome keeps its marker
            series.append(Series(label if len(rows) else "", x[rows], y[rows], "points", names=names, colour=colour))
    if marked is not None and has_point[marked]:
        series.append(Series("Selected", [x[marked]], [y[marked]], "case"))
    missing = results.cases.row_numbers[~has_point]
    note = f" No point can be drawn for {rows_in_words(missing)}." if len(missing) else ""
    return replace(frame, series=tuple(series), note=(frame.note + note).strip())


def _apart(rows: Indices, x: Floats, y: Floats) -> list[int]:
    """The rows whose names would not overlap an earlier one's. `x` and `y` are shares of the diagram."""
    kept: list[int] = []
    for row in rows.tolist():
        if all(abs(x[row] - x[other]) > 0.07 or abs(y[row] - y[other]) > 0.07 for other in kept):
            kept.append(row)
    return kept


def _point_name(results: ListResults, row: int) -> str:
    others = int((results.governing == row).sum()) - 1
    return results.cases.title(row)[:20] + (f" +{others}" if others else "")
