"""The cells of a file or a sheet, before anything is known of what they mean."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

MOST_ROWS = 2_000_000
MOST_CELLS = 30_000_000

Texts: TypeAlias = NDArray[Any]  # of StringDType
Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Grid:
    sheet: str
    columns: Sequence[Texts]
    row_numbers: Indices  # as an editor or a spreadsheet shows them
    stored_numbers: Sequence[Floats] | None = None  # a workbook's own numbers, NaN in its other cells
    comments: tuple[tuple[int, str], ...] = ()
    notes: tuple[str, ...] = ()
    cell_counts: Indices | None = None  # of each line, if commas part it
    hidden_rows: frozenset[int] = frozenset()  # by number: hidden or filtered out in a workbook
    hidden_columns: frozenset[int] = frozenset()  # by position, from 1
    is_hidden: bool = False  # the whole worksheet


def as_texts(cells: Sequence[str]) -> Texts:
    """Trimmed, and packed at a quarter of the memory of a list."""
    return np.array(list(map(str.strip, cells)), dtype=np.dtypes.StringDType())


def require_size(rows: int, columns: int = 1) -> None:
    if rows > MOST_ROWS:
        raise ValueError(f"it has {rows:,} rows, and the limit is {MOST_ROWS:,}; split it into smaller files")
    if rows * columns > MOST_CELLS:
        raise ValueError(
            f"it has {rows:,} rows of {columns:,} columns, and the limit is {MOST_CELLS:,} cells; "
            "split it, or leave out the columns that are not needed"
        )


def rows_in_words(numbers: Sequence[int] | Indices, most: int = 8) -> str:
    """Such as "row 4" or "rows 4, 9 and 12", cut short if there are many."""
    shown = [str(number) for number in numbers[:most]]
    if len(numbers) > most:
        shown.append(f"{len(numbers) - most:,} more")
    return f"row {shown[0]}" if len(shown) == 1 else f"rows {', '.join(shown[:-1])} and {shown[-1]}"
