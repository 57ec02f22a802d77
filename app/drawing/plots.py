"""Draws a Plot on a matplotlib figure."""

import itertools
import math
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator

from calculators.mechanics.terms import Real
from calculators.sheet import Axis, Contour, Plot, Series
from calculators.sheet.numbers import format_number
from calculators.sheet.units import UnitSystem

from .fonts import SMALLEST_TYPE, text_width
from .legends import add_legend
from .picture import DARK, Palette
from .plot_labels import PlotLabels

rcParams["text.parse_math"] = False  # a $ in a user's text stays a $

MOST_POINTS = 8000  # more than any screen or page resolves
CROWD = 600  # more points than this are drawn as dots, behind the curves

_LIGHT_COLOURS = ("#0b62c4", "#c85a00", "#1a7f4b", "#8a4fbf", "#8c6d1f", "#00838f", "#b0397a", "#59636e")
_DARK_COLOURS = ("#6cb2ff", "#ffa657", "#56d38a", "#c9a0ff", "#e3c565", "#4dd0e1", "#ff8fc7", "#a2acb7")
_MARKERS = "os^DvPX<"
# Curves differ by more than colour, so that a photocopy can still be read.
_DASHES = ("-", (0, (7, 1.5, 1.5, 1.5)), (0, (9, 2)), (0, (5, 1.2, 1, 1.2, 1, 1.2)))


