import csv
from math import sqrt

import pytest

from calculators.sheet import InputError
from calculators.shipped import RESOURCES
from fracturedesk import calculate
from tests.support.made_up_records import BAR

STEEL = {**BAR, "yield_strength": 400, "youngs_modulus": 207}


def results(**inputs):
    return {name: result.value for name, result in calculate("toughness-test", **inputs).results.items()}


def test_holdens_32_specimens_are_within_one_and_a_half_percent():
    with (RESOURCES / "examples" / "holden-specimens.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if int(row["table"]) <= 20 and row["secant_load_kN"]]
    rows = [row for row in rows if row["kq_lefm"] and float(row["crack_length_mm"]) <= 0.6 * float(row["width_mm"])]
    assert len(rows) == 32
    for row in rows:
        sizes = {name: row[f"{name}_mm"] for name in ("width", "thickness", "crack_length")}
        found = results(specimen="bend", secant_load=row["secant_load_kN"], yield_strength=190, **sizes)
        assert [found["kq"], found["kq_holden"]] == pytest.approx([float(row["kq_lefm"])] * 2, rel=0.015)


@pytest.mark.parametrize(("specimen", "k_at_20_kn", "ctod"), [("bend", 38.103, 0.16264), ("compact", 34.557, 0.17732)])
def test_standard_ctod_at_a_k_of_60(specimen, k_at_20_kn, ctod):
    load = 20 * 60 / k_at_20_kn
    found = results(**STEEL | {"specimen": specimen}, initiation_load=load, plastic_opening=0.5, knife_edge_height=0)
    assert [found["k_initiation"], found["ctod"]] == pytest.approx([60, ctod], rel=1e-4)
    assert found["valid"] is False


@pytest.mark.parametrize("opening", [0.5, 0.2])
def test_wells_on_each_side_of_twice_the_elastic_limit(opening):
    # γ = 1.54, V0 = 1.54 × 400 × 50 × 0.91/207000 = 0.135401 mm and h = 11.25/38.25.
    lever, limit = 11.25 / 38.25, 0.135401
    by_hand = lever * (opening - limit) if opening > 2 * limit else lever * opening**2 / (4 * limit)
    found = results(**STEEL, initiation_load=20, opening=opening, knife_edge_height=2)
    assert found["ctod_wells"] == pytest.approx(by_hand, rel=1e-5)
    assert found["k_wells"] == pytest.approx(sqrt(2.1 * 207000 / 0.91 * 400 * by_hand / 1000), rel=1e-5)


def test_the_three_methods_that_use_the_area():
    found = results(**STEEL, secant_load=18, initiation_load=20, energy=6, travel_compliance=0.01)
    elastic_j, uncracked = 38.103**2 * 0.91 / 207, 20e3**2 / 2 * 200**3 / (4 * 207e3 * 25 * 50**3)
    assert found["j"] == pytest.approx(elastic_j + 1.9 * 4000 / 625, rel=1e-4)
    assert found["j_holden"] == pytest.approx(2 * (6000 - uncracked) / 625)
    assert found["k_equivalent_energy"] == pytest.approx(found["kq_holden"] / 18 * 20 * sqrt(6 / 2))


def test_a_compact_specimen_gets_no_method_that_is_for_bend_bars():
    found = results(
        **STEEL | {"specimen": "compact"}, initiation_load=20, energy=6, travel_compliance=0.01, opening=0.4
    )
    assert found["j"] == pytest.approx(34.557**2 * 0.91 / 207 + 2.261 * 4000 / 625, rel=1e-4)
    assert not {"kq_holden", "k_wells", "k_dawes", "j_holden"} & set(found)


def test_side_grooves_raise_k_by_the_root_of_the_thicknesses():
    assert results(**BAR, secant_load=20, net_thickness=20)["kq"] == pytest.approx(38.103 * sqrt(25 / 20), rel=1e-4)


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        ({"max_load": 22.1}, "Load ratio"),
        ({"crack_length": 28}, "Crack length"),
        ({"thickness": 12, "secant_load": 9.6}, "Thickness size"),
        ({"span": 250, "secant_load": 15}, "Span"),
        ({"precrack_load": 12.1}, "Pre-cracking"),
        ({"front_readings": "20 23.5 26.5 25 20"}, "Straight front"),
    ],
)
def test_each_rule_alone_makes_a_test_invalid(change, rule):
    sheet = calculate("toughness-test", **{**BAR, "secant_load": 20, **change})
    assert [check.name for check in sheet.warnings] == [rule]
    assert sheet.results["valid"].value is False


def test_a_test_exactly_at_the_limits_is_valid_and_says_what_was_not_judged():
    found = results(**BAR | {"crack_length": 27.5}, secant_load=20, max_load=22)
    assert found["valid"] is True
    assert found["not_judged"] == "clip gauge, loading rate, pre-cracking, straight front"


def test_the_later_size_rule_leaves_the_thickness_out():
    assert results(**BAR | {"thickness": 12}, secant_load=9.6, size_rule="ligament")["valid"] is True


@pytest.mark.parametrize("change", [{"span": 600}, {"specimen": "compact", "crack_length": 9}])
def test_no_k_where_the_formula_fails(change):
    found = results(**BAR | change, secant_load=20)
    assert "kq" not in found and found["valid"] is False


def test_holdens_polynomial_stops_at_an_a_over_w_of_0_6():
    found = results(**BAR | {"crack_length": 32}, secant_load=10)
    assert "kq" in found and "kq_holden" not in found


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({}, "secant_load"),
        ({"secant_load": 20, "max_load": 19}, "max_load"),
        ({"secant_load": 20, "net_thickness": 26}, "net_thickness"),
        ({"secant_load": 20, "opening": 0.4}, "initiation_load"),
        ({"initiation_load": 20, "opening": 0.4, "plastic_opening": 0.5}, "plastic_opening"),
        ({"initiation_load": 20, "energy": 1, "travel_compliance": 0.01}, "energy"),
    ],
)
def test_impossible_readings_are_refused_by_name(inputs, field):
    with pytest.raises(InputError) as refusal:
        results(**BAR, **inputs)
    assert field in refusal.value.fields
