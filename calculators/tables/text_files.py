"""Parts delimited or spaced text into cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import zip_longest

import numpy as np

from calculators.tables.decoding import decode
from calculators.tables.grid import DITTOS, Grid, Indices, Texts, as_texts, require_size, rows_in_words
from calculators.tables.layout import is_number

SPACES = " "
_SEPARATORS = ("\t", ";", "|", ",", SPACES)
_COMMENT = re.compile(r"(?:#|//|%)+\s*")
_NAME_OR_ERROR = re.compile(r"#(?:\d+\b(?! *[A-Za-z]+ [A-Za-z])|[A-Z/0]+[!?]|N/A)")
_RULE = re.compile(r"[-=+|:_\s]*[-=_]{3}[-=+|:_\s]*|```\w*\s*")
_LONE_QUOTE = re.compile(r'(?:^|[,;|\t]) *" *(?:[,;|\t]|$)')
_CHUNK = 20_000
_HEAD = 300


def text_grid(data: bytes) -> Grid:
    require_size(data.count(b"\n") - 1)  # before the work of decoding
    text, notes = decode(data)
    require_size(text.count("\n") - 1)
    lines = text.rstrip("\n").split("\n")
    if stated := re.fullmatch(r'"?sep=(.)"?[,;\s]*', lines[0], re.IGNORECASE):
        lines[0] = ""
    sample = _sample(lines)
    sample = [line for line in sample if not _LONE_QUOTE.search(line)] or sample
    separator = stated[1] if stated else _separator(sample)
    width = _usual_width(sample, separator)[0]
    require_size(len(lines) - 1, width)
    comments = _take_comments(lines, separator, width)
    if separator == SPACES:
        notes += _align_spaced(lines, width)
    starts = list(range(1, len(lines) + 1))
    if '"' in text and separator != SPACES:
        lines, starts = _join_quoted_lines(lines, separator, width)
    columns, counts = _columns(lines, "\t" if separator == SPACES else separator)
    return Grid(
        "",
        columns,
        np.array(starts),
        None,
        comments,
        notes,
        None if separator == SPACES else counts,
        separator=separator,
        may_have_dittos=any(mark in text for mark in DITTOS),
    )


def _sample(lines: list[str]) -> list[str]:
    some = lines[:50] + lines[50 :: len(lines) // 150 + 1]
    filled = [line for line in some if line.strip() and not _RULE.fullmatch(line)]
    return [line for line in filled if not _COMMENT.match(line)] or filled


def _cells(line: str, separator: str) -> list[str]:
    if separator == SPACES:
        return ["〃" if cell == '"' else cell.strip('"') for cell in re.findall(r'"[^"\s][^"]*"|[^ \t]+', line)]
    if '"' not in line:
        return line.split(separator)
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return line.split(separator)


def _usual_width(sample: list[str], separator: str) -> tuple[int, float]:
    """The commonest number of cells in the lines with numbers, and the share of those that are separated at all."""
    widths = [len(_cells(line, separator)) for line in [s for s in sample if re.search(r"\d", s)] or sample]
    separated = [width for width in widths if width > 1]
    share = len(separated) / max(len(widths), 1)
    return (Counter(reversed(separated)).most_common(1)[0][0] if share >= 0.5 else 1), share


def _separator(sample: list[str]) -> str:
    """The one that leaves the most numbers whole, and of those the rarest in ordinary text."""
    scores = {separator: _score(sample, separator) for separator in _SEPARATORS}
    best = max(scores, key=lambda separator: scores[separator])
    if best == SPACES and (even := [s for s in _SEPARATORS[:-1] if _parts_like_its_header(sample, s)]):
        return even[0]
    if best == "\t" and any(_holds_numbers(cell) for line in sample for cell in line.split("\t")) and _is_even(sample):
        return SPACES
    if scores[best] == 0 or (best == "," and _is_one_column_of_decimals(sample)):
        return "\t"
    return best


def _parts_like_its_header(sample: list[str], separator: str) -> bool:
    """Whether it parts a first line of words and all the others alike, and spaces do not: then cells hold them."""
    widths, spaced = ({len(_cells(line, each)) for line in sample} for each in (separator, SPACES))
    is_headed = not re.search(r"\d", sample[0]) and not any(map(_is_spaced_numbers, sample))
    return is_headed and len(widths) == 1 and min(widths) > 1 and len(spaced) > 1


def _score(sample: list[str], separator: str) -> float:
    rows = [[cell.strip() for cell in _cells(line, separator)] for line in sample]
    separated = [row for row in rows if len(row) > 1]
    if separator == SPACES and not any(sum(map(is_number, row)) > 1 for row in separated):
        return 0  # words, or numbers with their units
    with_numbers = sum(any(map(is_number, row)) for row in separated)
    if with_numbers < sum(is_number(line.strip()) for line in sample) and separator != ",":
        return 0
    # A line that holds a tab, a semicolon or a bar is seldom separated by its commas or its spaces.
    weight = {",": 0.6, SPACES: 0.3}.get(separator, 1.0)
    if separator == "," and _usual_width(sample, SPACES)[0] > 1 and all(map(_is_spaced_numbers, sample[-3:])):
        weight = 0.1
    return weight * (with_numbers + 0.1 * len(separated)) if separator != SPACES else weight * with_numbers


def _is_spaced_numbers(line: str) -> bool:
    cells = line.split()
    return len(cells) > 1 and not re.search(r",\s|\s,", line) and any("," in c and is_number(c) for c in cells)


def _holds_numbers(cell: str) -> bool:
    return len(cell.split()) > 1 and all(map(is_number, cell.split())) and not is_number(cell.strip())


def _is_even(sample: list[str]) -> bool:
    """Whether spaces and tabs together part the lines under the first into equally many numbers."""
    rows = [line.split() for line in sample[1:]]
    return len(set(map(len, rows))) == 1 and all(is_number(cell) for row in rows for cell in row)


def _is_one_column_of_decimals(sample: list[str]) -> bool:
    """A header with no comma over lines such as 1,5. Without a header they could as well be two columns."""
    numbers = [line for line in sample if is_number(line.strip())]
    others = [line for line in sample if not is_number(line.strip())]
    if not numbers or any("," in line for line in others) or any(re.search(r"\.|,.*,", line) for line in numbers):
        return False
    if not others and all(re.fullmatch(r"\s*-?\d+,\d+\s*", line) for line in numbers):
        line = numbers[0].strip()
        raise ValueError(f"{line} could be one number or two; add a header line that names the columns")
    return True


def _take_comments(lines: list[str], separator: str, width: int) -> tuple[tuple[int, str], ...]:
    """Blanks the comments. A marked line with a cell for each column stays: it may be the header, or flaw #1."""
    comments = []
    for index in [i for i, line in enumerate(lines) if line[:1] in "#/%=+|_`" or line[:2] == "--"]:
        line = lines[index]
        if _RULE.fullmatch(line):
            lines[index] = ""
        elif mark := _COMMENT.match(line):
            rest = line[mark.end() :]
            if separator == SPACES:
                is_row = width > 1 and len(_header_cells(rest, width)) == width and ":" not in rest
            else:
                cells = [cell.strip() for cell in _cells(line, separator)]
                is_row = len(cells) >= max(width - 1, 2) and any(cells[1:])
                is_row = is_row or (mark[0] == "#" and any(map(is_number, cells[1:])))
            if not is_row and not _NAME_OR_ERROR.match(line):
                comments.append((index + 1, rest.rstrip(separator)))
                lines[index] = ""
            elif mark[0].endswith(" ") and not rest.startswith(separator):
                lines[index] = rest
    return tuple(comments)


