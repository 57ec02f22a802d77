"""The growth law: its inputs, the published ones, its lines on a sheet, and whether a metal could have it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from calculators.inspection.crack_growth import rules
from calculators.inspection.flaw_case import STEEL_MODULI, Refusal, plain
from calculators.inspection.flaw_working import write_named
from calculators.mechanics import growth_laws
from calculators.mechanics.flawed_wall import Limit
from calculators.mechanics.growth_laws import Law, likeness_to_metals, metric_coefficient
from calculators.mechanics.terms import Real, Term, named, value_of
from calculators.references import after
from calculators.sheet import Choice, Given, Input, Number, Worksheet
from calculators.sheet.units import GROWTH_RATE, NUMBER, STRESS_INTENSITY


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
LAW_LABELS = {"paris": "Paris", "two-stage": "Two-stage", "walker": "Walker"} | {k: v.label for k, v in PRESETS.items()}
FITTED_UNIT_LABELS = {
    "m-mpa": "m/cycle, MPa√m",
    "mm-mpa": "mm/cycle, MPa√m",
    "mm-n": "mm/cycle, N/mm^1.5",
    "in-ksi": "in/cycle, ksi√in",
}

_OWN_LAW, _TWO_STAGE = {"law": ("paris", "two-stage", "walker")}, {"law": ("two-stage",)}

_LAW: tuple[Input, ...] = (
    Choice(
        "law",
        "Growth law",
        LAW_LABELS,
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
        hint="or choose a ready law",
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

_TESTED_RANGE = tuple(
    Number(
        f"{end}_k_range",
        f"{end.capitalize()} ΔK tested",
        symbol,
        STRESS_INTENSITY,
        optional=True,
        when=_OWN_LAW,
        folded=True,
        help=f"The {end} ΔK of the tests behind the constants. The sheet then says if the law is used beyond them.",
    )
    for end, symbol in (("least", "ΔK_lo"), ("greatest", "ΔK_hi"))
)
LAW_INPUTS = tuple(replace(declared, section="Growth law", of_material=True) for declared in (*_LAW, *_TESTED_RANGE))


def fitted_law(given: Given) -> tuple[Law, str]:
    """The constants as typed or as published, and their units."""
    if preset := PRESETS.get(given.law):
        symbols = ("A", "m_g", "ΔK_0", "A_1", "m_1", "γ")
        law = Law(*(v and Term(float(v), symbol=symbol) for v, symbol in zip(preset.law, symbols, strict=True)))
        own = law.threshold and replace(law.threshold, powers=STRESS_INTENSITY.powers)
        return law._replace(threshold=own if given.threshold is None else given.threshold), preset.units
    slow = given.slow_coefficient, given.slow_exponent
    law = Law(given.paris_coefficient, given.paris_exponent, given.threshold, *slow, given.walker_exponent)
    return law, given.paris_units


def metric_law(given: Given) -> Law:
    law, units = fitted_law(given)

    def converted(symbol: str, words: str, coefficient: Real, exponent: Real) -> Real:
        if coefficient is None or units == "m-mpa":
            return coefficient
        return named(symbol, metric_coefficient(coefficient, exponent, units), f"{words} for m/cycle and MPa√m")

    return law._replace(
        coefficient=converted("C", "Coefficient", law.coefficient, law.exponent),
        slow_coefficient=converted("C_1", "Slow-stage coefficient", law.slow_coefficient, law.slow_exponent),
        threshold=law.threshold if np.any(value_of(law.threshold)) else None,
    )


def preset_limits(given: Given) -> list[Limit]:
    preset = PRESETS.get(given.law)
    if preset is None:
        return []
    lowest, highest = preset.moduli
    metal = Limit("Metal of the preset", "Young's modulus", given.youngs_modulus, highest, lowest, quantity="modulus")
    advice = "Choose a law for this metal, or enter its own constants."
    limits = [metal._replace(wording="The growth law must be for this kind of metal", advice=advice)]
    if preset.highest_yield:
        strength = Limit("Strength of the preset", "The yield strength", given.yield_strength, preset.highest_yield)
        wording = "The growth law must cover a steel this strong"
        limits.append(strength._replace(quantity="stress", wording=wording, advice=advice))
    return limits


def law_refusals(given: Given) -> Iterator[Refusal]:
    if given.slow_exponent is not None:
        reason = "the slow stage must be the steeper, by 0.1 or more"
        yield Refusal(given.slow_exponent < given.paris_exponent + 0.1, ("slow_exponent", "paris_exponent"), reason)
    if given.least_k_range is not None and given.greatest_k_range is not None:
        is_reversed = given.least_k_range >= given.greatest_k_range
        yield Refusal(is_reversed, ("least_k_range", "greatest_k_range"), "the least must be below the greatest")


def write_law(given: Given, work: Worksheet, law: Law) -> None:
    """`law` is the metric one."""
    work.section("Growth law")
    if preset := PRESETS.get(given.law):
        work.cite(preset.reference)
        work.assume(f"The growth law is {preset.basis}.")
        published, with_units = fitted_law(given)[0], f"{preset.label}, for {FITTED_UNIT_LABELS[preset.units]}"
        for constant, label, dimension, source in (
            (published.coefficient, "Coefficient", NUMBER, with_units),
            (published.exponent, "Exponent", NUMBER, preset.label),
            (published.threshold, "Threshold", STRESS_INTENSITY, preset.label),
            (published.slow_coefficient, "Slow-stage coefficient", NUMBER, with_units),
            (published.slow_exponent, "Slow-stage exponent", NUMBER, preset.label),
            (published.walker_exponent, "Walker exponent", NUMBER, preset.label),
        ):
            if constant is not None and constant is not given.threshold:
                work.found(constant.symbol, label, constant, dimension, source=source)
    for coefficient in (law.coefficient, law.slow_coefficient):
        write_named(work, coefficient, NUMBER)
    if law.slow_coefficient is not None and np.isfinite((knee := growth_laws.knee(law)).value):
        work.step("ΔK_k", "ΔK at which the stages meet", knee, STRESS_INTENSITY)


def check_law(given: Given, work: Worksheet, law: Law) -> bool:
    """Whether a life may rest on it. A slip of units makes a law 30 to 1000 times too slow, and looks right."""
    found = likeness_to_metals(plain(law), given.youngs_modulus.value)
    if given.law not in PRESETS:
        rate, k = work.show(found.rate, GROWTH_RATE, 2), work.show(found.k_range, STRESS_INTENSITY, 3)
        finding = f"Read as {FITTED_UNIT_LABELS[given.paris_units]}, it gives {rate} at a ΔK of {k}."
        rules.FAST_ENOUGH.write(work, found.is_fast_enough, finding)
        if not found.is_slow_enough:
            rules.SLOW_ENOUGH.write(work, False, finding)
    if not found.has_likely_threshold:
        highest = work.show(found.highest_threshold, STRESS_INTENSITY, 2)
        rules.LIKELY_THRESHOLD.write(work, False, f"At this modulus it should be below {highest}.")
    return bool(found.has_likely_threshold and (given.law in PRESETS or found.is_fast_enough))


def has_tested_range(given: Given) -> bool:
    return given.least_k_range is not None or given.greatest_k_range is not None


def is_tested(given: Given, lowest: Real, highest: Real) -> Real:
    """Whether this span of ΔK lies within the tests behind the law. It is empty if nothing grows."""
    least = 0.0 if given.least_k_range is None else given.least_k_range
    greatest = np.inf if given.greatest_k_range is None else given.greatest_k_range
    return (lowest > highest) | ((least <= lowest) & (highest <= greatest))
