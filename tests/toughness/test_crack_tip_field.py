import math
import re
from pathlib import Path

import pytest

from calculators.catalogue import example_calculation
from calculators.mechanics import hrr_solver
from calculators.sheet import Cancelled
from calculators.toughness.crack_tip_field import CALCULATOR
from fracturedesk import InputError, calculate

PAGE = (Path(__file__).parents[2] / "docs/methods/crack-tip-field.md").read_text(encoding="utf-8")
LOADED = {"ramberg_osgood_exponent": 10, "yield_strain": 0.002, "yield_strength": 400, "j": 100}


def field(**inputs):
    return calculate("crack-tip-field", **inputs)


def flags(sheet):
    return [check.name for check in sheet.warnings]


def test_stresses_and_opening_follow_from_the_reference_constants():
    results = field(**LOADED, distance=0.5).results
    amplitude = 400 * (100 / (0.002 * 400 * 4.5398 * 0.5)) ** (1 / 11)
    assert results["hoop_stress"].value == pytest.approx(2.4969 * amplitude, rel=1e-4)
    assert results["radial_stress"].value == pytest.approx(1.7243 * amplitude, rel=1e-4)
    assert results["equivalent_stress"].value == pytest.approx(0.75**0.5 * (2.4969 - 1.7243) * amplitude, rel=3e-4)
    assert results["tip_opening"].value == pytest.approx(0.5003 * 100 / 400, rel=2e-4)


def test_mode_one_is_symmetric_and_its_faces_are_free():
    above, below, face = (field(**LOADED, distance=1, angle=angle).results for angle in (60, -60, 180))
    assert above["hoop_stress"].value == below["hoop_stress"].value
    assert above["shear_stress"].value == -below["shear_stress"].value > 0
    assert face["hoop_stress"].value == face["shear_stress"].value == 0


@pytest.mark.parametrize(("distance", "flag"), [(0.24, "Beyond the blunted zone"), (28, "Inside the plastic zone")])
def test_no_stresses_where_the_field_does_not_hold(distance, flag):
    sheet = field(**LOADED, distance=distance)
    assert flags(sheet) == [flag] and "hoop_stress" not in sheet.results and "i_n" in sheet.results


@pytest.mark.parametrize(
    ("mixity", "is_flagged", "is_given"), [(0.3, False, True), (0.8, True, True), (0.95, True, False)]
)
def test_a_mixed_field_is_judged_by_the_traction_on_its_faces(mixity, is_flagged, is_given):
    sheet = field(ramberg_osgood_exponent=13, yield_strain=0.002, mixity=mixity)
    assert flags(sheet) == ["Free crack faces"] * is_flagged
    assert ("approximate" in sheet.conclusion) == (is_flagged and is_given)
    assert ("i_n" in sheet.results) == bool(sheet.plots) == bool(sheet.tables) == is_given
    assert "face_traction" in sheet.results and "d_n" not in sheet.results


@pytest.mark.parametrize("exponent", [1.9, 31])
def test_no_number_outside_the_solver_s_range(exponent):
    sheet = field(ramberg_osgood_exponent=exponent)
    assert flags(sheet) == ["Power-law exponent"] and not sheet.results


def test_a_solver_that_does_not_converge_says_so_and_gives_no_number(monkeypatch):
    monkeypatch.setattr(hrr_solver, "_MOST_STEPS", 2)
    sheet = field(**LOADED, distance=0.5)
    assert flags(sheet) == ["Solver converged"] and "did not converge" in sheet.conclusion
    assert not (sheet.results or sheet.steps or sheet.plots)


@pytest.mark.parametrize(
    ("inputs", "named"),
    [
        ({"ramberg_osgood_exponent": 0.1}, ("ramberg_osgood_exponent",)),
        ({"distance": 1}, ("j",)),
        ({"j": 100}, ("yield_strength", "yield_strain")),
        ({"mixity": 1.1}, ("mixity",)),
    ],
)
def test_refusals_name_the_field(inputs, named):
    with pytest.raises(InputError) as refusal:
        field(**{"ramberg_osgood_exponent": 10, **inputs})
    assert refusal.value.fields == named


def test_the_solver_reports_progress_and_can_be_cancelled():
    seen = []

    def progress(fraction):
        seen.append(fraction)
        if len(seen) == 3:
            raise Cancelled

    with pytest.raises(Cancelled):
        CALCULATOR.run(example_calculation(CALCULATOR), progress=progress)
    assert 0 < seen[0] < seen[1] < seen[2] < 1


# Kardomateas (1985), chapters 3 and 5: the print, and how far from it we are known to be.
@pytest.mark.parametrize(
    ("quantity", "n", "mixity", "printed", "gap"),
    [
        ("I", 5, 0, 0.83, 0.01),
        ("I", 10, 0, 0.72, 0.02),
        ("shear strain", 10, 0, 0.88, 0.02),
        ("angle", 13, 1, 97, 0.5),
        ("angle", 3, 1, 88, 0.5),
        ("angle", 13, 0, 0, 0.5),
        ("angle", 3, 0.79, 40, 2),
        ("angle", 13, 0.82, 55, 7.5),
    ],
)
def test_the_page_lays_the_source_beside_our_figures(quantity, n, mixity, printed, gap):
    results = field(ramberg_osgood_exponent=n, mixity=mixity).results
    ours = {
        "I": results["i_n"].value,
        "shear strain": 1.5 * (math.sqrt(3) * results["shear_stress_function"].value) ** n / math.sqrt(3),
        "angle": results["peak_shear_angle"].value,
    }[quantity]
    row = re.search(rf"^\| {quantity}[^|]*\| {n} \| {mixity} \| {printed} \| (\S+) \|$", PAGE, re.MULTILINE)
    assert abs(ours - printed) <= gap
    assert float(row[1]) == pytest.approx(ours, abs=0.06 if quantity == "angle" else 6e-4)
