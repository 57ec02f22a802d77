"""Fully plastic crack growth along a shear band. Kardomateas (1985), chapters 2 and 3.

The flow stress is σ1 ε^n, and `strength_ratio` is σ1 over the shear strength k.
"""

import numpy as np

from calculators.mechanics.terms import Real


def crack_ductility(extension_rate: Real, compliance: Real, max_load: Real, ligament: Real) -> Real:
    """The extension rate with the gauge length's elastic unloading added back. Kardomateas (1985), ch. 3, eq 2-3."""
    return extension_rate + compliance * max_load / ligament


def extension_rate(extension: Real, load_drop: Real, max_load: Real, ligament: Real) -> Real:
    """Kardomateas (1985), ch. 3, eq 10."""
    return (extension / ligament) / (load_drop / max_load)


def ductility_from_opening(opening_angle: Real, crack_direction: Real) -> Real:
    """Kardomateas (1985), ch. 3, eq 4."""
    return opening_angle / np.cos(crack_direction) ** 2


def allowable_compliance(ductility: Real, ligament: Real, max_load: Real) -> Real:
    """Of all that is in series with the ligament, for tearing to stay stable. Kardomateas (1985), ch. 3, eq 5."""
    return ductility * ligament / max_load


def tearing_modulus(ductility: Real, youngs_modulus: Real, tensile_strength: Real, bands: int) -> Real:
    """T* for one shear band or two. Kardomateas (1985), ch. 3, eq 8 and 9."""
    return bands * youngs_modulus * ductility / (np.sqrt(3) * tensile_strength)


def nominal_load(ligament: Real, thickness: Real, tensile_strength: Real) -> Real:
    """Kardomateas (1985), ch. 3, eq 11."""
    return 2 * ligament * thickness * tensile_strength / np.sqrt(3)


def band_ductility(growth: Real, spacing: Real, initiation: Real, n: Real) -> Real:
    """Displacement per unit growth along the band. McClintock and Slocum, in Kardomateas (1985), ch. 3, eq 14."""
    return initiation / spacing * (n + 1) / np.log(growth / spacing + np.exp(n + 1))


def band_displacement(
    strain: Real, strain_function: Real, distance: Real, i_n: Real, n: Real, strength_ratio: Real, off_band: Real = None
) -> Real:
    """The displacement along the band that strains a point near a still tip.

    Kardomateas (1985), ch. 2, eq 10, and ch. 3, eq 13.
    """
    along = distance if off_band is None else distance * np.cos(off_band)
    return strength_ratio * i_n * along * (strain / strain_function) ** (n + 1)


def shear_damage(strain: Real) -> Real:
    """The part of the logarithmic growth of holes that comes from shear alone. Kardomateas (1985), ch. 2, eq 11."""
    return np.log(np.sqrt(1 + strain**2))


def dilation_rate(triaxiality: Real, n: Real) -> Real:
    """The part that comes from the mean stress, per unit shear strain. Kardomateas (1985), ch. 2, eq 11."""
    return np.sinh((1 - n) * triaxiality) / (2 * (1 - n))
