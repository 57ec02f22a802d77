import csv
import io
import json
import math

import openpyxl
import pytest

from app.cli import main
from calculators.catalogue import NAMES, example_calculation, find_calculator
from calculators.sheet import Attachment

CLEAN = """ID,Flaw,Flaw height (mm),Flaw length (mm),Ligament (mm)
W1-01,surface,2.0,12,
W1-02,embedded,3.5,20,8.0
W1-03,surface,6.5,48,
W2-01,embedded,9.0,60,4.5
W2-02,surface,14.0,90,
W2-03,embedded,1.2,4.5,11.0
W3-01,surface,27.0,40,
W3-02,surface,1.5,3.0,
"""
HEADER, BODY = CLEAN.split("\n", 1)
GERMAN = (
    "Prüfbericht Behälter 4;;;;\n;;;;\nid;FLAW;flaw height [mm];flaw length [mm];ligament [mm]\n"
    + BODY.replace(",", ";").replace(".", ",").replace("surface", "Surface ")
    + ";;;;\n"
).replace("\n", "\r\n")
BRITTLE = ["stress=180", "yield_strength=355", "toughness=55", "thickness=25"]


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.active.append(["A cover with no numbers"])
    for number, text in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Weld {number}")
        for row in csv.reader(io.StringIO(text)):
            sheet.append([float(cell) if cell[:1].isdigit() else cell or None for cell in row])
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def value(item, name):
    return item["results"][name]["value"]


def findings(items):
    return [(item["name"], item.get("verdict"), item.get("results"), item.get("error")) for item in items]


def test_through_cracks_have_the_closed_form_critical_size(batch):
    shared = ["flaw=through", "state=plane-stress", "yield_strength=400"]
    items, _ = batch("Stress (MPa),Toughness\n100,30\n200,50\n", *shared, calculator="critical-flaw")
    sizes = [1000 * (k / s) ** 2 / math.pi / (1 + (s / 400) ** 2 / 2) for s, k in ((100, 30), (200, 50))]
    assert [value(item, "critical_size") for item in items] == pytest.approx(sizes)
    assert [item["row"] for item in items] == [2, 3]


def test_the_german_export_equals_the_clean_file_in_a_flaw_assessment(batch):
    clean, german = batch(CLEAN)[0], batch(GERMAN.encode("cp1252"))[0]
    assert findings(german) == findings(clean)
    assert [item["row"] for item in german] == list(range(4, 12))
    assert [item.get("verdict") for item in clean[4:7]] == ["not-acceptable", "acceptable", None]


@pytest.mark.parametrize(
    "content",
    [
        GERMAN.encode("cp1252"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        "Name,Type,Height,Length,Ligament\n,,mm,mm,mm\n" + BODY,
        "Indication,Kind,HEIGHT,LENGTH,LIGAMENT\n" + BODY,
        CLEAN.replace("surface", "Surface-breaking").replace("embedded", "Subsurface"),
        CLEAN.replace(",\n", ",-\n"),
        CLEAN.replace(",\n", "\n"),
        HEADER + "\n" + BODY.replace("\n", ",\n"),
        CLEAN.replace(",12,", ",1.2 cm,"),
        workbook(CLEAN),
    ],
    ids=range(10),
)
def test_files_as_people_save_them_give_the_clean_files_result(batch, content):
    clean, saved = (batch(table, *BRITTLE, calculator="critical-flaw")[0] for table in (CLEAN, content))
    assert findings(saved) == findings(clean)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("bad,surface,27,40,", "lower than the wall"),
        ("bad,surface,0,40,", "flaw_height: must be above 0"),
        ("bad,surface,-2,40,", "flaw_height: must be above 0"),
        ("bad,surface,NaN,40,", "Flaw height (mm)"),
        ("bad,surface,2,Infinity,", "Flaw length (mm)"),
        ("bad,surface,2 kg,40,", "not a unit of length"),
        ("bad,surface,,40,", "flaw_height: a value is needed"),
        ("bad,embedded,2,40,", "ligament"),
        ("bad,dent,2,40,", '"dent" is not one of'),
        ("bad", "flaw: a value is needed"),
        ("bad,surface,2,5,12,", "more cells than the header"),
        ("bad,embedded,3,5,9,8", "more cells than the header"),
    ],
)
def test_a_bad_row_is_named_in_its_place_and_the_rest_go_on(batch, row, cause):
    table = f"{HEADER}\nA,surface,2,12,\n\n{row}\nC,surface,3,12,\n"
    items, said = batch(table)
    assert [(item["row"], item.get("verdict")) for item in items] == [(2, "acceptable"), (4, None), (5, "acceptable")]
    assert cause in items[1]["error"] and "warning: row 4 (bad)" in said and "does not apply" not in said


