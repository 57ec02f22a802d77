"""Kardomateas' (1985) measurements on six alloys: chapter 3, tables 1-3, and the tables of chapter 4."""

from typing import NamedTuple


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


class Tearing(NamedTuple):
    """A column of chapter 3, table 3. Each pair is asymmetric, then symmetric."""

    ductility: float  # asymmetric
    tearing_modulus: tuple[float, float]
    load_factor: tuple[float, float]

    @property
    def ductilities(self) -> tuple[float, float]:
        """The symmetric row is mostly illegible, so it is recovered from the tearing moduli by eq 8 and 9."""
        asymmetric, symmetric = self.tearing_modulus
        return self.ductility, round(self.ductility * symmetric / (2 * asymmetric), 3)


TEARING = {
    "HY-100": Tearing(0.105, (15.8, 103.8), (1.06, 1.15)),
    "HY-80": Tearing(0.096, (16.2, 107.9), (1.05, 1.16)),
    "1018 cold finished": Tearing(0.072, (14.1, 90.9), (0.88, 1.02)),
    "5086-H111": Tearing(0.108, (14.2, 43.6), (1.12, 1.19)),
    "1018 normalized": Tearing(0.215, (57.6, 144.3), (1.15, 1.29)),
    "A36": Tearing(0.181, (51.3, 108.8), (1.20, 1.21)),
}
