import numpy as np
import pytest

from calculators.catalogue import example_calculation, find_calculator
from calculators.mechanics.finite_elements.plastic import loading
from calculators.sending import send
from calculators.sheet import Cancelled, InputError

CALCULATOR = find_calculator("plastic-crack")
BEND = {"bar": "bend", "crack_length": 25}


def run(progress=None, **changes):
    return CALCULATOR.run(CALCULATOR.enter(changes, start=example_calculation(CALCULATOR)), progress=progress)


def values(sheet):
    return {name: result.value for name, result in sheet.results.items()}


def flags(sheet):
    return {check.name for check in sheet.warnings}


# From a separate program on a fine mesh. Its Q is from small-scale yielding, which lies 0.24 below the HRR field.
@pytest.mark.parametrize(
    ("bar", "stress", "j", "opening", "kr", "q"),
    [
        ({}, 180, 9.452, 0.0117, 0.957, -0.20),
        ({}, 360, 101.1, 0.138, 0.585, -0.64),
        (BEND, 109.17, 9.993, 0.0120, 0.978, 0.06),
        (BEND, 262.01, 215.6, 0.243, 0.505, -0.11),
    ],
)
def test_the_load_curves(bar, stress, j, opening, kr, q):
    found = values(run(**bar, stress=stress, tensile_strength=600))
    assert found["j"] == pytest.approx(j, rel=0.01)
    assert found["tip_opening"] == pytest.approx(opening, rel=0.02)
    assert found["kr_limit"] == pytest.approx(kr, abs=0.005)
    assert found["q_stress"] == pytest.approx(q - 0.24, abs=0.04)


def test_the_stress_at_a_toughness_is_that_which_gives_this_j():
    sheet = run(j_c=101.1, stress=370)
    assert values(sheet)["critical_stress"] == pytest.approx(360, rel=0.002)
    assert flags(sheet) == {"Toughness"}


def test_the_end_of_the_curve_is_not_passed_off_as_the_stress_at_a_toughness():
    assert "when the bar collapses" in run(j_c=500).conclusion
    assert "when the solution ends" in run(j_c=1e5, tensile_strength="").conclusion
    assert "critical_stress" not in run(j_c=500).results


@pytest.mark.parametrize(
    ("changes", "flag", "has_j"),
    [
        ({"stress": 430}, "Collapse", False),
        ({"stress": 430, "tensile_strength": ""}, "Collapse at this load", True),
        ({"stress": 900, "tensile_strength": ""}, "Load", False),
        ({**BEND, "stress": 295, "tensile_strength": 800}, "Ligament at this load", True),
        ({"crack_length": 1}, "Crack length", False),
        ({"ramberg_osgood_exponent": 50}, "Power-law exponent", False),
        ({"mesh": "coarse"}, "Mesh convergence", True),
    ],
)
def test_outside_the_range(changes, flag, has_j):
    sheet = run(**changes, j_c="")
    assert flags(sheet) == {flag} and ("j" in sheet.results) == has_j


def test_at_a_slight_load_j_is_elastic_and_the_tip_is_not_read():
    sheet = run(stress=1)
    assert values(sheet)["k"] == pytest.approx(1.367 * (3.1416 * 0.01) ** 0.5, rel=0.003)
    assert values(sheet)["kr_limit"] == pytest.approx(1, abs=1e-4)
    assert not {"q_stress", "tip_opening"} & set(sheet.results)
    assert any("No tip opening or Q" in doubt.text for doubt in sheet.doubts)


@pytest.mark.parametrize("bar", ["centre-crack", "double-edge"])
def test_two_tips_must_fit_in_the_width(bar):
    with pytest.raises(InputError, match="half the width"):
        run(bar=bar, crack_length=25)


def test_the_assessment_curve_shows_option_2_unsafe_for_a_shallow_crack():
    plot = next(plot for plot in run().plots if "assessment" in plot.title)
    own, option_2, option_1 = (np.interp(0.999, series.x, series.y) for series in plot.series[:3])
    assert option_2 == pytest.approx(2.25**-0.5, abs=0.003) and own < 0.6
    assert option_1 == pytest.approx((0.3 + 0.7 * np.exp(-0.5)) / 1.5**0.5, abs=0.01)


def test_each_solved_result_carries_its_difference_between_meshes():
    usual, coarse = values(run()), values(run(mesh="coarse"))
    for name in ("limit_stress", "j", "tip_opening", "critical_stress"):
        assert usual[f"{name}_difference"] == pytest.approx(100 * abs(coarse[name] / usual[name] - 1), rel=0.05)
    assert usual["q_stress_difference"] == pytest.approx(abs(coarse["q_stress"] - usual["q_stress"]), rel=0.05)


def test_load_size_strength_and_stiffness_start_no_new_solve(factorisations):
    first = values(run())
    factorisations.clear()
    run(stress=200, yield_strength=350, youngs_modulus=70, tensile_strength=500, j_c=20)
    scaled = values(run(width="5 in", crack_length="1 in"))
    assert not factorisations and scaled["j"] == pytest.approx(2.54 * first["j"])


def test_a_solve_reports_progress_and_can_be_cancelled(factorisations):
    seen = []

    def cancel(fraction):
        seen.append(fraction)
        if len(seen) == 12:
            raise Cancelled

    with pytest.raises(Cancelled):
        run(cancel, bar="bend", crack_length=24)
    assert len(factorisations) <= 12 and seen == sorted(seen) and seen[-1] > 0


def test_a_solve_that_does_not_converge_gives_no_number(monkeypatch):
    monkeypatch.setattr(loading, "MOST_ITERATIONS", 1)
    sheet = run(bar="bend", crack_length=23)
    assert not sheet.results and flags(sheet) == {"Equilibrium"} and "did not converge" in sheet.conclusion


def test_q_can_be_sent_to_constraint():
    constraint, sheet = find_calculator("constraint"), run()
    sent = send(sheet, "q_stress", "q_stress", constraint, example_calculation(constraint), "Tie")
    assert constraint.parse(sent).q_stress.value == pytest.approx(values(sheet)["q_stress"], rel=1e-6)
