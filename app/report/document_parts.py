"""What a PDF is put together from. Kept apart from the document, so that the window starts without reportlab."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from calculators.catalogue import find_calculator
from calculators.sheet import Sheet

from ..project.model import Tab
from ..project.printed import printed_sheet
from .layout import Brief, Layout, Story
from .options import PrintOptions
from .subject import material_of, part_of


@dataclass(frozen=True)
class Part:
    """Pages that start afresh, with a bookmark and a footer of their own."""

    title: str
    footer: str
    story: Story  # the page that is signed
    tab: Tab | None = None  # what the PDF carries of it, to be reopened; a list's row has none of its own
    details: Story | None = None  # the pages after that, which a summary leaves out
    brief: Brief | None = None

    def own_layout(self, layout: Layout) -> Layout:
        return replace(layout, notes=self.tab.notes.strip() if self.tab else "")


def sheet_part(sheet: Sheet, options: PrintOptions, title: str = "") -> Part:
    """`title` is the user's name for the calculation."""
    heading = sheet.title if title in ("", sheet.title) else f"{sheet.title}: {title}"
    brief = _brief_of(sheet, options.digits)

    def story(layout: Layout) -> list[Any]:
        from .sheet_pages import first_page

        return first_page(sheet, heading, brief, layout, options.digits).story

    def details(layout: Layout) -> list[Any]:
        from .sheet_pages import first_page, later_pages

        return later_pages(sheet, first_page(sheet, heading, brief, layout, options.digits), layout, options.digits)

    # The order of typing, and entries since cleared, must not change the PDF's bytes.
    entries = {name: entry for name, entry in sorted(sheet.calculation.entries.items()) if entry}
    calculation = replace(sheet.calculation, entries=entries, origins=dict(sorted(sheet.calculation.origins.items())))
    tab = Tab(title or sheet.title, calculation, printed=printed_sheet(sheet, options.digits))
    return Part(tab.title, f"{sheet.calculator}  ·  input fingerprint {sheet.fingerprint}", story, tab, details, brief)


def with_notes(parts: list[Part], notes: str) -> list[Part]:
    """A tab's parts, with its notes on the first."""
    first, *others = parts
    return [replace(first, tab=first.tab and replace(first.tab, notes=notes)), *others]


def summaries(parts: Sequence[Part]) -> list[Part]:
    """The signed page of each tab."""
    return [
        replace(part, footer=f"{part.footer}  ·  summary, without the working", details=None)
        for part in parts
        if part.tab
    ]


def _brief_of(sheet: Sheet, digits: int) -> Brief:
    calculator = find_calculator(sheet.calculator)
    return Brief(
        sheet.headline,
        sheet.conclusion,
        sheet.doubts,
        sheet.warnings,
        [(result.label, result.text(digits)) for result in sheet.key_results],
        part_of(calculator, sheet.inputs),
        material_of(calculator, sheet.inputs, sheet.calculation.material),
        assumptions=sheet.assumptions,
        references=sheet.references,
        is_estimate=sheet.is_estimate,
    )
