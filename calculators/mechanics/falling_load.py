"""The steepest stretch of a load record after its peak. Kardomateas (1985), chapter 3, fig. 4."""

from typing import NamedTuple

import numpy as np

from calculators.mechanics.signals import block_means, noise_of
from calculators.mechanics.terms import Real

MOST_POINTS = 500  # more are averaged down, which takes out their noise

_LEVELS = 400


class Stretch(NamedTuple):
    """Two points of the record, and how well it was recorded."""

    upper_load: float
    lower_load: float
    start: float
    end: float
    largest_step: float  # in load, from one reading to the next, within the stretch
    searched_to: float  # the lowest load


def steepest_stretch(load: Real, displacement: Real, drop: float, lowest: float) -> Stretch | None:
    """Of all falls in load by `drop` between the peak and `lowest`, the one with the least displacement.

    None if the load does not fall so far while the specimen is still being extended.
    """
    peak = int(np.argmax(load))
    falling = slice(peak, np.flatnonzero(load >= lowest)[-1] + 2)
    loads, moved = _tearing_only(load[falling], displacement[falling])
    size = -(-len(loads) // MOST_POINTS)
    # The ends are kept whole, so that a last sudden fall is not averaged away.
    points = [np.r_[signal[0], block_means(signal, size), signal[-1]] for signal in (loads, moved)]
    envelope = np.maximum.accumulate(points[0][::-1])
    highest, floor = envelope[-1], max(envelope[0], lowest)
    if highest - drop < floor * (1 - 1e-9):
        return None
    upper = np.linspace(highest, floor + drop, _LEVELS)
    start, end = (np.interp(levels, envelope, points[1][::-1]) for levels in (upper, upper - drop))
    least = int(np.argmin(end - start))
    top, bottom = float(upper[least]), float(upper[least] - drop)
    steps = -np.diff(loads)[(loads[1:] < top) & (loads[:-1] > bottom)]
    return Stretch(top, bottom, float(start[least]), float(end[least]), float(steps.max(initial=0)), float(floor))


def _tearing_only(load: Real, displacement: Real) -> tuple[Real, Real]:
    """Without unloadings, in which the displacement runs back, and the reloadings that follow them."""
    is_extending = displacement >= np.maximum.accumulate(displacement) - 6 * noise_of(displacement)
    never_regained = load >= np.maximum.accumulate(load[::-1])[::-1] - 6 * noise_of(load)
    kept = is_extending & never_regained
    return load[kept], displacement[kept]
