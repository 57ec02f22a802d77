"""What a PDF is put together from. Kept apart from the document, so that the window starts without reportlab."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from app.report.options import PrintOptions
from calculators.sheet import Sheet


@dataclass(frozen=True)
class Part:
    """Pages that start afresh, with a bookmark and a footer of their own."""

    title: str
    footer: str
    story: Callable[[float], list[Any]]  # the flowables, for a width


def sheet_part(sheet: Sheet, options: PrintOptions, title: str = "") -> Part:
    """`title` is the user's name for the calculation."""

    def story(width: float) -> list[Any]:
        from app.report.sheet_pages import sheet_story

        heading = sheet.title if title in ("", sheet.title) else f"{sheet.title}: {title}"
        return sheet_story(replace(sheet, title=heading), width, options.digits)

    return Part(title or sheet.title, f"{sheet.calculator}  ·  input fingerprint {sheet.fingerprint}", story)
