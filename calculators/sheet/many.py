"""What a calculator's optional fast path finds for many cases at once: the same numbers, without the working."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calculators.mechanics.terms import Real
from calculators.sheet.model import Column, Status


@dataclass(frozen=True, eq=False)
class ManyChecks:
    name: str
    holds: Real  # a boolean array
    otherwise: Status
    message: str  # for the rows where it does not hold
    advisory: bool = False


@dataclass(frozen=True, eq=False)
class Many:
    """Arrays with an item for each case, in SI base units. NaN is a result that the case does not have."""

    results: Mapping[str, tuple[Column, Real]]
    checks: Sequence[ManyChecks]  # the verdict follows from these, as in Worksheet.judge
    refused: Real  # a boolean array of the impossible cases, whose reasons the ordinary path gives
