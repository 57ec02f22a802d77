import math

import pytest

from fracturedesk import calculate
from tests.support.method_pages import tables_against_the_source


def tip(**inputs):
    return calculate("crack-tip", yield_strength=500, youngs_modulus=200, **inputs)


def test_table_3_beside_ours():
    (rows,) = tables_against_the_source("crack-tip")
    agrees = []
    for _, state, share, printed, ours in rows:
        zone = tip(known="k", k=50, state=state).results["zone_size"].value
        ratio = tip(known="k", k=50, state=state, thickness=zone / float(share)).results["thickness_ratio"].value
        assert f"{ratio:.2f}" == ours
        agrees.append(ratio == pytest.approx(float(printed), rel=0.025))
    assert agrees == [False, True, True, True]


@pytest.mark.parametrize(("state", "divisor"), [("plane-stress", 1), ("plane-strain", 2)])
def test_a_low_stress_gives_hahn_and_rosenfields_short_forms(state, divisor):
    results = tip(stress=1, half_length=1000 / math.pi, state=state).results
    length = 1e3 / 500**2  # (K/σy)² in mm, as K is 1
    assert results["zone_size"].value == pytest.approx(math.pi / 8 * length / divisor, rel=1e-5)
    assert results["tip_opening"].value == pytest.approx(2 * 500 / (2 * 200e3) * length / divisor, rel=1e-5)


@pytest.mark.parametrize(
    ("options", "j", "opening"),
    [({"state": "plane-stress"}, 50, 0.1), ({}, 45.5, 0.0455), ({"constraint_factor": 1}, 45.5, 0.091)],
)
def test_any_of_k_j_and_opening_gives_the_other_two(options, j, opening):
    expected = {"k": 100, "j": j, "tip_opening": opening}
    for known, name in (("k", "k"), ("j", "j"), ("opening", "tip_opening")):
        results = tip(known=known, **{name: expected[name]}, **options).results
        for other in expected.keys() - {name}:
            assert results[other].value == pytest.approx(expected[other])


@pytest.mark.parametrize(
    ("thickness", "regime", "agreeing_state"),
    [
        (8, "plane strain", "plane-strain"),
        (4, "between plane strain and plane stress", None),
        (1.5, "plane-stress yielding", "plane-stress"),
        (0.5, "plane-stress fracture", "plane-stress"),
    ],
)
def test_a_state_that_the_thickness_does_not_give_is_flagged(thickness, regime, agreeing_state):
    for state in ("plane-strain", "plane-stress"):
        sheet = tip(known="k", k=50, thickness=thickness, state=state)
        assert sheet.results["regime"].value == regime
        assert bool(sheet.warnings) == (state != agreeing_state)


def test_a_high_stress_is_flagged_and_a_yielded_plate_gets_no_number():
    assert [check.name for check in tip(stress=400, half_length=10).warnings] == ["Small-scale yielding"]
    for stress in (490, 500, 1700):
        sheet = tip(stress=stress, half_length=10, thickness=5)
        assert sheet.warnings and not sheet.results


def test_k_is_no_headline_where_it_understates_the_load():
    plate = {"half_length": 10, "yield_strength": 400, "youngs_modulus": 200}
    assert [calculate("crack-tip", stress=stress, **plate).results["k"].key for stress in (200, 340)] == [True, False]
