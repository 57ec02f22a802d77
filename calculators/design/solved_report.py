"""Any finite-element solution on the sheet: its two meshes, its error and its picture. Slow to import."""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np

from calculators.design.parts.model import Tag
from calculators.mechanics.finite_elements.analysis import PROMISED_ERROR, Solution
from calculators.mechanics.terms import Real
from calculators.sheet import Axis, Contour, Worksheet
from calculators.sheet.units import PERCENT

_SCIKIT_FEM = (
    "T. Gustafsson and G. D. McBain, scikit-fem: A Python package for finite element assembly, "
    "Journal of Open Source Software 5 (52), 2020, 2369."
)


def pause_for(work: Worksheet, expected_meshes: int) -> Callable[[], None]:
    """Reports progress before each mesh, which is also the moment at which a newer input cancels this one."""
    done = itertools.count()
    return lambda: work.progress(min(next(done) / expected_meshes, 0.95))


def report_meshes(work: Worksheet, solution: Solution[Any], symbol: str, label: str, how: str, tag: Tag) -> Real:
    """Prints the value on both meshes and the error estimate, and returns the finer value."""
    work.cite(_SCIKIT_FEM)
    coarse, fine = (
        work.found(
            f"{symbol}{tag.symbol}{number}",
            f"{label}, {mesh} mesh",
            field.factor,
            source=f"finite elements, {field.grid.unknowns} unknowns; {how}",
        )
        for number, mesh, field in ((1, "coarse", solution.coarse), (2, "fine", solution.fine))
    )
    formula = abs(fine - coarse) / fine
    error = work.step("ε", f"Error estimate{tag.label}", formula, PERCENT, result=f"error_estimate{tag.name}")
    work.result(f"unknowns{tag.name}", f"Unknowns in the fine mesh{tag.label}", solution.fine.grid.unknowns)
    message = (
        f"The two meshes differ by {work.show(error, PERCENT, 2)}; the limit is {work.show(PROMISED_ERROR, PERCENT)}."
    )
    wording = f"Two meshes must agree{tag.label}"
    work.check_range(f"Mesh convergence{tag.label}", solution.is_converged, message, wording=wording)
    return fine


def contour_of(title: str, triangles: Real, x: Real, y: Real, values: Real) -> Contour:
    """Over these triangles of a mesh, without the nodes that they do not use."""
    used, triangles = np.unique(triangles, return_inverse=True)
    return Contour(Axis(title), x[used], y[used], triangles.reshape(-1, 3), values[used])


def mirrored(half: Contour) -> Contour:
    """With its image in x = 0."""
    triangles = np.vstack([half.triangles, half.triangles + len(half.x)])
    return Contour(half.scale, np.append(half.x, -half.x), np.tile(half.y, 2), triangles, np.tile(half.values, 2))
