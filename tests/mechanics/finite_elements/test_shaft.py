import math
import random

import numpy as np
import pytest

from calculators.mechanics.finite_elements.meshing import Region, Sizes, lines
from calculators.mechanics.finite_elements.shaft import Section
from calculators.mechanics.finite_elements.step_table import shipped_rows
from calculators.mechanics.finite_elements.steps import RADIUS_RATIOS, SIZE_RATIOS, net_kt, solve_step
from calculators.mechanics.stepped_parts import SECTION_POWERS, Step, step_tables

NU = 0.3


def gross_kt(outline, focus, core, is_inside, reach, load):
    region = Region(outline, Sizes(np.array([focus]), np.array([core]), 0.2), is_inside, reach)
    return Section(region, load, NU).solve().factor


def neubers_deep_notch(load, q):
    w, s = math.sqrt(q + 1), math.sqrt(q)
    bent = 3 * (q + 1) + (1 + 4 * NU) * w + (1 + NU) / (1 + w)
    return {
        "flat-tension": 2 * (q + 1) * s / ((q + 1) * math.atan(s) + s),
        "flat-bending": 4 * q * s / (3 * (s + (q - 1) * math.atan(s))),
        "tension": (q * w + (0.5 + NU) * q + (1 + NU) * (w + 1)) / (q + 2 * NU * w + 2),
        "bending": 0.75 * (w + 1) * (3 * q - (1 - 2 * NU) * w + 4 + NU) / bent,
        "torsion": 3 * (1 + w) ** 2 / (4 * (1 + 2 * w)),
    }[load]


@pytest.mark.parametrize("q", [1, 5, 25])
@pytest.mark.parametrize("load", SECTION_POWERS)
def test_a_deep_hyperbolic_notch_has_neubers_exact_value(load, q):
    large = 60.0  # over the waist's radius, 1
    mouth, end = math.sqrt((large**2 - 1) / q), 5 * large

    def hyperbola(share):
        t = (1 - share) * math.acosh(large)
        return np.column_stack([np.sinh(t) / math.sqrt(q), np.cosh(t)])

    def is_inside(points):
        x, y = points.T
        return (x > 0) & (x < end) & (y > 0) & (y < np.minimum(np.sqrt(1 + q * x**2), large))

    outline = [*lines((0, 0), (end, 0), (end, large), (mouth, large)), hyperbola, *lines((0, 1), (0, 0))]
    kt = gross_kt(outline, (0, 1), 0.2 / q, is_inside, 2 * end, load) / large ** SECTION_POWERS[load]
    assert kt == pytest.approx(neubers_deep_notch(load, q), rel=0.001)


@pytest.mark.parametrize(("load", "exact"), [("tension", (27 - 15 * NU) / (14 - 10 * NU)), ("torsion", 1.25)])
def test_a_small_spherical_cavity_has_its_exact_value(load, exact):
    def cavity(share):
        return np.column_stack([np.sin(share * np.pi / 2), np.cos(share * np.pi / 2) * (share < 1)])

    def is_inside(points):
        return (points > 0).all(axis=1) & (points < 40).all(axis=1) & (np.hypot(*points.T) > 1)

    outline = [*lines((1, 0), (40, 0), (40, 40), (0, 40), (0, 1)), cavity]
    region = Region(outline, Sizes(np.array([(0, 1.0)]), np.array([0.2]), 0.2), is_inside, 60)
    _, y, stress = Section(region, load, NU).solve().surface
    undisturbed = 1 / 40 if load == "torsion" else 1  # at the cavity's equator
    assert stress[y < 2].max() / undisturbed == pytest.approx(exact, rel=0.001)


@pytest.mark.parametrize("load", SECTION_POWERS)
def test_a_plain_bar_has_no_concentration(load):
    def is_inside(points):
        return (points > 0).all(axis=1) & (points < (3, 1)).all(axis=1)

    outline = lines((0, 0), (3, 0), (3, 1), (0, 1), (0, 0))
    assert gross_kt(outline, (0, 1), 0.5, is_inside, 4, load) == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize("case", step_tables())
def test_the_solver_remakes_the_shipped_table(case):
    rows = [row for row in shipped_rows() if (row.step.shape, row.load) == case]
    for step, load, kt in random.Random(str(case)).sample(rows, 2):
        assert net_kt(step, load) == pytest.approx(kt, rel=0.003), step


def test_poissons_ratio_moves_a_groove_by_less_than_one_per_cent():
    groove = Step("groove", 1.5, 1, 0.05)
    assert 0.005 < 1 - net_kt(groove, "tension", 0.35) / 3.389 < 0.009


@pytest.mark.parametrize("shape", ["shoulder", "groove"])
@pytest.mark.parametrize("size", SIZE_RATIOS)
@pytest.mark.parametrize("radius", RADIUS_RATIOS)
def test_the_corners_of_the_limits_are_meshed_and_converge(shape, size, radius):
    solution = solve_step(Step(shape, size, 1, radius), "torsion")
    assert solution.is_converged and solution.fine.factor > size**3


@pytest.mark.parametrize("height", [0.9999, 1, 1.0009, 1.0011, 1.03, 1.04])
def test_kt_is_smooth_where_the_fillet_just_fills_the_step(height):
    assert net_kt(Step("shoulder", 1 + 0.2 * height, 1, 0.1), "torsion") == pytest.approx(1.334, rel=0.004)
