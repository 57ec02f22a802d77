"""Fits the constants of the constraint model to tests, and says how well they are then known."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from calculators.mechanics.constraint import ConstraintModel, combined_toughness, thin_lip_toughness
from calculators.mechanics.terms import Real
from calculators.toughness.constraint.specimens import Specimens

GREATEST_UNCERTAINTY = 0.5  # the relative standard error beyond which the tests do not fix a constant
_LEAST_SCATTER = 0.02  # so that tests which agree exactly cannot seem to fix what they do not bear on
_SEARCH_DECADES = 6


@dataclass(frozen=True)
class Curve:
    """The model in plain numbers. Its constants go by their inputs' names."""

    model: ConstraintModel
    yield_strength: float
    is_ductile: bool

    def toughness(self, constants: Mapping[str, float], q: Real, tm: Real, lip_fraction: Real, thickness: Real) -> Real:
        """NaN where the mean stress is not tensile."""
        if not self.is_ductile:
            return self.model.cleavage_toughness(
                constants["j_ic"], q, tm, self.yield_strength, constants["cleavage_stress"]
            )
        voids = np.where(self.model.mean_stress(q, tm) > 0, self.model.void_toughness(constants["j_ic"], q, tm), np.nan)
        if not np.any(lip_fraction):
            return voids
        return combined_toughness(voids, thin_lip_toughness(constants["shear_lip_toughness"], thickness), lip_fraction)

    def of_specimens(self, constants: Mapping[str, float], tests: Specimens) -> Real:
        return self.toughness(constants, tests.q, tests.tm, tests.lip_fraction, tests.thickness)


@dataclass(frozen=True, eq=False)
class Fit:
    constants: Mapping[str, float]
    uncertainties: Mapping[str, float]  # relative standard errors
    undetermined: tuple[str, ...]
    converged: bool
    left_out_errors: Real  # of each test against a fit to the others; None if one test alone fixes a constant


def fit_constants(curve: Curve, tests: Specimens, known: Mapping[str, float], free: tuple[str, ...]) -> Fit:
    """Least squares on model/measured − 1, in the logarithms of the `free` constants."""
    from scipy.optimize import least_squares

    middle = float(np.median(tests.toughness))
    guesses = {"j_ic": middle, "shear_lip_toughness": middle, "cleavage_stress": 3 * curve.yield_strength}
    start = {name: guesses[name] for name in free}
    if "j_ic" in free:
        start["j_ic"] /= float(np.median(curve.of_specimens({**known, **start}, tests) / tests.toughness))

    def constants_at(logarithms: Real) -> dict[str, float]:
        return {name: start[name] * float(np.exp(x)) for name, x in zip(free, logarithms, strict=True)}

    def errors(logarithms: Real) -> Real:
        return curve.of_specimens({**known, **constants_at(logarithms)}, tests) / tests.toughness - 1

    reach = _SEARCH_DECADES * np.log(10)
    lowest = np.array([np.log(curve.yield_strength / start[n]) if n == "cleavage_stress" else -reach for n in free])
    best = least_squares(errors, np.zeros(len(free)), bounds=(lowest, reach), xtol=1e-12, ftol=1e-12, gtol=1e-12)

    left, singular, right = np.linalg.svd(best.jac, full_matrices=False)
    sensitivity = np.linalg.norm(right / np.maximum(singular, 1e-12)[:, None], axis=0)
    scatter = float(np.sqrt(np.sum(best.fun**2) / (len(best.fun) - len(free))))
    at_limit = np.minimum(best.x - lowest, reach - best.x) < 1e-3
    loose = at_limit | (max(scatter, _LEAST_SCATTER) * sensitivity > GREATEST_UNCERTAINTY)
    leverage = np.sum(left**2, axis=1)
    return Fit(
        constants_at(best.x),
        dict(zip(free, (scatter * sensitivity).tolist(), strict=True)),
        tuple(name for name, is_loose in zip(free, loose, strict=True) if is_loose),
        bool(best.success),
        best.fun / (1 - leverage) if leverage.max() < 0.99 else None,
    )


def rms(errors: Real) -> float:
    return float(np.sqrt(np.mean(np.square(errors))))
