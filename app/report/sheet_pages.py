"""One calculation, in the order in which a checker reads it."""

import itertools
from collections import Counter
from collections.abc import Sequence
from typing import Any

from reportlab.platypus import KeepTogether, Spacer

from calculators.sheet import Plot, Result, ResultTable, Sheet, Step
from calculators.sheet.notation import as_text
from calculators.sheet.units import UnitSystem
from calculators.sheet.working import printed_line, symbols_used

from ..drawing.equations import dense_step_picture
from ..drawing.picture import Picture, Stroke
from .basis import basis_section
from .blocks import heading, paragraph, side_by_side, table, tables, title_line
from .flowables import Columns, PictureFlowable
from .layout import Brief, Layout
from .signed_page import Figures, Section, SignedPage, checks_table, section_story, signed_page, titled_plot
from .value_rows import inputs_rows, inputs_run_together, results_rows, results_run_together, values_rows

MOST_TABLE_ROWS = 400
PLOT_HEIGHT = 185

_EQUATION_SIZE = 9.5
_CHART_HEIGHT = 270  # of a chart that is read on its own
_CHART_SHARE = 0.58  # of the width, beside the table of its points
_TALLEST_BESIDE = 500  # beside a chart, a table cannot run on to the next page


def first_page(sheet: Sheet, title: str, brief: Brief, layout: Layout, digits: int) -> SignedPage:
    inputs = Section("Inputs", inputs_rows(sheet.inputs, layout.width), inputs_run_together(sheet.inputs))
    passed = [check for check in sheet.checks if check.status == "pass"]
    results = _own_results(sheet)
    extras = [
        Section("Results", results_rows(results, layout.width, digits), results_run_together(results, digits)),
        Section("Checks passed", checks_table(passed, layout.width)),
    ]
    if layout.states_basis:
        extras.append(basis_section(sheet.assumptions, sheet.references, layout.width))
    figures = Figures(sheet.sketch, sheet.plots[0] if sheet.plots else None, sheet.units)
    return signed_page(layout, title, brief, figures, [inputs], extras)


def later_pages(sheet: Sheet, first: SignedPage, layout: Layout, digits: int) -> list[Any]:
    width = layout.width
    worked = [step for step in sheet.steps if layout.comparisons or not step.is_comparison]
    story = _working(worked, sheet.units, width, digits)
    if len(worked) < len(sheet.steps):
        story += _comparisons(sheet, worked, width, digits)
    charts = [plot for plot in sheet.plots if plot.own_page]
    points = {chart.title: shown for chart in charts for shown in sheet.tables if shown.of_chart == chart.title}
    for shown in sheet.tables:
        story += [] if shown.of_chart in points else table_story(shown, sheet.units, width, digits)
    story += _plots_in_pairs([plot for plot in sheet.plots[1:] if not plot.own_page], sheet.units, width)
    for section in first.left_over:
        story += section_story(section)
    for chart in charts:
        story += _chart_story(chart, points.get(chart.title), sheet.units, width, digits)
    return story


def plot_story(plot: Plot, system: UnitSystem, width: float) -> list[Any]:
    return [KeepTogether(titled_plot(plot, system, width, _CHART_HEIGHT if plot.own_page else PLOT_HEIGHT))]


def _chart_story(chart: Plot, points: ResultTable | None, system: UnitSystem, width: float, digits: int) -> list[Any]:
    if points is None:
        return plot_story(chart, system, width)
    left = _CHART_SHARE * width
    rows = [points.row_text(row, system, digits) for row in points.rows]
    values = table([column.title(system) for column in points.columns], rows, width - left)
    if values.wrap(width - left, _TALLEST_BESIDE)[1] > _TALLEST_BESIDE:
        return [*plot_story(chart, system, width), *table_story(points, system, width, digits)]
    title, plot, *note = titled_plot(chart, system, left - 8, _CHART_HEIGHT)
    both = side_by_side([title, plot], [title_line(points.title, 2), values], left, width)
    return [KeepTogether([Spacer(0, 7), both, *note])]


def table_story(shown: ResultTable, system: UnitSystem, width: float, digits: int) -> list[Any]:
    rows = [shown.row_text(row, system, digits) for row in shown.rows[:MOST_TABLE_ROWS]]
    cut = f"The first {len(rows)} of {len(shown.rows)} rows are printed. " if len(rows) < len(shown.rows) else ""
    first, *others = tables([column.title(system) for column in shown.columns], rows, width)
    note = [paragraph(cut + shown.note, ink="muted")] if cut or shown.note else []
    needed = first.wrap(width, 1e9)[1]
    is_whole = needed < 100 or not first.repeatRows  # it is short, or cannot be split
    return [*heading(shown.title, room=25 + (needed if is_whole else 50)), first, *others, *note]


def _plots_in_pairs(plots: Sequence[Plot], system: UnitSystem, width: float) -> list[Any]:
    half, story = (width - Columns.GAP) / 2, []
    for left, right in zip(plots[::2], plots[1::2], strict=False):
        pair = (titled_plot(plot, system, half, PLOT_HEIGHT) for plot in (left, right))
        story += [Spacer(0, 7), side_by_side(next(pair), next(pair), width - half, width)]
    return story + (plot_story(plots[-1], system, width) if len(plots) % 2 else [])


def _working(steps: Sequence[Step], system: UnitSystem, width: float, digits: int) -> list[Any]:
    story = heading("Working") if steps else []
    for section, group in itertools.groupby(steps, key=lambda step: step.section):
        pictures = [dense_step_picture(step, system, digits, width, _EQUATION_SIZE) for step in group]
        story += heading(section, 2, pictures[0].height + 18) if section else []
        rule = Stroke([(0, 0), (width, 0)], 0.4, "body")
        story += [PictureFlowable(Picture(width, picture.height, [rule, *picture.marks])) for picture in pictures]
    return story


def _own_results(sheet: Sheet) -> list[Result]:
    """Without those of the methods that are only compared, which must not be read as the answer."""
    compared = {(step.label, step.value) for step in sheet.steps if step.is_comparison}
    return [result for result in sheet.results.values() if (result.label, result.si) not in compared]


def _comparisons(sheet: Sheet, worked: Sequence[Step], width: float, digits: int) -> list[Any]:
    """Of each method that is not worked: its last line, its results, and what the printed working takes from it."""
    wanted = {(result.symbol, result.si) for result in sheet.results.values()}
    wanted |= {pair for step in worked for pair in symbols_used(step)}
    shown = []
    for _, group in itertools.groupby((step for step in sheet.steps if step.is_comparison), lambda step: step.section):
        *earlier, last = group
        shown += [*(step for step in earlier if (step.symbol, step.value) in wanted), last]
    labels = Counter(step.label for step in shown)
    values = [
        (
            step.label if step.label and labels[step.label] == 1 else f"{step.section}: {step.label}",
            step.symbol,
            step.dimension.show(step.value, sheet.units, digits)
            if step.dimension
            else as_text(printed_line(step, sheet.units, digits).result),
        )
        for step in shown
    ]
    note = paragraph("Their working is printed on request.", ink="muted")
    return section_story(Section("Values that do not set the answer", [*values_rows(values, width), note]))
