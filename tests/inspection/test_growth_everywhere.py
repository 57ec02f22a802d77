"""Growth, its lists and its probability for every flaw of every component, held against flaw-assessment."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

from calculators.inspection.crack_growth.calculator import CALCULATOR
from calculators.inspection.geometries.registry import COMPONENTS
from calculators.mechanics.geometries.registry import BODIES
from calculators.mechanics.terms import Term
from calculators.sheet import Given, InputError
from calculators.sheet.doubts import verdict_of
from fracturedesk import calculate
from tests.support.pocket_calculator import assert_working_holds

STEEL = {"yield_strength": 355, "tensile_strength": 510, "youngs_modulus": 207, "toughness": 60}
LAW = {"paris_units": "m-mpa", "paris_coefficient": 1e-11, "paris_exponent": 3}
SIZES = {"thickness": 20, "width": 300, "outer_diameter": 460, "diameter": 30, "ligament": 6}
SIZES |= {"flaw_height": 3, "flaw_length": 8, "geometry_factor": 1.2, "collapse_factor": 1.5}
LOADS = {"membrane_stress": 100, "pressure": 8, "axial_force": 400, "bending_moment": 80_000, "bending_stress": 20}
EVERY = [{"component": name, "flaw": kind} for name, component in COMPONENTS.items() for kind in component.flaws]
SURFACE, GIRTH = {"component": "plate", "flaw": "surface"}, {"component": "girth", "flaw": "surface"}
PROFILE = "Depth (mm),Stress (MPa)\n0,220\n2,120\n10,90\n20,30"  # whose mean is 89 MPa
VARIED = [
    {"component": "cylinder", "flaw": "surface", "k_solution": "shell"},
    SURFACE | {"weld_toe_length": 30, "offset": 1},
    GIRTH | {"weld_toe_length": 20, "offset": 1, "weld_state": "as-welded", "toughness": 120},
    SURFACE | {"stress_profile": PROFILE, "membrane_stress": None, "bending_stress": None},
]

everywhere = pytest.mark.parametrize("case", [*EVERY, *VARIED], ids=lambda case: "-".join(map(str, case.values()))[:60])


def assessed(case):
    """The entries that flaw-assessment uses."""
    entered = CALCULATOR.without_unused(CALCULATOR.enter(STEEL | SIZES | LOADS | case))
    return {name: entry for name, entry in entered.entries.items() if entry}


def cycled(case):
    """Every load rises from zero to its peak."""
    entries = assessed(case)
    loads = COMPONENTS[case["component"]].loads
    ranges = {load.range.name: entries[load.peak.name] for load in loads if load.peak.name in entries}
    ranges |= {"membrane_range": 89} if "stress_profile" in case else {}
    return entries | LAW | ranges | ({"stop_height": 12} if case["component"] == "custom" else {})


@cache
def _life(entries):
    return value(calculate("crack-growth", **dict(entries)), "life")


def life_of(case):
    return _life(tuple(cycled(case).items()))


def tips(case):
    return BODIES[case["component"]][case["flaw"]].sizes


def value(sheet, name):
    return sheet.results[name].value


@everywhere
def test_each_tip_starts_at_the_rate_of_its_assessed_k(case):
    peak, life = (
        calculate("flaw-assessment", **assessed(case)),
        life_of(case),
    )
    sheet = calculate("crack-growth", **cycled(case), cycles=life / 1e4, tolerable_flaw="skip")
    assert_working_holds(sheet)
    is_open_at_one_end = {"height": case["flaw"] != "embedded", "length": case["flaw"] in ("corner", "edge")}
    for tip in tips(case):
        ends = 1 if is_open_at_one_end[tip] or case["component"] == "hole" else 2
        growth = value(sheet, f"final_{tip}") - SIZES[f"flaw_{tip}"]
        assert growth == approx(ends * life / 1e4 * 1e-8 * value(peak, f"k_{tip}_tip") ** 3, rel=0.01)


@everywhere
def test_the_largest_flaw_that_lasts_has_just_that_life(case):
    life = life_of(case)
    sheet = calculate("crack-growth", **cycled(case), cycles=0.3 * life, life_factor=3)
    assert sheet.verdict != "not-acceptable"
    for tip in tips(case):
        largest = value(sheet, f"tolerable_{tip}")
        larger = {f"flaw_{tip}": largest}
        if "ligament" in cycled(case) and tip == "height":
            larger["ligament"] = SIZES["ligament"] - (largest - SIZES["flaw_height"]) / 2
        assert largest > SIZES[f"flaw_{tip}"]
        assert value(calculate("crack-growth", **cycled(case) | larger), "life") == approx(0.9 * life, rel=3e-3)


@everywhere
def test_half_the_samples_fail_within_the_median_life(case):
    life, spread = life_of(case), np.sqrt(1 + 0.05**2)
    sampled = {"growth": "fatigue", "cycles": life * spread, "growth_scatter": 5, "samples": 1000}
    sheet = calculate("failure-probability", **cycled(case), **sampled)
    assert value(sheet, "probability_in_service") == approx(0.5, abs=0.1)


def assert_list_is_its_sheets(entries, columns):
    """`columns` multiply some of the entries, row by row."""
    first, count = vars(CALCULATOR.parse(CALCULATOR.enter(entries))), len(next(iter(columns.values())))
    arrays = {name: v.value * columns.get(name, np.ones(count)) for name, v in first.items() if isinstance(v, Term)}
    many = CALCULATOR.compute_many(Given(first | arrays))
    for row in np.flatnonzero(~many.refused):
        own = {n: CALCULATOR.input(n).dimension.from_si(arrays[n][row], "si") for n in columns if n in arrays}
        sheet = calculate("crack-growth", **entries | own, tolerable_flaw="skip")
        listed = {name: values[row] for name, (_, values) in many.results.items() if values[row] == values[row]}
        assert listed.pop("life_limit") == value(sheet, "life_limit")
        assert listed == approx({name: r.si for name, r in sheet.results.items() if name != "life_limit"}, rel=1e-6)
        unmet = [check for check in many.checks if not np.broadcast_to(check.holds, count)[row]]
        assert {check.name for check in unmet} == {check.name for check in sheet.warnings}
        verdict = verdict_of({check.otherwise for check in unmet if not check.advisory}) if many.is_judged else None
        assert verdict == sheet.verdict
        assert {doubt for doubt, applies in many.doubts if applies[row]} == set(sheet.doubts)
    return many.refused


@everywhere
def test_a_list_has_the_numbers_and_checks_of_its_sheets(case):
    sizes = np.array([0.5, 2, 1])
    columns = {"flaw_height": sizes, "flaw_length": sizes**2, "toughness": np.array([3, 0.7, 0.05])}
    assert not assert_list_is_its_sheets(cycled(case) | {"cycles": 1e5}, columns).any()


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"cycles": 3e5, "threshold": 7, "stop_height": 9},
        {"cycles": 1e5, "least_k_range": 6, "greatest_k_range": 40, "threshold": 5},
        {"cycles": 1e5, "paris_coefficient": 1e-12, "height_allowance": 1, "stress_factor": 1.3},
        {"cycles": 1e5, "law": "walker", "walker_exponent": 0.6, "secondary_stress": 100},
        {"cycles": 1e5, "law": "steel-two-stage", **dict.fromkeys(LAW)},
        {"cycles": 1e6, "loading": "blocks", "block_ranges": "100 30", "block_cycles": "1e4 2e5", "threshold": 4}
        | {"membrane_range": None, "bending_range": None},
    ],
    ids=str,
)
def test_a_list_follows_every_law_and_loading(changes):
    chance = np.random.default_rng(1)
    names = "flaw_height", "flaw_length", "membrane_stress", "membrane_range", "paris_coefficient", "toughness"
    refused = assert_list_is_its_sheets(cycled(SURFACE) | changes, {n: chance.lognormal(0, 0.5, 8) for n in names})
    assert refused.sum() < 4


def test_an_impossible_row_is_left_to_its_sheet():
    columns = {"flaw_height": np.array([1, 9, 1, 3.0]), "membrane_range": np.array([1, 1, 0, 1.0])}
    entries = cycled(SURFACE) | {"bending_range": None, "stop_height": 8, "cycles": 1e5}
    assert assert_list_is_its_sheets(entries, columns).tolist() == [False, True, True, True]


def test_a_typed_factor_with_no_collapse_factor_has_a_life_but_no_acceptance():
    entries = cycled({"component": "custom", "flaw": "long-surface"}) | {"collapse_factor": None, "cycles": 1000}
    sheet, life = calculate("crack-growth", **entries), 2 * (0.003**-0.5 - 0.012**-0.5) / (1e-11 * 120**3 * np.pi**1.5)
    assert value(sheet, "life") == approx(life, rel=1e-4) and sheet.verdict == "not-assessable"
    assert_list_is_its_sheets(entries, {"flaw_height": np.array([1.0, 2.0])})


def test_a_load_with_no_range_is_said_to_be_steady():
    sheets = [calculate("crack-growth", **cycled(GIRTH) | change) for change in ({}, {"bending_moment_range": None})]
    assert [sum("bending moment" in doubt.text for doubt in sheet.doubts) for sheet in sheets] == [0, 1]


def test_a_pipe_takes_blocks_and_histories_of_its_moment():
    steady = cycled(GIRTH) | dict.fromkeys(("pressure_range", "axial_force_range", "bending_range"))
    life = value(calculate("crack-growth", **steady), "life")
    steady["bending_moment_range"] = None
    blocks = {"loading": "blocks", "block_bending_moment_ranges": "80 kN·m", "block_cycles": 10}
    history = {"loading": "history", "history_of": "bending_moment", "bending_moment": None}
    histories = [history | {"history": f"Moment (kN·m)\n0\n{peak}\n0"} for peak in (80, -80)]
    assert [value(calculate("crack-growth", **steady | each), "life") for each in (blocks, *histories)] == approx(
        [life] * 3
    )


@pytest.mark.parametrize("peak", ["pressure", "bending_moment", "bending_stress"])
def test_a_range_with_no_peak_is_never_acceptable(peak):
    assert calculate("crack-growth", **cycled(GIRTH) | {peak: None}, cycles=10).verdict == "not-assessable"


@pytest.mark.parametrize("component", ["cylinder", "sphere", "custom"])
def test_what_a_component_needs_is_asked_for(component):
    needed = "stop_height" if component == "custom" else "pressure_range"
    with pytest.raises(InputError) as refusal:
        calculate("crack-growth", **cycled({"component": component, "flaw": "surface"}) | {needed: None})
    assert refusal.value.fields == (needed,)
