"""flaw-assessment: a measured flaw in a real wall, on the failure assessment diagram."""

from dataclasses import replace

import numpy as np

from calculators.inspection import flaw_inputs, flaw_working
from calculators.inspection.flaw_assessment.examples import EXAMPLES
from calculators.inspection.flaw_assessment.leak import report_leak
from calculators.inspection.flaw_assessment.many import compute_many, limiting_sizes
from calculators.inspection.flaw_assessment.margins import BURST, COLLAPSES, Margins, line_end, margins_of
from calculators.inspection.flaw_assessment.tearing import report_tearing
from calculators.inspection.flaw_case import design_case, plain, refuse_impossible
from calculators.inspection.flaw_chart import Criterion, add_size_chart
from calculators.inspection.flaw_plots import assessment_plot
from calculators.inspection.geometries.registry import component_of
from calculators.inspection.listing import DIAGRAM, WALL
from calculators.inspection.loadings.profiles import profile_plot
from calculators.mechanics.assessment import COLLAPSE, FAILURES, FRACTURE, Assessment
from calculators.mechanics.enclosed_flaws import SMALLER_FLAW, assess_with_enclosed, limiting_size_with_enclosed
from calculators.mechanics.stable_tearing import at_initiation
from calculators.sheet import Calculator, Given, Worksheet
from calculators.sheet.attachment import has_large_file
from calculators.sheet.many import Listing
from calculators.sheet.units import LENGTH, STRESS_INTENSITY

_REAL_LIMITS = (*FAILURES, SMALLER_FLAW)


def compute(given: Given, work: Worksheet) -> None:
    refuse_impossible(given)
    flaw_working.state_basis(given, work)
    worked = design_case(given)
    case = plain(worked)
    start, found = at_initiation(case), assess_with_enclosed(case)
    if work.has_time():
        flaw_working.write_design_values(given, work, worked)
        flaw_working.write_point(given, work, at_initiation(worked), found)
    flaw_working.check_point(work, start, found)
    work.section("Margins")
    margins = margins_of(given, case, found)
    is_usable = all(limit.holds for limit in found.limits)  # else no margin belongs in the headline
    if found.has_kr:
        _report_reserve(work, found, margins, is_usable)
    locus = report_tearing(work, found, margins, is_usable)
    work.plots.append(
        assessment_plot(case, found, None if np.isnan(margins.crossing) else float(margins.crossing), *locus)
    )
    if plot := profile_plot(case):
        work.plots.append(plot)
    criterion = Criterion(limiting_size_with_enclosed, real_limits=_REAL_LIMITS, in_words=_in_words)
    limit = leak = ""
    if work.has_time():
        size, cause = add_size_chart(given, work, case, criterion)
        limit = _report_limiting_size(given, work, size, cause, is_usable)
    if found.has_kr:
        _report_required_toughness(work, found, margins, is_usable)
    if work.has_time():
        flaw_working.draw_flaw(given, work)
        leak = report_leak(given, work, case, found)
    work.result("reference_solution", "Reference stress solution", component_of(given).basis(given).collapse)
    work.judge()
    work.conclude(" ".join(filter(None, (_finding(work, found, margins, is_usable), limit, leak))))


def _in_words(cause: str) -> str:
    return "fracture of a smaller flaw within it" if cause == SMALLER_FLAW else flaw_working.in_words(cause)


def _report_reserve(work: Worksheet, found: Assessment, margins: Margins, is_key: bool) -> None:
    line, crossing, label = found.line, float(margins.crossing), "Reserve factor is limited by"
    if np.isnan(crossing):
        work.result("reserve_factor_limit", label, "nothing: there is no primary stress to raise")
        return
    source = "solved for, raising the primary stress from zero"
    where = "the unflawed wall gives way" if line.meets_ceiling(crossing) else "the load line first meets the curve"
    at_crossing = work.found("L_f", f"Lr where {where}", crossing, source=source)
    factor = at_crossing / replace(at_crossing, value=float(line.lr), symbol="L_r")
    if margins.locus is not None:
        work.step("F_i", "Load factor at the start of tearing", factor, result="initiation_factor", key=is_key)
        return
    work.step("F_L", "Reserve factor on load", factor, result="reserve_factor", key=is_key)
    cause = line_end(line, crossing)
    work.result("reserve_factor_limit", label, cause if crossing else "fracture under the residual stress alone")


