import math
import subprocess
import sys

import pytest

from calculators.sheet import InputError
from fracturedesk import calculate
from tests.support.method_pages import tables_against_the_source

# (K/σy)² is 10 mm.
STEEL = {"toughness": 50, "yield_strength": 500}


def size(**inputs):
    return calculate("specimen-size", **{**STEEL, **inputs})


def test_holdens_table_is_reproduced():
    (rows,) = tables_against_the_source("specimen-size")
    assert len(rows) == 3
    for alloy, zone, our_zone, thickness, our_thickness in rows:
        results = calculate("specimen-size", material=alloy).results
        assert f"{results['plastic_zone_plane_strain'].value:.2f}" == zone == our_zone
        assert f"{results['min_thickness_bs'].value:.2f}" == thickness == our_thickness


def test_without_a_modulus_there_is_no_rule_for_j():
    assert "min_thickness_j" not in size().results
    assert size(youngs_modulus=200).results["min_thickness_j"].value == pytest.approx(25 * 11.375 / 500)


@pytest.mark.parametrize("specimen", ["bend", "compact"])
@pytest.mark.parametrize(("rule", "thickness"), [("astm", 500 / (5.6 * math.pi)), ("bs", 40)])
def test_the_proposed_specimen_passes_every_check(specimen, rule, thickness):
    proposal = size(specimen=specimen, rule=rule)
    assert proposal.verdict is None
    assert proposal.results["proposed_thickness"].value == pytest.approx(thickness)
    judged = size(specimen=specimen, rule=rule, thickness=thickness)
    assert judged.verdict == "acceptable" and not judged.warnings


@pytest.mark.parametrize(
    ("sizes", "verdict", "cause"),
    [
        ((25, 50, 25), "acceptable", "Crack of 50 plastic zones"),
        ((24.9, 60, 30), "not-acceptable", "Thickness"),
        ((30, 54, 29.5), "not-acceptable", "Ligament"),
        ((50, 100, 40), "not-acceptable", "Crack depth"),
        ((30, 200, 100), "not-assessable", "Proportions"),
    ],
)
def test_each_criterion_decides_alone(sizes, verdict, cause):
    sheet = size(**dict(zip(("thickness", "width", "crack_length"), sizes, strict=True)))
    assert (sheet.verdict, [check.name for check in sheet.warnings]) == (verdict, [cause])


def test_a_specimen_is_valid_just_up_to_its_highest_toughness():
    sizes = {"thickness": 40, "width": 70, "crack_length": 37.6}
    assert size(**sizes).results["highest_valid_toughness"].value == pytest.approx(500 * math.sqrt(0.0324 / 2.5))
    assert size(**sizes, toughness=56.9).verdict == "acceptable"
    assert size(**sizes, toughness=57).verdict == "not-acceptable"


@pytest.mark.parametrize(("specimen", "k_at_20_kn"), [("bend", 38.103), ("compact", 34.557)])
def test_the_load_is_that_of_the_standard_formula(specimen, k_at_20_kn):
    sheet = size(specimen=specimen, toughness=k_at_20_kn, width=50)
    assert sheet.results["expected_load"].value == pytest.approx(20, rel=1e-4)
    assert sheet.results["precrack_load"].value == pytest.approx(12, rel=1e-4)
    assert sheet.tables[1].rows[specimen == "compact"][-1] == pytest.approx(20e3, rel=1e-4)


@pytest.mark.parametrize("inputs", [{"width": 18}, {"specimen": "compact", "width": 200, "crack_length": 30}])
def test_no_load_is_given_where_its_formula_fails(inputs):
    sheet = size(**inputs)
    assert "expected_load" not in sheet.results
    assert "Load to expect" in [check.name for check in sheet.warnings]


@pytest.mark.parametrize(
    ("inputs", "field"), [({"width": 50, "crack_length": 50}, "crack_length"), ({"crack_length": 9}, "width")]
)
def test_an_impossible_specimen_is_refused(inputs, field):
    with pytest.raises(InputError) as refusal:
        size(**inputs)
    assert field in refusal.value.fields


def test_the_first_tab_does_not_load_scipy():
    code = "import sys, fracturedesk as f; f.calculate('specimen-size', example=True); sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
