"""The Paris law through a set of growth rates, with its checks and its plot."""

from dataclasses import dataclass

import numpy as np

from calculators.mechanics.growth_rates import ParisFit, fit_paris
from calculators.mechanics.terms import Real
from calculators.sheet import (
    Axis,
    Column,
    Given,
    Guide,
    InputError,
    Plot,
    ResultTable,
    Series,
    Worksheet,
)
from calculators.sheet.units import GROWTH_RATE, LENGTH, PERCENT, STRESS_INTENSITY

MOST_BEND = 0.3  # the change of slope from the lower to the upper half, over the slope
MOST_LISTED = 120  # rates; the plot holds them all


@dataclass(frozen=True, eq=False)
class Points:
    """The rates of all the specimens together."""

    ranges: Real
    rates: Real
    in_window: Real  # within the limits of the fit and of the specimen
    lengths: Real = None
    owners: Real = None  # the number of each point's specimen

    @property
    def used(self) -> Real:
        return self.in_window & (self.rates > 0)

    def fit(self, among: Real = True) -> ParisFit | None:
        ranges, rates = self.ranges[self.used & among], self.rates[self.used & among]
        return fit_paris(ranges, rates) if len(ranges) >= 3 and ranges.max() > 1.01 * ranges.min() else None


def report_law(given: Given, work: Worksheet, points: Points) -> ParisFit:
    fit, used = points.fit(), points.used
    if fit is None or not (0.1 < fit.exponent < 30 and 1e-200 < fit.coefficient < 1e200 and fit.deviation < 10):
        limits = tuple(name for name in ("fit_from", "fit_to") if getattr(given, name) is not None)
        reason = "gives fewer than three rates of growth at different ΔK that can be used"
        if fit:
            reason = f"its rates follow no Paris law: the slope would be {work.show(fit.exponent, digits=3)}"
        raise InputError(("record", *limits), reason)
    work.section("Paris law: da/dN = C ΔK^m, in m/cycle and MPa√m")
    count, low, high = int(used.sum()), points.ranges[used].min(), points.ranges[used].max()
    source = f"least squares of log da/dN on log ΔK through {count} rates"
    work.found("m", "Paris exponent", fit.exponent, source=source, result="paris_exponent", key=True)
    label = "Paris coefficient (m/cycle, MPa√m)"
    c = work.found("C", label, fit.coefficient, source="the same fit", result="paris_coefficient", key=True)
    work.result("paris_units", "Units of the law", "m-mpa")
    s = work.found("s", "Scatter of log10 da/dN", fit.deviation, source="about the line", result="log_deviation")
    factor = work.step("F", "Factor for two deviations", 10 ** (2 * s), result="scatter_factor", key=True)
    work.step("C_u", "Upper coefficient, mean + 2 deviations", c * factor, result="paris_coefficient_upper")
    work.result("points", "Rates fitted", count)
    work.result("least_k_range", "Least ΔK fitted", low, STRESS_INTENSITY)
    work.result("greatest_k_range", "Greatest ΔK fitted", high, STRESS_INTENSITY)
    _check_fit(work, points, fit, high / low)
    work.conclude(
        f"da/dN = {work.show(c)} ΔK^{work.show(fit.exponent)} in m/cycle and MPa√m, for ΔK from "
        f"{work.show(low, STRESS_INTENSITY, 3)} to {work.show(high, STRESS_INTENSITY, 3)}. This is the mean law: "
        f"for a safe life use the upper coefficient, {work.show(factor, digits=3)} times as high."
    )
    work.plots.append(_rate_plot(points, fit, low, high))
    if len(points.rates) <= MOST_LISTED and points.lengths is not None:
        columns = Column("a", LENGTH), Column("ΔK", STRESS_INTENSITY), Column("da/dN", GROWTH_RATE), Column("Fitted")
        cells = (values.tolist() for values in (points.lengths, points.ranges, points.rates, used))
        work.tables.append(ResultTable("The rates", columns, list(zip(*cells, strict=True))))
    return fit


def _check_fit(work: Worksheet, points: Points, fit: ParisFit, spread: float) -> None:
    message = f"The fit spans a factor of {work.show(spread, digits=3)} in ΔK; below 1.5 the exponent is poorly fixed."
    work.check_range("Span of ΔK", spread >= 1.5, message, wording="The fit must span enough of ΔK")
    if stalled := int(np.sum(points.in_window & (points.rates <= 0))):
        share = stalled / points.in_window.sum()
        message = f"{work.show(share, PERCENT, 2)} of the rates are zero or less and left out; over 5 % is a bias."
        work.check_range("Growing crack", share <= 0.05, message, wording="The crack must grow")
    middle = np.sqrt(points.ranges[points.used].min() * points.ranges[points.used].max())
    lower, upper = points.fit(points.ranges <= middle), points.fit(points.ranges > middle)
    if lower and upper:
        allowed = MOST_BEND * fit.exponent + 2 * np.hypot(lower.exponent_error, upper.exponent_error)
        is_straight = abs(upper.exponent - lower.exponent) <= allowed
        slopes = f"{lower.exponent:.3g} in the lower half of the range and {upper.exponent:.3g}"
        advice = "" if is_straight else " One law does not fit both: narrow the range."
        work.check_range(
            "Straight on log axes",
            is_straight,
            f"The exponent is {slopes} in the upper.{advice}",
            wording="The rates must lie straight on log axes",
        )


def _rate_plot(points: Points, fit: ParisFit, low: float, high: float) -> Plot:
    ends, factor = np.array([low, high]), 10 ** (2 * fit.deviation)
    used, unused = points.used, ~points.used & (points.rates > 0) & np.isfinite(points.ranges)
    band = np.concatenate([fit.rate(ends) * factor, [np.nan], fit.rate(ends) / factor])
    series = [
        Series("Fitted rates", points.ranges[used], points.rates[used], "points", colour=7),
        Series("Paris law", ends, fit.rate(ends), "main", colour=0),
        Series("± 2 deviations", [low, high, np.nan, low, high], band, "dashed", colour=1),
    ]
    if unused.any():
        series.append(Series("Left out", points.ranges[unused], points.rates[unused], "points"))
    guides = Guide("Fit from", "x", low, "fit_from"), Guide("Fit to", "x", high, "fit_to")
    axes = Axis("ΔK", STRESS_INTENSITY, log=True), Axis("da/dN", GROWTH_RATE, log=True)
    return Plot("Growth rate against ΔK", *axes, tuple(series), guides=guides)
