from functools import cache

import numpy as np
import pytest

from calculators.mechanics import hrr_solver, hrr_table
from calculators.mechanics.hrr import opening_factor
from calculators.mechanics.hrr_solver import NotConverged, solve_field

solved = cache(solve_field)

# From independent solvers: I, the hoop and radial functions on the ligament, and d at a yield strain of 0.002.
MODE_ONE = {
    (3, "plane-strain"): (5.5073, 1.9407, 1.6454, 0.1671),
    (5, "plane-strain"): (5.0235, 2.2171, 1.6835, 0.3131),
    (10, "plane-strain"): (4.5398, 2.4969, 1.7243, 0.5003),
    (13, "plane-strain"): (4.4010, 2.5774, 1.7380, 0.5568),
    (21, "plane-strain"): (4.1966, 2.6944, 1.7597, 0.6371),
    (3, "plane-stress"): (3.8550, 1.1061, 0.7699, 0.2565),
    (5, "plane-stress"): (3.4076, 1.1349, 0.6907, 0.4735),
    (10, "plane-stress"): (2.9788, 1.1473, 0.6281, 0.7354),
    (13, "plane-stress"): (2.8710, 1.1492, 0.6146, 0.8097),
    (21, "plane-stress"): (2.7302, 1.1514, 0.5987, 0.9094),
}
MODE_TWO = {3: 0.9456, 5: 0.8243, 10: 0.7350, 13: 0.7145}


@pytest.mark.parametrize(("n", "state"), MODE_ONE)
def test_mode_one_matches_independent_solvers(n, state):
    field = solved(n, state)
    d = opening_factor(0.002, *field.face_displacement, field.i_n, n)
    found = (field.i_n, field.at(0, field.hoop), field.at(0, field.radial), d)
    assert found == pytest.approx(MODE_ONE[n, state], rel=0.003)


@pytest.mark.parametrize("n", MODE_TWO)
def test_mode_two_matches_independent_solvers(n):
    assert solved(n, "plane-strain", 0).i_n == pytest.approx(MODE_TWO[n], rel=0.003)


@pytest.mark.parametrize("mixity", [0, 0.4, 0.9, 1])
def test_a_linear_material_gives_the_elastic_field(mixity):
    field = solved(1, "plane-stress", mixity)
    k1, k2 = np.sin(mixity * np.pi / 2), np.cos(mixity * np.pi / 2)
    sin, cos = np.sin(field.angle / 2), np.cos(field.angle / 2)
    radial = k1 * cos * (1 + sin**2) + k2 * sin * (1 - 3 * sin**2)
    hoop = k1 * cos**3 - 3 * k2 * sin * cos**2
    shear = k1 * sin * cos**2 + k2 * cos * (1 - 3 * sin**2)
    peak = np.sqrt(radial**2 - radial * hoop + hoop**2 + 3 * shear**2).max()
    assert np.array([field.radial, field.hoop, field.shear]) == pytest.approx(
        np.array([radial, hoop, shear]) / peak, abs=1e-5
    )
    assert field.i_n == pytest.approx(2 * np.pi / peak**2, rel=1e-4)  # from J = K²/E


@pytest.mark.parametrize(
    ("n", "state", "mixity"), [(7.3, "plane-strain", 0.6), (30, "plane-strain", 1), (4, "plane-stress", 0)]
)
def test_the_field_is_in_equilibrium_and_its_strains_are_those_of_its_displacements(n, state, mixity):
    field, p = solved(n, state, mixity), 1 / (n + 1)
    along_front = (field.radial + field.hoop) / 2 if state == "plane-strain" else 0
    mean = (field.radial + field.hoop + along_front) / 3
    deviator = np.array([field.radial - mean, field.hoop - mean, along_front - mean, field.shear, field.shear])
    equivalent = np.sqrt(1.5 * (deviator**2).sum(axis=0))
    strain = 1.5 * equivalent ** (n - 1) * deviator

    def slope(function):
        return np.gradient(function, field.angle, edge_order=2)

    assert equivalent == pytest.approx(field.equivalent) and equivalent.max() == pytest.approx(1)
    assert slope(field.shear) + (1 - p) * field.radial - field.hoop == pytest.approx(0, abs=2e-3)
    assert slope(field.hoop) + (2 - p) * field.shear == pytest.approx(0, abs=2e-3)
    assert p * field.u_radial == pytest.approx(strain[0], abs=1e-6)
    assert field.u_radial + slope(field.u_hoop) == pytest.approx(strain[1], abs=2e-3)
    assert slope(field.u_radial) + (p - 1) * field.u_hoop == pytest.approx(2 * strain[3], abs=2e-3)
    assert np.arctan2(field.at(0, field.hoop), field.at(0, field.shear)) == pytest.approx(mixity * np.pi / 2, abs=1e-5)


@pytest.mark.parametrize("state", hrr_table.STATES)
@pytest.mark.parametrize("n", [2, 30])
def test_mixed_fields_meet_the_pure_ones_at_the_ends_of_the_range(n, state):
    for pure, near in ((0, 1e-4), (1, 1 - 1e-4)):
        assert solved(n, state, pure).face_traction < 1e-6
        assert solved(n, state, near).i_n == pytest.approx(solved(n, state, pure).i_n, rel=1e-3)


def test_little_hardening_nears_the_slip_line_fields():
    strain, stress = solved(30, "plane-strain"), solved(30, "plane-stress")
    assert 0.92 < strain.at(0, strain.hoop) / ((2 + np.pi) / np.sqrt(3)) < 1
    assert stress.at(0, stress.hoop) == pytest.approx(2 / np.sqrt(3), rel=0.003)


@pytest.mark.parametrize(("n", "left_by_other_solvers"), [(3, 0.03), (13, 0.11)])
def test_the_traction_left_in_mixed_mode_is_reported_and_no_more_than_other_solvers_leave(n, left_by_other_solvers):
    field = solved(n, "plane-strain", 0.8)
    on_faces = np.hypot(field.hoop, field.shear)[[0, -1]]
    assert 0.005 < field.face_traction == pytest.approx(on_faces.max())
    assert field.face_traction < left_by_other_solvers


@pytest.mark.parametrize(
    ("setting", "value"),
    [("_MOST_STEPS", 2), ("_LEAN_BRACKETS", {"plane-strain": (-0.6, -0.5)}), ("FREE_FACE", 0)],
)
def test_a_failed_search_gives_no_field(monkeypatch, setting, value):
    monkeypatch.setattr(hrr_solver, setting, value)
    with pytest.raises(NotConverged):
        solve_field(10, "plane-strain")


@pytest.mark.parametrize("state", hrr_table.STATES)
@pytest.mark.parametrize("n", [2, 2.0125, 4.0625, 10.125, 21, 30])
def test_the_table_is_the_solver_s_even_midway_between_its_rows(n, state):
    fresh = tuple(hrr_table.constants_of(solved(n, state)))
    assert tuple(hrr_table.tabulated(n, state)) == pytest.approx(fresh, rel=2e-4)


def test_the_table_is_not_extrapolated():
    assert np.isnan(hrr_table.tabulated(np.array([1.99, 30.01]), "plane-strain")).all()
