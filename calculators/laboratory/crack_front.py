"""crack-front: one length for a curved crack front, by Holden's correction and by the standard means."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calculators.laboratory import specimen
from calculators.mechanics import crack_fronts as fronts
from calculators.mechanics.terms import Real, Term
from calculators.record_columns import CRACK_SIZE, WORKSHEET, column_input, open_source, unit_input
from calculators.references import HOLDEN, after
from calculators.sheet import (
    Axis,
    Calculator,
    Column,
    Example,
    Given,
    InputError,
    Measure,
    Number,
    Numbers,
    Plot,
    ResultTable,
    Series,
    Shape,
    Sketch,
    Table,
    Worksheet,
)
from calculators.sheet.numbers import quoted
from calculators.sheet.sketch import rectangle
from calculators.sheet.units import FORCE, LENGTH, PERCENT, STRESS_INTENSITY

MOST_READINGS = 99

_FROM_FILE = "Readings from a file"
# The result, the label and the subscript of each length.
_LENGTHS = (
    ("corrected", "Length corrected for curvature", "c"),
    ("three_point", "Three-point mean", "3p"),
    ("nine_point", "Nine-point mean", "9p"),
)

INPUTS = (
    Numbers(
        "front_readings",
        "Front readings",
        "a",
        LENGTH,
        optional=True,
        of_file="table",
        help="Three or more crack lengths, evenly spaced from one face to the other: usually five or nine.",
    ),
    specimen.THICKNESS,
    specimen.WIDTH,
    replace(specimen.SPECIMEN, default="bend", section="For K"),
    replace(specimen.SPAN, section="For K"),
    Number(
        "load", "Load", "P", FORCE, optional=True, section="For K", help="Without it the three K are only compared."
    ),
    Table("table", "Table", optional=True, section=_FROM_FILE, help="A file with the readings in one column."),
    replace(WORKSHEET, section=_FROM_FILE),
    column_input("length_column", "Crack length", "table", _FROM_FILE, "The column of the readings."),
    unit_input("length_unit", "Unit of length", ("mm", "µm", "in"), _FROM_FILE),
)


def compute(given: Given, work: Worksheet) -> None:
    work.cite(HOLDEN, after("ASTM E399 and E1820"))
    work.assume("The readings are evenly spaced, and the first and the last are at the faces.")
    name = given.one_of("front_readings", "table")
    readings = given.front_readings if name == "front_readings" else _read(given, work)
    refuse_bad_front(work, name, readings, given.width)
    lengths = [_corrected(given, work, readings), *_means(work, readings)]
    kind, mean = ("nine", lengths[2]) if len(readings) >= 9 else ("three", lengths[1])
    work.result("mean_length", f"Standard length: the {kind}-point mean", mean, LENGTH, key=True)
    is_straight = check_straightness(work, readings)
    _compare(given, work, lengths)
    work.conclude(
        f"The {kind}-point mean is {work.show(mean, LENGTH)} and the length corrected for the front's curvature "
        f"{work.show(lengths[0], LENGTH)}. The front is {'' if is_straight else 'not '}straight enough for "
        "a standard test."
    )
    _draw(given, work, readings, [length.value for length in lengths])


def refuse_bad_front(work: Worksheet, name: str, readings: Sequence[float], width: Real) -> None:
    if not 3 <= len(readings) <= MOST_READINGS:
        raise InputError(name, f"needs from 3 to {MOST_READINGS} readings from face to face, not {len(readings)}")
    between = fronts.lengths_at(readings, np.linspace(0, 1, 9))
    if min(*readings, *between) <= 0:
        raise InputError(name, "the front through these readings must have a length above zero everywhere")
    specimen.refuse_long_crack(work, name, max(*readings, *between), width)


def check_straightness(work: Worksheet, readings: Sequence[float]) -> bool:
    spread, limit = fronts.inner_spread(readings), fronts.STRAIGHTNESS_LIMIT
    work.assume("The limit of 10 % on the front is recalled from ASTM E399: confirm it against your edition.")
    message = (
        f"The lengths at the quarter points and the middle differ by {work.show(spread, PERCENT, 3)} of their mean"
    )
    return work.check(
        "Straight front",
        spread <= limit,
        f"{message}; at most {work.show(limit, PERCENT)} is allowed.",
        wording="The crack front must be straight",
    )


def _read(given: Given, work: Worksheet) -> tuple[float, ...]:
    source = open_source(given, work, "table", CRACK_SIZE)
    column = source.find("length_column", CRACK_SIZE, "the crack length")
    readings = source.crack_lengths(column, given.width.value)
    if len(gaps := np.flatnonzero(np.isnan(readings))):
        raise InputError("table", f"{column.problem(int(gaps[0]))}; every reading from face to face is needed")
    work.assume(f"The readings are the {len(readings)} numbers in the column {quoted(column.title)}.")
    return tuple(readings.tolist())


def _corrected(given: Given, work: Worksheet, readings: Sequence[float]) -> Real:
    work.section("Holden's correction")
    shorter = work.found("a_1", "Shorter length at a face", min(readings[0], readings[-1]), LENGTH, source="read")
    longer = work.found("a_2", "Longer length at a face", max(readings[0], readings[-1]), LENGTH, source="read")
    source = "read" if len(readings) % 2 else "interpolated"
    middle = work.found("a_m", "Length at the middle", _points(readings, [0.5])[0], LENGTH, source=source)
    bulge = middle - (shorter + longer) / 2
    if abs(bulge) < 1e-9 * middle:
        bulge, front = work.found("a_3", "Bulge", 0.0, LENGTH, source="a straight front"), given.thickness
    else:
        bulge = work.step("a_3", "Bulge beyond the chord", bulge, LENGTH)
        formula = fronts.parabola_length(bulge, given.thickness)
        front = work.step("S_f", "Length of the front", formula, LENGTH, source="Holden (1979), eq 154")
    places = np.linspace(0, 1, len(readings))
    parabola = fronts.lengths_at((readings[0], middle.value, readings[-1]), places)
    misfit = float(np.mean(np.abs(parabola - readings)) / np.mean(readings))
    message = (
        f"The readings lie on average {work.show(round(misfit, 9), PERCENT, 2)} of their mean from the fitted parabola"
    )
    message += "; up to 5 % is taken as a fit." if bulge >= 0 else ", but it is hollow, which he did not test."
    work.check_range("Parabolic front", misfit <= 0.05 and bulge >= 0, message, advisory=True)
    formula = fronts.corrected_length(shorter, longer, bulge, given.thickness, front)
    if not 0 < formula < given.width:
        raise InputError(("front_readings", "thickness"), "the front is too steep for this thickness; check the units")
    return work.step(
        "a_c", _LENGTHS[0][1], formula, LENGTH, source="Holden (1979), eq 140", result="corrected_length", key=True
    )


def _points(readings: Sequence[float], places: Real) -> list[Term]:
    return [Term(float(f"{length:.12g}"), LENGTH.powers) for length in fronts.lengths_at(readings, places)]


def _means(work: Worksheet, readings: Sequence[float]) -> list[Real]:
    work.section("Standard means")
    found = []
    for (result, label, subscript), intervals in zip(_LENGTHS[1:], (4, 8), strict=True):
        points = _points(readings, np.linspace(0, 1, intervals + 1))
        formula = fronts.three_point_mean(points[1:-1]) if intervals == 4 else fronts.nine_point_mean(points)
        source = "interpolated between the readings" if (len(readings) - 1) % intervals else ""
        found.append(work.step(f"a_{subscript}", label, formula, LENGTH, source=source, result=f"{result}_mean"))
    return found


def _compare(given: Given, work: Worksheet, lengths: list[Real]) -> None:
    work.section("The K that each gives")
    piece = specimen.piece_of(given, work, given.thickness)
    if not specimen.check_calibration(work, piece, min(lengths) / given.width):
        return
    factors, ks = [], []
    for (result, label, subscript), length in zip(_LENGTHS, lengths, strict=True):
        ratio = work.step(f"x_{subscript}", f"a/W: {label}", length / given.width)
        factors.append(work.step(f"f_{subscript}", "Geometry factor", piece.factor(ratio)))
        if given.load is not None:
            formula = piece.stress_intensity(given.load, factors[-1])
            ks.append(work.step(f"K_{subscript}", f"K: {label}", formula, STRESS_INTENSITY, result=f"k_{result}").value)
    columns = Column("Length"), Column("a", LENGTH), Column("f"), Column("K over the nine-point K")
    rows = [
        (label, length.value, factor.value, factor.value / factors[2].value, *ks[number : number + 1])
        for number, ((_, label, _), length, factor) in enumerate(zip(_LENGTHS, lengths, factors, strict=True))
    ]
    with_k = (Column("K", STRESS_INTENSITY),) if ks else ()
    note = "A shorter length gives a lower K from the same load: on the safe side for a measured toughness."
    work.tables.append(ResultTable("The three lengths", columns + with_k, rows, note))


def _draw(given: Given, work: Worksheet, readings: Sequence[float], lengths: list[float]) -> None:
    thickness, width = given.thickness.value, given.width.value
    places, measured = np.linspace(0, 1, 49), np.linspace(0, 1, len(readings))
    front = fronts.lengths_at(readings, places)
    across = width * float(np.clip(thickness / width, 0.2, 3))
    outline = [(0.0, 0.0), *zip((across * places).tolist(), front.tolist(), strict=True), (across, 0.0)]
    parts: list[Shape | Measure] = [
        Shape(rectangle(0, 0, across, width)),
        Shape(outline, "flaw"),
        *(
            Shape([(across * at, 0), (across * at, a)], "line")
            for at, a in zip(measured[1:-1], readings[1:-1], strict=True)
        ),
        Shape([(0, lengths[0]), (across, lengths[0])], "dashed"),
        Measure((0, 0), (across, 0), f"B = {work.show(thickness, LENGTH)}", "thickness", -11),
        Measure((across, 0), (across, width), f"W = {work.show(width, LENGTH)}", "width", -11),
        Measure((0, 0), (0, lengths[0]), f"a_c = {work.show(lengths[0], LENGTH)}", "front_readings", 11),
    ]
    work.sketch = Sketch(parts, "The broken face, with the readings")
    parabola = fronts.lengths_at(fronts.lengths_at(readings, [0, 0.5, 1]), places)
    series = (
        Series("Readings", thickness * measured, readings, "case"),
        Series("Fitted parabola", thickness * places, parabola, "main"),
        *(Series(label, [0, thickness], [a, a]) for (_, label, _), a in zip(_LENGTHS, lengths, strict=True)),
    )
    work.plots.append(
        Plot("The crack front", Axis("From the first face", LENGTH), Axis("Crack length", LENGTH), series)
    )


CALCULATOR = Calculator(
    "crack-front",
    "Crack front",
    summary="One crack length from readings along a curved front, and what the choice of mean does to K.",
    inputs=INPUTS,
    compute=compute,
    examples=(
        Example(
            "Holden's curved front",
            {"front_readings": "8.5 11.5 12.5 11.5 8.5", "thickness": 22, "width": 22, "load": 6},
        ),
        Example(
            "Nine made-up readings on a compact specimen",
            {
                "front_readings": "24.1 25.0 25.5 25.8 25.9 25.9 25.7 25.3 24.6",
                **{"specimen": "compact", "thickness": 25, "width": 50, "load": 20},
            },
        ),
    ),
)
