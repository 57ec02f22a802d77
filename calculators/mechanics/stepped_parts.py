"""A shoulder or a groove between a large and a small section: its shape, its nominal stresses and its tabled Kt."""

import csv
import math
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from calculators.mechanics.notch_geometry import Notch
from calculators.mechanics.notch_tables import cubic_weights
from calculators.mechanics.terms import Real
from calculators.shipped import RESOURCES

StepShape = Literal["shoulder", "groove"]
StepLoad = Literal["flat-tension", "flat-bending", "tension", "bending", "torsion"]  # the last three: a round shaft

FILE = RESOURCES / "shaft-kt.csv"
TABLE_POISSON_RATIO = 0.3
# Net over gross stress is (D/d) to this power.
SECTION_POWERS: dict[StepLoad, int] = {"flat-tension": 1, "flat-bending": 2, "tension": 2, "bending": 3, "torsion": 3}


@dataclass(frozen=True)
class Step:
    """`large` and `small` are full widths or diameters. An arc too large for the step runs out on the large section."""

    shape: StepShape
    large: float
    small: float
    radius: float

    @property
    def height(self) -> float:
        return (self.large - self.small) / 2

    @property
    def size_ratio(self) -> float:
        return self.large / self.small

    @property
    def radius_ratio(self) -> float:
        return self.radius / self.small

    @property
    def side(self) -> Notch:
        """The U notch of which a shoulder is one side, and a groove both."""
        has_flank = self.height > 1.001 * self.radius  # a shorter flank is too short for an element
        return Notch(
            "double-edge", self.large, self.height, self.radius if has_flank else max(self.radius, self.height)
        )


def flat_tension_stress(force: Real, width: Real, thickness: Real) -> Real:
    """Force over area."""
    return force / (thickness * width)


def flat_bending_stress(moment: Real, width: Real, thickness: Real) -> Real:
    """At the edge of a bar bent in its own plane. Beam theory."""
    return 6 * moment / (thickness * width**2)


def round_tension_stress(force: Real, diameter: Real) -> Real:
    """Force over area."""
    return 4 * force / (math.pi * diameter**2)


def round_bending_stress(moment: Real, diameter: Real) -> Real:
    """At the surface of a solid shaft. Beam theory."""
    return 32 * moment / (math.pi * diameter**3)


def round_torsion_stress(torque: Real, diameter: Real) -> Real:
    """The shear stress at the surface of a solid shaft. Coulomb's theory of torsion."""
    return 16 * torque / (math.pi * diameter**3)


@dataclass(frozen=True, eq=False)
class StepTable:
    size_ratios: Real
    radius_ratios: Real
    values: Real  # net Kt, by size ratio and radius ratio

    def covers(self, step: Step) -> bool:
        axes = (self.size_ratios, step.size_ratio), (self.radius_ratios, step.radius_ratio)
        return all(grid[0] * (1 - 1e-9) <= value <= grid[-1] * (1 + 1e-9) for grid, value in axes)

    def kt(self, size_ratio: float, radius_ratio: Real) -> Real:
        """Local cubics in ln(Kt − 1), which is nearly flat over ln(D/d − 1) and ln(r/d)."""
        row = cubic_weights(np.log(self.size_ratios - 1), np.log(size_ratio - 1)) @ np.log(self.values - 1)
        return 1 + np.exp(cubic_weights(np.log(self.radius_ratios), np.log(radius_ratio)) @ row)


@cache
def step_tables() -> dict[tuple[str, str], StepTable]:
    """By shape and load."""
    listed: dict[tuple[str, str], list[list[float]]] = {}
    with FILE.open(encoding="utf-8", newline="") as file:
        for shape, load, *numbers in list(csv.reader(file))[1:]:
            listed.setdefault((shape, load), []).append([float(number) for number in numbers])
    return {case: _table(np.array(sorted(rows))) for case, rows in listed.items()}


def _table(rows: Real) -> StepTable:
    sizes, radii = (np.array(sorted(set(column))) for column in rows.T[:2])
    return StepTable(sizes, radii, rows[:, 2].reshape(len(sizes), len(radii)))
