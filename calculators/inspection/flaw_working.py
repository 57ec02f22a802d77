"""Writes a flaw's assessment on a sheet: its working, its checks and what it takes for granted."""

from functools import reduce

import numpy as np

from calculators.inspection.flaw_case import (
    design_flaw,
    left_out,
    measured_flaw,
    peak_loads,
    plain,
    records,
)
from calculators.inspection.flaw_inputs import CURVES
from calculators.inspection.flaw_material import CORRELATIONS, NAMED_FOR_METHODS, material_toughness
from calculators.inspection.geometries.registry import component_of
from calculators.inspection.loadings.welds import MISALIGNMENTS, entered
from calculators.inspection.loadings.words import loading_basis, those_that_apply
from calculators.mechanics import assessment, failure_diagram
from calculators.mechanics.assessment import TIP_LETTERS, Assessment, Case
from calculators.mechanics.failure_diagram import TipLoad
from calculators.mechanics.flawed_wall import Limit
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.loadings import tip_factors, with_symbols
from calculators.mechanics.terms import Real, Term
from calculators.references import after
from calculators.sheet import Given, Worksheet
from calculators.sheet.many import ManyChecks
from calculators.sheet.units import (
    ANGLE,
    ENERGY,
    LENGTH,
    MODULUS,
    NUMBER,
    STRESS,
    STRESS_INTENSITY,
    TEMPERATURE,
    Dimension,
)

FRACTURE_CHECK, COLLAPSE_CHECK = "Inside the curve", "Below the collapse limit"
UNFLAWED_CHECK = "Unflawed part"

_STABLE = "The flaw must come inside the failure curve as it tears"
_WORDINGS = {
    FRACTURE_CHECK: "The flaw's point must lie inside the failure curve",
    COLLAPSE_CHECK: "The flawed section must not collapse",
    UNFLAWED_CHECK: "The part must carry the load even with no flaw",
}
_DIMENSIONS = {dimension.name: dimension for dimension in (NUMBER, LENGTH, ANGLE, STRESS, MODULUS, ENERGY, TEMPERATURE)}
_TOUGHNESS_SOURCES = {
    "j": "in plane strain",
    "j-r": "at 0.2 mm of tearing, in plane strain",
    "ctod": "after BS 7910",
    "charpy": "lower-shelf correlation, after BS 7910",
    "master-curve": "after ASTM E1921, with temperatures in °C",
}


def write_design_values(given: Given, work: Worksheet, case: Case) -> None:
    work.section("Design values")
    flaw, stresses = case.flaw, case.stresses
    for size in (flaw.height, flaw.length, flaw.ligament, flaw.radius):
        write_named(work, size, LENGTH)
    for stress in stresses.primary.values():
        write_named(work, stress, STRESS)
    if stresses.residual is not None:
        words = "Residual stress" if stresses.residual.profile is None else "Residual stress that scales the profile"
        work.step("Q_m", words, stresses.residual.level(), STRESS, source="after BS 7910", result="residual_stress")
    if all(limit.holds for limit in case.limits if limit.voids_k):
        source = _TOUGHNESS_SOURCES.get(given.toughness_from, "")
        write_named(work, material_toughness(given, design_flaw(given)), STRESS_INTENSITY, source)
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
    basis = component_of(given).basis(given)
    label = f"Reference stress, {basis.collapse}"
    formula = assessment.primary_reference_stress(case.flaw, case.stresses)
    stress = work.step("σ_ref", label, formula, STRESS, source=basis.collapse_source, result=result("reference_stress"))
    lr = work.step("L_r", "Load ratio", stress / case.yield_strength, result=result("lr"))
    work.step("L_max", "Collapse limit", case.diagram.cut_off, result=result("lr_limit"))
    if not found.has_k:
        return
    work.section("Stress intensity")
    tips = {}
    for tip, factors in with_symbols(tip_factors(case.flaw, case.stresses, case.stresses.bending)).items():
        formula = assessment.primary_k(factors, case.stresses, case.flaw.a)
        source = geometry_of(case.flaw).source if case.stresses.profile is None else "from the stress profile"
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
    is_past_limit = line.lr >= line.diagram.cut_off
    if found.has_lr or is_past_limit:
        words = "is" if found.has_lr else "of just the part of the flaw that is in range is"
        message = f"Lr {words} {work.show(line.lr)}; the section collapses at {work.show(line.diagram.cut_off)}."
        work.check(COLLAPSE_CHECK, not is_past_limit, message, wording=_WORDINGS[COLLAPSE_CHECK])
    if (stress := case.stresses.unflawed) is not None:
        flow = line.diagram.cut_off * case.yield_strength
        message = f"With no flaw the equivalent stress is {work.show(stress, STRESS)}; "
        message += f"the wall gives way at {work.show(flow, STRESS)}."
        work.check(UNFLAWED_CHECK, stress < flow, message, wording=_WORDINGS[UNFLAWED_CHECK])
    if not found.collapses and (found.has_kr or found.breaks):
        wording = _WORDINGS[FRACTURE_CHECK] if found.breaks or found.line.stays_inside(case.toughness) else _STABLE
        work.check(FRACTURE_CHECK, not found.breaks, _fracture_message(work, case, found), wording=wording)
    check_limits(work, found.limits)
    check_limits(work, assessment.cautions(case) if found.has_k else [], are_advisory=True)


