"""Headings, paragraphs and tables in the sheet's style."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Paragraph, Table

from ..drawing.fonts import text_width
from ..drawing.picture import LIGHT, Ink
from .typefaces import markup

TEXT_SIZE = 8.5
RULE = "#b8c0c9"


def paragraph(text: str, size: float = TEXT_SIZE, face: str = "sans", ink: Ink = "text", after: float = 0) -> Any:
    return Paragraph(markup(text, face), _style(size, face, ink, 0, after))


def symbol(text: str) -> Any:
    letter, _, script = text.partition("_")
    lowered = f'<sub rise="2" size="7"><font name="maths">{markup(script, "maths")}</font></sub>' if script else ""
    return Paragraph(markup(letter, "italic") + lowered, _style(9.5, "italic", "text", 0, 0))


def heading(text: str, level: int = 1, room: float = 75) -> list[Any]:
    """Starts a new page unless `room` is left for it and what follows."""
    style = _style(11, "bold", "accent", 12, 4) if level == 1 else _style(9, "bold", "text", 6, 3)
    return [CondPageBreak(room), Paragraph(markup(text, "bold"), style)]


def table(
    header: Sequence[str], rows: Sequence[Sequence[Any]], width: float, shares: Sequence[float] = (), size: float = 0
) -> Any:
    """Cells are text or flowables. Without `shares`, columns are as wide as their text needs."""
    size = size or (8.0 if len(header) < 8 else 6.5)
    shares = shares or [_needed_width(title, [row[n] for row in rows], size) for n, title in enumerate(header)]
    cells = [
        [paragraph(title, size - 0.5, "bold") for title in header],
        *([paragraph(cell, size) if isinstance(cell, str) else cell for cell in row] for row in rows),
    ]
    style = [
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("BACKGROUND", (0, 0), (-1, 0), LIGHT["body"]),
        ("LINEBELOW", (0, 0), (-1, -1), 0.3, RULE),
        *((f"{side}PADDING", (0, 0), (-1, -1), 2.5) for side in ("TOP", "BOTTOM", "LEFT", "RIGHT")),
    ]
    widths = [width * share / sum(shares) for share in shares]
    return Table(cells, widths, style=style, repeatRows=1, hAlign="LEFT", spaceAfter=4)


def _needed_width(title: str, cells: list[Any], size: float) -> float:
    words = [text_width(word, "bold") for word in title.split()]
    return 6 + size * max([1, *words, *(min(text_width(cell, "sans"), 26) for cell in cells if isinstance(cell, str))])


@cache
def _style(size: float, face: str, ink: Ink, before: float, after: float) -> Any:
    spacing = {"leading": 1.3 * size, "spaceBefore": before, "spaceAfter": after}
    return ParagraphStyle("", fontName=face, fontSize=size, textColor=LIGHT[ink], bulletFontName="sans", **spacing)
