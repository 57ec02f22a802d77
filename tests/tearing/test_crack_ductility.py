import numpy as np
import pytest

from calculators.catalogue import example_calculation
from calculators.mechanics.hrr_solver import NotConverged
from calculators.tearing import band_growth
from calculators.tearing.alloys import ALLOYS, TEARING
from calculators.tearing.crack_ductility.calculator import CALCULATOR
from fracturedesk import InputError, calculate
from tests.support.pocket_calculator import assert_working_holds

LIGAMENT, PEAK, GAUGE, DUCTILITY = 2.54, 30, 0.002, 0.1  # mm, kN and mm/kN
BAR = {"configuration": "asymmetric", "ligament": LIGAMENT}
BAND = {**BAR, "crack_ductility": 0.1, "inclusion_spacing": 0.01, "hardening_exponent": 0.1}


def made_up_test(readings=300):
    """Elastic to the peak, a plateau of 0.2 mm, then a fall that is steepest from 0.7 to 0.4 of the peak."""
    rise, fall = np.linspace(0, PEAK, readings), np.linspace(PEAK, 0.1 * PEAK, readings)
    torn = DUCTILITY * LIGAMENT * np.interp(-fall / PEAK, [-1, -0.7, -0.4, -0.1], [0, 0.6, 0.9, 1.8])
    load = np.r_[rise, np.full(readings // 4, PEAK), fall]
    return load, GAUGE * load + np.r_[0 * rise, np.linspace(0, 0.2, readings // 4), 0.2 + torn]


def from_record(load, extension, header="Load (kN),Extension (mm)", **more):
    text = "\n".join([header, *(f"{p:.6f},{u:.7f}" for p, u in zip(load, extension, strict=True))])
    return calculate("crack-ductility", ductility_from="record", record=text, **BAR, **more)


def warnings(sheet):
    return [check.name for check in sheet.warnings]


def test_a_clean_record_gives_the_values_it_was_made_with():
    sheet = from_record(*made_up_test(), surrounding_compliance=0.008)
    assert sheet.results["crack_ductility"].value == pytest.approx(DUCTILITY, rel=1e-4)
    assert sheet.results["extension_rate"].value == pytest.approx(DUCTILITY - GAUGE * PEAK / LIGAMENT, rel=1e-4)
    assert sheet.results["idealised_initiation"].value == pytest.approx(0.2 + 0.3 * DUCTILITY * LIGAMENT, rel=1e-3)
    assert sheet.results["stable"].value is True
    assert not sheet.warnings


def test_signs_offsets_and_units_make_no_difference():
    load, extension = made_up_test()
    sheet = from_record(-load / 4.4482216, 3 - extension / 25.4, "Force [kip],Displacement [in]")
    assert sheet.results["crack_ductility"].value == pytest.approx(DUCTILITY, rel=1e-3)


@pytest.mark.parametrize(("readings", "tolerance"), [(400, 0.08), (8000, 0.03)])
def test_noise_lowers_the_ductility_only_a_little(readings, tolerance):
    load, extension = made_up_test(readings)
    noise = np.random.default_rng(readings).normal(size=(2, len(load)))
    sheet = from_record(load + 0.001 * PEAK * noise[0], extension + 0.0003 * noise[1])
    assert 1 - tolerance < sheet.results["crack_ductility"].value / DUCTILITY < 1.005
    assert not sheet.warnings


def with_unloading(load, extension, place, lowest):
    down = np.linspace(load[place], lowest, 60)[1:]
    return np.r_[load[: place + 1], down], np.r_[
        extension[: place + 1], extension[place] - GAUGE * (load[place] - down)
    ]


@pytest.mark.parametrize("lowest", [0, 15])
def test_an_unloading_to_mark_the_front_is_not_taken_for_tearing(lowest):
    whole, place = made_up_test(), 420
    down = with_unloading(*whole, place, lowest)
    sheet = from_record(*(np.r_[a, a[:place:-1], b[place:]] for a, b in zip(down, whole, strict=True)))
    assert sheet.results["crack_ductility"].value == pytest.approx(DUCTILITY, rel=1e-3)


def test_a_test_that_was_stopped_early_is_never_called_stable():
    sheet = from_record(*with_unloading(*made_up_test(), 450, 0), surrounding_compliance=0.001)
    assert sheet.results["crack_ductility"].value == pytest.approx(2 * DUCTILITY, rel=1e-3)
    assert warnings(sheet) == ["Record is complete"]
    assert "stable" not in sheet.results


@pytest.mark.parametrize("lost", [15, 80])
def test_a_jump_in_the_record_is_never_called_stable(lost):
    load, extension = (np.delete(signal, slice(490, 490 + lost)) for signal in made_up_test())
    extension[490:] -= 0.3 * (extension[490] - extension[489])
    sheet = from_record(load, extension, surrounding_compliance=0.001)
    assert "Fall is recorded" in warnings(sheet)
    assert "stable" not in sheet.results


def test_a_record_of_the_fall_alone_needs_the_gauge_compliance():
    load, extension = (signal[375:] for signal in made_up_test())
    with pytest.raises(InputError, match="gauge_compliance"):
        from_record(load, extension)
    sheet = from_record(load, extension, gauge_compliance=GAUGE)
    assert sheet.results["crack_ductility"].value == pytest.approx(DUCTILITY, rel=1e-4)


def test_records_that_cannot_be_used_are_refused_by_name():
    load, extension = made_up_test()
    for arguments, field in (
        ((load[:300], extension[:300]), "record"),
        ((load[:3], extension[:3]), "record"),
        ((0 * load, extension), "record"),
        ((load, 0 * extension), "record"),
        ((load, extension, "Load,Extension (mm)"), "load_unit"),
        ((load, extension, "Load (kN),Time (s)"), "displacement_column"),
    ):
        with pytest.raises(InputError) as refusal:
            from_record(*arguments)
        assert field in refusal.value.fields


def test_any_scribble_gives_a_sound_sheet_or_names_a_field():
    chance = np.random.default_rng(3)
    for _ in range(60):
        size, corners = chance.integers(6, 200), chance.normal(0.5, 1, (2, 5)) * [[10], [0.1]]
        places = np.linspace(0, 4, size)
        try:
            sheet = from_record(*(np.interp(places, range(5), signal) for signal in corners), gauge_compliance=0.001)
        except InputError as error:
            assert error.fields, str(error)
        else:
            assert sheet.results["crack_ductility"].value > 0


@pytest.mark.parametrize("name", TEARING)
def test_printed_tearing_moduli_hold_only_for_the_low_hardening_steels(name):
    low, high = (0.97, 1) if name in ("HY-100", "HY-80", "1018 cold finished") else (0.79, 0.865)
    for configuration, printed in zip(("asymmetric", "symmetric"), TEARING[name].tearing_modulus, strict=True):
        (example,) = (example for example in CALCULATOR.examples if example.title == f"{name}, {configuration}")
        sheet = CALCULATOR.run(example_calculation(CALCULATOR, example))
        assert low < printed / sheet.results["tearing_modulus"].value < high


def test_the_recovered_symmetric_ductilities_agree_with_what_is_legible():
    assert TEARING["1018 cold finished"].ductilities[1] == pytest.approx(0.233, rel=0.01)
    for name, ratio, tolerance in (("A36", 1.06, 0.01), ("HY-100", 3.37, 0.03)):  # chapter 7
        asymmetric, symmetric = TEARING[name].ductilities
        assert symmetric / asymmetric == pytest.approx(ratio, rel=tolerance)


@pytest.mark.parametrize("alloy", ALLOYS, ids=lambda alloy: alloy.name)
def test_the_estimate_from_the_flanks_is_as_far_out_as_the_sheet_says(alloy):
    def estimate(**inputs):
        more = {"ductility_from": "opening-angle", "max_load": 20, "surrounding_compliance": 0}
        return calculate("crack-ductility", **BAR | more | inputs)

    upper, lower = alloy.asymmetric[2:4]
    asymmetric = estimate(opening_angle=lower - upper, crack_direction=(lower + upper) / 2)
    symmetric = estimate(configuration="symmetric", opening_angle=2 * alloy.symmetric.flank_angle)
    measured = TEARING[alloy.name].ductilities
    assert 0.4 <= round(asymmetric.results["crack_ductility"].value / measured[0], 1) <= 0.8
    assert 1.4 <= round(symmetric.results["crack_ductility"].value / measured[1], 1) <= 2.1
    assert "stable" in asymmetric.results and "stable" not in symmetric.results


def test_initiation_follows_eq_13_with_the_published_field_integral():
    sheet = calculate("crack-ductility", **BAND, fracture_strain=1.3, strength_ratio=2.5)
    expected = 2.5 * 0.735 * 0.01 * (1.3 / 1.76) ** 1.1
    assert sheet.results["initiation_displacement"].value == pytest.approx(expected, rel=1e-3)
    assert_working_holds(sheet)


def test_a_field_that_does_not_converge_gives_no_growth(monkeypatch):
    def fail(*_):
        raise NotConverged("no field")

    monkeypatch.setattr(band_growth, "solve_field", fail)
    sheet = calculate("crack-ductility", **BAND, fracture_strain=1.3, strength_ratio=2.5)
    assert warnings(sheet) == ["Solver converged"]
    assert "band_ductility" not in sheet.results


def test_a_load_far_below_the_nominal_is_flagged_in_the_conclusion():
    sheet = calculate("crack-ductility", example=True, max_load=5)
    assert warnings(sheet) == ["Fully plastic"]
    assert "outside its range" in sheet.conclusion
