"""The validation report."""

from typing import Any

from reportlab.platypus import Spacer

from calculators.validation import Outcome, evidence

from ..validation_report import EVIDENCE_KINDS, HEADER, installation, rows_by_calculator, summary
from .blocks import heading, paragraph, table
from .document import build_pdf
from .document_parts import Layout, Part
from .options import PrintOptions
from .signed_page import signatures


def validation_pdf(outcomes: list[Outcome], options: PrintOptions) -> bytes:
    def story(layout: Layout) -> list[Any]:
        flowables = [
            paragraph("Validation report", 15, "bold", after=6),
            paragraph(summary(outcomes), 12, "bold", after=4),
            paragraph(f"{installation()} The figure in brackets after a difference is its tolerance, in per cent."),
        ]
        checked = evidence()
        for calculator, rows in rows_by_calculator(outcomes).items():
            flowables += heading(calculator, room=130)
            flowables += [
                paragraph(f"{EVIDENCE_KINDS[kind]}: {text}", after=3) for kind, text in checked[calculator].items()
            ]
            flowables.append(table(HEADER, rows, layout.width))
        return [*flowables, Spacer(0, 14), signatures(layout.width)]

    return build_pdf([Part("Validation report", "validation report", story)], options)
