"""Writes a flaw's assessment on a sheet: its working, its checks and what it takes for granted."""

from functools import reduce

import numpy as np

from calculators.inspection.flaw_case import material_toughness
from calculators.inspection.flaw_inputs import CURVES
from calculators.mechanics import assessment, failure_diagram
from calculators.mechanics.assessment import TIP_LETTERS, Assessment, Case
from calculators.mechanics.failure_diagram import TipLoad
from calculators.mechanics.flawed_wall import Limit
from calculators.mechanics.terms import Real, Term
from calculators.references import after
from calculators.sheet import Given, Worksheet
from calculators.sheet.units import ENERGY, LENGTH, MODULUS, NUMBER, STRESS, STRESS_INTENSITY, TEMPERATURE, Dimension

FRACTURE_CHECK, COLLAPSE_CHECK = "Inside the curve", "Below the collapse limit"

_DIMENSIONS = {dimension.name: dimension for dimension in (NUMBER, STRESS, MODULUS, ENERGY, TEMPERATURE)}
_K_SOURCES = {"through": "after BS 7910", "edge": "after Tada", "long-surface": "after Tada"}
_TOUGHNESS_SOURCES = {
    "j": "in plane strain",
    "ctod": "after BS 7910",
    "charpy": "lower-shelf correlation, after BS 7910",
    "master-curve": "after ASTM E1921, with temperatures in °C",
}


def write_design_values(given: Given, work: Worksheet, case: Case) -> None:
    work.section("Design values")
    flaw, stresses = case.flaw, case.stresses
    for size in (flaw.height, flaw.length, flaw.ligament):
        write_named(work, size, LENGTH)
    for stress in (stresses.membrane, stresses.bending, stresses.face_pressure):
        write_named(work, stress, STRESS)
    if all(limit.holds for limit in case.limits):
        source = _TOUGHNESS_SOURCES.get(given.toughness_from, "")
        write_named(work, material_toughness(given), STRESS_INTENSITY, source)
        if given.toughness_factor != 1:
            write_named(work, case.toughness, STRESS_INTENSITY)


def write_named(work: Worksheet, term: Real, dimension: Dimension, source: str = "") -> None:
    """Gives a line to a value that was calculated, and none to one that was typed or is absent."""
    if isinstance(term, Term) and term.operation == "named":
        work.step(term.symbol, term.label, term, dimension, source=source)


def write_point(given: Given, work: Worksheet, case: Case, found: Assessment, are_results: bool = True) -> None:
    """The working from the design values to Lr, Kr and the curve, as far as the formulas hold."""

    def result(name: str) -> str:
        return name if are_results else ""

    if not found.has_lr:
        return
    work.section("Collapse")
    label = f"Reference stress, {reference_solution(given)}"
    formula = assessment.primary_reference_stress(case.flaw, case.stresses)
    stress = work.step("σ_ref", label, formula, STRESS, source="after BS 7910", result=result("reference_stress"))
    lr = work.step("L_r", "Load ratio", stress / case.yield_strength, result=result("lr"))
    work.step("L_max", "Collapse limit", case.diagram.cut_off, result=result("lr_limit"))
    if not found.has_k:
        return
    work.section("Stress intensity")
    tips = {}
    for tip, factors in assessment.named_factors(case.flaw, case.stresses.bending).items():
        formula = assessment.primary_k(factors, case.stresses, case.flaw.a)
        source = _K_SOURCES.get(given.flaw, "after Newman and Raju")
        symbol, label = f"K_p{TIP_LETTERS[tip]}", f"Primary K at the {tip} tip"
        k = work.step(symbol, label, formula, STRESS_INTENSITY, source=source)
        tips[tip] = assessment.tip_load(case, tip, factors, k, lr)
        if are_results:
            work.result(f"k_{tip}_tip", label, max(k.value, 0.0), STRESS_INTENSITY, symbol=symbol)
    work.section("Place on the diagram")
    if found.has_kr:
        _write_fracture_ratio(work, case, tips, lr, result("kr"))
    limit = failure_diagram.curve_value(case.diagram, lr)
    label = f"Limit of Kr, {CURVES[given.curve]}"
    if isinstance(limit, Term):
        work.step("f", label, limit, result=result("kr_limit"))
    else:
        work.found("f", label, limit, source="the curve has ended", result=result("kr_limit"))


def _write_fracture_ratio(work: Worksheet, case: Case, tips: dict[str, TipLoad], lr: Real, result: str) -> None:
    formulas = {tip: failure_diagram.fracture_ratio(load, lr, case.toughness) for tip, load in tips.items()}
    if len(formulas) > 1:
        formulas = {
            tip: work.step(f"K_r{TIP_LETTERS[tip]}", f"Fracture ratio at the {tip} tip", formula)
            for tip, formula in formulas.items()
        }
    work.step("K_r", "Fracture ratio", reduce(np.maximum, formulas.values()), result=result)
    if result:
        work.result("governing_tip", "Governing tip", max(formulas, key=lambda tip: formulas[tip].value))


