import numpy as np
import pytest
from scipy import stats

from calculators.mechanics.scatter import confidence_interval, multipliers


@pytest.mark.parametrize(
    ("distribution", "variation"), [("normal", 0.1), ("lognormal", 0.8), ("weibull", 0.02), ("weibull", 1.5)]
)
def test_multipliers_have_a_mean_of_one_and_the_scatter_asked_for(distribution, variation):
    scores, weights = np.polynomial.hermite_e.hermegauss(60)
    values = multipliers(scores, distribution, variation)
    assert np.average(values, weights=weights) == pytest.approx(1, rel=1e-6)
    assert np.average((values - 1) ** 2, weights=weights) == pytest.approx(variation**2, rel=1e-6)
    assert np.all(np.diff(values) >= 0)


@pytest.mark.parametrize("failures", [0, 1, 37, 1000])
def test_the_interval_is_the_exact_binomial_one(failures):
    expected = stats.binomtest(failures, 1000).proportion_ci(0.9)
    assert confidence_interval(failures, 1000, 0.9) == pytest.approx(expected)
