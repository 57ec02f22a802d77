"""What a calculator reads its inputs from and writes its findings on."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from calculators.mechanics.terms import Real, Term, as_term, value_of
from calculators.sheet.doubts import Doubt, DoubtKind, verdict_of
from calculators.sheet.errors import InputError, NoFiniteAnswer
from calculators.sheet.model import Check, MakePlots, Result, ResultTable, Step, Verdict
from calculators.sheet.numbers import DIGITS
from calculators.sheet.plots import Plot
from calculators.sheet.sketch import Sketch
from calculators.sheet.units import ANGLE, NUMBER, Dimension, UnitSystem

Progress = Callable[[float], None]


class Given:
    """The parsed inputs as attributes: a Term for a number, and None for what is absent or does not apply."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self.__dict__.update(values)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"the calculator declares no input {name}")

    def require(self, *names: str, why: str) -> None:
        """Refuses the calculation unless all these optional inputs were given."""
        if missing := tuple(name for name in names if getattr(self, name) is None):
            raise InputError(missing, f"is needed {why}")

    def one_of(self, *names: str) -> str:
        """The name of the one alternative that was given."""
        present = tuple(name for name in names if getattr(self, name) is not None)
        if len(present) != 1:
            raise InputError(present or names, "give only one of these" if present else "give one of these")
        return present[0]


