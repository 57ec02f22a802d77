"""Each body against the simpler one that it becomes in a limit, and the rules that are its own."""

import math

import numpy as np
import pytest
from pytest import approx

from calculators.catalogue import find_calculator
from calculators.inspection.geometries.registry import COMPONENT, COMPONENTS, FLAW
from calculators.mechanics.geometries.registry import BODIES
from calculators.sheet import Shape
from fracturedesk import InputError, calculate
from tests.support.pocket_calculator import assert_working_holds
from tests.support.random_flaws import given_arrays

STEEL = {"yield_strength": 355, "tensile_strength": 510, "youngs_modulus": 207, "toughness": 100}
PIPE = {"outer_diameter": 420, "thickness": 20, "pressure": 10}
GIRTH = {"component": "girth", **PIPE, "axial_force": 500, "bending_moment": 100_000}
HOLE = {"component": "hole", "diameter": 20, "width": 100, "thickness": 10, "membrane_stress": 100}
BAR = {"component": "bar", "diameter": 40, "membrane_stress": 100}
TYPED = {"component": "custom", "flaw_height": 8, "membrane_stress": 100}
SIZES = {
    "surface": {"flaw_height": 4, "flaw_length": 40},
    "long-surface": {"flaw_height": 4},
    "embedded": {"flaw_height": 4, "flaw_length": 40, "ligament": 6},
    "through": {"flaw_length": 40},
}
WIDE = 1e6


def assess(**inputs):
    return calculate("flaw-assessment", **(STEEL | inputs))


def values(sheet, *names):
    return [sheet.results[name].value for name in names if name in sheet.results]


def tips(**inputs):
    return values(assess(**inputs), "k_height_tip", "k_length_tip")


def flat(flaw, stress=100, **changes):
    width = {} if flaw == "long-surface" else {"width": WIDE}
    return tips(**{"flaw": flaw, "thickness": 20, "membrane_stress": stress, **SIZES.get(flaw, {}), **width} | changes)


def huge(component, flaw, radius=WIDE, **changes):
    """At a membrane stress of 100 MPa."""
    loads = {
        "cylinder": {"pressure": 100 * 20 / radius},
        "sphere": {"pressure": 200 * 20 / radius},
        "girth": {"axial_force": 0.1 * 2 * math.pi * radius * 20},
    }
    return tips(
        component=component, flaw=flaw, mean_radius=radius, thickness=20, **loads[component], **SIZES[flaw] | changes
    )


def shallow(**inputs):
    return tips(**inputs, flaw_height=0.001)[0] / math.sqrt(math.pi * 1e-6)


EDGE_CRACK = 112.2  # K/√(πa) of a half plane under 100 MPa
# What each geometry gives in a limit, what it should, and how closely.
LIMITS = {
    **{
        (body, flaw): (lambda body=body, flaw=flaw: huge(body, flaw), lambda flaw=flaw: flat(flaw), 1e-3)
        for body, flaws in (("cylinder", SIZES), ("sphere", ("surface", "through")), ("girth", ("surface", "embedded")))
        for flaw in flaws
    },
    ("cylinder-shell", "surface"): (
        lambda: huge("cylinder", "surface", k_solution="shell", face="outside"),
        lambda: [1.06 * k for k in flat("surface")],  # the fit's own margin
        1e-3,
    ),
    # The last two are covered only up to radii of 100 walls, which still restrain a ring a little.
    ("girth", "long-surface"): (
        lambda: huge("girth", "long-surface", 2000, flaw_height=2),
        lambda: flat("long-surface", flaw_height=2),
        0.015,
    ),
    ("girth", "through"): (lambda: huge("girth", "through", 2000), lambda: flat("through"), 3e-3),
    ("hole", "through"): (
        lambda: tips(**HOLE | {"diameter": 0.001}, flaw="through", flaw_length=20),
        lambda: flat("through", width=100),
        1e-3,
    ),
    # A tiny corner crack is one at the edge of a plate that carries three times the stress. Each fit claims 5 %.
    ("hole", "corner"): (
        lambda: max(tips(**HOLE | {"width": WIDE}, flaw="corner", flaw_height=0.05, flaw_length=0.05)),
        lambda: max(flat("corner", 300, flaw_height=0.05, flaw_length=0.05)),
        2 * 0.05,
    ),
    ("bar", "surface"): (lambda: shallow(**BAR, flaw="surface", bending_stress=100), lambda: 2 * EDGE_CRACK, 1e-3),
    ("bar", "long-surface"): (
        lambda: shallow(**BAR, flaw="long-surface", bending_stress=100),
        lambda: 2 * EDGE_CRACK,
        1e-3,
    ),
    ("bolt", "surface"): (
        lambda: tips(**BAR | {"component": "bolt"}, flaw="surface", flaw_height=8),
        lambda: tips(**BAR, flaw="surface", flaw_height=8),
        1e-9,
    ),
    ("custom", "long-surface"): (
        lambda: tips(**TYPED, geometry_factor=1),
        lambda: flat("through", flaw_length=16),
        1e-6,
    ),
}


