"""Grows a flaw's height and length, each at its own tip's rate. Burck, as given in Holden (1979), eq 87-91.

A state is the logarithm of each size that the flaw has, then the cycles. It is integrated against the sum of those
logarithms, in which the path stays smooth however fast the flaw runs at the end. The method is Bogacki and
Shampine's, written out because SciPy's cannot give each of many flaws a step of its own.
"""

from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

import numpy as np

from calculators.mechanics.assessment import FAILURES, Case
from calculators.mechanics.boundaries import narrow
from calculators.mechanics.growing_flaw import Growth as Growth
from calculators.mechanics.growing_flaw import Level as Level
from calculators.mechanics.growing_flaw import assess_for_life, k_ranges, relative_rates
from calculators.mechanics.growing_flaw import tip_peak as tip_peak
from calculators.mechanics.growing_flaw import tip_range as tip_range
from calculators.mechanics.terms import Real, choose

MOST_CYCLES = 1e15
STOP_HEIGHT, STOP_LENGTH, ARREST, ENDLESS = "stop height", "stop length", "arrest", "endless"
UNTESTED = "untested"
WHOLE_LIVES = (*FAILURES, STOP_HEIGHT, STOP_LENGTH)  # after these ends nothing more is to be known

_SHORTEST_STEP, _LONGEST_STEP = 0.0005, 1.0
_STEPS_BETWEEN_CHECKS = 8


class Accuracy(NamedTuple):
    tolerance: float  # of each step's second-order estimate; the third-order result is far better
    first_step: float
    bits: int  # to which the end is found within the last step


FINE, ROUGH = Accuracy(1e-4, 0.125, 20), Accuracy(4e-3, 0.5, 9)  # about 0.1 % and 1 % of a life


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

    def state_after(self, cycles: Real) -> list[Real]:
        """For cycles that lie within it."""
        start = np.zeros(np.shape(self.size))
        return self.state_at(narrow(lambda share: self.state_at(share)[-1] < cycles, start, 1.0, bits=35)[1])


