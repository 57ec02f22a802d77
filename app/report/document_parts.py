"""What a PDF is put together from. Kept apart from the document, so that the window starts without reportlab."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from calculators.sheet import Sheet

from ..project.model import Tab
from ..project.printed import printed_sheet
from .options import PrintOptions


@dataclass(frozen=True)
class Part:
    """Pages that start afresh, with a bookmark and a footer of their own."""

    title: str
    footer: str
    story: Callable[[float], list[Any]]  # the flowables, for a width: its heading, its conclusion, then the rest
    tab: Tab | None = None  # what the PDF carries of it, to be reopened; the tab's notes follow the conclusion


def sheet_part(sheet: Sheet, options: PrintOptions, title: str = "") -> Part:
    """`title` is the user's name for the calculation."""

    def story(width: float) -> list[Any]:
        from .sheet_pages import sheet_story

        heading = sheet.title if title in ("", sheet.title) else f"{sheet.title}: {title}"
        return sheet_story(replace(sheet, title=heading), width, options.digits)

    # The order of typing, and entries since cleared, must not change the PDF's bytes.
    entries = {name: entry for name, entry in sorted(sheet.calculation.entries.items()) if entry}
    calculation = replace(sheet.calculation, entries=entries, origins=dict(sorted(sheet.calculation.origins.items())))
    tab = Tab(title or sheet.title, calculation, printed=printed_sheet(sheet, options.digits))
    return Part(tab.title, f"{sheet.calculator}  ·  input fingerprint {sheet.fingerprint}", story, tab)


def with_notes(parts: list[Part], notes: str) -> list[Part]:
    """A tab's parts, with its notes on the first."""
    first, *others = parts
    return [replace(first, tab=first.tab and replace(first.tab, notes=notes)), *others]
