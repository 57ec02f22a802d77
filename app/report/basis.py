"""The assumptions and references that an answer rests on."""

from collections.abc import Sequence
from typing import Any

from ..drawing.picture import Picture, moved, text_picture
from .blocks import TEXT_SIZE, captioned, title_line
from .flowables import Columns
from .signed_page import Section

_INDENT = 16


def basis_section(assumptions: Sequence[str], references: Sequence[str], width: float) -> Section:
    cited = [captioned(f"{number}.", text, after=1) for number, text in enumerate(_joined(references), 1)]
    if not assumptions:
        return Section("References", cited)
    title = title_line("References")
    title.keepWithNext = True
    rows = [_numbered(number, text, (width - Columns.GAP) / 2) for number, text in enumerate(assumptions, 1)]
    content: list[Any] = [Columns(rows, width)]
    return Section("Assumptions", [*content, title, *cited] if cited else content)


def _numbered(number: int, text: str, width: float) -> Picture:
    mark = text_picture(f"{number}.", width, TEXT_SIZE, ink="muted")
    words = text_picture(text, width - _INDENT, TEXT_SIZE)
    return Picture(width, words.height + 1, [*mark.marks, *moved(words.marks, _INDENT, 0)])


def _joined(references: Sequence[str]) -> list[str]:
    """A caveat that follows several sources, after a colon, is said once for all of them."""
    sources: dict[str, list[str]] = {}
    for reference in references:
        source, colon, caveat = reference.partition(": ")
        sources.setdefault(colon + caveat if colon else reference, []).append(source if colon else "")
    return ["; ".join(filter(None, named)) + rest for rest, named in sources.items()]
