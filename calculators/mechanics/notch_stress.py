"""Stress concentration at a notch in a bar. x is depth over width, and y is depth over root radius."""

import numpy as np

from calculators.mechanics.terms import Real, choose, named, polynomial

LEVEN_FROCHT_SHARPNESS = (0.5, 20)

# Each row is one coefficient of the cubic in x: Roark's as a series in √y, Pilkey's in y.
_ROARK = ((0.721, 2.394, -0.127), (-0.426, -8.827, 1.518), (2.161, 10.968, -2.455), (-1.456, -4.535, 1.064))
_PILKEY = ((2.966, 0.502, -0.009), (-6.475, -1.126, 0.019), (8.023, 1.253, -0.020), (-3.572, -0.634, 0.010))


def section_ratio(cut_ratio: Real, loading: str, kind: str) -> Real:
    """Net over gross area or, in bending, section modulus. It is also net Kt over gross Kt. Beam theory."""
    if loading == "tension":
        return 1 - cut_ratio
    if loading in ("pure-bending", "three-point-bending"):
        return 1 - cut_ratio**3 if kind == "hole" else (1 - cut_ratio) ** 2
    raise ValueError(f"a flat bar has no section ratio in {loading}")


def at_span(pure_bending: Real, three_point: Real, known_span: Real, span: Real) -> Real:
    """A three-point factor at another span. The central load's own field falls off as 1/S. Our own rule."""
    return pure_bending + (three_point - pure_bending) * known_span / span


def neuber(width: Real, depth: Real, radius: Real) -> Real:
    """Net Kt of one edge notch in pure bending. Neuber, as given in Holden (1979), eq 67-69, misprints mended."""
    q = named("q", (width - depth) / radius, "Ligament over root radius")
    r = np.sqrt(q)
    t = named("t", np.arctan(r), "An angle, in radians")
    a1 = named("A_1", 2 * (q + 1) * r / ((q + 1) * t + r))
    a2 = named("A_2", 4 * q * r / (3 * (r + (q - 1) * t)))
    deep = named("K_d", (2 * (q + 1) - a1 * np.sqrt(q + 1)) / (4 * (q + 1) / a2 - 3 * a1), "Deep notch")
    shallow = named("K_s", 1 + 2 * np.sqrt(depth / radius), "Shallow notch")
    return between_limits(shallow, deep)


def between_limits(shallow: Real, deep: Real) -> Real:
    """Neuber's blend of Kt of a shallow and of a deep notch. Holden (1979), eq 69, misprints mended."""
    return 1 + (shallow - 1) * (deep - 1) / np.sqrt((shallow - 1) ** 2 + (deep - 1) ** 2)


def leven_frocht(x: Real, y: Real) -> Real:
    """Net Kt of one edge notch in pure bending, by Roark's and Pilkey's fits, which stand in for their chart."""
    coefficients = [
        named(f"C_{number}", choose(y <= 4 + 1e-9, polynomial(np.sqrt(y), blunt), polynomial(y, sharp)))
        for number, (blunt, sharp) in enumerate(zip(_ROARK, _PILKEY, strict=True), start=1)
    ]
    return polynomial(x, coefficients)


def irwin_stress_intensity(root_stress: Real, radius: Real) -> Real:
    """K of the crack that the notch becomes as its radius shrinks. Holden (1979), eq 75."""
    return root_stress * np.sqrt(np.pi * radius) / 2


def hasebe_coefficient(sharpness: Real, kt_gross: Real) -> float:
    """C1 of the least-squares fit Kt = C1 √y + C2 + C3/√y. Holden (1979), eq 79."""
    s = np.sqrt(sharpness)
    return float(np.linalg.lstsq(np.column_stack([s, np.ones_like(s), 1 / s]), kt_gross)[0][0])


def hasebe_stress_intensity(coefficient: Real, stress: Real, depth: Real) -> Real:
    """Holden (1979), eq 77."""
    return coefficient * stress * np.sqrt(np.pi * depth) / 2
