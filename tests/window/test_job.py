"""One job in the real window, with nothing typed twice."""

import json

import pytest
from PyQt6.QtTest import QTest
from PyQt6.QtWidgets import QFileDialog, QLabel

from app.cli import main
from app.project.storage import save_project
from app.window import dialogs
from app.window.dialogs.send_result import send_result
from app.window.projects.report_dialog import ReportDialog
from fracturedesk import calculate
from tests.support.pdfs import pages_text
from tests.support.user import answering, click, file_name, press, retype

PIPE = {"component": "girth", "flaw": "surface", "face": "outside", "weld_state": "as-welded"}
PIPE |= {"outer_diameter": "508", "thickness": "20", "pressure": "9", "bending_moment": "150 kN·m"}
STEEL = {"yield_strength": "450", "tensile_strength": "535", "youngs_modulus": "207", "toughness": "120"}
FLAW = {"flaw_height": "3", "flaw_length": "30"}
GROWTH = {"pressure_range": "6", "law": "steel-air", "cycles": "20000"}
SURVEY = """ID,Type,Face,Height (mm),Length (mm)
G1,surface,inside,2,20
G2,surface,outside,3,25
G3,surface,inside,15,200
G4,surface,inside,2,40
"""


def fill(page, values):
    """As a user would: only what is shown can be filled in."""
    for name, text in values.items():
        field = page.form.field(name)
        assert field.isVisible(), name
        if hasattr(field, "box"):
            field.box.setCurrentIndex(index := field.box.findData(text))
            field.box.activated.emit(index)
        elif text.isascii():
            retype(field.editor, text)
        else:
            page.form.enter(name, text)


def step(window, label):
    click(window.tabs.current_page().job_bar.buttons[label])
    return window.tabs.current_page()


def show(qtbot, window, page):
    window.tabs.setCurrentWidget(page)
    qtbot.waitUntil(page.is_ready, timeout=20_000)
    return page


def on_screen(widget):
    return " ".join(label.text() for label in widget.findChildren(QLabel) if label.isVisible())


@pytest.fixture
def flaw(window):
    page = next(page for page in window.tabs.pages() if page.calculator.name == "flaw-assessment")
    window.tabs.setCurrentWidget(page)
    click(page.blank_button)
    fill(page, PIPE | STEEL | FLAW)
    return page


@pytest.fixture
def life(qtbot, window, flaw):
    page = step(window, "Life of this flaw")
    fill(page, GROWTH)
    return show(qtbot, window, page)


@pytest.fixture
def survey(qtbot, window, flaw, tmp_path):
    window.tabs.setCurrentWidget(flaw)
    page = step(window, "A list on this part")
    (tmp_path / "survey.csv").write_text(SURVEY)
    page.setup.open_file(tmp_path / "survey.csv")
    return show(qtbot, window, page)


def test_a_flaw_its_life_and_a_list_make_a_short_signed_report(qtbot, window, flaw, life, survey):
    assert flaw.sheet.headline.words == "ACCEPTABLE"
    assert life.sheet.fingerprint == calculate("crack-growth", **PIPE, **STEEL, **FLAW, **GROWTH).fingerprint
    assert survey.results.verdict == "not-acceptable"
    report = ReportDialog(window)
    qtbot.waitUntil(lambda: report.pdf is not None, timeout=60_000)
    pages = pages_text(report.pdf)
    report.reject()
    assert len(pages) <= 6 and "EXAMPLE" not in " ".join(pages)
    assert all(words in pages[0] for words in ("508", "450", "G3", "NOT ACCEPTABLE", "Checked: signature"))


def test_the_verdict_comes_with_the_keystroke_and_the_searches_follow_it(qtbot, flaw):
    summary = flaw.view.summary
    qtbot.waitUntil(lambda: "Limiting height" in on_screen(summary))
    fill(flaw, {"flaw_height": "4"})
    assert summary.values[1].text() == "…" and "ACCEPTABLE" in summary.headline.text()
    qtbot.waitUntil(lambda: summary.values[1].text().endswith("mm"))
    fill(flaw, {"flaw_height": "5"})
    assert flaw.current_sheet().as_json() == flaw.calculator.run(flaw.calculator.without_unused(flaw.state())).as_json()


