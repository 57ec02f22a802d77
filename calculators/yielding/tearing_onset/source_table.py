"""Table 1 of Kardomateas' chapter 5, beside this case."""

import math
from typing import NamedTuple

from calculators.mechanics.finite_elements.plastic.onset import Onset, Specimen
from calculators.sheet import Column, Given, ResultTable, Worksheet
from calculators.sheet.model import Cell

_ROWS = (
    "Extension / ρ",
    "Sideways slip / ρ",
    "Direction of the end's motion (°)",
    "Crack direction (°)",
    "Shear strain there",
    "Mean over shear stress there",
    "Share of opening (mixity) straight ahead",
    "Share of opening in the crack direction",
    "Tip opening / ρ",
)
_FAR_OFF = 0.1
_SOURCE = "Printed in Kardomateas (1985), chapter 5, table 1."


class Printed(NamedTuple):
    hardening_exponent: float
    strength_coefficient: float
    yield_strength: float
    column: tuple[float, ...]


# The first slip scans as 0.752, but its printed direction needs 0.78.
TABLE_1 = (
    Printed(0.12, 909e6, 435e6, (2.1, 0.78, 69.5, 43.1, 0.246, 2.18, 0.936, 0.717, 0.518)),
    Printed(0.24, 826e6, 333e6, (1.8, 0.737, 67.7, 39.4, 0.327, 1.995, 0.927, 0.710, 0.564)),
)


def compare_with_print(given: Given, work: Worksheet, specimen: Specimen, onset: Onset) -> None:
    """`onset` is that of the shouldered bar."""
    ours = _column(onset, specimen.inclusion_spacing)
    same = next((printed for printed in TABLE_1 if _is_his_case(given, specimen, printed)), None)
    shown = (same,) if same else TABLE_1
    columns = [Column(""), *(Column(f"Printed, n = {each.hardening_exponent}") for each in shown), Column("Ours")]
    rows: list[list[Cell]] = [
        [
            label,
            *(f"{each.column[row]:g}" for each in shown),
            work.show(mine, digits=3) if math.isfinite(mine) else None,
        ]
        for row, (label, mine) in enumerate(zip(_ROWS, ours, strict=True))
    ]
    note = "His metals or sizes are not yours, so the columns need not agree."
    if same:
        columns.append(Column("Difference"))
        for row, mine, his in zip(rows, ours, same.column, strict=True):
            row.append(_difference(mine / his - 1) if math.isfinite(mine) else None)
        note = "This is his case. He prints no elastic constants, and his tip opening depends on his mesh."
    title = "The shouldered bar, beside the published solution"
    work.tables.append(ResultTable(title, tuple(columns), rows, f"{_SOURCE} {note} ρ is the inclusion spacing."))


def _difference(share: float) -> str:
    return f"{100 * share:+.1f} %".replace("-", "−") + (", differs" if abs(share) > _FAR_OFF else "")


def _column(onset: Onset, spacing: float) -> tuple[float, ...]:
    stage, direction = onset.stage, onset.crack_direction
    return (
        stage.extension / spacing,
        stage.slip / spacing,
        math.degrees(stage.far_direction),
        math.degrees(direction),
        onset.towards(direction, stage.shear_strain),
        onset.towards(direction, stage.triaxiality),
        onset.towards(0, stage.mixity),
        onset.towards(direction, stage.mixity),
        onset.tip_opening / spacing,
    )


def _is_his_case(given: Given, specimen: Specimen, printed: Printed) -> bool:
    pairs = (
        (given.hardening_exponent.value, printed.hardening_exponent, 0.005),
        (given.strength_coefficient.value, printed.strength_coefficient, 0.005),
        (given.yield_strength.value, printed.yield_strength, 0.005),
        (specimen.inclusion_spacing, 0.01 / 2.55, 0.005),
        # These two he does not print.
        (given.hole_growth_ratio.value, 1.65, 0.02),
        (given.youngs_modulus.value, 207e9, 0.04),
    )
    return all(math.isclose(mine, his, rel_tol=tolerance) for mine, his, tolerance in pairs)
