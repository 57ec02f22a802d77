"""What is printed around a calculation, and how."""

import datetime
from dataclasses import dataclass, field, replace
from typing import Literal

from calculators.sheet import Attachment
from calculators.sheet.numbers import DIGITS

Paper = Literal["a4", "letter"]

PAPERS: dict[Paper, str] = {"a4": "A4", "letter": "Letter"}
DIGIT_CHOICES = range(3, 9)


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
