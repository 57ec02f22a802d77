import math

import pytest

from calculators.sheet import InputError
from fracturedesk import calculate
from tests.support.notch_references import references
from tests.support.pocket_calculator import assert_working_holds

BAR = {
    "loading": "three-point-bending",
    "width": 22,
    "depth": 5,
    "root_radius": 1.6,
    "crack_length": 0.5,
    "stress": 100,
}


def sheet(**changes):
    return calculate("short-crack", **BAR | changes)


def warnings(found):
    return [check.name for check in found.warnings]


def test_every_formula_stays_within_its_stated_error_of_the_reference_values():
    bands = {"k": (0.99, 1.06), "k_jergeus": (0.75, 1.03), "k_yamamoto": (0.92, 1.06), "k_long_crack": (0.99, math.inf)}
    for row in references("crack"):
        results = sheet(crack_length=row.crack, **row.inputs()).results
        assert ("k" in results) == (row.notch.depth + row.crack <= 60)
        for name in bands.keys() & results.keys():
            ratio = results[name].value / (100 * row.value * math.sqrt(row.notch.width / 1e3))
            assert bands[name][0] < ratio < bands[name][1], (name, row)


def test_the_reaches_of_the_notch():
    results = sheet().results
    reaches = [results[f"reach_{name}"].value for name in ("smith", "novak_barsom", "smith_miller", "yamamoto")]
    size = math.sqrt(8)
    assert reaches == pytest.approx([0.13 * size, 0.25 * size, 0.5 * size, 17 * (1 - math.exp(-0.5 * size / 17))])


def test_the_sheet_says_when_yamamotos_join_was_moved():
    assert any("The change is ours" in line for line in sheet(root_radius=0.2).assumptions)
    assert not any("The change is ours" in line for line in sheet().assumptions)


@pytest.mark.parametrize(("method", "tolerance"), [("formula", 1e-8), ("finite-element", 1e-3)])
def test_at_the_critical_crack_and_at_the_fracture_stress_k_is_the_toughness(method, tolerance):
    results = sheet(method=method, toughness=10).results
    for change in (
        {"crack_length": results["critical_crack_length"].value},
        {"stress": results["fracture_stress"].value},
    ):
        assert sheet(method=method, **change).results["k"].value == pytest.approx(10, rel=tolerance)


@pytest.mark.parametrize("changes", [{"toughness": 200}, {"toughness": 0.05, "stress": 5000}])
def test_the_end_of_the_search_is_not_given_as_a_critical_crack(changes):
    found = sheet(**changes)
    assert "critical_crack_length" not in found.results
    assert "Critical crack" in warnings(found)


@pytest.mark.parametrize(
    "changes", [{"crack_length": 9}, {"flank_angle": 90}, {"notch": "double-edge"}, {"span": 40}, {"root_radius": 1e-3}]
)
def test_outside_the_formulas_no_k_is_recommended(changes):
    found = sheet(**changes)
    assert "k" not in found.results and found.warnings


def test_the_formula_follows_the_solver_at_another_span():
    changes = {"span": 130, "crack_length": 0.2}
    found = sheet(**changes)
    assert 0.99 < found.results["k"].value / sheet(method="finite-element", **changes).results["k"].value < 1.06
    assert_working_holds(found)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"yield_strength": 500}, []),
        ({"yield_strength": 300}, ["Elastic root"]),
        ({"yield_strength": 300, "crack_length": 3}, []),
        ({"yield_strength": 110, "crack_length": 3}, ["Small plastic zone"]),
        ({"yield_strength": 500, "crack_length": 0.001, "toughness": 20}, ["Elastic at fracture"]),
        ({"toughness": 10}, ["K below the toughness"]),
    ],
)
def test_yielding_and_fracture_are_flagged(changes, expected):
    assert warnings(sheet(**changes)) == expected


@pytest.mark.parametrize(
    "changes",
    [
        {"crack_length": 17},
        {"notch": "hole", "diameter": 10, "crack_length": 6},
        {"notch": "double-edge", "loading": "tension", "cracks": "both", "crack_length": 6},
        {"method": "finite-element", "crack_length": 1e-5},
        {"method": "finite-element", "crack_length": 16.999},
    ],
)
def test_a_crack_that_does_not_fit_is_refused(changes):
    with pytest.raises(InputError) as refusal:
        sheet(**changes)
    assert refusal.value.fields == ("crack_length",)


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"toughness": 10}, "not-acceptable"),
        ({"toughness": 10, "crack_length": 9}, "not-acceptable"),  # beyond the formulas, and beyond the critical crack
        ({"toughness": 200, "crack_length": 9}, "not-assessable"),
        ({"toughness": 200, "yield_strength": 90}, "not-assessable"),
        ({"toughness": 30}, None),  # collapse is not assessed, so nothing is accepted
    ],
)
def test_a_bar_that_breaks_is_rejected_and_none_is_accepted(changes, verdict):
    found = sheet(**changes)
    assert found.verdict == verdict
    assert found.conclusion.startswith("The bar breaks") == (verdict == "not-acceptable")
    assert [doubt.kind for doubt in found.doubts] == ["left-out"]


@pytest.mark.parametrize(
    ("changes", "shown"),
    [
        ({"yield_strength": 2000}, {"k", "critical_crack_length", "fracture_stress"}),
        ({"yield_strength": 500}, {"k", "critical_crack_length"}),
        ({"yield_strength": 300}, set()),
    ],
)
def test_a_number_that_yielding_spoils_is_not_a_headline(changes, shown):
    found = sheet(toughness=20, **changes)
    assert {result.name for result in found.key_results} == shown
    assert not any(result.text() in found.conclusion for result in found.results.values() if not result.key)