def point_checks(case: Case, found: Assessment) -> list[ManyChecks]:
    """The same checks for the rows of a list."""
    line, nowhere = found.line, np.zeros(np.shape(found.fails), bool)

    def criterion(name: str, holds: Real, message: str) -> ManyChecks:
        return ManyChecks(name, holds | nowhere, "fail", message, wording=_WORDINGS[name])

    def in_range(limit: Limit, is_excused: Real = nowhere, advisory: bool = False) -> ManyChecks:
        holds, message = limit.holds | is_excused | nowhere, limit.advice or "Outside the range of the formulas."
        return ManyChecks(limit.name, holds, "outside-range", message, advisory, wording=limit.wording)

    checks = [
        criterion(COLLAPSE_CHECK, ~(line.lr >= line.diagram.cut_off), "The section is past plastic collapse."),
        criterion(FRACTURE_CHECK, ~found.breaks | found.collapses, "The load line crosses the curve."),
        *(in_range(limit) for limit in found.limits),
        *(in_range(limit, ~found.has_k, advisory=True) for limit in assessment.cautions(case)),
    ]
    if case.stresses.unflawed is not None:
        holds = case.stresses.unflawed < line.diagram.cut_off * case.yield_strength
        checks.append(criterion(UNFLAWED_CHECK, holds, "The wall gives way even with no flaw."))
    return checks


def _fracture_message(work: Worksheet, case: Case, found: Assessment) -> str:
    line = found.line
    kr, limit = line.fracture_ratio_at(line.lr, case.toughness), failure_diagram.curve_value(line.diagram, line.lr)
    if not found.has_kr:
        return "The load line crosses the curve even with no plasticity allowance where χ is out of range."
    message = f"Kr is {work.show(kr)}; the curve allows {work.show(limit)}."
    if not found.breaks and kr >= limit:
        message += " So tearing starts, but it stops within the J-R curve's data."
    if found.breaks and kr < limit:
        message += " But the load line left the diagram at a lower load, and the first crossing counts."
    return message


def check_limits(work: Worksheet, limits: list[Limit], are_advisory: bool = False) -> None:
    for limit in limits:
        if limit.name == assessment.SECONDARY_LIMIT and not all(other.holds for other in limits if other.voids_k):
            continue  # χ needs a K
        if limit.words or not limit.holds:
            message = _limit_message(work, limit)
            work.check_range(limit.name, limit.holds, message, advisory=are_advisory, wording=limit.wording)


def _limit_message(work: Worksheet, limit: Limit) -> str:
    if not limit.words:
        return limit.advice
    dimension = _DIMENSIONS[limit.quantity]
    ends = ["up" if limit.lowest is None else f"from {work.show(limit.lowest, dimension)}"]
    ends.append(f"to {work.show(limit.highest, dimension)}" if np.isfinite(limit.highest) else "up")
    message = f"{limit.words} is {work.show(limit.value, dimension)}; the method holds {' '.join(ends)}."
    return message if limit.holds else f"{message} {limit.advice}".strip()


def in_words(cause: str) -> str:
    """What ended a search, to follow "limited by"."""
    if cause in assessment.FAILURES:
        return str(cause)
    return f"the formulas' range ({lowered(cause)})"


def lowered(name: str) -> str:
    return name if name in NAMED_FOR_METHODS else name[0].lower() + name[1:]


def draw_flaw(given: Given, work: Worksheet) -> None:
    work.sketch = component_of(given).sketch(work, plain(measured_flaw(given)))


def state_basis(given: Given, work: Worksheet) -> None:
    """The assumptions and references of every calculator that puts a flaw on the diagram."""
    basis, loading = component_of(given).basis(given), loading_basis(given)
    work.cite(after("BS 7910"), *basis.references, *loading.references)
    work.doubts += [doubt for doubt, applies in left_out(given) if applies]
    for record in records(given):
        record.report(work)
    if given.curve == "api-579":
        work.cite(after("API 579, for the curve alone"))
    if given.toughness_from == "master-curve":
        work.cite(after("ASTM E1921"))
    work.assume(
        "The flaw is a sharp, flat crack normal to the stress, and no other flaw is near it.",
        f"The reference stress is the {basis.collapse} solution, on the primary stresses' magnitudes.",
        "Not covered: creep, corrosion, buckling and impact.",
        *basis.assumptions,
        *loading.assumptions,
        *_particular_assumptions(given),
    )
    own = {
        "the Master Curve's range and its 5 % fractile": given.toughness_from == "master-curve",
        "the Option 2 curve": given.curve == "option-2",
        "the tearing procedure": given.toughness_from == "j-r",
    }
    if recalled := [*basis.recalled, *loading.recalled, *those_that_apply(own)]:
        work.assume(f"Confirm against your edition of the standard, as no text was at hand: {'; '.join(recalled)}.")


def _particular_assumptions(given: Given) -> tuple[str, ...]:
    shapes = entered(given, "weld_toe_length", "stress_profile", *MISALIGNMENTS)
    is_plain = not shapes and given.weld_toe_factor == 1 and given.misalignment_factor == 1
    where = " through the wall" if component_of(given).holds_pressure else ""
    return those_that_apply(
        {
            f"No bending stress{where} was entered.": peak_loads(given).get("bending_stress", 0) is None,
            "The flaw is not at a weld's toe, and no joint is misaligned.": is_plain,
            "The steel is ferritic, and its toughness comes from a correlation, not from a test of it.": (
                given.toughness_from in CORRELATIONS
            ),
            "The material has no yield plateau.": given.curve in ("option-1", "api-579"),
            "The load does not fall as the flaw tears.": (given.toughness_from == "j-r"),
        }
    )
