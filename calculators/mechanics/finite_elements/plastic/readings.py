"""What is read from a solution: J, the tip's opening, and fields round the tip and over the mesh."""

import math

import numpy as np

from calculators.mechanics.finite_elements.plastic.body import GAUSS_POINTS, NODES
from calculators.mechanics.finite_elements.plastic.fan import Fan
from calculators.mechanics.finite_elements.plastic.loading import Loading, State
from calculators.mechanics.finite_elements.plastic.metal import work_density
from calculators.mechanics.terms import Real

_OUTWARDS = (1 + GAUSS_POINTS[::2, 0]) / 2  # the two Gauss points' shares of a ring's depth


def j_integral(loading: Loading, state: State, ring: int) -> float:
    """Rice's J of the whole tip, as an integral over the area of one ring of elements."""
    body, sectors = loading.body, loading.body.fan.sectors
    elements = slice(ring * sectors, (ring + 1) * sectors)
    gradients = body.gradients[elements]
    xx, yy, _, shear = state.response.stress.reshape(4, -1, 4)[:, elements]
    xy, work = shear / np.sqrt(2), work_density(loading.metal, state.response).reshape(-1, 4)[elements]
    u_x, v_x = np.moveaxis(gradients[:, :, 0] @ body.by_element(state.unknowns)[elements].reshape(-1, 8, 2), 2, 0)
    weight_x, weight_y = np.moveaxis(gradients @ ((1 - NODES[:, 0]) / 2), 2, 0)
    density = (xx * u_x + xy * v_x - work) * weight_x + (xy * u_x + yy * v_x) * weight_y
    return float((density * body.areas[elements]).sum()) * (2 if body.fan.is_half else 1)


def flank_opening(fan: Fan, displacements: Real) -> Real:
    """Half the gap between the flanks (imaginary part), and their mean shift from the tip along the crack (real)."""
    upper = displacements[:, -1]
    lower = upper.conj() if fan.is_half else displacements[:, 0]
    tip = displacements[0, np.argmin(abs(fan.rays)) * 2]
    return (upper + lower.conj()) / 2 - tip.real


def tip_opening(fan: Fan, flank: Real) -> float:
    """The gap where lines at 45° from the displaced tip meet the flanks; NaN if that is too near for the mesh."""
    behind = abs(fan.points[:, -1]) - flank.real
    beyond = np.flatnonzero(behind > flank.imag)
    if not len(beyond) or beyond[0] <= 2 or beyond[0] > 2 * len(fan.circles):
        return math.nan
    pair = slice(beyond[0] - 1, beyond[0] + 1)
    return 2 * float(np.interp(0, (behind - flank.imag)[pair], flank.imag[pair]))


def along_sectors(fan: Fan, values: Real) -> Real:
    """Values at the Gauss points, averaged across each sector: by (radius, sector), inside the last circle."""
    inside = values.reshape(fan.rings, fan.sectors, 2, 2)[: len(fan.circles)]
    return inside.mean(axis=3).swapaxes(1, 2).reshape(-1, fan.sectors)


def gauss_radii(fan: Fan) -> Real:
    """Those of `along_sectors`."""
    edges = np.append(0, fan.circles)
    return np.outer((edges[:-1, None] + np.diff(edges)[:, None] * _OUTWARDS).ravel(), np.cos(np.diff(fan.rays) / 2))


def on_circle(fan: Fan, profiles: Real, radius: float) -> Real:
    """By sector, from `along_sectors`, linearly in the logarithm of the radius."""
    pairs = zip(np.log(gauss_radii(fan)).T, profiles.T, strict=False)
    return np.array([np.interp(math.log(radius), radii, values) for radii, values in pairs])


def polar_stresses(fan: Fan, stress: Real) -> tuple[Real, Real]:
    """The hoop and the shear stress, as from `along_sectors`."""
    xx, yy, _, shear = (along_sectors(fan, component) for component in stress)
    turned = ((xx - yy) / 2 + 1j * shear / np.sqrt(2)) * np.exp(-2j * fan.middles)
    return (xx + yy) / 2 - turned.real, turned.imag


def at_points(fan: Fan, values: Real) -> Real:
    """For pictures: values at the Gauss points, interpolated on to the fan's points."""
    grid = values.reshape(fan.rings, fan.sectors, 2, 2).swapaxes(1, 2).reshape(2 * fan.rings, -1)
    padded = np.pad(grid, 1, mode="edge")
    return (padded[1:, 1:] + padded[1:, :-1] + padded[:-1, 1:] + padded[:-1, :-1]) / 4
