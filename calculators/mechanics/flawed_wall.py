"""A flaw in a plate or a cylinder: which geometry factors, reference stress and range belong to it."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np

from calculators.mechanics import edge_crack, plate_flaws, reference_stress
from calculators.mechanics.plate_flaws import DEEPEST_RATIO, Tips
from calculators.mechanics.terms import Real, choose, named

THIN_LIGAMENT_RATIO = 0.4  # of the half height; below it ASME XI, as recalled, takes the flaw as open to the face
THICKEST_SHELL_RATIO = 0.2  # wall over mean radius, at which pR/B is 1 % below Lamé's hoop stress at the bore
IN_CYLINDERS = ("surface", "through")

Record = TypeVar("Record")


class Flaw(NamedTuple):
    """Full sizes, as measured. What a kind of flaw or wall does not have is None."""

    kind: str  # surface, long-surface, embedded, corner, edge or through
    height: Real
    length: Real
    thickness: Real
    width: Real = None
    ligament: Real = None
    radius: Real = None  # the mean radius of a cylinder, in which the flaw is axial
    is_pinned: bool = True

    @property
    def a(self) -> Real:
        """The size under the root of K."""
        full = self.length if self.height is None else self.height
        return named("a", full / 2 if self.kind in ("embedded", "through") else full, "Flaw size")

    @property
    def c(self) -> Real:
        return named("c", self.length if self.kind == "corner" else self.length / 2, "Semi-axis along the wall")

    def resized(self, height: Real, length: Real) -> "Flaw":
        """An embedded flaw keeps its centre, so its ligament gives up half of any added height."""
        ligament = None if self.ligament is None else self.ligament - (height - self.height) / 2
        return self._replace(height=height, length=length, ligament=ligament)


class Factors(NamedTuple):
    """Ym and Yb at one tip. Yb is None where there is no bending."""

    membrane: Real
    bending: Real


class Limit(NamedTuple):
    """The range of a formula. Past a limit that `voids_k` a flaw has no place on the diagram at all."""

    name: str
    words: str  # for the value
    value: Real
    highest: Real
    lowest: Real = None
    voids_k: bool = True
    quantity: str = "number"  # the name of the value's dimension

    @property
    def holds(self) -> Real:
        """A value that was typed as the limit may miss it by a rounding error."""
        is_low_enough = np.less_equal(self.value, self.highest + 1e-9 * abs(self.highest))
        if self.lowest is None:
            return is_low_enough
        return is_low_enough & (self.value >= self.lowest - 1e-9 * abs(self.lowest))


def map_numbers(change: Callable[[Real], Real], record: Record) -> Record:
    """A copy of nested tuples with `change` applied to every number, array or Term in them."""
    item: Any = record
    if isinstance(item, tuple):
        parts = [map_numbers(change, part) for part in item]
        item = type(item)(*parts) if hasattr(item, "_fields") else tuple(parts)
    elif not (item is None or isinstance(item, str | bool)):
        item = change(item)
    changed: Record = item
    return changed


def geometry_factors(flaw: Flaw, bending: Real = None) -> dict[str, Factors]:
    """By tip, "height" and "length". Only the sign of the bending stress matters: positive opens the flaw's face."""
    factors = _FACTORS[flaw.kind](flaw, bending)
    if flaw.radius is None:
        return factors
    bulging = bulging_factor(flaw)
    return {tip: map_numbers(lambda factor: bulging * factor, pair) for tip, pair in factors.items()}


def bulging_factor(flaw: Flaw) -> Real:
    through = np.sqrt(1 + 1.6 * (flaw.c if flaw.kind == "surface" else flaw.a) ** 2 / (flaw.radius * flaw.thickness))
    through = named("M_T", through, "Bulging factor of a through flaw")
    if flaw.kind == "through":
        return through
    a, wall = flaw.a, flaw.thickness
    return named("M_s", (1 - a / (wall * through)) / (1 - a / wall), "Bulging factor of a surface flaw")


def flaw_reference_stress(flaw: Flaw, membrane: Real, bending: Real) -> Real:
    """From the magnitudes of the primary stresses."""
    share = _lost_share(flaw)
    if flaw.radius is not None:
        return reference_stress.cylinder_reference_stress(membrane, bending, bulging_factor(flaw), share)
    if flaw.kind == "embedded":
        return reference_stress.embedded_reference_stress(membrane, bending, share, flaw.ligament, flaw.thickness)
    if flaw.kind == "through" or (flaw.kind == "edge" and not flaw.is_pinned):
        return reference_stress.through_reference_stress(membrane, bending, share)
    return reference_stress.surface_reference_stress(membrane, bending, share, flaw.is_pinned)


def within_collapse_range(flaw: Flaw) -> tuple[Flaw, Real]:
    """The largest part of a flaw that has a reference stress, and whether that is all of it."""
    height, length, is_whole = flaw.height, flaw.length, np.True_
    if height is not None:
        height = np.minimum(height, DEEPEST_RATIO * (1 + 1e-9) * flaw.thickness)
        if flaw.ligament is not None:
            height = np.minimum(height, flaw.height + 2 * flaw.ligament)
        is_whole = is_whole & (height == flaw.height)
    if length is not None and flaw.width is not None:
        length = np.minimum(length, DEEPEST_RATIO * (1 + 1e-9) * flaw.width)
        is_whole = is_whole & (length == flaw.length)
    return flaw.resized(height, length), is_whole


