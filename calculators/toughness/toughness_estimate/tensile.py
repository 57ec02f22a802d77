"""Hahn and Rosenfield's toughness from a tensile test, and the eleven alloys that it was fitted to."""

from functools import cache
from typing import NamedTuple

import numpy as np

from calculators.materials import shipped_materials
from calculators.mechanics import toughness_estimates as estimates
from calculators.mechanics.terms import Real, value_of
from calculators.references import HAHN_ROSENFIELD
from calculators.sheet import (
    Arrow,
    Axis,
    Column,
    Given,
    Label,
    Measure,
    Plot,
    ResultTable,
    Series,
    Shape,
    Sketch,
    Worksheet,
)
from calculators.sheet.units import LENGTH, MODULUS, NUMBER, PERCENT, STRESS, STRESS_INTENSITY

SCATTER = 0.3
UNTESTED_HARDENING = (0.014, 0.027)  # no alloy lies here, where the two forms of the zone width meet

_TABLE = "Hahn and Rosenfield (1968), table 5"
_ALLOYS = {
    "Aluminium": ("2219-T87", "7075-T6", "2014-T6", "2024-T4"),
    "Titanium": ("Ti-8Al-1Mo-1V", "Ti-6Al-4V", "Ti-5Al-2.5Sn ELI"),
    "Steel": ("4330M", "18Ni maraging", "4340 (400)", "4340 (600)"),
}
_FITTED = {
    "youngs_modulus": ("Young's modulus", MODULUS),
    "yield_strength": ("Yield strength", STRESS),
    "fracture_strain": ("Fracture strain", NUMBER),
    "hardening_exponent": ("Hardening exponent", NUMBER),
}


class Alloy(NamedTuple):
    name: str
    metal: str
    measured: float
    youngs_modulus: float
    yield_strength: float
    fracture_strain: float
    hardening_exponent: float

    @property
    def estimate(self) -> float:
        width = estimates.zone_width(self.hardening_exponent)
        return float(
            estimates.plane_strain_toughness(self.youngs_modulus, self.yield_strength, self.fracture_strain, width)
        )


@cache
def fitted_alloys() -> tuple[Alloy, ...]:
    library = {material.name: material.properties for material in shipped_materials()}
    return tuple(
        Alloy(
            name,
            metal,
            STRESS_INTENSITY.parse(library[name]["toughness"].text),
            *(dimension.parse(library[name][key].text) for key, (_, dimension) in _FITTED.items()),
        )
        for metal, names in _ALLOYS.items()
        for name in names
    )


def report_tensile_estimate(given: Given, work: Worksheet) -> Real:
    work.cite(HAHN_ROSENFIELD)
    work.assume(
        "The fracture is ductile. A metal that cleaves, as ferritic steel does when cold, may be far less tough."
    )
    work.section("Estimate from a tensile test")
    strain = given.fracture_strain
    if given.one_of("fracture_strain", "reduction_of_area") == "reduction_of_area":
        formula = estimates.true_fracture_strain(given.reduction_of_area)
        strain = work.step("ε_f", "True fracture strain", formula, result="fracture_strain")
    work.sketch = _broken_bar(work, strain.value)
    report = {"plane-strain": _report_plane_strain, "plane-stress": _report_plane_stress}[given.state]
    return report(given, work, strain)


