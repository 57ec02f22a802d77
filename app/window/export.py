"""Exporting tabs as a PDF."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from calculators.sheet import Cancelled

from ..report.document_parts import Part, with_notes
from ..report.options import WHOLE, Extent, PrintOptions
from . import dialogs
from .dialogs.parts import choice_box
from .dialogs.title_block import ask_once_if_blank
from .dialogs.waiting import WaitingDialog
from .fields import ComboBox
from .page import NotReady, Page
from .settings import Settings
from .tabs import Tabs


def extent_box() -> ComboBox:
    """Its current data is the Extent to export."""
    labels = {WHOLE: "Whole sheet", Extent(summary=True): "Page 1 only", Extent(comparisons=True): "With comparisons"}
    box = choice_box(labels, WHOLE)
    box.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
    box.setAccessibleName("What to export")
    box.setToolTip(
        "Page 1 is the page that is signed. The whole sheet adds the working.\n"
        "With comparisons, it also has the working of the methods that do not set the answer."
    )
    return box


def export_pdf(tabs: Tabs, pages: Sequence[Page], settings: Settings, extent: Extent) -> Path | None:
    from ..report.document import build_pdf

    parts = []
    for page in pages:
        try:
            parts += page_parts(tabs, page, settings.options)
        except NotReady as reason:
            tabs.setCurrentWidget(page)
            dialogs.tell(tabs, f'Nothing was exported: "{tabs.title_of(page)}" has no result.\n\n{reason}')
            return None
    ask_once_if_blank(settings, tabs)
    options = settings.options
    name = tabs.title_of(pages[0]) if len(pages) == 1 else options.title_block.project or "Calculations"

    def content(path: Path) -> bytes:
        waiting = WaitingDialog(tabs, path.name)
        return bytes(waiting.wait_for(lambda progress: build_pdf(parts, options, progress, extent)))

    try:
        with export_warnings() as unprintable:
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
def export_warnings() -> Iterator[list[str]]:
    """Afterwards the list holds a sentence on each text that no font could print, or file that went whole."""
    from calculators.client_copy import WholeFileCarried

    from ..report.typefaces import UnprintableText

    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        for kind in (kinds := (UnprintableText, WholeFileCarried)):
            warnings.simplefilter("always", kind)
        yield messages
    messages += sorted({str(warning.message) for warning in caught if warning.category in kinds})
