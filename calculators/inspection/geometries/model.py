"""What a component tells the calculators that assess, grow and list its flaws."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Literal, NamedTuple

from calculators.inspection.geometries.drawing import wall_picture
from calculators.mechanics.geometries.model import Flaw, FlawKind
from calculators.mechanics.loadings import Stresses
from calculators.mechanics.terms import Real
from calculators.sheet import Doubt, Given, Input, Number, Sketch, Worksheet

Joint = Literal["plate", "seam", "girth"]  # a sphere's welds are misaligned as a girth weld is


class Load(NamedTuple):
    """A load, and its range in fatigue. The range applies when the peak does, and is as optional."""

    peak: Number
    range: Number


class Refusal(NamedTuple):
    applies: Real
    fields: tuple[str, ...]
    reason: str


class Basis(NamedTuple):
    """What a sheet says of the solutions that it used."""

    collapse: str  # fits "the ... solution"
    references: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    recalled: tuple[str, ...] = ()  # phrases naming the rules that no text confirmed
    collapse_source: str = "after BS 7910"


@dataclass(frozen=True)
class Component:
    """Its functions take Terms, for a sheet, or arrays, for a list; `basis` and `sketch` take only Terms.

    An input's `when` and `optional` are this component's own; the registry joins those of the same name.
    """

    name: str  # also a body in the mechanics' registry, which says what sizes each of its flaws has
    label: str
    _: KW_ONLY
    flaws: tuple[FlawKind, ...]
    part: tuple[Input, ...]
    loads: tuple[Load, ...]  # the first is the one that blocks and histories give
    flaw: Callable[[Given], Flaw]  # as measured
    # Nominal stresses, with no factor, from the loads by their peaks' names; None is absent. The prefix is "Δ" for
    # ranges, and starts the symbols.
    stresses: Callable[[Given, Mapping[str, Real], str], Stresses]
    too_large: Mapping[str, tuple[str, str]]  # for each size with a room: the input that bounds it, and the reason
    basis: Callable[[Given], Basis]
    sketch: Callable[[Worksheet, Flaw], Sketch]  # the flaw has plain numbers
    picture: Sketch  # with no text, to choose it from
    flaw_picture: Callable[[FlawKind], Sketch] = wall_picture
    method: tuple[Input, ...] = ()
    # Its own impossible cases, but for sizes beyond the room. It raises InputError for what concerns every row.
    refusals: Callable[[Given], Iterator[Refusal]] = lambda given: iter(())
    asks_flaw: bool = True  # else it has one kind, which is not chosen
    is_wall: bool = False  # its flaws have a place along and through a wall, so a list can combine them
    seam: Callable[[Given], Real] | None = None  # the length after which positions come round to the datum
    joint: Joint | None = None  # of the weld that a flaw may lie in, which gives toes and misalignment
    # Notes on a likely slip in the inputs, each with whether it applies.
    queries: Callable[[Given], list[tuple[Doubt, Real]]] = lambda given: []
    holds_pressure: bool = False  # so that a flaw may leak before it breaks

    def has_toe(self, kind: FlawKind) -> bool:
        """Whether such a flaw opens to one face of a welded wall."""
        return self.joint is not None and kind in ("surface", "long-surface")

    def has_joint(self, kind: FlawKind) -> bool:
        """An edge flaw's bending is in the plate's plane, so it has no place for that of a misaligned joint."""
        return self.joint is not None and kind != "edge"

    def goes_part_way(self, kind: FlawKind) -> bool:
        """Whether such a flaw sees only part of a welded wall, so that a stress profile matters."""
        return self.joint is not None and kind not in ("edge", "through")
