"""Closed forms for net Kt of shoulders and grooves. y is the step's height over the radius, q is r/d, and x is 1 − d/D.

The handbooks' coefficients were read in public programs, not in the books.
"""

from typing import NamedTuple

import numpy as np

from calculators.mechanics.notch_stress import between_limits
from calculators.mechanics.stepped_parts import TABLE_POISSON_RATIO, StepLoad, StepShape
from calculators.mechanics.terms import Real, choose, named, polynomial

Case = tuple[StepShape, StepLoad]
_Cubic = tuple[tuple[float, float, float], ...]  # each coefficient of a cubic in x, as a series in √y


class Cubics(NamedTuple):
    sharpness: tuple[float, float]  # the range of y
    blunt: _Cubic
    sharp: _Cubic | None = None  # above y = 2


# fmt: off
OWN_FITS: dict[Case, tuple[float, ...]] = {
    ("shoulder", "flat-tension"): (0.877, 0.495, 1.276, 0.474, 1.704, 0.797, 2.103),
    ("shoulder", "flat-bending"): (0.898, 0.504, 1.923, 0.467, 2.512, 0.645, 2.339),
    ("shoulder", "tension"): (0.888, 0.503, 1.534, 0.466, 2.558, 0.757, 2.332),
    ("shoulder", "bending"): (0.909, 0.508, 2.092, 0.465, 3.219, 0.677, 2.519),
    ("shoulder", "torsion"): (1.806, 0.535, 2.018, 0.337, 8.190, 0.672, 2.442),
    ("groove", "tension"): (0.508, 0.539, 1.349, 0.498, 2.445, 0.696, 2.654),
    ("groove", "bending"): (0.516, 0.549, 1.813, 0.501, 2.864, 0.643, 2.426),
    ("groove", "torsion"): (1.080, 0.579, 2.343, 0.478, 4.251, 0.534, 2.201),
}
CUBICS: dict[Case, Cubics] = {
    ("shoulder", "flat-tension"): Cubics(
        (0.1, 20),
        ((1.006, 1.008, -0.044), (-0.115, -0.584, 0.315), (0.245, -1.006, -0.257), (-0.135, 0.582, -0.017)),
        ((1.020, 1.009, -0.048), (-0.065, -0.165, -0.007), (-3.459, 1.266, -0.016), (3.505, -2.109, 0.069)),
    ),
    ("shoulder", "flat-bending"): Cubics(
        (0.1, 20),
        ((1.007, 1.000, -0.031), (-0.270, -2.404, 0.749), (0.677, 1.133, -0.904), (-0.414, 0.271, 0.186)),
        ((1.042, 0.982, -0.036), (-3.599, 1.619, -0.431), (6.084, -5.607, 1.158), (-2.527, 3.006, -0.691)),
    ),
    ("shoulder", "tension"): Cubics(
        (0.1, 20),
        ((0.926, 1.157, -0.099), (0.012, -3.036, 0.961), (-0.302, 3.977, -1.744), (0.365, -2.098, 0.878)),
        ((1.200, 0.860, -0.022), (-1.805, -0.346, -0.038), (2.198, -0.486, 0.165), (-0.593, -0.028, -0.106)),
    ),
    ("shoulder", "bending"): Cubics(
        (0.1, 20),
        ((0.947, 1.206, -0.131), (0.022, -3.405, 0.915), (0.869, 1.777, -0.555), (-0.810, 0.422, -0.260)),
        ((1.232, 0.832, -0.008), (-3.813, 0.968, -0.260), (7.423, -4.868, 0.869), (-3.839, 3.070, -0.600)),
    ),
    ("shoulder", "torsion"): Cubics(
        (0.25, 4),
        ((0.905, 0.783, -0.075), (-0.437, -1.969, 0.553), (1.557, 1.073, -0.578), (-1.061, 0.171, 0.086)),
    ),
    ("groove", "tension"): Cubics(
        (0.1, 50),
        ((0.890, 2.208, -0.094), (-0.923, -6.678, 1.638), (2.893, 6.448, -2.516), (-1.912, -1.944, 0.963)),
        ((1.037, 1.967, 0.002), (-2.679, -2.980, -0.053), (3.090, 2.124, 0.165), (-0.424, -1.153, -0.106)),
    ),
    ("groove", "bending"): Cubics(
        (0.25, 50),
        ((0.594, 2.958, -0.520), (0.422, -10.545, 2.692), (0.501, 14.375, -4.486), (-0.613, -6.573, 2.177)),
        ((0.965, 1.926, 0), (-2.773, -4.414, -0.017), (4.785, 4.681, 0.096), (-1.995, -2.241, -0.074)),
    ),
    ("groove", "torsion"): Cubics(
        (0.25, 50),
        ((0.966, 1.056, -0.022), (-0.192, -4.037, 0.674), (0.808, 5.321, -1.231), (-0.567, -2.364, 0.566)),
        ((1.089, 0.924, 0.018), (-1.504, -2.141, -0.047), (2.486, 2.289, 0.091), (-1.056, -1.104, -0.059)),
    ),
}
DIN_FITS: dict[Case, tuple[float, ...]] = {
    ("shoulder", "tension"): (0.62, 7, 0, 0),
    ("shoulder", "bending"): (0.62, 11.6, 0.2, 3),
    ("shoulder", "torsion"): (3.4, 38, 1, 2),
    ("groove", "tension"): (0.22, 2.74, 0, 0),
    ("groove", "bending"): (0.2, 5.5, 0, 0),
    ("groove", "torsion"): (0.7, 20.6, 0, 0),
}
# fmt: on
DIN_SHARPEST = 33


