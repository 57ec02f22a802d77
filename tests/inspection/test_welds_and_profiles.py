"""Weld toes, misalignment, residual stress and stress profiles, against values tabulated by a separate calculation."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from calculators.inspection.flaw_assessment.calculator import CALCULATOR
from calculators.inspection.flaw_case import design_case
from calculators.mechanics import welds
from calculators.mechanics.assessment import assess
from calculators.mechanics.edge_crack import tada_membrane_factor
from calculators.mechanics.failure_diagram import curve_value
from calculators.mechanics.geometries.model import Flaw
from calculators.mechanics.stress_profiles import Profile, edge_crack_weight, profile_factors
from calculators.mechanics.weight_functions import surface_flaw_weights
from calculators.sheet import InputError
from fracturedesk import calculate
from tests.support.pocket_calculator import assert_working_holds
from tests.support.random_flaws import given_arrays, random_columns

STEEL = {"yield_strength": 355, "tensile_strength": 510, "youngs_modulus": 207, "toughness": 100}
FLAW = {"flaw": "surface", "flaw_height": 5, "flaw_length": 20, "thickness": 20, **STEEL}
PLATE = {**FLAW, "width": 100_000, "membrane_stress": 100}
PIPE = {**FLAW, "component": "girth", "outer_diameter": 420, "axial_force": 2000}
VESSEL = {**FLAW, "component": "cylinder", "mean_radius": 500, "pressure": 6}
GROWTH = {"law": "paris", "paris_units": "m-mpa", "paris_coefficient": 1e-11, "paris_exponent": 3, "stop_height": 8}


def sheet_of(case, **changes):
    sheet = calculate("flaw-assessment", **case | changes)
    assert_working_holds(sheet)
    return sheet


def value(sheet, name):
    return sheet.results[name].value


def step(sheet, symbol):
    return next(each.value for each in sheet.steps if each.symbol == symbol)


def table(stress, wall=20, points=81, header="Depth (mm),Stress (MPa)"):
    return "\n".join([header, *(f"{z:.6g},{stress(z):.6g}" for z in np.linspace(0, wall, points))])


def profiled(stress, **changes):
    return sheet_of(PLATE, membrane_stress=None, stress_profile=table(stress), **changes)


@pytest.mark.parametrize(
    ("span", "expected"),
    [
        (0.5, (1.9276, 1.7731, 1.1507, 1.1123, 1, 1)),
        (1.5, (2.5933, 2.0509, 1.4402, 1.2014, 1.1103, 1)),
        (3, (2.8029, 2.0509, 1.5567, 1.2014, 1.1452, 1)),
    ],
)
def test_toe_factors(span, expected):
    found = [f(z, span) for z in (0.0075, 0.05, 0.2) for f in (welds.toe_membrane_factor, welds.toe_bending_factor)]
    assert found == pytest.approx(expected, abs=6e-5)


@pytest.mark.parametrize("factor", [welds.toe_membrane_factor, welds.toe_bending_factor])
def test_k_at_a_toe_never_falls_as_the_flaw_deepens(factor):
    z, span = np.geomspace(1e-3, 0.8, 3000)[:, None], np.array([0.3, 0.5, 1, 1.5, 2, 3])
    assert np.diff(factor(z, span) * np.sqrt(z), axis=0).min() > -1e-12


def test_misalignment_ratios():
    offsets = [welds.plate_offset_ratio(2, 20), *(welds.shell_offset_ratio(2, 20, 30, n) for n in (1.5, 0.6))]
    assert offsets == pytest.approx([0.3, 0.23240, 0.28977], abs=6e-6)
    ovalities = [welds.ovality_ratio(10, 10, 1000, pressure, 207000) for pressure in (None, 2)]
    assert ovalities == pytest.approx([1.5, 0.27798], abs=6e-6)


@pytest.mark.parametrize(
    ("case", "ends", "expected"),
    [(PLATE, "fixed", 0.31767), (PLATE, "pinned", 0.37883), (VESSEL, "fixed", 0.35789), (VESSEL, "pinned", 0.43443)],
)
def test_an_angled_joint_straightens_under_150_mpa(case, ends, expected):
    joint = {"misalignment_span": 1000, "span_ends": ends} | ({"membrane_stress": 150} if case is PLATE else {})
    for angle in ({"peaking": 3}, {"misalignment_angle": "0.012 rad"}):
        assert step(sheet_of(case, **joint | angle), "k_y") == pytest.approx(expected, abs=6e-6)


def test_a_girth_offset_bends_the_wall_by_its_share_of_both_stresses():
    loads = {"pressure": 10, "axial_force": 500, "bending_moment": 200_000}
    added = 6 * 2 / (20 * 0.91 * 2) * (65.019 + 83.348)
    offset, direct = sheet_of(PIPE, **loads, offset=2), sheet_of(PIPE, **loads, bending_stress=added)
    for name in ("kr", "lr"):
        assert value(offset, name) == pytest.approx(value(direct, name), rel=1e-5)
    assert sheet_of(PIPE, axial_force=100, offset=6.2).verdict == "not-assessable"


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"membrane_stress": 150}, 355),
        ({"membrane_stress": 300}, 250.76),
        ({"membrane_stress": 440}, 142),
        ({"membrane_stress": 150, "stress_factor": 2, "offset": 3, "secondary_stress": 50}, 355),
        ({"proof_test_stress": 300}, 250.76),
        ({"proof_test_stress": 200, "membrane_stress": 300}, 250.76),
        ({"weld_yield_strength": 450, "membrane_stress": 240}, 450 * (1.4 - 240 / 480)),
        ({"weld_state": "stress-relieved", "membrane_stress": 300}, 71),
    ],
    ids=str,
)
def test_residual_stress(changes, expected):
    sheet = sheet_of(PLATE | {"weld_state": "as-welded"}, **changes)
    assert value(sheet, "residual_stress") == pytest.approx(expected, abs=0.006)


def test_a_proof_pressure_relaxes_by_its_hoop_stress():
    sheet = sheet_of(VESSEL, weld_state="as-welded", proof_pressure=12)
    assert value(sheet, "residual_stress") == pytest.approx(250.76, abs=0.006)


def test_the_reserve_factor_counts_the_relaxation_on_the_way():
    welded = PLATE | {"weld_state": "as-welded", "toughness": 130}
    reserve = value(sheet_of(welded), "reserve_factor")
    failing = sheet_of(welded, membrane_stress=100 * reserve * (1 - 1e-7))
    assert value(failing, "residual_stress") < 300
    steady = sheet_of(
        PLATE, toughness=130, membrane_stress=100 * reserve, secondary_stress=value(failing, "residual_stress")
    )
    assert value(steady, "kr") == pytest.approx(value(steady, "kr_limit"), rel=1e-5)


@pytest.mark.parametrize(
    ("case", "profile", "expected"),
    [
        (PLATE, "butt", 30.413),
        (PIPE, "girth-low", 20.773),
        (PIPE, "girth-medium", 26.128),
        (PIPE, "girth-high", 36.540),
        (PIPE, "branch", 34.756),
    ],
)
def test_as_welded_profiles(case, profile, expected):
    sheet = sheet_of(case, weld_state="as-welded", residual_profile=profile)
    assert step(sheet, "K_sa") / 1e6 == pytest.approx(expected, rel=2e-4)


def test_a_relaxing_load_line_is_judged_all_along():
    chance, count = np.random.default_rng(5), 1500
    columns = random_columns(5, count) | {"toughness": chance.uniform(40e6, 160e6, count)}
    with np.errstate(all="ignore"):
        case = design_case(given_arrays(CALCULATOR, {"flaw": "surface", "weld_state": "as-welded"}, columns))
        found = assess(case)
        lr = found.line.lr * np.linspace(0, 1, 300)[:, None]
        excess = found.line.fracture_ratio_at(lr, case.toughness) - curve_value(case.diagram, lr)
    assert found.is_acceptable.sum() > 100 and excess[:, found.is_acceptable].max() < 0


def test_a_flaw_on_the_outside_sees_the_girth_profile_from_its_other_end():
    sheet = sheet_of(PIPE, weld_state="as-welded", residual_profile="girth-high", face="outside")
    (drawn,) = sheet.plots[1].series
    assert (drawn.y[0], drawn.y[-1]) == pytest.approx((-0.4 * 355e6, 355e6))
    assert step(sheet, "K_sa") == 0


def test_the_edge_cracks_weight_function():
    flaw, ramp = Flaw("long-surface", np.array([0.2, 0.5]), None, 1.0), np.array([0.0, 1.0])
    assert edge_crack_weight(0.5)[1:] == pytest.approx((-0.31252, 5.0998, 2.4416), abs=6e-5)
    assert profile_factors(flaw, Profile(ramp, np.ones(2)))["height"] == pytest.approx([1.3649, 2.8397], abs=6e-5)
    assert profile_factors(flaw, Profile(ramp, ramp))["height"] / flaw.height == pytest.approx([0.77951, 1.3252], 5e-5)


@pytest.mark.parametrize(("body", "g0", "g1"), [("girth", 1.584, 0.863), ("cylinder", 1.962, 1.006)])
def test_a_long_flaw_in_a_pipe_takes_its_own_weight_function(body, g0, g1):
    flaw, ramp = Flaw("long-surface", 0.4, None, 1.0, radius=10.5, body=body, face="inside"), np.array([0.0, 1.0])
    found = [profile_factors(flaw, Profile(ramp, shares))["height"] for shares in (np.ones(2), ramp / 0.4)]
    assert found == pytest.approx([g0, g1], abs=6e-4)


def test_a_jagged_profile_is_integrated_as_by_quadrature():
    chance = np.random.default_rng(3)
    profile = Profile(np.array([0, *np.sort(chance.random(12)), 1]), chance.uniform(-1, 1, 14))
    for x in (0.013, 0.31, 0.77):
        for weight in surface_flaw_weights(0.4, x):
            kinks = [math.sqrt(1 - z / x if weight.is_deepest else z / x) for z in profile.depths if 0 < z < x]
            exact = quad(lambda s: weight.at(s) * profile.at(x * weight.depth_share(s)), 0, 1, points=kinks)[0]  # noqa: B023
            assert profile.factor(weight, x) == pytest.approx(exact, abs=3e-4)


def test_the_lines_over_the_wall_and_over_the_flaw():
    depths = np.linspace(0, 1, 2001)
    falling = Profile(depths, 300 * np.exp(-4 * depths))
    assert falling.wall_line == pytest.approx((73.626, 118.68), abs=0.006)
    assert falling.flaw_line(0.0, 0.25) == pytest.approx((-79.272, 379.27), abs=0.006)
    spike = Profile(np.array([0, 0.39, 0.4, 0.41, 1]), np.array([1, 1, 5, 1, 1.0]))
    assert (spike.flaw_line(0.3, 0.5), spike.flaw_line(0.5, 0.7)) == ((5, 0), (1, 0))


@pytest.mark.parametrize("flaw", [{"flaw": "embedded", "ligament": 4}, {"flaw": "corner"}, {"flaw_length": 7}], ids=str)
def test_a_straight_profile_is_membrane_and_bending_stress(flaw):
    profile, direct = profiled(lambda z: 160 - 6 * z, **flaw), sheet_of(PLATE, bending_stress=60, **flaw)
    for name in ("k_height_tip", "k_length_tip", "lr"):
        assert value(profile, name) == pytest.approx(value(direct, name))


def test_a_profiles_k_rises_steadily_towards_the_long_flaws():
    flat = Profile(np.array([0.0, 1]), np.ones(2))
    factors = profile_factors(Flaw("surface", 0.4, np.geomspace(0.8, 1e5, 200), 1.0), flat)["height"]
    assert np.diff(factors).min() > 0 and factors[-1] == pytest.approx(tada_membrane_factor(0.4), rel=0.044)


def test_a_profile_grows_a_flaw_as_its_membrane_and_bending_stress_do():
    flaw = PLATE | GROWTH | {"flaw": "embedded", "ligament": 6, "membrane_range": 50}
    profile = calculate(
        "crack-growth", **flaw | {"membrane_stress": None, "stress_profile": table(lambda z: 160 - 6 * z)}
    )
    direct = calculate("crack-growth", **flaw, bending_stress=60, bending_range=30)
    assert_working_holds(profile)
    assert value(profile, "life") == pytest.approx(value(direct, "life"), rel=1e-4)


def test_a_profile_is_read_however_it_was_saved():
    clean = value(profiled(lambda z: 160 - 6 * z), "kr")
    for text in ("x [mm];Sigma [N/mm2]\n20;40\n10,5;97\n0;160", "Node\tSxx (GPa)\tZ (m)\n7\t0.16\t0\n9\t0.04\t0.02"):
        assert value(sheet_of(PLATE, membrane_stress=None, stress_profile=text), "kr") == pytest.approx(clean)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"weld_toe_length": 30, "weld_toe_factor": 1.2}, "weld_toe_factor"),
        ({"offset": 0, "misalignment_factor": 1.2}, "offset"),
        ({"offset": 2, "membrane_stress": -50}, "offset"),
        ({"offset": 2, "bending_stress": -50}, "bending_stress"),
        ({"offset": 20}, "offset"),
        ({"misalignment_angle": 1}, "misalignment_span"),
        ({"misalignment_angle": 1, "peaking": 2, "misalignment_span": 100}, "peaking"),
        ({"weld_state": "as-welded", "weld_yield_strength": 300}, "weld_yield_strength"),
        ({"weld_state": "as-welded", "proof_test_stress": 500}, "proof_test_stress"),
        ({"weld_state": "as-welded", "proof_test_stress": 300, "residual_profile": "butt"}, "proof_test_stress"),
        ({"weld_state": "as-welded", "residual_profile": "girth-low"}, "residual_profile"),
        ({"membrane_stress": None}, "membrane_stress"),
        ({"stress_profile": table(math.exp)}, "stress_profile"),
        *(
            ({"membrane_stress": None, "stress_profile": table(lambda z: 100), **more}, "stress_profile")
            for more in (
                {"weld_toe_length": 30},
                {"offset": 1},
                {"stress_profile": "Depth (mm),Stress (MPa)\n0,100\n2,#N/A\n20,100"},
                {"thickness": 25},
                {"thickness": 12},
                {"stress_profile": table(lambda z: 100, header="Depth,Stress")},
                {"stress_profile": "Depth (mm),Stress (MPa)\n2,100\n20,100"},
                {"stress_profile": "Depth (mm),Stress (MPa)\n0,100\n12,90\n8,80\n20,100"},
                {"stress_profile": "Depth (mm),Axial stress (MPa),Hoop stress (MPa)\n0,1,2\n20,1,2"},
            )
        ),
    ],
)
def test_what_cannot_be_used_is_refused_by_name(changes, field):
    with pytest.raises(InputError) as refusal:
        calculate("flaw-assessment", **PLATE | changes)
    assert field in refusal.value.fields


@pytest.mark.parametrize(
    "changes",
    [
        {"flaw": "embedded", "ligament": 5, "weld_toe_length": 30},
        {"flaw": "edge", "flaw_height": None, "width": 500, "offset": 2},
        {"flaw": "through", "flaw_height": None, "stress_profile": table(lambda z: 400)},
        {"ovality": 5},
    ],
)
def test_a_loading_that_the_flaw_cannot_take_is_never_passed_over(changes):
    with pytest.raises(InputError, match=f"{list(changes)[-1]}: does not apply"):
        calculate("flaw-assessment", **PLATE | changes)


def test_what_was_left_out_stands_beside_the_verdict():
    def left_out(**changes):
        doubts = calculate("flaw-assessment", **PLATE | changes).doubts
        return [doubt.inputs[0] for doubt in doubts if doubt.kind == "left-out"]

    assert left_out() == left_out(secondary_stress=0) == ["weld_state", "stress_factor"]
    assert left_out(weld_state="stress-relieved") == left_out(secondary_stress=50) == ["stress_factor"]
    assert left_out(length_allowance=2) == ["weld_state", "stress_factor"]
    assert left_out(size_factor=1.2) == ["weld_state"]
