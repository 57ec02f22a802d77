"""The PDF itself: pages, the title block on each of them, and bookmarks."""

import io
from collections.abc import Sequence
from typing import Any

from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, KeepInFrame, PageBreak, PageTemplate, Table

from app import PRODUCT, __version__
from app.drawing.picture import LIGHT
from app.report.blocks import paragraph
from app.report.document_parts import Part, sheet_part
from app.report.options import PrintOptions
from app.report.typefaces import draw_text
from calculators.sheet import Sheet

_PAPERS = {"a4": A4, "letter": LETTER}
_LEFT, _RIGHT, _TOP, _BOTTOM = 54, 40, 32, 44
_TALLEST_CELL = 70  # a longer text is set smaller, not cut


def sheets_pdf(sheets: Sequence[Sheet], options: PrintOptions | None = None) -> bytes:
    """The same sheets and options always give the same bytes."""
    options = options or PrintOptions()
    return build_pdf([sheet_part(sheet, options) for sheet in sheets], options)


def build_pdf(parts: Sequence[Part], options: PrintOptions) -> bytes:
    page_width, page_height = _PAPERS[options.paper]
    width = page_width - _LEFT - _RIGHT
    block_height = _title_block(options, "", width).wrapOn(Canvas(io.BytesIO()), width, page_height)[1]
    footers: dict[int, str] = {}

    class NumberedCanvas(Canvas):  # type: ignore[misc]
        """Every page refers to a form for its title block, filled in once the number of pages is known."""

        def showPage(self) -> None:
            self.doForm(f"frame{self.getPageNumber()}")
            super().showPage()

        def save(self) -> None:
            count, footer = self.getPageNumber() - 1, ""
            for page in range(1, count + 1):
                footer = footers.get(page, footer)
                self.beginForm(f"frame{page}")
                block = _title_block(options, f"{page} of {count}", width)
                block.wrapOn(self, width, page_height)
                block.drawOn(self, _LEFT, page_height - _TOP - block_height)
                self.setFillColor(LIGHT["muted"])
                draw_text(self, _LEFT, _BOTTOM - 18, f"{PRODUCT} {__version__}  ·  {footer}", "sans", 7)
                self.endForm()
            super().save()

    story: list[Any] = []
    for part in parts:
        story += [*([PageBreak()] if story else []), _PartStart(part, footers), *part.story(width)]
    frame = Frame(_LEFT, _BOTTOM, width, page_height - _TOP - _BOTTOM - block_height - 10, 0, 0, 0, 0)
    output = io.BytesIO()
    BaseDocTemplate(
        output,
        pagesize=(page_width, page_height),
        pageTemplates=[PageTemplate(frames=[frame])],
        title=options.title_block.project or parts[0].title,
        author=options.title_block.prepared_by,
        subject="Calculation sheet",
        creator=f"{PRODUCT} {__version__}",
        initialFontName="sans",
        invariant=1,
    ).build(story, canvasmaker=NumberedCanvas)
    return output.getvalue()


class _PartStart(Flowable):  # type: ignore[misc]
    def __init__(self, part: Part, footers: dict[int, str]) -> None:
        super().__init__()
        self._part, self._footers = part, footers

    def draw(self) -> None:
        page = self.canv.getPageNumber()
        self._footers[page] = self._part.footer
        self.canv.bookmarkPage(f"page{page}")
        self.canv.addOutlineEntry(self._part.title, f"page{page}")


def _title_block(options: PrintOptions, page: str, width: float) -> Any:
    block = options.title_block
    widths = [share * width for share in (0.42, 0.26, 0.16, 0.16)]
    rows = [
        [
            ("Project", block.project),
            ("Prepared by", block.prepared_by),
            ("Date", block.date),
            ("Revision", block.revision),
        ],
        [("Item", block.item), ("Checked by", block.checked_by), ("Page", page), ("", "")],
    ]
    cells = [
        [
            [paragraph(label, 6, ink="muted"), KeepInFrame(room - 12, _TALLEST_CELL, [paragraph(text or "–", 8.5)])]
            for (label, text), room in zip(row, widths, strict=True)
        ]
        for row in rows
    ]
    style = [
        ("GRID", (0, 0), (-1, -1), 0.5, LIGHT["muted"]),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("SPAN", (2, 1), (3, 1)),
        *((f"{side}PADDING", (0, 0), (-1, -1), 2) for side in ("TOP", "BOTTOM")),
    ]
    return Table(cells, widths, style=style)
