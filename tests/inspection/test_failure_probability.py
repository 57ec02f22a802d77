"""A through crack in a wide plate far below yield fails when σ√(πa) reaches the toughness, which gives closed forms."""

import math

import numpy as np
import pytest
from scipy import integrate, stats

from calculators.inspection.failure_probability.calculator import CALCULATOR
from calculators.sheet import Cancelled, InputError
from fracturedesk import calculate

WIDE = {
    **{"flaw": "through", "flaw_length": 40, "thickness": 10, "width": 1e6, "membrane_stress": 50, "toughness": 20},
    **{"yield_strength": 6000, "tensile_strength": 7000, "youngs_modulus": 207, "confidence": 99.9},
}
K = 50 * math.sqrt(math.pi * 0.02)
IMPORTANCE = {"method": "importance", "samples": 10_000}
FATIGUE = {
    "growth": "fatigue",
    "membrane_range": 50,
    "paris_units": "m-mpa",
    "paris_coefficient": 1e-11,
    "paris_exponent": 3,
}


def run(**changes):
    return calculate("failure-probability", **WIDE | changes)


def value(sheet, name):
    return sheet.results[name].value


def assert_brackets(sheet, exact, name="probability"):
    low, high = value(sheet, f"{name}_low"), value(sheet, f"{name}_high")
    assert low < exact < high < 1.25 * low


def log_variance(variation):
    return math.log(1 + variation**2)


def test_three_lognormal_inputs_and_their_ranking():
    sheet = run(toughness_scatter=20, stress_scatter=10, size_scatter=30)
    toughness, stress, size = map(log_variance, (0.2, 0.1, 0.3))
    margin = math.log(20 / K) - toughness / 2 + stress / 2 + size / 4
    variances = [toughness, size / 4, stress]
    assert_brackets(sheet, stats.norm.cdf(-margin / math.sqrt(sum(variances))))
    assert value(sheet, "most_important") == "toughness"
    names, shares, _ = zip(*sheet.tables[0].rows, strict=True)
    assert names == ("toughness", "flaw size", "stress")
    assert shares == pytest.approx([variance / sum(variances) for variance in variances], abs=0.02)


def test_normal_stress_against_normal_toughness():
    sheet = run(toughness_scatter=15, stress_scatter=20, toughness_distribution="normal", stress_distribution="normal")
    assert_brackets(sheet, stats.norm.cdf(-(20 - K) / math.hypot(3, 0.2 * K)))


def test_weibull_toughness():
    weibull = stats.weibull_min(4)
    sheet = run(toughness_scatter=100 * weibull.std() / weibull.mean(), toughness_distribution="weibull")
    assert_brackets(sheet, weibull.cdf(K / 20 * weibull.mean()))


def test_scatter_in_strength_gives_collapse():
    ductile = {"flaw_length": 1e-3, "toughness": 1000, "yield_strength": 300, "tensile_strength": 400}
    sheet = run(**ductile, membrane_stress=290, strength_scatter=10, strength_distribution="normal")
    assert_brackets(sheet, stats.norm.cdf((290 - 350) / 35))


def test_the_probability_against_cycles():
    critical = (20 / 50) ** 2 / math.pi
    life = 2 * (0.02**-0.5 - critical**-0.5) / (1e-11 * (50 * math.sqrt(math.pi)) ** 3)
    rate = stats.lognorm(math.sqrt(log_variance(0.5)), scale=math.exp(-log_variance(0.5) / 2))
    sheet = run(**FATIGUE, growth_scatter=50, cycles=0.8 * life, samples=40_000)
    assert_brackets(sheet, rate.sf(1 / 0.8), "probability_in_service")
    curve = sheet.plots[0].series[1]
    assert curve.y[50::10] == pytest.approx(rate.sf(life / curve.x[50::10]), abs=0.006)
    assert value(sheet, "most_important") == "growth constant"


def test_scatter_in_stress_reaches_the_ranges():
    stress = 1.15 * 50  # the life falls as the stress rises, so those above this fail first
    life = 2 * (0.02**-0.5 - ((20 / stress) ** 2 / math.pi) ** -0.5) / (1e-11 * (stress * math.sqrt(math.pi)) ** 3)
    sheet = run(**FATIGUE, stress_scatter=10, stress_distribution="normal", cycles=life, samples=40_000)
    assert_brackets(sheet, stats.norm.sf(1.5), "probability_in_service")


