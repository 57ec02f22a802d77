import numpy as np
import pytest
from scipy import stats

from calculators.mechanics.rare_events import Mixture, Tally, design_points

SAMPLES = 10_000


def estimate(fails, dimensions, seed=1):
    chance, centres = np.random.default_rng(seed), design_points(fails, dimensions)
    points, weights = Mixture.about([(1, centres)]).shifted(chance.standard_normal((dimensions, SAMPLES)), chance)
    tally = Tally(1)
    tally.add(np.where(fails(points), 0, 1), weights, np.ones(SAMPLES))
    return tally.estimate(), centres


def assert_within_four_errors(found, exact, largest_error):
    assert found.error < largest_error and abs(found.probability / exact - 1) < 4 * found.error


@pytest.mark.parametrize("dimensions", [2, 5])
def test_two_ways_of_failing_each_get_a_centre(dimensions):
    """Sampling about the nearer alone gives 2.9e-7, and claims 2 %."""
    found, centres = estimate(lambda u: np.minimum(5 - u[0], 5.1 - u[1]) <= 0, dimensions)
    assert_within_four_errors(found, 4.565e-7, 0.035)
    assert np.array(centres)[:, :2] == pytest.approx(np.array([[5, 0], [0, 5.1]]), abs=0.3)


@pytest.mark.parametrize("seed", range(4))
def test_slanted_planes_in_five_dimensions(seed):
    normals, distances = stats.ortho_group.rvs(5, random_state=seed)[:3], np.array([[6.0], [6.1], [6.3]])
    found, centres = estimate(lambda u: (normals @ u > distances).any(axis=0), 5, seed)
    assert_within_four_errors(found, stats.norm.sf(distances).sum(), 0.05)
    assert np.linalg.norm(centres[:3], axis=1) == pytest.approx(distances.ravel(), abs=0.02)


def test_an_edge_that_is_equally_near_all_round():
    found, _ = estimate(lambda u: (u**2).sum(axis=0) > 30, 2)
    assert_within_four_errors(found, np.exp(-15), 0.1)


def test_failure_at_the_means_and_nowhere():
    assert np.array(design_points(lambda u: u[0] > -1, 3)).tolist() == [[0, 0, 0]]
    assert design_points(lambda u: u[0] > 12, 3) == []


def test_the_stated_error_is_the_real_one():
    runs = [estimate(lambda u: u[0] > 5.8, 1, seed)[0] for seed in range(60)]
    misses = np.array([(run.probability / stats.norm.sf(5.8) - 1) / run.error for run in runs])
    assert abs(misses.mean()) < 0.4 and 0.75 < misses.std() < 1.3


def test_plain_samples_count_as_themselves():
    tally = Tally(2)
    tally.add(np.repeat([0, 1, 2], [3, 7, 90]), np.ones(100), np.ones(100))
    assert np.array(tally.estimate()) == pytest.approx(np.array([[0.03, 0.1], [100, 100]]))
