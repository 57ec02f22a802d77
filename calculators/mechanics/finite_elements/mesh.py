"""Curved six-node triangles, on rings of points that grow away from each root and crack tip."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.spatial import ConvexHull, KDTree
from skfem import MeshTri1, MeshTri2

from calculators.mechanics.finite_elements.model import CannotSolve, Model
from calculators.mechanics.notch_geometry import ELLIPSES, GROOVES, Notch
from calculators.mechanics.terms import Real

Curve = Callable[[Real], Real]  # shares from 0 to 1 → points

_CLEARANCE = 0.62  # the least distance between points, in element sizes
# Shares along a curve, crowded towards both ends, where the small elements are.
_SAMPLES = np.concatenate([[0], 1 / (1 + np.exp(-np.linspace(-21, 21, 169))), [1]])


@dataclass(frozen=True, eq=False)
class _Sizes:
    """The element size is `grading` times the least of (distance to a focus + its core)."""

    foci: Real
    cores: Real
    grading: float

    def by_focus(self, points: Real) -> Real:
        distances = np.hypot(points[:, 0] - self.foci[:, :1], points[:, 1] - self.foci[:, 1:])
        return self.grading * (distances + self.cores[:, None])


@dataclass(frozen=True, eq=False)
class _Sphere:
    centre: Real
    radius: float

    def image(self, points: Real) -> Real:
        flat = (points - self.centre) / self.radius
        squares = np.sum(flat**2, axis=1, keepdims=True)
        return np.hstack([2 * flat, squares - 1]) / (squares + 1)

    def magnification(self, points: Real) -> Real:
        return 2 * self.radius / (self.radius**2 + np.sum((points - self.centre) ** 2, axis=-1))


def build_mesh(model: Model, grading: float) -> MeshTri2:
    """`grading` is an element's size over its distance from the root or tip. The outline's vertices come first."""
    sizes = _sizes(model, grading)
    divided = [_divide(curve, sizes) for curve in _outline(model)]
    corners, middles = (np.vstack(part) for part in zip(*divided, strict=True))
    points = np.vstack([corners, _inner_points(model, sizes, np.vstack([corners, middles]))])
    straight = MeshTri1(np.ascontiguousarray(points.T), _triangulate(points, len(corners), sizes), sort_t=False)
    first, last = straight.facets
    on_outline = np.flatnonzero(np.bincount(straight.t2f.ravel()) == 1)
    closes = (first[on_outline] == 0) & (last[on_outline] == len(corners) - 1)
    follows = closes | (last[on_outline] == first[on_outline] + 1)
    if len(on_outline) != len(corners) or not follows.all() or len(np.unique(straight.t)) != len(points):
        raise CannotSolve("radius", "gives a shape that could not be meshed; change it a little")
    midsides = (points[first] + points[last]) / 2
    midsides[on_outline] = middles[np.where(closes, last[on_outline], first[on_outline])]
    for tip in _tips(model):  # quarter points give the elements at a tip its singularity
        at_tip = np.argmin(np.hypot(*(points - tip).T))
        touching = (first == at_tip) | (last == at_tip)
        midsides[touching] = (midsides[touching] + tip) / 2
    return MeshTri2(np.ascontiguousarray(np.vstack([points, midsides]).T), straight.t)


def _tips(model: Model) -> list[tuple[float, float]]:
    heights = [model.tip_height, 1 - model.tip_height][: 1 + model.both_cracked]
    return [(0.0, height) for height in heights if model.crack]


def _sizes(model: Model, grading: float) -> _Sizes:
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
        foci.append((model.support, 0, max(clearance, 0.1) if notch.kind == "hole" else clearance))
    table = np.array(foci, dtype=float)
    return _Sizes(table[:, :2], table[:, 2], grading)


def _outline(model: Model) -> list[Curve]:
    """Anticlockwise from the root in tension or, round a hole, from the lower edge."""
    notch, mouth, root = model.notch, model.notch.half_opening, model.notch.root_height
    far_end = [(model.support, 0), (model.length, 0), (model.length, 1)]
    tips = _tips(model)
    if notch.kind == "hole":
        above = _lines((0, 0), *far_end, (0, 1), *tips[1:], (0, 1 - root))
        around = [_flank(notch, 1 - root, -1, 0, 1), _flank(notch, root, 1, 1, 0)]
        return [*above, *around, *_lines((0, root), *tips[:1], (0, 0))]
    # A node where the arc meets the flank, unless the flank is too short for an element.
    breaks = (0, notch.arc_share, 1) if notch.kind in GROOVES and notch.arc_share < 0.9 else (0, 1)
    lower = [_flank(notch, root, -1, *ends) for ends in pairwise(breaks)]
    if notch.roots == 1:
        return [*lower, *_lines((mouth, 0), *far_end, (0, 1), *tips, (0, root))]
    upper = [_flank(notch, 1 - root, 1, *ends) for ends in pairwise(breaks[::-1])]
    return [*lower, *_lines((mouth, 0), *far_end, (mouth, 1)), *upper, *_lines((0, 1 - root), *tips[::-1], (0, root))]


def _flank(notch: Notch, root: float, direction: int, start: float, end: float) -> Curve:
    return lambda share: notch.profile(start + share * (end - start)) * (1, direction) + (0, root)


def _lines(*corners: tuple[float, float]) -> list[Curve]:
    def line(start: Real, end: Real) -> Curve:
        return lambda share: start + share[:, None] * (end - start)

    return [line(start, end) for start, end in pairwise(np.array(corners, dtype=float))]


def _divide(curve: Curve, sizes: _Sizes) -> tuple[Real, Real]:
    """The first vertex and the middle of each element side along a curve."""
    points = curve(_SAMPLES)
    size = sizes.by_focus(points).min(axis=0)
    counted = np.cumsum(np.concatenate([[0], np.hypot(*np.diff(points, axis=0).T) * 2 / (size[1:] + size[:-1])]))
    shares = np.interp(np.linspace(0, counted[-1], int(counted[-1] + 0.7) + 1), counted, _SAMPLES)
    shares = np.concatenate([[0], shares[1:-1], [1]])
    return curve(shares[:-1]), curve((shares[:-1] + shares[1:]) / 2)


def _inner_points(model: Model, sizes: _Sizes, outline: Real) -> Real:
    taken = outline
    for number, (focus, core) in enumerate(zip(sizes.foci, sizes.cores, strict=True)):
        points = focus + _rings(core, sizes.grading, model.length + 1)
        points = points[_is_inside(model, points)]
        size = sizes.by_focus(points)
        governs = size[number] <= 1.15 * size.min(axis=0)
        points, size = points[governs], size[number, governs]
        taken = np.vstack([taken, points[KDTree(taken).query(points)[0] > _CLEARANCE * size]])
    return taken[len(outline) :]


def _rings(core: float, grading: float, reach: float) -> Real:
    growth = 1 + 0.93 * grading
    radii = core * (growth ** np.arange(1, np.log(reach / core + 1) / np.log(growth) + 1) - 1)
    counts = 2 * np.round(np.pi * radii / (grading * (radii + core)) + 0.3).astype(int)
    ring = np.repeat(np.arange(len(radii)), counts)
    place = np.arange(len(ring)) - (np.cumsum(counts) - counts)[ring]
    angles = 2 * np.pi * (place + ring % 2 / 2) / counts[ring]
    return radii[ring, None] * np.column_stack([np.sin(angles), np.cos(angles)])


def _is_inside(model: Model, points: Real) -> Real:
    notch, (x, y) = model.notch, points.T
    from_edge = np.minimum(y, 1 - y) if notch.roots == 2 else y
    behind_root = model.growth_direction * (notch.root_height - from_edge)
    along, back = notch.profile(_SAMPLES).T
    return (x > np.interp(behind_root, back, along)) & (x < model.length) & (y > 0) & (y < 1)


def _triangulate(points: Real, outline_count: int, sizes: _Sizes) -> Real:
    """Delaunay's triangles inside the outline, anticlockwise, as three rows."""
    nudged = points.copy()  # so that no four points share a circle, and every sphere gives the same triangles
    nudged[:, 0] += 1e-3 * sizes.by_focus(points).min(axis=0) * np.sin(np.arange(len(points)) ** 2.0)
    triangles = _delaunay(nudged, sizes)
    u, v = (nudged[triangles[:, corner]] - nudged[triangles[:, 0]] for corner in (1, 2))
    is_clockwise = u[:, 0] * v[:, 1] <= u[:, 1] * v[:, 0]
    # Three vertices of an anticlockwise outline, taken in its order, turn clockwise only across a void.
    is_void = is_clockwise & (triangles[:, 2] < outline_count)
    triangles[is_clockwise] = triangles[is_clockwise, ::-1]
    return np.ascontiguousarray(triangles[~is_void].T)


def _delaunay(points: Real, sizes: _Sizes) -> Real:
    """The faces of the hull of the points' stereographic image, each with its vertices in rising order.

    Lifted to a paraboloid, as usual, elements below a millionth of the bar are lost in rounding. A sphere of middling
    size at the finest focus keeps them. A second fine focus gets a sphere of its own for the triangles near it.
    """
    reach = points.max()
    frame = 3 * reach * np.array([(-1, -1.1), (1.2, -1), (1, 1.3), (-1.1, 1)])  # keeps the outline off the hull
    spheres: list[_Sphere] = []
    for index in np.argsort(sizes.cores):
        focus, core = sizes.foci[index], sizes.cores[index]
        if all(core * sphere.magnification(focus) < 1e-3 for sphere in spheres):
            spheres.append(_Sphere(focus, np.sqrt(reach * core)))
    found = []
    for number, sphere in enumerate(spheres):
        faces = ConvexHull(sphere.image(np.vstack([points, frame]))).simplices
        faces = np.sort(faces[faces.max(axis=1) < len(points)], axis=1)
        centroids = points[faces].mean(axis=1)
        found.append(faces[np.argmax([other.magnification(centroids) for other in spheres], axis=0) == number])
    return np.vstack(found)
