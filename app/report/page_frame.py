"""The top of every page: the company and the title block."""

import io
from typing import Any

from reportlab.platypus import Image, KeepInFrame, Table

from ..drawing.picture import LIGHT
from .blocks import captioned, padded, paragraph
from .logo import logo_size
from .options import PrintOptions

_TALLEST_CELL = 70  # a longer text is set smaller, not cut
_LOGO_WIDTH, _LOGO_HEIGHT = 130, 30


def page_head(options: PrintOptions, page: str, width: float) -> Any:
    block = _title_block(options, page, width)
    if not options.company.strip() and not options.logo:
        return block
    name = KeepInFrame(width - _LOGO_WIDTH - 10, _LOGO_HEIGHT, [paragraph(options.company.strip() or " ", 12, "bold")])
    style = [
        *padded(0, 0),
        ("SPAN", (0, 1), (1, 1)),
        ("VALIGN", (0, 0), (-1, 0), "MIDDLE"),
        ("ALIGN", (1, 0), (1, 0), "RIGHT"),
        ("BOTTOMPADDING", (0, 0), (-1, 0), 5),
    ]
    return Table([[name, _logo(options)], [block, ""]], [width - _LOGO_WIDTH, _LOGO_WIDTH], style=style)


def _logo(options: PrintOptions) -> Any:
    if not options.logo:
        return ""
    width, height = logo_size(options.logo)
    scale = min(_LOGO_WIDTH / width, _LOGO_HEIGHT / height)
    return Image(io.BytesIO(options.logo.data), width * scale, height * scale)


def _title_block(options: PrintOptions, page: str, width: float) -> Any:
    block = options.title_block
    widths = [share * width for share in (0.38, 0.27, 0.18, 0.17)]
    rows = [
        [("Project", block.project), ("Prepared by", block.prepared_by), ("Date", block.date), ("", "")],
        [("Item", block.item), ("Checked by", block.checked_by), ("Revision", block.revision), ("Page", page)],
    ]
    cells = [
        [
            KeepInFrame(room - 8, _TALLEST_CELL, [captioned(label, text)])
            for (label, text), room in zip(row, widths, strict=True)
        ]
        for row in rows
    ]
    style = [("GRID", (0, 0), (-1, -1), 0.5, LIGHT["muted"]), ("SPAN", (2, 0), (3, 0)), *padded(3, 4)]
    return Table(cells, widths, style=style)
