"""short-crack: K of a crack at the root of a notch, and the crack that breaks the bar."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from calculators.common_inputs import TOUGHNESS
from calculators.design import notched_bar
from calculators.design.notched_bar import Bar
from calculators.design.notched_bar_sketch import bar_sketch
from calculators.design.short_crack_formulas import Formulas
from calculators.mechanics.terms import Real
from calculators.references import HOLDEN
from calculators.sheet import (
    Axis,
    Calculator,
    Column,
    Example,
    Given,
    Guide,
    InputError,
    Number,
    Plot,
    ResultTable,
    Series,
    Worksheet,
)
from calculators.sheet.units import LENGTH, PERCENT, STRESS, STRESS_INTENSITY

INPUTS = (
    *notched_bar.GEOMETRY,
    Number("crack_length", "Crack length", "c", LENGTH, section="Crack", help="From the root of the notch to the tip."),
    *notched_bar.LOAD,
    replace(TOUGHNESS, optional=True, help="With it, the sheet gives the crack length that breaks the bar."),
    notched_bar.OPTIONAL_YIELD,
)


def compute(given: Given, work: Worksheet) -> None:
    work.cite(HOLDEN)
    bar, crack = notched_bar.read_bar(given, work), given.crack_length
    room = bar.notch.ligament
    if crack >= room * (1 - 1e-9):
        raise InputError("crack_length", f"must be less than the {work.show(room, LENGTH)} left ahead of the root")
    work.sketch = bar_sketch(work, bar, crack.value)
    stress = notched_bar.gross_stress(given, work, bar, needed=True)
    work.assume("The crack is straight, runs through the thickness and is long beside the grain of the material.")
    work.section("Stress concentration")
    kt_gross = None
    if notched_bar.check_tables(work, bar):
        kt = notched_bar.look_up_kt(work, bar, "K_t", "Kt on the net stress")
        kt_gross = work.step("K_tg", "Kt on the gross stress", kt * bar.gross_over_net, result="kt_gross")
    formulas = Formulas(bar, stress, kt_gross)
    k = critical = None
    if formulas.check(work, crack):
        work.section("Recommended K")
        k = formulas.report_recommended(work, crack, "K", "Stress intensity")
        work.result("k", "Stress intensity", k, STRESS_INTENSITY, symbol="K", key=True)
        work.conclude(f"K is {work.show(k, STRESS_INTENSITY)} at a crack of {work.show(crack, LENGTH)}.")
    else:
        work.conclude("No formula holds for this crack, so no K is recommended. Choose finite elements as the method.")
    if given.toughness is not None and formulas.recommends:
        critical = _first_crossing(formulas.recommended, given.toughness.value, formulas.longest_crack)
        _report_fracture(given, work, stress, k, critical, formulas.longest_crack)
    if kt_gross is not None:
        consequence = "A crack inside the yielded zone is driven harder than this elastic K says."
        notched_bar.check_root_is_elastic(given, work, kt_gross * stress, consequence)
    compared = formulas.report_others(work, crack, formulas.report_reaches(work))
    if k is not None and compared:
        rows = [
            (name, value.value, value.value / k.value - 1) for name, value in {"Recommended": k, **compared}.items()
        ]
        columns = (Column("Method"), Column("K", STRESS_INTENSITY), Column("Against the recommended", PERCENT))
        work.tables.append(ResultTable("The methods side by side", columns, rows, "A value that is low is unsafe."))
    work.plots.insert(0, _plot(given, bar, formulas, k, critical))


def _first_crossing(k_of: Callable[[Real], Real], toughness: float, longest: float) -> float | None:
    """The shortest crack at which K reaches the toughness, by ever finer sampling; None if none does."""
    low, high = longest * 1e-60, longest
    for _ in range(5):
        cracks = np.geomspace(low, high, 400)
        reached = np.flatnonzero(k_of(cracks) >= toughness)
        if not len(reached):
            return None
        low, high = cracks[max(reached[0] - 1, 0)], cracks[reached[0]]
    return float(high)


def _report_fracture(
    given: Given, work: Worksheet, stress: Real, k: Real, critical: float | None, longest: float
) -> None:
    work.section("Fracture")
    toughness = work.show(given.toughness, STRESS_INTENSITY)
    if critical is None:
        sentence = f"K stays below the toughness up to a crack of {work.show(longest, LENGTH)}, where the method ends."
        work.check_range("Critical crack", False, sentence, advisory=True)
    else:
        source = f"solved for K = {toughness}"
        work.found(
            "c_c", "Critical crack length", critical, LENGTH, source=source, result="critical_crack_length", key=True
        )
        sentence = f"It reaches the toughness, {toughness}, at {work.show(critical, LENGTH)}."
    if k is not None:
        formula = stress * given.toughness / k
        work.step("σ_f", "Gross stress at fracture", formula, STRESS, result="fracture_stress", key=True)
        work.check(
            "K below the toughness", k < given.toughness, f"K is {work.show(k, STRESS_INTENSITY)}, against {toughness}."
        )
        work.conclude(f"{work.conclusion} {sentence}")
    work.assume("Only brittle fracture is considered, with no safety factor. The ligament may yield first.")


def _plot(given: Given, bar: Bar, formulas: Formulas, k: Real, critical: float | None) -> Plot:
    notch, crack = bar.notch, given.crack_length.value
    longest = max(np.sqrt(notch.depth * notch.radius), 1.5 * crack, 1.2 * (critical or 0))
    cracks = min(longest, formulas.longest_crack) * np.linspace(0, 1, 90) ** 2
    series = formulas.curves(cracks)
    if formulas.recommends:
        series.insert(0, Series("Recommended", cracks, formulas.recommended(cracks), "main", colour=0))
    if k is not None:
        series.append(Series("This case", [crack], [k.value], "case"))
    guides = () if given.toughness is None else (Guide("Toughness", "y", given.toughness.value),)
    axes = Axis("Crack length from the root", LENGTH, low=0), Axis("K", STRESS_INTENSITY, low=0)
    return Plot("K against crack length", *axes, tuple(series), guides=guides)


_HOLDEN_BAR = {"loading": "three-point-bending", "width": 22, "depth": 5, "root_radius": 1.6}

CALCULATOR = Calculator(
    "short-crack",
    "Short crack",
    summary="K of a crack that has started at the root of a notch, and the length at which it breaks the bar.",
    inputs=INPUTS,
    compute=compute,
    examples=(
        Example("A crack in Holden's bend bar", {**_HOLDEN_BAR, "crack_length": 0.5, "stress": 75}, "224 + Ag"),
        Example(
            "A sharp notch in a tie",
            {
                "loading": "tension",
                "width": 57,
                "depth": 8.5,
                "root_radius": 0.6,
                "crack_length": 0.1,
                "load": 20,
                "thickness": 10,
            },
        ),
    ),
)
