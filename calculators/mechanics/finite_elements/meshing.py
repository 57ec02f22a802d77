"""Curved six-node triangles in any outline, on rings of points that grow away from where the stress is highest."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.spatial import ConvexHull, KDTree

from calculators.mechanics.finite_elements.model import CannotSolve
from calculators.mechanics.terms import Real

Curve = Callable[[Real], Real]  # shares from 0 to 1 → points

_CLEARANCE = 0.62  # the least distance between points, in element sizes
# Shares along a curve, crowded towards both ends, where the small elements are.
SAMPLES = np.concatenate([[0], 1 / (1 + np.exp(-np.linspace(-21, 21, 169))), [1]])


@dataclass(frozen=True, eq=False)
class Sizes:
    """The element size is `grading` times the least of (distance to a focus + its core)."""

    foci: Real
    cores: Real
    grading: float

    def by_focus(self, points: Real) -> Real:
        distances = np.hypot(points[:, 0] - self.foci[:, :1], points[:, 1] - self.foci[:, 1:])
        return self.grading * (distances + self.cores[:, None])


@dataclass(frozen=True, eq=False)
class Region:
    outline: Sequence[Curve]  # anticlockwise
    sizes: Sizes
    is_inside: Callable[[Real], Real]
    reach: float  # no point is further than this from a focus
    tips: Sequence[tuple[float, float]] = ()  # of cracks


class Meshed(NamedTuple):
    points: Real  # rows of x and y: the outline's vertices, the inner ones, then the middles of the sides
    nodes: Real  # by element: three vertices, then the middles of three sides
    edges: Real  # the first, middle and last node of each element side on the outline, in its order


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


def mesh_region(region: Region) -> Meshed:
    sizes = region.sizes
    divided = [_divide(curve, sizes) for curve in region.outline]
    corners, middles = (np.vstack(part) for part in zip(*divided, strict=True))
    points = np.vstack([corners, _inner_points(region, np.vstack([corners, middles]))])
    triangles = _triangulate(points, len(corners), sizes)
    # Numbered as scikit-fem would, but by one integer a side, which is several times faster.
    ends = triangles[[0, 1, 0]].astype(np.int64), triangles[[1, 2, 2]]
    codes = np.minimum(*ends) * len(points) + np.maximum(*ends)
    codes, sides, uses = np.unique(codes.ravel(), return_inverse=True, return_counts=True)
    (first, last), on_outline = np.divmod(codes, len(points)), np.flatnonzero(uses == 1)
    closes = (first[on_outline] == 0) & (last[on_outline] == len(corners) - 1)
    follows = closes | (last[on_outline] == first[on_outline] + 1)
    if (
        len(on_outline) != len(corners)
        or not follows.all()
        or not np.bincount(triangles.ravel(), minlength=len(points)).all()
    ):
        raise CannotSolve("radius", "gives a shape that could not be meshed; change it a little")
    midsides = (points[first] + points[last]) / 2
    starts = np.where(closes, last[on_outline], first[on_outline])
    midsides[on_outline] = middles[starts]
    for tip in region.tips:  # quarter points give the elements at a tip its singularity
        at_tip = np.argmin(np.hypot(*(points - tip).T))
        touching = (first == at_tip) | (last == at_tip)
        midsides[touching] = (midsides[touching] + tip) / 2
    edges = np.column_stack([starts, len(points) + on_outline, (starts + 1) % len(corners)])[np.argsort(starts)]
    nodes = np.vstack([triangles, len(points) + sides.reshape(3, -1)]).T
    return Meshed(np.ascontiguousarray(np.vstack([points, midsides]).T), nodes, edges)


def lines(*corners: tuple[float, float]) -> list[Curve]:
    def line(start: Real, end: Real) -> Curve:
        return lambda share: start + share[:, None] * (end - start)

    return [line(start, end) for start, end in pairwise(np.array(corners, dtype=float))]


def _divide(curve: Curve, sizes: Sizes) -> tuple[Real, Real]:
    """The first vertex and the middle of each element side along a curve."""
    points = curve(SAMPLES)
    size = sizes.by_focus(points).min(axis=0)
    counted = np.cumsum(np.concatenate([[0], np.hypot(*np.diff(points, axis=0).T) * 2 / (size[1:] + size[:-1])]))
    shares = np.interp(np.linspace(0, counted[-1], int(counted[-1] + 0.7) + 1), counted, SAMPLES)
    shares = np.concatenate([[0], shares[1:-1], [1]])
    return curve(shares[:-1]), curve((shares[:-1] + shares[1:]) / 2)


def _inner_points(region: Region, outline: Real) -> Real:
    taken, sizes = outline, region.sizes
    for number, (focus, core) in enumerate(zip(sizes.foci, sizes.cores, strict=True)):
        points = focus + _rings(core, sizes.grading, region.reach)
        points = points[region.is_inside(points)]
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


def _triangulate(points: Real, outline_count: int, sizes: Sizes) -> Real:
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


def _delaunay(points: Real, sizes: Sizes) -> Real:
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
