"""short-crack: K of a crack at the root of a notch, and the crack that breaks the bar."""

from dataclasses import replace
from typing import Protocol

import numpy as np

from calculators.common_inputs import TOUGHNESS
from calculators.design import notched_bar
from calculators.design.notched_bar import Bar
from calculators.design.notched_bar_sketch import bar_sketch
from calculators.design.short_crack.formulas import SHORTEST_CRACK, Formulas
from calculators.mechanics.notch_geometry import PAIRED
from calculators.mechanics.plasticity import plastic_zone_radius
from calculators.mechanics.short_cracks import REACH_FACTORS
from calculators.mechanics.terms import Real
from calculators.references import HOLDEN
from calculators.sheet import (
    Axis,
    Calculator,
    Choice,
    Column,
    Example,
    Given,
    Guide,
    InputError,
    Number,
    Plot,
    Series,
    Worksheet,
)
from calculators.sheet.units import LENGTH, STRESS, STRESS_INTENSITY

LIGAMENT_OVER_ZONE = 8

INPUTS = (
    notched_bar.METHOD,
    *notched_bar.GEOMETRY,
    Number(
        "crack_length",
        "Crack length",
        "c",
        LENGTH,
        at_least=SHORTEST_CRACK,
        section="Crack",
        help="From the root of the notch to the tip.",
    ),
    Choice(
        "cracks",
        "Cracked roots",
        {"one": "One", "both": "Both, alike"},
        default="one",
        when={"notch": PAIRED, "loading": ("tension",)},
        section="Crack",
        help="In bending only the root in tension is cracked.",
    ),
    *notched_bar.LOAD,
    replace(TOUGHNESS, optional=True, help="With it, the sheet gives the crack length that breaks the bar."),
    notched_bar.OPTIONAL_YIELD,
)


class _Method(Protocol):
    @property
    def crack_limits(self) -> tuple[float, float]: ...

    def critical_crack(self, toughness: float) -> float: ...


def compute(given: Given, work: Worksheet) -> None:
    work.cite(HOLDEN)
    bar, crack = notched_bar.read_bar(given, work), given.crack_length
    if crack >= _room(given, bar) * (1 - 1e-9):
        room = work.show(_room(given, bar), LENGTH)
        raise InputError("crack_length", f"must be less than {room}, at which the crack parts the ligament")
    work.sketch = bar_sketch(work, bar, crack.value, given.cracks == "both")
    stress = notched_bar.gross_stress(given, work, bar, needed=True)
    work.assume("The crack is straight, runs through the thickness and is long beside the grain of the material.")
    (_by_finite_elements if notched_bar.is_solved(given) else _by_formula)(given, work, bar, stress)


def _room(given: Given, bar: Bar) -> float:
    return bar.notch.crack_room(given.cracks == "both")


def _by_formula(given: Given, work: Worksheet, bar: Bar, stress: Real) -> None:
    work.section("Stress concentration")
    kt_gross = k = None
    if notched_bar.check_tables(work, bar):
        kt = notched_bar.look_up_kt(work, bar)
        kt_gross = work.step("K_tg", "Kt on the gross stress", kt / bar.section_ratio, result="kt_gross")
    formulas = Formulas(bar, stress, kt_gross)
    if formulas.check(work, given.crack_length):
        work.section("Recommended K")
        k = formulas.report_recommended(work, given.crack_length, "K", "Stress intensity")
        _report_k(given, work, formulas, k)
    else:
        work.conclude("No formula holds for this crack, so no K is recommended. Choose finite elements as the method.")
    critical = _report_fracture(given, work, formulas, formulas, k) if formulas.recommends else 0
    _compare(given, work, formulas, {} if k is None else {"Recommended": k})
    cracks = _plotted_cracks(given, bar, critical, formulas.longest_crack or _room(given, bar))
    series = formulas.curves(cracks)
    if formulas.recommends:
        series.insert(0, Series("Recommended", cracks, formulas.recommended(cracks), "main", colour=0))
    work.plots += _plots(given, bar, series, k)


