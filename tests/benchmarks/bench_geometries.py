"""What a row of a list costs in each geometry, and in critical-flaw, beside a surface flaw in a plate."""

import numpy as np

from calculators.catalogue import find_calculator
from calculators.inspection.geometries.registry import COMPONENTS
from tests.benchmarks.ratios import Ratio, median_seconds
from tests.support.random_flaws import given_arrays, random_columns

ROWS = 10_000
_OF_A_PLAIN_CASE = (
    *("thickness", "flaw_height", "flaw_length", "ligament", "width", "mean_radius", "diameter"),
    *("pressure", "membrane_stress", "axial_force", "bending_moment", "geometry_factor", "collapse_factor"),
    *("yield_strength", "tensile_strength", "youngs_modulus", "toughness"),
)


def listing(name, choices, columns):
    calculator = find_calculator(name)
    given = given_arrays(calculator, choices, columns)

    def run():
        with np.errstate(all="ignore"):
            assert not calculator.compute_many(given).refused.all()

    return run


def measure():
    every = random_columns(1, ROWS)
    columns = {name: every[name] for name in _OF_A_PLAIN_CASE}
    quick = {
        name: every[name]
        for name in ("thickness", "flaw_height", "flaw_length", "width", "yield_strength", "toughness")
    }
    runs = {
        "critical-flaw": listing(
            "critical-flaw", {"flaw": "surface"}, quick | {"stress": 0.4 * every["yield_strength"]}
        )
    }
    for name, component in COMPONENTS.items():
        for flaw in component.flaws:
            runs[f"{name}, {flaw}"] = listing("flaw-assessment", {"component": name, "flaw": flaw}, columns)
    shell = {"component": "cylinder", "flaw": "surface", "k_solution": "shell"}
    runs["cylinder, surface, as a shell"] = listing("flaw-assessment", shell, columns)
    seconds = dict(zip(runs, median_seconds(*runs.values()), strict=True))
    plate = seconds.pop("plate, surface")
    return [Ratio(f"{ROWS:,} rows of {name}, to a plate's", taken, plate, 3) for name, taken in seconds.items()]
