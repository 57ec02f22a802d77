"""Against the through crack, whose critical size is K²/(πσ²(1 + (σ/σy)²/5.6))."""

import math
from dataclasses import replace

import numpy as np
import pytest

from calculators.catalogue import NAMES, example_calculation, find_calculator, new_calculation
from calculators.sending import receivers, send
from calculators.sheet import Cancelled, InputError, Number, Study
from calculators.sheet.studies import STUDY_CHECK, checked_study

CALCULATOR = find_calculator("critical-flaw")
CASE = new_calculation(CALCULATOR, {"flaw": "through", "toughness": 30, "yield_strength": 400, "stress": 100})


def size(stress, toughness=30):
    return toughness**2 / (math.pi * stress**2 * (1 + (stress / 400) ** 2 / 5.6))


def studied(*studies, **options):
    return CALCULATOR.run(replace(CASE, studies=studies), **options)


def test_a_sweep_draws_a_curve_for_each_of_a_family_and_marks_the_end_of_the_range():
    plot = studied(Study("sweep", "critical_size", "stress", "50", "450", "toughness", "20 40")).plots[-1]
    solid, dotted = plot.series[2:4]
    stresses = np.array(solid.x) / 1e6
    assert solid.label == "Fracture toughness 40 MPa√m"
    assert solid.y == pytest.approx(np.where(stresses < 321, size(stresses, 40), np.nan), nan_ok=True)
    assert dotted.y == pytest.approx(np.where(stresses < 399, size(stresses, 40), np.nan), nan_ok=True)


@pytest.mark.parametrize("stress", [20, 250, 395])
def test_solving_finds_the_input(stress):
    sheet = studied(Study("solve", "critical_size", "stress", target=f"{size(stress)} m"))
    assert sheet.results["solved_stress"].value == pytest.approx(stress, rel=1e-6)
    assert bool(sheet.warnings) == (stress > 320)


def test_the_end_of_a_search_is_not_an_answer():
    sheet = studied(Study("solve", "critical_size", "stress", target="0.01 mm"))
    assert "solved_stress" not in sheet.results
    assert "end of the search" in sheet.warnings[0].message


def test_inputs_are_ranked_by_their_effect():
    rows = studied(Study("rank", "critical_size")).tables[-1].rows
    assert rows[0] == pytest.approx(("Stress", size(95) / size(100) - 1, size(105) / size(100) - 1))
    assert [row[0] for row in rows[1:]] == ["Fracture toughness", "Safety factor", "Yield strength"]


def test_a_study_that_no_longer_fits_says_so_and_leaves_the_result():
    sheet = studied(Study("sweep", "critical_size", "flaw_height", "1", "2"))
    assert sheet.results["critical_size"].si == pytest.approx(size(100))
    assert [check.name for check in sheet.warnings] == [STUDY_CHECK]


def test_bare_numbers_keep_the_units_that_they_were_typed_in():
    study = checked_study(
        CALCULATOR, CALCULATOR.run(CASE, "us"), Study("solve", "critical_size", "stress", "5", "", target="1")
    )
    assert (study.low, study.target) == ("5 ksi", "1 in")
    with pytest.raises(InputError, match="stress: needs a range"):
        checked_study(CALCULATOR, CALCULATOR.run(CASE), Study("sweep", "critical_size", "stress", "9", "3"))


def test_a_study_can_be_cancelled():
    def cancel(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        studied(Study("rank", "critical_size"), progress=cancel)


@pytest.mark.parametrize("name", NAMES)
def test_a_study_of_every_calculator_holds_its_own_case(name):
    calculator = find_calculator(name)
    example = example_calculation(calculator)
    given = calculator.parse(example)
    numbers = [i for i in calculator.inputs if isinstance(i, Number) and getattr(given, i.name) is not None]
    if calculator.is_slow(given) or not numbers:
        pytest.skip("too slow to repeat, or fed by a table alone")
    result = next(r for r in calculator.run(example).results.values() if isinstance(r.si, float) and r.si)
    sheet = calculator.run(replace(example, studies=(Study("rank", result.name),)))
    assert sheet.results[result.name] == result
    assert {row[0] for row in sheet.tables[-1].rows} <= {declared.label for declared in numbers}
    assert STUDY_CHECK not in [check.name for check in sheet.checks]


def test_a_sent_estimate_stays_marked_until_it_is_typed_over():
    estimator = find_calculator("toughness-estimate")
    estimate = estimator.run(example_calculation(estimator))
    assert receivers(estimate.results["toughness"], CALCULATOR, CASE) == [CALCULATOR.input("toughness")]
    received = send(estimate, "toughness", "toughness", CALCULATOR, CASE, "Heat 4")
    sheet = CALCULATOR.run(received)
    assert sheet.results["critical_size"].si == pytest.approx(size(100, estimate.results["toughness"].value))
    assert sheet.is_estimate and sheet.inputs[2].origin.startswith("ESTIMATE") and "Heat 4" in sheet.inputs[2].origin
    assert not CALCULATOR.run(CALCULATOR.enter({"toughness": 30}, start=received)).is_estimate


def test_a_toughness_from_an_invalid_test_warns_beside_the_verdict_until_it_is_typed_over():
    laboratory = find_calculator("toughness-test")
    bar = {"specimen": "bend", "width": 20, "thickness": 2, "crack_length": 10, "span": 80, "yield_strength": 300}
    test = laboratory.run(new_calculation(laboratory, bar | {"secant_load": 0.8, "max_load": 0.82}))
    assert test.results["valid"].value is False
    received = send(test, "kq", "toughness", CALCULATOR, CASE, "Bar 3")
    (warning,) = CALCULATOR.run(received).warnings
    assert warning.name == "Doubtful input" and "Bar 3" in warning.message and "size" in warning.message
    assert not CALCULATOR.run(CALCULATOR.enter({"toughness": 30}, start=received)).warnings


@pytest.mark.parametrize("coefficient", ["paris_coefficient", "paris_coefficient_upper"])
def test_a_paris_coefficient_takes_its_exponent_units_and_range_along(coefficient):
    laboratory, growth = find_calculator("growth-rate"), find_calculator("crack-growth")
    fit = laboratory.run(example_calculation(laboratory))
    before = growth.enter({"paris_units": "in-ksi", "paris_exponent": 7}, start=example_calculation(growth))
    given = growth.parse(send(fit, coefficient, "paris_coefficient", growth, before, "Panels"))
    assert given.paris_units == "m-mpa"
    assert given.paris_coefficient.value == pytest.approx(fit.results[coefficient].si, rel=1e-6, abs=0)
    for name in ("paris_exponent", "least_k_range", "greatest_k_range"):
        assert getattr(given, name).value == pytest.approx(fit.results[name].si, rel=1e-6)
