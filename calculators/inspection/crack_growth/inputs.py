"""The cyclic loading and the growth law, as inputs and as the mechanics take them."""

from dataclasses import dataclass, replace

from calculators.inspection.flaw_case import STEEL_MODULI, primary_stresses
from calculators.inspection.flaw_inputs import IN_CYLINDER, IN_PLATE
from calculators.mechanics.assessment import Case
from calculators.mechanics.flaw_growth import Growth, Level
from calculators.mechanics.flawed_wall import Limit
from calculators.mechanics.growth_laws import Law, metric_coefficient
from calculators.mechanics.terms import Real, Term, named, value_of
from calculators.references import after
from calculators.sheet import Choice, Given, Input, InputError, Number, Numbers
from calculators.sheet.units import CYCLES, STRESS, STRESS_INTENSITY

MOST_LEVELS = 64


@dataclass(frozen=True)
class Preset:
    """Published constants, in the units in which they were published."""

    label: str
    basis: str
    reference: str
    units: str
    law: Law  # its threshold is in SI base units
    moduli: tuple[float, float] = STEEL_MODULI
    highest_yield: float | None = None


_WELD_THRESHOLD = STRESS_INTENSITY.to_si(63, "N/mm^1.5")
_AIR = "for welded steel in air up to 100 °C; confirm that range, which is recalled"
_FAA = "Walker constants of DOT/FAA/AR-05/15, quoted second-hand. Confirm them against the report."


def _steel(label: str, basis: str, law: Law) -> Preset:
    return Preset(label, basis, after("BS 7910"), "mm-n", law, highest_yield=600e6)


def _aluminium(alloy: str, coefficient: float, exponent: float, walker_exponent: float) -> Preset:
    law = Law(coefficient, exponent, walker_exponent=walker_exponent)
    return Preset(f"{alloy}, Walker", f"a fit for {alloy}, not an upper bound", _FAA, "in-ksi", law, (65e9, 80e9))


PRESETS = {
    "steel-air": _steel("Steel in air", f"an upper bound {_AIR}", Law(5.21e-13, 3, _WELD_THRESHOLD)),
    "steel-sea-water": _steel("Steel in sea water", "for steel that corrodes freely in sea water", Law(2.3e-12, 3)),
    "steel-two-stage": _steel(
        "Steel, two-stage bound",
        f"the mean plus two standard deviations at R ≥ 0.5, {_AIR}",
        Law(1.29e-12, 2.88, _WELD_THRESHOLD, 2.10e-17, 5.10),
    ),
    "steel-two-stage-mean": _steel(
        "Steel, two-stage mean",
        f"the mean at R ≥ 0.5, not an upper bound, {_AIR}",
        Law(5.86e-13, 2.88, _WELD_THRESHOLD, 4.80e-18, 5.10),
    ),
    "2024-t3": _aluminium("2024-T3", 1.67e-9, 3.273, 0.618),
    "7075-t651": _aluminium("7075-T651", 1.30e-8, 2.791, 0.650),
    "2014-t6": _aluminium("2014-T6", 2.06e-9, 3.575, 0.597),
}
FITTED_UNIT_LABELS = {"m-mpa": "m/cycle, MPa√m", "mm-n": "mm/cycle, N/mm^1.5", "in-ksi": "in/cycle, ksi√in"}

_CONSTANT, _BLOCKS = {"loading": ("constant",)}, {"loading": ("blocks",)}
_OWN_LAW, _TWO_STAGE = {"law": ("paris", "two-stage", "walker")}, {"law": ("two-stage",)}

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
    Numbers("block_cycles", "Cycles at each", "n_i", CYCLES, when=_BLOCKS, help="In one block, in the same order."),
)

