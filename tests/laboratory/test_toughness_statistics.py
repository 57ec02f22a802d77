import numpy as np
import pytest

from calculators.mechanics.sample_statistics import analyse_variance, chance_of_ratio, tolerance_factor
from calculators.sheet import InputError
from fracturedesk import calculate
from tests.support.made_up_records import as_csv

TEN = np.array([24.0, 26, 25, 27, 23, 25.5, 24.5, 26.5, 23.5, 25])


def analyse(columns, **inputs):
    return calculate("toughness-statistics", table=as_csv(columns), **inputs)


def test_tolerance_factors_are_those_of_the_published_tables():
    assert tolerance_factor(np.array([3, 10, 30]), 0.9, 0.95) == pytest.approx([6.155, 2.355, 1.777], abs=0.001)
    assert tolerance_factor(10, 0.99, 0.95) == pytest.approx(3.981, abs=0.001)


@pytest.mark.parametrize(
    ("ratio", "freedom", "residual", "low", "high"),
    [(9.379, 2, 225, 0, 0.01), (3.435, 4, 90, 0.01, 0.05), (3.321, 4, 40, 0.01, 0.05), (2.010, 4, 40, 0.05, 1)],
)
def test_holdens_variance_ratios_have_his_levels_of_significance(ratio, freedom, residual, low, high):
    assert low < chance_of_ratio(ratio, freedom, residual) < high


def test_a_balanced_design_has_the_classical_sums_and_holdens_degrees_of_freedom():
    values = np.random.default_rng(1).normal(20, 3, (3, 5, 3, 6))
    effects, residual = analyse_variance(values.ravel(), [level.ravel() for level in np.indices(values.shape)[:3]])
    assert [effect.freedom for effect in (*effects, residual)] == [2, 4, 2, 8, 4, 8, 16, 225]  # table 13
    a, b = (values.mean(axis=axes, keepdims=True) - values.mean() for axes in ((1, 2, 3), (0, 2, 3)))
    ab = values.mean(axis=(2, 3), keepdims=True) - a - b - values.mean()
    assert [effects[0].squares, effects[3].squares] == pytest.approx([90 * np.sum(a**2), 18 * np.sum(ab**2)])
    assert sum(effect.squares for effect in (*effects, residual)) == pytest.approx(270 * values.var())


def test_unequal_groups_do_not_lend_one_factor_the_effect_of_another():
    first, second = np.array([0, 0, 0, 0, 1, 1, 1, 1]), np.array([0, 0, 0, 1, 0, 1, 1, 1])
    effects, _ = analyse_variance(10.0 * first, [first, second])
    assert [effect.squares for effect in effects] == pytest.approx([150, 0, 0], abs=1e-9)


def test_without_replicates_the_interaction_is_the_residual():
    effects, residual = analyse_variance(TEN, [np.arange(10) // 5, np.arange(10) % 5])
    assert [effect.freedom for effect in (*effects, residual)] == [1, 4, 4]


def test_the_bound_of_one_sample_in_each_distribution():
    logs = np.log(TEN)
    expected = {"normal": 25 - 2.355 * TEN.std(ddof=1), "lognormal": np.exp(logs.mean() - 2.355 * logs.std(ddof=1))}
    for distribution, bound in expected.items():
        sheet = analyse({"KIc (MPa√m)": TEN}, distribution=distribution)
        assert sheet.results["lower_bound"].value == pytest.approx(bound, rel=1e-4)


def test_groups_that_differ_are_not_pooled_for_the_bound():
    columns = {"Alloy": np.repeat([1, 2], 10), "KIc (MPa√m)": np.concatenate([TEN + 30, TEN])}
    sheet, weaker = analyse(columns, factor_1="Alloy"), analyse(columns, only="alloy = 2.0")
    assert sheet.results["significant"].value == "Alloy"
    assert sheet.results["lower_bound"].value == weaker.results["lower_bound"].value
    assert weaker.results["mean"].value == pytest.approx(25)


def test_columns_under_one_header_are_replicates():
    sheet = calculate("toughness-statistics", table="Batch,CTOD,CTOD\nA,0.1,0.2\nB,0.3\n", unit="mm")
    assert [sheet.results["count"].value, sheet.results["mean"].value] == pytest.approx([3, 0.2])


@pytest.mark.parametrize(
    ("columns", "inputs", "message"),
    [
        ({"KIc": TEN}, {}, "unit"),
        ({"KIc (MPa√m)": TEN, "KQ (MPa√m)": TEN}, {}, "value_columns"),
        ({"KIc (MPa√m)": TEN - 24}, {}, "row 2"),
        ({"KIc (MPa√m)": TEN, "Size": TEN}, {"only": "size = 99"}, "no row"),
    ],
)
def test_a_doubtful_table_is_refused_with_its_cause(columns, inputs, message):
    with pytest.raises(InputError, match=message):
        analyse(columns, **inputs)
