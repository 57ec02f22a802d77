"""What a row of a list costs with each of a weld's loadings, beside one with a typed residual stress."""

from calculators.shipped import EXAMPLES
from tests.benchmarks.bench_geometries import ROWS, listing
from tests.benchmarks.ratios import Ratio, median_seconds
from tests.support.random_flaws import random_columns

_OF_A_PLATE = ("thickness", "flaw_height", "flaw_length", "width", "membrane_stress", "toughness", "youngs_modulus")


def measure():
    every = random_columns(1, ROWS)
    plate = {name: every[name] for name in (*_OF_A_PLATE, "yield_strength", "tensile_strength")}
    wall = every["thickness"]
    of_profile = {name: column for name, column in plate.items() if name != "membrane_stress"}
    of_profile |= {"thickness": 0.03 + 0 * wall, "flaw_height": 0.03 * every["flaw_height"] / wall}
    cases = {
        "typed": ({}, plate | {"secondary_stress": every["secondary_stress"]}),
        "a toe and an offset": ({}, plate | {"weld_toe_length": 1.5 * wall, "offset": 0.05 * wall}),
        "relaxing residual stress": ({"weld_state": "as-welded"}, plate),
        "a stress profile": ({"stress_profile": EXAMPLES / "stress-profile.csv"}, of_profile),
    }
    runs = [listing("flaw-assessment", {"flaw": "surface"} | choices, columns) for choices, columns in cases.values()]
    typed, *others = median_seconds(*runs)
    return [
        Ratio(f"{ROWS:,} rows with {name}, to a typed residual stress", taken, typed, 3)
        for name, taken in zip(list(cases)[1:], others, strict=True)
    ]