class PlotDrawing:
    """Keeps the artists of a figure, so that a plot with new numbers is only moved, not built again."""

    def __init__(self, figure: Figure, size: float = 8.5) -> None:
        self.figure = figure
        self.axes: Any = None
        self._size = size
        self._form: object = None
        self._lines: list[Line2D] = []
        self._guides: list[Line2D] = []
        self._redrawn: list[Any] = []  # the artists that cannot be moved

    def show(self, plot: Plot, system: UnitSystem, palette: Palette) -> None:
        self._plot, self._system, self._palette = plot, system, palette
        form = (
            (plot.title, plot.shape, system, palette["text"], tuple(self.figure.get_size_inches()), plot.contour),
            [(axis.title(system), axis.log, axis.categories) for axis in (plot.x, plot.y)],
            [(series.label, series.style, series.colour, _is_crowd(series)) for series in plot.series],
            [(guide.label, guide.axis, guide.sets) for guide in plot.guides],
        )
        is_new = form != self._form
        if is_new:
            self._build()
        self._form = form
        self._place_data()
        if is_new:
            self._lay_out()
        self._write_names()

    def _build(self) -> None:
        plot, palette = self._plot, self._palette
        self.figure.clear()
        self.figure.set_facecolor(palette["paper"])
        self.axes = axes = self.figure.add_axes((0, 0, 1, 1), polar=plot.shape == "polar", facecolor=palette["paper"])
        axes.tick_params(which="both", labelsize=self._size, colors=palette["muted"], labelcolor=palette["text"])
        axes.grid(not plot.contour, which="major")
        axes.tick_params(grid_color=palette["body"], grid_linewidth=0.6)
        axes.set_axisbelow(True)
        for spine in axes.spines.values():
            spine.set(color=palette["muted"], linewidth=0.6)
        if plot.shape == "equal":
            axes.set_aspect("equal", adjustable="datalim")
        if plot.shape != "polar":
            axes.set(xscale="log" if plot.x.log else "linear", yscale="log" if plot.y.log else "linear")
            self._dress_axis(axes.xaxis, plot.x)
            self._dress_axis(axes.yaxis, plot.y)
        else:
            axes.yaxis.set_major_locator(MaxNLocator(4))
        colours = _DARK_COLOURS if palette == DARK else _LIGHT_COLOURS
        unused = (n for n in itertools.count() if n not in {series.colour for series in plot.series})
        counts: dict[str, int] = {}
        self._lines, self._redrawn = [], []
        for series in plot.series:
            takes_colour = series.colour is None and series.style not in ("case", "faint")
            colour = colours[(next(unused) if takes_colour else series.colour or 0) % len(colours)]
            rank = counts[series.style] = counts.get(series.style, -1) + 1
            self._lines += axes.plot([], [], **{"color": colour, **self._look(series, rank)})
        self._guides = [
            (axes.axvline if guide.axis == "x" else axes.axhline)(
                1, color=palette["muted"], linewidth=1, linestyle=("--", ":", "-.", _DASHES[3])[number % 4]
            )
            for number, guide in enumerate(plot.guides)
        ]
        if plot.contour:
            self._draw_contour(plot.contour)

    def _look(self, series: Series, rank: int) -> dict[str, Any]:
        """`rank` counts the earlier series of the same style."""
        palette = self._palette
        marker = {"linestyle": "", "marker": _MARKERS[rank % len(_MARKERS)]}
        looks: dict[str, dict[str, Any]] = {
            "main": {"linewidth": 2.2, "zorder": 3},
            "line": {"linewidth": 1.3, "linestyle": _DASHES[rank % len(_DASHES)] if series.label else "-"},
            "dashed": {"linewidth": 1.3, "linestyle": "--"},
            "dotted": {"linewidth": 1.5, "linestyle": ":"},
            "faint": {
                "linewidth": 0.7,
                "alpha": 0.7,
                **({"color": palette["muted"]} if series.colour is None else {}),
            },
            "points": {**marker, "markersize": 4.5, "markerfacecolor": "none", "zorder": 4},
            "case": {
                **marker,
                "markersize": 8,
                "color": palette["flaw"],
                "markeredgecolor": palette["text"],
                "zorder": 5,
            },
            "band": {"linewidth": 7, "alpha": 0.2},
            "bars": {"linewidth": 7, "alpha": 0.85},
        }
        if _is_crowd(series):
            return {**marker, "markersize": 2.2, "markeredgewidth": 0, "alpha": 0.6, "zorder": 1.8}
        return looks[series.style]

    def _dress_axis(self, drawn: Any, axis: Axis) -> None:
        drawn.set_label_text(axis.title(self._system), fontsize=self._size, color=self._palette["text"])
        if axis.categories:
            room = self.figure.get_figwidth() * 60 / len(axis.categories)
            is_crowded = drawn.axis_name == "x" and _widest(axis.categories) * self._size > room
            slant = {"rotation": 30, "ha": "right", "rotation_mode": "anchor"} if is_crowded else {}
            drawn.set_ticks(range(len(axis.categories)), axis.categories, **slant)
            return
        drawn.set_major_formatter((FuncFormatter if axis.log else _EvenFormatter)(_tick_text))
        if axis.log:
            drawn.set_major_locator(_DecadeLocator())
            drawn.set_minor_locator(LogLocator(subs=()))
        else:
            drawn.set_major_locator(_RoomyLocator(self._size))

    def _draw_contour(self, contour: Contour) -> None:
        x, y = self._converted(contour.x, contour.y)
        values = contour.scale.dimension.from_si(np.asarray(contour.values), self._system)
        field = self.axes.tricontourf(x, y, contour.triangles, values, levels=14, cmap="viridis")
        if contour.show_mesh:
            self.axes.triplot(x, y, contour.triangles, color="white", linewidth=0.2, alpha=0.6)
        bar = self.figure.colorbar(
            field, cax=self.axes.inset_axes((1.02, 0, 0.025, 1)), format=FuncFormatter(_tick_text), ticks=MaxNLocator(5)
        )
        bar.set_label(contour.scale.title(self._system), fontsize=self._size, color=self._palette["text"])
        bar.ax.tick_params(labelsize=self._size, colors=self._palette["text"])

    def _place_data(self) -> None:
        plot, axes = self._plot, self.axes
        for artist in self._redrawn:
            artist.remove()
        self._redrawn = []
        for guide, line in zip(plot.guides, self._guides, strict=True):
            value = (plot.x if guide.axis == "x" else plot.y).dimension.from_si(guide.value, self._system)
            (line.set_xdata if guide.axis == "x" else line.set_ydata)([value, value])
        for series, line in zip(plot.series, self._lines, strict=True):
            if series.style not in ("band", "bars"):
                line.set_data(*_thinned(*self._converted(series.x, series.y), series.style == "points"))
        if not plot.contour:
            axes.relim()
        for series, line in zip(plot.series, self._lines, strict=True):
            self._draw_areas(series, line)
        axes.set_autoscale_on(True)
        axes.autoscale_view()
        if plot.shape == "polar":
            axes.set_xlim(0, 2 * math.pi)
        limited = [(plot.y, axes.set_ylim)] + ([] if plot.shape == "polar" else [(plot.x, axes.set_xlim)])
        for axis, set_limits in limited:
            ends = [None if end is None else axis.dimension.from_si(end, self._system) for end in (axis.low, axis.high)]
            if ends != [None, None] and ends[0] != ends[1]:
                set_limits(*ends)
                if plot.shape == "equal":
                    axes.set_adjustable("box")

    def _draw_areas(self, series: Series, line: Line2D) -> None:
        if series.style not in ("band", "bars"):
            return
        x, y = self._converted(series.x, series.y)
        look = {"color": line.get_color(), "alpha": line.get_alpha(), "linewidth": 0}
        if series.style == "band":
            self._redrawn.append(self.axes.fill_between(x, y, self._converted(series.x, series.upper)[1], **look))
        elif series.style == "bars":
            group = [other for other in self._plot.series if other.style == "bars"]
            lying = bool(self._plot.y.categories)
            places, sizes = (y, x) if lying else (x, y)
            pitch = 0.8 * (np.diff(np.unique(places)).min() if len(np.unique(places)) > 1 else 1) / len(group)
            places = places + (group.index(series) - (len(group) - 1) / 2) * pitch
            self._redrawn.append((self.axes.barh if lying else self.axes.bar)(places, sizes, pitch, **look))

    def _write_names(self) -> None:
        plot, colour = self._plot, self._palette["text"]
        if not any(series.names for series in plot.series) and not any(guide.sets for guide in plot.guides):
            return
        labels = PlotLabels(self.axes, self._lines + self._guides, max(self._size - 1, SMALLEST_TYPE))
        for guide, line in zip(plot.guides, self._guides, strict=True):
            if guide.sets:
                self._redrawn.append(labels.name_line(guide.label, line, guide.axis == "x", colour))
        for series in plot.series:
            for name, x, y in zip(series.names, *self._converted(series.x, series.y), strict=False):
                if name:
                    self._redrawn.append(labels.name_point(name, (x, y), colour))

    def _lay_out(self) -> None:
        """Fixed margins, as a layout engine would double the time of every redraw."""
        plot, size = self._plot, self._size
        width, height = self.figure.get_size_inches() * 72
        # A line that can be dragged has its name on it.
        labels = [series.label for series in plot.series] + ["" if guide.sets else guide.label for guide in plot.guides]
        entries = {label: line for label, line in zip(labels, self._lines + self._guides, strict=True) if label}
        legend_height = add_legend(self.figure, entries, size, self._palette["text"])
        is_slanted = any(label.get_rotation() for label in self.axes.get_xticklabels()) if plot.x.categories else False
        left = (max(_widest(plot.y.categories), 4.2) + 2.6) * size
        bottom = legend_height + (3.9 + is_slanted * _widest(plot.x.categories) / 2) * size
        right = 6.8 * size + 0.04 * width if plot.contour else 2 * size  # the scale's bar grows with the plot
        top = (2.2 if plot.shape == "polar" else 0.9) * size
        if plot.shape == "polar":
            left = right
            caption = plot.y.title(self._system)
            self.figure.text(0.01, 0.98, f"Radius: {caption}", va="top", fontsize=size, color=self._palette["text"])
        self.axes.set_position(
            (left / width, bottom / height, max(0.1, 1 - (left + right) / width), max(0.1, 1 - (bottom + top) / height))
        )

    def _converted(self, x: Real, y: Real) -> tuple[Real, Real]:
        plot = self._plot
        x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
        x = x if plot.shape == "polar" else plot.x.dimension.from_si(x, self._system)
        return x, plot.y.dimension.from_si(y, self._system)


