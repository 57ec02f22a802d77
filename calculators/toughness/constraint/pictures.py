"""The sketch, the plots and the table of a constraint estimate."""

from collections.abc import Mapping

import numpy as np

from calculators.mechanics.constraint import FULL_LIP_THICKNESS, PLANE_STRAIN_CONSTRAINT
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import (
    Axis,
    Column,
    Given,
    Label,
    Measure,
    Plot,
    ResultTable,
    Series,
    Shape,
    Sketch,
    Worksheet,
)
from calculators.sheet.units import ENERGY_PER_AREA, LENGTH, PERCENT
from calculators.toughness.constraint.fit import Curve
from calculators.toughness.constraint.specimens import Specimens


def fracture_section(given: Given, work: Worksheet) -> Sketch:
    """A cut across the broken section, one unit thick."""
    fraction = value_of(given.shear_lip_fraction) or 0.0
    lip, bottom = fraction / 2, -0.25 - fraction / 2
    surface = [(0.0, -lip), (lip, 0.0), (1 - lip, 0.0), (1.0, lip)]
    thickness = "B" if given.thickness is None else f"B = {work.show(given.thickness, LENGTH)}"
    parts: list[Shape | Measure | Label] = [
        Shape([*surface, (1, bottom), (0, bottom)]),
        Shape(surface, "crack"),
        Measure((0, bottom), (1, bottom), thickness, "thickness", -12),
        Label((0, bottom + 0.12), f"Q = {work.show(given.q_stress)}", "q_stress", (-12, 0)),
        Label((0.5, (bottom - 0.02) / 2), f"T_m = {work.show(given.thickness_constraint)}", "thickness_constraint"),
    ]
    if fraction < 1:
        parts.append(Label((0.5, 0), "voids" if given.mechanism == "ductile" else "cleavage", "mechanism", (-8, 16)))
    if fraction:
        parts.append(Label((1 - lip / 2, lip / 2), f"lips, f = {work.show(fraction)}", "shear_lip_fraction", (26, -10)))
    return Sketch(parts, "A cut across the broken section, along the crack's front")


def trend_plots(given: Given, curve: Curve, constants: Mapping[str, float], toughness: float) -> list[Plot]:
    q, tm = given.q_stress.value, given.thickness_constraint.value
    fraction = value_of(given.shear_lip_fraction) or 0.0
    thickness = value_of(given.thickness) or FULL_LIP_THICKNESS
    y_axis = Axis("Toughness Jc", ENERGY_PER_AREA, log=not curve.is_ductile, low=0 if curve.is_ductile else None)

    def plot(title: str, x_axis: Axis, xs: Real, x: float, qs: Real, tms: Real, note: str = "") -> Plot:
        def series(lip_fraction: float) -> Real:
            values = curve.toughness(constants, qs, tms, lip_fraction, thickness)
            return np.where(
                values <= (3 if curve.is_ductile else 100) * max(toughness, constants["j_ic"]), values, np.nan
            )

        lines = [Series("Estimate", xs, series(fraction), "main")]
        if fraction:
            lines.append(Series("Voids alone", xs, series(0), "dashed"))
        lines.append(Series("JIc", xs[[0, -1]], [constants["j_ic"]] * 2, "dotted"))
        lines.append(Series("This case", [x], [toughness], "case"))
        return Plot(title, x_axis, y_axis, tuple(lines), note=f"The other inputs are held as entered. {note}".strip())

    qs, tms = np.linspace(min(q, -1), max(q, 0), 61), np.linspace(min(tm, 0.1), PLANE_STRAIN_CONSTRAINT, 121)
    kink = "The kink at 0.4 comes from the paper's eq 12, not from tests." if curve.is_ductile else ""
    return [
        plot("Toughness against in-plane constraint", Axis("Q"), qs, q, qs, tm),
        plot("Toughness against thickness constraint", Axis("Tm"), tms, tm, q, tms, kink),
    ]


def agreement_plot(tests: Specimens, modelled: Real) -> Plot:
    ends = np.array([0, 1.1 * max(tests.toughness.max(), modelled.max())])
    series = (
        Series("Within 10 %", ends, 0.9 * ends, "band", upper=1.1 * ends, colour=0),
        Series("Equal", ends, ends, "line", colour=0),
        Series("Tests", tests.toughness, modelled, "points"),
    )
    axes = Axis("Measured Jc", ENERGY_PER_AREA, low=0), Axis("Model's Jc", ENERGY_PER_AREA, low=0)
    return Plot("The model against the tests", *axes, series)


def tests_table(tests: Specimens, modelled: Real, errors: Real, is_ductile: bool) -> ResultTable:
    columns = {
        Column("Q"): tests.q,
        Column("Tm"): tests.tm,
        **({Column("Lips f"): tests.lip_fraction} if is_ductile else {}),
        Column("Measured", ENERGY_PER_AREA): tests.toughness,
        Column("Model", ENERGY_PER_AREA): modelled,
        Column("Error", PERCENT): np.round(errors, 3) + 0.0,
    }
    rows = list(zip(tests.names, *(values.tolist() for values in columns.values()), strict=True))
    note = "A positive error is unsafe: the model is tougher than the test."
    return ResultTable("The tests", (Column("Test"), *columns), rows, note)
