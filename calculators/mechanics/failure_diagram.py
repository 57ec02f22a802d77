"""Failure assessment diagrams, after BS 7910 and API 579, and the path of a flaw across one as the load rises."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from calculators.mechanics.boundaries import narrow
from calculators.mechanics.terms import Real, choose, megapascals, named

HIGHEST_SECONDARY_RATIO = 4.0  # of χ
HIGHEST_PLATEAU_YIELD = megapascals(1000)

# ρ falls from Lr = 0.8 to 1.05, so a load line can leave the diagram there and come back. Up to 1 its distance
# from the curve is convex, so the ends of that stretch tell; beyond 1 it is sampled.
_TURNING_POINTS = (0.8, 1.0, 1.01, 1.02, 1.03, 1.04)


class Diagram(NamedTuple):
    curve: str  # option-1, option-1-plateau or api-579
    cut_off: Real
    decay: Real = None  # the μ of Option 1
    at_yield: Real = None
    exponent: Real = None  # of Lr, beyond yield


class TipLoad(NamedTuple):
    """What acts at one tip of a flaw. All but the first are None without secondary stress."""

    primary: Real  # K, zero if the tip is closed
    secondary: Real = None
    ratio: Real = None  # χ
    interaction: Real = None  # ρ1


def material_diagram(curve: str, yield_strength: Real, tensile_strength: Real, youngs_modulus: Real) -> Diagram:
    cut_off = named("L_max", (yield_strength + tensile_strength) / (2 * yield_strength), "Collapse limit")
    if curve == "api-579":
        return Diagram(curve, cut_off)
    hardening = named("N", 0.3 * (1 - yield_strength / tensile_strength), "Hardening exponent")
    exponent = (hardening - 1) / (2 * hardening)
    if curve == "option-1":
        decay = named("μ", np.minimum(0.001 * youngs_modulus / yield_strength, 0.6))
        at_yield = (0.3 + 0.7 * np.exp(-decay)) / 1.5**0.5
    else:
        strain = named("Δε", 0.0375 * (1 - yield_strength / HIGHEST_PLATEAU_YIELD), "Length of the yield plateau")
        stretch = named("λ", 1 + youngs_modulus * strain / yield_strength)
        decay, at_yield = None, 1 / np.sqrt(stretch + 1 / (2 * stretch))
    return Diagram(curve, cut_off, decay, named("f_1", at_yield, "The curve at yield"), exponent)


def curve_value(diagram: Diagram, lr: Real) -> Real:
    """f(Lr), which is zero from the collapse limit on."""
    square, sixth = lr**2, lr**6
    if diagram.curve == "api-579":
        value = (1 - 0.14 * square) * (0.3 + 0.7 * np.exp(-0.65 * sixth))
        return choose((lr < diagram.cut_off) & (value > 0), value, 0.0)
    knee = 1 if diagram.decay is None else 0.3 + 0.7 * np.exp(-diagram.decay * sixth)
    beyond_yield = choose(lr < 1, 1.0, lr)  # the branch not taken must not overflow
    value = choose(lr < 1, knee / np.sqrt(1 + square / 2), diagram.at_yield * beyond_yield**diagram.exponent)
    return choose(lr < diagram.cut_off, value, 0.0)


def greatest_interaction(ratio: Real) -> Real:
    """ρ1, from χ."""
    return 0.1 * ratio**0.714 - 0.007 * ratio**2 + 0.00003 * ratio**5


def interaction(greatest: Real, lr: Real) -> Real:
    """ρ, the allowance for plasticity between primary and secondary stress."""
    return choose(lr <= 0.8, greatest, choose(lr < 1.05, 4 * greatest * (1.05 - lr), 0.0))


def fracture_ratio(tip: TipLoad, lr: Real, toughness: Real) -> Real:
    """Kr."""
    if tip.secondary is None:
        return tip.primary / toughness
    return (tip.primary + tip.secondary) / toughness + interaction(tip.interaction, lr)


class LoadLine(NamedTuple):
    """A flaw's place on a diagram, reached by raising the primary stress from zero under a steady secondary stress."""

    diagram: Diagram
    lr: Real
    tips: tuple[TipLoad, ...]
    ceiling: Real = None  # the Lr at which the body would collapse even with no flaw

    def tips_at(self, lr: Real) -> list[TipLoad]:
        share = lr / choose(self.lr > 0, self.lr, 1.0)
        return [TipLoad(tip.primary * share, *tip[1:]) for tip in self.tips]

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
            for lr in (0.0, *_TURNING_POINTS):
                is_open, is_inside = lr < high, self.is_inside_at(np.float64(lr), toughness)
                low, high = choose(is_open & is_inside, lr, low), choose(is_open & ~is_inside, lr, high)
        return narrow(lambda lr: self.is_inside_at(lr, toughness), low, high, bits=30)[1]

    @property
    def _has_secondary(self) -> bool:
        return self.tips[0].secondary is not None

    def _stations(self) -> list[Real]:
        passed = [lr for lr in _TURNING_POINTS if self._has_secondary and np.any(self.lr > lr)]
        return [self.lr, *(np.minimum(self.lr, lr) for lr in passed)]
