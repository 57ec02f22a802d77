import numpy as np
import pytest
from scipy.optimize import brentq

from calculators.catalogue import example_calculation
from calculators.mechanics import crack_path
from calculators.mechanics.crack_path import Holes, grow_crack, tip_field
from calculators.mechanics.hrr_solver import NotConverged, solve_field
from calculators.sheet import Cancelled
from calculators.tearing import directional_growth
from fracturedesk import InputError, calculate

LOW, HIGH = 0.0769, 0.333


def grow(n=HIGH, **changes):
    return calculate("directional-growth", example=True, hardening_exponent=n, inclusion_spacing=1, **changes)


@pytest.mark.parametrize(
    ("n", "crack_angle", "initiation", "rate", "band_rate", "direction"),
    [
        (LOW, 45, 0.92, 5.90, 5.08, 30),
        (HIGH, 45, 0.81, 5.57, 5.28, 21),
        (LOW, 0, 0.79, 5.95, 5.08, 30),
        (HIGH, 0, 0.62, 5.64, 5.28, 21),
    ],
)
def test_table_1_is_matched_in_direction_and_rate_but_not_in_gain(
    n, crack_angle, initiation, rate, band_rate, direction
):
    ours = {name: result.value for name, result in grow(n, crack_angle=crack_angle).results.items()}
    assert ours["crack_direction"] == pytest.approx(direction, abs=1.5)
    assert ours["growth_rate"] == pytest.approx(rate, rel=0.1)
    assert ours["initiation_displacement"] == pytest.approx(initiation, rel=0.31)
    # The disagreements that the method page states.
    assert 0.65 < ours["band_growth_rate"] / band_rate < 0.85
    assert 50 < ours["rate_gain"] < 67
    assert ours["crack_direction"] < 38 - 8


def test_a_steeper_band_gives_the_tested_direction_as_the_source_found():
    assert grow(band_angle=65, crack_angle=20).results["crack_direction"].value == pytest.approx(40, abs=1)


@pytest.mark.parametrize(("n", "i_n", "printed"), [(LOW, 0.7145, 1.07), (HIGH, 0.9456, 1.25)])
def test_growth_along_the_band_follows_its_closed_form(n, i_n, printed):
    # On the band there is no mean stress, so every site fails at one strain, and the increments over their
    # distances from a site add up to the initiation displacement.
    initiation = 2 * i_n * (np.sqrt(1.65**2 - 1) / np.sqrt(3)) ** (n + 1)
    distances = np.subtract.outer(np.arange(30), np.arange(30)) + 1.0
    increments = np.linalg.solve(np.tril(1 / np.maximum(distances, 1)), np.full(30, initiation))
    path = grow_crack(Holes(n, 1.65, 2), 0, 30, lambda step: None, may_turn=False)
    assert path.displacements == pytest.approx(np.cumsum(increments), rel=1e-3)
    assert path.displacements[0] == pytest.approx(printed, rel=0.05)


def test_initiation_agrees_with_a_search_of_a_directly_solved_field():
    field, n = solve_field(1 / HIGH, "plane-strain", 0.45), HIGH
    off_band = np.arctan((field.u_hoop[-1] - field.u_hoop[0]) / (field.u_radial[-1] - field.u_radial[0]))

    def displacement(index):
        shear = np.hypot(field.shear[index], (field.radial[index] - field.hoop[index]) / 2)
        rate = np.sinh((1 - n) * (field.radial[index] + field.hoop[index]) / (2 * shear)) / (2 * (1 - n))
        strain = brentq(lambda g: np.log1p(g * g) / 2 + g * rate - np.log(1.65), 0, 2)
        function = 3 * field.equivalent[index] ** (1 / n - 1) * shear
        return 2 * field.i_n * np.cos(off_band) * (strain / function) ** (n + 1)

    least = min(map(displacement, np.flatnonzero((field.angle > -1) & (field.angle < 0.4))))
    sheet = grow(crack_angle=45 - np.degrees(off_band), steps=20)
    assert sheet.results["initiation_displacement"].value == pytest.approx(least, rel=0.01)
    assert tip_field(n, off_band).mixity == pytest.approx(0.45, abs=0.003)


def test_the_length_of_the_recent_direction_hardly_matters(monkeypatch):
    usual = grow().results
    for steps in (1, 100):
        monkeypatch.setattr(crack_path, "RECENT_STEPS", steps)
        assert grow().results["crack_direction"].value == pytest.approx(usual["crack_direction"].value, abs=0.6)


def test_a_solver_that_does_not_converge_gives_no_number(monkeypatch):
    def fail(*_):
        raise NotConverged("no field")

    monkeypatch.setattr(crack_path, "solve_field", fail)
    sheet = grow(0.2345)
    assert not sheet.results and "did not converge" in sheet.conclusion


def test_the_edge_of_the_search_is_not_passed_off_as_a_direction(monkeypatch):
    monkeypatch.setattr(crack_path, "_SITES", np.radians([-6, -3, 0, 3]))
    sheet = grow()
    assert not sheet.results and "edge of the directions" in sheet.conclusion


def test_fields_that_load_the_faces_are_flagged_and_then_not_used(monkeypatch):
    assert [check.name for check in grow(LOW, steps=20).warnings] == ["Free crack faces"]
    monkeypatch.setattr(directional_growth, "GREATEST_TRACTION", 0.03)
    assert not grow(LOW, steps=20).results


@pytest.mark.parametrize("changes", [{"n": 0.01}, {"n": 0.7}, {"band_angle": 70}])
def test_outside_the_range_there_is_no_number(changes):
    sheet = grow(**changes)
    assert sheet.warnings and not sheet.results


def test_a_crack_steeper_than_the_band_is_refused():
    with pytest.raises(InputError, match="crack_angle"):
        grow(crack_angle=50)


def test_it_can_be_cancelled_part_way():
    def cancel_halfway(fraction):
        if fraction > 0.5:
            raise Cancelled

    calculator = directional_growth.CALCULATOR
    with pytest.raises(Cancelled):
        calculator.run(example_calculation(calculator), progress=cancel_halfway)
