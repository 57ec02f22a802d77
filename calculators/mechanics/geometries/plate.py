"""Flaws in a flat plate, after BS 7910. `width` may be None, for a wide one. Shells build on these."""

from calculators.mechanics import edge_crack, plate_flaws, reference_stress
from calculators.mechanics.geometries.model import (
    DEPTH_LIMIT,
    THIN_LIGAMENT,
    Flaw,
    FlawKind,
    Geometry,
    Limit,
    Section,
    TipFactors,
    ellipse_front,
    opened_either_way,
    straight_front,
    unknown_front,
    wall_room,
)
from calculators.mechanics.plate_flaws import DEEPEST_RATIO, LARGEST_ASPECT_RATIO, SMALLEST_CORNER_ASPECT_RATIO, Tips
from calculators.mechanics.terms import Real, choose, named

THIN_LIGAMENT_RATIO = 0.4  # of the half height; below it ASME XI, as recalled, takes the flaw as open to the face

_NEWMAN_RAJU = "after Newman and Raju"
_NOT_TOO_DEEP = "The flaw must not come too near the far face"


def surface_factors(flaw: Flaw, bending: Real, is_final: bool = True) -> dict[str, TipFactors]:
    """Newman and Raju (1984). Unless `is_final`, they are printed as the flat plate's, for a shell to magnify."""
    membrane = _named_tips(plate_flaws.surface_membrane_factors(flaw.a, flaw.c, flaw.thickness, flaw.width), is_final)
    return _with_bending(flaw, membrane, bending, is_corner=False)


def corner_factors(flaw: Flaw, bending: Real) -> dict[str, TipFactors]:
    """Newman and Raju (1984)."""
    membrane = _named_tips(plate_flaws.corner_membrane_factors(flaw.a, flaw.c, flaw.thickness, flaw.width), True)
    return _with_bending(flaw, membrane, bending, is_corner=True)


def embedded_factors(flaw: Flaw, bending: Real) -> dict[str, TipFactors]:
    """After BS 7910. Where the fit for bending does not hold, the flaw's highest bending stress is taken as uniform."""
    a, c, p, wall = flaw.a, flaw.c, flaw.ligament, flaw.thickness
    membrane = _named_tips(plate_flaws.embedded_membrane_factors(a, c, p, flaw.width), True)
    if bending is None:
        return by_tip(membrane, Tips(None, None))
    stretches = bending >= 0
    share = 1 - 2 * choose(stretches, p, p + 2 * a) / wall
    share = named("β", share, "Share of the bending stress at the flaw's most stretched point")
    fitted = plate_flaws.embedded_bending_factor(a, c, p, wall)
    at_height = choose(stretches & (a <= c), fitted, share * membrane.height)
    return by_tip(membrane, Tips(at_height, share * membrane.length))


def long_factors(flaw: Flaw, bending: Real) -> dict[str, TipFactors]:
    """Tada's edge crack, across the wall."""
    return {"height": _tada_factors(named("x", flaw.a / flaw.thickness, "Flaw size over wall"), bending)}


def edge_factors(flaw: Flaw, bending: Real) -> dict[str, TipFactors]:
    """Tada's edge crack, across the width."""
    return {"length": _tada_factors(named("x", flaw.a / flaw.width, "Flaw size over width"), bending)}


def through_factors(flaw: Flaw, bending: Real) -> dict[str, TipFactors]:
    """Feddersen's secant. Bending of either sign opens the flaw at one face."""
    factor = named("Y_mc", plate_flaws.through_factor(flaw.a, flaw.width), "Membrane factor at the length tip")
    return {"length": TipFactors(factor, opened_either_way(factor, bending))}


def by_tip(membrane: Tips, bending: Tips) -> dict[str, TipFactors]:
    return {
        "height": TipFactors(membrane.height, bending.height),
        "length": TipFactors(membrane.length, bending.length),
    }


def ellipse_share(flaw: Flaw) -> Real:
    """α of a surface or embedded flaw, after BS 7910."""
    return reference_stress.lost_share(flaw.height, flaw.c, flaw.thickness, flaw.width)


def embedded_reference(flaw: Flaw, section: Section) -> Real:
    """After BS 7910."""
    share, ligament, wall = ellipse_share(flaw), flaw.ligament, flaw.thickness
    return reference_stress.embedded_reference_stress(section.membrane, section.bending, share, ligament, wall)


def surface_limits(flaw: Flaw, section: Section) -> list[Limit]:
    """Of Newman and Raju's (1984) fit."""
    depth = depth_limit(flaw, plate_flaws.deepest_ratio(flaw.a / flaw.c))
    return [depth, aspect_limit(flaw), *_width_limits(flaw, plate_flaws.LONGEST_RATIO)]


def embedded_limits(flaw: Flaw, section: Section) -> list[Limit]:
    """Of Newman and Raju's (1984) fit, and the least ligament."""
    reach, highest = flaw.a / (flaw.a + flaw.ligament), plate_flaws.deepest_ratio(flaw.a / flaw.c)
    words = "Half height over the distance from the flaw's centre to the face"
    depth = Limit(DEPTH_LIMIT, words, reach, highest, wording="The flaw must not come too near the face")
    ligament = Limit(
        THIN_LIGAMENT,
        words,
        reach,
        1 / (1 + THIN_LIGAMENT_RATIO),
        voids_k=False,
        wording="The ligament must be at least a fifth of the flaw's height",
        advice="A thinner one may break through: assess the flaw as open to the face.",
    )
    return [depth, aspect_limit(flaw), ligament, *_width_limits(flaw, plate_flaws.LONGEST_RATIO)]


