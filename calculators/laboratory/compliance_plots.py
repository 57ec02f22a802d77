"""The plots of the compliance calculator, and its sketch for a specimen of unknown shape."""

import numpy as np

from calculators.mechanics import compliance as formulas
from calculators.mechanics.compliance import Collipriest, Ryder
from calculators.mechanics.terms import Real
from calculators.sheet import Arrow, Axis, Measure, Plot, Series, Shape, Sketch, Worksheet
from calculators.sheet.units import LENGTH

_TITLE = "Compliance against crack length"
_RATIO, _CEB = Axis("a/W"), Axis("CEB", log=True)


def standard_plot(gauge: str, ratio: float | None) -> Plot:
    ratios = np.linspace(*formulas.STANDARD_RATIOS, 60)
    series = [Series("Standard expression", ratios, formulas.standard_compliance(ratios, gauge), "main")]
    if ratio is not None:
        series.append(Series("This case", [ratio], [formulas.standard_compliance(ratio, gauge)], "case"))
    return Plot(_TITLE, _RATIO, _CEB, tuple(series))


def calibration_plots(
    ratios: Real, cebs: Real, ryder: Ryder, collipriest: Collipriest, ratio: float | None, gauge: str | None
) -> list[Plot]:
    def c3(fit: Ryder | Collipriest, x: Real) -> Real:
        return formulas.calibration_factor(x, fit.slope(x))

    x = np.linspace(ratios[0], ratios[-1], 60)
    compliances = [
        Series("Ryder", x, ryder.ceb(x), "main"),
        Series("Collipriest", x, collipriest.ceb(x), "dashed"),
        Series("Measured", ratios, cebs, "points"),
    ]
    factors = [Series("Ryder", x, c3(ryder, x), "main"), Series("Collipriest", x, c3(collipriest, x), "dashed")]
    if gauge is not None:
        held = np.clip(x, *formulas.STANDARD_RATIOS)
        compliances.append(Series("Standard expression", held, formulas.standard_compliance(held, gauge), "dotted"))
    if ratio is not None:
        compliances.append(Series("This case", [ratio], [ryder.ceb(ratio)], "case"))
        factors.append(Series("This case", [ratio], [c3(ryder, ratio)], "case"))
    return [
        Plot(_TITLE, _RATIO, _CEB, tuple(compliances)),
        Plot("The calibration", _RATIO, Axis("C3", low=0), tuple(factors)),
    ]


def any_specimen(work: Worksheet, ratio: float | None, width: Real) -> Sketch:
    """A table does not say what was tested, so this shows only what its a, W and C mean."""
    a = 0.45 if ratio is None else ratio
    crack = "a" if ratio is None else f"a/W = {work.show(ratio)}"
    parts: list[Shape | Measure | Arrow] = [
        Shape([(0, 0.3), (0, 0.03), (a, 0), (0, -0.03), (0, -0.3), (1, -0.3), (1, 0.3)]),
        Shape([(0, 0.03), (a, 0), (0, -0.03)], "crack"),
        Shape([(a, 0), (a, -0.3)], "dashed"),
        *(Arrow((-0.05, side * 0.06), (-0.05, side * 0.3), "", "load") for side in (1, -1)),
        Measure((-0.1, -0.03), (-0.1, 0.03), "v = C P", "compliance", 6),
        Measure((0, 0.3), (1, 0.3), "W" if width is None else f"W = {work.show(width, LENGTH)}", "width", 9),
        Measure((0, -0.3), (a, -0.3), crack, "crack_ratio", -9),
    ]
    return Sketch(parts, "Any cracked specimen: the load P moves by v")
