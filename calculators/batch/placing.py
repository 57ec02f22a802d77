"""Puts a list's flaws in their wall, and changes the cases to the flaws that are to be assessed."""

import unicodedata
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from calculators.batch.cases import Cases, Change, codes
from calculators.batch.fields import FACES, GEOMETRY, LINE, OUTLINE, POSITION, START, TOP_DEPTH, has_flaws, side_field
from calculators.batch.interaction import TOLERANCE, Boxes, Combination, combine
from calculators.batch.outlines import Ellipse, enclosing_ellipse, parse_outline
from calculators.batch.rules import CONFIRM, FIRST_RULE, NO_RULE, Rule, find_rule
from calculators.batch.state import ListState
from calculators.sheet import InputError
from calculators.sheet.numbers import quoted
from calculators.sheet.units import LENGTH
from calculators.sheet.worksheet import Progress
from calculators.tables.grid import Flags, Floats, Indices, as_texts, rows_in_words

_KINDS = ("embedded", "surface", "through")  # by the number of faces that they are open to

_MARGINS_ON_SIZE = {"size_factor": 1, "height_allowance": 0, "length_allowance": 0}  # and their neutral values


@dataclass(frozen=True, eq=False)
class Placing:
    rule: Rule
    rows: Indices  # the cases that were placed
    measured: Boxes  # one for each of those rows
    combination: Combination
    has_position: Flags
    outlines: dict[int, Floats]  # by case, in the wall's coordinates


def rule_name(state: ListState, read: set[str]) -> str:
    """`read` names the fields that have a column."""
    return state.rule or (FIRST_RULE if read & {POSITION.name, START.name} else NO_RULE)


def place_flaws(cases: Cases, state: ListState, notes: list[str], progress: Progress) -> Placing | None:
    """Changes `cases` and adds to `notes`. Gives nothing if no rule applies."""
    name = rule_name(state, set(cases.plan.readings))
    if not has_flaws(cases.calculator):
        if name != NO_RULE:
            raise InputError("rule", f"{cases.calculator.name} has no flaws in a wall to combine")
        return None
    if name == NO_RULE and state.distances:
        raise InputError("rule", "distances were given, but no rule applies; name one")
    if name == NO_RULE and cases.plan.readings.keys().isdisjoint((OUTLINE.name, TOP_DEPTH.name)):
        notes.append("Each flaw is assessed alone, as measured: none is combined with another or recharacterised.")
        return None
    _own_geometry(cases)
    outlines = _enclose_outlines(cases, progress)
    is_far = _far_by_depth(cases) if TOP_DEPTH.name in cases.numbers else _far_by_side(cases, notes)
    if name == NO_RULE:
        notes.append("Each flaw is assessed alone: none is combined with another or recharacterised.")
        return None
    rule = find_rule(name).edited(state.distances)
    _fill_welds_down(cases, notes)
    rows, measured, has_position = _boxes(cases, is_far, outlines)
    notes += _notes(cases, rule, rows, has_position)
    if not len(rows):
        return None
    combination = combine(measured, rule, progress)
    _take_combination(cases, rows, combination, f"Rule {rule.title}. {CONFIRM}")
    drawn = {
        int(row): _in_wall(*outlines[row], measured, place, bool(is_far[row]))
        for place, row in enumerate(rows.tolist() if outlines else [])
        if row in outlines
    }
    return Placing(rule, rows, measured, combination, has_position, drawn)


def _own_geometry(cases: Cases) -> None:
    """Gives each row its own kind and sizes, in place of any shared ones, so that they can be changed."""
    declared = cases.calculator.input("flaw")
    try:
        shared = declared.parse(cases.shared.entries.get("flaw") or declared.default, "si")
    except ValueError:
        shared = ""
    kinds = cases.words.get("flaw", as_texts([""] * len(cases)))
    cases.words["flaw"] = np.where(kinds == "", shared, kinds)
    for name in GEOMETRY[1:]:
        cases.numbers[name] = cases.with_shared(name)


def _enclose_outlines(cases: Cases, progress: Progress) -> dict[int, tuple[Floats, Ellipse]]:
    if OUTLINE.name not in cases.words:
        return {}
    texts, unit = cases.words[OUTLINE.name], cases.plan.readings[OUTLINE.name].unit
    found = {}
    for row in np.flatnonzero(texts != "").tolist():
        progress(0)
        try:
            outline = LENGTH.to_si(parse_outline(str(texts[row])), unit)
        except ValueError as error:
            cases.errors[row] = InputError(OUTLINE.name, str(error))
            continue
        found[row] = outline, enclosing_ellipse(outline)
    wall = cases.with_shared("thickness")
    for row, (_, ellipse) in found.items():
        top = max(ellipse.depth - ellipse.half_height, 0)
        bottom = ellipse.depth + ellipse.half_height
        if bottom >= wall[row]:
            reason = "its enclosing ellipse reaches the far face; measure from the nearer face, or enter a through flaw"
            cases.errors[row] = InputError(OUTLINE.name, reason)
        ligament = np.fmin(top, wall[row] - bottom) if top else np.nan
        _set_geometry(cases, row, _KINDS[not top], bottom - top, 2 * ellipse.half_length, ligament)
        cases.changes[row] = Change("The ellipse that encloses the outline.", "Holden (1979), 2.3.3.4.")
    return found


