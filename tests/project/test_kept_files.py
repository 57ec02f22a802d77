"""Files of every format version must open whole for ever. Add to kept/, and never rewrite what is there."""

import json
import math
from dataclasses import replace
from pathlib import Path

import pytest

from app.project.file_format import VERSION
from app.project.recalculation import differences_from_print, recalculate, tab_differences
from app.project.storage import open_project
from app.report.logo import logo_size
from app.report.options import TitleBlock
from calculators.batch.state import ColumnChoice
from calculators.sheet.calculation import Origin, Property, Study

KEPT = Path(__file__).parent / "kept"
FLAWS = "Name;Flaw;Flaw height;Flaw length\r\nNäht 1;surface;2,0;10\r\n"
both = pytest.mark.parametrize("name", ["version-1.fdesk", "version-1.pdf"])


def tabs_of(name):
    return {tab.title: tab for tab in open_project(KEPT / name).project.tabs}


def test_every_version_has_its_files():
    for version in range(1, VERSION + 1):
        assert json.loads((KEPT / f"version-{version}.fdesk").read_bytes())["version"] == version
        assert open_project(KEPT / f"version-{version}.pdf").is_pdf


@both
def test_the_page_settings(name):
    opened = open_project(KEPT / name)
    options = opened.project.options.with_date(opened.printed_on) if opened.is_pdf else opened.project.options
    assert options.title_block == TitleBlock("Pump housing", "Boss", "A. N.", "B. C.", "2026-03-01", "B")
    assert (options.paper, options.digits, options.company) == ("letter", 5, "Example Castings")
    assert logo_size(options.logo) == (3, 1)


@both
def test_a_calculation_with_its_material_origin_study_and_notes(name):
    tab = tabs_of(name)["Boss 3"]
    assert tab.notes == "From radiograph 17.\nσ by Łukasz & Ольга"
    assert tab.state.entries == {
        "flaw": "embedded",
        "toughness": "20 MPa√m",
        "yield_strength": "295 MPa",
        "stress": "221,25 MPa",
        "aspect_ratio": "0.40",
    }
    assert tab.state.material.properties["least_toughness"] == Property("13.3 MPa√m", "least", "Holden (1979), 6.6")
    assert tab.state.origins == {"toughness": Origin("from Bar 3")}
    assert tab.state.studies == (Study("sweep", "critical_size", "stress", "100 MPa", "200 MPa"),)
    # Holden's eq 24, with the elliptic integral for a/c = 0.4 from tables.
    size = 1000 * (20 / 221.25) ** 2 / math.pi * (1.15066**2 - 0.75**2 / (4 * math.sqrt(2)))
    assert recalculate(tab, "si").found.results["critical_size"].value == pytest.approx(size, rel=1e-4)


@both
def test_an_inspection_list(name):
    tab = tabs_of(name)["Weld 7"]
    assert (tab.state.table.name, tab.state.table.data) == ("flaws.csv", FLAWS.encode())
    assert tab.state.columns == {"flaw_height": ColumnChoice("Flaw height", "mm")}
    assert tab.state.calculation.entries["membrane_stress"] == "180 MPa"
    assert len(recalculate(tab, "si").found) == 1


def test_the_rest_of_the_project():
    project, tabs = open_project(KEPT / "version-1.fdesk").project, tabs_of("version-1.fdesk")
    assert (list(tabs), project.current) == (["Boss 3", "Unfinished", "Weld 7", "Weld 8", "Bars", "Sheet"], 1)
    assert tabs["Unfinished"].state.entries == {"flaw": "through", "stress": "not yet known", "thickness": "0.500 in"}
    weld = tabs["Weld 8"].state
    assert weld.table.data == FLAWS.encode("cp1252")
    assert weld.columns == {
        "ligament": ColumnChoice(""),
        "flaw_length": ColumnChoice(None, "mm", "2"),
        "flaw_height": ColumnChoice(None, "mm"),
    }
    assert (weld.bare_units, weld.rule, weld.distances) == ("us", "bs-7910", {"surface": "0,75"})
    assert tabs["Bars"].state.entries["table"].data == "\ufeffBar,KIc (MPa√m)\n1,19\n2,20\n3,24".encode()
    assert tabs["Sheet"].state.studies == (
        Study("sweep", "critical_size", "stress", "10 ksi", "40 ksi", "toughness", "20 30 ksi√in"),
        Study("solve", "critical_size", "stress", target="0.5 in"),
        Study("rank", "critical_size"),
    )
    sheet = recalculate(tabs["Sheet"], "us").found
    assert sheet.is_estimate
    assert sheet.results["solved_stress"].value == pytest.approx(math.sqrt(3600 * (math.sqrt(1 + 1 / math.pi) - 1)))


