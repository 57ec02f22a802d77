"""The closed-form estimates of short-crack, with their working and their curves."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from calculators.design.notched_bar import Bar
from calculators.mechanics import short_cracks
from calculators.mechanics.edge_crack import DEEPEST_POLYNOMIAL_RATIO
from calculators.mechanics.notch_geometry import SINGLE
from calculators.mechanics.short_cracks import CrackedBar
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import Series, Worksheet
from calculators.sheet.units import LENGTH, STRESS_INTENSITY

WIDEST_FLANKS = np.radians(60.001)
MEASURED_CUT_RATIOS = (0.0, 0.5)
MEASURED_SHARPNESS = (1, 1000)
YAMAMOTO_DEEPEST = 0.35

_REACH_AUTHORS = {"smith": "Smith", "novak_barsom": "Novak and Barsom", "smith_miller": "Smith and Miller"}


@dataclass(frozen=True)
class Formulas:
    bar: Bar
    stress: Real
    kt_gross: Real  # None beyond the tables

    @property
    def longest_crack(self) -> float:
        """Zero where no formula applies."""
        notch = self.bar.notch
        if notch.kind not in SINGLE or not self.bar.supports_are_clear:
            return 0.0
        return max(DEEPEST_POLYNOMIAL_RATIO * notch.width * (1 + 1e-12) - notch.depth, 0.0)

    @property
    def recommends(self) -> bool:
        notch = self.bar.notch
        fits = notch.sharpness >= MEASURED_SHARPNESS[0] - 1e-9 and notch.flank_angle <= WIDEST_FLANKS
        return bool(self.kt_gross is not None and self.longest_crack > 0 and fits)

    @property
    def has_jergeus(self) -> bool:
        notch = self.bar.notch
        return bool(1 - 1e-9 <= notch.sharpness <= 1e6 and notch.flank_angle <= WIDEST_FLANKS)

    @property
    def has_yamamoto(self) -> bool:
        return (
            self.has_jergeus and self.bar.loading != "tension" and self.bar.notch.cut_ratio <= YAMAMOTO_DEEPEST + 1e-9
        )

    def sizes(self, convert: Callable[[Real], Real] = lambda term: term) -> CrackedBar:
        bar = self.bar
        return CrackedBar(bar.loading, *map(convert, (bar.width, bar.depth, bar.radius, bar.span)))

    def recommended(self, crack: Real) -> Real:
        """K as plain numbers."""
        return short_cracks.matched_to_kt(self.sizes(value_of), self.stress.value, crack, self.kt_gross.value)

    def check(self, work: Worksheet, crack: Real) -> bool:
        """Says whether the recommended formula gives K of this crack, and how far it can be trusted."""
        notch = self.bar.notch
        if notch.kind not in SINGLE:
            return work.check_range("Shape", False, "The formulas are for a notch in one edge only.")
        reach = work.show((notch.depth + crack.value) / notch.width, digits=3)
        message = f"Notch and crack take {reach} of the width; the formulas hold up to {DEEPEST_POLYNOMIAL_RATIO}."
        is_short = work.check_range("Crack depth", notch.depth + crack.value <= 0.6000000001 * notch.width, message)
        deepest = MEASURED_CUT_RATIOS[1]
        work.check_range(
            "Recommended formula",
            self.recommends and notch.cut_ratio <= deepest + 1e-9,
            f"It is within −2 to +6 % of finite elements for a/W up to {deepest}, a/ρ from {MEASURED_SHARPNESS[0]} to "
            f"{MEASURED_SHARPNESS[1]} and flanks up to 60°.",
        )
        return is_short and self.recommends

    def report_recommended(self, work: Worksheet, crack: Real, symbol: str, label: str) -> Real:
        formula = short_cracks.matched_to_kt(self.sizes(), self.stress, crack, self.kt_gross)
        return work.step(symbol, label, formula, STRESS_INTENSITY, source="Jergeus's form, with our rate from Kt")

    def report_others(self, work: Worksheet, crack: Real, reach: Real) -> dict[str, Real]:
        """K by each published method that holds here."""
        if crack > self.longest_crack:
            return {}
        sizes, stress, found = self.sizes(), self.stress, {}
        work.section("Published methods")

        def report(name: str, symbol: str, label: str, formula: Real, source: str) -> None:
            found[label] = work.step(symbol, f"K, {label}", formula, STRESS_INTENSITY, source=source, result=name)

        report(
            "k_long_crack",
            "K_L",
            "Plain crack a + c",
            short_cracks.long_crack(sizes, stress, crack),
            "Holden (1979), 3.3",
        )
        if self.has_jergeus:
            report("k_jergeus", "K_J", "Jergeus", short_cracks.jergeus(sizes, stress, crack), "Holden (1979), eq 73-74")
        if self.bar.loading != "tension":
            message = f"It is given for a/W up to {YAMAMOTO_DEEPEST}, a/ρ from 1 and flanks up to 60°."
            work.check_range("Yamamoto's formula", self.has_yamamoto, message, advisory=True)
        if self.has_yamamoto:
            join = short_cracks.yamamoto_join(sizes, reach)
            if join < reach:
                join = work.step("c_j", "Join to the long crack, moved", join, LENGTH, source="our change")
                work.assume(
                    "For a/ρ above 4 Yamamoto and Ao's cubic sags far below the true K, so its join to the long crack "
                    "is moved in to 0.8 ρ. The change is ours, not theirs."
                )
            formula = short_cracks.yamamoto(sizes, stress, crack, join if join < reach else reach)
            report("k_yamamoto", "K_Y", "Yamamoto and Ao", formula, "Holden (1979), eq 70-72, misprints mended")
        return found

    def curves(self, cracks: Real) -> list[Series]:
        if not self.longest_crack:
            return []
        cracks = cracks[cracks <= self.longest_crack]
        sizes, stress = self.sizes(value_of), self.stress.value
        series = [
            Series("Plain crack a + c", cracks, short_cracks.long_crack(sizes, stress, cracks), "dotted", colour=7)
        ]
        if self.has_jergeus:
            series.append(Series("Jergeus", cracks, short_cracks.jergeus(sizes, stress, cracks), "dashed", colour=1))
        if self.has_yamamoto:
            join = short_cracks.yamamoto_join(sizes, short_cracks.yamamoto_reach(sizes))
            series.append(
                Series("Yamamoto and Ao", cracks, short_cracks.yamamoto(sizes, stress, cracks, join), colour=2)
            )
        return series

    def report_reaches(self, work: Worksheet) -> Real:
        """The crack lengths beyond which the notch counts as part of the crack. Returns Yamamoto's."""
        if self.bar.notch.kind not in SINGLE:
            return None
        work.section("Reach of the notch")
        source = "Holden (1979), 3.3"
        formula = short_cracks.yamamoto_reach(self.sizes())
        reach = work.step("c_0", "Reach by Yamamoto", formula, LENGTH, source=source, result="reach_yamamoto")
        for number, (name, factor) in enumerate(short_cracks.REACH_FACTORS.items(), start=1):
            formula = factor * np.sqrt(self.bar.depth * self.bar.radius)
            work.step(f"c_{number}", f"Reach by {_REACH_AUTHORS[name]}", formula, LENGTH, result=f"reach_{name}")
        work.assume(
            "Beyond the reaches of Smith, of Novak and Barsom, and of Smith and Miller, a plain crack of length a + c "
            "is high by at most 12, 5.6 and 1.7 %. Holden measured a reach of 0.25 to 0.35 √(aρ)."
        )
        return reach
