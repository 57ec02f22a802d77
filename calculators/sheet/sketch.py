"""A dimensioned drawing as plain data. Points are in any one unit with y upwards, and are scaled to fit."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

Point: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Shape:
    """A "body", "void", "flaw" or "zone" is a filled outline; the other styles are open lines."""

    points: Sequence[Point]
    style: Literal["body", "void", "flaw", "zone", "line", "crack", "dashed"] = "body"


@dataclass(frozen=True)
class Measure:
    """A dimension line, `offset` typographic points to the left of start → end (negative: to the right)."""

    start: Point
    end: Point
    text: str
    input: str = ""  # lit while this input has the focus
    offset: float = 14


@dataclass(frozen=True)
class Arrow:
    """A load, with its text at the tail."""

    tail: Point
    head: Point
    text: str = ""
    input: str = ""


@dataclass(frozen=True)
class Label:
    """Text `shift` typographic points (right, up) from a point, with a leader line if it is shifted."""

    point: Point
    text: str
    input: str = ""
    shift: Point = (0, 0)


@dataclass(frozen=True)
class Sketch:
    """In texts, an underscore starts a subscript: "σ_y = 295 MPa"."""

    parts: Sequence[Shape | Measure | Arrow | Label]
    caption: str = ""


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def arc(centre: Point, radius_x: float, radius_y: float, start: float = 0, end: float = 360) -> list[Point]:
    """Points along an ellipse between two angles in degrees; the whole of it by default."""
    angles = np.radians(np.linspace(start, end, 49))
    return [(centre[0] + radius_x * float(np.cos(t)), centre[1] + radius_y * float(np.sin(t))) for t in angles]
