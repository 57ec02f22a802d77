"""A through crack in a wide plate far below yield fails when σ√(πa) reaches the toughness, which gives closed forms."""

import math

import pytest
from scipy import stats

from calculators.inspection.failure_probability.calculator import CALCULATOR
from calculators.sheet import Cancelled, InputError
from fracturedesk import calculate

WIDE = {
    **{"flaw": "through", "flaw_length": 40, "thickness": 10, "width": 1e6, "membrane_stress": 50, "toughness": 20},
    **{"yield_strength": 6000, "tensile_strength": 7000, "youngs_modulus": 207, "confidence": 99.9},
}
K = 50 * math.sqrt(math.pi * 0.02)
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
