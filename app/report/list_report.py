"""The report on a list: its verdict, its rows worst first, its diagrams, and the sheets of the worst rows."""

import hashlib
import json
from dataclasses import replace
from typing import Any

import numpy as np
from reportlab.platypus import Spacer

from calculators.batch.diagrams import list_plots
from calculators.batch.export import carried
from calculators.batch.results import ACCEPTABLE, BAD_ROW, OUTCOME_WORDS, ListResults
from calculators.batch.rules import CONFIRM
from calculators.batch.shared import shared_inputs
from calculators.batch.shown import ShownColumn, fitting_a_page, shown_columns
from calculators.batch.wall_drawings import change_sketch, wall_plots
from calculators.sheet.numbers import format_number

from ..drawing.sketches import sketch_picture
from ..project.model import Tab
from ..project.printed import WORDING, Printed, cells_digest
from .blocks import heading, paragraph, table, tables
from .document_parts import Part, sheet_part
from .flowables import PictureFlowable
from .layout import Brief, Layout
from .options import PrintOptions
from .sheet_pages import plot_story
from .signed_page import Figures, Section, SignedPage, section_story, signed_page
from .subject import loads_of, material_of, part_of, titled
from .value_rows import inputs_rows, inputs_run_together

MOST_PRINTED_ROWS = 500
MOST_SKETCHES = 8
_ROWS = "Rows, worst first"
_ROWS_ON_PAGE_1 = (12, 8, 5)  # the most that leave room for the diagram
_ROWS_BEFORE_THE_BASIS = 40  # more would bury it


def list_parts(results: ListResults, options: PrintOptions, title: str = "", sheets: int | None = None) -> list[Part]:
    """The report, and then the whole sheets of the worst flaws."""
    cases, title = results.cases, title or results.state.table.name
    rows, printed = results.worked_in_full(sheets), printed_list(results, options.digits)
    pages = _Pages(results, titled(cases.calculator.title, title), rows, options.digits)
    footer = f"{cases.calculator.name}, list  ·  input fingerprint {printed.fingerprint}"
    tab = Tab(title, carried(results), printed=printed)
    own = [sheet_part(results.sheet(row), options, cases.title(row)) for row in rows]
    return [
        Part(title, footer, lambda layout: pages.first(layout)[0].story, tab, pages.later, pages.brief),
        *(replace(part, tab=None) for part in own),
    ]


def printed_list(results: ListResults, digits: int) -> Printed:
    """What the report says, for a later recalculation to be held against."""
    state = results.state
    entries = {name: getattr(entry, "digest", entry) for name, entry in state.calculation.entries.items() if entry}
    identity = json.dumps([state.calculation.calculator, entries, state.table.digest, state.to_data()], sort_keys=True)
    fingerprint = hashlib.sha256(identity.encode()).hexdigest()[:12]
    columns = [column for column in fitting_a_page(shown_columns(results, digits)) if column.kind != "remarks"]
    digests = {_ROWS: cells_digest(_cells(results, columns, MOST_PRINTED_ROWS))}
    return Printed(results.units, fingerprint, results.verdict, results.summary, tables=digests, wording=WORDING)


