"""Five cracked bars as bodies. The part that is solved has unit width, and a unit load is a unit gross stress."""

import math
from typing import Literal, NamedTuple

import numpy as np

from calculators.mechanics.finite_elements.plastic.body import Body, Supports, edge_forces
from calculators.mechanics.finite_elements.plastic.fan import MESHES, MeshName, make_fan

BarName = Literal["centre-crack", "double-edge", "edge-pinned", "edge-clamped", "bend"]


class Kind(NamedTuple):
    mirror: Literal["behind", "ahead", None] = None  # the side of the tip on which the bar's centre line lies
    is_clamped: bool = False
    is_bent: bool = False

    @property
    def tips(self) -> int:
        return 2 if self.mirror else 1


KINDS: dict[BarName, Kind] = {
    "centre-crack": Kind(mirror="behind"),
    "double-edge": Kind(mirror="ahead"),
    "edge-pinned": Kind(),
    "edge-clamped": Kind(is_clamped=True),
    "bend": Kind(is_bent=True),
}


class Bar(NamedTuple):
    name: BarName
    crack: float  # over the width that is solved
    length: float = 2.0  # from the crack to an end

    @property
    def least_size(self) -> float:
        return min(self.crack, 1 - self.crack)


def make_body(bar: Bar, mesh: MeshName, first_ring: float) -> Body:
    """`first_ring` is its radius over the lesser of crack and ligament."""
    kind, back, front = KINDS[bar.name], -bar.crack, 1 - bar.crack
    outline = np.array([front, front + 1j * bar.length, back + 1j * bar.length, back])
    angles = [*np.angle(outline), math.pi / 4, 3 * math.pi / 4]
    fan = make_fan(outline, angles, first_ring * bar.least_size, bar.least_size / 4, MESHES[mesh])
    x, y = fan.points.real, fan.points.imag
    on_end, on_ligament = abs(y - bar.length) < 1e-9, np.indices(x.shape)[1] == 0
    held_x = {
        "behind": abs(x - back) < 1e-9,
        "ahead": abs(x - front) < 1e-9,
        None: on_ligament & (abs(x - front) < 1e-9),
    }[kind.mirror]
    stress = 1 - 2 * (x[-1] - back) if kind.is_bent else 1
    supports = Supports(held_x, on_ligament, on_end & kind.is_clamped)
    return Body(fan, supports, edge_forces(fan, on_end[-1], 1j * stress))
