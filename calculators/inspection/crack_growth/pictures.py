"""The growing flaw: its size against cycles, and its way across the failure assessment diagram."""

import numpy as np

from calculators.inspection.flaw_plots import diagram_plot
from calculators.mechanics.assessment import assess
from calculators.mechanics.flaw_growth import Growth, Path
from calculators.mechanics.terms import Real
from calculators.sheet import Axis, Column, Given, Guide, Plot, ResultTable, Series, Worksheet
from calculators.sheet.units import CYCLES, LENGTH

_TABLE_ROWS = 8


def draw_growth(given: Given, work: Worksheet, growth: Growth, path: Path) -> None:
    states = path.states(120)
    case, cycles = growth.at(states), states[-1]
    line = assess(case).line
    lr, kr = np.broadcast_arrays(line.lr, line.fracture_ratio_at(line.lr, case.toughness))
    sizes = case.flaw.sizes
    if path.steps:
        work.plots.append(_size_plot(given, work, cycles, sizes))
        rows = np.unique(np.linspace(0, len(cycles) - 1, _TABLE_ROWS).round().astype(int))
        columns = (
            Column("Cycles", CYCLES),
            *(Column(f"Full {word}", LENGTH) for word in sizes),
            Column("Lr"),
            Column("Kr"),
        )
        table = np.transpose([cycles, *sizes.values(), lr, kr])[rows].tolist()
        work.tables.append(ResultTable("Growth", columns, table, "Sizes include any sizing error and factor."))
    marks = [Series("Start", lr[:1], kr[:1], "case")]
    if path.steps:
        marks += [Series("Growing flaw", lr, kr), Series("End", lr[-1:], kr[-1:], "points")]
    work.plots.append(diagram_plot(case.diagram, *marks, note="At the peak of the cycle."))


def _size_plot(given: Given, work: Worksheet, cycles: Real, sizes: dict[str, Real]) -> Plot:
    series = [
        Series(f"Full {word}", cycles, size, "line" if n else "main") for n, (word, size) in enumerate(sizes.items())
    ]
    series.append(Series("End of growth", [cycles[-1]] * len(sizes), [size[-1] for size in sizes.values()], "case"))
    guides = []
    if interval := work.results.get("inspection_interval"):
        guides.append(Guide("Inspect by", "x", float(interval.si)))
    if given.cycles is not None and given.cycles < 3 * cycles[-1]:
        guides.append(
            Guide("Cycles in service", "x", given.cycles.value, "" if given.service_repeats is not None else "cycles")
        )
    axes = Axis("Cycles", CYCLES, low=0), Axis("Size", LENGTH, low=0)
    return Plot("Size against cycles", *axes, tuple(series), guides=tuple(guides))
