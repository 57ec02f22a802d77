"""The elastic-plastic solver against closed forms, handbook values and other programs."""

import math

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from calculators.mechanics.finite_elements.plastic import readings
from calculators.mechanics.finite_elements.plastic.bars import Bar, make_body
from calculators.mechanics.finite_elements.plastic.body import Body, Supports, edge_forces
from calculators.mechanics.finite_elements.plastic.fan import MESHES, make_fan
from calculators.mechanics.finite_elements.plastic.limits import slip_line_limit, solve_limit
from calculators.mechanics.finite_elements.plastic.load_curve import FIRST_RING, Problem, load_curve
from calculators.mechanics.finite_elements.plastic.loading import Loading, factorise
from calculators.mechanics.finite_elements.plastic.metal import Metal, ramberg_osgood, work_density

SHEAR_STRENGTH = 1 / math.sqrt(3)


def loading_of(bar, exponent=10, first_ring=0.01, tolerance=1e-6):
    return Loading(make_body(bar, "coarse", first_ring), ramberg_osgood(exponent, 1, 0.3), tolerance)


def loaded(loading, travels):
    state = loading.start()[0]
    for travel in travels:
        state = loading.advance(state, travel)
    return state


def outer_j(loading, state):
    return readings.j_integral(loading, state, len(loading.body.fan.circles))


@pytest.mark.parametrize(
    ("name", "factor"), [("centre-crack", 1.1867), ("double-edge", 1.169), ("edge-pinned", 2.825), ("bend", 1.497)]
)
def test_elastic_k_is_the_handbooks(name, factor):
    loading = loading_of(Bar(name, 0.5, length=3), first_ring=FIRST_RING).elastic
    k = math.sqrt(outer_j(loading, loading.start()[1]) / (1 - 0.3**2))
    assert k / math.sqrt(math.pi * 0.5) == pytest.approx(factor, rel=0.002)


@pytest.mark.parametrize(
    ("name", "crack", "exact", "excess"),
    [
        ("centre-crack", 0.5, 2 * SHEAR_STRENGTH * 0.5, 0.005),
        ("edge-clamped", 0.5, 2 * SHEAR_STRENGTH * 0.5, 0.005),
        ("double-edge", 0.9, (2 + math.pi) * SHEAR_STRENGTH * 0.1, 0.005),
        ("bend", 0.5, 6 * 1.2606 * SHEAR_STRENGTH * 0.5**2 / 2, 0.012),  # its hinge crosses the rays
        ("edge-pinned", 0.2, 0.7794 * 2 * SHEAR_STRENGTH, 0.012),  # Ewing's upper bound
    ],
)
def test_limit_loads_approach_the_slip_line_fields_from_above(name, crack, exact, excess):
    assert -0.001 < solve_limit(Bar(name, crack), "usual") / exact - 1 < excess
    if name != "edge-pinned":
        assert slip_line_limit(name, crack)[0] == pytest.approx(exact)


def test_j_is_the_same_on_every_path():
    loading = loading_of(Bar("bend", 0.5), first_ring=1e-3)
    state = loaded(loading, (1, 2, 4))
    inner = [readings.j_integral(loading, state, ring) for ring in range(3, len(loading.body.fan.circles))]
    assert inner == pytest.approx([outer_j(loading, state)] * len(inner), rel=0.005)


def test_j_is_the_energy_released_at_a_fixed_displacement():
    def solved(crack):
        loading = loading_of(Bar("edge-clamped", crack))
        state = loaded(loading, (1, 2, 4))
        return 2 * work_density(loading.metal, state.response) @ loading.body.areas.ravel(), outer_j(loading, state)

    (before, _), (_, j), (after, _) = map(solved, (0.498, 0.5, 0.502))
    assert (before - after) / 0.004 == pytest.approx(j, rel=0.003)


@pytest.mark.parametrize(
    ("name", "crack", "exponent", "h1"), [("centre-crack", 0.25, 5, 3.478), ("edge-pinned", 0.5, 10, 0.362)]
)
def test_fully_plastic_j_is_that_of_a_program_with_incompressible_triangles(name, crack, exponent, h1):
    loading, ligament = loading_of(Bar(name, crack, length=3), exponent), 1 - crack
    state = loaded(loading, np.geomspace(1, 5e4, 8))
    reference = {"centre-crack": 2 * SHEAR_STRENGTH * ligament, "edge-pinned": 1.455 * (math.hypot(0.5, 0.5) - 0.5)}
    expected = crack * ligament * h1 * (state.load / reference[name]) ** (exponent + 1)
    assert outer_j(loading, state) == pytest.approx(expected, rel=0.015)


@pytest.mark.parametrize(("remembers", "hoop", "opening"), [(False, 3.41, 0.480), (True, 3.38, 0.454)])
def test_small_scale_yielding(remembers, hoop, opening):
    """J is K²/E'. The stress and the opening are a separate program's."""
    fan = make_fan(np.exp(1j * np.linspace(0, math.pi, 181)), (0, math.pi), 1e-6, 0.5, MESHES["coarse"])
    half = np.angle(fan.points[-1]) / 2
    polar = np.cos(half) * (1 + np.sin(half) ** 2) + 1j * np.sin(half) * np.cos(half) ** 2
    traction = polar * np.exp(2j * half) / np.sqrt(2 * np.pi * abs(fan.points[-1]))  # of a unit K
    traction[::2] *= math.cos(fan.middles[0])  # the sides are straight, so a corner has two normals
    on_ligament = np.indices(fan.points.shape)[1] == 0
    supports = Supports(on_ligament & (fan.points.real > 1 - 1e-9), on_ligament)
    body = Body(fan, supports, edge_forces(fan, np.ones(len(half), bool), traction))
    loading = Loading(body, Metal(500, 0.3, 0.002**-0.1, 0.1, 0.002, remembers))
    state = loaded(loading, loading.start()[1].travel * np.linspace(0.0125, 0.1, 8))
    j = readings.j_integral(loading, state, len(fan.circles) - 1)
    assert j == pytest.approx(state.load**2 * (1 - 0.3**2) / 500, rel=0.005)
    hoops = readings.polar_stresses(fan, state.response.stress)[0]
    assert readings.on_circle(fan, hoops, 2 * j)[0] == pytest.approx(hoop, rel=0.015)
    flank = readings.flank_opening(fan, body.displacements(state.unknowns))
    assert readings.tip_opening(fan, flank) / j == pytest.approx(opening, rel=0.04)


def test_j_between_the_steps_of_a_curve_is_that_of_a_direct_solution_even_at_a_sharp_knee():
    problem = Problem(Bar("centre-crack", 0.35), 30, 1, 0.3)
    curve, loading = load_curve(problem, "coarse"), loading_of(problem.bar, 30, FIRST_RING)
    state, elastic = loading.start()
    for share in (0.02, 0.4, 0.65, 0.72, 0.8, 0.9):
        state = loading.advance(state, share * elastic.travel)
        j = outer_j(loading, state)
        assert curve.j(state.load) == pytest.approx(j, rel=0.002)
        assert curve.load_at(j) == pytest.approx(state.load, rel=0.001)
    assert math.isnan(curve.j(1.001 * curve.last_load))


def test_factorisations_use_one_thread_and_leave_the_callers_setting(monkeypatch):
    def threads():
        return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}

    seen, loading = set(), loading_of(Bar("bend", 0.5))
    loading.start()
    monkeypatch.setattr(f"{Loading.__module__}.factorise", lambda band: seen.update(threads()) or factorise(band))
    with threadpool_limits(2):
        before = threads()
        loaded(loading, (0.1,))
        assert seen <= {1} and threads() == before
