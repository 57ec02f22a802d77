"""After Kt: the stress and strain at a root that yields, and what is left when the load comes off."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calculators.common_inputs import YOUNGS_MODULUS
from calculators.mechanics import notch_yielding
from calculators.mechanics.notch_yielding import Hardening, Rule
from calculators.mechanics.terms import Real
from calculators.sheet import Axis, Given, Number, Plot, Series, Worksheet
from calculators.sheet.units import PERCENT, STRESS

INPUTS = (
    replace(
        YOUNGS_MODULUS,
        optional=True,
        folded=True,
        help="Needed for the stress and strain of a root that yields. It also tells a steel from other metals.",
    ),
    Number(
        "hardening_exponent",
        "Hardening exponent",
        "n",
        at_least=0.01,
        below=1,
        optional=True,
        folded=True,
        material=("hardening_exponent",),
        section="Material",
        help="The n, below 1, of plastic strain = (σ/K)^(1/n). It gives the stress and strain of a root that yields.",
    ),
    Number(
        "strength_coefficient",
        "Strength coefficient",
        "K",
        STRESS,
        at_least=1e6,
        at_most=20e9,
        optional=True,
        folded=True,
        material=("strength_coefficient",),
        section="Material",
        help="The K of plastic strain = (σ/K)^(1/n). Without it, the curve passes through the yield strength.",
    ),
)


class _Named(NamedTuple):
    author: str
    suffix: str  # of its results' names
    equation: str


_RULES: dict[Rule, _Named] = {
    "neuber": _Named("Neuber", "", "σ²/E + σ (σ/K)^(1/n) = {0}²/E"),
    "glinka": _Named("Glinka", "_glinka", "σ²/E + 2σ (σ/K)^(1/n)/(1 + n) = {0}²/E"),
}


def read_curve(given: Given, work: Worksheet) -> Hardening | None:
    """None if the inputs do not ask for one."""
    coefficient, exponent = given.strength_coefficient, given.hardening_exponent
    if coefficient is not None:
        given.require("hardening_exponent", "youngs_modulus", why="with a strength coefficient")
    elif exponent is None:
        return None
    elif given.yield_strength is None or given.youngs_modulus is None:
        work.assume("The hardening exponent was not used: it needs Young's modulus and a yield strength.")
        return None
    work.section("Stress-strain curve")
    if coefficient is None:
        formula = notch_yielding.strength_coefficient(given.yield_strength, exponent)
        coefficient = work.step("K", "Strength coefficient", formula, STRESS, source="through the 0.2 % proof stress")
    return Hardening(given.youngs_modulus, coefficient, exponent)


def proof_stress(given: Given, work: Worksheet, curve: Hardening) -> Real:
    """The lower of the curve's own and the yield strength."""
    if given.strength_coefficient is None:
        return given.yield_strength
    own = work.step("σ_p", "Proof stress of the curve", curve.proof_stress, STRESS)
    return own if given.yield_strength is None or own < given.yield_strength else given.yield_strength


def report_local(work: Worksheet, curve: Hardening, elastic: Real) -> None:
    work.assume(
        "Local stress and strain are by two published rules: Neuber's, which gives the larger strain and is the usual "
        "safe choice, and Glinka's. Both take the root's stress as uniaxial; on a round or thick part they can "
        "understate the stress. The same curve serves for unloading, at twice its size."
    )
    plain = Hardening(curve.modulus.value, curve.coefficient.value, curve.exponent.value)
    found = {rule: _report_rule(work, rule, curve, plain, elastic) for rule in _RULES}
    work.plots.append(_plot(plain, elastic.value, found))


def _report_rule(work: Worksheet, rule: Rule, curve: Hardening, plain: Hardening, elastic: Real) -> tuple[float, float]:
    """Returns the stress under load, and its fall on unloading."""
    author, suffix, equation = _RULES[rule]
    work.section(f"The root by {author}'s rule", is_comparison=bool(suffix))
    mark, by = author[0], f", {author}'s rule"
    value, source = notch_yielding.local_stress(rule, plain, elastic.value), f"solves {equation.format('σmax')}"
    stress = work.found(f"σ_{mark}", f"Local stress{by}", value, STRESS, source=source, result=f"local_stress{suffix}")
    work.step(f"ε_{mark}", f"Local strain{by}", curve.strain(stress), result=f"local_strain{suffix}")
    value, source = (
        notch_yielding.local_stress_range(rule, plain, elastic.value),
        "twice the solution for half the load",
    )
    label, name = f"Stress range from no load{by}", f"local_stress_range{suffix}"
    fall = work.found(f"Δσ_{mark}", label, value, STRESS, source=source, result=name)
    work.step(
        f"Δε_{mark}", f"Strain range from no load{by}", 2 * curve.strain(fall / 2), result=f"local_strain_range{suffix}"
    )
    label, name = f"Residual stress after unloading{by}", f"residual_stress{suffix}"
    work.step(f"σ_r{mark}", label, stress - fall, STRESS, result=name)
    return stress.value, fall.value


def _plot(curve: Hardening, elastic: float, found: dict[Rule, tuple[float, float]]) -> Plot:
    (stress, fall), (other, _) = found["neuber"], found["glinka"]
    strain, shares = curve.strain(stress), np.linspace(0, 1, 80) ** 0.5
    rising, falling = 1.02 * stress * shares, fall * shares
    unloading = strain - 2 * curve.strain(falling / 2), stress - falling
    kept = np.linspace(stress, elastic, 40)
    series = (
        Series("Stress-strain curve", curve.strain(rising), rising, "main", colour=0),
        Series("Unloading", *unloading, "dashed", colour=0),
        Series("If it stayed elastic", [0, elastic / curve.modulus], [0, elastic], "dotted", colour=7),
        Series("Same stress × strain", elastic**2 / curve.modulus / kept, kept, "dotted", colour=1),
        Series("Glinka's rule", [curve.strain(other)], [other], "points", colour=2),
        Series("Residual stress", unloading[0][-1:], unloading[1][-1:], "points", colour=3),
        Series("Neuber's rule", [strain], [stress], "case"),
    )
    return Plot("Stress and strain at the root", Axis("Strain", PERCENT, low=0), Axis("Stress", STRESS), series)