def _report_limiting_size(given: Given, work: Worksheet, size: float, cause: str, is_key: bool) -> str:
    """Returns it as a sentence."""
    word = "length" if given.flaw_height is None else "height"
    where = " at this length" if word == "height" and given.flaw_length is not None else ""
    if np.isfinite(size):
        source = f"solved for{where}, as measured; limited by {_in_words(cause)}"
        label = f"Limiting {word}" if cause in _REAL_LIMITS else f"Largest assessable {word}"
        work.found(f"{word[0]}_lim", label, size, LENGTH, source=source, result=f"limiting_{word}", key=is_key)
    work.result(f"limiting_{word}_limit", f"The {word} is limited by", _in_words(cause))
    if not np.isfinite(size):
        return f"No {word} is shown to be tolerable{where}, because of {_in_words(cause)}." if is_key else ""
    reach = f"{work.show(size, LENGTH)}{where}"
    if cause in _REAL_LIMITS:
        return f"The {word} may reach {reach}, limited by {_in_words(cause)}." if is_key else ""
    return f"The {word} may reach {reach}, the most that the formulas cover."


def _report_required_toughness(work: Worksheet, found: Assessment, margins: Margins, is_key: bool) -> None:
    needed, tears = margins.required_toughness, margins.locus is not None
    cause = COLLAPSE if found.collapses else "plasticity under the residual stress"
    if np.isfinite(needed):
        source = "the least that keeps the whole load line inside the curve, times the factor on toughness"
        label = "Toughness needed for no tearing" if tears else "Toughness needed"
        work.found(
            "K_req",
            label,
            needed,
            STRESS_INTENSITY,
            source=source,
            result="required_toughness",
            key=is_key and not tears,
        )
    words = FRACTURE if np.isfinite(needed) else f"{cause}: no toughness is enough"
    work.result("required_toughness_limit", "Toughness needed is set by", words)


def _finding(work: Worksheet, found: Assessment, margins: Margins, is_usable: bool) -> str:
    if work.verdict == "not-assessable":
        unmet = (check for check in work.checks if check.status == "outside-range" and not check.advisory)
        reasons = " ".join(f"{check.wording or check.name}." for check in unmet)
        return f"The case is outside the method's range. {reasons}" if reasons else "No verdict can be given."
    if found.collapses:
        is_burst = found.line.lr < found.line.diagram.cut_off
        return (
            "The wall gives way under this load even with no flaw."
            if is_burst
            else "The section is past plastic collapse."
        )
    if np.isnan(margins.reserve) or not is_usable:
        return "The flaw is predicted to fracture." if found.breaks else "The flaw is not predicted to fail."
    reserve = work.show(margins.reserve, digits=3)
    if found.breaks:
        return f"The flaw is predicted to fail at {reserve} of the design load."
    end = line_end(found.line, float(margins.crossing))
    if end == BURST:
        return f"The flaw holds. At {reserve} times the design load the wall would give way even with no flaw."
    if margins.locus is not None and end not in COLLAPSES:
        start = work.show(margins.initiation, digits=3)
        return f"Tearing starts at {start} times the design load, and stays stable up to {reserve} times."
    return f"The flaw holds, and would fail at {reserve} times the design load."


CALCULATOR = Calculator(
    "flaw-assessment",
    "Flaw assessment",
    summary="Accept or reject a measured flaw in a plate, a weld or a vessel, against both fracture and collapse.",
    inputs=(
        *flaw_inputs.GEOMETRY,
        *flaw_inputs.LOADING,
        *flaw_inputs.STRENGTH,
        *flaw_inputs.TOUGHNESS,
        *flaw_inputs.METHOD,
        *flaw_inputs.MARGINS,
    ),
    compute=compute,
    is_slow=lambda given: given.toughness_from == "j-r" or has_large_file(given.stress_strain),
    compute_many=compute_many,
    listing=Listing({"reserve_factor": "low"}, ("kr", "lr"), WALL, DIAGRAM, limiting_sizes),
    examples=EXAMPLES,
)
