"""Keeps linked tabs alike and sent values up to date, and opens the next step of a job."""

from dataclasses import replace

from calculators import links
from calculators.catalogue import find_calculator
from calculators.sending import following
from calculators.sheet import Calculation

from .calculator_page import CalculatorPage
from .page import Page
from .tabs import Tabs

_LIST_TITLES = {"flaw-assessment": "Inspection list", "crack-growth": "List of lives"}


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
        for page in [page for page in self.relatives(start) if page.calculation().calculator == step.calculator][-1:]:
            page.keep(links.offering(page.calculation(), start))
        relatives = [page.calculation() for page in self.relatives(start) if page is not source]
        start, new = links.linked(start, step, relatives)
        if not row:
            source.keep(start)
        if step.is_list:
            self._open_list(new, _title(step, title))
            return
        page = self._tabs.open(new, _title(step, title))
        known = {declared.name for declared in find_calculator(start.calculator).inputs}
        asked = [d.name for d in find_calculator(new.calculator).applicable(new) if not (d.name in known or d.folded)]
        if asked and isinstance(page, CalculatorPage):
            page.show_input(asked[0])

    def open_row(self, source: Page, calculation: Calculation, title: str) -> None:
        self._tabs.open(self._as_linked_row(source, calculation), title)

    def _as_linked_row(self, source: Page, row: Calculation) -> Calculation:
        shared, row = links.linked_row(source.calculation(), row)
        source.keep(shared)
        return row

    def _open_list(self, new: Calculation, title: str) -> None:
        """If the job has a list by another method, the new one is of the same table."""
        from calculators.batch.state import ListState

        pages = sorted(self.relatives(new), key=lambda page: page is self._tabs.current_page())
        states = [page.state() for page in pages if page.calculation().calculator != new.calculator]
        lists = [state for state in states if isinstance(state, ListState) and not state.is_awaiting]
        if not lists:
            self._tabs.open(ListState.awaiting(new), title)
            return
        chosen = lists[-1]
        shared = links.with_flaws_of(chosen.calculation, new)
        self._tabs.open(replace(chosen.with_method(shared), limiting=False), title)


def _title(step: links.NextStep, source: str) -> str:
    """It keeps the name that the source was given, but a list is not named after one flaw."""
    name = _LIST_TITLES[step.calculator] if step.is_list else find_calculator(step.calculator).title
    kind, _, given = source.partition(": ")
    if kind not in {*_LIST_TITLES.values(), *(find_calculator(each).title for each in links.NEXT_STEPS)}:
        return f"{name}: {source}"
    return f"{name}: {given}" if given and not step.is_list else name
