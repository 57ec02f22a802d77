import math
import random
from dataclasses import replace

import pytest

from calculators.mechanics.finite_elements import tables
from calculators.mechanics.finite_elements.analysis import critical_crack, factor_at, solve
from calculators.mechanics.finite_elements.model import Model
from calculators.mechanics.notch_geometry import Notch
from calculators.mechanics.notch_tables import FILE
from tests.support.notch_references import references


def solved(notch, loading="tension", **model):
    return solve(Model(notch, **model), loading).fine.factor


def test_a_semicircular_edge_notch_in_a_wide_plate():
    assert solved(Notch("single-edge", 1, 1e-4, 1e-4)) == pytest.approx(3.065, rel=0.001)


def test_a_small_hole():
    assert solved(Notch("hole", 1, 1e-3, 1e-3)) == pytest.approx(3, rel=0.001)


def test_a_hole_of_half_the_width_gives_howlands_value():
    assert solved(Notch("hole", 1, 0.25, 0.25)) == pytest.approx(4.32, rel=0.008)  # his series is cut short


def test_a_small_hole_in_bending_doubles_the_stress_at_its_edge():
    assert solved(Notch("hole", 1, 0.01, 0.01), "pure-bending") == pytest.approx(2 * 0.02, rel=0.001)


def test_an_edge_crack_in_a_wide_plate():
    k = solved(Notch("single-edge", 1, 2e-6, 2e-6), crack=1e-3)
    assert k / math.sqrt(math.pi * 1.002e-3) == pytest.approx(1.1215, rel=0.001)


def test_two_cracks_from_a_tiny_hole_act_as_a_centre_crack():
    k = solved(Notch("hole", 1, 1e-3, 1e-3), crack=0.249, both_cracked=True)
    assert k / math.sqrt(math.pi * 0.25) == pytest.approx(1.1867, rel=0.001)  # Isida, 2a/W = 0.5


def test_one_crack_from_a_tiny_hole_acts_as_a_crack_across_both():
    k = solved(Notch("hole", 1, 1e-5, 1e-5), crack=4e-3)
    assert k == pytest.approx(math.sqrt(math.pi * 4.02e-3 / 2), rel=0.002)


def test_deep_cracks_in_both_edges_approach_the_closed_form_for_a_ligament():
    k = solved(Notch("double-edge", 1, 0.1, 0.01), crack=0.39, both_cracked=True)
    assert k == pytest.approx(1 / math.sqrt(math.pi * 0.01), rel=0.002)


@pytest.mark.parametrize("name", ["kt", "crack"])
def test_it_agrees_with_an_independent_program(name):
    for row in random.Random(name).sample(references(name), 10):
        found = solve(Model.scaled(row.notch, row.span, row.crack), row.loading).fine.factor
        assert found == pytest.approx(row.value, rel=0.002), row


@pytest.mark.parametrize("crack", [0, 0.01])
def test_it_converges_with_refinement(crack):
    model = Model(Notch("single-edge", 1, 0.3, 0.02, 1), 4, crack)
    *found, finest = (factor_at(model, "three-point-bending", grading) for grading in (0.6, 0.3, 0.15, 0.1))
    errors = [abs(value / finest - 1) for value in found]
    assert errors[0] > 2 * errors[1] > 4 * errors[2]
    assert errors[2] < 3e-4


def test_the_critical_crack_is_found_from_either_side_and_a_limit_is_not_an_answer():
    row = next(row for row in references("crack") if (row.notch.depth, row.notch.radius, row.crack) == (20, 5, 0.25))
    model = Model.scaled(row.notch, row.span, row.crack)
    for start in (1e-4, 0.1):
        found = critical_crack(replace(model, crack=start), row.loading, row.value)
        assert found == pytest.approx(model.crack, rel=0.005)
    assert critical_crack(model, row.loading, 1e-6) == 0
    assert critical_crack(model, row.loading, 1e6) == math.inf


def test_the_shipped_tables_are_what_the_command_makes():
    grid, lines = list(tables.grid()), FILE.read_text(encoding="utf-8").splitlines()[1:]
    assert len(lines) == len(grid)
    for index in (*range(0, len(grid), 390), -1):
        made, shipped = tables.table_row(*grid[index]).split(","), lines[index].split(",")
        assert made[:4] == shipped[:4]
        assert list(map(float, made[4:])) == pytest.approx(list(map(float, shipped[4:])), rel=5e-4)
