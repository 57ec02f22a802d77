"""The sketch and the plots of directional-growth."""

import math

import numpy as np

from calculators.mechanics.crack_path import Path
from calculators.mechanics.terms import Real
from calculators.sheet import Arrow, Axis, Given, Label, Plot, Series, Shape, Sketch, Worksheet
from calculators.sheet.sketch import Point, rectangle
from calculators.sheet.units import ANGLE, LENGTH

TESTED_DIRECTIONS = (38, 41)  # degrees, beside a band at 45°


def ray(angle: float, length: float = 1) -> Point:
    return length * math.cos(angle), length * math.sin(angle)


def band_sketch(work: Worksheet, band: float, initial: float, direction: float) -> Sketch:
    start, band_end, crack_end = ray(initial, -0.7), ray(band, 1.1), ray(direction, 0.9)
    top, bottom = max(band_end[1], start[1]) + 0.1, min(start[1], crack_end[1], 0) - 0.2
    pull = ray(band, 0.35)
    parts: list[Shape | Arrow | Label] = [
        Shape(rectangle(start[0], bottom, 1.15, top)),
        Shape([(0, 0), ray(band - 0.05, 1.1), ray(band + 0.05, 1.1)], "zone"),
        Shape([(0, 0), (1.15, 0)], "dashed"),
        Shape([start, (0, 0), crack_end], "crack"),
        Arrow((-0.05, top - 0.1 - pull[1]), (pull[0] - 0.05, top - 0.1), "U"),
        Label(band_end, f"band, θ_b = {work.show(band, ANGLE)}", "band_angle", (44, 6)),
        Label(crack_end, f"growth, θ_c = {work.show(direction, ANGLE, 3)}", shift=(44, -6)),
        Label(ray(initial, -0.5), f"crack, θ_0 = {work.show(initial, ANGLE)}", "crack_angle", (-34, 14)),
    ]
    return Sketch(parts, "The upper part moves along the band; angles are from the transverse")


def path_plot(given: Given, path: Path) -> Plot:
    band = given.band_angle.value
    tips = path.tips * given.inclusion_spacing.value * np.exp(1j * band)
    reach = abs(tips[-1])

    def rays(*angles: float, length: float = reach) -> tuple[Real, Real]:
        ends = np.insert(length * np.exp(1j * np.array(angles)), 1, 0)
        return ends.real, ends.imag

    series = [
        Series("Crack path", tips.real, tips.imag, "main", colour=0),
        Series("Initial crack", *rays(given.crack_angle.value, length=-0.2 * reach), "line"),
        Series("Shear band", *rays(band), "dashed"),
        Series("Last tip", [tips[-1].real], [tips[-1].imag], "case"),
    ]
    if math.isclose(band, math.pi / 4):
        series.insert(3, Series("Tests, 38° to 41°", *rays(*np.radians(TESTED_DIRECTIONS)), "dotted"))
    axes = Axis("Transverse distance", LENGTH), Axis("Axial distance", LENGTH)
    return Plot("Path of the crack", *axes, tuple(series), shape="equal")


def growth_plot(given: Given, path: Path, along_band: Path) -> Plot:
    spacing = given.inclusion_spacing.value
    growth = spacing * np.arange(1, len(path.tips))
    series = (
        Series("Free to turn", spacing * path.displacements, growth, "main"),
        Series("Kept along the band", spacing * along_band.displacements, growth, "dashed"),
        Series("Last tip", [spacing * path.displacements[-1]], [growth[-1]], "case"),
    )
    axes = Axis("Displacement along the band", LENGTH, low=0), Axis("Crack growth", LENGTH, low=0)
    return Plot("Growth against displacement", *axes, series)
