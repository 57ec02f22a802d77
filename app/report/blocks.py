"""Headings, paragraphs and tables in the sheet's style."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Paragraph, Table

from ..drawing.fonts import SMALLEST_TYPE, Face, text_width
from ..drawing.picture import LEADING, LIGHT, Ink
from .typefaces import markup

TEXT_SIZE = SMALLEST_TYPE
RULE = "#b8c0c9"

_SIDE_PADDING = 3
_LONGEST_WORD = 14  # letter heights; a longer one is broken


def paragraph(text: str, size: float = TEXT_SIZE, face: str = "sans", ink: Ink = "text", after: float = 0) -> Any:
    return Paragraph(markup(text, face), _style(size, face, ink, 0, after))


def captioned(caption: str, text: str, face: Face = "sans", ink: Ink = "muted", after: float = 0) -> Any:
    """A paragraph whose first words are in another `face` or `ink`."""
    opening = f'<font name="{face}" color="{LIGHT[ink]}">{markup(caption, face)}</font>'
    return Paragraph(f"{opening} {markup(text, 'sans')}", _style(TEXT_SIZE, "sans", "text", 0, after))


def title_line(text: str, level: int = 1) -> Any:
    style = _style(9.5, "bold", "accent", 7, 2) if level == 1 else _style(8.5, "bold", "text", 4, 1)
    return Paragraph(markup(text, "bold"), style)


def heading(text: str, level: int = 1, room: float = 55) -> list[Any]:
    """Starts a new page unless `room` is left for it and what follows."""
    return [CondPageBreak(room), title_line(text, level)]


def padded(above_and_below: float, beside: float) -> list[tuple[Any, ...]]:
    """For the style of a table whose cells start at their top."""
    sides = {"TOP": above_and_below, "BOTTOM": above_and_below, "LEFT": beside, "RIGHT": beside}
    return [("VALIGN", (0, 0), (-1, -1), "TOP"), *((f"{side}PADDING", (0, 0), (-1, -1), sides[side]) for side in sides)]


def side_by_side(left: Any, right: Any, left_width: float, width: float) -> Any:
    return Table([[left, right]], [left_width, width - left_width], style=padded(0, 0), hAlign="LEFT")


def table(header: Sequence[str], rows: Sequence[Sequence[Any]], width: float, shares: Sequence[float] = ()) -> Any:
    """Cells are text or flowables. Without `shares`, columns are as wide as their text needs."""
    shares = shares or _fitted_widths(header, rows, width)
    cells = [[paragraph(title, face="bold") for title in header]] if any(header) else []
    style = [*padded(1.3, _SIDE_PADDING), ("LINEBELOW", (0, 0), (-1, -1), 0.3, RULE)]
    style += [("BACKGROUND", (0, 0), (-1, 0), LIGHT["body"])] * len(cells)
    body = [[paragraph(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]
    widths = [width * share / sum(shares) for share in shares]
    return Table(cells + body, widths, style=style, repeatRows=len(cells), hAlign="LEFT", spaceAfter=2)


def tables(header: Sequence[str], rows: Sequence[Sequence[str]], width: float) -> list[Any]:
    """A table in the least room: a narrow one in two halves side by side, and one too wide in several."""
    least, whole = _needed_widths(header, rows)
    if 6 <= len(rows) <= 60 and sum(whole) <= (half := width / 2 - 7):
        middle = (len(rows) + 1) // 2
        left, right = (table(header, part, half) for part in (rows[:middle], rows[middle:]))
        return [side_by_side(left, right, width - half, width)]
    groups = [[0]]
    for column in range(1, len(header)):
        if len(groups[-1]) > 1 and sum(least[n] for n in groups[-1]) + least[column] > width:
            groups.append([0])  # the first column names the row
        groups[-1].append(column)
    return [table([header[n] for n in group], [[row[n] for n in group] for row in rows], width) for group in groups]


def _needed_widths(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> tuple[list[float], list[float]]:
    """Of each column: to break no word, and to break no cell."""
    least, whole = [], []
    for title, *cells in zip(header, *rows, strict=True):
        texts = {cell for cell in cells if isinstance(cell, str)}
        words = [text_width(word, "bold") for word in title.split()]
        words += [text_width(word, "sans") for text in texts for word in text.split()]
        longest = min(max([2.5, *words]), _LONGEST_WORD)
        least.append(longest)
        whole.append(max([longest, text_width(title, "bold") * 0.6, *(text_width(text, "sans") for text in texts)]))
    margin = 2 * _SIDE_PADDING + 1
    return [margin + TEXT_SIZE * size for size in least], [margin + TEXT_SIZE * size for size in whole]


def _fitted_widths(header: Sequence[str], rows: Sequence[Sequence[Any]], width: float) -> list[float]:
    """The columns that need least are served first, so that it is prose that wraps, and not numbers."""
    widths, whole = _needed_widths(header, rows)
    titles = [2 * _SIDE_PADDING + 1 + TEXT_SIZE * text_width(title, "bold") for title in header]
    for wanted in (whole, titles):
        wants = [max(want - has, 0) for want, has in zip(wanted, widths, strict=True)]
        for served, column in enumerate(sorted(range(len(header)), key=wants.__getitem__)):
            widths[column] += min(wants[column], max(width - sum(widths), 0) / (len(header) - served))
    return widths


@cache
def _style(size: float, face: str, ink: Ink, before: float, after: float) -> Any:
    spacing = {"leading": LEADING * size, "spaceBefore": before, "spaceAfter": after}
    return ParagraphStyle("", fontName=face, fontSize=size, textColor=LIGHT[ink], bulletFontName="sans", **spacing)
