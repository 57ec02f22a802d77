"""The rows under a header that are not plain data: summaries, remarks, ditto marks and cells that have shifted."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from calculators.tables.accounts import Reason
from calculators.tables.columns import DataColumn
from calculators.tables.grid import DITTO_SIGNS, DITTOS, Flags, Floats, Grid, Indices, Texts
from calculators.tables.headers import are_one_unit, share_a_dimension
from calculators.tables.layout import kind_of, shape_of
from calculators.tables.structure.paperwork import SIGNS_OFF, says_nothing, tells_of_a_flaw
from calculators.tables.structure.stated_units import is_units_column, units_in

STRAY_COMMA = "a decimal comma or a comma in a text, if not in quotes, moves the cells after it"
STRAY_SEPARATOR = "a separator in a text, if not in quotes, moves the cells after it"

_TYPICAL = r"averages?|avg|ave|means?|median|mittel(?:wert)?|durchschnitt|moyenne|media|promedio|ø$|x̄"
_EXTREME = r"(?:min|max)(?:imum)?|lowest|highest|largest|smallest"
_TOTAL = r"(?:sub|grand )?[ -]?totals?|sum|summe|gesamt|somme"
_SPREAD = r"st(?:andar)?d?\.? ?dev(?:iation)?|s\.?d|std|standardabweichung|variance|co?v|count|number of|anzahl"
_SPREAD += r"|(?:lower|upper) bound|characteristic|scatter|stabw|require(?:d|ment)|spec\w*\.? min\w*"
_SUMMARY = re.compile(
    rf"(?:overall )?(?:(?P<level>{_TYPICAL}|{_EXTREME})|(?P<total>{_TOTAL})|{_SPREAD})(?![\w-])(?! ?\d+\w?$).{{0,40}}",
    re.IGNORECASE,
)
_SURE_SUMMARY = re.compile(
    r"(?:averages?|avg|mean|mittelwert|moyenne|(?:sub|grand )?totals?|st\w*\.? ?dev\w*)\.?:?", re.IGNORECASE
)
_OPENS_REMARK = re.compile(r"[*†]|(?:weld|segment|section|joint|page|sheet|end|notes?|continued)\b", re.IGNORECASE)
_PEERS = 200
_MOST_EMPTY_LINES = 5000


def shifted_rows(grid: Grid, header: int, body: Indices) -> tuple[Indices, Indices]:
    """The rows with a cell too many, and those with one too few, where that may have moved the others."""
    if grid.cell_counts is None or not len(body):
        return body[:0], body[:0]
    width, counts = int(grid.cell_counts[header]), grid.cell_counts[body]
    if (counts == width).all():
        return body[:0], body[:0]
    spills = np.logical_or.reduce([np.zeros(len(body), bool), *(column[body] != "" for column in grid.columns[width:])])
    if grid.separator != "," and len(body) > 20 and spills.mean() > 0.9:
        spills[:] = False  # a last column with no header
    usual = max(
        width, int(np.bincount(counts[~spills], minlength=1).argmax())
    )  # separators that end most lines do no harm
    return body[spills | (counts > usual)], _short_rows(grid, grid.row(header)[:width], body, counts)


def _short_rows(grid: Grid, header: list[str], body: Indices, counts: Indices) -> Indices:
    """Some programs leave out the empty cells that end a row. A row is short only if that cannot explain it."""
    width = len(header)
    short: Indices = body[counts == width - 1]
    full = body[counts >= width]
    if width < 3 or not len(short) or len(short) > len(full) or header[-1] == header[-2]:
        return body[:0]
    last, peers = grid.columns[width - 1][full], grid.rows(full[:_PEERS])
    ends_blank: Flags = grid.columns[width - 2][short] == ""
    if not any(kind_of(cell) == "number" for cell in last[last != ""][:_PEERS].tolist()):
        return short[ends_blank & np.bool_(all(row[width - 2] for row in peers))]
    if (last == "").any():
        return short
    # A word that recurs, such as "embedded", may be why the other rows have the last cell.
    kinds = [{row[place] for row in peers} for place in range(1, width - 1)]
    kinds = [words if len(words) == 1 and kind_of(min(words)) == "text" else set() for words in kinds]
    differs = [
        any(
            words and kind_of(cell) == "text" and cell not in words for cell, words in zip(row[1:], kinds, strict=False)
        )
        for row in grid.rows(short)
    ]
    return short[ends_blank | ~np.array(differs, dtype=np.bool_)]


def without_dittos(column: DataColumn) -> tuple[DataColumn, Indices]:
    """Each ditto mark as the cell above it, and the numbers of the rows that had one."""
    texts = column.texts
    marks = DITTOS.intersection(texts[_is_worded(texts)].tolist())
    if not marks:
        return column, column.row_numbers[:0]
    is_ditto = np.logical_or.reduce([texts == mark for mark in marks])
    above = np.maximum.accumulate(np.where(is_ditto, 0, np.arange(len(texts))))
    is_ditto &= ~is_ditto[above] & (texts[above] != "")
    repeated = column.take(np.where(is_ditto, above, np.arange(len(texts))))
    if is_units_column(column):  # there the mark also means inches
        for row in np.flatnonzero(is_ditto):
            if (
                texts[row] in DITTO_SIGNS
                and share_a_dimension(repeated.texts[row], "in")
                and not are_one_unit(repeated.texts[row], "in")
            ):
                repeated.texts[row] += " or in"
    return replace(repeated, row_numbers=column.row_numbers), column.row_numbers[is_ditto]


def rows_that_are_not_data(columns: Sequence[DataColumn]) -> dict[int, Reason]:
    """By index. Each is known by the words that it starts with."""
    if len(columns) < 2:
        return {}
    labels = columns[0].texts
    for column in columns[1:]:
        if not (is_blank := labels == "").any():
            break
        labels = np.where(is_blank, column.texts, labels)
    worded = np.flatnonzero(_is_worded(labels))
    cells = labels[worded]
    worded = worded[(np.strings.rstrip(cells, "0123456789") == cells) | (np.strings.find(cells, " ") > 0)]  # not "F12"
    found = dict(_summaries(columns, labels, _summary_labels(columns, labels, worded)))
    is_alone = np.sum([column.texts[worded] != "" for column in columns], axis=0) <= 2
    found = found or dict(_unnamed_mean(columns))
    return dict(_remarks(columns, labels, worded[is_alone])) | dict(_empty_lines(columns)) | found


def _empty_lines(columns: Sequence[DataColumn]) -> Iterator[tuple[int, Reason]]:
    """Ruled lines, welds found clear, and formulas that were filled down past the data."""
    numeric = [column for column in columns if any(kind_of(cell) == "number" for cell in column.texts[:20].tolist())]
    rows = np.arange(len(columns[0].texts) * bool(numeric))
    for column in numeric[:0:-1] or numeric:
        cells = column.texts if len(rows) == len(column.texts) else column.texts[rows]
        rows = rows[(cells < ".") | (cells >= ":")]
    for row in rows[:_MOST_EMPTY_LINES].tolist():
        line = [str(column.texts[row]) for column in columns]
        if says_nothing(line) or (set(line) == {"", "#DIV/0!"} and not line[0]):
            yield row, "remark"


def _unnamed_mean(columns: Sequence[DataColumn]) -> Iterator[tuple[int, Reason]]:
    """In any language, or with no label: a row near the end, not named like the others, that holds their mean."""
    names = columns[0].texts
    for row in range(max(len(names) - 4, 2), len(names)) if len(names) <= _PEERS else ():
        name, shapes = str(names[row]), set(map(shape_of, names[:row].tolist()))
        if re.search(r"\d", name) or len(shapes) > 1 or shape_of(name) in shapes or _words(columns, row) - {name}:
            continue
        numbers = [(column.numbers[:row], column.numbers[row]) for column in _numbers(columns, row)]
        if any(np.ptp(above) > 0 for above, _ in numbers) and all(_is_mean(own, above) for above, own in numbers):
            yield from ((each, "unsure-summary") for each in range(row, len(names)))
            return


def _is_mean(number: float, of: Floats) -> bool:
    decimals = len(f"{number:.6g}".partition(".")[2])
    return bool(abs(of.mean() - number) <= min(0.51 * 10.0**-decimals, 0.02 * abs(number)))


def _is_worded(texts: Texts) -> Flags:
    return np.asarray((texts >= "A") | ((texts < "+") & (texts != "")))


def _summary_labels(columns: Sequence[DataColumn], labels: Texts, worded: Indices) -> dict[int, re.Match[str]]:
    """A word such as "Average" marks a summary beside other words too, but "Max" only if it stands alone."""
    found = {}
    further = [column.texts for column in columns[1:3] if kind_of(column.texts[len(labels) // 2]) != "number"]
    for texts, rows in ((labels, worded), *((texts, np.arange(len(texts))) for texts in further)):
        cells = (texts if len(rows) == len(texts) else texts[rows]).tolist()
        matches = {cell: match for cell in set(cells) if (match := _SUMMARY.fullmatch(cell))}
        if not matches or texts[0] in matches:  # then such words are what the column holds
            continue
        for row, cell in zip(rows.tolist(), cells, strict=True):
            if cell in matches and (_SURE_SUMMARY.fullmatch(cell) or _words(columns, row) == {cell}):
                found[row] = matches[cell]
    return found


def _summaries(
    columns: Sequence[DataColumn], labels: Texts, marked: dict[int, re.Match[str]]
) -> Iterator[tuple[int, Reason]]:
    rows = sorted(marked)
    is_data = np.ones(len(labels), dtype=bool)
    is_data[rows] = False
    shapes = set(map(shape_of, labels[: rows[0]][-_PEERS:].tolist())) if rows else set()
    start = 0
    for row in rows:
        is_explained = any(_is_explained(columns, marked[row], row, first, is_data) for first in (start, 0))
        yield row, "summary" if is_explained else "unsure-summary"
        start = row + 1 if row + 1 < len(labels) and is_data[row + 1] else start
    # What closes a summary, such as "Lower bound" or "a/W", is in the user's own words.
    closing = range(rows[0] + 1, len(labels)) if rows and len(labels) - rows[0] <= 20 else range(0)
    for row in (row for row in closing if is_data[row]):
        label = str(labels[row])
        if _words(columns, row) != {label} or re.search(r"\d$", label) or shape_of(label) in shapes:
            break
        if numbers := len(_numbers(columns, row)):
            yield row, "summary" if numbers < len(_numbers(columns, rows[0] - 1)) and numbers == 1 else "unsure-summary"


def _is_explained(columns: Sequence[DataColumn], label: re.Match[str], row: int, start: int, is_data: Flags) -> bool:
    """Whether its numbers could follow from those above it. A flaw named "Max" that is larger than all does not."""
    above = [(c.numbers[start:row][is_data[start:row]], c.numbers[row]) for c in _numbers(columns, row)]
    known = [(values[np.isfinite(values)], own) for values, own in above if np.isfinite(values).any()]
    if label["level"]:
        return all(values.min() - 0.02 * abs(own) <= own <= values.max() + 0.02 * abs(own) for values, own in known)
    if len(known) < 2:
        return True
    if label["total"]:
        return any(np.isclose(values.sum(), own, rtol=0.02) for values, own in known)
    return all(own <= abs(values).max() or own == len(values) for values, own in known)


def _remarks(columns: Sequence[DataColumn], labels: Texts, sparse: Indices) -> Iterator[tuple[int, Reason]]:
    """Lines of text, such as "Weld 2" or "Inspector:, A. N. Other". One that may tell of a flaw stays a row."""
    peers: list[str] | None = None
    for row in sparse.tolist():
        label = str(labels[row])
        if not (_OPENS_REMARK.match(label) or SIGNS_OFF.match(label) or ":" in label or label.count(" ") > 1):
            continue
        cells = [cell for column in columns if (cell := str(column.texts[row]))]
        if len(cells) > 1 and (not (label.endswith(":") or SIGNS_OFF.match(label)) or kind_of(cells[1]) == "number"):
            continue
        if peers is None:
            has_numbers = np.logical_or.reduce([np.isfinite(column.take(slice(_PEERS)).numbers) for column in columns])
            peers = [shape_of(cell) for cell in labels[:_PEERS][has_numbers].tolist()]
        line = " ".join(cells)
        is_a_name = (
            not peers or shape_of(label) in peers or (min(peer.count(" ") for peer in peers) > 1 and ":" not in label)
        )
        changes_unit = row and any(is_of_table for _, is_of_table in units_in(line))
        changes_unit = changes_unit and any(np.isfinite(column.numbers[row:]).any() for column in columns)
        if not (is_a_name or changes_unit or tells_of_a_flaw(line)):
            yield row, "remark"


def _words(columns: Sequence[DataColumn], row: int) -> set[str]:
    return {cell for column in columns if kind_of(cell := str(column.texts[row])) == "text"}


def _numbers(columns: Sequence[DataColumn], row: int) -> list[DataColumn]:
    return [
        column for column in columns if kind_of(str(column.texts[row])) == "number" and np.isfinite(column.numbers[row])
    ]