@pytest.mark.parametrize(
    "geometry", [(body, flaw) for body in BODIES if body != "plate" for flaw in BODIES[body]], ids=str
)
def test_each_geometry_has_its_limiting_case(geometry):
    found, expected, tolerance = LIMITS[geometry]
    assert found() and found() == approx(expected(), tolerance)


def test_one_crack_at_a_vanishing_hole_is_a_centre_crack_of_its_length():
    found = tips(**HOLE | {"diameter": 0.001, "width": WIDE}, flaw="through", flaw_length=40, cracks="one")
    assert found == approx(flat("through"), 1e-3)


BRANCHES = [
    *(
        {**GIRTH, "flaw": flaw, **sizes, "bending_stress": -30, "secondary_stress": 100}
        for flaw, sizes in SIZES.items()
    ),
    {"component": "girth", **PIPE, "pressure": None, "bending_moment": -50_000, "flaw": "through", "flaw_length": 90},
    {**GIRTH, "flaw": "surface", "face": "outside", "flaw_height": 4, "flaw_length": 1200},
    {**GIRTH, "flaw": "embedded", "flaw_height": 4, "flaw_length": 1100, "ligament": 8},
    *({"component": "cylinder", **PIPE, "flaw": flaw, **sizes, "bending_stress": 30} for flaw, sizes in SIZES.items()),
    {
        "component": "cylinder",
        **PIPE,
        "flaw": "surface",
        **SIZES["surface"],
        "k_solution": "shell",
        "bending_stress": 9,
    },
    {
        "component": "cylinder",
        **PIPE,
        "outer_diameter": 100,
        "flaw": "surface",
        **SIZES["surface"],
        "bending_stress": 9,
    },
    {"component": "sphere", **PIPE, "outer_diameter": 900, "flaw": "surface", **SIZES["surface"], "bending_stress": 9},
    {**HOLE, "flaw": "through", "flaw_length": 5, "cracks": "one"},
    {**HOLE, "flaw": "corner", "flaw_height": 6, "flaw_length": 4, "cracks": "one"},
    {**BAR, "flaw": "long-surface", "flaw_height": 4, "bending_stress": -80},
    {**BAR, "flaw": "surface", "flaw_height": 4},
    {**BAR, "component": "bolt", "flaw": "surface", "flaw_height": 1.8},
    {**TYPED, "table_sizes": "1 10", "table_factors": "1.1 1.4", "collapse_factor": 1.5},
]


def named(case):
    return f"{case['component']} {case.get('flaw')}"


@pytest.mark.parametrize("case", BRANCHES, ids=named)
def test_the_working_of_each_branch_can_be_keyed_in(case):
    sheet = assess(**case)
    assert "kr" in sheet.results
    assert_working_holds(sheet)


def reserves(case, name, sizes):
    """Of many sizes, in mm, at once."""
    calculator = find_calculator("flaw-assessment")
    many = calculator.compute_many(given_arrays(calculator, STEEL | {"toughness": 30} | case, {name: sizes / 1000}))
    found = many.results["reserve_factor"][1]
    return found[np.isfinite(found)]


@pytest.mark.parametrize(
    ("case", "name", "largest"),
    [
        ({**GIRTH, "flaw": "surface", "flaw_height": 10, "toughness": 900}, "flaw_length", 1190),
        ({**GIRTH, "flaw": "embedded", "flaw_height": 8, "ligament": 6, "toughness": 900}, "flaw_length", 1250),
        ({**GIRTH, "flaw": "through"}, "flaw_length", 690),
        ({**GIRTH, "flaw": "long-surface"}, "flaw_height", 16),
        (
            {"component": "cylinder", **PIPE, "outer_diameter": 200, "flaw": "surface", "flaw_length": 80},
            "flaw_height",
            10,
        ),
        (
            {"component": "cylinder", **PIPE, "outer_diameter": 200, "flaw": "surface", "flaw_height": 9},
            "flaw_length",
            300,
        ),
        ({**BAR, "component": "bolt", "flaw": "surface"}, "flaw_height", 20),
        ({**BAR, "flaw": "surface", "bending_stress": 100}, "flaw_height", 20),
    ],
)
def test_no_step_or_peak_in_a_formula_lets_a_larger_flaw_carry_more(case, name, largest):
    found = reserves(case, name, np.linspace(0.1 if name == "flaw_length" else 0.01, 1, 400) * largest)
    assert len(found) > 300 and np.all(found <= np.minimum.accumulate(found) * (1 + 1e-4))


