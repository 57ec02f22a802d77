"""The stress and strain at a root that yields while the section round it stays elastic."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from calculators.mechanics.boundaries import narrow
from calculators.mechanics.terms import Real

Rule = Literal["neuber", "glinka"]

PROOF_STRAIN = 0.002


@dataclass(frozen=True)
class Hardening:
    """Ramberg and Osgood's curve, with an exponent below 1. Its values are all floats or all Terms."""

    modulus: Real
    coefficient: Real
    exponent: Real

    def plastic_strain(self, stress: Real) -> Real:
        return (stress / self.coefficient) ** (1 / self.exponent)

    def strain(self, stress: Real) -> Real:
        return stress / self.modulus + self.plastic_strain(stress)

    @property
    def proof_stress(self) -> Real:
        return self.coefficient * PROOF_STRAIN**self.exponent


def strength_coefficient(proof_stress: Real, exponent: Real) -> Real:
    """Of the Ramberg-Osgood curve through the 0.2 % proof stress."""
    return proof_stress / PROOF_STRAIN**exponent


def equivalent_stress(normal: Real, shear: Real) -> Real:
    """Von Mises's, of one normal and one shear stress."""
    return np.sqrt(normal**2 + 3 * shear**2)


def local_stress(rule: Rule, curve: Hardening, elastic_stress: Real) -> Real:
    """Neuber's rule keeps stress times strain at its elastic value, and Glinka's the strain energy. No Terms."""
    weight = {"neuber": 1, "glinka": 2 / (1 + curve.exponent)}[rule]

    def is_below(stress: Real) -> Real:
        return stress**2 + weight * curve.modulus * stress * curve.plastic_strain(stress) < elastic_stress**2

    with np.errstate(over="ignore"):
        return np.sign(elastic_stress) * narrow(is_below, 0.0, np.abs(elastic_stress), 50)[1]


def local_stress_range(rule: Rule, curve: Hardening, elastic_range: Real) -> Real:
    """By Masing's rule, a reversal follows the curve at twice its size."""
    return 2 * local_stress(rule, curve, elastic_range / 2)
