"""The cyclic loading and the growth law, as inputs and as the mechanics take them."""

from dataclasses import replace

from calculators.inspection.crack_growth.laws import LAW_INPUTS, law_refusals, metric_law, preset_limits
from calculators.inspection.flaw_case import primary_stresses
from calculators.inspection.flaw_inputs import IN_CYLINDER, IN_PLATE
from calculators.mechanics.assessment import Case
from calculators.mechanics.flaw_growth import Growth, Level
from calculators.mechanics.terms import Term, value_of
from calculators.sheet import Choice, Given, Input, InputError, Number, Numbers
from calculators.sheet.units import CYCLES, STRESS

MOST_LEVELS = 64


_CONSTANT, _BLOCKS = {"loading": ("constant",)}, {"loading": ("blocks",)}

_CYCLING: tuple[Input, ...] = (
    Choice(
        "loading",
        "Cycles are",
        {"constant": "All alike", "blocks": "In repeated blocks"},
        default="constant",
        help="A block is a list of ranges, each with its number of cycles, that is repeated many times.",
    ),
    Number(
        "membrane_range",
        "Membrane range",
        "Δσ_m",
        STRESS,
        at_least=0,
        when=IN_PLATE | _CONSTANT,
        aliases=("stress range", "range"),
        help="The highest less the lowest membrane stress of a cycle, any compressive part included.",
    ),
    Number(
        "pressure_range",
        "Pressure range",
        "ΔP",
        STRESS,
        at_least=0,
        when=IN_CYLINDER | _CONSTANT,
        help="The highest less the lowest pressure of a cycle.",
    ),
    Number(
        "bending_range",
        "Bending range",
        "Δσ_b",
        STRESS,
        at_least=0,
        optional=True,
        when=_CONSTANT,
        help="The range of the bending stress, taken to rise and fall with the membrane stress.",
    ),
    Numbers(
        "block_ranges",
        "Ranges",
        "Δσ_i",
        STRESS,
        at_least=0,
        when=_BLOCKS,
        help="The membrane range of each level, such as 120 80 40 MPa. For a cylinder, the pressure ranges.",
    ),
    Numbers(
        "block_bending_ranges",
        "Bending ranges",
        "Δσ_bi",
        STRESS,
        at_least=0,
        optional=True,
        when=_BLOCKS,
        help="The bending range of each level, in the same order.",
    ),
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

GROWTH = (
    *(replace(declared, section="Cyclic loading", is_load=declared.name != "loading") for declared in _CYCLING),
    *LAW_INPUTS,
)


def growth_problem(given: Given, case: Case) -> Growth:
    """`case` is the flaw under its peak stresses."""
    for refusal in law_refusals(given):
        if refusal.applies:
            raise InputError(refusal.fields, refusal.reason)
    case = case._replace(limits=(*case.limits, *preset_limits(given)))
    return Growth(case, metric_law(given), _levels(given))


def _levels(given: Given) -> tuple[Level, ...]:
    if given.loading == "constant":
        name = "membrane_range" if given.component == "plate" else "pressure_range"
        load, bending = getattr(given, name), given.bending_range
        if not (load.value or value_of(bending)):
            raise InputError((name, "bending_range"), "a flaw cannot grow unless some range is above zero")
        return (Level(1.0, primary_stresses(given, load, bending, 1, "Δ")),)
    loads, counts, bendings = given.block_ranges, given.block_cycles, given.block_bending_ranges
    for name, listed in (("block_cycles", counts), ("block_bending_ranges", bendings or loads)):
        if len(listed) != len(loads):
            raise InputError((name, "block_ranges"), f"there are {len(loads)} ranges, but {len(listed)} of these")
    if len(loads) > MOST_LEVELS:
        raise InputError("block_ranges", f"group the ranges into at most {MOST_LEVELS} levels")
    if not any(
        count and (load or bending) for count, load, bending in zip(counts, loads, bendings or loads, strict=True)
    ):
        raise InputError("block_ranges", "a flaw cannot grow unless some range is above zero")
    symbol = "Δσ_m" if given.component == "plate" else "ΔP"
    return tuple(
        Level(count / sum(counts), primary_stresses(given, _stress(load, symbol), _stress(bending, "Δσ_b"), 1, "Δ"))
        for load, bending, count in zip(loads, bendings or [None] * len(loads), counts, strict=True)
    )


def _stress(value: float | None, symbol: str) -> Term | None:
    return None if value is None else Term(value, STRESS.powers, symbol=symbol)
