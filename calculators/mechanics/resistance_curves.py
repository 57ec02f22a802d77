"""Instability on a crack-growth resistance curve, under a dead load. Holden (1979), 2.4.4.

The load that holds a crack at an extension is K_R over the K of a unit load. Where that load is highest,
the driving curve touches the resistance curve.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from calculators.mechanics.terms import Real, metres

REFERENCE_EXTENSION = metres(0.001)
EXPONENT_RANGE = (0.02, 1.0)


class PowerLaw(NamedTuple):
    """K_R = initiation + rise (Δa/1 mm)^exponent."""

    initiation: Real
    rise: Real
    exponent: Real

    def __call__(self, extension: Real) -> Real:
        return self.initiation + self.rise * (extension / REFERENCE_EXTENSION) ** self.exponent


class Peak(NamedTuple):
    extension: float
    earlier_drop: float  # the largest fall of the load on the way there, as a share of the load before it


def highest_load(load: Callable[[Real], Real], first: float, last: float, corners: Real = ()) -> Peak:
    """The highest load from one extension to another, which may be at either end. Holden (1979), 2.4.4.

    `corners` are a table's points.
    """
    steps = np.concatenate([[0], np.geomspace(1e-9, 1e-2, 60), np.linspace(0.0125, 1, 396)])
    trials = np.union1d(np.clip(np.append(first + (last - first) * steps[:-1], corners), first, last), [last])
    loads = load(trials)
    best = int(np.argmax(loads))
    so_far = np.maximum.accumulate(loads[: best + 1])
    drop = float(np.max(1 - loads[: best + 1][so_far > 0] / so_far[so_far > 0], initial=0))
    for _ in range(3):
        # The best so far stays among the trials, so that a corner or an end is found exactly.
        around = np.linspace(trials[max(best - 1, 0)], trials[min(best + 1, len(trials) - 1)], 41)
        trials = np.union1d(around, [trials[best]])
        best = int(np.argmax(load(trials)))
    return Peak(float(trials[best]), drop)


def fit_power_law(extension: Real, resistance: Real) -> PowerLaw:
    """Least squares in K, with no coefficient below zero."""
    from scipy.optimize import minimize_scalar, nnls

    longest, scale = extension.max(), resistance.max()

    def linear_fit(exponent: float) -> Real:
        return nnls(np.column_stack([np.ones_like(extension), (extension / longest) ** exponent]), resistance / scale)

    best = minimize_scalar(
        lambda exponent: linear_fit(exponent)[1] ** 2, bounds=EXPONENT_RANGE, options={"xatol": 1e-8}
    )
    initiation, rise = linear_fit(best.x)[0] * scale
    return PowerLaw(float(initiation), float(rise * (REFERENCE_EXTENSION / longest) ** best.x), float(best.x))


def plate_stress(k: Real, half_length: Real, factor: Real) -> Real:
    """The gross stress at which a centre crack has this K, from the definition K = Y σ √(πa)."""
    return k / (factor * np.sqrt(np.pi * half_length))


def least_elastic_ligament(k: Real, yield_strength: Real) -> Real:
    """For a compact specimen or a bend bar. Recalled from ASTM E561."""
    return 4 / np.pi * (k / yield_strength) ** 2
