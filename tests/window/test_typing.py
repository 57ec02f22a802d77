"""Types into the real window, as a user would."""

import csv
import threading
from dataclasses import replace

import pytest
from PyQt6.QtCore import QLocale, QPoint, QPointF, Qt, QTimer
from PyQt6.QtGui import QWheelEvent
from PyQt6.QtWidgets import QApplication, QLabel

from app.window import dialogs
from app.window.dialogs.catalogue import CatalogueDialog
from app.window.dialogs.send_result import SendDialog, send_result
from app.window.dialogs.studies import StudiesDialog, edit_studies
from app.window.dialogs.validation import ValidationDialog
from app.window.page import NotReady
from app.window.table_export import export_tables
from app.window.views.row_export import export_plot_data
from calculators.catalogue import NAMES
from calculators.sheet import Axis, Guide, Plot, Series
from calculators.sheet.units import STRESS
from calculators.validation import reference_cases
from tests.support.pdfs import pdf_text
from tests.support.user import button


@pytest.fixture
def page(window):
    return go_to(window, "critical-flaw")


@pytest.fixture
def saved_to(monkeypatch, tmp_path):
    def choose(name):
        monkeypatch.setattr(dialogs, "ask_save_path", lambda *_: tmp_path / name)
        return tmp_path / name

    return choose


@pytest.fixture
def told(monkeypatch):
    messages = []
    monkeypatch.setattr(dialogs, "tell", lambda parent, text, details="": messages.append(text))
    return messages


def go_to(window, name):
    window.tabs.setCurrentWidget(next(page for page in window.tabs.pages() if page.calculator.name == name))
    return window.tabs.current_page()


def retype(qtbot, page, **texts):
    for name, text in texts.items():
        line = page.form.field(name).editor
        line.selectAll()
        qtbot.keyClick(line, Qt.Key.Key_Delete)
        qtbot.keyClicks(line, text)


def on_screen(widget):
    return " ".join(label.text() for label in widget.findChildren(QLabel) if label.isVisible())


@pytest.mark.parametrize(
    ("name", "typed", "printed"),
    [
        ("specimen-size", {"toughness": "26", "yield_strength": "420"}, "15.33 mm"),  # Holden, 7.7
        ("stress-concentration", {"width": "44", "depth": "20", "root_radius": "0,13"}, "10.4"),  # his table 2
        (
            "short-crack",
            {"width": "22", "depth": "5", "root_radius": "1.6", "crack_length": "2", "stress": "100"},
            "15.73",
        ),
        ("blunt-notch", {"toughness": "37.5", "depth": "1 cm", "root_radius": "5"}, "250"),  # his 3.4.3
        (
            "shear-band",
            {"upper_flank_ratio": "0.77", "lower_flank_ratio": "0.89", "upper_flank_angle": "36", "back_angle": "13"},
            "1.834",
        ),
        ("critical-flaw", {"toughness": "20", "stress": "147.5"}, "6.37 mm"),
    ],
)
def test_the_answer_follows_the_typing_onto_the_screen_and_the_paper(qtbot, window, saved_to, name, typed, printed):
    page = go_to(window, name)
    retype(qtbot, page, **typed)
    qtbot.waitUntil(lambda: f"<b>{printed}" in page.view.results.text())
    path = saved_to("sheet.pdf")
    qtbot.mouseClick(window.export_button, Qt.MouseButton.LeftButton)
    assert printed in pdf_text(path) and page.sheet.fingerprint in pdf_text(path)


def test_all_seven_tabs_export_as_one_pdf(window, saved_to):
    path = saved_to("all.pdf")
    window.export_all()
    text = pdf_text(path)
    assert window.tabs.count() == 7
    assert all(page.current_sheet().fingerprint in text for page in window.tabs.pages())


@pytest.mark.parametrize("name", NAMES)
def test_every_calculator_opens_with_its_example(qtbot, window, name):
    page = window.tabs.open_example(name)
    qtbot.waitUntil(lambda: page.is_ready() and "Results" in page.view.results.text(), timeout=60_000)
    assert page.sheet.conclusion in on_screen(page).replace("\N{NO-BREAK SPACE}", " ")
    assert not window.grab().isNull()
    assert window.minimumSizeHint().width() <= 1366 and window.minimumSizeHint().height() <= 700


def test_a_bad_entry_stays_as_typed_and_the_old_result_cannot_leave(qtbot, window, page, saved_to, told):
    retype(qtbot, page, stress="1,500")
    assert page.form.field("stress").editor.text() == "1,500"
    assert "1.500 or 1500" in on_screen(page.form) and "ACCEPTABLE" not in on_screen(page.view.summary)
    assert not window.export_button.isEnabled() and not page.view.results.isEnabled()
    path = saved_to("all.pdf")
    window.export_all()
    assert not path.exists() and "Stress" in told[0]
    retype(qtbot, page, stress="100")
    assert window.export_button.isEnabled() and "1500" not in on_screen(page.form)


