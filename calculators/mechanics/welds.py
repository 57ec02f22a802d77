"""What a weld adds: the magnification at its toe, the bending of a misaligned joint, and its residual stress."""

from typing import Literal, NamedTuple

import numpy as np

from calculators.mechanics.terms import Real, choose, metres, named

Ends = Literal["pinned", "fixed"]

SURFACE_POINT_DEPTH = metres(0.00015)  # at which the ends of a flaw take the toe's magnification
SHELL_STIFFNESS = 0.91  # 1 − ν², with ν = 0.3
RELIEVED_SHARE = 0.2  # of the yield strength, left across a weld after heat treatment

# Upper bounds on the stress across a weld, over the yield strength, as polynomials in depth over wall.
# After BS 7910, Annex Q. A butt's depth is from the face welded last, a girth weld's from the bore.
RESIDUAL_POLYNOMIALS = {
    "butt": (0.9415, -0.0319, -8.3394, 8.660),
    "girth-low": (1, -6.80, 24.30, -28.68, 11.18),
    "girth-medium": (1, -4.33, 13.53, -16.93, 7.03),
    "girth-high": (1, -0.22, -3.06, 1.88),
    "branch": (0.97, 2.327, -24.125, 42.485, -21.087),
}


class Toe(NamedTuple):
    """Mk on each primary stress."""

    membrane: Real
    bending: Real


class Relaxation(NamedTuple):
    """What lowers an as-welded stress as the load rises."""

    strength: Real  # the weld's yield strength
    flow: Real
    membrane: Real  # with no flaw and no factor: here a higher stress is the unsafe side


def toe_membrane_factor(depth_ratio: Real, length_ratio: Real) -> Real:
    """Mk at a depth, for a toe-to-toe length, both over the wall. Maddox's two-dimensional fit, after BS 7910."""
    z, span, is_short = depth_ratio, length_ratio, length_ratio <= 2
    return _two_branches(
        z,
        choose(is_short, 0.05 * span**0.55, 0.073),
        choose(is_short, 0.51 * span**0.27, 0.615),
        0.83 * z ** choose(is_short, -0.15 * span**0.46, -0.20),
    )


def toe_bending_factor(depth_ratio: Real, length_ratio: Real) -> Real:
    """The same for bending. Maddox's two-dimensional fit, after BS 7910."""
    z, span, is_short = depth_ratio, length_ratio, length_ratio <= 1
    return _two_branches(
        z,
        choose(is_short, 0.03 * span**0.55, 0.03),
        choose(is_short, 0.45 * span**0.21, 0.45),
        0.68 * z ** choose(is_short, -0.19 * span**0.21, -0.19),
    )


def plate_offset_ratio(offset: Real, thickness: Real) -> Real:
    """Bending over membrane stress between equal spans; the safe value for the thinner of two plates. After BS 7910."""
    return 3 * offset / thickness


def shell_offset_ratio(offset: Real, thickness: Real, other_thickness: Real, exponent: float) -> Real:
    """In the thinner wall. The exponent is 1.5 for a girth weld or a sphere, and 0.6 for a seam. After BS 7910."""
    share = 2 if other_thickness is None else 1 + (other_thickness / thickness) ** exponent
    return 6 * offset / (thickness * SHELL_STIFFNESS * share)


def peaking_ratio(peak: Real, thickness: Real, ends: Ends, stiffness: float, straightening: Real = None) -> Real:
    """Of a joint that stands `peak` out of line. `stiffness` is 1 in a plate and 1 − ν² in a shell. After BS 7910."""
    multiple, share = {"pinned": (6, 1), "fixed": (3, 0.5)}[ends]
    ratio = multiple * peak / (thickness * stiffness)
    if straightening is None:
        return ratio
    b = share * straightening
    return choose(b > 0, ratio * np.tanh(b) / choose(b > 0, b, 1.0), ratio)


def straightening(span: Real, thickness: Real, stiffness: float, membrane: Real, modulus: Real) -> Real:
    """β, by which tension pulls an angled joint straight. After BS 7910."""
    return named("β_s", span / thickness * np.sqrt(3 * stiffness * membrane / modulus), "Straightening under load")


def ovality_ratio(difference: Real, thickness: Real, diameter: Real, pressure: Real, modulus: Real) -> Real:
    """For a seam on a principal axis. With no pressure given, nothing rounds the pipe. After BS 7910."""
    ratio = 1.5 * difference / thickness
    if pressure is None:
        return ratio
    return ratio / (1 + 0.5 * pressure * SHELL_STIFFNESS / modulus * (diameter / thickness) ** 3)


def relaxed_stress(strength: Real, flow: Real, membrane: Real) -> Real:
    """What is left of an as-welded stress under load. After BS 7910; the floor is its value at collapse."""
    return strength * np.minimum(np.maximum(1.4 - membrane / flow, 0.4), 1)


def _two_branches(z: Real, joint: Real, coefficient: Real, deep: Real) -> Real:
    """The fits meet with a small step. Past it K is held level, so that a deeper flaw never has a lower one."""
    held = coefficient * joint**-0.31 * np.sqrt(joint / z)
    return np.maximum(choose(z <= joint, coefficient * z**-0.31, choose(deep >= held, deep, held)), 1)
