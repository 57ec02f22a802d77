"""The report, the preferences, the materials and the help."""

from dataclasses import replace

import pytest
from PIL import Image
from pypdf import PdfReader
from PyQt6.QtCore import Qt, QUrl
from PyQt6.QtPrintSupport import QPrinter
from PyQt6.QtTest import QTest

from app.cli import main
from app.report.options import PrintOptions
from app.window.dialogs.help_window import manual_pages
from app.window.materials.library_dialog import LibraryDialog
from app.window.projects.preview import print_pdf
from app.window.projects.report_dialog import ReportDialog
from app.window.theme import apply_theme, is_dark
from calculators.catalogue import NAMES
from calculators.data_folder import data_folder
from calculators.materials import own_materials
from calculators.sheet import Property
from tests.support.pdfs import pages_text, pdf_text
from tests.support.user import answering, button, choose, click, critical_flaw, file_name, press, retype


@pytest.fixture
def logo(tmp_path):
    Image.new("RGB", (300, 100), "red").save(tmp_path / "logo.jpg")
    return tmp_path / "logo.jpg"


def built(qtbot, dialog):
    qtbot.waitUntil(lambda: not dialog.background.is_busy, timeout=60_000)
    return dialog.pdf


def test_the_report_is_previewed_exported_and_printed(window, logo, tmp_path, qtbot):
    dialog = ReportDialog(window)
    dialog.show()
    button("This tab")(dialog)
    retype(dialog.company, "Castings & Co")
    with answering(file_name(logo)):
        click(dialog.logo.choose_button)
    assert not dialog.export_button.isEnabled()
    previewed = built(qtbot, dialog)
    shown = dialog.pages.grab().toImage()
    colours = [shown.pixelColor(x, y) for x in range(0, shown.width(), 9) for y in range(0, 120, 9)]
    assert any(colour.red() > 240 and colour.blue() < 20 for colour in colours)
    with answering(file_name(tmp_path / "report")):
        click(dialog.export_button)
    assert (tmp_path / "report.pdf").read_bytes() == previewed
    assert all("Castings & Co" in page for page in pages_text(previewed))
    assert "Specimen size" not in pdf_text(previewed)
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    printer.setFromTo(2, 3)
    print_pdf(previewed, printer)
    assert [len(page.images) for page in PdfReader(tmp_path / "printed.pdf").pages] == [1, 1]
    button("Close")(dialog)
    assert window.settings.options.company == "Castings & Co" and window.workspace.is_modified


def test_a_tab_with_no_result_is_never_left_out_silently(window, stress, qtbot):
    retype(stress, "much")
    dialog = ReportDialog(window)
    dialog.show()
    assert built(qtbot, dialog) is None and '"Critical flaw" has no result' in dialog.message.text()
    dialog.chosen.setCurrentRow(0)
    QTest.keyClick(dialog.chosen, Qt.Key.Key_Space)
    assert "Specimen size" in pages_text(built(qtbot, dialog))[0]  # a tab that was never shown
    dialog.close()


def test_preferences_are_remembered_and_an_opened_project_does_not_change_them(start, window, logo, tmp_path):
    def fill_in(dialog):
        for box in (dialog.units, dialog.paper, dialog.digits, dialog.theme):
            QTest.keyClick(box, Qt.Key.Key_End)
        retype(dialog.prepared_by, "A. N.")
        retype(dialog.company, "Castings")
        click(dialog.logo.choose_button)
        button("OK")(dialog)

    with answering(fill_in, file_name(logo)):
        choose(window, "Preferences…")
    was_dark = is_dark()
    apply_theme()
    options = window.settings.options
    assert was_dark and (options.paper, options.digits, options.title_block.prepared_by) == ("letter", 8, "A. N.")
    other = start()
    main(["calc", "critical-flaw", "--example", "--by", "B. C.", "--save", str(tmp_path / "theirs.fdesk")])
    other.file.open(tmp_path / "theirs.fdesk")
    assert other.settings.units == "si"
    last = start()
    assert (last.settings.units, last.settings.options) == ("us", options) and options.logo
    assert last.menus.themes["dark"].isChecked() and last.windowTitle() == "Fracture Desk"


@pytest.mark.parametrize("text", ["", "[1]", "{", '{"units": "cubits", "digits": 99, "theme": [], "recent_files": 1}'])
def test_damaged_preferences_do_not_stop_a_start(start, text):
    (data_folder() / "preferences.json").write_text(text)
    settings = start().settings
    assert (settings.units, settings.digits) == ("si", 4)


def test_a_projects_figures_can_be_set_back_to_the_preferred_ones(window):
    window.workspace.load(replace(window.workspace.project(), options=PrintOptions(digits=7)))
    choose(window, "4")
    assert window.settings.digits == 4