def _align_spaced(lines: list[str], width: int) -> tuple[str, ...]:
    """Puts one tab between cells. A line with other than the usual number of cells cannot be placed, so stays whole."""
    uneven = []
    in_body = False
    for index, line in enumerate(lines):
        cells = _cells(line, SPACES) if '"' in line else line.split()
        if not in_body and index < _HEAD and len(cells) != width:
            cells = _header_cells(line, width)
            if len(cells) == width - 1 and line[:1].isspace():
                cells.insert(0, "")  # the blank corner of a matrix
        if len(cells) == width:
            in_body = in_body or any(map(is_number, cells))
        elif cells:
            uneven += [index + 1] * in_body
            cells = ["(" + " ".join(cells) + ")" if in_body and len(cells) == 1 else " ".join(cells)]
        lines[index] = "\t".join(cells)
    if not uneven:
        return ()
    return (f"Spaces part the {width} columns, so {rows_in_words(uneven)}, with more or fewer cells, cannot be read.",)


def _header_cells(line: str, width: int) -> list[str]:
    """Headers may hold spaces of their own: "Axial force  COD" or "Force (kN) COD (mm)"."""
    wide_gaps = re.split(r"\s{2,}|\t", line.strip())
    with_units = re.findall(r"\S+(?:\s+[(\[][^)\]]*[)\]])?", line)
    up_to_units = [cell.strip() for cell in re.findall(r"[^(\[]+[(\[][^)\]]*[)\]]|.+", line.strip())]
    return next((cells for cells in (wide_gaps, with_units, up_to_units) if len(cells) == width), line.split())


