import re
from pathlib import Path

import pytest

from app.cli import main
from app.own_materials import change_own_materials
from calculators.material_entry import MOST_MATERIALS, materials_from_table, own_material
from calculators.materials import find_material, own_materials, own_materials_file
from calculators.sheet import Attachment, InputError, Property
from tests.support.pdfs import pdf_text

TABLE = "Name,Condition,Yield (MPa),Mean toughness (MPa√m),Poisson\nBlech Ä,rolled,362.5,95,0.3\nPlate 14,,348,-,\n"


def by_hand(name="Plate 12", units="si", **values):
    return own_material(name, "Rolled", {key: Property(text, "", "") for key, text in values.items()}, units)


def imported(text, encoding="utf-8"):
    return materials_from_table(Attachment("mill.csv", text.encode(encoding)))


def test_typed_values_keep_their_digits_and_get_their_unit():
    change_own_materials([by_hand(units="us", yield_strength="52,50", toughness="95 MPa√m", poisson_ratio=" ")])
    assert find_material("plate12").properties == {
        "yield_strength": Property("52,50 ksi", "unqualified", "own data"),
        "toughness": Property("95 MPa√m", "unqualified", "own data"),
    }


@pytest.mark.parametrize(
    ("values", "field"),
    [
        ({"name": " ", "toughness": "20"}, "name"),
        ({"name": "a354", "toughness": "20"}, "name"),
        ({"youngs_modulus": "207000"}, "youngs_modulus"),
        ({"yield_strength": "1,500"}, "yield_strength"),
        ({"yield_strength": "60 ksi", "tensile_strength": "400"}, "yield_strength"),
        ({"toughness": "20", "least_toughness": "21"}, "least_toughness"),
    ],
)
def test_a_bad_entry_is_named(values, field):
    with pytest.raises(InputError) as refusal:
        by_hand(**values)
    assert refusal.value.fields == (field,)


def test_a_project_keeps_its_copy_and_the_sheet_marks_an_override(tmp_path):
    change_own_materials([by_hand(yield_strength="362", toughness="95")])
    project, pdf = str(tmp_path / "a.fdesk"), str(tmp_path / "a.pdf")
    inputs = ["flaw=through", "material=Plate 12", "stress=100", "toughness=80"]
    assert main(["calc", "critical-flaw", *inputs, "--save", project]) == 0
    change_own_materials(remove="plate 12")
    assert own_materials() == () and main(["run", project, "--pdf", pdf]) == 0
    assert "OVERRIDDEN: Plate 12 has 95 MPa√m" in pdf_text(pdf)
    assert "362 MPa Plate 12, unqualified value; own data" in pdf_text(pdf)


def test_a_damaged_library_is_not_written_over():
    own_materials_file().write_text('{"Plate": ')
    with pytest.raises(InputError, match="damaged"):
        change_own_materials([by_hand(toughness="20")])
    assert own_materials_file().read_text() == '{"Plate": '


def test_a_table_is_read():
    (first, second), _ = imported(TABLE)
    assert (first.name, first.condition, list(second.properties)) == ("Blech Ä", "rolled", ["yield_strength"])
    assert first.properties == {
        "toughness": Property("95 MPa√m", "mean", "mill.csv"),
        "yield_strength": Property("362.5 MPa", "unqualified", "mill.csv"),
        "poisson_ratio": Property("0.3", "unqualified", "mill.csv"),
    }


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_german_export_gives_the_same(encoding):
    german = TABLE.replace(",", ";").replace(".", ",").replace("√m", " m^0,5").replace("\n", "\r\n")
    assert imported(f"Werkstoffe;;;;\r\n\r\n{german};;-;n/a;-\r\n", encoding)[0] == imported(TABLE)[0]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (TABLE + "Plate 15,,soft,,\n", "row 4: Yield strength"),
        (TABLE + "plate14,,300,,\n", 'row 4: "plate14" is in the table twice'),
        (TABLE + ",,300,,\n", "row 4: a material needs a name"),
        ("Name,E\nPlate,207\n", "no unit is stated"),
        ("Name,Rm (MPa),UTS (MPa)\nPlate,500,510\n", "mean the same"),
        ("Name,Price\nPlate,3\n", "the table needs"),
        ("Name,Rm (MPa)\n" + "Plate,500\n" * (MOST_MATERIALS + 1), "the limit is 2000"),
    ],
    ids=lambda text: text[-16:],
)
def test_a_bad_table_is_refused_whole(text, reason):
    with pytest.raises(InputError, match=reason):
        imported(text)


def test_the_documented_table_is_read():
    page = (Path(__file__).parents[2] / "docs" / "materials.md").read_text(encoding="utf-8")
    (first, _), notes = imported(re.search(r"```csv\n(.*?)```", page, re.DOTALL)[1])
    assert first.properties["tensile_strength"] == Property("518 MPa", "measured", "Certificate 4471") and not notes
