"""The flaws in their wall, as measured and as assessed."""

import numpy as np

from calculators.batch.fields import LINE, TOP_DEPTH, side_field
from calculators.batch.interaction import TOLERANCE, Boxes
from calculators.batch.placing import Placing
from calculators.batch.results import ListResults
from calculators.batch.walls.welds import weld_key
from calculators.sheet import Axis, Label, Measure, Plot, Series, Shape, Sketch
from calculators.sheet.numbers import quoted
from calculators.sheet.sketch import Point, arc, rectangle
from calculators.sheet.units import LENGTH
from calculators.tables.grid import Floats, Indices

MOST_LINES = 8
MOST_FLAWS = 250  # in one drawing
MOST_NAMES = 20


def wall_plots(results: ListResults) -> list[Plot]:
    """One for each weld, those with the worst flaws first."""
    placing = results.placing
    if placing is None or not placing.has_position.any():
        return []
    rank = np.argsort(results.worst_first)[placing.rows]
    places = np.argsort(rank)
    places = places[placing.has_position[places]]
    lines = placing.measured.line[places]
    firsts = np.sort(np.unique(lines, return_index=True)[1])
    more = f" Of {len(firsts):,} welds, the worst {MOST_LINES} are drawn." if len(firsts) > MOST_LINES else ""
    return [_wall_plot(results, placing, places[lines == lines[first]], more) for first in firsts[:MOST_LINES]]


def change_sketch(results: ListResults, row: int) -> Sketch | None:
    """How a row's flaw came to be the one that is assessed, if it was changed."""
    cases, placing = results.cases, results.placing
    if placing is None or row not in cases.changes or row not in placing.rows:
        return None
    label = placing.combination.group[np.searchsorted(placing.rows, row)]
    places = np.flatnonzero(placing.combination.group == label)
    _, start, end, top, bottom, wall = (float(values[label]) for values in placing.combination.boxes)
    margin = max(0.12 * (end - start), 0.25 * wall)
    parts: list[Shape | Measure | Label] = [Shape(rectangle(start - margin, -wall, end + margin, 0))]
    parts.append(Shape(rectangle(start, -bottom, end, -top), "zone"))
    for place in places[:MOST_FLAWS].tolist():
        outline = [(x, -depth) for x, depth in _outline(placing.measured, place)]
        if (drawn := placing.outlines.get(int(placing.rows[place]))) is None:
            parts.append(Shape(outline, "flaw"))
        else:
            parts += [Shape([(x, -depth) for x, depth in drawn.tolist()], "flaw"), Shape(outline, "line")]

    def show(size: float) -> str:
        return LENGTH.show(size, results.units)

    parts += [
        Measure((start, 0), (end, 0), f"length {show(cases.numbers['flaw_length'][row])}"),
        Measure((end + margin, -top), (end + margin, -bottom), f"height {show(bottom - top)}"),
        Measure((start - margin, -wall), (start - margin, 0), f"B = {show(wall)}"),
        *(Shape([(end, -level), (end + margin, -level)], "dashed") for level in (top, bottom)),
        *(Shape([(x, 0), (x, -top)], "dashed") for x in (start, end)),
    ]
    name = "" if len(places) > 1 else f"{cases.title(row)}: "
    return Sketch(parts, f"{name}{cases.changes[row].words} Assessed as {cases.words['flaw'][row]}.")


def _wall_plot(results: ListResults, placing: Placing, places: Indices, note: str) -> Plot:
    """`places` are those of one line, the worst first."""
    cases, combination, first = results.cases, placing.combination, placing.rows[places[0]]
    turn, shrinking = placing.seams.judged[first], placing.seams.shrinking[first]

    def from_datum(boxes: Boxes) -> Boxes:
        back = np.nan_to_num((boxes.start + boxes.end) / 2 // turn * turn)
        return boxes._replace(start=(boxes.start - back) / shrinking, end=(boxes.end - back) / shrinking)

    measured = from_datum(placing.measured)
    if np.isfinite(turn):
        note += f" The seam comes round to its datum at {LENGTH.show(turn / shrinking, results.units)}."
    if len(places) > MOST_FLAWS:
        note += f" Of {len(places):,} flaws, the {MOST_FLAWS} nearest the worst are drawn."
        places = places[np.argsort(abs(measured.start[places] - measured.start[places[0]]))[:MOST_FLAWS]]
    rows = placing.rows[places].tolist()
    is_changed = [row in cases.changes for row in rows]
    boxes = from_datum(combination.boxes.take(np.unique(combination.group[places[is_changed]])))
    frames = [rectangle(*corners) for corners in zip(boxes.start, boxes.top, boxes.end, boxes.bottom, strict=True)]
    series = [Series("As measured", *_joined([_outline(measured, place)[::2] for place in places.tolist()]), colour=0)]
    if frames:
        series.append(Series("As assessed", *_joined([[*frame, frame[0]] for frame in frames]), "dashed", colour=1))
    if len(places) <= MOST_NAMES:
        ends, middles = measured.end[places], (measured.top + measured.bottom)[places] / 2
        names = tuple(cases.title(row)[:20] for row in rows)
        series += [
            Series("", [x], [y], "faint", names=(name,)) for x, y, name in zip(ends, middles, names, strict=True)
        ]
    welds = cases.words[LINE.name][sorted(rows)].tolist() if LINE.name in cases.words else []
    weld = next(filter(weld_key, welds), "")
    depth = Axis("Depth", LENGTH, low=float(measured.wall[places].max()), high=0)
    title = f"Flaws along {weld}" if weld else "Flaws in the wall"
    return Plot(
        title, Axis("Position", LENGTH), depth, tuple(series), note=f"{_datum(results)}The two scales differ.{note}"
    )


def _datum(results: ListResults) -> str:
    words = results.cases.words
    field = None if TOP_DEPTH.name in results.cases.numbers else side_field(words)
    first = next(filter(None, words[field] if field else []), "")
    return f"Depths are from the face {quoted(first)}. " if first else ""


def _outline(boxes: Boxes, place: int) -> list[Point]:
    """Points along the wall and down into it."""
    _, start, end, top, bottom, wall = (float(values[place]) for values in boxes)
    middle, half = (start + end) / 2, (end - start) / 2
    if top <= TOLERANCE and bottom >= wall - TOLERANCE:
        return [corner for corner in [*rectangle(start, 0, end, wall), (start, 0)] for _ in range(2)]
    if top <= TOLERANCE:
        return arc((middle, 0), half, bottom, 0, 180)
    if bottom >= wall - TOLERANCE:
        return arc((middle, wall), half, wall - top, 180, 360)
    return arc((middle, (top + bottom) / 2), half, (bottom - top) / 2)


def _joined(outlines: list[list[Point]]) -> tuple[Floats, Floats]:
    points = np.array([point for outline in outlines for point in [*outline, (np.nan, np.nan)]])
    return points[:, 0], points[:, 1]
