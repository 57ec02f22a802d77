"""Never "acceptable" on a value that nobody gave."""

import pytest

from calculators.catalogue import NAMES, example_calculation, find_calculator, new_calculation, new_tab_calculation
from calculators.materials import find_material
from calculators.sheet import InputError
from calculators.sheet.origins import confirmed, without_example
from fracturedesk import calculate

STEEL = {"yield_strength": 355, "tensile_strength": 510, "youngs_modulus": 207, "toughness": 100}
FLAW = {"flaw": "surface", "flaw_height": 2, "flaw_length": 20, "thickness": 12}
PIPE = {**FLAW, **STEEL, "component": "cylinder", "mean_radius": 250, "pressure": 5}
ASSESSMENT = find_calculator("flaw-assessment")


def doubts(sheet, kind):
    return [doubt for doubt in sheet.doubts if doubt.kind == kind]


def test_an_untouched_example_says_so_and_programs_still_get_its_verdict():
    found = calculate("flaw-assessment", example=True).as_json()
    assert (found["verdict"], found["headline"]) == ("acceptable", "EXAMPLE: ACCEPTABLE")
    assert found["origins"]["toughness"]["kind"] == "example"
    assert {origin["kind"] for origin in found["origins"].values()} == {"example", "default"}


@pytest.mark.parametrize("name", NAMES)
def test_every_value_of_every_example_is_marked(name):
    calculator = find_calculator(name)
    for example in calculator.examples:
        assert not any(without_example(example_calculation(calculator, example)).entries.values())


def test_leftovers_are_named_until_they_are_replaced_or_confirmed():
    own = {name: value for name, value in PIPE.items() if name != "toughness"}
    mixed = calculate("flaw-assessment", example=True, **own, weld_state="none")
    (doubt,) = doubts(mixed, "leftover")
    assert doubt.inputs == ("toughness",) and "100 MPa√m" in doubt.text
    assert mixed.verdict == "acceptable" and mixed.headline.tone == "caution" and "UNCONFIRMED" in mixed.headline.words
    kept = ASSESSMENT.run(confirmed(mixed.calculation, doubt.inputs))
    assert kept.headline.words == "ACCEPTABLE" and kept.fingerprint == mixed.fingerprint
    assert "confirmed" in kept.as_json()["origins"]["toughness"]["text"]
    assert calculate("flaw-assessment", example=True, **PIPE, weld_state="none").headline.words == "ACCEPTABLE"


def test_a_rejection_on_leftovers_stays_red():
    sheet = calculate("flaw-assessment", example=True, membrane_stress=600)
    assert sheet.headline.tone == "bad" and sheet.headline.words.startswith("NOT ACCEPTABLE")


def test_a_hidden_example_value_is_a_leftover_when_it_comes_back():
    pipe = calculate("flaw-assessment", example=True, **PIPE)
    plate = ASSESSMENT.enter({"component": "plate"}, start=confirmed(pipe.calculation, [u.name for u in pipe.inputs]))
    (doubt,) = doubts(ASSESSMENT.run(ASSESSMENT.without_unused(plate)), "leftover")
    assert set(doubt.inputs) == {"width", "membrane_stress"}


def test_a_blank_form_holds_no_number():
    with pytest.raises(InputError) as refusal:
        ASSESSMENT.run(new_tab_calculation(ASSESSMENT, None))
    assert {"flaw", "yield_strength", "toughness"} <= set(refusal.value.fields)


def test_an_alloy_clears_what_it_lacks_and_says_what_it_replaced():
    growth = find_calculator("crack-growth")
    steel = growth.enter({"yield_strength": 420, "toughness": 90}, start=example_calculation(growth))
    alloy = find_material("A354")
    aluminium = growth.with_material(steel, alloy)
    for declared in growth.inputs:
        if declared.is_of_material and aluminium.entries.get(declared.name):
            assert aluminium.entries[declared.name] == alloy.first_of(declared.material).text
    assert not aluminium.entries["paris_coefficient"] and not aluminium.entries["paris_exponent"]
    lost = growth.overwritten(steel, aluminium)
    assert set(lost) == {"yield_strength", "toughness"} and "420 MPa" in lost["yield_strength"]


def test_typing_over_the_examples_alloy_is_no_override():
    sheet = calculate("critical-flaw", example=True, yield_strength=420)
    assert sheet.calculation.material is None
    assert next(used.origin for used in sheet.inputs if used.name == "yield_strength") == "entered"


def test_a_load_that_is_not_used_blocks_acceptance_also_when_the_case_is_saved():
    assert calculate("flaw-assessment", **PIPE).verdict == "acceptable"
    assert calculate("flaw-assessment", **PIPE, membrane_stress=0).verdict == "acceptable"
    sheet = calculate("flaw-assessment", **PIPE, membrane_stress=400)
    assert sheet.verdict == "not-assessable" and "400 MPa" in doubts(sheet, "unused-load")[0].text
    assert ASSESSMENT.run(ASSESSMENT.without_unused(sheet.calculation)).verdict == "not-assessable"
    hidden_by_a_form = ASSESSMENT.without_unused(new_calculation(ASSESSMENT, PIPE | {"membrane_stress": 400}))
    assert ASSESSMENT.run(hidden_by_a_form).verdict == "acceptable"


def test_a_toughness_that_is_given_but_not_used_stands_beside_the_verdict():
    sheet = calculate("flaw-assessment", **PIPE, critical_ctod=0.001)
    assert any("Critical CTOD = 0.001 mm" in doubt.text for doubt in sheet.doubts)


def test_a_sizing_allowance_is_no_safety_factor():
    def says_so(**margins):
        return any(
            "no safety factors" in doubt.text for doubt in calculate("flaw-assessment", **PIPE, **margins).doubts
        )

    assert [says_so(), says_so(height_allowance=1), says_so(stress_factor=1.2)] == [True, True, False]