def _by_finite_elements(given: Given, work: Worksheet, bar: Bar, stress: Real) -> None:
    from calculators.design.short_crack.solved import SolvedCrack

    crack = given.crack_length
    solved = SolvedCrack(work, bar, stress, crack.value, given.cracks == "both")
    formulas = Formulas(bar, stress, solved.kt_gross)
    _report_k(given, work, formulas, solved.k)
    critical = _report_fracture(given, work, formulas, solved, solved.k)
    cracks = _plotted_cracks(given, bar, critical, solved.crack_limits[1])
    series, compared = solved.curves(cracks), {"Finite elements": solved.k}
    if formulas.recommends:
        covered = cracks[cracks <= formulas.longest_crack]
        series.append(Series("Recommended formula", covered, formulas.recommended(covered), colour=3))
        if crack <= formulas.longest_crack:
            work.section("The recommended formula, to compare")
            compared["Recommended formula"] = formulas.report_recommended(work, crack, "K_F", "K by the formula")
    _compare(given, work, formulas, compared)
    work.plots[:0] = _plots(given, bar, series + formulas.curves(cracks), solved.k)


def _report_k(given: Given, work: Worksheet, formulas: Formulas, k: Real) -> None:
    crack = given.crack_length
    work.result("k", "Stress intensity", k, STRESS_INTENSITY, symbol="K", key=True)
    work.conclude(f"K is {work.show(k, STRESS_INTENSITY)} at a crack of {work.show(crack, LENGTH)}.")
    if given.yield_strength is None:
        work.assume("Yielding is confined to a small zone at the tip. With no yield strength, this was not checked.")
        return
    if _is_within_reach(given, formulas):
        consequence = "A crack inside the yielded zone is driven harder than this elastic K says."
        notched_bar.check_root_is_elastic(given, work, formulas.kt_gross * formulas.stress, consequence)
    formula = plastic_zone_radius(k, given.yield_strength, "plane-stress")
    zone = work.step("r_y", "Plastic zone radius, plane stress", formula, LENGTH, source="Holden (1979), eq 15")
    ligament = _room(given, formulas.bar) - crack.value
    share, level = (
        work.show(ratio, digits=2) for ratio in (zone.value / ligament, formulas.stress / given.yield_strength)
    )
    message = (
        f"The zone is {share} of the ligament (at most 1/{LIGAMENT_OVER_ZONE}), and the gross stress {level} of yield."
    )
    work.check_range("Small plastic zone", _is_elastic(given, formulas.stress, k, ligament), message)


def _is_elastic(given: Given, stress: Real, k: Real, ligament: float) -> bool:
    zone = plastic_zone_radius(k, given.yield_strength, "plane-stress")
    return bool(stress < given.yield_strength and zone <= ligament / LIGAMENT_OVER_ZONE)


def _report_fracture(given: Given, work: Worksheet, formulas: Formulas, method: _Method, k: Real) -> float:
    """Returns the critical crack length, or 0 if there is none to give."""
    if given.toughness is None:
        return 0
    work.section("Fracture")
    work.assume("Only brittle fracture is considered, with no safety factor. The ligament may yield first.")
    toughness, critical = work.show(given.toughness, STRESS_INTENSITY), method.critical_crack(given.toughness.value)
    if 0 < critical < np.inf:
        label, source = "Critical crack length", f"solved for K = {toughness}"
        work.found("c_c", label, critical, LENGTH, source=source, result="critical_crack_length", key=True)
        sentence = f"K reaches the toughness, {toughness}, at {work.show(critical, LENGTH)}."
    else:
        shortest, longest = (work.show(limit, LENGTH) for limit in method.crack_limits)
        sentence = f"K stays below the toughness up to {longest}, the longest crack that this method takes."
        if not critical:
            sentence = f"K is above the toughness even at {shortest}, the shortest crack that this method takes."
        work.check_range("Critical crack", False, sentence, advisory=True)
        critical = 0
    if k is not None:
        _report_margin(given, work, formulas, k, critical)
        work.conclude(f"{work.conclusion} {sentence}")
    return critical


