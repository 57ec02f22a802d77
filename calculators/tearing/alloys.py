"""Kardomateas' (1985) measurements on six alloys: chapter 3, tables 1-3, and the tables of chapter 4."""

from typing import NamedTuple

LIGAMENT = 2.54e-3


class AsymmetricTest(NamedTuple):
    """Named as the inputs of shear-band; angles in degrees."""

    upper_flank_ratio: float
    lower_flank_ratio: float
    upper_flank_angle: float
    lower_flank_angle: float
    back_angle: float
    measured_displacement: float
    measured_displacement_angle: float


class SymmetricTest(NamedTuple):
    flank_ratio: float
    flank_angle: float
    back_angle: float
    measured_displacement: float


class Pair(NamedTuple):
    asymmetric: float
    symmetric: float


class Alloy(NamedTuple):
    name: str
    asymmetric: AsymmetricTest
    symmetric: SymmetricTest


ALLOYS = (
    Alloy("HY-100", AsymmetricTest(0.82, 0.90, 39, 41, 14, 0.115, 54), SymmetricTest(0.78, 14, 13, 0.404)),
    Alloy("HY-80", AsymmetricTest(0.85, 0.93, 39, 41, 12, 0.115, 54), SymmetricTest(0.80, 13, 12, 0.362)),
    Alloy("1018 cold finished", AsymmetricTest(0.89, 0.96, 40, 41, 13, 0.084, 52), SymmetricTest(0.82, 9, 12, 0.262)),
    # The print has the two flank angles of this alloy the wrong way round.
    Alloy("5086-H111", AsymmetricTest(0.81, 0.90, 39, 41, 16, 0.138, 56), SymmetricTest(0.76, 10, 16, 0.278)),
    Alloy("1018 normalized", AsymmetricTest(0.75, 0.87, 36, 42, 13, 0.230, 60), SymmetricTest(0.74, 12, 15, 0.317)),
    Alloy("A36", AsymmetricTest(0.77, 0.89, 36, 41, 13, 0.216, 60), SymmetricTest(0.78, 10, 15, 0.254)),
)
