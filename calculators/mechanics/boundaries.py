"""Finds where a yes turns into a no, for many cases at once. The test may jump, as a root finder's may not."""

from collections.abc import Callable

import numpy as np

from calculators.mechanics.terms import Real

_FEW = 100  # up to this many cases NumPy's overhead outweighs its arithmetic, so many trials a call are free


def narrow(holds: Callable[[Real], Real], low: Real, high: Real, bits: int) -> tuple[Real, Real]:
    """Shrinks brackets, where `holds` is true at `low` and false at `high`, by a factor of 2**bits."""
    low, high = np.broadcast_arrays(low, high)
    if low.size <= _FEW:
        for _ in range(-(-bits // 5)):
            low, high = first_change(holds, low, high, np.arange(33) / 32)
        return low, high
    span = high - low
    for _ in range(bits):
        span = span / 2
        low = low + span * holds(low + span)
    return low, low + span


def first_change(holds: Callable[[Real], Real], low: Real, high: Real, shares: Real) -> tuple[Real, Real]:
    """The first of the intervals at whose top `holds` is false. `shares` cut each bracket, running from 0 to 1."""
    span = high - low
    is_held = holds(low + np.multiply.outer(shares[1:-1], span))
    count = np.logical_and.accumulate(is_held).sum(axis=0)
    return low + shares[count] * span, low + shares[count + 1] * span
