"""The constructions on a record of load against displacement. Both rise from the start of the test.

A place on a record is a fractional index into its readings.
"""

from typing import NamedTuple

import numpy as np

from calculators.mechanics.signals import first_true, moving_mean, noise_of, straight_line
from calculators.mechanics.terms import Real

SECANT_SLOPE = 0.95
LEAST_POP_IN = 0.01  # the fall in load, as a share of the load

_SEED_SPAN = 0.2  # of the load range: the shortest stretch that may be taken as the elastic line
_STRAIGHT = 0.0015  # how far a straight record may wander, as a share of its elastic displacement


class ElasticLine(NamedTuple):
    origin: float  # the displacement at no load
    compliance: float
    low: float  # the loads between which it was fitted
    high: float
    bow: float  # how much the compliance changes from the lower to the upper half, beyond the noise

    def at(self, load: Real) -> Real:
        return self.origin + self.compliance * load


class PopIn(NamedTuple):
    row: int
    fall: float


class Secant(NamedTuple):
    load: float  # P_Q
    place: float
    crossing: float | None  # P_5; None if the record ends before it meets the secant


def value_at(signal: Real, place: float) -> float:
    return float(np.interp(place, np.arange(len(signal)), signal))


def place_of_load(load: Real, wanted: float) -> float:
    """Where the load first reaches a value, or its peak."""
    index = first_true(load >= wanted)
    if not index:
        return float(np.argmax(load)) if index is None else 0.0
    return index - float((load[index] - wanted) / (load[index] - load[index - 1]))


