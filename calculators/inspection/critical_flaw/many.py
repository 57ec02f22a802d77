"""critical-flaw for all the rows of a list at once."""

from functools import reduce

import numpy as np

from calculators.inspection.critical_flaw import findings, wall_checks
from calculators.inspection.critical_flaw.findings import Findings
from calculators.inspection.critical_flaw.shape import shape_of
from calculators.mechanics.terms import Real
from calculators.sheet import Column, Given
from calculators.sheet.many import Many, ManyChecks, Proviso, Statement
from calculators.sheet.units import LENGTH, STRESS, STRESS_INTENSITY

COLUMNS = {
    "design_stress": Column("Design stress", STRESS),
    "shape_factor": Column("Shape factor"),
    "critical_size": Column("Critical size a", LENGTH),
    "critical_height": Column("Critical full height", LENGTH),
    "critical_length": Column("Critical full length", LENGTH),
    "k_finite_plate": Column("Stress intensity in this part", STRESS_INTENSITY),
    "remaining_section_stress": Column("Stress in the remaining section", STRESS),
    "fracture_stress": Column("Fracture stress in a large body", STRESS),
    "allowable_stress": Column("Allowable stress", STRESS),
    "allowable_stress_limit": Column("Allowable stress is limited by"),
    "least_thickness": Column("Least wall for this verdict", LENGTH),
    "least_width": Column("Least width for this verdict", LENGTH),
}
_PROVISOS = (
    Proviso("Only if the wall is at least {} thick, and the part is wide.", "least_thickness"),
    Proviso("Only if the part is at least {} wide.", "least_width"),
)
_USABLE_SIZE = ("Shape", "Small plastic zone", "Critical size against wall", "Critical size against width")
STATEMENTS = (
    Statement("In a large body the critical full height is {}.", "critical_height", _USABLE_SIZE),
    Statement("In a large body the critical full length is {}.", "critical_length", _USABLE_SIZE),
    Statement("The allowable stress is {}.", "allowable_stress"),
)


def compute_many(given: Given) -> Many:
    shape = shape_of(given)
    nowhere = np.zeros(len(given.stress), bool)
    refusals = wall_checks.refusals(given, shape) if shape.is_measured else ()
    refused = reduce(np.logical_or, (refusal.applies for refusal in refusals), nowhere)
    found = findings.find(given, shape)
    checks = [
        ManyChecks(each.name, each.is_met | nowhere, each.otherwise, "", each.advisory, each.wording, each.applies)
        for each in findings.criteria(given, found)
    ]
    checks += [
        ManyChecks(limit.name, limit.holds | nowhere, "outside-range", limit.advice, wording=limit.wording)
        for limit in findings.range_limits(found)
    ]
    values = _large_body_values(found)
    if shape.is_measured:
        is_accepted = reduce(np.logical_and, (check.holds for check in checks if not check.advisory))
        values |= _measured_values(given, found)
        values |= {
            name: np.where(is_accepted, size, np.nan) for name, size in findings.least_sizes(given, found).items()
        }
    return Many(
        {name: (column, values[name]) for name, column in COLUMNS.items() if values.get(name) is not None},
        checks,
        refused,
        [(doubt, applies | nowhere) for doubt, applies in findings.left_out(given, found)],
        is_judged=shape.is_measured,
        proviso=next((proviso for proviso in _PROVISOS if proviso.result in values), None),
    )


def _large_body_values(found: Findings) -> dict[str, Real]:
    sizes = {"critical_size": found.size, "critical_height": found.height, "critical_length": found.length}
    sizes = {name: np.where(found.is_elastic, size, np.nan) for name, size in sizes.items() if size is not None}
    return {"design_stress": found.stress, "shape_factor": found.shape.phi, **sizes}


def _measured_values(given: Given, found: Findings) -> dict[str, Real]:
    allowed = findings.allowable(given, found)
    least = reduce(np.minimum, allowed.limits.values())
    breaks_elastic = allowed.applies & (allowed.fracture_stress < given.yield_strength)
    values = {
        "fracture_stress": np.where(breaks_elastic, allowed.fracture_stress, np.nan),
        "allowable_stress": np.where(allowed.applies, least / given.safety_factor, np.nan),
        "allowable_stress_limit": np.where(allowed.applies, allowed.cause, ""),
    }
    if found.wall is not None:
        values["k_finite_plate"] = np.where(found.wall.found.has_k, found.wall.k, np.nan)
        values["remaining_section_stress"] = found.wall.carried
    return values
