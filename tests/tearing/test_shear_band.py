import numpy as np
import pytest
from scipy.optimize import least_squares

from calculators.catalogue import example_calculation
from calculators.mechanics import shear_band
from calculators.mechanics.shear_band import Mechanism, Profile
from calculators.tearing.alloys import ALLOYS
from calculators.tearing.shear_band.calculator import CALCULATOR
from fracturedesk import InputError, calculate
from tests.support.pocket_calculator import assert_working_holds

HY_100 = dict(zip(Profile._fields, (0.82, 0.9, 39, 41, 14), strict=True))

# Kardomateas (1985), chapter 4, as printed: χ, ξ, θf, θsl, θsu, displacement, its angle.
PRINTED_ASYMMETRIC = {
    "HY-100": (2.912, 0.536, 37, 53, 54, 0.118, 56),
    "HY-80": (3.822, 0.440, 38, 52, 54, 0.120, 56),
    "1018 cold finished": (6.335, 0.354, 39, 50, 51, 0.088, 51),
    "5086-H111": (2.821, 0.507, 37, 51, 53, 0.126, 55),
    "1018 normalized": (1.518, 0.445, 31, 52, 58, 0.238, 60),
    "A36": (1.834, 0.425, 32, 53, 57, 0.214, 61),
}
# χ, θs, displacement, back angle.
PRINTED_SYMMETRIC = {
    "HY-100": (1.907, 41, 0.390, 12),
    "HY-80": (2.204, 43, 0.369, 10),
    "1018 cold finished": (2.883, 36, 0.260, 12),
    "5086-H111": (1.892, 29, 0.263, 19),
    "1018 normalized": (1.579, 31, 0.315, 19),
    "A36": (2.158, 32, 0.275, 16),
}


def values(sheet):
    return {name: result.value for name, result in sheet.results.items()}


def example(title):
    (found,) = (example for example in CALCULATOR.examples if example.title == title)
    return values(CALCULATOR.run(example_calculation(CALCULATOR, found)))


def fit(**changes):
    return calculate("shear-band", **{"configuration": "asymmetric", **HY_100, **changes})


def test_the_printed_fits_are_reproduced_but_for_two_slips():
    disagreements = {}
    for configuration, table, names in (
        ("asymmetric", PRINTED_ASYMMETRIC, (*Mechanism._fields, "displacement_ratio", "displacement_angle")),
        ("symmetric", PRINTED_SYMMETRIC, ("cracking_ratio", "upper_slip_angle", "displacement_ratio", "back_angle")),
    ):
        for alloy, row in table.items():
            ours = example(f"{alloy}, {configuration}")
            for name, printed in zip(names, row, strict=True):
                # Half a printed degree; the print cuts some ratios short instead of rounding them.
                if abs(ours[name] - printed) > (0.5 if "angle" in name else 0.0011):
                    disagreements[alloy, configuration, name] = ours[name]
    # By hand: arctan((0.87 tan 42° − 0.75 tan 36°)/0.12), and 2 × 0.76 tan 10°.
    assert disagreements == {
        ("1018 normalized", "asymmetric", "displacement_angle"): pytest.approx(63.29, abs=0.01),
        ("5086-H111", "symmetric", "displacement_ratio"): pytest.approx(0.2680, abs=1e-4),
    }


@pytest.mark.parametrize("alloy", ALLOYS, ids=lambda alloy: alloy.name)
def test_the_model_is_as_near_the_tests_as_the_sheet_says(alloy):
    for configuration in ("asymmetric", "symmetric"):
        ours, test = example(f"{alloy.name}, {configuration}"), getattr(alloy, configuration)
        assert ours["displacement_ratio"] == pytest.approx(test.measured_displacement, rel=0.09)
    assert ours["back_angle"] == pytest.approx(alloy.symmetric.back_angle, abs=4)


@pytest.mark.parametrize(
    ("title", "printed", "fractographs"),
    [("HY-100, asymmetric", (0.16, 0.26), (0.37, 0.51)), ("1018 normalized, asymmetric", (0.23, 0.40), (0.52, 0.68))],
)
def test_shares_of_sliding_are_those_of_chapter_7_and_half_those_seen(title, printed, fractographs):
    shares = np.array([example(title)[f"{flank}_sliding_share"] for flank in ("upper", "lower")])
    assert shares == pytest.approx(printed, abs=0.005)
    assert shares / fractographs == pytest.approx([0.5, 0.5], abs=0.1)


def test_running_a_fit_forward_gives_back_the_readings():
    fitted = values(fit())
    mechanism = {name: fitted[name] for name in Mechanism._fields}
    forward = values(calculate("shear-band", calculation="forward", configuration="asymmetric", **mechanism))
    assert {name: forward[name] for name in HY_100} == pytest.approx(HY_100)


def test_forward_symmetric_gives_the_measured_flank():
    sheet = calculate(
        "shear-band", calculation="forward", configuration="symmetric", cracking_ratio=1.907, upper_slip_angle=41.476
    )
    assert values(sheet)["lower_flank_ratio"] == pytest.approx(0.78, abs=1e-4)
    assert values(sheet)["opening_angle"] == pytest.approx(28, abs=0.01)


