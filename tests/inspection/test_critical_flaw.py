import math
import random

import numpy as np
import pytest

from calculators.catalogue import find_calculator
from calculators.mechanics.large_body import shape_factor
from fracturedesk import InputError, calculate
from tests.support.random_flaws import given_arrays, row_calculation, verdicts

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


def random_walls(seed, flaw, count):
    chance = np.random.default_rng(seed)
    wall, strength = chance.uniform(0.008, 0.06, count), chance.uniform(200e6, 900e6, count)
    height = wall * chance.uniform(0.03, 0.85, count)
    length = height * np.exp(chance.uniform(0, 3, count))
    columns = {"thickness": wall, "flaw_length": length, "width": length * np.exp(chance.uniform(0.3, 5, count))}
    columns |= {"yield_strength": strength, "toughness": np.exp(chance.uniform(np.log(12e6), np.log(200e6), count))}
    if flaw != "through":
        columns["flaw_height"] = height
    if flaw == "embedded":
        columns["ligament"] = (wall - height) * chance.uniform(0.02, 0.5, count)
    return columns


def listed(name, flaw, columns, **choices):
    calculator = find_calculator(name)
    return calculator.compute_many(given_arrays(calculator, {"flaw": flaw} | choices, columns))


@pytest.mark.parametrize("curve", ["option-1", "option-1-plateau", "api-579"])
@pytest.mark.parametrize("flaw", ["surface", "embedded", "through"])
def test_in_a_wall_it_accepts_nothing_that_the_full_assessment_does_not(flaw, curve):
    columns, chance = random_walls(5, flaw, 3000), np.random.default_rng(6)
    strength = columns["yield_strength"]
    metal = {"tensile_strength": strength * chance.uniform(1, 1.6, 3000), "youngs_modulus": strength * 0 + 207e9}

    def full(stress):
        return listed("flaw-assessment", flaw, columns | metal | {"membrane_stress": stress}, curve=curve)

    limit = np.nan_to_num(full(strength).results["reserve_factor"][1], nan=0.1) * strength
    for share in (0.5, 0.999, 1.001, 1.01):
        quick = verdicts(listed("critical-flaw", flaw, columns | {"stress": share * limit}))
        assert not np.any((quick == "acceptable") & (verdicts(full(share * limit)) != "acceptable"))


@pytest.mark.parametrize("flaw", ["surface", "embedded", "through"])
def test_it_accepts_a_flaw_at_three_quarters_of_the_full_assessments_limit(flaw):
    columns = random_walls(7, flaw, 3000)
    strength = columns["yield_strength"]
    metal = {"tensile_strength": 1.3 * strength, "youngs_modulus": strength * 0 + 207e9}
    full = listed("flaw-assessment", flaw, columns | metal | {"membrane_stress": 0.01 * strength})
    stress = 0.75 * np.nan_to_num(full.results["reserve_factor"][1], nan=1) * 0.01 * strength
    # Holden's own limits stay: 0.8 of yield, and a surface flaw no deeper than round.
    is_covered = (verdicts(full) == "acceptable") & (stress < 0.8 * strength)
    is_covered &= (flaw != "surface") | (2 * columns.get("flaw_height", 0) <= columns["flaw_length"])
    assert is_covered.sum() > 1000
    assert set(verdicts(listed("critical-flaw", flaw, columns | {"stress": stress}))[is_covered]) == {"acceptable"}


@pytest.mark.parametrize("absent", [(), ("width", "ligament"), ("width", "ligament", "thickness")])
@pytest.mark.parametrize("flaw", ["surface", "embedded", "through"])
def test_a_list_finds_what_each_rows_sheet_does(flaw, absent):
    calculator, walls = find_calculator("critical-flaw"), random_walls(8, flaw, 25)
    walls["stress"] = walls["yield_strength"] * np.linspace(0.05, 1.05, 25)
    columns = {name: values for name, values in walls.items() if name not in absent}
    many = listed("critical-flaw", flaw, columns)
    for row, verdict in enumerate(verdicts(many)):
        sheet = calculator.run(row_calculation(calculator, {"flaw": flaw}, columns, row))
        found = {name: values[row] for name, (_, values) in many.results.items() if values[row] == values[row] != ""}
        assert found == pytest.approx({name: result.si for name, result in sheet.results.items()})
        assert verdict == sheet.verdict
        assert {doubt for doubt, applies in many.doubts if applies[row]} == set(sheet.doubts)


def test_a_thin_ligament_is_not_assessable():
    sheet = assess(flaw="embedded", stress=20, flaw_height=6, flaw_length=12, thickness=30, ligament=1)
    assert sheet.verdict == "not-assessable" and "Thin ligament" in [check.name for check in sheet.warnings]


def test_the_width_that_an_acceptance_states_is_enough():
    case = {"flaw": "through", "flaw_length": 10, "thickness": 5, "toughness": 38}
    allowable = assess(stress=10, **case).results["allowable_stress"].value
    for share in (0.5, 0.98):
        width = assess(stress=share * allowable, **case).results["least_width"].value
        assert assess(stress=share * allowable, width=width, **case).verdict == "acceptable"


def test_a_size_that_is_no_limit_stays_out_of_the_headline():
    sheet = assess(flaw="surface", toughness=100, stress=100, aspect_ratio=0.4, thickness=12)
    assert sheet.results["critical_height"].text() not in sheet.conclusion and not sheet.key_results


def test_what_was_left_out_stands_beside_the_verdict():
    case = {"flaw": "surface", "stress": 50, "flaw_height": 2, "flaw_length": 10, "thickness": 20}
    bare, factored = (" ".join(d.text for d in assess(safety_factor=n, **case).doubts) for n in (1, 1.5))
    assert "no residual stress" in bare and "no safety factor" in bare and "safety factor" not in factored