def _report_plane_strain(given: Given, work: Worksheet, strain: Real) -> Real:
    source = "Hahn and Rosenfield (1968), eq 18, with its inch"
    formula = estimates.zone_width(given.hardening_exponent)
    width = work.step("l", "Width of the strained zone", formula, LENGTH, source=source, result="zone_width")
    formula = estimates.plane_strain_toughness(given.youngs_modulus, given.yield_strength, strain, width)
    k = _report_toughness(work, "K_Ic", formula, "Hahn and Rosenfield (1968), eq 16 and 19")
    low = work.step(
        "K_low", "Low end of the scatter", (1 - SCATTER) * k, STRESS_INTENSITY, result="toughness_low", key=True
    )
    high = work.step(
        "K_high", "High end of the scatter", (1 + SCATTER) * k, STRESS_INTENSITY, result="toughness_high", key=True
    )
    _check_fitted(work, {key: getattr(given, key) for key in _FITTED} | {"fracture_strain": strain})
    errors = [alloy.estimate / alloy.measured - 1 for alloy in fitted_alloys()]
    middle, least, most = (work.show(value, STRESS_INTENSITY, 3) for value in (k, low, high))
    work.conclude(
        f"If the fracture is ductile, the toughness is estimated at {middle} ({least} to {most}). For screening only: "
        f"on its eleven alloys the formula is from {-100 * min(errors):.0f} % low to {100 * max(errors):.0f} % high."
    )
    after = _report_treatment(given, work, k, strain)
    work.tables.append(_alloy_table())
    work.plots.append(_scatter_plot(given, k.value, after))
    return k


def _report_toughness(work: Worksheet, symbol: str, formula: Real, source: str) -> Real:
    return work.step(
        symbol, "Estimated toughness", formula, STRESS_INTENSITY, source=source, result="toughness", key=True
    )


def _report_plane_stress(given: Given, work: Worksheet, strain: Real) -> Real:
    formula = estimates.plane_stress_toughness(given.youngs_modulus, given.yield_strength, strain, given.neck_width)
    k = _report_toughness(work, "K_c", formula, "Hahn and Rosenfield (1968), eq 17")
    work.check_range(
        "Compared with tests",
        False,
        "The source had too few tests to check its formula for thin sheet.",
        wording="The formula should have been compared with tests",
    )
    work.conclude(
        f"In thin sheet a crack is estimated to start growing at {work.show(k, STRESS_INTENSITY, 3)}. The error is "
        "unknown, as this form was never compared with tests."
    )
    widths = np.linspace(0, 2.5 * given.neck_width.value, 80)
    curve = estimates.plane_stress_toughness(
        given.youngs_modulus.value, given.yield_strength.value, strain.value, widths
    )
    series = (
        Series("Plane stress", widths, curve, "main"),
        Series("This case", [given.neck_width.value], [k.value], "case"),
    )
    axes = Axis("Width of the neck", LENGTH, low=0), Axis("Estimated toughness", STRESS_INTENSITY, low=0)
    work.plots.append(Plot("Toughness against the width of the neck", *axes, series))
    return k


def _check_fitted(work: Worksheet, values: dict[str, Real], suffix: str = "") -> None:
    for key, value in values.items():
        label, dimension = _FITTED[key]
        fitted = [getattr(alloy, key) for alloy in fitted_alloys()]
        slack = 0.02 if key == "youngs_modulus" else 1e-9  # the table's moduli are round numbers in ksi
        inside = min(fitted) * (1 - slack) <= value <= max(fitted) * (1 + slack)
        span = f"{work.show(min(fitted), dimension, 3)} to {work.show(max(fitted), dimension, 3)}"
        message = f"It is {work.show(value, dimension)}; the eleven alloys behind the formula have {span}."
        work.check_range(label + suffix, inside, message, wording=f"{label}{suffix} must be in the tested range")
    if "hardening_exponent" in values and UNTESTED_HARDENING[0] < values["hardening_exponent"] < UNTESTED_HARDENING[1]:
        message = f"The formula changes form at n = {estimates.LOW_HARDENING}, where the estimate drops by a third."
        wording = f"The hardening exponent{suffix} must be clear of the formula's step"
        work.check_range(f"Away from the step{suffix}", False, message, wording=wording)


