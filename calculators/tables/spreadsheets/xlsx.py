"""The appearance of an .xlsx workbook. Its XML is searched, which takes a fortieth of the time of parsing it."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from calculators.tables.grid import MOST_CELLS, UNSAVED, require_size
from calculators.tables.spreadsheets.appearance import Appearance, Merge, Place, ShownUnit, shown_unit

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_CELL = re.compile(rb"<c\b([^>]*?)(?:/>|>(.*?)</c>)", re.DOTALL)
_REFERENCE = re.compile(rb"""\br=["']([A-Z]+)(\d+)""")
_VALUE = re.compile(rb"<v[^>/]*>([^<]+)</v>")
_ON = rb"""=["'](?:1|true)["']"""


def appearances(archive: zipfile.ZipFile) -> Iterator[tuple[str, Appearance]]:
    """Of each worksheet, by name. Raises ValueError for one that is too large to load."""
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))[1:] for link in links}
    paths = {name.casefold().replace("\\", "/"): name for name in archive.namelist()}
    units = _style_units(archive)
    awaits_calculation = any(each.get("fullCalcOnLoad") in ("1", "true") for each in book.iterfind("{*}calcPr"))
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        if path := paths.get(targets.get(link, "").casefold()):
            look = _appearance(_plain(archive.read(path)), units, awaits_calculation)
            look.notes += _notes(archive, path)
            yield sheet.get("name", ""), look


def _notes(archive: zipfile.ZipFile, sheet: str) -> Iterator[str]:
    folder, name = posixpath.split(sheet)
    links, paths = f"{folder}/_rels/{name}.rels", archive.namelist()
    for link in ElementTree.fromstring(archive.read(links)) if links in paths else ():
        path = posixpath.normpath(posixpath.join("/", folder, link.get("Target", "")))[1:]
        if link.get("Type", "").endswith("/comments") and path in paths:
            comments = ElementTree.fromstring(archive.read(path)).iterfind(".//{*}comment")
            yield from (" ".join("".join(comment.itertext()).split()) for comment in comments)


def _style_units(archive: zipfile.ZipFile) -> dict[bytes, ShownUnit]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    own = {each.get("numFmtId", ""): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/{*}numFmt")}
    formats = _BUILT_IN_FORMATS | own
    units = (shown_unit(formats.get(each.get("numFmtId", ""), "")) for each in styles.iterfind("{*}cellXfs/{*}xf"))
    return {b"%d" % index: unit for index, unit in enumerate(units) if unit}


def _plain(xml: bytes) -> bytes:
    """Without a prefix to its tags, and with the place of every row and cell, which some programs leave out."""
    if prefix := re.search(rb"<(\w+:)worksheet\b", xml[:1000]):
        xml = xml.replace(b"<" + prefix[1], b"<").replace(b"</" + prefix[1], b"</")
    if not re.search(rb"<(?:c|row)(?:>| (?!r=)(?![^>]* r=))", xml):
        return xml
    row = column = 0

    def placed(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        stated = re.search(rb"""\br=["']([A-Z]*)(\d+)""", tag[0])
        if tag[1] == b"row":
            row, column = int(stated[2]) if stated else row + 1, -1
            return tag[0] if stated else b'<row r="%d"%s' % (row, tag[2])
        column = _column(stated[1]) if stated else column + 1
        return tag[0] if stated else b'<c r="%s%d"%s' % (_letters(column), row, tag[2])

    return re.sub(rb"<(c|row)\b([^>]*>)", placed, xml)


def _appearance(xml: bytes, units: dict[bytes, ShownUnit], awaits_calculation: bool) -> Appearance:
    _require_modest(xml)
    look = Appearance()
    for place, _, content in _cells_with(xml, rb""" t=["']e["']"""):
        look.errors[place] = value[1].decode(errors="replace") if (value := _VALUE.search(content)) else UNSAVED
    formulas = [(place, tag, _VALUE.search(content)) for place, tag, content in _cells_with(xml, rb"<f[ >/]")]
    # A program that cannot calculate leaves no value, or else zero for every formula.
    are_zeros = awaits_calculation and all(value and value[1] == b"0" for _, _, value in formulas)
    for place, tag, value in formulas:
        if are_zeros or not (value or re.search(rb"""t=["'](?:str|inlineStr)""", tag)):
            look.errors[place] = UNSAVED
    for style, unit in units.items():
        styled = _cells_with(xml, rb""" s=["']%s["']""" % style if style != b"0" else rb"""<c (?![^>]* s=["'][1-9])""")
        look.units |= {place: unit for place, _, content in styled if content}
    for found in re.finditer(rb"""<mergeCell [^>]*?ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)""", xml):
        look.merges.append(Merge(int(found[2]) - 1, _column(found[1]), int(found[4]) - 1, _column(found[3])))
    for mark in re.finditer(rb" h(?:idden" + _ON + rb"""|t=["']0["'])""", xml):
        tag = xml[xml.rfind(b"<", 0, mark.start()) : xml.find(b">", mark.start())]
        numbers = {key: int(value) for key, value in re.findall(rb"""\b(r|min|max)=["'](\d+)""", tag)}
        if tag.startswith(b"<row "):
            look.hidden_rows.append(range(numbers[b"r"] - 1, numbers[b"r"]))
        elif tag.startswith(b"<col "):
            look.hidden_columns.append(range(numbers[b"min"] - 1, numbers[b"max"]))
    return look


def _cells_with(xml: bytes, pattern: bytes) -> Iterator[tuple[Place, bytes, bytes]]:
    """The place, the attributes and the content of each cell in which the pattern is found."""
    for mark in re.finditer(pattern, xml):
        start = xml.rfind(b"<c ", max(mark.start() - 300, 0), mark.start() + 3)
        cell = _CELL.match(xml, start) if start >= 0 else None
        if cell and cell.end() > mark.start() and (reference := _REFERENCE.search(cell[1])):
            yield (int(reference[2]) - 1, _column(reference[1])), cell[1], cell[2] or b""


def _require_modest(xml: bytes) -> None:
    """A sheet is loaded as a full rectangle, so one stray value in a far corner would use up the memory."""
    if not re.search(rb""" r=["'](?:[A-Z]{2}|[A-Z]\d{7})""", xml):
        return
    last_row = re.search(rb"""\br=["'](\d+)""", xml[xml.rfind(b"<row ") :][:300])
    letters = set(re.findall(rb""" r=["']([A-Z]{2,})\d""", xml))
    if last_row and int(last_row[1]) * (max(map(_column, letters), default=25) + 1) <= MOST_CELLS:
        return
    bottom = right = 0
    for (row, column), _, _ in _cells_with(xml, rb"<v>[^<]|<is>"):  # a cell that is only formatted does not count
        bottom, right = max(bottom, row), max(right, column)
        require_size(bottom, right + 1)


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _letters(column: int) -> bytes:
    return (_letters(column // 26 - 1) if column >= 26 else b"") + bytes([65 + column % 26])
