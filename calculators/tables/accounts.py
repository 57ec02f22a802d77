"""What became of the rows that are not read as data, and where a file states a unit."""

from dataclasses import dataclass
from typing import Literal

from calculators.sheet.doubts import Doubt
from calculators.tables.grid import rows_in_words

Reason = Literal[
    "title",
    "header",
    "summary",
    "unsure-summary",
    "remark",
    "equipment",
    "hidden",
    "marked",
    "other-table",
    "above-header",
]
UnitPlace = Literal["header", "units row", "upper header", "title", "units column", "number format", "later header"]

# Whether such rows could be data, and what is said of them.
_REASONS: dict[Reason, tuple[bool, str]] = {
    "title": (False, "Taken as titles or comments, not as data: {}."),
    "header": (False, "The header is repeated in {}."),
    "summary": (False, "Taken as a summary, not as data: {}."),
    "unsure-summary": (True, "Taken as a summary, though it may be data: {}. Delete it, or give it another name."),
    "remark": (False, "Taken as remarks, not as data: {}."),
    "equipment": (False, "Taken as a table of equipment, not as data: {}."),
    "hidden": (True, "Hidden in the workbook, and not read: {}. Unhide what counts, and delete what does not."),
    "marked": (True, "Not read, being marked as a comment, though like data: {}. Make it a row, or delete it."),
    "other-table": (True, "Not read, being another table with other columns: {}. Give it a file of its own."),
    "above-header": (
        True,
        "Not read, being above the header, though like data: {}. Move it under the header, or delete it.",
    ),
}


@dataclass(frozen=True)
class SetAside:
    """Rows that are not empty and are not among a table's rows."""

    reason: Reason
    rows: tuple[int, ...]  # by number

    @property
    def could_be_data(self) -> bool:
        return _REASONS[self.reason][0]

    @property
    def doubt(self) -> Doubt:
        return Doubt(
            "table" if self.could_be_data else "note", _REASONS[self.reason][1].format(rows_in_words(self.rows))
        )


@dataclass(frozen=True)
class StatedUnit:
    unit: str  # as written
    place: UnitPlace


@dataclass(frozen=True)
class OtherSheet:
    """Another worksheet of the same workbook that is not empty."""

    name: str
    rows: int  # of data
    is_hidden: bool
    has_numbers: bool
    is_alike: bool  # it shares most of its headers with this one, so it could hold more of the same data
    echoes: tuple[
        int, ...
    ] = ()  # by position, the columns of this one whose words or layout it has under other headers