def depth_limit(flaw: Flaw, highest: Real = DEEPEST_RATIO) -> Limit:
    return Limit(DEPTH_LIMIT, "Depth over wall", flaw.a / flaw.thickness, highest, wording=_NOT_TOO_DEEP)


def aspect_limit(flaw: Flaw, lowest: Real = None, highest: Real = LARGEST_ASPECT_RATIO) -> Limit:
    wording = "The flaw's shape must be one that the formulas cover"
    return Limit("Aspect ratio", "The ratio of its semi-axes, a/c,", flaw.a / flaw.c, highest, lowest, wording=wording)


def _corner_limits(flaw: Flaw, section: Section) -> list[Limit]:
    limits = [depth_limit(flaw), aspect_limit(flaw, SMALLEST_CORNER_ASPECT_RATIO)]
    if section.bending is not None:
        highest = choose(section.bending == 0, LARGEST_ASPECT_RATIO, 1.0)
        wording = "In bending, a corner flaw must be no higher than it is long"
        ratio = flaw.a / flaw.c
        limits.append(
            Limit("Corner flaw in bending", "Height over length", ratio, highest, None, False, wording=wording)
        )
    return [*limits, *_width_limits(flaw, plate_flaws.LONGEST_RATIO)]


def _width_limits(flaw: Flaw, highest: float) -> list[Limit]:
    if flaw.width is None:
        return []
    wording = "The flaw must not be too long for the width"
    return [Limit("Length against width", "Length over width", flaw.length / flaw.width, highest, wording=wording)]


def _surface_reference(flaw: Flaw, section: Section) -> Real:
    return _open_reference(flaw, section, ellipse_share(flaw))


def _long_reference(flaw: Flaw, section: Section) -> Real:
    return _open_reference(flaw, section, _share(flaw.height, flaw.thickness))


def _edge_reference(flaw: Flaw, section: Section) -> Real:
    if flaw.is_pinned:
        return _open_reference(flaw, section, _share(flaw.length, flaw.width))
    return _through_reference(flaw, section)


def _through_reference(flaw: Flaw, section: Section) -> Real:
    share = 0 if flaw.width is None else _share(flaw.length, flaw.width)
    return reference_stress.through_reference_stress(section.membrane, section.bending, share)


def _open_reference(flaw: Flaw, section: Section, share: Real) -> Real:
    return reference_stress.surface_reference_stress(section.membrane, section.bending, share, flaw.is_pinned)


def _share(size: Real, room: Real) -> Real:
    return named("α", size / room, "Share of the section lost")


def _tada_factors(x: Real, bending: Real) -> TipFactors:
    return TipFactors(
        edge_crack.tada_membrane_factor(x), None if bending is None else edge_crack.tada_bending_factor(x)
    )


def _with_bending(flaw: Flaw, membrane: Tips, bending: Real, is_corner: bool) -> dict[str, TipFactors]:
    if bending is None:
        return by_tip(membrane, Tips(None, None))
    h = plate_flaws.bending_multipliers(flaw.a, flaw.c, flaw.thickness, is_corner)
    return by_tip(membrane, Tips(h.height * membrane.height, h.length * membrane.length))


def _named_tips(factors: Tips, is_final: bool) -> Tips:
    symbol, words = ("Y_m", "Membrane factor") if is_final else ("Y_0", "Flat plate's factor")
    return Tips(
        named(f"{symbol}a", factors.height, f"{words} at the height tip"),
        named(f"{symbol}c", factors.length, f"{words} at the length tip"),
    )


GEOMETRIES: dict[FlawKind, Geometry] = {
    "surface": Geometry(
        ("height", "length"),
        surface_factors,
        _surface_reference,
        surface_limits,
        wall_room,
        ellipse_front,
        _NEWMAN_RAJU,
    ),
    "long-surface": Geometry(
        ("height",),
        long_factors,
        _long_reference,
        lambda flaw, section: [depth_limit(flaw)],
        wall_room,
        unknown_front,
        "after Tada",
    ),
    "embedded": Geometry(
        ("height", "length"),
        embedded_factors,
        embedded_reference,
        embedded_limits,
        wall_room,
        ellipse_front,
        _NEWMAN_RAJU,
    ),
    "corner": Geometry(
        ("height", "length"),
        corner_factors,
        _long_reference,
        _corner_limits,
        wall_room,
        ellipse_front,
        _NEWMAN_RAJU,
        least_height=lambda flaw: SMALLEST_CORNER_ASPECT_RATIO * flaw.length,
    ),
    "edge": Geometry(
        ("length",),
        edge_factors,
        _edge_reference,
        lambda flaw, section: _width_limits(flaw, DEEPEST_RATIO),
        wall_room,
        straight_front,
        "after Tada",
    ),
    "through": Geometry(
        ("length",),
        through_factors,
        _through_reference,
        lambda flaw, section: _width_limits(flaw, plate_flaws.LONGEST_THROUGH_RATIO),
        wall_room,
        straight_front,
        "after BS 7910",
    ),
}
