"""The largest flaw that lasts a given number of cycles."""

import numpy as np

from calculators.mechanics.flaw_growth import FINE, Accuracy, Ends, Growth, grow_many
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.terms import Real

_SMALLEST, _LARGEST = 1e-5, 10.0  # metres
_TRIALS = 33  # in each round: a call costs little more for many flaws than for one


def largest_lasting(
    growth: Growth, cycles: Real, varies_height: Real, rounds: int = 3, accuracy: Accuracy = FINE
) -> tuple[Real, Real]:
    """The greatest starting height, or else length, with a life of `cycles`, and what ends a slightly larger one's.

    The other size is held. Any argument may hold arrays of one dimension. The size is NaN where none lasts. The search
    passes over sizes that are too small for the formulas, and ends at the first that does not last after one that does.
    """
    flaw = growth.case.flaw
    room = (_LARGEST if size is None else np.minimum(size, _LARGEST) for size in geometry_of(flaw).room(flaw))
    high, cycles, varies_height, *_ = np.broadcast_arrays(
        np.atleast_1d(np.where(varies_height, *room)), cycles, varies_height, *flaw.sizes.values()
    )
    low, cases = np.minimum(_SMALLEST, high / 100), np.arange(len(high))
    rows = np.tile(cases, _TRIALS)
    repeated = growth.rows(rows)

    def grown(sizes: Real) -> Ends:
        case, varies = repeated.case, varies_height[rows]
        height = None if flaw.height is None else np.where(varies, sizes, case.flaw.height)
        length = None if flaw.length is None else np.where(varies, case.flaw.length, sizes)
        return grow_many(repeated._replace(case=case.resized(height, length)), len(rows), accuracy, cycles[rows])

    for _ in range(rounds):
        sizes = np.geomspace(low, high, _TRIALS)
        ends = grown(sizes.ravel())
        lasts = ends.life.reshape(sizes.shape) >= cycles
        is_past = np.logical_or.accumulate(lasts) & ~lasts
        first = np.where(is_past.any(axis=0), is_past.argmax(axis=0), _TRIALS - 1)
        low, high, exists = sizes[first - 1, cases], sizes[first, cases], lasts.any(axis=0)
    return np.where(exists, low, np.nan), ends.cause.reshape(sizes.shape)[first, cases]
