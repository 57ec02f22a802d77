"""A finite-element solution of a notched bar on the sheet, with its pictures. Slow to import."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from calculators.design.notched_bar import Bar
from calculators.design.parts.model import Tag
from calculators.design.solved_report import contour_of, mirrored, report_meshes
from calculators.mechanics.finite_elements.analysis import Solution
from calculators.mechanics.finite_elements.model import CannotSolve, Model
from calculators.mechanics.finite_elements.solver import Field
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import Axis, Contour, InputError, Plot, Series, Worksheet
from calculators.sheet.units import LENGTH

_STRESS_RATIO = "Stress along the bar / gross stress"


def model_of(bar: Bar, crack: float = 0, both_cracked: bool = False) -> Model:
    return Model.scaled(bar.notch, value_of(bar.span), crack, both_cracked)


@contextmanager
def naming_the_field(bar: Bar) -> Iterator[None]:
    try:
        yield
    except CannotSolve as error:
        depth, radius = bar.size_inputs
        fields = {
            "depth": (depth, "width"),
            "radius": (radius,),
            "angle": ("flank_angle",),
            "crack": ("crack_length",),
            "span": ("span",),
        }[error.feature]
        raise InputError(fields, f"for finite elements, this {error}") from None


def report_solution(work: Worksheet, solution: Solution[Field], symbol: str, label: str) -> Real:
    work.assume(
        "Half of the bar is solved with curved six-node triangles. The result does not depend on the elastic constants."
    )
    how = "J integral" if solution.fine.grid.model.crack else "strain at the root"
    return report_meshes(work, solution, symbol, label, how, Tag())


def check_peak_is_at_root(work: Worksheet, field: Field) -> bool:
    """Under a central load, the far side of a hole can carry more tension than the root."""
    ratio = field.highest_on_notch / field.factor
    is_at_root = ratio < 1.03  # the margin is the scatter of stresses at single nodes
    message = "No other point of the notch carries more tension."
    if not is_at_root:
        message = f"Another point of the notch carries {work.show(ratio, digits=3)} times the tension at the root."
    return work.check_range("Peak at the root", is_at_root, message, wording="The highest stress must be at the root")


def field_plots(bar: Bar, field: Field) -> list[Plot]:
    model = field.grid.model
    reach = min(max(1.5 * model.root_size, 1.8 * model.crack), 20 * model.crack or np.inf)
    return [_close_up(bar, field, min(reach, 0.6)), _ligament(bar, field), _whole_model(bar, field)]


def _contour(bar: Bar, field: Field, triangles: Real, highest: float) -> Contour:
    grid, width = field.grid, bar.notch.width
    values = np.clip(field.vertex_stresses[0], -highest, highest)
    return contour_of(_STRESS_RATIO, triangles, grid.x * width, (grid.y - grid.model.notch.root_height) * width, values)


def _highest_shown(field: Field) -> float:
    """With a crack, the singular stress a twentieth of its length from the tip."""
    model = field.grid.model
    if not model.crack:
        return 1.01 * max(field.factor, field.highest_on_notch, 1.2)
    return float(field.factor / np.sqrt(0.1 * np.pi * min(model.crack, model.crack_room - model.crack)))


def _close_up(bar: Bar, field: Field, reach: float) -> Plot:
    grid, width = field.grid, bar.notch.width
    triangles = grid.nodes[:, :3]
    is_near = (grid.x < 3.5 * reach) & (abs(grid.y - grid.model.notch.root_height) < 1.5 * reach)
    contour = mirrored(_contour(bar, field, triangles[is_near[triangles].any(axis=1)], _highest_shown(field)))
    size, crack = reach * width, grid.model.growth_direction * grid.model.crack * width
    axes = (
        Axis("Along the bar", LENGTH, low=-1.8 * size, high=1.8 * size),
        Axis("Above the root", LENGTH, low=-size, high=size),
    )
    series = (Series("Crack", [0, 0], [0, crack], "main", colour=1),) if crack else ()
    note = "The colours are cut off close to the tip, where the elastic stress has no limit." if crack else ""
    return Plot("Stress and mesh at the root", *axes, series, contour=contour, shape="equal", note=note)


def _whole_model(bar: Bar, field: Field) -> Plot:
    net = 1 / bar.section_ratio.value
    contour = _contour(bar, field, field.grid.nodes[:, :3], min(_highest_shown(field), 2 * net))
    axes = Axis("Along the bar", LENGTH), Axis("Above the root", LENGTH)
    note = "The half of the bar that is solved. The colours are cut off at twice the net stress or less."
    return Plot("The whole model", *axes, (), contour=contour, shape="equal", note=note)


def _ligament(bar: Bar, field: Field) -> Plot:
    grid, model = field.grid, field.grid.model
    stresses = field.vertex_stresses[0]
    ahead = model.growth_direction * (grid.y[: len(stresses)] - model.tip_height)
    room = model.notch.ligament - model.crack * (2 if model.both_cracked and not model.notch.is_enclosed else 1)
    # The stress is singular at a crack tip and under the central load.
    margin = 0.02 * min(model.crack, room)
    end = room * (0.9 if model.span and not model.notch.is_enclosed else 1 + 1e-9) - margin * model.both_cracked
    shown = np.flatnonzero(grid.on_ligament[: len(stresses)] & (ahead >= margin - 1e-12) & (ahead <= end))
    shown = shown[np.argsort(ahead[shown])]
    series = [Series("Finite elements", ahead[shown] * bar.notch.width, stresses[shown], "main")]
    if not model.crack:
        series.append(Series("At the root", [0], [field.factor], "case"))
    axis = Axis(f"Ahead of the {'crack tip' if model.crack else 'root'}", LENGTH)
    note = "The last tenth, under the point load, is left out." if end < 0.95 * room and model.span else ""
    return Plot("Stress along the ligament", axis, Axis(_STRESS_RATIO), tuple(series), note=note)
