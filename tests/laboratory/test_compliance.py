import numpy as np
import pytest

from calculators.mechanics.compliance import Ryder, calibration_factor
from calculators.sheet import InputError
from calculators.shipped import RESOURCES
from fracturedesk import calculate
from tests.support.made_up_records import as_csv

TABLE_9 = RESOURCES / "examples" / "compliance-bend.csv"
RATIOS = np.linspace(0.3, 0.7, 9)
# The load-line CEB of a compact specimen.
COMPACT = ((1 + RATIOS) / (1 - RATIOS)) ** 2 * np.polyval([-9.9314, 20.609, -0.9925, -20.065, 12.219, 2.163], RATIOS)
SIZES = {"width": 50, "thickness": 25, "youngs_modulus": 200}


def results(**inputs):
    return {name: result.value for name, result in calculate("compliance", **inputs).results.items()}


def test_holdens_constants_give_his_table_7():
    x = np.array([0.42, 0.5, 0.6, 0.68])
    assert calibration_factor(x, Ryder(0.18, 1.4658, 2.4033).slope(x)) == pytest.approx(
        [4.81, 6.65, 10.45, 16.03], abs=0.011
    )


@pytest.mark.parametrize(("ratio", "c3"), [(0.18, 1.78), (0.28, 2.71), (0.38, 4.0), (0.55, 8.43), (0.65, 15.16)])
def test_the_fit_gives_holdens_table_9(ratio, c3):
    assert results(table=TABLE_9, crack_ratio=ratio)["c3"] == pytest.approx(c3, rel=0.05)


def test_the_compliance_of_a_compact_specimen_gives_its_k():
    table = as_csv({"Crack length (mm)": 50 * RATIOS, "Compliance (mm/kN)": COMPACT / 5000})
    found = results(table=table, crack_ratio=0.5, load=20, **SIZES)
    assert found["k"] == pytest.approx(34.557, rel=0.01)
    assert found["c3_collipriest"] == pytest.approx(9.65908 * 0.5**0.5, rel=0.01)


def test_three_ways_back_to_the_crack_length_agree():
    table = as_csv({"a/W": RATIOS, "CEB": COMPACT})
    found = results(table=table, gauge="compact-load-line", compliance=36.989 / 5000, **SIZES)
    ratios = [found[f"crack_ratio{way}"] for way in ("", "_collipriest", "_standard")]
    assert ratios == pytest.approx([0.5] * 3, abs=0.002)


@pytest.mark.parametrize(
    ("gauge", "ceb", "ratio"), [("bend", 35.670, 0.49997), ("compact-front-face", 54.708, 0.49972)]
)
def test_the_standard_expressions_both_ways(gauge, ceb, ratio):
    assert results(gauge=gauge, crack_ratio=0.5)["standard_normalised_compliance"] == pytest.approx(ceb, rel=1e-4)
    assert results(gauge=gauge, compliance=ceb / 5000, **SIZES)["crack_ratio"] == pytest.approx(ratio, abs=1e-5)


@pytest.mark.parametrize(
    "inputs",
    [
        {"table": TABLE_9, "crack_ratio": 0.9},
        {"table": TABLE_9, "compliance": 1},
        {"gauge": "bend", "compliance": 1e-4},
    ],
)
def test_no_number_from_beyond_the_range(inputs):
    sheet = calculate("compliance", **inputs, **SIZES)
    assert sheet.warnings and not {"c3", "crack_length"} & set(sheet.results)


@pytest.mark.parametrize("columns", [{"a/W": RATIOS, "CEB": COMPACT[::-1]}, {"a/W": 50 * RATIOS, "CEB": COMPACT}])
def test_an_impossible_table_is_refused(columns):
    with pytest.raises(InputError, match="table"):
        results(table=as_csv(columns), crack_ratio=0.5)
