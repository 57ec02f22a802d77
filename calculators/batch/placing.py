"""Puts a list's flaws in their wall, and changes the cases to the flaws that are to be assessed."""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calculators.batch.cases import Cases, Change
from calculators.batch.fields import FACES, GEOMETRY, OUTLINE, PLACES, TOP_DEPTH, side_field, wall_of
from calculators.batch.interaction import TOLERANCE, Boxes, Combination, combine
from calculators.batch.rules import CONFIRM, FIRST_RULE, NO_RULE, Rule, find_rule
from calculators.batch.shared import may_apply
from calculators.batch.state import ListState
from calculators.batch.walls.outlines import Ellipse, enclosing_ellipse, parse_outline
from calculators.batch.walls.positions import lines, starts
from calculators.batch.walls.seams import Seams, closing_rings, cut_open, face_shares, find_seams, outer_lengths
from calculators.sheet import InputError
from calculators.sheet.doubts import Doubt
from calculators.sheet.many import Wall
from calculators.sheet.numbers import quoted
from calculators.sheet.units import LENGTH
from calculators.sheet.worksheet import Progress
from calculators.tables.grid import Flags, Floats, Indices, rows_in_words

Outlines = dict[int, tuple[Floats, Ellipse]]


@dataclass(frozen=True, eq=False)
class Placing:
    rule: Rule
    rows: Indices  # the cases that were placed
    measured: Boxes  # one for each of those rows
    combination: Combination
    has_position: Flags
    outlines: dict[int, Floats]  # by case, in the wall's coordinates
    seams: Seams
    doubts: list[tuple[Doubt, Indices]]  # each with the rows that it concerns


def rule_name(state: ListState, read: set[str]) -> str:
    """`read` names the fields that have a column."""
    return state.rule or (FIRST_RULE if read & {field.name for field in PLACES} else NO_RULE)


def place_flaws(cases: Cases, state: ListState, notes: list[str], progress: Progress) -> Placing | None:
    """Changes `cases` and adds to `notes`. Gives nothing if no rule applies."""
    name = rule_name(state, set(cases.plan.readings))
    if (wall := wall_of(cases.calculator)) is None:
        if name != NO_RULE:
            raise InputError("rule", f"{cases.calculator.name} has no flaws in a wall to combine")
        return None
    if name == NO_RULE and state.distances:
        raise InputError("rule", "distances were given, but no rule applies; name one")
    if name == NO_RULE and cases.plan.readings.keys().isdisjoint((OUTLINE.name, TOP_DEPTH.name)):
        notes.append("Each flaw is assessed alone, as measured: none is combined with another or recharacterised.")
        return None
    _own_geometry(cases, wall)
    outlines = _enclose_outlines(cases, wall, progress)
    is_far = _far_by_depth(cases, wall) if TOP_DEPTH.name in cases.numbers else _far_by_side(cases, wall, notes)
    if name == NO_RULE:
        notes.append("Each flaw is assessed alone: none is combined with another or recharacterised.")
        return None
    rule = find_rule(name).edited(state.distances)
    outer = outer_lengths(cases, wall)
    line = 2 * lines(cases, notes) + np.isfinite(outer)  # flaws round a pipe never lie in one plane with others
    seams = find_seams(cases, outer, line, cases.words["flaw"] == wall.kinds[2])
    every, is_real, is_placed = _boxes(cases, wall, is_far, outlines, line, seams)
    rows = np.flatnonzero(is_real)
    has_position, turn = is_placed[rows], np.where(is_placed, seams.judged, np.nan)[rows]
    measured, doubts = cut_open(every.take(rows), turn), list(_doubts(cases, every, is_real, is_placed))
    del every
    notes += _notes(cases, wall, rule, rows, has_position, bool(np.isfinite(turn).any()))
    if not len(rows):
        return None
    combination = combine(measured, rule, progress)
    combination = combination._replace(is_unsettled=combination.is_unsettled | closing_rings(combination, turn, rule))
    _take_combination(cases, wall, rows, combination, seams, f"Rule {rule.title}. {CONFIRM}")
    drawn = {
        int(row): _in_wall(*outlines[row], measured, place, bool(is_far[row]))
        for place, row in enumerate(rows.tolist() if outlines else [])
        if row in outlines
    }
    return Placing(rule, rows, measured, combination, has_position, drawn, seams, doubts)


