"""stress-concentration: Kt of a notch or hole in a bar, the stress at its root, and K from Kt."""

import numpy as np

from calculators.design import notched_bar
from calculators.design.headlines import is_in_range
from calculators.design.notched_bar import KT_LABEL, WIDEST_CRACK_LIKE_FLANKS, Bar
from calculators.design.notched_bar_sketch import bar_sketch
from calculators.mechanics import notch_stress, notch_tables
from calculators.mechanics.terms import Real
from calculators.references import HOLDEN
from calculators.sheet import Axis, Calculator, Column, Example, Given, Plot, Series, Worksheet
from calculators.sheet.units import LENGTH, STRESS, STRESS_INTENSITY

HANDBOOK_DEEPEST = 0.8
HANDBOOK_USUAL_DEPTH = 0.6
NEUBER_SHARPNESS = (0.25, 1000)
HASEBE_SHARPNESSES = np.geomspace(4, 200, 8)
LEAST_SHARPNESS_FOR_K = 4

# Richards and Wood's 60° notches, from Holden's table 2: W, a and ρ in mm, then net Kt in pure and three-point bending.
RICHARDS_WOOD = (
    (44, 20, 0.13, 10.24, 9.61),
    (25, 5, 0.13, 8.67, 8.03),
    (22, 5, 0.13, 8.20, 7.59),
    (22, 5, 0.51, 4.40, 4.09),
    (22, 5, 0.76, 3.68, 3.42),
    (22, 5, 6.35, 1.60, 1.51),
    (22, 10, 0.13, 7.28, 6.84),
    (22, 10, 0.76, 3.22, 3.06),
    (22, 10, 1.52, 2.37, 2.26),
    (22, 10, 3.17, 1.74, 1.69),
)
_HANDBOOK_FITS = (
    "Leven and Frocht's chart is replaced by fits from the handbooks of Roark (a/ρ up to 4) and Pilkey. Their "
    "coefficients were read in public programs, not in the books."
)
_TABLES = "Finite-element tables"


def compute(given: Given, work: Worksheet) -> None:
    work.cite(HOLDEN)
    bar = notched_bar.read_bar(given, work)
    work.sketch = bar_sketch(work, bar)
    stress = notched_bar.gross_stress(given, work, bar, needed=False)
    if notched_bar.is_solved(given):
        compared, kt_gross = _solve(work, bar)
    else:
        compared, kt_gross = _look_up(work, bar)
    kt = next(iter(compared.values()), None)
    if kt is None:
        work.conclude("This bar is outside the tables, so no Kt is recommended. Choose finite elements as the method.")
    else:
        _report(given, work, bar, stress, kt, kt_gross)
    compared |= _handbook_values(work, bar)
    if kt is not None:
        notched_bar.compare_methods(work, Column(KT_LABEL), kt, compared)
    plot = _plot_hole(bar, kt) if bar.notch.kind == "hole" else _plot_notch(bar, kt)
    if any(series.style != "case" for series in plot.series):
        work.plots.append(plot)


def _look_up(work: Worksheet, bar: Bar) -> tuple[dict[str, Real], Real]:
    """Net Kt by method, the recommended one first; and that one on the gross stress."""
    work.section("Recommended Kt")
    if not notched_bar.check_tables(work, bar):
        return {}, None
    kt = notched_bar.look_up_kt(work, bar)
    return {_TABLES: kt}, work.step("K_tg", "Kt on the gross stress", kt / bar.section_ratio)


def _solve(work: Worksheet, bar: Bar) -> tuple[dict[str, Real], Real]:
    from calculators.design import notched_bar_solved as solved
    from calculators.mechanics.finite_elements import analysis

    with solved.naming_the_field(bar):
        solution = analysis.solve(solved.model_of(bar), bar.loading, solved.pause_for(work, 2))
    work.section("Finite elements")
    kt_gross = work.step("K_tg", "Kt on the gross stress", solved.report_solution(work, solution, "K_g", "Gross Kt"))
    found = {"Finite elements, this bar": work.step("K_t", KT_LABEL, kt_gross * bar.section_ratio)}
    solved.check_peak_is_at_root(work, solution.fine)
    work.plots += solved.field_plots(bar, solution.fine)
    if notched_bar.is_tabled(bar):
        work.section("From the tables, to compare")
        found[_TABLES] = notched_bar.look_up_kt(work, bar, "K_tT", "Net Kt from the tables")
    return found, kt_gross


