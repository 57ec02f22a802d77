"""The sketch and the plot of blunt-notch."""

import numpy as np

from calculators.design.blunt_notch.holden_bars import notched_bars
from calculators.mechanics import blunt_notches as models
from calculators.mechanics.terms import Real
from calculators.sheet import Arrow, Axis, Given, Label, Measure, Plot, Series, Shape, Sketch, Worksheet
from calculators.sheet.sketch import arc
from calculators.sheet.units import LENGTH

MODELS = {"spink": "Spink", "smith": "Smith", "vitek": "Vitek", "line_method": "Line method"}

_LEGENDS = ("Spink's model", "Smith's model", "Vitek's model", "Line method")
_BLUNTNESS = np.linspace(0, 1, 81)


def notch_sketch(given: Given, work: Worksheet, zone: float | None) -> Sketch:
    """Drawn in notch depths, with the notch in the top face."""
    depth = given.depth.value
    half = float(np.clip(np.sqrt(given.root_radius.value / depth), 0.01, 1.6))  # the ellipse's other semi-axis
    side, bottom = 2.1, -2.0
    parts: list[Shape | Measure | Arrow | Label] = [
        Shape([(-side, 0), *arc((0, 0), half, 1, 180, 360), (side, 0), (side, bottom), (-side, bottom)]),
        Shape([(-side, -1), (0, -1)], "dashed"),
        Measure((-side, -1), (-side, 0), f"a = {work.show(depth, LENGTH)}", "depth", 10),
        Label((0.25 * half, -0.968), f"ρ = {work.show(given.root_radius, LENGTH)}", "root_radius", (24 + 18 * half, 8)),
        Arrow((-side, -1.55), (-side - 0.6, -1.55), input="stress"),
        Arrow((side, -1.55), (side + 0.6, -1.55), input="stress"),
        *(Label((end * (side + 0.8), -1.55), "σ", "stress") for end in (-1, 1)),
    ]
    if zone:
        drawn = min(zone / depth, 0.95)
        parts.append(Shape(arc((0, -1 - drawn / 2), drawn / 5, drawn / 2), "zone"))
        parts.append(Label((0, -1 - drawn / 2), f"zone {work.show(zone, LENGTH, 3)}", shift=(-14, -14)))
    if given.crack_length is not None:
        tip = -1 - float(np.clip(given.crack_length.value / depth, 0.06, 0.9))
        parts.append(Shape([(0, -1), (0, tip)], "crack"))
        parts.append(Label((0, tip), f"c = {work.show(given.crack_length, LENGTH)}", "crack_length", (14, -10)))
    return Sketch(parts, "A semi-elliptical notch in a large body")


def bluntness_plot(given: Given, r: float, found: list[float]) -> Plot:
    """`found` holds this case's toughness by each model that gives one."""
    is_forward = given.known == "true"
    known = (given.toughness if is_forward else given.apparent_toughness).value
    curves = (_apparent if is_forward else _true)(known, given.tensile_strength.value, given.depth.value)
    series = [Series("As a sharp crack", [0, 1], [1, 1], "main", colour=7)]
    series += [Series(name, _BLUNTNESS, curve / known) for name, curve in zip(_LEGENDS, curves, strict=True)]
    for bars in notched_bars():
        gain = bars.apparent / bars.toughness
        series.append(Series(f"Tests, {bars.alloy}", bars.bluntness, gain if is_forward else 1 / gain, "points"))
    ratios = [k / known for k in found] or [1.0]
    series.append(Series("This case", [r] * len(ratios), ratios, "case"))
    label = "Apparent over true toughness" if is_forward else "True over apparent toughness"
    return Plot(
        f"{label}, against bluntness",
        Axis("Bluntness √(ρ/a)", low=0),
        Axis(label, low=0),
        tuple(series),
        note="The curves are for this material and depth; the points are cast aluminium bars (Holden, 1979). "
        "The four bluntest of A354 are doubtful: their printed loads are above plastic collapse.",
    )


def _apparent(toughness: float, strength: float, depth: float) -> list[Real]:
    r, radius = _BLUNTNESS, _BLUNTNESS**2 * depth
    sharp, highest = models.sharp_stress_ratio(toughness, strength, depth), models.nominal_intensity(strength, depth)
    curves = (
        models.spink_apparent_toughness(toughness, strength, radius, r),
        highest * models.smith_stress_ratio(sharp, r),
        highest * models.vitek_stress_ratio(sharp, r),
        models.line_method_apparent_toughness(toughness, radius, models.critical_distance(toughness, strength)),
    )
    return [np.where(curve <= highest, curve, np.nan) for curve in curves]


def _true(apparent: float, strength: float, depth: float) -> list[Real]:
    r, radius = _BLUNTNESS, _BLUNTNESS**2 * depth
    t = models.nominal_stress(apparent, depth) / strength
    sharps = models.smith_sharp_ratio(t, r), models.vitek_sharp_ratio(t, r, models.first_yield_ratio(r))
    curves = (
        models.spink_true_toughness(apparent, strength, radius, r),
        *(np.where(sharp > 0, models.toughness_from_sharp_ratio(sharp, strength, depth), 0) for sharp in sharps),
        models.line_method_true_toughness(apparent, strength, radius),
    )
    return [np.where((curve > 0) & (t < 1), curve, np.nan) for curve in curves]
