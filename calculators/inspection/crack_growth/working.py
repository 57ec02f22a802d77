"""Writes on a sheet what growth takes for granted, the rates at the start, and the checks on the loading."""

import numpy as np

from calculators.inspection.crack_growth import rules
from calculators.inspection.crack_growth.cycling import (
    cycled_loads,
    cycles_in_a_block,
    load_ranges,
    peak_covers_ranges,
    steady_loads,
)
from calculators.inspection.crack_growth.history import with_load
from calculators.inspection.crack_growth.laws import has_tested_range, is_tested
from calculators.inspection.crack_growth.spectrum import order_effect
from calculators.inspection.flaw_case import design_case, plain, plain_given
from calculators.inspection.flaw_working import write_named
from calculators.mechanics.assessment import assess
from calculators.mechanics.flaw_growth import Growth, Level, Path
from calculators.mechanics.geometries.model import TIP_LETTERS
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.growing_flaw import cycled_tips, k_ranges, k_span, range_factors, tip_peak, tip_range
from calculators.mechanics.growth_laws import cycle_growth, passes_threshold
from calculators.mechanics.loadings import tip_factors, with_symbols
from calculators.mechanics.terms import Real, named
from calculators.references import HOLDEN
from calculators.sheet import Column, Given, ResultTable, Worksheet
from calculators.sheet.units import CYCLES, GROWTH_RATE, PERCENT, STRESS, STRESS_INTENSITY

FEWEST_BLOCKS = 20

_LEVEL_WORDS = {"constant": "", "blocks": ", at the level that does most", "history": ", in the largest cycle"}


def state_growth_basis(given: Given, work: Worksheet, growth: Growth) -> None:
    work.cite(f"Burck, as given in {HOLDEN[:-1]}, eq 87-91.")
    work.doubts += [doubt for doubt, applies in steady_loads(given) if applies]
    spectrum = growth.levels[0].spectrum
    has_own_peaks, is_walker = (
        spectrum is not None and spectrum.tops is not None,
        growth.law.walker_exponent is not None,
    )
    sentences = {
        "Each tip grows at its own rate, and the flaw keeps its kind of outline. Failure is judged at the peak.": True,
        "The whole range counts, any compressive part included. Overloads do not slow the growth, the rate does not "
        "rise as K nears the toughness, and small flaws grow no faster than the law says.": True,
        "The loads that cycle rise and fall together.": len(cycled_loads(given)) > 1,
        "The factor on stress applies to the peak, and not to the ranges that grow the flaw.": given.stress_factor != 1,
        "Both ends of the height grow at the rate of the one nearer the face.": given.ligament is not None,
        "Every cycle reaches the peak K, residual stress included; a stress ratio below zero counts as zero.": (
            is_walker and not has_own_peaks
        ),
        "Each cycle has its own stress ratio; one below zero counts as zero.": is_walker and has_own_peaks,
        "A cycle that is wholly compressive is counted, but does not grow the flaw.": (
            spectrum is not None and spectrum.shares.sum() < 1 - 1e-9
        ),
        "The cycles of a repeat are taken as evenly mixed.": given.loading != "constant",
    }
    work.assume(*(sentence for sentence, applies in sentences.items() if applies))


def write_starting_rates(given: Given, work: Worksheet, growth: Growth) -> None:
    """In full for one level; for blocks, a table has them all."""
    level = _tabulate_levels(given, work, growth) if given.loading == "blocks" else growth.levels[0]
    work.section(f"Growth at the start{_LEVEL_WORDS[given.loading]}")
    for stress in level.ranges.primary.values():
        write_named(work, stress, STRESS)
    for tip, factors in with_symbols(range_factors(growth, growth.case)).items():
        letter, formula = TIP_LETTERS[tip], tip_range(factors, level.ranges, growth.case.flaw.a)
        label, result = f"Range of K at the {tip} tip", f"k_range_{tip}_tip" if given.loading == "constant" else ""
        source = geometry_of(growth.case.flaw).source
        k = work.step(f"ΔK_{letter}", label, formula, STRESS_INTENSITY, source=source, result=result)
        label = f"Growth rate of the {tip} tip"
        if passes_threshold(growth.law, k):
            rate = cycle_growth(growth.law, k, _worked_peak(growth, tip), letter)
            work.step(f"v_{letter}", label, rate, GROWTH_RATE, source="Holden (1979), eq 89")
        else:
            work.found(f"v_{letter}", label, 0.0, GROWTH_RATE, source="ΔK is not above the threshold")


