"""What the elastic solvers share: six-node elements, their stiffness and its factors."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_matrix
from scipy.sparse.linalg import splu
from skfem import ElementTriP2
from skfem.quadrature import get_quadrature

from calculators.mechanics.finite_elements.model import CannotSolve
from calculators.mechanics.terms import Real


class Quadrature(NamedTuple):
    weights: Real
    values: Real  # of the shape functions, by point and node
    slopes: Real  # by point, node and direction
    to_corners: Real  # the plane that best fits values at the points, by point and corner

    @classmethod
    def exact_to(cls, degree: int) -> "Quadrature":
        element = ElementTriP2()
        points, weights = get_quadrature(element.refdom, degree)
        values, slopes = (np.array(part) for part in zip(*(element.lbasis(points, n) for n in range(6)), strict=True))
        return cls(weights, values.T, slopes.transpose(2, 0, 1), np.linalg.pinv([1 - points.sum(axis=0), *points]))


_SIDE_RULE = np.polynomial.legendre.leggauss(3)
THREE_POINTS, SIX_POINTS = Quadrature.exact_to(2), Quadrature.exact_to(4)


class Elements(NamedTuple):
    weights: Real  # by element and integration point
    gradients: Real  # by element, integration point, node and direction

    @classmethod
    def of(cls, points: Real, nodes: Real, rule: Quadrature = THREE_POINTS) -> "Elements":
        """All in a few products. A scikit-fem basis gives the same, but takes longer than the factorisation."""
        (x_r, x_s), (y_r, y_s) = np.tensordot(points[:, nodes], rule.slopes, (2, 1)).transpose(0, 3, 1, 2)
        areas = x_r * y_s - x_s * y_r
        if areas.min() <= 0:
            raise CannotSolve("radius", "gives a shape that could not be meshed; change it a little")
        inverse = (np.array([(y_s, -x_s), (-y_r, x_r)]) / areas).transpose(2, 3, 0, 1)
        return cls(areas * rule.weights, rule.slopes @ np.ascontiguousarray(inverse))


def assemble(strains: Real, weights: Real, nodes: Real, is_free: Real) -> Real:
    """The stiffness whose energy density is the sum of the squares of these strains.

    `strains` are by element, component, integration point, node and unknown; `is_free` is by node and unknown.
    """
    size = 6 * is_free.shape[1]
    rows = (strains * np.sqrt(weights)[:, None, :, None, None]).reshape(len(nodes), -1, size)
    blocks = rows.transpose(0, 2, 1) @ rows
    count = int(is_free.sum())
    numbers = np.full(is_free.shape, count, dtype=np.int32)  # what is held goes to a last row, then cut off
    numbers[is_free] = np.arange(count)
    local = numbers[nodes].reshape(-1, size)
    places = np.repeat(local, size, axis=1).ravel(), np.tile(local, size).ravel()
    return csc_matrix((blocks.ravel(), places), shape=(count + 1, count + 1))[:count, :count]


def factorise(stiffness: Real) -> Real:
    """The matrix is symmetric and positive definite, so it needs no pivoting."""
    return splu(stiffness, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})


def end_forces(places: Real, traction: Callable[[Real], Real]) -> Real:
    """The force at each node of a straight side, given their places in rising order."""
    points, weights = _SIDE_RULE
    halves, forces = np.diff(places[::2])[:, None] / 2, np.zeros(len(places))
    shares = (traction(places[1::2, None] + halves * points) * halves * weights) @ side_shapes(points).T
    for node, share in enumerate(shares.T):
        forces[node::2][: len(share)] += share
    return forces


def side_shapes(points: Real) -> Real:
    """Of a side's first, middle and last node, at points from −1 to 1."""
    return np.array([points * (points - 1) / 2, 1 - points**2, points * (points + 1) / 2])


def at_vertices(values: Real, nodes: Real, rule: Quadrature = THREE_POINTS) -> Real:
    """Values by element and integration point, carried out to the corners and averaged there."""
    vertices = nodes[:, :3].ravel()
    return np.bincount(vertices, (values @ rule.to_corners).ravel()) / np.bincount(vertices)
