import numpy as np
import pytest

from calculators.mechanics.failure_diagram import (
    LoadLine,
    TipLoad,
    curve_value,
    greatest_interaction,
    interaction,
    material_diagram,
)

CURVES = ("option-1", "option-1-plateau", "api-579")


@pytest.mark.parametrize(
    ("lr", "expected"),
    [
        (0.5, (0.93682, 0.94281, 0.95817)),
        (0.9, (0.68629, 0.84365, 0.70532)),
        (1.0, (0.56397, 0.25703, 0.57227)),
        (1.1, (0.35072, 0.15984, 0.43300)),
        (1.21832, (0, 0, 0)),
    ],
)
def test_the_curves_have_their_tabulated_values(lr, expected):
    values = [curve_value(material_diagram(curve, 355e6, 510e6, 207e9), lr) for curve in CURVES]
    assert values == pytest.approx(expected, abs=6e-6)


@pytest.mark.parametrize(
    ("ratio", "lr", "expected"), [(1, 0.5, 0.09303), (2, 0.9, 0.08220), (4, 0.7, 0.18779), (4, 1.1, 0)]
)
def test_the_plasticity_allowance(ratio, lr, expected):
    assert interaction(greatest_interaction(ratio), lr) == pytest.approx(expected, abs=6e-6)


@pytest.mark.parametrize("curve", CURVES)
def test_the_first_crossing_is_that_of_a_walk_along_the_line(curve):
    chance, count = np.random.default_rng(3), 600
    strength = chance.uniform(200e6, 950e6, count)
    diagram = material_diagram(curve, strength, strength * chance.uniform(1.01, 1.9, count), 207e9)
    lr, primary, ratio = chance.uniform(0.2, 1.2, count), chance.uniform(0.02, 0.3, count), chance.uniform(0, 4, count)
    line = LoadLine(diagram, lr, (TipLoad(primary, ratio * primary / lr, ratio, greatest_interaction(ratio)),))
    walk = np.linspace(0, 1.5, 3001)[:, None]
    is_inside = line.is_inside_at(walk, 1.0)
    crossing = walk[np.argmin(is_inside, axis=0), 0]
    assert line.first_crossing(1.0) == pytest.approx(crossing, abs=5.1e-4)
    assert np.array_equal(line.stays_inside(1.0), line.first_crossing(1.0) > lr)
    assert np.array_equal(line.stays_inside(1.0), line.required_toughness() < 1)
    if curve == "option-1-plateau":
        assert (is_inside & (walk > crossing)).any(), "no line came back in, so nothing was shown"
