"""Eight-node elements with 2 × 2 Gauss points on a fan, with their supports and their load.

The elements of the first ring collapse on to the tip. Their nodes there are not tied, so the tip can open.
"""

from typing import NamedTuple

import numpy as np

from calculators.mechanics.finite_elements.plastic.fan import Fan
from calculators.mechanics.finite_elements.plastic.metal import IN_PLANE
from calculators.mechanics.terms import Real

# An element's nodes and Gauss points, from -1 to 1: outwards, then anticlockwise.
NODES = np.array([(i, j) for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j])
GAUSS_POINTS = np.array([(i, j) for i in (-1, 1) for j in (-1, 1)]) / np.sqrt(3)
_POWERS = np.array([(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2), (2, 1), (1, 2)])


class Supports(NamedTuple):
    """Masks over the fan's points."""

    held_x: Real
    held_y: Real
    tied_y: Real = False  # these move along y as one


class Body:
    """`forces` are those of a unit load, as x + iy at the fan's points. Unknowns are numbered ring by ring."""

    def __init__(self, fan: Fan, supports: Supports, forces: Real) -> None:
        self.fan = fan
        self._numbers = _number_unknowns(fan, supports)
        self.unknowns = int(self._numbers.max())  # what is held has this number, and is dropped
        rings, sectors = np.indices((fan.rings, fan.sectors)).reshape(2, -1, 1)
        self._nodes = 2 * rings + 1 + NODES[:, 0], 2 * sectors + 1 + NODES[:, 1]
        self._of_elements = self._numbers[self._nodes].reshape(-1, 16)
        self.gradients, self.areas = _gradients(fan.points[self._nodes])
        self._strains = _strain_matrices(self.gradients)
        self._weighted = np.ascontiguousarray((self._strains * self.areas.repeat(3, axis=1)[..., None]).swapaxes(1, 2))
        self.unit_load = self._summed(self._numbers, np.stack([forces.real, forces.imag], axis=-1))
        rows, columns = self._of_elements[:, :, None], self._of_elements[:, None, :]
        is_kept = (rows >= columns) & (rows < self.unknowns)
        self._band = int((rows - columns)[is_kept].max()) + 1
        self._kept = np.flatnonzero(is_kept)
        self._places = (columns * self._band + rows - columns)[is_kept]

    def displacements(self, unknowns: Real) -> Real:
        """As x + iy at the fan's points; nothing at the elements' centres."""
        return np.append(unknowns, 0)[self._numbers] @ [1, 1j]

    def by_element(self, unknowns: Real) -> Real:
        return np.append(unknowns, 0)[self._of_elements]

    def strain(self, unknowns: Real) -> Real:
        strain = np.zeros((4, self.areas.size))
        strain[IN_PLANE] = (self._strains @ self.by_element(unknowns)[..., None]).reshape(-1, 3).T
        return strain

    def forces(self, stress: Real) -> Real:
        return self._summed(self._of_elements, self._weighted @ stress[IN_PLANE].T.reshape(-1, 12, 1))

    def stiffness(self, moduli: Real) -> Real:
        """Its lower band, as LAPACK stores it."""
        stresses = np.ascontiguousarray(moduli.transpose(2, 0, 1)) @ self._strains.reshape(-1, 3, 16)
        entries = (self._weighted @ stresses.reshape(-1, 12, 16)).take(self._kept)
        band = np.bincount(self._places, entries, self.unknowns * self._band).reshape(-1, self._band).T
        band[0] *= 1 + 1e-13  # the tip's nodes have modes with next to no stiffness
        return band

    def _summed(self, numbers: Real, values: Real) -> Real:
        return np.bincount(numbers.ravel(), values.ravel(), self.unknowns + 1)[:-1]


def edge_forces(fan: Fan, is_loaded: Real, traction: Real) -> Real:
    """The nodal forces of a traction that is given, as x + iy, at the points of the outline. By Simpson's rule."""
    outline, forces = fan.points[-1], np.zeros(fan.points.shape, complex)
    lengths = abs(np.diff(outline[::2])) * (is_loaded[:-2:2] & is_loaded[2::2])
    forces[-1, :-2:2] += lengths / 6
    forces[-1, 1::2] += lengths * 4 / 6
    forces[-1, 2::2] += lengths / 6
    return forces * traction


def _number_unknowns(fan: Fan, supports: Supports) -> Real:
    is_held = np.zeros((*fan.points.shape, 2), bool)
    is_held[..., 0], is_held[..., 1] = supports.held_x, supports.held_y
    is_held[1::2, 1::2] = True
    is_tied = np.zeros_like(is_held)
    is_tied[..., 1] = supports.tied_y
    tied = np.flatnonzero(is_tied)
    is_new = ~is_held.ravel()
    is_new[tied[1:]] = False
    numbers = np.where(is_new, np.cumsum(is_new) - 1, is_new.sum())
    numbers[tied] = numbers[tied[:1]]
    return numbers.reshape(is_held.shape)


def _gradients(nodes: Real) -> tuple[Real, Real]:
    """Of the shape functions, by (element, Gauss point, x or y, node); and the area of each Gauss point."""
    coefficients = np.linalg.inv((NODES[:, None] ** _POWERS).prod(axis=2))
    terms = (GAUSS_POINTS[:, None] ** _POWERS).prod(axis=2)
    local = (terms[:, None] * _POWERS.T / GAUSS_POINTS[..., None]) @ coefficients
    jacobians = local @ np.stack([nodes.real, nodes.imag], axis=-1)[:, None]
    return np.linalg.inv(jacobians) @ local, np.linalg.det(jacobians)


def _strain_matrices(gradients: Real) -> Real:
    matrices = np.zeros((len(gradients), 4, 3, 8, 2))
    matrices[:, :, 0, :, 0], matrices[:, :, 1, :, 1] = gradients[:, :, 0], gradients[:, :, 1]
    matrices[:, :, 2] = gradients[:, :, ::-1].swapaxes(2, 3) / np.sqrt(2)
    return matrices.reshape(-1, 12, 16)
