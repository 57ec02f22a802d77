"""A picture as a list of marks, in points with y downwards. The window and the PDF each paint it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from calculators.sheet.sketch import Point

from .fonts import Face, text_width

Ink = Literal["text", "muted", "accent", "body", "flaw", "zone", "paper"]
Palette = dict[Ink, str]

LEADING = 1.22  # from one line of text to the next, in units of its size
NO_BREAK = "\N{NO-BREAK SPACE}"
_INSIDE_A_NUMBER = re.compile(r"(?<=\d) (?=\d{3}(?![\d.,]\d|\d)|%)")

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

    @property
    def right(self) -> float:
        return self.x + text_width(self.text, self.face) * self.size

    @property
    def bottom(self) -> float:
        return self.y + 0.2 * self.size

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

    @property
    def right(self) -> float:
        return max(x for x, _ in self.points)

    @property
    def bottom(self) -> float:
        return max(y for _, y in self.points)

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


def with_whole_numbers(text: str) -> str:
    """So that no line ends inside "20 000" or "9 %"."""
    return _INSIDE_A_NUMBER.sub(NO_BREAK, text)


def wrapped(text: str, width: float, size: float, face: Face = "sans") -> list[str]:
    lines = [""]
    words = [word.replace(NO_BREAK, " ") for word in re.findall(rf"[\S{NO_BREAK}]+", with_whole_numbers(text))]
    for word in (piece for whole in words for piece in _broken(whole, width / size, face)):
        longer = f"{lines[-1]} {word}".lstrip()
        if lines[-1] and text_width(longer, face) * size > width:
            lines.append(word)
        else:
            lines[-1] = longer
    return lines


def text_picture(text: str, width: float, size: float, face: Face = "sans", ink: Ink = "text") -> Picture:
    lines = wrapped(text, width, size, face) if text.strip() else []
    marks = [Words(0, size * (0.92 + LEADING * number), line, face, size, ink) for number, line in enumerate(lines)]
    widest = max((text_width(line, face) for line in lines), default=0)
    return Picture(widest * size, LEADING * size * len(lines), marks)


def _broken(word: str, room: float, face: Face) -> list[str]:
    """A word wider than a line, such as a file's name, in pieces that fit."""
    if text_width(word, face) <= room:
        return [word]
    pieces = [""]
    for character in word:
        if pieces[-1] and text_width(pieces[-1] + character, face) > room:
            pieces.append("")
        pieces[-1] += character
    return pieces
