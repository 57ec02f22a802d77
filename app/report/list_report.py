"""The report on a list: its verdict, its rows worst first, its diagrams, and the sheets of the worst rows."""

import hashlib
import json
from dataclasses import replace
from typing import Any

import numpy as np
from reportlab.platypus import Spacer, Table

from calculators.batch.diagrams import list_plots
from calculators.batch.fields import field_label
from calculators.batch.results import BAD_ROW, ListResults
from calculators.batch.rules import CONFIRM
from calculators.batch.shared import shared_calculator
from calculators.batch.shown import fitting_a_page, shown_columns
from calculators.batch.wall_drawings import change_sketch, wall_plots
from calculators.sheet.calculator import origin_of
from calculators.sheet.doubts import headline_of
from calculators.sheet.inputs import Measured
from calculators.sheet.model import VERDICT_WORDS
from calculators.sheet.numbers import format_number

from ..drawing.fonts import text_width
from ..drawing.picture import LIGHT
from ..drawing.sketches import sketch_picture
from ..project.model import Tab
from ..project.printed import Printed, cells_digest
from .blocks import heading, paragraph, symbol, table
from .document_parts import Part, sheet_part
from .flowables import PictureFlowable
from .layout import Layout
from .options import PrintOptions
from .sheet_pages import plot_story
from .signed_page import TINTS, notes_section, section_story, signatures

MOST_PRINTED_ROWS = 500
MOST_SKETCHES = 8
_ROWS_BEFORE_THE_BASIS = 40  # more would bury it
_ROW_SIZE = 8


def list_parts(results: ListResults, options: PrintOptions, title: str = "", sheets: int | None = None) -> list[Part]:
    """The report, and then the whole sheets of the worst flaws."""
    cases, title = results.cases, title or results.state.table.name
    rows = results.worked_in_full(sheets)
    worked = [results.sheet(row) for row in rows]
    printed = printed_list(results, options.digits)

    def story(layout: Layout) -> list[Any]:
        story = _story(results, title, rows, layout.width, options.digits)
        return [*story[:2], *section_story(notes_section(layout)), *story[2:]]

    footer = f"{cases.calculator.name}, list  ·  input fingerprint {printed.fingerprint}"
    own = [sheet_part(sheet, options, cases.title(row)) for row, sheet in zip(rows, worked, strict=True)]
    return [
        Part(title, footer, story, Tab(title, results.state, printed=printed)),
        *(replace(p, tab=None) for p in own),
    ]


def printed_list(results: ListResults, digits: int) -> Printed:
    """What the report says, for a later recalculation to be held against."""
    state = results.state
    entries = {name: getattr(entry, "digest", entry) for name, entry in state.calculation.entries.items() if entry}
    identity = json.dumps([state.calculation.calculator, entries, state.table.digest, state.to_data()], sort_keys=True)
    fingerprint = hashlib.sha256(identity.encode()).hexdigest()[:12]
    tables = {"Rows": cells_digest(_rows(results, digits)[1])}
    return Printed(results.units, fingerprint, results.verdict, results.summary, tables=tables)


def _story(results: ListResults, title: str, worked: list[int], width: float, digits: int) -> list[Any]:
    story = [paragraph(f"{results.cases.calculator.title}: {title}", 15, "bold", after=6), _conclusion(results, width)]
    plots = list_plots(results)
    story += plot_story(plots[0], results.units, width) if plots else []
    rows = _verdict_table(results, width, digits)
    basis = _shared_inputs(results, width) + _columns(results, width) + _interaction(results, width)
    story += rows + basis if len(results) <= _ROWS_BEFORE_THE_BASIS else basis + rows
    for plot in wall_plots(results):
        story += plot_story(plot, results.units, width)
    if worked:
        names = _cut(", ".join(map(results.cases.title, worked)))
        text = f"Whole sheets, with the working, assumptions and references, follow for: {names}."
        if len(worked) < sum(1 for _ in results.calculated()):
            text += " The other rows were calculated in the same way."
        story += [*heading("Sheets"), paragraph(text)]
    return [*story, Spacer(0, 14), signatures(width)]


def _conclusion(results: ListResults, width: float) -> Any:
    lines = [paragraph(VERDICT_WORDS[results.verdict], 13, "bold")] if results.verdict else []
    lines += [paragraph(results.summary, 9.5), *(paragraph(note, 8) for note in results.notes)]
    frame = [
        ("BOX", (0, 0), (-1, -1), 0.8, LIGHT["muted"]),
        ("BACKGROUND", (0, 0), (-1, -1), TINTS[headline_of(results.verdict, ()).tone]),
        ("TOPPADDING", (0, 0), (-1, 0), 6),
        ("BOTTOMPADDING", (0, -1), (-1, -1), 6),
    ]
    return Table([[line] for line in lines], [width], style=frame)