def test_a_girth_flaws_reserve_ends_where_the_sound_pipe_gives_way():
    sheet = assess(component="girth", **PIPE | {"pressure": 25}, flaw="surface", flaw_height=2, flaw_length=20)
    hoop, axial = 250, 25 * 190**2 / (210**2 - 190**2)
    assert values(sheet, "reserve_factor") == approx([432.5 / math.sqrt(hoop**2 - hoop * axial + axial**2)], 1e-6)


@pytest.mark.parametrize(
    ("loads", "queried"),
    [
        ({"bending_moment": 200}, ["bending_moment"]),
        ({"bending_moment": None, "bending_stress": 80}, ["bending_stress"]),
        ({"bending_moment": "200 kN·m", "bending_stress": 80}, []),
        ({"bending_moment": 0, "offset": 1}, []),
    ],
)
def test_a_likely_slip_in_a_pipes_bending_is_queried(loads, queried):
    sheet = assess(**GIRTH | loads, flaw="surface", **SIZES["surface"])
    assert [doubt.inputs[0] for doubt in sheet.doubts if doubt.kind in ("slip", "note")] == queried


def test_the_sign_of_a_pipes_moment_does_not_matter():
    case = {**GIRTH, "flaw": "surface", **SIZES["surface"]}
    assert tips(**case | {"bending_moment": -100_000}) == tips(**case)


@pytest.mark.parametrize("component", ["girth", "cylinder"])
def test_the_pressure_acts_only_inside_a_flaw_that_it_can_reach(component):
    case = {"component": component, **PIPE, "flaw": "surface", **SIZES["surface"]}
    stress = {"girth": 10 * 190**2 / (210**2 - 190**2), "cylinder": 100}[component]
    assert tips(**case, face="inside")[0] / tips(**case, face="outside")[0] == approx(1 + 10 / stress)
    at_bore = {"girth": stress, "cylinder": 10 * (210**2 + 190**2) / (210**2 - 190**2)}[component]
    assert tips(**case | {"flaw": "embedded", "ligament": 6}) == approx(flat("embedded", at_bore))


@pytest.mark.parametrize(
    "case",
    [
        {**GIRTH, "flaw": "surface", **SIZES["surface"], "axial_force": -2000},
        {**GIRTH, "flaw": "surface", **SIZES["surface"], "length_allowance": 1300},
        {**GIRTH, "flaw": "through", "flaw_length": 20, "outer_diameter": 1000, "pressure": 1},
        {"component": "girth", **PIPE, "outer_diameter": 150, "flaw": "surface", **SIZES["surface"]},
        {"component": "cylinder", **PIPE, "flaw": "long-surface", "flaw_height": 2, "face": "outside"},
        {
            "component": "cylinder",
            **PIPE,
            "flaw": "surface",
            "flaw_height": 1,
            "flaw_length": 70,
            "k_solution": "shell",
        },
        {
            "component": "cylinder",
            **PIPE,
            "outer_diameter": 100,
            "flaw": "surface",
            "flaw_height": 12,
            "flaw_length": 40,
        },
        {"component": "sphere", **PIPE, "outer_diameter": 300, "flaw": "through", "flaw_length": 10},
        {"component": "sphere", **PIPE, "outer_diameter": 900, "pressure": 0.1, "flaw": "through", "flaw_length": 700},
        {**HOLE, "flaw": "through", "flaw_length": 30, "membrane_stress": 5},
        {**HOLE, "flaw": "corner", "flaw_height": 1, "flaw_length": 1, "diameter": 5},
        {**BAR, "flaw": "surface", "flaw_height": 24, "membrane_stress": 1},
        {**BAR, "component": "bolt", "flaw": "surface", "flaw_height": 0.1},
        {**TYPED, "geometry_factor": 1.12},
        {**TYPED, "table_sizes": "1 5", "table_factors": "1.1 1.2", "collapse_factor": 1.2},
    ],
)
def test_beyond_its_range_a_geometry_accepts_nothing(case):
    assert assess(**case).verdict == "not-assessable"