def _own_geometry(cases: Cases, wall: Wall) -> None:
    """Gives each row its own kind and sizes, in place of any shared ones, so that they can be changed."""
    cases.words["flaw"] = cases.choices("flaw")
    own_ligaments = cases.numbers.get("ligament", np.nan)
    for name in GEOMETRY[1:]:
        cases.numbers[name] = cases.with_shared(name)
    is_open = (cases.words["flaw"] == wall.kinds[1]) | (cases.words["flaw"] == wall.kinds[2])
    cases.numbers["ligament"] = np.where(is_open, own_ligaments, cases.numbers["ligament"])


def _enclose_outlines(cases: Cases, wall: Wall, progress: Progress) -> Outlines:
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
    thickness = cases.with_shared("thickness")
    for row, (_, ellipse) in found.items():
        top = max(ellipse.depth - ellipse.half_height, 0)
        bottom = ellipse.depth + ellipse.half_height
        if bottom >= thickness[row]:
            reason = "its enclosing ellipse reaches the far face; measure from the nearer face, or enter a through flaw"
            cases.errors[row] = InputError(OUTLINE.name, reason)
        ligament = np.fmin(top, thickness[row] - bottom) if top else np.nan
        _set_geometry(cases, row, wall.kinds[not top], bottom - top, 2 * ellipse.half_length, ligament)
        cases.changes[row] = Change("The ellipse that encloses the outline.", "Holden (1979), 2.3.3.4.")
    return found


def _set_geometry(cases: Cases, rows: int | Indices, kind: object, *sizes: Floats | float) -> None:
    cases.words["flaw"][rows] = kind
    for name, size in zip(GEOMETRY[1:], sizes, strict=True):
        cases.numbers[name][rows] = size
        if name in cases.unreadable:
            cases.unreadable[name][rows] = False


