"""Reduces a test record to its readings, and plots the constructions."""

from dataclasses import dataclass

import numpy as np

from calculators.laboratory.toughness_test.channels import Channels
from calculators.laboratory.toughness_test.readings import GAUGE_WORDS, Area, Gauge, Readings, refuse_above_peak
from calculators.mechanics import load_records as records
from calculators.mechanics.load_records import ElasticLine, PopIn, Secant, value_at
from calculators.mechanics.signals import straight_line
from calculators.mechanics.terms import Real
from calculators.sheet import Axis, Column, Given, Guide, InputError, Plot, ResultTable, Series, Worksheet
from calculators.sheet.plots import Style
from calculators.sheet.units import COMPLIANCE, ENERGY, FORCE, LENGTH, PERCENT

MOST_BOW = 0.05  # a record that bows by more has no line from which to measure a secant of 5 %
LEAST_INITIATION = 0.02  # of the peak load

_SUBSCRIPTS: dict[Gauge, str] = {"opening": "V", "travel": "q", "machine": "m"}
_BEST_FOR_AREA: tuple[Gauge, ...] = ("travel", "opening", "machine")


@dataclass(frozen=True, eq=False)
class _Trace:
    gauge: Gauge
    displacement: Real
    line: ElasticLine


@dataclass(frozen=True)
class _Events:
    secant: Secant
    pop_ins: list[PopIn]
    initiation: float  # a place on the record
    is_set_by_load: bool


def record_readings(given: Given, work: Worksheet, channels: Channels) -> Readings:
    load, traces = channels.load, _traces(given, work, channels)
    main = next(iter(traces.values()))
    work.section("From the record")
    peak = work.found("P_max", "Maximum load", load.max(), FORCE, source="the record's peak", result="max_load")
    for name in ("secant_load", "initiation_load"):
        refuse_above_peak(given, work, name, peak)
    compliances = _report_lines(work, traces)
    pop_ins = records.find_pop_ins(load, main.displacement)
    secant, secant_load = _secant(given, work, channels, main)
    place, cause = _initiation(given, work, channels, main, pop_ins)
    initiation = work.found(
        "P_i", "Initiation load", value_at(load, place), FORCE, source=cause, result="initiation_load"
    )
    work.result("initiation", "Initiation is taken at", cause)
    _report_pop_ins(work, load, main, pop_ins)
    opening = plastic = None
    if clip := traces.get("opening"):
        whole = max(value_at(clip.displacement, place) - clip.line.origin, 0)
        source = "at initiation, from the foot of the elastic line"
        opening = work.found("V", "Mouth opening", whole, LENGTH, source=source, result="opening")
        formula = np.maximum(opening - compliances["opening"] * initiation, 0)
        plastic = work.step("V_p", "Plastic opening", formula, LENGTH, result="plastic_opening")
    best = next(traces[gauge] for gauge in _BEST_FOR_AREA if gauge in traces)
    area = max(records.area_under(load, best.displacement, best.line, place), 0)
    source = f"under load against {GAUGE_WORDS[best.gauge]}, the toe replaced by the elastic line"
    energy = work.found("U", "Area to initiation", area, ENERGY, source=source, result="energy")
    events = _Events(secant, pop_ins, place, given.initiation_load is not None)
    work.plots += [_plot(load, trace, events, trace is main) for trace in traces.values()]
    if channels.potential is not None:
        work.plots.append(_potential_plot(channels, main, events))
    return Readings(
        *(secant_load, peak, initiation, opening, plastic),
        area=Area(best.gauge, energy, compliances[best.gauge]),
        gauge=main.gauge,
        compliance=compliances[main.gauge],
        load_rate=_load_rate(work, channels, main.line),
    )


def _traces(given: Given, work: Worksheet, channels: Channels) -> dict[Gauge, _Trace]:
    """Each gauge with its elastic line, the one for the secant first. The others are fitted over the same loads."""
    low, high = (None if limit is None else limit.value for limit in (given.elastic_from, given.elastic_to))
    if low is not None and high is not None and low >= high:
        raise InputError(("elastic_from", "elastic_to"), "the elastic range must end above its start")
    traces: dict[Gauge, _Trace] = {}
    for gauge, displacement in channels.displacements.items():
        if given.gauge_jumps == "remove":
            displacement, slips = records.without_slips(channels.load, displacement)
            if slips:
                loads = ", ".join(work.show(slip, FORCE, 3) for slip in slips[:5])
                message = (
                    f"The {GAUGE_WORDS[gauge]} jumps at {loads} with no fall in load and no loss of stiffness. This "
                    "is removed as a slip of the gauge; if the crack moved, choose to keep the jumps."
                )
                work.check_range(f"Jump in {GAUGE_WORDS[gauge]}", False, message, advisory=True)
        if line := records.fit_elastic_line(channels.load, displacement, low, high):
            traces[gauge] = _Trace(gauge, displacement, line)
            low, high = line.low, line.high
        elif traces:
            work.assume(f"The {GAUGE_WORDS[gauge]} does not rise with the load, and is not used.")
        else:
            reason = (
                f"no straight, rising part of load against {GAUGE_WORDS[gauge]} was found; set a range that holds "
                f"several readings below the peak of {work.show(channels.load.max(), FORCE)}, or check the columns"
            )
            raise InputError(("elastic_from", "elastic_to", "record"), reason)
    return traces


