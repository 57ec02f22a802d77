"""short-crack: K of a crack at the root of a notch, and the crack that breaks the bar."""

from dataclasses import replace
from typing import Protocol

import numpy as np

from calculators.common_inputs import TOUGHNESS
from calculators.design import notched_bar
from calculators.design.headlines import is_in_range, reject
from calculators.design.notched_bar import Bar
from calculators.design.notched_bar_sketch import with_crack
from calculators.design.parts import inputs
from calculators.design.parts.registry import BARS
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
    *inputs.shape_inputs(BARS),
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
    *inputs.load_inputs(BARS),
    replace(
        TOUGHNESS, optional=True, help="With it, the sheet says whether the bar breaks, and at what length of crack."
    ),
    inputs.OPTIONAL_YIELD,
)


class _Method(Protocol):
    @property
    def crack_limits(self) -> tuple[float, float]: ...

    def critical_crack(self, toughness: float) -> float: ...


def compute(given: Given, work: Worksheet) -> None:
    work.cite(HOLDEN)
    kind, crack = BARS[given.notch], given.crack_length
    (bar,) = kind.read(given, work)
    if crack >= _room(given, bar) * (1 - 1e-9):
        room = work.show(_room(given, bar), LENGTH)
        raise InputError("crack_length", f"must be less than {room}, at which the crack parts the ligament")
    work.sketch = with_crack(work, kind.sketch(work, [bar]), bar, crack.value, given.cracks == "both")
    stress = notched_bar.gross_stress(given, work, bar, needed=True)
    work.assume("The crack is straight, runs through the thickness and is long beside the grain of the material.")
    (_by_finite_elements if inputs.is_solved(given) else _by_formula)(given, work, bar, stress)
    if given.toughness is not None and not is_in_range(work):
        work.judge()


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
            work.section("The recommended formula, to compare", is_comparison=True)
            compared["Recommended formula"] = formulas.report_recommended(work, crack, "K_F", "K by the formula")
    _compare(given, work, formulas, compared)
    work.plots[:0] = _plots(given, bar, series + formulas.curves(cracks), solved.k)


def _report_k(given: Given, work: Worksheet, formulas: Formulas, k: Real) -> None:
    _check_yielding(given, work, formulas, k)
    work.result("k", "Stress intensity", k, STRESS_INTENSITY, symbol="K", key=is_in_range(work))
    if is_in_range(work):
        work.conclude(f"K is {work.show(k, STRESS_INTENSITY)} at a crack of {work.show(given.crack_length, LENGTH)}.")
    else:
        work.conclude("This case is outside the method's range, so the elastic K may be too low: see the checks.")


def _check_yielding(given: Given, work: Worksheet, formulas: Formulas, k: Real) -> None:
    if given.yield_strength is None:
        work.assume("Yielding is confined to a small zone at the tip. With no yield strength, this was not checked.")
        return
    crack = given.crack_length.value
    if _is_within_reach(formulas, crack):
        consequence = "A crack inside the yielded zone is driven harder than this elastic K says."
        notched_bar.check_root_is_elastic(given, work, formulas.kt_gross * formulas.stress, consequence)
    formula = plastic_zone_radius(k, given.yield_strength, "plane-stress")
    zone = work.step("r_y", "Plastic zone radius, plane stress", formula, LENGTH, source="Holden (1979), eq 15")
    ligament = _room(given, formulas.bar) - crack
    share, level = (
        work.show(ratio, digits=2) for ratio in (zone.value / ligament, formulas.stress / given.yield_strength)
    )
    message = (
        f"The zone is {share} of the ligament (at most 1/{LIGAMENT_OVER_ZONE}), and the gross stress {level} of yield."
    )
    is_small = _zone_is_small(given, formulas, formulas.stress, k, crack)
    work.check_range("Small plastic zone", is_small, message, wording="The plastic zone at the tip must be small")


def _zone_is_small(given: Given, formulas: Formulas, stress: Real, k: Real, crack: float) -> bool:
    zone = plastic_zone_radius(k, given.yield_strength, "plane-stress")
    return bool(stress < given.yield_strength and zone <= (_room(given, formulas.bar) - crack) / LIGAMENT_OVER_ZONE)


def _root_yields(given: Given, formulas: Formulas, stress: Real, crack: float) -> bool:
    """Whether it does so near enough to the tip to matter."""
    return _is_within_reach(formulas, crack) and bool(formulas.kt_gross * stress > given.yield_strength)


