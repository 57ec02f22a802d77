"""One length for a curved crack front, from readings evenly spaced from face to face."""

from collections.abc import Sequence

import numpy as np

from calculators.mechanics.terms import Real, named

STRAIGHTNESS_LIMIT = 0.1  # the spread of the three inner readings over their mean
QUARTER_POINTS = (0.25, 0.5, 0.75)


def lengths_at(readings: Sequence[float], places: Real) -> Real:
    """The front at fractions of the thickness: on the polynomial through up to five readings, else on chords."""
    measured = np.linspace(0, 1, len(readings))
    if len(readings) > 5:
        return np.interp(places, measured, readings)
    return np.polynomial.Polynomial.fit(measured, readings, len(readings) - 1)(np.asarray(places))


def inner_spread(readings: Sequence[float]) -> float:
    """The range of the three inner lengths over their mean. Recalled from ASTM E399."""
    inner = lengths_at(readings, QUARTER_POINTS)
    return round(float(np.ptp(inner) / inner.mean()), 12)


def three_point_mean(inner: Sequence[Real]) -> Real:
    """Of the lengths at the quarter points and the middle. After ASTM E399."""
    return sum(inner) / 3


def nine_point_mean(nine: Sequence[Real]) -> Real:
    """The two readings at the faces count as one. After ASTM E1820."""
    return sum(nine[1:-1], (nine[0] + nine[-1]) / 2) / 8


def parabola_length(bulge: Real, thickness: Real) -> Real:
    """S, for a bulge that is not zero. Holden (1979), eq 154."""
    u = named("u", 4 * bulge / thickness, "Slope of the parabola at a face")
    return thickness * (u * np.sqrt(1 + u**2) + np.arcsinh(u)) / (2 * u)


def corrected_length(shorter: Real, longer: Real, bulge: Real, thickness: Real, front_length: Real) -> Real:
    """The cracked area beyond the shorter face, spread over the length of the front. Holden (1979), eq 140."""
    chord = np.sqrt((longer - shorter) ** 2 + thickness**2)
    return shorter + ((longer - shorter) * thickness / 2 + 2 * bulge * chord / 3) / front_length
