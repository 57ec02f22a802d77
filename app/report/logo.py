"""A company's logo, kept small enough to travel in every project and PDF."""

import io
from pathlib import Path

from PIL import Image, ImageOps

from calculators.sheet import Attachment

_LARGEST = (1100, 260)  # pixels: 600 to the inch where it is printed
_FORMATS = ("PNG", "JPEG", "BMP", "GIF", "TIFF", "WEBP")
_FAULTS = (OSError, ValueError, SyntaxError, Image.DecompressionBombError)


def read_logo(path: str | Path) -> Attachment:
    """As a PNG on white. Raises OSError with a message for the user."""
    try:
        with Image.open(path, formats=_FORMATS) as original:
            picture = ImageOps.exif_transpose(original).convert("RGBA")
    except _FAULTS as error:
        reason = getattr(error, "strerror", None) or "it is not a whole PNG or JPEG picture"
        raise OSError(f"Cannot use {path} as the logo: {reason}.") from None
    picture.thumbnail(_LARGEST)
    output = io.BytesIO()
    Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB").save(output, "PNG")
    return Attachment(Path(path).name, output.getvalue())


def logo_size(logo: Attachment) -> tuple[int, int]:
    """Raises OSError if it cannot be drawn."""
    try:
        with Image.open(io.BytesIO(logo.data), formats=_FORMATS) as picture:
            picture.load()
            return picture.size
    except _FAULTS:
        raise OSError(f"The logo {logo.name} is damaged; choose it again.") from None
