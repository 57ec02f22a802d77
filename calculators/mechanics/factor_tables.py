"""Geometry factors that are looked up or solved for, and so have a line of working but no formula."""

from dataclasses import dataclass

import numpy as np

from calculators.mechanics.terms import Real, Term, as_term, named, value_of

DEPTH_RATIOS = (0.0, 0.1, 0.2, 0.4, 0.6, 0.8)
_AT_NO_DEPTH = (1.122, 0.683)  # G0 and G1 of an edge crack in a half plane


def looked_up(symbol: str, value: Real, label: str, like: Real, *, is_angle: bool = False) -> Real:
    """`value`, with a line of its own if `like` keeps its working. For one of several values found together."""
    return named(symbol, as_term(value), label, is_angle=is_angle) if isinstance(like, Term) else value


@dataclass(frozen=True, eq=False)
class ShellTable:
    """G0 and G1 of a long crack, K = (G0 S0 + G1 S1) √(πa) under the stress S0 + S1 z/a, by Ri/B and a/B."""

    radius_ratios: tuple[float, ...]
    logs: Real  # of G0 and G1, by row and depth

    @classmethod
    def of(cls, rows: dict[float, tuple[tuple[float, float], ...]]) -> "ShellTable":
        """A last row at infinity is that of a flat plate."""
        pairs = np.array([(_AT_NO_DEPTH, *row) for row in rows.values()])
        return cls(tuple(ratio for ratio in rows if ratio < np.inf), np.log(pairs).transpose(2, 0, 1).copy())

    def factors(self, radius_ratio: Real, depth_ratio: Real) -> tuple[Real, Real]:
        """Log G is linear in a/B and in log(Ri/B), and on towards a plate in B/Ri. The ends are held."""
        ratio, known = value_of(radius_ratio), self.radius_ratios
        row = np.interp(np.log(ratio), np.log(known), np.arange(len(known)))
        if self.logs.shape[1] > len(known):
            row = row + np.maximum(1 - known[-1] / ratio, 0)
        column = np.interp(value_of(depth_ratio), DEPTH_RATIOS, np.arange(len(DEPTH_RATIOS)))
        (i, down), (j, across) = _cell(row, self.logs.shape[1]), _cell(column, len(DEPTH_RATIOS))
        corner = i * len(DEPTH_RATIOS) + j

        def interpolated(logs: Real) -> Real:
            upper, lower = (
                logs.take(start) * (1 - across) + logs.take(start + 1) * across
                for start in (corner, corner + len(DEPTH_RATIOS))
            )
            return np.exp(upper + (lower - upper) * down)

        return (
            looked_up("G_0", interpolated(self.logs[0]), "Uniform stress, from the table", depth_ratio),
            looked_up("G_1", interpolated(self.logs[1]), "Linear stress, from the table", depth_ratio),
        )


def _cell(position: Real, count: int) -> tuple[Real, Real]:
    """The index of the entry before a position, and the share of the way to the next."""
    index = np.fmin(position, count - 2).astype(np.intp)
    return index, position - index