def _report_lines(work: Worksheet, traces: dict[Gauge, _Trace]) -> dict[Gauge, Real]:
    line = next(iter(traces.values())).line
    between = f"between {work.show(line.low, FORCE, 3)} and {work.show(line.high, FORCE, 3)}"
    message = f"Fitted {between}, where the slope changes by {work.show(line.bow, PERCENT, 2)} beyond the noise"
    message += "." if line.bow <= MOST_BOW else ". The record is too curved there for a 5 % secant: move the range."
    work.check_range("Elastic line", line.bow <= MOST_BOW, message, wording="The record must start straight")
    return {
        gauge: work.found(
            f"C_{_SUBSCRIPTS[gauge]}",
            f"Compliance, {GAUGE_WORDS[gauge]}",
            trace.line.compliance,
            COMPLIANCE,
            source=f"least squares {between}",
            result=f"{gauge}_compliance",
        )
        for gauge, trace in traces.items()
    }


def _secant(given: Given, work: Worksheet, channels: Channels, main: _Trace) -> tuple[Secant, Real]:
    secant = records.find_secant(channels.load, main.displacement, main.line)
    if secant.crossing is None:
        source = "the peak: the record ends before it meets the secant"
    elif secant.load > secant.crossing:
        source = f"the peak before the record meets the secant at {work.show(secant.crossing, FORCE)}"
    else:
        source = "where the record meets the line with 0.95 of the elastic slope"
    if given.secant_load is not None:
        found, load = secant.load, given.secant_load.value
        message = f"PQ is set by hand to {work.show(load, FORCE)}; the construction gives {work.show(found, FORCE)}."
        work.check_range(
            "Secant load as set",
            load <= 1.02 * found,
            message,
            wording="The typed secant load must agree with the record",
        )
        secant, source = Secant(load, records.place_of_load(channels.load, load), secant.crossing), "set by hand"
    elif not channels.falls_away and (secant.crossing is None or _is_still_rising(channels.load, main)):
        state = "still elastic" if secant.crossing is None else "the load still rises"
        message = (
            f"The record stops while {state}, with no fall in load, so it may have been cut off. "
            "If the specimen broke there, type the secant load to confirm it."
        )
        work.check_range("End of the record", False, message, wording="The record must reach the end of the test")
    return secant, work.found("P_Q", "Secant load", secant.load, FORCE, source=source, result="secant_load", key=True)


