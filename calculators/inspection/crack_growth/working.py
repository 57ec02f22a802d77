"""Writes a growth law, and the rates that it gives at the start, on a sheet."""

import numpy as np

from calculators.inspection.crack_growth import rules
from calculators.inspection.crack_growth.laws import has_tested_range, is_tested
from calculators.inspection.flaw_case import plain
from calculators.inspection.flaw_working import write_named
from calculators.mechanics import growth_laws
from calculators.mechanics.assessment import TIP_LETTERS, named_factors
from calculators.mechanics.flaw_growth import Growth, Level, Path, tip_peak, tip_range
from calculators.mechanics.flawed_wall import geometry_factors
from calculators.mechanics.growing_flaw import k_ranges, k_span
from calculators.mechanics.terms import Real, megapascals, named, value_of
from calculators.references import HOLDEN
from calculators.sheet import Column, Given, ResultTable, Worksheet
from calculators.sheet.units import CYCLES, GROWTH_RATE, PERCENT, STRESS, STRESS_INTENSITY

FEWEST_BLOCKS = 20
_ATMOSPHERE = megapascals(0.102)


def state_growth_basis(given: Given, work: Worksheet, growth: Growth) -> None:
    work.cite(f"Burck, as given in {HOLDEN[:-1]}, eq 87-91.")
    work.assume(
        "Each tip grows at its own rate, and the flaw keeps its kind of outline. The stresses entered under Loading "
        "are the peak of the cycle, at which failure is judged.",
        "The whole range counts, any compressive part included. Overloads do not slow the growth, the rate does not "
        "rise as K nears the toughness, and small flaws grow no faster than the law says.",
    )
    if given.stress_factor != 1:
        work.assume("The factor on stress applies to the peak, and not to the ranges that grow the flaw.")
    if given.flaw == "embedded":
        work.assume("Both ends of the height grow at the rate of the one nearer the face.")
    if growth.law.walker_exponent is not None:
        work.assume(
            "Every cycle reaches the peak K, residual stress included; a stress ratio below zero counts as zero."
        )
    if given.loading == "blocks":
        work.assume("The levels of a block are taken as evenly mixed, so their order does not matter.")


def write_starting_rates(given: Given, work: Worksheet, growth: Growth) -> None:
    """In full for the level that does most; for blocks, a table has them all."""
    level = growth.levels[0] if given.loading == "constant" else _tabulate_levels(given, work, growth)
    work.section("Growth at the start" + ("" if given.loading == "constant" else ", at the level that does most"))
    for stress in level.ranges[:3]:
        write_named(work, stress, STRESS)
    flaw = growth.case.flaw
    for tip, factors in named_factors(flaw, None if level.ranges.bending is None else 1.0).items():
        letter, formula = TIP_LETTERS[tip], tip_range(factors, level.ranges, flaw.a)
        is_result = given.loading == "constant"
        label, result = f"Range of K at the {tip} tip", f"k_range_{tip}_tip" if is_result else ""
        k = work.step(f"ΔK_{letter}", label, formula, STRESS_INTENSITY, result=result)
        label = f"Growth rate of the {tip} tip"
        if _is_below_threshold(growth, k):
            work.found(f"v_{letter}", label, 0.0, GROWTH_RATE, source="ΔK is not above the threshold")
        else:
            work.step(f"v_{letter}", label, _rate(growth, tip, k), GROWTH_RATE, source="Holden (1979), eq 89")


def check_peak_covers_ranges(given: Given, work: Worksheet) -> None:
    """Failure is judged at the peak, so no other part of a cycle may load the section or open the flaw more."""
    loads = given.block_ranges or [value_of(given.membrane_range if given.pressure is None else given.pressure_range)]
    bendings = given.block_bending_ranges or [value_of(given.bending_range) or 0.0]
    widest = 2 * given.membrane_stress.value if given.pressure is None else given.pressure.value + _ATMOSPHERE
    bending = value_of(given.bending_stress) or 0.0
    widest_bending = 2 * (abs(bending) if given.flaw == "through" else bending)
    is_covered = max(loads) <= max(widest, 0) * (1 + 1e-9) and max(bendings) <= max(widest_bending, 0) * (1 + 1e-9)
    message = "No range takes the load further the other way than its peak."
    if not is_covered:
        message = (
            "Part of a cycle may be worse than the peak. Enter its most tensile stress, or at least half the range."
        )
    work.check_range("Peak covers the ranges", is_covered, message)


def check_block_count(given: Given, work: Worksheet, cycles: float) -> None:
    if given.loading == "blocks":
        count = cycles / sum(given.block_cycles)
        message = (
            f"The cycles make {work.show(count, digits=3)} blocks; below {FEWEST_BLOCKS} the levels' order matters."
        )
        work.check_range("Many blocks", count >= FEWEST_BLOCKS, message)


def check_tested_range(given: Given, work: Worksheet, growth: Growth, path: Path, cycles: float = np.inf) -> None:
    """Over the life, or over these cycles if they are fewer."""
    if not (has_tested_range(given) and path.steps):
        return
    states = [*(step.start for step in path.steps if step.start[-1] < cycles), path.state_after(cycles)]
    ranges = np.array(k_ranges(growth, growth.at(np.transpose(states))))
    span = k_span(growth, ranges.min(axis=1), ranges.max(axis=1))
    low, high = (work.show(end, STRESS_INTENSITY, 3) for end in span)
    rules.TESTED.write(work, is_tested(given, *span), f"ΔK runs from {low} to {high}.")


def _is_below_threshold(growth: Growth, k: Real) -> bool:
    return bool(k <= (0 if growth.law.threshold is None else growth.law.threshold))


def _rate(growth: Growth, tip: str, k: Real) -> Real:
    law, case, letter = growth.law, growth.case, TIP_LETTERS[tip]
    if law.walker_exponent is not None:
        peak = tip_peak(named_factors(case.flaw, case.stresses.bending)[tip], case.stresses, case.flaw.a)
        k = growth_laws.walker_range(k, named(f"K_x{letter}", peak, f"Peak K at the {tip} tip"), law.walker_exponent)
        k = named(f"ΔK_w{letter}", k, "Equivalent range at R = 0")
    return growth_laws.growth_per_cycle(law, k)


def _tabulate_levels(given: Given, work: Worksheet, worked: Growth) -> Level:
    """Returns the level that gives the most growth."""
    growth = plain(worked)
    flaw = growth.case.flaw
    factors = geometry_factors(flaw, 1.0)
    ranges = [{tip: tip_range(factors[tip], level.ranges, flaw.a) for tip in factors} for level in growth.levels]
    gains = np.array(
        [
            level.share * sum(_rate(growth, tip, k) for tip, k in ks.items() if not _is_below_threshold(growth, k))
            for level, ks in zip(growth.levels, ranges, strict=True)
        ]
    )
    columns = (
        Column("Membrane range" if given.pressure is None else "Pressure range", STRESS),
        Column("In a block", CYCLES),
        *(Column(f"ΔK, {tip} tip", STRESS_INTENSITY) for tip in factors),
        Column("Share of the growth", PERCENT),
    )
    listed = zip(given.block_ranges, given.block_cycles, ranges, gains / (gains.sum() or 1), strict=True)
    rows = [(load, count, *map(float, ks.values()), float(gain)) for load, count, ks, gain in listed]
    work.tables.append(ResultTable("The block, at the start", columns, rows))
    return worked.levels[int(np.argmax(gains))]