@pytest.mark.parametrize("locale", ["de_DE", "en_US"])
def test_a_point_and_a_comma_are_both_decimal_in_any_locale(qtbot, window, locale):
    window.setLocale(QLocale(locale))
    page = go_to(window, "critical-flaw")
    for text in ("1.5", "1,5"):
        retype(qtbot, page, stress="100", safety_factor=text)
        assert page.sheet.results["design_stress"].value == pytest.approx(150)


def test_the_unit_switch_converts_and_gives_back_the_digits_typed(qtbot, window, page):
    retype(qtbot, page, thickness="25.40", flaw_length="0.5 in")
    assert "= 12.7 mm" in on_screen(page.form)
    fingerprint = page.sheet.fingerprint
    qtbot.keyClick(window.units_box, Qt.Key.Key_Down)
    assert [page.form.field(name).editor.text() for name in ("thickness", "flaw_length")] == ["1", "0.5"]
    assert (page.sheet.fingerprint, page.sheet.results["critical_size"].unit) == (fingerprint, "in")
    retype(qtbot, page, flaw_height="0.1")
    window.settings.set_units("si")
    assert [page.form.field(name).editor.text() for name in ("thickness", "flaw_height")] == ["25.40", "2.54"]


def test_the_wheel_changes_nothing(window, page):
    before = page.state()
    for widget in (
        page.form.field("flaw").editor,
        page.form.field("stress").editor,
        page.form.material_box,
        window.units_box,
    ):
        still = (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False)
        QApplication.sendEvent(widget, QWheelEvent(QPointF(5, 5), QPointF(5, 5), QPoint(), QPoint(0, -120), *still))
    assert (page.state(), window.settings.units) == (before, "si")


def test_picking_an_alloy_shows_where_each_value_came_from(qtbot, page):
    qtbot.keyClick(page.form.material_box, Qt.Key.Key_Down)
    assert page.form.field("toughness").editor.text() == "18.5"
    assert "224, least value; Holden (1979)" in on_screen(page.form)
    retype(qtbot, page, toughness="21")
    assert "OVERRIDDEN" in on_screen(page.form)


def test_focus_lights_the_dimension_and_a_choice_hides_what_does_not_apply(qtbot, window, page):
    with qtbot.waitActive(window):
        window.activateWindow()
    page.form.field("thickness").setFocus()
    assert page.sketch.lit == "thickness"
    qtbot.keyClick(page.form.field("flaw").editor, Qt.Key.Key_Up)
    assert page.form.field("flaw_height").isHidden() and not page.sheet.unused
    qtbot.keyClick(page.form.field("flaw").editor, Qt.Key.Key_Down)
    assert page.form.field("flaw_height").editor.text() == "2"


def test_an_export_that_fails_gets_a_message_and_keeps_the_work(window, page, saved_to, told):
    saved_to("missing/sheet.pdf")
    window.export_current()
    assert "Cannot write" in told[0] and page.is_ready()


def test_tabs_are_renamed_duplicated_and_closed_and_a_name_stays_text(qtbot, window, page, saved_to):
    tabs = window.tabs
    tabs.rename(5, "<b>R&D $x^$")
    tabs.duplicate(5)
    retype(qtbot, tabs.current_page(), stress="50")
    assert page.state().entries["stress"] == "140 MPa"
    tabs.close_tab(5)
    path = saved_to("copy.pdf")
    window.export_current()
    assert tabs.count() == 7 and "<b>R&D $x^$ (copy)" in pdf_text(path)


def test_the_catalogue_is_searched(qtbot, window):
    dialog = CatalogueDialog(window)
    qtbot.keyClicks(dialog.search, "blunt")
    assert dialog.chosen() == "blunt-notch"
    qtbot.keyClicks(dialog.search, " zebra")
    assert dialog.chosen() is None


def test_slow_work_leaves_the_window_alive_and_the_newest_input_wins(qtbot, page):
    release, compute = threading.Event(), page.calculator.compute

    def held(given, work):
        while not release.wait(0.005):
            work.progress(0.5)
        compute(given, work)

    page.calculator = replace(page.calculator, compute=held, is_slow=lambda given: True)
    retype(qtbot, page, stress="10")
    qtbot.waitSignal(page.background.progressed).wait()
    qtbot.mouseClick(page.view.progress.cancel_button, Qt.MouseButton.LeftButton)
    assert "Cancelled" in on_screen(page)
    with pytest.raises(NotReady):
        page.current_sheet()
    retype(qtbot, page, stress="20")
    release.set()
    qtbot.waitUntil(page.is_ready)
    assert page.sheet.results["design_stress"].value == pytest.approx(30)


