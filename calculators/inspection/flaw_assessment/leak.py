"""Leak before break: whether a surface flaw that grows through the wall leaves a crack that holds."""

import numpy as np

from calculators.inspection.flaw_case import design_case, plain_given
from calculators.inspection.flaw_inputs import GEOMETRY, LOADING, METHOD
from calculators.inspection.flaw_working import in_words
from calculators.inspection.geometries.registry import component_of
from calculators.mechanics.assessment import FAILURES, Assessment, Case, limiting_size
from calculators.mechanics.breakthrough import breakthrough_length
from calculators.mechanics.terms import value_of
from calculators.sheet import Given, Worksheet
from calculators.sheet.units import LENGTH


def report_leak(given: Given, work: Worksheet, case: Case, found: Assessment) -> str:
    """It never changes the verdict. Returns a sentence for the conclusion, where the part holds pressure."""
    component, flaw = component_of(given), case.flaw
    is_open = component.has_toe(flaw.kind) and "through" in component.flaws
    has_extent = flaw.length is not None or component.holds_pressure
    if not (is_open and has_extent and given.stress_profile is None and found.has_k and found.line.lr > 0):
        return ""
    work.section("Leak before break")
    critical, cause = _critical_through_length(given)
    label = "Critical length of a through crack"
    if np.isnan(critical):
        work.result("critical_through_length_limit", f"{label} is ruled out by", in_words(cause))
        return ""
    is_critical = cause in FAILURES
    label = label if is_critical else "Longest through crack shown to hold"
    source = f"solved for, under the same loads; limited by {in_words(cause)}"
    work.found("l_c", label, critical, LENGTH, source=source, result="critical_through_length")
    length = np.inf if flaw.length is None else breakthrough_length(flaw, case.stresses)
    if np.isfinite(length):
        source = "both tips grown as K³ to 0.8 of the wall, plus one wall"
        work.found("l_b", "Length on breaking through", length, LENGTH, source=source, result="breakthrough_length")
    leaks = bool(length < critical)
    work.result("leaks_before_break", "Shown to leak before it breaks", leaks)
    work.assume("Leak before break follows a recalled procedure, and does not show that the leak would be detected.")
    if not (component.holds_pressure and found.is_acceptable):
        return ""
    if leaks:
        return "Grown through the wall it would leak first; whether the leak would be noticed is not judged."
    return "Grown through the wall it may break without leaking first."


def _critical_through_length(given: Given) -> tuple[float, str]:
    """With the toughness at the start of any tearing, and a uniform residual stress."""
    values = vars(plain_given(given)) | {"flaw": "through"}
    values |= {declared.name: None for declared in (*GEOMETRY, *LOADING, *METHOD) if not declared.applies(values)}
    sizes = {"flaw_length": np.float64(value_of(given.thickness)), "length_allowance": 0.0}
    size, cause = limiting_size(design_case(Given(values | sizes)))
    return float(size), str(cause)
