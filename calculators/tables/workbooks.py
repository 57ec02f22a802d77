"""The cells of Excel and OpenDocument workbooks, as their users see them."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import replace

from calculators.sheet.doubts import Doubt
from calculators.tables.grid import Grid, TooLarge, require_size
from calculators.tables.spreadsheets.appearance import Appearance, seen_grid

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LARGEST_UNPACKED = 1_500_000_000
_UNSEEN = Doubt("table", "Merges, errors, formats and hidden rows cannot be seen in an .xlsb file; save it as .xlsx.")
_DAMAGED = "it is not a workbook that can be read; it may be damaged or have a password"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def workbook_grids(data: bytes) -> list[Grid]:
    try:
        if data.startswith(_ZIP):
            return list(_zipped_grids(data))
        from calculators.tables.spreadsheets.xls import xls_grids

        return list(xls_grids(data))
    except (TooLarge, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a damaged byte can raise anything in these libraries, and a Rust panic is no Exception
        raise ValueError(_DAMAGED) from None


def _zipped_grids(data: bytes) -> Iterator[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    looks = _appearances(data)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for found in workbook.sheets_metadata:
        if found.typ == SheetTypeEnum.WorkSheet:
            sheet, look = workbook.get_sheet_by_name(found.name), Appearance() if looks is None else looks[found.name]
            if sheet.end is not None:
                require_size(sheet.end[0], sheet.end[1] + 1)
            if sheet.end is not None or look.errors:
                rows = sheet.to_python(skip_empty_area=False)
                grid = seen_grid(found.name, rows, look, found.visible != SheetVisibleEnum.Visible)
                yield grid if looks is not None else replace(grid, doubts=(_UNSEEN,))


def _appearances(data: bytes) -> dict[str, Appearance] | None:
    """It also proves the archive sound and of a modest size, before the values are loaded."""
    from calculators.tables.spreadsheets import ods, xlsx

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _LARGEST_UNPACKED:
            raise TooLarge(f"it unpacks to more than the limit of {_LARGEST_UNPACKED // 10**6:,} MB")
        names = archive.namelist()
        for name in names:
            if name.endswith(("sharedStrings.xml", ".bin")):
                archive.read(name)  # for its checksum
        if "xl/workbook.bin" in names:
            return None
        return dict((ods if "content.xml" in names else xlsx).appearances(archive))
