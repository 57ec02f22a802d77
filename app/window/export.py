"""Exporting tabs as a PDF."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from calculators.sheet import Cancelled

from ..report.document_parts import Part, with_notes
from ..report.options import PrintOptions
from . import dialogs
from .dialogs.waiting import WaitingDialog
from .page import NotReady, Page
from .tabs import Tabs


def export_pdf(tabs: Tabs, pages: Sequence[Page], options: PrintOptions) -> Path | None:
    from ..report.document import build_pdf

    parts = []
    for page in pages:
        try:
            parts += page_parts(tabs, page, options)
        except NotReady as reason:
            tabs.setCurrentWidget(page)
            dialogs.tell(tabs, f'Nothing was exported: "{tabs.title_of(page)}" has no result.\n\n{reason}')
            return None
    name = tabs.title_of(pages[0]) if len(pages) == 1 else options.title_block.project or "Calculations"

    def content(path: Path) -> bytes:
        return bytes(WaitingDialog(tabs, path.name).wait_for(lambda progress: build_pdf(parts, options, progress)))

    try:
        with unprintable_text() as unprintable:
            path = dialogs.save_as(tabs, "Export PDF", f"{name}.pdf", "PDF (*.pdf)", content)
    except Cancelled:
        return None
    if unprintable:
        dialogs.tell(tabs, "\n".join(unprintable))
    return path


def page_parts(tabs: Tabs, page: Page, options: PrintOptions) -> list[Part]:
    """Raises NotReady."""
    return with_notes(page.parts(options, tabs.title_of(page)), tabs.notes_of(page))


def exported_message(path: Path, options: PrintOptions) -> str:
    block = options.title_block
    return f"Exported {path}" + f". It is dated {block.date}, as the title block says." * block.has_other_date


@contextmanager
def unprintable_text() -> Iterator[list[str]]:
    """Afterwards the list holds a sentence on each text that no font could print."""
    from ..report.typefaces import UnprintableText

    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UnprintableText)
        yield messages
    messages += sorted({str(warning.message) for warning in caught if warning.category is UnprintableText})
