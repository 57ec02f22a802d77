import random
from types import SimpleNamespace

import numpy as np
import pytest

from app.drawing.equations import line_picture
from app.drawing.fonts import text_width
from app.drawing.picture import Words
from calculators.mechanics.terms import Term, metres, named
from calculators.sheet import Worksheet
from calculators.sheet.errors import NoFiniteAnswer
from calculators.sheet.units import ANGLE, LENGTH, STRESS, STRESS_INTENSITY
from calculators.sheet.working import printed_line
from tests.support.pocket_calculator import assert_working_holds

STRESS_TERM = Term(200e6, STRESS.powers, symbol="σ")
SIZE = Term(0.005, LENGTH.powers, symbol="a")


def lines(formula, dimension, system="si"):
    work = Worksheet(system)
    work.step("z", "", formula, dimension)
    return [str(printed_line(step, system)) for step in work.steps]


def test_a_line_with_a_stress_intensity_goes_in_metres():
    assert lines(STRESS_TERM * np.sqrt(np.pi * SIZE), STRESS_INTENSITY) == [
        "z = σ √(π a) = 200 MPa × √(π × 0.005 m) = 25.07 MPa√m"
    ]


def test_a_named_part_gets_one_line_of_its_own():
    part = named("b", SIZE + metres(0.0254))
    assert lines(part + part, LENGTH) == [
        "b = a + 25.4 mm = 5 mm + 25.4 mm = 30.4 mm",
        "z = b + b = 30.4 mm + 30.4 mm = 60.8 mm",
    ]


def test_an_angle_is_in_degrees_only_where_a_calculator_would_take_degrees():
    angle = Term(np.pi / 6, symbol="θ", is_angle=True)
    assert lines(angle * np.sin(angle), ANGLE) == ["z = θ sin(θ) = 0.5236 rad × sin(30°) = 0.2618 rad = 15°"]


def test_figures_are_added_where_a_difference_needs_them():
    near = Term(0.00500012341, LENGTH.powers, symbol="c")
    assert lines(near - SIZE, LENGTH) == ["z = c − a = 5.0001234 mm − 5 mm = 0.0001234 mm"]


def test_unlike_things_cannot_be_added_or_mislabelled():
    with pytest.raises(TypeError):
        STRESS_TERM + SIZE
    with pytest.raises(TypeError):
        lines(STRESS_TERM * SIZE, STRESS)


def test_an_undefined_value_never_reaches_the_sheet():
    with pytest.raises(NoFiniteAnswer):
        lines(np.sqrt(-SIZE * SIZE), LENGTH)


def random_expression(chance, depth):
    if not depth:
        return Term(chance.choice((-1, 1)) * 10 ** chance.uniform(-1, 1), symbol=chance.choice("xyz"))
    a = random_expression(chance, depth - 1)
    b = chance.choice([random_expression(chance, chance.randrange(depth)), 2, -0.5, 2 / 3, np.pi / 2, 3e-7])
    a, b = (a, b) if chance.random() < 0.5 else (b, a)
    term = a if isinstance(a, Term) else b
    return chance.choice(
        [a + b, a - b, a * b, a / b, -term, term**2, abs(term) ** -1.5, np.arctan(term), np.maximum(a, b)]
    )


def test_random_expressions_keep_their_brackets_and_fit_their_width():
    chance = random.Random(1)
    for _ in range(400):
        work = Worksheet("si")
        work.step("w", "", random_expression(chance, chance.randint(1, 6)))
        assert_working_holds(SimpleNamespace(steps=work.steps, units="si"))
        marks = line_picture(printed_line(work.steps[0], "si"), 220, 10).marks
        assert max(m.x + text_width(m.text, m.face) * m.size for m in marks if isinstance(m, Words)) < 221
