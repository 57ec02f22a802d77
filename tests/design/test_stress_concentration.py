import math
import random
import subprocess
import sys

import pytest

from calculators.catalogue import find_calculator, new_calculation
from calculators.mechanics.notch_stress import at_span, section_ratio
from calculators.mechanics.notch_tables import SPAN_RATIO, kt_table
from calculators.sheet import Cancelled, InputError
from fracturedesk import calculate
from tests.support.notch_references import references
from tests.support.pocket_calculator import assert_working_holds

BAR = {"loading": "pure-bending", "width": 22, "depth": 5, "root_radius": 0.5}


def sheet(**changes):
    return calculate("stress-concentration", **BAR | changes)


def value(name, **changes):
    return sheet(**changes).results[name].value


def test_the_shipped_tables_hold_every_reference_value():
    for notch, loading, span, _, kt_gross in references("kt"):
        table, place = kt_table(notch.kind), (notch.flank_angle, notch.cut_ratio, notch.sharpness)
        assert table.covers(notch)
        kt = table.kt(loading, *place)
        if span:
            kt = at_span(table.kt("pure-bending", *place), kt, SPAN_RATIO * notch.width, span)
        assert kt / section_ratio(notch.cut_ratio, loading, notch.kind) == pytest.approx(kt_gross, rel=0.002), notch


def test_the_sheet_recommends_those_values():
    for row in random.Random(1).sample(references("kt"), 60):
        assert value("kt_gross", **row.inputs()) == pytest.approx(row.value, rel=0.002), row


@pytest.mark.parametrize(
    "changes",
    [
        {"flank_angle": 112, "root_radius": 0.03},
        {"notch": "double-edge", "flank_angle": 82, "depth": 8.3, "loading": "tension"},
        {"notch": "double-ellipse", "loading": "three-point-bending", "span": 66},
        {"notch": "hole", "diameter": 16.1, "loading": "three-point-bending"},
        {"depth": 0.3, "loading": "three-point-bending", "span": 66},
        {"depth": 16.6, "root_radius": 40, "loading": "tension"},
    ],
)
def test_tables_and_solver_agree_between_the_rows(changes):
    solved = sheet(method="finite-element", **changes)
    assert value("kt", **changes) == pytest.approx(solved.results["kt"].value, rel=0.005)
    assert_working_holds(solved)


@pytest.mark.parametrize(
    ("changes", "peak_over_kt"),
    [
        ({"loading": "tension", "load": 11}, 11e3 / (10 * 17)),
        ({"moment": 50}, 6 * 50e3 / (10 * 17**2)),
        ({"loading": "three-point-bending", "load": 2}, 6 * (2e3 * 88 / 4) / (10 * 17**2)),
        ({"loading": "three-point-bending", "load": 2, "span": 150}, 6 * (2e3 * 150 / 4) / (10 * 17**2)),
        ({"notch": "double-edge", "moment": 50}, 6 * 50e3 / (10 * 12**2)),
        ({"notch": "hole", "diameter": 12, "moment": 50}, 6 * 50e3 * 22 / (10 * (22**3 - 12**3))),
    ],
)
def test_the_peak_stress_follows_from_the_load_and_the_net_section(changes, peak_over_kt):
    results = sheet(thickness=10, **changes).results
    assert results["net_stress"].value == pytest.approx(peak_over_kt)
    assert results["peak_stress"].value == pytest.approx(results["kt"].value * peak_over_kt)


def test_k_from_kt_tends_to_the_edge_crack_for_an_ellipse_and_stays_high_for_a_u():
    sharp = {"loading": "tension", "width": 1000, "depth": 1, "root_radius": 0.001, "stress": 100}
    crack = 1.1215 * 100 * math.sqrt(math.pi * 1e-3)
    assert value("k_hasebe", notch="single-ellipse", **sharp) == pytest.approx(crack, rel=0.005)
    assert value("k_irwin", notch="single-ellipse", **sharp) == pytest.approx(crack, rel=0.01)
    assert 1.04 < value("k_hasebe", **sharp) / crack < 1.07


@pytest.mark.parametrize(
    "changes",
    [
        {"depth": 19},
        {"root_radius": 0.001},
        {"root_radius": 100},
        {"flank_angle": 150},
        {"loading": "three-point-bending", "span": 40},
    ],
)
def test_beyond_the_tables_no_kt_is_recommended(changes):
    found = sheet(stress=10, **changes)
    assert not {"kt", "kt_gross", "peak_stress"} & set(found.results)
    assert "Kt tables" in [check.name for check in found.warnings]


@pytest.mark.parametrize("depth", [14, 17.6])
@pytest.mark.parametrize("sharpness", [0.5, 4, 9, 20])
def test_handbook_values_of_a_deep_notch_are_flagged_and_as_near_the_tables_as_stated(depth, sharpness):
    found = sheet(depth=depth, root_radius=depth / sharpness)
    assert [check.name for check in found.warnings] == ["Handbook values in a deep notch"]
    for name in ("kt_neuber", "kt_leven_frocht"):
        assert 0.96 < found.results[name].value / found.results["kt"].value < 1.13


def test_the_fit_for_leven_and_frocht_gives_no_value_where_it_fails():
    assert "kt_leven_frocht" in sheet(root_radius=0.25).results
    assert "kt_leven_frocht" not in sheet(root_radius=0.24).results


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"stress": 100, "yield_strength": 300}, "Elastic root"),
        ({"notch": "hole", "diameter": 4}, "Hole against edge"),
        (
            {"notch": "hole", "diameter": 15, "loading": "three-point-bending", "span": 44, "method": "finite-element"},
            "Peak at the root",
        ),
    ],
)
def test_it_says_when_the_root_stress_is_not_the_whole_story(changes, check):
    assert [warning.name for warning in sheet(**changes).warnings] == [check]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"notch": "double-edge", "depth": 11}, "depth"),
        ({"notch": "hole", "diameter": 22}, "diameter"),
        ({"loading": "three-point-bending", "span": 0.9}, "span"),
        ({"moment": 5}, "thickness"),
        ({"moment": 5, "thickness": 5, "stress": 5}, "moment"),
        ({"method": "finite-element", "root_radius": 1e-6}, "root_radius"),
        ({"method": "finite-element", "root_radius": 1e6}, "root_radius"),
        ({"method": "finite-element", "depth": 21.999}, "depth"),
        ({"method": "finite-element", "flank_angle": 179.9}, "flank_angle"),
        ({"method": "finite-element", "loading": "three-point-bending", "span": 5}, "span"),
        ({"method": "finite-element", "notch": "hole", "diameter": 1e-6}, "diameter"),
    ],
)
def test_what_cannot_be_calculated_is_refused_by_name(changes, field):
    with pytest.raises(InputError) as refusal:
        sheet(**changes)
    assert field in refusal.value.fields


def test_a_solution_can_be_cancelled():
    def cancel(fraction):
        raise Cancelled

    calculator = find_calculator("stress-concentration")
    with pytest.raises(Cancelled):
        calculator.run(new_calculation(calculator, BAR | {"method": "finite-element"}), progress=cancel)


def test_the_formulas_load_neither_scipy_nor_the_solver():
    script = (
        "import sys, fracturedesk\n"
        "for name in ('stress-concentration', 'short-crack'): fracturedesk.calculate(name, example=True)\n"
        "sys.exit(bool({'scipy', 'skfem'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
