"""What was found for every row of a list."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calculators.batch.cases import Cases, grouped
from calculators.batch.fields import labelled
from calculators.batch.placing import Placing
from calculators.batch.state import ListState
from calculators.sheet import Check, Column, InputError, Sheet
from calculators.sheet.doubts import Doubt, DoubtKind, Headline, gravest_first, headline_of, verdict_of
from calculators.sheet.many import Listing, Proviso, Statement
from calculators.sheet.model import VERDICT_WORDS, Status, Verdict
from calculators.sheet.units import UnitSystem
from calculators.tables.grid import Flags, Floats, Indices

# A row's outcome is its place here, the worst first.
OUTCOMES: tuple[Verdict | None, ...] = ("not-acceptable", "not-assessable", None, "acceptable", None)
NOT_ACCEPTABLE, NOT_ASSESSABLE, BAD_ROW, ACCEPTABLE, CALCULATED = range(5)
OUTCOME_WORDS = tuple(
    VERDICT_WORDS[v] if v else "BAD ROW" if n == BAD_ROW else "CALCULATED" for n, v in enumerate(OUTCOMES)
)
OUTCOME_SIGNS = ("✗", "⚠", "?", "✓", "")
MOST_WHOLE_SHEETS = 200  # that are kept, printed, or given as JSON where there is a faster path
REPORT_SHEETS = 10  # the most whole sheets in a report, unless more are asked for
# A row's own calculation cannot judge of these: it does not know what serves the other rows.
_OF_THE_LIST: tuple[DoubtKind, ...] = ("unused-load", "example", "leftover", "source-changed")
_HELD_BACK: dict[DoubtKind, str] = {
    "table": "Passes, but for a doubt about the table.",
    "unused-load": "Passes, but a load that was given is not used.",
}


@dataclass(frozen=True)
class Finding:
    """What is said of a row besides its numbers. Most rows of a long list share theirs."""

    checks: tuple[Check, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    is_judged: bool = False
    condition: str | Proviso = ""  # of an acceptance

    @classmethod
    def of_sheet(cls, sheet: Sheet) -> "Finding":
        doubts = tuple(doubt for doubt in sheet.doubts if doubt.kind not in _OF_THE_LIST)
        condition = sheet.conclusion if sheet.verdict == "acceptable" else ""
        return cls(tuple(sheet.warnings), doubts, sheet.verdict is not None, condition)

    @cached_property
    def statuses(self) -> set[Status]:
        return {check.status for check in self.checks if not check.advisory}

    @cached_property
    def verdict(self) -> Verdict | None:
        return verdict_of(self.statuses, self.doubts) if self.is_judged else None

    @cached_property
    def warnings(self) -> str:
        unmet = [check for check in self.checks if check.status != "pass"]
        lines = [_in_words(check) for check in unmet if not check.advisory]
        if self.is_judged and not lines:
            lines = list(dict.fromkeys(_HELD_BACK[doubt.kind] for doubt in self.doubts if doubt.weight == "blocks"))
        if advisory := "; ".join(check.title for check in unmet if check.advisory):
            lines.append(f"Its sheet warns of a side result: {advisory}.")
        return " ".join(lines)

    def misses_any(self, names: tuple[str, ...]) -> bool:
        return any(check.name in names and check.status != "pass" for check in self.checks)

    @property
    def outcome(self) -> int:
        return OUTCOMES.index(self.verdict) if self.verdict else CALCULATED


@dataclass(eq=False)
class ListResults:
    """The engine fills it in. Indices count the table's rows from 0."""

    state: ListState
    cases: Cases
    units: UnitSystem
    placing: Placing | None
    doubts: tuple[Doubt, ...] = ()  # all of them, gravest first, with those of single rows
    row_doubts: set[Doubt] = field(default_factory=set)  # those that concern only the rows that have them
    confirmable: list[str] = field(default_factory=list)  # what ListState.confirmed needs to settle the table's doubts
    columns: dict[str, Column] = field(default_factory=dict)
    values: dict[str, NDArray[Any]] = field(default_factory=dict)  # floats in SI with NaN, or objects with None
    errors: dict[int, InputError] = field(default_factory=dict)
    key_results: list[str] = field(default_factory=list)
    sheets: dict[int, Sheet] = field(default_factory=dict)  # of a short list
    brief_sheets: dict[int, Sheet] = field(default_factory=dict)  # of a long one, for its JSON

    def __post_init__(self) -> None:
        self.outcomes = np.full(len(self), BAD_ROW, dtype=np.intp)
        self.findings = [Finding()]
        self.finding_numbers = np.zeros(len(self), dtype=np.intp)  # each row's place among them
        self.is_single = np.zeros(len(self), dtype=bool)  # calculated by a sheet of its own
        self.governing = np.arange(len(self))  # the row whose inputs gave this row's results

    def __len__(self) -> int:
        return len(self.cases)

    @property
    def listing(self) -> Listing:
        return self.cases.calculator.listing or Listing({})

    def finding(self, index: int) -> Finding:
        return self.findings[self.finding_numbers.item(index)]

    def record(self, finding: Finding, rows: Indices | int) -> None:
        self.finding_numbers[rows], self.outcomes[rows] = len(self.findings), finding.outcome
        self.findings.append(finding)

    def add_doubt(self, doubt: Doubt, rows: Indices) -> None:
        rows = rows[self.outcomes[rows] != BAD_ROW]
        for some in grouped(self.finding_numbers[rows]) if len(rows) else ():
            old = self.finding(rows[some[0]])
            self.record(replace(old, doubts=(*old.doubts, doubt)), rows[some])

    def doubts_of(self, finding: Finding, with_notes: bool = True) -> tuple[Doubt, ...]:
        """A row's own, and those of the whole list."""
        common = [doubt for doubt in self.doubts if doubt not in self.row_doubts]
        return gravest_first([*finding.doubts, *(doubt for doubt in common if with_notes or doubt.kind != "note")])

    def sheet(self, index: int, with_notes: bool = False, in_brief: bool = False) -> Sheet:
        """The row's sheet, with the list's doubts; `in_brief` it may lack its working. A bad row raises InputError."""
        finding, index = self.finding(index), int(self.governing[index])
        kept = self.sheets.get(index) or (self.brief_sheets.get(index) if in_brief else None)
        sheet = kept or self.cases.calculator.run(self.cases.calculation(index), self.units)
        return replace(sheet, verdict=finding.verdict, doubts=self.doubts_of(finding, with_notes))

    @property
    def notes(self) -> list[str]:
        return [doubt.message for doubt in self.doubts if doubt.kind == "note"]

    def floats(self, name: str) -> Floats | None:
        values = self.values.get(name)
        return values if values is not None and values.dtype == float else None

    def severity_order(self) -> Indices:
        ends = self.listing.margins.items()
        margins = (v if end == "low" else -v for name, end in ends if (v := self.floats(name)) is not None)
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

    def failures(self, most: int) -> list[str]:
        """A sentence on each of the worst rows that are not accepted."""
        order = self.worst_first
        rows = order[self.outcomes[order] < ACCEPTABLE].tolist()
        lines = [f"{self.cases.title(r)}: {OUTCOME_WORDS[self.outcomes[r]]}. {self.remark(r)}" for r in rows[:most]]
        return lines + ([f"And {len(rows) - most:,} more rows."] if len(rows) > most else [])

    def named(self, outcome: int, most: int = 8) -> str:
        """The worst rows that have this outcome."""
        rows = self.worst_first[self.outcomes[self.worst_first] == outcome]
        more = f" and {len(rows) - most:,} more" if len(rows) > most else ""
        return ", ".join(self.cases.title(row)[:24] for row in rows[:most].tolist()) + more

    def error_text(self, index: int) -> str:
        """With the inputs named as on the command line."""
        return "; ".join(map(str, self.errors[index].problems))

    def condition(self, index: int) -> str:
        """The "if" of an acceptance."""
        finding = self.finding(index)
        condition = finding.condition if finding.verdict == "acceptable" else ""
        if isinstance(condition, Proviso):
            value, dimension = self.values[condition.result][index], self.columns[condition.result].dimension
            return condition.words.format(dimension.show(value, self.units)) if np.isfinite(value) else ""
        return condition

    def conclusions(self, rows: Indices) -> list[str]:
        """Of rows that were calculated together, and so have no sheet to say it."""
        numbers = self.finding_numbers[rows]
        findings = {number: self.findings[number] for number in np.unique(numbers).tolist()}
        parts = []
        for statement in self.listing.statements:
            if statement.result in self.values:
                is_void = np.isin(numbers, [n for n, each in findings.items() if each.misses_any(statement.unless)])
                parts.append(self._said(statement, rows, is_void))
        parts.append([self.condition(row) for row in rows.tolist()])
        parts.append([findings[number].warnings for number in numbers.tolist()])
        return [" ".join(filter(None, sentences)) for sentences in zip(*parts, strict=True)]

    def _said(self, statement: Statement, rows: Indices, is_void: Flags) -> list[str]:
        dimension, values = self.columns[statement.result].dimension, self.values[statement.result][rows].tolist()
        return [
            ""
            if void or v is None or v != v
            else statement.words.format(v if isinstance(v, str) else dimension.show(v, self.units))
            for v, void in zip(values, is_void.tolist(), strict=True)
        ]

    def remark(self, index: int) -> str:
        """Why the row is bad; or how its flaw was changed, and which checks it does not pass."""
        if index in self.errors:
            return "; ".join(labelled(problem, self.cases.calculator) for problem in self.errors[index].problems)
        change, condition, warnings = self.cases.changes.get(index), self.condition(index), self.finding(index).warnings
        if not (change or condition):
            return warnings
        return " ".join(filter(None, [change.words if change else "", condition, warnings]))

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
        statuses: list[Status] = ["fail"] if counts[NOT_ACCEPTABLE] else []
        return verdict_of([*statuses, "pass" if counts[ACCEPTABLE] == len(self) else "outside-range"], self.doubts)

    @property
    def headline(self) -> Headline:
        found = headline_of(self.verdict, self.doubts)
        return replace(found, tone="caution") if self.errors and found.tone == "plain" else found

    @cached_property
    def is_unconfirmed(self) -> bool:
        """Whether an acceptance would rest on values that are not known to be the user's."""
        return headline_of("acceptable", (d for d in self.doubts if d.weight == "qualifies")).tone == "caution"

    @property
    def sentence(self) -> str:
        return f"{self.headline.words}. {self.conclusion}" if self.headline.words else self.conclusion

    @property
    def conclusion(self) -> str:
        """The summary, and the result by which the whole part must go, such as its shortest inspection interval."""
        least = self.listing.least
        values = self.floats(least.result) if least else None
        if least is None or values is None or np.isnan(values).all():
            return self.summary
        if any(finding.misses_any(least.unless) for finding in self.findings):
            return self.summary
        row = int(np.nanargmin(values))
        words = least.words.format(self.columns[least.result].dimension.show(values[row], self.units))
        lacking = int(np.isnan(values).sum())
        others = f"; {lacking:,} {'row has' if lacking == 1 else 'rows have'} none" if lacking else ""
        return f"{self.summary} {words} ({self.cases.title(row)}){others}."

    @property
    def summary(self) -> str:
        words = ("not acceptable", "not assessable", "with bad input", "acceptable", "calculated with no verdict")
        parts = [f"{count:,} {word}" for count, word in zip(self.counts, words, strict=True) if count]
        text = f"{len(self):,} row{'s' * (len(self) != 1)}: {', '.join(parts)}."
        return text if self.verdict else text.replace(" with no verdict", "")


def _in_words(check: Check) -> str:
    return f"{'Not met' if check.status == 'fail' else 'Outside range'}: {check.title}. {check.message}".rstrip()
