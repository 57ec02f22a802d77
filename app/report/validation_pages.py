"""The validation report."""

from collections.abc import Sequence
from typing import Any

from reportlab.platypus import Spacer

from calculators.validation import Outcome, evidence

from ..validation_report import (
    EVIDENCE_KINDS,
    HEADER,
    OVERVIEW_HEADER,
    installation,
    overview,
    rows_by_calculator,
    summary,
)
from .blocks import captioned, heading, paragraph, table
from .document import build_pdf
from .document_parts import Part
from .layout import Layout
from .options import PrintOptions
from .signed_page import signatures


def validation_pdf(outcomes: list[Outcome], options: PrintOptions) -> bytes:
    def story(layout: Layout) -> list[Any]:
        flowables = [
            paragraph("Validation report", 15, "bold", after=6),
            paragraph(summary(outcomes), 12, "bold", after=4),
            paragraph(installation(), after=6),
            table(OVERVIEW_HEADER, overview(outcomes), layout.width, (19, 31, 31, 10, 9)),
            Spacer(0, 6),
            paragraph("In the cases below, the figure in brackets after a difference is its tolerance, in per cent."),
        ]
        checked = evidence()
        for calculator, rows in rows_by_calculator(outcomes).items():
            flowables += heading(calculator, room=130)
            flowables += [
                paragraph(f"{EVIDENCE_KINDS[kind]}: {text}", after=3)
                for kind, text in checked[calculator].by_kind.items()
            ]
            flowables.append(_cases_table(rows, layout.width))
        return [*flowables, Spacer(0, 14), signatures(layout.width)]

    return build_pdf([Part("Validation report", "validation report", story)], options)


def _cases_table(rows: Sequence[Sequence[str]], width: float) -> Any:
    """Each case and its source have a line across the table, above their figures."""
    cells: list[Sequence[Any]] = []
    spans = []
    for name, source, *figures in rows:
        if name:
            cells.append([captioned(name, f"[{source}]", "bold", "text"), *[""] * (len(figures) - 1)])
            line = len(cells)
            spans += [("SPAN", (0, line), (-1, line)), ("NOSPLIT", (0, line), (-1, line + 1))]
        cells.append(figures)
    cases = table(HEADER[2:], cells, width, (31, 19, 19, 19, 12))
    cases.setStyle(spans)
    return cases
