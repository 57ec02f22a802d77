"""What a report has around its table: the equipment above it, and notes and signatures below."""

import re
from itertools import dropwhile, pairwise

import numpy as np

from calculators.tables.grid import Grid, Indices
from calculators.tables.layout import Row, count_filled, kind_of, shape_of
from calculators.tables.structure.sections import could_hold_data

SIGNS_OFF = re.compile(
    r"sign(?:ed|ature)|date\b|inspect(?:or|ed)|operator|technician|approved|checked|reviewed|witness|client|\w+ed by\b"
    r"|prüfer|geprüft|datum:|ort\b|unterschrift|contrôleur|visa\b",
    re.IGNORECASE,
)
_OPENS_NOTES = re.compile(r"(?:notes?|remarks?|comments?|legend|key|bemerkung(?:en)?|remarques?)\b", re.IGNORECASE)
_FLAW = r"(?:crack|flaw|defect|indication|lack of|reject|leak|riss|anzeige|fissur|défaut|grieta)\w*"
_NOTHING_FOUND = (
    rf"\b(?:no|nil|keine?|aucune?|sans)\s+(?:(?:other|further|new|weiteren?|\w+able|relevant|significant)\s+)*{_FLAW}"
)
_HARMLESS_PHRASES = (
    rf"{_NOTHING_FOUND}(?:\s+(?:or|and)\s+{_FLAW})?",
    rf"^all {_FLAW}|\bend of (?:\w+ )?{_FLAW}|{_FLAW} (?:dim|siz)\w+ (?:are )?in\b",
    r"\breject\w*\W*0\b",
    r"\bnot (?:be )?(?:reproduced|copied|removed|to scale|applicable|required)",
    r"^(?:legend|key)\b.*=.*",
    r"^(?:calibration|reference) (?:block|notch|reflector)\b.*",
    r"\b(?:tel|fax|phone)\b[\d .:+()/-]+",
)
_HARMLESS = re.compile("|".join(_HARMLESS_PHRASES), re.IGNORECASE)
_TELLS_OF_A_FLAW = re.compile(
    rf"{_FLAW}|\bnot\b|\d\s*(?:mm|in)?\s+(?:high|deep)\b|\b(?:height|depth)\W+[\d.]|\bre-?(?:siz|measur)", re.IGNORECASE
)
_IS_CLEAR = re.compile(rf"n\.?r\.?[id]\.?|nsd|none found|{_NOTHING_FOUND}(?: found| detected)?\.?", re.IGNORECASE)
_RULED = re.compile(r"[-=_]{3,}")
_EQUIPMENT = re.compile(
    r"probe\b|transducer|wedge|angle|freq|mhz|gain|\bdb\b|crystal|serial|s/n|couplant|instrument|calibrat|prüfkopf"
    r"|^(?:type|make|size|no\.?|id|#)$",
    re.IGNORECASE,
)
_PROBE = re.compile("probe|transducer|instrument|prüfkopf", re.IGNORECASE)
_MOST_ROWS = 60  # at either end of a sheet


def tells_of_a_flaw(line: str) -> bool:
    rest = _HARMLESS.sub("", line)
    return could_hold_data(rest) or bool(_TELLS_OF_A_FLAW.search(rest))


def says_nothing(row: Row) -> bool:
    """A ruled line, or a weld's name with "No recordable indications" and nothing else."""
    cells = [cell for cell in row if cell.strip("-–—")]
    if all(map(_RULED.fullmatch, filter(None, row))):
        return True
    return 0 < len(cells) <= 2 and bool(_IS_CLEAR.fullmatch(cells[-1])) and not tells_of_a_flaw(" ".join(cells))


def equipment_rows(grid: Grid, filled: Indices) -> Indices:
    """Those of small tables of probes and their settings, each ended by an empty row."""
    top = filled[:_MOST_ROWS]
    ends = np.flatnonzero(np.diff(grid.row_numbers[top]) > 1) + 1
    found = [filled[:0]]
    for start, end in pairwise([0, *ends.tolist()]):
        rows = list(dropwhile(lambda row: count_filled(row) == 1, grid.rows(top[start:end])))
        is_headed = len(rows) > 1 and count_filled(rows[0]) > 2 and all(map(_EQUIPMENT.search, filter(None, rows[0])))
        is_even = len({tuple(map(kind_of, row)) for row in rows[1:]}) == 1
        if is_headed and is_even and _PROBE.search(" ".join(rows[0])):
            found.append(top[start:end])
    return np.concatenate(found)


def closing_rows(grid: Grid, filled: Indices) -> Indices:
    """From "Notes" or "Inspector" to the end, if none of them is at all like a row of data."""
    last = filled[-_MOST_ROWS:]
    rows = grid.rows(last)
    counts = [sum(kind_of(cell) == "number" for cell in row) for row in rows]
    if not max(counts) or counts[-1] == max(counts):
        return filled[:0]
    end = max(place for place, count in enumerate(counts) if count == max(counts)) + 1
    peers = [row for row, count in zip(rows[:end], counts, strict=False) if count == max(counts)]
    for start in range(end, len(rows)):
        first = next(filter(None, rows[start]))
        if (SIGNS_OFF.match(first) or _OPENS_NOTES.match(first)) and _are_paperwork(rows[start:], peers):
            return last[start:]
    return filled[:0]


def _are_paperwork(rows: list[Row], peers: list[Row]) -> bool:
    names = {shape_of(next(filter(None, peer))) for peer in peers}
    words = {cell.casefold() for peer in peers for cell in peer if kind_of(cell) == "text" and len(cell) > 3}
    is_signed_below = False
    for cells in ([cell for cell in row if cell] for row in rows):
        numbers = [place for place, cell in enumerate(cells) if kind_of(cell) == "number"]
        is_numbered_note = numbers == [0] and len(cells) == 2 and cells[1].count(" ") > 1
        signs_off = bool(SIGNS_OFF.match(cells[0]))
        is_labelled = len(cells) <= 2 and kind_of(cells[0]) == "text" and (not numbers or " " in cells[0])
        is_like_data = shape_of(cells[0]) in names or (not signs_off and words.intersection(map(str.casefold, cells)))
        is_plain = (signs_off or is_labelled or (is_signed_below and not numbers)) and not is_like_data
        if len(numbers) > 1 or tells_of_a_flaw(" ".join(cells)) or not (is_numbered_note or is_plain):
            return False
        is_signed_below |= sum(bool(SIGNS_OFF.match(cell)) and not cell.endswith(":") for cell in cells) > 1
    return True