class Path(NamedTuple):
    steps: list[Step]
    last_share: float  # of the last step, at which growth ends
    end: list[Real]  # the last state that is inside every limit
    cause: str  # an assessment's cause, or STOP_HEIGHT, STOP_LENGTH, UNTESTED, ARREST or ENDLESS

    def state_after(self, cycles: float) -> list[Real]:
        if cycles >= self.end[-1]:
            return self.end
        return next(step for step in self.steps if step.end[-1] > cycles).state_after(cycles)

    def states(self, count: int) -> list[Real]:
        """About `count` states from the start to the end, as an array for each part."""
        if not self.steps:
            return [np.array([part]) for part in self.end]
        steps = Step(*(np.transpose(parts)[..., None] for parts in zip(*self.steps, strict=True)))
        shares = np.tile(np.linspace(0, 1, 2 + count // len(self.steps)), (len(self.steps), 1))
        shares[-1] *= self.last_share
        return [part.ravel() for part in steps.state_at(shares)]


class Ends(NamedTuple):
    """Of many flaws, each as a Path would give it. An ENDLESS one has outlasted the cycles asked for."""

    end: Real
    cause: Real
    marked: Real  # the state after the marked cycles, or at the end if that comes first

    @property
    def is_unending(self) -> Real:
        return (self.cause == ARREST) | (self.cause == ENDLESS)

    @property
    def life(self) -> Real:
        return np.where(self.is_unending, np.inf, self.end[-1])

    @property
    def is_out_of_range(self) -> Real:
        return ~self.is_unending & ~reduce(np.logical_or, (self.cause == cause for cause in WHOLE_LIVES))


Visit = Callable[[Real, Growth, Real], None]  # of some rows: their places, their growth, and a state on their way


def grow(growth: Growth) -> Path:
    """One flaw, to the first thing that ends its life."""
    state = np.array(growth.start())
    if not _sets_off(growth, state):
        return Path([], 0.0, list(state), str(_cause(growth, state)))
    steps: list[Step] = []
    slope, size = _slope(growth, state), FINE.first_step
    while True:
        # An assessment costs little more for several states than for one.
        batch: list[Step] = []
        while len(batch) < _STEPS_BETWEEN_CHECKS:
            step, is_good, size = _try_step(growth, state, slope, size, FINE.tolerance)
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
    ends = grow_many(growth, count, ROUGH, most_cycles)
    return ends.life, ends.is_out_of_range


def grow_many(
    growth: Growth,
    count: int,
    accuracy: Accuracy = FINE,
    most_cycles: Real = MOST_CYCLES,
    mark: Real = None,
    visit: Visit | None = None,
) -> Ends:
    """For `count` flaws held as arrays. When FINE, each takes the very steps that `grow` gives it."""
    end = np.array([np.broadcast_to(part, count) for part in growth.start()])
    beyond, marked, has_ended = end.copy(), end.copy(), ~np.broadcast_to(_sets_off(growth, end), count)
    marks = None if mark is None else np.broadcast_to(mark, count)
    if (rows := np.flatnonzero(~has_ended)).size:
        last, passing = _walk(growth.rows(rows), rows, end, accuracy, np.broadcast_to(most_cycles, count), marks, visit)
        if last:
            rows, step = _joined(last)
            low, high = narrow(_inside_along(growth.rows(rows), step), np.zeros(rows.size), 1.0, accuracy.bits)
            end[:, rows], beyond[:, rows], has_ended[rows] = step.state_at(low), step.state_at(high), True
        if passing and marks is not None:
            rows, step = _joined(passing)
            marked[:, rows] = step.state_after(marks[rows])
    rows = np.flatnonzero(has_ended)
    causes = np.asarray(_cause(growth.rows(rows), beyond[:, rows]))
    cause = np.full(count, ENDLESS, causes.dtype)
    cause[rows] = causes
    return Ends(end, cause, end if marks is None else np.where(marks < end[-1], marked, end))


_Taken = list[tuple[Real, list[Real]]]  # rows, and the parts of a step of each


def _walk(
    growth: Growth, rows: Real, end: Real, accuracy: Accuracy, most_cycles: Real, marks: Real, visit: Visit | None
) -> tuple[_Taken, _Taken]:
    """The steps in which growth ends, and those that pass a mark. Leaves in `end` where each flaw has got to."""
    state = end[:, rows]
    slope, size = _slope(growth, state), np.full(rows.size, accuracy.first_step)
    last: _Taken = []
    passing: _Taken = []
    while rows.size:
        if visit:
            visit(rows, growth, state)
        step, is_good, size = _try_step(growth, state, slope, size, accuracy.tolerance)
        has_ended = is_good & ~_goes_on(growth, step.end)
        _take(last, rows, step, has_ended)
        if marks is not None:
            _take(passing, rows, step, is_good & (state[-1] <= marks[rows]) & (marks[rows] < step.end[-1]))
        state, slope = choose(is_good, step.end, state), choose(is_good, step.end_slope, slope)
        is_kept = ~has_ended & (state[-1] < most_cycles[rows])
        if not is_kept.all():
            end[:, rows[~is_kept]] = state[:, ~is_kept]
            kept = np.flatnonzero(is_kept)
            growth, rows, size = growth.rows(kept), rows[kept], size[kept]
            state, slope = state.take(kept, axis=1), slope.take(kept, axis=1)
    return last, passing


def _take(taken: _Taken, rows: Real, step: Step, is_wanted: Real) -> None:
    if (wanted := np.flatnonzero(is_wanted)).size:
        taken.append((rows[wanted], [part.take(wanted, axis=-1) for part in step]))


def _joined(taken: _Taken) -> tuple[Real, Step]:
    rows, steps = zip(*taken, strict=True)
    return np.concatenate(rows), Step(*(np.concatenate(parts, axis=-1) for parts in zip(*steps, strict=True)))


def _finish(growth: Growth, steps: list[Step]) -> Path:
    last, is_inside = steps[-1], _inside_along(growth, steps[-1])
    low, high = narrow(lambda share: is_inside(share) & (last.state_at(share)[-1] < MOST_CYCLES), 0.0, 1.0, FINE.bits)
    return Path(steps, float(low), last.state_at(low), str(_cause(growth, last.state_at(high))))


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
    rates, unchecked = relative_rates(growth, growth.at(state))
    if growth.law.threshold is not None:
        # Where both tips have stopped the path is carried on, so that the point of arrest can be found on it.
        has_stopped = sum(rates) == 0
        rates = [choose(has_stopped, free, rate) for rate, free in zip(rates, unchecked, strict=True)]
    cycles = 1 / sum(rates[1:], rates[0])
    return np.array([*(rate * cycles for rate in rates), cycles])


def _is_growing(growth: Growth, case: Case) -> Real:
    return sum(relative_rates(growth, case)[0]) > 0


def _stops(growth: Growth, case: Case) -> dict[str, Real]:
    """Whether each has been reached."""
    sizes = {STOP_HEIGHT: (case.flaw.height, growth.stop_height), STOP_LENGTH: (case.flaw.length, growth.stop_length)}
    stops = {cause: size >= stop for cause, (size, stop) in sizes.items() if stop is not None}
    if growth.stop_k_range is not None:
        stops[UNTESTED] = reduce(np.maximum, k_ranges(growth, case)) > growth.stop_k_range
    return stops


def _sets_off(growth: Growth, state: Real) -> Real:
    return _goes_on(growth, state) & _is_growing(growth, growth.at(state))


def _goes_on(growth: Growth, state: Real) -> Real:
    case = growth.at(state)
    goes_on = assess_for_life(case).is_acceptable
    for is_reached in _stops(growth, case).values():
        goes_on = goes_on & ~is_reached
    return goes_on if growth.law.threshold is None else goes_on & _is_growing(growth, case)


def _cause(growth: Growth, state: Real) -> Real:
    case = growth.at(state)
    found, stops = assess_for_life(case), _stops(growth, case)
    passed = found.cause()
    conditions = [found.fails, *stops.values(), ~found.is_acceptable, _is_growing(growth, case)]
    return np.select(conditions, [passed, *stops, passed, ENDLESS], ARREST)
