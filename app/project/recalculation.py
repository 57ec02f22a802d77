"""Calculating a saved tab again, with no window."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from calculators.catalogue import find_calculator
from calculators.sheet import Calculation, InputError, Sheet
from calculators.sheet.units import UnitSystem
from calculators.sheet.worksheet import Progress

from ..report.document_parts import Part, sheet_part, with_notes
from ..report.options import PrintOptions
from .model import Project, Tab
from .printed import differences, printed_sheet

if TYPE_CHECKING:
    from calculators.batch.results import ListResults


@dataclass(frozen=True)
class Outcome:
    tab: Tab
    found: "Sheet | ListResults"

    def parts(self, options: PrintOptions) -> list[Part]:
        if isinstance(self.found, Sheet):
            return with_notes([sheet_part(self.found, options, self.tab.title)], self.tab.notes)
        from ..report.list_report import list_parts

        return with_notes(list_parts(self.found, options, self.tab.title), self.tab.notes)


def recalculate(tab: Tab, units: UnitSystem, progress: Progress = lambda fraction: None) -> Outcome:
    """Raises InputError."""
    if isinstance(tab.state, Calculation):
        calculator = find_calculator(tab.state.calculator)
        return Outcome(tab, calculator.run(calculator.without_unused(tab.state), units, progress))
    from calculators.batch.engine import run_list

    return Outcome(tab, run_list(tab.state, units, progress))


def tab_differences(
    tab: Tab, digits: int, known: Outcome | None = None, progress: Progress = lambda fraction: None
) -> list[str]:
    """From what a PDF printed of it, in the units of that print. `known` may save calculating it again."""
    if not tab.printed:
        return []
    try:
        is_known = known and known.found.units == tab.printed.units
        found = (known if known and is_known else recalculate(tab, tab.printed.units, progress)).found
    except InputError as error:
        return [f"It was printed with results, but its inputs are now refused: {' '.join(str(error).split())}"]
    if isinstance(found, Sheet):
        labels = {name: result.label for name, result in found.results.items()}
        return differences(tab.printed, printed_sheet(found, digits), labels)
    from ..report.list_report import printed_list

    return differences(tab.printed, printed_list(found, digits), {})


def differences_from_print(project: Project, progress: Progress) -> list[str]:
    return [
        f"{tab.title}: {difference}"
        for tab in project.tabs
        for difference in tab_differences(tab, project.options.digits, progress=progress)
    ]
