"""Failure assessment diagrams, after BS 7910 and API 579, and the path of a flaw across one as the load rises."""

from dataclasses import dataclass
from functools import reduce
from typing import Literal, NamedTuple

import numpy as np

from calculators.mechanics.boundaries import narrow
from calculators.mechanics.loadings import Residual
from calculators.mechanics.terms import Real, choose, megapascals, named, raised, solved

Curve = Literal["option-1", "option-1-plateau", "option-2", "api-579"]

HIGHEST_SECONDARY_RATIO = 4.0  # of χ
HIGHEST_PLATEAU_YIELD = megapascals(1000)

# ρ falls from Lr = 0.8 to 1.05, so a load line can leave the diagram there and come back. Up to 1 its distance
# from the curve is convex, so the ends of that stretch tell; beyond 1 it is sampled.
_TURNING_POINTS = (0.8, 1.0, 1.01, 1.02, 1.03, 1.04)
# A residual stress that relaxes can turn it further on, and a measured curve can bend anywhere.
_RELAXING_POINTS = (0.9, 1.05, 1.1, 1.2)
_MEASURED_POINTS = (0.82, 0.84, 0.86, 0.88, 0.9, 0.92, 0.94, 0.96, 0.98)


@dataclass(frozen=True, eq=False)
class TensileCurve:
    """Total true strain against a true stress that rises from zero."""

    stresses: Real
    strains: Real

    def strain_at(self, stress: Real) -> Real:
        return np.interp(stress, self.stresses, self.strains)


class Measured(NamedTuple):
    """What the Option 2 curve is made from."""

    record: TensileCurve
    yield_strength: Real
    youngs_modulus: Real


class Diagram(NamedTuple):
    curve: Curve
    cut_off: Real
    decay: Real = None  # the μ of Option 1
    at_yield: Real = None
    exponent: Real = None  # of Lr, beyond yield
    measured: Measured | None = None


class TipLoad(NamedTuple):
    """What acts at one tip of a flaw. All but the first are None without secondary stress."""

    primary: Real  # K, zero if the tip is closed
    secondary: Real = None
    ratio: Real = None  # χ
    interaction: Real = None  # ρ1
    per_residual: Real = None  # the secondary K from a unit of a residual stress that relaxes


def material_diagram(
    curve: Curve,
    yield_strength: Real,
    tensile_strength: Real,
    youngs_modulus: Real,
    *,
    record: TensileCurve | None = None,
) -> Diagram:
    """After BS 7910 and, for its curve, API 579. Option 2 needs the record."""
    cut_off = named("L_max", (yield_strength + tensile_strength) / (2 * yield_strength), "Collapse limit")
    if curve == "api-579":
        return Diagram(curve, cut_off)
    if curve == "option-2" and record is not None:
        return Diagram(curve, cut_off, measured=Measured(record, yield_strength, youngs_modulus))
    hardening = named("N", 0.3 * (1 - yield_strength / tensile_strength), "Hardening exponent")
    exponent = (hardening - 1) / (2 * hardening)
    if curve == "option-1":
        decay = named("μ", np.minimum(0.001 * youngs_modulus / yield_strength, 0.6))
        at_yield = (0.3 + 0.7 * np.exp(-decay)) / 1.5**0.5
    elif curve == "option-1-plateau":
        strain = named("Δε", 0.0375 * (1 - yield_strength / HIGHEST_PLATEAU_YIELD), "Length of the yield plateau")
        stretch = named("λ", 1 + youngs_modulus * strain / yield_strength)
        decay, at_yield = None, 1 / np.sqrt(stretch + 1 / (2 * stretch))
    else:
        raise ValueError(f"{curve} is not a curve that the strengths alone give")
    return Diagram(curve, cut_off, decay, named("f_1", at_yield, "The curve at yield"), exponent)


def curve_value(diagram: Diagram, lr: Real) -> Real:
    """f(Lr), which is zero from the collapse limit on. After BS 7910 and API 579."""
    if diagram.measured is not None:
        return choose(lr < diagram.cut_off, _measured_value(diagram.measured, lr), 0.0)
    square, sixth = lr**2, raised(lr, 6)
    if diagram.curve == "api-579":
        value = (1 - 0.14 * square) * (0.3 + 0.7 * np.exp(-0.65 * sixth))
        return choose((lr < diagram.cut_off) & (value > 0), value, 0.0)
    knee = 1 if diagram.decay is None else 0.3 + 0.7 * np.exp(-diagram.decay * sixth)
    beyond_yield = choose(lr < 1, 1.0, lr)  # the branch not taken must not overflow
    value = choose(lr < 1, knee / np.sqrt(1 + square / 2), diagram.at_yield * beyond_yield**diagram.exponent)
    return choose(lr < diagram.cut_off, value, 0.0)


def greatest_interaction(ratio: Real) -> Real:
    """ρ1, from χ. After BS 7910."""
    return 0.1 * ratio**0.714 - 0.007 * ratio**2 + 0.00003 * raised(ratio, 5)


def interaction(greatest: Real, lr: Real) -> Real:
    """ρ, the allowance for plasticity between primary and secondary stress. After BS 7910."""
    return choose(lr <= 0.8, greatest, choose(lr < 1.05, 4 * greatest * (1.05 - lr), 0.0))


def fracture_ratio(tip: TipLoad, lr: Real, toughness: Real) -> Real:
    """Kr. After BS 7910."""
    if tip.secondary is None:
        return tip.primary / toughness
    return (tip.primary + tip.secondary) / toughness + interaction(tip.interaction, lr)


