"""Toughness away from full constraint, after Neimitz and Gałkiewicz.

Q is the in-plane constraint and Tm the mean σ_zz/(σ_xx + σ_yy) along the front. As in the paper, the
subscript o is plane strain and n plane stress, and Q is zero in plane stress. The field's stresses are over σ0.
"""

from dataclasses import dataclass

import numpy as np

from calculators.mechanics.hrr import opening_factor
from calculators.mechanics.hrr_table import Constants
from calculators.mechanics.terms import Real, choose, metres, named

PLANE_STRAIN_CONSTRAINT = 0.5
FULL_LIP_THICKNESS = metres(2.5e-3)

_STATE_WORDS = {"o": "plane strain", "n": "plane stress"}


@dataclass(frozen=True)
class ConstraintModel:
    """The model for one material."""

    exponent: Real
    yield_strain: Real  # α σ0/E
    plane_strain: Constants
    plane_stress: Constants

    def cleavage_toughness(self, j_ic: Real, q: Real, tm: Real, yield_strength: Real, cleavage_stress: Real) -> Real:
        """Neimitz and Gałkiewicz, eq 9."""
        weight = _plane_strain_weight(tm)
        relief = 1 - q * weight * yield_strength / cleavage_stress
        level = weight + (1 - weight) * (self._hoop_intensity("n") / self._hoop_intensity("o"))
        return j_ic * (relief / level) ** (self.exponent + 1)

    def void_toughness(self, j_ic: Real, q: Real, tm: Real) -> Real:
        """It holds only while the mean stress is tensile. Neimitz and Gałkiewicz, eq 11 and 13."""
        growth = np.sinh(np.sqrt(3) * self._stress_sum("o") / 2) / np.sinh(np.sqrt(3) * self.mean_stress(q, tm))
        return j_ic * (self._opening_factor("o") / self._blended_opening_factor(tm)) * growth

    def mean_stress(self, q: Real, tm: Real) -> Real:
        """Over σ0, at 2J/σ0 from the tip. Neimitz and Gałkiewicz, eq 16."""
        stress, strain = self._stress_sum("n"), self._stress_sum("o")
        mean = (1 + tm) / 3 * (stress + (strain + 2 * q - stress) * _plane_strain_weight(tm))
        return named("s_m", mean, "Mean stress over σy at 2J/σy, eq 16")

    def _constants(self, state: str) -> Constants:
        return {"o": self.plane_strain, "n": self.plane_stress}[state]

    def _hoop_intensity(self, state: str) -> Real:
        field = self._constants(state)
        intensity = field.hoop / field.i_n ** (1 / (self.exponent + 1))
        return named(f"ξ_{state}", intensity, f"Level of the hoop stress in {_STATE_WORDS[state]}")

    def _stress_sum(self, state: str) -> Real:
        field = self._constants(state)
        amplitude = (1 / (2 * self.yield_strain * field.i_n)) ** (1 / (self.exponent + 1))
        label = f"Sum of the in-plane stresses over σy at 2J/σy in {_STATE_WORDS[state]}, eq 14"
        return named(f"G_{state}", (field.radial + field.hoop) * amplitude, label)

    def _opening_factor(self, state: str) -> Real:
        field = self._constants(state)
        factor = opening_factor(self.yield_strain, field.u_x, field.u_y, field.i_n, self.exponent)
        return named(f"d_{state}", factor, f"Opening factor in {_STATE_WORDS[state]}")

    def _blended_opening_factor(self, tm: Real) -> Real:
        stress, strain = self._opening_factor("n"), self._opening_factor("o")
        with np.errstate(invalid="ignore"):
            falling = stress - (stress - strain) * np.sqrt((tm - 0.4) / 0.1)
        return named("d", choose(tm <= 0.4, stress, falling), "Opening factor at this Tm, eq 12")


def thin_lip_toughness(lip_toughness: Real, thickness: Real) -> Real:
    """Proportional to the thickness in sheet so thin that the lips meet. Neimitz and Gałkiewicz, eq 21."""
    return lip_toughness * (np.minimum(thickness, FULL_LIP_THICKNESS) / FULL_LIP_THICKNESS)


def combined_toughness(voids: Real, lips: Real, lip_fraction: Real) -> Real:
    """Neimitz and Gałkiewicz, eq 5."""
    return 1 / ((1 - lip_fraction) / voids + lip_fraction / lips)


def _plane_strain_weight(tm: Real) -> Real:
    return named("w", (tm / PLANE_STRAIN_CONSTRAINT) ** 0.1, "Weight of the plane-strain field, eq 8")
