"""The stresses on a flaw, and the K that they give at each of its tips. After BS 7910."""

from typing import Any, NamedTuple

import numpy as np

from calculators.mechanics import welds
from calculators.mechanics.geometries.model import TIP_LETTERS, Factors, Flaw, Section, TipFactors
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.plate_flaws import stress_intensity
from calculators.mechanics.stress_profiles import Profile, profile_factors
from calculators.mechanics.terms import Real, Term, choose, map_numbers, named, value_of

_PRIMARY = ("profile_peak", "membrane", "bending", "face_pressure", "global_bending", "unflawed")
_PRINTED = (
    ("membrane", "Y_m", "Membrane factor"),
    ("bending", "Y_b", "Bending factor"),
    ("hoop", "Y_h", "Hoop factor"),
    ("global_bending", "Y_g", "Global bending factor"),
)


class Residual(NamedTuple):
    """The stress that welding left."""

    unloaded: Real  # with no load on, after any proof test
    relaxation: welds.Relaxation | None = None
    profile: Profile | None = None  # its share against depth from the cracked face; else it is uniform

    def level(self, load_share: Real = 1) -> Real:
        """Qm, at this share of the present load."""
        if self.relaxation is None:
            return self.unloaded
        strength, flow, membrane = self.relaxation
        relaxed = welds.relaxed_stress(strength, flow, load_share * membrane)
        return named("Q_m", choose(relaxed <= self.unloaded, relaxed, self.unloaded), "Residual stress under load")

    def onset(self) -> Real:
        """The share of the present load at which it starts to relax; infinite if it never does."""
        if self.relaxation is None:
            return np.inf
        strength, flow, membrane = self.relaxation
        return choose(membrane > 0, (1.4 - self.unloaded / strength) * flow / choose(membrane > 0, membrane, 1), np.inf)

    def scaled(self, factor: Real) -> "Residual":
        if self.relaxation is None:
            return self
        return self._replace(relaxation=self.relaxation._replace(membrane=self.relaxation.membrane * factor))


class Stresses(NamedTuple):
    """What is None is absent."""

    membrane: Real
    bending: Real = None
    face_pressure: Real = None  # inside the flaw: it adds to K and not to the load on the section
    secondary: Real = None
    toe_factor: Real = None  # on the K of the primary stresses
    global_bending: Real = None  # of a whole pipe, as a magnitude: the flaw is taken to lie on its stretched side
    unflawed: Real = None  # the equivalent stress with no flaw, where the reference stress does not see all of it
    toe_length: Real = None  # from toe to toe of the weld at whose toe the flaw lies
    profile: Profile | None = None  # K then comes from this, and the membrane and bending stress only give Lr
    profile_peak: Real = None  # the stress of which the profile gives shares
    residual: Residual | None = None  # beside `secondary`, which is uniform and never relaxes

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
        residual = self.residual and self.residual.scaled(factor)
        return self._replace(**{name: stress * factor for name, stress in self.primary.items()}, residual=residual)


def tip_factors(flaw: Flaw, stresses: Stresses, bending: Real) -> dict[str, TipFactors]:
    """The geometry's factors, with those of any weld toe or profile in `stresses`. They serve its ranges too.

    Only the sign of `bending` matters, and None is no bending.
    """
    factors = geometry_of(flaw).factors(flaw, bending)
    if stresses.toe_length is not None:
        factors = {tip: own._replace(toe=_toe(flaw, tip, stresses.toe_length)) for tip, own in factors.items()}
    if stresses.profile is not None:
        by_tip = _weighted(flaw, stresses.profile, "Y_p", "Factor of the stress profile")
        factors = {tip: own._replace(profile=by_tip[tip]) for tip, own in factors.items()}
    if stresses.residual is not None and stresses.residual.profile is not None:
        by_tip = _weighted(flaw, stresses.residual.profile, "Y_r", "Factor of the residual profile")
        factors = {tip: own._replace(residual=by_tip[tip]) for tip, own in factors.items()}
    return factors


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
    if stresses.profile is not None:
        return stress_intensity(factors.profile, stresses.profile_peak, size)
    own = (factors.hoop, stresses.membrane), (factors.global_bending, stresses.global_bending)
    uniform = [stress for factor, stress in (*own, (None, stresses.face_pressure)) if factor is None]
    parts = [factor * stress for factor, stress in own if factor is not None and stress is not None]
    if present := [stress for stress in uniform if stress is not None]:
        parts.append(factors.membrane * sum(present[1:], present[0]))
    toe = factors.toe or welds.Toe(1, 1)
    stress = _times(toe.membrane, sum(parts[1:], parts[0]))
    if stresses.bending is not None:
        stress = stress + _times(toe.bending, factors.bending) * stresses.bending
    return stress_intensity(1 if stresses.toe_factor is None else stresses.toe_factor, stress, size)


def secondary_k(factors: Factors | TipFactors, stresses: Stresses, size: Real) -> Real:
    """Of the tensile residual and thermal stress at the load of `stresses`; None if there is none. After BS 7910."""
    factors, residual, parts = _in_full(factors), stresses.residual, []
    uniform = [] if stresses.secondary is None else [tensile(stresses.secondary)]
    if residual is not None and residual.profile is None:
        uniform.insert(0, residual.level())
    elif residual is not None:
        parts.append(stress_intensity(tensile(factors.residual), residual.level(), size))
    if uniform:
        parts.append(stress_intensity(factors.membrane, sum(uniform[1:], uniform[0]), size))
    return sum(parts[1:], parts[0]) if parts else None


def tensile(number: Real) -> Real:
    """Zero in place of a negative stress or K. Of a Term, the choice is printed only if it matters."""
    return number if isinstance(number, Term) and number >= 0 else np.maximum(number, 0)


def _toe(flaw: Flaw, tip: str, toe_length: Real) -> welds.Toe:
    depth = flaw.a if tip == "height" else np.minimum(flaw.a, welds.SURFACE_POINT_DEPTH)
    letter, span = TIP_LETTERS[tip], named("l_w", toe_length / flaw.thickness, "Weld's length over wall")
    z = named(f"z_{letter}", depth / flaw.thickness, f"Depth over wall for the toe, at the {tip} tip")
    return welds.Toe(
        named(f"M_km{letter}", welds.toe_membrane_factor(z, span), f"Toe's membrane factor at the {tip} tip"),
        named(f"M_kb{letter}", welds.toe_bending_factor(z, span), f"Toe's bending factor at the {tip} tip"),
    )


def _weighted(flaw: Flaw, profile: Profile, symbol: str, words: str) -> dict[str, Real]:
    if not isinstance(flaw.height, Term):
        return profile_factors(flaw, profile)
    return {
        tip: named(symbol + TIP_LETTERS[tip], Term(float(factor)), f"{words} at the {tip} tip, integrated")
        for tip, factor in profile_factors(map_numbers(lambda n: np.float64(value_of(n)), flaw), profile).items()
    }


def _times(factor: Real, number: Real) -> Real:
    return number if isinstance(factor, int) else factor * number


def _in_full(factors: Factors | TipFactors) -> TipFactors:
    return factors if isinstance(factors, TipFactors) else TipFactors(*factors)


def _named_once(symbol: str, number: Real, label: str) -> Real:
    return number if getattr(number, "symbol", "") == symbol else named(symbol, number, label)
