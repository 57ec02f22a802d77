"""A mesh of rings and rays round a crack tip, which is the origin. The crack lies along -x."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from calculators.mechanics.terms import Real

MeshName = Literal["coarse", "usual", "fine"]


class Fineness(NamedTuple):
    sector: float  # the widest, in degrees
    rings_per_decade: int
    outer_rings: int  # between the last circle and the outline


MESHES: dict[MeshName, Fineness] = {
    "coarse": Fineness(15, 4, 6),
    "usual": Fineness(10, 5, 8),
    "fine": Fineness(5, 6, 14),
}


@dataclass(frozen=True, eq=False)
class Fan:
    """The corners, mid-sides and centres of the elements, as x + iy by ring and ray. The first row is the tip."""

    points: Real
    rays: Real  # their angles
    circles: Real  # the radii of those rings that are circles

    @property
    def rings(self) -> int:
        return len(self.points) // 2

    @property
    def sectors(self) -> int:
        return len(self.rays) - 1

    @property
    def middles(self) -> Real:
        """The angles of the sectors."""
        return (self.rays[1:] + self.rays[:-1]) / 2

    @property
    def is_half(self) -> bool:
        """Whether it ends at the crack's plane, about which the body is symmetric."""
        return bool(self.rays[0] == 0)


def make_fan(outline: Real, angles: Sequence[float], first: float, last: float, fineness: Fineness) -> Fan:
    """`outline` is a line of points x + iy, anticlockwise and all in sight of the tip. There is a ray at each of the
    `angles`, and there are circles from the radius `first` to `last`."""
    widest = math.radians(fineness.sector)
    spans = [np.linspace(a, b, math.ceil((b - a) / widest - 1e-9) + 1)[1:] for a, b in pairwise(sorted(angles))]
    rays = np.concatenate([[min(angles)], *spans])
    circles = np.geomspace(first, last, math.ceil(fineness.rings_per_decade * math.log10(last / first) - 1e-9) + 1)
    outer = np.geomspace(last, _reach(outline, rays), fineness.outer_rings + 1)[1:]
    radii = np.vstack([np.outer([0, *circles], np.ones(len(rays))), outer])
    return Fan(_with_middles(_with_middles(radii * np.exp(1j * rays)).T).T, rays, circles)


def _reach(outline: Real, rays: Real) -> Real:
    """How far each ray runs to the outline."""
    turned = np.unwrap(np.angle(outline))
    sides = np.clip(np.searchsorted(turned - turned[0] + rays[0], rays) - 1, 0, len(outline) - 2)
    start, along = outline[sides], np.diff(outline)[sides]
    return (start.conj() * along).imag / (np.exp(-1j * rays) * along).imag


def _with_middles(rows: Real) -> Real:
    doubled = np.repeat(rows, 2, axis=0)
    return (doubled[:-1] + doubled[1:]) / 2
