"""Grows a flaw's height and length, each at its own tip's rate. Burck, as given in Holden (1979), eq 87-91.

A state is the logarithm of each size that the flaw has, then the cycles. It is integrated against the sum of those
logarithms, in which the path stays smooth however fast the flaw runs at the end. The method is Bogacki and
Shampine's, written out because SciPy's cannot give each of many flaws a step of its own.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from calculators.mechanics.assessment import Case, Stresses, assess, primary_k
from calculators.mechanics.boundaries import narrow
from calculators.mechanics.flawed_wall import Factors, geometry_factors, map_numbers
from calculators.mechanics.growth_laws import Law, growth_per_cycle, walker_range
from calculators.mechanics.plate_flaws import stress_intensity
from calculators.mechanics.terms import Real, choose

MOST_CYCLES = 1e15
STOP_HEIGHT, STOP_LENGTH, ARREST, ENDLESS = "stop height", "stop length", "arrest", "endless"

_SHORTEST_STEP, _FIRST_STEP, _LONGEST_STEP = 0.0005, 0.125, 1.0
_PATH_TOLERANCE = 1e-4  # of each step's second-order estimate; the third-order result is far better
_SAMPLE_TOLERANCE = 4e-3
_STEPS_BETWEEN_CHECKS = 8


class Level(NamedTuple):
    share: Real  # of all the cycles
    ranges: Stresses


class Growth(NamedTuple):
    case: Case  # the flaw at the start, under its peak stresses
    law: Law
    levels: tuple[Level, ...]
    stop_height: Real = None
    stop_length: Real = None

    def at(self, state: Real) -> Case:
        flaw = self.case.flaw
        height = None if flaw.height is None else np.exp(state[0])
        return self.case.resized(height, None if flaw.length is None else np.exp(state[-2]))


class Step(NamedTuple):
    start: Real
    start_slope: Real
    end: Real
    end_slope: Real
    size: Real

    def state_at(self, share: Real) -> list[Real]:
        """By the cubic that has the values and slopes of both ends."""
        rest = 1 - share
        weight, lead, trail = share**2 * (1 + 2 * rest), self.size * share * rest**2, self.size * share**2 * rest
        return [
            start + weight * (end - start) + lead * start_slope - trail * end_slope
            for start, start_slope, end, end_slope in zip(*self[:4], strict=True)
        ]


class Path(NamedTuple):
    steps: list[Step]
    last_share: float  # of the last step, at which growth ends
    end: list[Real]  # the last state that is inside every limit
    cause: str  # an assessment's cause, or STOP_HEIGHT, STOP_LENGTH, ARREST or ENDLESS

    def state_after(self, cycles: float) -> list[Real]:
        if cycles >= self.end[-1]:
            return self.end
        step = next(step for step in self.steps if step.end[-1] > cycles)
        return step.state_at(narrow(lambda share: step.state_at(share)[-1] < cycles, 0.0, 1.0, bits=35)[1])

    def states(self, count: int) -> list[Real]:
        """About `count` states from the start to the end, as an array for each part."""
        if not self.steps:
            return [np.array([part]) for part in self.end]
        steps = Step(*(np.transpose(parts)[..., None] for parts in zip(*self.steps, strict=True)))
        shares = np.tile(np.linspace(0, 1, 2 + count // len(self.steps)), (len(self.steps), 1))
        shares[-1] *= self.last_share
        return [part.ravel() for part in steps.state_at(shares)]


def tip_range(factors: Factors, ranges: Stresses, size: Real) -> Real:
    """ΔK. A tip that the range presses shut is opened by the other half of the cycle."""
    k = primary_k(factors, ranges, size)
    return k if ranges.bending is None else choose(k >= 0, k, abs(k))


def tip_peak(factors: Factors, stresses: Stresses, size: Real) -> Real:
    """Kmax, with any tensile residual stress, which raises the stress ratio."""
    k = primary_k(factors, stresses, size)
    if stresses.secondary is None:
        return k
    return k + stress_intensity(factors.membrane, np.maximum(stresses.secondary, 0), size)


def grow(growth: Growth) -> Path:
    """One flaw, to the first thing that ends its life."""
    state = _start(growth)
    if not (_goes_on(growth, state) and _is_growing(growth, state)):
        return Path([], 0.0, list(state), _cause(growth, state))
    steps: list[Step] = []
    slope, size = _slope(growth, state), _FIRST_STEP
    while True:
        # An assessment costs little more for several states than for one.
        batch: list[Step] = []
        while len(batch) < _STEPS_BETWEEN_CHECKS:
            step, is_good, size = _try_step(growth, state, slope, size, _PATH_TOLERANCE)
            if is_good:
                batch.append(step)
                state, slope = step.end, step.end_slope
        ends = np.transpose([step.end for step in batch])
        goes_on = _goes_on(growth, ends) & (ends[-1] < MOST_CYCLES)
        if not goes_on.all():
            return _finish(growth, steps + batch[: np.argmin(goes_on) + 1])
        steps += batch


def lives(growth: Growth, count: int, most_cycles: float = MOST_CYCLES) -> tuple[Real, Real]:
    """For `count` flaws held as arrays: each life, and whether the formulas' range is what ended it.

    A life is infinite if the flaw stops growing, and may be given so if it is longer than `most_cycles`.
    """
    state = np.array([np.broadcast_to(part, count) for part in _start_parts(growth)])
    found = assess(growth.case)
    is_sound = np.broadcast_to(found.is_acceptable, count)
    life, is_out_of_range = np.where(is_sound, np.inf, 0.0), ~is_sound & ~found.fails
    rows = np.flatnonzero(is_sound & _is_growing(growth, state))
    if rows.size:
        rows, last = _last_steps(growth, rows, state[:, rows], most_cycles)
    if rows.size:
        ended = _rows(growth, rows)
        low, high = narrow(_inside_along(ended, last), np.zeros(rows.size), 1.0, bits=8)
        found = assess(ended.at(last.state_at(high)))
        life[rows] = np.where(found.is_acceptable, np.inf, last.state_at((low + high) / 2)[-1])
        is_out_of_range[rows] = ~found.is_acceptable & ~found.fails
    return life, is_out_of_range


def _last_steps(growth: Growth, rows: Real, state: Real, most_cycles: float) -> tuple[Real, Step]:
    """The flaws whose growth ends, and for each the step in which it does."""
    growth = _rows(growth, rows)
    slope, size = _slope(growth, state), np.full(rows.size, 4 * _FIRST_STEP)
    ended_rows, ended_steps = [], []
    while rows.size:
        step, is_good, size = _try_step(growth, state, slope, size, _SAMPLE_TOLERANCE)
        has_ended = is_good & ~_goes_on(growth, step.end)
        ended_rows.append(rows[has_ended])
        ended_steps.append([part[..., has_ended] for part in step])
        state, slope = choose(is_good, step.end, state), choose(is_good, step.end_slope, slope)
        kept = np.flatnonzero(~has_ended & (state[-1] < most_cycles))
        if kept.size < rows.size:
            growth, rows, size = _rows(growth, kept), rows[kept], size[kept]
            state, slope = state.take(kept, axis=1), slope.take(kept, axis=1)
    last = Step(*(np.concatenate(parts, axis=-1) for parts in zip(*ended_steps, strict=True)))
    return np.concatenate(ended_rows), last


def _finish(growth: Growth, steps: list[Step]) -> Path:
    last, is_inside = steps[-1], _inside_along(growth, steps[-1])
    low, high = narrow(lambda share: is_inside(share) & (last.state_at(share)[-1] < MOST_CYCLES), 0.0, 1.0, bits=20)
    return Path(steps, float(low), last.state_at(low), _cause(growth, last.state_at(high)))


def _inside_along(growth: Growth, step: Step) -> Callable[[Real], Real]:
    return lambda share: _goes_on(growth, step.state_at(share))


def _try_step(growth: Growth, state: Real, slope: Real, size: Real, tolerance: float) -> tuple[Step, Real, Real]:
    """The step, whether it is accurate enough to keep, and the size to try next."""
    second = _slope(growth, state + 0.5 * size * slope)
    third = _slope(growth, state + 0.75 * size * second)
    end = state + size / 9 * (2 * slope + 3 * second + 4 * third)
    end_slope = _slope(growth, end)
    # The method's own estimate is almost blind to a level that passes the threshold in mid-step; the bend is not.
    own, bend = 6 * second + 8 * third - 5 * slope - 9 * end_slope, 6 * (slope - 2 * second + end_slope)
    errors = size / 72 * np.maximum(abs(own), abs(bend))
    error = np.maximum(errors[0], errors[-1] / end[-1]) / tolerance
    # Past a formula's pole the error is NaN, and fmax then shortens the step.
    change = np.minimum(np.fmax(0.9 * np.cbrt(1 / error), 0.25), 3)
    next_size = np.minimum(np.maximum(size * change, _SHORTEST_STEP), _LONGEST_STEP)
    return Step(state, slope, end, end_slope, size), (error <= 1) | (size <= _SHORTEST_STEP), next_size


def _slope(growth: Growth, state: Real) -> Real:
    case = growth.at(state)
    rates, unchecked = _relative_rates(growth, case)
    if growth.law.threshold is not None:
        # Where both tips have stopped the path is carried on, so that the point of arrest can be found on it.
        has_stopped = sum(rates) == 0
        rates = [choose(has_stopped, free, rate) for rate, free in zip(rates, unchecked, strict=True)]
    cycles = 1 / sum(rates[1:], rates[0])
    return np.array([*(rate * cycles for rate in rates), cycles])


def _relative_rates(growth: Growth, case: Case) -> tuple[list[Real], list[Real]]:
    """Each size's mean growth in a cycle, over that size: with the threshold, and without."""
    flaw, law, size = case.flaw, growth.law, case.flaw.a
    has_bending = any(level.ranges.bending is not None for level in growth.levels)
    at_peak = None if law.walker_exponent is None else geometry_factors(flaw, case.stresses.bending)
    rates, unchecked = [], []
    for tip, factors in geometry_factors(flaw, 1.0 if has_bending else None).items():
        peak = None if at_peak is None else tip_peak(at_peak[tip], case.stresses, size)
        rate = free = 0.0
        for level in growth.levels:
            k = tip_range(factors, level.ranges, size)
            part = level.share * growth_per_cycle(
                law, k if peak is None else walker_range(k, peak, law.walker_exponent)
            )
            free = free + part
            rate = free if law.threshold is None else rate + part * (k > law.threshold)
        reach = flaw.c if tip == "length" and flaw.height is not None else size
        rates.append(rate / reach)
        unchecked.append(None if law.threshold is None else free / reach)
    return rates, unchecked


