"""The elastic field of a model under a unit gross stress.

Under given forces, plane stresses do not depend on the elastic constants. So E = 1 and ν = 0, and stress is strain.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculators.mechanics.finite_elements.assembly import Elements, assemble, at_vertices, end_forces
from calculators.mechanics.finite_elements.assembly import factorise as factorise
from calculators.mechanics.finite_elements.mesh import build_mesh
from calculators.mechanics.finite_elements.model import Model
from calculators.mechanics.terms import Real


class Discretisation:
    """One mesh and its stiffness. Unknowns are numbered x, y by node."""

    def __init__(self, model: Model, grading: float) -> None:
        self.model = model
        self.mesh = build_mesh(model, grading)
        self.x, self.y = self.mesh.doflocs
        self.nodes = self.mesh.dofs.element_dofs.T  # by element
        self.weights, self.gradients = Elements.of(self.mesh.doflocs, self.nodes)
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
        along, across = self.gradients[..., 0], self.gradients[..., 1]
        strains = np.zeros((len(along), 3, *self.gradients.shape[1:]))
        strains[:, 0, ..., 0], strains[:, 1, ..., 1] = along, across
        strains[:, 2] = self.gradients[..., ::-1] / np.sqrt(2)
        return assemble(strains, self.weights, self.nodes, self.is_free)

    def _forces(self, loading: str) -> Real:
        model, forces = self.model, np.zeros(self.is_free.shape)
        end = np.flatnonzero(np.isclose(self.x, model.length, rtol=1e-12))
        end = end[np.argsort(self.y[end])]
        slope = {"tension": 0, "pure-bending": 2, "three-point-bending": 2}[loading]
        forces[end, 0] = end_forces(self.y[end], lambda y: 1 - slope * y)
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
        return np.array([at_vertices(self._stresses[..., i, j], self.grid.nodes) for i, j in ((0, 0), (0, 1), (1, 1))])

    @cached_property
    def highest_on_notch(self) -> float:
        """The greatest principal stress on the surface of the hole, or of the notch in the lower edge."""
        along, shear, across = self.vertex_stresses
        notch, mesh = self.grid.model.notch, self.grid.mesh
        outline = mesh.boundary_nodes()
        x, y = self.grid.x[outline], self.grid.y[outline]
        if notch.is_enclosed:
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
