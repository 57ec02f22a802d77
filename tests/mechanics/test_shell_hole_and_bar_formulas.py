"""Values from a separate calculation of each published formula, and closed forms. Sizes in mm, stresses in MPa."""

import math

import numpy as np
import pytest
from pytest import approx

from calculators.mechanics import axial_flaws, bar_flaws, girth_flaws, hole_flaws, sphere_flaws, weight_functions

CLOSE = 1e-4


def root(size):
    return math.sqrt(math.pi * size / 1000)


def test_stresses_in_a_pipe():
    assert girth_flaws.axial_stress(10, 500e3, 190, 210) == approx(65.019, CLOSE)
    assert girth_flaws.section_bending_stress(200e6, 190, 210) == approx(83.348, CLOSE)


@pytest.mark.parametrize(
    ("face", "ratio", "x", "factors"),
    [("inside", 10, 0.4, (1.584, 0.863)), ("outside", 10, 0.4, (1.652, 0.886)), ("inside", 14, 0.5, (1.9014, 0.98489))],
)
def test_ring_crack(face, ratio, x, factors):
    assert girth_flaws.ring_factors(face, ratio, x) == approx(factors, CLOSE)


@pytest.mark.parametrize(
    ("ratio", "degrees", "factors"), [(5, 45, (1.5625, 1.4554)), (10, 45, (1.7189, 1.5820)), (20, 90, (5.3037, 3.6393))]
)
def test_through_crack_round_a_pipe(ratio, degrees, factors):
    assert girth_flaws.through_factors(ratio, math.radians(degrees)) == approx(factors, CLOSE)


@pytest.mark.parametrize(
    ("a", "c", "radius", "bending", "stress"),
    [(4, 20, 190, 0, 102.36), (10, 40, 190, 0, 117.23), (10, 200, 210, 60, 313.45)],
)
def test_local_collapse(a, c, radius, bending, stress):
    assert girth_flaws.local_collapse_stress(100, bending, a / 20, c, 20, radius) == approx(stress, CLOSE)


@pytest.mark.parametrize(("x", "above_the_ring"), [(0.2, 1.05), (0.5, 1.17), (0.8, 1.40)])
def test_local_collapse_holds_its_peak(x, above_the_ring):
    stresses = girth_flaws.local_collapse_stress(100, 0, x, np.linspace(1, 200 * math.pi, 500), 20, 200)
    assert np.all(np.diff(stresses) >= 0) and stresses[-1] == approx(above_the_ring * 100 / (1 - x), 0.005)


@pytest.mark.parametrize(
    ("x", "degrees", "stresses"),
    [(0.5, 45, (131.26, 97.685, 141.67)), (0.5, 180, (200, 120.92, 204.96)), (1, 45, (192.33, 137.71, 212.47))],
)
def test_net_section_collapse(x, degrees, stresses):
    found = girth_flaws.net_section_stress(np.array([100, 0, 50]), np.array([0, 100, 100]), x, math.radians(degrees))
    assert found == approx(stresses, CLOSE)


@pytest.mark.parametrize(
    ("r", "x", "deep", "surface"),
    [
        (0.2, 0.2, (1.1392, 0.67457), (0.56138, 0.073335)),
        (0.5, 0.5, (1.0074, 0.61545), (0.86061, 0.16486)),
        (1, 0.8, (0.69463, 0.48684), (0.91201, 0.17401)),
    ],
)
def test_weight_functions_give_back_their_two_solutions(r, x, deep, surface):
    for weight, known in zip(weight_functions.surface_flaw_weights(r, x), (deep, surface), strict=True):
        assert (weight.factor(lambda share: 1), weight.factor(lambda share: share)) == approx(known, CLOSE)


def test_weight_functions_under_a_falling_stress():
    weights = weight_functions.surface_flaw_weights(0.5, 0.25)
    assert [w.factor(lambda share: 300 * math.exp(-share)) * root(5) for w in weights] == approx(
        (19.447, 23.966), CLOSE
    )


def test_flaws_in_the_bore_of_a_thick_cylinder():
    def k(factors, a):
        return 100 * (factors.uniform + factors.pressure) * root(a)

    assert [k(axial_flaws.long_bore_factors(a, 50, 100), a) for a in (10, 25)] == approx((49.319, 87.753), CLOSE)
    assert [k(tip, 10) for tip in axial_flaws.thick_bore_factors(10, 25, 50, 100)] == approx((42.142, 32.151), CLOSE)
    assert axial_flaws.hoop_per_pressure(50, 100, 50) == approx(5 / 3)
    assert axial_flaws.ring_collapse_stress(100, 60, 100) == approx(195.76, CLOSE)


@pytest.mark.parametrize(("c", "bulging", "stress"), [(20, 1.1519, 130.87), (50, 1.6901, 220.68)])
def test_through_flaw_in_a_sphere(c, bulging, stress):
    assert sphere_flaws.bulging_factor(sphere_flaws.shell_parameter(c, 200, 10)) == approx(bulging, CLOSE)
    assert sphere_flaws.through_collapse_stress(100, c, 200, 10) == approx(stress, CLOSE)


@pytest.mark.parametrize(
    ("c", "width", "factors"), [(1, 1e9, (2.7743, 2.7901)), (10, 1e9, (1.3075, 1.4728)), (5, 60, (2.1332, 2.3389))]
)
def test_through_cracks_at_a_hole(c, width, factors):
    assert [hole_flaws.through_factor(c, 20, width, count) for count in (1, 2)] == approx(factors, CLOSE)


@pytest.mark.parametrize(
    ("a", "c", "one", "two"),
    [
        (2, 4, (2.3262, 1.2090), (2.3661, 1.2297)),
        (5, 5, (1.9042, 1.4459), (2.0007, 1.5192)),
        (6, 3, (1.3266, 1.5057), (1.3756, 1.5613)),
    ],
)
def test_corner_cracks_at_a_hole(a, c, one, two):
    assert hole_flaws.corner_factors(a, c, 20, 10, 100, 1) == approx(one, CLOSE)
    assert hole_flaws.corner_factors(a, c, 20, 10, 100, 2) == approx(two, CLOSE)


@pytest.mark.parametrize(
    ("x", "ring", "thread"),
    [(0.1, (1.2253, 1.3678), 0.80893), (0.2, (1.5614, 2.1243), 0.80080), (0.3, (2.4814, 4.7897), 0.92923)],
)
def test_bars_and_threads(x, ring, thread):
    assert bar_flaws.ring_factors(x) == approx(ring, CLOSE) and bar_flaws.thread_factor(x) == approx(thread, CLOSE)


def test_a_bolts_k_never_falls_as_its_crack_deepens():
    x = np.linspace(0.004, 0.5, 2000)
    assert np.all(np.diff(bar_flaws.bolt_factor(x) * np.sqrt(x)) > -1e-5)
    assert bar_flaws.straight_factors(0.25) == approx((1.3035, 0.891)) and bar_flaws.bolt_factor(0.25) == approx(1.3035)


def test_limit_loads_of_a_bar():
    loads = np.array([100, 0, 100]), np.array([0, 100, 100])
    assert bar_flaws.limit_stress(*loads, 0.2) == approx((136.62, 81.223, 188.25), CLOSE)
    assert bar_flaws.ring_limit_stress(*loads, 0.2) == approx((277.78, 272.71, 439.09), CLOSE)
    assert bar_flaws.limit_stress(0, 100, 0) == approx(100 * 3 * math.pi / 16)  # the shape factor of a circle
