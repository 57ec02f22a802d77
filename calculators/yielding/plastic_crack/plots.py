"""The plots of plastic-crack: the plastic zone, the bar's own assessment curve, and the results against load."""

from collections.abc import Callable

import numpy as np

from calculators.mechanics import failure_diagram
from calculators.mechanics.finite_elements.plastic.bars import KINDS
from calculators.mechanics.terms import Real
from calculators.sheet import Axis, Given, Guide, Plot, Series
from calculators.sheet.units import ENERGY_PER_AREA, LENGTH, STRESS
from calculators.yielding.fan_pictures import fan_contour, level_line, mesh_lines, mirrored
from calculators.yielding.plastic_crack.solved import Solved

_GROSS_STRESS = Axis("Gross stress", STRESS, low=0)


def all_plots(given: Given, solved: Solved, highest: float) -> list[Plot]:
    """`highest` is the stress at which the curves end."""
    stress = given.stress.value if given.stress <= highest else None
    stresses = np.linspace(0.01, 1 - 1e-9, 120) * highest
    toughness = (Guide("Toughness", "y", given.j_c.value),) if given.j_c and given.j_c < solved.j(stresses[-1]) else ()

    def against_load(title: str, axis: Axis, read: Callable[[Real], Real], *more: Series, guides: Real = ()) -> Plot:
        case = [Series("This case", [stress], [read(stress)], "case")] if stress else []
        series = (Series("Finite elements", stresses, read(stresses), "main"), *more, *case)
        return Plot(title, _GROSS_STRESS, axis, series, guides=(Guide("Limit load", "x", solved.limit_stress), *guides))

    elastic = Series("If it stayed elastic", stresses, solved.elastic_j(stresses), "dashed")
    plots = [
        against_load("J against load", Axis("J", ENERGY_PER_AREA, low=0), solved.j, elastic, guides=toughness),
        _spreading(solved, stress, highest),
        _assessment_curve(given, solved, stresses, stress),
        against_load("Tip opening against load", Axis("Tip opening", LENGTH, low=0), solved.tip_opening),
        against_load("Constraint against load", Axis("Q"), solved.q),
    ]
    return [plot for plot in plots if plot.contour or np.isfinite(plot.series[0].y).any()]


def _option_2(lr: Real, solved: Solved) -> Real:
    case = solved.case
    strain = case.yield_strain * (lr + case.problem.alpha * lr**case.problem.exponent)
    return failure_diagram.option_2_value(lr, strain, case.yield_strength, case.youngs_modulus)


def _assessment_curve(given: Given, solved: Solved, stresses: Real, stress: float | None) -> Plot:
    lr, strength = stresses / solved.limit_stress, solved.case.yield_strength
    # Below Lr = 1, Option 1 does not depend on the tensile strength.
    tensile, general = (given.tensile_strength.value, lr) if given.tensile_strength else (2 * strength, lr[lr < 1])
    diagram = failure_diagram.material_diagram("option-1", strength, tensile, solved.case.youngs_modulus)
    series = [
        Series("This bar (Option 3)", lr, np.sqrt(solved.elastic_j(stresses) / solved.j(stresses)), "main"),
        Series("Option 2, from the stress-strain curve", lr, _option_2(lr, solved), "dashed"),
        Series("Option 1, general", general, failure_diagram.curve_value(diagram, general), "dotted"),
    ]
    if stress and given.j_c:
        kr = np.sqrt(solved.elastic_j(stress) / given.j_c.value)
        series.append(Series("This case", [stress / solved.limit_stress], [kr], "case"))
    note = (
        "Where this bar's curve is the lower, the others are unsafe for it. Lr is on this bar's plane-strain limit "
        "load, so a point from a flaw assessment does not belong here."
    )
    axes = Axis("Load ratio Lr", low=0), Axis("Fracture ratio Kr", low=0)
    return Plot("The bar's own assessment curve", *axes, tuple(series), note=note)


def _spreading(solved: Solved, stress: float | None, highest: float) -> Plot:
    """The bar lies along the page, as in the sketch."""
    case = solved.case
    bar, kind = case.problem.bar, KINDS[case.problem.bar.name]
    points, yields_at = mirrored(solved.curve.fan.points, solved.curve.yield_loads() * case.yield_strength)
    points = 1j * (points + bar.crack).conj() * case.width
    contour = fan_contour(Axis("Yields at", STRESS), points, np.minimum(yields_at, highest))
    series = [mesh_lines(points), Series("", [0, 0], [0, bar.crack * case.width], "main", colour=1)]
    if stress and stress < highest:
        series.append(level_line("Edge of the plastic zone in this case", points, yields_at, stress, 6))
    start = "the centre line" if kind.mirror == "behind" else "the edge"
    reach = max(1 - bar.crack, 0.6) * case.width  # as far as a band at 45° runs
    axes = (
        Axis("Along the bar", LENGTH, low=-reach, high=reach),
        Axis(f"From {start}", LENGTH, low=0, high=case.width),
    )
    note = "The colour is the gross stress at which each point yields; the lightest do so last, or never."
    note += " Half of the width is shown." * (kind.tips == 2)
    return Plot("The plastic zone spreading", *axes, tuple(series), contour=contour, shape="equal", note=note)
