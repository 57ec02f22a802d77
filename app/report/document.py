"""The PDF itself: pages, bookmarks, and the inputs that it carries."""

import io
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFStream, PDFString, PDFZCompress
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageBreak, PageTemplate

from calculators.sheet import Sheet
from calculators.sheet.worksheet import Progress

from .. import PRODUCT, __version__
from ..drawing.fonts import SMALLEST_TYPE
from ..drawing.picture import LEADING, LIGHT
from ..project.file_format import project_bytes
from ..project.model import Project
from ..project.storage import NAME_IN_PDF
from .document_parts import Part, sheet_part, summaries
from .layout import Layout
from .options import WHOLE, Extent, PrintOptions
from .page_frame import page_head
from .typefaces import draw_text

_PAPERS = {"a4": A4, "letter": LETTER}
_LEFT, _RIGHT, _TOP, _BOTTOM = 50, 32, 28, 38
_NUMBER_SIZE, _NUMBER_WIDTH = 8, 21


def sheets_pdf(sheets: Sequence[Sheet], options: PrintOptions | None = None, extent: Extent = WHOLE) -> bytes:
    """The same sheets, options and date always give the same bytes."""
    options = options or PrintOptions()
    return build_pdf([sheet_part(sheet, options) for sheet in sheets], options, extent=extent)


def build_pdf(
    parts: Sequence[Part], options: PrintOptions, progress: Progress | None = None, extent: Extent = WHOLE
) -> bytes:
    options = options.dated()
    if extent.summary:
        parts = summaries(parts)
    page_width, page_height = _PAPERS[options.paper]
    width = page_width - _LEFT - _RIGHT
    head_height = page_head(options, "", width).wrapOn(Canvas(io.BytesIO()), width, page_height)[1]
    starts = [_PartStart(part, index) for index, part in enumerate(parts)]

    class NumberedCanvas(Canvas):  # type: ignore[misc]
        """Every page refers to a form for its title block, filled in once the number of pages is known."""

        def showPage(self) -> None:
            self.doForm(f"frame{self.getPageNumber()}")
            super().showPage()
            if progress:
                progress(sum(start.page > 0 for start in starts[1:]) / len(starts))

        def save(self) -> None:
            count, footer = self.getPageNumber() - 1, ""
            footers = {start.page: start.part.footer for start in starts}
            for page in range(1, count + 1):
                footer = footers.get(page, footer)
                self.beginForm(f"frame{page}")
                head = page_head(options, f"{page} of {count}", width)
                head.wrapOn(self, width, page_height)
                head.drawOn(self, _LEFT, page_height - _TOP - head_height)
                self.setFillColor(LIGHT["muted"])
                draw_text(self, _LEFT, _BOTTOM - 15, f"{PRODUCT} {__version__}  ·  {footer}", "sans", SMALLEST_TYPE)
                self.endForm()
            for start in starts:
                start.fill_in_page_number(self)
            _attach_inputs(self, parts, options)
            self.setDateFormatter(lambda *_: f"D:{options.title_block.day:%Y%m%d}120000Z")  # noon: that day everywhere
            super().save()

    layout = Layout(width, page_height - _TOP - _BOTTOM - head_height - 8, comparisons=extent.comparisons)
    story: list[Any] = []
    for start in starts:
        story += [*([PageBreak()] if story else []), start, *_story(start.part, layout)]
    frame = Frame(_LEFT, _BOTTOM, width, layout.height, 0, 0, 0, 0)
    output = io.BytesIO()
    BaseDocTemplate(
        output,
        pagesize=(page_width, page_height),
        pageTemplates=[PageTemplate(frames=[frame])],
        title=_encodable(options.title_block.project or parts[0].title),
        author=_encodable(options.title_block.prepared_by),
        subject="Calculation sheet",
        creator=f"{PRODUCT} {__version__}",
        initialFontName="sans",
        invariant=1,
    ).build(story, canvasmaker=NumberedCanvas)
    return output.getvalue()


class PageOfPart(Flowable):  # type: ignore[misc]
    """The number of the page on which a part starts, as a link that reaches `reach` points to its left."""

    def __init__(self, index: int, reach: float) -> None:
        super().__init__()
        self._index, self._reach = index, reach
        self.width, self.height = _NUMBER_WIDTH, LEADING * _NUMBER_SIZE

    def draw(self) -> None:
        self.canv.doForm(f"start{self._index}")
        self.canv.linkRect("", f"part{self._index}", (-self._reach, 0, self.width, self.height), relative=1)


class _PartStart(Flowable):  # type: ignore[misc]
    def __init__(self, part: Part, index: int) -> None:
        super().__init__()
        self.part, self._index, self.page = part, index, 0

    def draw(self) -> None:
        self.page = self.canv.getPageNumber()
        self.canv.bookmarkPage(f"part{self._index}")
        self.canv.addOutlineEntry(_encodable(self.part.title), f"part{self._index}")
        if self._index:
            self.canv.showOutline()

    def fill_in_page_number(self, canvas: Any) -> None:
        canvas.beginForm(f"start{self._index}")
        canvas.setFillColor(LIGHT["text"])
        canvas.setFont("sans", _NUMBER_SIZE)
        canvas.drawRightString(_NUMBER_WIDTH, (LEADING - 1) * _NUMBER_SIZE, str(self.page))
        canvas.endForm()


def _story(part: Part, layout: Layout) -> list[Any]:
    layout = part.own_layout(layout)
    return [*part.story(layout), *(part.details(layout) if part.details else [])]


def _attach_inputs(canvas: Any, parts: Sequence[Part], options: PrintOptions) -> None:
    """As a project file, which any PDF reader lists among the attachments."""
    if not (tabs := tuple(tab for part in parts if (tab := part.carried_tab()))):
        return
    project = Project(tabs, options=options)
    if tabs[0].printed:
        project = replace(project, units=tabs[0].printed.units)
    stream = PDFStream(PDFDictionary({"Type": PDFName("EmbeddedFile")}), project_bytes(project), [PDFZCompress])
    name = PDFString(NAME_IN_PDF)
    file = PDFDictionary({"Type": PDFName("Filespec"), "F": name, "UF": name, "EF": PDFDictionary({"F": stream})})
    canvas.setCatalogEntry("Names", PDFDictionary({"EmbeddedFiles": PDFDictionary({"Names": PDFArray([name, file])})}))


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()
