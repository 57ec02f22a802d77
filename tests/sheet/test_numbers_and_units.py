import math

import pint
import pytest

from calculators.common_inputs import YOUNGS_MODULUS
from calculators.sheet import Numbers, units
from calculators.sheet.numbers import format_number, parse_number
from tests.support.pocket_calculator import size_of


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[("12.7", 12.7), ("12,7", 12.7), ("1e-3", 0.001), ("1,5E+3", 1500), (".5", 0.5), ("−4", -4), ("0,012", 0.012)],
        *[("1.500", 1.5), ("1,000,000", 1e6), ("1.000.000", 1e6), ("1,500.5", 1500.5), ("1.500,5", 1500.5)],
        *[("1 500", 1500), ("1\u202f500,25", 1500.25), ("1234,567", 1234.567)],
    ],
)
def test_numbers_as_people_type_them(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "1.2.3", "1,2,3", "1_000", "1 2", "0x10", "--1", "1/2"])
def test_what_is_not_a_number_is_refused(text):
    with pytest.raises(ValueError, match=r"not a number|too large"):
        parse_number(text)


def test_a_comma_that_could_be_either_is_not_guessed():
    with pytest.raises(ValueError, match=r"1\.500 or 1500"):
        parse_number("1,500")


@pytest.mark.parametrize(
    ("value", "text"),
    [(1e-11, "1e-11"), (0.0004, "0.0004"), (119262.0, "119300"), (9.99996, "10"), (-0.0, "0"), (2.5e7, "2.5e7")],
)
def test_significant_figures(value, text):
    assert format_number(value) == text


@pytest.mark.parametrize(
    "dimension", [d for d in vars(units).values() if isinstance(d, units.Dimension)], ids=lambda d: d.name
)
def test_every_factor_agrees_with_pint(dimension):
    in_pint = {"mil": "thou", "mil²": "thou**2", "Msi": "1000 ksi", "°": "degree", "": "rad", "%": "percent"}
    for unit, factor in dimension.factors.items():
        assert dimension.find_unit(unit) in (unit, "µV")
        if dimension is units.TEMPERATURE:
            assert dimension.to_si(50, unit) == pytest.approx(pint.Quantity(50, unit).to("degC").magnitude)
        else:
            assert factor == pytest.approx(size_of(in_pint.get(unit, unit)), rel=1e-9)


@pytest.mark.parametrize(
    "unit",
    ["MPa√m", "MPa*m^0.5", "mpa sqrt(m)", "MPa m^(1/2)", "MPa·m**0.5", "MN/m^1.5", "MNm^-3/2", "MPa.m^0,5", "MPa m½"],
)
def test_spellings_of_a_stress_intensity(unit):
    assert units.STRESS_INTENSITY.parse(f"20 {unit}") == 20e6


@pytest.mark.parametrize("text", ["5 mm", "5 mPa", "5 MPa√m", "5 MPa 3", "5 MPa2"])
def test_a_wrong_unit_is_refused(text):
    with pytest.raises(ValueError, match="not a unit of stress"):
        units.STRESS.parse(text)


def test_a_modulus_that_no_material_has_gets_the_likely_unit():
    with pytest.raises(ValueError, match="Did you mean 207000 MPa"):
        YOUNGS_MODULUS.parse("207000 GPa", "si")


@pytest.mark.parametrize("text", ["8.5 11.5 12 mm", "8,5 11,5 12", "8.5, 11.5, 12", "8.5,11.5,12", "8,5;11,5;1,2 cm "])
def test_several_readings(text):
    declared = Numbers("readings", "", "a", units.LENGTH, help="")
    scale = 1e-2 if "cm" in text else 1e-3
    assert declared.parse(declared.entry(text, "si"), "si")[:2] == pytest.approx((8.5 * scale, 11.5 * scale))


def test_angles():
    assert [units.ANGLE.parse(text) for text in ("90", "90°", "90 deg")] == [math.pi / 2] * 3


@pytest.mark.parametrize(
    "text", ["8 9 12", "8 9 12;", "8; 9; 12; ", "8 9 12.", "8, 9, 12,", "8.0,9.0,12.0,", "8 in 9 12;"]
)
def test_readings_keep_the_unit_that_they_were_typed_in_however_they_end(text):
    declared = Numbers("readings", "", "a", units.LENGTH, help="")
    assert declared.parse(declared.entry(text, "us"), "si") == pytest.approx((0.2032, 0.2286, 0.3048))


@pytest.mark.parametrize(
    ("dimension", "text", "value"),
    [
        *((units.NUMBER, text, 1.65e-11) for text in ("1.65x10^-11", "1,65 × 10⁻¹¹", "1.65*10**-11", "1.65·10^(-11)")),
        *((units.LENGTH, text, 0.034925) for text in ("1 3/8 in", '1-3/8"', "1⅜ in", "1375 mils", "1.375 ins")),
        *((units.CYCLES, text, 2e6) for text in ("2x10^6", "2 million", "2000 kcycles", "2 000 000 cycles")),
        (units.STRESS, "1000 psig", 6.894757e6),
        (units.STRESS, "70 bar(g)", 7e6),
        (units.STRESS, "10 kgf/cm2", 980665),
        (units.FORCE, "5 daN", 50),
        (units.ENERGY, "20 ft-lbs", 27.11636),
        (units.PERCENT, "60 % WT", 0.6),
    ],
)
def test_forms_from_reports_and_data_sheets(dimension, text, value):
    assert dimension.parse(text) == pytest.approx(value)


@pytest.mark.parametrize("text", ["2x10", "2 x 10 mm", "3/8", "3/8 mm", "13/4 in"])
def test_a_size_or_a_date_is_no_power_and_no_fraction(text):
    with pytest.raises(ValueError, match="not a unit"):
        units.LENGTH.parse(text)


def test_typed_numbers_that_read_two_ways_are_a_question():
    levels = Numbers("levels", "Levels", "S", help="")
    with pytest.raises(ValueError, match="500 or 500000"):
        units.CYCLES.parse("500.000")
    for text in ("40,90", "100,200,300"):
        with pytest.raises(ValueError, match="one number or several"):
            levels.parse(text, "si")
    read = {"40,90,120": (40, 90, 120), "40, 90": (40, 90), "8,5 11,5": (8.5, 11.5), "1,000,000": (1e6,), "0,5": (0.5,)}
    assert {text: levels.parse(text, "si") for text in read} == read
