"""Kt on the net stress, interpolated in the shipped finite-element tables."""

import csv
from dataclasses import dataclass
from functools import cache

import numpy as np

from calculators.mechanics.notch_geometry import Notch
from calculators.mechanics.terms import Real
from calculators.shipped import RESOURCES

FILE = RESOURCES / "notch-kt.csv"
AXES = ("flank_angle", "cut_ratio", "sharpness")
LOADINGS = ("tension", "pure-bending", "three-point-bending")
SPAN_RATIO = 8  # of the three-point column; long enough to clear the widest notch


@dataclass(frozen=True, eq=False)
class KtTable:
    flank_angles: Real
    cut_ratios: Real
    sharpnesses: Real
    log_kt: Real  # ln(1 + Kt) by angle, cut ratio, sharpness and loading

    def covers(self, notch: Notch) -> bool:
        slack = 1 + 1e-9
        return bool(
            notch.flank_angle <= self.flank_angles[-1] * slack
            and notch.cut_ratio <= self.cut_ratios[-1] * slack
            and self.sharpnesses[0] / slack <= notch.sharpness <= self.sharpnesses[-1] * slack
        )

    def kt(self, loading: str, flank_angle: float, cut_ratio: Real, sharpness: Real) -> Real:
        """Local cubics in ln(1 + Kt), which is nearly straight against the logarithm of the sharpness."""
        plane = np.tensordot(
            cubic_weights(self.flank_angles, flank_angle), self.log_kt[..., LOADINGS.index(loading)], 1
        )
        rows = cubic_weights(self.cut_ratios, cut_ratio) @ plane
        return np.expm1(np.sum(rows * cubic_weights(np.log(self.sharpnesses), np.log(sharpness)), axis=-1))


@cache
def kt_table(kind: str) -> KtTable:
    with FILE.open(encoding="utf-8", newline="") as file:
        rows = np.array(sorted([float(cell) for cell in row[1:]] for row in csv.reader(file) if row[0] == kind))
    angles, cuts, sharpnesses = (np.array(sorted(set(column))) for column in rows.T[: len(AXES)])
    values = rows[:, len(AXES) :].reshape(len(angles), len(cuts), len(sharpnesses), len(LOADINGS))
    return KtTable(np.radians(angles), cuts, sharpnesses, np.log1p(values))


def cubic_weights(grid: Real, at: Real) -> Real:
    """Lagrange's weights on the four nearest grid points, along a new last axis."""
    count = min(4, len(grid))
    at = np.asarray(at, dtype=float)
    near = np.add.outer(np.clip(np.searchsorted(grid, at) - 2, 0, len(grid) - count), np.arange(count))
    nodes, same = grid[near], np.eye(count)
    factors = (at[..., None, None] - nodes[..., None, :]) / (nodes[..., :, None] - nodes[..., None, :] + same)
    weights = np.zeros((*at.shape, len(grid)))
    np.put_along_axis(weights, near, np.where(same, 1, factors).prod(axis=-1), axis=-1)
    return weights
