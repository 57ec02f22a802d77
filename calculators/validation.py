"""Runs the shipped reference cases, whose expected values come from publications or independent calculations."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from calculators.catalogue import find_calculator, new_calculation
from calculators.sheet import InputError, Sheet, Table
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


def reference_cases() -> list[Case]:
    files = sorted(FOLDER.glob("*.toml"))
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


def evidence() -> dict[str, dict[str, str]]:
    """For each calculator, which of its formulas were checked against what."""
    return tomllib.loads((RESOURCES / "evidence.toml").read_text(encoding="utf-8"))


def compare(case: Case) -> list[Comparison]:
    calculator = find_calculator(case.calculator)
    tables = {declared.name for declared in calculator.inputs if isinstance(declared, Table)}
    values = {name: RESOURCES / value if name in tables else value for name, value in case.inputs.items()}
    expected = f"refused: {' or '.join(case.refused)}" if case.refused else "calculated"
    try:
        sheet = calculator.run(new_calculation(calculator, values))
    except InputError as error:
        named = bool(set(error.fields) & set(case.refused or ()))
        return [Comparison("outcome", expected, f"refused: {error}", named)]
    if case.refused:
        return [Comparison("outcome", expected, "calculated", False)]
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
