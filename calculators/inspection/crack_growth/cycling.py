"""The cyclic loading, as inputs and as the levels that grow a flaw. It takes Terms, or a list's arrays."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

import numpy as np

from calculators.inspection.crack_growth.history import HISTORY_INPUTS, History
from calculators.inspection.flaw_case import Refusal, cyclic_stresses, peak_loads, plain
from calculators.inspection.geometries.model import Load
from calculators.inspection.geometries.registry import RANGES, component_of
from calculators.inspection.geometries.shared import MEMBRANE, PRESSURE
from calculators.mechanics.assessment import Case, assess
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.growing_flaw import Growth, Level
from calculators.mechanics.load_spectra import spectrum_of
from calculators.mechanics.terms import Real, Term, megapascals, value_of
from calculators.sheet import Choice, Doubt, Given, Input, InputError, Number, Numbers
from calculators.sheet.inputs import alternatives, narrowed
from calculators.sheet.units import CYCLES, STRESS

MOST_LEVELS = 64
_ATMOSPHERE = megapascals(0.102)
_CONSTANT, _BLOCKS = {"loading": ("constant",)}, {"loading": ("blocks",)}
_MAIN_RANGES = (MEMBRANE.range.name, PRESSURE.range.name)


def block_name(declared: Number) -> str:
    """Of the input that lists this range for each level of a block."""
    if declared.name in _MAIN_RANGES:
        return "block_ranges"
    return f"block_{declared.name}s"


def _listed(declared: Number) -> Numbers:
    help = f"The {declared.label.lower()} of each level, in the same order."
    when = narrowed(declared.when, _BLOCKS)
    name, label, symbol = (
        block_name(declared),
        f"{declared.label}s",
        f"{declared.symbol}{'' if '_' in declared.symbol else '_'}i",
    )
    return Numbers(name, label, symbol, declared.dimension, at_least=0, optional=True, when=when, help=help)


_RANGES: tuple[Input, ...] = (
    *(replace(d, when=narrowed(d.when, _CONSTANT)) for d in RANGES),
    Numbers(
        "block_ranges",
        "Ranges",
        "Δσ_i",
        STRESS,
        at_least=0,
        optional=any(declared.optional for declared in RANGES if declared.name in _MAIN_RANGES),
        hint="of each level",
        when=narrowed(tuple(each for d in RANGES if d.name in _MAIN_RANGES for each in alternatives(d.when)), _BLOCKS),
        help="The membrane range of each level, such as 120 80 40 MPa. For a pipe or a vessel, the pressure ranges.",
    ),
    *(_listed(declared) for declared in RANGES if declared.name not in _MAIN_RANGES),
    Numbers(
        "block_cycles",
        "Cycles at each",
        "n_i",
        CYCLES,
        at_least=0,
        when=_BLOCKS,
        help="In one block, in the same order.",
    ),
)
CYCLING_INPUTS = tuple(
    replace(declared, section="Cyclic loading")
    for declared in (
        Choice(
            "loading",
            "Cycles are",
            {"constant": "All alike", "blocks": "In repeated blocks", "history": "From a measured history"},
            default="constant",
            help="A block is a list of ranges, each with its number of cycles, that is repeated many times. "
            "A history is a file of readings, whose cycles are counted.",
        ),
        *(replace(declared, is_load=True) for declared in _RANGES),
        *HISTORY_INPUTS,
    )
)


def cycled_loads(given: Given) -> list[tuple[Load, str]]:
    """The loads that have a range, each with the name of the input that gives it."""
    values = vars(given)
    if given.loading == "history":
        return [(given.history.load, "history")]
    loads = [load for load in component_of(given).loads if load.peak.applies(values)]
    names = [block_name(load.range) if given.loading == "blocks" else load.range.name for load in loads]
    pairs = list(zip(loads, names, strict=True))
    needed = [name for load, name in pairs if not load.peak.optional and given.stress_profile is None]
    if missing := tuple(name for name in needed if values[name] is None):
        raise InputError(missing, "a value is needed")
    if all(values[name] is None for name in names):
        raise InputError(tuple(names), "give the range of at least one load")
    return [(load, name) for load, name in pairs if values[name] is not None]


def load_ranges(given: Given) -> list[tuple[float, dict[str, Real]]]:
    """Each level's cycles, and its ranges by the names of their peaks. Of a history, only the largest cycle."""
    loads, values = cycled_loads(given), vars(given)
    if given.loading == "constant":
        return [(1.0, {load.peak.name: values[name] for load, name in loads})]
    if given.loading == "history":
        history: History = given.history
        return [
            (
                history.count,
                {history.load.peak.name: _as_given(given, history.load, abs(history.peak - history.trough))},
            )
        ]
    counts = given.block_cycles
    for _, name in loads:
        if len(values[name]) != len(counts):
            reason = f"there are {len(values[name])} ranges, but {len(counts)} numbers of cycles"
            raise InputError(("block_cycles", name), reason)
    if len(counts) > MOST_LEVELS:
        raise InputError("block_cycles", f"group the ranges into at most {MOST_LEVELS} levels, or give a history")
    return [
        (count, {load.peak.name: _as_given(given, load, values[name][level]) for load, name in loads})
        for level, count in enumerate(counts)
        if count
    ]


