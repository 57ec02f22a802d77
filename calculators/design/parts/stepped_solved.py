"""A shoulder or a groove by finite elements, with its pictures. Slow to import."""

import numpy as np

from calculators.design.parts.model import KT_LABEL, SOLVED, Kt
from calculators.design.parts.stepped import Stepped
from calculators.design.solved_report import contour_of, mirrored, pause_for, report_meshes
from calculators.mechanics.finite_elements import steps
from calculators.mechanics.finite_elements.model import CannotSolve
from calculators.mechanics.finite_elements.shaft import SectionField
from calculators.mechanics.stepped_parts import TABLE_POISSON_RATIO
from calculators.mechanics.terms import Real
from calculators.sheet import Axis, Given, InputError, Plot, Series, Worksheet
from calculators.sheet.units import LENGTH


def solve(given: Given, work: Worksheet, part: Stepped) -> Kt:
    section, tag = part.section, part.tag
    poisson_ratio = TABLE_POISSON_RATIO if given.poisson_ratio is None else given.poisson_ratio.value
    try:
        solution = steps.solve_step(part.step, part.load.case, poisson_ratio, pause_for(work, 2))
    except CannotSolve as error:
        fields = {"depth": (section.large, section.small), "radius": ("root_radius",), "poisson": ("poisson_ratio",)}
        raise InputError(fields[error.feature], f"for finite elements, this {error}") from None
    work.section(f"Finite elements{tag.label}")
    work.assume(
        "Half of a section along the axis is solved with curved six-node triangles. Two meshes can agree by chance: "
        "trust Kt to 0.3 % at best."
    )
    gross = report_meshes(work, solution, "K_g", "Gross Kt", "highest stress on the surface", tag)
    net = work.step(f"K_t{tag.symbol}", KT_LABEL + tag.label, gross / part.net_over_gross)
    work.plots.append(_close_up(part, solution.fine))
    if not tag.name:
        work.plots.append(_along_surface(part, solution.fine))
    return Kt(net, gross, SOLVED, solution.is_converged)


def _ratio_title(part: Stepped) -> str:
    return f"{'Shear' if part.loading == 'torsion' else 'Greatest principal'} stress / net stress"


def _reach(part: Stepped) -> float:
    """How far round the root a picture goes, over the small size."""
    side = part.step.side
    return min(1.2 * side.radius * side.arc_angle / part.step.small, 0.5)


def _peak(field: SectionField) -> tuple[Real, Real]:
    x, y, stress = field.surface
    return x[[stress.argmax()]], y[[stress.argmax()]]


def _close_up(part: Stepped, field: SectionField) -> Plot:
    grid, size, reach = field.grid, part.step.small, _reach(part)
    triangles, height = grid.nodes[:, :3], grid.y - 0.5
    is_near = (abs(grid.x) < 2.5 * reach) & (abs(height) < 1.5 * reach)
    values = np.minimum(field.vertex_stresses, field.factor) / part.net_over_gross.value
    contour = contour_of(
        _ratio_title(part), triangles[is_near[triangles].any(axis=1)], grid.x * size, height * size, values
    )
    if grid.x.min() == 0:  # cut at a plane of symmetry
        contour = mirrored(contour)
    axes = (
        Axis("Along the axis", LENGTH, low=-1.8 * reach * size, high=1.8 * reach * size),
        Axis("Above the small section", LENGTH, low=-reach * size, high=reach * size),
    )
    x, y = _peak(field)
    peak = Series("Highest stress", x * size, (y - 0.5) * size, "case")
    return Plot(f"Stress and mesh at the root{part.tag.label}", *axes, (peak,), contour=contour, shape="equal")


def _along_surface(part: Stepped, field: SectionField) -> Plot:
    x, y, stress = (values[::-1] for values in field.surface)
    run = np.append(0, np.cumsum(np.hypot(np.diff(x), np.diff(y))))
    root = np.argmin(np.hypot(x, y - 0.5))
    run += x[root] - run[root]
    shown, size, ratio = abs(run) < 3 * _reach(part), part.step.small, stress / part.net_over_gross.value
    series = (
        Series("Finite elements", run[shown] * size, ratio[shown], "main"),
        Series("Kt", [run[stress.argmax()] * size], [ratio.max()], "case"),
    )
    axis = Axis("Along the surface, from the root", LENGTH)
    return Plot("Stress along the surface", axis, Axis("Stress / net stress"), series)
