"""The constraint estimate beside a keystroke, and the table of fields beside the solver that it stands in for."""

from calculators.mechanics.hrr_solver import solve_field
from calculators.mechanics.hrr_table import tabulated
from fracturedesk import calculate
from tests.benchmarks.ratios import Ratio, median_seconds

KEYSTROKE = 0.008


def measure():
    estimate, table, solver = median_seconds(
        lambda: calculate("constraint", example=True, tests=None, j_ic=53.4, shear_lip_toughness=196),
        lambda: tabulated(21, "plane-strain"),
        lambda: solve_field(21, "plane-strain"),
    )
    return [
        Ratio("constraint with entered constants / a keystroke", estimate, KEYSTROKE, 1),
        Ratio("HRR constants from the table / from the solver", table, solver, 0.01),
    ]
