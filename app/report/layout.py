"""What pages are laid out from: their room, and the findings that head them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from calculators.sheet import Check, Doubt
from calculators.sheet.doubts import Headline


@dataclass(frozen=True)
class Layout:
    """The room on a page, in points, and what is wanted on it."""

    width: float
    height: float
    notes: str = ""  # the user's, on this part
    comparisons: bool = False
    states_basis: bool = True  # assumptions and references; a report states them once for all its parts


Story = Callable[[Layout], list[Any]]  # gives flowables


@dataclass(frozen=True)
class Brief:
    """What a part found, for the top of its first page and for the first page of a report."""

    headline: Headline
    conclusion: str
    doubts: Sequence[Doubt] = ()
    warnings: Sequence[Check] = ()  # the checks that did not pass
    numbers: Sequence[tuple[str, str]] = ()  # the label and the text of each key result
    part: str = ""
    material: str = ""
    loads: str = ""
    failed: Sequence[str] = ()  # of a list: a sentence on each row that is not accepted, the worst first
    assumptions: Sequence[str] = ()
    references: Sequence[str] = ()
    is_estimate: bool = False