def test_uncertainties_match_a_simulation_of_the_reading_errors():
    errors = np.array([0.002, 0.002, *np.radians([0.2] * 3)])[:, None]
    exact = np.array([0.82, 0.9, *np.radians([39, 41, 14])])[:, None]
    simulated = shear_band.mechanism_of(Profile(*np.random.default_rng(1).normal(exact, errors, (5, 40000))))
    results = fit(ratio_error=0.002, angle_error=0.2).results
    for name, sample in simulated._asdict().items():
        assert results[f"{name}_uncertainty"].si == pytest.approx(sample.std(), rel=0.03)


def test_four_specimens_give_the_fit_of_their_means_with_half_the_uncertainty():
    four = {name: [value * (1 + 0.002 * step) for step in (-1, 1, -2, 2)] for name, value in HY_100.items()}
    one, several = values(fit()), values(fit(**four))
    for name in Mechanism._fields:
        assert several[name] == pytest.approx(one[name])
        assert several[f"{name}_uncertainty"] == pytest.approx(one[f"{name}_uncertainty"] / 2, rel=1e-5)


def test_a_measured_displacement_is_fitted_as_by_least_squares_on_the_mechanism():
    def residuals(mechanism):
        chi, xi, fracture, lower, upper = mechanism
        ligament = chi * np.cos(fracture) + xi * np.cos(lower) + np.cos(upper)
        profile = shear_band.profile_of(mechanism)
        model = [*profile[:2], *np.degrees(profile[2:]), *[(np.sin(upper) - xi * np.sin(lower)) / ligament] * 2]
        return (np.array(model) - [*HY_100.values(), 0.13, 0.135]) / [0.005, 0.005, 0.5, 0.5, 0.5, 0.01, 0.01]

    expected = least_squares(residuals, [2.9, 0.5, 0.6, 0.9, 0.95], xtol=1e-14, ftol=1e-14)
    deviations = np.sqrt(np.diag(np.linalg.inv(expected.jac.T @ expected.jac)))
    sheet = fit(measured_displacement="0.13 0.135")
    assert [sheet.results[name].si for name in Mechanism._fields] == pytest.approx(expected.x, rel=1e-5)
    assert [sheet.results[f"{n}_uncertainty"].si for n in Mechanism._fields] == pytest.approx(deviations, rel=1e-4)
    assert sheet.results["misfit"].si == pytest.approx(np.sqrt(2 * expected.cost / 2), rel=1e-5)
    assert_working_holds(sheet)


def test_a_wild_reading_is_named_and_widens_the_uncertainty():
    calm, wild = fit(back_angle="14 14 14"), fit(back_angle="12 12 18")
    assert "back angle" in next(check.message for check in wild.warnings if check.name == "Readings agree")
    misfit = np.sqrt((4**2 + 4**2 + 8**2) / 2)
    name = "upper_slip_angle_uncertainty"
    assert values(wild)[name] == pytest.approx(misfit * values(calm)[name])


def test_coarse_readings_are_flagged():
    assert not fit().warnings
    assert [check.name for check in fit(angle_error=2).warnings] == ["Fit is well fixed"]


@pytest.mark.parametrize(
    "changes",
    [{"upper_flank_angle": -39}, {"upper_flank_angle": 5}, {"upper_flank_ratio": 0.88, "lower_flank_ratio": 0.85}],
)
def test_a_mechanism_that_is_not_of_one_band_is_flagged(changes):
    assert "One shear band" in [check.name for check in fit(**changes).warnings]


def test_planes_that_do_not_advance_give_no_strain():
    sheet = fit(back_angle=70)
    assert "upper_band_strain" not in sheet.results
    assert "Bands advance" in [check.name for check in sheet.warnings]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"upper_flank_ratio": 0.5, "lower_flank_ratio": 0.5}, "upper_flank_ratio"),
        ({"lower_flank_ratio": 1}, "lower_flank_ratio"),
        ({"upper_flank_angle": 41, "lower_flank_angle": 39}, "upper_flank_angle"),
        ({"upper_flank_ratio": 0.9, "lower_flank_ratio": 0.82}, "lower_flank_ratio"),
        ({"back_angle": None}, "back_angle"),
        ({"back_angle": "14 abc"}, "back_angle"),
        ({"measured_displacement": 0.001, "displacement_error": 1e-4}, "measured_displacement"),
        ({"configuration": "symmetric", "flank_ratio": 0.5, "flank_angle": 10}, "flank_ratio"),
    ],
)
def test_readings_with_no_physical_solution_are_refused_by_name(changes, field):
    with pytest.raises(InputError) as refusal:
        fit(**changes)
    assert field in refusal.value.fields


def test_any_readings_give_a_sound_sheet_or_name_a_field():
    chance = np.random.default_rng(2)
    calculated = 0
    for trial in range(200):
        ranges = {"ratio": (0.3, 1), "angle": (-30, 90), "displacement": (0, 2)}
        names = (*HY_100, "flank_ratio", "flank_angle", *["measured_displacement"] * (trial % 2))
        readings = {name: list(chance.uniform(*ranges[name.split("_")[-1]], chance.integers(1, 3))) for name in names}
        try:
            sheet = fit(configuration=chance.choice(["symmetric", "asymmetric"]), **readings)
        except InputError as error:
            assert error.fields, readings
            continue
        calculated += 1
        assert values(sheet)["displacement_ratio"] > 0 and values(sheet)["cracking_ratio"] > 0
    assert calculated > 30