def _set_geometry(cases: Cases, rows: int | Indices, kind: object, *sizes: Floats | float) -> None:
    cases.words["flaw"][rows] = kind
    for name, size in zip(GEOMETRY[1:], sizes, strict=True):
        cases.numbers[name][rows] = size
        if name in cases.unreadable:
            cases.unreadable[name][rows] = False


@lru_cache(maxsize=4096)
def _folded(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def _far_by_side(cases: Cases, notes: list[str]) -> Flags:
    """Which flaws are measured from the second of the faces that the list names."""
    if (field := side_field(cases.words)) is None:
        return np.zeros(len(cases), dtype=bool)
    faces = [_folded(face) for face in cases.words[field].tolist()]
    counts = Counter(filter(None, faces))
    # A slip of the pen must not pass for the other face, where the flaw would escape its neighbours.
    two = FACES if counts.keys() & set(FACES) else [face for face, _ in counts.most_common(2)]
    named = [face for face in counts if face in two]
    for row in [row for row, face in enumerate(faces) if face and face not in two]:
        cases.errors[row] = InputError(field, f"{quoted(faces[row])} is neither {' nor '.join(map(quoted, two))}")
    if len(named) == 2 and two is not FACES:
        notes.append(f"{' and '.join(map(quoted, named))} are taken as opposite faces of the wall.")
    if named and (blank := cases.row_numbers[cases.words[field] == ""]).size:
        notes.append(f"No face is named in {rows_in_words(blank)}, so {quoted(named[0])} is assumed.")
    return np.array([face in named[1:] for face in faces])


def _far_by_depth(cases: Cases) -> Flags:
    """Which flaws are nearer the second face. The depth also gives a flaw's kind and its ligament."""
    top, kinds = cases.numbers[TOP_DEPTH.name], cases.words["flaw"]
    below = cases.with_shared("thickness") - top - cases.numbers["flaw_height"]
    is_given = ~np.isnan(top) & ~np.isin(np.arange(len(cases)), list(cases.changes))
    for row in np.flatnonzero(cases.unreadable[TOP_DEPTH.name]).tolist():
        cases.errors[row] = cases.cell_error(TOP_DEPTH.name, row)
    ligament = np.fmin(top, below)
    for row in np.flatnonzero(is_given & (ligament < -TOLERANCE)).tolist():
        cases.errors[row] = InputError(TOP_DEPTH.name, "with this depth and height the flaw lies outside the wall")
    for row in np.flatnonzero(is_given & (kinds == "surface") & (ligament > TOLERANCE)).tolist():
        cases.errors[row] = InputError(TOP_DEPTH.name, "a surface flaw must reach a face; this one reaches neither")
    kinds[is_given & (kinds == "") & (ligament > TOLERANCE)] = "embedded"
    kinds[is_given & ((kinds == "") | (kinds == "embedded")) & (ligament <= TOLERANCE)] = "surface"
    is_under = is_given & (kinds == "embedded")
    cases.numbers["ligament"][is_under] = np.fmin(ligament, cases.numbers["ligament"])[is_under]
    return np.asarray(is_given & (below < top))


def _fill_welds_down(cases: Cases, notes: list[str]) -> None:
    """Reports name a weld once, or in a merged cell, over all its flaws."""
    if (welds := cases.words.get(LINE.name)) is None or not (is_blank := welds == "").any() or is_blank.all():
        return
    above = np.maximum.accumulate(np.where(is_blank, 0, np.arange(len(welds))))
    cases.words[LINE.name] = welds[above]
    notes.append(f"No weld is named in {rows_in_words(cases.row_numbers[is_blank])}, so the one above is assumed.")


def _boxes(cases: Cases, is_far: Flags, outlines: dict[int, tuple[Floats, Ellipse]]) -> tuple[Indices, Boxes, Flags]:
    """The flaws that can be placed. One that cannot exist is left to the calculator to refuse."""
    kinds, wall = cases.words["flaw"], cases.with_shared("thickness")
    if np.isnan(wall).all():
        raise InputError("thickness", "is needed to place the flaws in the wall, unless no rule is applied")
    length, is_embedded = cases.numbers["flaw_length"], kinds == "embedded"
    height = np.where(kinds == "through", wall, cases.numbers["flaw_height"])
    given = cases.numbers["ligament"]
    if cases.calculator.input("ligament").optional:
        given = np.where(np.isnan(given), (wall - height) / 2, given)
    ligament = np.where(is_embedded, given, 0)
    is_far = is_far.copy()
    start = _starts(cases, length)
    for row, (outline, ellipse) in outlines.items():
        is_far[row] ^= ellipse.depth > wall[row] / 2
        anchor = outline[:, 0].min() + (0 if _has_start(cases, row) else np.ptp(outline[:, 0]) / 2 - length[row] / 2)
        start[row] += ellipse.along - ellipse.half_length - anchor
    is_real = (height > 0) & (length > 0) & (length < LENGTH.largest) & (ligament >= 0)
    is_real &= np.where(is_embedded, 2 * ligament + height <= wall + TOLERANCE, (height < wall) | (kinds == "through"))
    is_real &= np.logical_or.reduce([kinds == kind for kind in _KINDS]) & ~(is_embedded & (height >= wall))
    is_real &= ~(is_embedded & cases.unreadable.get("ligament", np.False_))
    is_real[list(cases.errors)] = False
    names = cases.words.get(LINE.name)
    line = np.zeros(len(cases), dtype=np.intp) if names is None else codes(list(map(_folded, names.tolist())))
    has_position = ~np.isnan(start)
    line = np.where(has_position, line, line.max() + 1 + np.arange(len(cases)))  # each alone on a line of its own
    start = np.nan_to_num(start)
    top = np.where(is_far, wall - ligament - height, ligament)
    rows = np.flatnonzero(is_real)
    return rows, Boxes(line, start, start + length, top, top + height, wall).take(rows), has_position[rows]


def _has_start(cases: Cases, row: int) -> bool:
    return START.name in cases.numbers and not np.isnan(cases.numbers[START.name][row])


def _starts(cases: Cases, length: Floats) -> Floats:
    start = np.full(len(cases), np.nan)
    for field, before in ((POSITION, length / 2), (START, 0)):
        if field.name in cases.numbers:
            values = cases.numbers[field.name]
            start = np.where(np.isnan(values), start, values - before)
            for row in np.flatnonzero(cases.unreadable[field.name]).tolist():
                cases.errors[row] = cases.cell_error(field.name, row)
    return start


def _in_wall(outline: Floats, ellipse: Ellipse, measured: Boxes, place: int, is_far: bool) -> Floats:
    along = outline[:, 0] - ellipse.along + (measured.start[place] + measured.end[place]) / 2
    return np.column_stack([along, measured.wall[place] - outline[:, 1] if is_far else outline[:, 1]])


def _notes(cases: Cases, rule: Rule, rows: Indices, has_position: Flags) -> list[str]:
    notes = [f"Flaws are combined and recharacterised by the rule {rule.title}. {CONFIRM}"]
    if not has_position.any():
        return [*notes, "No sound flaw has a position, so none is combined with another."]
    if side_field(cases.words) is None and TOP_DEPTH.name not in cases.numbers:
        notes.append("No column names a face, so all flaws and ligaments are taken from the same one. Confirm this.")
    margins = [d.name for d in cases.calculator.inputs if d.name in _MARGINS_ON_SIZE]
    if any((cases.with_shared(name) > _MARGINS_ON_SIZE[name]).any() for name in margins):
        notes.append("Gaps and ligaments are judged as measured. The margins on size are applied after combining.")
    if (alone := np.delete(cases.row_numbers, rows[has_position])).size:
        notes.append(
            f"Not tested for interaction, for want of a position, sound sizes or a kind that the rule covers: "
            f"{rows_in_words(alone)}. The verdicts of their neighbours do not allow for them."
        )
    return notes


def _take_combination(cases: Cases, rows: Indices, combination: Combination, source: str) -> None:
    group, boxes, is_opened, is_unsettled = combination
    counts = np.bincount(group)
    is_changed = ((counts > 1) | is_opened)[group]
    changed, taken = rows[is_changed], boxes.take(group[is_changed])
    faces, sizes = taken.open_faces, taken.sizes
    height, ligament = np.where(faces < 2, sizes.height, np.nan), np.where(faces, np.nan, np.minimum(*taken.ligaments))
    _set_geometry(cases, changed, np.array(_KINDS)[faces], height, sizes.length, ligament)
    members: dict[int, list[int]] = {}
    for label, row in zip(group[is_changed].tolist(), changed.tolist(), strict=True):
        members.setdefault(label, []).append(row)
    for label, some in members.items():
        words = [f"{_named(cases, some)} combined."] if len(some) > 1 else []
        words += ["Near a face, so taken as open to it."] if is_opened[label] else []
        change = Change(" ".join(words), source)
        for row in some:
            first = cases.changes.get(row)
            cases.changes[row] = (
                Change(f"{first.words} {change.words}", f"{first.source} {source}") if first else change
            )
            if is_unsettled[label]:
                reason = "this flaw goes on taking in its neighbours; assess the whole run as one long flaw"
                cases.errors[row] = InputError(POSITION.name, reason)


def _named(cases: Cases, rows: list[int]) -> str:
    names = [cases.title(row) for row in rows[:4]] + ([f"{len(rows) - 4:,} more"] if len(rows) > 4 else [])
    return f"{', '.join(names[:-1])} and {names[-1]}"
