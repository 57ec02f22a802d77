"""The specimen of a fatigue test: ΔK at any crack length, and where that holds."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from calculators.laboratory import specimen
from calculators.laboratory.specimen import Piece
from calculators.mechanics import growth_rates, plate_flaws
from calculators.mechanics.edge_crack import tada_membrane_factor
from calculators.mechanics.specimens import SHORTEST_COMPACT_RATIO
from calculators.mechanics.terms import Real, named, value_of
from calculators.sheet import Arrow, Given, Measure, Shape, Sketch, Worksheet
from calculators.sheet.sketch import rectangle
from calculators.sheet.units import FORCE, LENGTH, STRESS, STRESS_INTENSITY
from calculators.specimen_sketches import bend_bar, compact_specimen

# Of the crack length over the length that would part the specimen.
_RANGES = {
    "middle-tension": (0, 0.8),
    "edge-tension": (0, 0.95),
    "compact": (SHORTEST_COMPACT_RATIO, 0.95),
    "bend": (0, 0.95),
}


@dataclass(frozen=True)
class GrowthSpecimen:
    given: Given
    width: Real
    loading: Real  # the tensile part of the range: of load with a piece, else of stress
    piece: Piece | None

    @property
    def room(self) -> float:
        return float(value_of(self.width)) / (2 if self.given.specimen == "middle-tension" else 1)

    def k_range(self, lengths: Real, share: Real = 1.0) -> Real:
        """Under this share of the typed load range."""
        piece = self.piece and self.piece.plain()
        return replace(self, width=self.width.value, loading=share * self.loading.value, piece=piece)._formula(lengths)

    def holds_at(self, lengths: Real, share: Real = 1.0) -> Real:
        return self._in_range(lengths) & self._is_elastic(lengths, share)

    def report(self, work: Worksheet, shortest: float, longest: float, share_at: Callable[[Real], Real]) -> bool:
        """Works ΔK through for the first crack, checks the ranges, and says whether any of the record is usable."""
        self._draw(work, longest)
        lengths = np.linspace(shortest, longest, 400)
        in_range, (low, high) = self._in_range(lengths), _RANGES[self.given.specimen]
        message = (
            f"The cracks cross {shortest / self.room:.3g} to {longest / self.room:.3g}"
            f" of the width; the formula is used from {low} to {high}, and rates beyond that are left out."
        )
        work.check_range(
            "Range of the K formula",
            in_range.all(),
            message,
            advisory=bool(in_range.any()),
            wording="The cracks must lie within the range of the K formula",
        )
        if not in_range.any() or (self.piece and not specimen.check_calibration(work, self.piece, 0.5)):
            return False
        first = work.found("a", "Shortest crack", lengths[in_range][0], LENGTH, source="as an instance of each ΔK")
        share, formula = float(share_at(first.value)), self._formula(first)
        if share != 1:
            formula = work.found("s", "Load range there, over the typed one", share, source="the record") * formula
        work.step("ΔK", "Range of K there", formula, STRESS_INTENSITY)
        return self._check_ligament(work, lengths[in_range], share_at(lengths[in_range]))

    def _formula(self, length: Real) -> Real:
        if self.given.specimen == "middle-tension":
            return plate_flaws.stress_intensity(plate_flaws.through_factor(length, self.width), self.loading, length)
        x = named("x", length / self.width, "Crack ratio a/W")
        if self.piece:
            return self.piece.stress_intensity(self.loading, named("f", self.piece.factor(x), "Geometry factor"))
        return plate_flaws.stress_intensity(
            named("Y", tada_membrane_factor(x), "Geometry factor"), self.loading, length
        )

    def _in_range(self, lengths: Real) -> Real:
        low, high = _RANGES[self.given.specimen]
        return (lengths > 0) & (lengths >= low * self.room * (1 - 1e-9)) & (lengths <= high * self.room * (1 + 1e-9))

    @property
    def _can_judge_ligament(self) -> bool:
        return self.given.yield_strength is not None and self.given.stress_ratio is not None

    def _is_elastic(self, lengths: Real, share: Real) -> Real:
        if not self._can_judge_ligament:
            return np.ones(len(lengths), dtype=bool)
        strength, width = self.given.yield_strength.value, self.width.value
        to_peak = share / (1 - max(self.given.stress_ratio.value, 0))
        if self.given.specimen == "middle-tension":
            return width - 2 * lengths >= growth_rates.panel_least_ligament(
                to_peak * self.loading.value, width, strength
            )
        return width - lengths >= growth_rates.compact_least_ligament(to_peak * self.k_range(lengths), strength)

    def _check_ligament(self, work: Worksheet, lengths: Real, shares: Real) -> bool:
        if not self._can_judge_ligament:
            work.assume(
                "The ligament is taken to stay elastic. The yield strength and the stress ratio would judge it."
            )
            return True
        work.assume(
            "The ligament rule is recalled from ASTM E647, and that of the compact specimen serves for any edge "
            "crack: confirm it against your edition."
        )
        is_elastic = self._is_elastic(lengths, shares)
        if is_elastic.all():
            return work.check_range(
                "Elastic ligament",
                True,
                "The ligament is large enough at every crack length.",
                wording="The ligament must stay elastic",
            )
        first = work.show(lengths[~is_elastic][0], LENGTH, 3)
        message = f"It is too small from a crack of {first}; those rates are left out."
        work.check_range(
            "Elastic ligament",
            False,
            message,
            advisory=bool(is_elastic.any()),
            wording="The ligament must stay elastic",
        )
        return bool(is_elastic.any())

    def _draw(self, work: Worksheet, length: float) -> None:
        caption = "At the longest crack of the record"
        if self.piece and self.piece.kind == "bend":
            work.sketch = bend_bar(
                work, self.width, self.piece.thickness, length, self.piece.span, load="ΔP", caption=caption
            )
        elif self.piece:
            work.sketch = compact_specimen(work, self.width, self.piece.thickness, length, load="ΔP", caption=caption)
        else:
            x, mouth = length / self.width.value, 0.5 if self.given.specimen == "middle-tension" else 0.0
            parts: tuple[Shape | Arrow | Measure, ...] = (
                Shape(rectangle(-1, 0, 1, 1)),
                Shape([(0, max(mouth - x, 0)), (0, mouth + x)], "crack"),
                *(
                    Arrow((side, level), (1.3 * side, level), "", "stress_range")
                    for side in (-1, 1)
                    for level in (0.15, 0.5, 0.85)
                ),
                Measure((0, mouth), (0, mouth + x), f"a = {work.show(length, LENGTH)}", "record", -10),
                Measure((1.3, 0), (1.3, 1), f"W = {work.show(self.width, LENGTH)}", "width", -12),
            )
            work.sketch = Sketch(parts, caption)


def growth_specimen(given: Given, work: Worksheet) -> GrowthSpecimen:
    work.section("Loading")
    piece = None
    if given.specimen in ("compact", "bend"):
        given.require("load_range", "thickness", why="for this specimen")
        piece, loading = specimen.piece_of(given, work, given.thickness), given.load_range
    elif given.one_of("stress_range", "load_range") == "load_range":
        given.require("thickness", why="with a load range")
        loading = work.step("Δσ", "Stress range", given.load_range / (given.thickness * given.width), STRESS)
    else:
        loading = given.stress_range
    if given.stress_ratio is None:
        work.assume("The whole range is tensile: the stress ratio is not below zero.")
    elif given.stress_ratio < 0:
        symbol, dimension = ("P_max", FORCE) if piece else ("σ_max", STRESS)
        loading = work.step(symbol, "Tensile part of the range", loading / (1 - given.stress_ratio), dimension)
    return GrowthSpecimen(given, given.width, loading, piece)
