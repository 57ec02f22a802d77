"""The Option 2 curve, stable tearing, leak before break, and a toughness that follows the crack front."""

import math

import numpy as np
import pytest
from scipy.special import ellipe

from calculators.mechanics.breakthrough import breakthrough_length
from calculators.mechanics.failure_diagram import option_2_value
from calculators.mechanics.geometries.model import Flaw
from calculators.mechanics.loadings import Stresses
from calculators.sheet import InputError
from fracturedesk import calculate
from tests.support.pocket_calculator import assert_working_holds

STEEL = {"yield_strength": 355, "tensile_strength": 510, "youngs_modulus": 207, "toughness": 100}
# Lr is the membrane stress over the yield strength, to five figures.
WIDE = {"flaw": "through", "flaw_length": 1, "width": 1e6, "thickness": 20, "curve": "option-2", **STEEL}
SURFACE = {"flaw": "surface", "flaw_height": 3, "flaw_length": 120, "thickness": 20, "width": 2000, **STEEL}
PIPE = {"component": "girth", "mean_radius": 200, "thickness": 20, "bending_moment": 239_957.8, **STEEL}
TEARING = {"toughness": None, "toughness_from": "j-r", "j_coefficient": 250, "j_exponent": 0.5, "tearing_limit": 2}
CRACKED_PIPE = PIPE | TEARING | {"flaw": "through", "flaw_length": 300}
COLD = {"toughness": None, "toughness_from": "master-curve", "temperature": -20, "reference_temperature": -20}

STRESSES = np.arange(0, 500, 0.5)
STRAINS = STRESSES / 207000 + 0.002 * (STRESSES / 355) ** 10


def sheet_of(case, **changes):
    sheet = calculate("flaw-assessment", **case | changes)
    assert_working_holds(sheet)
    return sheet


def value(sheet, name):
    return sheet.results[name].value


def record(strains=STRAINS, stresses=STRESSES, header="True strain,True stress (MPa)"):
    return "\n".join([header, *(f"{e:.8g},{s:.8g}" for e, s in zip(strains, stresses, strict=True))])


def curve_at(lr, text, **changes):
    return value(sheet_of(WIDE, membrane_stress=355 * lr, stress_strain=text, **changes), "kr_limit")


@pytest.mark.parametrize(("lr", "expected"), [(0, 1), (0.5, 0.94197), (0.9, 0.76012), (1, 0.64590), (1.1, 0.50565)])
def test_option_2(lr, expected):
    assert curve_at(lr, record()) == pytest.approx(expected, abs=2e-5)


def test_an_engineering_record_gives_the_same_curve():
    strains, stresses = 100 * np.expm1(STRAINS), STRESSES / np.exp(STRAINS)
    necked = [*strains, 9, 12], [*stresses, 400, 300]
    headed = record(*necked, header="Engineering strain (%),Engineering stress (MPa)")
    bare = record(*necked, header="Strain (%),Stress (MPa)")
    assert curve_at(1.1, headed) == curve_at(1.1, bare, stress_strain_kind="engineering")
    assert curve_at(1.1, headed) == pytest.approx(0.50565, abs=2e-5)


def test_a_plateau_takes_its_largest_strain_and_an_upper_yield_point_gives_nothing():
    text = record([0, 350 / 207000, 380 / 207000, 0.002, 0.02, 0.1], [0, 350, 380, 355, 355, 520])
    assert curve_at(0.9, text) == pytest.approx(1 / math.sqrt(1 + 0.81 / 2), rel=1e-3)
    assert curve_at(1, text) == pytest.approx(option_2_value(1, 0.02, 355, 207000), rel=1e-3)


def test_the_curve_ends_with_its_record():
    assert curve_at(1.1, record(STRAINS[:760], STRESSES[:760])) == 0


@pytest.mark.parametrize(
    "text",
    [record(stresses=1.05 * STRESSES), record(STRAINS - STRESSES / 207000), record(STRAINS[:600], STRESSES[:600])],
    ids=["another steel", "plastic strain", "stops before yield"],
)
def test_a_record_that_does_not_fit_the_material_accepts_nothing(text):
    assert sheet_of(WIDE, membrane_stress=100, stress_strain=text).verdict == "not-assessable"


