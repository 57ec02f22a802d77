import math

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp

from calculators.inspection.crack_growth.calculator import CALCULATOR
from calculators.inspection.crack_growth.inputs import growth_problem
from calculators.inspection.crack_growth.laws import LAW_INPUTS, PRESETS
from calculators.inspection.flaw_case import design_case, plain
from calculators.materials import shipped_material
from calculators.mechanics.flaw_growth import grow, lives
from calculators.mechanics.flawed_wall import Flaw, geometry_factors
from calculators.sheet import InputError
from fracturedesk import calculate

PLATE = {
    **{"flaw": "surface", "flaw_height": 2, "flaw_length": 8, "ligament": 8, "thickness": 25, "width": 200},
    **{"membrane_stress": 100, "yield_strength": 550, "tensile_strength": 700, "youngs_modulus": 207, "toughness": 100},
    **{"membrane_range": 100, "paris_coefficient": 1e-11, "paris_exponent": 3, "paris_units": "m-mpa"},
}
WIDE = {"flaw": "through", "flaw_length": 2, "width": 1e6, "stop_length": 40}
VARIED = [
    {},
    {"flaw_length": 60, "threshold": 4},
    {"flaw_height": 6, "flaw_length": 7, "paris_exponent": 6, "paris_coefficient": 1e-14},
    {"membrane_stress": 0, "membrane_range": 0, "bending_stress": 200, "bending_range": 150, "threshold": 3},
    {"flaw": "embedded", "bending_stress": 80, "bending_range": 80},
    {"flaw": "embedded", "flaw_height": 3, "flaw_length": 2, "bending_stress": 80, "bending_range": 80},
    {"flaw": "corner", "flaw_length": 6},
    {"flaw": "long-surface"},
    {"flaw": "edge", "bending_stress": 30, "bending_range": 30},
]


def life_sheet(**changes):
    return calculate("crack-growth", **PLATE | changes)


def value(sheet, name):
    return sheet.results[name].value


def wide_plate_life(coefficient, exponent, stress_range, start=0.001, end=0.02):
    power = 1 - exponent / 2
    integral = (end**power - start**power) / power if power else math.log(end / start)
    return integral / (coefficient * (stress_range * math.sqrt(math.pi)) ** exponent)


@pytest.mark.parametrize("exponent", [1, 2, 3, 4.5, 8, 15])
def test_the_closed_form(exponent):
    coefficient = 1e-8 / 10**exponent
    sheet = life_sheet(**WIDE, paris_exponent=exponent, paris_coefficient=coefficient)
    assert value(sheet, "life") == pytest.approx(wide_plate_life(coefficient, exponent, 100), rel=1e-4)
    assert value(sheet, "inspection_interval") == value(sheet, "life") / 2
    assert value(sheet, "final_length") == pytest.approx(40, rel=1e-12)


def test_one_law_in_three_units_gives_one_life():
    coefficients = {
        "m-mpa": 1e-11,
        "mm-mpa": 1e-8,
        "mm-n": 1e-8 / 31.6228**3.3,
        "in-ksi": 1e-11 / 0.0254 * 1.098843**3.3,
    }
    found = [
        life_sheet(paris_units=units, paris_coefficient=a, paris_exponent=3.3) for units, a in coefficients.items()
    ]
    assert [value(sheet, "life") for sheet in found] == pytest.approx([value(found[0], "life")] * 4, rel=1e-5)


