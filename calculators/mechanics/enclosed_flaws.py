"""A measured flaw is a box round the real one, so it may pass only if the flaws inside that box do. Our own rule.

It matters where K at the governing tip falls as the flaw grows: at the face, under the stress peak of a toe or a
profile, and at either tip of a corner crack at a hole.
"""

from functools import reduce

import numpy as np

from calculators.mechanics.assessment import Assessment, Case, limiting_size
from calculators.mechanics.geometries.model import Flaw, requirement
from calculators.mechanics.plate_flaws import LARGEST_ASPECT_RATIO, SMALLEST_CORNER_ASPECT_RATIO
from calculators.mechanics.stable_tearing import assess_with_tearing
from calculators.mechanics.terms import Real, map_numbers

SMALLER_FLAW = "Smaller flaw"

_WORDING = "Every smaller flaw within these sizes must hold too"
_ADVICE = (
    "This shape holds, but a shorter or shallower one would not, as its K is higher. "
    "A measured size is only an upper limit, so the flaw cannot be accepted."
)
_SHARES = np.linspace(0, 1, 17)[1:, None]  # of the way from the flaw's own shape to the end of the range
_WORST_AT_FACE = 0.6  # the a/c near which K at the face is greatest, for a given depth
_SCREEN = 0.8  # of the toughness: more than any other shape adds to the K of the one that is tried first


def assess_with_enclosed(case: Case) -> Assessment:
    """As `assess_with_tearing`, with one more limit where a smaller flaw can be worse. For NumPy floats and arrays."""
    found, flaw = assess_with_tearing(case), case.flaw
    if _is_at_hole(flaw):
        first = case
    elif flaw.kind == "surface" and flaw.length is not None and _peaks_at_face(case):
        first = case.resized(flaw.height, np.minimum(flaw.length, 2 * flaw.height / _WORST_AT_FACE))
    else:
        return found
    has_margin = assess_with_tearing(first._replace(toughness=_SCREEN * first.toughness)).is_acceptable
    is_near = np.asarray(found.is_acceptable & ~has_margin)
    holds = np.ones(is_near.shape, bool)
    if is_near.any():
        near = map_numbers(lambda n: np.broadcast_to(n, is_near.shape)[is_near] if np.ndim(n) else n, case)
        tried = (assess_with_tearing(near.resized(*sizes)).breaks for sizes in _enclosed_sizes(near.flaw))
        holds[is_near] = ~reduce(np.logical_or, tried).any(axis=0)
    return found._replace(limits=[*found.limits, requirement(SMALLER_FLAW, holds, _WORDING, _ADVICE)])


def limiting_size_with_enclosed(case: Case) -> tuple[Real, Real]:
    return limiting_size(case, assess_with_enclosed)


def _is_at_hole(flaw: Flaw) -> bool:
    return flaw.kind == "corner" and flaw.body == "hole"


def _peaks_at_face(case: Case) -> bool:
    stresses = case.stresses
    residual = None if stresses.residual is None else stresses.residual.profile
    return any(peak is not None for peak in (stresses.toe_length, stresses.profile, residual))


def _enclosed_sizes(flaw: Flaw) -> list[tuple[Real, Real]]:
    """Heights and lengths, along a new first axis: shorter flaws and, at a hole, shallower ones."""
    shorter = flaw.length * np.minimum(flaw.a / flaw.c / LARGEST_ASPECT_RATIO, 1) ** _SHARES
    if not _is_at_hole(flaw):
        return [(flaw.height, shorter)]
    shallower = flaw.height * np.minimum(SMALLEST_CORNER_ASPECT_RATIO * flaw.c / flaw.a, 1) ** _SHARES
    return [(flaw.height, shorter), (shallower, flaw.length)]
