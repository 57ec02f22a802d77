"""What is printed around a calculation, and how."""

import contextlib
import datetime
from dataclasses import dataclass, field, replace
from typing import Literal

from calculators.sheet import Attachment
from calculators.sheet.numbers import DIGITS

Paper = Literal["a4", "letter"]

PAPERS: dict[Paper, str] = {"a4": "A4", "letter": "Letter"}
DIGIT_CHOICES = range(3, 9)
_DATE_FORMS = ("%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d %B %Y", "%d %b %Y", "%B %d, %Y")


@dataclass(frozen=True)
class TitleBlock:
    project: str = ""
    item: str = ""
    prepared_by: str = ""
    checked_by: str = ""
    date: str = ""  # empty for the day of export
    revision: str = ""

    @property
    def has_other_date(self) -> bool:
        """Whether a PDF made now would not carry today's date."""
        return self.date.strip() not in ("", datetime.date.today().isoformat())

    @property
    def is_blank(self) -> bool:
        """Whether nothing says what the job is. The names do not count, as they are kept from the last one."""
        return not (self.project.strip() or self.item.strip())

    @property
    def day(self) -> datetime.date:
        """The date, which is free text; today unless it can be read in just one way."""
        days = set()
        for form in _DATE_FORMS:
            with contextlib.suppress(ValueError):
                days.add(datetime.datetime.strptime(self.date.strip(), form).date())
        return days.pop() if len(days) == 1 else datetime.date.today()


@dataclass(frozen=True)
class Extent:
    """How much of each sheet is printed. It is chosen for one export, and not saved."""

    summary: bool = False  # only the page that is signed
    comparisons: bool = False  # the working of the methods that do not set the answer, too


WHOLE = Extent()


@dataclass(frozen=True)
class PrintOptions:
    title_block: TitleBlock = field(default_factory=TitleBlock)
    paper: Paper = "a4"
    digits: int = DIGITS
    company: str = ""
    logo: Attachment | None = None

    def with_date(self, date: str) -> "PrintOptions":
        return replace(self, title_block=replace(self.title_block, date=date))

    def dated(self) -> "PrintOptions":
        """With today's date, unless the title block has its own."""
        return self.with_date(self.title_block.date.strip() or datetime.date.today().isoformat())