_LAW: tuple[Input, ...] = (
    Choice(
        "law",
        "Growth law",
        {"paris": "Paris", "two-stage": "Two-stage", "walker": "Walker"} | {k: v.label for k, v in PRESETS.items()},
        default="paris",
        help="The first three take your constants. The others are published ones, whose source the sheet gives.",
    ),
    Choice(
        "paris_units",
        "Constants are for",
        FITTED_UNIT_LABELS,
        when=_OWN_LAW,
        help="The units of growth rate and of ΔK in which the coefficient was fitted. A slip here changes the life "
        "many times over.",
    ),
    Number(
        "paris_coefficient",
        "Coefficient",
        "A",
        at_most=1e-2,
        when=_OWN_LAW,
        help="The A of da/dN = A ΔK^m. For two stages, that of the faster one; for Walker's law, its value at R = 0.",
    ),
    Number("paris_exponent", "Exponent", "m_g", at_least=1, at_most=15, when=_OWN_LAW, help="About 3 for steels."),
    Number(
        "slow_coefficient",
        "Slow-stage coefficient",
        "A_1",
        at_most=1e-2,
        when=_TWO_STAGE,
        help="Of the steep stage near the threshold.",
    ),
    Number(
        "slow_exponent",
        "Slow-stage exponent",
        "m_1",
        at_least=1,
        at_most=15,
        when=_TWO_STAGE,
        help="Of the steep stage near the threshold; higher than the other exponent.",
    ),
    Number(
        "walker_exponent",
        "Walker exponent",
        "γ",
        at_most=1,
        when={"law": ("walker",)},
        help="The γ of ΔK/(1 − R)^(1 − γ); 1 means that the stress ratio has no effect.",
    ),
    Number(
        "threshold",
        "Threshold",
        "ΔK_0",
        STRESS_INTENSITY,
        at_least=0,
        optional=True,
        help="A tip does not grow while its ΔK is at or below this. Without it there is none, or a preset's own.",
    ),
)

GROWTH = (
    *(replace(declared, section="Cyclic loading") for declared in _CYCLING),
    *(replace(declared, section="Growth law") for declared in _LAW),
)
FITTED_RANGE = tuple(
    Number(
        f"{end}_k_range",
        f"{end.capitalize()} ΔK tested",
        symbol,
        STRESS_INTENSITY,
        optional=True,
        when=_OWN_LAW,
        section="Growth law",
        help=f"The {end} ΔK of the tests behind the constants. The sheet then says if the law is used beyond them.",
    )
    for end, symbol in (("least", "ΔK_lo"), ("greatest", "ΔK_hi"))
)


def growth_problem(given: Given, case: Case) -> Growth:
    """`case` is the flaw under its peak stresses."""
    case = case._replace(limits=(*case.limits, *_preset_limits(given)))
    return Growth(case, _metric_law(given), _levels(given))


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
    if not any((*loads, *(bendings or ()))):
        raise InputError("block_ranges", "a flaw cannot grow unless some range is above zero")
    symbol = "Δσ_m" if given.component == "plate" else "ΔP"
    return tuple(
        Level(count / sum(counts), primary_stresses(given, _stress(load, symbol), _stress(bending, "Δσ_b"), 1, "Δ"))
        for load, bending, count in zip(loads, bendings or [None] * len(loads), counts, strict=True)
    )


def _stress(value: float | None, symbol: str) -> Term | None:
    return None if value is None else Term(value, STRESS.powers, symbol=symbol)


def fitted_law(given: Given) -> tuple[Law, str]:
    """The constants as typed or as published, and their units."""
    if preset := PRESETS.get(given.law):
        symbols = ("A", "m_g", "ΔK_0", "A_1", "m_1", "γ")
        law = Law(*(v and Term(float(v), symbol=symbol) for v, symbol in zip(preset.law, symbols, strict=True)))
        own = law.threshold and replace(law.threshold, powers=STRESS_INTENSITY.powers)
        return law._replace(threshold=own if given.threshold is None else given.threshold), preset.units
    slow = given.slow_coefficient, given.slow_exponent
    if given.law == "two-stage" and given.slow_exponent < given.paris_exponent + 0.1:
        raise InputError(("slow_exponent", "paris_exponent"), "the slow stage must be the steeper, by 0.1 or more")
    law = Law(given.paris_coefficient, given.paris_exponent, given.threshold, *slow, given.walker_exponent)
    return law, given.paris_units


def _metric_law(given: Given) -> Law:
    law, units = fitted_law(given)

    def converted(symbol: str, words: str, coefficient: Real, exponent: Real) -> Real:
        if coefficient is None or units == "m-mpa":
            return coefficient
        return named(symbol, metric_coefficient(coefficient, exponent, units), f"{words} for m/cycle and MPa√m")

    return law._replace(
        coefficient=converted("C", "Coefficient", law.coefficient, law.exponent),
        slow_coefficient=converted("C_1", "Slow-stage coefficient", law.slow_coefficient, law.slow_exponent),
        threshold=law.threshold if value_of(law.threshold) else None,
    )


def _preset_limits(given: Given) -> list[Limit]:
    preset = PRESETS.get(given.law)
    if preset is None:
        return []
    lowest, highest = preset.moduli
    limits = [
        Limit("Metal of the preset", "Young's modulus", given.youngs_modulus, highest, lowest, quantity="modulus")
    ]
    if preset.highest_yield:
        words = "The yield strength"
        limits.append(
            Limit("Strength of the preset", words, given.yield_strength, preset.highest_yield, quantity="stress")
        )
    return limits
