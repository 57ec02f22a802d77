"""Reference stresses of flawed plates, after BS 7910: the section yields when one reaches the yield strength.

Stresses are magnitudes. `width` is the full width, or None for a wide plate.
"""

import numpy as np

from calculators.mechanics.terms import Real, choose, named


def lost_share(height: Real, c: Real, thickness: Real, width: Real) -> Real:
    """α, the share of the section that a flaw of this full height and half length takes out. After BS 7910."""
    share = height / thickness / (1 + thickness / c)
    if width is not None:
        share = choose(width >= 2 * (c + thickness), share, 2 * height * c / (thickness * width))
    return named("α", share, "Share of the section lost")


def surface_reference_stress(membrane: Real, bending: Real, share: Real, pinned: bool = True) -> Real:
    """Of a surface flaw, in a plate that is pin-ended or kept from rotating. After BS 7910."""
    moment = _with_offset_moment(membrane, bending, share) if pinned else bending
    return (moment + np.sqrt(moment**2 + 9 * membrane**2 * (1 - share) ** 2)) / (3 * (1 - share) ** 2)


def embedded_reference_stress(membrane: Real, bending: Real, share: Real, ligament: Real, thickness: Real) -> Real:
    """Of an embedded flaw, in a pin-ended plate. After BS 7910."""
    d = named("d", (1 - share) ** 2 + 4 * ligament * share / thickness)
    moment = _with_offset_moment(membrane, bending, share)
    return (moment + np.sqrt(moment**2 + 9 * membrane**2 * d)) / (3 * d)


def through_reference_stress(membrane: Real, bending: Real, share: Real) -> Real:
    """Also of an edge flaw in a plate that cannot rotate. After BS 7910."""
    return (bending + np.sqrt(bending**2 + 9 * membrane**2)) / (3 * (1 - share))


def cylinder_reference_stress(membrane: Real, bending: Real, bulging: Real, share: Real = None) -> Real:
    """For an axial flaw. `share` is None if it is through the wall. After BS 7910."""
    return with_wall_bending(1.2 * bulging * membrane, bending, share)


def with_wall_bending(stress: Real, bending: Real, share: Real = None) -> Real:
    """Adds bending through the wall to a shell's reference stress. `share` is as above. After BS 7910."""
    return choose(bending == 0, stress, stress + 2 * bending / (3 if share is None else 3 * (1 - share) ** 2))


def net_stress(stress: Real, removed: Real, whole: Real) -> Real:
    """The mean stress on what is left of a thickness or a width, by equilibrium."""
    return stress / (1 - removed / whole)


def _with_offset_moment(membrane: Real, bending: Real, share: Real) -> Real:
    return named("σ_o", bending + 3 * membrane * share, "Bending stress, with that of the offset section")