def test_a_seed_repeats_a_run():
    counts = [value(run(toughness_scatter=30, samples=20_000, seed=seed), "failures") for seed in (7, 7, 8)]
    assert counts[0] == counts[1] != counts[2]


def test_no_failures_give_a_bound_and_never_zero():
    sheet = run(toughness_scatter=3, stress_scatter=1, samples=2000, confidence=95)
    assert "probability" not in sheet.results and sheet.warnings
    assert value(sheet, "probability_high") == pytest.approx(1 - 0.025 ** (1 / 2000))
    assert value(sheet, "most_important") == "toughness"


def test_a_verdict_needs_the_whole_interval_on_one_side():
    share = value(run(toughness_scatter=25, samples=10_000), "probability")
    verdicts = [run(toughness_scatter=25, samples=10_000, target_probability=n * share).verdict for n in (2, 1.02, 0.5)]
    assert verdicts == ["acceptable", "not-assessable", "not-acceptable"]


def test_samples_beyond_the_range_count_as_failures_and_are_flagged():
    deep = {"flaw": "surface", "flaw_height": 6, "flaw_length": 20, "toughness": 500}
    sheet = run(**deep, size_scatter=25, size_distribution="normal", target_probability=0.01)
    assert_brackets(sheet, stats.norm.sf((8 - 6) / 1.5))
    assert sheet.verdict == "not-assessable" and "at most" in sheet.conclusion


def test_progress_is_reported_and_cancel_ends_the_run():
    seen = []

    def progress(fraction):
        seen.append(fraction)
        if len(seen) == 3:
            raise Cancelled

    calculation = CALCULATOR.enter(WIDE | {"size_scatter": 20, "samples": 1e8})
    assert CALCULATOR.is_slow(CALCULATOR.parse(calculation))
    with pytest.raises(Cancelled):
        CALCULATOR.run(calculation, progress=progress)
    assert seen[0] < seen[1] < seen[2] < 0.01


@pytest.mark.parametrize("changes", [{}, {"size_scatter": 0.25}, {"size_scatter": 40, "size_distribution": "normal"}])
def test_scatter_that_is_missing_or_mistaken_is_refused(changes):
    with pytest.raises(InputError) as refusal:
        run(**changes)
    assert "size_scatter" in refusal.value.fields


def assert_within_four_errors(sheet, exact, name="probability"):
    error = value(sheet, f"{name}_error") / 100
    assert error < 0.06 and abs(value(sheet, name) / exact - 1) < 4 * error


def lognormal(median, deviation):
    """Its mean, and its scatter in per cent."""
    return median * math.exp(deviation**2 / 2), 100 * math.sqrt(math.expm1(deviation**2))


@pytest.mark.parametrize("stress", [35, 22, 17])
def test_importance_sampling_reaches_the_closed_form(stress):
    """From 4e-4 to 1e-10."""
    sheet = run(membrane_stress=stress, toughness_scatter=20, stress_scatter=10, size_scatter=20, **IMPORTANCE)
    toughness, load, size = map(log_variance, (0.2, 0.1, 0.2))
    margin = math.log(20 / (K * stress / 50)) - toughness / 2 + load / 2 + size / 4
    assert_within_four_errors(sheet, stats.norm.cdf(-margin / math.sqrt(toughness + load + size / 4)))
    assert value(sheet, "most_important") == "toughness" and not sheet.warnings


def test_fracture_and_collapse_are_both_found():
    """Low toughness alone fails at about 5 deviations, and low strength alone at 5.1."""
    strength, toughness = 50 / (1 - 5.1 * 0.15), K / (1 - 5 * 0.15)
    scattered = {"strength_scatter": 15, "toughness_scatter": 15}
    scattered |= {"strength_distribution": "normal", "toughness_distribution": "normal"}
    sheet = run(yield_strength=strength, tensile_strength=strength, toughness=toughness, **scattered, **IMPORTANCE)

    def fracture(score):
        lr = 50 / (strength * (1 + 0.15 * score))
        curve = (0.3 + 0.7 * math.exp(-0.6 * lr**6)) / math.sqrt(1 + lr**2 / 2)
        return stats.norm.pdf(score) * stats.norm.cdf((K / curve / toughness - 1) / 0.15)

    assert_within_four_errors(sheet, stats.norm.sf(5.1) + integrate.quad(fracture, -5.1, 8)[0])
    assert {row[0] for row in sheet.tables[0].rows} == {"fracture", "plastic collapse"}


