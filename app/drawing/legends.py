"""The key below a plot, in as few rows as its width allows."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D

from .fonts import text_width
from .picture import wrapped

# In letter heights.
_HANDLE, _HANDLE_GAP, _COLUMN_GAP = 2.1, 0.5, 1.1
_ENTRY = _HANDLE + _HANDLE_GAP + _COLUMN_GAP
_ROW = 1.4


def add_legend(figure: Figure, entries: Mapping[str, Line2D], size: float, colour: str) -> float:
    """Gives its height in points. Entries stand in columns, unless running them on takes fewer rows."""
    if not entries:
        return 0
    width, height = figure.get_size_inches() * 72
    room, labels = (width - 4) / size + _COLUMN_GAP, list(entries)
    columns, rows = _columns(labels, room), _run_on(labels, room)
    is_grid = math.ceil(len(labels) / columns) <= len(rows) and all(_needs([label]) <= room for label in labels)
    lines = 0
    for group in [labels] if is_grid else reversed(rows):
        texts = ["\n".join(wrapped(label, max(room - _ENTRY, 8), 1)) for label in group]
        options: dict[str, Any] = {
            **{"loc": "lower center", "bbox_to_anchor": (0.5, (lines * _ROW + 0.2) * size / height)},
            **{"fontsize": size, "frameon": False, "labelcolor": colour, "ncols": columns if is_grid else len(group)},
            **{"borderaxespad": 0, "borderpad": 0.1, "labelspacing": 0.35, "columnspacing": _COLUMN_GAP},
            **{"handlelength": _HANDLE, "handletextpad": _HANDLE_GAP},
        }
        figure.legends.append(_KeptLegend(figure, [entries[label] for label in group], texts, **options))
        lines += math.ceil(len(labels) / columns) if is_grid else 1 + max(text.count("\n") for text in texts)
    return lines * _ROW * size


def _needs(column: list[str]) -> float:
    return max(text_width(label, "sans") for label in column) + _ENTRY


def _columns(labels: list[str], room: float) -> int:
    """For as few rows as fit, evenly filled."""
    for rows in range(1, len(labels)):
        count = math.ceil(len(labels) / rows)
        if sum(_needs(column.tolist()) for column in np.array_split(labels, count)) <= room:
            return count
    return 1


def _run_on(labels: list[str], room: float) -> list[list[str]]:
    rows: list[list[str]] = []
    for label in labels:
        if not rows or sum(_needs([each]) for each in (*rows[-1], label)) > room:
            rows.append([])
        rows[-1].append(label)
    return rows


class _KeptLegend(Legend):
    """Keeps its pixels, as drawing it again would take two fifths of every redraw."""

    _kept: tuple[Any, Any] = (None, None)  # a renderer, which lasts while size and scale do, and what it drew

    def draw(self, renderer: Any) -> None:
        if renderer is self._kept[0]:
            renderer.restore_region(self._kept[1])
            return
        super().draw(renderer)
        if hasattr(renderer, "copy_from_bbox"):
            box = self.get_window_extent(renderer).padded(1)  # a marker may stand proud of it
            self._kept = renderer, renderer.copy_from_bbox(box)
