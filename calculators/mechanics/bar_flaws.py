"""Cracks in round bars and bolts. x is the depth over the diameter, and the factors are on the gross stresses."""

import numpy as np

from calculators.mechanics.boundaries import narrow
from calculators.mechanics.factor_tables import looked_up
from calculators.mechanics.terms import Real, choose, named, polynomial, value_of

_STRAIGHT_DEPTHS = (0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5)
_STRAIGHT_MEMBRANE = (1.122, 1.068, 1.072, 1.183, 1.424, 1.848, 2.596)
_STRAIGHT_BENDING = (1.122, 0.999, 0.933, 0.881, 0.901, 0.993, 1.191)
_THREAD_PEAK = 0.0303  # the x at which K by the thread's fit has a maximum


def ring_factors(x: Real) -> tuple[Real, Real]:
    """Ym and Yb of a crack right round the bar, whose far side stays open. After Tada."""
    z = named("z", 1 - 2 * x, "Share of the diameter left")
    membrane = 0.5 * polynomial(z, (1, 0.5, 0.375, -0.363, 0.731)) / z**1.5
    return membrane, 0.375 * polynomial(z, (1, 0.5, 0.375, 0.3125, 0.2734, 0.537)) / z**2.5


def straight_factors(x: Real) -> tuple[Real, Real]:
    """Ym and Yb at the middle of a straight front, for x <= 0.5. Finite elements, checked against Shin and Cai."""
    membrane, bending = (np.interp(value_of(x), _STRAIGHT_DEPTHS, y) for y in (_STRAIGHT_MEMBRANE, _STRAIGHT_BENDING))
    return (
        looked_up("Y_t", membrane, "Straight front in tension, from the table", x),
        looked_up("Y_g", bending, "Straight front in bending, from the table", x),
    )


def thread_factor(x: Real) -> Real:
    """Ym at the root of a bolt's thread, for 0.004 <= x <= 0.5. After James and Mills."""
    return 2.043 * np.exp(-31.332 * x) + polynomial(x, (0.6507, 0.5367, 3.0469, -19.504, 45.647))


def bolt_factor(x: Real) -> Real:
    """The larger of James and Mills' factor and the straight front's.

    K by their fit falls by 4 % as the crack leaves the thread's stress peak. Its greatest value is held, so that a
    deeper crack never passes where a shallower one fails.
    """
    fit = named("Y_r", thread_factor(x), "Crack at a thread's root")
    larger = np.maximum(fit, straight_factors(x)[0])
    held = round(float(thread_factor(_THREAD_PEAK)), 4) * np.sqrt(_THREAD_PEAK / x)
    return choose((x > _THREAD_PEAK) & (held > larger), named("Y_h", held, "With K held at its peak"), larger)


def limit_stress(membrane: Real, bending: Real, x: Real) -> Real:
    """The strength at which a bar with a straight crack collapses, free to rotate, by limit analysis.

    The neutral axis lies u radii from the centre. The last line is stationary in u, so a coarse search is exact enough.
    """
    front = named("u_0", 1 - 2 * x, "Place of the crack's front, in radii from the centre")
    lost = (_segment_area(front), _segment_moment(front)) if np.any(x != 0) else (0, 0)
    tension, moment, *plain_lost = map(value_of, (membrane, bending, *lost))

    def is_below(u: Real) -> Real:
        n, m = _carried(u, *plain_lost)
        return m * tension < n * moment

    low = np.full(np.broadcast_shapes(*map(np.shape, (tension, moment, value_of(x)))), -1.0)
    place = narrow(is_below, low, low + 1, bits=15)[1]
    u = looked_up("u", place[()], "Neutral axis, solved for n/m = σm/σb", membrane)
    n, m = _carried(u, *lost)
    n, m = named("n", n, "Tension carried, over the strength"), named("m", m, "Bending carried, over the strength")
    return (-4 * u * membrane + bending) / (m - 4 * u * n)


def ring_limit_stress(membrane: Real, bending: Real, x: Real) -> Real:
    """That of a sound bar as thick as what the crack leaves, by limit analysis."""
    z = named("z", 1 - 2 * x, "Share of the diameter left")
    if np.all(bending == 0):
        return membrane / z**2
    net = named("σ_mn", membrane / z**2, "Net membrane stress"), named("σ_bn", bending / z**3, "Net bending stress")
    return limit_stress(*net, 0.0)


def _carried(u: Real, lost_area: Real, lost_moment: Real) -> tuple[Real, Real]:
    return (2 * _segment_area(u) - lost_area - np.pi) / np.pi, 4 * (2 * _segment_moment(u) - lost_moment) / np.pi


def _segment_area(u: Real) -> Real:
    return np.arccos(u) - u * np.sqrt(1 - u**2)


def _segment_moment(u: Real) -> Real:
    return 2 * (1 - u**2) ** 1.5 / 3
