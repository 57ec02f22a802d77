"""The finite-element solver's size, its time beside its own factorisation, and its memory."""

import subprocess
import sys

from calculators.mechanics.finite_elements import analysis
from calculators.mechanics.finite_elements.model import Model
from calculators.mechanics.finite_elements.solver import factorise
from calculators.mechanics.notch_geometry import Notch
from tests.benchmarks.ratios import Ratio, median_seconds

# Holden's bar of 16 mm, with the value of an independent program.
TYPICAL, KT_GROSS = Model.scaled(Notch("single-edge", 16, 6.1, 0.44)), 9.96589

# Two of the sharpest roots that are accepted, each with the shortest crack, and forced on to the finest mesh.
SHARPEST = """
import resource, fracturedesk
from calculators.mechanics.finite_elements import analysis
analysis.GOOD_ENOUGH = 0
fracturedesk.calculate("short-crack", method="finite-element", loading="tension", notch="double-edge", cracks="both",
                       width=100, depth=25, root_radius=1e-4, crack_length=1e-4, stress=50, toughness=30)
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
"""


def measure():
    def solve_afresh():
        analysis.solved_field.cache_clear()
        return analysis.solve(TYPICAL, "pure-bending")

    solution = solve_afresh()
    matrices = [field.grid.stiffness for field in (solution.coarse, solution.fine)]
    times = median_seconds(solve_afresh, lambda: [factorise(matrix) for matrix in matrices], repeats=15)
    memory = float(subprocess.run([sys.executable, "-c", SHARPEST], check=True, capture_output=True).stdout)
    return [
        Ratio("error in Kt of a typical notch / 0.5 %", 100 * abs(solution.fine.factor / KT_GROSS - 1), 0.5, 1, "%"),
        Ratio("unknowns of its fine mesh / 15,000", solution.fine.grid.unknowns, 15_000, 1, "unknowns"),
        Ratio("meshing, assembling and solving both meshes / their factorisation", *times, 4),
        Ratio("memory for the sharpest notch / 500 MB", memory, 500, 1, "MB"),
    ]
