"""Random multipliers with a mean of 1, and what a count of failures says about a probability."""

import numpy as np

from calculators.mechanics.boundaries import narrow
from calculators.mechanics.terms import Real

WIDEST_NORMAL_SCATTER = 0.3  # at which 4 samples in 10,000 fall below zero
_SMALLEST_MULTIPLIER = 1e-6


def log_deviation(variation: Real) -> Real:
    """The standard deviation of the logarithm of a lognormal variable with this variation, by definition."""
    return np.sqrt(np.log(1 + variation**2))


def weibull_shape(variation: float) -> float:
    """From the distribution's first two moments: Γ(1 + 2/k)/Γ(1 + 1/k)² = 1 + V²."""
    from scipy.special import gammaln

    def is_wider(log_shape: Real) -> Real:
        shape = np.exp(log_shape)
        return gammaln(1 + 2 / shape) - 2 * gammaln(1 + 1 / shape) > np.log1p(variation**2)

    return float(np.exp(narrow(is_wider, np.log(0.1), np.log(1e5), bits=40)[0]))


def multipliers(scores: Real, distribution: str, variation: float) -> Real:
    """The values that have the same chance of being exceeded as these standard normal scores, by definition."""
    if distribution == "normal":
        return np.maximum(1 + variation * scores, _SMALLEST_MULTIPLIER)
    if distribution == "lognormal":
        deviation = log_deviation(variation)
        return np.exp(deviation * scores - deviation**2 / 2)
    if distribution != "weibull":
        raise ValueError(f"there is no {distribution} distribution")
    from scipy.special import gamma, log_ndtr

    shape = weibull_shape(variation)
    return (-log_ndtr(-scores)) ** (1 / shape) / gamma(1 + 1 / shape)


def confidence_interval(failures: Real, samples: Real, confidence: float) -> tuple[Real, Real]:
    """Clopper and Pearson's (1934) two-sided interval, which is exact and holds with no failures too."""
    from scipy.special import betaincinv

    tail, survivors = (1 - confidence) / 2, samples - failures
    low = np.where(failures > 0, betaincinv(np.maximum(failures, 1e-9), survivors + 1, tail), 0.0)
    return low, np.where(survivors > 0, betaincinv(failures + 1, np.maximum(survivors, 1e-9), 1 - tail), 1.0)


def importance(mean_scores: Real) -> Real:
    """Each input's share, from its mean score over the failures.

    Where failure is a plane in the scores these are its squared direction cosines, the α² of first-order reliability.
    """
    return mean_scores**2 / np.sum(mean_scores**2)


def chance_of_missing(size: Real, half_found_size: Real, slope: Real) -> Real:
    """One less the probability of detection, in the form of DNV-RP-C210."""
    return 1 / (1 + (size / half_found_size) ** slope)
