"""The outcome of the reference cases in words and rows, the same for the terminal, window, PDF and manual."""

import platform
from collections.abc import Iterator

from calculators.catalogue import NAMES
from calculators.sheet.model import cell_text
from calculators.sheet.units import NUMBER, with_unit
from calculators.validation import Case, Comparison, Outcome, count_agreeing, evidence, references_and_refusals

from . import PRODUCT, __version__

HEADER = ("Case", "Source", "Quantity", "Expected", "Computed", "Difference", "Outcome")
OVERVIEW_HEADER = ("Method", "Checked against", "Worst error known", "Cases", "Refusals")
EVIDENCE_KINDS = {
    "publication": "Checked against a publication, a test or a closed form",
    "finite_elements": "Checked against finite elements",
    "programs": "Checked against nothing but other programs or a second calculation",
}


def summary(outcomes: list[Outcome]) -> str:
    references, refusals = references_and_refusals(outcomes)
    refused = f" {_tally(refusals)} bad inputs are refused." if refusals else ""
    return f"{_tally(references)} reference cases agree.{refused}"


def overview(outcomes: list[Outcome]) -> list[tuple[str, ...]]:
    """A row under OVERVIEW_HEADER for each calculator that has cases."""
    checked = evidence()
    rows: list[tuple[str, ...]] = []
    for name in NAMES:
        if own := [outcome for outcome in outcomes if outcome[0].calculator == name]:
            counts = (_tally(group) if group else "" for group in references_and_refusals(own))
            rows.append((name, checked[name].against, checked[name].worst_error, *counts))
    return rows


def installation() -> str:
    import numpy
    import scipy

    versions = f"Python {platform.python_version()}, NumPy {numpy.__version__}, SciPy {scipy.__version__}"
    return f"{PRODUCT} {__version__} on {platform.system()} {platform.machine()}; {versions}."


def rows_by_calculator(outcomes: list[Outcome]) -> dict[str, list[tuple[str, ...]]]:
    """In the order of the catalogue, and each calculator's refusals last."""
    rows: dict[str, list[tuple[str, ...]]] = {}
    for case, comparisons in sorted(
        outcomes, key=lambda each: (NAMES.index(each[0].calculator), bool(each[0].refused))
    ):
        rows.setdefault(case.calculator, []).extend(_rows(case, comparisons))
    return rows


def _tally(outcomes: list[Outcome]) -> str:
    return f"{count_agreeing(outcomes)} of {len(outcomes)}"


def _rows(case: Case, comparisons: list[Comparison]) -> Iterator[tuple[str, ...]]:
    for number, comparison in enumerate(comparisons):
        difference = comparison.difference
        # Adding 0.0 turns a rounded -0.0 into 0.0.
        percent = "" if difference is None else f"{round(100 * difference, 2) + 0.0:+.2f} % (±{100 * case.tolerance:g})"
        values = (
            with_unit(cell_text(value, NUMBER, "si", 6), comparison.unit)
            for value in (comparison.expected, comparison.computed)
        )
        lead = ("", "") if number else (case.name, case.source)
        yield (*lead, comparison.quantity, *values, percent, "✓ agrees" if comparison.agrees else "✗ DIFFERS")
