"""plastic-crack: the limit load of a cracked bar, and J, tip opening and Q against load, by finite elements."""

import math

import numpy as np

from calculators.mechanics import failure_diagram, plasticity
from calculators.mechanics.finite_elements.plastic.bars import KINDS, Bar
from calculators.mechanics.finite_elements.plastic.limits import slip_line_limit
from calculators.mechanics.finite_elements.plastic.load_curve import Problem
from calculators.mechanics.finite_elements.plastic.loading import NotConverged
from calculators.mechanics.terms import Real
from calculators.references import NEIMITZ_GALKIEWICZ, after
from calculators.sheet import Calculator, Given, InputError, Worksheet
from calculators.sheet.units import ENERGY_PER_AREA, LENGTH, NUMBER, PERCENT, STRESS, STRESS_INTENSITY
from calculators.yielding.meshes import MEANWHILE, Meshes, are_known, check_solved_range, report_no_convergence
from calculators.yielding.plastic_crack import inputs
from calculators.yielding.plastic_crack.plots import all_plots
from calculators.yielding.plastic_crack.sketch import bar_sketch
from calculators.yielding.plastic_crack.solved import Case, Solved

GREATEST_DIFFERENCE = 0.03
LEAST_LIGAMENT = 25  # times J/σy


def compute(given: Given, work: Worksheet) -> None:
    _refuse_impossible(given)
    _state_basis(given, work)
    work.sketch = bar_sketch(given, work)
    work.section("Limit load")
    tips = KINDS[given.bar].tips
    crack = work.step("x", "Cracked share of the width", tips * given.crack_length / given.width)
    if not _is_in_range(given, work, crack):
        work.conclude("No result is given: this bar or its metal is outside the range of the solver.")
        return
    material = given.ramberg_osgood_exponent.value, given.alpha.value, given.poisson_ratio.value
    # Rounded, so that the same bar at another size or in other units is the same problem.
    problem = Problem(Bar(given.bar, round(crack.value, 10)), *material)
    case = Case(problem, given.width.value / tips, given.yield_strength.value, given.youngs_modulus.value)
    meshes = Meshes(given.mesh, work)
    try:
        solutions = meshes.solve(case.solve)
    except NotConverged:
        report_no_convergence(work)
        return
    limit = _report_limit(given, work, meshes, solutions, crack)
    collapse = _report_collapse(given, work, limit)
    highest = min(collapse, *(solved.last_stress for solved in solutions))
    sentences = [_report_load(given, work, meshes, solutions, limit, highest, collapse)]
    if given.j_c is not None:
        sentences.append(_report_toughness(given, work, meshes, solutions, highest, collapse))
    meshes.check(GREATEST_DIFFERENCE)
    work.result("unknowns", "Unknowns in the mesh", solutions[-1].curve.unknowns)
    work.conclude(" ".join(sentences))
    work.plots += all_plots(given, solutions[-1], highest)


def _refuse_impossible(given: Given) -> None:
    tips = KINDS[given.bar].tips
    if tips * given.crack_length >= given.width:
        room = "half the width" if tips == 2 else "the width"
        raise InputError(("crack_length", "width"), f"the crack length must be less than {room}")
    if given.tensile_strength is not None and given.tensile_strength <= given.yield_strength:
        raise InputError(("tensile_strength", "yield_strength"), "the tensile strength must be above the yield")


def _state_basis(given: Given, work: Worksheet) -> None:
    offset = work.show(given.alpha * given.yield_strength / given.youngs_modulus, PERCENT, 2)
    work.cite(f"Q is measured from the power-law (HRR) crack-tip field, as in: {NEIMITZ_GALKIEWICZ}", after("BS 7910"))
    work.assume(
        "The bar is thick enough for plane strain. A thinner one has a lower limit load and, at a given load, more J.",
        f"The metal follows the Ramberg-Osgood curve, with no plateau and a plastic strain of {offset} at σy.",
        "The load only rises, and strains are small: the tip does not blunt, nor the bar neck, nor the crack grow.",
        "The ends are two widths from the crack; one width where the bar has two tips.",
    )


def _is_in_range(given: Given, work: Worksheet, crack: Real) -> bool:
    ranges = (
        ("Crack length", "The cracked share of the width", crack, inputs.CRACK_RATIOS),
        ("Power-law exponent", "N", given.ramberg_osgood_exponent, inputs.EXPONENTS),
        ("Power-law factor", "α", given.alpha, inputs.ALPHAS),
        ("Yield strain", "σy/E", given.yield_strength / given.youngs_modulus, inputs.YIELD_STRAINS),
    )
    outcomes = [check_solved_range(work, *each) for each in ranges]
    return all(outcomes)


def _report_limit(given: Given, work: Worksheet, meshes: Meshes, solutions: list[Solved], crack: Real) -> Real:
    label = "Limit stress"
    if exact := slip_line_limit(given.bar, crack):
        formula, source = exact
        formula = given.yield_strength * formula
        return work.step("σ_L", label, formula, STRESS, source=source, result="limit_stress", key=True)
    limits = [solved.limit_stress for solved in solutions]
    return meshes.report("σ_L", label, limits, STRESS, "limit_stress", key=True)


def _report_collapse(given: Given, work: Worksheet, limit: Real) -> float:
    """The gross stress at which the ligament reaches the mean of yield and tensile strength; infinite if not known."""
    if given.tensile_strength is None:
        return math.inf
    strengths = given.yield_strength, given.tensile_strength
    cut_off = failure_diagram.material_diagram("api-579", *strengths, given.youngs_modulus).cut_off
    return float(work.step("σ_C", "Collapse stress", cut_off * limit, STRESS, result="collapse_stress").value)


