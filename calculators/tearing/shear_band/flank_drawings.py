"""The sketch and the plots of shear-band. Lengths are over the ligament, from the first crack tip."""

from collections.abc import Mapping
from functools import cache

import numpy as np

from calculators.mechanics import shear_band
from calculators.mechanics.shear_band import Mechanism, Profile
from calculators.mechanics.terms import Real
from calculators.sheet import Arrow, Axis, Label, Measure, Plot, Series, Shape, Sketch, Worksheet
from calculators.sheet.plots import Style
from calculators.sheet.sketch import Point
from calculators.sheet.units import ANGLE
from calculators.tearing.alloys import ALLOYS
from calculators.tearing.shared_inputs import SHEAR_BANDS
from calculators.tearing.shear_band.flank_fit import UNKNOWNS, Readings, solve
from calculators.tearing.shear_band.inputs import READINGS

_ANGLES = {declared.name for declared in READINGS if declared.dimension is ANGLE}
CYCLES_DRAWN = 5

_NOTCH_DEPTH = 0.5
_MARGIN = 0.3


def broken_halves(work: Worksheet, configuration: str, profile: Profile) -> Sketch:
    """The two halves at the moment of parting, touching at the back face."""
    (lower_start, upper_start), tip = _flank_ends(profile)
    is_symmetric = SHEAR_BANDS[configuration] == 2
    top, bottom = max(tip[1], upper_start[1]) + _MARGIN, min(tip[1], 0) - _MARGIN / 2
    drawn_in = min(1 - profile.upper_flank_ratio, (top - tip[1]) * np.tan(profile.back_angle))
    back = (tip[0] + drawn_in, tip[1] + drawn_in / np.tan(profile.back_angle))
    left = upper_start[0] - _NOTCH_DEPTH
    upper = [(left, top), (left, upper_start[1]), upper_start, tip, back, (back[0], top)]
    if is_symmetric:
        lower = [(x, 2 * tip[1] - y) for x, y in upper]
        bottom = lower[0][1]
    else:
        lower = [(-_NOTCH_DEPTH, bottom), (-_NOTCH_DEPTH, 0), lower_start, tip, (1.3, tip[1]), (1.3, bottom)]

    def reading(name: str, symbol: str) -> tuple[str, str]:
        """Its text, and the input that lights it."""
        value = getattr(profile, name)
        text = f"{symbol} = {work.show(value, ANGLE, 3) if name in _ANGLES else work.show(value, digits=3)}"
        return text, name.removeprefix("upper_").removeprefix("lower_") if is_symmetric else name

    parts: list[Shape | Measure | Arrow | Label] = [
        Shape(upper),
        Shape(lower),
        Shape([upper_start, tip, lower_start], "crack"),
        Shape([upper_start, (upper_start[0], top)], "dashed"),
        Shape([lower_start, (0, bottom)], "dashed"),
        Shape([(tip[0], bottom), (tip[0], top)], "dashed"),
        Measure((upper_start[0], top), (tip[0], top), *reading("upper_flank_ratio", "l_u"), offset=7),
        Measure((0, bottom), (tip[0], bottom), *reading("lower_flank_ratio", "l_l"), offset=-7),
        Measure(
            (-_NOTCH_DEPTH, 0),
            (-_NOTCH_DEPTH, upper_start[1]),
            f"u = {work.show(upper_start[1], digits=3)}",
            "measured_displacement",
        ),
        Label(_between(upper_start, tip, 0.4), *reading("upper_flank_angle", "θ_u"), shift=(-80, 20)),
        Label(_between(lower_start, tip, 0.6), *reading("lower_flank_angle", "θ_l"), shift=(68, -16)),
        Label(_between(tip, back, 0.6), *reading("back_angle", "β_u"), shift=(36, 4)),
    ]
    return Sketch(parts, "The halves as they part under a vertical load; lengths are over the ligament")