def end_of_test(load: Real) -> tuple[int, bool]:
    """The number of readings that belong to the test, and whether the load is seen to fall away after them."""
    highest = np.maximum.accumulate(load)
    is_down = (load < 0.3 * highest) & (highest > 0.25 * highest[-1])
    for fall in np.flatnonzero(is_down[1:] & ~is_down[:-1])[:100] + 1:
        start = max(fall - max(2, fall // 300), 0)
        before = load[start:fall]
        if before.max() > 0.6 * highest[fall] and (fall > 30 or highest[fall] == highest[-1]):  # a break, not a cycle
            return int(start + np.flatnonzero(before >= 0.98 * before.max())[-1] + 1), True
    peak = int(np.argmax(load))
    fall = first_true(load[peak:] < 0.5 * load[peak])
    return (len(load), False) if fall is None else (peak + fall, True)


def find_pop_ins(load: Real, displacement: Real) -> list[PopIn]:
    """Sudden falls in load before the peak during which the specimen does not close, as it does when unloaded."""
    peak, lag = int(np.argmax(load)), 1 + min(len(load) // 150, 3)
    if peak <= lag:
        return []
    compliance = _rough_compliance(load, displacement)
    top, fall = load[: peak - lag], load[: peak - lag] - load[lag:peak]
    closing = displacement[: peak - lag] - displacement[lag:peak]
    is_fall = (fall > np.maximum(LEAST_POP_IN * top, 7 * noise_of(load))) & (top > 0.15 * load[peak])
    is_fall &= top > 0.9 * np.maximum.accumulate(top)
    starts = np.flatnonzero(is_fall & (closing < 0.3 * compliance * fall))
    found = []
    for run in np.split(starts, np.flatnonzero(np.diff(starts) > lag) + 1) if len(starts) else ():
        index = int(run[0] + np.argmax(load[run[0] : run[-1] + 1]))
        lowest = index + int(np.argmin(load[index : run[-1] + lag + 1]))
        drop = float(load[index] - load[lowest])
        if displacement[index] - displacement[lowest] < 0.3 * compliance * drop:
            found.append(PopIn(index, drop))
    return found


def without_slips(load: Real, displacement: Real) -> tuple[Real, list[float]]:
    """Takes out jumps of the gauge that are only offsets, and gives the loads at which they came.

    In a slip the load does not fall, and the specimen is as stiff after it as before. A crack that jumps softens it.
    """
    peak = int(np.argmax(load))
    compliance, reach = _rough_compliance(load, displacement), max(peak // 12, 6)
    steps = (displacement[2:] - displacement[:-2] - compliance * (load[2:] - load[:-2]))[: max(peak - reach - 3, 0)]
    limit = max(10 * noise_of(displacement - compliance * load), 0.004 * compliance * load[peak])
    mended, loads, last = displacement, [], -3
    for index in np.flatnonzero(np.abs(steps) > limit):
        if index < max(reach, last + 3) or load[index + 3] < (1 - LEAST_POP_IN / 2) * load[index]:
            continue
        before, after = slice(index - reach, index + 1), slice(index + 3, index + 3 + reach)
        (start, slope), (restart, new_slope) = (straight_line(load[part], mended[part]) for part in (before, after))
        jump = restart - start + (new_slope - slope) * load[index]
        softening = (new_slope - slope) * load[index]
        is_steady = min(slope, new_slope) > 0 and abs(new_slope / slope - 1) < 0.1
        if is_steady and abs(jump) > limit and (jump < 0 or softening < 0.4 * jump):
            mended = mended - jump * (np.arange(len(load)) > index + 2)
            mended[index + 1 : index + 3] = start + slope * load[index + 1 : index + 3]
            loads.append(float(load[index]))
            last = int(index)
    return mended, loads


def fit_elastic_line(
    load: Real, displacement: Real, low: float | None = None, high: float | None = None
) -> ElasticLine | None:
    """The line through the straight part of the first loading. A limit that is not given is found.

    The toe and yielding both soften a record, so the straight part is grown from its stiffest stretch.
    """
    pop_ins = find_pop_ins(load, displacement) if high is None else []
    end = (pop_ins[0].row if pop_ins else int(np.argmax(load))) + 1
    noise = noise_of((displacement - _rough_compliance(load, displacement) * load)[:end])
    rising = load[:end] >= np.maximum.accumulate(load[:end]) - 4 * noise_of(load)
    load, displacement = load[:end][rising], displacement[:end][rising]
    if len(load) < 3 or load[-1] <= load[0]:
        return None
    if len(load) < 60:  # a few points, as read off a chart, are joined by chords
        places = np.linspace(0, len(load) - 1, 200)
        load, displacement = (np.interp(places, np.arange(len(load)), signal) for signal in (load, displacement))
    if low is None or high is None:
        found = _straight_part(load, displacement, noise)
        low, high = found[0] if low is None else low, found[1] if high is None else high
    inside = (load >= low) & (load <= high)
    if inside.sum() < 4:
        return None
    load, displacement = load[inside], displacement[inside]
    origin, compliance = straight_line(load, displacement)
    if not compliance > 0:
        return None
    half = len(load) // 2
    lower, upper = (straight_line(load[part], displacement[part])[1] for part in (slice(half), slice(half, None)))
    chance = 3 * 4 * noise / (load.std() * np.sqrt(len(load)))
    return ElasticLine(origin, compliance, low, high, max(float(abs(upper - lower) - chance), 0) / compliance)


def find_secant(load: Real, displacement: Real, line: ElasticLine) -> Secant:
    """P_Q: the greatest load up to where the record meets a line from the origin with 0.95 of the elastic slope.

    After ASTM E399.
    """
    start = int(place_of_load(load, (line.low + line.high) / 2))
    margin = load - SECANT_SLOPE * (displacement - line.origin) / line.compliance
    noise = noise_of(margin[start:])
    opening = displacement >= np.maximum.accumulate(displacement) - 4 * noise_of(displacement)  # not an unloading
    kept = start + np.flatnonzero(opening[start:])
    margin = margin[kept]
    beyond = first_true(margin < -3.5 * noise)
    if beyond is None and len(margin) and margin[-5:].mean() < 0:
        beyond = len(margin) - 1
    if not beyond:
        return Secant(float(load.max()), float(np.argmax(load)), None)
    clear = np.flatnonzero(margin[:beyond] > 3.5 * noise)
    band = kept[(clear[-1] if len(clear) else 0) : beyond + 1]
    margins = margin[beyond + 1 - len(band) : beyond + 1]
    if len(band) < 5 or margins[-1] < -8 * noise:  # a clean crossing, or a jump across the secant
        share = np.clip(margins[-2] / (margins[-2] - margins[-1]), 0, 1)
        place = float(band[-2] + share * (band[-1] - band[-2]))
        crossing = value_at(load, place)
    else:  # noise takes the record across several times
        place = float(band[min(int(np.sum(margins > 0)), len(band) - 1)] - 0.5)
        reach = max(int(min(place - band[0], band[-1] - place)), 1)
        crossing = float(load[max(int(place) + 1 - reach, 0) : int(place) + 1 + reach].mean())
    earlier = int(np.argmax(load[: int(place) + 1]))
    if load[earlier] > crossing + 4 * noise_of(load):
        return Secant(float(load[earlier]), float(earlier), crossing)
    return Secant(crossing, place, crossing)


def area_under(load: Real, displacement: Real, line: ElasticLine, place: float) -> float:
    """The work done up to a place, with the elastic line standing in for the toe."""
    last = value_at(load, place)
    start = place_of_load(load, line.high)
    if place <= start:
        return last**2 * line.compliance / 2
    between, joint = slice(int(start) + 1, int(place) + 1), value_at(load, start)
    loads = np.concatenate([[0, joint], load[between], [last]])
    moved = np.concatenate([[line.origin, line.at(joint)], displacement[between], [value_at(displacement, place)]])
    return float(np.trapezoid(loads, moved))


def find_departure(potential: Real, displacement: Real, quiet: slice) -> float | None:
    """Where the potential leaves, for good, the straight line that it follows in the `quiet` readings."""
    along = displacement[quiet]
    if len(along) < 3 or not np.ptp(along) or quiet.stop >= len(potential):
        return None
    intercept, slope = straight_line(along, potential[quiet])
    rise = (potential - intercept - slope * displacement)[quiet.stop - 1 :]
    rise = rise * np.sign(rise[-1])
    noise = noise_of(potential)
    line_error = noise * np.abs(displacement[quiet.stop - 1 :] - along.mean()) / (along.std() * np.sqrt(len(along)))
    floor = max(0.002 * rise[-1], 1e-6 * float(np.abs(potential).max()))
    within = np.flatnonzero(rise <= 4 * (noise + line_error) + floor)
    if not len(within) or within[-1] == len(rise) - 1:
        return None
    # The rise is certain only some way after it began, so follow it back to the line.
    clear = int(within[-1])
    level = moving_mean(rise[: clear + 1], len(rise) // 200)
    began = np.flatnonzero(level <= 0.25 * level[-1] + floor)
    return float(quiet.stop - 1 + (began[-1] if len(began) else clear))


def _rough_compliance(load: Real, displacement: Real) -> float:
    """The median over short stretches of the lower record, so that a toe or a jump does not count."""
    first, peak = max(float(load[0]), 0), float(load.max())
    levels = first + (peak - first) * np.linspace(0.1, 0.6, 6)
    reached = np.searchsorted(np.maximum.accumulate(load), levels)
    steps = np.diff(load[reached])
    return float(np.median(np.diff(displacement[reached])[steps > 0] / steps[steps > 0])) if steps.any() else 0.0


def _straight_part(load: Real, displacement: Real, noise: float) -> tuple[float, float]:
    """The loads between which the record keeps to one line."""
    envelope = np.maximum.accumulate(load)
    first = max(float(load[0]), 0)
    span = float(envelope[-1]) - first
    seeds = []
    for share in np.arange(0.02, 0.72, 0.04):
        start, end = np.searchsorted(envelope, first + span * np.array([share, share + _SEED_SPAN]))
        if end - start >= 4 and (compliance := straight_line(load[start:end], displacement[start:end])[1]) > 0:
            error = noise / (load[start:end].std() * np.sqrt(end - start))
            seeds.append((compliance, error, int(start), int(end)))
    if not seeds:
        return first, first + span
    stiffest = min(compliance + 2 * error for compliance, error, _, _ in seeds)
    start, end = next(seed[2:] for seed in seeds if seed[0] <= 1.002 * stiffest)
    seed_start, seed_end = start, end
    reach = max((end - start) // 10, 1)
    for _ in range(4):
        origin, compliance = straight_line(load[start:end], displacement[start:end])
        off_line = np.abs(moving_mean(displacement - origin - compliance * load, reach))
        allowed = _STRAIGHT * compliance * envelope[seed_end - 1] + 3 * noise / np.sqrt(2 * reach + 1)
        astray = np.flatnonzero((off_line > allowed) | (envelope < first + 0.02 * span))
        start = int(astray[astray < seed_start].max(initial=-1)) + 1
        end = int(astray[astray >= seed_end].min(initial=len(load)))
        # Both ends were accepted while already curving away, so they are cut back.
        margin = (end - start) // 10
        start, end = min(start + margin, seed_start), max(end - margin, seed_end)
    return float(envelope[start]), float(envelope[end - 1])