def _folded(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def _is_face_set(cases: Cases) -> bool:
    """Whether it matters which face a flaw is on, and all rows are given the same."""
    names = {declared.name for declared in may_apply(cases.calculator, cases.plan, cases.shared)}
    return "face" in names and "face" not in cases.words


def _far_by_side(cases: Cases, wall: Wall, notes: list[str]) -> Flags:
    """Which flaws are measured from the second of the faces that the list names."""
    if (field := side_field(cases.words)) is None:
        return np.zeros(len(cases), dtype=bool)
    cells = cases.words[field].tolist()
    faces = list(map({cell: _folded(cell) for cell in set(cells)}.__getitem__, cells))
    counts = Counter(filter(None, faces))
    # A slip of the pen must not pass for the other face, where the flaw would escape its neighbours.
    two = FACES if counts.keys() & set(FACES) else [face for face, _ in counts.most_common(2)]
    named = [face for face in counts if face in two]
    for row in [row for row, face in enumerate(faces) if face and face not in two]:
        cases.errors[row] = InputError(field, f"{quoted(faces[row])} is neither {' nor '.join(map(quoted, two))}")
    if len(named) == 2 and two is not FACES:
        if _is_face_set(cases) and (cases.plan.is_closed or cases.choices("face")[0] == FACES[0]):
            reason = f"which of {' and '.join(map(quoted, named))} is the inside? Write inside or outside in its column"
            raise InputError(field, reason)
        notes.append(f"{' and '.join(map(quoted, named))} are taken as opposite faces of the wall.")
    if named and (blank := cases.row_numbers[(cases.words[field] == "") & (cases.words["flaw"] != wall.kinds[2])]).size:
        notes.append(f"No face is named in {rows_in_words(blank)}, so {quoted(named[0])} is assumed.")
    return np.array([face in named[1:] for face in faces])


def _far_by_depth(cases: Cases, wall: Wall) -> Flags:
    """Which flaws are nearer the second face. The depth also gives a flaw's kind and its ligament."""
    top, kinds = cases.numbers[TOP_DEPTH.name], cases.words["flaw"]
    buried, breaking, _ = wall.kinds
    below = cases.with_shared("thickness") - top - cases.numbers["flaw_height"]
    is_given = ~np.isnan(top) & ~np.isin(np.arange(len(cases)), list(cases.changes))
    for row in np.flatnonzero(cases.unreadable[TOP_DEPTH.name]).tolist():
        cases.errors[row] = cases.cell_error(TOP_DEPTH.name, row)
    ligament = np.fmin(top, below)
    for row in np.flatnonzero(is_given & (ligament < -TOLERANCE)).tolist():
        cases.errors[row] = InputError(TOP_DEPTH.name, "with this depth and height the flaw lies outside the wall")
    for row in np.flatnonzero(is_given & (kinds == breaking) & (ligament > TOLERANCE)).tolist():
        cases.errors[row] = InputError(TOP_DEPTH.name, "a surface flaw must reach a face; this one reaches neither")
    kinds[is_given & (kinds == "") & (ligament > TOLERANCE)] = buried
    kinds[is_given & ((kinds == "") | (kinds == buried)) & (ligament <= TOLERANCE)] = breaking
    is_under = is_given & (kinds == buried)
    cases.numbers["ligament"][is_under] = np.fmin(ligament, cases.numbers["ligament"])[is_under]
    is_far = np.asarray(is_given & (below < top))
    if _is_face_set(cases) and cases.shared.entries.get("face"):  # the depths are then from that face
        faces = cases.words["face"] = cases.choices("face")
        faces[is_far] = np.where(faces[is_far] == FACES[1], FACES[0], FACES[1])
    return is_far


def _boxes(
    cases: Cases, wall: Wall, is_far: Flags, outlines: Outlines, line: Indices, seams: Seams
) -> tuple[Boxes, Flags, Flags]:
    """Of every row; which are flaws that the rule covers; and which have a position.

    A flaw that cannot exist is left to the calculator to refuse.
    """
    kinds, thickness = cases.words["flaw"], cases.with_shared("thickness")
    is_buried, is_breaking, is_through = (kinds == kind for kind in wall.kinds)
    is_real = is_buried | is_breaking | is_through
    if cases.has("component"):
        parts = cases.choices("component")
        is_real &= np.logical_or.reduce([parts == part for part in wall.parts])
    if is_real.any() and np.isnan(thickness).all():
        raise InputError("thickness", "is needed to place the flaws in the wall, unless no rule is applied")
    length = cases.numbers["flaw_length"] / face_shares(cases, seams.outer, is_through)
    height = np.where(is_through, thickness, cases.numbers["flaw_height"])
    given = cases.numbers["ligament"]
    if cases.calculator.input("ligament").optional:
        given = np.where(np.isnan(given), (thickness - height) / 2, given)
    ligament = np.where(is_buried, given, 0)
    is_far = is_far.copy()
    start, has_start = starts(cases, length, seams.outer)
    for row, (outline, ellipse) in outlines.items():
        is_far[row] ^= ellipse.depth > thickness[row] / 2
        anchor = outline[:, 0].min() + (0 if has_start[row] else np.ptp(outline[:, 0]) / 2 - length[row] / 2)
        start[row] += ellipse.along - ellipse.half_length - anchor
    is_real &= (height > 0) & (length > 0) & (length < LENGTH.largest) & (ligament >= 0)
    is_real &= ((height < thickness) & (2 * ligament + height <= thickness + TOLERANCE)) | is_through
    is_real &= ~(is_buried & cases.unreadable.get("ligament", np.False_)) & ~(length >= seams.outer)
    is_real[list(cases.errors)] = False
    has_position = ~np.isnan(start)
    line = np.where(has_position, line, line.max() + 1 + np.arange(len(cases)))  # each alone on a line of its own
    start = np.nan_to_num(start) * seams.shrinking
    top = np.where(is_far, thickness - ligament - height, ligament)
    return Boxes(line, start, start + length * seams.shrinking, top, top + height, thickness), is_real, has_position


def _doubts(cases: Cases, every: Boxes, is_real: Flags, has_position: Flags) -> Iterator[tuple[Doubt, Indices]]:
    if has_position.any():
        message = "A flaw has no position, though others have, so it was not tried against its neighbours."
        yield Doubt("table", message), np.flatnonzero(is_real & ~has_position)
    if (has_position & ~is_real).any():
        order = np.lexsort((every.start, every.line))
        before, after = order[:-1], order[1:]
        length = every.end - every.start
        is_near = every.start[after] - every.end[before] <= np.minimum(length[before], length[after])
        is_near &= every.line[before] == every.line[after]
        rows = np.union1d(before[is_near], after[is_near])
        message = "A flaw lies close to another, but is of a kind that the rule cannot combine."
        yield Doubt("table", message), rows[~is_real[rows]]


def _in_wall(outline: Floats, ellipse: Ellipse, measured: Boxes, place: int, is_far: bool) -> Floats:
    along = outline[:, 0] - ellipse.along + (measured.start[place] + measured.end[place]) / 2
    return np.column_stack([along, measured.wall[place] - outline[:, 1] if is_far else outline[:, 1]])


def _notes(cases: Cases, wall: Wall, rule: Rule, rows: Indices, has_position: Flags, is_closed: bool) -> list[str]:
    round_pipe = ", with positions round the outside of the pipe and across its datum" * is_closed
    notes = [f"Flaws are combined and recharacterised by the rule {rule.title}{round_pipe}. {CONFIRM}"]
    if not has_position.any():
        return [*notes, "No sound flaw has a position, so none is combined with another."]
    if side_field(cases.words) is None and TOP_DEPTH.name not in cases.numbers:
        notes.append("No column names a face, so all flaws and ligaments are taken from the same one. Confirm this.")
    if any(cases.has(name) and (cases.with_shared(name) > none).any() for name, none in wall.size_margins.items()):
        notes.append("Gaps and ligaments are judged as measured. The margins on size are applied after combining.")
    if (alone := np.delete(cases.row_numbers, rows[has_position])).size:
        notes.append(
            f"Not tested for interaction, for want of a position, sound sizes or a kind that the rule covers: "
            f"{rows_in_words(alone)}. The verdicts of their neighbours do not allow for them."
        )
    return notes


def _take_combination(
    cases: Cases, wall: Wall, rows: Indices, combination: Combination, seams: Seams, source: str
) -> None:
    group, boxes, is_opened, is_unsettled = combination
    counts = np.bincount(group)
    is_changed = ((counts > 1) | is_opened | is_unsettled)[group]
    changed, taken = rows[is_changed], boxes.take(group[is_changed])
    faces, sizes = taken.open_faces, taken.sizes
    height, ligament = np.where(faces < 2, sizes.height, np.nan), np.where(faces, np.nan, np.minimum(*taken.ligaments))
    is_through = np.isin(np.arange(len(cases)), changed[faces == 2])
    stretch = (face_shares(cases, seams.outer, is_through) / seams.shrinking)[changed]
    _set_geometry(cases, changed, np.array(wall.kinds)[faces], height, sizes.length * stretch, ligament)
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
                reason = "it goes on taking in its neighbours, or closes a ring; assess the whole run as one long flaw"
                cases.errors[row] = InputError(tuple(f.name for f in PLACES if f.name in cases.plan.readings), reason)


def _named(cases: Cases, rows: list[int]) -> str:
    names = [cases.title(row) for row in rows[:4]] + ([f"{len(rows) - 4:,} more"] if len(rows) > 4 else [])
    return f"{', '.join(names[:-1])} and {names[-1]}"
