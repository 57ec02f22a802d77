import math
import re

import pytest

from calculators.common_inputs import POISSON_RATIO, TENSILE_STRENGTH, TOUGHNESS, YIELD_STRENGTH, YOUNGS_MODULUS
from calculators.materials import shipped_materials
from calculators.sheet import Number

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
        assert all(
            found.basis and re.match("Holden|Hahn|Kardomateas|Neimitz", found.source)
            for found in material.properties.values()
        )
        assert values.get("yield_strength", 0) <= values.get("tensile_strength", math.inf)
        assert values.get("least_toughness", 0) <= values.get("toughness", math.inf)


def test_a_derived_fracture_strain_follows_from_its_reduction_of_area():
    strains = [material.properties.get("fracture_strain") for material in shipped_materials()]
    derived = [strain for strain in strains if strain and strain.basis == "derived"]
    assert len(derived) == 6
    for strain in derived:
        reduction = float(re.search(r"([\d.]+) %", strain.source)[1]) / 100
        assert float(strain.text) == pytest.approx(-math.log(1 - reduction), abs=5e-4)