def _rows(results: ListResults, digits: int) -> tuple[list[str], list[list[str]]]:
    columns = fitting_a_page(shown_columns(results, digits))
    rows = results.first_rows(MOST_PRINTED_ROWS).tolist()
    return [column.title for column in columns], [[_cut(column.text(row)) for column in columns] for row in rows]


def _cut(text: str) -> str:
    return text if len(text) <= 300 else f"{text[:297]}..."


def _verdict_table(results: ListResults, width: float, digits: int) -> list[Any]:
    header, rows = _rows(results, digits)
    story = [
        *heading("Rows, worst first" if results.verdict else "Rows", room=90),
        table(header, rows, width, _widths(header, rows, width)),
    ]
    notes = ["Sizes are as assessed, after any combining."] if results.cases.changes else []
    if len(rows) < len(results):
        left = np.delete(results.outcomes, results.first_rows(MOST_PRINTED_ROWS))
        bad = f", {int((left == BAD_ROW).sum()):,} of them with bad input" if (left == BAD_ROW).any() else ""
        notes.append(
            f"Only {len(rows)} of {len(results):,} rows are printed. The other {len(left):,}{bad} are counted "
            "above, and are in the CSV and Excel exports."
        )
    return story + [paragraph(note, 8, ink="muted") for note in notes]


def _widths(header: list[str], rows: list[list[str]], width: float) -> list[float]:
    """No number or word is broken. The remarks, which come last, get what is left."""
    widths = []
    for title, *cells in list(zip(header, *rows, strict=True))[:-1]:
        words = [text_width(word, "bold") for word in title.split()]
        words += [text_width(word, "sans") for cell in set(cells) for word in (cell.replace("✓ ", "✓_").split())]
        widths.append(6 + _ROW_SIZE * min(max(words), 12))
    return [*widths, max(width - sum(widths), 50)]


def _shared_inputs(results: ListResults, width: float) -> list[Any]:
    cases, rows = results.cases, []
    for declared in shared_calculator(cases.calculator, cases.plan, cases.shared).applicable(cases.shared):
        if entry := cases.shared.entries.get(declared.name) or declared.default:
            value = declared.show(declared.parse(entry, results.units), results.units)
            mark = symbol(declared.symbol if isinstance(declared, Measured) else "")
            rows.append([declared.label, mark, value, origin_of(declared, cases.shared)])
    header = ("Input", "Symbol", "Value", "From")
    return (
        [*heading("Inputs that the rows share", room=140), table(header, rows, width, (27, 9, 26, 38))] if rows else []
    )


def _columns(results: ListResults, width: float) -> list[Any]:
    plan, file = results.cases.plan, results.state.table
    rows = [
        [
            _cut(reading.column.title),
            field_label(reading.declared),
            reading.unit + " (assumed)" * reading.is_unit_assumed,
            format_number(reading.scale, 7) if reading.scale != 1 else "",
        ]
        for reading in plan.readings.values()
    ]
    unused = f" Not used: {_cut(', '.join(column.title for column in plan.unused))}." if plan.unused else ""
    return [
        *heading("How the table was read", room=90),
        paragraph(f"{file.name} (SHA-256 {file.digest[:12]}).{unused}", after=3),
        table(("Column", "Read as", "Unit", "Times"), rows, width, (40, 32, 18, 10)),
    ]


def _interaction(results: ListResults, width: float) -> list[Any]:
    if (placing := results.placing) is None:
        return []
    distances = [[distance.in_words, distance.basis] for distance in placing.rule.distances]
    method = (
        "Two flaws are one if both their clear gaps, along the wall and through it, are within these distances; a is "
        "the depth of a surface flaw or the half height of an embedded one. They are replaced by the rectangle that "
        "encloses them, again until nothing changes. All flaws of a weld are taken to lie in one plane."
    )
    lengthens = " A flaw that is opened to a face is also made longer by its new depth." * placing.rule.lengthens
    story = [*heading(f"Flaw interaction, {placing.rule.title}", room=200), paragraph(method + lengthens, after=3)]
    story += [table(("Distance", "Basis"), distances, width, (72, 28)), paragraph(CONFIRM, face="bold")]
    changed = [row for row in results.calculated() if row in results.cases.changes]
    for sketch in filter(None, (change_sketch(results, row) for row in changed[:MOST_SKETCHES])):
        story += [Spacer(0, 8), PictureFlowable(sketch_picture(sketch, width, 115, 8))]
    if len(changed) > MOST_SKETCHES:
        story.append(paragraph(f"The worst {MOST_SKETCHES} of {len(changed):,} changed flaws are drawn.", ink="muted"))
    return story