@pytest.mark.parametrize(
    ("case", "field"),
    [
        ({"component": "girth", **PIPE, "pressure": 0, "flaw": "through", "flaw_length": 9}, "bending_moment"),
        ({**GIRTH, "flaw": "through", "flaw_length": 9, "mean_radius": 200}, "mean_radius"),
        ({**GIRTH, "flaw": "through", "flaw_length": 9, "membrane_stress": 300}, "membrane_stress"),
        ({"component": "cylinder", **PIPE, "flaw": "through", "flaw_length": 9, "axial_force": 10}, "axial_force"),
        ({"component": "sphere", **PIPE, "pressure": 0, "flaw": "through", "flaw_length": 9}, "pressure"),
        ({**HOLE, "flaw": "through", "flaw_length": 5, "bending_stress": 50}, "bending_stress"),
        ({**HOLE, "flaw": "through", "flaw_length": 40}, "flaw_length"),
        ({**HOLE, "flaw": "through", "flaw_length": 1, "diameter": 100}, "diameter"),
        ({**BAR, "flaw": "long-surface", "flaw_height": 20}, "flaw_height"),
        ({**BAR, "component": "bolt", "flaw": "surface", "flaw_height": 2, "bending_stress": 5}, "bending_stress"),
        (TYPED, "geometry_factor"),
        ({**TYPED, "table_sizes": "1 5 9", "table_factors": "1.1 1.2"}, "table_factors"),
        ({**TYPED, "table_sizes": "9 1", "table_factors": "1.1 1.2"}, "table_sizes"),
    ],
)
def test_impossible_cases_and_unused_loads_are_refused_by_name(case, field):
    with pytest.raises(InputError) as refusal:
        assess(**case)
    assert field in refusal.value.fields


def test_a_table_of_the_factor_is_read_along_straight_lines():
    found = tips(**TYPED, table_sizes="0.2 0.4 in", table_factors="1 2")
    assert found == approx([8 / 5.08 * 100 * math.sqrt(math.pi * 0.008)])


def test_the_bulged_plate_says_when_bulging_dominates():
    def warnings(height, length, **choice):
        case = {"component": "cylinder", **PIPE, "flaw": "surface", "flaw_height": height, "flaw_length": length}
        return [check.name for check in assess(**case, **choice).warnings]

    assert (warnings(10, 300), warnings(2, 20), warnings(10, 300, k_solution="shell")) == (["Bulging"], [], [])


def test_every_component_and_flaw_has_a_picture_with_no_text():
    pictures = [COMPONENT.picture(name, {}) for name in COMPONENTS]
    pictures += [FLAW.picture(flaw, {"component": name}) for name, each in COMPONENTS.items() for flaw in each.flaws]
    for picture in pictures:
        assert all(isinstance(part, Shape) for part in picture.parts)
        assert any(part.style in ("flaw", "crack") for part in picture.parts)


LAW = {"paris_units": "m-mpa", "paris_coefficient": 1e-11, "paris_exponent": 3, "threshold": 0}


def cycled(case):
    """From no load to the case's."""
    loads = (load for load in COMPONENTS[case["component"]].loads if case.get(load.peak.name))
    return {load.range.name: abs(case[load.peak.name]) for load in loads}


@pytest.mark.parametrize("case", BRANCHES, ids=named)
def test_each_branch_starts_to_grow_at_the_rate_of_its_assessed_k(case):
    case = case | {"bending_stress": None, "secondary_stress": None}
    word = "height" if "flaw_height" in case else "length"
    start, step = case[f"flaw_{word}"], 1e-3
    has_two_tips = case.get("flaw") in ("embedded", "through") and case["component"] != "hole"
    rate = (2 if has_two_tips else 1) * 1e-8 * tips(**case)[0] ** 3  # mm a cycle
    sheet = calculate("crack-growth", **STEEL, **case, **cycled(case), **LAW, **{f"stop_{word}": start + step})
    assert values(sheet, "life") == approx([step / rate], 0.005)
    assert_working_holds(sheet)


@pytest.mark.parametrize("case", BRANCHES, ids=named)
def test_each_branch_fails_half_the_time_at_a_median_toughness_that_it_just_needs(case):
    needed = assess(**case).results["required_toughness"].value
    scatter = {"toughness": needed, "toughness_scatter": 1, "toughness_distribution": "normal", "samples": 2000}
    assert values(calculate("failure-probability", **STEEL | case | scatter), "probability") == approx([0.5], abs=0.04)
