"""The shape of a notched bar. The notch in tension is cut into the lower edge; x runs along the bar."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from calculators.mechanics.terms import Real

NotchKind = Literal["single-edge", "double-edge", "single-ellipse", "double-ellipse", "hole"]
BarLoading = Literal["tension", "pure-bending", "three-point-bending"]
Loading = Literal[BarLoading, "torsion"]

GROOVES = ("single-edge", "double-edge")
ELLIPSES = ("single-ellipse", "double-ellipse")
SINGLE = ("single-edge", "single-ellipse")
PAIRED = ("double-edge", "double-ellipse", "hole")  # these have two roots


@dataclass(frozen=True)
class Notch:
    """A groove is a circular root with straight flanks. A hole's depth and radius are both half its diameter."""

    kind: str
    width: float
    depth: float
    radius: float
    flank_angle: float = 0.0  # between the two flanks

    def __post_init__(self) -> None:
        if self.kind not in get_args(NotchKind):
            raise ValueError(f"{self.kind} is not a notch in a flat bar")

    @classmethod
    def of_unit_width(cls, kind: str, cut_ratio: float, sharpness: float, flank_angle: float = 0) -> "Notch":
        depth = cut_ratio / 2 if kind in PAIRED else cut_ratio
        return cls(kind, 1.0, depth, depth / sharpness, flank_angle)

    @property
    def is_enclosed(self) -> bool:
        """A crack from it runs out towards the edge, not in towards the middle."""
        return self.kind == "hole"

    @property
    def cuts_both_edges(self) -> bool:
        return self.roots == 2 and not self.is_enclosed

    @property
    def roots(self) -> int:
        return 2 if self.kind in PAIRED else 1

    @property
    def cut_ratio(self) -> float:
        """The share of the width that is cut away."""
        return self.roots * self.depth / self.width

    @property
    def sharpness(self) -> float:
        return self.depth / self.radius

    @property
    def root_height(self) -> float:
        """Of the root in tension, above the lower edge."""
        return self.width / 2 - self.depth if self.is_enclosed else self.depth

    @property
    def ligament(self) -> float:
        """From the root to the next free surface ahead of it."""
        return self.root_height if self.is_enclosed else self.width - self.roots * self.depth

    @property
    def half_opening(self) -> float:
        """Half the notch's size along the bar."""
        return float(self.profile(np.array([1.0]))[0, 0])

    @property
    def arc_angle(self) -> float:
        """How far a groove's root turns before it meets the flank or, if it is shallow, the edge."""
        at_edge = 2 * math.asin(math.sqrt(min(self.sharpness, 1) / 2))
        return min(at_edge, (math.pi - self.flank_angle) / 2)

    @property
    def flank_length(self) -> float:
        rise = 2 * self.radius * math.sin(self.arc_angle / 2) ** 2
        return max(self.depth - rise, 0) / math.sin(self.arc_angle)

    @property
    def arc_share(self) -> float:
        """The share of a groove's profile that is circular."""
        arc = self.radius * self.arc_angle
        return arc / (arc + self.flank_length)

    def crack_room(self, both_cracked: bool) -> float:
        """The length at which a crack parts its ligament. Cracks from opposite edges meet half way."""
        return self.ligament / 2 if both_cracked and not self.is_enclosed else self.ligament

    def profile(self, share: Real) -> Real:
        """Points (along the bar, back from the root) from the root at 0 to the mouth at 1."""
        if self.kind not in GROOVES:
            turn = share * np.pi / 2
            half_axis = math.sqrt(self.depth * self.radius)
            return np.column_stack([half_axis * np.sin(turn), 2 * self.depth * np.sin(turn / 2) ** 2])
        arc = self.radius * self.arc_angle
        run = share * (arc + self.flank_length)
        turn, straight = np.minimum(run, arc) / self.radius, np.maximum(run - arc, 0)
        along = self.radius * np.sin(turn) + straight * np.cos(turn)
        return np.column_stack([along, 2 * self.radius * np.sin(turn / 2) ** 2 + straight * np.sin(turn)])
