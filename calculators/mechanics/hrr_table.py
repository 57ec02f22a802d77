"""The constants of the mode I field, tabulated by `hrr_solver` for calculations that follow the typing.

Remake the table with `python -m calculators.mechanics.hrr_table`.
"""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from calculators.mechanics.hrr import GREATEST_EXPONENT, LEAST_EXPONENT
from calculators.mechanics.hrr_solver import Field, solve_field
from calculators.mechanics.terms import Real
from calculators.shipped import RESOURCES

TABLE = RESOURCES / "hrr-constants.csv"
STATES = ("plane-strain", "plane-stress")


class Constants(NamedTuple):
    i_n: Real
    hoop: Real  # on the ligament
    radial: Real
    u_x: Real  # of the upper face
    u_y: Real


def constants_of(field: Field) -> Constants:
    return Constants(field.i_n, field.at(0, field.hoop), field.at(0, field.radial), *field.face_displacement)


def tabulated(exponent: Real, state: str) -> Constants:
    """By linear interpolation, within 0.02 % of the solver; NaN beyond the table."""
    exponents, *columns = _columns(state)
    return Constants(*(np.interp(exponent, exponents, column, np.nan, np.nan) for column in columns))


@cache
def _columns(state: str) -> Real:
    with TABLE.open(encoding="utf-8", newline="") as file:
        return np.array([row[1:] for row in csv.reader(file) if row[0] == state], dtype=float).T


def write_table(path: Path = TABLE) -> None:
    exponents = np.concatenate(
        [np.arange(LEAST_EXPONENT, 4, 0.025), np.arange(4, 10, 0.125), np.arange(10, GREATEST_EXPONENT + 0.1, 0.25)]
    )
    lines = [",".join(("state", "exponent", *Constants._fields))]
    for state in STATES:
        for exponent in exponents.round(3):
            numbers = (f"{number:.6f}" for number in constants_of(solve_field(exponent, state)))
            lines.append(",".join((state, f"{exponent:g}", *numbers)))
    path.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    write_table()