def own_fit(case: Case, y: Real, q: Real) -> Real:
    """Our own fit to the finite-element table, within 2.4 % of it."""
    a, a_power, b, b_power, c, c_power, k = OWN_FITS[case]
    shallow = named("F_s", a / y**a_power, "Term of a shallow step")
    deep = named("F_d", b * q**b_power * (1 + c * q**c_power), "Term of a deep step")
    return 1 + 1 / (shallow**k + deep**k) ** (1 / k)


def handbook_cubic(case: Case, x: Real, y: Real) -> Real:
    """Pilkey's fits to Peterson's charts; for a flat shoulder in bending, Roark's."""
    _, blunt, sharp = CUBICS[case]
    coefficients = [
        named(f"C_{number}", choose(y <= 2, polynomial(np.sqrt(y), low), polynomial(np.sqrt(y), high)))
        for number, (low, high) in enumerate(zip(blunt, sharp or blunt, strict=True), start=1)
    ]
    return polynomial(x, coefficients)


def din_fit(case: Case, x: Real, y: Real, q: Real) -> Real:
    """After DIN 743, for round shafts."""
    a, b, c, power = DIN_FITS[case]
    total = a / y + b * q * (1 + 2 * q) ** 2
    return 1 + 1 / np.sqrt(total + c * (1 - x) / y**power if c else total)


def neuber_groove(load: StepLoad, y: Real, q: Real) -> Real:
    """Neuber's blend of his exact shallow and deep grooves in a round shaft. Recalled."""
    nu, p = TABLE_POISSON_RATIO, named("p", 1 / (2 * q), "Small radius over root radius")
    w = named("v", np.sqrt(p + 1))
    deep = {
        "tension": (p * w + (0.5 + nu) * p + (1 + nu) * (w + 1)) / (p + 2 * nu * w + 2),
        "bending": 0.75
        * (w + 1)
        * (3 * p - (1 - 2 * nu) * w + 4 + nu)
        / (3 * (p + 1) + (1 + 4 * nu) * w + (1 + nu) / (1 + w)),
        "torsion": 3 * (1 + w) ** 2 / (4 * (1 + 2 * w)),
    }[load]
    shallow = 1 + (1 if load == "torsion" else 2) * np.sqrt(y)
    return between_limits(named("K_s", shallow, "Shallow groove"), named("K_d", deep, "Deep groove"))