def cycling_refusals(given: Given) -> Iterator[Refusal]:
    is_zero = (value_of(size) == 0 for _, ranges in load_ranges(given) for size in ranges.values())
    fields = (*(name for _, name in cycled_loads(given)), *["block_cycles"] * (given.loading == "blocks"))
    yield Refusal(reduce(np.logical_and, is_zero, np.True_), fields, "a flaw cannot grow unless some load cycles")


def levels(given: Given, case: Case) -> tuple[Level, ...]:
    """`case` is the flaw under its peak stresses."""
    listed = load_ranges(given)
    if given.history:
        return (_history_level(given, case, listed[0][1]),)
    total = sum(count for count, _ in listed)
    return tuple(Level(count / total, cyclic_stresses(given, ranges)) for count, ranges in listed)


def _history_level(given: Given, case: Case, largest: dict[str, Real]) -> Level:
    steady = {name: load for name, load in peak_loads(given).items() if load is not None and name not in largest}
    residual = assess(plain(case)).line.tips[0].secondary
    is_held_open = any(value_of(load) for load in (*steady.values(), residual)) or not given.history.is_main
    # A load that the component cannot do without has a range too, of zero.
    still = {
        load.peak.name: _as_given(given, load, 0.0)
        for load in component_of(given).loads
        if not load.peak.optional and load.peak.name in steady
    }
    return Level(1.0, cyclic_stresses(given, still | largest), spectrum_of(given.history.cycles, is_held_open))


def _as_given(given: Given, load: Load, size: float) -> Real:
    """A range, as a Term for a sheet and as a plain number otherwise."""
    if isinstance(given.yield_strength, Term):
        return Term(size, load.range.dimension.powers, symbol=load.range.symbol)
    return np.float64(size)


def steady_loads(given: Given) -> list[tuple[Doubt, Real]]:
    """A doubt for each load that has a peak but no range, with whether it applies: a yes or no, or one for each row."""
    values, cycled = vars(given), [load.peak.name for load, _ in cycled_loads(given)]
    return [
        (Doubt("left-out", f"no cycles of the {load.peak.label.lower()}, which is taken as steady."), peak != 0)
        for load in component_of(given).loads
        if load.peak.name not in cycled and (peak := values[load.peak.name]) is not None
    ]


def cycles_in_a_block(given: Given) -> float | None:
    return None if given.loading == "constant" else sum(count for count, _ in load_ranges(given))


def peak_covers_ranges(given: Given, growth: Growth) -> Real:
    """Failure is judged at the peak, so no other part of a cycle may load the section or open the flaw more.

    `given` and `growth` hold plain numbers.
    """
    flaw, peaks = growth.case.flaw, growth.case.stresses.section._asdict()
    forward, back = (next(iter(geometry_of(flaw).factors(flaw, sign).values())).bending for sign in (1.0, -1.0))
    opens_either_way = {"bending": forward is not None and forward == -back}
    is_covered = np.True_
    for level in growth.levels:
        for name, size in level.ranges.section._asdict().items():
            if size is not None:
                share = size * given.stress_factor / np.float64(0 if peaks[name] is None else peaks[name])
                is_in_phase = (share > 0) | opens_either_way.get(name, False)
                is_covered = is_covered & ((size == 0) | (is_in_phase & (abs(share) <= 2 + 1e-9)))
    highest = _ATMOSPHERE + (0 if given.pressure is None else given.pressure)
    for _, ranges in load_ranges(given):
        is_covered = is_covered & (ranges.get(PRESSURE.peak.name, 0) <= highest * (1 + 1e-9))
    return is_covered
