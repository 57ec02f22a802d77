"""Solves for the angular functions of the HRR field, by shooting from the ligament to the crack's faces.

With displacements r^p (u_r, u_θ) and p = 1/(N + 1), the state (u_r, u_θ, σ_θθ, σ_rθ) obeys four ordinary
differential equations in θ. The mixity sets σ_θθ/σ_rθ on the ligament. No J flows through a free face, so
none flows through any ray, which on the ligament means σ_rθ u_r + σ_θθ u_θ = 0. One unknown is left: the
displacement there against the traction, held as the angle `lean` so that it can pass through zero.
"""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from calculators.mechanics.terms import Real

FREE_FACE = 1e-4  # the traction, over the peak equivalent stress, that a pure mode may leave on a face

_LEAN_BRACKETS = {"plane-strain": (-0.6, -0.005), "plane-stress": (-0.2, 0.6)}
_SEARCH_POINTS = 37
_FINAL_POINTS = 721  # every quarter of a degree
_MOST_STEPS = 5000
_USUAL_SHOTS = 25


class NotConverged(ArithmeticError):
    """The solver found no field that it can vouch for."""


@dataclass(frozen=True, eq=False)
class Field:
    """The angular functions from −π to π, scaled so that the equivalent stress peaks at 1."""

    exponent: float
    angle: Real
    radial: Real
    hoop: Real
    shear: Real
    equivalent: Real
    u_radial: Real
    u_hoop: Real
    i_n: float
    face_traction: float  # the larger resultant left on a face: zero in an exact field

    @property
    def face_displacement(self) -> tuple[float, float]:
        """(u_x, u_y) of the upper face."""
        return -float(self.u_radial[-1]), -float(self.u_hoop[-1])

    def at(self, angle: float, function: Real) -> float:
        """One of the angular functions at an angle; what is only the solver's noise is given as zero."""
        return round(float(np.interp(angle, self.angle, function)), 6) + 0.0

    def peak_angle(self, function: Real) -> float:
        """Where an angular function is greatest; of two equal peaks, the one above the ligament."""
        return float(self.angle[np.flatnonzero(function >= function.max() - 1e-12)[-1]])


def solve_field(
    exponent: float, state: str, mixity: float = 1.0, progress: Callable[[float], None] | None = None
) -> Field:
    """The field for a mixity (2/π) arctan(σ_θθ/σ_rθ) on the ligament: 1 is mode I and 0 is mode II.

    Between the pure modes no field of this form frees both faces. The one with the least squared traction
    on them is returned, and the caller must judge its `face_traction`. Raises NotConverged.
    """
    from scipy.optimize import brentq, least_squares

    problem = _Problem(float(exponent), state == "plane-stress", float(mixity))
    shots = 0

    def tractions(lean: float) -> Real:
        nonlocal shots
        shots += 1
        if progress:
            progress(shots / (shots + _USUAL_SHOTS / 2))
        return problem.face_tractions(lean)

    def imbalance(lean: float) -> float:
        """Changes sign once in the bracket: at the solution of a pure mode, and near the best mixed field."""
        (lower_hoop, lower_shear), (upper_hoop, upper_shear) = tractions(lean)
        sine, cosine = problem.direction
        return float(cosine * (upper_hoop - lower_hoop) - sine * (upper_shear - lower_shear))

    low, high = _LEAN_BRACKETS[state]
    if not imbalance(low) * imbalance(high) < 0:
        raise NotConverged("no starting values on the ligament balance the tractions on the faces")
    lean, outcome = brentq(imbalance, low, high, xtol=1e-11, full_output=True, disp=False)
    converged = outcome.converged
    if not problem.is_pure:
        best = least_squares(lambda x: tractions(x[0] - 1).ravel(), [lean + 1], diff_step=1e-6, xtol=1e-7, ftol=1e-7)
        lean, converged = best.x[0] - 1, best.success  # shifted by 1, as the solver's steps are relative
    field = problem.field(lean)
    if not converged or not field.i_n > 0 or (problem.is_pure and not field.face_traction < FREE_FACE):
        raise NotConverged("the search for free crack faces did not settle")
    return field