class Worksheet:
    def __init__(self, units: UnitSystem, progress: Progress | None = None, *, is_hurried: bool = False) -> None:
        self._is_hurried = is_hurried
        self.is_draft = False
        self.units: UnitSystem = units
        self.progress: Progress = progress or (lambda fraction: None)  # may raise Cancelled
        self.steps: list[Step] = []
        self.results: dict[str, Result] = {}
        self.checks: list[Check] = []
        self.tables: list[ResultTable] = []
        self.plots: list[Plot] = []
        self.later_plots: list[tuple[int, MakePlots]] = []
        self.assumptions: list[str] = []
        self.references: list[str] = []
        self.doubts: list[Doubt] = []
        self.columns_read: dict[str, dict[str, set[int]]] = {}  # by input and worksheet, their positions
        self.sketch: Sketch | None = None
        self.conclusion = ""
        self.verdict: Verdict | None = None
        self._section = ""
        self._is_comparison = False
        self._latest: dict[str, float] = {}

    def show(self, number: Real, dimension: Dimension = NUMBER, digits: int = DIGITS) -> str:
        """A value in the sheet's units, for a message or a sketch."""
        return dimension.show(float(value_of(number)), self.units, digits)

    def section(self, title: str, *, is_comparison: bool = False) -> None:
        """Starts a heading in the working. A comparison is a method that does not set the answer."""
        self._section, self._is_comparison = title, is_comparison

    def step(
        self,
        symbol: str,
        label: str,
        formula: Real,
        dimension: Dimension = NUMBER,
        *,
        source: str = "",
        result: str = "",
        key: bool = False,
    ) -> Real:
        """Prints symbol = formula = numbers = value, after any `named` parts, and returns the symbol."""
        expression = as_term(formula)
        if expression.operation == "named" and expression.symbol == symbol:
            expression = expression.operands[0]
        if expression.value != 0 and not expression.powers.matches(dimension.powers):
            raise TypeError(f"{symbol} has the dimension {expression.powers}, which is not {dimension.name}")
        self._add_named_parts(expression)
        return self._add(
            Step(self._section, symbol, label, expression.value, dimension, expression, source), result, key
        )

    def found(
        self,
        symbol: str,
        label: str,
        value: Real,
        dimension: Dimension = NUMBER,
        *,
        source: str,
        result: str = "",
        key: bool = False,
    ) -> Real:
        """Prints a value that was solved for, fitted or looked up; `source` says how."""
        return self._add(
            Step(self._section, symbol, label, float(value_of(value)), dimension, None, source), result, key
        )

    def result(
        self, name: str, label: str, value: Real, dimension: Dimension = NUMBER, *, symbol: str = "", key: bool = False
    ) -> None:
        """Reports a number, a count, a yes or no, or a word. What has no value is simply not reported."""
        plain = value_of(value)
        plain = plain.item() if isinstance(plain, np.generic | np.ndarray) else plain
        if type(plain) is int and dimension is not NUMBER:
            plain = float(plain)
        if isinstance(plain, float):
            _require_finite(label, plain)
        self.results[name] = Result(name, label, symbol, plain, dimension, self.units, key)

    def check(self, name: str, holds: Real, message: str, *, advisory: bool = False, wording: str = "") -> bool:
        """A criterion that the part or the test meets or fails."""
        return self._add_check(Check(name, "pass" if holds else "fail", message, advisory, wording))

    def check_range(self, name: str, inside: Real, message: str, *, advisory: bool = False, wording: str = "") -> bool:
        """A limit of the method. Outside it the sheet cannot say "acceptable", unless it is advisory."""
        return self._add_check(Check(name, "pass" if inside else "outside-range", message, advisory, wording))

    def has_time(self) -> bool:
        """False between two keystrokes. What the verdict does not rest on may then wait for the whole sheet."""
        self.is_draft = self._is_hurried
        return not self._is_hurried

    def later(self, make_plots: MakePlots) -> None:
        """Adds slow charts that no result depends on. They are made when the sheet's plots are first read."""
        self.later_plots.append((len(self.plots), make_plots))

    def doubt(self, kind: DoubtKind, message: str, *inputs: str) -> None:
        """Something that must stand beside the answer, such as what was "left-out" or a "note" on a table."""
        self.doubts.append(Doubt(kind, message, inputs))

    def assume(self, *sentences: str) -> None:
        self.assumptions += [sentence for sentence in sentences if sentence not in self.assumptions]

    def cite(self, *references: str) -> None:
        self.references += [reference for reference in references if reference not in self.references]

    def conclude(self, sentence: str) -> None:
        """The answer in a sentence or two, for the top of the sheet."""
        self.conclusion = sentence

    def judge(self) -> Verdict:
        """Sets the verdict from the checks and doubts so far."""
        self.verdict = verdict_of({check.status for check in self.checks if not check.advisory}, self.doubts)
        return self.verdict

    def _add_check(self, check: Check) -> bool:
        self.checks.append(check)
        return check.status == "pass"

    def _add(self, step: Step, result: str, key: bool) -> Term:
        assert step.dimension is not None
        # It may have been printed already, as a part of an earlier line.
        printed = self.steps if self._latest.get(step.symbol) == step.value else []
        place = next((n for n, earlier in enumerate(printed) if _is_part_for(earlier, step)), None)
        if place is None:
            self._append(step)
        else:
            self.steps[place] = replace(step, is_comparison=self._is_comparison)
        if result:
            self.result(result, step.label, step.value, step.dimension, symbol=step.symbol, key=key)
        return Term(step.value, step.dimension.powers, symbol=step.symbol, is_angle=step.dimension is ANGLE)

    def _add_named_parts(self, term: Term) -> None:
        if term.operation == "named" and self._latest.get(term.symbol) == term.value:
            return
        for operand in term.operands:
            self._add_named_parts(operand)
        if term.operation == "named":
            dimension = ANGLE if term.is_angle else None
            self._append(Step(self._section, term.symbol, term.label, term.value, dimension, term.operands[0], ""))

    def _append(self, step: Step) -> None:
        _require_finite(step.label or step.symbol, step.value)
        self.steps.append(replace(step, is_comparison=True) if self._is_comparison else step)
        self._latest[step.symbol] = step.value


def _is_part_for(earlier: Step, step: Step) -> bool:
    is_same = earlier.symbol == step.symbol and earlier.value == step.value and earlier.section == step.section
    return is_same and earlier.dimension is None and earlier.expression is step.expression


def _require_finite(label: str, value: float) -> None:
    if not math.isfinite(value):
        raise NoFiniteAnswer((), f'"{label}" has no finite value for these inputs; check their sizes and units')
