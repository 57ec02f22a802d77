"""Geometry factors and reference stresses against values tabulated by a separate calculation."""

import numpy as np
import pytest

from calculators.mechanics.flawed_wall import Flaw, bulging_factor, flaw_reference_stress, geometry_factors


def factors(flaw, bending=1.0):
    """Ym and Yb at the height tip, then at the length tip."""
    return [float(factor) for pair in geometry_factors(flaw, bending).values() for factor in pair]


def to_five_places(expected):
    return pytest.approx(expected, abs=6e-6)


@pytest.mark.parametrize(
    ("kind", "a", "c", "expected"),
    [
        ("surface", 2, 10, (1.12770, 0.85967, 0.56181, 0.52114)),
        ("surface", 5, 5, (0.69257, 0.22336, 0.82243, 0.63738)),
        ("surface", 6, 3, (0.42382, 0.01132, 0.69706, 0.56707)),
        ("corner", 2, 10, (1.18996, 0.91142, 0.53707, 0.49819)),
        ("corner", 5, 5, (0.80630, 0.27817, 0.85139, 0.65983)),
        ("corner", 6, 3, (0.49731, 0.02939, 0.71778, 0.58392)),
    ],
)
def test_surface_and_corner_flaws(kind, a, c, expected):
    assert factors(Flaw(kind, a, c if kind == "corner" else 2 * c, 10, 100)) == to_five_places(expected)


@pytest.mark.parametrize(
    ("a", "c", "ligament", "expected"),
    [(2, 10, 8, (0.96794, 0.09977, 0.43231)), (3, 3, 2, (0.66775, 0.47939, 0.64727))],
)
def test_embedded_flaws(a, c, ligament, expected):
    assert factors(Flaw("embedded", 2 * a, 2 * c, 20, 100, ligament))[:3] == to_five_places(expected)


def test_a_tall_embedded_flaw_takes_its_outermost_bending_stress_as_uniform():
    outermost = 1 - 2 * 6 / 20
    expected = (0.41606, 0.41606 * outermost, 0.58615, 0.58615 * outermost)
    assert factors(Flaw("embedded", 8, 4, 20, 100, 6)) == to_five_places(expected)


def test_bending_of_either_sign_opens_an_embedded_flaw_at_mid_wall():
    flaw = Flaw("embedded", 4, 20, 20, 100, 8)
    assert -factors(flaw, -1.0)[1] >= factors(flaw, 1.0)[1] > 0


def test_a_small_penny_crack_has_the_exact_factor():
    assert factors(Flaw("embedded", 0.01, 0.01, 20, 100, 9))[0] == pytest.approx(2 / np.pi, rel=1e-3)


@pytest.mark.parametrize("kind", ["surface", "corner"])
@pytest.mark.parametrize("depth", [1, 4, 8])
def test_the_branches_meet_at_a_circle(kind, depth):
    length = depth if kind == "corner" else 2 * depth
    shallow, tall = (factors(Flaw(kind, depth, length * nudge, 10, 200)) for nudge in (1 + 1e-9, 1 - 1e-9))
    # The published branches are rounded apart: at a circle their M2 and M3 differ by these amounts, and nothing else.
    m2, m3 = {
        "surface": (0.2 - (-0.54 + 0.89 / 1.2), -0.11 - (0.5 - 1 / 1.65)),
        "corner": (0.375 - (-0.44 + 1.06 / 1.3), 0),
    }[kind]
    x, (first, second, third) = depth / 10, {"surface": (1.04, 0.2, -0.11), "corner": (1.05, 0.375, -0.25)}[kind]
    step = 1 - (m2 * x**2 + m3 * x**4) / (first + second * x**2 + third * x**4)
    assert 1 < step < 1.003
    assert [step * factor for factor in tall] == pytest.approx(shallow, abs=1e-7)


@pytest.mark.parametrize(
    ("ratio", "through", "membrane", "bending"),
    [(0.1, 1.00621, 1.19570, 1.04083), (0.3, 1.05940, 1.65511, 1.09781), (0.5, 1.18921, 2.82658, 1.47523)],
)
def test_straight_fronted_flaws(ratio, through, membrane, bending):
    assert factors(Flaw("through", None, 100 * ratio, 10, 100)) == to_five_places((through, through))
    assert factors(Flaw("edge", None, 100 * ratio, 10, 100)) == to_five_places((membrane, bending))
    assert factors(Flaw("long-surface", 10 * ratio, None, 10)) == to_five_places((membrane, bending))


@pytest.mark.parametrize(
    ("flaw", "expected"),
    [
        (Flaw("through", None, 40, 20, 200), (125.000, 152.475)),
        (Flaw("edge", None, 20, 20, 200, is_pinned=False), (111.111, 135.534)),
        (Flaw("surface", 5, 40, 20, 200, is_pinned=False), (114.286, 143.356)),
        (Flaw("surface", 5, 40, 20, 200), (131.773, 164.363)),
        (Flaw("embedded", 6, 40, 20, 200, 4), (128.196, 158.142)),
    ],
)
def test_reference_stresses(flaw, expected):
    assert [flaw_reference_stress(flaw, 100, bending) for bending in (0, 60)] == pytest.approx(expected, abs=6e-4)


@pytest.mark.parametrize(
    ("c", "through", "surface"), [(25, 1.18322, 1.15485), (50, 1.61245, 1.37983), (100, 2.72029, 1.63239)]
)
def test_bulging(c, through, surface):
    flaws = Flaw("through", None, 2 * c, 10, radius=250), Flaw("surface", 5, 2 * c, 10, radius=250)
    assert list(map(bulging_factor, flaws)) == to_five_places([through, surface])
