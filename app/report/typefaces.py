"""Fonts for the PDF. Text that the shipped ones lack is set in a system font, or reported as unprintable."""

import itertools
import warnings
from functools import cache
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont

from ..drawing.fonts import FACES, font_file
from ..drawing.picture import NO_BREAK, with_whole_numbers


class UnprintableText(UserWarning):
    """No font on this machine has a character, so its code point is printed in its place."""


for _face in FACES:
    pdfmetrics.registerFont(TTFont(_face, str(font_file(_face))))
    pdfmetrics.registerFontFamily(_face, normal=_face, bold=_face, italic=_face, boldItalic=_face)


def runs(text: str, face: str) -> list[tuple[str, str]]:
    """The text cut into pieces, each with the name of a font that has all of it."""
    pieces = []
    printable = (character if character.isprintable() or character == NO_BREAK else " " for character in text)
    for font, characters in itertools.groupby(printable, key=lambda character: _font_for(character, face)):
        piece = "".join(characters)
        if font is None:
            message = (
                f'No installed font has "{piece}", so the PDF shows its code points. Install a TrueType font for it.'
            )
            warnings.warn(message, UnprintableText, stacklevel=2)
            piece = "".join(f"[U+{ord(character):04X}]" for character in piece)
        pieces.append((font or "sans", piece))
    return pieces


def markup(text: str, face: str) -> str:
    """Text for a Paragraph, in which nothing that a user typed acts as markup."""
    return "<br/>".join(
        "".join(
            escape(piece) if font == face else f'<font name="{font}">{escape(piece)}</font>'
            for font, piece in runs(line, face)
        )
        for line in with_whole_numbers(text).splitlines()
    )


def draw_text(canvas: Any, x: float, y: float, text: str, face: str, size: float) -> None:
    cursor = canvas.beginText(x, y)
    for font, piece in runs(text, face):
        cursor.setFont(font, size)
        cursor.textOut(piece)
    canvas.drawText(cursor)


@cache
def _font_for(character: str, face: str) -> str | None:
    for shipped in (face, "sans", "maths"):
        if ord(character) in pdfmetrics.getFont(shipped).face.charToGlyph:
            return shipped
    return next(
        (name for path, codes in _system_fonts() if ord(character) in codes and (name := _registered(path))), None
    )


@cache
def _system_fonts() -> list[tuple[str, frozenset[int]]]:
    from matplotlib.font_manager import findSystemFonts
    from matplotlib.ft2font import FT2Font

    fonts = []
    for path in sorted(findSystemFonts()):
        try:
            fonts.append((path, frozenset(FT2Font(path).get_charmap())))
        except (OSError, RuntimeError):
            continue
    return fonts


@cache
def _registered(path: str) -> str | None:
    name = "".join(filter(str.isalnum, Path(path).stem))
    try:
        pdfmetrics.registerFont(TTFont(name, path))
    except TTFError:  # PostScript outlines, or a licence that forbids embedding
        return None
    return name