def _report(given: Given, work: Worksheet, bar: Bar, stress: Real, kt: Real, kt_gross: Real) -> None:
    work.result("kt", KT_LABEL, kt, symbol="K_t", key=True)
    work.result("kt_gross", "Kt on the gross stress", kt_gross, symbol="K_tg", key=True)
    sentence = f"Kt is {work.show(kt)} on the net stress and {work.show(kt_gross)} on the gross stress."
    if bar.notch.kind == "hole" and bar.loading != "tension":
        message = "In bending the bar's own edge carries about the net stress, and governs while Kt is below 1."
        if not work.check_range("Hole against edge", kt >= 1, message):
            sentence += " The edge of the bar may be more highly stressed than the hole."
    if any(check.name == "Peak at the root" and check.status != "pass" for check in work.checks):
        sentence += " The root is not the most highly stressed point: see the checks."
    if stress is not None:
        work.section("Stress at the root")
        work.step("σ_n", "Net stress", stress / bar.section_ratio, STRESS, result="net_stress")
        formula = kt_gross * stress
        consequence = "The root yields: its true stress is lower than this, and its strain higher."
        notched_bar.check_root_is_elastic(given, work, formula, consequence)
        label = "Elastic stress at the root"
        peak = work.step("σ_max", label, formula, STRESS, result="peak_stress", key=is_in_range(work))
        if is_in_range(work):
            sentence += f" The stress at the root is {work.show(peak, STRESS)}."
        _report_stress_intensity(work, bar, stress, peak)
    work.conclude(sentence)


def _report_stress_intensity(work: Worksheet, bar: Bar, stress: Real, peak: Real) -> None:
    notch = bar.notch
    if notch.kind == "hole":
        return
    if notch.flank_angle > WIDEST_CRACK_LIKE_FLANKS:
        work.assume("No K is given: a notch with flanks more than 60° apart does not become a crack as it sharpens.")
        return
    work.section("K of a crack as deep as the notch, from Kt")
    if notch.sharpness >= LEAST_SHARPNESS_FOR_K:
        formula, source = notch_stress.irwin_stress_intensity(peak, bar.radius), "Irwin, in Holden (1979), eq 75"
        work.step("K_Ir", "K by Irwin", formula, STRESS_INTENSITY, source=source, result="k_irwin")
    else:
        work.assume(f"Irwin's K is a limit for sharp notches, and is not given for a/ρ below {LEAST_SHARPNESS_FOR_K}.")
    if notched_bar.is_tabled(bar):
        series = notched_bar.tabled_kt(bar, notch.cut_ratio, HASEBE_SHARPNESSES) / bar.section_ratio.value
        source = "least squares of gross Kt = H √y + H₂ + H₃/√y on the tables, y from 4 to 200"
        fitted = notch_stress.hasebe_coefficient(HASEBE_SHARPNESSES, series)
        formula = notch_stress.hasebe_stress_intensity(
            work.found("H", "Hasebe's coefficient", fitted, source=source), stress, bar.depth
        )
        work.step("K_H", "K by Hasebe", formula, STRESS_INTENSITY, source="Holden (1979), eq 77-79", result="k_hasebe")
    work.assume(
        "K from Kt is exact in the limit for an elliptical notch. For a U notch it stays 5 to 7 % high however sharp "
        "the root, and Irwin's value is higher still for a blunt one."
    )


def _has_handbook_values(bar: Bar) -> bool:
    return bar.notch.kind == "single-edge" and bar.loading != "tension"


def _handbook_values(work: Worksheet, bar: Bar) -> dict[str, Real]:
    if not _has_handbook_values(bar):
        return {}
    notch, found = bar.notch, {}
    work.section("Handbook values, for pure bending")

    def holds(name: str, low: float, high: float) -> bool:
        inside = _handbook_covers(bar) and low * (1 - 1e-9) <= notch.sharpness <= high * (1 + 1e-9)
        message = f"It is given for a/ρ from {low:g} to {high:g}, a/W up to {HANDBOOK_DEEPEST} and flanks up to 60°"
        message += "." if inside else "; the recommended Kt does not rest on it."
        return work.check_range(name, inside, message, advisory=True)

    if holds("Neuber's formula", *NEUBER_SHARPNESS):
        formula, source = notch_stress.neuber(bar.width, bar.depth, bar.radius), "Neuber, in Holden (1979), eq 67-69"
        found["Neuber, pure bending"] = work.step(
            "K_tN", "Net Kt by Neuber", formula, source=source, result="kt_neuber"
        )
        work.assume("Neuber's formula is used with the 1 +, the root and the ligament that Holden's print lacks.")
    if holds("Leven and Frocht's fit", *notch_stress.LEVEN_FROCHT_SHARPNESS):
        formula = notch_stress.leven_frocht(bar.cut_ratio, work.step("y", "Depth over radius", bar.depth / bar.radius))
        found["Leven and Frocht (fit), pure bending"] = work.step(
            "K_tL", "Net Kt by Leven and Frocht (fit)", formula, source="handbook fit", result="kt_leven_frocht"
        )
        work.cite(_HANDBOOK_FITS)
    if found and notch.cut_ratio > HANDBOOK_USUAL_DEPTH + 1e-9:
        message = (
            f"Above a/W = {HANDBOOK_USUAL_DEPTH} they are up to 13 % high; the recommended Kt does not rest on them."
        )
        work.check_range("Handbook values in a deep notch", False, message, advisory=True)
    return found


