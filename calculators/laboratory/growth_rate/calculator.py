"""growth-rate: da/dN from a fatigue test, and the Paris law through it."""

import numpy as np

from calculators.laboratory.growth_rate.fit import Points, report_law
from calculators.laboratory.growth_rate.growth_specimen import GrowthSpecimen, growth_specimen
from calculators.laboratory.growth_rate.inputs import INPUTS
from calculators.laboratory.growth_rate.readings import History, read_histories, read_rates
from calculators.mechanics import growth_rates as formulas
from calculators.mechanics.growth_rates import ParisFit
from calculators.mechanics.terms import Real, value_of
from calculators.references import after
from calculators.sheet import (
    Axis,
    Calculator,
    Column,
    Example,
    Given,
    InputError,
    Plot,
    ResultTable,
    Series,
    Worksheet,
)
from calculators.sheet.attachment import has_large_file
from calculators.sheet.units import CYCLES, LENGTH
from calculators.shipped import EXAMPLES

LIFE_TOLERANCE = 0.15
_METHODS = {"seven-point": formulas.seven_point_rates, "secant": formulas.secant_rates}


def compute(given: Given, work: Worksheet) -> None:
    work.cite(after("ASTM E647"))
    work.assume("The law holds for the stress ratio, the environment and the range of ΔK of the test, and no further.")
    if given.fit_from is not None and given.fit_to is not None and given.fit_from >= given.fit_to:
        raise InputError(("fit_from", "fit_to"), "the fit must end above its start")
    if given.specimen == "rates":
        ranges, rates = read_rates(given, work)
        points = Points(ranges, rates, _within_limits(given, ranges))
        report_law(given, work, points)
        return
    piece = growth_specimen(given, work)
    histories = read_histories(given, work, piece.room)
    shortest, longest = min(h.lengths.min() for h in histories), max(h.lengths.max() for h in histories)
    if not piece.report(work, shortest, longest, lambda at: np.max([h.share_at(at) for h in histories], axis=0)):
        work.conclude("No law is given: the formula for K does not hold for this specimen and these cracks.")
        return
    work.assume("The secant method is recalled from ASTM E647: confirm it.")
    by_method = {name: _points(given, piece, histories, name) for name in _METHODS}
    method = given.method
    if by_method[method].fit() is None and method != "secant":
        method = "secant"
        work.assume("There are too few readings for seven points, so the rates are by secants.")
    fit = report_law(given, work, by_method[method])
    _compare_methods(work, by_method)
    _report_lives(given, work, piece, histories, by_method[method], fit)


def _within_limits(given: Given, ranges: Real) -> Real:
    low, high = value_of(given.fit_from) or 0, value_of(given.fit_to) or np.inf
    return (ranges >= low * (1 - 1e-9)) & (ranges <= high * (1 + 1e-9))


def _points(given: Given, piece: GrowthSpecimen, histories: list[History], method: str) -> Points:
    found = [_METHODS[method](history.cycles, history.lengths) for history in histories]
    lengths, rates = (np.concatenate(parts) for parts in zip(*found, strict=True))
    owners = np.repeat(np.arange(len(found)), [len(own) for own, _ in found])
    shares = np.concatenate([h.share_at(own) * np.ones(len(own)) for h, (own, _) in zip(histories, found, strict=True)])
    holds = piece.holds_at(lengths, shares)
    ranges = np.where(holds, piece.k_range(lengths, shares), np.nan)
    return Points(ranges, rates, holds & _within_limits(given, ranges), lengths, owners)


def _compare_methods(work: Worksheet, by_method: dict[str, Points]) -> None:
    rows = []
    for name, points in by_method.items():
        if (fit := points.fit()) and np.isfinite(fit).all():
            label = name.capitalize().replace("-", " ")
            rows.append((label, int(points.used.sum()), fit.coefficient, fit.exponent, fit.deviation))
            work.result(f"paris_exponent_{name.replace('-', '_')}", f"Exponent, {label.lower()}", fit.exponent)
    columns = tuple(map(Column, ("Method", "Rates", "C (m/cycle, MPa√m)", "m", "Scatter of log10 da/dN")))
    work.tables.insert(0, ResultTable("The two methods", columns, rows))


