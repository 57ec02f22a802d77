import math
import re

import pytest

from app.own_materials import change_own_materials
from calculators.common_inputs import POISSON_RATIO, TENSILE_STRENGTH, TOUGHNESS, YIELD_STRENGTH, YOUNGS_MODULUS
from calculators.material_entry import own_material
from calculators.materials import (
    common_materials,
    find_material,
    name_key,
    search_materials,
    shipped_materials,
)
from calculators.sheet import InputError, Number, Property

PLAIN = Number("plain", "Plain", "x", at_most=50, help="")
READERS = {
    **{
        declared.name: declared
        for declared in (TOUGHNESS, YIELD_STRENGTH, TENSILE_STRENGTH, YOUNGS_MODULUS, POISSON_RATIO)
    },
    **dict.fromkeys(("fracture_strain", "hardening_exponent", "ramberg_osgood_exponent"), PLAIN),
    "least_toughness": TOUGHNESS,
}


def test_every_value_can_be_read_and_says_where_it_came_from():
    for material in shipped_materials():
        values = {key: READERS[key].parse(found.text, "si").value for key, found in material.properties.items()}
        assert material.condition and values
        origin = "." if material in common_materials() else "Holden|Hahn|Kardomateas|Neimitz"
        assert all(found.basis and re.match(origin, found.source) for found in material.properties.values())
        assert values.get("yield_strength", 0) <= values.get("tensile_strength", math.inf)
        assert values.get("least_toughness", 0) <= values.get("toughness", math.inf)


def test_a_derived_fracture_strain_follows_from_its_reduction_of_area():
    strains = [material.properties.get("fracture_strain") for material in shipped_materials()]
    derived = [strain for strain in strains if strain and strain.basis == "derived"]
    assert len(derived) == 6
    for strain in derived:
        reduction = float(re.search(r"([\d.]+) %", strain.source)[1]) / 100
        assert float(strain.text) == pytest.approx(-math.log(1 - reduction), abs=5e-4)


def test_each_material_is_found_by_its_own_name_and_no_two_share_one():
    assert len({name_key(material.name) for material in shipped_materials()}) == len(shipped_materials())
    assert all(find_material(material.name) is material for material in shipped_materials())


@pytest.mark.parametrize(
    ("typed", "yield_strength"),
    [
        *((name, "450 MPa") for name in ("X65", "x65", "API 5L X65", "API5L-X65", "X65 PSL2")),
        *((name, "170 MPa") for name in ("316L", "AISI 316L", "SS316L", "316 L stainless")),
        *((name, "275 MPa") for name in ("6061-T6", "6061 T6", "AA6061-T6", "S275JR")),
        *((name, "260 MPa") for name in ("A516-70", "SA-516 Gr. 70", "ASTM A516 grade 70")),
        ("316", "205 MPa"),
        ("S355J2+N 16-40 mm", "345 MPa"),
        ("Ti-6Al-4V", "138 ksi"),  # a full name never changes its meaning
        ("Ti64 annealed", "830 MPa"),
        ("IN718", "1034 MPa"),
    ],
)
def test_a_grade_is_found_as_engineers_type_it(typed, yield_strength):
    assert find_material(typed).properties["yield_strength"].text == yield_strength


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("S355", "S355 (3-16 mm); S355 (16-40 mm); S355 (40-63 mm)"),
        ("S355 31 mm", "S355 (16-40 mm)"),
        ("S355 >63 mm", "S355 (40-63 mm)"),
        ("4340", "4340 (tempered at 260 °C)"),
        ("A516", "A516 grade 70"),  # there are other grades, which the library lacks
        ("A516 grade 60", "A516 grade 70"),
        ("X65 PSL 1", "API 5L X65 (PSL 2)"),
        ("2205 plate", "2205 duplex (tube only)"),
        ("6061", "6061-T6"),
        ("S356", "S355"),
    ],
)
def test_a_name_that_could_mean_something_else_is_a_question(typed, offered):
    with pytest.raises(InputError, match=re.escape(offered)):
        find_material(typed)


def test_a_search_puts_the_named_grade_first():
    assert [material.name for material in search_materials("316")] == ["316 (tube)", "316L (tube)"]
    assert len(search_materials("pipeline")) == 5


def test_a_toughness_stays_with_the_condition_that_was_tested():
    grains, annealed = find_material("Ti-6Al-4V equiaxed"), find_material("Ti-6Al-4V annealed")
    assert grains.properties["toughness"].text == "44 MPa√m" and "44 to 66" in grains.properties["toughness"].source
    assert "tensile_strength" not in grains.properties and grains.how_to_get(("toughness",)) == ""
    assert "Charpy" in annealed.how_to_get(("least_toughness", "toughness"))


@pytest.mark.parametrize("name", ["S355", "6061-T6"])
def test_a_users_own_material_keeps_its_name_against_a_common_grade(name):
    change_own_materials([own_material(name, "", {"yield_strength": Property("301 MPa", "", "")})])
    assert find_material(name).properties["yield_strength"].text == "301 MPa"
