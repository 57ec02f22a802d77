"""All that critical-flaw finds and checks, once for a sheet's Terms and a list's arrays."""

from collections.abc import Callable, Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from calculators.inspection.critical_flaw import wall_checks
from calculators.inspection.critical_flaw.shape import Shape
from calculators.inspection.critical_flaw.wall_checks import LARGE_BODY_RATIO, InWall
from calculators.inspection.flaw_working import FRACTURE_CHECK
from calculators.mechanics.failure_diagram import curve_value
from calculators.mechanics.flawed_wall import Limit
from calculators.mechanics.terms import Real, choose, named, value_of
from calculators.sheet import Given, Worksheet
from calculators.sheet.doubts import Doubt, Status
from calculators.sheet.units import LENGTH, STRESS, STRESS_INTENSITY

HIGHEST_STRESS_RATIO = 0.8
THIN_WALL_RATIO = 0.2
ON_CURVE = "fracture in this part"
_RELEASED_NAMES = {"Aspect ratio": "Shape, for K in the wall"}


class Criterion(NamedTuple):
    name: str
    wording: str
    holds: Real
    otherwise: Status
    message: Callable[[Worksheet], str]
    applies: Real = np.True_
    advisory: bool = False

    @property
    def is_met(self) -> Real:
        return self.holds | ~self.applies


class Findings(NamedTuple):
    shape: Shape
    stress: Real
    is_elastic: Real  # else there is no critical size
    size: Real
    height: Real  # critical, as is the length
    length: Real
    wall: InWall | None


class Allowable(NamedTuple):
    applies: Real
    fracture_stress: Real
    limits: dict[str, Real]  # the stress at which each thing is reached; infinite where it never is

    @property
    def cause(self) -> Real:
        stresses = np.broadcast_arrays(*map(value_of, self.limits.values()))
        return np.array(list(self.limits))[np.argmin(stresses, axis=0)]


def find(given: Given, shape: Shape) -> Findings:
    stress = named("σ_d", given.safety_factor * given.stress)
    size = named("a_c", shape.critical_size(given.toughness, stress, given.yield_strength, given.state))
    wall = wall_checks.assess_in_wall(given, shape, stress) if shape.is_measured else None
    return Findings(shape, stress, stress < given.yield_strength, size, *shape.full_sizes(size), wall)


def criteria(given: Given, found: Findings) -> list[Criterion]:
    made = [*_shape_criteria(found.shape), *_large_body_criteria(given, found)]
    return made if found.wall is None else [*made, *_wall_criteria(found.wall)]


def range_limits(found: Findings) -> list[Limit]:
    """Those of flaw-assessment."""
    limits = [] if found.wall is None else found.wall.found.limits
    return [limit._replace(name=_RELEASED_NAMES.get(limit.name, limit.name)) for limit in limits]


def allowable(given: Given, found: Findings) -> Allowable:
    """For a measured flaw."""
    stress, strength, wall = found.stress, given.yield_strength, found.wall
    in_range = [each.holds for each in _shape_criteria(found.shape)] + [each.holds for each in range_limits(found)]
    limits = {}
    if wall is not None:
        yielding = stress * strength / wall.carried
        limits["yield of the remaining section"] = named("σ_L", yielding, "Stress at which the section yields")
        breaking = value_of(stress) * wall.crossing / wall.found.line.lr
        limits[ON_CURVE] = choose(wall.crossing < 1 - 1e-8, breaking, np.inf)
    fracture = named("σ_f", found.shape.fracture_stress(given.toughness, strength, given.state))
    limits["fracture"] = choose(fracture < strength, fracture, np.inf)
    limits["the formulas' range, 0.8 of yield"] = HIGHEST_STRESS_RATIO * strength
    return Allowable(reduce(np.logical_and, in_range, np.True_), fracture, limits)


def least_sizes(given: Given, found: Findings) -> dict[str, Real]:
    """What an acceptance takes for granted about the part, by the names of the results."""
    sizes = {}
    if found.shape.height is not None and given.thickness is None:
        sizes["least_thickness"] = LARGE_BODY_RATIO * value_of(found.shape.height)
    if given.width is None:
        sizes["least_width"] = wall_checks.least_width(found.shape, found.wall)
    return sizes


