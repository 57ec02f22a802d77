import numpy as np
import pytest

from calculators.mechanics.growth_rates import seven_point_rates
from calculators.sheet import InputError
from fracturedesk import calculate
from tests.support.made_up_records import as_csv, compact_k, cycles_to_grow, panel_k

LENGTHS = np.linspace(10, 40, 61)
CYCLES = cycles_to_grow(LENGTHS, panel_k)
PANEL = {"specimen": "middle-tension", "width": 160, "stress_range": 60}
ONE = {"Cycles": CYCLES, "Crack length (mm)": LENGTHS}


def fit(columns, **inputs):
    return calculate("growth-rate", record=as_csv(columns), **(inputs if "specimen" in inputs else PANEL | inputs))


def assert_law(sheet, coefficient=1e-10):
    assert sheet.results["paris_exponent"].value == pytest.approx(3, rel=0.005)
    assert sheet.results["paris_coefficient"].value == pytest.approx(coefficient, rel=0.04)


def test_seven_points_are_a_least_squares_parabola():
    chance = np.random.default_rng(1)
    cycles, lengths = chance.uniform(1, 9, 7).cumsum(), chance.uniform(1, 2, 7).cumsum()
    parabola = np.polynomial.Polynomial.fit(cycles, lengths, 2)
    assert np.ravel(seven_point_rates(cycles, lengths)) == pytest.approx(
        [parabola(cycles[3]), parabola.deriv()(cycles[3])]
    )


@pytest.mark.parametrize("method", ["secant", "seven-point"])
def test_the_law_that_made_a_record_comes_back_with_its_life(method):
    sheet = fit(ONE, method=method)
    assert_law(sheet)
    assert sheet.results["predicted_life"].value == pytest.approx(CYCLES[-1], rel=0.005)
    assert not sheet.warnings


def _twice(values):
    return np.concatenate([values, values])


@pytest.mark.parametrize(
    ("columns", "specimens"),
    [
        ({"a": LENGTHS, "N1": CYCLES, "N2": CYCLES + 500}, 2),
        ({"a (mm)": LENGTHS, "Specimen 1": CYCLES, "Specimen 2": CYCLES}, 2),
        ({"Cycles": CYCLES, "a1 (mm)": LENGTHS, "a2 (mm)": LENGTHS}, 2),
        ({"Cycles 1": CYCLES, "Crack 1 (mm)": LENGTHS, "Cycles 2": CYCLES, "Crack 2 (mm)": LENGTHS}, 2),
        ({"Specimen": np.repeat([1, 2], 61), "Cycles": _twice(CYCLES), "a (mm)": _twice(LENGTHS)}, 2),
        ({"Cycles": CYCLES, "2a (in)": 2 * LENGTHS / 25.4}, 1),
    ],
)
def test_every_layout_gives_the_same_law(columns, specimens):
    sheet = fit(columns)
    assert_law(sheet)
    assert sheet.results["specimens"].value == specimens


def test_a_compact_specimen():
    lengths = np.linspace(12, 32, 81)
    columns = {"Cycles": cycles_to_grow(lengths, compact_k), "a (mm)": lengths}
    assert_law(fit(columns, specimen="compact", width=50, thickness=12.5, load_range=6))


def test_a_dense_noisy_log_is_averaged_before_it_is_differentiated():
    cycles, fine = np.linspace(0, CYCLES[-1], 20_000), np.linspace(10, 40, 2000)
    lengths = np.interp(cycles, cycles_to_grow(fine, panel_k), fine) + np.random.default_rng(1).normal(0, 0.03, 20_000)
    assert_law(fit({"Cycles": cycles, "a (mm)": lengths}))


def test_only_the_tensile_part_of_a_reversed_range_counts():
    assert_law(fit(ONE, stress_range=120, stress_ratio=-1))


def test_rates_past_yield_of_the_ligament_are_left_out():
    # 160 − 2a ≥ 1.25 × 120 × 160/240 up to a = 30 mm.
    sheet = fit(ONE, stress_ratio=0.5, yield_strength=240)
    assert sheet.results["greatest_k_range"].value == pytest.approx(panel_k(0.030), rel=0.015)
    assert [check.name for check in sheet.warnings] == ["Elastic ligament"]


@pytest.mark.parametrize(
    ("rate_unit", "metres", "k_unit", "size"),
    [("mm", 1e-3, "N/mm^1.5", 1000**-0.5), ("in", 0.0254, "ksi√in", 1.098843)],
)
def test_a_table_of_rates_in_any_units_gives_one_law(rate_unit, metres, k_unit, size):
    k = np.geomspace(5, 40, 12)
    assert_law(fit({f"ΔK ({k_unit})": k / size, f"da/dN ({rate_unit}/cycle)": 1e-10 * k**3 / metres}, specimen="rates"))


def test_a_threshold_is_flagged_and_can_be_left_out():
    k = np.geomspace(3, 40, 40)
    columns = {"Delta K (MPa√m)": k, "da/dN (m/cycle)": 1e-10 * k**3 * np.minimum(k / 8, 1) ** 5}
    assert [check.name for check in fit(columns, specimen="rates").warnings] == ["Straight on log axes"]
    assert_law(fit(columns, specimen="rates", fit_from=8))


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"Cycles": CYCLES, "a": LENGTHS / 25.4}, "length_unit"),
        ({"Cycles x100": CYCLES / 100, "a (mm)": LENGTHS}, "x100"),
        ({"Cycles": CYCLES, "Crack extension (mm)": LENGTHS}, "whole crack length"),
        ({"Cycles": _twice(CYCLES), "a (mm)": _twice(LENGTHS)}, "row 63"),
        ({"Cycles": CYCLES, "a (mm)": 2.5 * LENGTHS}, "width"),
        ({"Cycles": CYCLES, "Crack left (mm)": LENGTHS, "Crack right (mm)": LENGTHS}, "length_column"),
    ],
)
def test_a_doubtful_record_is_refused_with_its_cause(columns, message):
    with pytest.raises(InputError, match=message):
        fit(columns)


def test_cycles_in_thousands():
    assert_law(fit({"Cycles x1000": CYCLES / 1000, "a (mm)": LENGTHS}))


def _share(lengths):
    return 1 - (lengths - 10) / 90


@pytest.mark.parametrize(
    "loads",
    [
        {"Stress range (MPa)": 60 * _share(LENGTHS)},
        {"Max stress (MPa)": 80 * _share(LENGTHS), "Min stress (MPa)": 20 * _share(LENGTHS)},
        {"Stress amplitude (MPa)": 30 * _share(LENGTHS)},
        {"Pmax (kN)": 7 * _share(LENGTHS)},
    ],
)
def test_a_falling_load_is_read_from_its_column(loads):
    fine = np.linspace(10, 40, 6001)
    steps = 5e-6 / (1e-10 * (60 * _share(fine) * np.sqrt(np.pi * fine / 1e3 / np.cos(np.pi * fine / 160))) ** 3)
    cycles = np.concatenate([[0], np.cumsum((steps[1:] + steps[:-1]) / 2)])[::100]
    sheet = fit({"Cycles": cycles, "a (mm)": LENGTHS, **loads})
    assert sheet.results["paris_exponent"].value == pytest.approx(3, rel=0.02)
    assert sheet.results["predicted_life"].value == pytest.approx(cycles[-1], rel=0.005)
    assert "from 0.667 to 1 times" in sheet.doubts[0].text


def test_a_steady_load_column_needs_no_word():
    assert not fit({**ONE, "Stress range (MPa)": np.full(61, 60.3)}).doubts
