"""The typefaces, and the widths of text in them. They ship with matplotlib, so every machine has the same."""

import importlib.util
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Literal

Face = Literal["sans", "bold", "maths", "italic"]

_FILES: dict[Face, str] = {
    "sans": "DejaVuSans.ttf",
    "bold": "DejaVuSans-Bold.ttf",
    "maths": "STIXGeneral.ttf",
    "italic": "STIXGeneralItalic.ttf",
}
FACES = tuple(_FILES)
SMALLEST_TYPE = 8.0  # points, for subscripts too: a sheet must be legible as a photocopy


@cache
def font_file(face: Face) -> Path:
    package = importlib.util.find_spec("matplotlib")
    assert package and package.origin
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / _FILES[face]


@lru_cache(maxsize=20_000)
def text_width(text: str, face: Face) -> float:
    """In units of the font's size."""
    return sum(_advance(character, face) for character in text)


@cache
def _advance(character: str, face: Face) -> float:
    from matplotlib.ft2font import LoadFlags

    font = _font(face)
    if not font.get_char_index(ord(character)):
        # It will come from a fallback font: DejaVu if that has it, or else most likely a full-width one.
        return 1.0 if face == "sans" else _advance(character, "sans")
    return float(font.load_char(ord(character), LoadFlags.NO_HINTING).linearHoriAdvance) / 65536 / 100


@cache
def _font(face: Face) -> Any:
    from matplotlib.ft2font import FT2Font

    font = FT2Font(str(font_file(face)))
    font.set_size(100, 72)
    return font