@pytest.mark.parametrize("changes", VARIED, ids=str)
def test_the_path_is_that_of_scipy_stepping_through_the_cycles(changes):
    inputs, sheet = PLATE | changes, life_sheet(**changes)
    kind = inputs["flaw"]
    words = [word for word in ("height", "length") if f"final_{word}" in sheet.results]
    start = [inputs[f"flaw_{word}"] for word in words]
    ends = {"height": 2 if kind == "embedded" else 1, "length": 1 if kind in ("corner", "edge") else 2}

    def rates(cycles, sizes):
        size = dict(zip(words, sizes, strict=True))
        ligament = inputs["ligament"] - (sizes[0] - start[0]) / 2 if kind == "embedded" else None
        flaw = Flaw(kind, size.get("height"), size.get("length"), 25, 200, ligament)
        for tip, (membrane, bending) in geometry_factors(flaw, 1.0).items():
            stress = membrane * inputs["membrane_range"] + bending * inputs.get("bending_range", 0)
            k = abs(stress) * math.sqrt(math.pi * sizes[0] / ends[words[0]] / 1e3)
            rate = inputs["paris_coefficient"] * k ** inputs["paris_exponent"]
            yield ends[tip] * 1e3 * rate * (k > inputs.get("threshold", 0))

    def arrives(cycles, sizes):
        return sizes[-1] - value(sheet, f"final_{words[-1]}")

    arrives.terminal, life = True, value(sheet, "life")
    solved = solve_ivp(lambda *at: list(rates(*at)), (0, 2 * life), start, rtol=1e-6, events=arrives, dense_output=True)
    assert life == pytest.approx(solved.t[-1], rel=2e-3)
    assert value(sheet, f"final_{words[0]}") == pytest.approx(solved.y[0, -1], rel=2e-3)
    halfway = life_sheet(**changes, cycles=life / 2)
    assert [value(halfway, f"final_{word}") for word in words] == pytest.approx(solved.sol(life / 2), rel=2e-3)


@pytest.mark.parametrize("changes", [*VARIED, {"toughness": 12}, {"flaw": "through", "secondary_stress": 200}], ids=str)
def test_many_lives_at_once_are_the_single_lives(changes):
    given = CALCULATOR.parse(CALCULATOR.enter(PLATE | changes))
    growth = plain(growth_problem(given, design_case(given)))
    toughness = growth.case.toughness * np.linspace(0.1, 2, 150)
    with np.errstate(all="ignore"):
        many = lives(growth._replace(case=growth.case._replace(toughness=toughness)), 150)[0]
        for row in (0, 20, 149):
            single = grow(growth._replace(case=growth.case._replace(toughness=toughness[row])))
            assert many[row] == pytest.approx(single.end[-1], rel=0.01)


def test_growth_stops_at_the_first_limit_and_names_it():
    sheet = life_sheet(flaw_height=20, flaw_length=30, thickness=40, cycles=1_000_000)
    assert value(sheet, "life") < 1e6 and value(sheet, "final_height") == pytest.approx(32, rel=1e-5)
    assert "break-through" in value(sheet, "life_limit") and "break-through" in sheet.conclusion
    assert sheet.verdict == "not-assessable"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"toughness": 15}, "fracture"),
        ({"toughness": 1000, "membrane_stress": 520}, "plastic collapse"),
        ({"flaw": "embedded"}, "thin ligament"),
        ({"width": 40}, "length against width"),
        ({"stop_height": 5, "stop_length": 100}, "the height at which to stop"),
    ],
)
def test_each_end_is_named(changes, words):
    assert words in value(life_sheet(**changes), "life_limit")


def test_fracture_comes_at_the_size_that_the_assessment_gives():
    shared = {name: entry for name, entry in PLATE.items() if not name.startswith(("paris", "membrane_range"))}
    changes = {"flaw": "through", "secondary_stress": 150, "toughness": 70}
    limit = value(calculate("flaw-assessment", **shared | changes), "limiting_length")
    assert value(life_sheet(**changes), "final_length") == pytest.approx(limit, rel=1e-4)


def test_a_flaw_that_starts_failed_or_out_of_range_has_no_life():
    failed, outside = life_sheet(toughness=5), life_sheet(flaw_height=23, flaw_length=50, membrane_stress=50)
    assert failed.verdict == "not-acceptable" and value(failed, "life") == 0
    assert outside.verdict == "not-assessable" and "life" not in outside.results


def test_below_the_threshold_nothing_grows():
    sheet = life_sheet(threshold=8, cycles=1e9)
    assert "life" not in sheet.results and sheet.verdict == "acceptable"
    assert (value(sheet, "final_height"), value(sheet, "final_length")) == pytest.approx((2, 8))


