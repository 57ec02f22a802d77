"""A flaw that tears: it grows, and the material resists it more, along a J-R curve. After BS 7910."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from calculators.mechanics.assessment import Assessment, Case, assess
from calculators.mechanics.geometries.model import Flaw
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.terms import Real, map_numbers, metres, named

INITIATION = metres(0.0002)  # the growth of a tip that counts as the start of tearing

_POINTS = 25


class Locus(NamedTuple):
    """The flaw at each extension, along a first axis, from initiation to the end of the data."""

    extensions: Real
    toughness: Real
    found: Assessment
    counts: Real  # where it, and every point before it, is within the formulas' range

    @property
    def is_stable(self) -> Real:
        return np.any(self.counts & ~self.found.fails, axis=0)

    def load_factors(self) -> Real:
        """The multiple of the load that tears the flaw so far; NaN where that is not known."""
        line = self.found.line
        return np.where(self.counts, line.first_crossing(self.toughness) / line.lr, np.nan)


def j_resistance(coefficient: Real, exponent: Real, extension: Real) -> Real:
    """The power law of ASTM E1820, whose coefficient is J at 1 mm."""
    return coefficient * (extension / metres(0.001)) ** exponent


def at_initiation(case: Case) -> Case:
    """With the flaw grown to where tearing starts, which is what its toughness is for. Other cases are unchanged."""
    return case if case.tearing is None else case._replace(flaw=_torn(case.flaw, INITIATION))


def locus(case: Case) -> Locus:
    """For NumPy floats and arrays."""
    assert case.tearing is not None
    flaw, shapes = case.flaw, []
    map_numbers(lambda number: shapes.append(np.shape(number)), case)
    shares = np.linspace(0, 1, _POINTS).reshape(-1, *[1] * max(map(len, shapes)))
    last = np.maximum(np.minimum(case.tearing.limit, _room_to_tear(flaw)), INITIATION)
    extensions = INITIATION * (last / INITIATION) ** shares
    toughness = case.toughness * (extensions / INITIATION) ** (case.tearing.exponent / 2)
    found = assess(case._replace(flaw=_torn(flaw, extensions), toughness=toughness))
    in_range = reduce(np.logical_and, (limit.holds for limit in found.limits), found.has_kr)
    return Locus(extensions, toughness, found, np.logical_and.accumulate(in_range & (extensions > 0), axis=0))


def assess_with_tearing(case: Case) -> Assessment:
    """The point at initiation, which breaks only if no extension within the data holds the load."""
    found = assess(at_initiation(case))
    if case.tearing is None or not np.any(found.breaks):
        return found
    return found._replace(breaks=found.breaks & ~locus(case).is_stable)


def _torn(flaw: Flaw, extension: Real) -> Flaw:
    """A flaw tears through the wall; one that is already through tears along it."""
    if flaw.height is None:
        length = flaw.length + extension if flaw.ends.length == 1 else flaw.length + extension + extension
        return flaw.resized(None, named("l_t", length, "Length at the start of tearing"))
    height = flaw.height + extension if flaw.ends.height == 1 else flaw.height + extension + extension
    return flaw.resized(named("h_t", height, "Height at the start of tearing"), flaw.length)


def _room_to_tear(flaw: Flaw) -> Real:
    geometry, size = geometry_of(flaw), 1 if flaw.height is None else 0
    if (room := geometry.room(flaw)[size]) is None:
        return np.inf
    return (geometry.collapse_share[size] * room - (flaw.height, flaw.length)[size]) / flaw.ends[size]
