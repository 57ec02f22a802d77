"""A calculator's declaration, and the one way from entries to a Sheet."""

import difflib
import hashlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from calculators.first_defaults import FIRST_DEFAULTS
from calculators.sheet.calculation import Calculation, Material, Origin
from calculators.sheet.doubts import gravest_first
from calculators.sheet.errors import InputError, InputErrors, MissingInput, NoFiniteAnswer
from calculators.sheet.inputs import UNANSWERED, Choice, Entry, Input, Measured, Number, is_met
from calculators.sheet.many import Listing, Many
from calculators.sheet.model import LaterPlots, Sheet, UsedInput
from calculators.sheet.numbers import format_number
from calculators.sheet.origins import (
    entry_in_words,
    origin,
    origin_doubts,
    unused_load_doubt,
    unused_loads,
    unused_value_doubts,
)
from calculators.sheet.studies import add_study
from calculators.sheet.units import UnitSystem, with_unit
from calculators.sheet.worksheet import Given, Progress, Worksheet

_Case = tuple[dict[str, str], tuple[Input, ...]]  # the options chosen, and the inputs that then apply


@dataclass(frozen=True)
class Example:
    title: str
    values: Mapping[str, object]  # as typed, in SI where bare; a Path for a table
    material: str = ""


@dataclass(frozen=True, eq=False)
class Calculator:
    name: str
    title: str
    _: KW_ONLY
    summary: str  # a sentence on when to use it
    inputs: tuple[Input, ...]
    compute: Callable[[Given, Worksheet], None]
    examples: tuple[Example, ...]  # the first is the worked example that a new tab holds
    is_slow: Callable[[Given], bool] = lambda given: False  # slower than a keystroke: run off the window's thread
    meanwhile: Mapping[str, str] | None = None  # entries that give a quick sheet to show while a slow one runs
    # For long lists. It gets an array for every number; the cases share their choices and their absent inputs.
    compute_many: Callable[[Given], Many] | None = None
    listing: Listing | None = None  # how its rows are ranked, drawn and placed in a list
    is_estimate: bool = False  # its results stay marked as estimates wherever they are sent

    def input(self, name: str) -> Input:
        if declared := self._by_name.get(name):
            return declared
        names = list(self._by_name)
        close = difflib.get_close_matches(name.lower(), names, 1)
        advice = f"did you mean {close[0]}?" if close else f"its inputs are {', '.join(names)}"
        raise InputError(name, f"{self.name} has no such input; {advice}")

    @cached_property
    def _by_name(self) -> dict[str, Input]:
        return {declared.name: declared for declared in self.inputs}

    @property
    def material_inputs(self) -> list[Number]:
        return [declared for declared in self.inputs if isinstance(declared, Number) and declared.material]

    def enter(
        self, values: Mapping[str, object], units: UnitSystem = "si", start: Calculation | None = None
    ) -> Calculation:
        """Adds typed values to a calculation. Bare numbers are in `units`; None or "" clears an entry."""
        calculation = start or Calculation(self.name)
        for name, typed in values.items():
            declared = self.input(name)
            try:
                calculation = calculation.with_entry(name, "" if typed is None else declared.entry(typed, units))
            except ValueError as error:
                raise InputError(name, str(error)) from None
        return calculation

    def with_material(self, calculation: Calculation, material: Material | None) -> Calculation:
        """Fills in a material's values, and clears those that it lacks, so that two metals never mix."""
        if material is None:
            return replace(calculation, material=None)
        for declared in self.inputs:
            keys = declared.material if isinstance(declared, Number) else ()
            if offered := material.first_of(keys):
                calculation = calculation.with_entry(declared.name, offered.text)
            elif declared.is_of_material and calculation.entries.get(declared.name):
                calculation = calculation.with_entry(declared.name, "")
        return replace(calculation, material=material)

    def overwritten(self, before: Calculation, after: Calculation) -> dict[str, str]:
        """By input, a sentence on each of the user's own values that the choice of an alloy has replaced."""
        lost = {}
        for declared in self.inputs:
            new = after.entries.get(declared.name)
            is_own = origin(declared, before).kind not in ("default", "example", "library")
            is_alloys = origin(declared, after).kind in ("default", "library")
            if (
                after.material
                and declared.is_of_material
                and is_own
                and is_alloys
                and new != before.entries[declared.name]
            ):
                fate = f"replaced by the value for {after.material.name}" if new else "cleared for the new alloy"
                lost[declared.name] = f"{entry_in_words(declared, before)} was {fate}."
        return lost

    def choices(self, calculation: Calculation) -> dict[str, str]:
        """The option of each choice that applies; blank where it has none."""
        return dict(self._case(calculation)[0])

    def applicable(self, calculation: Calculation) -> list[Input]:
        """The inputs that apply, given the choices made."""
        return list(self._case(calculation)[1])

    def _case(self, calculation: Calculation) -> _Case:
        return _case_of(self, tuple(map(calculation.entries.get, self._choice_names)))

    @cached_property
    def _choice_names(self) -> tuple[str, ...]:
        return tuple(declared.name for declared in self.inputs if isinstance(declared, Choice))

    def without_unused(self, calculation: Calculation) -> Calculation:
        names = {declared.name for declared in self.applicable(calculation)} | set(calculation.stray_loads)
        return replace(calculation, entries={k: entry for k, entry in calculation.entries.items() if k in names})

    def parse(self, calculation: Calculation, units: UnitSystem = "si") -> Given:
        """Raises InputError for everything that is missing or wrong, at once."""
        for name in calculation.entries:
            self.input(name)
        values: dict[str, Any] = dict.fromkeys(declared.name for declared in self.inputs)
        problems: list[InputError] = []
        for declared in self.applicable(calculation):
            try:
                entry = _entry_for(declared, calculation)
                if entry == UNANSWERED or not (entry or declared.optional):
                    problems.append(MissingInput(declared.name, _what_is_needed(declared, calculation, values)))
                elif entry:
                    values[declared.name] = declared.parse(entry, units)
                    if isinstance(declared, Choice):
                        declared.require_offered(values)
            except ValueError as error:
                problems.append(InputError(declared.name, str(error)))
        if problems:
            raise problems[0] if len(problems) == 1 else InputErrors(problems)
        return Given(values)

    def run(
        self,
        calculation: Calculation,
        units: UnitSystem = "si",
        progress: Progress | None = None,
        *,
        is_hurried: bool = False,
    ) -> Sheet:
        given = self.parse(calculation, units)
        used = {name: value for name, value in vars(given).items() if value is not None}
        unused = tuple(name for name, entry in calculation.entries.items() if entry and name not in used)
        stray = unused_loads(map(self.input, unused), calculation)
        for load in stray:
            if load.refused_when is not None and is_met(load.refused_when, used):
                raise InputError(load.name, "does not apply to this case; remove it, or change the case")
        work = Worksheet(units, progress, is_hurried=is_hurried)
        try:
            with np.errstate(all="ignore"):  # whatever reaches the sheet is checked for being finite
                self.compute(given, work)
        except (OverflowError, ZeroDivisionError) as error:
            raise NoFiniteAnswer((), "these inputs have no finite answer; check their sizes and units") from error
        inputs = tuple(used_input(self.input(name), value, calculation, units) for name, value in used.items())
        work.doubts += [*(unused_load_doubt(load, calculation) for load in stray), *origin_doubts(calculation, inputs)]
        work.doubts += unused_value_doubts(map(self.input, unused), calculation)
        if stray:
            work.conclude(f"A load was not used; what follows leaves it out. {work.conclusion}")
            work.results = {name: replace(result, key=False) for name, result in work.results.items()}
        if work.verdict == "acceptable":
            work.judge()  # a check made after the verdict still counts
        for number in range(len(calculation.studies)):
            add_study(self, calculation, given, work, number)
        origins = {name: calculation.origins[name] for name in used if name in calculation.origins}
        for check, message in self.doubts(origins):
            work.check_range(check, False, message, advisory=True)
        return Sheet(
            calculation=replace(calculation, stray_loads=tuple(load.name for load in stray)),
            title=self.title,
            units=units,
            fingerprint=self.fingerprint(given),
            inputs=inputs,
            conclusion=work.conclusion,
            verdict=work.verdict,
            results=work.results,
            steps=tuple(work.steps),
            checks=tuple(work.checks),
            tables=tuple(work.tables),
            plots=LaterPlots(work.plots, work.later_plots) if work.later_plots else tuple(work.plots),
            sketch=work.sketch,
            assumptions=tuple(work.assumptions),
            references=tuple(work.references),
            unused=unused,
            is_estimate=self.is_estimate or any(sent.is_estimate for sent in origins.values()),
            doubts=gravest_first(work.doubts),
            is_draft=work.is_draft,
            columns_read=work.columns_read,
        )

    def fingerprint(self, given: Given) -> str:
        return self.fingerprints(given, {}, 1)[0]

    def fingerprints(self, given: Given, own: Mapping[str, list[str]], count: int) -> list[str]:
        """Of cases that differ from `given` only in these identities."""
        used = {d.name: [d.identity(value)] for d in self.inputs if (value := getattr(given, d.name)) is not None}
        columns = [[self.name] * count]
        for name, identities in sorted((used | dict(own)).items()):
            left_out = self._later_defaults.get(name)
            lines = ["" if each == left_out else f"\n{name}={each}" for each in identities]
            columns.append(lines if name in own else lines * count)
        texts = map("".join, zip(*columns, strict=True))
        return [hashlib.sha256(text.encode(errors="replace")).hexdigest()[:12] for text in texts]

    @cached_property
    def _later_defaults(self) -> dict[str, str]:
        first = FIRST_DEFAULTS.get(self.name)
        later = [d for d in self.inputs if d.default and first is not None and d.name not in first]
        return {d.name: d.identity(d.parse(d.entry(d.default, "si"), "si")) for d in later}

    def doubts(self, origins: Mapping[str, Origin]) -> Iterator[tuple[str, str]]:
        """A check's name and its message, for each value that came from elsewhere with a reservation."""
        for name, sent in origins.items():
            label = self.input(name).label
            if sent.is_estimate:
                yield (
                    "Estimated input",
                    f"{label} is an estimate, not a measurement, and so is all that follows from it.",
                )
            if sent.is_doubtful:
                yield "Doubtful input", f"{label} is from {sent.text}."


