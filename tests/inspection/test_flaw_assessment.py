import math

import numpy as np
import pytest

from calculators.inspection.flaw_assessment.calculator import CALCULATOR
from calculators.sheet import InputError
from fracturedesk import calculate
from tests.support.random_flaws import given_arrays, random_columns, row_calculation, verdicts

PLATE = {
    **{"flaw": "surface", "flaw_height": 5, "flaw_length": 20, "ligament": 6, "thickness": 25, "width": 200},
    **{"membrane_stress": 200, "yield_strength": 355, "tensile_strength": 510, "youngs_modulus": 207, "toughness": 100},
}
VESSEL = {"component": "cylinder", "mean_radius": 400, "pressure": 8, "membrane_stress": None}
KINDS = ("surface", "long-surface", "embedded", "corner", "edge", "through")
CHOICES = [
    *({"flaw": kind} for kind in KINDS),
    {"flaw": "surface", "curve": "option-1-plateau", "restraint": "restrained", "toughness_from": "ctod"},
    {"flaw": "embedded", "curve": "api-579", "toughness_from": "charpy"},
    {"flaw": "edge", "curve": "option-1-plateau", "restraint": "restrained", "toughness_from": "master-curve"},
    {"flaw": "surface", "component": "cylinder", "face": "outside"},
    {"flaw": "through", "component": "cylinder", "curve": "option-1-plateau"},
]


def assess(**changes):
    return calculate("flaw-assessment", **PLATE | changes)


def value(sheet, name):
    return sheet.results[name].value


def list_verdicts(choices, columns):
    return verdicts(CALCULATOR.compute_many(given_arrays(CALCULATOR, choices, columns)))


@pytest.mark.parametrize("choices", [*CHOICES, {"flaw": "corner", "component": "cylinder"}], ids=str)
@pytest.mark.parametrize("absent", [(), ("bending_stress", "secondary_stress")], ids=["all", "membrane"])
def test_a_list_agrees_with_its_sheets(choices, absent):
    columns = {name: column for name, column in random_columns(len(str(choices)), 150).items() if name not in absent}
    many = CALCULATOR.compute_many(given_arrays(CALCULATOR, choices, columns))
    listed = verdicts(many)
    for row in np.concatenate([np.flatnonzero(listed == verdict)[:4] for verdict in set(listed)]):
        try:
            sheet = CALCULATOR.run(row_calculation(CALCULATOR, choices, columns, row))
        except InputError:
            assert listed[row] == "refused"
            continue
        assert sheet.verdict == listed[row]
        assert {check.name for check in sheet.warnings} == {check.name for check in many.checks if not check.holds[row]}
        for name, (_, values) in many.results.items():
            expected = sheet.results[name].si if name in sheet.results else math.nan
            assert values[row] == pytest.approx(expected, rel=1e-7, nan_ok=True), name


def test_a_long_list_keeps_its_order():
    columns = random_columns(5, 20_000)
    tail = {name: column[-50:] for name, column in columns.items()}
    whole, part = (CALCULATOR.compute_many(given_arrays(CALCULATOR, CHOICES[0], rows)) for rows in (columns, tail))
    assert np.array_equal(verdicts(whole)[-50:], verdicts(part))
    assert whole.results["kr"][1][-50:] == pytest.approx(part.results["kr"][1], nan_ok=True)


@pytest.mark.parametrize("choices", CHOICES, ids=str)
def test_more_stress_or_less_toughness_never_turns_a_rejection_into_an_acceptance(choices):
    columns = random_columns(11, 6000)
    before = list_verdicts(choices, columns)
    assert min(np.sum(before == "acceptable"), np.sum(before == "not-acceptable")) > 100
    rise = 1 + np.random.default_rng(12).exponential(0.15, 6000)
    worse = [
        {name: columns[name] * rise for name in ("membrane_stress", "bending_stress", "pressure")},
        {name: columns[name] * rise for name in ("membrane_stress", "pressure")},
        {"secondary_stress": columns["secondary_stress"] + 3e8 * (rise - 1)},
        {name: columns[name] / rise for name in ("toughness", "critical_ctod", "charpy_energy")},
        {"toughness_factor": columns["toughness_factor"] * rise},
    ]
    for changes in worse:
        after = list_verdicts(choices, columns | changes)
        assert not np.any((before == "not-acceptable") & (after == "acceptable")), list(changes)