class _Pages:
    def __init__(self, results: ListResults, title: str, worked: list[int], digits: int) -> None:
        self._results, self._title, self._worked = results, title, worked
        self._columns = fitting_a_page(shown_columns(results, digits))
        calculator, shared = results.cases.calculator, results.cases.shared
        self._inputs = shared_inputs(calculator, results.cases.plan, shared, results.units)
        named = [
            f" {OUTCOME_WORDS[outcome].capitalize()}: {results.named(outcome)}."
            for outcome in range(ACCEPTABLE)
            if results.counts[outcome]
        ]
        self.brief = Brief(
            results.headline,
            results.conclusion + "".join(named),
            results.doubts,
            part=part_of(calculator, self._inputs),
            loads=loads_of(calculator, self._inputs),
            material=material_of(calculator, self._inputs, shared.material),
            failed=results.failures(most=8),
            is_estimate=calculator.is_estimate,
        )

    def first(self, layout: Layout) -> tuple[SignedPage, int]:
        """And how many rows it has."""
        results, width = self._results, layout.width
        figures = Figures(plot=next(iter(list_plots(results)), None), units=results.units)
        material = results.cases.shared.material
        named = [paragraph(", ".join(filter(None, (material.name, material.condition))))] if material else []
        title = "Part, loads and material: what the rows share"
        shared = Section(title, named + inputs_rows(self._inputs, width), named + inputs_run_together(self._inputs))
        for most in _ROWS_ON_PAGE_1:
            sections = [self._rows(most, width), shared]
            page = signed_page(layout, self._title, self.brief, figures, sections, [_columns(results, width)])
            if len(page.story) == 1 or len(results) <= _ROWS_ON_PAGE_1[-1]:
                break
        return page, most

    def later(self, layout: Layout) -> list[Any]:
        results, width = self._results, layout.width
        first, shown = self.first(layout)
        rows = section_story(self._rows(MOST_PRINTED_ROWS, width)) if len(results) > shown else []
        basis = [item for section in first.left_over for item in section_story(section)] + _interaction(results, width)
        story = rows + basis if len(results) <= _ROWS_BEFORE_THE_BASIS else basis + rows
        for plot in wall_plots(results):
            story += plot_story(plot, results.units, width)
        if self._worked and story:
            names = _cut(", ".join(map(results.cases.title, self._worked)))
            text = f"Whole sheets, with the working, assumptions and references, follow for: {names}."
            if len(self._worked) < sum(1 for _ in results.calculated()):
                text += " The other rows were calculated in the same way."
            story += [*heading("Sheets"), paragraph(text)]
        return story

    def _rows(self, most: int, width: float) -> Section:
        results = self._results
        rows = _cells(results, self._columns, most)
        notes = ["Sizes are as assessed, after any combining."] if results.cases.changes else []
        if len(rows) < len(results):
            left = np.delete(results.outcomes, results.first_rows(most))
            bad = f", {int((left == BAD_ROW).sum()):,} of them with bad input," if (left == BAD_ROW).any() else ""
            where = "the full report and " * (most < len(results) <= MOST_PRINTED_ROWS) + "the exported table"
            notes.append(f"The other {len(left):,} rows{bad} are counted in the verdict, and are in {where}.")
        content = _with_remarks([column.title for column in self._columns], rows, width)
        content += [paragraph(" ".join(notes), ink="muted")] if notes else []
        return Section(_ROWS if results.verdict else "Rows", content)


def _cells(results: ListResults, columns: list[ShownColumn], most: int) -> list[list[str]]:
    return [[_cut(column.text(row)) for column in columns] for row in results.first_rows(most).tolist()]


def _with_remarks(header: list[str], rows: list[list[str]], width: float) -> list[Any]:
    """The remarks, which come last, get a line under their row: beside the numbers they would have no room."""
    lines: list[list[Any]] = []
    style: list[tuple[Any, ...]] = []
    for *cells, remark in rows:
        lines.append(cells)
        if remark:
            lines.append(["", paragraph(remark, ink="muted"), *[""] * (len(cells) - 2)])
            at = len(lines)
            style += [("SPAN", (1, at), (-1, at)), ("NOSPLIT", (0, at - 1), (-1, at))]
            style += [("LINEBELOW", (0, at - 1), (-1, at - 1), 1.2, "white"), ("TOPPADDING", (0, at), (-1, at), 0)]
    made = table(header[:-1], lines, width)
    made.setStyle(style)
    return [made]


def _cut(text: str) -> str:
    return text if len(text) <= 300 else f"{text[:297]}..."


def _columns(results: ListResults, width: float) -> Section:
    plan, file = results.cases.plan, results.state.table
    rows = [
        [
            _cut(reading.column.title),
            reading.declared.label,
            reading.unit + " (assumed)" * reading.is_unit_assumed,
            format_number(reading.scale, 7) if reading.scale != 1 else "",
        ]
        for reading in plan.readings.values()
    ]
    sheet = f", worksheet {plan.table.sheet}" if plan.table.sheet else ""
    source = paragraph(f"{file.name}{sheet} (SHA-256 {file.digest[:12]}).", after=3)
    return Section("How the table was read", [source, *tables(("Column", "Read as", "Unit", "Times"), rows, width)])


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
