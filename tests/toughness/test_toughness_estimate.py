import math

import pytest

from calculators.sheet import InputError
from calculators.toughness.toughness_estimate.tensile import fitted_alloys
from fracturedesk import calculate
from tests.support.method_pages import tables_against_the_source

STEEL = {"youngs_modulus": 200, "yield_strength": 1200, "fracture_strain": 0.6, "hardening_exponent": 0.05}


def estimate(**inputs):
    return calculate("toughness-estimate", **inputs)


def test_table_5_beside_ours():
    (rows,) = tables_against_the_source("toughness-estimate")
    assert [row[0] for row in rows] == [alloy.name for alloy in fitted_alloys()] and len(rows) == 11
    beyond_the_claim, beyond_the_print = [], []
    for (name, measured, estimated, error, printed_width, our_width), alloy in zip(rows, fitted_alloys(), strict=True):
        results = estimate(material=name, units="us").results
        assert f"{results['toughness'].value:.1f}" == estimated
        assert f"{results['estimate_error'].value:+.0f}" == error
        assert results["toughness_low"].value < float(measured)
        width = 1e3 * results["zone_width"].value * (float(measured) / results["toughness"].value) ** 2
        assert f"{width:.2f}" == our_width
        beyond_the_claim += [name] * (abs(alloy.estimate / alloy.measured - 1) > 0.3)
        beyond_the_print += [name] * (abs(width / float(printed_width) - 1) > 0.04)
    assert beyond_the_claim == ["7075-T6", "4340 (400)"]
    assert beyond_the_print == ["7075-T6", "18Ni maraging"]


def test_the_sheet_is_an_estimate_and_shows_all_eleven_alloys():
    sheet = estimate(**STEEL)
    assert sheet.is_estimate and sheet.verdict is None and not sheet.warnings
    assert "33 % low to 37 % high" in sheet.conclusion
    assert sum(len(series.x) for series in sheet.plots[0].series if series.style == "points") == 11


def test_the_hidden_inch_is_kept_in_si():
    expected = math.sqrt(2 / 3 * 200e3 * 1200 * 0.6 * 0.05**2 * 0.0254)
    assert estimate(**STEEL).results["toughness"].value == pytest.approx(expected)


def test_a_reduction_of_area_stands_for_the_strain():
    by_area = estimate(**STEEL | {"fracture_strain": None, "reduction_of_area": 50})
    assert by_area.results["fracture_strain"].value == pytest.approx(math.log(2))
    with pytest.raises(InputError, match="only one"):
        estimate(**STEEL, reduction_of_area=50)


def test_a_change_of_heat_treatment():
    results = estimate(**STEEL, new_yield_strength=1452, new_hardening_exponent=0.04).results
    assert results["toughness_change"].value == pytest.approx(100 * (1.1 * 0.8 - 1))
    assert results["first_order_change"].value == pytest.approx(10.5 - 20)


@pytest.mark.parametrize(
    ("change", "flag"),
    [
        ({"hardening_exponent": 0.24}, "Hardening exponent"),
        ({"hardening_exponent": 0.02}, "Away from the step"),
        ({"fracture_strain": 0.02}, "Fracture strain"),
        ({"new_yield_strength": 2500}, "Yield strength afterwards"),
    ],
)
def test_an_alloy_unlike_the_eleven_is_flagged(change, flag):
    assert [check.name for check in estimate(**STEEL | change).warnings] == [flag]


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        (STEEL | {"state": "plane-stress", "hardening_exponent": None, "neck_width": 1}, math.sqrt(36_000)),
        # The spacing is 3 µm × 2 × 5/6.
        (
            {
                "method": "particles",
                "youngs_modulus": 91,
                "yield_strength": 450,
                "particle_diameter": "3 µm",
                "volume_fraction": 100 / 6,
            },
            30,
        ),
        ({"method": "cleavage", "yield_strength": "100 ksi", "cleavage_stress": "200 ksi"}, 55 * 1.098843),
        (
            {"method": "cleavage-notch", "yield_strength": 500, "cleavage_stress": 1000, "root_radius": 0.1},
            14.9 * math.sqrt(math.e - 1),
        ),
        (
            {
                "method": "cleavage-grain",
                "cleavage_stress": 1000,
                "grain_size": 0.1,
                "grain_factor": 2,
                "yield_factor": 3,
            },
            60 / math.sqrt(math.pi),
        ),
    ],
)
def test_the_untested_forms_give_their_value_and_say_so(inputs, expected):
    sheet = estimate(**inputs)
    assert sheet.results["toughness"].value == pytest.approx(expected, rel=1e-6)
    assert [check.name for check in sheet.warnings] == ["Compared with tests"]


@pytest.mark.parametrize("inputs", [{"method": "cleavage"}, {"method": "cleavage-notch", "root_radius": 0.1}])
def test_cleavage_needs_a_stress_that_the_tip_can_reach(inputs):
    assert "toughness" not in estimate(**inputs, yield_strength=300, cleavage_stress=900).results
    with pytest.raises(InputError, match="cleavage_stress"):
        estimate(**inputs, yield_strength=300, cleavage_stress=300)
