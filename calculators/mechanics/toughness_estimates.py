"""Toughness from a tensile test (Hahn and Rosenfield, 1968) and from microstructure (Holden, 1979, 3.6)."""

import numpy as np

from calculators.mechanics.terms import Real, Term, as_term, choose, metres

LOW_HARDENING = 0.02

# The highest stress ahead of a crack, over the yield strength: by Hahn and Rosenfield, and at a notch by slip lines.
CRACK_CONSTRAINT = 2.7
NOTCH_CONSTRAINT = 1 + np.pi / 2

_INCH = metres(0.0254)  # the fits were made in inches, and their print hides this length


def true_fracture_strain(reduction_of_area: Real) -> Real:
    """By its definition, at constant volume."""
    return np.log(1 / (1 - reduction_of_area))


def zone_width(hardening_exponent: Real) -> Real:
    """The width of the strained zone at cracking in plane strain.

    Hahn and Rosenfield (1968), eq 18, with their refinement for little hardening.
    """
    square = hardening_exponent**2
    return choose(hardening_exponent < LOW_HARDENING, 0.0005 + square, square) * _INCH


def plane_strain_toughness(youngs_modulus: Real, yield_strength: Real, fracture_strain: Real, width: Real) -> Real:
    """Hahn and Rosenfield (1968), eq 16."""
    return np.sqrt(2 / 3 * youngs_modulus * yield_strength * fracture_strain * width)


def plane_stress_toughness(youngs_modulus: Real, yield_strength: Real, fracture_strain: Real, width: Real) -> Real:
    """`width` is that of the necked zone. Hahn and Rosenfield (1968), eq 17."""
    return np.sqrt(youngs_modulus * yield_strength * fracture_strain * width / 4)


def first_order_change(yield_change: Real, strain_change: Real, hardening_change: Real) -> Real:
    """Each change is a fraction of the value before. Hahn and Rosenfield (1968), eq 20."""
    return yield_change / 2 + strain_change / 2 + hardening_change


def particle_spacing(diameter: Real, volume_fraction: Real) -> Real:
    """The mean free path. Holden (1979), eq 97, prints 1 − v under the root; this form is recalled."""
    return diameter * np.sqrt(2 / (3 * volume_fraction)) * (1 - volume_fraction)


def dimple_toughness(spacing: Real, yield_strength: Real, modulus: Real, constraint: Real) -> Real:
    """The crack runs when its tip has opened by two spacings. `modulus` is E/(1 − ν²). Holden (1979), eq 103."""
    return np.sqrt(2 * constraint * modulus * yield_strength * spacing)


def cleavage_toughness(cleavage_stress: Real, yield_strength: Real) -> Real:
    """Holden (1979), eq 98, with the inch inferred from Hahn and Rosenfield (1968), footnote 5."""
    return 0.55 * (cleavage_stress - yield_strength) * np.sqrt(_inch_like(cleavage_stress))


def notch_cleavage_toughness(cleavage_stress: Real, yield_strength: Real, root_radius: Real) -> Real:
    """Wilshaw, Rau and Tetelman, in Holden (1979), eq 99."""
    return 2.98 * yield_strength * np.sqrt((np.exp(cleavage_stress / yield_strength - 1) - 1) * root_radius)


def grain_cleavage_toughness(cleavage_stress: Real, grain_size: Real, alpha: Real, beta: Real) -> Real:
    """Schwalbe, in Holden (1979), eq 100."""
    return 2 * beta * cleavage_stress * np.sqrt(alpha * grain_size / (2 * np.pi))


def _inch_like(number: Real) -> Real:
    """As a Term beside a Term, since the root of a bare constant would lose its unit."""
    return as_term(_INCH) if isinstance(number, Term) else _INCH