def _report_load(
    given: Given, work: Worksheet, meshes: Meshes, solutions: list[Solved], limit: Real, highest: float, collapse: float
) -> str:
    work.section("At this load")
    stress = given.stress.value
    lr = work.step("L_r", "Load ratio", given.stress / limit, result="lr")
    at_load = f"At {work.show(lr, PERCENT, 3)} of its limit load"
    if given.tensile_strength is not None:
        message = (
            f"The gross stress is {work.show(stress, STRESS)}; the bar collapses at {work.show(collapse, STRESS)}."
        )
        if not work.check("Collapse", stress < collapse, message, wording="The load must be below collapse"):
            return f"{at_load} the bar collapses, so no J is given."
    if stress > highest:
        message = f"The solution ends at {work.show(highest, STRESS)}, where the strains are no longer small."
        work.check_range("Load", False, message, wording="The load must be within the solution")
        return f"{at_load} the bar is beyond the solution, so no J is given."
    j = meshes.report("J", "J integral", [solved.j(stress) for solved in solutions], ENERGY_PER_AREA, "j", key=True)
    elastic = [solved.elastic_j(stress) for solved in solutions]
    elastic_j = meshes.report("J_e", "J if it stayed elastic", elastic, ENERGY_PER_AREA, "elastic_j")
    modulus = plasticity.plane_strain_modulus(given.youngs_modulus, given.poisson_ratio)
    work.step("K", "Elastic K", plasticity.k_from_j(elastic_j, modulus), STRESS_INTENSITY, result="k")
    work.step("f", "The bar's own assessment curve at this load", np.sqrt(elastic_j / j), result="kr_limit")
    _check_state(given, work, "at this load", stress / limit.value, j.value)
    sentence = (
        f"{at_load} the bar has J = {work.show(j, ENERGY_PER_AREA, 3)}{_report_tip(given, work, meshes, solutions)}."
    )
    if given.j_c is not None:
        message = f"J is {work.show(j / given.j_c, digits=3)} times the toughness."
        work.check("Toughness", j < given.j_c, message, wording="J must be below the toughness")
    return sentence


def _report_tip(given: Given, work: Worksheet, meshes: Meshes, solutions: list[Solved]) -> str:
    stress, words, missing = given.stress.value, "", []
    if are_known(openings := [float(solved.tip_opening(stress)) for solved in solutions]):
        meshes.report("δ", "Tip opening", openings, LENGTH, "tip_opening")
    else:
        missing.append("tip opening")
    if are_known(qs := [float(solved.q(stress)) for solved in solutions]):
        meshes.report("Q", "In-plane constraint", qs, NUMBER, "q_stress", key=given.j_c is None)
        work.assume(
            "Q is the hoop stress at 2J/σy ahead of the tip, less that of the power-law (HRR) field, over σy. The "
            "constraint calculator takes it so. A Q measured from small-scale yielding is not the same."
        )
        words = f" and Q = {qs[-1]:.2f}".replace("-", "−")
    else:
        missing.append("Q")
    if missing:
        size = "small" if stress < solutions[-1].limit_stress / 2 else "large"
        work.doubt("note", f"No {' or '.join(missing)} is given: at this load the tip opens too {size} a gap to read.")
    return words


def _report_toughness(
    given: Given, work: Worksheet, meshes: Meshes, solutions: list[Solved], highest: float, collapse: float
) -> str:
    stresses = [solved.stress_at(given.j_c.value) for solved in solutions]
    if not are_known(stresses) or stresses[-1] > highest:
        end = "the bar collapses" if highest == collapse else "the solution ends"
        return f"J is still below the toughness when {end}, at {work.show(highest, STRESS, 3)}."
    work.section("At the toughness")
    stress = meshes.report("σ_J", "Stress at the toughness", stresses, STRESS, "critical_stress", key=True)
    work.step("F", "Factor on the load to reach the toughness", stress / given.stress, result="reserve_factor")
    _check_state(given, work, "at the toughness", stresses[-1] / solutions[-1].limit_stress, given.j_c.value)
    return f"J reaches the toughness at {work.show(stress, STRESS, 3)}, with no margin."


def _check_state(given: Given, work: Worksheet, when: str, lr: float, j: float) -> None:
    """Whether J still describes the tip, and whether the bar is known to stand."""
    ligament = (given.width / KINDS[given.bar].tips - given.crack_length).value
    needed = LEAST_LIGAMENT * j / given.yield_strength.value
    message = (
        f"The ligament is {work.show(ligament, LENGTH, 3)}. For J and Q to describe the tip it needs "
        f"{LEAST_LIGAMENT} J/σy, which is {work.show(needed, LENGTH, 3)}."
    )
    work.check_range(f"Ligament {when}", ligament >= needed, message, wording=f"The ligament must be enough {when}")
    if given.tensile_strength is None and lr > 1:
        message = f"The stress {when} is above the limit, so the bar may collapse first. Give the tensile strength."
        work.check_range(f"Collapse {when}", False, message, wording=f"Collapse must be ruled out {when}")


CALCULATOR = Calculator(
    "plastic-crack",
    "Crack in a yielding bar",
    summary="A cracked bar's limit load, and J, tip opening and Q against load, by elastic-plastic finite elements.",
    inputs=inputs.INPUTS,
    compute=compute,
    examples=inputs.EXAMPLES,
    is_slow=lambda given: True,
    meanwhile=MEANWHILE,
)