def left_out(given: Given, found: Findings) -> Iterator[tuple[Doubt, Real]]:
    """Each doubt, and whether it applies."""
    yield Doubt("left-out", "no residual stress and no bending. A weld needs the flaw assessment."), np.True_
    yield Doubt("left-out", "no safety factor.", ("safety_factor",)), given.safety_factor == 1
    if found.shape.is_measured and found.wall is None:
        words = "no wall thickness, so fracture and yield were not checked together."
        yield Doubt("left-out", words, ("thickness",)), np.True_
    elif found.wall is not None and found.shape.is_buried and given.ligament is None:
        words = "no ligament, so the flaw is taken at mid-wall. Nearer a face it is worse."
        yield Doubt("left-out", words, ("ligament",)), np.True_


def _shape_criteria(shape: Shape) -> Iterator[Criterion]:
    def message(work: Worksheet) -> str:
        advice = " The sizes given are for the semicircle that encloses it." if shape.is_tall else ""
        return f"Depth over half length is {work.show(shape.aspect_ratio, digits=3)}; the limit is 1.{advice}"

    if not (shape.cuts_wall or shape.is_buried):
        wording = "The flaw must be no deeper than half its length"
        yield Criterion("Shape", wording, ~shape.is_tall, "outside-range", message)


def _large_body_criteria(given: Given, found: Findings) -> Iterator[Criterion]:
    shape, ratio = found.shape, found.stress / given.yield_strength

    def stress_words(work: Worksheet) -> str:
        return f"The design stress is {work.show(ratio, digits=3)} of the yield strength."

    yield Criterion("Stress below yield", "The stress must be below yield", found.is_elastic, "fail", stress_words)
    wording = f"The stress must not exceed {HIGHEST_STRESS_RATIO} of yield"
    is_low = ratio <= HIGHEST_STRESS_RATIO * (1 + 1e-12)
    yield Criterion("Small plastic zone", wording, is_low, "outside-range", stress_words, found.is_elastic)
    for word, critical, room in (("wall", found.height, given.thickness), ("width", found.length, given.width)):
        if critical is not None and room is not None:
            yield _room_criterion(word, critical / room, found)
    if shape.is_measured:
        measured, limit = shape.quoted(shape.height, shape.length), shape.quoted(found.height, found.length)
        yield Criterion(
            "Flaw below the critical size",
            "The flaw must be below the critical size",
            measured < limit,
            "fail",
            lambda work: (
                f"Full {shape.word} {work.show(measured, LENGTH)}, against {work.show(limit, LENGTH)} in a large body."
            ),
            found.is_elastic,
        )


def _room_criterion(word: str, share: Real, found: Findings) -> Criterion:
    fits, is_measured = share <= THIN_WALL_RATIO, found.shape.is_measured

    def message(work: Worksheet) -> str:
        words = f"It is {work.show(share, digits=3)} of the {word}"
        if fits:
            return f"{words}."
        rest = "; the verdict rests on the checks of this part" if is_measured else ""
        return f"{words}. A smaller flaw breaks this part, so do not use it as a limit{rest}."

    wording = f"The critical size must be within {THIN_WALL_RATIO} of the {word}"
    name = f"Critical size against {word}"
    return Criterion(name, wording, fits, "outside-range", message, found.is_elastic, is_measured)


def _wall_criteria(wall: InWall) -> Iterator[Criterion]:
    found, line = wall.found, wall.found.line
    toughness, strength = value_of(wall.case.toughness), value_of(wall.case.yield_strength)
    yield Criterion(
        "K in this part below the toughness",
        "K in this part must be below the toughness",
        wall.k < toughness,
        "fail",
        lambda work: (
            f"K is {work.show(wall.k, STRESS_INTENSITY)}; the toughness is {work.show(toughness, STRESS_INTENSITY)}."
        ),
        found.has_k,
    )
    yield Criterion(
        "Remaining section below yield",
        "The remaining section must not yield",
        wall.carried < strength,
        "fail",
        lambda work: f"It carries {work.show(wall.carried, STRESS)}; yield is {work.show(strength, STRESS)}.",
    )
    yield Criterion(
        FRACTURE_CHECK,
        "The part must withstand fracture and yielding together",
        ~found.breaks,
        "fail",
        lambda work: (
            f"K is {work.show(wall.k / toughness, digits=3)} of the toughness; at {work.show(line.lr, digits=3)} of "
            f"the yield load the failure curve allows {work.show(curve_value(line.diagram, line.lr), digits=3)}."
        ),
        found.has_k & ~found.collapses & (wall.k < toughness),
    )
