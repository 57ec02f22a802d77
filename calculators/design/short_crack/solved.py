"""The finite-element method of short-crack. Slow to import."""

from dataclasses import replace

import numpy as np
from scipy.interpolate import PchipInterpolator

from calculators.design import notched_bar_solved
from calculators.design.notched_bar import Bar
from calculators.design.solved_report import pause_for
from calculators.mechanics.finite_elements import analysis
from calculators.mechanics.short_cracks import very_short_crack
from calculators.mechanics.terms import Real
from calculators.sheet import Series, Worksheet
from calculators.sheet.units import STRESS_INTENSITY

CURVE_POINTS = 8


class SolvedCrack:
    """Reports the solution as it is made, and then solves for other lengths of crack on request."""

    def __init__(self, work: Worksheet, bar: Bar, stress: Real, crack: float, both_cracked: bool) -> None:
        self._bar, self._width, self._stress = bar, bar.notch.width, stress.value
        self._model = notched_bar_solved.model_of(bar, crack, both_cracked)
        self._pause = pause_for(work, 12 + CURVE_POINTS)
        self._unit_k = stress.value * np.sqrt(self._width)
        with notched_bar_solved.naming_the_field(bar):
            cracked = analysis.solve(self._model, bar.loading, self._pause)
            plain = analysis.solve(notched_bar_solved.model_of(bar), bar.loading, self._pause)
        work.section("Finite elements")
        source = "finite elements, without the crack"
        self.kt_gross = work.found(
            "K_tg", "Kt on the gross stress", plain.fine.factor, source=source, result="kt_gross"
        )
        factor = notched_bar_solved.report_solution(work, cracked, "f_", "K/(σ√W)")
        self.k = work.step("K", "Stress intensity", factor * stress * np.sqrt(bar.width), STRESS_INTENSITY)
        work.plots += notched_bar_solved.field_plots(bar, cracked.fine)
        shortest, longest = analysis.crack_limits(self._model)
        self.crack_limits = shortest * self._width, longest * self._width

    def critical_crack(self, toughness: float) -> float:
        with notched_bar_solved.naming_the_field(self._bar):
            found = analysis.critical_crack(self._model, self._bar.loading, toughness / self._unit_k, self._pause)
        return found * self._width

    def curves(self, cracks: Real) -> list[Series]:
        """A line through solutions at lengths in equal ratios, on the coarse mesh."""
        longest = cracks[-1] / self._width
        shortest = max(min(self._model.root_size, longest) / 30, self.crack_limits[0] / self._width)
        solved = np.geomspace(shortest, max(longest, 2 * shortest), CURVE_POINTS)
        k = np.array([self._coarse_k(float(crack)) for crack in solved])
        solved *= self._width
        # Over K's own limit for a very short crack, the curve is smooth from 1 at no crack.
        limit = very_short_crack(self._stress, solved, self.kt_gross.value)
        share = PchipInterpolator(np.log1p(np.append(0, solved) / solved[0]), np.append(0, np.log(k / limit)))
        line = very_short_crack(self._stress, cracks, self.kt_gross.value) * np.exp(share(np.log1p(cracks / solved[0])))
        return [Series("Finite elements", cracks, line, "main", colour=0), Series("", solved, k, "points", colour=0)]

    def _coarse_k(self, crack: float) -> float:
        self._pause()
        with notched_bar_solved.naming_the_field(self._bar):
            factor = analysis.factor_at(replace(self._model, crack=crack), self._bar.loading, analysis.GRADINGS[0])
        return float(abs(factor) * self._unit_k)
