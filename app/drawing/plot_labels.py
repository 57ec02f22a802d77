"""The texts inside a plot: the names of points, and of the lines that can be dragged."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.lines import Line2D

from .crowding import Box, Crowd
from .fonts import text_width

MOST_PLACED = 60  # further names keep the first place, as the search would slow the drawing
_SIDES = ((1, 1), (1, -1), (-1, 1), (-1, -1), (0, 1.6), (0, -1.6), (1.5, 0), (-1.5, 0))


class PlotLabels:
    """Made once the axes have their limits and their place. Works in points."""

    def __init__(self, axes: Any, lines: Sequence[Line2D], size: float) -> None:
        self._axes, self._size, self._count = axes, size, 0
        self._per_pixel = 72 / axes.figure.dpi
        axes.apply_aspect()
        self._frame: Box = tuple(axes.bbox.extents * self._per_pixel)
        drawn = [(line, line.get_transform().transform(line.get_xydata()) * self._per_pixel) for line in lines]
        self._crowd = Crowd(points for line, points in drawn if line.get_linestyle() != "None")
        for line, points in drawn:
            if line.get_linestyle() == "None":
                reach = line.get_markersize() / 2
                self._crowd.add_boxes(np.hstack([points - reach, points + reach])[:: len(points) // 500 + 1])

    def name_point(self, text: str, point: tuple[float, float], colour: str) -> Any:
        x, y = self._axes.transData.transform(point) * self._per_pixel
        shifts = [self._shift(text, side, gap) for gap in (3, 7) for side in _SIDES]
        self._count += 1
        boxes = [self._box(text, x + right, y + up) for right, up in shifts]
        best = self._crowd.take_clearest(boxes, self._frame) if self._count <= MOST_PLACED else 0
        return self._write(text, point, "data", shifts[best], colour)

    def name_line(self, text: str, line: Line2D, is_upright: bool, colour: str) -> Any:
        start, end = np.asarray(line.get_xydata())
        shares = (0.03, 0.97, 0.15, 0.85, 0.3, 0.7, 0.5)
        places = []
        for share in shares:
            inward = 1 if share < 0.5 else -1
            for side in (1, -1):
                shift = self._shift(text, (side, inward) if is_upright else (inward, side), 2)
                places.append((start + share * (end - start), shift))
        corners = (line.get_transform().transform(point) * self._per_pixel + shift for point, shift in places)
        point, shift = places[self._crowd.take_clearest([self._box(text, *at) for at in corners], self._frame)]
        label = self._write(text, tuple(point), line.get_transform(), shift, colour)
        label.set_annotation_clip(True)
        return label

    def _shift(self, text: str, side: tuple[float, float], gap: float) -> tuple[float, float]:
        """From a point to the lower left corner of a text on that side of it."""
        sizes = text_width(text, "sans") * self._size, self._size
        right, up = (gap * way + (np.sign(way) - 1) * size / 2 for way, size in zip(side, sizes, strict=True))
        return float(right), float(up)

    def _box(self, text: str, x: float, y: float) -> Box:
        return x, y, x + text_width(text, "sans") * self._size, y + self._size

    def _write(self, text: str, point: Any, system: Any, shift: tuple[float, float], colour: str) -> Any:
        look = {"fontsize": self._size, "color": colour, "va": "bottom", "zorder": 6}
        return self._axes.annotate(text, point, shift, system, "offset points", **look)