class _RoomyLocator(MaxNLocator):
    """Up to seven intervals, but no more than leave room between the numbers."""

    def __init__(self, size: float) -> None:
        super().__init__(7, steps=[1, 2, 2.5, 5, 10])
        self._size = size

    def tick_values(self, vmin: float, vmax: float) -> Any:
        axis: Any = self.axis
        is_level = axis.axis_name == "x"
        length = axis.axes.bbox.size[0 if is_level else 1] * 72 / axis.figure.dpi / self._size  # in letter heights
        for count in (7, 5, 4, 3, 2):
            self.set_params(nbins=count)
            ticks = super().tick_values(vmin, vmax)
            needed = (_widest(_tick_texts(ticks)) if is_level else 0.6) + 1
            if vmin == vmax or abs((ticks[1] - ticks[0]) / (vmax - vmin)) * length >= needed:
                break
        return ticks


class _DecadeLocator(LogLocator):
    """Ticks at 1, 2 and 5 over a short range, and at decades over a long one."""

    def tick_values(self, vmin: float, vmax: float) -> Any:
        decades = abs(math.log10(vmax / vmin)) if vmin > 0 and vmax > 0 else 9
        if decades < 0.8:
            return MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(vmin, vmax)
        return LogLocator(subs=(1, 2, 5) if decades < 3 else (1,), numticks=9).tick_values(vmin, vmax)


