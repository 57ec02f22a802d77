"""Runs the shipped reference cases, whose expected values come from publications or independent calculations."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from calculators.batch.engine import run_list
from calculators.batch.results import OUTCOMES
from calculators.batch.state import ListState
from calculators.catalogue import find_calculator, new_calculation
from calculators.sheet import Attachment, Calculation, InputError, Sheet, Table
from calculators.sheet.model import Cell
from calculators.sheet.worksheet import Progress
from calculators.shipped import RESOURCES

FOLDER = RESOURCES / "validation"


@dataclass(frozen=True)
class Case:
    calculator: str
    name: str
    source: str
    inputs: Mapping[str, Any]  # a table is a path inside the resources
    expect: Mapping[str, Any] = field(default_factory=dict)
    tolerance: float = 0.001  # relative
    absolute: float = 0.0
    verdict: list[str] | None = None  # any of these
    refused: list[str] | None = None  # the error names one of these inputs
    flagged: str | None = None  # why some check must not pass
    table: str | None = None  # a list inside the resources, whose rows share the inputs
    rows: list[str] | None = None  # each row's verdict or "bad row"; "a or b" allows both


@dataclass(frozen=True)
class Evidence:
    """What a calculator was checked against."""

    against: str  # in a few words
    worst_error: str  # the largest that is known of the answer that the sheet recommends
    by_kind: Mapping[str, str]


@dataclass(frozen=True)
class Comparison:
    quantity: str
    expected: float | bool | str
    computed: Cell
    agrees: bool
    unit: str = ""

    @property
    def difference(self) -> float | None:
        """Relative to the expected value, where that is a number other than zero."""
        if isinstance(self.expected, str | bool) or not self.expected or not isinstance(self.computed, int | float):
            return None
        return float(self.computed / self.expected - 1)


def reference_cases(file_stem: str = "*") -> list[Case]:
    files = sorted(FOLDER.glob(f"{file_stem}.toml"))
    return [Case(**case) for file in files for case in tomllib.loads(file.read_text(encoding="utf-8"))["case"]]


Outcome = tuple[Case, list[Comparison]]


def validate(progress: Progress = lambda fraction: None) -> list[Outcome]:
    cases = reference_cases()
    outcomes = []
    for number, case in enumerate(cases):
        progress(number / len(cases))
        outcomes.append((case, compare(case)))
    return outcomes


def count_agreeing(outcomes: list[Outcome]) -> int:
    return sum(all(comparison.agrees for comparison in comparisons) for _, comparisons in outcomes)


def references_and_refusals(outcomes: list[Outcome]) -> tuple[list[Outcome], list[Outcome]]:
    """That bad input is refused shows nothing about a formula, so the two are counted apart."""
    return [each for each in outcomes if not each[0].refused], [each for each in outcomes if each[0].refused]


def evidence() -> dict[str, Evidence]:
    tables = tomllib.loads((RESOURCES / "evidence.toml").read_text(encoding="utf-8"))
    return {name: Evidence(table.pop("against"), table.pop("worst_error"), table) for name, table in tables.items()}


def compare(case: Case) -> list[Comparison]:
    calculator = find_calculator(case.calculator)
    tables = {declared.name for declared in calculator.inputs if isinstance(declared, Table)}
    values = {name: RESOURCES / value if name in tables else value for name, value in case.inputs.items()}
    expected = f"refused: {' or '.join(case.refused)}" if case.refused else "calculated"
    try:
        calculation = new_calculation(calculator, values)
        found = _compare_rows(case, calculation) if case.table else _compare_sheet(case, calculator.run(calculation))
    except InputError as error:
        named = bool(set(error.fields) & set(case.refused or ()))
        return [Comparison("outcome", expected, f"refused: {error}", named)]
    return [Comparison("outcome", expected, "calculated", False)] if case.refused else found


def _compare_rows(case: Case, shared: Calculation) -> list[Comparison]:
    results = run_list(ListState(shared, Attachment.read(RESOURCES / str(case.table))))
    found = ["bad row" if row in results.errors else OUTCOMES[outcome] for row, outcome in enumerate(results.outcomes)]
    return [
        Comparison(f"flaw {number}", wanted or "no such row", verdict, verdict in (wanted or "").split(" or "))
        for number, (wanted, verdict) in enumerate(zip_longest(case.rows or (), found), 1)
    ]


def _compare_sheet(case: Case, sheet: Sheet) -> list[Comparison]:
    found = [_compare_result(case, sheet, name) for name in case.expect]
    if case.verdict:
        found.append(Comparison("verdict", " or ".join(case.verdict), sheet.verdict, sheet.verdict in case.verdict))
    if case.flagged:
        flags = "; ".join(check.name for check in sheet.warnings)
        found.append(Comparison("flag", case.flagged, flags or "none", bool(flags)))
    return found


def _compare_result(case: Case, sheet: Sheet, name: str) -> Comparison:
    wanted, result = case.expect[name], sheet.results.get(name)
    if result is None:
        return Comparison(name, wanted, None, False)
    if isinstance(wanted, str | bool) or isinstance(result.value, str):
        return Comparison(name, wanted, result.value, result.value == wanted)
    allowed = max(abs(wanted) * case.tolerance, case.absolute)
    return Comparison(name, wanted, result.value, abs(result.value - wanted) <= allowed, result.unit)
