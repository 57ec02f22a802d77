import numpy as np
import pytest

from calculators.sheet import InputError
from fracturedesk import calculate

NINE = [24.1, 25.0, 25.5, 25.8, 25.9, 25.9, 25.7, 25.3, 24.6]


def results(**inputs):
    sheet = calculate("crack-front", **{"thickness": 25, "width": 50, **inputs})
    return {name: result.value for name, result in sheet.results.items()}


def test_of_nine_readings_the_outer_two_count_as_one():
    found = results(front_readings=NINE)
    assert found["mean_length"] == found["nine_point_mean"] == pytest.approx((24.35 + 179.1) / 8)
    assert found["three_point_mean"] == pytest.approx(25.7)


def test_a_straight_front_has_one_length_and_one_k():
    found = results(front_readings=[25] * 5, load=20)
    assert [found[f"k_{name}"] for name in ("corrected", "three_point", "nine_point")] == pytest.approx(
        [38.103] * 3, 1e-4
    )


def test_the_correction_is_the_area_over_the_length_of_the_front():
    across = np.linspace(0, 25, 20001)
    front = 20 + 6 * (1 - (across / 12.5 - 1) ** 2)
    expected = 20 + np.trapezoid(front - 20, across) / np.hypot(np.diff(across), np.diff(front)).sum()
    assert results(front_readings=[20, 26, 20])["corrected_length"] == pytest.approx(expected)


def test_it_does_not_matter_from_which_face_the_readings_start():
    assert results(front_readings=NINE) == pytest.approx(results(front_readings=NINE[::-1]))


def test_a_file_is_read_without_its_summary_rows():
    table = "Point,Crack length (mm)\n" + "".join(f"{n},{a}\n" for n, a in enumerate(NINE)) + "average,25.4\na/W,0.5\n"
    assert results(table=table) == results(front_readings=NINE)


def test_lengths_with_no_unit_are_millimetres_only_where_inches_would_not_fit():
    assert results(table="Crack length\n24\n25\n26\n25\n24\n")["mean_length"] == pytest.approx(76 / 3)
    with pytest.raises(InputError, match="length_unit"):
        results(table="Crack length\n0.9\n1.0\n1.1\n1.0\n0.9\n")


@pytest.mark.parametrize("readings", ["25 26", "25 51 25"])
def test_impossible_fronts_are_refused(readings):
    with pytest.raises(InputError, match="front_readings"):
        results(front_readings=readings)


def test_a_missing_reading_at_a_face_is_refused():
    with pytest.raises(InputError, match="row 2"):
        results(table="Point,Crack length (mm)\n1,\n2,25\n3,26\n4,25\n5,24\n")
