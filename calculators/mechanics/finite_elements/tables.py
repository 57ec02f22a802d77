"""Remakes the shipped Kt tables: python -m calculators.mechanics.finite_elements.tables"""

import itertools
import math
from collections.abc import Iterator

from calculators.mechanics.finite_elements.model import Model
from calculators.mechanics.finite_elements.solver import Discretisation
from calculators.mechanics.notch_geometry import ELLIPSES, GROOVES, Notch
from calculators.mechanics.notch_stress import section_ratio
from calculators.mechanics.notch_tables import AXES, FILE, LOADINGS, SPAN_RATIO

GRADING = 0.17
FLANK_ANGLES = (0, 30, 55, 75, 90, 105, 120)
CUT_RATIOS = (0.002, 0.025, 0.06, 0.12, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8)
SHARPNESSES = (0.25, 0.5, 1, 2, 4, 10, 25, 60, 150, 400, 1000)
HOLE_RATIOS = (0.002, *(step / 20 for step in range(1, 17)))


def grid() -> Iterator[tuple[str, float, float, float]]:
    yield from itertools.product(GROOVES, FLANK_ANGLES, CUT_RATIOS, SHARPNESSES)
    yield from itertools.product(ELLIPSES, (0,), CUT_RATIOS, SHARPNESSES)
    yield from itertools.product(("hole",), (0,), HOLE_RATIOS, (1,))


def table_row(kind: str, flank_angle: float, cut_ratio: float, sharpness: float) -> str:
    notch = Notch.of_unit_width(kind, cut_ratio, sharpness, math.radians(flank_angle))
    fields = Discretisation(Model(notch, SPAN_RATIO), GRADING).solve_each(LOADINGS)
    net = [field.factor * section_ratio(cut_ratio, name, kind) for name, field in zip(LOADINGS, fields, strict=True)]
    return ",".join([kind, *(f"{number:.5g}" for number in (flank_angle, cut_ratio, sharpness, *net))])


def main() -> None:
    rows = list(itertools.starmap(table_row, grid()))
    FILE.write_text("\n".join([",".join(["notch", *AXES, *LOADINGS]), *rows, ""]), encoding="utf-8", newline="\n")
    print(f"Wrote {len(rows)} rows to {FILE}")


if __name__ == "__main__":
    main()
