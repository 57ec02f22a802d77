"""Exporting tabs as a PDF."""

import warnings
from collections.abc import Sequence
from pathlib import Path

from app.report.options import PrintOptions
from app.window import dialogs
from app.window.page import NotReady, Page
from app.window.tabs import Tabs


def export_pdf(tabs: Tabs, pages: Sequence[Page], options: PrintOptions) -> Path | None:
    from app.report.document import build_pdf
    from app.report.typefaces import UnprintableText

    parts = []
    for page in pages:
        try:
            parts += page.parts(options, tabs.title_of(page))
        except NotReady as reason:
            tabs.setCurrentWidget(page)
            dialogs.tell(tabs, f'Nothing was exported: "{tabs.title_of(page)}" has no result.\n\n{reason}')
            return None
    name = tabs.title_of(pages[0]) if len(pages) == 1 else options.title_block.project or "Calculations"
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UnprintableText)
        path = dialogs.save_as(tabs, "Export PDF", f"{name}.pdf", "PDF (*.pdf)", lambda _: build_pdf(parts, options))
    if unprintable := {str(warning.message) for warning in caught if warning.category is UnprintableText}:
        dialogs.tell(tabs, "\n".join(sorted(unprintable)))
    return path