def _report_lives(
    given: Given, work: Worksheet, piece: GrowthSpecimen, histories: list[History], points: Points, fit: ParisFit
) -> None:
    """Integrates the law over each specimen's own growth, as far as that lies within the fit."""
    spans = []
    for history in histories:
        at = history.lengths, history.share_at(history.lengths)
        inside = np.flatnonzero(piece.holds_at(*at) & _within_limits(given, piece.k_range(*at)))
        ends = inside[[0, -1]] if len(inside) else [0, 0]
        spans.append((*history.lengths[ends], np.ptp(history.cycles[ends])))
    starts, ends, measured = np.array(spans).T
    grew = ends > starts
    work.result("specimens", "Specimens", len(histories))
    if not grew.any():
        return
    lengths = np.geomspace(starts[grew].min(), ends[grew].max(), 400)
    middles = np.sqrt(lengths[1:] * lengths[:-1])
    shares = np.array([history.share_at(middles) * np.ones(len(middles)) for history in histories])
    steps = np.diff(lengths) / fit.rate(shares * piece.k_range(middles))
    curves = np.pad(np.cumsum(steps, axis=1), ((0, 0), (1, 0)))
    predicted = np.array(
        [np.diff(np.interp(span[:2], lengths, curve))[0] for span, curve in zip(spans, curves, strict=True)]
    )
    work.section("The law against the test")
    source = "the mean over the specimens, within the range fitted"
    real = work.found("N_t", "Life measured", measured[grew].mean(), CYCLES, source=source, result="measured_life")
    source = "the law integrated over the same growth"
    life = work.found("N_p", "Life by the law", predicted[grew].mean(), CYCLES, source=source, result="predicted_life")
    ratio = work.step("r_N", "Life by the law over that measured", life / real, result="life_ratio")
    message = f"The law gives {work.show(ratio, digits=3)} of the measured life; within 15 % is taken as agreement."
    work.check_range(
        "Life given back", abs(ratio - 1) <= LIFE_TOLERANCE, message, wording="The law must give back the measured life"
    )
    if len(histories) > 1:
        fits = [points.fit(points.owners == number) for number in range(len(histories))]
        rows = [
            (history.name, *(own[:2] if own else (None, None)), float(measured[n]), float(predicted[n]))
            for n, (history, own) in enumerate(zip(histories, fits, strict=True))
        ]
        columns = (
            *map(Column, ("Specimen", "Its own C", "Its own m")),
            Column("Life", CYCLES),
            Column("By the law", CYCLES),
        )
        work.tables.append(ResultTable("Each specimen", columns, rows))
    work.plots.append(_growth_plot(histories, lengths, curves.mean(axis=0)))


def _growth_plot(histories: list[History], lengths: Real, cycles: Real) -> Plot:
    x = np.concatenate([np.append(history.cycles, np.nan) for history in histories])
    y = np.concatenate([np.append(history.lengths, np.nan) for history in histories])
    start = np.mean([np.interp(lengths[0], np.maximum.accumulate(h.lengths), h.cycles) for h in histories])
    series = (
        Series("Measured", x, y, "faint" if len(histories) > 1 else "points"),
        Series("Paris law", start + cycles, lengths, "main"),
    )
    return Plot("Crack length against cycles", Axis("Cycles", CYCLES), Axis("Crack length", LENGTH), series)


CALCULATOR = Calculator(
    "growth-rate",
    "Growth rate",
    summary="da/dN from crack lengths and cycles, and the Paris law with its scatter, ready for a life calculation.",
    inputs=INPUTS,
    compute=compute,
    is_slow=lambda given: has_large_file(given.record),
    examples=(
        Example(
            "Five made-up panels",
            {
                **{"specimen": "middle-tension", "record": EXAMPLES / "growth-panels.csv", "width": 160},
                **{"stress_range": 60, "stress_ratio": 0.1, "yield_strength": 350},
            },
        ),
        Example(
            "A made-up compact specimen",
            {
                "specimen": "compact",
                "record": EXAMPLES / "growth-compact.csv",
                "width": 50,
                "thickness": 12.5,
                "load_range": 6,
            },
        ),
    ),
)
