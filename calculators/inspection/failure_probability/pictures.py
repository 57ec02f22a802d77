"""The probability against cycles, and the samples on the failure assessment diagram."""

import numpy as np

from calculators.inspection.failure_probability.estimating import Outcome
from calculators.inspection.failure_probability.sampling import Sampler
from calculators.inspection.flaw_plots import diagram_plot
from calculators.mechanics.assessment import Assessment, Case, assess
from calculators.mechanics.terms import Real
from calculators.sheet import Axis, Given, Guide, Plot, Series
from calculators.sheet.units import CYCLES

_DRAWN_SAMPLES = 500
_ORANGE, _GREEN = 1, 2
_FEWEST_WEIGHTED = 5  # failures' worth, below which importance sampling says too little to be drawn
_DECADES = 6


def cycles_plot(given: Given, outcome: Outcome) -> Plot:
    inspected = outcome.inspected if outcome.inspected and outcome.inspected.total else None
    curves = {"With no inspection" if inspected else "Probability of having failed": outcome.uninspected}
    curves |= {"If the inspection finds nothing": inspected} if inspected else {}
    series, end = [], outcome.uninspected.cycles[-1]
    top = outcome.at(end).interval(given.confidence.value)[1]
    for colour, (label, curve) in enumerate(curves.items()):
        found = curve.estimate
        low, high = found.interval(given.confidence.value)
        is_known = found.failures >= _FEWEST_WEIGHTED if given.method == "importance" else found.samples > 0
        is_known &= curve.cycles > given.inspected_at.value if curve is inspected else True
        is_known &= high > top / 10**_DECADES
        low = np.maximum(low, high / 12)  # with no failures it is zero, which the scale cannot show
        share, low, high = (np.where(is_known & (y > 0), y, np.nan) for y in (found.probability, low, high))
        series.append(
            Series("" if colour else "Confidence interval", curve.cycles, low, "band", upper=high, colour=colour)
        )
        series.append(Series(label, curve.cycles, share, "main", colour=colour))
    last = outcome.at(end, inspected)
    at_end = last.estimate.probability if last.failures else last.interval(given.confidence.value)[1]
    series.append(Series("End of service" if last.failures else "Upper bound", [end], [at_end], "case"))
    guides = [] if given.target_probability is None else [Guide("Tolerable", "y", given.target_probability.value)]
    guides += [] if given.inspected_at is None else [Guide("Inspection", "x", given.inspected_at.value)]
    axes = Axis("Cycles", CYCLES, low=0), Axis("Probability of failure", log=True)
    return Plot("Probability against cycles", *axes, tuple(series), guides=tuple(guides))


def cloud_plot(sampler: Sampler, case: Case, mean: Assessment) -> Plot:
    scores, drawn = sampler.pilot()
    found = assess(drawn)

    def first(values: Real) -> Real:
        return np.broadcast_to(values, scores.shape[1])[:_DRAWN_SAMPLES]

    lr, kr = first(found.line.lr), first(found.line.fracture_ratio_at(found.line.lr, drawn.toughness))
    groups = (("Samples that pass", ~found.fails, _GREEN), ("Samples that fail", found.fails, _ORANGE))
    series = [
        Series(label, lr[rows], kr[rows], "points", colour=colour)
        for label, members, colour in groups
        if (rows := first(found.has_kr & members)).any()
    ]
    if mean.has_kr:
        series.append(
            Series("Mean values", [mean.line.lr], [mean.line.fracture_ratio_at(mean.line.lr, case.toughness)], "case")
        )
    note = f"{_DRAWN_SAMPLES} samples drawn plainly, before any growth. The curve is that of the mean strength."
    return diagram_plot(case.diagram, *series, note=note)
