"""The checks on a life, each named and worded once for a sheet and for a list."""

from dataclasses import dataclass, replace
from typing import TypeVar

from calculators.mechanics.terms import Real
from calculators.sheet import Check, Worksheet
from calculators.sheet.doubts import Status
from calculators.sheet.many import ManyChecks

_Checked = TypeVar("_Checked", Check, ManyChecks)


def at_the_start(check: _Checked) -> _Checked:
    """A check of the assessment, made before any growth."""
    return replace(
        check, name=f"{check.name}, at the start", wording=check.wording and f"{check.wording}, at the start"
    )


@dataclass(frozen=True)
class Rule:
    name: str
    wording: str
    advice: str  # where it does not hold
    otherwise: Status = "outside-range"
    advisory: bool = False

    def write(self, work: Worksheet, holds: Real, finding: str = "") -> bool:
        check = work.check if self.otherwise == "fail" else work.check_range
        message = finding if holds else f"{finding} {self.advice}".strip()
        return check(self.name, holds, message, advisory=self.advisory, wording=self.wording)

    def of_many(self, holds: Real, applies: Real = None) -> ManyChecks:
        return ManyChecks(self.name, holds, self.otherwise, self.advice, self.advisory, self.wording, applies)


FAST_ENOUGH = Rule(
    "Likely growth rate",
    "The law must be one that a metal could have",
    "No such metal is known to grow this slowly: the constants are probably for other units or another metal.",
)
SLOW_ENOUGH = Rule(
    "Law not too fast",
    "The law should not be far faster than any metal's",
    "That is far faster than metals grow, so the life may be much too short. Check the constants' units.",
    advisory=True,
)
LIKELY_THRESHOLD = Rule(
    "Likely threshold",
    "The threshold must be one that a metal could have",
    "No such metal is known to have so high a threshold. Is it in N/mm^1.5?",
)
TESTED = Rule(
    "Range of the law",
    "ΔK must stay within the range tested",
    "Beyond the range tested the law is an extrapolation.",
)
PEAK_COVERS = Rule(
    "Peak covers the ranges",
    "The peak must be the worst moment of every cycle",
    "Part of a cycle may be worse than the peak. Enter its most tensile load, and at least half the range.",
)
TROUGH_HOLDS = Rule(
    "Trough of the history",
    "The history's most compressive load must not collapse the section",
    "Collapse in compression would end the life sooner than is calculated.",
)
MANY_BLOCKS = Rule(
    "Many blocks",
    "The order of the cycles must not matter",
    "The loading repeats too few times for its cycles to be taken as evenly mixed.",
)
WHOLE_LIFE = Rule(
    "End of life",
    "The flaw must be followed until it fails",
    "It may well last longer, but that cannot be shown.",
)
IN_INTERVAL = Rule(
    "Service within the interval",
    "The service must fit in one inspection interval",
    "Inspect sooner, or repair the flaw.",
    "fail",
)
