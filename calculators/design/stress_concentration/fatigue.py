"""After Kt: the fatigue notch factor."""

from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from calculators.common_inputs import TENSILE_STRENGTH
from calculators.design.parts.model import Loaded
from calculators.mechanics import notch_fatigue as fatigue
from calculators.mechanics.terms import Real, named
from calculators.sheet import Given, Number, Worksheet
from calculators.sheet.units import LENGTH, MODULUS, STRESS

STEEL_MODULI = (180e9, 225e9)
LEAST_SENSITIVITY = 0.5  # our own limit: below it, the radius is less than the material length

INPUTS = (
    replace(TENSILE_STRENGTH, optional=True, help="With it, the sheet gives the fatigue notch factor of a steel."),
    Number(
        "notch_length",
        "Material length for fatigue",
        "a_P",
        LENGTH,
        optional=True,
        folded=True,
        section="Material",
        help="For a metal other than steel: the length a, from tests, in the notch sensitivity q = 1/(1 + a/ρ).",
    ),
)


class _Estimate(NamedTuple):
    author: str
    result: str
    sensitivity: Real
    holds: bool


def report_fatigue(given: Given, work: Worksheet, roots: list[tuple[Loaded, Real]]) -> bool:
    """`roots` holds each load's net Kt. Returns whether there is an estimate that is fit to quote."""
    if given.tensile_strength is None and given.notch_length is None:
        return False
    work.section("Fatigue notch factor")
    if given.notch_length is None and (reason := _why_not_steel(given, work)):
        work.assume(
            f"Notch sensitivity is estimated only for {reason}. The fatigue notch factor is taken as Kt, which is safe."
        )
        for part, kt in roots:
            label = f"Fatigue notch factor, taken as Kt{part.tag.label}"
            work.step(f"K_f{part.tag.symbol}", label, kt, result=f"kf{part.tag.name}")
        return False
    work.assume(
        "The fatigue notch factor is for long lives, on the net stress. It leaves out surface finish, size and mean "
        "stress. It follows the published estimates of notch sensitivity by Peterson and by Neuber."
    )
    sensitivity = min(_report_factor(given, work, part, kt) for part, kt in roots)
    message = f"The notch sensitivity is {work.show(sensitivity, digits=2)}."
    if sensitivity < LEAST_SENSITIVITY:
        message += " So sharp a notch acts as a crack, and this factor is too low: use Crack growth."
    wording = "For a fatigue notch factor, the root must not be as sharp as a crack"
    return work.check_range(
        "Notch sensitivity", sensitivity >= LEAST_SENSITIVITY, message, advisory=True, wording=wording
    )


def _why_not_steel(given: Given, work: Worksheet) -> str:
    modulus, strength = given.youngs_modulus, given.tensile_strength
    if modulus is not None and not STEEL_MODULI[0] <= modulus <= STEEL_MODULI[1]:
        return f"steel, and a modulus of {work.show(modulus, MODULUS)} is not a steel's"
    if strength < fatigue.NEUBER_STRENGTHS[0]:
        return f"steels of at least {work.show(fatigue.NEUBER_STRENGTHS[0], STRESS, 3)}"
    return ""


def _estimates(given: Given, part: Loaded) -> list[_Estimate]:
    if given.notch_length is not None:
        return [
            _Estimate("Peterson", "kf_peterson", fatigue.peterson_sensitivity(given.notch_length, part.radius), True)
        ]
    strength = given.tensile_strength
    length = named("a_P", fatigue.peterson_length(strength), "Material length")
    sensitivity = fatigue.peterson_sensitivity(length, part.radius)
    found = [_Estimate("Peterson", "kf_peterson", sensitivity, strength >= fatigue.PETERSON_WEAKEST)]
    if strength <= fatigue.NEUBER_STRENGTHS[1]:
        length = named("a_N", fatigue.neuber_length(strength, in_shear=part.loading == "torsion"), "Material length")
        found.append(_Estimate("Neuber", "kf_neuber", fatigue.neuber_sensitivity(length, part.radius), True))
    return found


def _report_factor(given: Given, work: Worksheet, part: Loaded, kt: Real) -> float:
    """The higher of the estimates that hold is recommended. Returns its sensitivity."""
    tag, factors, sensitivities = part.tag, [], []
    for author, result, sensitivity, holds in _estimates(given, part):
        formula = fatigue.fatigue_notch_factor(kt, named(f"q_{author[0]}", sensitivity, "Notch sensitivity"))
        label = f"Fatigue notch factor{tag.label}, {author}'s estimate"
        if not holds:
            label += f" (not used below {work.show(fatigue.PETERSON_WEAKEST, STRESS, 3)})"
        factor = work.step(f"K_f{author[0]}{tag.symbol}", label, formula, source=author, result=result + tag.name)
        if holds:
            factors.append(factor)
            sensitivities.append(float(sensitivity.value))
    label = f"Fatigue notch factor{' of wrought steel' if given.notch_length is None else ''}{tag.label}"
    work.step(f"K_f{tag.symbol}", label, reduce(np.maximum, factors), result=f"kf{tag.name}")
    return max(sensitivities)
