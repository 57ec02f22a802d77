"""What-if studies of any calculator, made by running it again with one input changed."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from calculators.mechanics.terms import Real
from calculators.sheet.calculation import Calculation, Study
from calculators.sheet.errors import InputError
from calculators.sheet.inputs import Input, Number, Numbers
from calculators.sheet.model import VERDICT_WORDS, Column, Result, ResultTable, Sheet
from calculators.sheet.plots import Axis, Plot, Series
from calculators.sheet.units import PERCENT, TEMPERATURE, UnitSystem
from calculators.sheet.worksheet import Given, Progress, Worksheet

POINTS, SLOW_POINTS = 41, 9
MOST_CURVES = 8
SEARCH_FACTOR = 1000  # unless told where, a solution is sought this far either side of the present value
NUDGE = 0.05
STUDY_CHECK = "What-if study"


class Studied(Protocol):
    """What a study needs of a calculator, which in its turn runs the studies."""

    @property
    def inputs(self) -> tuple[Input, ...]: ...
    @property
    def is_slow(self) -> Callable[[Given], bool]: ...
    def input(self, name: str) -> Input: ...
    def enter(self, values: Mapping[str, object], units: UnitSystem, start: Calculation) -> Calculation: ...
    def parse(self, calculation: Calculation) -> Given: ...
    def run(self, calculation: Calculation, units: UnitSystem, progress: Progress) -> Sheet: ...


@dataclass(frozen=True)
class _Model:
    """One result of a calculation, as a function of its inputs."""

    calculator: Studied
    calculation: Calculation
    given: Given
    result: Result
    work: Worksheet
    progress: Progress

    @property
    def points(self) -> int:
        return SLOW_POINTS if self.calculator.is_slow(self.given) else POINTS

    def number(self, name: str) -> Number:
        declared = self.calculator.input(name)
        if not isinstance(declared, Number) or getattr(self.given, name) is None:
            raise InputError(name, "cannot be varied: it is not a number, or this case does not use it")
        return declared

    def present(self, declared: Number) -> float:
        return float(getattr(self.given, declared.name).value)

    def sheet_at(self, changes: dict[str, float], done: float) -> Sheet | None:
        units = self.work.units
        typed = {}
        for name, value in changes.items():
            declared = self.number(name)
            typed[name] = repr(round(value) if declared.whole else float(declared.dimension.from_si(value, units)))
        self.progress(done)
        try:
            changed = self.calculator.enter(typed, units, self.calculation)
            return self.calculator.run(changed, units, lambda _: self.progress(done))
        except InputError:
            return None

    def value_in(self, sheet: Sheet | None) -> float:
        found = sheet.results.get(self.result.name) if sheet else None
        return math.nan if found is None or isinstance(found.si, str) else float(found.si)

    def parsed(self, text: str, declared: Number) -> float:
        try:
            return declared.parse(text, self.work.units).value
        except ValueError as error:
            raise InputError(declared.name, str(error)) from None


def checked_study(calculator: Studied, sheet: Sheet, study: Study) -> Study:
    """The study with units added to its bare numbers. Raises InputError if it cannot be made for this sheet."""
    work = Worksheet(sheet.units)
    work.results = dict(sheet.results)
    model = _model(calculator, sheet.calculation, calculator.parse(sheet.calculation), work, study, work.progress)
    if study.kind == "rank":
        return study
    varied = model.number(study.input)
    study = replace(study, low=_with_unit(study.low, varied, work), high=_with_unit(study.high, varied, work))
    if study.kind == "solve":
        _grid(*_search_limits(model, study, varied), 2, varied)
        _target(model, study)
        return replace(study, target=_with_unit(study.target, replace(varied, dimension=model.result.dimension), work))
    _grid(model.parsed(study.low, varied), model.parsed(study.high, varied), 2, varied)
    _family(model, study, varied)
    listed = _listed(model.number(study.family)) if study.family else varied
    return replace(study, family_values=_with_unit(study.family_values, listed, work))


def add_study(calculator: Studied, calculation: Calculation, given: Given, work: Worksheet, number: int) -> None:
    """Writes one of a calculation's studies on its worksheet, or there says why it could not be made."""
    study, count = calculation.studies[number], len(calculation.studies)
    try:
        model = _model(calculator, calculation, given, work, study, lambda done: work.progress((number + done) / count))
        _KINDS[study.kind](model, study)
    except InputError as error:
        work.check_range(STUDY_CHECK, False, f"The {study.kind} was not made: {error}.", advisory=True)


