"""What holds for every flaw in every component, under every loading that it takes, from the registry alone."""

import math

import numpy as np
import pytest

from calculators.inspection.flaw_assessment.calculator import CALCULATOR
from calculators.inspection.flaw_case import design_case
from calculators.inspection.geometries.registry import COMPONENTS
from calculators.mechanics.assessment import assess
from calculators.mechanics.geometries.model import Flaw
from calculators.mechanics.geometries.registry import BODIES, geometry_of
from calculators.sheet import Choice, InputError
from tests.support.pocket_calculator import assert_working_holds
from tests.support.random_flaws import given_arrays, random_columns, row_calculation, verdicts

LOADS = {load.peak.name for component in COMPONENTS.values() for load in component.loads}
TEARING = {"toughness_from": "j-r", "j_exponent": 0.5, "tearing_limit": 2}


def _variants():
    """Each flaw of each component, with each option of the component's own choices in turn."""
    for component in COMPONENTS.values():
        for kind in component.flaws:
            base = {"component": component.name} | ({"flaw": kind} if component.asks_flaw else {})
            yield base
            for declared in (*component.part, *component.method):
                if isinstance(declared, Choice) and declared.applies(base):
                    yield from (base | {declared.name: o} for o in declared.options if o != declared.default)


VARIANTS = list(_variants())
CASES = [
    *((choices, "plain") for choices in VARIANTS),
    *((choices, "welded") for choices in VARIANTS if len(choices) <= 2 and COMPONENTS[choices["component"]].joint),
    *(({"component": name, "flaw": component.flaws[0]} | TEARING, "plain") for name, component in COMPONENTS.items()),
]
every_case = pytest.mark.parametrize(("choices", "loading"), CASES, ids=str)


def drawn(choices, loading, count):
    columns = random_columns(len(str(choices)), count)
    chance, wall = np.random.default_rng(1), columns["thickness"]
    columns["j_coefficient"] = columns["toughness"] ** 2 / 207e9
    if loading == "welded":
        choices = choices | {"weld_state": "as-welded"}
        columns = {n: c for n, c in columns.items() if n not in ("weld_toe_factor", "misalignment_factor")}
        columns |= {
            "weld_toe_length": wall * chance.uniform(0.3, 3, count),
            "offset": wall * chance.uniform(0, 0.1, count),
        }
        columns |= {
            "secondary_stress": 0.1 * columns["secondary_stress"],
            "bending_stress": abs(columns["bending_stress"]),
        }
    return choices, columns


def listed(choices, columns):
    return CALCULATOR.compute_many(given_arrays(CALCULATOR, choices, columns))


def test_every_body_belongs_to_a_component_and_an_unknown_one_has_no_default():
    columns = random_columns(0, 1)
    flaws = (design_case(given_arrays(CALCULATOR, choices, columns)).flaw for choices in VARIANTS)
    used = {(flaw.body, flaw.kind) for flaw in flaws}
    assert used == {(body, kind) for body, kinds in BODIES.items() for kind in kinds}
    with pytest.raises(ValueError, match="no solution"):
        geometry_of(Flaw("surface", 1, 4, 10, body="cone"))


@every_case
def test_a_list_agrees_with_sheets_whose_working_holds(choices, loading):
    choices, columns = drawn(choices, loading, 120)
    many = listed(choices, columns)
    found = verdicts(many)
    for row in (np.argmax(found == verdict) for verdict in set(found)):
        try:
            sheet = CALCULATOR.run(row_calculation(CALCULATOR, choices, columns, row))
        except InputError:
            assert found[row] == "refused"
            continue
        assert sheet.verdict == found[row]
        assert {check.name for check in sheet.warnings} == {check.name for check in many.checks if not check.holds[row]}
        assert {doubt for doubt, applies in many.doubts if applies[row]} <= set(sheet.doubts)
        for name, (_, values) in many.results.items():
            expected = sheet.results[name].si if name in sheet.results else math.nan
            assert values[row] == pytest.approx(expected, rel=1e-6, nan_ok=True), name
        if found[row] == "acceptable":
            assert_working_holds(sheet)


@every_case
def test_a_higher_load_a_larger_flaw_or_less_toughness_accepts_no_rejected_flaw(choices, loading):
    count = 250 if "j_exponent" in choices else 2500
    choices, columns = drawn(choices, loading, count)
    before = verdicts(listed(choices, columns))
    rise = 1 + np.random.default_rng(12).exponential(0.15, count)
    worse = {
        "load": {name: columns[name] * rise for name in LOADS},
        "toughness": {name: columns[name] / rise for name in ("toughness", "j_coefficient")},
        "size": {"size_factor": columns["size_factor"] * rise},
    }
    for what, changes in worse.items():
        after = verdicts(listed(choices, columns | changes))
        assert not np.flatnonzero((before == "not-acceptable") & (after == "acceptable")).tolist(), what


@pytest.mark.parametrize("choices", VARIANTS, ids=lambda choices: "-".join(choices.values()))
def test_k_and_lr_are_proportional_to_the_load_and_a_vanishing_flaw_has_no_k(choices):
    given = given_arrays(CALCULATOR, choices, random_columns(4, 400))
    with np.errstate(all="ignore"):
        case = design_case(given)
        once, thrice = assess(case), assess(design_case(given, 3.0))
        tiny = assess(case.resized(*(None if size is None else 1e-12 * size for size in case.flaw[1:3])))
    rows = once.has_k & (once.line.lr > 0)
    assert thrice.line.lr[rows] == pytest.approx(3 * once.line.lr[rows], rel=1e-6)
    for one, three, small in zip(once.line.tips, thrice.line.tips, tiny.line.tips, strict=True):
        assert three.primary[rows] == pytest.approx(3 * one.primary[rows])
        assert np.all(small.primary[rows] < 0.1e6)
