"""J, the tip's opening and the stress ahead of the tip against load, in a Ramberg-Osgood bar.

Stresses are over the yield strength, lengths over the width solved, and strains over the yield strain σy/E. So one
solution serves every size, strength, modulus and load: they enter only when it is read.
"""

import math
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from calculators.mechanics.finite_elements.plastic import readings
from calculators.mechanics.finite_elements.plastic.bars import Bar, make_body
from calculators.mechanics.finite_elements.plastic.fan import Fan, MeshName
from calculators.mechanics.finite_elements.plastic.limits import limit_load
from calculators.mechanics.finite_elements.plastic.loading import Loading, NotConverged
from calculators.mechanics.finite_elements.plastic.memory import Progress, recall
from calculators.mechanics.finite_elements.plastic.metal import ramberg_osgood
from calculators.mechanics.terms import Real

FIRST_RING = 1e-5
_MOST_STEPS = 60
_LAST_PLASTIC_STRAIN = 25  # over the elastic strain, at the reference stress
_LAST_LOAD_RATIOS = (1.1, 2.0)


class Problem(NamedTuple):
    bar: Bar
    exponent: float
    alpha: float
    poisson_ratio: float

    @property
    def last_load_ratio(self) -> float:
        """The curve is solved this far, over the limit load."""
        return float(np.clip((_LAST_PLASTIC_STRAIN / self.alpha) ** (1 / (self.exponent - 1)), *_LAST_LOAD_RATIOS))


class Stage(NamedTuple):
    load: float
    j: float
    flank: Real  # as from `flank_opening`
    hoop: Real  # in the first two sectors, as from `along_sectors`
    equivalent_stress: Real  # at the fan's points


@dataclass(frozen=True, eq=False)
class LoadCurve:
    fan: Fan
    unknowns: int
    elastic_j: float  # at a unit load
    stages: tuple[Stage, ...]

    @property
    def last_load(self) -> float:
        return self.stages[-1].load

    def j(self, load: Real) -> Real:
        """NaN beyond the last load."""
        loads, js = self._dense
        return np.exp(np.interp(np.log(load), loads, js - 2 * loads, right=math.nan)) * load**2

    def load_at(self, j: float) -> float:
        """NaN beyond the last load."""
        loads, js = self._dense
        return math.exp(np.interp(math.log(j), js, loads - js / 2, right=math.nan)) * math.sqrt(j)

    def opening_factor(self, load: Real, yield_strain: float) -> Real:
        """The tip's opening over J/σy; NaN where it is too small or too large for the mesh."""
        openings = [readings.tip_opening(self.fan, yield_strain * s.flank) / (yield_strain * s.j) for s in self.stages]
        return self._between_stages(load, np.array(openings))

    def hoop_stress(self, load: Real, yield_strain: float) -> Real:
        """On the crack's plane at 2J/σy ahead of the tip; NaN where that is too near or too far for the mesh."""
        return self._between_stages(load, np.array([self._hoop(s, 2 * yield_strain * s.j) for s in self.stages]))

    def equivalent_stress(self, load: float) -> Real:
        """At the fan's points."""
        loads = [0, *(stage.load for stage in self.stages)]
        fields = [0, *(stage.equivalent_stress for stage in self.stages)]
        return sum(np.interp(load, loads, hat) * field for hat, field in zip(np.eye(len(loads)), fields, strict=True))

    def yield_loads(self) -> Real:
        """The load at which each of the fan's points reaches the yield strength; the last load if it never does."""
        found, load, stress = np.full(self.fan.points.shape, self.last_load), 0.0, np.zeros(self.fan.points.shape)
        for stage in self.stages:
            crosses = (stress < 1) & (stage.equivalent_stress >= 1)
            share = (1 - stress[crosses]) / (stage.equivalent_stress - stress)[crosses]
            found[crosses] = load + share * (stage.load - load)
            load, stress = stage.load, np.maximum(stress, stage.equivalent_stress)
        return found

    @cached_property
    def _dense(self) -> tuple[Real, Real]:
        """The logarithms of load and J. Below the first stage, J's plastic share falls with the square of the load."""
        from scipy.interpolate import CubicSpline

        loads, js = np.log([(stage.load, stage.j) for stage in self.stages]).T
        first, shares = self.stages[0], np.geomspace(1e-3, 0.9, 30)
        low_js = shares**2 * (first.j * shares**2 + self.elastic_j * first.load**2 * (1 - shares**2))
        high_js = np.linspace(js[0], js[-1], 500)
        high_loads = np.maximum.accumulate(CubicSpline(js, loads)(high_js))
        return np.append(np.log(shares * first.load), high_loads), np.append(np.log(low_js), high_js)

    def _between_stages(self, load: Real, values: Real) -> Real:
        from scipy.interpolate import PchipInterpolator

        known = np.isfinite(values)
        if known.sum() < 2:
            return load * math.nan
        js = np.log([stage.j for stage in self.stages])
        return PchipInterpolator(js[known], values[known], extrapolate=False)(np.log(self.j(load)))

    def _hoop(self, stage: Stage, radius: float) -> float:
        if not self.fan.circles[2] <= radius <= self.fan.circles[-1]:
            return math.nan
        first, second = readings.on_circle(self.fan, stage.hoop, radius)
        return float(first + (first - second) / 8)  # it is even in the angle


def load_curve(problem: Problem, mesh: MeshName, progress: Progress = lambda fraction: None) -> LoadCurve:
    """Raises NotConverged."""
    return recall((problem, mesh), lambda: _solve(problem, mesh, progress))


def _solve(problem: Problem, mesh: MeshName, progress: Progress) -> LoadCurve:
    limit = limit_load(problem.bar, "coarse", lambda fraction: progress(0))
    body = make_body(problem.bar, mesh, FIRST_RING)
    fan, ring = body.fan, len(body.fan.circles)
    loading = Loading(body, ramberg_osgood(problem.exponent, problem.alpha, problem.poisson_ratio), tolerance=1e-5)
    state, elastic = loading.start()
    elastic_j = readings.j_integral(loading.elastic, elastic, ring)
    last_load, travel, growth = problem.last_load_ratio * limit, 0.08 * limit * elastic.travel, 1.0
    stages: list[Stage] = []
    while state.load < last_load:
        if len(stages) == _MOST_STEPS:
            raise NotConverged
        state = loading.advance(state, travel, partial(progress, (state.load / last_load) ** 2))
        j = readings.j_integral(loading, state, ring)
        flank = readings.flank_opening(fan, body.displacements(state.unknowns))
        hoop = readings.polar_stresses(fan, state.response.stress)[0][:, :2]
        power = math.log(j / stages[-1].j) / math.log(growth) if stages else 2  # of J against the travel
        stages.append(Stage(state.load, j, flank, hoop, readings.at_points(fan, state.response.equivalent_stress)))
        growth = _next_gain(problem, state.load / limit) ** (1 / max(power, 1))
        travel *= growth
    return LoadCurve(fan, body.unknowns, elastic_j, tuple(stages))


def _next_gain(problem: Problem, load_ratio: float) -> float:
    """The factor on J of the next step. The splines need short ones at the knee, which sharpens as N rises."""
    reference_stress = load_ratio * problem.alpha ** (1 / problem.exponent)
    if 0.6 < reference_stress < 1.02:
        return float(1.7 ** min(1, math.sqrt(7 / problem.exponent)))
    return 3.0 if reference_stress < 0.35 else 1.8