def test_the_pdf_keeps_what_it_printed_and_its_inputs_keep_their_fingerprint():
    tab = tabs_of("version-1.pdf")["Boss 3"]
    assert tab.printed.results["design_stress"] == "221.25 MPa"
    assert tab.printed.fingerprint == recalculate(tab, "si").found.fingerprint


def test_signed_sheets_are_still_as_printed_although_inputs_results_and_words_have_been_added():
    project = open_project(KEPT / "version-1-sheets.pdf").project
    assert differences_from_print(project, lambda fraction: None) == []
    tab = project.tabs[1]
    assert tab.printed.results["life"] == "352100 cycles"
    misprinted = replace(tab, printed=replace(tab.printed, results={"life": "352200 cycles"}))
    assert len(tab_differences(misprinted, 4)) == 1


@pytest.mark.parametrize("name", ["version-2.fdesk", "version-2.pdf"])
def test_links_origins_and_stray_loads(name):
    tabs = {title: tab.calculation for title, tab in tabs_of(name).items()}
    flaw = tabs["Flaw"]
    assert flaw.links["thickness"] == tabs["Life"].links["thickness"] == tabs["Survey"].links["thickness"]
    assert flaw.links["flaw_height"] == tabs["Life"].links["flaw_height"] and "flaw_height" not in tabs["Survey"].links
    assert [flaw.origins[name].kind for name in ("yield_strength", "youngs_modulus")] == ["confirmed", "example"]
    sent = flaw.origins["toughness"]
    assert (flaw.entries["toughness"], sent.source.key, sent.is_stale) == ("120 MPa√m", tabs["Bars"].key, False)
    assert (tabs["Stray"].stray_loads, tabs["Stray"].left_behind) == (("membrane_stress",), ("Axial force = 5 kN",))
    verdicts = [recalculate(tabs_of(name)[title], "si").found.verdict for title in ("Flaw", "Survey", "Stray")]
    assert verdicts == ["acceptable", "not-acceptable", "not-assessable"]


def test_a_project_has_whole_tables_and_their_paths_and_a_pdf_only_extracts():
    saved, printed = tabs_of("version-2.fdesk"), tabs_of("version-2.pdf")
    assert saved["Bars"].state.entries["table"].path == "/data/bars.csv"
    assert (saved["Survey"].state.limiting, saved["Survey"].state.confirmed) == (True, ("An earlier doubt.",))
    whole, extract = saved["Survey"].state.table, printed["Survey"].state.table
    assert extract.is_extract and extract.digest == whole.digest and not printed["Bars"].state.entries["table"].path
    assert differences_from_print(open_project(KEPT / "version-2.pdf").project, lambda fraction: None) == []


def test_a_source_that_was_edited_in_the_file_is_noticed(tmp_path):
    data = json.loads((KEPT / "version-2.fdesk").read_bytes())
    data["tabs"][0]["calculation"]["entries"]["survival"] = "99 %"
    (tmp_path / "edited.fdesk").write_text(json.dumps(data), encoding="utf-8")
    flaw = open_project(tmp_path / "edited.fdesk").project.tabs[1]
    assert "source-changed" in [doubt.kind for doubt in recalculate(flaw, "si").found.doubts]