def _worked_peak(growth: Growth, tip: str) -> Real:
    if growth.law.walker_exponent is None:
        return None
    flaw, stresses = growth.case.flaw, growth.case.stresses
    peak = tip_peak(with_symbols(tip_factors(flaw, stresses, stresses.bending))[tip], stresses, flaw.a)
    return named(f"K_x{TIP_LETTERS[tip]}", peak, f"Peak K at the {tip} tip")


def _tabulate_levels(given: Given, work: Worksheet, worked: Growth) -> Level:
    """Returns the level that gives the most growth."""
    growth = plain(worked)
    tips = list(cycled_tips(growth, growth.case))
    gains = np.array(
        [
            sum(level.growth(growth.law, tip.k_ranges[place], tip.k_peak)[0] for tip in tips)
            for place, level in enumerate(growth.levels)
        ]
    )
    columns = (
        *(Column(load.range.label, load.range.dimension) for load, _ in cycled_loads(given)),
        Column("In a block", CYCLES),
        *(Column(f"ΔK, {tip.name} tip", STRESS_INTENSITY) for tip in tips),
        Column("Share of the growth", PERCENT),
    )
    shares = gains / (gains.sum() or 1)
    rows = [
        list(map(float, (*ranges.values(), count, *(tip.k_ranges[place] for tip in tips), shares[place])))
        for place, (count, ranges) in enumerate(load_ranges(plain_given(given)))
    ]
    work.tables.append(ResultTable("The block, at the start", columns, rows))
    return worked.levels[int(np.argmax(gains))]


def check_peak(given: Given, work: Worksheet, growth: Growth) -> bool:
    holds = peak_covers_ranges(plain_given(given), growth)
    return rules.PEAK_COVERS.write(work, holds, "No range takes the load further the other way." if holds else "")


def check_trough(given: Given, work: Worksheet, growth: Growth, path: Path) -> bool:
    """A history's lowest load is known, so it is tried on the flaw at its largest."""
    flaw = growth.at(path.end).flaw
    lowest = design_case(plain_given(with_load(given, given.history.trough))).resized(flaw.height, flaw.length)
    load = work.show(given.history.trough, given.history.load.peak.dimension)
    return rules.TROUGH_HOLDS.write(work, not assess(lowest).fails, f"It is {load}, and is tried on the grown flaw.")


def check_block_count(given: Given, work: Worksheet, growth: Growth, cycles: float) -> None:
    if (block := cycles_in_a_block(given)) is None:
        return
    count, fewest = cycles / block, FEWEST_BLOCKS * (order_effect(given.history, growth) if given.history else 1)
    finding = f"The loading repeats {work.show(count, digits=3)} times; {work.show(fewest, digits=2)} would do."
    rules.MANY_BLOCKS.write(work, count >= fewest, finding)


def check_tested_range(given: Given, work: Worksheet, growth: Growth, path: Path, cycles: float = np.inf) -> None:
    """Over the life, or over these cycles if they are fewer."""
    if not (has_tested_range(given) and path.steps):
        return
    states = [*(step.start for step in path.steps if step.start[-1] < cycles), path.state_after(cycles)]
    ranges = np.array(k_ranges(growth, growth.at(np.transpose(states))))
    span = k_span(growth, ranges.min(axis=1), ranges.max(axis=1))
    low, high = (work.show(end, STRESS_INTENSITY, 3) for end in span)
    rules.TESTED.write(work, is_tested(given, *span), f"ΔK runs from {low} to {high}.")
