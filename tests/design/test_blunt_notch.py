import math

import numpy as np
import pytest

from calculators.design.blunt_notch.holden_bars import notched_bars
from calculators.mechanics import blunt_notches
from fracturedesk import calculate
from tests.support.method_pages import tables_against_the_source

MODELS = ("spink", "smith", "vitek", "line_method")


def notch(**inputs):
    values = {"toughness": 17.5, "tensile_strength": 500, "depth": 10, "root_radius": 0.75, **inputs}
    return calculate("blunt-notch", **values)


def back(apparent, **inputs):
    return notch(toughness=None, known="apparent", apparent_toughness=apparent, **inputs)


def flags(sheet):
    return [check.name for check in sheet.warnings]


def test_predicted_over_measured_for_holdens_bars():
    expected = [
        ["224 + Ag", "18", "1.59", "1.12", "0.98"],
        ["224", "13", "1.46", "1.16", "1.04"],
        ["A354", "27", "1.20", "0.97", "0.91"],
    ]
    assert [list(map(str, row)) for row in notch().tables[-1].rows] == expected
    assert tables_against_the_source("blunt-notch")[0] == expected


def test_every_bar_is_on_the_plot_and_the_conclusion_warns():
    sheet = notch()
    assert [len(series.x) for series in sheet.plots[0].series if series.style == "points"] == [18, 13, 27]
    assert "no credit" in sheet.conclusion


def test_the_four_bluntest_bars_of_a354_are_above_collapse():
    bars = notched_bars()[-1]
    # Green and Hunter's plane-strain collapse at 324 MPa, for a 12 mm ligament in a 22 mm bar, as an apparent K.
    gross_stress = 6 * 1.26 * (2 / math.sqrt(3)) * 324 * 12.1**2 / 4 / 22**2
    collapse = 1.29 * gross_stress * math.sqrt(math.pi * 0.0099)
    assert np.all(bars.apparent[np.argsort(bars.root_radius)[-4:]] > collapse * 1e6)


def test_viteks_comparison_is_reproduced():
    rows = tables_against_the_source("blunt-notch")[1]
    assert len(rows) == 2
    for t, *figures in rows:
        results = back(float(t) * 500 * math.sqrt(math.pi * 0.01), root_radius=5).results
        for model, printed, ours in (("vitek", *figures[:2]), ("smith", *figures[2:])):
            found = results[f"true_toughness_{model}"].value / 50
            assert f"{found:.3f}" == ours
            assert f"{found:.{len(printed) - 2}f}" == printed


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("radius", [0, 0.05, 2, 10])
def test_each_model_goes_there_and_back(model, radius):
    apparent = notch(root_radius=radius).results[f"apparent_toughness_{model}"].value
    assert back(apparent, root_radius=radius).results[f"true_toughness_{model}"].value == pytest.approx(17.5)


def test_a_model_that_does_not_fit_a_test_gives_no_toughness():
    sheet = back(20, root_radius=1.6)
    assert {"Fit, Spink", "Fit, Smith"} <= set(flags(sheet))
    assert [model for model in MODELS if f"true_toughness_{model}" in sheet.results] == ["vitek", "line_method"]


def test_a_test_beyond_the_tensile_strength_gives_no_toughness():
    assert not [name for name in back(100).results if name.startswith("true")]


def test_a_notch_blunter_than_a_semicircle_gets_only_the_sharp_crack():
    sheet = notch(root_radius=11)
    assert flags(sheet) == ["Shape"]
    assert set(sheet.results) == {"fracture_stress_sharp", "fracture_stress_sharp_edge"}


def test_spink_is_flagged_and_then_withheld_as_yielding_spreads():
    assert "Small-scale yielding" in flags(notch(toughness=30))
    results = notch(toughness=100).results
    assert "fracture_stress_spink" not in results
    assert max(result.value for name, result in results.items() if name.startswith("fracture_stress")) <= 500


def test_a_sharp_crack_has_dugdales_zone_and_opening():
    results = notch(root_radius=0, toughness=60, stress=250, youngs_modulus=70, poisson_ratio=0).results
    assert results["zone_size"].value == pytest.approx(10 * (math.sqrt(2) - 1))
    assert results["root_opening"].value == pytest.approx(8 * 500 * 10 / (math.pi * 70e3) * math.log(2) / 2)


def test_the_zone_solves_viteks_equation():
    z = notch(root_radius=5, toughness=60, stress=300).results["zone_size"].value / 10
    r = math.sqrt(0.5)
    divisor = 1 + z - r * (math.sqrt((1 + z) ** 2 - 0.5) - 0.040 * z * (1 + math.sqrt(z)))
    assert r / (2 + r) + 4 / (math.pi * (2 + r)) * math.acos(0.5 / divisor) == pytest.approx(0.6)


def test_the_opening_at_fracture_is_the_same_for_any_radius():
    for radius in (0, 1, 10):
        opening = notch(root_radius=radius, youngs_modulus=70).results["root_opening"].value
        assert opening == pytest.approx(1e3 * 17.5**2 * 0.91 / (70e3 * 500))


def test_below_first_yield_there_is_no_zone_and_above_fracture_none_is_given():
    assert notch(stress=50).results["zone_size"].value == 0
    broken = notch(stress=200)
    assert "zone_size" not in broken.results and "Stress against a sharp crack" in flags(broken)


def test_viteks_cubic_is_solved_over_its_whole_range():
    sharp, r = np.meshgrid(np.linspace(0, 1, 41), np.linspace(0, 1, 41))
    t = blunt_notches.vitek_stress_ratio(sharp, r)
    assert t + r * (1 - t) * (2 * (1 - t) * (t - r / (2 + r)) - 0.5) == pytest.approx(sharp, abs=1e-13)


def test_the_spark_correction_changes_nothing_else():
    plain, cut = notch().results, notch(crack_length=0.05).results
    assert {name: result for name, result in cut.items() if name != "spark_correction"} == plain
    assert notch(root_radius=0, crack_length=0.05).results["spark_correction"].value == 1


def test_a_stress_that_breaks_a_sharp_crack_is_rejected_and_none_is_accepted():
    assert notch(stress=100).verdict == "not-acceptable" and notch(stress=100).headline.tone == "bad"
    assert notch(stress=50).verdict is None


def test_the_headline_takes_no_credit_for_bluntness():
    sheet = notch()
    assert {result.name for result in sheet.key_results} == {"fracture_stress_sharp", "fracture_stress_sharp_edge"}
    assert not any(sheet.results[f"fracture_stress_{model}"].text() in sheet.conclusion for model in MODELS)


def test_backwards_the_headline_is_the_least_toughness_and_only_if_every_model_fits():
    results = back(22, root_radius=0.1).results
    least = results["least_true_toughness"]
    assert least.key and least.value == min(results[f"true_toughness_{model}"].value for model in MODELS)
    assert not back(20, root_radius=1.6).results["least_true_toughness"].key
