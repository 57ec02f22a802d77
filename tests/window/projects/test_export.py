from PyQt6.QtCore import Qt
from PyQt6.QtTest import QTest

from app.window.projects.report_dialog import ReportDialog
from tests.support.pdfs import pages_text, pdf_text
from tests.support.user import answering, button, click, file_name, retype


def built(qtbot, dialog):
    qtbot.waitUntil(lambda: dialog.pdf is not None, timeout=60_000)
    return dialog.pdf


def test_page_1_is_exported_alone_under_the_title_that_was_asked_for(window, stress, title_block_question, tmp_path):
    def fill_in(dialog):
        retype(dialog.lines["project"], "Line 7")
        button("OK")(dialog)

    title_block_question()
    QTest.keyClick(window.extent_box, Qt.Key.Key_Down)
    with answering(fill_in, file_name(tmp_path / "one.pdf")):
        click(window.export_button)
    (page,) = pages_text(tmp_path / "one.pdf")
    assert "Project Line 7" in page


def test_a_title_block_left_blank_is_not_asked_about_again(window, stress, title_block_question, tmp_path):
    title_block_question()
    with answering(button("Leave it blank"), file_name(tmp_path / "a.pdf"), file_name(tmp_path / "b.pdf")):
        click(window.export_button)
        click(window.export_button)
    assert len(pages_text(tmp_path / "b.pdf")) > 1


def test_the_report_unticks_examples_which_can_be_ticked_again_and_offers_an_appendix(window, stress, qtbot):
    retype(stress, "150")
    dialog = ReportDialog(window)
    dialog.show()
    text = pdf_text(built(qtbot, dialog))
    assert "Critical flaw" in text and "Specimen size" not in text and "Working" not in text
    (example,) = dialog.chosen.findItems("Specimen size (an untouched example)", Qt.MatchFlag.MatchExactly)
    assert example.checkState() == Qt.CheckState.Unchecked
    example.setCheckState(Qt.CheckState.Checked)
    QTest.keyClick(dialog.appendix, Qt.Key.Key_Down)
    assert "Appendix: Specimen size Working" in pdf_text(built(qtbot, dialog))
    dialog.close()
