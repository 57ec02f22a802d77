"""The outline of half a notched bar, and where its mesh is fine."""

from functools import partial
from itertools import pairwise

import numpy as np
from skfem import MeshTri2

from calculators.mechanics.finite_elements.meshing import SAMPLES, Curve, Region, Sizes, lines, mesh_region
from calculators.mechanics.finite_elements.model import Model
from calculators.mechanics.notch_geometry import ELLIPSES, GROOVES, Notch
from calculators.mechanics.terms import Real


def build_mesh(model: Model, grading: float) -> MeshTri2:
    """`grading` is an element's size over its distance from the root or tip. The outline's vertices come first."""
    is_inside = partial(_is_inside, model)
    region = Region(_outline(model), _sizes(model, grading), is_inside, model.length + 1, _tips(model))
    points, nodes, _ = mesh_region(region)
    return MeshTri2(points, np.ascontiguousarray(nodes[:, :3].T))


def _tips(model: Model) -> list[tuple[float, float]]:
    heights = [model.tip_height, 1 - model.tip_height][: 1 + model.both_cracked]
    return [(0.0, height) for height in heights if model.crack]


def _sizes(model: Model, grading: float) -> Sizes:
    notch = model.notch
    foci = [(*tip, 0.05 * min(model.crack, model.crack_room - model.crack)) for tip in _tips(model)]
    core = (0.5 if model.crack else 0.1) * model.root_size
    foci.append((0, notch.root_height, core))
    foci.append((0, 1 - notch.root_height, 0.5 * model.root_size) if notch.roots == 2 else (0, 1, notch.ligament))
    if notch.kind in ELLIPSES and notch.radius > notch.depth:  # a wide ellipse turns sharply at its mouth
        turn = max(notch.depth**2 / notch.half_opening, 0.01 * notch.depth)
        foci += [(notch.half_opening, edge, 2 * turn) for edge in (0, 1)[: notch.roots]]
    clearance = abs(model.support - notch.half_opening)
    if clearance < 1:
        foci.append((model.support, 0, max(clearance, 0.1) if notch.is_enclosed else clearance))
    table = np.array(foci, dtype=float)
    return Sizes(table[:, :2], table[:, 2], grading)


def _outline(model: Model) -> list[Curve]:
    """Anticlockwise from the root in tension or, round a hole, from the lower edge."""
    notch, mouth, root = model.notch, model.notch.half_opening, model.notch.root_height
    far_end = [(model.support, 0), (model.length, 0), (model.length, 1)]
    tips = _tips(model)
    if notch.is_enclosed:
        above = lines((0, 0), *far_end, (0, 1), *tips[1:], (0, 1 - root))
        around = [_flank(notch, 1 - root, -1, 0, 1), _flank(notch, root, 1, 1, 0)]
        return [*above, *around, *lines((0, root), *tips[:1], (0, 0))]
    # A node where the arc meets the flank, unless the flank is too short for an element.
    breaks = (0, notch.arc_share, 1) if notch.kind in GROOVES and notch.arc_share < 0.9 else (0, 1)
    lower = [_flank(notch, root, -1, *ends) for ends in pairwise(breaks)]
    if notch.roots == 1:
        return [*lower, *lines((mouth, 0), *far_end, (0, 1), *tips, (0, root))]
    upper = [_flank(notch, 1 - root, 1, *ends) for ends in pairwise(breaks[::-1])]
    return [*lower, *lines((mouth, 0), *far_end, (mouth, 1)), *upper, *lines((0, 1 - root), *tips[::-1], (0, root))]


def _flank(notch: Notch, root: float, direction: int, start: float, end: float) -> Curve:
    return lambda share: notch.profile(start + share * (end - start)) * (1, direction) + (0, root)


def _is_inside(model: Model, points: Real) -> Real:
    notch, (x, y) = model.notch, points.T
    from_edge = np.minimum(y, 1 - y) if notch.roots == 2 else y
    behind_root = model.growth_direction * (notch.root_height - from_edge)
    along, back = notch.profile(SAMPLES).T
    return (x > np.interp(behind_root, back, along)) & (x < model.length) & (y > 0) & (y < 1)
