"""What every geometry takes and gives. K = (Ym σm + Yb σb) √(πa) at each tip."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple

import numpy as np

from calculators.mechanics.plate_flaws import DEEPEST_RATIO, Tips
from calculators.mechanics.terms import Real, choose, named

FlawKind = Literal["surface", "long-surface", "embedded", "corner", "edge", "through"]
Face = Literal["inside", "outside"]
Tip = Literal["height", "length"]  # also names the size that the tip ends

TIP_LETTERS: dict[str, str] = {"height": "a", "length": "c"}
DEPTH_LIMIT, THIN_LIGAMENT = "Depth against wall", "Thin ligament"

# How many tips the height and the length have.
_ENDS: dict[FlawKind, Tips] = {
    "surface": Tips(1, 2),
    "long-surface": Tips(1, None),
    "embedded": Tips(2, 2),
    "corner": Tips(1, 1),
    "edge": Tips(None, 1),
    "through": Tips(None, 2),
}


class Flaw(NamedTuple):
    """Full sizes, as measured. What a kind of flaw or body does not have is None."""

    kind: FlawKind
    height: Real
    length: Real
    thickness: Real
    width: Real = None
    ligament: Real = None
    radius: Real = None  # to the middle of a shell's wall
    is_pinned: bool = True
    body: str = ""  # its name in the registry; if blank, a plate or, with a radius, a cylinder with an axial flaw
    face: Face | None = None
    starts_at_edge: bool = False  # its length has one tip whatever its kind, as at a hole
    details: Any = None  # a NamedTuple of whatever else its body needs

    @property
    def inner_radius(self) -> Real:
        return named("R_i", self.radius - self.thickness / 2, "Inside radius")

    @property
    def outer_radius(self) -> Real:
        return named("R_o", self.radius + self.thickness / 2, "Outside radius")

    @property
    def depth_ratio(self) -> Real:
        return named("x", self.height / self.thickness, "Depth over wall")

    @property
    def ends(self) -> Tips:
        """How many tips each size has: it grows by that many times the advance of one."""
        ends = _ENDS[self.kind]
        return ends._replace(length=1) if self.starts_at_edge else ends

    @property
    def sizes(self) -> dict[str, Real]:
        """The full sizes that it has, by tip."""
        return {tip: size for tip, size in (("height", self.height), ("length", self.length)) if size is not None}

    @property
    def a(self) -> Real:
        """The size under the root of K."""
        return named("a", self.reach("length" if self.height is None else "height"), "Flaw size")

    @property
    def c(self) -> Real:
        return named("c", self.reach("length"), "Semi-axis along the wall")

    def reach(self, tip: str) -> Real:
        """From the flaw's centre, or from the face or edge at which it starts, to this tip."""
        size, ends = (self.height, self.ends.height) if tip == "height" else (self.length, self.ends.length)
        return size / 2 if ends == 2 else size

    def resized(self, height: Real, length: Real) -> "Flaw":
        """An embedded flaw keeps its centre, so its ligament gives up half of any added height."""
        ligament = None if self.ligament is None else self.ligament - (height - self.height) / 2
        return self._replace(height=height, length=length, ligament=ligament)


class Factors(NamedTuple):
    """Ym and Yb at one tip. Yb is None where there is no bending."""

    membrane: Real
    bending: Real


class TipFactors(NamedTuple):
    """The same, with those that only some bodies and loadings have."""

    membrane: Real  # for a uniform stress, so also for residual stress and pressure on the faces
    bending: Real
    hoop: Real = None  # in place of Ym on the membrane stress, where that is a hoop stress varying through the wall
    global_bending: Real = None  # in place of Ym on a pipe's global bending stress
    # The rest belong to a loading, and no geometry sets them.
    toe: Any = None  # Mk on the membrane and on the bending stress
    profile: Real = None  # on the peak of a stress profile
    residual: Real = None  # in place of Ym on a weld's residual stress that follows a profile


class Section(NamedTuple):
    """The primary stresses on the section that holds the flaw. What is None is absent."""

    membrane: Real
    bending: Real = None  # through the wall, or across a bar
    global_bending: Real = None  # of a whole pipe


class Limit(NamedTuple):
    """The range of a formula. Past a limit that `voids_k` a flaw has no place on the diagram at all."""

    name: str
    words: str  # for the value
    value: Real
    highest: Real
    lowest: Real = None
    voids_k: bool = True
    quantity: str = "number"  # the name of the value's dimension
    wording: str = ""  # what is required, for people; programs match the name
    advice: str = ""  # a sentence for when it does not hold; with no `words` it is the whole message

    @property
    def holds(self) -> Real:
        """A value that was typed as the limit may miss it by a rounding error."""
        is_low_enough = np.less_equal(self.value, self.highest + 1e-9 * abs(self.highest))
        if self.lowest is None:
            return is_low_enough
        return is_low_enough & (self.value >= self.lowest - 1e-9 * abs(self.lowest))


def requirement(name: str, holds: Real, wording: str, advice: str, voids_k: bool = False) -> Limit:
    """A limit that is a yes or a no, with no number to show."""
    return Limit(name, "", np.where(holds, 0.0, 1.0), 0.5, voids_k=voids_k, wording=wording, advice=advice)


class Geometry(NamedTuple):
    """One kind of flaw in one body. Each function takes Terms, floats or arrays, unless it says otherwise."""

    sizes: tuple[Tip, ...]
    # By tip. Only the sign of the bending stress matters: positive opens the flaw's face, and None is no bending.
    factors: Callable[[Flaw, Real], dict[str, TipFactors]]
    # From magnitudes, with 0 for no bending. It must be proportional to the load.
    reference_stress: Callable[[Flaw, Section], Real]
    limits: Callable[[Flaw, Section], list[Limit]]  # of plain numbers, the stresses with their signs
    room: Callable[[Flaw], Tips]  # the full sizes at which nothing is left of the body; None where it has no end
    front: Callable[[Flaw], Real]  # the length of the whole crack front, for cleavage; None if it is not known
    source: str  # of K, as printed beside it
    collapse_share: Tips = Tips(DEEPEST_RATIO, DEEPEST_RATIO)  # of the room, up to which the reference stress holds
    least_height: Callable[[Flaw], Real] | None = None  # below which the limits do not hold, where searches start
    cautions: Callable[[Flaw, Section], list[Limit]] | None = None  # shown beside the verdict without changing it


def ellipse_front(flaw: Flaw) -> Real:
    """The whole, half or quarter of an ellipse, by Ramanujan's (1914) first approximation to its perimeter."""
    a, c, ends = flaw.a, flaw.c, flaw.ends
    return np.pi * (3 * (a + c) - np.sqrt((3 * a + c) * (a + 3 * c))) * (ends.height * ends.length / 4)


def straight_front(flaw: Flaw) -> Real:
    """The wall, as for a test specimen."""
    return flaw.thickness


def unknown_front(flaw: Flaw) -> None:
    return None


def opened_either_way(factor: Real, bending: Real) -> Real:
    """Yb of a flaw that bending of either sign opens at one side."""
    return None if bending is None else choose(bending >= 0, factor, -factor)


def wall_room(flaw: Flaw) -> Tips:
    return Tips(flaw.thickness, flaw.width)
