"""A wall that closes on itself, such as a girth weld: positions come round, and flaws meet across the datum."""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from calculators.batch.cases import Cases
from calculators.batch.fields import FACES
from calculators.batch.interaction import Boxes, Combination, clusters
from calculators.batch.rules import Rule
from calculators.sheet import Given, InputError, Number
from calculators.sheet.many import Wall
from calculators.sheet.units import LENGTH
from calculators.tables.grid import Flags, Floats, Indices


class Seams(NamedTuple):
    """For each case, lengths round its seam; NaN where the wall is open.

    Positions are along the outer face, and a flaw's length along its own. Gaps are judged along the innermost face
    that has a flaw of that seam, where they are shortest.
    """

    outer: Floats
    judged: Floats

    @property
    def shrinking(self) -> Floats:
        """From a length along the outer face to one as judged."""
        return np.nan_to_num(self.judged / self.outer, nan=1)


def outer_lengths(cases: Cases, wall: Wall) -> Floats:
    lengths = np.full(len(cases), np.nan)
    parts = cases.choices("component") if cases.has("component") and wall.seams else None
    if parts is None or not any((parts == name).any() for name in wall.seams):
        return lengths
    names = [d.name for d in cases.calculator.inputs if isinstance(d, Number) and d.dimension is LENGTH]
    sizes = {name: cases.with_shared(name) for name in names}
    for rows in cases.alike():
        if seam := wall.seams.get(str(parts[rows[0]])):
            with suppress(InputError):  # the row's own calculation gives the reason
                lengths[rows] = seam(Given({n: None if np.isnan(v[rows[0]]) else v[rows] for n, v in sizes.items()}))
    return lengths


def find_seams(cases: Cases, outer: Floats, line: Indices, is_through: Flags) -> Seams:
    if np.isnan(outer).all():
        return Seams(outer, outer)
    outer = _of_each_line(np.fmax, outer, line)  # the same for all its flaws, though the wall may vary
    return Seams(outer, _of_each_line(np.fmin, outer * face_shares(cases, outer, is_through), line))


def face_shares(cases: Cases, outer: Floats, is_through: Flags) -> Floats:
    """The length round each flaw's own face, or round the middle of the wall for a through flaw, over the outer."""
    if np.isnan(outer).all():
        return np.ones(len(cases))
    inset = np.where(is_through, 0.5, cases.choices("face") != FACES[0]) * cases.with_shared("thickness")
    shares = 1 - math.tau * inset / outer
    return np.where(shares > 0, shares, 1)


def cut_open(boxes: Boxes, turn: Floats) -> Boxes:
    """Each closed line is cut in its widest clear gap, so that what meets across the datum lies side by side."""
    if not (places := np.flatnonzero(np.isfinite(turn))).size:
        return boxes
    start = boxes.start[places] % turn[places]
    order = np.lexsort((start, boxes.line[places]))
    places, start, turn = places[order], start[order], turn[places][order]
    end = start + (boxes.end - boxes.start)[places]
    line = np.cumsum(np.diff(boxes.line[places], prepend=-1) != 0) - 1
    apart = line * 2 * end.max()  # so that one running maximum serves all the lines
    reached = np.append(-np.inf, np.maximum.accumulate(end + apart)[:-1]) - apart
    gap = start - np.maximum(np.where(reached < 0, -np.inf, reached), _of_each_line(np.fmax, end, line) - turn)
    cut = _of_each_line(np.fmin, np.where(gap == _of_each_line(np.fmax, gap, line), start, np.nan), line)
    shift = np.zeros(len(boxes.line))
    shift[places] = start + turn * (start < cut) - boxes.start[places]
    return boxes._replace(start=boxes.start + shift, end=boxes.end + shift)


def closing_rings(combination: Combination, turn: Floats, rule: Rule) -> Flags:
    """For each combined flaw, whether it still reaches a flaw, or itself, across the cut."""
    boxes = combination.boxes
    turns = np.full(len(boxes.line), np.nan)
    turns[combination.group] = turn
    closes = np.zeros(len(turns), dtype=bool)
    if (places := np.flatnonzero(np.isfinite(turns))).size:
        twice, shift = boxes.take(np.tile(places, 2)), np.append(np.zeros(len(places)), turns[places])
        labels = clusters(twice._replace(start=twice.start + shift, end=twice.end + shift), rule)
        closes[places] = (np.bincount(labels)[labels] > 1).reshape(2, -1).any(axis=0)
    return closes


def _of_each_line(pick: np.ufunc, values: Floats, line: Indices) -> Floats:
    found = np.full(line.max() + 1, np.nan)
    pick.at(found, line, values)
    return found[line]
