"""The chart of the sizes that may stay, to be handed to an inspector."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from calculators.inspection.flaw_case import (
    design_case,
    design_flaw,
    design_size,
    measured_flaw,
    measured_size,
    peak_loads,
    plain_given,
)
from calculators.inspection.flaw_material import cleavage_of, material_toughness
from calculators.inspection.flaw_working import in_words
from calculators.inspection.geometries.registry import FLAWS, component_of
from calculators.inspection.loadings.inputs import WELD, WELD_STATE
from calculators.mechanics.assessment import FAILURES, Case
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.plate_flaws import LONGEST_RATIO
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import Axis, Column, Given, Input, Number, Plot, ResultTable, Series, Worksheet
from calculators.sheet.numbers import format_number
from calculators.sheet.units import LENGTH, STRESS, STRESS_INTENSITY, Dimension

CHART_POINTS = 40
_ROUND_NUMBERS = (1, 1.5, 2, 3, 5, 7)


class Criterion(NamedTuple):
    """What a chart's sizes are the largest for."""

    limit: Callable[[Case], tuple[Real, Real]]  # the design sizes and their causes, as `limiting_size` gives them
    title: str = "Acceptance chart"
    scope: str = "For a single flaw, as it is now."
    line: str = "Limit by fracture or collapse"
    real_limits: tuple[str, ...] = FAILURES  # any other cause is the end of a range
    in_words: Callable[[str], str] = in_words


def add_size_chart(given: Given, work: Worksheet, case: Case, criterion: Criterion) -> tuple[float, str]:
    """Returns the case's own limiting size as measured, NaN if there is none, and what limits it.

    An ellipse is charted against its length, and a flaw with one size against the load. The table is made at once,
    and the curve, with many more points, when it is wanted.
    """
    is_ellipse = len(case.flaw.sizes) == 2
    word = next(iter(case.flaw.sizes))
    label = f"Tolerable full {word}"
    axis, own, spread = _lengths(given, case) if is_ellipse else _loads(given)
    marked = _round_values(spread[0], spread[-1], axis.dimension, work)

    def limits_at(places: Real) -> tuple[Real, Real]:
        with np.errstate(all="ignore"):
            sizes, causes = criterion.limit(
                _at_lengths(given, case, places) if is_ellipse else _at_loads(given, places, own)
            )
            sizes = measured_size(given, word, sizes)
            return np.where(sizes > 0, sizes, np.nan), causes

    def chart() -> list[Plot]:
        places = np.unique([*spread, *marked, own])
        sizes, causes = limits_at(places)
        is_real, ticks = np.isin(causes, criterion.real_limits), np.searchsorted(places, marked)
        written = ticks[is_real[ticks] & np.isfinite(sizes[ticks])][:: 2 if is_ellipse else 1]
        mark = Series("This flaw", [own], [value_of(measured_flaw(given).sizes[word])], "case")
        series = (
            *_boundary(places, sizes, is_real, criterion.line),
            *_read_offs(work, axis, places[written], sizes[written]),
            mark,
        )
        note = _chart_note(given, work, is_ellipse, criterion.scope)
        return [Plot(criterion.title, axis, Axis(label, LENGTH, low=0), series, note=note, own_page=True)]

    sizes, causes = limits_at(np.array([*marked, own]))
    if np.isfinite(sizes).any():
        work.later(chart)
        rows = [(place, float(sizes[i]), criterion.in_words(str(causes[i]))) for i, place in enumerate(marked)]
        columns = Column(axis.label, axis.dimension), Column(label, LENGTH), Column("Limited by")
        work.tables.append(
            ResultTable(f"Points of the {criterion.title.lower()}", columns, rows, of_chart=criterion.title)
        )
    return float(sizes[-1]), str(causes[-1])


def _lengths(given: Given, case: Case) -> tuple[Axis, float, Real]:
    own, flaw = given.flaw_length.value, case.flaw
    longest = max(20 * flaw.thickness, 2 * own)
    if (room := geometry_of(flaw).room(flaw).length) is not None:
        in_range = measured_size(given, "length", LONGEST_RATIO * room)
        longest = min(longest, in_range) if in_range > 0 else own
    shortest = min(0.1 * flaw.thickness, 0.5 * own, 0.05 * longest)
    return Axis("Full length", LENGTH, log=True), own, np.geomspace(shortest, longest, CHART_POINTS)


