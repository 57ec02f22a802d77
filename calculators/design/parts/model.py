"""What the notch calculators need to know of a kind of part."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, Protocol, TypeVar

from calculators.mechanics.notch_geometry import Loading
from calculators.mechanics.terms import Real
from calculators.sheet import Given, Sketch, Worksheet

KT_LABEL = "Kt on the net stress"
TABLES = "Finite-element tables"
SOLVED = "Finite elements, this part"
COMBINED = "combined"  # the loading that is several at once


class Tag(NamedTuple):
    """What tells one of several loads from the others: in a result's name, in a symbol and in a label."""

    name: str = ""
    symbol: str = ""
    label: str = ""


class Loaded(Protocol):
    """A part of a given size under one kind of load."""

    @property
    def loading(self) -> Loading: ...

    @property
    def radius(self) -> Real: ...

    @property
    def tag(self) -> Tag: ...


class Nominal(NamedTuple):
    gross: Real
    net: Real


class Kt(NamedTuple):
    net: Real
    gross: Real
    method: str
    is_converged: bool = True
    higher_elsewhere: str = ""  # a sentence, if the root is not the most highly stressed point


Body = TypeVar("Body", bound=Loaded)


@dataclass(frozen=True, kw_only=True)
class Part(Generic[Body]):
    name: str
    label: str
    inputs: tuple[str, ...]  # those of `parts.inputs` that only some parts have
    loadings: tuple[str, ...]
    read: Callable[[Given, Worksheet], Sequence[Body]]  # one for each load; it refuses impossible sizes
    stresses: Callable[[Given, Worksheet, Body], Nominal | None]  # None if no load is given
    look_up: Callable[[Worksheet, Body], Kt | None]  # None beyond the tables
    solve: Callable[[Given, Worksheet, Body], Kt]
    compare: Callable[[Worksheet, Body, Kt | None, Nominal | None], None]  # with other methods, in a table and a plot
    sketch: Callable[[Worksheet, Sequence[Body]], Sketch]
    picture: Callable[[], Sketch]  # with no text, to choose it by
