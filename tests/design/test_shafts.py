import math

import pytest

from calculators.mechanics import notch_fatigue, notch_yielding
from calculators.mechanics.notch_yielding import Hardening
from calculators.sheet import InputError
from fracturedesk import calculate
from tests.support.pocket_calculator import assert_working_holds

CURVE = {"youngs_modulus": 200, "strength_coefficient": 1000, "hardening_exponent": 0.15}
# From an independent program: Kt at D/d = 1.25 and r/d = 0.03; our fit, the handbook and DIN at 1.5 and 0.05.
KNOWN = {
    ("shoulder", "tension"): (2.987, 2.9098, 2.7691, None),
    ("shoulder", "pure-bending"): (2.634, 2.3708, 2.3002, None),
    ("shaft-shoulder", "tension"): (2.868, 2.6863, 2.2614, 2.3515),
    ("shaft-shoulder", "pure-bending"): (2.552, 2.2518, 2.1686, 2.0997),
    ("shaft-shoulder", "torsion"): (1.765, 1.6069, None, 1.5768),
    ("shaft-groove", "tension"): (3.905, 3.3638, 3.0747, 3.1834),
    ("shaft-groove", "pure-bending"): (3.248, 2.6841, 2.5038, 2.6379),
    ("shaft-groove", "torsion"): (2.187, 1.9060, 1.8237, 1.8493),
}


def sheet(notch="shaft-shoulder", loading="tension", large=30, small=20, root_radius=1, **more):
    sizes = {"width": large, "net_width": small} if notch == "shoulder" else {"diameter": large, "net_diameter": small}
    return calculate("stress-concentration", notch=notch, loading=loading, root_radius=root_radius, **sizes, **more)


def values(found):
    return {name: result.value for name, result in found.results.items()}


def shown(found):
    return {result.name for result in found.key_results}


@pytest.mark.parametrize("case", KNOWN)
def test_the_table_and_the_fits_give_their_known_values(case):
    assert values(sheet(*case, large=25, root_radius=0.6))["kt"] == pytest.approx(KNOWN[case][0], rel=0.001)
    found = values(sheet(*case))
    assert [found.get(name) for name in ("kt_fit", "kt_handbook", "kt_din")] == pytest.approx(KNOWN[case][1:], abs=1e-4)


@pytest.mark.parametrize(("loading", "exact"), [("tension", 2.4478), ("pure-bending", 1.9943), ("torsion", 1.5128)])
def test_neubers_groove_tends_to_his_exact_deep_one(loading, exact):
    found = values(sheet("shaft-groove", loading, large=120, root_radius=2))
    assert 0.98 * exact < found["kt_neuber"] < exact


def test_the_sheet_shows_how_low_the_handbook_is():
    row = next(row for row in sheet().tables[0].rows if row[0].startswith("Handbook"))
    assert row[2] == pytest.approx(2.2614 / 2.692 - 1, abs=5e-4)


@pytest.mark.parametrize("changes", [{"large": 20.2}, {"large": 130}, {"root_radius": 0.03}, {"root_radius": 25}])
def test_the_table_is_not_extrapolated_but_the_solver_goes_on(changes):
    found = sheet(loading="torsion", torque=10, tensile_strength=600, **changes)
    assert not any(name.startswith(("k", "peak")) for name in found.results)
    assert [check.name for check in found.warnings] == ["Kt tables"]
    assert values(sheet(loading="torsion", method="finite-element", **changes))["kt"] > 1


@pytest.mark.parametrize("method", ["formula", "finite-element"])
def test_combined_loads_add_at_one_point(method):
    found = sheet(loading="combined", load=10, moment=50, torque=80, method=method)
    normal = 2.692 * 4e4 / (math.pi * 20**2) + 2.272 * 32 * 50e3 / (math.pi * 20**3)
    shear = 1.616 * 16 * 80e3 / (math.pi * 20**3)
    assert values(found)["peak_stress"] == pytest.approx(math.sqrt(normal**2 + 3 * shear**2), rel=0.002)
    assert "peak_stress" in shown(found)
    assert_working_holds(found)


def test_one_of_several_loads_may_be_zero_but_not_all():
    alone = values(sheet(loading="pure-bending", moment=50))["peak_stress"]
    assert values(sheet(loading="combined", load=0, moment=50))["peak_stress"] == pytest.approx(alone)
    with pytest.raises(InputError, match="above zero"):
        sheet(loading="combined", load=0, moment=0)


def test_a_torque_that_the_loading_ignores_is_a_doubt():
    assert "unused-load" in [doubt.kind for doubt in sheet(loading="pure-bending", moment=50, torque=80).doubts]