def test_what_a_usual_case_needs_is_in_view_on_a_small_screen(window, flaw):
    window.resize(1366, 700)  # what 1366 x 768 leaves inside a frame and a task bar
    QTest.qWait(50)
    flaw.form.show_input("component")
    hidden = [name for name in PIPE | STEEL | FLAW if flaw.form.field(name).visibleRegion().isEmpty()]
    assert hidden == []


def test_a_change_shows_in_every_tab_is_undone_in_one_step_and_ends_with_unlink(qtbot, window, flaw, life, survey):
    show(qtbot, window, life)
    fill(life, {"toughness": "45"})
    assert show(qtbot, window, flaw).sheet.verdict == "not-acceptable"
    assert flaw.form.field("toughness").editor.text() == "45"
    assert survey.calculation().entries["toughness"] == "45 MPa√m"
    window.workspace.undo()
    assert {page.calculation().entries["toughness"] for page in (flaw, life, survey)} == {"120 MPa√m"}
    click(show(qtbot, window, life).job_bar.unlink)
    fill(show(qtbot, window, flaw), {"thickness": "22", "flaw_height": "4"})
    assert [page.calculation().entries["thickness"] for page in (life, survey)] == ["20 mm", "22 mm"]
    assert not survey.calculation().entries.get("flaw_height")


def test_links_are_saved_and_a_tab_out_of_sight_is_never_exported_stale(qtbot, window, flaw, life, tmp_path):
    save_project(tmp_path / "job.fdesk", window.workspace.project())
    window.workspace.mark_saved()
    window.file.open(tmp_path / "job.fdesk")
    *_, flaw, life = window.tabs.pages()
    assert "Flaw assessment" in on_screen(show(qtbot, window, life).job_bar)
    fill(show(qtbot, window, flaw), {"flaw_height": "5"})
    assert life.current_sheet().as_json()["inputs"]["flaw_height"] == "5 mm"


def test_a_row_of_a_list_leads_to_its_life(qtbot, window, flaw, survey):
    survey.view.table.selectRow(0)
    height = survey.row_case()[0].entries["flaw_height"]
    life = step(window, "Life of this flaw")
    fill(show(qtbot, window, flaw), {"thickness": "24", "flaw_height": "1"})
    assert (life.calculation().entries["thickness"], life.calculation().entries["flaw_height"]) == ("24 mm", height)


def test_the_lives_of_a_list_are_of_the_same_table_and_give_the_shortest_interval(qtbot, window, life, survey):
    lives = step(window, "Lives of all")
    show(qtbot, window, lives)
    assert window.tabs.title_of(lives) == "List of lives" and lives.state().table == survey.state().table
    given = PIPE | STEEL | GROWTH
    rows = {name: (face, h, length) for name, _, face, h, length in (r.split(",") for r in SURVEY.splitlines()[1:])}
    del rows["G3"]  # it fails at once
    intervals = {
        name: calculate("crack-growth", **given | {"face": face, "flaw_height": h, "flaw_length": length}).results[
            "inspection_interval"
        ]
        for name, (face, h, length) in rows.items()
    }
    name = min(intervals, key=lambda name: intervals[name].si)
    said = f"shortest inspection interval is {intervals[name].text()} ({name}); 1 row has none."
    assert said in " ".join(lives.view.summary.conclusion.text().split())


def test_a_life_opens_on_what_is_new_and_its_material_is_never_out_of_sight(window, flaw):
    window.resize(1366, 700)
    page = step(window, "Life of this flaw")
    QTest.qWait(50)
    assert not page.form.field("pressure_range").visibleRegion().isEmpty()
    page.show_input("component")
    assert page.material_line.isVisible() and "120&nbsp;MPa√m" in page.material_line.text()
    page.material_line.linkActivated.emit("yield_strength")
    assert not page.form.field("toughness").visibleRegion().isEmpty() and not page.material_line.isVisible()


