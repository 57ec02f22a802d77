"""Flaws along the axis of a cylinder under pressure. The membrane stress that they get is pR/B."""

from collections.abc import Callable
from functools import partial

import numpy as np

from calculators.mechanics import axial_flaws, plate_flaws, reference_stress
from calculators.mechanics.axial_flaws import BoreFactors
from calculators.mechanics.factor_tables import looked_up
from calculators.mechanics.geometries import plate, shell
from calculators.mechanics.geometries.model import (
    TIP_LETTERS,
    Flaw,
    FlawKind,
    Geometry,
    Limit,
    Section,
    TipFactors,
    requirement,
)
from calculators.mechanics.plate_flaws import LARGEST_ASPECT_RATIO
from calculators.mechanics.terms import Real, choose, named, value_of

SHELL_BODY = "cylinder-shell"
THICKEST_SHELL_RATIO = 0.2  # wall over mean radius, at which pR/B is 1 % below Lamé's hoop stress at the bore
_THICKEST_FOR_FIT = shell.wall_ratio(3)
_SLENDEREST_FOR_FIT = 1 / 32  # a/c
_NOTABLE_BULGING = 1.25

ByTip = dict[str, TipFactors]


def bulging_factor(flaw: Flaw) -> Real:
    """Folias's factor for a through flaw, and from it that of a surface flaw. After BS 7910."""
    half_length = flaw.a if flaw.height is None else flaw.c
    through = np.sqrt(1 + 1.6 * half_length**2 / (flaw.radius * flaw.thickness))
    through = named("M_T", through, "Bulging factor of a through flaw")
    return through if flaw.height is None else shell.surface_bulging(flaw, through)


def is_thick(flaw: Flaw, thickest: float = THICKEST_SHELL_RATIO) -> Real:
    return np.greater(flaw.thickness / flaw.radius, thickest * (1 + 1e-9))


def takes_thick_wall(flaw: Flaw) -> Real:
    """Whether a surface flaw is in the bore of a wall too thick for the solution that was chosen."""
    return (flaw.face != "outside") & is_thick(flaw, _thickest(flaw))


def _thickest(flaw: Flaw) -> float:
    return _THICKEST_FOR_FIT if flaw.body == SHELL_BODY else THICKEST_SHELL_RATIO


def _hoop_ratio(flaw: Flaw, radius: Real) -> Real:
    """The hoop stress at a radius, over pR/B."""
    return axial_flaws.hoop_per_pressure(flaw.inner_radius, flaw.outer_radius, radius) * flaw.thickness / flaw.radius


def _bulged_factors(flaw: Flaw, bending: Real) -> ByTip:
    return shell.magnified(plate.surface_factors(flaw, bending, is_final=False), bulging_factor(flaw))


def _fitted_factors(flaw: Flaw, bending: Real) -> ByTip:
    """The flat plate under the straight line through the hoop stresses at the flaw's two ends."""
    face, x = flaw.face or "inside", flaw.depth_ratio
    ends = {
        "inside": (flaw.inner_radius, flaw.inner_radius + flaw.a),
        "outside": (flaw.outer_radius, flaw.outer_radius - flaw.a),
    }[face]
    at_face = named("h_0", _hoop_ratio(flaw, ends[0]), "Hoop stress at the cracked face, over σm")
    at_tip = named("h_a", _hoop_ratio(flaw, ends[1]), "Hoop stress at the deepest point, over σm")
    slope = named("h_b", (at_face - at_tip) / (2 * x), "Its bending part")
    times = axial_flaws.shell_factor(face, x, flaw.c, flaw.radius, flaw.thickness)
    factors = {}
    for tip, flat in plate.surface_factors(flaw, 1.0, is_final=False).items():
        uniform = named(f"Y_m{TIP_LETTERS[tip]}", times * flat.membrane, f"Membrane factor at the {tip} tip")
        linear = named(f"Y_b{TIP_LETTERS[tip]}", times * flat.bending, f"Bending factor at the {tip} tip")
        hoop = uniform * (at_face - slope) + linear * slope
        factors[tip] = TipFactors(uniform, None if bending is None else linear, hoop)
    return factors


def _in_bore(flaw: Flaw, tip: str, found: BoreFactors, bending: Real) -> TipFactors:
    def line(symbol: str, value: Real, words: str) -> Real:
        return looked_up(symbol + TIP_LETTERS[tip], value, f"{words} at the {tip} tip, by weight function", flaw.height)

    hoop = line("Y_p", found.pressure, "Factor on the pressure, for its hoop stress") * flaw.thickness / flaw.radius
    in_bending = None if bending is None else line("Y_b", found.bending, "Bending factor")
    return TipFactors(line("Y_m", found.uniform, "Membrane factor"), in_bending, hoop)


def _thick_factors(flaw: Flaw, bending: Real) -> ByTip:
    found = axial_flaws.thick_bore_factors(*map(value_of, (flaw.a, flaw.c, flaw.inner_radius, flaw.outer_radius)))
    return {tip: _in_bore(flaw, tip, factors, bending) for tip, factors in found._asdict().items()}


def _long_factors(flaw: Flaw, bending: Real) -> ByTip:
    found = axial_flaws.long_bore_factors(*map(value_of, (flaw.a, flaw.inner_radius, flaw.outer_radius)))
    return {"height": _in_bore(flaw, "height", found, bending)}


def _surface_factors(thin: Callable[[Flaw, Real], ByTip], flaw: Flaw, bending: Real) -> ByTip:
    in_thick = takes_thick_wall(flaw)
    if not np.any(in_thick):
        return thin(flaw, bending)
    thick = _thick_factors(flaw, bending)
    if np.all(in_thick):
        return thick
    return {tip: _by_row(in_thick, thick[tip], factors) for tip, factors in thin(flaw, bending).items()}