def test_radii_in_micrometres_under_strange_headers(batch):
    table = " \tLabel\tElli.R1\tElli.R2\tElli.R1/R2\n1\t1\t500\t500\t1\n2\t2\t0.56\t0.000\tInfinity\n"
    words = ["flaw=embedded", "stress=100", "yield_strength=400", "toughness=10"]
    for name, header in (("flaw_length", "Elli.R1"), ("flaw_height", "Elli.R2")):
        words += ["--column", f"{name}={header}", "--column-unit", f"{name}=um", "--column-scale", f"{name}=2"]
    (sphere, flat), said = batch(table, *words, calculator="critical-flaw")
    # Holden's eq 24 solved for the stress, for a circle of radius 0.5 mm.
    stress = math.pi / 2 / math.sqrt(math.pi * 0.0005 / 10**2 + 1 / (4 * math.sqrt(2) * 400**2))
    assert value(sphere, "fracture_stress") == pytest.approx(stress) and "above 0" in flat["error"]
    assert 'flaw_height from "Elli.R2" in µm, times 2' in said and '"Elli.R1/R2" (see --column)' in said


def test_bare_columns_follow_the_unit_system_and_say_so(batch):
    words = ["flaw=through", "state=plane-stress", "yield_strength=60", "toughness=30", "--units", "us"]
    (item,), said = batch("stress\n30\n", *words, calculator="critical-flaw")
    assert value(item, "critical_size") == pytest.approx(1 / math.pi / 1.125) and "in ksi (assumed" in said


def test_a_cell_overrules_a_shared_value_and_a_blank_one_is_accounted_for(batch):
    table = "flaw,height,length,membrane stress,residual stress\nsurface,2,12,90,50\nsurface,2,12,,\n"
    (own, shared), said = batch(table)
    assert value(shared, "lr") == pytest.approx(2 * value(own, "lr"))
    assert "only where its cell is blank: row 3" in said and "Residual stress is blank in row 3" in said


def test_a_sheet_of_a_workbook_is_chosen_by_name(batch):
    book = workbook(CLEAN, f"{HEADER}\nX,surface,1,5,\n")
    assert [item["name"] for item in batch(book, "--sheet", "weld 2")[0]] == ["X"]


@pytest.mark.parametrize(
    ("content", "words", "message"),
    [
        (HEADER, [], "no rows of data"),
        (BODY, [], "no column is named as an input"),
        (CLEAN, ["toughness="], "toughness"),
        (CLEAN, ["thickness=thick"], "thickness"),
        (CLEAN, ["--column", "flaw_height=Tiefe"], 'no column "Tiefe"'),
        (CLEAN, ["--column", "flaw_hieght=ID"], "did you mean flaw_height"),
        (CLEAN.replace("height (mm)", "height (kg)"), [], '"kg" is not a unit of length'),
        (CLEAN.replace("Ligament", "Flaw height"), [], "choose its column"),
        (CLEAN, ["--distance", "surface=1"], "no rule applies"),
        (CLEAN, ["--rule", "asme-xi", "--distance", "along=-1"], "distance along"),
        (CLEAN, ["--out", "results.doc"], ".csv or .xlsx"),
    ],
    ids=range(11),
)
def test_a_fault_of_the_whole_list_is_refused_once(batch, content, words, message):
    items, said = batch(content, *words, status=2)
    assert items is None and message in said.partition("error:")[2]


def test_the_table_is_never_overwritten_by_its_results(batch, tmp_path):
    batch(CLEAN, "--out", tmp_path / "list.csv", status=2)
    assert (tmp_path / "list.csv").read_text() == CLEAN


@pytest.mark.parametrize("name", NAMES)
def test_every_calculator_takes_its_example_as_a_row(name, tmp_path, capsys):
    calculator = find_calculator(name)
    example = example_calculation(calculator)
    cells = {"name": "the example"}
    for key, entry in example.entries.items():
        if isinstance(entry, Attachment):
            (tmp_path / entry.name).write_bytes(entry.data)
        cells[key] = getattr(entry, "name", entry)
    with (tmp_path / "list.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([cells, cells.values()])
    assert main(["batch", name, str(tmp_path / "list.csv"), "--json", "--out", str(tmp_path / "out.xlsx")]) == 0
    (item,), alone = json.loads(capsys.readouterr().out), calculator.run(example).as_json()
    assert item["verdict"] == alone["verdict"] and item["results"].keys() == alone["results"].keys()
    for key in alone["results"]:
        expected = value(alone, key)
        assert value(item, key) == (expected if isinstance(expected, str) else pytest.approx(expected, rel=1e-8)), key
    assert openpyxl.load_workbook(tmp_path / "out.xlsx")["Results"].max_row == 2
