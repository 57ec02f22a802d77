"""Weighted least squares for the shear-band model, and how reading errors carry into its results.

The unknowns are the readings that the exact inverse takes. They are far better conditioned than the model's own
parameters, and a checker can follow the inverse from them by hand.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from calculators.mechanics import shear_band
from calculators.mechanics.shear_band import Mechanism, Profile
from calculators.mechanics.terms import Real

UNKNOWNS = {"asymmetric": Profile._fields, "symmetric": ("flank_ratio", "flank_angle")}

_STEP = 1e-7


@dataclass(frozen=True)
class Readings:
    """All the readings of one quantity, and the standard deviation of each."""

    values: tuple[float, ...]
    error: float

    @property
    def mean(self) -> float:
        return sum(self.values) / len(self.values)

    @property
    def error_of_mean(self) -> float:
        return float(self.error / np.sqrt(len(self.values)))


@dataclass(frozen=True)
class Fit:
    best: dict[str, float]  # of every quantity that was read
    spare_readings: int
    misfit: float  # root of chi-square per spare reading; about 1 if the errors are as stated
    shifts: dict[str, Real]  # for each result, its change for one standard error of each quantity read

    def uncertainty(self, result: str) -> float:
        """One standard deviation, widened where the readings scatter more than their stated errors."""
        return float(np.linalg.norm(self.shifts[result])) * max(1.0, self.misfit)


def solve(unknowns: Real) -> tuple[Mechanism, Profile]:
    """From two unknowns the symmetric model, from five the asymmetric."""
    if len(unknowns) == len(Profile._fields):
        return shear_band.mechanism_of(Profile(*unknowns)), Profile(*unknowns)
    ratio, angle = unknowns
    mechanism = shear_band.symmetric_mechanism_of(ratio, angle)
    return mechanism, Profile(ratio, ratio, -angle, angle, shear_band.profile_of(mechanism).back_angle)


def fit_readings(configuration: str, readings: Mapping[str, Readings]) -> Fit | None:
    """None if the least squares do not converge."""
    means = np.array([kind.mean for kind in readings.values()])
    errors = np.array([kind.error_of_mean for kind in readings.values()])

    def predicted(unknowns: Real) -> Real:
        quantities = _quantities(unknowns)
        return np.array([quantities[name] for name in readings])

    def weighted_slopes(unknowns: Real) -> Real:
        return _slopes(predicted, unknowns) / errors[:, None]

    unknowns = np.array([readings[name].mean for name in UNKNOWNS[configuration]])
    if len(readings) > len(unknowns):
        from scipy.optimize import least_squares

        found = least_squares(lambda x: (predicted(x) - means) / errors, unknowns, weighted_slopes, method="lm")
        if not found.success:
            return None
        unknowns = found.x
    quantities = _quantities(unknowns)
    result_slopes = _slopes(lambda x: np.array(np.broadcast_arrays(*_quantities(x).values())), unknowns)
    slopes = weighted_slopes(unknowns)
    if not (np.isfinite(slopes).all() and np.isfinite(result_slopes).all()):
        return None
    shifts = result_slopes @ np.linalg.pinv(slopes)
    best = {name: float(quantities[name]) for name in readings}
    spare = sum(len(kind.values) for kind in readings.values()) - len(unknowns)
    squares = sum(((value - best[name]) / kind.error) ** 2 for name, kind in readings.items() for value in kind.values)
    misfit = float(np.sqrt(squares / spare)) if spare else 0.0
    return Fit(best, spare, misfit, dict(zip(quantities, shifts, strict=True)))


def _quantities(unknowns: Real) -> dict[str, Real]:
    """All that can be read or reported, by name."""
    mechanism, profile = solve(unknowns)
    displacement = shear_band.displacement_ratio(profile)
    direction = shear_band.displacement_angle(profile, displacement)
    return {
        **mechanism._asdict(),
        **profile._asdict(),
        "flank_ratio": profile.lower_flank_ratio,
        "flank_angle": profile.lower_flank_angle,
        "opening_angle": shear_band.opening_angle(profile),
        **dict.fromkeys(("displacement_ratio", "measured_displacement"), displacement),
        **dict.fromkeys(("displacement_angle", "measured_displacement_angle"), direction),
    }


def _slopes(function: Callable[[Real], Real], point: Real) -> Real:
    """Central differences, in one vectorised call."""
    steps = _STEP * np.eye(len(point))
    ahead, behind = np.hsplit(function(point[:, None] + np.hstack([steps, -steps])), 2)
    return (ahead - behind) / (2 * _STEP)
