"""How far a flaw is from failing, and whether that is known: once, for its sheet and for a list."""

from typing import NamedTuple

import numpy as np

from calculators.mechanics.assessment import COLLAPSE, Assessment, Case, failure_mode
from calculators.mechanics.failure_diagram import LoadLine
from calculators.mechanics.stable_tearing import Locus, locus
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import Given

BURST = "plastic collapse of the wall, even with no flaw"
COLLAPSES = (COLLAPSE, BURST)


class Margins(NamedTuple):
    """NaN is a margin that the flaw does not have."""

    crossing: Real  # the Lr at which its load line first meets the curve
    initiation: Real  # the load factor there
    reserve: Real  # the same or, with tearing, the greatest within the data
    required_toughness: Real
    locus: Locus | None = None
    load_factors: Real = None  # along the locus


def margins_of(given: Given, case: Case, found: Assessment) -> Margins:
    """`case` holds plain numbers or arrays."""
    line, has_kr = found.line, found.has_kr
    crossing = np.where(has_kr & (line.lr > 0), line.first_crossing(case.toughness), np.nan)[()]
    needed = line.required_toughness() * value_of(given.toughness_factor)
    first = crossing / line.lr
    margins = Margins(crossing, first, first, np.where(has_kr & np.isfinite(needed), needed, np.nan)[()])
    if case.tearing is None:
        return margins
    torn = locus(case)
    factors = torn.load_factors()
    return margins._replace(
        reserve=np.maximum(first, np.fmax.reduce(factors, initial=0)), locus=torn, load_factors=factors
    )


def line_end(line: LoadLine, lr: float) -> str:
    """What happens to one flaw whose load line ends at this Lr."""
    if line.meets_ceiling(lr):
        return BURST
    return str(failure_mode(line.diagram, lr).item())
