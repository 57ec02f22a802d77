import math
import random

import pytest

from calculators.mechanics.large_body import shape_factor
from fracturedesk import InputError, calculate

A354 = {"toughness": 20, "yield_strength": 295}


def assess(**inputs):
    return calculate("critical-flaw", **(A354 | inputs))


@pytest.mark.parametrize(("ratio", "printed"), [(0.2, 1.05), (0.4, 1.15), (0.6, 1.28), (0.8, 1.42), (1, math.pi / 2)])
def test_the_shape_factor_rounds_to_holdens_table_1(ratio, printed):
    assert shape_factor(ratio) == pytest.approx(printed, abs=0.005)


@pytest.mark.parametrize("flaw", ["through", "embedded", "surface"])
def test_the_critical_flaw_breaks_at_the_stress_that_it_was_found_for(flaw):
    length = assess(flaw=flaw, stress=150, aspect_ratio=0.3).results["critical_length"].value
    results = assess(flaw=flaw, stress=10, safety_factor=2, aspect_ratio=0.3, flaw_length=length).results
    assert (results["fracture_stress"].value, results["allowable_stress"].value) == pytest.approx((150, 75))


def test_an_embedded_flaw_is_turned_so_that_a_is_its_short_axis():
    lying, standing = (assess(flaw="embedded", stress=150, aspect_ratio=ratio).results for ratio in (0.4, 2.5))
    assert standing["critical_height"].value == pytest.approx(lying["critical_length"].value)


def test_a_verdict_without_a_wall_states_the_wall_that_it_assumes():
    assert "at least 20 mm thick" in assess(flaw="surface", stress=100, flaw_height=2, flaw_length=10).conclusion


def test_a_picked_alloy_gives_its_least_toughness_and_an_override_is_marked():
    case = {"flaw": "through", "stress": 100, "material": "a354"}
    used = {item.name: item for item in calculate("critical-flaw", **case, yield_strength=250).inputs}
    assert (used["toughness"].text, used["toughness"].origin) == ("13.3 MPa√m", "A354, least value; Holden (1979), 6.6")
    assert used["yield_strength"].origin == "OVERRIDDEN: A354 has 295 MPa"


@pytest.mark.parametrize(
    ("inputs", "verdict"),
    [
        ({"stress": 250, "flaw_height": 0.01, "flaw_length": 0.1}, "not-assessable"),
        ({"stress": 400, "flaw_height": 0.01, "flaw_length": 0.1}, "not-acceptable"),
        ({"stress": 1, "flaw_height": 9.5, "flaw_length": 20, "thickness": 10}, "not-assessable"),
        ({"stress": 10, "flaw_height": 3, "flaw_length": 2}, "not-assessable"),
        ({"stress": 10, "flaw_height": 1, "flaw_length": 60, "thickness": 10, "width": 100}, "not-assessable"),
        # A wide plate that broke at this stress, though its K and its net stress are both low.
        (
            {
                "stress": 278.3,
                "flaw_height": 10.8,
                "flaw_length": 650,
                "thickness": 30,
                "toughness": 255,
                "yield_strength": 460,
            },
            "not-acceptable",
        ),
    ],
)
def test_never_acceptable_outside_the_range_or_at_collapse(inputs, verdict):
    assert assess(flaw="surface", **inputs).verdict == verdict


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"thickness": 5}, "flaw_height"),
        ({"thickness": 20, "width": 15}, "width"),
        ({"thickness": 20, "ligament": 9}, "ligament"),
    ],
)
def test_impossible_sizes_are_refused(inputs, field):
    with pytest.raises(InputError) as refusal:
        assess(flaw="embedded", stress=50, flaw_height=6, flaw_length=20, **inputs)
    assert field in refusal.value.fields


def test_the_allowable_stress_is_where_the_verdict_changes():
    chance = random.Random(3)
    for _ in range(60):
        height = chance.uniform(0.5, 12)
        case = {"flaw": chance.choice(["surface", "embedded"]), "flaw_height": height, "thickness": 20}
        case |= {
            "flaw_length": height * chance.uniform(2, 12),
            "toughness": chance.uniform(10, 80),
            "safety_factor": 1.3,
        }
        allowable = assess(stress=10, **case).results["allowable_stress"].value
        assert assess(stress=0.999 * allowable, **case).verdict == "acceptable"
        assert assess(stress=1.001 * allowable, **case).verdict != "acceptable"