def test_in_torsion_the_root_yields_by_its_equivalent_stress():
    found = sheet(loading="torsion", net_stress=150, yield_strength=355)
    assert values(found)["peak_stress"] == pytest.approx(1.616 * 150, rel=0.001)
    assert [check.name for check in found.warnings] == ["Elastic root"] and "peak_stress" not in shown(found)


def test_a_net_stress_above_the_tensile_strength_is_rejected():
    assert sheet(net_stress=610, tensile_strength=600).verdict == "not-acceptable"
    assert sheet(net_stress=100, tensile_strength=600).verdict is None


@pytest.mark.parametrize(
    ("strength", "radius", "expected"),
    [(600e6, 1e-3, (2.2136, 2.0896, 2.1689)), (1000e6, 5e-4, (2.2624, 2.1973, 2.2469))],
)
def test_the_fatigue_notch_factor_has_its_worked_values(strength, radius, expected):
    lengths = (notch_fatigue.neuber_length(strength, in_shear=in_shear) for in_shear in (False, True))
    sensitivities = [
        notch_fatigue.peterson_sensitivity(notch_fatigue.peterson_length(strength), radius),
        *(notch_fatigue.neuber_sensitivity(length, radius) for length in lengths),
    ]
    assert [notch_fatigue.fatigue_notch_factor(2.5, q) for q in sensitivities] == pytest.approx(expected, abs=1e-4)


def test_a_steels_sensitivity_is_not_given_to_another_metal():
    found = values(sheet(material="7075-T651"))
    assert found["kf"] == found["kt"] and "kf_peterson" not in found
    assert values(sheet(material="7075-T651", notch_length=0.5))["kf"] == pytest.approx(1 + 1.692 / 1.5, rel=0.001)


def test_the_recommended_factor_is_the_higher_of_those_in_range():
    strong, weak = values(sheet(tensile_strength=600)), values(sheet(tensile_strength=470))
    assert strong["kf"] == strong["kf_peterson"] > strong["kf_neuber"]
    assert weak["kf"] == weak["kf_neuber"] < weak["kf_peterson"]


def test_a_crack_like_root_has_no_fatigue_factor_in_the_headline():
    found = sheet(root_radius=0.05, tensile_strength=600)
    assert "kf" not in shown(found) and [check.name for check in found.warnings] == ["Notch sensitivity"]


@pytest.mark.parametrize(
    ("rule", "stresses", "fall"),
    [("neuber", (280.06, 405.07, 467.83), 714.57), ("glinka", (271.93, 381.36, 437.81), 678.43)],
)
def test_the_rules_give_their_worked_values(rule, stresses, fall):
    curve = Hardening(200e3, 1000, 0.15)
    found = [notch_yielding.local_stress(rule, curve, elastic) for elastic in (300, -600, 900)]
    assert found == pytest.approx([stresses[0], -stresses[1], stresses[2]], abs=0.01)
    assert notch_yielding.local_stress_range(rule, curve, 900) == pytest.approx(fall, abs=0.01)


def test_a_root_that_yields_shows_its_local_values_in_place_of_the_elastic_stress():
    found = sheet(net_stress=900 / 2.692, **CURVE)
    names = ("local_stress", "local_strain", "local_strain_range", "residual_stress", "residual_stress_glinka")
    assert [values(found)[name] for name in names] == pytest.approx(
        [467.83, 0.008657, 0.005668, -246.75, -240.62], 1e-3
    )
    assert shown(found) == {"kt", "local_stress", "local_strain"} and not found.warnings
    assert_working_holds(found)


def test_the_curve_may_come_from_the_yield_strength():
    found = sheet(
        net_stress=600 / 2.692, youngs_modulus=200, hardening_exponent=0.15, yield_strength=1000 * 0.002**0.15
    )
    assert values(found)["local_stress"] == pytest.approx(405.07, rel=0.001)


def test_no_local_values_are_given_once_the_section_yields():
    found = sheet(net_stress=400, **CURVE)
    assert "local_stress" not in found.results and [check.name for check in found.warnings] == ["Elastic section"]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"net_stress": 100, "stress": 100}, "net_stress"),
        ({"notch": "shoulder", "load": 10}, "thickness"),
        ({"load": 10, "strength_coefficient": 1000}, "hardening_exponent"),
        ({"load": 10, **CURVE, "hardening_exponent": 7}, "hardening_exponent"),
        ({"method": "finite-element", "root_radius": 1e-4}, "root_radius"),
        ({"method": "finite-element", "large": 1000}, "diameter"),
        ({"method": "finite-element", "poisson_ratio": 0.5}, "poisson_ratio"),
    ],
)
def test_what_cannot_be_calculated_is_refused_by_name(changes, field):
    with pytest.raises(InputError) as refusal:
        sheet(**changes)
    assert field in refusal.value.fields
