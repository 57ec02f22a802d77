"""Voltage against crack length: by Johnson's equation, or as measured."""

from dataclasses import dataclass

import numpy as np

from calculators.laboratory import specimen
from calculators.mechanics import potential as johnson
from calculators.mechanics.terms import Real
from calculators.record_columns import CRACK_SIZE, POTENTIAL, matches, open_source
from calculators.sheet import (
    Given,
    InputError,
    Worksheet,
)
from calculators.sheet.units import LENGTH

DEEPEST_RATIO = 0.95
VOLTAGE_HEADER = POTENTIAL + r"|^[uv]( [uv] ?0)?$"


@dataclass(frozen=True, eq=False)
class Johnson:
    width: Real
    probe: Real
    reference: Real
    name = "Johnson's equation"

    @property
    def limits(self) -> tuple[float, float]:
        return 0.0, DEEPEST_RATIO * self.width.value

    def voltage_ratio(self, length: Real) -> Real:
        return johnson.johnson_potential(length, self.width.value, self.probe.value) / self.reference.value

    def length(self, ratio: Real) -> Real:
        return johnson.johnson_crack_length(ratio * self.reference.value, self.width.value, self.probe.value)

    def formula(self, work: Worksheet, ratio: Real) -> Real:
        return johnson.johnson_crack_length(ratio * self.reference, self.width, self.probe)


@dataclass(frozen=True, eq=False)
class Measured:
    lengths: Real
    ratios: Real
    name = "Measured calibration"

    @property
    def limits(self) -> tuple[float, float]:
        return float(self.lengths[0]), float(self.lengths[-1])

    def voltage_ratio(self, length: Real) -> Real:
        return np.interp(length, self.lengths, self.ratios)

    def length(self, ratio: Real) -> Real:
        return np.interp(ratio, self.ratios, self.lengths)

    def formula(self, work: Worksheet, ratio: Real) -> Real:
        upper = int(np.clip(np.searchsorted(self.ratios, ratio.value), 1, len(self.ratios) - 1))
        source, rows = "the calibration, scaled to 1 at the initial length", ((1, upper - 1), (2, upper))
        r1, r2 = (work.found(f"r_{n}", "Voltage ratio", self.ratios[row], source=source) for n, row in rows)
        a1, a2 = (work.found(f"a_{n}", "Crack length", self.lengths[row], LENGTH, source="its row") for n, row in rows)
        return a1 + (a2 - a1) * (ratio - r1) / (r2 - r1)


def johnson_curve(given: Given, work: Worksheet, width: Real) -> Johnson:
    given.require("probe_spacing", why="for Johnson's equation; or give a measured calibration")
    if not specimen.within(given.probe_spacing / width, (1e-4, 20)):
        raise InputError(
            ("probe_spacing", "width"), "the probes must be from 0.0001 to 20 widths apart; check the units"
        )
    work.assume(
        "Johnson's equation is for a sharp crack under a uniform remote current. It is approximate for a compact "
        "specimen and does not hold near a notch, where a measured calibration is needed.",
        "Its form for an edge crack is recalled, and was checked against a numerical solution: confirm it.",
    )
    probe = work.step("h", "Probe term", johnson.probe_term(given.probe_spacing, width))
    formula = johnson.johnson_potential(given.initial_crack_length, width, probe)
    reference = work.step("U_0", "Potential at the initial length", formula, source="Johnson, in Holden (1979), eq 130")
    return Johnson(width, probe, reference)


def measured_curve(given: Given, work: Worksheet, width: float) -> Measured:
    source = open_source(given, work, "calibration", VOLTAGE_HEADER, sheet_input="")
    sizes = source.find("calibration_length", f"{CRACK_SIZE}|length", "the crack length")
    voltages = source.find("calibration_voltage", VOLTAGE_HEADER, "the voltage")
    lengths = sizes.numbers * width if matches(sizes, r"\ba w\b|ratio") else source.in_si(sizes, LENGTH)
    rows = source.complete_rows((sizes, lengths), (voltages, voltages.numbers))
    source.refuse_rows(
        sizes, rows[(lengths[rows] < 0) | (lengths[rows] >= width)], "the crack must lie within the width"
    )
    rows = rows[np.argsort(lengths[rows])]
    if len(rows) < 2:
        raise InputError("calibration", "needs at least two rows")
    lengths, readings = lengths[rows], voltages.numbers[rows] * np.sign(voltages.numbers[rows[-1]])
    stalls = (np.diff(readings) <= 0) | (np.diff(lengths) <= 0) | (readings[:-1] <= 0)
    source.refuse_rows(voltages, rows[1:][stalls], "the voltage must be above zero and rise with the crack length")
    if not specimen.within(given.initial_crack_length, (lengths[0], lengths[-1])):
        covered = f"{work.show(lengths[0], LENGTH)} to {work.show(lengths[-1], LENGTH)}"
        raise InputError(("initial_crack_length", "calibration"), f"must lie within the calibration, {covered}")
    work.assume("The calibration was made with the same notch and the same leads. It is straight between its rows.")
    return Measured(lengths, readings / np.interp(given.initial_crack_length.value, lengths, readings))