def test_a_flaw_in_bending_can_arrest():
    """At this depth ΔK is below 12.3 at both tips only for lengths of 101 to 110 mm, which a step must not leap."""
    bent = {"membrane_stress": 0, "membrane_range": 0, "bending_stress": 100, "bending_range": 100}
    sheet = life_sheet(**bent, flaw_height=12, flaw_length=24, threshold=12.3, width=1000)
    assert "stops growing" in sheet.conclusion and "life" not in sheet.results
    sizes = {f"flaw_{word}": value(sheet, f"final_{word}") for word in ("height", "length")}
    assert value(life_sheet(**bent, **sizes, width=1000), "k_range_length_tip") == pytest.approx(12.3, rel=1e-4)


def test_the_end_of_the_search_is_not_a_life():
    sheet = life_sheet(paris_coefficient=1e-30)
    assert "life" not in sheet.results and sheet.warnings


def test_service_is_acceptable_only_within_the_interval():
    life = wide_plate_life(1e-11, 3, 100)
    verdicts = [life_sheet(**WIDE, cycles=share * life, life_factor=4).verdict for share in (0.24, 0.26, 2)]
    assert verdicts == ["acceptable", "not-acceptable", "not-acceptable"]


def test_blocks_add_the_growth_of_the_levels_above_the_threshold():
    levels = ((150, 10), (60, 200), (25, 5000))

    def cycles_per_metre(a):
        ks = [(stress * math.sqrt(math.pi * a), count) for stress, count in levels]
        return 5210 / sum(count * 1e-11 * k**3 for k, count in ks if k > 4)

    joins = [(4 / stress) ** 2 / math.pi for stress, _ in levels[1:]]
    sheet = life_sheet(**WIDE, loading="blocks", block_ranges="150 60 25", block_cycles="10 200 5000", threshold=4)
    assert value(sheet, "life") == pytest.approx(quad(cycles_per_metre, 0.001, 0.02, points=joins)[0], rel=1e-3)


def test_a_life_of_few_blocks_is_flagged():
    sheet = life_sheet(**WIDE, loading="blocks", block_ranges="150 20", block_cycles="100000 1000000")
    assert [check.name for check in sheet.warnings] == ["Many blocks"]


def test_two_stages_meet_at_their_knee():
    fast, slow = (a / 1e3 * 1000 ** (m / 2) for a, m in ((1.29e-12, 2.88), (2.10e-17, 5.10)))
    knee = (143.5 / 1000**0.5 / 40) ** 2 / math.pi
    expected = wide_plate_life(slow, 5.1, 40, end=knee) + wide_plate_life(fast, 2.88, 40, start=knee)
    own = {"paris_coefficient": fast, "paris_exponent": 2.88, "slow_coefficient": slow, "slow_exponent": 5.1}
    for law in ({"law": "steel-two-stage"}, {"law": "two-stage", **own}):
        assert value(life_sheet(**WIDE, **law, membrane_range=40), "life") == pytest.approx(expected, rel=5e-4)


def test_the_air_law_gives_its_handbook_life():
    sheet = life_sheet(**WIDE | {"flaw_length": 1}, law="steel-air", membrane_range=80, weld_toe_factor=1.12)
    assert value(sheet, "life") == pytest.approx(1.14107e6, rel=1e-4)


@pytest.mark.parametrize(
    ("stresses", "inches_per_cycle"),
    [
        ({"membrane_stress": "10 ksi"}, 3.1312e-6),
        ({"membrane_stress": "6 ksi"}, 3.1312e-6),
        ({"membrane_stress": "20 ksi"}, 7.4489e-6),
        ({"membrane_stress": "10 ksi", "secondary_stress": "10 ksi"}, 7.4489e-6),
    ],
)
def test_walker_rates_at_10_ksi_root_inch(stresses, inches_per_cycle):
    panel = {"flaw_length": f"{2 / math.pi} in", "membrane_range": "10 ksi", "youngs_modulus": 73, "cycles": 1}
    sheet = life_sheet(**WIDE | panel | stresses, law="2024-t3")
    assert value(sheet, "final_length") / 25.4 - 2 / math.pi == pytest.approx(2 * inches_per_cycle, rel=2e-3)


