"""One calculation, in the order in which a checker reads it."""

import itertools
from typing import Any

from reportlab.platypus import KeepTogether, PageBreak, Spacer, Table

from calculators.sheet import Plot, ResultTable, Sheet
from calculators.sheet.model import ESTIMATE_NOTICE, STATUS_WORDS, VERDICT_WORDS
from calculators.sheet.units import UnitSystem

from ..drawing.equations import step_picture
from ..drawing.picture import LIGHT
from ..drawing.sketches import sketch_picture
from .blocks import RULE, heading, paragraph, symbol, table
from .flowables import PictureFlowable, PlotFlowable

MOST_TABLE_ROWS = 400
PLOT_HEIGHT = 255

_VERDICT_TINTS = {"acceptable": "#e2f4e8", "not-acceptable": "#fbe4e2", "not-assessable": "#fdf1d4", None: "#f1f4f7"}


def sheet_story(sheet: Sheet, width: float, digits: int) -> list[Any]:
    story = [paragraph(sheet.title, 15, "bold", after=6), _conclusion(sheet, width, digits)]
    if sheet.sketch:
        story += [Spacer(0, 8), PictureFlowable(sketch_picture(sheet.sketch, width, 150, 8))]
    inputs = [[used.label, symbol(used.symbol), used.text, used.origin] for used in sheet.inputs]
    story += [*heading("Inputs"), table(("Input", "Symbol", "Value", "From"), inputs, width, (27, 9, 26, 38))]
    if sheet.unused:
        story.append(paragraph(f"Given but not used, as they do not apply: {', '.join(sheet.unused)}."))
    story += _working(sheet, width, digits)
    if sheet.results:
        results = [[result.label, symbol(result.symbol), result.text(digits)] for result in sheet.results.values()]
        story += [*heading("Results"), table(("Result", "Symbol", "Value"), results, width, (53, 9, 38))]
    for result_table in sheet.tables:
        story += table_story(result_table, sheet.units, width, digits)
    if sheet.checks:
        checks = [[STATUS_WORDS[check.status], check.name, check.message] for check in sheet.checks]
        story += [*heading("Checks", room=110), table(("Outcome", "Check", "Detail"), checks, width, (16, 28, 56))]
    for plot in sheet.plots:
        story += [] if plot.own_page else plot_story(plot, sheet.units, width)
    for title, sentences in (("Assumptions", sheet.assumptions), ("References", sheet.references)):
        if sentences:
            story += [*heading(title), *(paragraph(f"{n}.  {text}", after=2) for n, text in enumerate(sentences, 1))]
    story.append(KeepTogether([story.pop(), Spacer(0, 14), signatures(width)]))  # never signatures alone on a page
    for plot in sheet.plots:
        story += [PageBreak(), *plot_story(plot, sheet.units, width)] if plot.own_page else []
    return story


def plot_story(plot: Plot, system: UnitSystem, width: float) -> list[Any]:
    height = 480 if plot.own_page else PLOT_HEIGHT
    note = [paragraph(plot.note, 8, ink="muted")] if plot.note else []
    return [*heading(plot.title, room=height + 35 + 25 * len(note)), PlotFlowable(plot, system, width, height), *note]


def table_story(shown: ResultTable, system: UnitSystem, width: float, digits: int) -> list[Any]:
    rows = [shown.row_text(row, system, digits) for row in shown.rows[:MOST_TABLE_ROWS]]
    cut = f"The first {len(rows)} of {len(shown.rows)} rows are printed. " if len(rows) < len(shown.rows) else ""
    note = [paragraph(cut + shown.note, 8, ink="muted")] if cut or shown.note else []
    return [
        *heading(shown.title, room=80),
        table([column.title(system) for column in shown.columns], rows, width),
        *note,
    ]


def signatures(width: float) -> Any:
    cells = [[paragraph(f"{role}: signature and date", 7, ink="muted") for role in ("Prepared", "Checked")]]
    return Table(
        cells, [width / 2] * 2, [40], style=[("GRID", (0, 0), (-1, -1), 0.5, RULE), ("VALIGN", (0, 0), (-1, -1), "TOP")]
    )


def _conclusion(sheet: Sheet, width: float, digits: int) -> Any:
    lines = [paragraph(VERDICT_WORDS[sheet.verdict], 13, "bold")] if sheet.verdict else []
    lines += [paragraph(ESTIMATE_NOTICE, 9.5, "bold")] if sheet.is_estimate else []
    lines.append(paragraph(sheet.conclusion, 9.5))
    if keys := sheet.key_results:
        cells = [[paragraph(key.label, 7.5, ink="muted"), paragraph(key.text(digits), 11.5, "bold")] for key in keys]
        style = [("LEFTPADDING", (0, 0), (-1, -1), 0), ("VALIGN", (0, 0), (-1, -1), "TOP")]
        lines.append(Table([cells], [(width - 16) / max(3, len(keys))] * len(keys), style=style, hAlign="LEFT"))
    lines += [paragraph(f"{STATUS_WORDS[check.status]}: {check.name}. {check.message}") for check in sheet.warnings]
    frame = [
        ("BOX", (0, 0), (-1, -1), 0.8, LIGHT["muted"]),
        ("BACKGROUND", (0, 0), (-1, -1), _VERDICT_TINTS[sheet.verdict]),
        ("TOPPADDING", (0, 0), (-1, 0), 6),
        ("BOTTOMPADDING", (0, -1), (-1, -1), 6),
    ]
    return Table([[line] for line in lines], [width], style=frame)


def _working(sheet: Sheet, width: float, digits: int) -> list[Any]:
    story = heading("Working", room=110) if sheet.steps else []
    for section, steps in itertools.groupby(sheet.steps, key=lambda step: step.section):
        pictures = [step_picture(step, sheet.units, digits, width, 10) for step in steps]
        story += heading(section, 2, pictures[0].height + 25) if section else []
        story += map(PictureFlowable, pictures)
    return story
