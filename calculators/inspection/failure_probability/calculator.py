"""failure-probability: the chance that a flaw fails, now and as it grows, from the scatter of its inputs."""

from dataclasses import replace

from calculators.inspection import flaw_working
from calculators.inspection.crack_growth import laws, rules, spectrum
from calculators.inspection.crack_growth import working as growth_working
from calculators.inspection.crack_growth.history import with_history
from calculators.inspection.crack_growth.inputs import growth_problem, refuse_impossible_growth
from calculators.inspection.failure_probability import estimating, findings
from calculators.inspection.failure_probability.inputs import INPUTS, INSPECTION
from calculators.inspection.failure_probability.pictures import cloud_plot, cycles_plot
from calculators.inspection.failure_probability.sampling import PILOT_SAMPLES, SCATTERED, Sampler
from calculators.inspection.flaw_case import design_case, plain, refuse_impossible, with_no_margins
from calculators.inspection.flaw_plots import diagram_plot
from calculators.inspection.listing import WALL
from calculators.mechanics import scatter
from calculators.mechanics.assessment import Assessment, Case, assess
from calculators.mechanics.flaw_growth import Growth, grow
from calculators.mechanics.terms import value_of
from calculators.sheet import Calculator, Example, Given, InputError, Worksheet
from calculators.sheet.many import Listing

_SMALLEST_SCATTER = 0.01  # so that 0.25, meant as 25 %, is not taken as a quarter of 1 %


def compute(given: Given, work: Worksheet) -> None:
    given = with_history(with_no_margins(given), work)
    grows = {"none": False, "fatigue": True}[given.growth]
    (refuse_impossible_growth if grows else refuse_impossible)(given)
    _refuse_bad_scatter(given)
    _refuse_bad_inspection(given)
    growth = growth_problem(given, design_case(given)) if grows else None
    worked = growth.case if growth else design_case(given)
    case = plain(worked)
    mean = assess(case)
    _write_mean_case(given, work, worked, mean)
    if not all(limit.holds for limit in case.limits):
        _give_none(given, work, case, "the case is outside the range of the method chosen")
    elif growth and not _write_growth(given, work, growth):
        _give_none(given, work, case, "no such metal has this growth law; check its units")
    else:
        sampler = Sampler(given, growth and plain(growth))
        _write_scatter(given, work, sampler.names)
        outcome = estimating.run(sampler, work.progress)
        found = findings.report(given, work, outcome)
        findings.list_ways_of_failing(work, sampler, outcome)
        work.plots += [cycles_plot(given, outcome)] if growth else []
        work.plots.append(cloud_plot(sampler, case, mean))
        work.conclude(f"{found} {findings.rank(work, sampler, outcome)}")


def _give_none(given: Given, work: Worksheet, case: Case, reason: str) -> None:
    work.plots.append(diagram_plot(case.diagram))
    work.conclude(f"No probability can be given, as {reason}.")
    if given.target_probability is not None:
        work.judge()


def _refuse_bad_scatter(given: Given) -> None:
    listed = {name: value_of(getattr(given, f"{name}_scatter")) for name in SCATTERED}
    if not any(listed.values()):
        raise InputError(tuple(f"{name}_scatter" for name in SCATTERED if name != "growth"), "give some scatter")
    for name, variation in listed.items():
        if variation and variation < _SMALLEST_SCATTER * (1 - 1e-9):
            raise InputError(f"{name}_scatter", "is a percentage; give 0 for none, or at least 1 %")
        if (
            variation
            and getattr(given, f"{name}_distribution") == "normal"
            and variation > scatter.WIDEST_NORMAL_SCATTER
        ):
            reason = "above 30 % a normal distribution gives many negative values; choose lognormal or Weibull"
            raise InputError((f"{name}_scatter", f"{name}_distribution"), reason)


def _refuse_bad_inspection(given: Given) -> None:
    names = [declared.name for declared in INSPECTION]
    if any(vars(given)[name] is not None for name in names):
        given.require(*names, why="to allow for an inspection")
        if given.inspected_at >= given.cycles:
            raise InputError(("inspected_at", "cycles"), "the inspection must come before the end of the service")


def _write_mean_case(given: Given, work: Worksheet, worked: Case, mean: Assessment) -> None:
    flaw_working.state_basis(given, work)
    flaw_working.draw_flaw(given, work)
    if given.history:
        spectrum.write_history(work, given.history)
    earlier = len(work.steps)
    flaw_working.write_design_values(given, work, worked)
    flaw_working.write_point(given, work, worked, mean, are_results=False)
    work.steps[earlier:] = [replace(s, section=f"{s.section}, at the mean values") for s in work.steps[earlier:]]
    flaw_working.check_limits(work, mean.limits)