def _report_treatment(given: Given, work: Worksheet, k: Real, strain: Real) -> float | None:
    """The toughness after a change of heat treatment, if any property was given a new value."""
    before = {
        "yield_strength": given.yield_strength,
        "fracture_strain": strain,
        "hardening_exponent": given.hardening_exponent,
    }
    changed = {key: new for key in before if (new := getattr(given, f"new_{key}")) is not None}
    if not changed:
        return None
    work.section("After a change of heat treatment")
    strength, new_strain, exponent = (before | changed).values()
    width = work.step("l_2", "Width of the strained zone", estimates.zone_width(exponent), LENGTH)
    formula = estimates.plane_strain_toughness(given.youngs_modulus, strength, new_strain, width)
    after = work.step("K_2", "Estimated toughness afterwards", formula, STRESS_INTENSITY, result="new_toughness")
    change = work.step("c", "Change of toughness", after / k - 1, PERCENT, result="toughness_change")
    if min(exponent, given.hardening_exponent) >= estimates.LOW_HARDENING:
        formula = estimates.first_order_change(
            *(changed[key] / old - 1 if key in changed else 0 for key, old in before.items())
        )
        source = "Hahn and Rosenfield (1968), eq 20"
        work.step("c_1", "Change to first order", formula, PERCENT, source=source, result="first_order_change")
    _check_fitted(work, changed, " afterwards")
    effect = f"{'lowers' if change < 0 else 'raises'} the estimate by {work.show(abs(change), PERCENT, 2)}"
    work.conclude(f"{work.conclusion} The new treatment {effect}.")
    return float(after.value)


@cache
def _alloy_table() -> ResultTable:
    rows = [
        (alloy.name, alloy.measured, alloy.estimate, f"{100 * (alloy.estimate / alloy.measured - 1):+.0f} %")
        for alloy in fitted_alloys()
    ]
    columns = (
        Column("Alloy"),
        Column("Measured", STRESS_INTENSITY),
        Column("Estimated", STRESS_INTENSITY),
        Column("Error"),
    )
    return ResultTable("The formula against the eleven alloys", columns, rows, f"{_TABLE}. The paper claims 30 %.")


def _scatter_plot(given: Given, k: float, after: float | None) -> Plot:
    ends = np.array([0, 1.15 * max(k, after or k, *(alloy.estimate for alloy in fitted_alloys()))])
    series = [
        Series("Estimate ± 30 %", ends, (1 - SCATTER) * ends, "band", upper=(1 + SCATTER) * ends, colour=0),
        Series("Measured = estimated", ends, ends, "main", colour=0),
    ]
    for metal in _ALLOYS:
        alloys = [alloy for alloy in fitted_alloys() if alloy.metal == metal]
        # Only the alloys more than 30 % out are named: the rest lie too close together.
        names = tuple(alloy.name if abs(alloy.estimate / alloy.measured - 1) > SCATTER else "" for alloy in alloys)
        estimated, measured = [alloy.estimate for alloy in alloys], [alloy.measured for alloy in alloys]
        series.append(Series(f"{metal} alloys", estimated, measured, "points", names=names))
    series.append(Series("This case", [k], [value_of(given.measured_toughness) or k], "case"))
    if after is not None:
        series.append(Series("After the new treatment", [after], [after], "case"))
    x = Axis("Estimated toughness", STRESS_INTENSITY, low=0, high=ends[1])
    y = Axis("Measured toughness", STRESS_INTENSITY, low=0)
    return Plot("Measured against estimated toughness", x, y, tuple(series))


def _broken_bar(work: Worksheet, strain: float) -> Sketch:
    neck = float(np.exp(-strain / 2))  # the diameter at the break over that of the bar
    along = np.linspace(-3, 3, 61)
    radius = (1 - (1 - neck) * np.exp(-((along / 0.7) ** 2))) / 2
    outline = [*zip(along, radius, strict=True), *zip(along[::-1], -radius, strict=True)]
    parts: tuple[Shape | Measure | Label | Arrow, ...] = (
        Shape(outline),
        Shape([(0, -neck / 2), (0, neck / 2)], "crack"),
        Measure((-2.2, -0.5), (-2.2, 0.5), "d_0", "reduction_of_area", -1),
        Label((0, neck / 2), f"d = {work.show(neck, digits=2)} d_0", "reduction_of_area", (0, 24)),
        Label((0, -neck / 2), f"ε_f = {work.show(strain, digits=3)}", "fracture_strain", (0, -24)),
        *(Arrow((3 * side, 0), (3.8 * side, 0)) for side in (-1, 1)),
    )
    return Sketch(parts, "A round tensile bar at fracture")