def _report_margin(given: Given, work: Worksheet, formulas: Formulas, k: Real, critical: float) -> None:
    stress, toughness = formulas.stress, given.toughness
    breaking = work.step(
        "σ_f", "Gross stress at fracture", stress * toughness / k, STRESS, result="fracture_stress", key=True
    )
    message = f"K is {work.show(k, STRESS_INTENSITY)}, against {work.show(toughness, STRESS_INTENSITY)}."
    work.check("K below the toughness", k < toughness, message)
    if given.yield_strength is not None:
        ligament = _room(given, formulas.bar) - max(given.crack_length.value, critical)
        is_elastic = _is_elastic(given, breaking, toughness, ligament)
        message = "The plastic zone is still small at the critical crack length and at the fracture stress."
        if not is_elastic:
            message = "The bar yields widely before K reaches the toughness, so it may fail sooner than calculated."
        work.check_range("Elastic at fracture", is_elastic, message, advisory=True)
        if _is_within_reach(given, formulas) and (root := formulas.kt_gross * breaking) > given.yield_strength:
            work.assume(
                f"The stress at fracture is elastic, though the root of the notch would then be at "
                f"{work.show(root / given.yield_strength, digits=3)} times yield. So short a crack may break sooner."
            )


def _is_within_reach(given: Given, formulas: Formulas) -> bool:
    notch = formulas.bar.notch
    return bool(given.crack_length < max(REACH_FACTORS.values()) * np.sqrt(notch.depth * notch.radius))


def _compare(given: Given, work: Worksheet, formulas: Formulas, ours: dict[str, Real]) -> None:
    published = formulas.report_others(work, given.crack_length, formulas.report_reaches(work))
    if ours:
        notched_bar.compare_methods(work, Column("K", STRESS_INTENSITY), next(iter(ours.values())), ours | published)


def _plotted_cracks(given: Given, bar: Bar, critical: float, longest: float) -> Real:
    wanted = max(np.sqrt(bar.notch.depth * bar.notch.radius), 1.3 * given.crack_length.value, 1.15 * critical)
    return min(wanted, longest) * np.linspace(0, 1, 90) ** 3


def _plots(given: Given, bar: Bar, series: list[Series], k: Real) -> list[Plot]:
    if not series:
        return []
    if k is not None:
        series = [*series, Series("This case", [given.crack_length.value], [k.value], "case")]
    guides = () if given.toughness is None else (Guide("Toughness", "y", given.toughness.value),)
    axes = Axis("Crack length from the root", LENGTH, low=0), Axis("K", STRESS_INTENSITY, low=0)
    plots = [Plot("K against crack length", *axes, tuple(series), guides=guides)]
    size = np.sqrt(bar.notch.depth * bar.notch.radius)
    if series[0].x[-1] > 1.5 * size:
        near = [replace(one, y=np.where(np.less(one.x, size), one.y, np.nan)) for one in series if min(one.x) < size]
        reaches = tuple(Guide(f"{factor} √(aρ)", "x", factor * size) for factor in REACH_FACTORS.values())
        axes = replace(axes[0], high=0.8 * size), axes[1]
        plots.append(Plot("K within reach of the notch", *axes, tuple(near), guides=reaches))
    return plots


_HOLDEN_BAR = {"loading": "three-point-bending", "width": 22, "depth": 5, "root_radius": 1.6}

CALCULATOR = Calculator(
    "short-crack",
    "Short crack",
    summary="K of a crack that has started at the root of a notch, and the length at which it breaks the bar.",
    inputs=INPUTS,
    compute=compute,
    is_slow=notched_bar.is_solved,
    meanwhile=notched_bar.MEANWHILE,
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
        Example(
            "Cracks at a rivet hole, by finite elements",
            {
                "method": "finite-element",
                "loading": "tension",
                "notch": "hole",
                "width": 30,
                "diameter": 6,
                "crack_length": 1,
                "cracks": "both",
                "stress": 90,
            },
            "224",
        ),
    ),
)
