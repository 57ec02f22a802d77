"""K under a stress that varies through the wall, by weight functions where they hold and a bounding line elsewhere."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculators.mechanics import plate_flaws
from calculators.mechanics.geometries.model import Flaw
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.terms import Real, choose, polynomial
from calculators.mechanics.weight_functions import Weight, deepest_weight, surface_flaw_weights

LEAST_ASPECT_RATIO = 0.05  # of Wang and Lambert's fit

# M1, M2 and M3 of an edge crack in a plate free to bend, in powers of a/B. The terms cancel: keep every digit.
_EDGE_CRACK = (
    (0.0719768, -1.513476, -61.1001, 1554.95, -14583.8, 71590.7, -205384, 356469, -368270, 208233, -49544),
    (0.246984, 6.47583, 176.456, -4058.76, 37303.8, -181755, 520551, -904370, 936863, -531940, 127291),
    (0.529659, -22.3235, 532.074, -5479.53, 28592.2, -81388.6, 128746, -106246, 35780.7),
)
_POINTS_AT_ONCE = 64


@dataclass(frozen=True, eq=False)
class Profile:
    """A stress, as a share of some reference, against depth over wall from 0 to 1. It is straight between points."""

    depths: Real
    shares: Real

    def at(self, depth: Real) -> Real:
        return np.interp(depth, self.depths, self.shares)

    @cached_property
    def wall_line(self) -> tuple[float, float]:
        """The membrane and bending parts that carry the same force and moment. After BS 7910."""
        z, s, step = self.depths, self.shares, np.diff(self.depths)
        force = np.sum(step * (s[:-1] + s[1:])) / 2
        moment = np.sum(step * (s[:-1] * (2 * z[:-1] + z[1:]) + s[1:] * (z[:-1] + 2 * z[1:]))) / 6
        return float(force), float(6 * (force / 2 - moment))

    def flaw_line(self, top: Real, bottom: Real) -> tuple[Real, Real]:
        """Membrane and bending parts of the line through a flaw's two ends, raised until it is nowhere too low."""
        top, bottom = np.broadcast_arrays(top, bottom)
        slope = (self.at(bottom) - self.at(top)) / (bottom - top)
        start = self.at(top) - slope * top
        for first in range(0, len(self._crests), _POINTS_AT_ONCE):
            z = self._crests[first : first + _POINTS_AT_ONCE].reshape(-1, *[1] * top.ndim)
            start = np.maximum(start, np.where((z > top) & (z < bottom), self.at(z) - slope * z, -np.inf).max(axis=0))
        return start + slope / 2, -slope / 2

    def factor(self, weight: Weight, depth: Real) -> Real:
        """K/√(πa) of a crack this deep. The integral of Glinka and Shen, whose moments depend on the depth alone."""
        grid, moments = self._moments
        parts = zip((1, weight.m1, weight.m2, weight.m3), moments[weight.is_deepest], strict=True)
        return weight.at(0.0) * sum(m * np.interp(depth, grid, moment) for m, moment in parts)

    @cached_property
    def _bends(self) -> Real:
        """The change of slope at each point but the last."""
        return np.diff(np.diff(self.shares) / np.diff(self.depths), prepend=0)

    @cached_property
    def _crests(self) -> Real:
        return self.depths[:-1][self._bends < 0]

    @cached_property
    def _moments(self) -> tuple[Real, dict[bool, list[Real]]]:
        """The integrals of the stress times s⁰ to s³, exactly, on a grid of crack depths: each bend adds a ramp."""
        grid = np.unique([*np.geomspace(1e-7, 1, 500), *np.linspace(0, 1, 501)[1:], *self.depths[1:]])
        t = np.minimum(self.depths[:-1] / grid[:, None], 1)
        u, v = np.sqrt(1 - t), np.sqrt(t)
        moments: dict[bool, list[Real]] = {True: [], False: []}
        deep, shallow = u * (1 - t), v
        for n in (1, 2, 3, 4):
            ramps = {True: deep * (1 / n - 1 / (n + 2)), False: (1 - shallow * t) / (n + 2) - t * (1 - shallow) / n}
            for is_deepest, ramp in ramps.items():
                moments[is_deepest].append(self.shares[0] / n + grid * (ramp @ self._bends))
            deep, shallow = deep * u, shallow * v
        return grid, moments


def edge_crack_weight(x: Real) -> Weight:
    """For a long flaw in a plate that is free to bend, up to a/B = 0.8. After Glinka and Shen."""
    return Weight(True, *(polynomial(x, coefficients) for coefficients in _EDGE_CRACK))


def profile_factors(flaw: Flaw, profile: Profile) -> dict[str, Real]:
    """K/√(πa) at each tip of a flaw that has a height, with plain numbers. After Glinka and Shen, and BS 7910."""
    x = flaw.height / flaw.thickness
    if flaw.length is None:
        return {"height": profile.factor(_long_flaw_weight(flaw, x), x)}
    is_half_ellipse = flaw.ends == (1, 2)
    is_fitted = np.less_equal(flaw.a, flaw.c) & is_half_ellipse
    if np.all(is_fitted):
        return _surface_factors(flaw, profile, x)
    top = 0.0 if flaw.ligament is None else flaw.ligament / flaw.thickness
    membrane, bending = profile.flaw_line(top, top + x)
    by_tip = geometry_of(flaw).factors(flaw, bending)
    bounded = {tip: factors.membrane * membrane + factors.bending * bending for tip, factors in by_tip.items()}
    if not np.any(is_fitted):
        return bounded
    return {tip: choose(is_fitted, fitted, bounded[tip]) for tip, fitted in _surface_factors(flaw, profile, x).items()}


def _long_flaw_weight(flaw: Flaw, x: Real) -> Weight:
    if flaw.radius is None:
        return edge_crack_weight(x)
    factors = geometry_of(flaw).factors(flaw, 1.0)["height"]
    return deepest_weight(factors.membrane, (factors.membrane - factors.bending) / (2 * x))


def _surface_factors(flaw: Flaw, profile: Profile, x: Real) -> dict[str, Real]:
    ratio = flaw.a / flaw.c
    weights = surface_flaw_weights(np.clip(ratio, LEAST_ASPECT_RATIO, 1), x)
    deepest = profile.factor(weights.height, x)
    if np.any(ratio < LEAST_ASPECT_RATIO):
        # A flaw longer than the fit allows lies between it and the long flaw.
        beyond = np.maximum(1 - ratio / LEAST_ASPECT_RATIO, 0)
        deepest = deepest + beyond * (profile.factor(edge_crack_weight(x), x) - deepest)
    # What a finite width or a shell's bulging does to a wide plate's K under uniform stress, it does here too.
    flat = plate_flaws.surface_membrane_factors(flaw.a, flaw.c, flaw.thickness, None)
    own = geometry_of(flaw).factors(flaw, None)
    return {
        "height": deepest * np.maximum(own["height"].membrane / flat.height, 1),
        "length": profile.factor(weights.length, x) * np.maximum(own["length"].membrane / flat.length, 1),
    }
