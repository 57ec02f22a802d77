"""The sketch and the plots of tearing-onset."""

import math
from collections.abc import Mapping

import numpy as np

from calculators.mechanics.finite_elements.plastic.onset import CRACK, HALF_LENGTH, NEAR_PEAK, Onset, outline
from calculators.sheet import Arrow, Axis, Given, Guide, Label, Measure, Plot, Series, Shape, Sketch, Worksheet
from calculators.sheet.units import ANGLE, LENGTH, STRESS
from calculators.yielding.fan_pictures import fan_contour, mesh_lines, mirrored

HAS_SHOULDER = {"asymmetric": True, "symmetric": False}
BAR_WORDS = {True: "With the shoulder", False: "Without the shoulder"}


def bar_picture(configuration: str, choices: Mapping[str, str]) -> Sketch:
    has_shoulder, middle = HAS_SHOULDER[configuration], (1 - CRACK) / 2
    return Sketch(
        [
            Shape([(point.real, point.imag) for point in outline(has_shoulder)]),
            *(Shape([(0, 0), (1, side)], "dashed") for side in ((1,) if has_shoulder else (1, -1))),
            Shape([(-CRACK, 0), (0, 0)], "crack"),
            *(Arrow((middle, side * HALF_LENGTH), (middle, side * (HALF_LENGTH + 0.6))) for side in (-1, 1)),
        ]
    )


def bar_sketch(given: Given, work: Worksheet) -> Sketch:
    parts = [
        *bar_picture(given.configuration, {}).parts,
        Measure((0, 1.7), (1, 1.7), "", "ligament", 0.01),
        Shape([(0, 0), (0, 1.9)], "dashed"),
        Label((1, 1.7), f"l_0 = {work.show(given.ligament, LENGTH)}", "ligament", (8, 0)),
        Label((0.6, 0.6), "Shear band", shift=(26, 0)),
        Label((-0.7 * CRACK, 0), "Crack", shift=(-16, 10)),
    ]
    if HAS_SHOULDER[given.configuration]:
        parts.append(Label((CRACK, -0.7), "Shoulder", "configuration", (8, 0)))
    return Sketch(parts, "Plane strain. The ends cannot turn, but can slip sideways")


def band_plot(given: Given, onset: Onset) -> Plot:
    ligament, points, strain = given.ligament.value, onset.fan.points, onset.stage.strain_field
    # The strain has no limit at the tip, so the colours end at that of the band.
    reach = min(0.4, 0.3 * abs(points[strain > 0]).max())
    highest = 1.5 * strain[(abs(points) > reach) & (abs(points) < 1.5 * reach)].max()
    points, strain = mirrored(points, strain) if onset.fan.is_half else (points, strain)
    contour = fan_contour(Axis("Plastic strain"), points * ligament, np.minimum(strain, highest))
    series = (mesh_lines(points * ligament), Series("", [-CRACK * ligament, 0], [0, 0], "main", colour=1))
    axes = (
        Axis("Ahead of the tip", LENGTH, low=-CRACK * ligament, high=CRACK * ligament),
        Axis("Along the bar", LENGTH, low=-1.3 * ligament, high=1.5 * ligament),
    )
    note = "The equivalent plastic strain as tearing starts. The colours are cut off near the tip."
    return Plot("The shear band" + "s" * onset.fan.is_half, *axes, series, contour=contour, shape="equal", note=note)


def damage_plot(given: Given, onsets: Mapping[bool, Onset]) -> Plot:
    series: list[Series] = []
    for has_shoulder, onset in onsets.items():
        angles, damage = onset.fan.middles, onset.stage.hole_growth / math.log(given.hole_growth_ratio.value)
        if onset.fan.is_half:
            angles, damage = np.append(-angles[::-1], angles), np.append(damage[::-1], damage)
        series.append(Series(BAR_WORDS[has_shoulder], angles, damage, "dashed" if series else "main"))
    axes = Axis("Angle from the crack's plane", ANGLE, low=-2.4, high=2.4), Axis("Damage", low=0)
    note = "One inclusion spacing from the tip, as tearing starts. The peak is flat, so the direction is a range."
    guide = Guide("Range of direction", "y", NEAR_PEAK)
    return Plot("Damage round the tip", *axes, tuple(series), guides=(guide,), note=note)


def load_plot(given: Given, onsets: Mapping[bool, Onset]) -> Plot:
    series: list[Series] = []
    for has_shoulder, onset in onsets.items():
        points = np.array([(stage.extension, stage.net_stress) for stage in (*onset.earlier, onset.stage)])
        x, y = (points * (given.ligament.value, given.yield_strength.value)).T
        is_first = not series
        series.append(Series(BAR_WORDS[has_shoulder], x, y, "main" if is_first else "dashed"))
        if is_first:
            series.append(Series("Tearing starts", x[-1:], y[-1:], "case"))
    axes = Axis("Extension", LENGTH, low=0), Axis("Net stress", STRESS, low=0)
    return Plot("Load against extension, until tearing starts", *axes, tuple(series))
