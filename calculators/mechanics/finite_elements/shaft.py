"""The elastic field of a round shaft, or of a flat bar that is symmetric about its axis, under a unit gross stress.

Half of a section along the axis is meshed: x runs along the axis and y away from it. The end at the least x is held in
its plane, and the other carries the beam's stresses. E = 1.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calculators.mechanics.finite_elements.assembly import (
    SIX_POINTS,
    THREE_POINTS,
    Elements,
    Quadrature,
    assemble,
    at_vertices,
    end_forces,
    factorise,
    side_shapes,
)
from calculators.mechanics.finite_elements.meshing import Region, mesh_region
from calculators.mechanics.stepped_parts import StepLoad
from calculators.mechanics.terms import Real

# A strain, as the weights of an element's nodal values for each unknown that enters it. The unknowns are the
# displacement along the axis (or the twist), that away from it, and the hoop strain times the radius.
Strain = dict[int, Real]
Strains = tuple[list[Strain], list[Strain]]  # normal, the axial one first; and shear
ALONG, OUT, HOOP = range(3)


class _Shapes(NamedTuple):
    """By element, integration point and node."""

    along: Real
    out: Real
    over_radius: Real


def _flat(n: _Shapes) -> Strains:
    return [{ALONG: n.along}, {OUT: n.out}], [{ALONG: n.out, OUT: n.along}]


def _round(n: _Shapes) -> Strains:
    normal, shear = _flat(n)
    return [*normal, {OUT: n.over_radius}], shear


def _round_bent(n: _Shapes) -> Strains:
    """The displacements are W cos θ, U cos θ and (S − U) sin θ. Solving for S makes the axis a plain zero."""
    normal, shear = _flat(n)
    across = {HOOP: n.out - n.over_radius, OUT: -n.out}
    lengthwise = {HOOP: n.along, OUT: -n.along, ALONG: -n.over_radius}
    return [*normal, {HOOP: n.over_radius}], [*shear, across, lengthwise]


def _twisted(n: _Shapes) -> Strains:
    """Over the radius, whose square goes into the weight."""
    return [], [{ALONG: n.along}, {ALONG: n.out}]


class _Form(NamedTuple):
    strains: Callable[[_Shapes], Strains]
    unknowns: int
    weight_power: int  # of the radius, in the energy
    end_power: int  # of the radius, in the work of the load
    rule: Quadrature  # enough to give a plain bar exactly
    zero_on_axis: tuple[int, ...]
    hoop: int | None = None  # the unknown that gives the hoop strain


_FORMS: dict[StepLoad, _Form] = {
    "flat-tension": _Form(_flat, 2, 0, 0, THREE_POINTS, (OUT,)),
    "flat-bending": _Form(_flat, 2, 0, 1, THREE_POINTS, (ALONG,)),
    "tension": _Form(_round, 2, 1, 1, THREE_POINTS, (OUT,), OUT),
    "bending": _Form(_round_bent, 3, 1, 2, SIX_POINTS, (ALONG, HOOP), HOOP),
    "torsion": _Form(_twisted, 1, 3, 3, SIX_POINTS, ()),
}
_GAUSS = np.array([-1, 1]) / np.sqrt(3)  # along an element's side, where its strain is most exact
_SIDE_VALUES = side_shapes(_GAUSS)
_SIDE_SLOPES = np.array([_GAUSS - 0.5, -2 * _GAUSS, _GAUSS + 0.5])


class Section:
    """One mesh and its stiffness under one kind of load."""

    def __init__(self, region: Region, load: StepLoad, poisson_ratio: float) -> None:
        self.load, self.form = load, _FORMS[load]
        # The stresses in a flat bar do not depend on Poisson's ratio, nor do those of torsion.
        self.poisson_ratio = nu = 0.0 if self.form.hoop is None else poisson_ratio
        self.shear_modulus, self.lame = 1 / (2 + 2 * nu), nu / ((1 + nu) * (1 - 2 * nu))
        points, self.nodes, self.edges = mesh_region(region)
        self.x, self.y = points
        areas, gradients = Elements.of(points, self.nodes, self.form.rule)
        self.radii = self.y[self.nodes] @ self.form.rule.values.T
        shapes = _Shapes(gradients[..., 0], gradients[..., 1], self.form.rule.values / self.radii[..., None])
        self.strains = self.form.strains(shapes)
        self.on_held_end, self.on_loaded_end = self._at(self.x, self.x.min()), self._at(self.x, self.x.max())
        self.on_axis = self._at(self.y, 0)
        self.is_free = ~self._held()
        weights = areas * self.radii**self.form.weight_power
        self.stiffness = assemble(self._energy_rows(), weights, self.nodes, self.is_free)

    @property
    def unknowns(self) -> int:
        return int(self.stiffness.shape[0])

    def solve(self) -> "SectionField":
        displacements = np.zeros(self.is_free.shape)
        displacements[self.is_free] = factorise(self.stiffness).solve(self._forces()[self.is_free])
        return SectionField(self, displacements)

    @staticmethod
    def _at(coordinates: Real, place: float) -> Real:
        return abs(coordinates - place) <= 1e-13 * max(abs(place), 1)

    def _held(self) -> Real:
        held = np.zeros((len(self.x), self.form.unknowns), dtype=bool)
        held[self.on_held_end, ALONG] = True
        for unknown in self.form.zero_on_axis:
            held[self.on_axis, unknown] = True
        if ALONG in self.form.zero_on_axis:  # a bent part is still free to slide sideways
            held[np.argmin(np.where(self.on_axis, self.x, np.inf)), OUT] = True
        return held

    def _energy_rows(self) -> Real:
        """Strains, scaled so that their squares add up to λ tr² + 2G Σ normal² + G Σ shear²."""
        normal, shear = self.strains
        rows = np.zeros((len(self.nodes), len(normal) + len(shear), *self.form.rule.values.shape, self.form.unknowns))
        own = np.sqrt(2 * self.shear_modulus)
        shared = (np.sqrt(own**2 + 3 * self.lame) - own) / 3  # the square root of the three normal strains' matrix
        for row, strain in enumerate(normal):
            for unknown, weights in strain.items():
                rows[:, row, ..., unknown] += own * weights
                if shared:
                    rows[:, : len(normal), ..., unknown] += shared * weights[:, None]
        for row, strain in enumerate(shear, start=len(normal)):
            for unknown, weights in strain.items():
                rows[:, row, ..., unknown] = np.sqrt(self.shear_modulus) * weights
        return rows

    def _forces(self) -> Real:
        end = np.flatnonzero(self.on_loaded_end)
        end = end[np.argsort(self.y[end])]
        radii, forces = self.y[end], np.zeros(self.is_free.shape)
        is_uniform = self.load in ("flat-tension", "tension")
        forces[end, ALONG] = end_forces(radii, lambda y: y**self.form.end_power) / (1 if is_uniform else radii[-1])
        return forces


@dataclass(frozen=True, eq=False)
class SectionField:
    """Its stresses are along the surface or, in torsion, shear; in bending, on the side in tension."""

    grid: Section
    displacements: Real

    @cached_property
    def factor(self) -> float:
        """Gross Kt."""
        return float(self.surface[2].max())

    @cached_property
    def surface(self) -> tuple[Real, Real, Real]:
        """x, y and stress at two points of each side on the free surface, from the loaded end to the held one."""
        grid = self.grid
        is_free = ~(grid.on_axis | grid.on_held_end | grid.on_loaded_end)[grid.edges[:, 1]]
        sides = grid.edges[is_free]
        x, y = grid.x[sides] @ _SIDE_VALUES, grid.y[sides] @ _SIDE_VALUES
        dx, dy = grid.x[sides] @ _SIDE_SLOPES, grid.y[sides] @ _SIDE_SLOPES
        moved = self.displacements[sides].transpose(2, 0, 1)
        slopes = moved @ _SIDE_SLOPES
        if grid.load == "torsion":
            stress = grid.shear_modulus * y * abs(slopes[ALONG]) / np.hypot(dx, dy)
        else:
            stress = (slopes[ALONG] * dx + slopes[OUT] * dy) / (dx**2 + dy**2)
        if (hoop := grid.form.hoop) is not None:
            stress = (stress + grid.poisson_ratio * (moved[hoop] @ _SIDE_VALUES) / y) / (1 - grid.poisson_ratio**2)
        return x.ravel(), y.ravel(), stress.ravel()

    @cached_property
    def vertex_stresses(self) -> Real:
        """The greatest principal stress in the section, for a picture."""
        grid = self.grid
        moved, g = self.displacements[grid.nodes], grid.shear_modulus
        normal, shear = (
            [sum((weights * moved[:, None, :, i]).sum(axis=2) for i, weights in strain.items()) for strain in strains]
            for strains in grid.strains
        )
        if grid.load == "torsion":
            return at_vertices(g * grid.radii * np.hypot(shear[0], shear[1]), grid.nodes, grid.form.rule)
        along, out = normal[:2]
        return at_vertices(
            grid.lame * sum(normal) + g * (along + out + np.hypot(along - out, shear[0])), grid.nodes, grid.form.rule
        )
