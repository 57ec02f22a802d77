"""failure-probability: the chance that a flaw fails, now and as it grows, from the scatter of its inputs."""

from dataclasses import replace

import numpy as np

from calculators.inspection import flaw_working
from calculators.inspection.crack_growth import laws
from calculators.inspection.crack_growth import working as growth_working
from calculators.inspection.crack_growth.inputs import growth_problem
from calculators.inspection.failure_probability.inputs import INPUTS
from calculators.inspection.failure_probability.sampling import (
    FEWEST_TO_RANK,
    PILOT_SAMPLES,
    SCATTERED,
    Count,
    Outcome,
    Sampler,
)
from calculators.inspection.flaw_case import design_case, measured_flaw, plain, refuse_impossible, with_no_margins
from calculators.inspection.flaw_plots import diagram_plot
from calculators.inspection.flaw_sketch import wall_sketch
from calculators.mechanics import scatter
from calculators.mechanics.assessment import Assessment, Case, assess
from calculators.mechanics.flaw_growth import Growth, grow
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import (
    Axis,
    Calculator,
    Column,
    Example,
    Given,
    Guide,
    InputError,
    Plot,
    ResultTable,
    Series,
    Worksheet,
)
from calculators.sheet.units import CYCLES, PERCENT

FEWEST_FAILURES = 10
MOST_OUT_OF_RANGE = 0.1  # of the failures, beyond which the probability is only an upper bound
_SMALLEST_SCATTER = 0.01  # so that 0.25, meant as 25 %, is not taken as a quarter of 1 %
_DRAWN_SAMPLES = 500
_ORANGE, _GREEN = 1, 2


def compute(given: Given, work: Worksheet) -> None:
    given = with_no_margins(given)
    refuse_impossible(given)
    _refuse_bad_scatter(given)
    growth = growth_problem(given, design_case(given)) if given.growth == "fatigue" else None
    worked = growth.case if growth else design_case(given)
    case = plain(worked)
    mean = assess(case)
    _write_mean_case(given, work, worked, mean, growth)
    if not all(limit.holds for limit in case.limits):
        work.plots.append(diagram_plot(case.diagram))
        work.conclude("No probability can be given, as the material is outside the range of the method chosen.")
        return
    sampler = Sampler(given, growth and plain(growth))
    _write_scatter(given, work, sampler.names)
    outcome = sampler.run(work.progress)
    findings = [_report_probability(given, work, outcome.now, "", "now")]
    if growth:
        when = f"within {work.show(given.cycles, CYCLES)}"
        findings.append(_report_probability(given, work, outcome.last, "_in_service", when))
        work.plots.append(_cycles_plot(given, outcome))
    _judge(given, work, outcome.last)
    work.plots.append(_cloud_plot(sampler, case, mean))
    finding = f"The probability of failure is {' and '.join(findings)}"
    confidence = f"with bounds at {work.show(given.confidence, PERCENT)} confidence"
    target = given.target_probability
    tolerable = "" if target is None else f"; {work.show(target)} is tolerable"
    work.conclude(f"{finding}, {confidence}{tolerable}. {_rank(given, work, sampler, outcome)}")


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


def _write_mean_case(given: Given, work: Worksheet, worked: Case, mean: Assessment, growth: Growth | None) -> None:
    flaw_working.state_basis(given, work)
    work.sketch = wall_sketch(work, plain(measured_flaw(given)))
    flaw_working.write_design_values(given, work, worked)
    flaw_working.write_point(given, work, worked, mean, are_results=False)
    work.steps[:] = [replace(step, section=f"{step.section}, at the mean values") for step in work.steps]
    flaw_working.check_limits(work, mean.limits)
    if growth:
        growth_working.state_growth_basis(given, work, growth)
        growth_working.check_peak_covers_ranges(given, work)
        growth_working.check_block_count(given, work, given.cycles.value)
        laws.write_law(given, work, growth.law)
        laws.check_law(given, work, growth.law)
        mean_growth = plain(growth)
        growth_working.check_tested_range(given, work, mean_growth, grow(mean_growth), given.cycles.value)


