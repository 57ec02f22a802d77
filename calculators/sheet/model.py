"""The Sheet: all that a calculation found, as immutable data. The window and the PDF only draw it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from calculators.mechanics.terms import Term
from calculators.sheet.calculation import Calculation, OriginKind
from calculators.sheet.doubts import VERDICT_WORDS as VERDICT_WORDS
from calculators.sheet.doubts import Doubt, Headline, headline_of
from calculators.sheet.doubts import Status as Status
from calculators.sheet.doubts import Verdict as Verdict
from calculators.sheet.numbers import DIGITS
from calculators.sheet.plots import Plot
from calculators.sheet.sketch import Sketch
from calculators.sheet.units import NUMBER, Dimension, UnitSystem

MakePlots = Callable[[], Sequence[Plot]]
Cell = float | int | bool | str | None

ESTIMATE_NOTICE = "ESTIMATE, not a measurement"
STATUS_WORDS: dict[Status, str] = {"pass": "✓ Pass", "fail": "✗ Not met", "outside-range": "⚠ Outside range"}


@dataclass(frozen=True)
class UsedInput:
    name: str
    label: str
    symbol: str
    text: str
    origin: str
    origin_kind: OriginKind = "typed"
    for_programs: str = ""  # a number's text for the JSON, where it is neither rounded for the eye nor grouped


@dataclass(frozen=True)
class Step:
    """A line of working. Without an expression the value was looked up or solved for, as `source` says."""

    section: str
    symbol: str
    label: str
    value: float
    dimension: Dimension | None  # None for an intermediate, shown only in the units of its line
    expression: Term | None
    source: str
    is_comparison: bool = False  # of a method that does not set the answer: printed on request


@dataclass(frozen=True)
class Result:
    name: str
    label: str
    symbol: str
    si: float | int | bool | str
    dimension: Dimension
    system: UnitSystem
    key: bool = False  # one of the two or three that are shown large

    @property
    def value(self) -> float | int | bool | str:
        """Unrounded, in `unit`."""
        return float(self.dimension.from_si(self.si, self.system)) if isinstance(self.si, float) else self.si

    @property
    def unit(self) -> str:
        return self.dimension.unit(self.system)

    def text(self, digits: int = DIGITS) -> str:
        if isinstance(self.si, float):
            return self.dimension.show(self.si, self.system, digits)
        return cell_text(self.si, self.dimension, self.system, digits)


@dataclass(frozen=True)
class Check:
    name: str
    status: Status
    message: str
    advisory: bool = False  # about a side result that the verdict does not rest on
    wording: str = ""  # what people read in place of `name`, which programs match and so never changes

    @property
    def title(self) -> str:
        return self.wording or self.name


@dataclass(frozen=True)
class Column:
    label: str
    dimension: Dimension = NUMBER

    def title(self, system: UnitSystem) -> str:
        return self.dimension.heading(self.label, system)


@dataclass(frozen=True)
class ResultTable:
    """Floats are in SI base units; None is a cell with no value."""

    title: str
    columns: tuple[Column, ...]
    rows: Sequence[Sequence[Cell]]
    note: str = ""
    of_chart: str = ""  # the title of a chart that is used on its own, beside which this is printed

    def row_text(self, row: Sequence[Cell], system: UnitSystem, digits: int = DIGITS) -> list[str]:
        return [cell_text(cell, col.dimension, system, digits) for cell, col in zip(row, self.columns, strict=True)]


class LaterPlots(Sequence[Plot]):
    """With charts that no result depends on, made only when someone looks."""

    def __init__(self, at_hand: Sequence[Plot], later: Sequence[tuple[int, MakePlots]]) -> None:
        """Each of `later` has its place among those at hand."""
        self.at_hand, self._later = tuple(at_hand), later

    @property
    def is_made(self) -> bool:
        return "_all" in vars(self)

    def __getitem__(self, index: Any) -> Any:
        return self._all[index]

    def __len__(self) -> int:
        return len(self._all)

    @cached_property
    def _all(self) -> tuple[Plot, ...]:
        plots = list(self.at_hand)
        with np.errstate(all="ignore"):
            for place, make in reversed(self._later):
                plots[place:place] = make()
        return tuple(plots)


@dataclass(frozen=True, eq=False)
class Sheet:
    calculation: Calculation
    title: str
    units: UnitSystem
    fingerprint: str
    inputs: tuple[UsedInput, ...]
    conclusion: str
    verdict: Verdict | None
    results: Mapping[str, Result]
    steps: tuple[Step, ...] = field(repr=False)
    checks: tuple[Check, ...]
    tables: tuple[ResultTable, ...] = field(repr=False)
    plots: Sequence[Plot] = field(repr=False)
    sketch: Sketch | None = field(repr=False)
    assumptions: tuple[str, ...]
    references: tuple[str, ...]
    unused: tuple[str, ...] = ()  # inputs that were given but do not apply
    is_estimate: bool = False
    doubts: tuple[Doubt, ...] = ()  # gravest first
    is_draft: bool = False  # it has the verdict, checks and doubts, but not all the results or working
    columns_read: Mapping[str, Mapping[str, set[int]]] = field(default_factory=dict, repr=False)  # as in Worksheet

    @property
    def calculator(self) -> str:
        return self.calculation.calculator

    @property
    def headline(self) -> Headline:
        return headline_of(self.verdict, self.doubts)

    @property
    def key_results(self) -> list[Result]:
        return [result for result in self.results.values() if result.key]

    @property
    def warnings(self) -> list[Check]:
        return [check for check in self.checks if check.status != "pass"]

    def as_json(self) -> dict[str, Any]:
        return {
            "calculator": self.calculator,
            "inputs": {used.name: used.for_programs or used.text for used in self.inputs},
            "origins": {used.name: {"kind": used.origin_kind, "text": used.origin} for used in self.inputs},
            "results": {name: {"value": result.value, "unit": result.unit} for name, result in self.results.items()},
            "checks": [{"name": c.name, "status": c.status, "message": c.message} for c in self.checks],
            "verdict": self.verdict,
            "headline": self.headline.words,
            "doubts": [doubt.as_json() for doubt in self.doubts],
            "conclusion": self.conclusion,
            "fingerprint": self.fingerprint,
        }


def cell_text(cell: Cell, dimension: Dimension, system: UnitSystem, digits: int = DIGITS) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float):
        return dimension.digits(cell, system, digits) if cell == cell else "–"
    return "–" if cell is None else str(cell)