def test_a_material_is_found_and_used(window):
    def pick(dialog):
        QTest.keyClicks(dialog.search, "silver 24 h")
        assert "17.5 MPa√m" in dialog.details.toPlainText() and "design allowable" in dialog.note.text()
        QTest.keyClick(dialog.search, Qt.Key.Key_Return)

    with answering(pick):
        press(window, "Ctrl+M")
    assert critical_flaw(window).form.field("yield_strength").line.text() == "320"
    press(window, "Ctrl+Z")
    assert critical_flaw(window).state().material.name == "A354"


def test_an_own_material_is_typed_in_offered_and_outlives_its_deletion_in_a_project(window):
    def type_in(editor):
        retype(editor.name, "<i>Plate 7")
        retype(editor.values["youngs_modulus"], "207000")
        retype(editor.values["yield_strength"], "355,0")
        button("OK")(editor)
        assert editor.isVisible() and "207000 MPa" in editor.problem.text()
        retype(editor.values["youngs_modulus"], "207")
        button("OK")(editor)

    def add_and_use(dialog):
        click(dialog.new_button)
        assert "<i>Plate 7" in dialog.details.toPlainText()
        click(dialog.use_button)

    def delete(dialog):
        click(dialog.delete_button)
        button("Close")(dialog)

    with answering(add_and_use, type_in):
        press(window, "Ctrl+M")
    page = critical_flaw(window)
    assert page.form.material_box.currentText() == "<i>Plate 7" and page.state().material == own_materials()[0]
    assert page.state().entries["toughness"] == ""  # not the last alloy's
    with answering(delete, button("Delete")):
        press(window, "Ctrl+M")
    assert not own_materials() and page.state().material.properties["yield_strength"].text == "355,0 MPa"


def test_a_copied_value_loses_its_citation_when_it_is_changed(window):
    def change(editor):
        retype(editor.values["toughness"], "35")
        button("OK")(editor)

    dialog = LibraryDialog(window)
    dialog.show()
    with answering(change):
        click(dialog.edit_button)
    properties = own_materials()[0].properties
    assert properties["toughness"] == Property("35 MPa√m", "unqualified", "own data")
    assert properties["yield_strength"].source.startswith("Holden")
    dialog.close()


def test_a_material_is_used_for_all_the_rows_of_a_list(window):
    page = window.tabs.open_list()
    with answering(button("Use in this tab")):
        press(window, "Ctrl+M")
    assert page.state().calculation.entries["yield_strength"] == "295 MPa"
    press(window, "Ctrl+Z")
    assert page.state().calculation.entries["yield_strength"] == "355 MPa"


def test_materials_are_imported_from_a_table(window, tmp_path):
    (tmp_path / "mine.csv").write_text("Name;Yield (ksi);Colour\nP1;50,5;grey\nP2;60;grey\n")
    dialog = LibraryDialog(window)
    dialog.show()
    with answering(file_name(tmp_path / "mine.csv"), button("Add")) as texts:
        click(dialog.import_button)
    assert '"Colour"' in texts[0] and dialog.chosen().name == "P1"
    assert [material.properties["yield_strength"].text for material in own_materials()] == ["50.5 ksi", "60 ksi"]
    dialog.close()


def test_f1_opens_the_tabs_method_page(window):
    critical_flaw(window)
    press(window, "F1")
    assert window.help.isVisible() and window.help.browser.toPlainText().startswith("Critical flaw")
    assert {f"methods/{name}" for name in NAMES} <= manual_pages().keys()


def test_links_lead_between_the_pages_of_an_installed_manual(window, tmp_path, monkeypatch):
    (tmp_path / "manual" / "methods").mkdir(parents=True)
    (tmp_path / "manual" / "methods" / "one.md").write_text("[the guide](../user-guide.md#far-down)\n\n# One")
    (tmp_path / "manual" / "user-guide.md").write_text("# Guide\n\n" + "line\n\n" * 200 + "## Far down\n\nneedle")
    monkeypatch.setattr("app.window.dialogs.help_window.RESOURCES", tmp_path)
    window.show_help("methods/one")
    manual, browser = window.help, window.help.browser
    place = browser.cursorRect().center()
    place.setX(place.x() + 15)
    QTest.mouseClick(browser.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert manual.topic == "user-guide" and browser.verticalScrollBar().value() > 1000
    click(manual.back_button)
    assert manual.topic == "methods/one"
    browser.anchorClicked.emit(QUrl("../../README.md"))
    assert manual.topic == "methods/one" and "outside the manual" in manual.note.text()
    QTest.keyClicks(manual.search, "needle")
    assert [manual.contents.isRowHidden(row) for row in range(2)] == [False, True]
