"""flaw-assessment: a measured flaw in a real wall, on the failure assessment diagram."""

from dataclasses import replace

import numpy as np

from calculators.inspection import flaw_inputs, flaw_working
from calculators.inspection.flaw_assessment.many import compute_many, limiting_sizes
from calculators.inspection.flaw_case import design_case, plain, refuse_impossible
from calculators.inspection.flaw_plots import add_acceptance_chart, assessment_plot
from calculators.inspection.flaw_working import in_words, lowered
from calculators.inspection.geometries.examples import EXAMPLES
from calculators.inspection.geometries.registry import component_of
from calculators.inspection.listing import DIAGRAM, WALL
from calculators.mechanics.assessment import COLLAPSE, FAILURES, FRACTURE, Assessment, Case, assess, failure_mode
from calculators.sheet import Calculator, Example, Given, Worksheet
from calculators.sheet.many import Listing
from calculators.sheet.units import LENGTH, STRESS_INTENSITY


def compute(given: Given, work: Worksheet) -> None:
    refuse_impossible(given)
    flaw_working.state_basis(given, work)
    worked = design_case(given)
    case = plain(worked)
    found = assess(case)
    flaw_working.write_design_values(given, work, worked)
    flaw_working.write_point(given, work, worked, found)
    flaw_working.check_point(work, case, found)
    work.section("Margins")
    crossing = _report_reserve(work, case, found) if found.has_kr else None
    work.plots.append(assessment_plot(case, found, crossing))
    limit = _report_limiting_size(given, work, *add_acceptance_chart(given, work, case))
    if found.has_kr:
        _report_required_toughness(given, work, found)
    work.result("reference_solution", "Reference stress solution", component_of(given).basis(given).collapse)
    flaw_working.draw_flaw(given, work)
    work.judge()
    work.conclude(f"{_finding(work, found)} {limit}")


def _report_reserve(work: Worksheet, case: Case, found: Assessment) -> float | None:
    """Returns the Lr of the first crossing."""
    line, label = found.line, "Reserve factor is limited by"
    if line.lr == 0:
        work.result("reserve_factor_limit", label, "nothing: there is no primary stress to raise")
        return None
    crossing = float(line.first_crossing(case.toughness))
    source = "solved for, raising the primary stress from zero"
    at_crossing = work.found("L_f", "Lr where the load line first meets the curve", crossing, source=source)
    lr = replace(at_crossing, value=float(line.lr), symbol="L_r")
    work.step("F_L", "Reserve factor on load", at_crossing / lr, result="reserve_factor", key=True)
    is_at_ceiling = line.ceiling is not None and crossing >= line.ceiling * (1 - 1e-8)
    cause = COLLAPSE if is_at_ceiling else failure_mode(case.diagram, crossing).item()
    work.result("reserve_factor_limit", label, cause if crossing else "fracture under the residual stress alone")
    return crossing


def _report_limiting_size(given: Given, work: Worksheet, size: float, cause: str) -> str:
    """Returns it as a sentence."""
    word = "length" if given.flaw_height is None else "height"
    where = " at this length" if word == "height" and given.flaw_length is not None else ""
    if np.isfinite(size):
        source = f"solved for{where}, as measured; limited by {in_words(cause)}"
        label = f"Limiting {word}" if cause in FAILURES else f"Largest assessable {word}"
        work.found(f"{word[0]}_lim", label, size, LENGTH, source=source, result=f"limiting_{word}", key=True)
    work.result(f"limiting_{word}_limit", f"The {word} is limited by", in_words(cause))
    if not np.isfinite(size):
        return f"No {word} is shown to be tolerable{where}, because of {in_words(cause)}."
    return f"The {word} may reach {work.show(size, LENGTH)}{where}, limited by {in_words(cause)}."


def _report_required_toughness(given: Given, work: Worksheet, found: Assessment) -> None:
    needed = found.line.required_toughness() * given.toughness_factor.value
    cause = COLLAPSE if found.collapses else "plasticity under the residual stress"
    if np.isfinite(needed):
        source = "the least that keeps the whole load line inside the curve, times the factor on toughness"
        label = "Toughness needed"
        work.found("K_req", label, needed, STRESS_INTENSITY, source=source, result="required_toughness", key=True)
    words = FRACTURE if np.isfinite(needed) else f"{cause}: no toughness is enough"
    work.result("required_toughness_limit", "Toughness needed is set by", words)


def _finding(work: Worksheet, found: Assessment) -> str:
    if work.verdict == "not-assessable":
        names = "; ".join(
            lowered(check.name) for check in work.checks if check.status == "outside-range" and not check.advisory
        )
        return f"The flaw is outside the method's range ({names})."
    if found.collapses:
        return "The section is past plastic collapse."
    reserve = work.results.get("reserve_factor")
    if found.breaks:
        if reserve is None:
            return "The flaw is predicted to fracture."
        return f"The flaw reaches the curve at {work.show(reserve.si, digits=3)} of the design load."
    if reserve is None:
        return "The flaw lies inside the curve."
    return f"The flaw lies inside the curve, and reaches it at {work.show(reserve.si, digits=3)} times the design load."


_STEEL = {"yield_strength": 355, "tensile_strength": 510, "youngs_modulus": 207}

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
    compute_many=compute_many,
    listing=Listing({"reserve_factor": "low"}, ("kr", "lr"), WALL, DIAGRAM, limiting_sizes),
    examples=(
        Example(
            "A surface flaw in a steel plate",
            {"flaw": "surface", "flaw_height": 5, "flaw_length": 20, "thickness": 25, "width": 200}
            | {"membrane_stress": 200, "bending_stress": 0, "toughness": 100, **_STEEL},
        ),
        Example(
            "An embedded flaw in an as-welded joint, with margins",
            {"flaw": "embedded", "flaw_height": 4, "flaw_length": 30, "ligament": 6, "thickness": 25, "width": 600}
            | {"membrane_stress": 120, "bending_stress": 40, "secondary_stress": 355, **_STEEL}
            | {"toughness_from": "ctod", "critical_ctod": 0.1, "curve": "option-1-plateau"}
            | {"stress_factor": 1.25, "toughness_factor": 1.2, "height_allowance": 1, "length_allowance": 5},
        ),
        Example(
            "An axial flaw in a cold vessel",
            {"flaw": "surface", "flaw_height": 4, "flaw_length": 60, "component": "cylinder", "thickness": 16}
            | {"mean_radius": 283, "pressure": 8, "secondary_stress": 70, **_STEEL}
            | {"toughness_from": "master-curve", "temperature": -20, "reference_temperature": -40},
        ),
        Example(
            "An edge crack, with only a Charpy energy",
            {"flaw": "edge", "flaw_length": 15, "thickness": 20, "width": 100, "membrane_stress": 90, **_STEEL}
            | {"toughness_from": "charpy", "charpy_energy": 27},
        ),
        *EXAMPLES,
    ),
)