def flank_plot(mechanism: Mechanism, profile: Profile, readings: Mapping[str, Readings]) -> Plot:
    (lower_start, upper_start), tip = _flank_ends(profile)
    chi, xi, fracture, lower, upper = mechanism
    scale = 1 / (CYCLES_DRAWN * shear_band.ligament_per_cycle(mechanism))

    def steps(label: str, start: Point, sliding: float, angle: float) -> Series:
        cycle = [sliding * np.exp(1j * angle), chi * np.exp(1j * fracture)]
        points = complex(*start) + scale * np.cumsum([0, *cycle * CYCLES_DRAWN])
        return Series(label, points.real, points.imag, "faint")

    series = [
        _through("Upper flank", [upper_start, tip], "main"),
        _through("Lower flank", [lower_start, tip], "line"),
        steps(f"As {CYCLES_DRAWN} cycles of sliding and cracking", lower_start, 1, upper),
        steps("", upper_start, xi, lower),
        _through("Displacement", [lower_start, upper_start], "dashed"),
        _through("Point of parting", [tip], "case"),
    ]
    if starts := _starts_as_read(tip, readings):
        series.append(_through("Flank ends as read", starts, "points"))
    axes = Axis("Transverse distance over ligament"), Axis("Axial distance over ligament")
    return Plot("Fitted flanks" if readings else "Flanks", *axes, tuple(series), shape="equal")


def ductility_plot(configuration: str, mechanism: Mechanism, profile: Profile) -> Plot:
    chi = mechanism.cracking_ratio
    ratios = np.geomspace(min(1, chi), max(8, chi), 60)
    curve = shear_band.displacement_ratio(shear_band.profile_of(mechanism._replace(cracking_ratio=ratios)))
    names = tuple(alloy.name for alloy in ALLOYS)
    series = (
        Series("These planes, with more or less cracking", ratios, curve, "main"),
        Series(f"Measured, {configuration}", *_tested(configuration), "points", names=names),
        Series("This case", [chi], [shear_band.displacement_ratio(profile)], "case"),
    )
    axes = Axis("Cracking ratio χ", log=True), Axis("Displacement over ligament", low=0)
    note = "The points are the source's measured displacements, each at the cracking ratio fitted to its flanks."
    return Plot("Displacement against cracking", *axes, series, note=note)


@cache
def _tested(configuration: str) -> tuple[Real, Real]:
    tests = [getattr(alloy, configuration) for alloy in ALLOYS]
    columns = {name: np.array([getattr(test, name) for test in tests]) for name in UNKNOWNS[configuration]}
    mechanism, _ = solve([np.radians(column) if name in _ANGLES else column for name, column in columns.items()])
    return mechanism.cracking_ratio, [test.measured_displacement for test in tests]


def _flank_ends(profile: Profile) -> tuple[tuple[Point, Point], Point]:
    """Where the lower and the upper flank start, and where both end."""
    tip = (profile.lower_flank_ratio, profile.lower_flank_ratio * np.tan(profile.lower_flank_angle))
    return ((0.0, 0.0), _start(tip, profile.upper_flank_ratio, profile.upper_flank_angle)), tip


def _start(tip: Point, ratio: float, angle: float) -> Point:
    return tip[0] - ratio, tip[1] - ratio * np.tan(angle)


def _starts_as_read(tip: Point, readings: Mapping[str, Readings]) -> list[Point]:
    starts = []
    for flank, signs in (("upper_", [1]), ("lower_", [1]), ("", [1, -1])):
        if f"{flank}flank_ratio" in readings:
            ratios, angles = (readings[f"{flank}flank_{part}"].values for part in ("ratio", "angle"))
            if len(ratios) == len(angles):  # otherwise there is no telling which belong together
                starts += [_start(tip, r, sign * a) for r, a in zip(ratios, angles, strict=True) for sign in signs]
    return starts


def _through(label: str, points: list[Point], style: Style) -> Series:
    return Series(label, [x for x, _ in points], [y for _, y in points], style)


def _between(start: Point, end: Point, share: float) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])