def test_where_the_search_finds_no_failure_there_is_only_a_bound():
    sheet = run(toughness_scatter=2, target_probability=1e-9, **IMPORTANCE)
    assert "probability" not in sheet.results and value(sheet, "probability_high") == 1e-12
    assert sheet.verdict == "acceptable"


def test_importance_sampling_also_serves_a_likely_failure():
    sheet = run(toughness=12, toughness_scatter=20, toughness_distribution="normal", **IMPORTANCE)
    assert_within_four_errors(sheet, stats.norm.cdf((K / 12 - 1) / 0.2))


def inspected(cycles, half_found, slope):
    """By quadrature: the probability of failing before half the cycles, and after them if nothing is found then."""
    scores = np.linspace(-7, 7, 1401)
    weights = np.outer(*[stats.norm.pdf(scores) / 100] * 2)
    start, rate = 0.0002 * np.exp(0.5 * scores)[:, None], 5e-12 * np.exp(0.4 * scores) * (56 * math.sqrt(math.pi)) ** 3
    halfway, at_end = (start**-0.5 - rate * n / 2 for n in (cycles / 2, cycles))
    is_whole, fails = halfway > 0.02**-0.5, at_end <= 0.02**-0.5
    unseen = weights * is_whole / (1 + (2e3 / halfway**2 / half_found) ** slope)
    return weights[~is_whole].sum(), unseen[fails].sum() / unseen.sum()


@pytest.mark.parametrize(
    ("method", "cycles", "slope"), [("importance", 4e6, 1.43), ("importance", 4e6, 6), ("plain", 2e7, 1.43)]
)
def test_an_inspection_that_finds_nothing(method, cycles, slope):
    (length, size_scatter), (coefficient, growth_scatter) = lognormal(0.4, 0.5), lognormal(5e-12, 0.4)
    case = {"flaw_length": length, "size_scatter": size_scatter, "growth_scatter": growth_scatter, "stop_length": 40}
    case |= {"membrane_stress": 56, "membrane_range": 56, "paris_coefficient": coefficient, "cycles": cycles}
    before, after = inspected(cycles, 0.8, slope)
    case |= {"inspected_at": cycles / 2, "detection_size": 0.8, "detection_slope": slope, "samples": 20_000}
    sheet = run(**FATIGUE | case, method=method, target_probability=math.sqrt(before * after))
    assert_within_four_errors(sheet, after, "probability_in_service")
    assert value(sheet, "probability_before_inspection") == pytest.approx(before, rel=0.25)
    assert sheet.verdict == "not-acceptable"  # the larger of the two is judged


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"inspected_at": 500}, "detection_size"),
        ({"detection_size": 1, "detection_slope": 1}, "inspected_at"),
        ({"inspected_at": 1000, "detection_size": 1, "detection_slope": 1}, "inspected_at"),
    ],
)
def test_half_an_inspection_is_refused(changes, field):
    with pytest.raises(InputError) as refusal:
        run(**FATIGUE, cycles=1000, size_scatter=10, **changes)
    assert field in refusal.value.fields


def test_a_law_is_not_trusted_beyond_its_tests():
    """The mean flaw starts at 12.5 MPa√m, and one stress in a hundred takes that past 14."""
    case = {**FATIGUE, "cycles": 1000, "stress_scatter": 5, "samples": 5000, "target_probability": 0.005}
    ranges = [(10, 19), (13, 19), (10, 12), (10, 14)]
    sheets = [run(**case, least_k_range=low, greatest_k_range=high) for low, high in ranges]
    assert [sheet.verdict for sheet in sheets] == ["acceptable", *["not-assessable"] * 3]
    assert value(sheets[2], "failures") == 0


def test_a_law_in_other_units_gives_no_probability():
    sheet = run(**FATIGUE | {"paris_coefficient": 3e-13}, cycles=1e5, size_scatter=10, target_probability=0.1)
    assert sheet.verdict == "not-assessable" and "probability_in_service_high" not in sheet.results


def test_a_history_is_its_blocks():
    case = {**FATIGUE, "membrane_range": None, "cycles": 7e5, "stress_scatter": 10, "threshold": 6, "samples": 2000}
    counted = run(**case, membrane_stress=None, loading="history", history="Stress (MPa)\n0\n50\n20\n45\n0")
    blocks = run(**case, loading="blocks", block_ranges="50 25", block_cycles="1 1")
    assert 100 < value(counted, "failures_in_service") == value(blocks, "failures_in_service")
