"""Finding the columns of a laboratory's file, and asking where that cannot be done safely."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calculators.mechanics.terms import Real
from calculators.sheet import Choice, Given, InputError, Text, Worksheet
from calculators.sheet.inputs import FIRST_FILE
from calculators.sheet.numbers import quoted
from calculators.sheet.units import INCH, LENGTH, Dimension
from calculators.table_doubts import LONG_RECORD, accounted_for, note_distant_unit, record_use, show_doubt
from calculators.tables import DataColumn, DataTable, read_table, read_tables
from calculators.tables.accounts import SetAside
from calculators.tables.grid import UNSAVED, rows_in_words
from calculators.tables.headers import are_one_unit, header_words
from calculators.tables.layout import is_number
from calculators.tables.table import listed

# Patterns are matched against a header's words, in lower case and separated by single spaces.
POTENTIAL = r"potential|\b(dc|ac|e)?pd\b|voltage"
CYCLE_COUNT = r"\b(cycles?|cyclecounts?|zyklen|zyklus|lastspiele|lastwechsel)\b|^n( ?\d+)?$"
CRACK_GROWTH = r"extension|increment|advance|zuwachs|verlänger|growth(?! length)|^(δ|d|delta) ?a$"
CRACK_SIZE = rf"^(?!.*({CRACK_GROWTH})).*(crack|riss)|^2?a\b|^a\d+$"

WORKSHEET = Text(
    "worksheet",
    "Worksheet",
    optional=True,
    names_sheet=True,
    of_layout=FIRST_FILE,
    help="The name of the sheet, in a workbook with several.",
)

_NO_READING = re.compile(r"[-–—?]*|n/?a|n\.a\.?|nan|[+-]?inf(inity)?|null|none|#\S+", re.IGNORECASE)
_MOST_SUMMARY_ROWS = 20


def column_input(name: str, label: str, table: str, section: str, help: str) -> Text:
    advice = "Found from the headers if left empty."
    help = f"{help} {advice}"
    return Text(name, f"{label} column", optional=True, folded=True, column_of=table, section=section, help=help)


def unit_input(name: str, label: str, units: Sequence[str], section: str, table: str = FIRST_FILE) -> Choice:
    help = "For a file that does not state it, or states it wrongly."
    options = {unit.replace("µ", "u"): unit for unit in units}
    return Choice(name, label, options, optional=True, folded=True, of_layout=table, section=section, help=help)


def matches(column: DataColumn, pattern: str) -> bool:
    return bool(re.search(pattern, " ".join(header_words(column.name.replace("/", " ")))))


def has_unit(column: DataColumn, dimension: Dimension) -> bool:
    return bool(column.unit and dimension.find_unit(column.unit))


@dataclass(frozen=True)
class Source:
    """The table of one file input. Its errors name the input that settles them."""

    given: Given
    work: Worksheet
    name: str
    table: DataTable

    def use(self, column: DataColumn) -> DataColumn:
        """Shows its doubts, and keeps it for the PDF. The other methods do so for each column that they touch."""
        record_use(self.work, self.name, self.table, column)
        return column

    def chosen(self, choice: str) -> DataColumn | None:
        title = getattr(self.given, choice)
        return None if title is None else self.use(self.table.column(title, choice))

    def matching(self, pattern: str) -> list[DataColumn]:
        return [column for column in self.table.columns if matches(column, pattern) and holds_numbers(column)]

    def only(self, choice: str, found: Sequence[DataColumn], what: str) -> DataColumn:
        if len(found) > 1:
            raise InputError(choice, f"more than one column could be {what}: {listed(found)}; choose one")
        if not found:
            raise InputError(
                choice, f"no column of numbers is headed as {what}; choose from {listed(self.table.columns)}"
            )
        return self.use(found[0])

    def find(self, choice: str, pattern: str, what: str) -> DataColumn:
        """The column that was chosen, the one whose header says so, or a lone one that may be it."""
        lone = [c for c in self.table.columns if len(self.table.columns) == 1 and (c.unit or not c.header)]
        return self.chosen(choice) or self.only(choice, self.matching(pattern) or lone, what)

    def in_si(self, column: DataColumn, dimension: Dimension, unit_choice: str = "") -> Real:
        unit = (unit_choice and getattr(self.given, unit_choice)) or ""
        stated = self.use(column).stated_unit(dimension)
        if not unit:
            note_distant_unit(self.work, self.name, column, dimension)
        elif stated and not are_one_unit(stated.unit, unit):
            message = f"{quoted(column.title)} is stated in {stated.unit}, but is read in {unit} as chosen."
            self.work.check_range("Unit overruled", False, message, advisory=True)
        try:
            return column.in_si(dimension, unit_choice or self.name, unit=unit)
        except InputError as error:
            if unit_choice:
                raise
            raise InputError(self.name, f"{error.reason}, in brackets in its header") from None

    def crack_lengths(self, column: DataColumn, room: float) -> Real:
        """Lengths with no unit are taken as millimetres only where inches would not fit in `room`."""
        if matches(column, CRACK_GROWTH):
            message = f"{quoted(column.title)} is taken as the whole length of the crack, but is headed as its growth."
            self.work.check_range("Chosen length", False, message, wording="The column must hold whole crack lengths")
        longest = self.use(column).numbers[np.isfinite(column.numbers)].max(initial=0)
        is_bare = not (column.unit or column.stated_unit(LENGTH) or self.given.length_unit)
        if is_bare and longest * 1e-3 < room <= longest * INCH:
            message = "The file states no unit of length. Millimetres are taken, as inches would not fit the width."
            self.work.doubt("note", message, "length_unit")
            return column.in_si(LENGTH, "length_unit", assume="mm")
        return self.in_si(column, LENGTH, "length_unit")

    def complete_rows(self, *columns: tuple[DataColumn, Real]) -> Real:
        """The rows in which each column has a value. Cells with no reading are skipped; other words are refused."""
        is_complete = np.ones(len(self.table), dtype=bool)
        for column, values in columns:
            self.use(column)
            is_missing = np.isnan(values)
            if is_missing.any():
                self.refuse_words(column, is_missing)
                is_complete &= ~is_missing
        rows = np.flatnonzero(is_complete)
        if len(rows) and len(gaps := np.flatnonzero(~is_complete[: rows[-1]])):
            self.note_missing(gaps)
        return rows

    def note_missing(self, rows: Real) -> None:
        message = f"Left out for a missing reading: {rows_in_words(self.table.row_numbers[rows])}."
        self.work.doubt("note", message, self.name)

    def refuse_words(self, column: DataColumn, is_missing: Real) -> None:
        suspects = np.flatnonzero(is_missing & ~column.blank)
        for index, cell in zip(suspects, column.texts[suspects].tolist(), strict=True):
            if not _NO_READING.fullmatch(cell) or cell == UNSAVED:
                raise InputError(self.name, column.problem(int(index)))

    def refuse_rows(self, column: DataColumn, rows: Real, reason: str) -> None:
        if len(rows):
            raise InputError(self.name, f"{column.place(int(rows[0]))}: {reason}, and {column.texts[rows[0]]} does not")


def holds_numbers(column: DataColumn) -> bool:
    """Also of a column whose cells each carry their unit."""
    top = [cell for cell in column.texts[:50].tolist() if cell]
    return bool(top and all(re.match(r"[+\-−]?[.,]?\d", cell) for cell in top)) or column.is_numeric


def open_source(
    given: Given, work: Worksheet, name: str, wanted: str, *, sheet_input: str = "worksheet", is_series: bool = True
) -> Source:
    """Of a workbook, the sheet that was named, or the only one with a column that matches `wanted`.

    A series of readings ends where words begin. In a table of specimens, words may stand anywhere.
    """
    work.progress(0)
    file = getattr(given, name)
    tables = read_tables(file, name)
    sheet = getattr(given, sheet_input) if sheet_input else None
    if sheet and tables[0].sheet:
        table = read_table(file, sheet_input, sheet)
    else:
        likely = [table for table in tables if any(matches(column, wanted) for column in table.columns)] or tables[:1]
        if len(likely) > 1:
            sheets = ", ".join(quoted(table.sheet) for table in likely)
            advice = "choose one" if sheet_input else "keep only one"
            raise InputError(sheet_input or name, f"more than one sheet could be meant: {sheets}; {advice}")
        table = likely[0]
    work.progress(0.5)
    table = accounted_for(work, name, table)
    return Source(given, work, name, _without_closing_words(work, name, table) if is_series else table)


def _without_closing_words(work: Worksheet, name: str, table: DataTable) -> DataTable:
    """Cuts off closing rows such as "Peak load, 35.2", which have words in a column of numbers."""
    end = len(table)
    while end > max(len(table) - _MOST_SUMMARY_ROWS, 1) and any(_is_label(column, end - 1) for column in table.columns):
        end -= 1
    if end == len(table):
        return table
    last, first_cut = (sum(is_number(column.texts[row]) for column in table.columns) for row in (end - 1, end))
    could_be_data = len(table) < LONG_RECORD and first_cut >= max(last - 1, 1)
    rows = tuple(table.row_numbers[end:].tolist())
    show_doubt(work, name, SetAside("unsure-summary" if could_be_data else "summary", rows).doubt)
    return table.take(slice(end))


def _is_label(column: DataColumn, index: int) -> bool:
    cell = str(column.texts[index])
    return bool(re.fullmatch(r"[^\W\d_]\D{2,}.*", cell)) and not _NO_READING.fullmatch(cell) and column.is_numeric