def test_a_moment_in_the_wrong_unit_is_never_green(flaw):
    assert flaw.sheet.headline.tone == "good"
    fill(flaw, {"bending_moment": "150"})
    assert flaw.sheet.headline.tone == "caution" and "Possible slip: the bending moment" in on_screen(flaw)


def test_a_test_offers_its_result_to_other_tabs_and_an_assessment_does_not(qtbot, window, flaw):
    assert not flaw.job_bar.send.isVisible()
    test = show(qtbot, window, window.tabs.open_example("toughness-test"))
    with answering(lambda dialog: dialog.accept()):
        click(test.job_bar.send)
    assert flaw.state().origins["toughness"].source.result == "kq"


def test_a_mean_toughness_never_flows_back_as_the_least(qtbot, window, flaw):
    probability = step(window, "Probability of failure")
    fill(show(qtbot, window, flaw), {"toughness": "110"})
    window.tabs.setCurrentWidget(probability)
    assert probability.form.field("toughness").editor.text() == "110"
    fill(probability, {"toughness": "200"})
    fill(show(qtbot, window, flaw), {"thickness": "21"})
    assert [page.calculation().entries["toughness"] for page in (flaw, probability)] == ["110 MPa√m", "200 MPa√m"]


def test_another_alloy_takes_the_growth_law_of_a_linked_tab_with_it(qtbot, window, flaw, life):
    fill(life, {"law": "paris", "paris_units": "m-mpa", "paris_coefficient": "1e-11", "paris_exponent": "3"})
    box = show(qtbot, window, flaw).form.material_box
    retype(box.lineEdit(), "a354")
    assert box.found.stringList()[0] == "A354"
    box.finder.activated.emit("A354")
    assert "Yield strength = 450 MPa was replaced" in on_screen(flaw.form)
    assert not life.calculation().entries["paris_coefficient"] and life.calculation().material.name == "A354"


def test_the_notch_tabs_share_a_notch(qtbot, window):
    notch = window.tabs.open_example("stress-concentration")
    fill(notch, {"root_radius": "2"})
    crack = step(window, "A crack at this notch")
    fill(crack, {"crack_length": "1", "depth": "6"})
    assert crack.calculation().entries["root_radius"] == "2 mm" and notch.calculation().entries["depth"] == "6 mm"


def test_a_tests_toughness_follows_and_says_when_it_cannot(qtbot, window, flaw, life):
    test = window.tabs.open_example("toughness-test")

    def to_the_flaw(dialog):
        dialog.tab.setCurrentIndex(dialog.tab.findText("Flaw assessment"))
        assert (dialog.subject.currentData(), dialog.receiver.currentData()) == ("kq", "toughness")
        dialog.accept()

    with answering(to_the_flaw):
        send_result(window.tabs)
    assert [doubt.inputs for doubt in flaw.sheet.doubts if doubt.kind == "leftover"] == [("toughness",)]
    fill(show(qtbot, window, test), {"thickness": "24"})
    click(test.view.summary.doubts.buttons[0])
    kq = test.sheet.results["kq"].text(7)
    assert [page.calculation().entries["toughness"] for page in (flaw, life)] == [kq, kq]
    assert not [doubt for doubt in flaw.current_sheet().doubts if doubt.weight == "qualifies"]
    fill(test, {"thickness": "thick"})
    assert "Source has changed" in on_screen(show(qtbot, window, flaw).view.summary)
    window.workspace.undo()
    assert not flaw.calculation().origins["toughness"].is_stale


def test_a_reserve_factor_is_offered_nowhere(window, flaw):
    def look(dialog):
        assert dialog.subject.findData("reserve_factor") < 0 and dialog.receiver.currentData() != "poisson_ratio"
        dialog.reject()

    with answering(look):
        send_result(window.tabs)


