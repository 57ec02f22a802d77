"""The closed forms for shoulders and grooves, beside the converged value."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from calculators.design.notched_bar import compare_methods
from calculators.design.parts.model import KT_LABEL, TABLES, Kt, Nominal
from calculators.design.parts.stepped import Stepped, tabled_kt
from calculators.mechanics import stepped_fits as fits
from calculators.mechanics.terms import Real
from calculators.sheet import Axis, Column, Plot, Series, Worksheet
from calculators.sheet.units import LENGTH

_WHY_THEY_DIFFER = (
    "A value that is low is unsafe. The handbook curves rest on older tests and approximate theory, and run up to 24 % "
    "low at small radii. A fit is left out beyond its own range."
)
_COEFFICIENTS = (
    "The fits from Peterson's Stress Concentration Factors (Pilkey), Roark's Formulas and DIN 743 were read in public "
    "programs, not in the books. Neuber's formula for grooves is recalled."
)


class Fit(NamedTuple):
    result: str
    symbol: str
    label: str
    source: str
    kt: Callable[[Real, Real, Real], Real]  # of x, y and q
    sharpness: tuple[float, float] = (0, np.inf)  # the range of y

    def holds(self, y: Real) -> Real:
        return (y >= self.sharpness[0] * (1 - 1e-9)) & (y <= self.sharpness[1] * (1 + 1e-9))


def _published_fits(part: Stepped) -> list[Fit]:
    case = part.step.shape, part.load.case
    label, source = "Handbook curve (Peterson, Roark)", "handbook fit"
    found = [
        Fit(
            "kt_handbook",
            "K_H",
            label,
            source,
            lambda x, y, q: fits.handbook_cubic(case, x, y),
            fits.CUBICS[case].sharpness,
        )
    ]
    if case in fits.DIN_FITS:
        label = "Shaft standard (after DIN 743)"
        found.append(Fit("kt_din", "K_D", label, "after DIN 743", partial(fits.din_fit, case), (0, fits.DIN_SHARPEST)))
    if part.step.shape == "groove":
        label = "Classical formula (Neuber)"
        found.append(Fit("kt_neuber", "K_N", label, "recalled", lambda x, y, q: fits.neuber_groove(case[1], y, q)))
    return found


def compare(work: Worksheet, part: Stepped, kt: Kt | None, stress: Nominal | None) -> None:
    if kt is not None:
        _compare_values(work, part, kt)
    if part.table.covers(replace(part.step, radius=0.1 * part.step.small)):
        work.plots.append(_plot(part, kt))


def _compare_values(work: Worksheet, part: Stepped, kt: Kt) -> None:
    tag, found, offered = part.tag, {kt.method: kt.net}, _published_fits(part)
    work.section(f"Closed forms, to compare{tag.label}", is_comparison=True)
    work.cite(_COEFFICIENTS)
    if part.table.covers(part.step):
        if TABLES not in found:
            found[TABLES] = tabled_kt(work, part, "K_tab", "Net Kt from the tables")
        case = part.step.shape, part.load.case
        offered.insert(
            0, Fit("kt_fit", "K_F", "Our fit to the tables", "ours", lambda x, y, q: fits.own_fit(case, y, q))
        )
    x = work.step("x", "Share of the large size cut away", 1 - part.small / part.large)
    y = work.step("y", "Height of the step over the radius", (part.large - part.small) / (2 * part.radius))
    for fit in offered:
        if fit.holds(y) and (formula := fit.kt(x, y, part.radius_ratio)) >= 1:
            label, name = f"Net Kt{tag.label}: {fit.label}", fit.result + tag.name
            found[fit.label] = work.step(fit.symbol, label, formula, source=fit.source, result=name)
    compare_methods(work, Column(KT_LABEL + tag.label), found, _WHY_THEY_DIFFER)


def _plot(part: Stepped, kt: Kt | None) -> Plot:
    step, limits = part.step, part.table.radius_ratios[[0, -1]]
    centre = np.clip(step.radius_ratio, *limits)
    q = np.geomspace(max(centre / 8, limits[0]), min(centre * 8, limits[1]), 60)
    radii = q * step.small
    series = [Series(TABLES, radii, part.table.kt(step.size_ratio, q), "main", colour=0)]
    for colour, fit in enumerate(_published_fits(part), start=1):
        y = step.height / radii
        values = fit.kt(1 - 1 / step.size_ratio, y, q)
        if (is_given := fit.holds(y) & (values >= 1)).any():
            series.append(Series(fit.label, radii, np.where(is_given, values, np.nan), "dashed", colour=colour))
    if kt is not None:
        series.append(Series("This case", [step.radius], [kt.net.value], "case"))
    axes = Axis("Root radius", LENGTH, log=True), Axis(KT_LABEL, low=1)
    return Plot(f"Kt against root radius{part.tag.label}", *axes, tuple(series))
