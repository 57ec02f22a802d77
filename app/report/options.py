"""What is printed around a calculation, and how."""

import datetime
from dataclasses import dataclass, field
from typing import Literal

from calculators.sheet.numbers import DIGITS

Paper = Literal["a4", "letter"]


@dataclass(frozen=True)
class TitleBlock:
    project: str = ""
    item: str = ""
    prepared_by: str = ""
    checked_by: str = ""
    date: str = field(default_factory=lambda: datetime.date.today().isoformat())
    revision: str = ""


@dataclass(frozen=True)
class PrintOptions:
    title_block: TitleBlock = field(default_factory=TitleBlock)
    paper: Paper = "a4"
    digits: int = DIGITS