@pytest.mark.parametrize(
    ("text", "field"),
    [
        (record(header="Strain,Stress (MPa)"), "stress_strain_kind"),
        (record(header="True plastic strain,True stress (MPa)"), "stress_strain"),
        (record(100 * STRAINS), "stress_strain"),
        (record([0, 0.002, 0.001, 0.01], [0, 355, 20, 400]), "stress_strain"),
    ],
    ids=["neither", "plastic", "per cent", "unloaded"],
)
def test_a_doubtful_record_is_refused(text, field):
    with pytest.raises(InputError) as refusal:
        calculate("flaw-assessment", **WIDE, membrane_stress=100, stress_strain=text)
    assert field in refusal.value.fields


@pytest.mark.parametrize(("limit", "expected"), [(0.2, 1.3982), (1, 1.8934), (2, 2.0899), (60, 2.4086)])
def test_tearing_stops_at_the_end_of_its_data_or_at_instability(limit, expected):
    sheet = sheet_of(CRACKED_PIPE, tearing_limit=limit)
    assert value(sheet, "initiation_factor") == pytest.approx(1.3982, rel=1e-4)
    assert value(sheet, "reserve_factor") == pytest.approx(expected, rel=5e-4)
    assert (value(sheet, "reserve_factor_limit") == "unstable tearing") == (limit == 60)


def test_stable_tearing_is_accepted_with_a_warning_and_drawn():
    stable, unstable = (sheet_of(CRACKED_PIPE, bending_moment=239_957.8 * factor) for factor in (2.08, 2.1))
    assert (stable.verdict, unstable.verdict) == ("acceptable", "not-acceptable")
    assert "No tearing" in [check.name for check in stable.warnings]
    locus = next(series for series in stable.plots[0].series if "tears" in series.label)
    assert locus.y[0] == pytest.approx(value(stable, "kr")) and locus.y[-1] < value(stable, "kr_limit") < locus.y[0]


def test_a_surface_flaw_tears_no_further_than_the_formulas_hold():
    sheet = sheet_of(
        SURFACE | TEARING, flaw_height=15, flaw_length=40, membrane_stress=150, tearing_limit=10, j_coefficient=30
    )
    assert sheet.tables[0].rows[-1][0] == pytest.approx(0.001) and value(sheet, "stable_extension") <= 1


@pytest.mark.parametrize(("toe", "expected"), [(None, 61), (30.0, 147)])
def test_a_flaw_lengthens_on_its_way_through_the_wall(toe, expected):
    flaw = Flaw("surface", 0.002, 0.01, 0.02)
    assert 1e3 * breakthrough_length(flaw, Stresses(1.0, toe_length=toe and toe / 1e3)) == pytest.approx(
        expected, abs=0.6
    )


@pytest.mark.parametrize(("toughness", "half"), [(100, 84.357), (200, 163.17)])
def test_the_critical_through_length(toughness, half):
    ring = {"flaw": "long-surface", "flaw_height": 2, "axial_force": 1256.64, "toughness": toughness}
    sheet = sheet_of(PIPE | ring)
    assert value(sheet, "critical_through_length") == pytest.approx(2 * half, rel=2e-4)
    assert value(sheet, "leaks_before_break") is False and sheet.verdict == "acceptable"


def test_cleavage_toughness_is_that_of_the_flaws_own_front():
    front = 2 * 60 * ellipe(1 - (3 / 60) ** 2)
    expected = 20 + 88 * (25.4 / front) ** 0.25 * (-math.log(0.95)) ** 0.25
    sheet = sheet_of(SURFACE | COLD, membrane_stress=150)
    assert value(sheet, "k_height_tip") / value(sheet, "kr") == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("source", [COLD, {"toughness": None, "toughness_from": "charpy", "charpy_energy": 20}])
def test_the_chart_follows_the_front_as_the_flaw_lengthens(source):
    case = SURFACE | source | {"flaw_length": 30, "membrane_stress": 220, "toughness_factor": 1.1}
    length, height, _ = sheet_of(case).tables[0].rows[-1]
    sizes = ({"flaw_length": 1e3 * length, "flaw_height": 1e3 * height * nudge} for nudge in (0.999, 1.001))
    assert [sheet_of(case | size).verdict for size in sizes] == ["acceptable", "not-acceptable"]


def test_a_front_of_unknown_length_must_be_given():
    long = SURFACE | COLD | {"flaw": "long-surface", "flaw_length": None, "width": None, "membrane_stress": 100}
    assert (sheet_of(long).verdict, sheet_of(long, front_length=500).verdict) == ("not-assessable", "acceptable")


def test_a_margin_outside_the_range_is_not_in_the_headline():
    sheet = sheet_of(SURFACE, flaw="embedded", flaw_height=10, flaw_length=20, ligament=1.8, membrane_stress=50)
    assert sheet.verdict == "not-assessable" and "reserve_factor" in sheet.results and not sheet.key_results