def _join_quoted_lines(lines: list[str], separator: str, width: int) -> tuple[list[str], list[int]]:
    """Makes one line of a cell that runs over several. A quote that is never closed swallows no rows."""
    mark = re.escape(separator)
    opens = re.compile(rf'(?:^|{mark}) *"(?:[^"]|"")*$')
    closes = re.compile(rf'(?:[^"]|"")*" *(?:{mark}|$)')
    joined, starts = [], []
    index = 0
    while index < len(lines):
        line = lines[index]
        starts.append(index + 1)
        index += 1
        if '"' in line and _LONE_QUOTE.search(line):
            line = _with_ditto_marks(line, separator, width, lines[index : index + 1])
        while line.count('"') % 2 and opens.search(line):
            end = next((i for i in range(index, min(index + 30, len(lines))) if '"' in lines[i]), None)
            if end is None or not closes.match(lines[end]) or _holds_rows(lines[index - 1 : end + 1], separator):
                line = line.replace('"', "”")
                break
            line = " ".join([line, *lines[index : end + 1]])
            index = end + 1
        joined.append(line)
    return joined, starts


def _with_ditto_marks(line: str, separator: str, width: int, following: list[str]) -> str:
    """A quote that is a cell by itself is a ditto mark, unless the row has its usual cells only if it opens a text."""
    mark = re.escape(separator)
    cells = re.findall(rf'(?:^|{mark})( *" *(?={mark}|$)| *"(?:[^"]|"")*" *(?={mark}|$)|[^{mark}]*)', f" {line}")
    if line.count('"') % 2 == 0:
        is_ditto = abs(len(cells) - width) < abs(len(_cells(line, separator)) - width)
    else:
        goes_on = any(
            s.count('"') % 2 and not _holds_rows([line, s], separator) and not _LONE_QUOTE.search(s) for s in following
        )
        is_ditto = cells[-1].strip() != '"' or not goes_on
    return separator.join("〃" if cell.strip() == '"' else cell for cell in cells) if is_ditto else line


def _holds_rows(lines: list[str], separator: str) -> bool:
    """Whether each of these lines is a whole row, so that their quotes are ditto or inch marks."""
    counts = {line.count(separator) for line in lines}
    has_numbers = all(re.search(rf"\d\"?{re.escape(separator)}", line) for line in lines)
    return max(counts) - min(counts) <= (min(counts) > 2) and min(counts) > 1 and has_numbers


def _columns(lines: list[str], separator: str) -> tuple[list[Texts], Indices]:
    """Also how many cells each line has."""
    chunks, counts = zip(*(_chunk_columns(chunk, separator) for chunk in _chunks(lines)), strict=True)
    width = max(map(len, chunks))
    require_size(len(lines) - 1, width)
    for chunk in chunks:
        chunk += [as_texts([""] * len(chunk[0]))] * (width - len(chunk))
    return [np.concatenate(parts) for parts in zip(*chunks, strict=True)], np.concatenate(counts)


def _chunks(lines: list[str]) -> Iterator[list[str]]:
    yield lines[:_HEAD]  # where the ragged and quoted lines mostly are
    for start in range(_HEAD, len(lines), _CHUNK):
        yield lines[start : start + _CHUNK]


def _chunk_columns(lines: list[str], separator: str) -> tuple[list[Texts], Indices]:
    joined = separator.join(lines)
    counts = {line.count(separator) for line in lines}
    require_size(len(lines), max(counts))
    columns: Sequence[Sequence[str]]
    if len(counts) == 1 and '"' not in joined:
        cells, width = joined.split(separator), min(counts) + 1
        columns = [cells[start::width] for start in range(width)]
        widths = np.full(len(lines), width)
    else:
        rows = [_cells(line, separator) for line in lines]
        columns, widths = list(zip_longest(*rows, fillvalue="")), np.array(list(map(len, rows)))
    return [as_texts(column) for column in columns], widths
