"""A sheet's tables, for a spreadsheet."""

from collections.abc import Iterator, Sequence

from calculators.sheet import Sheet
from calculators.sheet.model import Cell

from .dialogs.studies import calculated_page
from .tabs import Tabs
from .views.row_export import save_rows


def export_tables(tabs: Tabs) -> None:
    if found := calculated_page(tabs):
        save_rows(tabs, found[1].title, ("Result", "Value", "Unit"), sheet_rows(found[1]))


def sheet_rows(sheet: Sheet) -> Iterator[Sequence[Cell]]:
    """The verdict with its doubts, the results and the warnings, then each table under its title."""
    yield from [("Verdict", sheet.headline.words)] if sheet.headline.words else ()
    yield from ((doubt.text,) for doubt in sheet.doubts)
    yield from ((result.label, result.value, result.unit) for result in sheet.results.values())
    yield from ((check.title, check.status, check.message) for check in sheet.warnings)
    for table in sheet.tables:
        yield from ((), (table.title,), [column.title(sheet.units) for column in table.columns])
        for row in table.rows:
            yield [
                float(column.dimension.from_si(cell, sheet.units)) if isinstance(cell, float) else cell
                for cell, column in zip(row, table.columns, strict=True)
            ]
