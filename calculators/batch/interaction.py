"""Combines neighbouring flaws, and takes those near a face as open to it. Each flaw is its enclosing rectangle."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calculators.batch.rules import Rule, Sizes
from calculators.sheet.worksheet import Progress
from calculators.tables.grid import Flags, Floats, Indices

TOLERANCE = 1e-10  # metres: a gap of exactly the limit counts, whatever the rounding
MOST_ROUNDS = 200
_PAIRS_AT_ONCE = 500_000
_PAIRS_A_FLAW = 32


class Boxes(NamedTuple):
    """In metres: along the wall, and down from its first face. Only flaws of one `line` interact."""

    line: Indices
    start: Floats
    end: Floats
    top: Floats
    bottom: Floats
    wall: Floats

    def take(self, rows: Indices | Flags) -> "Boxes":
        return Boxes(self.line[rows], *(values[rows] for values in self[1:]))

    @property
    def ligaments(self) -> tuple[Floats, Floats]:
        return self.top, self.wall - self.bottom

    @property
    def open_faces(self) -> Indices:
        """0 for an embedded flaw, 1 for a surface flaw and 2 for a through flaw."""
        first, second = self.ligaments
        return np.asarray((first <= TOLERANCE).astype(np.intp) + (second <= TOLERANCE))

    @property
    def sizes(self) -> Sizes:
        height, is_open = self.bottom - self.top, self.open_faces > 0
        is_deep = height > self.wall / 2 + TOLERANCE
        return Sizes(np.where(is_open, height, height / 2), height, self.end - self.start, is_open, is_deep)


class Combination(NamedTuple):
    group: Indices  # for each flaw, its place among the boxes
    boxes: Boxes  # as they are to be assessed
    is_opened: Flags  # for each box: a ligament was given up
    is_unsettled: Flags  # for each box: it was still taking in neighbours when the rounds ran out


def combine(flaws: Boxes, rule: Rule, progress: Progress) -> Combination:
    """Repeats until nothing changes, as a combined flaw reaches further than its parts did."""
    group, boxes = np.arange(len(flaws.line)), flaws
    is_opened = is_fresh = np.zeros(len(group), dtype=bool)
    for turn in range(MOST_ROUNDS):
        progress(turn / (turn + 3))
        labels = clusters(boxes, rule)
        is_joined = np.bincount(labels) > 1
        boxes, opens = _opened(_enclosing(boxes, labels), rule)
        group, is_opened = labels[group], opens | (np.bincount(labels, is_opened) > 0)
        is_fresh = is_joined | opens
        if not is_fresh.any():
            break
    return Combination(group, boxes, is_opened, is_fresh)


def _opened(boxes: Boxes, rule: Rule) -> tuple[Boxes, Flags]:
    """An embedded flaw's thin ligament is counted as part of the flaw."""
    limit = rule.factors["ligament"] * boxes.sizes.a - TOLERANCE
    to_first, to_second = ((boxes.open_faces == 0) & (ligament < limit) for ligament in boxes.ligaments)
    top, bottom = np.where(to_first, 0.0, boxes.top), np.where(to_second, boxes.wall, boxes.bottom)
    opens = to_first | to_second
    extra = (opens & rule.lengthens) * (bottom - top) / 2
    return boxes._replace(start=boxes.start - extra, end=boxes.end + extra, top=top, bottom=bottom), opens


def _enclosing(boxes: Boxes, labels: Indices) -> Boxes:
    order = np.argsort(labels, kind="stable")
    firsts = np.flatnonzero(np.diff(labels[order], prepend=-1))
    start, top, wall, below = (
        np.minimum.reduceat(values[order], firsts)
        for values in (boxes.start, boxes.top, boxes.wall, boxes.ligaments[1])
    )
    end = np.maximum.reduceat(boxes.end[order], firsts)
    bottom = np.maximum.reduceat(boxes.bottom[order], firsts)
    # Where the wall's thickness differs between them, the thinnest holds, and no ligament grows.
    bottom = np.minimum(np.maximum(bottom, wall - below), wall)
    top = np.maximum(np.minimum(top, bottom - np.maximum.reduceat(boxes.sizes.height[order], firsts)), 0)
    return Boxes(boxes.line[order][firsts], start, end, top, bottom, wall)


def clusters(boxes: Boxes, rule: Rule) -> Indices:
    """A label for each flaw, from 0, shared by those that a chain of interacting pairs links."""
    order, counts = _candidates(boxes, rule)
    most = max(_PAIRS_A_FLAW, 4 * _PAIRS_AT_ONCE // len(order))
    # In a crowd, trying every pair would be quadratic. The nearest are joined first, and the next round sees fewer.
    while True:
        is_whole = counts.sum() <= most * len(order)
        pairs = _pairs(order, counts if is_whole else np.minimum(counts, most))
        links = np.concatenate([pair[:, _interact(boxes, pair, rule)] for pair in pairs], axis=1)
        if links.size or is_whole:
            return _labels(links, len(order))
        most *= 8


def _candidates(boxes: Boxes, rule: Rule) -> tuple[Indices, Indices]:
    """The flaws in order along their lines, and how many of the following ones each might reach."""
    sizes = boxes.sizes
    reach = max(rule.factors.values()) * sizes.height
    if "round" in rule.factors:  # a gap measured in the shorter length is within the round flaw's own reach
        reach = np.maximum(reach, (sizes.a >= sizes.length / 2.001) * rule.factors["round"] * sizes.length)
    low, high = boxes.start - reach - 2 * TOLERANCE, boxes.end + reach + 2 * TOLERANCE
    # Complex numbers sort by their real part and then their imaginary one: here, by line and then by place.
    lows, highs = boxes.line + 1j * low, boxes.line + 1j * high
    order = np.argsort(lows, kind="stable")
    return order, np.searchsorted(lows[order], highs[order], side="right") - np.arange(len(order)) - 1


def _pairs(order: Indices, counts: Indices) -> Iterator[Indices]:
    cuts = np.flatnonzero(np.diff(np.cumsum(counts) // _PAIRS_AT_ONCE)) + 1
    for places in np.split(np.arange(len(order)), cuts):
        some = counts[places]
        first = np.repeat(places, some)
        steps = np.arange(len(first)) - np.repeat(np.cumsum(some) - some, some) + 1
        yield order[np.stack([first, first + steps])]


def _interact(boxes: Boxes, pair: Indices, rule: Rule) -> Flags:
    one, other = boxes.take(pair[0]), boxes.take(pair[1])
    along, through = rule.widest_gaps(rule.factors, one.sizes, other.sizes)
    gap_along = np.maximum(one.start, other.start) - np.minimum(one.end, other.end)
    gap_through = np.maximum(one.top, other.top) - np.minimum(one.bottom, other.bottom)
    return np.asarray((gap_along <= along + TOLERANCE) & (gap_through <= through + TOLERANCE))


def _labels(links: Indices, count: int) -> Indices:
    if not links.size:
        return np.arange(count)
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    graph = coo_array((np.ones(links.shape[1], dtype=bool), tuple(links)), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1], dtype=np.intp)