def _write_growth(given: Given, work: Worksheet, worked: Growth) -> bool:
    """Returns whether the law is one to use."""
    growth, cycles = plain(worked), given.cycles.value
    growth_working.state_growth_basis(given, work, growth)
    if given.history:
        # No sample is tried at the trough.
        peak = vars(given)[given.history.load.peak.name].value
        rules.PEAK_COVERS.write(work, -given.history.trough <= abs(peak) * (1 + 1e-9))
    else:
        growth_working.check_peak(given, work, growth)
    growth_working.check_block_count(given, work, growth, cycles)
    laws.write_law(given, work, worked.law)
    if laws.has_tested_range(given):
        growth_working.check_tested_range(given, work, growth, grow(growth), cycles)
        work.assume("A sample whose ΔK passes the greatest tested has left the method's range.")
    return laws.check_law(given, work, worked.law)


def _write_scatter(given: Given, work: Worksheet, names: list[str]) -> None:
    work.assume(
        "The values entered are means. They scatter independently, and each keeps its value for the whole life.",
        "To fail is to reach the assessment curve, which errs on the safe side, or to leave the method's range.",
        "The confidence interval covers the luck of the draw only. A wrong distribution may err far more.",
        "The flaw is known to be there, and no later inspection finds it."
        if given.inspected_at is None
        else "The flaw is there from the start. The inspection finds it by its size alone, and its result is judged "
        "together with the risk of failing before it.",
    )
    work.section("Scatter")
    for name in names:
        variation, distribution = getattr(given, f"{name}_scatter"), getattr(given, f"{name}_distribution")
        letter, words = variation.symbol[2:], SCATTERED[name]
        if distribution == "lognormal":
            work.step(f"ζ_{letter}", f"Deviation of the logarithm of the {words}", scatter.log_deviation(variation))
        elif distribution == "weibull":
            shape, source = scatter.weibull_shape(variation.value), "solved from Γ(1 + 2/k)/Γ(1 + 1/k)² = 1 + V²"
            work.found(f"k_{letter}", f"Weibull shape of the {words}", shape, source=source)


_PLATE = {"flaw": "surface", "thickness": 25, "width": 400, "yield_strength": 355, "tensile_strength": 510}
_PLATE |= {"weld_state": "none"}
_SCATTER = {"size_scatter": 25, "toughness_scatter": 25, "strength_scatter": 6, "stress_scatter": 10}

CALCULATOR = Calculator(
    "failure-probability",
    "Failure probability",
    summary="The chance that a flaw fails, now and against cycles, and which input's scatter matters most.",
    inputs=INPUTS,
    compute=compute,
    listing=Listing({"probability_in_service": "high", "probability": "high"}, wall=WALL),
    is_slow=lambda given: bool(
        given.growth == "fatigue" or given.method == "importance" or given.samples > PILOT_SAMPLES
    ),
    examples=(
        Example(
            "A growing surface flaw",
            {**_PLATE, "flaw_height": 3, "flaw_length": 15, "youngs_modulus": 207, "toughness": 80, **_SCATTER}
            | {"membrane_stress": 220, "toughness_distribution": "weibull", "samples": 20000}
            | {"growth": "fatigue", "cycles": 100000, "membrane_range": 110, "growth_scatter": 40}
            | {"paris_units": "m-mpa", "paris_coefficient": 8e-12, "paris_exponent": 3},
        ),
        Example(
            "A weld flaw against a tolerable probability",
            {**_PLATE, "flaw_height": 4, "flaw_length": 30, "youngs_modulus": 207, "toughness": 120, **_SCATTER}
            | {"membrane_stress": 150, "secondary_stress": 200, "target_probability": 0.01},
        ),
        Example(
            "A root flaw in a pipe's girth weld",
            {"component": "girth", "flaw": "surface", "flaw_height": 3, "flaw_length": 30, **_SCATTER}
            | {"outer_diameter": 324, "thickness": 20, "pressure": 15, "bending_moment": "200 kN·m"}
            | {"yield_strength": 400, "tensile_strength": 540, "youngs_modulus": 207, "toughness": 150}
            | {"face": "inside", "weld_state": "stress-relieved"}
            | {"method": "importance", "samples": 10000, "target_probability": 1e-4},
        ),
        Example(
            "A rare failure, after an inspection that finds nothing",
            {**_PLATE, "flaw_height": 1, "flaw_length": 6, "youngs_modulus": 207, "toughness": 100, **_SCATTER}
            | {"membrane_stress": 130, "method": "importance", "samples": 10000, "target_probability": 1e-4}
            | {"growth": "fatigue", "cycles": 1000000, "membrane_range": 60, "growth_scatter": 40}
            | {"paris_units": "m-mpa", "paris_coefficient": 8e-12, "paris_exponent": 3}
            | {"inspected_at": 500000, "detection_size": 0.4, "detection_slope": 1.43},
        ),
    ),
)