def check_point(work: Worksheet, case: Case, found: Assessment) -> None:
    """`case` holds plain numbers."""
    line = found.line
    if found.has_lr or found.collapses:
        words = "is" if found.has_lr else "of just the part of the flaw that is in range is"
        message = f"Lr {words} {work.show(line.lr)}; the section collapses at {work.show(line.diagram.cut_off)}."
        work.check(COLLAPSE_CHECK, not found.collapses, message)
    if not found.collapses and (found.has_kr or found.breaks):
        work.check(FRACTURE_CHECK, not found.breaks, _fracture_message(work, case, found))
    check_limits(work, found.limits)


def _fracture_message(work: Worksheet, case: Case, found: Assessment) -> str:
    line = found.line
    kr, limit = line.fracture_ratio_at(line.lr, case.toughness), failure_diagram.curve_value(line.diagram, line.lr)
    if not found.has_kr:
        return "The load line crosses the curve even with no plasticity allowance where χ is out of range."
    message = f"Kr is {work.show(kr)}; the curve allows {work.show(limit)}."
    if found.breaks and kr < limit:
        message += " But the load line left the diagram at a lower load, and the first crossing counts."
    return message


def check_limits(work: Worksheet, limits: list[Limit]) -> None:
    for limit in limits:
        dimension = _DIMENSIONS[limit.quantity]
        if limit.name == assessment.SECONDARY_LIMIT and not all(other.holds for other in limits if other.voids_k):
            continue  # χ needs a K
        start = "up" if limit.lowest is None else f"from {work.show(limit.lowest, dimension)}"
        value, highest = work.show(limit.value, dimension), work.show(limit.highest, dimension)
        work.check_range(limit.name, limit.holds, f"{limit.words} is {value}; the method holds {start} to {highest}.")


def in_words(cause: str) -> str:
    """What ended a search, to follow "limited by"."""
    if cause in assessment.FAILURES:
        return str(cause)
    return f"the formulas' range ({lowered(cause)})"


def lowered(name: str) -> str:
    return name if name.startswith(("Master", "Charpy")) else name[0].lower() + name[1:]


def reference_solution(given: Given) -> str:
    if given.component == "cylinder":
        return "bulging cylinder"
    if given.flaw == "through":
        return "net section"
    return "restrained" if given.restraint == "restrained" else "pin-ended"


def state_basis(given: Given, work: Worksheet) -> None:
    """The assumptions and references of every calculator that puts a flaw on the diagram."""
    work.cite(after("BS 7910"))
    if given.flaw != "through":
        work.cite(after("Tada" if given.flaw in ("edge", "long-surface") else "Newman and Raju"))
    if given.curve == "api-579":
        work.cite(after("API 579, for the curve alone"))
    if given.toughness_from == "master-curve":
        work.cite(after("ASTM E1921"))
    work.assume(
        "The flaw is a sharp, flat crack normal to the stress, and no other flaw is near it.",
        f"The reference stress is the {reference_solution(given)} solution, on the primary stresses' magnitudes.",
        "Not covered: a weld toe or misalignment, other than by the factors entered; circumferential flaws; creep; "
        "corrosion; buckling; impact.",
        *_particular_assumptions(given),
    )
    if recalled := _recalled_rules(given):
        work.assume(f"Confirm against your edition of the standard, as no text was at hand: {'; '.join(recalled)}.")


def _particular_assumptions(given: Given) -> list[str]:
    is_correlated = given.toughness_from in ("charpy", "master-curve")
    sentences = {
        "There is no bending stress, as none was entered.": given.bending_stress is None,
        "There is no residual or thermal stress, as none was entered. A weld has some.": given.secondary_stress is None,
        "The residual stress is uniform, does not relax under load, and gives no benefit if it is compressive.": (
            given.secondary_stress is not None
        ),
        "The flaw is at the middle of the width.": given.width is not None and given.flaw not in ("corner", "edge"),
        "The structure keeps the flawed section from rotating. If it cannot, this assessment is unsafe.": (
            given.restraint == "restrained"
        ),
        "The steel is ferritic, and its toughness comes from a correlation, not from a test of it.": is_correlated,
        "The crack front is as long as the wall is thick; a longer one is less tough.": (
            is_correlated and given.front_length is None
        ),
        "The material has no yield plateau.": given.curve != "option-1-plateau",
    }
    return [sentence for sentence, applies in sentences.items() if applies]


def _recalled_rules(given: Given) -> list[str]:
    rules = {
        "the effective thickness 2(a + p), the least ligament of 0.4 a and the share of the section that an embedded "
        "flaw takes from a narrow plate": given.flaw == "embedded",
        "the reference stress of a corner flaw, taken as that of a long one": given.flaw == "corner",
        "the bulging factor on K": given.component == "cylinder",
        "the reference stress of a through flaw in a cylinder": given.component == "cylinder"
        and given.flaw == "through",
        "the Master Curve's range and its 5 % fractile": given.toughness_from == "master-curve",
    }
    return [rule for rule, applies in rules.items() if applies]
