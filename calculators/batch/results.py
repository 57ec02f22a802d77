"""What was found for every row of a list."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calculators.batch.cases import Cases
from calculators.batch.fields import labelled
from calculators.batch.placing import Placing
from calculators.batch.state import ListState
from calculators.sheet import Check, Column, InputError, Sheet
from calculators.sheet.model import VERDICT_WORDS, Verdict
from calculators.sheet.units import UnitSystem
from calculators.tables.grid import Floats, Indices

# A row's outcome is its place here, the worst first.
OUTCOMES: tuple[Verdict | None, ...] = ("not-acceptable", "not-assessable", None, "acceptable", None)
NOT_ACCEPTABLE, NOT_ASSESSABLE, BAD_ROW, ACCEPTABLE, CALCULATED = range(5)
OUTCOME_WORDS = tuple(
    VERDICT_WORDS[v] if v else "BAD ROW" if n == BAD_ROW else "CALCULATED" for n, v in enumerate(OUTCOMES)
)
OUTCOME_SIGNS = ("✗", "⚠", "?", "✓", "")
MOST_WHOLE_SHEETS = 200  # that are kept, printed, or given as JSON where there is a faster path
REPORT_SHEETS = 10  # the most whole sheets in a report, unless more are asked for
# The first of these that a list has ranks its rows; times its sign, the less the worse.
MARGINS = {"life": 1, "probability_in_service": -1, "probability": -1, "reserve_factor": 1, "allowable_stress": 1}


@dataclass(eq=False)
class ListResults:
    """The engine fills it in. Indices count the table's rows from 0."""

    state: ListState
    cases: Cases
    units: UnitSystem
    notes: list[str]
    placing: Placing | None
    columns: dict[str, Column] = field(default_factory=dict)
    values: dict[str, NDArray[Any]] = field(default_factory=dict)  # floats in SI with NaN, or objects with None
    errors: dict[int, InputError] = field(default_factory=dict)
    conditions: dict[int, str] = field(default_factory=dict)  # an accepted row's conclusion, which may have an "if"
    key_results: list[str] = field(default_factory=list)
    sheets: dict[int, Sheet] = field(default_factory=dict)  # of a short list
    whole_json: dict[int, dict[str, Any]] = field(default_factory=dict)  # of a long one, if it was asked for

    def __post_init__(self) -> None:
        self.outcomes = np.full(len(self), BAD_ROW, dtype=np.intp)
        self.checks: list[tuple[Check, ...]] = [()] * len(self)
        self.governing = np.arange(len(self))  # the row whose inputs gave this row's results

    def __len__(self) -> int:
        return len(self.cases)

    def sheet(self, index: int) -> Sheet:
        """The row's whole sheet. Raises InputError for a bad row."""
        index = int(self.governing[index])
        return self.sheets.get(index) or self.cases.calculator.run(self.cases.calculation(index), self.units)

    def floats(self, name: str) -> Floats | None:
        values = self.values.get(name)
        return values if values is not None and values.dtype == float else None

    def severity_order(self) -> Indices:
        margins = (sign * values for name, sign in MARGINS.items() if (values := self.floats(name)) is not None)
        return np.lexsort((next(margins, np.zeros(len(self))), self.outcomes))

    @cached_property
    def worst_first(self) -> Indices:
        return self.severity_order()

    def first_rows(self, most: int) -> Indices:
        """The worst rows, for a table with no room for all. Bad rows must not crowd out every verdict."""
        order = self.worst_first
        is_bad = self.outcomes[order] == BAD_ROW
        most_bad = max(most // 4, most - int((~is_bad).sum()))
        return np.asarray(order[~is_bad | (np.cumsum(is_bad) <= most_bad)][:most])

    def calculated(self) -> Iterator[int]:
        """The rows that have a sheet, worst first, with a combined flaw once."""
        order = self.worst_first
        return map(int, order[(self.outcomes[order] != BAD_ROW) & (self.governing[order] == order)])

    def worked_in_full(self, count: int | None = None) -> list[int]:
        """The worst `count` rows, or else those that are not accepted and the worst one that is."""
        rows = list(islice(self.calculated(), REPORT_SHEETS if count is None else count))
        accepted = [row for row in rows if self.outcomes[row] == ACCEPTABLE]
        return [row for row in rows if count is not None or row not in accepted[1:]]

    def error_text(self, index: int) -> str:
        """With the inputs named as on the command line."""
        return "; ".join(map(str, self.errors[index].problems))

    def remark(self, index: int) -> str:
        """Why the row is bad; or how its flaw was changed, and which checks it does not pass."""
        if index in self.errors:
            return "; ".join(labelled(problem, self.cases.calculator) for problem in self.errors[index].problems)
        change = self.cases.changes.get(index)
        unmet = [check for check in self.checks[index] if check.status != "pass"]
        warnings = [_in_words(check) for check in unmet if not check.advisory]
        if advisory := "; ".join(check.name for check in unmet if check.advisory):
            warnings.append(f"Its sheet warns of a side result: {advisory}.")
        condition = self.conditions.get(int(self.governing[index]))
        return " ".join(filter(None, [change.words if change else "", condition, *warnings]))

    @property
    def counts(self) -> list[int]:
        """Of each outcome."""
        return [int(count) for count in np.bincount(self.outcomes, minlength=len(OUTCOMES))]

    @property
    def verdict(self) -> Verdict | None:
        """Of the whole list, which is not acceptable while any row is unaccounted for."""
        counts = self.counts
        if not any(counts[outcome] for outcome in (NOT_ACCEPTABLE, NOT_ASSESSABLE, ACCEPTABLE)):
            return None
        if counts[NOT_ACCEPTABLE]:
            return "not-acceptable"
        return "acceptable" if counts[ACCEPTABLE] == len(self) else "not-assessable"

    @property
    def summary(self) -> str:
        words = ("not acceptable", "not assessable", "with bad input", "acceptable", "calculated with no verdict")
        parts = [f"{count:,} {word}" for count, word in zip(self.counts, words, strict=True) if count]
        text = f"{len(self):,} row{'s' * (len(self) != 1)}: {', '.join(parts)}."
        return text if self.verdict else text.replace(" with no verdict", "")


def _in_words(check: Check) -> str:
    return f"Not met: {check.name}. {check.message}" if check.status == "fail" else f"{check.name}: {check.message}"