def _is_growing(growth: Growth, state: Real) -> Real:
    return sum(_relative_rates(growth, growth.at(state))[0]) > 0


def _goes_on(growth: Growth, state: Real) -> Real:
    case = growth.at(state)
    goes_on = assess(case).is_acceptable
    for size, stop in ((case.flaw.height, growth.stop_height), (case.flaw.length, growth.stop_length)):
        goes_on = goes_on if stop is None else goes_on & (size < stop)
    # Only a flaw that changes shape can see its ΔK fall.
    can_arrest = growth.law.threshold is not None and len(state) == 3
    return goes_on & _is_growing(growth, state) if can_arrest else goes_on


def _cause(growth: Growth, state: Real) -> str:
    case = growth.at(state)
    found = assess(case)
    if found.fails:
        return str(found.cause())
    if growth.stop_height is not None and case.flaw.height >= growth.stop_height:
        return STOP_HEIGHT
    if growth.stop_length is not None and case.flaw.length >= growth.stop_length:
        return STOP_LENGTH
    if not found.is_acceptable:
        return str(found.cause())
    return ENDLESS if _is_growing(growth, state) else ARREST


def _start(growth: Growth) -> Real:
    return np.array(_start_parts(growth))


def _start_parts(growth: Growth) -> list[Real]:
    flaw = growth.case.flaw
    return [*(np.log(size) for size in (flaw.height, flaw.length) if size is not None), 0.0]


def _rows(growth: Growth, rows: Real) -> Growth:
    return map_numbers(lambda number: number[rows] if np.ndim(number) else number, growth)
