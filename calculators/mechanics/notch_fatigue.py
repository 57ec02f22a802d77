"""The fatigue notch factor, for long lives. The formulas were compared with public programs, not with the books."""

import numpy as np

from calculators.mechanics.terms import Real, megapascals, metres, named, polynomial

# The tensile strengths of the wrought steels that each material length was fitted to.
PETERSON_WEAKEST = 550e6
NEUBER_STRENGTHS = (345e6, 1700e6)

_NORMAL = (0.246, -3.08e-3, 1.51e-5, -2.67e-8)
_SHEAR = (0.190, -2.51e-3, 1.35e-5, -2.67e-8)


def fatigue_notch_factor(kt: Real, sensitivity: Real) -> Real:
    """The definition of the notch sensitivity q, solved for Kf."""
    return 1 + sensitivity * (kt - 1)


def peterson_length(tensile_strength: Real) -> Real:
    """Peterson's material length of a wrought steel."""
    return metres(0.0254e-3) * (megapascals(2070) / tensile_strength) ** 1.8


def peterson_sensitivity(length: Real, radius: Real) -> Real:
    """Peterson's q."""
    return 1 / (1 + length / radius)


def neuber_length(tensile_strength: Real, *, in_shear: bool) -> Real:
    """Neuber's material length of a wrought steel. The fit for shear stops at zero, near 1610 MPa."""
    ksi = named("k", tensile_strength / megapascals(6.894757), "Tensile strength in ksi")
    return metres(0.0254) * np.maximum(polynomial(ksi, _SHEAR if in_shear else _NORMAL), 0) ** 2


def neuber_sensitivity(length: Real, radius: Real) -> Real:
    """Neuber's q."""
    return 1 / (1 + np.sqrt(length / radius))
