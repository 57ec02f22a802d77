"""The appearance of an OpenDocument workbook. Only the rows that may hold something of note are taken apart."""

import html
import re
import zipfile
from collections.abc import Iterator
from itertools import product

from calculators.tables.grid import UNSAVED, require_size
from calculators.tables.spreadsheets.appearance import Appearance, Merge, ShownUnit, shown_unit

_CELL = re.compile(r"<table:(?:covered-)?table-cell\b([^>]*?)(?:/>|>(.*?)</table:(?:covered-)?table-cell>)", re.DOTALL)
_MOST_COLUMNS = 16_384


def appearances(archive: zipfile.ZipFile) -> Iterator[tuple[str, Appearance]]:
    """Of each worksheet, by name. Raises ValueError for one that is too large to load."""
    content = archive.read("content.xml").decode()
    shared = archive.read("styles.xml").decode() if "styles.xml" in archive.namelist() else ""
    styles, *sheets = re.split(r"<table:table(?=[\s>])", content)
    units = _style_units(shared + styles)
    for sheet in sheets:
        yield html.unescape(_attribute(sheet[: sheet.find(">")], "name")), _appearance(sheet, units)


def _attribute(tag: str, name: str) -> str:
    found = re.search(rf""":{name}=(["'])(.*?)\1""", tag) if name in tag else None
    return found[2] if found else ""


def _count(tag: str, name: str) -> int:
    return int(_attribute(tag, f"number-{name}") or 1)


def _style_units(xml: str) -> dict[str, ShownUnit]:
    by_format = {}
    for kind, tag, body in re.findall(
        r"<number:(number|percentage)-style\b([^>]*)(?<!/)>(.*?)</number:\1-style>", xml, re.DOTALL
    ):
        after = re.split(r"<number:(?:number|scientific-number|fraction)\b", body)[-1]
        text = html.unescape("".join(re.findall(r"<number:text>([^<]*)", after))).replace('"', "″")
        scale = "," * (len(_attribute(body, "display-factor")) // 3)
        by_format[_attribute(tag, "name")] = shown_unit("0%" if kind == "percentage" else f'0{scale}"{text}"')
    tags = {_attribute(tag, "name"): tag for tag in re.findall(r"<style:style\b[^>]*", xml)}
    formats = {
        name: _attribute(tag, "data-style-name")
        or _attribute(tags.get(_attribute(tag, "parent-style-name"), ""), "data-style-name")
        for name, tag in tags.items()
    }
    return {name: unit for name, own in formats.items() if (unit := by_format.get(own))}


def _appearance(sheet: str, units: dict[str, ShownUnit]) -> Appearance:
    look = Appearance()
    for note in re.findall(r"<office:annotation\b.*?</office:annotation>", sheet, re.DOTALL):
        look.notes.append(html.unescape(re.sub(r"<[^>]*>", "", " ".join(re.findall(r"<text:p\b.*?</text:p>", note)))))
    head, *rows = re.split(r"<table:table-row(?=[\s>/])", sheet)
    column_styles: list[str] = []
    for tag in re.findall(r"<table:table-column\s[^>]*|<table:table-column/", head):
        first = len(column_styles)
        column_styles += [_attribute(tag, "default-cell-style-name")] * min(
            _count(tag, "columns-repeated"), _MOST_COLUMNS
        )
        if _attribute(tag, "visibility") in ("collapse", "filter"):
            look.hidden_columns.append(range(first, len(column_styles)))
    marks = ["-spanned=", ":formula=", '"percentage"', '"error"', *(f'"{name}"' for name in units)]
    is_of_note = re.compile("|".join([*map(re.escape, marks), r'columns-repeated="\d{2,}".*value-type']), re.DOTALL)
    styles_columns = any(style in units for style in column_styles)
    top = width = 0
    for row in rows:
        tag = row[: row.find(">")]
        own = range(top, top + _count(tag, "rows-repeated"))
        top = own.stop
        if _attribute(tag, "visibility") in ("collapse", "filter"):
            look.hidden_rows.append(own)
        if has_values := "value-type" in row:
            width = max(width, 1)
            require_size(top - 1, width)
        if (has_values and styles_columns) or is_of_note.search(row):
            width = _note_cells(look, row, own, width, column_styles, units)
    return look


def _note_cells(
    look: Appearance, row: str, rows: range, width: int, column_styles: list[str], units: dict[str, ShownUnit]
) -> int:
    """Returns the width of the sheet so far."""
    left = 0
    for tag, content in _CELL.findall(row):
        columns = range(left, left + _count(tag, "columns-repeated"))
        left = columns.stop
        if "-spanned=" in tag:
            bottom, right = rows[0] + _count(tag, "rows-spanned"), columns[0] + _count(tag, "columns-spanned")
            look.merges.append(Merge(rows[0], columns[0], bottom - 1, right - 1))
        kind, is_formula = _attribute(tag, "value-type"), ":formula=" in tag
        if not kind and not is_formula:
            continue
        width = max(width, left)
        require_size(rows.stop - 1, width)
        shown = re.sub(r"<[^>]*>", "", content).strip()
        if '"error"' in tag or (is_formula and re.match(r"#[A-Z]|Err:\d", shown)):
            look.errors |= dict.fromkeys(product(rows, columns), shown if shown.startswith("#") else "#ERROR!")
        elif is_formula and not content and not re.search(r"office:(?:\w+-)?value=", tag):
            look.errors |= dict.fromkeys(product(rows, columns), UNSAVED)
        for column in columns if kind in ("float", "percentage") else ():
            style = _attribute(tag, "style-name") or "".join(column_styles[column : column + 1])
            if unit := shown_unit("0%") if kind == "percentage" else units.get(style):
                look.units |= dict.fromkeys(product(rows, [column]), unit)
    return width
