"""Keeps linked tabs alike and sent values up to date, and opens the next step of a job."""

from calculators import links
from calculators.catalogue import find_calculator
from calculators.sending import following
from calculators.sheet import Calculation

from .page import Page
from .tabs import Tabs


class Linking:
    def __init__(self, tabs: Tabs) -> None:
        self._tabs = tabs

    def spread(self, changed: Page) -> None:
        """Hands an edit on to the tabs that share its inputs or follow its results."""
        if changed.calculation().links:
            changed.keep(links.without_overruled_links(changed.calculation()))
            for page in self.relatives(changed.calculation()):
                if page is not changed:
                    page.follow(links.synced(changed.calculation(), page.calculation()))

    def refresh(self) -> bool:
        """Brings every sent value up to date. Returns whether any changed."""
        pages, has_changed = self._tabs.pages(), False
        for source in [page for page in pages if page.calculation().key]:
            key = source.calculation().key
            followers = [
                p for p in pages if any(o.source and o.source.key == key for o in p.calculation().origins.values())
            ]
            sheet = source.sheet_at_hand() if followers else None
            for page in followers:
                new = following(page.calculation(), source.calculation(), sheet, self._tabs.title_of(source))
                if new != page.calculation():
                    page.follow(new)
                    self.spread(page)
                    has_changed = True
        return has_changed

    def relatives(self, calculation: Calculation) -> list[Page]:
        return [page for page in self._tabs.pages() if links.are_linked(calculation, page.calculation())]

    def describe(self) -> None:
        for page in self._tabs.pages():
            others = [other for other in self.relatives(page.calculation()) if other is not page]
            page.show_links([self._tabs.title_of(other) for other in others])

    def take_step(self, source: Page, step: links.NextStep, row: tuple[Calculation, str] | None) -> None:
        """`row` is a list's row and its title, in place of the tab's own case."""
        start, title = row or (source.calculation(), self._tabs.title_of(source))
        if row:
            start = self._as_linked_row(source, start)
        relatives = [page.calculation() for page in self.relatives(start) if page is not source]
        start, new = links.linked(start, step, relatives)
        if not row:
            source.keep(start)
        self._tabs.open_step(new, step.is_list, self._title(step, title))

    def open_row(self, source: Page, calculation: Calculation, title: str) -> None:
        self._tabs.open(self._as_linked_row(source, calculation), title)

    def _as_linked_row(self, source: Page, row: Calculation) -> Calculation:
        shared, row = links.linked_row(source.calculation(), row)
        source.keep(shared)
        return row

    def _title(self, step: links.NextStep, source: str) -> str:
        name = "Inspection list" if step.is_list else find_calculator(step.calculator).title
        is_named = source not in {"Inspection list", *(find_calculator(each).title for each in links.NEXT_STEPS)}
        return f"{name}: {source}" if is_named else name
