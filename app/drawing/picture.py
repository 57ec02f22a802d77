"""A picture as a list of marks, in points with y downwards. The window and the PDF each paint it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from calculators.sheet.sketch import Point

from .fonts import Face, text_width

Ink = Literal["text", "muted", "accent", "body", "flaw", "zone", "paper"]
Palette = dict[Ink, str]

LIGHT: Palette = {
    **{"text": "#1b1f24", "muted": "#59636e", "accent": "#0b62c4"},
    **{"body": "#e3e8ee", "flaw": "#d1453b", "zone": "#f6d58e", "paper": "#ffffff"},
}
DARK: Palette = {
    **{"text": "#e6e9ed", "muted": "#a2acb7", "accent": "#6cb2ff"},
    **{"body": "#3a434e", "flaw": "#ff7b70", "zone": "#80662a", "paper": "#1e2227"},
}


@dataclass(frozen=True, slots=True)
class Words:
    """Text from the left end of its baseline."""

    x: float
    y: float
    text: str
    face: Face
    size: float
    ink: Ink = "text"

    def moved(self, right: float, down: float) -> "Words":
        return Words(self.x + right, self.y + down, self.text, self.face, self.size, self.ink)


@dataclass(frozen=True, slots=True)
class Stroke:
    """A polyline; closed if it has a fill."""

    points: Sequence[Point]
    width: float
    ink: Ink = "text"
    fill: Ink | None = None
    dashed: bool = False

    def moved(self, right: float, down: float) -> "Stroke":
        return replace(self, points=[(x + right, y + down) for x, y in self.points])


Mark = Words | Stroke


@dataclass(frozen=True)
class Picture:
    width: float
    height: float
    marks: Sequence[Mark]


def moved(marks: Iterable[Mark], right: float, down: float) -> list[Mark]:
    return [mark.moved(right, down) for mark in marks]


def wrapped(text: str, width: float, size: float, face: Face = "sans") -> list[str]:
    lines = [""]
    for word in text.split():
        longer = f"{lines[-1]} {word}".lstrip()
        if lines[-1] and text_width(longer, face) * size > width:
            lines.append(word)
        else:
            lines[-1] = longer
    return lines
