"""What lists are told of flaws in a wall."""

import numpy as np

from calculators.inspection.flaw_case import design_case, plain
from calculators.inspection.flaw_plots import diagram_plot
from calculators.inspection.geometries.registry import COMPONENTS
from calculators.sheet import Given, Plot
from calculators.sheet.many import Chart, Wall

WALL = Wall(
    kinds=("embedded", "surface", "through"),
    size_margins={"size_factor": 1, "height_allowance": 0, "length_allowance": 0},
    parts=tuple(name for name, component in COMPONENTS.items() if component.is_wall),
    seams={name: component.seam for name, component in COMPONENTS.items() if component.seam},
)


def _frame(given: Given) -> Plot:
    with np.errstate(all="ignore"):  # the branch beyond yield is also worked out at Lr = 0
        return diagram_plot(plain(design_case(given)).diagram)


_CURVE_INPUTS = ("curve", "stress_strain", "stress_strain_kind", "yield_strength", "tensile_strength", "youngs_modulus")
DIAGRAM = Chart("lr", "kr", _frame, _CURVE_INPUTS)
