"""The start of tearing in Kardomateas' bar (1985, chapter 5), by flow plasticity and the growth of holes.

Lengths are over the ligament and stresses over the yield strength.
"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from calculators.mechanics.finite_elements.plastic import readings
from calculators.mechanics.finite_elements.plastic.body import Body, Supports, edge_forces
from calculators.mechanics.finite_elements.plastic.fan import MESHES, Fan, MeshName, make_fan
from calculators.mechanics.finite_elements.plastic.loading import Loading, NotConverged, State
from calculators.mechanics.finite_elements.plastic.memory import Progress, keep, recall
from calculators.mechanics.finite_elements.plastic.metal import Metal
from calculators.mechanics.terms import Real

# The outline of his mesh generator (appendix B), whose ligament is 2.55 mm.
CRACK = 3.81 / 2.55
HALF_LENGTH = CRACK * math.sqrt(3)
_FILLET_RADIUS, _FILLET_HEIGHT = 1.49 / 2.55, 1.472 / 2.55

GREATEST_EXTENSION = 0.15  # beyond it the change of shape, which is not modelled, would govern
NEAR_PEAK = 0.95  # of the greatest damage: the crack may as well take any direction above this
_HOLE_GROWTH_STEP = 0.04
_MOST_STEPS = 120


class Specimen(NamedTuple):
    has_shoulder: bool
    inclusion_spacing: float
    metal: Metal


class Stage(NamedTuple):
    extension: float
    slip: float  # of the top end, sideways
    net_stress: float
    j: float
    flank: Real  # as from `flank_opening`
    # By sector, one inclusion spacing from the tip:
    hole_growth: Real
    shear_strain: Real
    triaxiality: Real
    hoop: Real
    shear: Real
    strain_field: Real  # the equivalent plastic strain at the fan's points

    @property
    def far_direction(self) -> float:
        return math.atan2(self.extension, self.slip)

    @property
    def mixity(self) -> Real:
        """Shih's Mp by sector: 1 in pure opening and 0 in pure shear. Kardomateas (1985), chapter 5, eq 4."""
        return 2 / np.pi * np.arctan2(abs(self.hoop), abs(self.shear))


class Onset(NamedTuple):
    fan: Fan
    unknowns: int
    stage: Stage
    earlier: tuple[Stage, ...]

    @property
    def crack_direction(self) -> float:
        return _peak(self.fan, self.stage.hole_growth)[0]

    @property
    def direction_range(self) -> tuple[float, float]:
        angles, growth = self.fan.middles, self.stage.hole_growth
        level, top = NEAR_PEAK * _peak(self.fan, growth)[1], int(np.argmax(growth))
        falling = np.minimum.accumulate(growth[top::-1]), np.minimum.accumulate(growth[top:])
        low, high = np.interp(-level, -falling[0], angles[top::-1]), np.interp(-level, -falling[1], angles[top:])
        return min(float(low), self.crack_direction), max(float(high), self.crack_direction)

    @property
    def is_two_sided(self) -> bool:
        """Whether the damage across the crack's plane is as good as the greatest."""
        growth, is_across = self.stage.hole_growth, self.fan.middles * self.crack_direction < 0
        return self.fan.is_half or bool(growth[is_across].max() >= NEAR_PEAK * growth.max())

    @property
    def tip_opening(self) -> float:
        return readings.tip_opening(self.fan, self.stage.flank)

    def towards(self, angle: float, by_sector: Real) -> float:
        return float(np.interp(angle, self.fan.middles, by_sector))


class _History(NamedTuple):
    """The stages so far, and what is needed to go on from the last."""

    stages: tuple[Stage, ...]
    state: State
    hole_growth: Real  # at the Gauss points
    step: float


def outline(has_shoulder: bool) -> Real:
    """Anticlockwise from the crack's mouth, as x + iy from the tip."""
    low, high = -1j * HALF_LENGTH, 1j * HALF_LENGTH
    turn = np.linspace(math.asin(_FILLET_HEIGHT / _FILLET_RADIUS), 0, 40)
    fillet = 1 + _FILLET_RADIUS * (1 - np.exp(1j * turn)) + 1j * _FILLET_HEIGHT
    back = [fillet[0].real + low, *fillet] if has_shoulder else [1 + low]
    return np.array([-CRACK, low - CRACK, *back, 1 + high, high - CRACK, -CRACK])


def hole_growth(shear_strain: Real, triaxiality: Real, hardening: Real) -> Real:
    """ln of the growth of holes at a steady triaxiality; over ln Ft it is the damage.

    McClintock, Kaplan and Berg's criterion, in Kardomateas (1985), chapter 5, eq 3.
    """
    dilation = np.sinh((1 - hardening) * triaxiality) / (2 * (1 - hardening))
    return np.log(np.sqrt(1 + shear_strain**2)) + shear_strain * dilation