@pytest.mark.parametrize(
    "changes",
    [
        *({"flaw": kind, "toughness": 50, "secondary_stress": 60, "membrane_stress": 130} for kind in KINDS),
        {"flaw": "through", **VESSEL},
        {"flaw_length": 60, "height_allowance": 1, "size_factor": 1.3, "stress_factor": 1.1, "toughness_factor": 1.4},
        {"flaw_length": 80, "curve": "option-1-plateau", "bending_stress": 40},
    ],
    ids=str,
)
def test_each_margin_is_where_the_verdict_turns(changes):
    sheet, inputs = assess(**changes), PLATE | changes
    word = "length" if inputs["flaw"] in ("edge", "through") else "height"
    loads = "membrane_stress", "bending_stress", "pressure"
    for nudge, is_acceptable in ((0.999, True), (1.001, False)):
        size = value(sheet, f"limiting_{word}") * nudge
        centred = {"ligament": inputs["ligament"] + (inputs["flaw_height"] - size) / 2} if word == "height" else {}
        trials = [
            {f"flaw_{word}": size, **(centred if inputs["flaw"] == "embedded" else {})},
            {"toughness": value(sheet, "required_toughness") / nudge},
            {name: inputs[name] * value(sheet, "reserve_factor") * nudge for name in loads if inputs.get(name)},
        ]
        for trial in trials:
            assert (assess(**changes | trial).verdict == "acceptable") == is_acceptable, trial


@pytest.mark.parametrize("changes", [{"toughness": 45, "length_allowance": 2}, {"flaw": "through"}], ids=str)
def test_the_acceptance_chart_parts_the_accepted_from_the_rest(changes):
    sheet = assess(**changes)
    assert sheet.plots[1].own_page and sheet.plots[0].series[-1].style == "case"
    across, up = ("membrane_stress", "flaw_length") if "flaw" in changes else ("flaw_length", "flaw_height")
    for place, size, _ in sheet.tables[0].rows[::2]:
        at = changes | {across: f"{place} {'Pa' if 'flaw' in changes else 'm'}"}
        assert assess(**at | {up: f"{0.999 * size} m"}).verdict == "acceptable"
        assert assess(**at | {up: f"{1.001 * size} m"}).verdict != "acceptable"


def test_the_sizes_written_on_the_chart_are_rounded_down():
    (written,) = (series for series in assess(toughness=45).plots[1].series if series.names)
    shares = np.array([name.split()[0] for name in written.names], float) / (1e3 * written.y)
    assert len(shares) > 1 and np.all((shares > 0.99) & (shares <= 1))


@pytest.mark.parametrize(
    "changes",
    [
        *({"flaw": kind, "flaw_height": 23.75, "flaw_length": 60, "ligament": 0.6} for kind in KINDS[:4]),
        *({"flaw": kind, "flaw_length": 190} for kind in KINDS if kind != "long-surface"),
        {"flaw_length": 4},
        {"size_factor": 6},
        {"flaw": "embedded", "height_allowance": 14},
        {"flaw": "through", "length_allowance": 300},
        {**VESSEL, "mean_radius": 60, "face": "outside"},
        {"curve": "option-1-plateau", "yield_strength": 1100, "tensile_strength": 1200},
        {"toughness_from": "master-curve", "temperature": 40, "reference_temperature": -60},
        {"toughness_from": "charpy", "charpy_energy": 30, "youngs_modulus": 70},
    ],
    ids=str,
)
def test_beyond_the_range_there_is_no_acceptance_and_no_k(changes):
    sheet = assess(**changes | {"membrane_stress": 1})
    assert sheet.verdict == "not-assessable"
    assert not {"kr", "k_height_tip", "k_length_tip", "reserve_factor"} & set(sheet.results)


def test_a_flaw_beyond_the_range_is_rejected_if_a_part_of_it_collapses():
    sheet = assess(flaw_height=24, flaw_length=90)
    assert sheet.verdict == "not-acceptable" and "lr" not in sheet.results


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"flaw_height": 30}, "flaw_height"),
        ({"flaw": "through", "flaw_length": 201}, "width"),
        ({"flaw": "embedded", "ligament": 11}, "ligament"),
        ({"tensile_strength": 300}, "tensile_strength"),
        ({"flaw": "edge", **VESSEL}, "component"),
        ({**VESSEL, "mean_radius": 12}, "mean_radius"),
        ({"toughness_from": "j"}, "critical_j"),
    ],
)
def test_the_impossible_is_refused_by_name(changes, field):
    with pytest.raises(InputError) as refusal:
        assess(**changes)
    assert field in refusal.value.fields


@pytest.mark.parametrize("curve", ["option-1", "option-1-plateau", "api-579"])
@pytest.mark.parametrize("tensile_strength", [355, 510])
def test_a_tiny_flaw_collapses_above_the_flow_stress(curve, tensile_strength):
    flow = (355 + tensile_strength) / 2
    tiny = {"flaw_height": 1e-4, "flaw_length": 4e-4, "toughness": 900}
    sheet = assess(**tiny, membrane_stress=1.01 * flow, curve=curve, tensile_strength=tensile_strength)
    assert sheet.verdict == "not-acceptable" and "required_toughness" not in sheet.results
    assert value(sheet, "reserve_factor") == pytest.approx(1 / 1.01, rel=1e-6)
    assert value(sheet, "reserve_factor_limit") == value(sheet, "limiting_height_limit") == "plastic collapse"


