"""Shows a counted history on a sheet: its spectrum, and which of its cycles do the damage."""

import numpy as np

from calculators.inspection.crack_growth.history import History
from calculators.mechanics.flaw_growth import Growth, Path
from calculators.mechanics.growing_flaw import cycled_tips
from calculators.mechanics.load_spectra import Spectrum, unevenness
from calculators.mechanics.terms import Real
from calculators.references import after
from calculators.sheet import Axis, Column, Plot, ResultTable, Series, Worksheet
from calculators.sheet.units import CYCLES, PERCENT

_CLASSES = 10
_CURVE_POINTS = 200


def write_history(work: Worksheet, history: History) -> None:
    work.cite(after("ASTM E1049"))
    worst = "at its peak: no worse load ever comes" if history.sets_peak else "at the higher load that was entered"
    work.assume(f"The history repeats for the whole life. Failure is judged {worst}.")
    if history.is_main and history.trough < -history.peak / 2 < 0:
        message = "The history swings about zero. If its gauge was zeroed under load, add that load to every reading."
        work.doubt("note", message, "history")
    work.section("The history")
    peak, cycled = history.load.peak, history.load.range
    source = f"of its {history.readings} readings"
    work.found(
        history.symbol, "Peak of the history", history.peak, peak.dimension, source=source, result="history_peak"
    )
    largest = abs(history.peak - history.trough)
    work.found(cycled.symbol, "Largest range", largest, cycled.dimension, source="its highest less its lowest reading")
    source = "by rainflow counting, from its highest peak round to the same"
    work.found("n_h", "Cycles in one repeat", history.count, CYCLES, source=source, result="cycles_per_repeat")


def order_effect(history: History, growth: Growth) -> float:
    """In repeats, at most 1. Taken at the start, when the threshold leaves the growth to the fewest cycles."""
    cycles, law, spectrum = history.cycles, growth.law, _spectrum(growth)
    shares = cycles.ranges / cycles.ranges.max()
    first = min(spectrum.first_growing(law, tip.k_ranges[0]) for tip in cycled_tips(growth, growth.case))
    least = spectrum.ranges[first] if first < len(spectrum.ranges) else 1.0
    counts = (shares >= least) & ((cycles.tops > 0) | (spectrum.tops is None))
    damage = cycles.counts * shares ** (law.slow_exponent or law.exponent) * counts
    return min(unevenness(cycles, damage), 1.0) if damage.any() else 0.0


def show_spectrum(work: Worksheet, history: History, growth: Growth, path: Path) -> None:
    ranges, counts, dimension = history.cycles.ranges, history.cycles.counts, history.load.range.dimension
    largest, order = ranges.max(), np.argsort(ranges)
    from_here = np.r_[np.cumsum(counts[order][::-1])[::-1], 0.0]
    places = np.unique(len(order) - np.geomspace(1, len(order), _CURVE_POINTS).round().astype(int))
    sizes = ranges[order][places]
    as_large = from_here[np.searchsorted(ranges[order], sizes)]
    stairs = Series("", np.r_[np.repeat(as_large, 2)[1:], as_large[-1] / 2], np.repeat(sizes, 2), "main")
    axes = Axis("Cycles in a repeat with at least this range", log=True), Axis("Range", dimension, low=0)
    work.plots.append(Plot("Spectrum of the history", *axes, (stairs,)))
    if not path.steps:
        return
    edges = np.linspace(0, 1, _CLASSES + 1) * (1 + 1e-9)
    in_class = -np.diff(from_here[np.searchsorted(ranges[order], edges * largest, side="right")])
    at_start, over_life = _damage(growth, path, edges)
    columns = (
        Column("Range above", dimension),
        Column("up to", dimension),
        Column("In a repeat", CYCLES),
        Column("Growth at the start", PERCENT),
        Column("Growth over the life", PERCENT),
    )
    table = np.transpose([edges[:-1] * largest, edges[1:] * largest, in_class, at_start.round(4), over_life.round(4)])
    note = "The classes are only for show: each cycle grows the flaw by its own range, once above the threshold."
    work.tables.append(ResultTable("Which cycles do the damage", columns, table[in_class > 0][::-1].tolist(), note))
    steps = np.repeat(edges * largest, 2)[1:-1]
    series = (
        Series("Share of the growth", steps, 0 * steps, "band", upper=np.repeat(over_life, 2), colour=0),
        Series("", steps, np.repeat(over_life, 2), "main", colour=0),
        Series("Share of the cycles", steps, np.repeat(in_class / history.count, 2), "dashed"),
    )
    axes = Axis("Range", dimension, low=0), Axis("Share", PERCENT, low=0)
    work.plots.append(Plot("Which cycles do the damage", *axes, series))


def _damage(growth: Growth, path: Path, edges: Real) -> tuple[Real, Real]:
    """Each class's share of the growth at the start, and its mean share over the cycles of the life."""
    states, law, spectrum = path.states(60), growth.law, _spectrum(growth)
    firsts, above = np.reshape(np.searchsorted(spectrum.ranges, edges, side="right"), (-1, 1)), 0.0
    for tip in cycled_tips(growth, growth.at(states)):
        first = np.maximum(firsts, spectrum.first_growing(law, tip.k_ranges[0]))
        above = above + spectrum.growth_from(first, law, tip.k_ranges[0], tip.k_peak) / tip.reach
    rates = np.maximum(-np.diff(above, axis=0), 0)
    shares = rates / np.maximum(rates.sum(axis=0), 1e-300)
    over_life = np.trapezoid(shares, states[-1])
    return shares[:, 0], over_life / (over_life.sum() or 1)


def _spectrum(growth: Growth) -> Spectrum:
    spectrum = growth.levels[0].spectrum
    assert spectrum is not None
    return spectrum