def _model(
    calculator: Studied, calculation: Calculation, given: Given, work: Worksheet, study: Study, progress: Progress
) -> _Model:
    result = work.results.get(study.result)
    if result is None or isinstance(result.si, str | bool):
        numerical = ", ".join(name for name, found in work.results.items() if isinstance(found.si, float))
        raise InputError((), f"this case has no numerical result {study.result}; it has {numerical}")
    if study.kind not in _KINDS:
        raise InputError((), f"there is no kind of study called {study.kind}")
    return _Model(calculator, replace(calculation, studies=()), given, result, work, progress)


def _with_unit(text: str, declared: Number | Numbers, work: Worksheet) -> str:
    return str(declared.entry(text, work.units))


def _listed(declared: Number) -> Numbers:
    return Numbers(declared.name, "", "", declared.dimension, at_least=-math.inf, help="")


def _target(model: _Model, study: Study) -> float:
    try:
        return model.result.dimension.parse(study.target, model.work.units)
    except ValueError as error:
        raise InputError((), f"the target for {model.result.label}: {error}") from None


def _sweep(model: _Model, study: Study) -> None:
    varied, work = model.number(study.input), model.work
    values = _grid(model.parsed(study.low, varied), model.parsed(study.high, varied), model.points, varied)
    curves = _family(model, study, varied)
    series = []
    for number, (label, changes) in enumerate(curves.items()):
        sheets = [
            model.sheet_at({**changes, varied.name: value}, (number + index / len(values)) / len(curves))
            for index, value in enumerate(values)
        ]
        results = np.array([model.value_in(sheet) for sheet in sheets])
        outside = np.array([_is_outside_range(sheet) for sheet in sheets])
        series.append(Series(label, values, np.where(outside, np.nan, results), "line", colour=number))
        if outside.any():
            series.append(Series("", values, results, "dotted", colour=number))
    series.append(Series("This case", [model.present(varied)], [float(model.result.si)], "case"))
    axes = (
        Axis(varied.label, varied.dimension, log=_is_wide(values[0], values[-1])),
        Axis(model.result.label, model.result.dimension),
    )
    note = "Dotted: a check of range does not pass there. A gap: the case is impossible or has no such result."
    work.plots.append(Plot(f"What if: {model.result.label} against {varied.label}", *axes, tuple(series), note=note))


def _family(model: _Model, study: Study, varied: Number) -> dict[str, dict[str, float]]:
    if not study.family:
        return {model.result.label: {}}
    second = model.number(study.family)
    if second is varied:
        raise InputError(second.name, "cannot be both swept and the family of curves")
    try:
        values = _listed(second).parse(study.family_values, model.work.units)
    except ValueError as error:
        raise InputError(second.name, str(error)) from None
    if len(values) > MOST_CURVES:
        raise InputError(second.name, f"can have at most {MOST_CURVES} values")
    return {f"{second.label} {model.work.show(value, second.dimension)}": {second.name: value} for value in values}


def _solve(model: _Model, study: Study) -> None:
    varied, work, result = model.number(study.input), model.work, model.result
    target = _target(model, study)
    low, high = _search_limits(model, study, varied)
    values = np.union1d(_grid(low, high, model.points, varied), np.clip([model.present(varied)], low, high))
    misses = [
        model.value_in(model.sheet_at({varied.name: v}, 0.6 * n / len(values))) - target for n, v in enumerate(values)
    ]
    # A step from a result to none may hide a crossing just short of where the results end.
    steps = [n for n in range(len(values) - 1) if misses[n] * misses[n + 1] <= 0]
    edges = [n for n in range(len(values) - 1) if math.isnan(misses[n]) != math.isnan(misses[n + 1])]
    steps.sort(key=lambda n: abs(values[n] + values[n + 1] - 2 * model.present(varied)))
    goal = f"{result.label} = {work.show(target, result.dimension)}"
    for n in steps + edges:
        near, far = (n + 1, n) if math.isnan(misses[n]) else (n, n + 1)
        if found := _bisect(model, varied, target, values[near], values[far], misses[near]):
            _report_solution(model, varied, goal, *found, has_others=len(steps) > 1)
            return
    searched = f"from {work.show(low, varied.dimension)} to {work.show(high, varied.dimension)}"
    why = "the result jumps past it" if steps else "that is the end of the search, not of what is possible"
    work.check_range(
        STUDY_CHECK, False, f"No {varied.label} {searched} was found to give {goal}; {why}.", advisory=True
    )