class _EvenFormatter(FuncFormatter):
    def format_ticks(self, values: Any) -> list[str]:
        return _tick_texts(values)


def _is_crowd(series: Series) -> bool:
    return series.style == "points" and len(series.x) > CROWD


def _tick_text(value: float, position: int | None = None) -> str:
    text = format_number(value, 6)
    if len(text) > 6 and len(short := f"{value:.5e}".split("e")[0].rstrip("0").rstrip(".")) < 4:
        text = f"{short}e{math.floor(math.log10(abs(value)) + 1e-9)}"
    return text.replace("-", "−")


def _tick_texts(values: Any) -> list[str]:
    """All in one style: not 500000 beside 1e6."""
    texts = [_tick_text(value) for value in values]
    if not any("e" in text and abs(value) > 1 for text, value in zip(texts, values, strict=True)):
        return texts
    powers = (np.format_float_scientific(value, 5, trim="-", exp_digits=1) if value else "0" for value in values)
    return [text.replace("+", "").replace(".e", "e").replace("-", "−") for text in powers]


def _widest(texts: Any) -> float:
    return max((text_width(text, "sans") for text in texts), default=0)


def _thinned(x: Real, y: Real, scattered: bool) -> tuple[Real, Real]:
    """Fewer points that draw the same picture: peaks, drops and outliers are all kept."""
    if len(x) <= MOST_POINTS:
        return x, y
    if scattered:
        cells = [
            np.nan_to_num((v - np.nanmin(v)) / (np.nanmax(v) - np.nanmin(v) or 1) * 300).astype(int) for v in (x, y)
        ]
        kept = np.union1d(
            np.unique(cells[0] * 301 + cells[1], return_index=True)[1], np.arange(0, len(x), len(x) // 2000)
        )
        return x[kept], y[kept]
    length = len(x) * 4 // MOST_POINTS + 1
    starts = np.arange(len(x) // length) * length
    blocks = [v[: len(starts) * length].reshape(-1, length) for v in (x, y)]
    extremes = [starts + find(block, axis=1) for block in blocks for find in (np.argmin, np.argmax)]
    breaks = np.flatnonzero(np.diff(np.isnan(x) | np.isnan(y)))  # each piece of a broken line keeps its ends
    ends = [breaks, breaks + 1, np.arange(len(starts) * length, len(x)), [0, len(x) - 1]]
    kept = np.unique(np.concatenate([*extremes, *ends]))
    return x[kept], y[kept]