def test_the_window_says_when_a_tables_file_has_changed(qtbot, window, survey, tmp_path):
    window.changed_tables.look()
    assert window.changed_tables.isHidden()
    (tmp_path / "survey.csv").write_text(SURVEY.replace("15,200", "1,10"))
    window.changed_tables.look()
    assert "survey.csv" in on_screen(window.changed_tables)
    click(window.changed_tables.read_button)
    assert show(qtbot, window, survey).results.verdict == "acceptable" and window.changed_tables.isHidden()


def test_the_window_the_pdf_the_text_and_the_json_show_the_same_doubts(window, tmp_path, capsys):
    words = ["calc", "flaw-assessment", "--example", "component=cylinder", "mean_radius=300", "pressure=3"]
    words += ["membrane_stress=400", "--pdf", str(tmp_path / "sheet.pdf")]
    assert main([*words, "--json"]) == 0
    doubts = json.loads(capsys.readouterr().out)["doubts"]
    assert {doubt["kind"] for doubt in doubts} >= {"unused-load", "leftover", "left-out"}
    assert main(words) == 0
    window.file.open(tmp_path / "sheet.pdf")
    page = window.tabs.current_page()
    label = page.view.summary.doubts.label
    label.setSelection(0, 10_000)
    for view in (capsys.readouterr().out, pages_text(tmp_path / "sheet.pdf")[0], label.selectedText() or label.text()):
        squeezed = "".join(view.replace("&#x27;", "'").split())
        assert [doubt["text"] for doubt in doubts if "".join(doubt["text"].split()) not in squeezed] == []
    assert [doubt.as_json() for doubt in page.sheet.doubts] == doubts


def test_leftovers_are_confirmed_in_one_click_that_also_answers_the_weld_question(window):
    page = window.tabs.open_example("flaw-assessment")
    assert page.view.summary.headline.text().startswith("EXAMPLE")
    fill(page, {"thickness": "30"})
    assert "UNCONFIRMED" in page.view.summary.headline.text() and "Fracture toughness" in on_screen(page.view.summary)
    (as_welded,) = [each for each in page.view.summary.doubts.buttons if "as welded" in each.text().lower()]
    click(as_welded)
    assert page.state().entries["weld_state"] == "as-welded" and "UNCONFIRMED" not in page.view.summary.headline.text()


def test_a_blank_form_has_no_verdict_until_the_weld_question_is_answered(window):
    page = window.tabs.open_example("flaw-assessment")
    click(page.blank_button)
    fill(page, {name: text for name, text in (PIPE | STEEL | FLAW).items() if name != "weld_state"})
    assert not page.is_ready()
    fill(page, {"weld_state": "none"})
    assert page.is_ready()


@pytest.mark.parametrize("keys", ["Ctrl+U", "Ctrl+D"])
def test_no_shortcut_edits_the_field_that_has_the_focus(window, flaw, keys):
    flaw.form.field("thickness").editor.setFocus()
    flaw.form.field("thickness").editor.setCursorPosition(0)
    before = flaw.state(), window.settings.units, window.tabs.count()
    press(window, keys)
    assert flaw.state() == before[0] and (window.settings.units, window.tabs.count()) != before[1:]


@pytest.mark.parametrize(
    ("kind", "wanted"), [("CSV (*.csv)", "Weld 3 rev 1.2.csv"), ("Excel (*.xlsx)", "Weld 3 rev 1.2.xlsx")]
)
def test_a_name_with_a_full_stop_gets_the_ending_of_the_chosen_kind(window, tmp_path, kind, wanted):
    def answer(dialog: QFileDialog):
        dialog.selectNameFilter(kind)
        file_name(tmp_path / "Weld 3 rev 1.2")(dialog)

    with answering(answer):
        assert dialogs.ask_save_path(window, "Export", "table", "CSV (*.csv);;Excel (*.xlsx)") == tmp_path / wanted
