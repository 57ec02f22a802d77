"""Seeded lists of flaws, as arrays in SI base units, from the sound to the impossible."""

from dataclasses import replace

import numpy as np

from calculators.mechanics.terms import Term
from calculators.sheet import Calculation, Given, Number


def random_columns(seed, count):
    chance = np.random.default_rng(seed)

    def spread(low, high):
        return np.exp(chance.uniform(np.log(low), np.log(high), count))

    def sometimes(values, otherwise):
        return np.where(chance.random(count) < 0.3, values, otherwise)

    wall, strength = spread(0.008, 0.06), spread(250e6, 1050e6)
    height = wall * spread(0.03, 1.1)
    return {
        "thickness": wall,
        "flaw_height": height,
        "flaw_length": height * spread(0.7, 14),
        "ligament": abs(wall - height) * chance.uniform(0.02, 0.52, count),
        "width": wall * spread(4, 60),
        "mean_radius": wall * spread(4, 60),
        "pressure": strength * spread(0.002, 0.04),
        "membrane_stress": strength * chance.uniform(0, 1, count) * (chance.random(count) > 0.1),
        "bending_stress": strength * chance.uniform(-0.3, 0.7, count) * (chance.random(count) > 0.3),
        "secondary_stress": strength * chance.uniform(-0.2, 1, count),
        "yield_strength": strength,
        "tensile_strength": strength * chance.uniform(0.98, 1.7, count),
        "youngs_modulus": sometimes(70e9, 207e9),
        "toughness": spread(25e6, 300e6),
        "critical_ctod": spread(1e-5, 1e-3),
        "charpy_energy": spread(2, 200),
        "temperature": chance.uniform(-70, 30, count),
        "reference_temperature": chance.uniform(-50, 0, count),
        "height_allowance": sometimes(0.001, 0),
        "length_allowance": sometimes(0.003, 0),
        **{f"{name}_factor": sometimes(1.2, 1) for name in ("stress", "size", "toughness", "weld_toe", "misalignment")},
        "diameter": wall * spread(0.9, 5),
        "axial_force": strength * wall**2 * chance.uniform(-3, 20, count),
        "bending_moment": strength * wall**3 * chance.uniform(-100, 100, count),
        "geometry_factor": spread(0.6, 3),
        "collapse_factor": spread(1, 3),
    }


def row_calculation(calculator, choices, columns, row):
    def typed(name):
        declared = calculator.input(name)
        assert isinstance(declared, Number)
        return repr(float(declared.dimension.from_si(columns[name][row], "si")))

    entries = choices | {name: typed(name) for name in columns}
    whole = calculator.enter(entries, start=Calculation(calculator.name))
    return replace(whole, entries=dict.fromkeys(whole.entries, "") | calculator.without_unused(whole).entries)


def given_arrays(calculator, choices, columns):
    """What `compute_many` gets for these columns."""
    count = len(next(iter(columns.values())))
    first = vars(calculator.parse(row_calculation(calculator, choices, columns, 0)))
    return Given(
        {name: columns.get(name, np.full(count, v.value)) if isinstance(v, Term) else v for name, v in first.items()}
    )


def verdicts(many):
    def any_check(status):
        return np.any(
            [~check.holds for check in many.checks if check.otherwise == status and not check.advisory], axis=0
        )

    conditions = [many.refused, any_check("fail"), any_check("outside-range")]
    return np.select(conditions, ["refused", "not-acceptable", "not-assessable"], "acceptable")
