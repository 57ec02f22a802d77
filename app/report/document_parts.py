"""What a PDF is put together from. Kept apart from the document, so that the window starts without reportlab."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from calculators.catalogue import find_calculator
from calculators.sheet import Calculation, Sheet

from ..project.model import Tab
from ..project.printed import printed_sheet
from .layout import Brief, Layout, Story
from .options import PrintOptions
from .subject import loads_of, material_of, part_of, titled


@dataclass(frozen=True)
class Part:
    """Pages that start afresh, with a bookmark and a footer of their own."""

    title: str
    footer: str
    story: Story  # the page that is signed
    tab: Tab | None = None  # what the PDF carries of it, to be reopened; a list's row has none of its own
    details: Story | None = None  # the pages after that, which a summary leaves out
    brief: Brief | None = None
    # The tab's state with only what was used of its files. That may be slow to find, so it waits for the writing.
    client_copy: Callable[[], Calculation] | None = None

    def carried_tab(self) -> Tab | None:
        return replace(self.tab, state=self.client_copy()) if self.tab and self.client_copy else self.tab

    def own_layout(self, layout: Layout) -> Layout:
        return replace(layout, notes=self.tab.notes.strip() if self.tab else "")


def sheet_part(sheet: Sheet, options: PrintOptions, title: str = "") -> Part:
    """`title` is the user's name for the calculation."""
    heading = titled(sheet.title, title)
    brief = _brief_of(sheet, options.digits)

    def story(layout: Layout) -> list[Any]:
        from .sheet_pages import first_page

        return first_page(sheet, heading, brief, layout, options.digits).story

    def details(layout: Layout) -> list[Any]:
        from .sheet_pages import first_page, later_pages

        return later_pages(sheet, first_page(sheet, heading, brief, layout, options.digits), layout, options.digits)

    @cache
    def client_copy() -> Calculation:
        from calculators.client_copy import for_client

        # The order of typing, and entries since cleared, must not change the PDF's bytes.
        calculation = for_client(sheet)
        entries = {name: entry for name, entry in sorted(calculation.entries.items()) if entry}
        return replace(calculation, entries=entries, origins=dict(sorted(calculation.origins.items())))

    tab = Tab(title or sheet.title, sheet.calculation, printed=printed_sheet(sheet, options.digits))
    footer = f"{sheet.calculator}  ·  input fingerprint {sheet.fingerprint}"
    return Part(tab.title, footer, story, tab, details, brief, client_copy)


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
        loads_of(calculator, sheet.inputs),
        assumptions=sheet.assumptions,
        references=sheet.references,
        is_estimate=sheet.is_estimate,
    )