def known_interaction(ratio: Real) -> Real:
    """ρ1 after BS 7910, or none beyond its range: a flaw is rejected there only if it fails with none."""
    return greatest_interaction(choose(ratio <= HIGHEST_SECONDARY_RATIO * (1 + 1e-9), ratio, 0.0))


def option_2_value(lr: Real, reference_strain: Real, yield_strength: Real, youngs_modulus: Real) -> Real:
    """f(Lr) from the total true strain at the true stress Lr σy, for Lr above zero. After BS 7910."""
    stretch = np.maximum(youngs_modulus * reference_strain / (lr * yield_strength), 1)
    stretch = named("w", stretch, "Total over elastic strain")
    return 1 / np.sqrt(stretch + lr**2 / (2 * stretch))


def _measured_value(measured: Measured, lr: Real) -> Real:
    """Option 2, which ends with its record."""
    record, strength, modulus = measured
    is_loaded = lr > 0
    ratio = choose(is_loaded, lr, 1.0)
    stress = ratio * strength
    strain = solved("ε_ref", "True strain at the reference stress, from the record", record.strain_at, stress)
    value = choose(stress <= record.stresses[-1], option_2_value(ratio, strain, strength, modulus), 0.0)
    return choose(is_loaded, value, 1.0)


class LoadLine(NamedTuple):
    """A flaw's place on a diagram, reached by raising the primary stress from zero."""

    diagram: Diagram
    lr: Real
    tips: tuple[TipLoad, ...]
    ceiling: Real = None  # the Lr at which the body would collapse even with no flaw
    residual: Residual | None = None  # if it relaxes; any other secondary stress is steady

    def tips_at(self, lr: Real) -> list[TipLoad]:
        share = lr / choose(self.lr > 0, self.lr, 1.0)
        if self.residual is None:
            return [TipLoad(tip.primary * share, *tip[1:]) for tip in self.tips]
        change, tips = self.residual.level(share) - self.residual.level(), []
        for tip in self.tips:
            secondary = tip.secondary + tip.per_residual * change
            ratio = tip.ratio * secondary / tip.secondary
            tips.append(TipLoad(tip.primary * share, secondary, ratio, known_interaction(ratio)))
        return tips

    def highest_ratio(self) -> Real:
        """χ at the worse tip, before any relaxation."""
        return reduce(np.maximum, (tip.ratio for tip in (self.tips if self.residual is None else self.tips_at(0.0))))

    def fracture_ratio_at(self, lr: Real, toughness: Real) -> Real:
        return reduce(np.maximum, (fracture_ratio(tip, lr, toughness) for tip in self.tips_at(lr)))

    def is_inside_at(self, lr: Real, toughness: Real) -> Real:
        return self.fracture_ratio_at(lr, toughness) < curve_value(self.diagram, lr)

    def stays_inside(self, toughness: Real) -> Real:
        """Whether the whole line, and not only its end, is inside the curve."""
        return reduce(np.logical_and, (self.is_inside_at(lr, toughness) for lr in self._stations()))

    def required_toughness(self) -> Real:
        """The toughness above which the line stays inside; infinite where none would do."""
        needed = 0.0
        for lr in self._stations():
            limit = curve_value(self.diagram, lr)
            for tip in self.tips_at(lr):
                k, room = tip.primary, limit
                if tip.secondary is not None:
                    k, room = k + tip.secondary, room - interaction(tip.interaction, lr)
                with np.errstate(all="ignore"):
                    needed = np.maximum(needed, choose(room > 0, np.divide(k, room), np.inf))
        return needed if self.ceiling is None else choose(self.lr >= self.ceiling, np.inf, needed)

    def first_crossing(self, toughness: Real) -> Real:
        """The Lr at which the line, extended as far as need be, first meets the curve."""
        steepest = reduce(np.maximum, (tip.primary for tip in self.tips))
        # The curve never rises above 1, which bounds the search however brittle the material.
        with np.errstate(all="ignore"):  # every tip may be closed
            low, high = 0.0 * self.lr, np.fmin(self.diagram.cut_off, np.divide(toughness * self.lr, steepest))
        if self.ceiling is not None:
            high = np.fmin(high, self.ceiling)
        if self._has_secondary:
            turns = [np.float64(0), *self._turns()]
            for lr in turns:
                high = choose((lr < high) & ~self.is_inside_at(lr, toughness), lr, high)
            for lr in turns:
                low = choose((lr < high) & (lr > low), lr, low)
        return narrow(lambda lr: self.is_inside_at(lr, toughness), low, high, bits=30)[1]

    def meets_ceiling(self, lr: Real) -> Real:
        """Whether a line that ends here, as closely as a search finds it, was ended by the unflawed body."""
        return self.ceiling is not None and lr >= self.ceiling * (1 - 1e-8)

    @property
    def _has_secondary(self) -> bool:
        return self.tips[0].secondary is not None

    def _turns(self) -> list[Real]:
        """The Lr between which the line's distance from the curve has no maximum."""
        points = {*_TURNING_POINTS, *(() if self.diagram.measured is None else _MEASURED_POINTS)}
        if self.residual is None:
            return list(map(np.float64, points))
        onset = np.minimum(self.lr * np.minimum(self.residual.onset(), 1e30), self.diagram.cut_off)
        return [onset, *map(np.float64, points.union(_RELAXING_POINTS))]

    def _stations(self) -> list[Real]:
        passed = [lr for lr in self._turns() if np.any(self.lr > lr)] if self._has_secondary else []
        return [self.lr, *(np.minimum(self.lr, lr) for lr in passed)]