def _write_scatter(given: Given, work: Worksheet, names: list[str]) -> None:
    work.assume(
        "The values entered are means. They scatter independently, and each keeps its value for the whole life.",
        "To fail is to reach the assessment curve, which errs on the safe side, or to leave the formulas' range.",
        "The confidence interval covers the luck of the draw only. A wrong distribution may err far more.",
        "The flaw is known to be there, and no later inspection finds it.",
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


def _report_probability(given: Given, work: Worksheet, count: Count, suffix: str, when: str) -> str:
    """`suffix` ends the results' names. Returns the finding in words."""
    work.section(f"Probability {when}")
    index, samples = "N" if suffix else "0", int(given.samples.value)
    source = f"counted; {count.out_of_range} of them only left the formulas' range"
    failures = work.found(f"n_{index}", f"Samples that fail {when}", count.failures, source=source)
    work.result(f"failures{suffix}", f"Samples that fail {when}", count.failures)
    work.result(f"out_of_range{suffix}", "Of those, outside the range", count.out_of_range)
    if count.failures:
        label = f"Probability {when}"
        work.step(f"P_{index}", label, failures / given.samples, result=f"probability{suffix}", key=True)
    low, high = scatter.confidence_interval(count.failures, samples, given.confidence.value)
    source = f"Clopper and Pearson's interval at {work.show(given.confidence, PERCENT)}"
    work.found(f"P_{index}l", f"Lower bound {when}", low, source=source, result=f"probability{suffix}_low")
    name, is_key = f"probability{suffix}_high", not count.failures
    work.found(f"P_{index}u", f"Upper bound {when}", high, source=source, result=name, key=is_key)
    if not count.failures:
        return f"below {work.show(high, digits=2)} {when} (no sample failed)"
    share, bounds = work.show(count.failures / samples, digits=3), [work.show(end, digits=3) for end in (low, high)]
    return f"{'at most ' if _is_only_a_bound(count) else ''}{share} {when} ({' to '.join(bounds)})"


def _is_only_a_bound(count: Count) -> bool:
    return count.out_of_range > MOST_OUT_OF_RANGE * count.failures


def _judge(given: Given, work: Worksheet, count: Count) -> None:
    samples, confidence, target = int(given.samples.value), given.confidence.value, given.target_probability
    high = scatter.confidence_interval(count.failures, samples, confidence)[1]
    low = scatter.confidence_interval(count.failures - count.out_of_range, samples, confidence)[0]
    if target is None or high > target:
        message = f"{count.out_of_range} of the {count.failures} failures only left the formulas' range"
        message += ", so the probability is an upper bound." if _is_only_a_bound(count) else "."
        work.check_range("Samples inside the range", not _is_only_a_bound(count), message)
        message = f"{count.failures} samples failed; with fewer than {FEWEST_FAILURES} only the bounds hold."
        work.check_range("Enough failures", count.failures >= FEWEST_FAILURES, message)
    if target is None:
        return
    message = (
        f"It lies between {work.show(low, digits=3)} and {work.show(high, digits=3)}; {work.show(target)} is tolerable."
    )
    if low <= target < high:
        work.check_range("Probability is tolerable", False, f"{message} These samples cannot decide.")
    else:
        work.check("Probability is tolerable", high <= target, message)
    work.judge()


def _rank(given: Given, work: Worksheet, sampler: Sampler, outcome: Outcome) -> str:
    """Returns which input matters most, as a sentence."""
    failures, basis = outcome.last.failures, "the samples that fail"
    if failures > 0.9 * given.samples.value:
        return "So many samples fail that the scatter hardly matters."
    scores = outcome.failing_scores / max(failures, 1)
    if failures < FEWEST_TO_RANK:
        scores, basis = sampler.weakest_scores(), "the twentieth of the first samples that is nearest to failure"
    if scores is None:
        return "No input's scatter brings the flaw nearer to failure."
    shares = scatter.importance(scores)
    order = np.argsort(-shares)
    words = [SCATTERED[sampler.names[i]] for i in order]
    work.result("most_important", "Scatter that matters most", words[0], key=True)
    columns = Column("Scatter in"), Column("Share", PERCENT), Column("Mean score")
    rows = [(word, float(shares[i]), float(scores[i])) for word, i in zip(words, order, strict=True)]
    note = (
        f"From {basis}. A score is a standard normal deviate; the shares are the mean scores squared, over their sum."
    )
    work.tables.append(ResultTable("Which input matters most", columns, rows, note))
    axes = Axis("Share", PERCENT, low=0), Axis("Scatter in", categories=tuple(words[::-1]))
    work.plots.append(Plot("Importance", *axes, (Series("", shares[order][::-1], np.arange(len(words)), "bars"),)))
    return f"Scatter in the {words[0]} matters most."


def _cycles_plot(given: Given, outcome: Outcome) -> Plot:
    samples, cycles = int(given.samples.value), outcome.cycles
    low, high = scatter.confidence_interval(outcome.failures_by_cycles, samples, given.confidence.value)
    floor = 0.3 / samples
    share = np.where(outcome.failures_by_cycles > 0, outcome.failures_by_cycles / samples, np.nan)
    series = (
        Series("Confidence interval", cycles, np.maximum(low, floor), "band", upper=high, colour=0),
        Series("Share of the samples that have failed", cycles, share, "main", colour=0),
        Series("End of service", cycles[-1:], [share[-1] if outcome.last.failures else high[-1]], "case"),
    )
    target = given.target_probability
    guides = () if target is None else (Guide("Tolerable", "y", target.value),)
    axes = Axis("Cycles", CYCLES, low=0), Axis("Probability of failure", log=True)
    return Plot("Probability against cycles", *axes, series, guides=guides)


def _cloud_plot(sampler: Sampler, case: Case, mean: Assessment) -> Plot:
    scores, drawn = sampler.pilot()
    found = assess(drawn)

    def first(values: Real) -> Real:
        return np.broadcast_to(values, scores.shape[1])[:_DRAWN_SAMPLES]

    lr, kr = first(found.line.lr), first(found.line.fracture_ratio_at(found.line.lr, drawn.toughness))
    groups = (("Samples that pass", ~found.fails, _GREEN), ("Samples that fail", found.fails, _ORANGE))
    series = [
        Series(label, lr[rows], kr[rows], "points", colour=colour)
        for label, members, colour in groups
        if (rows := first(found.has_kr & members)).any()
    ]
    if mean.has_kr:
        series.append(
            Series("Mean values", [mean.line.lr], [mean.line.fracture_ratio_at(mean.line.lr, case.toughness)], "case")
        )
    note = f"The first {_DRAWN_SAMPLES} samples, before any growth. The curve is that of the mean strength."
    return diagram_plot(case.diagram, *series, note=note)


_PLATE = {"flaw": "surface", "thickness": 25, "width": 400, "yield_strength": 355, "tensile_strength": 510}
_SCATTER = {"size_scatter": 25, "toughness_scatter": 25, "strength_scatter": 6, "stress_scatter": 10}

CALCULATOR = Calculator(
    "failure-probability",
    "Failure probability",
    summary="The chance that a flaw fails, now and against cycles, and which input's scatter matters most.",
    inputs=INPUTS,
    compute=compute,
    is_slow=lambda given: bool(given.growth == "fatigue" or given.samples > PILOT_SAMPLES),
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
    ),
)
