"""The cells of Excel and OpenDocument workbooks."""

import io
import re
import zipfile
from collections.abc import Sequence

import numpy as np

from calculators.tables.grid import Floats, Grid, as_texts, require_size

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LARGEST_UNPACKED = 1_500_000_000


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def workbook_grids(data: bytes) -> list[Grid]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        if data.startswith(_ZIP):
            _require_modest(data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        grids = []
        for name in [s.name for s in sorted(sheets, key=lambda sheet: sheet.visible != SheetVisibleEnum.Visible)]:
            sheet = workbook.get_sheet_by_name(name)
            if sheet.end is not None:
                require_size(sheet.end[0], sheet.end[1] + 1)
                grids.append(_grid(name, sheet.to_python(skip_empty_area=False)))
    except (CalamineError, zipfile.BadZipFile, EOFError):
        raise ValueError("it is not a workbook that can be read; it may be damaged or have a password") from None
    return grids


def _require_modest(data: bytes) -> None:
    """A sheet is loaded as a full rectangle, so one stray cell in a far corner would use up the memory."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _LARGEST_UNPACKED:
            raise ValueError(f"it unpacks to more than the limit of {_LARGEST_UNPACKED // 10**6:,} MB")
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                with archive.open(name) as sheet:
                    corner = re.search(rb'<dimension ref="\w+:([A-Z]+)(\d+)"', sheet.read(4000))
                if corner:
                    columns = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(corner[1])))
                    require_size(int(corner[2]), columns)


def _grid(name: str, rows: Sequence[Sequence[object]]) -> Grid:
    columns = list(zip(*rows, strict=True))
    texts = [as_texts([_text(cell) for cell in column]) for column in columns]
    return Grid(name, texts, np.arange(1, len(rows) + 1), [_numbers(column) for column in columns])


def _text(cell: object) -> str:
    return f"{cell:.15g}" if type(cell) is float else str(cell).replace("\n", " ").replace("\0", "")


def _numbers(cells: Sequence[object]) -> Floats:
    return np.array([cell if type(cell) in (float, int) else np.nan for cell in cells], dtype=float)
