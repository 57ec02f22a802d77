"""The elastic field of a model under a unit gross stress.

Under given forces, plane stresses do not depend on the elastic constants. So E = 1 and ν = 0, and stress is strain.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csc_matrix
from scipy.sparse.linalg import splu
from skfem import CellBasis, ElementTriP2

from calculators.mechanics.finite_elements.mesh import build_mesh
from calculators.mechanics.finite_elements.model import CannotSolve, Model
from calculators.mechanics.terms import Real


def factorise(stiffness: Real) -> Real:
    """The matrix is symmetric and positive definite, so it needs no pivoting."""
    return splu(stiffness, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})


class Discretisation:
    """One mesh and its stiffness. Unknowns are numbered x, y by node."""

    def __init__(self, model: Model, grading: float) -> None:
        self.model = model
        self.mesh = build_mesh(model, grading)
        basis = CellBasis(self.mesh, ElementTriP2(), intorder=2)
        if basis.mapping.detDF(basis.X).min() <= 0:
            raise CannotSolve("radius", "gives a shape that could not be meshed; change it a little")
        self.x, self.y = self.mesh.doflocs
        self.nodes = basis.element_dofs.T  # by element
        self.weights = basis.dx  # by element and integration point
        # By element, integration point, node and direction.
        self.gradients = np.ascontiguousarray(np.array([shape[0].grad for shape in basis.basis]).transpose(2, 3, 0, 1))
        self.is_free = ~self._held()
        self.stiffness = self._stiffness()

    @property
    def unknowns(self) -> int:
        return int(self.stiffness.shape[0])

    @cached_property
    def on_ligament(self) -> Real:
        model = self.model
        cracked = np.zeros(len(self.y), dtype=bool)
        for height in [self.y, 1 - self.y][: 1 + model.both_cracked] if model.crack else []:
            from_root = model.growth_direction * (height - model.notch.root_height)
            cracked |= (from_root > -1e-12) & (from_root < model.crack - 1e-12)
        return (self.x == 0) & ~cracked

    def nearest_node(self, x: float, y: float) -> int:
        return int(np.argmin(np.hypot(self.x - x, self.y - y)))

    def solve(self, loading: str) -> "Field":
        return self.solve_each([loading])[0]

    def solve_each(self, loadings: Sequence[str]) -> list["Field"]:
        """With one factorisation, which is not kept, as it takes most of the memory."""
        factors, fields = factorise(self.stiffness), []
        for loading in loadings:
            displacements = np.zeros(self.is_free.shape)
            displacements[self.is_free] = factors.solve(self._forces(loading)[self.is_free])
            fields.append(Field(self, displacements))
        return fields

    def _held(self) -> Real:
        """The ligament stays in its plane. Its top is held, and so takes the central load."""
        held = np.column_stack([self.on_ligament, np.zeros(len(self.x), dtype=bool)])
        held[np.argmax(np.where(self.x == 0, self.y, -1)), 1] = True
        return held

    def _stiffness(self) -> Real:
        # All elements in one product: a scikit-fem form would loop over the 144 pairs of shape functions.
        along, across = self.gradients[..., 0], self.gradients[..., 1]
        strains = np.zeros((len(along), 3, *self.gradients.shape[1:]))
        strains[:, 0, ..., 0], strains[:, 1, ..., 1] = along, across
        strains[:, 2] = self.gradients[..., ::-1] / np.sqrt(2)
        strains = (strains * np.sqrt(self.weights)[:, None, :, None, None]).reshape(len(along), -1, 12)
        blocks = strains.transpose(0, 2, 1) @ strains
        count = int(self.is_free.sum())
        numbers = np.full(self.is_free.shape, count, dtype=np.int32)  # what is held goes to a last row, then cut off
        numbers[self.is_free] = np.arange(count)
        local = numbers[self.nodes].reshape(-1, 12)
        places = np.repeat(local, 12, axis=1).ravel(), np.tile(local, 12).ravel()
        return csc_matrix((blocks.ravel(), places), shape=(count + 1, count + 1))[:count, :count]

    def _forces(self, loading: str) -> Real:
        model, forces = self.model, np.zeros(self.is_free.shape)
        end = np.flatnonzero(np.isclose(self.x, model.length, rtol=1e-12))
        end = end[np.argsort(self.y[end])]
        sides = np.diff(self.y[end[::2]])
        simpson = np.zeros(len(end))
        simpson[1::2], simpson[::2] = 4 * sides / 6, np.convolve(sides, (1, 1)) / 6
        forces[end, 0] = simpson * (1 if loading == "tension" else 1 - 2 * self.y[end])
        if loading == "three-point-bending":
            assert model.span
            forces *= 1 - 2 * model.support / model.span
            forces[self.nearest_node(model.support, 0), 1] = 1 / (3 * model.span)
        return forces


@dataclass(frozen=True, eq=False)
class Field:
    grid: Discretisation
    displacements: Real

    @cached_property
    def factor(self) -> float:
        """Gross Kt or, with a crack, K/(σ√W)."""
        return self._stress_intensity() if self.grid.model.crack else self._root_stress()

    @cached_property
    def _slopes(self) -> Real:
        """∂u_i/∂x_j by element, integration point, i and j."""
        return self.displacements[self.grid.nodes].transpose(0, 2, 1)[:, None] @ self.grid.gradients

    @cached_property
    def _stresses(self) -> Real:
        return (self._slopes + self._slopes.swapaxes(2, 3)) / 2

    @cached_property
    def vertex_stresses(self) -> Real:
        """Rows of σxx, σxy and σyy, carried out from the three integration points and averaged."""
        at_corners = 2 * self._stresses - self._stresses.mean(axis=1, keepdims=True)
        vertices = self.grid.nodes[:, :3].ravel()
        sums = [np.bincount(vertices, at_corners[..., i, j].ravel()) for i, j in ((0, 0), (0, 1), (1, 1))]
        return np.array(sums) / np.bincount(vertices)

    @cached_property
    def highest_on_notch(self) -> float:
        """The greatest principal stress on the surface of the hole, or of the notch in the lower edge."""
        along, shear, across = self.vertex_stresses
        notch, mesh = self.grid.model.notch, self.grid.mesh
        outline = mesh.boundary_nodes()
        x, y = self.grid.x[outline], self.grid.y[outline]
        if notch.kind == "hole":
            on_notch = np.hypot(x, y - 0.5) < notch.radius * (1 + 1e-6)
        else:
            on_notch = (x <= notch.half_opening) & (y <= notch.depth * (1 + 1e-9))
        return float(((along + across) / 2 + np.hypot((along - across) / 2, shear))[outline[on_notch]].max())

    def _root_stress(self) -> float:
        """From the stretch of the first element side, as displacements are far more exact than their slopes."""
        grid = self.grid
        root = grid.nearest_node(0, grid.model.notch.root_height)
        beside = root + grid.model.growth_direction  # the outline's vertices are numbered in order
        return float(self.displacements[beside, 0] / grid.x[beside])

    def _stress_intensity(self) -> float:
        """By the domain form of the J integral, over a ring round the tip. Negative if the faces overlap."""
        grid, model = self.grid, self.grid.model
        reach = min(model.crack, model.crack_room - model.crack)
        inward = np.clip((0.9 - np.hypot(grid.x, grid.y - model.tip_height) / reach) / 0.7, 0, 1)
        weight = inward**2 * (3 - 2 * inward)
        weight_slopes = np.einsum("en,epnj->epj", weight[grid.nodes], grid.gradients)
        flux = np.einsum("epij,epi->epj", self._stresses, self._slopes[..., 1])
        flux[..., 1] -= np.einsum("epij,epij->ep", self._stresses, self._stresses) / 2
        j = 2 * model.growth_direction * np.einsum("epj,epj,ep->", flux, weight_slopes, grid.weights)
        behind = grid.nearest_node(0, model.tip_height - model.growth_direction * 0.2 * reach)
        return float(np.copysign(np.sqrt(abs(j)), self.displacements[behind, 0]))
