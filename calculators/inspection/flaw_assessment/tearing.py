"""Writes a flaw's stable tearing on its sheet."""

import numpy as np

from calculators.inspection.flaw_assessment.margins import COLLAPSES, Margins, line_end
from calculators.mechanics.assessment import Assessment
from calculators.sheet import Column, ResultTable, Series, Worksheet
from calculators.sheet.units import LENGTH, STRESS_INTENSITY

TEARING_CHECK, TEARING_WORDING = "No tearing", "The flaw should not start to tear"

_TABLE_STEP = 4


def report_tearing(work: Worksheet, found: Assessment, margins: Margins, is_key: bool) -> list[Series]:
    """Returns its locus, for the diagram."""
    locus, factors = margins.locus, margins.load_factors
    if locus is None or np.isnan(margins.reserve):
        return []
    count = int(locus.counts.sum())
    best = int(np.nanargmax(factors)) if count else 0
    source = "the greatest load factor along the J-R curve"
    work.found("F_L", "Reserve factor on load", margins.reserve, source=source, result="reserve_factor", key=is_key)
    label = "Tearing of one tip at that load"
    work.found("Δa", label, locus.extensions[best], LENGTH, source="from the same search", result="stable_extension")
    has_peaked = count and factors[count - 1] < factors[best] * (1 - 1e-6)
    cause = "unstable tearing" if has_peaked else "the end of the J-R curve's data or of the formulas' range"
    first = line_end(found.line, float(margins.crossing))
    cause = first if first in COLLAPSES else cause
    work.result("reserve_factor_limit", "Reserve factor is limited by", cause)
    message = f"It does not tear below {work.show(margins.initiation, digits=3)} times the design load."
    if margins.initiation < 1:
        message = f"It starts to tear at {work.show(margins.initiation, digits=3)} of the design load."
    work.check(TEARING_CHECK, margins.initiation >= 1, message, advisory=True, wording=TEARING_WORDING)
    if not count:
        return []
    line = locus.found.line
    lr, kr = np.broadcast_arrays(line.lr, line.fracture_ratio_at(line.lr, locus.toughness))
    rows = np.unique([*range(0, count, _TABLE_STEP), best, count - 1])
    columns = (
        Column("Tearing of one tip", LENGTH),
        Column("Toughness", STRESS_INTENSITY),
        *(Column(label) for label in ("Lr", "Kr", "Load factor")),
    )
    table = np.transpose([locus.extensions, locus.toughness, lr, kr, factors])[rows].tolist()
    work.tables.append(ResultTable("Tearing", columns, table, "Lr and Kr are at the design load."))
    return [Series("As the flaw tears", lr[:count], kr[:count])]
