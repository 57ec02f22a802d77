"""Pictures and plots as parts of a page, all vector and with selectable text."""

import bisect
import itertools
from collections.abc import Sequence
from typing import Any

from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.path import Path
from reportlab.platypus import Flowable

from calculators.sheet import Plot
from calculators.sheet.units import UnitSystem

from ..drawing.fonts import SMALLEST_TYPE, text_width
from ..drawing.picture import LIGHT, Picture, Words, moved
from ..drawing.plots import PlotDrawing
from .typefaces import draw_text


class PictureFlowable(Flowable):  # type: ignore[misc]
    def __init__(self, picture: Picture) -> None:
        super().__init__()
        self.picture, self.width, self.height = picture, picture.width, picture.height

    def draw(self) -> None:
        canvas = self.canv
        canvas.setLineJoin(1)
        for mark in self.picture.marks:
            if isinstance(mark, Words):
                canvas.setFillColor(LIGHT[mark.ink])
                draw_text(canvas, mark.x, self.height - mark.y, mark.text, mark.face, mark.size)
                continue
            path = canvas.beginPath()
            for number, (x, y) in enumerate(mark.points):
                (path.lineTo if number else path.moveTo)(x, self.height - y)
            if mark.fill:
                path.close()
                canvas.setFillColor(LIGHT[mark.fill])
            canvas.setStrokeColor(LIGHT[mark.ink])
            canvas.setLineWidth(mark.width)
            canvas.setDash([3, 2] if mark.dashed else [])
            canvas.drawPath(path, fill=bool(mark.fill))


class Columns(Flowable):  # type: ignore[misc]
    """Pictures of one width, down the left column and then down the right, as level as can be."""

    GAP = 14

    def __init__(self, rows: Sequence[Picture], width: float) -> None:
        super().__init__()
        self._rows, self.width = rows, width
        self._in_left, self.height = _balance(rows)

    def split(self, width: float, height: float) -> list[Any]:
        count = bisect.bisect(range(1, len(self._rows)), height, key=lambda n: _balance(self._rows[:n])[1])
        return [Columns(self._rows[:count], self.width), Columns(self._rows[count:], self.width)] if count else []

    def draw(self) -> None:
        marks = []
        for x, rows in ((0, self._rows[: self._in_left]), ((self.width + self.GAP) / 2, self._rows[self._in_left :])):
            for row, y in zip(rows, itertools.accumulate((row.height for row in rows), initial=0.0), strict=False):
                marks += moved(row.marks, x, y)
        PictureFlowable(Picture(self.width, self.height, marks)).drawOn(self.canv, 0, 0)


def _balance(rows: Sequence[Picture]) -> tuple[int, float]:
    """How many go in the left column, and the height of the taller column."""
    tops = list(itertools.accumulate((row.height for row in rows), initial=0.0))
    heights = [round(max(top, tops[-1] - top), 3) for top in tops]
    return len(rows) - heights[::-1].index(min(heights)), min(heights)


class PlotFlowable(Flowable):  # type: ignore[misc]
    def __init__(self, plot: Plot, system: UnitSystem, width: float, height: float) -> None:
        super().__init__()
        self.plot, self.system, self.width, self.height = plot, system, width, height

    def draw(self) -> None:
        figure = Figure(figsize=(self.width / 72, self.height / 72), dpi=72)
        PlotDrawing(figure, size=SMALLEST_TYPE).show(self.plot, self.system, LIGHT)
        figure.draw(_PageRenderer(self.canv, self.width, self.height))


class _PageRenderer(RendererBase):
    """Lets matplotlib draw straight on the page, so that plots share its fonts and their fallbacks."""

    def __init__(self, canvas: Any, width: float, height: float) -> None:
        super().__init__()
        self._canvas, self._size = canvas, (width, height)

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self._size

    def get_text_width_height_descent(self, s: str, prop: Any, ismath: Any) -> tuple[float, float, float]:
        size = prop.get_size_in_points()
        return text_width(s, "sans") * size, 0.97 * size, 0.21 * size

    def draw_text(
        self, gc: Any, x: float, y: float, s: str, prop: Any, angle: float, ismath: Any = False, mtext: Any = None
    ) -> None:
        canvas = self._canvas
        canvas.saveState()
        canvas.setFillColorRGB(*gc.get_rgb())
        canvas.translate(x, y)
        canvas.rotate(angle)
        draw_text(canvas, 0, 0, s, "sans", prop.get_size_in_points())
        canvas.restoreState()

    def draw_path(self, gc: Any, path: Any, transform: Any, rgbFace: Any = None) -> None:
        canvas = self._canvas
        outline = self._outline(
            path, transform, None if rgbFace is not None else (-9, -9, *(s + 9 for s in self._size))
        )
        if not outline.getCode():
            return
        canvas.saveState()
        if (box := gc.get_clip_rectangle()) is not None:
            frame = canvas.beginPath()
            frame.rect(*box.bounds)
            canvas.clipPath(frame, stroke=0)
        if (clip := gc.get_clip_path())[0] is not None:
            canvas.clipPath(self._outline(clip[0], clip[1], None), stroke=0)
        offset, dashes = gc.get_dashes()
        canvas.setDash(list(dashes) if dashes is not None else [], offset or 0)
        canvas.setLineWidth(gc.get_linewidth())
        canvas.setLineJoin(1)
        canvas.setStrokeColorRGB(*gc.get_rgb())
        if rgbFace is not None:
            canvas.setFillColorRGB(*rgbFace[:3], gc.get_alpha() if gc.get_forced_alpha() else (*rgbFace, 1)[3])
        canvas.drawPath(outline, stroke=int(gc.get_linewidth() > 0), fill=int(rgbFace is not None), fillMode=1)
        canvas.restoreState()

    def _outline(self, path: Any, transform: Any, clip: tuple[float, ...] | None) -> Any:
        outline = self._canvas.beginPath()
        for points, code in path.iter_segments(transform, clip=clip):
            if code == Path.MOVETO:
                outline.moveTo(*points)
            elif code == Path.LINETO:
                outline.lineTo(*points)
            elif code == Path.CLOSEPOLY:
                outline.close()
            else:
                outline.curveTo(*(points if code == Path.CURVE4 else (*points[:2], *points)))
        return outline
