"""Where K falls as a flaw grows, the larger flaw is still not accepted."""

import numpy as np
import pytest

from fracturedesk import calculate

STEEL = {"yield_strength": 355, "tensile_strength": 510, "youngs_modulus": 207, "thickness": 20}
TOE = STEEL | {"flaw": "surface", "flaw_height": 5, "weld_toe_length": 30}
PLATE = TOE | {"width": 2000, "membrane_stress": 100}
PIPE = TOE | {"component": "girth", "outer_diameter": 420, "axial_force": 2000}
HOLE = STEEL | {"component": "hole", "flaw": "corner", "diameter": 20, "width": 400, "membrane_stress": 80}


def assessed(case, **changes):
    return calculate("flaw-assessment", **case | changes)


def needed(case, **changes):
    return assessed(case, toughness=100, **changes).results["required_toughness"].value


@pytest.mark.parametrize(
    ("case", "size", "smaller", "larger"),
    [
        (PLATE, "flaw_length", 16, 80),
        (PIPE, "flaw_length", 16, 80),
        (PLATE | {"weld_state": "stress-relieved"}, "flaw_length", 16, 60),
        (HOLE | {"flaw_length": 9}, "flaw_height", 9, 16),
    ],
)
def test_a_flaw_is_not_accepted_if_one_inside_it_fails(case, size, smaller, larger):
    low, high = needed(case, **{size: larger}), needed(case, **{size: smaller})
    assert low < 0.98 * high
    case = case | {"toughness": (low + high) / 2}
    assert assessed(case, **{size: smaller}).verdict == "not-acceptable"
    sheet = assessed(case, **{size: larger})
    assert sheet.verdict == "not-assessable"
    assert [check.name for check in sheet.checks if check.status != "pass"] == ["Smaller flaw"]
    assert assessed(case, toughness=1.1 * high, **{size: larger}).verdict == "acceptable"


def test_the_limiting_height_at_a_toe_does_not_rise_with_the_length():
    sheets = [assessed(PLATE, toughness=20, flaw_length=length) for length in (12, 25, 50, 100)]
    heights = np.array([sheet.results["limiting_height"].value for sheet in sheets])
    assert np.all(heights[1:] <= 1.005 * heights[:-1])
