"""Beside Kt of an edge notch: the handbook values, and K of the crack that the notch becomes."""

import numpy as np

from calculators.design import notched_bar
from calculators.design.notched_bar import WIDEST_CRACK_LIKE_FLANKS, Bar
from calculators.design.parts import flat_bar
from calculators.design.parts.model import KT_LABEL, TABLES, Kt, Nominal
from calculators.mechanics import notch_stress, notch_tables
from calculators.mechanics.terms import Real, named
from calculators.sheet import Axis, Column, Plot, Series, Worksheet
from calculators.sheet.units import LENGTH, STRESS_INTENSITY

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


def compare(work: Worksheet, bar: Bar, kt: Kt | None, stress: Nominal | None) -> None:
    if kt is not None and stress is not None:
        _report_stress_intensity(work, bar, stress.gross, named("σ_max", kt.gross * stress.gross))
    values = flat_bar.own_values(work, bar, kt) | _handbook_values(work, bar)
    if kt is not None:
        notched_bar.compare_methods(work, Column(KT_LABEL), values)
    plot = _plot_notch(bar, kt and kt.net)
    if any(series.style != "case" for series in plot.series):
        work.plots.append(plot)


def _report_stress_intensity(work: Worksheet, bar: Bar, stress: Real, peak: Real) -> None:
    notch = bar.notch
    if notch.flank_angle > WIDEST_CRACK_LIKE_FLANKS:
        work.assume("No K is given: a notch with flanks more than 60° apart does not become a crack as it sharpens.")
        return
    work.section("K of a crack as deep as the notch, from Kt", is_comparison=True)
    if notch.sharpness >= LEAST_SHARPNESS_FOR_K:
        formula, source = notch_stress.irwin_stress_intensity(peak, bar.radius), "Irwin, in Holden (1979), eq 75"
        work.step(
            "K_Ir",
            "K of a crack this deep, Irwin's estimate",
            formula,
            STRESS_INTENSITY,
            source=source,
            result="k_irwin",
        )
    else:
        work.assume(
            f"K from the root's stress needs a sharp notch: none is given for a/ρ below {LEAST_SHARPNESS_FOR_K}."
        )
    if notched_bar.is_tabled(bar):
        series = notched_bar.tabled_kt(bar, notch.cut_ratio, HASEBE_SHARPNESSES) / bar.section_ratio.value
        source = "least squares of gross Kt = H √y + H₂ + H₃/√y on the tables, y from 4 to 200"
        fitted = notch_stress.hasebe_coefficient(HASEBE_SHARPNESSES, series)
        formula = notch_stress.hasebe_stress_intensity(
            work.found("H", "Hasebe's coefficient", fitted, source=source), stress, bar.depth
        )
        work.step(
            "K_H",
            "K of a crack this deep, Hasebe's estimate",
            formula,
            STRESS_INTENSITY,
            source="Holden (1979), eq 77-79",
            result="k_hasebe",
        )
    work.assume(
        "Two published estimates of K from Kt, Irwin's and Hasebe's, are exact in the limit for an ellipse. "
        "For a U notch they stay 5 to 7 % high however sharp the root, and Irwin's is higher still for a blunt one."
    )


def _has_handbook_values(bar: Bar) -> bool:
    return bar.notch.kind == "single-edge" and bar.loading != "tension"


def _handbook_values(work: Worksheet, bar: Bar) -> dict[str, Real]:
    if not _has_handbook_values(bar):
        return {}
    notch, found = bar.notch, {}
    work.section("Handbook values, for pure bending", is_comparison=True)

    def holds(name: str, low: float, high: float) -> bool:
        inside = _handbook_covers(bar) and low * (1 - 1e-9) <= notch.sharpness <= high * (1 + 1e-9)
        message = f"It is given for a/ρ from {low:g} to {high:g}, a/W up to {HANDBOOK_DEEPEST} and flanks up to 60°"
        message += "." if inside else "; the recommended Kt does not rest on it."
        return work.check_range(
            name, inside, message, advisory=True, wording=f"Range of a formula shown to compare ({name})"
        )

    if holds("Neuber's formula", *NEUBER_SHARPNESS):
        formula, source = notch_stress.neuber(bar.width, bar.depth, bar.radius), "Neuber, in Holden (1979), eq 67-69"
        found["Classical formula (Neuber), pure bending"] = work.step(
            "K_tN", "Net Kt, classical formula (Neuber)", formula, source=source, result="kt_neuber"
        )
        work.assume("The classical formula is used with three misprints in Holden (1979) mended.")
    if holds("Leven and Frocht's fit", *notch_stress.LEVEN_FROCHT_SHARPNESS):
        formula = notch_stress.leven_frocht(bar.cut_ratio, work.step("y", "Depth over radius", bar.depth / bar.radius))
        found["Handbook curve (Leven and Frocht), pure bending"] = work.step(
            "K_tL",
            "Net Kt, handbook curve (Leven and Frocht)",
            formula,
            source="handbook fit",
            result="kt_leven_frocht",
        )
        work.cite(_HANDBOOK_FITS)
    if found and notch.cut_ratio > HANDBOOK_USUAL_DEPTH + 1e-9:
        message = (
            f"Above a/W = {HANDBOOK_USUAL_DEPTH} they are up to 13 % high; the recommended Kt does not rest on them."
        )
        work.check_range(
            "Handbook values in a deep notch", False, message, advisory=True, wording="Range of the handbook values"
        )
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
        series.append(Series(TABLES, notch.depth / y, tabled, "main", colour=0))
    if _has_handbook_values(bar) and _handbook_covers(bar):
        fitted = np.geomspace(*notch_stress.LEVEN_FROCHT_SHARPNESS, 60)
        neuber = notch_stress.neuber(notch.width, notch.depth, notch.depth / y)
        series += [
            Series("Classical formula (Neuber)", notch.depth / y, neuber, "dashed", colour=1),
            Series(
                "Handbook curve (Leven and Frocht)",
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
    return [
        Series("Published 60° V (Richards and Wood)", rows[:, 2] / rows[:, 0] * bar.notch.width, kt, "points", colour=3)
    ]