def _loads(given: Given) -> tuple[Axis, float, Real]:
    """The chart's load is the one that alone gives the highest stress; all rise together."""
    component, plain = component_of(given), plain_given(given)
    loads, steps = peak_loads(plain), np.linspace(0.25, 2, CHART_POINTS)
    if peak := loads.get("stress_profile"):
        return Axis("Largest stress of the profile", STRESS), peak, peak * steps

    def alone(declared: Number) -> float:
        only = {name: load if load is None or name == declared.name else 0 * load for name, load in loads.items()}
        return float(max(abs(stress) for stress in component.stresses(plain, only, "").section if stress is not None))

    declared = max((load.peak for load in component.loads if loads[load.peak.name] is not None), key=alone)
    own, sign = abs(loads[declared.name]), ", compressive" if loads[declared.name] < 0 else ""
    return Axis(declared.label + sign, declared.dimension), own, own * steps


def _at_lengths(given: Given, case: Case, lengths: Real) -> Case:
    return case.resized(case.flaw.height, design_size(plain_given(given), "length", lengths))


def _at_loads(given: Given, loads: Real, own: float) -> Case:
    return design_case(plain_given(given), loads / own if own else np.ones_like(loads))


def _round_values(low: float, high: float, dimension: Dimension, work: Worksheet) -> list[float]:
    """Values between two ends that are round in the sheet's units."""
    if low <= 0:
        return []
    unit = dimension.to_si(1.0, dimension.unit(work.units))
    decades = range(int(np.floor(np.log10(low / unit))), int(np.log10(high / unit)) + 1)
    values = [number * 10.0**decade * unit for decade in decades for number in _ROUND_NUMBERS]
    return [value for value in values if low <= value <= high * (1 + 1e-9)][-16:]


def _boundary(places: Real, sizes: Real, is_failure: Real, label: str) -> list[Series]:
    # The dashes reach one point into the solid line, so that the boundary has no gap.
    is_dashed = np.convolve(~is_failure, [1, 1, 1])[1:-1] > 0
    series = [
        Series(label, places, np.where(is_failure, sizes, np.nan), "main", colour=0),
        Series("End of the formulas' range", places, np.where(is_dashed, sizes, np.nan), "dashed", colour=0),
    ]
    area = Series("Acceptable", places, 0 * sizes, "band", upper=sizes, colour=0)
    return [area, *(line for line in series if np.isfinite(line.y).any())]


def _read_offs(work: Worksheet, axis: Axis, places: Real, sizes: Real) -> list[Series]:
    """Sizes written on the chart, to three figures and never rounded up."""
    shown = LENGTH.from_si(sizes, work.units)
    last_place = 10 ** (np.floor(np.log10(shown)) - 2)
    pairs = zip(np.floor(shown / last_place) * last_place, axis.dimension.from_si(places, work.units), strict=True)
    names = tuple(f"{format_number(size, 3)} at {format_number(place, 3)}" for size, place in pairs)
    return [Series("", places, sizes, "points", names=names, colour=0)] if names else []


def _chart_note(given: Given, work: Worksheet, is_ellipse: bool, scope: str) -> str:
    component, values = component_of(given), vars(given)
    loads = [load.peak for load in component.loads if values[load.peak.name] is not None]
    shown: list[Input] = [*component.part, *(loads if is_ellipse else ()), *(d for d in WELD if d.optional)]
    facts = [
        f"{declared.label.lower()} {work.show(values[declared.name], declared.dimension)}"
        for declared in shown
        if isinstance(declared, Number) and values[declared.name] is not None
    ]
    facts.append(WELD_STATE.options[given.weld_state].lower())
    if given.stress_profile is not None:
        facts.append(f"the stress profile of {given.stress_profile.name}")
    facts.append(f"yield {work.show(given.yield_strength, STRESS)}")
    toughness = work.show(material_toughness(given, design_flaw(given)), STRESS_INTENSITY)
    facts.append(
        f"toughness {toughness}" + (" at this flaw, and less for a longer front" if cleavage_of(given) else "")
    )
    if given.ligament is not None:
        facts.append(f"flaw's centre {work.show(given.ligament + given.flaw_height / 2, LENGTH)} below the face")
    if not is_ellipse and len(loads) > 1:
        facts.append("the loads in the proportion entered")
    kind = "" if given.flaw is None else f", {FLAWS[given.flaw].lower()} flaw"
    face = "" if given.face is None else f", {given.face}"
    note = (
        f"{component.label}{kind}{face}; {'; '.join(facts)}. {scope} "
        "Read it with sizes as measured: the allowances and safety factors are included. Above a dashed "
        "line, or where there is no line, a flaw is not shown to be acceptable."
    )
    if is_ellipse and geometry_of(measured_flaw(given)).least_height:
        note += " A flaw too shallow for the formulas is to be taken as the least height that they cover."
    return note
