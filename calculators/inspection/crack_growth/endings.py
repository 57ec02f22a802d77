"""What the end of a flaw's growth means: in words, and for the verdict. The rules take one life or a list's."""

from typing import NamedTuple

import numpy as np

from calculators.inspection.flaw_working import in_words, lowered
from calculators.mechanics.assessment import FAILURES, SEARCH_LIMIT
from calculators.mechanics.flaw_growth import ARREST, ENDLESS, STOP_HEIGHT, STOP_LENGTH, UNTESTED, WHOLE_LIVES
from calculators.mechanics.geometries.model import DEPTH_LIMIT, THIN_LIGAMENT
from calculators.mechanics.terms import Real

STOPPED_SIZES = {STOP_HEIGHT: "height", STOP_LENGTH: "length"}

# To follow "ended by", and to follow "Then".
_WORDS = {
    **{cause: (cause, f"it fails by {cause}") for cause in FAILURES},
    **{
        cause: (f"the {s} at which to stop", f"it reaches the {s} at which to stop")
        for cause, s in STOPPED_SIZES.items()
    },
    DEPTH_LIMIT: ("nearing break-through", "it is near break-through, and too deep for the formulas"),
    THIN_LIGAMENT: (
        "break-through of the thin ligament to the face",
        "its thin ligament may break through to the face",
    ),
    SEARCH_LIMIT: ("the largest size tried", "the search ends"),
    UNTESTED: ("a ΔK above the range tested", "its ΔK passes the range tested"),
    ARREST: ("nothing: ΔK is below the threshold", "it stops growing"),
    ENDLESS: ("nothing in 1e15 cycles", "the search ends"),
}


def end_in_words(cause: str) -> str:
    return _words(cause)[0]


def what_happens(cause: str) -> str:
    return _words(cause)[1]


def _words(cause: str) -> tuple[str, str]:
    return _WORDS.get(cause) or (f"the end of {in_words(cause)}", f"it outgrows the formulas ({lowered(cause)})")


class Service(NamedTuple):
    """A life against the cycles that it must last."""

    has_life: Real
    is_cut_short: Real  # the flaw has not failed at its end
    fits: Real  # in one inspection interval
    is_within_life: Real  # so that the size to report is that after the service

    @property
    def is_decided(self) -> Real:
        return self.fits | ~self.is_cut_short


def service(cause: Real, life: Real, cycles: Real, life_factor: Real) -> Service:
    """`cycles` is None if none were given."""
    has_stopped, is_cut_short = np.equal(cause, ARREST), ~np.isin(cause, (*WHOLE_LIVES, ARREST))
    has_life = ~has_stopped & np.not_equal(cause, ENDLESS)
    if cycles is None:
        return Service(has_life, is_cut_short, np.False_, np.False_)
    return Service(has_life, is_cut_short, has_stopped | (cycles * life_factor <= life), has_stopped | (cycles < life))