def test_a_preset_for_another_metal_gives_no_life():
    sheet = life_sheet(law="steel-air", youngs_modulus=70)
    assert sheet.verdict == "not-assessable" and "life" not in sheet.results


@pytest.mark.parametrize(
    "changes",
    [{"bending_range": 100}, {"membrane_stress": -50}, {"bending_stress": -80, "bending_range": 160}],
    ids=str,
)
def test_a_cycle_that_may_be_worse_than_its_peak_is_never_acceptable(changes):
    sheet = life_sheet(**changes, cycles=10)
    assert "Peak covers the ranges" in [check.name for check in sheet.warnings] and sheet.verdict == "not-assessable"


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"stop_height": 2}, "stop_height"),
        ({"membrane_range": 0}, "membrane_range"),
        ({"paris_units": None}, "paris_units"),
        ({"loading": "blocks", "block_ranges": "90 40", "block_cycles": "5"}, "block_cycles"),
        ({"law": "two-stage", "slow_coefficient": 1e-12, "slow_exponent": 2}, "slow_exponent"),
    ],
)
def test_the_impossible_is_refused_by_name(changes, field):
    with pytest.raises(InputError) as refusal:
        life_sheet(**changes)
    assert field in refusal.value.fields


@pytest.mark.parametrize(("least", "greatest", "is_inside"), [(5.5, 25.2, True), (5.7, 30, False), (None, 25, False)])
def test_a_law_used_beyond_its_tests_is_flagged(least, greatest, is_inside):
    # 100 MPa × √(πa) runs from 5.60 MPa√m at a = 1 mm to 25.07 at 20 mm.
    sheet = calculate("crack-growth", **PLATE | WIDE, cycles=1000, least_k_range=least, greatest_k_range=greatest)
    assert sheet.verdict == ("acceptable" if is_inside else "not-assessable")
    (check,) = [check for check in sheet.checks if check.name == "Range of the law"]
    assert (check.status == "pass") == is_inside and "5.6 MPa√m to 25.1 MPa√m" in check.message


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"paris_coefficient": 3e-13}, "Likely growth rate"),
        ({"paris_coefficient": 5.21e-13}, "Likely growth rate"),
        ({"paris_coefficient": 1.29e-12, "paris_exponent": 2.88}, "Likely growth rate"),
        ({"paris_units": "mm-mpa"}, "Likely growth rate"),
        ({"youngs_modulus": 70}, "Likely growth rate"),
        ({"threshold": 63}, "Likely threshold"),
        ({"threshold": 63, "law": "steel-air"}, "Likely threshold"),
    ],
    ids=str,
)
def test_a_law_in_other_units_or_for_another_metal_is_never_acceptable(changes, check):
    sheet = life_sheet(**changes, cycles=1000)
    assert sheet.verdict == "not-assessable" and check in [check.name for check in sheet.warnings]


@pytest.mark.parametrize("name", PRESETS)
def test_every_published_law_typed_in_is_a_likely_one(name):
    preset = PRESETS[name]
    law = {"paris_coefficient": preset.law.coefficient, "paris_exponent": preset.law.exponent}
    sheet = life_sheet(**law, paris_units=preset.units, youngs_modulus=np.mean(preset.moduli) / 1e9, cycles=1000)
    assert sheet.verdict == "acceptable" and not sheet.warnings


def test_a_level_with_no_cycles_adds_nothing():
    sheet = life_sheet(**WIDE, membrane_range=None, loading="blocks", block_ranges="100 900", block_cycles="10 0")
    assert value(sheet, "life") == pytest.approx(wide_plate_life(1e-11, 3, 100), rel=1e-4)


def test_a_growth_law_does_not_survive_the_choice_of_another_alloy():
    before = CALCULATOR.enter(PLATE | {"law": "paris", "threshold": 3, "greatest_k_range": 40})
    entries = CALCULATOR.with_material(before, shipped_material("A354")).entries
    assert not any(entries.get(declared.name) for declared in LAW_INPUTS)
