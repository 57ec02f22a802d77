"""Raises the load on a body step by step. The displacement that the load works on is set, so it passes collapse."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from calculators.mechanics.finite_elements.plastic.body import Body
from calculators.mechanics.finite_elements.plastic.metal import (
    Metal,
    Response,
    deviatoric_change,
    respond,
    tangent,
    unstressed,
)
from calculators.mechanics.terms import Real

MOST_ITERATIONS = 40
MOST_HALVINGS = 6
_MOST_TRIES = 12  # along one correction

Pause = Callable[[], None]


class NotConverged(Exception):
    """Equilibrium was not found, even in much shorter steps."""


class State(NamedTuple):
    travel: float  # the displacement on which a unit load works
    load: float
    unknowns: Real
    rate: Real  # of the unknowns, by the travel
    response: Response


@contextmanager
def _on_one_thread() -> Iterator[None]:
    """The bands are too narrow to share out. On a busy machine, threads that wait on each other are far slower."""
    with _thread_pools().limit(limits=1, user_api="blas"):
        yield


@cache
def _thread_pools() -> Any:
    import scipy.linalg  # noqa: F401  # it has a pool of its own, which must be loaded to be found
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def factorise(band: Real) -> Real:
    from scipy.linalg import cholesky_banded

    return cholesky_banded(band, overwrite_ab=True, lower=True, check_finite=False)


def _solve(band: Real, *loads: Real) -> Real:
    from scipy.linalg import cho_solve_banded

    return cho_solve_banded((factorise(band), True), np.array(loads).T, overwrite_b=True, check_finite=False).T


@dataclass(frozen=True)
class Loading:
    body: Body
    metal: Metal
    tolerance: float = 1e-6  # of the forces out of balance, over the load's

    @property
    def elastic(self) -> "Loading":
        return replace(self, metal=Metal(self.metal.modulus, self.metal.poisson_ratio, 1e50))

    @_on_one_thread()
    def start(self) -> tuple[State, State]:
        """The body with no load, and under a unit load if it stayed elastic."""
        body, rest = self.body, unstressed(self.body.areas.size)
        (unknowns,) = _solve(body.stiffness(tangent(self.metal, rest, rest.stress)[0]), body.unit_load)
        travel = float(body.unit_load @ unknowns)
        response = respond(self.elastic.metal, body.strain(unknowns), rest)
        rate = unknowns / travel
        return State(0.0, 0.0, 0 * unknowns, rate, rest), State(travel, 1.0, unknowns, rate, response)

    def advance(self, state: State, travel: float, pause: Pause = lambda: None, halvings: int = 0) -> State:
        """`pause` is called at each iteration, and may raise."""
        try:
            return self._step(state, travel, pause)
        except (NotConverged, np.linalg.LinAlgError):
            if halvings == MOST_HALVINGS:
                raise NotConverged from None
        halfway = self.advance(state, (state.travel + travel) / 2, pause, halvings + 1)
        return self.advance(halfway, travel, pause, halvings + 1)

    @_on_one_thread()
    def _step(self, before: State, travel: float, pause: Pause) -> State:
        body, metal, unit = self.body, self.metal, self.body.unit_load
        unknowns = before.unknowns + (travel - before.travel) * before.rate
        expected = before.response.stress
        response, forces = self._respond(unknowns, before)
        for _ in range(MOST_ITERATIONS):
            pause()
            load = float(unit @ forces / (unit @ unit))
            residual = forces - load * unit
            if np.linalg.norm(residual) <= self.tolerance * np.linalg.norm(forces):
                return State(travel, load, unknowns, (unknowns - before.unknowns) / (travel - before.travel), response)
            moduli, second = tangent(metal, response, expected)
            unbalanced, loaded = _solve(body.stiffness(moduli), residual, unit)
            correction = loaded * (unit @ unbalanced) / (unit @ loaded) - unbalanced
            expected = response.stress + deviatoric_change(metal, response, second, body.strain(correction))
            unknowns, response, forces = self._search(unknowns, correction, correction @ residual, before)
        raise NotConverged

    def _respond(self, unknowns: Real, before: State) -> tuple[Response, Real]:
        response = respond(self.metal, self.body.strain(unknowns), before.response)
        return response, self.body.forces(response.stress)

    def _search(self, start: Real, correction: Real, descent: float, before: State) -> tuple[Real, Response, Real]:
        """Shortens a correction that overshoots the least energy, by false position. It does no work on the load."""
        (low, at_low), (high, at_high), share = (0.0, descent), (1.0, 0.0), 1.0
        for _ in range(_MOST_TRIES):
            unknowns = start + share * correction
            response, forces = self._respond(unknowns, before)
            slope = correction @ forces
            if slope <= abs(descent) / 2 and (share == 1 or slope >= -abs(descent) / 2):
                break
            if slope > 0:
                high, at_high = share, slope
            else:
                low, at_low = share, slope
            share = low + (high - low) * float(np.clip(at_low / (at_low - at_high), 0.2, 0.8))
        return unknowns, response, forces