@lru_cache(maxsize=256)  # a keystroke asks several times, and seldom changes a choice
def _case_of(calculator: Calculator, entries: tuple[Entry | None, ...]) -> _Case:
    choices: dict[str, str] = {}
    for declared, entry in zip((d for d in calculator.inputs if isinstance(d, Choice)), entries, strict=True):
        if declared.applies(choices):
            try:
                choices[declared.name] = declared.parse(entry or declared.default, "si")
            except ValueError:
                choices[declared.name] = ""
    return choices, tuple(declared for declared in calculator.inputs if declared.applies(choices))


def origin_of(declared: Input, calculation: Calculation) -> str:
    """Where an input's value came from, in words."""
    return origin(declared, calculation).text


def _what_is_needed(declared: Input, calculation: Calculation, values: Mapping[str, Any]) -> str:
    if isinstance(declared, Choice):
        return f"a value is needed: one of {', '.join(declared.offered(values) or declared.options)}"
    advice = (
        calculation.material and isinstance(declared, Number) and calculation.material.how_to_get(declared.material)
    )
    return f"a value is needed. {advice}" if advice else "a value is needed"


def _entry_for(declared: Input, calculation: Calculation) -> Entry:
    return calculation.entries.get(declared.name) or declared.entry(declared.default, "si")


def text_for_programs(declared: Number, value: float, entry: str, typed_unit: str, units: UnitSystem) -> str:
    dimension = declared.dimension
    text = with_unit(format_number(dimension.from_si(value, units), declared.digits), dimension.unit(units))
    return text if typed_unit == dimension.unit(units) else f"{text} ({entry})"


def used_input(declared: Input, value: Any, calculation: Calculation, units: UnitSystem) -> UsedInput:
    symbol = declared.symbol if isinstance(declared, Measured) else ""
    text, for_programs = declared.show(value, units), ""
    if isinstance(declared, Number):
        dimension, entry = declared.dimension, str(calculation.entries.get(declared.name) or "")
        typed_unit = dimension.split(entry, units)[1] if entry else dimension.unit(units)
        for_programs = text_for_programs(declared, value.value, entry, typed_unit, units)
        if typed_unit != dimension.unit(units):
            text = f"{dimension.show(value.value, units)} ({entry})"  # the figures are those typed
    found = origin(declared, calculation)
    return UsedInput(declared.name, declared.label, symbol, text, found.text, found.kind, for_programs)
