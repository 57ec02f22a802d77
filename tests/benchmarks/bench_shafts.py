"""The solver of shoulders and grooves: its time beside its own factorisations."""

from calculators.mechanics.finite_elements import steps
from calculators.mechanics.finite_elements.assembly import factorise
from calculators.mechanics.stepped_parts import Step
from tests.benchmarks.ratios import Ratio, median_seconds


def against_factorising(shape, load):
    def solve_afresh():
        steps.solved_step.cache_clear()
        return steps.solve_step(Step(shape, 60, 40, 2), load)

    solution = solve_afresh()
    matrices = [field.grid.stiffness for field in (solution.coarse, solution.fine)]
    times = median_seconds(solve_afresh, lambda: [factorise(matrix) for matrix in matrices], repeats=9)
    return Ratio(f"a shaft's {shape} in {load}: meshing, assembling and solving / its factorisations", *times, 4)


def measure():
    loads = ("tension", "bending", "torsion")
    return [against_factorising(shape, load) for shape in ("shoulder", "groove") for load in loads]
