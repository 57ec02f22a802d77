"""Holden's notched bend bars, and how the blunt-notch models fare against them."""

import csv
from dataclasses import dataclass
from functools import cache

import numpy as np

from calculators.materials import find_material
from calculators.mechanics import blunt_notches, edge_crack
from calculators.mechanics.terms import Real
from calculators.sheet import Column, ResultTable
from calculators.sheet.units import STRESS
from calculators.shipped import RESOURCES

# Each alloy's name in the library: its name in the file, and its standard ageing.
_ALLOYS = {"224 + Ag": ("224+Ag", "A24"), "224": ("224", "A24"), "A354": ("354", "A8")}


@dataclass(frozen=True, eq=False)
class Bars:
    """One alloy's aged bars with a notch and no crack, as arrays."""

    alloy: str
    strength: float
    toughness: float  # the mean of its fatigue-cracked bars
    depth: Real
    root_radius: Real
    apparent: Real

    @property
    def bluntness(self) -> Real:
        return np.sqrt(self.root_radius / self.depth)

    def predicted_over_measured(self) -> tuple[float, float, float]:
        """The means for Spink, the line method, and the notch taken as a sharp crack."""
        k, strength, radius = self.toughness, self.strength, self.root_radius
        spink = blunt_notches.spink_apparent_toughness(k, strength, radius, self.bluntness)
        line = blunt_notches.line_method_apparent_toughness(k, radius, blunt_notches.critical_distance(k, strength))
        return (
            float(np.mean(spink / self.apparent)),
            float(np.mean(line / self.apparent)),
            float(np.mean(k / self.apparent)),
        )


@cache
def notched_bars() -> tuple[Bars, ...]:
    with (RESOURCES / "examples" / "holden-specimens.csv").open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["critical_load_kN"] and row["crack_length_mm"]]
    found = []
    for alloy, (listed, ageing) in _ALLOYS.items():
        notched, cracked = (
            [row for row in rows if row["alloy"] == listed and row["code"][1:] == crack + ageing] for crack in "-F"
        )
        strength = STRESS.parse(find_material(alloy).properties["tensile_strength"].text)
        sizes = _metres(notched, "notch_depth_mm"), _metres(notched, "root_radius_mm")
        found.append(Bars(alloy, strength, float(np.mean(_critical_k(cracked))), *sizes, _critical_k(notched)))
    return tuple(found)


@cache
def comparison_table() -> ResultTable:
    rows: list[tuple[str | int, ...]] = [
        (bars.alloy, len(bars.depth), *(f"{ratio:.2f}" for ratio in bars.predicted_over_measured()))
        for bars in notched_bars()
    ]
    return ResultTable(
        "The models against tests (Holden, 1979): mean of predicted over measured",
        tuple(map(Column, ("Alloy", "Bars", "Spink", "Line method", "As a sharp crack"))),
        rows,
        "Above 1 is unsafe. K is from the critical load; the true toughness is the mean of the fatigue-cracked bars.",
    )


def _metres(rows: list[dict[str, str]], column: str) -> Real:
    return np.array([float(row[column]) for row in rows]) / 1e3


def _critical_k(rows: list[dict[str, str]]) -> Real:
    """By Holden's own eq 133-134, for a span of four widths."""
    width, thickness, length = (_metres(rows, column) for column in ("width_mm", "thickness_mm", "crack_length_mm"))
    stress = 6e3 * np.array([float(row["critical_load_kN"]) for row in rows]) / (thickness * width)
    factor = edge_crack.polynomial_factor(length / width, "three-point-bending")
    return factor * blunt_notches.nominal_intensity(stress, length)
