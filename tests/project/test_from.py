"""calc and batch start from a saved file."""

import json

import pytest

from app.cli import main

PART = "thickness=25 width=400 membrane_stress=150 secondary_stress=200 toughness=80"
PART += " yield_strength=355 tensile_strength=510 youngs_modulus=207"
FLAW = "flaw=surface flaw_height=3 flaw_length=20"
GROWTH = "membrane_range=90 law=steel-air"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(line, status=0):
        assert main([*line.split(), "--json"]) == status
        out, run.said = capsys.readouterr()
        return json.loads(out) if out else None

    run(f"calc flaw-assessment {PART} {FLAW} --save flaw.fdesk --pdf flaw.pdf")
    return run


@pytest.mark.parametrize("file", ["flaw.fdesk", "flaw.pdf"])
def test_a_life_from_an_assessment_is_the_life_typed_in_full(run, file):
    carried, typed = run(f"calc crack-growth --from {file} {GROWTH}"), run(f"calc crack-growth {PART} {FLAW} {GROWTH}")
    assert (carried["fingerprint"], carried["results"]) == (typed["fingerprint"], typed["results"])
    assert carried["origins"]["secondary_stress"]["text"] == f"from {file}"


def test_values_beside_it_come_first_and_what_no_longer_applies_is_said(run):
    found = run("calc flaw-assessment --from flaw.fdesk component=cylinder mean_radius=300 pressure=3 toughness=90")
    assert found["inputs"]["toughness"] == "90 MPa√m" and found["verdict"] == "acceptable"
    assert any("Membrane stress = 150 MPa" in doubt["text"] for doubt in found["doubts"])


def test_an_alloy_beside_it_says_what_it_replaces(run):
    run("calc flaw-assessment --from flaw.fdesk material=A354 tensile_strength=330 youngs_modulus=72")
    assert "Yield strength = 355 MPa was replaced" in run.said


def test_a_load_that_the_other_calculator_lacks_stands_beside_its_verdict(run):
    found = run("calc critical-flaw --from flaw.fdesk stress=150")
    assert any("200 MPa" in doubt["text"] for doubt in found["doubts"])


def test_an_example_stays_one(run):
    run("calc flaw-assessment --example --save example.fdesk")
    found = run(f"calc crack-growth --from example.fdesk {GROWTH} cycles=10")
    assert "UNCONFIRMED" in found["headline"]


def test_a_specimen_gives_its_metal_but_not_its_size(run):
    run("calc toughness-test --example --save bar.fdesk")
    run(f"calc flaw-assessment --from bar.fdesk {FLAW} membrane_stress=100", status=2)
    assert "thickness: a value is needed" in run.said and "yield_strength" not in run.said


def test_the_saved_flaw_never_stands_in_for_a_blank_cell(run, tmp_path):
    (tmp_path / "list.csv").write_text("ID,Type,Height (mm),Length (mm)\nA,surface,3,20\nB,surface,,20\n")
    first, second = run("batch flaw-assessment list.csv --from flaw.fdesk")
    assert first["results"]["kr"] == run(f"calc flaw-assessment {PART} {FLAW}")["results"]["kr"]
    assert "error" in second


def test_a_list_hands_on_the_inputs_that_only_some_of_its_rows_use(run, tmp_path):
    (tmp_path / "list.csv").write_text("ID,Type,Height (mm),Length (mm)\nA,surface,3,20\n")
    shared = f"{PART} height_allowance=1 length_allowance=5 weld_toe_length=40"
    run(f"batch flaw-assessment list.csv {shared} --pdf list.pdf")
    (carried,) = run(f"batch crack-growth list.csv --from list.pdf {GROWTH}")
    assert carried["fingerprint"] == run(f"calc crack-growth {shared} {FLAW} {GROWTH}")["fingerprint"]


def test_a_project_says_when_its_table_has_changed(run, tmp_path):
    (bars := tmp_path / "bars.csv").write_text("Bar,KIc (MPa√m)\n1,19\n2,20\n3,24\n", encoding="utf-8")
    run("calc toughness-statistics table=bars.csv --save bars.fdesk --pdf bars.pdf")
    run("run bars.fdesk")
    assert "changed" not in run.said
    bars.write_text("Bar,KIc (MPa√m)\n1,9\n2,20\n3,24\n", encoding="utf-8")
    assert run("run bars.fdesk")[0]["results"]["mean"]["value"] == pytest.approx(21)
    assert "bars.csv has changed since it was read" in run.said
    run("run bars.pdf --save reopened.fdesk")
    assert tmp_path.name not in (tmp_path / "reopened.fdesk").read_text(encoding="utf-8")