def _handbook_covers(bar: Bar) -> bool:
    return bool(bar.notch.cut_ratio <= HANDBOOK_DEEPEST + 1e-9 and bar.notch.flank_angle <= WIDEST_CRACK_LIKE_FLANKS)


def _plot_notch(bar: Bar, kt: Real) -> Plot:
    notch, table = bar.notch, notch_tables.kt_table(bar.notch.kind)
    centre = np.clip(notch.sharpness, table.sharpnesses[0], table.sharpnesses[-1])
    y = np.geomspace(max(centre / 30, table.sharpnesses[0]), min(centre * 15, table.sharpnesses[-1]), 60)
    series = []
    if notched_bar.is_tabled(bar):
        tabled = notched_bar.tabled_kt(bar, notch.cut_ratio, y)
        series.append(Series(_TABLES, notch.depth / y, tabled, "main", colour=0))
    if _has_handbook_values(bar) and _handbook_covers(bar):
        fitted = np.geomspace(*notch_stress.LEVEN_FROCHT_SHARPNESS, 60)
        neuber = notch_stress.neuber(notch.width, notch.depth, notch.depth / y)
        series += [
            Series("Neuber", notch.depth / y, neuber, "dashed", colour=1),
            Series(
                "Leven and Frocht (fit)",
                notch.depth / fitted,
                notch_stress.leven_frocht(notch.cut_ratio, fitted),
                colour=2,
            ),
            *_richards_wood_points(bar),
        ]
    if kt is not None:
        series.append(Series("This case", [notch.radius], [kt.value], "case"))
    axes = Axis("Root radius", LENGTH, log=True), Axis(KT_LABEL, low=0)
    return Plot("Kt against root radius, at this depth", *axes, tuple(series))


def _richards_wood_points(bar: Bar) -> list[Series]:
    """Those of their bars that have these proportions, scaled to this width."""
    rows = np.array([row for row in RICHARDS_WOOD if abs(row[1] / row[0] / bar.notch.cut_ratio - 1) < 0.02])
    if not len(rows) or (bar.span is not None and abs(bar.span / bar.width - 4) > 0.1):
        return []
    kt = rows[:, 3 if bar.span is None else 4]
    return [Series("Richards and Wood, 60° V", rows[:, 2] / rows[:, 0] * bar.notch.width, kt, "points", colour=3)]


def _plot_hole(bar: Bar, kt: Real) -> Plot:
    cuts = np.linspace(0.01, notch_tables.kt_table("hole").cut_ratios[-1], 60)
    series = []
    if bar.supports_are_clear:
        series.append(Series(_TABLES, cuts * bar.notch.width, notched_bar.tabled_kt(bar, cuts, 1), "main"))
    if kt is not None:
        series.append(Series("This case", [2 * bar.notch.depth], [kt.value], "case"))
    return Plot("Kt against diameter", Axis("Hole diameter", LENGTH, low=0), Axis(KT_LABEL), tuple(series))


CALCULATOR = Calculator(
    "stress-concentration",
    "Stress concentration",
    summary="Kt and the peak stress at a notch or hole in a bar, in bending or tension.",
    inputs=(notched_bar.METHOD, *notched_bar.GEOMETRY, *notched_bar.LOAD, notched_bar.OPTIONAL_YIELD),
    compute=compute,
    is_slow=notched_bar.is_solved,
    meanwhile=notched_bar.MEANWHILE,
    examples=(
        Example(
            "Holden's notched bend bar",
            {"loading": "pure-bending", "width": 22, "depth": 10, "root_radius": 0.76, "stress": 25},
            "A354",
        ),
        Example(
            "A three-point bend test, from its load",
            {
                "loading": "three-point-bending",
                "width": 22,
                "depth": 5,
                "root_radius": 0.51,
                "load": 2.5,
                "thickness": 12,
            },
            "224",
        ),
        Example(
            "V notches in both edges of a tie, by finite elements",
            {
                "method": "finite-element",
                "loading": "tension",
                "notch": "double-edge",
                "width": 40,
                "depth": 6,
                "root_radius": 1,
                "flank_angle": 90,
                "stress": 50,
            },
        ),
    ),
)
