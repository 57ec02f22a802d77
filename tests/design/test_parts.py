"""What holds for every notched part, so that a new one cannot escape it."""

import math
from itertools import pairwise

import pytest

from calculators.design.parts.model import COMBINED
from calculators.design.parts.registry import BARS, PARTS
from calculators.mechanics.notch_geometry import Notch
from calculators.mechanics.notch_stress import section_ratio
from calculators.sheet import InputError, Shape
from fracturedesk import calculate
from tests.support.pocket_calculator import assert_working_holds

CASES = [(name, loading) for name, part in PARTS.items() for loading in part.loadings if loading != COMBINED]
every_case = pytest.mark.parametrize(("name", "loading"), CASES)


def sheet(name, loading, scale=1, **changes):
    sizes = {"width": 50, "net_width": 30, "diameter": 30, "net_diameter": 20, "depth": 8, "root_radius": 1.3}
    given = {size: scale * value for size, value in sizes.items() if size in PARTS[name].inputs}
    return calculate("stress-concentration", notch=name, loading=loading, **given | changes)


def kt(name, loading, **changes):
    return sheet(name, loading, **changes).results["kt"].value


@every_case
def test_kt_depends_on_the_shape_alone_and_the_peak_on_either_stress(name, loading):
    found = sheet(name, loading, stress=10)
    value = {key: result.value for key, result in found.results.items()}
    assert kt(name, loading, scale=37) == pytest.approx(value["kt"]) and 1 < value["kt"] < value["kt_gross"]
    assert value["peak_stress"] == pytest.approx(10 * value["kt_gross"])
    assert value["peak_stress"] == pytest.approx(value["net_stress"] * value["kt"])
    assert found.sketch and found.plots and not found.unused
    assert_working_holds(found)


@every_case
def test_the_solver_agrees_with_the_table(name, loading):
    solved = sheet(name, loading, method="finite-element")
    assert solved.results["kt"].value == pytest.approx(kt(name, loading), rel=0.004)
    assert solved.results["error_estimate"].value < 0.5 and solved.plots[0].contour


@pytest.mark.parametrize(("name", "loading"), [case for case in CASES if "root_radius" in PARTS[case[0]].inputs])
def test_kt_rises_as_the_root_sharpens_and_never_faster_than_for_a_crack(name, loading):
    values = [kt(name, loading, root_radius=radius) for radius in (12.8, 3.2, 0.8, 0.2)]
    assert all(1 < sharp / blunt < 2 for blunt, sharp in pairwise(values))
    assert "kt" not in sheet(name, loading, root_radius=1e-3).results


@pytest.mark.parametrize("name", PARTS)
def test_a_loading_that_a_part_does_not_take_is_refused(name):
    for loading in {loading for part in PARTS.values() for loading in part.loadings} - set(PARTS[name].loadings):
        with pytest.raises(InputError) as refusal:
            sheet(name, loading, stress=10)
        assert refusal.value.fields == ("loading",)


@every_case
def test_a_notch_that_leaves_no_section_is_refused(name, loading):
    cut = next(size for size in ("net_width", "net_diameter", "depth", "diameter") if size in PARTS[name].inputs)
    with pytest.raises(InputError) as refusal:
        sheet(name, loading, **{cut: 50})
    assert cut in refusal.value.fields


def test_every_part_has_its_own_picture_with_no_text():
    pictures = [part.picture() for part in PARTS.values()]
    assert all(isinstance(shape, Shape) for picture in pictures for shape in picture.parts)
    assert len(set(map(repr, pictures))) == len(PARTS)


@pytest.mark.parametrize(
    ("name", "loading", "sizes", "exact"),
    [
        ("hole", "tension", {"width": 1000, "diameter": 2}, 3),
        ("single-edge", "tension", {"width": 1000, "depth": 1, "root_radius": 1}, 3.065),
        # A shallow semicircular groove acts as the flat notch does and, in torsion, doubles the stress.
        ("shaft-groove", "tension", {"diameter": 1002, "net_diameter": 1000, "root_radius": 1}, 3.065),
        ("shaft-groove", "torsion", {"diameter": 1002, "net_diameter": 1000, "root_radius": 1}, 2),
    ],
)
def test_a_small_notch_tends_to_its_value_in_a_large_body(name, loading, sizes, exact):
    assert kt(name, loading, method="finite-element", **sizes) == pytest.approx(exact, rel=0.006)


def test_short_crack_takes_only_the_flat_bars():
    for name in PARTS.keys() - BARS.keys():
        with pytest.raises(InputError, match="notch"):
            calculate("short-crack", example=True, notch=name)


def test_the_flat_formulas_raise_for_what_they_do_not_know():
    with pytest.raises(ValueError, match="torsion"):
        section_ratio(0.2, "torsion", "single-edge")
    with pytest.raises(ValueError, match="shaft-groove"):
        Notch("shaft-groove", 1, 0.1, 0.1, math.pi / 4)
