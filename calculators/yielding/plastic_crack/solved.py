"""A bar's solution on one mesh, read in the units of the case."""

from dataclasses import dataclass

from calculators.mechanics import hrr
from calculators.mechanics.finite_elements.plastic.fan import MeshName
from calculators.mechanics.finite_elements.plastic.limits import limit_load
from calculators.mechanics.finite_elements.plastic.load_curve import LoadCurve, Problem, load_curve
from calculators.mechanics.hrr_table import tabulated
from calculators.mechanics.terms import Real
from calculators.sheet.worksheet import Progress
from calculators.yielding.meshes import part_of


@dataclass(frozen=True)
class Case:
    problem: Problem
    width: float  # of the part that is solved
    yield_strength: float
    youngs_modulus: float

    @property
    def yield_strain(self) -> float:
        return self.yield_strength / self.youngs_modulus

    def solve(self, mesh: MeshName, progress: Progress) -> "Solved":
        limit = limit_load(self.problem.bar, mesh, part_of(progress, 0, 0.3))
        return Solved(self, limit * self.yield_strength, load_curve(self.problem, mesh, part_of(progress, 0.3, 0.7)))


@dataclass(frozen=True)
class Solved:
    """Each reading is at a gross stress, and is NaN where the solution does not reach."""

    case: Case
    limit_stress: float
    curve: LoadCurve

    @property
    def last_stress(self) -> float:
        return self.curve.last_load * self.case.yield_strength

    def j(self, stress: Real) -> Real:
        return self.curve.j(self._load(stress)) * self._unit_j

    def elastic_j(self, stress: Real) -> Real:
        return self.curve.elastic_j * self._load(stress) ** 2 * self._unit_j

    def stress_at(self, j: float) -> float:
        return self.curve.load_at(j / self._unit_j) * self.case.yield_strength

    def tip_opening(self, stress: Real) -> Real:
        factor = self.curve.opening_factor(self._load(stress), self.case.yield_strain)
        return hrr.tip_opening(factor, self.j(stress), self.case.yield_strength)

    def q(self, stress: Real) -> Real:
        problem, strain = self.case.problem, self.case.yield_strain
        field = tabulated(problem.exponent, "plane-strain")
        reference = field.hoop * hrr.stress_amplitude(1, 2, 1, problem.alpha * strain, field.i_n, problem.exponent)
        return self.curve.hoop_stress(self._load(stress), strain) - reference

    def _load(self, stress: Real) -> Real:
        return stress / self.case.yield_strength

    @property
    def _unit_j(self) -> float:
        return self.case.yield_strength * self.case.yield_strain * self.case.width
