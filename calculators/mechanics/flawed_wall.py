"""A flaw in any body: the geometry factors, reference stress and range that the registry has for it."""

import numpy as np

from calculators.mechanics.geometries.cylinder import bulging_factor as bulging_factor
from calculators.mechanics.geometries.model import Factors as Factors
from calculators.mechanics.geometries.model import Flaw as Flaw
from calculators.mechanics.geometries.model import Limit as Limit
from calculators.mechanics.geometries.model import Section
from calculators.mechanics.geometries.plate import THIN_LIGAMENT_RATIO as THIN_LIGAMENT_RATIO
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.terms import Real
from calculators.mechanics.terms import map_numbers as map_numbers


def geometry_factors(flaw: Flaw, bending: Real = None) -> dict[str, Factors]:
    """By tip, "height" and "length". Only the sign of the bending stress matters: positive opens the flaw's face."""
    return {tip: Factors(*factors[:2]) for tip, factors in geometry_of(flaw).factors(flaw, bending).items()}


def flaw_reference_stress(flaw: Flaw, membrane: Real, bending: Real, global_bending: Real = None) -> Real:
    """From the magnitudes of the primary stresses."""
    return geometry_of(flaw).reference_stress(flaw, Section(membrane, bending, global_bending))


def within_collapse_range(flaw: Flaw) -> tuple[Flaw, Real]:
    """The largest part of a flaw that has a reference stress, and whether that is all of it."""
    geometry = geometry_of(flaw)
    room, share = geometry.room(flaw), geometry.collapse_share
    height, length, is_whole = flaw.height, flaw.length, np.True_
    if height is not None and room.height is not None:
        height = np.minimum(height, share.height * (1 + 1e-9) * room.height)
        if flaw.ligament is not None:
            height = np.minimum(height, flaw.height + 2 * flaw.ligament)
        is_whole = is_whole & (height == flaw.height)
    if length is not None and room.length is not None:
        length = np.minimum(length, share.length * (1 + 1e-9) * room.length)
        is_whole = is_whole & (length == flaw.length)
    return flaw.resized(height, length), is_whole


def range_limits(flaw: Flaw, bending: Real = None) -> list[Limit]:
    """Those on the flaw's size and shape, under a tensile load."""
    return geometry_of(flaw).limits(flaw, Section(1.0, bending))
