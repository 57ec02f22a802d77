"""A field over a fan of elements as a contour, and the fan's own lines."""

import numpy as np

from calculators.mechanics.terms import Real
from calculators.sheet import Axis, Contour, Series


def mirrored(points: Real, values: Real) -> tuple[Real, Real]:
    """The whole fan, from the half that was solved."""
    return np.hstack([points[:, :0:-1].conj(), points]), np.hstack([values[:, :0:-1], values])


def fan_contour(scale: Axis, points: Real, values: Real) -> Contour:
    """`points` are x + iy by ring and ray."""
    return Contour(scale, points.real.ravel(), points.imag.ravel(), _triangles(points), values.ravel(), show_mesh=False)


def mesh_lines(points: Real) -> Series:
    rings, rays = points[2::2, ::2], points[[0, -1], ::2].T
    path = np.concatenate([_broken(rings), _broken(rays)])
    return Series("", path.real, path.imag, "faint")


def level_line(label: str, points: Real, values: Real, level: float, colour: int) -> Series:
    """Where a field has one value."""
    corners = _triangles(points)
    ends = np.stack([corners, np.roll(corners, 1, axis=1)])
    excess, places = values.ravel()[ends] - level, points.ravel()[ends]
    crosses = (excess[0] < 0) != (excess[1] < 0)
    (start, end), (before, after) = places[:, crosses], excess[:, crosses]
    path = _broken((start + (end - start) * before / (before - after)).reshape(-1, 2))
    return Series(label, path.real, path.imag, "line", colour=colour)


def _triangles(points: Real) -> Real:
    index = np.arange(points.size).reshape(points.shape)
    a, b, c, d = index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]
    return np.concatenate([np.stack([a, b, c], -1), np.stack([a, c, d], -1)[1:]]).reshape(-1, 3)


def _broken(lines: Real) -> Real:
    return np.hstack([lines, np.full((len(lines), 1), complex(np.nan, np.nan))]).ravel()
