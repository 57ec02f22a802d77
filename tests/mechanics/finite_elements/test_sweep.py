"""Seeded random bars over all that the solver accepts. FRACTUREDESK_GEOMETRIES=200 runs the whole sweep."""

import math
import os
import random

import numpy as np
import pytest

from calculators.mechanics.finite_elements.analysis import solve
from calculators.mechanics.finite_elements.model import CannotSolve, Model
from calculators.mechanics.notch_geometry import ELLIPSES, GROOVES, Notch


def random_case(seed):
    chance = random.Random(seed)

    def spread(low, high):
        return low * (high / low) ** chance.random()

    while True:
        kind = chance.choice((*GROOVES, *GROOVES, *ELLIPSES, "hole"))
        loading = chance.choice(("tension", "pure-bending", "three-point-bending"))
        cut = chance.choice(
            (chance.uniform(0.02, 0.9), chance.uniform(0.02, 0.9), spread(1e-5, 0.1), 1 - spread(1e-3, 0.2))
        )
        sharpness = 1 if kind == "hole" else chance.choice((spread(0.2, 300), spread(1e-3, 1e5)))
        angle = math.radians(chance.choice((0, chance.uniform(0, 178)))) if kind in GROOVES else 0
        notch = Notch.of_unit_width(kind, cut, sharpness, angle)
        both = notch.roots == 2 and loading == "tension" and chance.random() < 0.5
        crack = chance.choice((0, 0, spread(1e-6, 1), chance.random())) * notch.crack_room(both)
        model = Model(notch, spread(0.5, 30) if loading == "three-point-bending" else None, crack, both and crack > 0)
        try:
            model.refuse_beyond_limits()
        except CannotSolve:
            continue
        return model, loading


@pytest.mark.parametrize("seed", range(int(os.environ.get("FRACTUREDESK_GEOMETRIES", 30))))
def test_a_random_bar_is_meshed_and_converges(seed):
    model, loading = random_case(seed)
    solution = solve(model, loading)
    grid = solution.fine.grid
    assert solution.error < 0.005
    assert grid.unknowns < 60_000
    along, back = model.notch.profile(np.linspace(0, 1, 20001)).T
    void = model.notch.roots * np.trapezoid(along, back)
    assert grid.weights.sum() == pytest.approx(model.length - void, rel=2e-5)
