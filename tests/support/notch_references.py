"""Converged results of an independent finite-element program, good to about 0.2 %. Lengths are in mm."""

import csv
import math
from pathlib import Path
from typing import NamedTuple

from calculators.mechanics.notch_geometry import Notch

_KINDS = {"u": "single-edge", "single-u": "single-edge", "single-v": "single-edge", "double-u": "double-edge"}


class Reference(NamedTuple):
    notch: Notch
    loading: str
    span: float | None
    crack: float
    value: float  # gross Kt, or K/(σ√W)

    def inputs(self):
        notch = self.notch
        sizes = {"width": notch.width, "depth": notch.depth, "root_radius": notch.radius, "span": self.span}
        return {"notch": notch.kind, "loading": self.loading, "flank_angle": math.degrees(notch.flank_angle), **sizes}


def references(name):
    with (Path(__file__).parents[1] / "data" / f"notch-{name}.csv").open(encoding="utf-8") as file:
        return [_reference(row) for row in csv.DictReader(file)]


def _reference(row):
    width, depth, radius = (float(row[name]) for name in ("width", "depth", "root_radius"))
    notch = Notch(
        _KINDS.get(row["notch"], row["notch"]), width, depth, radius, math.radians(float(row.get("flank_angle", 0)))
    )
    span = {"three-point-bending": 4 * width, "three-point-bending-8w": 8 * width}.get(row["loading"])
    crack = float(row.get("crack_length", 0))
    value = float(row["factor"]) * math.sqrt(math.pi * (depth + crack) / width) if crack else float(row["kt_gross"])
    return Reference(notch, row["loading"].removesuffix("-8w"), span, crack, value)