@dataclass(frozen=True)
class _Problem:
    exponent: float
    is_plane_stress: bool
    mixity: float

    @property
    def is_pure(self) -> bool:
        return self.mixity in (0, 1)

    @property
    def direction(self) -> tuple[float, float]:
        """σ_θθ and σ_rθ on the ligament as a unit vector, exact in the pure modes."""
        return math.sin(self.mixity * math.pi / 2), math.sin((1 - self.mixity) * math.pi / 2)

    def face_tractions(self, lean: float) -> Real:
        """(σ_θθ, σ_rθ) on the lower and on the upper face, over the peak equivalent stress."""
        states = self._shoot(lean, _SEARCH_POINTS)
        return states[[0, -1], 2:] / self._responses(states)[1].max()

    def field(self, lean: float) -> Field:
        n, p = self.exponent, 1 / (self.exponent + 1)
        states = self._shoot(lean, _FINAL_POINTS)
        angle = np.linspace(-np.pi, np.pi, len(states))
        radial, equivalent, hoop_strain, shear_strain = self._responses(states)
        u_r, u_t, hoop, shear = states.T
        integrand = (
            n * p * equivalent ** (n + 1) * np.cos(angle)
            - (radial * (p * u_t - 2 * shear_strain) - shear * hoop_strain) * np.sin(angle)
            - p * (radial * u_r + shear * u_t) * np.cos(angle)
        )
        peak = float(equivalent.max())
        return Field(
            n,
            angle,
            radial=radial / peak,
            hoop=hoop / peak,
            shear=shear / peak,
            equivalent=equivalent / peak,
            u_radial=u_r / peak**n,
            u_hoop=u_t / peak**n,
            i_n=float(np.trapezoid(integrand, angle) / peak ** (n + 1)),
            face_traction=float(np.hypot(hoop, shear)[[0, -1]].max() / peak),
        )

    def _shoot(self, lean: float, points: int) -> Real:
        """The states from −π to π, with `points` on each side."""
        start = self._ligament_state(lean)
        upper = self._integrate(start, np.linspace(0, np.pi, points))
        if self.is_pure:
            lower = upper * np.array([1, -1, 1, -1]) * (1 if self.mixity else -1)
        else:
            lower = self._integrate(start, np.linspace(0, -np.pi, points))
        return np.vstack([lower[:0:-1], upper])

    def _ligament_state(self, lean: float) -> list[float]:
        """Scaled to an equivalent stress of 1, which keeps the strains near 1 whatever the exponent."""
        sine, cosine = self.direction
        strain, traction = math.sin(lean), math.cos(lean)
        hoop, shear = traction * sine, traction * cosine
        weight, rest = self._equivalent_parts(hoop, shear)
        size = math.sqrt((strain * sine) ** 2 / weight + rest)
        displacement = strain * (self.exponent + 1) / size
        return [displacement * sine, -displacement * cosine, hoop / size, shear / size]

    def _integrate(self, start: list[float], angles: Real) -> Real:
        from scipy.integrate import ODEintWarning, odeint

        try:
            with warnings.catch_warnings(action="ignore", category=ODEintWarning):
                states, report = odeint(
                    self._slopes, start, angles, rtol=1e-10, atol=1e-12, mxstep=_MOST_STEPS, full_output=True
                )
        except (OverflowError, ZeroDivisionError) as error:
            raise NotConverged("the integration round the tip overflowed") from error
        if report["message"] != "Integration successful." or not np.isfinite(states).all():
            raise NotConverged("the integration round the tip failed")
        return states

    def _slopes(self, state: Real, angle: float) -> tuple[float, float, float, float]:
        u_r, u_t, hoop, shear = state.tolist()
        p = 1 / (self.exponent + 1)
        radial, _, hoop_strain, shear_strain = self._response(u_r, hoop, shear)
        return 2 * shear_strain + (1 - p) * u_t, hoop_strain - u_r, -(2 - p) * shear, hoop - (1 - p) * radial

    def _responses(self, states: Real) -> Real:
        return np.array([self._response(u_r, hoop, shear) for u_r, _, hoop, shear in states.tolist()]).T

    def _equivalent_parts(self, hoop: float, shear: float) -> tuple[float, float]:
        """(a, b) in σe² = a x² + b and ε_rr = a x σe^(N−1), x being σ_rr less its value at no radial strain."""
        return (1.0, 0.75 * hoop**2 + 3 * shear**2) if self.is_plane_stress else (0.75, 3 * shear**2)

    def _response(self, u_r: float, hoop: float, shear: float) -> tuple[float, float, float, float]:
        """σ_rr, σe, ε_θθ and ε_rθ from the power law, given ε_rr = p u_r."""
        radial_strain = u_r / (self.exponent + 1)
        weight, rest = self._equivalent_parts(hoop, shear)
        excess = math.copysign(_invert_law(abs(radial_strain) / weight, weight, rest, self.exponent), u_r)
        radial = excess + (hoop / 2 if self.is_plane_stress else hoop)
        equivalent = math.sqrt(weight * excess**2 + rest)
        compliance = equivalent ** (self.exponent - 1)
        hoop_strain = compliance * (hoop - radial / 2) if self.is_plane_stress else -radial_strain
        return radial, equivalent, hoop_strain, 1.5 * compliance * shear


def _invert_law(target: float, a: float, b: float, exponent: float) -> float:
    """The x in x (a x² + b)^((N−1)/2) = target. In ln x it is convex, so Newton's method from above is safe."""
    if target < 1e-250:
        return 0.0
    power = (exponent - 1) / 2
    x: float = (target / a**power) ** (1 / exponent)
    if x * b**power > target:
        x = target / b**power
    for _ in range(60):
        square = a * x * x + b
        step = math.log(x * square**power / target) / (1 + 2 * power * a * x * x / square)
        x *= math.exp(-step)
        if abs(step) < 1e-8:  # the error left is the square of this
            return x
    raise NotConverged("the power law could not be inverted")
