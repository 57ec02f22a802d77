"""The largest flaw that lasts a given number of cycles."""

import numpy as np

from calculators.mechanics.assessment import SEARCH_LIMIT
from calculators.mechanics.flaw_growth import FINE, Ends, Growth, grow_many
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.terms import Real

_SMALLEST, _LARGEST = 1e-5, 10.0  # metres
_ROUNDS, _TRIALS = 3, 33  # to about 0.04 %. A call costs little more for many flaws than for one.


def largest_lasting(growth: Growth, cycles: Real, varies_height: Real) -> tuple[Real, Real]:
    """The greatest starting height, or else length, with a life of `cycles`, and what ends a slightly larger one's.

    The other size is held. Sizes, stresses and the last two arguments may be arrays of one dimension.
    The size is NaN where none lasts. The search
    passes over sizes that are too small for the formulas, and ends at the first that does not last after one that does.
    """
    flaw = growth.case.flaw
    room = (_LARGEST if size is None else np.minimum(size, _LARGEST) for size in geometry_of(flaw).room(flaw))
    arrays = *flaw.sizes.values(), *growth.case.stresses.primary.values()
    high, cycles, varies_height, *_ = np.broadcast_arrays(
        np.atleast_1d(np.where(varies_height, *room)), cycles, varies_height, *arrays
    )
    low, cases = np.minimum(_SMALLEST, high / 100), np.arange(len(high))
    rows = np.tile(cases, _TRIALS)
    repeated = growth.rows(rows)

    def grown(sizes: Real) -> Ends:
        case, varies = repeated.case, varies_height[rows]
        height = None if flaw.height is None else np.where(varies, sizes, case.flaw.height)
        length = None if flaw.length is None else np.where(varies, case.flaw.length, sizes)
        return grow_many(repeated._replace(case=case.resized(height, length)), len(rows), FINE, cycles[rows])

    for _ in range(_ROUNDS):
        sizes = np.geomspace(low, high, _TRIALS)
        ends = grown(sizes.ravel())
        lasts = ends.life.reshape(sizes.shape) >= cycles
        is_past = np.logical_or.accumulate(lasts) & ~lasts
        first = np.where(is_past.any(axis=0), is_past.argmax(axis=0), _TRIALS - 1)
        low, high, exists = sizes[first - 1, cases], sizes[first, cases], lasts.any(axis=0)
    cause = np.where(lasts[first, cases], SEARCH_LIMIT, ends.cause.reshape(sizes.shape)[first, cases])
    return np.where(exists, low, np.nan), cause