def find_onset(
    specimen: Specimen, mesh: MeshName, growth_ratio: float, progress: Progress = lambda fraction: None
) -> Onset | None:
    """None if the bar does not tear within the greatest extension. Raises NotConverged.

    The steps do not depend on `growth_ratio`, so another one is read from those already made, or goes on from them.
    """
    loading, needed = Loading(_make_body(specimen, mesh), specimen.metal), math.log(growth_ratio)
    fan = loading.body.fan
    history = recall((specimen, mesh), lambda: _start(loading, specimen))
    while (reached := _peak(fan, history.stages[-1].hole_growth)[1]) < needed:
        if history.stages[-1].extension > GREATEST_EXTENSION:
            return None
        if len(history.stages) > _MOST_STEPS:
            raise NotConverged
        state = loading.advance(history.state, history.state.travel + history.step, partial(progress, reached / needed))
        history = keep((specimen, mesh), _extended(history, state, loading, specimen))
    peaks = [_peak(fan, stage.hole_growth)[1] for stage in history.stages]
    after = next(number for number, peak in enumerate(peaks) if peak >= needed)
    share = (needed - peaks[after - 1]) / (peaks[after] - peaks[after - 1])
    stage = Stage(*(a + share * (b - a) for a, b in zip(*history.stages[after - 1 : after + 1], strict=True)))
    if stage.extension > GREATEST_EXTENSION:
        return None
    return Onset(fan, loading.body.unknowns, stage, history.stages[:after])


def _make_body(specimen: Specimen, mesh: MeshName) -> Body:
    """Without a shoulder only the upper half. The top moves axially as one, and is free to slip sideways."""
    points = outline(specimen.has_shoulder)
    corners = np.angle(points[-3:])
    if specimen.has_shoulder:
        angles = [-math.pi, *np.angle(points[1:3]), 0, math.pi / 6, *corners]
    else:
        points, angles = np.append(1, points[-3:]), [0, *corners]
    fineness = MESHES[mesh]._replace(outer_rings=6)
    fan = make_fan(points, angles, specimen.inclusion_spacing / 10, 0.39, fineness)
    x, y = fan.points.real, fan.points.imag
    on_top = _on_top(fan)
    on_rollers = np.indices(x.shape)[1] == 0 if fan.is_half else abs(y + HALF_LENGTH) < 1e-9
    from_pin = np.where(on_rollers, abs(x - 1 if fan.is_half else x), np.inf)
    supports = Supports(from_pin == from_pin.min(), on_rollers, on_top)
    return Body(fan, supports, edge_forces(fan, on_top[-1], 1j / (1 + CRACK)))


def _on_top(fan: Fan) -> Real:
    return abs(fan.points.imag - HALF_LENGTH) < 1e-9


def _start(loading: Loading, specimen: Specimen) -> _History:
    state, elastic = loading.start()
    none = np.zeros(loading.body.areas.size)
    # Holes begin to grow in earnest when J is about a tenth of the yield strength times their spacing.
    elastic_j = readings.j_integral(loading.elastic, elastic, len(loading.body.fan.circles) - 1)
    load = min(math.sqrt(0.04 * specimen.inclusion_spacing / elastic_j), 0.3)
    return _History((_read(loading, specimen, state, none),), state, none, load * elastic.travel)


def _extended(history: _History, state: State, loading: Loading, specimen: Specimen) -> _History:
    """Eq 3 holds at a steady triaxiality, so each step adds its own part, as in eq 13 of his chapter 2."""
    (old, old_triaxiality), (new, triaxiality) = _strain_and_triaxiality(history.state), _strain_and_triaxiality(state)
    mean = np.where(old > 0, (old_triaxiality + triaxiality) / 2, triaxiality)
    hardening = specimen.metal.hardening
    growth = history.hole_growth + np.where(
        new > old, hole_growth(new, mean, hardening) - hole_growth(old, mean, hardening), 0
    )
    stage = _read(loading, specimen, state, growth)
    before, now = history.stages[-1].hole_growth.max(), stage.hole_growth.max()
    wanted = _HOLE_GROWTH_STEP * max(1, 2 * now)
    step = history.step * min(wanted / max(now - before, 1e-12), 1.3 if len(history.stages) > 1 else 0.7)
    return _History((*history.stages, stage), state, growth, step)


def _strain_and_triaxiality(state: State) -> tuple[Real, Real]:
    """The principal shear strain, and the mean over the shear stress. Eq 2."""
    response = state.response
    triaxiality = math.sqrt(3) * response.mean_stress / np.maximum(response.equivalent_stress, 1e-12)
    return math.sqrt(3) * response.equivalent_strain, np.clip(triaxiality, -30, 30)


def _read(loading: Loading, specimen: Specimen, state: State, growth: Real) -> Stage:
    body, fan = loading.body, loading.body.fan
    circle = partial(readings.on_circle, fan, radius=specimen.inclusion_spacing)

    def singular(values: Real) -> Real:
        return np.exp(circle(np.log(np.maximum(readings.along_sectors(fan, values), 1e-12))))

    strain, triaxiality = _strain_and_triaxiality(state)
    hoop, shear = readings.polar_stresses(fan, state.response.stress)
    displacements, top = body.displacements(state.unknowns), _on_top(fan)
    return Stage(
        state.travel * (2 if fan.is_half else 1),
        0.0 if fan.is_half else float(displacements[top].real.mean()),
        state.load,
        readings.j_integral(loading, state, len(fan.circles) - 1),
        readings.flank_opening(fan, displacements),
        singular(growth),
        singular(strain),
        circle(readings.along_sectors(fan, triaxiality)),
        circle(hoop),
        circle(shear),
        readings.at_points(fan, state.response.equivalent_strain),
    )


def _peak(fan: Fan, values: Real) -> tuple[float, float]:
    """The angle and the height of a parabola through the three sectors round the greatest value."""
    top = int(np.argmax(values))
    if top in (0, len(values) - 1):
        return float(fan.middles[top]), float(values[top])
    parabola = np.polyfit(fan.middles[top - 1 : top + 2], values[top - 1 : top + 2], 2)
    angle = -parabola[1] / (2 * parabola[0])
    return float(angle), float(np.polyval(parabola, angle))