def _search_limits(model: _Model, study: Study, varied: Number) -> tuple[float, float]:
    present = model.present(varied)
    if not (present or (study.low and study.high)):
        raise InputError(varied.name, "is zero, so say between which values to search")
    low, high = sorted((present / SEARCH_FACTOR, present * SEARCH_FACTOR))
    low = max(low, *(limit for limit in (varied.above, varied.at_least, -math.inf) if limit is not None))
    high = min(high, *(limit for limit in (varied.below, varied.at_most, math.inf) if limit is not None))
    return (
        model.parsed(study.low, varied) if study.low else low,
        model.parsed(study.high, varied) if study.high else high,
    )


def _bisect(
    model: _Model, varied: Number, target: float, near: float, far: float, near_miss: float
) -> tuple[float, Sheet] | None:
    """Halving, as results may jump or end. None if no value in between gives the target."""
    scale = abs(target) or abs(float(model.result.si)) or 1.0
    for step in range(40):
        middle = (near + far) / 2 if near_miss else near
        sheet = model.sheet_at({varied.name: middle}, 0.6 + step / 100)
        miss = model.value_in(sheet) - target
        if sheet and abs(miss) <= (1e-7 if step < 39 else 1e-4) * scale:
            return middle, sheet
        near, far = (middle, far) if miss * near_miss > 0 else (near, middle)
    return None


def _report_solution(model: _Model, varied: Number, goal: str, value: float, sheet: Sheet, has_others: bool) -> None:
    work = model.work
    name = f"solved_{varied.name}"
    name += f"_for_{model.result.name}" if name in work.results else ""
    work.section("What if")
    source = "found by halving, with every other input as it is"
    source += f"; the verdict there is {VERDICT_WORDS[sheet.verdict].lower()}" if sheet.verdict else ""
    source += "; other values give it too, and this is the nearest" if has_others else ""
    work.found(varied.symbol, f"{varied.label} for {goal}", value, varied.dimension, source=source, result=name)
    for check in sheet.warnings:
        if check.status == "outside-range":
            message = f"At the {varied.label} found, {work.show(value, varied.dimension)}: {check.message}"
            work.check_range(f"What if: {check.name}", False, message, advisory=True)


def _rank(model: _Model, study: Study) -> None:
    base = float(model.result.si)
    if not base:
        raise InputError((), f"{model.result.label} is zero, so it has no relative change")
    numbers = [i for i in model.calculator.inputs if isinstance(i, Number) and getattr(model.given, i.name) is not None]
    varied = [i for i in numbers if model.present(i) and not i.whole and i.dimension is not TEMPERATURE]
    rows = []
    for index, declared in enumerate(varied):
        values = [model.present(declared) * (1 + sign * NUDGE) for sign in (-1, 1)]
        down, up = (model.value_in(model.sheet_at({declared.name: v}, index / len(varied))) / base - 1 for v in values)
        rows.append((declared.label, round(down, 12), round(up, 12)))
    rows.sort(key=lambda row: -float(np.nan_to_num(np.abs(row[1:])).max()))
    title, nudge = f"What if: effect of each input on {model.result.label}", f"{100 * NUDGE:g} %"
    skipped = ", ".join(declared.label for declared in numbers if declared not in varied)
    note = "One input at a time; a dash marks a change that is impossible or gives no such result."
    note += f" Not varied, being zero, a count or a temperature: {skipped}." if skipped else ""
    columns = Column("Input"), Column(f"Change for {nudge} less", PERCENT), Column(f"Change for {nudge} more", PERCENT)
    model.work.tables.append(ResultTable(title, columns, rows, note))
    shown = rows[:10][::-1]
    bars = tuple(
        Series(f"Input {nudge} {word}", [row[column] for row in shown], range(len(shown)), "bars")
        for column, word in ((1, "less"), (2, "more"))
    )
    axes = Axis(f"Change in {model.result.label}", PERCENT), Axis("", categories=tuple(row[0] for row in shown))
    model.work.plots.append(Plot(title, *axes, bars))


def _grid(low: float, high: float, count: int, varied: Number) -> Real:
    if not low < high:
        raise InputError(varied.name, "needs a range that runs from a lower value to a higher one")
    return (np.geomspace if _is_wide(low, high) else np.linspace)(low, high, count)


def _is_wide(low: float, high: float) -> bool:
    return low > 0 and high > 30 * low


def _is_outside_range(sheet: Sheet | None) -> bool:
    return sheet is not None and any(check.status == "outside-range" for check in sheet.checks)


_KINDS = {"sweep": _sweep, "solve": _solve, "rank": _rank}
