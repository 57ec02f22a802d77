"""Steps a crack towards the site that needs the least displacement to fail. Kardomateas (1985), chapter 2.

Points are complex numbers in inclusion spacings, with the shear band along the real axis, and so are displacements.
`off_band` is the angle by which the crack lies below the band.
"""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from calculators.mechanics import ductile_growth
from calculators.mechanics.hrr_solver import NotConverged, solve_field
from calculators.mechanics.terms import Real

RECENT_STEPS = 10  # the chord of these sets the crack's direction

_MIXITIES = (0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9)
_SITES = np.radians(np.arange(-84, 16, 3))
_REFINEMENT = np.radians(np.linspace(-3, 3, 61))
_BISECTIONS = 36


class TipField(NamedTuple):
    """The angular functions are on an even grid from −π to π."""

    off_band: Real
    mixity: Real
    i_n: Real
    face_traction: Real
    strain: Real  # the principal shear strain
    triaxiality: Real  # mean stress over principal shear stress


class Holes(NamedTuple):
    """A material that fails by the growth of holes."""

    hardening_exponent: float
    hole_growth_ratio: float
    strength_ratio: float


class Advance(NamedTuple):
    """One step, with the state of the site that failed."""

    direction: float
    displacement: float
    strain: float
    strain_function: float
    triaxiality: float


class Path(NamedTuple):
    tips: Real
    advances: list[Advance]
    fields: list[TipField]

    @property
    def displacements(self) -> Real:
        """The total at which each step is taken."""
        return np.cumsum([advance.displacement for advance in self.advances])


def tip_field(n: float, off_band: float, between_solves: Callable[[], None] = lambda: None) -> TipField:
    """The plane-strain field whose faces part along the band. Kardomateas (1985), ch. 2, eq 5. Raises NotConverged."""
    below = _solved_field(n, _MIXITIES[0])
    for mixity in _MIXITIES[1:]:
        between_solves()
        if -1e-9 <= off_band <= (above := _solved_field(n, mixity)).off_band:
            share = max(off_band - below.off_band, 0) / (above.off_band - below.off_band)
            return TipField(*(low + share * (high - low) for low, high in zip(below, above, strict=True)))
        below = above
    raise NotConverged("no crack-tip field was found for this angle between the crack and the band")


@lru_cache(maxsize=128)
def _solved_field(n: float, mixity: float) -> TipField:
    field = solve_field(1 / n, "plane-strain", mixity)
    sliding, opening = (displacement[0] - displacement[-1] for displacement in (field.u_radial, field.u_hoop))
    strain = np.sqrt(3) * field.equivalent ** (1 / n)
    triaxiality = np.sqrt(3) * (field.radial + field.hoop) / (2 * field.equivalent)
    return TipField(np.arctan2(opening, sliding), mixity, field.i_n, field.face_traction, strain, triaxiality)


def grow_crack(holes: Holes, off_band: float, steps: int, progress: Callable[[int], None], *, may_turn: bool) -> Path:
    """Step by step, by Kardomateas (1985), ch. 2, eq 11-16.

    Raises NotConverged if a field is wanting, or if the weakest site is at the edge of those tried.
    """
    history = _History(holes, steps)
    advances, fields = [], []
    for step in range(steps):
        fields.append(tip_field(holes.hardening_exponent, off_band, partial(progress, step)))
        history.load_with(fields[-1])
        directions = np.zeros(1)
        if may_turn:
            first = int(np.argmin(history.failures(_SITES)[0]))
            if first in (0, len(_SITES) - 1):
                raise NotConverged("the weakest site is at the edge of the directions searched")
            directions = _SITES[first] + _REFINEMENT
        failures = history.failures(directions)
        weakest = int(np.argmin(failures[0]))
        advances.append(Advance(float(directions[weakest]), *(float(values[weakest]) for values in failures)))
        off_band = history.advance(advances[-1])
    return Path(history.tips, advances, fields)


class _History:
    """Every tip so far, with its field and the displacement applied while the crack stood there."""

    def __init__(self, holes: Holes, steps: int) -> None:
        self.holes, self.step = holes, 0
        self.tips = np.zeros(steps + 1, dtype=complex)
        self.applied, self.off_band, self.i_n = np.zeros((3, steps, 1))
        grid = len(tip_field(holes.hardening_exponent, 0).strain)
        self.strain_functions, self.triaxialities = np.zeros((2, steps, grid))

    def load_with(self, field: TipField) -> None:
        self.off_band[self.step], self.i_n[self.step] = field.off_band, field.i_n
        self.strain_functions[self.step], self.triaxialities[self.step] = field.strain, field.triaxiality

    def advance(self, advance: Advance) -> float:
        """Moves the tip, and gives the crack's new angle off the band."""
        self.applied[self.step] = advance.displacement
        self.step += 1
        self.tips[self.step] = self.tips[self.step - 1] + np.exp(1j * advance.direction)
        return -float(np.angle(self.tips[self.step] - self.tips[max(self.step - RECENT_STEPS, 0)]))

    def failures(self, directions: Real) -> tuple[Real, Real, Real, Real]:
        """For a site one spacing ahead in each direction: the further displacement that fails it, and its state.

        By eq 14 the strain to the power n + 1 grows in proportion to the displacement, so it is summed exactly.
        """
        n, now = self.holes.hardening_exponent, slice(self.step + 1)
        offsets = self.tips[self.step] + np.exp(1j * directions) - self.tips[now, None]
        angles = np.angle(offsets * np.exp(1j * self.off_band[now]))
        function, triaxiality = (_look_up(table, angles) for table in (self.strain_functions, self.triaxialities))
        for_unit_strain = ductile_growth.band_displacement(
            1, function, np.abs(offsets), self.i_n[now], n, self.holes.strength_ratio, self.off_band[now]
        )
        strains = np.cumsum(self.applied[now] / for_unit_strain, axis=0) ** (1 / (n + 1))
        rates = ductile_growth.dilation_rate(triaxiality, n)
        dilation = (rates * np.diff(strains, axis=0, prepend=0)).sum(axis=0)
        strain = _fracture_strain(strains[-1], dilation, rates[-1], self.holes.hole_growth_ratio)
        displacement = for_unit_strain[-1] * (strain ** (n + 1) - strains[-1] ** (n + 1))
        return displacement, strain, function[-1], triaxiality[-1]


def _look_up(table: Real, angles: Real) -> Real:
    """Each row of angles in its own row of the table."""
    places = (angles / np.pi + 1) / 2 * (table.shape[1] - 1)
    index, rows = np.minimum(places.astype(int), table.shape[1] - 2), np.arange(len(angles))[:, None]
    return table[rows, index] + (places - index) * (table[rows, index + 1] - table[rows, index])


def _fracture_strain(strain: Real, dilation: Real, rate: Real, hole_growth_ratio: float) -> Real:
    """Where the damage of eq 11 and 13 reaches 1; infinite where pressure keeps it from doing so."""

    def has_failed(final: Real) -> Real:
        return ductile_growth.shear_damage(final) + dilation + rate * (final - strain) >= np.log(hole_growth_ratio)

    low, width = strain, 2 * hole_growth_ratio  # shear alone fails a site at a strain below the ratio
    can_fail = has_failed(low + width)
    for _ in range(_BISECTIONS):
        width /= 2
        low = np.where(has_failed(low + width), low, low + width)
    return np.where(can_fail, low + width, np.inf)
