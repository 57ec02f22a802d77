"""What a calculator offers to lists: its fast path for many cases at once, and how its rows are to be shown."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from calculators.mechanics.terms import Real
from calculators.sheet.doubts import Doubt
from calculators.sheet.model import Column, Status
from calculators.sheet.plots import Plot
from calculators.sheet.worksheet import Given

ManyResults: TypeAlias = Mapping[str, tuple[Column, Real]]


@dataclass(frozen=True, eq=False)
class ManyChecks:
    name: str
    holds: Real  # a boolean array
    otherwise: Status
    message: str  # for the rows where it does not hold
    advisory: bool = False
    wording: str = ""  # as in Check
    applies: Real = None  # a boolean array, if some cases' sheets do not make this check; `holds` is true for those


@dataclass(frozen=True)
class Proviso:
    """The "if" of an acceptance, said of each accepted case that has this result."""

    words: str  # with {} for the result and its unit
    result: str


@dataclass(frozen=True)
class Statement:
    """A sentence of a row's conclusion, said if the row has this result."""

    words: str  # with {} for the result and its unit
    result: str
    unless: tuple[str, ...] = ()  # the checks that must pass for the result to be quoted


@dataclass(frozen=True, eq=False)
class Many:
    """Arrays with an item for each case, in SI base units. NaN or "" is a result that the case does not have."""

    results: ManyResults
    checks: Sequence[ManyChecks]  # the verdict follows from these and the doubts, by verdict_of
    refused: Real  # a boolean array of the cases left to the ordinary path, such as the impossible ones
    doubts: Sequence[tuple[Doubt, Real]] = ()  # each with a boolean array of the cases that it concerns
    is_judged: bool = True  # false if these cases get no verdict, as a life does with no cycles to last
    proviso: Proviso | None = None


@dataclass(frozen=True)
class Wall:
    """How the rows are flaws in a wall, which can be placed and combined."""

    kinds: tuple[str, str, str]  # the options of "flaw" that are open to no face, to one and to both
    size_margins: Mapping[str, float]  # the inputs that enlarge a flaw, and their neutral values
    parts: tuple[str, ...]  # the options of "component", if there is such a choice, that are walls: not a bolt
    # For those whose wall closes on itself, the length round its outer face. It gets arrays of the part's lengths.
    seams: Mapping[str, Callable[[Given], Real]]


@dataclass(frozen=True)
class Chart:
    """A diagram on which each row is a point."""

    x: str  # the names of results
    y: str
    frame: Callable[[Given], Plot]  # its first series is a row's curve
    inputs: tuple[str, ...]  # all that the curve depends on


@dataclass(frozen=True)
class Listing:
    # The first of these results that a list has ranks its rows; each says which end is the worse.
    margins: Mapping[str, Literal["low", "high"]]
    also_shown: tuple[str, ...] = ()  # beside the key results
    wall: Wall | None = None
    chart: Chart | None = None
    limiting_sizes: Callable[[Given], ManyResults] | None = None  # as compute_many, but slow: given on request
    # With these, each row of a long list's JSON also has its inputs, its fingerprint and a conclusion.
    statements: tuple[Statement, ...] = ()
    least: Statement | None = None  # said of the whole list, with the least value that any row has
