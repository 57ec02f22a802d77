"""The cells of a file or a sheet, before anything is known of what they mean."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from calculators.sheet.doubts import Doubt

MOST_ROWS = 2_000_000
MOST_CELLS = 30_000_000
UNSAVED = "#UNSAVED!"  # the text of a formula whose value a workbook does not hold
DITTO_SIGNS = {'"', '""', "''", "〃", "”", "“", "„", "″"}
_DITTO_WORDS = ("do.", "ditto", "dito", "idem", "as above", "same as above")
DITTOS = DITTO_SIGNS | {form for word in _DITTO_WORDS for form in (word, word.capitalize(), word.upper())}

Texts: TypeAlias = NDArray[Any]  # of StringDType
Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]


class TooLarge(ValueError):
    """Past a size limit, which the message names."""


@dataclass(frozen=True, eq=False)
class Grid:
    sheet: str
    columns: Sequence[Texts]
    row_numbers: Indices  # as an editor or a spreadsheet shows them
    stored_numbers: Sequence[Floats] | None = None  # a workbook's own numbers, NaN in its other cells
    comments: tuple[tuple[int, str], ...] = ()
    notes: tuple[str, ...] = ()
    cell_counts: Indices | None = None  # of each line, if a separator parts it
    hidden_rows: frozenset[int] = frozenset()  # by number: hidden or filtered out in a workbook
    hidden_columns: frozenset[int] = frozenset()  # by position, from 1
    is_hidden: bool = False  # the whole worksheet
    separator: str = ""
    shown_units: Mapping[int, Texts] = field(default_factory=dict)  # from number formats, by the column's index
    may_have_dittos: bool = True
    doubts: tuple[Doubt, ...] = ()
    cell_notes: tuple[str, ...] = ()  # the comments that a workbook shows when a cell is pointed at

    def row(self, index: int) -> list[str]:
        return [column[index] for column in self.columns]

    def rows(self, indices: Indices) -> list[list[str]]:
        if len(indices) < 4:
            return [self.row(index) for index in indices.tolist()]
        return [list(row) for row in zip(*(column[indices].tolist() for column in self.columns), strict=True)]


def as_texts(cells: Sequence[str]) -> Texts:
    """Trimmed, and packed at a quarter of the memory of a list."""
    return np.array(list(map(str.strip, cells)), dtype=np.dtypes.StringDType())


def require_size(rows: int, columns: int = 1) -> None:
    if rows > MOST_ROWS:
        raise TooLarge(f"it has {rows:,} rows, and the limit is {MOST_ROWS:,}; split it into smaller files")
    if rows * columns > MOST_CELLS:
        raise TooLarge(
            f"it has {rows:,} rows of {columns:,} columns, and the limit is {MOST_CELLS:,} cells; "
            "split it, or leave out the columns that are not needed"
        )


def rows_in_words(numbers: Sequence[int] | Indices, most: int = 8) -> str:
    """Such as "row 4" or "rows 4, 9 and 12", cut short if there are many."""
    shown = [str(number) for number in numbers[:most]]
    if len(numbers) > most:
        shown.append(f"{len(numbers) - most:,} more")
    return f"row {shown[0]}" if len(shown) == 1 else f"rows {', '.join(shown[:-1])} and {shown[-1]}"
