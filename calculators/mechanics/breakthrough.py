"""The through flaw that a surface flaw leaves when it has grown through the wall."""

import numpy as np

from calculators.mechanics.geometries.model import Flaw
from calculators.mechanics.loadings import Stresses, primary_k, tip_factors
from calculators.mechanics.plate_flaws import DEEPEST_RATIO
from calculators.mechanics.terms import Real

_POINTS, _MOST_PASSES = 60, 30


def breakthrough_length(flaw: Flaw, stresses: Stresses) -> Real:
    """Each tip grows as K³ until the flaw is 0.8 of the wall deep; then, after BS 7910, one wall is added.

    For one flaw with plain numbers. It is infinite if the flaw runs along the wall and not through it.
    """
    depths = np.geomspace(flaw.height, max(flaw.height, DEEPEST_RATIO * flaw.thickness), _POINTS)
    steps, halves = np.diff(depths**2.5), np.full(_POINTS, flaw.c)
    # The ratio of the two K is nearly √(a/c), so c^2.5 against a^2.5 has a slope that hardly depends on c.
    for _ in range(_MOST_PASSES):
        factors = tip_factors(flaw.resized(depths, 2 * halves), stresses, stresses.bending)
        deep, along = (np.maximum(primary_k(tip, stresses, depths), 0) for tip in factors.values())
        slopes = (along / deep) ** 3 * (halves / depths) ** 1.5
        last = halves[-1]
        halves = (flaw.c**2.5 + np.cumsum([0, *(steps * (slopes[:-1] + slopes[1:]) / 2)])) ** 0.4
        if abs(halves[-1] / last - 1) < 1e-4:
            return 2 * halves[-1] + flaw.thickness
        if not np.isfinite(halves[-1]):
            break
    return np.inf