def test_a_search_that_ends_at_the_range_says_so():
    sheet = assess(toughness=900, membrane_stress=10, flaw_length=40)
    assert value(sheet, "limiting_height") == pytest.approx(0.8 * 25, rel=1e-5)
    assert "range (depth against wall)" in value(sheet, "limiting_height_limit")
    assert "the most that the formulas cover" in sheet.conclusion


def test_a_thin_ligament_is_flagged_and_the_flaw_taken_as_given():
    sheet = assess(flaw="embedded", flaw_height=10, ligament=1.8, membrane_stress=50)
    assert [check.name for check in sheet.warnings] == ["Thin ligament"]
    assert sheet.verdict == "not-assessable" and "kr" in sheet.results


def test_residual_stress_beyond_its_range_gives_no_kr():
    sheet = assess(
        membrane_stress=0, bending_stress=100, flaw_height=14, flaw_length=30, secondary_stress=355, toughness=300
    )
    assert [check.name for check in sheet.warnings] == ["Secondary stress"]
    assert "kr" not in sheet.results


def test_beyond_its_range_the_plasticity_allowance_rejects_nothing():
    shut = {
        "flaw": "long-surface",
        "flaw_height": 2.5,
        "membrane_stress": 30,
        "bending_stress": -30,
    }  # χ is far above 4
    k = (1.19570 * (30 + 355) - 1.04083 * 30) * math.sqrt(math.pi * 0.0025)
    verdicts = [assess(**shut, secondary_stress=355, toughness=k / kr).verdict for kr in (0.9, 1.01)]
    assert verdicts == ["not-assessable", "not-acceptable"]


def test_residual_stress_alone_can_break_a_flaw():
    brittle = {"secondary_stress": 355, "toughness": 30}
    assert assess(**brittle, membrane_stress=0).verdict == "not-acceptable"
    assert value(assess(**brittle), "reserve_factor") == 0


def test_bending_of_either_sign_opens_a_through_flaw():
    opened, reversed_ = (assess(flaw="through", bending_stress=stress) for stress in (80, -80))
    expected = 280 * math.sqrt(math.pi * 0.01 / math.cos(math.pi * 10 / 200))
    assert value(opened, "k_length_tip") == value(reversed_, "k_length_tip") == pytest.approx(expected)


def test_margins_are_the_same_as_a_worse_case_entered_directly():
    margins = {"stress_factor": 1.2, "size_factor": 1.5, "toughness_factor": 1.25, "height_allowance": 1}
    factored = assess(flaw="embedded", bending_stress=50, secondary_stress=100, length_allowance=4, **margins)
    worse = {"flaw_height": 9, "flaw_length": 36, "ligament": 4, "membrane_stress": 240, "toughness": 80}
    direct = assess(flaw="embedded", bending_stress=60, secondary_stress=100, **worse)
    for name in ("kr", "lr", "reserve_factor"):
        assert value(factored, name) == pytest.approx(value(direct, name))


def test_a_weld_toe_raises_k_and_misalignment_raises_both_ratios():
    plain, toe, offset = assess(), assess(weld_toe_factor=1.3), assess(misalignment_factor=1.3)
    ratios = [value(sheet, name) / value(plain, name) for sheet in (toe, offset) for name in ("kr", "lr")]
    assert ratios == pytest.approx([1.3, 1, 1.3, 1.3])


def test_pressure_acts_inside_a_flaw_on_the_bore():
    inside, outside = (value(assess(**VESSEL, face=face), "k_height_tip") for face in ("inside", "outside"))
    bulging = (1 - 0.2 / math.sqrt(1 + 1.6 * 10**2 / (400 * 25))) / 0.8
    assert outside == pytest.approx(bulging * value(assess(membrane_stress=128, width=1e6), "k_height_tip"))
    assert inside / outside == pytest.approx(136 / 128)


@pytest.mark.parametrize(
    ("source", "toughness"),
    [
        ({"toughness_from": "j", "critical_j": 100}, math.sqrt(0.1 * 207000 / 0.91)),
        ({"toughness_from": "ctod", "critical_ctod": 0.2}, 172.17),
        ({"toughness_from": "charpy", "charpy_energy": 27, "front_length": 50}, 55.615),
        (
            {
                "toughness_from": "master-curve",
                "temperature": "32 °F",
                "reference_temperature": 0,
                "front_length": 25.4,
            },
            61.88,
        ),
    ],
)
def test_each_source_of_toughness(source, toughness):
    sheet = assess(**source, yield_strength=400, tensile_strength=500)
    assert value(sheet, "k_height_tip") / value(sheet, "kr") == pytest.approx(toughness, rel=1e-4)
