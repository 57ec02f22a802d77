import io
import os

import pytest
from pypdf import PdfReader

from app.files import write_atomically
from app.report.document import sheets_pdf
from app.report.options import PrintOptions, TitleBlock
from app.report.typefaces import UnprintableText
from fracturedesk import calculate
from tests.support.pdfs import pages_text, pdf_text


def pdf(paper="a4", inputs=None, **block):
    sheet = calculate("critical-flaw", example=True, **(inputs or {}))
    return sheets_pdf([sheet], PrintOptions(TitleBlock(date="2026-01-02", **block), paper))


def test_every_page_has_the_title_block_with_users_text_as_text():
    typed = {"project": "<b>$x^$ & σ ≤ √2</b>", "prepared_by": "Łukasz", "checked_by": "Ольга", "item": "=1+1"}
    pages = pages_text(pdf(**typed))
    for number, page in enumerate(pages, 1):
        assert all(text in page for text in (*typed.values(), "2026-01-02", f"{number} of {len(pages)}"))


def test_the_same_inputs_and_date_give_the_same_bytes():
    assert pdf() == pdf()


def test_it_is_all_vector_on_the_chosen_paper():
    pages = PdfReader(io.BytesIO(pdf("letter"))).pages
    assert all((page.mediabox.width, page.mediabox.height, len(page.images)) == (612, 792, 0) for page in pages)
    assert "Design stress (MPa)" in pdf_text(pdf())


def test_a_character_that_no_font_has_is_reported_and_not_a_box(monkeypatch):
    monkeypatch.setattr("app.report.typefaces._system_fonts", list)
    with pytest.warns(UnprintableText):
        assert "[U+13000]" in pdf_text(pdf(project="\U00013000"))


def test_a_very_long_title_is_printed_whole():
    assert "word399" in pages_text(pdf(project=" ".join(f"word{n}" for n in range(400))))[0]


def test_small_values_and_warnings_reach_the_paper():
    text = pdf_text(pdf(inputs={"flaw_height": "1e-11 mm", "flaw_length": 0.0004, "stress": 170}))
    assert all(wanted in text for wanted in ("1e-11 mm", "0.0004 mm", "NOT ASSESSABLE", "Outside range"))


def test_the_fingerprint_follows_the_values_and_not_their_spelling():
    prints = [calculate("critical-flaw", example=True, thickness=t).fingerprint for t in ("25,4", "1 in", "25.5")]
    assert prints[0] == prints[1] != prints[2]


@pytest.mark.parametrize("failing", ["fsync", "replace"])
def test_a_full_disk_or_a_locked_file_leaves_the_old_file(tmp_path, monkeypatch, failing):
    def fail(*_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "sheet.pdf"
    path.write_bytes(b"old")
    with monkeypatch.context() as patch, pytest.raises(OSError, match=r"sheet\.pdf: No space"):
        patch.setattr(os, failing, fail)
        write_atomically(path, b"new")
    assert [(file.name, file.read_bytes()) for file in tmp_path.iterdir()] == [("sheet.pdf", b"old")]
