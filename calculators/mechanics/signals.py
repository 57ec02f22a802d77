"""Cleaning a logged channel."""

import numpy as np

from calculators.mechanics.terms import Real

_SAMPLE = 4000


def noise_of(signal: Real) -> float:
    """The standard deviation of the noise, from second differences, so that neither trend nor steps count."""
    if len(signal) < 12:
        return 0.0
    middle = np.arange(1, len(signal) - 1, len(signal) // _SAMPLE + 1)
    bends = np.abs(signal[middle - 1] - 2 * signal[middle] + signal[middle + 1])
    # The 80th percentile still sees the steps of a coarse converter, where the median is zero.
    return float(np.percentile(bends, 80) / (1.2816 * np.sqrt(6)))


def without_spikes(signal: Real) -> tuple[Real, int]:
    """Replaces single readings that stand far off both their neighbours, and counts them."""
    if len(signal) < 30:
        return signal, 0
    low, high = np.percentile(signal[:: len(signal) // _SAMPLE + 1], (2, 98))
    limit = max(12 * noise_of(signal), 0.03 * (high - low))
    steps = np.diff(signal)
    large = np.flatnonzero(np.abs(steps[:-1]) > limit)
    out, back = steps[large], steps[large + 1]
    spikes = large[np.abs(out + back) < 0.3 * np.abs(out)] + 1
    if not len(spikes):
        return signal, 0
    mended = signal.copy()
    mended[spikes] = (signal[spikes - 1] + signal[spikes + 1]) / 2
    return mended, len(spikes)


def block_means(signal: Real, size: int) -> Real:
    if size == 1:
        return signal
    starts = np.arange(0, len(signal), size)
    return np.add.reduceat(signal, starts) / np.diff(starts, append=len(signal))


def moving_mean(signal: Real, reach: int) -> Real:
    """Over `reach` readings on each side, or as many as there are."""
    sums, places = np.concatenate([[0], np.cumsum(signal)]), np.arange(len(signal))
    starts, ends = np.maximum(places - reach, 0), np.minimum(places + reach + 1, len(signal))
    return (sums[ends] - sums[starts]) / (ends - starts)


def straight_line(x: Real, y: Real) -> tuple[float, float]:
    """The intercept and slope by least squares."""
    centred = x - x.mean()
    slope = float(centred @ y / (centred @ centred)) if np.ptp(x) else 0.0
    return float(y.mean() - slope * x.mean()), slope


def first_true(flags: Real) -> int | None:
    index = int(np.argmax(flags)) if len(flags) else 0
    return index if len(flags) and flags[index] else None