def _breaks_elastically(given: Given, formulas: Formulas, stress: Real, crack: float) -> bool:
    """Whether K still governs when this stress and crack bring it to the toughness."""
    if given.yield_strength is None:
        return True
    is_small = _zone_is_small(given, formulas, stress, given.toughness, crack)
    return is_small and not _root_yields(given, formulas, stress, crack)


def _report_fracture(given: Given, work: Worksheet, formulas: Formulas, method: _Method, k: Real) -> float:
    """Returns the critical crack length, or 0 if there is none to give."""
    if given.toughness is None:
        return 0
    work.section("Fracture")
    work.doubt("left-out", "safety factors, residual stress, and failure of the ligament by yielding.")
    toughness, critical = work.show(given.toughness, STRESS_INTENSITY), method.critical_crack(given.toughness.value)
    is_found = 0 < critical < np.inf
    if is_found:
        is_sound = (k is None or is_in_range(work)) and _breaks_elastically(given, formulas, formulas.stress, critical)
        label, source = "Critical crack length", f"solved for K = {toughness}"
        work.found("c_c", label, critical, LENGTH, source=source, result="critical_crack_length", key=is_sound)
        sentence = f"K reaches the toughness, {toughness}, at a crack of {work.show(critical, LENGTH)}."
        if not is_sound:
            sentence = "Yielding may break the bar at a shorter crack than the elastic critical length."
    else:
        shortest, longest = (work.show(limit, LENGTH) for limit in method.crack_limits)
        sentence = f"K stays below the toughness up to {longest}, the longest crack that this method takes."
        if not critical:
            sentence = f"K is above the toughness even at {shortest}, the shortest crack that this method takes."
        wording = "The critical crack must lie within the method's range"
        work.check_range("Critical crack", False, sentence, advisory=True, wording=wording)
    work.conclude(f"{work.conclusion} {sentence}")
    if k is not None:
        _check_toughness(work, k < given.toughness, f"K is {work.show(k, STRESS_INTENSITY)}, against {toughness}.")
        _report_fracture_stress(given, work, formulas, k, critical if is_found else 0)
    elif critical < np.inf:
        _check_toughness(work, False, f"A shorter crack than this one already brings K to {toughness}.")
    return critical if is_found else 0


def _check_toughness(work: Worksheet, holds: bool, message: str) -> None:
    if not work.check("K below the toughness", holds, message, wording="K must be below the toughness"):
        reject(work, "The bar breaks at this load.")


def _report_fracture_stress(given: Given, work: Worksheet, formulas: Formulas, k: Real, critical: float) -> None:
    crack, breaking = given.crack_length.value, formulas.stress * given.toughness / k
    is_sound = is_in_range(work) and _breaks_elastically(given, formulas, breaking, crack)
    work.step("σ_f", "Gross stress at fracture", breaking, STRESS, result="fracture_stress", key=is_sound)
    if given.yield_strength is None:
        return
    is_elastic = _zone_is_small(given, formulas, breaking, given.toughness, max(crack, critical))
    message = "The plastic zone is still small at the critical crack length and at the fracture stress."
    if not is_elastic:
        message = "The bar yields widely before K reaches the toughness, so it may fail sooner than calculated."
    wording = "The bar must still be elastic when it breaks"
    work.check_range("Elastic at fracture", is_elastic, message, advisory=True, wording=wording)
    if _root_yields(given, formulas, breaking, crack):
        ratio = work.show(formulas.kt_gross * breaking / given.yield_strength, digits=3)
        work.assume(
            f"The stress at fracture is elastic, though the root of the notch would then be at {ratio} times yield. "
            "So short a crack may break sooner."
        )


def _is_within_reach(formulas: Formulas, crack: float) -> bool:
    notch = formulas.bar.notch
    return bool(crack < max(REACH_FACTORS.values()) * np.sqrt(notch.depth * notch.radius))


def _compare(given: Given, work: Worksheet, formulas: Formulas, ours: dict[str, Real]) -> None:
    published = formulas.report_others(work, given.crack_length, formulas.report_reaches(work))
    if ours:
        notched_bar.compare_methods(work, Column("K", STRESS_INTENSITY), ours | published)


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
    is_slow=inputs.is_solved,
    meanwhile=inputs.MEANWHILE,
    examples=(
        Example("A crack in a cast aluminium bend bar", {**_HOLDEN_BAR, "crack_length": 0.5, "stress": 75}, "224 + Ag"),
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
