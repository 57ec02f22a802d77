import numpy as np
import pytest

from calculators.sheet import InputError
from fracturedesk import calculate
from tests.support.made_up_records import as_csv, johnson_ratio

BAR = {"width": 50, "initial_crack_length": 25, "probe_spacing": 10}
CALIBRATION = "a/W,Potential (µV)\n0.4,300\n0.5,400\n0.6,600\n"


def length(**inputs):
    return calculate("potential-drop", **BAR | inputs).results["crack_length"].value


@pytest.mark.parametrize(("ratio", "crack_ratio"), [(1, 0.5), (1.1, 0.53957), (1.5, 0.67201)])
def test_johnson_for_an_edge_crack_and_for_a_panel_twice_as_wide(ratio, crack_ratio):
    found = [length(voltage_ratio=ratio), length(voltage_ratio=ratio, crack="centre", width=100)]
    assert found == pytest.approx([50 * crack_ratio] * 2, rel=2e-5)


def test_a_calibration_is_scaled_to_the_initial_length():
    assert length(calibration=CALIBRATION, voltage_ratio=1.25) == pytest.approx(27.5)
    assert length(calibration=CALIBRATION, voltage_ratio=1.5, initial_crack_length=20) == pytest.approx(26.25)


@pytest.mark.parametrize("inputs", [{"calibration": CALIBRATION, "voltage_ratio": 1.6}, {"voltage_ratio": 9}])
def test_no_length_beyond_the_calibration(inputs):
    sheet = calculate("potential-drop", **BAR, **inputs)
    assert sheet.warnings and "crack_length" not in sheet.results


def test_a_noisy_negative_record_gives_its_last_length():
    grown = np.clip(np.linspace(24.5, 30.5, 5000), 25, 30)
    voltage = -400 * johnson_ratio(grown) + np.random.default_rng(1).normal(0, 1, 5000)
    record = as_csv({"Time (s)": np.arange(5000), "DCPD (µV)": voltage})
    assert length(record=record) == pytest.approx(30, abs=0.03)
    assert length(record=record, reference_voltage="-0.4 mV") == pytest.approx(30, abs=0.03)


def test_a_voltage_below_the_reference_is_flagged_and_one_below_no_crack_refused():
    assert [check.name for check in calculate("potential-drop", **BAR, voltage_ratio=0.9).warnings] == [
        "Not below the reference"
    ]
    with pytest.raises(InputError, match="voltage_ratio"):
        length(voltage_ratio=0.1)


def test_a_record_that_was_backed_off_to_zero_is_refused():
    with pytest.raises(InputError, match="backed off"):
        length(record="Cycles,Potential (µV)\n0,0\n100,5\n200,12\n")


def test_a_missing_first_reading_is_not_replaced_by_the_second():
    with pytest.raises(InputError, match="reference"):
        length(record="Cycles,Potential (µV)\n0,n/a\n100,405\n200,412\n300,420\n")
