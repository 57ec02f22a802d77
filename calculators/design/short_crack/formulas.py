"""The closed-form estimates of short-crack, with their working and their curves."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from calculators.design.notched_bar import WIDEST_CRACK_LIKE_FLANKS, Bar, is_tabled
from calculators.mechanics import short_cracks
from calculators.mechanics.edge_crack import DEEPEST_POLYNOMIAL_RATIO
from calculators.mechanics.notch_geometry import SINGLE
from calculators.mechanics.short_cracks import CrackedBar
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import Series, Worksheet
from calculators.sheet.units import LENGTH, STRESS_INTENSITY

SHALLOW_RATIO = 0.25  # a/W up to which the published methods still serve for a/ρ from 0.5 to 1
SHARPEST_PUBLISHED = 1e6
YAMAMOTO_DEEPEST_BLUNT = 0.35  # a/W, up to a/ρ = 4
YAMAMOTO_DEEPEST_SHARP = 0.5
SHORTEST_CRACK = 1e-9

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
    def crack_limits(self) -> tuple[float, float]:
        return min(SHORTEST_CRACK, self.longest_crack / 2), self.longest_crack

    @property
    def recommends(self) -> bool:
        return self.longest_crack > 0 and is_tabled(self.bar) and self.bar.notch.flank_angle <= WIDEST_CRACK_LIKE_FLANKS

    @property
    def has_jergeus(self) -> bool:
        notch = self.bar.notch
        bluntest = 0.5 if notch.cut_ratio <= SHALLOW_RATIO else 1
        is_narrow = notch.flank_angle <= WIDEST_CRACK_LIKE_FLANKS
        return is_narrow and bluntest - 1e-9 <= notch.sharpness <= SHARPEST_PUBLISHED

    @property
    def has_yamamoto(self) -> bool:
        notch = self.bar.notch
        is_sharp = notch.sharpness > short_cracks.YAMAMOTO_SHARPEST_AS_PRINTED + 1e-9
        deepest = YAMAMOTO_DEEPEST_SHARP if is_sharp else YAMAMOTO_DEEPEST_BLUNT
        return self.has_jergeus and self.bar.loading != "tension" and notch.cut_ratio <= deepest + 1e-9

    def sizes(self, convert: Callable[[Real], Real] = lambda term: term) -> CrackedBar:
        bar = self.bar
        return CrackedBar(bar.loading, *map(convert, (bar.width, bar.depth, bar.radius, bar.span)))

    def recommended(self, crack: Real) -> Real:
        """K as plain numbers."""
        return short_cracks.matched_to_kt(self.sizes(value_of), self.stress.value, crack, self.kt_gross.value)

    def critical_crack(self, toughness: float) -> float:
        """The shortest crack at which K reaches the toughness; 0 or infinity if that lies beyond `crack_limits`."""
        low, high = self.crack_limits
        if self.recommended(low) >= toughness:
            return 0.0
        for _ in range(4):
            cracks = np.geomspace(low, high, 400)
            reached = np.flatnonzero(self.recommended(cracks) >= toughness)
            if not len(reached):
                return np.inf
            low, high = cracks[max(reached[0] - 1, 0)], cracks[reached[0]]
        return float(high)

    def check(self, work: Worksheet, crack: Real) -> bool:
        """Says whether the recommended formula gives K of this crack."""
        notch = self.bar.notch
        is_narrow = notch.kind in SINGLE and notch.flank_angle <= WIDEST_CRACK_LIKE_FLANKS
        message = "The formulas are for a notch in one edge, with flanks up to 60° apart."
        work.check_range("Shape", is_narrow, message, wording="The notch must be one that the formulas cover")
        if notch.kind not in SINGLE:
            return False
        reach = (notch.depth + crack.value) / notch.width
        limit = DEEPEST_POLYNOMIAL_RATIO
        message = f"Notch and crack take {work.show(reach, digits=3)} of the width; the formulas hold up to {limit}."
        wording = "The crack must not be too deep for the formulas"
        return (
            work.check_range("Crack depth", reach <= limit * (1 + 1e-12), message, wording=wording) and self.recommends
        )

    def report_recommended(self, work: Worksheet, crack: Real, symbol: str, label: str) -> Real:
        formula = short_cracks.matched_to_kt(self.sizes(), self.stress, crack, self.kt_gross)
        work.assume(
            "Against finite elements the recommended formula is at most 1 % low. It is up to 6 % high for a U notch, "
            "and up to 10 % for a sharp V or ellipse."
        )
        return work.step(symbol, label, formula, STRESS_INTENSITY, source="our adaptation of Holden (1979), eq 73-74")

    def report_others(self, work: Worksheet, crack: Real, reach: Real) -> dict[str, Real]:
        """K by each published method that holds here."""
        if crack > self.longest_crack:
            return {}
        sizes, stress, found = self.sizes(), self.stress, {}
        work.section("Published formulas, to compare", is_comparison=True)
        work.assume("Jergeus, and Yamamoto and Ao, published formulas for this crack. They are shown only to compare.")

        def report(name: str, symbol: str, label: str, formula: Real, source: str) -> None:
            found[label[0].upper() + label[1:]] = work.step(
                symbol, f"K by {label}", formula, STRESS_INTENSITY, source=source, result=name
            )

        report(
            "k_long_crack",
            "K_L",
            "the plain crack a + c",
            short_cracks.long_crack(sizes, stress, crack),
            "Holden (1979), 3.3",
        )
        message = f"It is given for flanks up to 60° and a/ρ from 1 (from 0.5 for a/W up to {SHALLOW_RATIO})."
        if work.check_range(
            "Jergeus's formula",
            self.has_jergeus,
            message,
            advisory=True,
            wording="Range of a formula shown to compare (Jergeus)",
        ):
            report("k_jergeus", "K_J", "Jergeus", short_cracks.jergeus(sizes, stress, crack), "Holden (1979), eq 73-74")
            work.assume("Jergeus's K is up to 13 % low for a very short crack, and 25 % in a deep, blunt notch.")
        if self.bar.loading != "tension":
            message = (
                f"It is given in the range of Jergeus's, for a/W up to {YAMAMOTO_DEEPEST_BLUNT} "
                f"({YAMAMOTO_DEEPEST_SHARP} for a/ρ above 4)."
            )
            work.check_range(
                "Yamamoto's formula",
                self.has_yamamoto,
                message,
                advisory=True,
                wording="Range of a formula shown to compare (Yamamoto and Ao)",
            )
        if self.has_yamamoto:
            work.section("Yamamoto and Ao's cubic, to compare", is_comparison=True)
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
            return self._very_short_limit(cracks)
        cracks = cracks[cracks <= self.longest_crack]
        sizes, stress = self.sizes(value_of), self.stress.value
        series = [
            Series("Plain crack a + c", cracks, short_cracks.long_crack(sizes, stress, cracks), "dotted", colour=7)
        ]
        if self.has_jergeus:
            series.append(
                Series("Jergeus's formula", cracks, short_cracks.jergeus(sizes, stress, cracks), "dashed", colour=1)
            )
        if self.has_yamamoto:
            join = short_cracks.yamamoto_join(sizes, short_cracks.yamamoto_reach(sizes))
            series.append(
                Series(
                    "Yamamoto and Ao's formula", cracks, short_cracks.yamamoto(sizes, stress, cracks, join), colour=2
                )
            )
        return series

    def _very_short_limit(self, cracks: Real) -> list[Series]:
        if self.kt_gross is None:
            return []
        cracks = cracks / cracks[-1] * min(0.2 * self.bar.notch.radius, cracks[-1])
        k = short_cracks.very_short_crack(self.stress.value, cracks, self.kt_gross.value)
        return [Series("Limit for a very short crack", cracks, k, "dotted", colour=7)]

    def report_reaches(self, work: Worksheet) -> Real:
        """The crack lengths beyond which the notch counts as part of the crack. Returns Yamamoto's."""
        if self.bar.notch.kind not in SINGLE:
            return None
        work.section("Reach of the notch, by four published estimates", is_comparison=True)
        source = "Holden (1979), 3.3"
        formula = short_cracks.yamamoto_reach(self.sizes())
        reach = work.step("c_0", "Reach by Yamamoto", formula, LENGTH, source=source, result="reach_yamamoto")
        for number, (name, factor) in enumerate(short_cracks.REACH_FACTORS.items(), start=1):
            formula = factor * np.sqrt(self.bar.depth * self.bar.radius)
            work.step(f"c_{number}", f"Reach by {_REACH_AUTHORS[name]}", formula, LENGTH, result=f"reach_{name}")
        work.assume(
            "The reach is the crack length beyond which the notch counts as part of the crack. Beyond 0.13, 0.25 and "
            "0.5 √(aρ), a plain crack of length a + c has a K that is high by at most 12, 5.6 and 1.7 %."
        )
        return reach