def range_limits(flaw: Flaw, bending: Real = None) -> list[Limit]:
    limits = [] if flaw.height is None else [_depth_limit(flaw)]
    if flaw.height is not None and flaw.length is not None:
        limits += _shape_limits(flaw, bending)
    if flaw.length is not None and flaw.width is not None:
        highest = {"through": plate_flaws.LONGEST_THROUGH_RATIO, "edge": DEEPEST_RATIO}.get(flaw.kind)
        ratio = flaw.length / flaw.width
        limits.append(Limit("Length against width", "Length over width", ratio, highest or plate_flaws.LONGEST_RATIO))
    if flaw.radius is not None:
        limits.append(Limit("Thin shell", "Wall over radius", flaw.thickness / flaw.radius, THICKEST_SHELL_RATIO))
    return limits


def _depth_limit(flaw: Flaw) -> Limit:
    highest = plate_flaws.deepest_ratio(flaw.a / flaw.c) if flaw.kind in ("surface", "embedded") else DEEPEST_RATIO
    if flaw.kind == "embedded":
        words = "Half height over the distance from the flaw's centre to the face"
        return Limit("Depth against wall", words, flaw.a / (flaw.a + flaw.ligament), highest)
    return Limit("Depth against wall", "Depth over wall", flaw.a / flaw.thickness, highest)


def _shape_limits(flaw: Flaw, bending: Real) -> list[Limit]:
    ratio = flaw.a / flaw.c
    lowest = plate_flaws.SMALLEST_CORNER_ASPECT_RATIO if flaw.kind == "corner" else None
    limits = [Limit("Aspect ratio", "a/c", ratio, plate_flaws.LARGEST_ASPECT_RATIO, lowest)]
    if flaw.kind == "corner" and bending is not None:
        highest = choose(bending == 0, plate_flaws.LARGEST_ASPECT_RATIO, 1.0)
        limits.append(Limit("Corner flaw in bending", "a/c", ratio, highest, voids_k=False))
    if flaw.kind == "embedded":
        words, reach = "A ligament p below 0.4 a may break through. Here a/(a + p)", flaw.a / (flaw.a + flaw.ligament)
        limits.append(Limit("Thin ligament", words, reach, 1 / (1 + THIN_LIGAMENT_RATIO), voids_k=False))
    return limits


def _lost_share(flaw: Flaw) -> Real:
    if flaw.kind in ("surface", "embedded"):
        return reference_stress.lost_share(flaw.height, flaw.c, flaw.thickness, flaw.width)
    if flaw.height is not None:
        return named("α", flaw.height / flaw.thickness, "Share of the section lost")
    return None if flaw.width is None else named("α", flaw.length / flaw.width, "Share of the section lost")


def _surface_or_corner(flaw: Flaw, bending: Real) -> dict[str, Factors]:
    a, c, is_corner = flaw.a, flaw.c, flaw.kind == "corner"
    solution = plate_flaws.corner_membrane_factors if is_corner else plate_flaws.surface_membrane_factors
    membrane = _named_tips(solution(a, c, flaw.thickness, flaw.width), flaw)
    if bending is None:
        return _by_tip(membrane, Tips(None, None))
    h = plate_flaws.bending_multipliers(a, c, flaw.thickness, is_corner)
    return _by_tip(membrane, Tips(h.height * membrane.height, h.length * membrane.length))


def _embedded(flaw: Flaw, bending: Real) -> dict[str, Factors]:
    """Where the fit for bending does not hold, the highest bending stress on the flaw is taken as uniform."""
    a, c, p, wall = flaw.a, flaw.c, flaw.ligament, flaw.thickness
    membrane = _named_tips(plate_flaws.embedded_membrane_factors(a, c, p, flaw.width), flaw)
    if bending is None:
        return _by_tip(membrane, Tips(None, None))
    stretches = bending >= 0
    share = 1 - 2 * choose(stretches, p, p + 2 * a) / wall
    share = named("β", share, "Share of the bending stress at the flaw's most stretched point")
    fitted = plate_flaws.embedded_bending_factor(a, c, p, wall)
    at_height = choose(stretches & (a <= c), fitted, share * membrane.height)
    return _by_tip(membrane, Tips(at_height, share * membrane.length))


def _edge_or_long(flaw: Flaw, bending: Real) -> dict[str, Factors]:
    tip, room, words = ("length", flaw.width, "width") if flaw.kind == "edge" else ("height", flaw.thickness, "wall")
    x = named("x", flaw.a / room, f"Flaw size over {words}")
    in_bending = None if bending is None else edge_crack.tada_bending_factor(x)
    return {tip: Factors(edge_crack.tada_membrane_factor(x), in_bending)}


def _through(flaw: Flaw, bending: Real) -> dict[str, Factors]:
    """Bending of either sign opens the flaw at one face."""
    factor = named("Y_mc", plate_flaws.through_factor(flaw.a, flaw.width), "Membrane factor at the length tip")
    return {"length": Factors(factor, None if bending is None else choose(bending >= 0, factor, -factor))}


def _named_tips(factors: Tips, flaw: Flaw) -> Tips:
    symbol, words = ("Y_m", "Membrane factor") if flaw.radius is None else ("Y_0", "Flat plate's factor")
    return Tips(
        named(f"{symbol}a", factors.height, f"{words} at the height tip"),
        named(f"{symbol}c", factors.length, f"{words} at the length tip"),
    )


def _by_tip(membrane: Tips, bending: Tips) -> dict[str, Factors]:
    return {"height": Factors(membrane.height, bending.height), "length": Factors(membrane.length, bending.length)}


_FACTORS = {
    "surface": _surface_or_corner,
    "corner": _surface_or_corner,
    "embedded": _embedded,
    "long-surface": _edge_or_long,
    "edge": _edge_or_long,
    "through": _through,
}