def _by_row(in_thick: Real, thick: TipFactors, thin: TipFactors) -> TipFactors:
    thin = thin if thin.hoop is not None else thin._replace(hoop=thin.membrane)
    return TipFactors(*(None if a is None else np.where(in_thick, a, b) for a, b in zip(thick, thin, strict=True)))


def _embedded_factors(flaw: Flaw, bending: Real) -> ByTip:
    factors = plate.embedded_factors(flaw, bending)
    return {tip: pair._replace(hoop=_bore_ratio(flaw) * pair.membrane) for tip, pair in factors.items()}


def _bore_ratio(flaw: Flaw) -> Real:
    return named("h_0", _hoop_ratio(flaw, flaw.inner_radius), "Hoop stress at the bore, over σm")


def _bulged_reference(flaw: Flaw, section: Section) -> Real:
    share = None if flaw.height is None else plate.ellipse_share(flaw)
    return reference_stress.cylinder_reference_stress(section.membrane, section.bending, bulging_factor(flaw), share)


def _ring_reference(flaw: Flaw, section: Section) -> Real:
    inner, outer = flaw.inner_radius, flaw.outer_radius
    ring = (inner, outer - flaw.a) if flaw.face == "outside" else (inner + flaw.a, outer)
    stress = axial_flaws.ring_collapse_stress(section.membrane * flaw.thickness / flaw.radius, *ring)
    share = flaw.depth_ratio if flaw.length is None else plate.ellipse_share(flaw)
    return reference_stress.with_wall_bending(stress, section.bending, share)


def _surface_reference(flaw: Flaw, section: Section) -> Real:
    thin = _bulged_reference(flaw, section)
    return choose(is_thick(flaw), _ring_reference(flaw, section), thin) if np.any(is_thick(flaw)) else thin


def _embedded_reference(flaw: Flaw, section: Section) -> Real:
    stress = named("σ_h", _bore_ratio(flaw) * section.membrane, "Hoop stress at the bore")
    return 1.2 * plate.embedded_reference(flaw, section._replace(membrane=stress))


def _surface_limits(flaw: Flaw, section: Section) -> list[Limit]:
    in_thick = takes_thick_wall(flaw)
    depth = plate.depth_limit(flaw, choose(in_thick, 0.5, plate_flaws.deepest_ratio(flaw.a / flaw.c)))
    aspect = plate.aspect_limit(flaw, None, choose(in_thick, 1.0, LARGEST_ASPECT_RATIO))
    return [depth, aspect, shell.wall_limit(flaw, _thickest(flaw) if flaw.face == "outside" else shell.wall_ratio(1))]


def _fitted_limits(flaw: Flaw, section: Section) -> list[Limit]:
    wording = "For the shell solution the flaw must be no longer than 64 times its depth"
    advice = "Choose the bulged plate as the solution for K, or take the flaw as a long one."
    holds = flaw.a >= _least_for_fit(flaw) * (1 - 1e-9)
    return [*_surface_limits(flaw, section), requirement("Slender flaw", holds, wording, advice, voids_k=True)]


def _least_for_fit(flaw: Flaw) -> Real:
    return np.where(takes_thick_wall(flaw), 1e-7 * flaw.thickness, _SLENDEREST_FOR_FIT * flaw.c)


def _long_limits(flaw: Flaw, section: Section) -> list[Limit]:
    wording, advice = "A long flaw must be on the inside", "Give its length, and assess it as a surface flaw."
    face = requirement("Long outside flaw", flaw.face != "outside", wording, advice, voids_k=True)
    return [plate.depth_limit(flaw), shell.wall_limit(flaw, shell.wall_ratio(0.5)), face]


def _bulging_caution(flaw: Flaw, section: Section) -> list[Limit]:
    holds = (bulging_factor(flaw) <= _NOTABLE_BULGING) | takes_thick_wall(flaw)
    advice = "It adds over a quarter, and this solution may overstate K up to four times. The shell solution is closer."
    return [requirement("Bulging", holds, "Bulging should not dominate K", advice)]


GEOMETRIES: dict[FlawKind, Geometry] = {
    "surface": plate.GEOMETRIES["surface"]._replace(
        factors=partial(_surface_factors, _bulged_factors),
        reference_stress=_surface_reference,
        limits=_surface_limits,
        source="after Newman and Raju; if thick, Wang and Lambert",
        cautions=_bulging_caution,
    ),
    "long-surface": plate.GEOMETRIES["long-surface"]._replace(
        factors=_long_factors, reference_stress=_ring_reference, limits=_long_limits, source="after Glinka and Shen"
    ),
    "embedded": plate.GEOMETRIES["embedded"]._replace(
        factors=_embedded_factors,
        reference_stress=_embedded_reference,
        limits=lambda flaw, section: [*plate.embedded_limits(flaw, section), shell.wall_limit(flaw, _THICKEST_FOR_FIT)],
    ),
    "through": plate.GEOMETRIES["through"]._replace(
        factors=lambda flaw, bending: shell.magnified(plate.through_factors(flaw, bending), bulging_factor(flaw)),
        reference_stress=_bulged_reference,
        limits=lambda flaw, section: [shell.wall_limit(flaw, THICKEST_SHELL_RATIO)],
    ),
}
AS_A_SHELL: dict[FlawKind, Geometry] = {
    "surface": GEOMETRIES["surface"]._replace(
        factors=partial(_surface_factors, _fitted_factors),
        limits=_fitted_limits,
        least_height=_least_for_fit,
        cautions=None,
    )
}
