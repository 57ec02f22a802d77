"""The stresses on a flaw, and the K that they give at each of its tips. After BS 7910."""

from typing import Any, NamedTuple

import numpy as np

from calculators.mechanics.geometries.model import TIP_LETTERS, Factors, Flaw, Section, TipFactors
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.plate_flaws import stress_intensity
from calculators.mechanics.terms import Real, choose, named

_PRIMARY = ("membrane", "bending", "face_pressure", "global_bending", "unflawed")
_PRINTED = (
    ("membrane", "Y_m", "Membrane factor"),
    ("bending", "Y_b", "Bending factor"),
    ("hoop", "Y_h", "Hoop factor"),
    ("global_bending", "Y_g", "Global bending factor"),
)


class Stresses(NamedTuple):
    """What is None is absent."""

    membrane: Real
    bending: Real = None
    face_pressure: Real = None  # inside the flaw: it adds to K and not to the load on the section
    secondary: Real = None
    toe_factor: Real = None  # on the K of the primary stresses
    global_bending: Real = None  # of a whole pipe, as a magnitude: the flaw is taken to lie on its stretched side
    unflawed: Real = None  # the equivalent stress with no flaw, where the reference stress does not see all of it

    @property
    def primary(self) -> dict[str, Real]:
        """Those that rise with the load and are present, by field."""
        fields = self._asdict()
        return {name: fields[name] for name in _PRIMARY if fields[name] is not None}

    @property
    def section(self) -> Section:
        return Section(self.membrane, self.bending, self.global_bending)

    def scaled(self, factor: Real) -> "Stresses":
        """With the primary stresses multiplied."""
        return self._replace(**{name: stress * factor for name, stress in self.primary.items()})


def tip_factors(flaw: Flaw, stresses: Stresses, bending: Real) -> dict[str, TipFactors]:
    """The geometry's factors, with those of any weld toe or profile in `stresses`. They serve its ranges too.

    Only the sign of `bending` matters, and None is no bending.
    """
    return geometry_of(flaw).factors(flaw, bending)


def with_symbols(factors: dict[str, TipFactors]) -> dict[str, TipFactors]:
    """For a sheet: each factor gets a line of its own."""

    def printed(tip: str, pair: Any) -> dict[str, Real]:
        return {
            field: _named_once(symbol + TIP_LETTERS[tip], pair[field], f"{words} at the {tip} tip")
            for field, symbol, words in _PRINTED
        }

    return {tip: pair._replace(**printed(tip, pair._asdict())) for tip, pair in factors.items()}


def primary_k(factors: Factors | TipFactors, stresses: Stresses, size: Real) -> Real:
    """After BS 7910. Negative where the tip is pressed shut."""
    factors = _in_full(factors)
    own = (factors.hoop, stresses.membrane), (factors.global_bending, stresses.global_bending)
    uniform = [stress for factor, stress in (*own, (None, stresses.face_pressure)) if factor is None]
    parts = [factor * stress for factor, stress in own if factor is not None and stress is not None]
    if present := [stress for stress in uniform if stress is not None]:
        parts.append(factors.membrane * sum(present[1:], present[0]))
    stress = sum(parts[1:], parts[0])
    if stresses.bending is not None:
        stress = stress + factors.bending * stresses.bending
    return stress_intensity(1 if stresses.toe_factor is None else stresses.toe_factor, stress, size)


def secondary_k(factors: Factors | TipFactors, stresses: Stresses, size: Real) -> Real:
    """Of the tensile residual and thermal stress at the load of `stresses`; None if there is none. After BS 7910."""
    if stresses.secondary is None:
        return None
    tension = choose(stresses.secondary >= 0, stresses.secondary, np.maximum(stresses.secondary, 0))
    return stress_intensity(factors.membrane, tension, size)


def _in_full(factors: Factors | TipFactors) -> TipFactors:
    return factors if isinstance(factors, TipFactors) else TipFactors(*factors)


def _named_once(symbol: str, number: Real, label: str) -> Real:
    return number if getattr(number, "symbol", "") == symbol else named(symbol, number, label)
