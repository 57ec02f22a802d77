"""The ellipse that encloses an irregular flaw. Holden (1979), 2.3.3.4."""

import re
from typing import NamedTuple

import numpy as np

from calculators.sheet.numbers import parse_number, quoted
from calculators.tables.grid import Floats


class Ellipse(NamedTuple):
    """Its axes lie along and through the wall. With its centre on the face, half of it is a surface flaw."""

    along: float
    depth: float
    half_length: float
    half_height: float


def parse_outline(text: str) -> Floats:
    """Rows of (along, depth) from "0 5; 4 3,5; 9 6" or "(0,5) (4,3.5) (9,6)". Raises ValueError."""
    parts = [part.strip(" ,") for part in re.split(r"[;|()\[\]]", text) if part.strip(" ,")]
    points = []
    for part in parts if len(parts) > 1 else text.split():
        words = re.split(r",?\s+", part) if " " in part else part.split(",")
        if len(words) != 2:
            raise ValueError(f'{quoted(part)} is not a point; write each as "along depth", with ; between points')
        points.append([parse_number(word) for word in words])
    outline = np.array(points).reshape(-1, 2)
    if len(outline) < 3 or not np.ptp(outline, axis=0).all():
        raise ValueError("an outline needs three points or more, and both a length and a height")
    if outline[:, 1].min() < 0:
        raise ValueError("a depth is measured into the wall, and cannot be negative")
    return outline


def enclosing_ellipse(outline: Floats) -> Ellipse:
    """The one of least area. If that would cut the face, it is the least half ellipse on the face."""
    ellipse = _least_ellipse(outline)
    if ellipse.depth > ellipse.half_height * (1 + 1e-6):
        return ellipse
    return _least_ellipse(np.concatenate([outline, outline * (1, -1)]), on_face=True)


def _least_ellipse(points: Floats, on_face: bool = False) -> Ellipse:
    from scipy.optimize import minimize

    middle, half = (points.max(axis=0) + points.min(axis=0)) / 2, np.ptp(points, axis=0) / 2
    unit = (points - middle) / half
    # As |stretch × point − shift| ≤ 1, the problem is convex.
    found = minimize(
        lambda v: -np.log(v[0] * v[1]),
        [0.7, 0.7, 0, 0],
        method="SLSQP",
        bounds=[(0.1, 1), (0.1, 1), (-1, 1), (-1, 1)],
        constraints={"type": "ineq", "fun": lambda v: 1 - ((unit * v[:2] - v[2:]) ** 2).sum(axis=1)},
        options={"ftol": 1e-12},
    ).x
    centre, axes = middle + half * found[2:] / found[:2], half / found[:2]
    if on_face:
        centre[1] = 0
    axes *= np.hypot(*((points - centre) / axes).T).max()  # so that it encloses them however the search ended
    return Ellipse(*map(float, (*centre, *axes)))