def test_a_plot_reads_out_zooms_and_lets_a_line_be_dragged(qtbot, page):
    view = page.view.plots
    qtbot.waitUntil(view.isVisible)
    axes = Axis("Stress", STRESS, low=0, high=200e6), Axis("Share", low=0, high=1)
    view.show_plots([Plot("$x^$", *axes, (Series("$x^$", [0], [0]),), guides=(Guide("", "x", 140e6, "stress"),))], "si")
    qtbot.wait(50)

    def drag(start, end):
        for act, point in ((qtbot.mousePress, start), (qtbot.mouseRelease, end)):
            x, y = view.drawing.axes.transData.transform(point) / view.devicePixelRatioF()
            place = QPoint(round(x), round(view.canvas.height() - y))
            qtbot.mouseMove(view.canvas, place) if act == qtbot.mouseRelease else None
            act(view.canvas, Qt.MouseButton.LeftButton, pos=place)

    drag((50, 0.2), (180, 0.8))
    assert view.drawing.axes.get_xlim() == pytest.approx((50, 180), abs=1)
    drag((140, 0.5), (100, 0.5))
    assert "Stress" in view.readout.text()
    assert float(page.form.field("stress").editor.text()) == pytest.approx(100, abs=1)


def test_tables_and_plot_data_export_in_the_units_shown(window, page, saved_to):
    path = saved_to("data.csv")
    export_plot_data(page, page.sheet.plots[0], "si")
    assert ["Measured flaw", "210", "2"] in csv.reader(path.read_text("utf-8-sig").splitlines())
    export_tables(window.tabs)
    assert ["Design stress", "210", "MPa"] in csv.reader(path.read_text("utf-8-sig").splitlines())


def test_a_study_is_set_up_in_its_dialog_and_goes_on_the_sheet(qtbot, monkeypatch, window, page, saved_to):
    def answer(dialog):
        dialog.kind.setCurrentIndex(dialog.kind.findData("solve"))
        dialog.subject.setCurrentIndex(dialog.subject.findData("design_stress"))
        dialog.varied.setCurrentIndex(dialog.varied.findData("stress"))
        dialog.add()
        assert "target" in dialog.problem.text()
        qtbot.keyClicks(dialog.target, "180")
        dialog.add()
        return dialog.result()

    monkeypatch.setattr(StudiesDialog, "exec", answer)
    edit_studies(window.tabs)
    qtbot.waitUntil(page.is_ready)
    path = saved_to("study.pdf")
    window.export_current()
    assert "Stress for Design stress = 180 MPa σ 120 MPa" in pdf_text(path)


def test_a_result_is_sent_to_another_tab_with_its_origin(monkeypatch, window, page):
    def answer(dialog):
        dialog.subject.setCurrentIndex(dialog.subject.findData("design_stress"))
        dialog.tab.setCurrentIndex(dialog.tab.findText("Short crack"))
        dialog.receiver.setCurrentIndex(dialog.receiver.findData("stress"))
        return True

    monkeypatch.setattr(SendDialog, "exec", answer)
    send_result(window.tabs)
    target = window.tabs.current_page()
    assert target.form.field("stress").editor.text() == "210"
    assert 'Design stress of "Critical flaw"' in on_screen(target.form)


def test_validate_reports_a_case_that_differs(qtbot, monkeypatch, window, saved_to):
    right = next(case for case in reference_cases() if "critical_size" in case.expect)
    wrong = replace(right, expect={"critical_size": right.expect["critical_size"] / 1.1})
    monkeypatch.setattr("calculators.validation.reference_cases", lambda: [right, wrong])
    dialog = ValidationDialog(window)
    qtbot.waitUntil(dialog.save.isEnabled)
    path = saved_to("validation.pdf")
    dialog.save.click()
    assert all(text in pdf_text(path) for text in ("1 of 2 reference cases agree", "+10.00 %", "DIFFERS", right.source))


def test_an_export_can_be_cancelled_and_keeps_the_older_file(window, saved_to):
    path = saved_to("all.pdf")
    path.write_bytes(b"older")
    timer = QTimer()
    timer.timeout.connect(lambda: (dialog := QApplication.activeModalWidget()) and button("Cancel")(dialog))
    timer.start(0)
    window.export_all()
    timer.stop()
    assert path.read_bytes() == b"older" and list(path.parent.glob("*all*")) == [path]
