import math

import pytest
from scipy.optimize import brentq

from calculators.mechanics.specimens import bend_factor, compact_factor
from calculators.sheet import InputError
from fracturedesk import calculate
from tests.support.method_pages import tables_against_the_source

PLATE = {"geometry": "centre-crack", "half_length": 16, "yield_strength": 900}
LAW = {"initiation_toughness": 30, "rise": 25, "exponent": 0.3, "longest_extension": 100}


def run(**inputs):
    return calculate("resistance-curve", **inputs)


def from_table(rows, curve="table", header="extension (mm),K_R (MPa√m)", **inputs):
    points = "\n".join([header, *(f"{x},{k}" for x, k in rows)])
    return run(**PLATE, curve=curve, points=points, **inputs)


def flags(sheet):
    return [check.name for check in sheet.warnings]


def test_the_closed_form_beside_ours():
    (rows,) = tables_against_the_source("resistance-curve")
    assert len(rows) == 3
    for exponent, closed, ours in rows:
        m = float(exponent)
        assert float(closed) == pytest.approx(2 * m * 16 / (1 - 2 * m))
        results = run(**PLATE, **LAW | {"initiation_toughness": 0, "exponent": m}).results
        assert f"{results['stable_extension'].value:.3f}" == ours == f"{float(closed):.3f}"


@pytest.mark.parametrize(
    ("body", "k_per_kn"),
    [
        (
            {"geometry": "centre-crack", "half_length": 50},
            lambda a: math.sqrt(math.pi * a / math.cos(math.pi * a / 0.2)) / 0.4,
        ),
        ({"geometry": "compact", "crack_length": 50}, lambda a: compact_factor(a / 0.2) / (2 * 0.2**0.5)),
        ({"geometry": "bend", "crack_length": 50}, lambda a: 0.8 * bend_factor(a / 0.2) / (2 * 0.2**1.5)),
    ],
)
def test_the_two_curves_have_one_value_and_one_slope(body, k_per_kn):
    def slope_gap(x):
        driving = math.log(k_per_kn((50 + x + 1e-3) / 1e3) / k_per_kn((50 + x - 1e-3) / 1e3)) / 2e-3
        return 7.5 * x**-0.7 / (30 + 25 * x**0.3) - driving

    x = brentq(slope_gap, 0.1, 19.9) if body["geometry"] == "centre-crack" else brentq(slope_gap, 0.1, 90)
    results = run(**body, **LAW, width=200, thickness=2, yield_strength=900).results
    assert results["stable_extension"].value == pytest.approx(x, rel=1e-4)
    assert results["instability_load"].value == pytest.approx((30 + 25 * x**0.3) / k_per_kn((50 + x) / 1e3))


def test_a_flat_curve_is_unstable_at_initiation():
    sheet = run(**PLATE, **LAW | {"rise": 0})
    assert not sheet.warnings and sheet.results["stable_extension"].value == 0
    assert sheet.results["instability_stress"].value == pytest.approx(30 / math.sqrt(math.pi * 0.016))


@pytest.mark.parametrize(
    ("sheet", "cause"),
    [
        (lambda: run(**PLATE, **LAW | {"longest_extension": 1}), "the resistance curve ends"),
        (lambda: run(**PLATE, **LAW | {"exponent": 0.6}, width=48), "geometry's K ends"),
        (lambda: from_table([(10, 60), (20, 61)]), "first point"),
    ],
)
def test_the_end_of_a_search_is_not_passed_off_as_instability(sheet, cause):
    found = sheet()
    assert cause in found.warnings[0].message
    assert set(found.results) == {"least_instability_stress"}


@pytest.mark.parametrize(
    "body", [PLATE | {"width": 100}, {"geometry": "compact", "crack_length": 25, "width": 50, "thickness": 2}]
)
def test_a_section_that_yields_first_gets_no_load(body):
    sheet = run(**body | {"yield_strength": 250}, **LAW)
    assert flags(sheet) == ["Elastic section"] and not sheet.results


def test_a_crack_beyond_the_geometrys_range_gets_no_load():
    sheet = run(**PLATE, **LAW, width=40)
    assert flags(sheet) == ["Crack length"] and not sheet.results


def test_a_table_is_touched_at_its_corner():
    sheet = from_table([(0, 0), (0, 30), (4, 60), (30, 65)])
    assert not sheet.warnings
    assert (sheet.results["stable_extension"].value, sheet.results["kc"].value) == pytest.approx((4, 60))
    assert sheet.results["instability_stress"].value == pytest.approx(60 / math.sqrt(math.pi * 0.02))


def test_a_jump_on_the_way_is_flagged():
    assert flags(from_table([(0, 40), (5, 40), (10, 80), (30, 81)])) == ["Steady growth"]


def test_a_fit_finds_the_law_behind_its_points_in_any_order():
    results = from_table([(x, 30 + 25 * x**0.3) for x in (5, 0.5, 40, 1, 20, 2, 10)], "fit").results
    assert [results[name].value for name in ("initiation_toughness", "rise", "exponent")] == pytest.approx(
        [30, 25, 0.3], rel=1e-4
    )
    assert results["kc"].value == pytest.approx(run(**PLATE, **LAW).results["kc"].value, rel=1e-4)


def test_a_poor_fit_is_flagged():
    assert "Fit" in flags(from_table([(1, 40), (2, 70), (3, 35), (4, 80), (30, 60)], "fit"))


def test_units_come_from_the_header_or_the_user_and_are_never_guessed():
    rows = [(0, 30), (0.2, 60), (1, 65)]
    stated = from_table(rows, header="da [in],KR [ksi√in]").results["kc"].value
    assert stated == pytest.approx(60 * 1.098843)
    named = {"header": "x,y", "extension_column": "x", "resistance_column": "y"}
    assert from_table(rows, **named, extension_unit="in", resistance_unit="ksi√in").results["kc"].value == stated
    with pytest.raises(InputError, match="extension_unit"):
        from_table(rows, **named)


@pytest.mark.parametrize("row", [(1, 50), (-3, 50), (3, "broke"), (3, ""), (3, 0), (3, 5e4)])
def test_a_bad_row_is_named(row):
    with pytest.raises(InputError, match="row 4") as refusal:
        from_table([(0, 30), (2, 40), row, (9, 60)])
    assert refusal.value.fields == ("points",)
