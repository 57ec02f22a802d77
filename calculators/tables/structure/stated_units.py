"""Units that a file states away from a column's own header."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from calculators.sheet.units import LENGTH
from calculators.tables.accounts import StatedUnit
from calculators.tables.columns import DataColumn
from calculators.tables.headers import SYSTEMS, header_words, is_unit, plain_unit, split_header

_CUE = re.compile(
    r"\b(?:alle?|dim(?:s|ensions?|ensiones)?|sizes?|sizing|units?|measure\w*|values?|readings?|lengths|heights|depths"
    r"|loads|stresses|ma(?:ß|ss)e|\w*angaben|einheit(?:en)?|cotes|unités?)\b",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"[(\[]([^()\[\]]{1,20})[)\]]")
_WORD = re.compile(rf"{_BRACKETED.pattern}|[^\s(),;:=\[\]]+")
_INCHES = re.compile(
    r"(?<!\d)(?<!\d )(?:\b(?:pouces?|pulgadas?|pollici|polegadas?|tommer|calach|дюйм\w*)\b|英寸|インチ|인치)",
    re.IGNORECASE,
)
# In a sentence, these are more often words or symbols than units.
_ALSO_WORDS = re.compile(
    r"in\.?|ins|of|oc|min|sec|secs?|seconds?|bar|foot|feet|thou|cycles?|thousands?|millions?|us|si|.\.?", re.IGNORECASE
)
_OF_THE_WALL = re.compile(
    r"(?<![\d])(?<!\d )(?:%|per ?cent) ?(?:of )?(?:the )?(?:nominal )?(?:wall|wt|thickness)\b", re.IGNORECASE
)
_UNITS_HEADER = {"unit", "units", "uom", "u/m", "einheit", "einheiten", "unité", "unités", "unidad", "unidades"}
_MOST_LINES = 200


def units_in(line: str) -> Iterator[tuple[str, bool]]:
    """Each unit in a line of text, and whether it is stated for the table rather than for one value beside it."""
    if _OF_THE_WALL.search(line):
        yield "% WT", bool(_CUE.search(line) or re.search(r"\bin ?%", line))
        line = _OF_THE_WALL.sub("", line)
    line = _BRACKETED.sub(_opened, _INCHES.sub(" in inches ", line))
    for match in _WORD.finditer(line):
        word = plain_unit((match[1] or match[0]).rstrip("."))
        before, after = line[: match.start()].rstrip(), line[match.end() :]
        has_a_value = bool((re.search(r"\d-?$", before) and not match[1]) or re.match(r"\s*[:=]?\s*[\d.]*\d", after))
        is_introduced = bool(match[1] or re.search(r"(?:\b(?:in|en|units?|are)|[:=])$", before, re.IGNORECASE))
        if word.casefold() in SYSTEMS:
            if _CUE.search(line) and (is_introduced or before.endswith("system") or re.match(r"(?i)\s*units", after)):
                yield word, True
        elif measure := re.fullmatch(r"[\d.,/]*\d-?(\D+)", word):
            if is_unit(measure[1]) and (len(measure[1]) > 1 or measure[1] == '"'):
                yield plain_unit(measure[1]), False
        elif is_unit(word):
            ends_clause = bool(match[1] or re.match(r"\s*(?:$|[,;.)]|unless|except|and\b)", after))
            if _ALSO_WORDS.fullmatch(word) and not (ends_clause and (is_introduced or has_a_value)):
                continue
            is_said = (is_introduced and before[-1:] != ":") or (ends_clause and LENGTH.find_unit(word))
            is_of_table = _CUE.search(line) or (is_said and (len(word) > 1 or not match[1]))
            yield word, bool(is_of_table) and not has_a_value


def _opened(brackets: re.Match[str]) -> str:
    """Words in brackets, as in "Weld 2 (sizes in inches)", are a clause like any other."""
    return brackets[0] if is_unit(brackets[0]) or " " not in brackets[1] else f", {brackets[1]},"


def with_stated_units(columns: list[DataColumn], lines: Sequence[str]) -> list[DataColumn]:
    """Gives each column what the titles and any column of units say of it."""
    words = [set(header_words(column.name)) for column in columns]
    named = {word for each in words for word in each if len(word) > 2} - _UNITS_HEADER
    own: list[list[StatedUnit]] = [[] for _ in columns]
    general: list[StatedUnit] = []
    for line in list(dict.fromkeys(lines))[:_MOST_LINES]:
        stated = [unit for unit, is_of_table in units_in(line) if is_of_table]
        for clause in re.split(r"[,;]|\. |\bexcept\b", line) if len(stated) > 1 else [line] * len(stated):
            found = [StatedUnit(unit, "title") for unit in stated if len(stated) == 1 or unit in dict(units_in(clause))]
            subjects = named & {form for word in header_words(clause) for form in (word, word.removesuffix("s"))}
            meant = [index for index, each in enumerate(words) if each & subjects and columns[index].is_numeric]
            for index in meant:
                own[index] += found
                if [each.unit for each in found] == ["% WT"] and not columns[index].unit:
                    columns[index] = replace(columns[index], unit="% WT", unit_place="title")
            general += [] if meant and not re.search(r"\b(all|dimensions|sizes)\b", clause, re.IGNORECASE) else found
    columns = [
        replace(column, other_units=tuple(dict.fromkeys([*column.other_units, *(mine or general)])))
        if mine or general
        else column
        for column, mine in zip(columns, own, strict=True)
    ]
    return _with_units_columns(columns, words)


def upper_unit(upper: str) -> tuple[StatedUnit, ...]:
    units = [unit for unit in (split_header(upper)[1], *dict(units_in(upper))) if is_unit(unit)] if upper else []
    return tuple(StatedUnit(unit, "upper header") for unit in units[:1])


def _with_units_columns(columns: list[DataColumn], words: list[set[str]]) -> list[DataColumn]:
    """One named for a column serves that alone. Another serves the columns before it, and the last serves all."""
    givers = [i for i, column in enumerate(columns) if is_units_column(column)]
    subjects = {giver: words[giver] - _UNITS_HEADER for giver in givers}
    plain = [
        giver
        for giver in givers
        if not any(subjects[giver] and subjects[giver] <= each for i, each in enumerate(words) if i not in givers)
    ]
    for index, column in enumerate(columns):
        candidates = [giver for giver in givers if giver not in plain and subjects[giver] <= words[index]]
        candidates += [giver for giver in plain if giver > index] + plain[-1:]
        if candidates and index not in givers:
            units = columns[candidates[0]].texts
            if len(stated := set(units.tolist()) - {""}) == 1:
                units = np.full_like(units, stated.pop())
            columns[index] = replace(column, row_units=units)
    return columns


def is_units_column(column: DataColumn) -> bool:
    """Unlike the "Unit" of a plant. With no header, it must hold nothing but units."""
    if column.name and _UNITS_HEADER.isdisjoint(header_words(column.name)):
        return False
    cells = set(column.texts[:2000].tolist()) - {""}
    units = sum(is_unit(cell) or cell.casefold() in SYSTEMS for cell in cells)
    if not column.name:
        return units == len(cells) and any(len(cell) > 1 for cell in cells)
    return 2 * units >= max(len(cells), 1)