def _is_still_rising(load: Real, main: _Trace) -> bool:
    """At over half the elastic slope. Then the greatest load, which a rule limits, is not in the record."""
    last = max(len(load) // 50, 1)
    rise, travel = (each[-last:].mean() - each[-2 * last : -last].mean() for each in (load, main.displacement))
    return bool(load[-last:].max() == load.max() and rise * main.line.compliance > travel / 2 > 0)


def _initiation(
    given: Given, work: Worksheet, channels: Channels, main: _Trace, pop_ins: list[PopIn]
) -> tuple[float, str]:
    load = channels.load
    if given.initiation_displacement is not None:
        given.one_of("initiation_displacement", "initiation_load")
        return _place_set_by_hand(given, work, load, main), f"the {GAUGE_WORDS[main.gauge]} set by hand"
    if given.initiation_load is not None:
        return records.place_of_load(load, given.initiation_load.value), "the load set by hand"
    candidates = [(float(pop_in.row), "the first pop-in") for pop_in in pop_ins[:1]]
    if channels.potential is not None:
        # The potential often dips at first, and a crack may start before the record bends, so the middle is used.
        start, end = (main.line.low + share * (main.line.high - main.line.low) for share in (0.3, 0.8))
        quiet = slice(int(records.place_of_load(load, start)), int(records.place_of_load(load, end)) + 2)
        departure = records.find_departure(channels.potential, main.displacement, quiet)
        if departure is not None:
            candidates.append((departure, "the departure of the potential"))
    if candidates:
        return min(candidates)
    work.assume(
        "Nothing in the record marks initiation, so J and CTOD are at the maximum load. If the crack grew before "
        "that, they are higher than at initiation."
    )
    return float(np.argmax(load)), "the maximum load"


def _place_set_by_hand(given: Given, work: Worksheet, load: Real, main: _Trace) -> float:
    moved, wanted = main.displacement - main.line.origin, given.initiation_displacement.value
    if wanted > 1.001 * moved.max():
        reason = f"{work.show(wanted, LENGTH)} is beyond the end of the test, at {work.show(moved.max(), LENGTH)}"
        raise InputError("initiation_displacement", reason)
    place = records.place_of_load(moved, wanted)
    if wanted < moved[0] or value_at(load, place) < LEAST_INITIATION * load.max():
        raise InputError("initiation_displacement", "the record has hardly any load there")
    if value_at(load, place) < 0.99 * load[: int(place) + 1].max():
        message = (
            "It is set after the load has fallen. If the crack grew before that, J and CTOD are higher than at "
            "initiation: they are not corrected for growth."
        )
        work.check_range("Initiation as set", False, message, advisory=True)
    return place


def _report_pop_ins(work: Worksheet, load: Real, main: _Trace, pop_ins: list[PopIn]) -> None:
    work.result("pop_ins", "Pop-ins before the peak", len(pop_ins))
    if pop_ins:
        columns = Column("Load", FORCE), Column(GAUGE_WORDS[main.gauge].capitalize(), LENGTH), Column("Fall", PERCENT)
        rows = [
            (float(load[index]), float(main.displacement[index] - main.line.origin), float(fall / load[index]))
            for index, fall in pop_ins[:20]
        ]
        note = "Sudden falls of 1 % of the load or more; the first twenty at most."
        work.tables.append(ResultTable("Pop-ins", columns, rows, note))


def _load_rate(work: Worksheet, channels: Channels, line: ElasticLine) -> Real:
    if channels.time is None:
        return None
    start, end = (int(records.place_of_load(channels.load, load)) for load in (line.low, line.high))
    rate = straight_line(channels.time[start : end + 2], channels.load[start : end + 2])[1]
    return (
        work.found("P_t", "Rise of load in a second", rate, FORCE, source="on the elastic line") if rate > 0 else None
    )


def _plot(load: Real, trace: _Trace, events: _Events, is_main: bool) -> Plot:
    line, top = trace.line, 1.05 * float(load.max())
    moved = trace.displacement - line.origin

    def mark(label: str, places: list[float], style: Style) -> Series:
        points = [[value_at(signal, place) for place in places] for signal in (moved, load)]
        return Series(label, points[0], points[1], style)

    series = [
        Series("Record", moved, load, "main"),
        Series("Elastic line", [0, line.compliance * top], [0, top], "dashed"),
    ]
    guides = []
    if events.is_set_by_load:
        guides.append(Guide("Initiation", "y", value_at(load, events.initiation), "initiation_load"))
    elif is_main:
        guides.append(_initiation_guide(moved, events))
    if is_main:
        series.append(Series("5 % secant", [0, line.compliance * top / records.SECANT_SLOPE], [0, top], "dotted"))
        series.append(mark("PQ", [events.secant.place], "case"))
        if events.pop_ins:
            series.append(mark("Pop-in", [pop_in.row for pop_in in events.pop_ins], "points"))
        guides += [
            Guide("Secant load", "y", events.secant.load, "secant_load"),
            Guide("Elastic to", "y", line.high, "elastic_to"),
            Guide("Elastic from", "y", line.low, "elastic_from"),
        ]
    else:
        series.append(mark("At initiation", [events.initiation], "case"))
    words = GAUGE_WORDS[trace.gauge]
    axes = Axis(words.capitalize(), LENGTH), Axis("Load", FORCE, low=0)
    return Plot(f"Load against {words}", *axes, tuple(series), guides=tuple(guides))


def _initiation_guide(moved: Real, events: _Events) -> Guide:
    return Guide("Initiation", "x", value_at(moved, events.initiation), "initiation_displacement")


def _potential_plot(channels: Channels, main: _Trace, events: _Events) -> Plot:
    moved, potential = main.displacement - main.line.origin, channels.potential
    dimension, initiation = channels.potential_dimension, events.initiation
    series = (
        Series("Potential", moved, potential, "main"),
        Series("At initiation", [value_at(moved, initiation)], [value_at(potential, initiation)], "case"),
    )
    axes = Axis(GAUGE_WORDS[main.gauge].capitalize(), LENGTH), Axis("Potential", dimension)
    return Plot("Potential", *axes, series, guides=() if events.is_set_by_load else (_initiation_guide(moved, events),))
