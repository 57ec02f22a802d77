"""The sketch, the plots and the table of an HRR field."""

import math

import numpy as np

from calculators.mechanics.hrr_solver import Field
from calculators.mechanics.terms import Real
from calculators.sheet import (
    Arrow,
    Axis,
    Column,
    Given,
    Guide,
    Label,
    Plot,
    ResultTable,
    Series,
    Shape,
    Sketch,
    Worksheet,
)
from calculators.sheet.plots import Style
from calculators.sheet.sketch import arc, rectangle
from calculators.sheet.units import ANGLE, LENGTH

_DRAWN = slice(None, None, 4)  # a point to a degree


def tip_sketch(given: Given, work: Worksheet, field: Field | None) -> Sketch:
    angle = given.angle.value
    point = (1.1 * math.cos(angle), 1.1 * math.sin(angle))
    parts: list[Shape | Arrow | Label] = [Shape(rectangle(-3.4, -1.4, 3.4, 1.4))]
    if field:
        reach, around = _contour(field)[_DRAWN], field.angle[_DRAWN]
        parts.append(Shape(list(zip(reach * np.cos(around), reach * np.sin(around), strict=True)), "zone"))
    distance = "r" if given.distance is None else f"r = {work.show(given.distance, LENGTH)}"
    side = -1 if angle < 0 else 1
    parts += [
        Shape([(0, 0), (3.4, 0)], "dashed"),
        Shape([(-3.4, 0), (0, 0)], "crack"),
        Shape([(0, 0), point], "line"),
        Shape(arc((0, 0), 0.45, 0.45, 0, math.degrees(angle)), "line"),
        Shape(arc(point, 0.05, 0.05), "flaw"),
        Label(point, distance, "distance", (12 if point[0] >= 0 else -12, 12 * side if abs(point[1]) < 0.6 else 0)),
        Label((0.45, 0), f"θ = {work.show(given.angle, ANGLE)}", "angle", (30, -16 * side)),
    ]
    # The pull is drawn at the slant of the traction on the ligament.
    slant = given.mixity.value * math.pi / 2
    pull = 0.5 * math.cos(slant), 0.5 * math.sin(slant)
    parts += [Arrow((0, 1.52 * s), (pull[0] * s, (1.52 + pull[1]) * s), input="mixity") for s in (1, -1)]
    return Sketch(parts, "Shaded: a contour of equivalent stress. Not to scale" if field else "Not to scale")


def field_plots(field: Field, marked: float) -> list[Plot]:
    angle = field.angle[_DRAWN]
    around = Axis("Angle from the ligament", ANGLE)

    def curve(label: str, function: Real, style: Style = "line") -> Series:
        return Series(label, angle, function[_DRAWN], style)

    def point(function: Real) -> Series:
        return Series("This angle", [marked], [field.at(marked, function)], "case")

    hoop_tension = np.maximum(field.hoop, 0)
    stresses = (curve("Equivalent", field.equivalent, "main"), curve("Hoop, where tensile", hoop_tension, "dashed"))
    strain = field.equivalent**field.exponent
    components = (
        curve("Hoop", field.hoop, "main"),
        curve("Radial", field.radial),
        curve("Shear", field.shear),
        curve("Equivalent", field.equivalent, "dotted"),
    )
    polar_note = "The crack lies along 180°."
    return [
        Plot(
            "Stress round the tip",
            around,
            Axis("stress function", low=0),
            (*stresses, point(field.equivalent)),
            shape="polar",
            note=polar_note,
        ),
        Plot(
            "Plastic strain round the tip",
            around,
            Axis("strain over its peak", low=0),
            (curve("Equivalent strain", strain, "main"), point(strain)),
            shape="polar",
            note=polar_note,
        ),
        Plot(
            "Stress components against angle",
            Axis(around.label, ANGLE, low=-math.pi, high=math.pi),
            Axis("Stress function"),
            components,
            guides=(Guide("This angle", "x", marked, sets="angle"),),
        ),
    ]


def function_table(field: Field, is_pure: bool) -> ResultTable:
    functions = {
        "Radial": field.radial,
        "Hoop": field.hoop,
        "Shear": field.shear,
        "Equivalent": field.equivalent,
        "Radial displacement": field.u_radial,
        "Hoop displacement": field.u_hoop,
    }
    angles = np.radians(np.arange(0, 181, 15) if is_pure else np.arange(-180, 181, 30)).tolist()
    rows = [(angle, *(round(field.at(angle, f), 4) + 0.0 for f in functions.values())) for angle in angles]
    note = "Stress is σy A^(1/(N+1)) and displacement α ε0 r A^(N/(N+1)) times its function, with A = J/(α ε0 σy I r)."
    return ResultTable("Angular functions", (Column("Angle", ANGLE), *map(Column, functions)), rows, note)


def _contour(field: Field) -> Real:
    """The distance at which the equivalent stress has one value, over the greatest such distance."""
    return field.equivalent ** (field.exponent + 1)
