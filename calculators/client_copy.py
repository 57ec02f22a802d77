"""A calculation as it may leave in a PDF: of each file, only what was used."""

import warnings
from collections.abc import Iterator, Mapping
from dataclasses import replace

from calculators.catalogue import find_calculator
from calculators.sheet import Attachment, Calculation, InputError, Sheet
from calculators.tables import read_tables, trimmed
from calculators.tables.extracts import extract
from calculators.tables.workbooks import is_workbook


class WholeFileCarried(UserWarning):
    """The user must hear of it before the PDF is sent."""


def for_client(sheet: Sheet) -> Calculation:
    """With the least of its files that gives the same sheet again, which is tried before it is trusted."""
    calculation = sheet.calculation
    if unused := {n: extract(f, ()) for n in sheet.unused if isinstance(f := calculation.entries[n], Attachment)}:
        calculation = replace(calculation, entries={**calculation.entries, **unused})
    files = {
        name: file
        for name, file in calculation.entries.items()
        if isinstance(file, Attachment) and name in sheet.columns_read and _holds_more(file, sheet.columns_read[name])
    }
    if not files:
        return calculation
    for parts in zip(*(_extracts(file, sheet.columns_read[name]) for name, file in files.items()), strict=True):
        cut = replace(calculation, entries={**calculation.entries, **dict(zip(files, parts, strict=True))})
        if _gives_again(cut, sheet):
            return cut
    names = ", ".join(file.name for file in files.values())
    message = f"The PDF carries all of {names}, as no part of it gives the same sheet. Remove what should not be seen."
    warnings.warn(message, WholeFileCarried, stacklevel=2)
    return calculation


def _holds_more(file: Attachment, used: Mapping[str, set[int]]) -> bool:
    if file.is_extract or is_workbook(file.data):
        return True
    (table,) = read_tables(file, "table")
    return bool(table.preamble or table.set_aside or table.bad_rows) or len(table.columns) > len(used[table.sheet])


def _extracts(file: Attachment, used: Mapping[str, set[int]]) -> Iterator[Attachment]:
    """The smallest first. A column may be known only by its neighbours, as one specimen of several is."""
    every = {table.sheet: [column.position for column in table.columns] for table in read_tables(file, "table")}
    yield trimmed(file, used)
    yield trimmed(file, used, every)
    yield trimmed(file, {sheet: every[sheet] for sheet in used})


def _gives_again(calculation: Calculation, sheet: Sheet) -> bool:
    try:
        again = find_calculator(calculation.calculator).run(replace(calculation, studies=()), sheet.units)
    except InputError:
        return False
    return (
        (again.fingerprint, again.verdict, again.doubts) == (sheet.fingerprint, sheet.verdict, sheet.doubts)
        and all(
            name in sheet.results and result.value == sheet.results[name].value
            for name, result in again.results.items()
        )
        and (
            bool(calculation.studies)
            or (again.results.keys(), again.checks, again.assumptions)
            == (sheet.results.keys(), sheet.checks, sheet.assumptions)
        )
    )
