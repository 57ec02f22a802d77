"""From a weld's inputs to its misalignment and residual stress. It takes Terms or arrays."""

from collections.abc import Iterator, Mapping
from functools import cache

import numpy as np

from calculators.inspection.geometries.model import Refusal
from calculators.inspection.geometries.registry import component_of
from calculators.mechanics import welds
from calculators.mechanics.geometries.model import Limit
from calculators.mechanics.loadings import Residual, Stresses, tensile
from calculators.mechanics.stress_profiles import Profile
from calculators.mechanics.terms import Real, Term, choose, named, polynomial, value_of
from calculators.sheet import Given, InputError

MISALIGNMENTS = ("offset", "misalignment_angle", "peaking", "ovality")

_OFFSET_EXPONENTS = {"seam": 0.6, "girth": 1.5}
_PROFILE_POINTS = 201


def entered(given: Given, *names: str) -> list[str]:
    return [name for name in names if vars(given)[name] is not None]


def weld_refusals(given: Given, nominal: Stresses) -> Iterator[Refusal]:
    """Raises InputError for what is wrong whatever the numbers."""
    if given.weld_toe_length is not None:
        reason = "give the weld's width or a factor of your own, not both"
        yield Refusal(given.weld_toe_factor != 1, ("weld_toe_length", "weld_toe_factor"), reason)
    if given.membrane_stress is not None:
        is_misused = (given.misalignment_factor > 1) & (given.membrane_stress < 0)
        reason = "the factor is for a tensile membrane stress; add the effect to the bending stress instead"
        yield Refusal(is_misused, ("misalignment_factor", "membrane_stress"), reason)
    for name in entered(given, *MISALIGNMENTS):
        is_there = vars(given)[name] > 0
        reason = "give the misalignment or a factor of your own, not both"
        yield Refusal(given.misalignment_factor != 1, (name, "misalignment_factor"), reason)
        reason = "misalignment is covered only in tension; add its effect to the bending stress instead"
        yield Refusal(is_there & (_across(nominal) < 0), (name,), reason)
        if nominal.bending is not None:
            reason = "a bending stress that closes the flaw would hide the misalignment; enter their sum as bending"
            yield Refusal(is_there & (nominal.bending < 0), (name, "bending_stress"), reason)
    if given.offset is not None:
        yield Refusal(given.offset >= given.thickness, ("offset", "thickness"), "the offset must be less than the wall")
    if given.other_thickness is not None:
        reason = "the offset's bending is known only in the thinner wall"
        yield Refusal(given.other_thickness < given.thickness, ("other_thickness", "thickness"), reason)
    if given.misalignment_angle is not None:
        given.one_of("misalignment_angle", "peaking")
        given.require("misalignment_span", why="with an angle at the joint")
    yield from _residual_refusals(given)


def misaligned(given: Given, nominal: Stresses, pressure: Real, prefix: str) -> Stresses:
    """With the joint's bending added. A range, whose prefix is Δ, gets no credit for straightening."""
    ratios = list(_bending_ratios(given, None if prefix else _across(nominal), None if prefix else pressure))
    if not ratios:
        return nominal
    words = "Bending range" if prefix else "Bending stress"
    added = sum(ratios[1:], ratios[0]) * _across(nominal)
    bending = added if nominal.bending is None else nominal.bending + added
    return nominal._replace(bending=named(f"{prefix}σ_bm", bending, f"{words}, with that of the misalignment"))


def misalignment_limits(given: Given) -> Iterator[Limit]:
    if given.offset is not None and component_of(given).joint == "girth":
        words, wording = "The offset's bending over the membrane stress", "The offset must be small against the wall"
        yield Limit("Offset against wall", words, value_of(_offset_ratio(given)), 1.0, wording=wording)


def residual_stress(given: Given, nominal: Stresses) -> Residual | None:
    """`nominal` has no safety factor, misalignment or toe in it."""
    if given.weld_state == "none":
        return None
    strength, flow = _weld_strengths(given)
    if given.weld_state == "stress-relieved":
        return Residual(named("Q_m", welds.RELIEVED_SHARE * strength, "Residual stress after heat treatment"))
    if given.residual_profile not in (None, "uniform"):
        return Residual(strength, profile=_residual_profile(given.residual_profile, given.face))
    unloaded = strength
    if (proof := _proof_stress(given)) is not None:
        unloaded = named("Q_t", welds.relaxed_stress(strength, flow, proof), "Residual stress after the proof test")
    return Residual(unloaded, welds.Relaxation(strength, flow, _across(nominal)))


def _residual_refusals(given: Given) -> Iterator[Refusal]:
    if given.weld_yield_strength is not None:
        reason = "a weld that is weaker than this is to be assessed with its own strengths throughout"
        yield Refusal(
            given.weld_yield_strength < given.yield_strength, ("weld_yield_strength", "yield_strength"), reason
        )
    for name in entered(given, "proof_pressure", "proof_test_stress"):
        if given.residual_profile not in (None, "uniform"):
            raise InputError((name, "residual_profile"), "only a uniform residual stress takes credit for a test")
        is_too_high = _proof_stress(given) >= _weld_strengths(given)[1]
        yield Refusal(is_too_high, (name,), "this test would have collapsed the part")


def _across(nominal: Stresses) -> Real:
    """The membrane stress across the flaw, for which a pipe's global bending counts."""
    return nominal.membrane if nominal.global_bending is None else nominal.membrane + nominal.global_bending


def _bending_ratios(given: Given, membrane: Real, pressure: Real) -> Iterator[Real]:
    if given.offset is not None:
        yield _offset_ratio(given)
    wall, span, peak = given.thickness, given.misalignment_span, given.peaking
    if given.misalignment_angle is not None:
        peak = named("y", given.misalignment_angle * span / 4, "Height by which the joint is out of line")
    if peak is not None:
        stiffness = 1 if component_of(given).joint == "plate" else welds.SHELL_STIFFNESS
        pull = None
        if span is not None and membrane is not None:
            pull = welds.straightening(span, wall, stiffness, tensile(membrane), given.youngs_modulus)
        ratio = welds.peaking_ratio(peak, wall, given.span_ends or "pinned", stiffness, pull)
        yield named("k_y", ratio, "Bending over membrane stress, from the angle")
    if given.ovality is not None:
        diameter = 2 * component_of(given).flaw(given).radius
        ratio = welds.ovality_ratio(given.ovality, wall, diameter, pressure, given.youngs_modulus)
        yield named("k_o", ratio, "Bending over membrane stress, from the ovality")


def _offset_ratio(given: Given) -> Real:
    joint = component_of(given).joint
    if joint == "plate":
        ratio = welds.plate_offset_ratio(given.offset, given.thickness)
    else:
        exponent = _OFFSET_EXPONENTS[str(joint)]
        ratio = welds.shell_offset_ratio(given.offset, given.thickness, given.other_thickness, exponent)
    return named("k_e", ratio, "Bending over membrane stress, from the offset")


def _weld_strengths(given: Given) -> tuple[Real, Real]:
    """Its yield strength and its flow stress."""
    strength, tensile_strength = given.yield_strength, given.tensile_strength
    if given.weld_yield_strength is not None:
        strength = choose(given.weld_yield_strength >= strength, given.weld_yield_strength, strength)
        tensile_strength = choose(tensile_strength >= strength, tensile_strength, strength)
    return strength, named("σ_f", (strength + tensile_strength) / 2, "Flow stress")


def _proof_stress(given: Given) -> Real:
    if given.proof_pressure is None:
        return given.proof_test_stress
    component = component_of(given)
    loads: Mapping[str, Real] = {load.peak.name: None for load in component.loads} | {"pressure": given.proof_pressure}
    stress = component.stresses(given, loads, "Δ").membrane
    if not isinstance(stress, Term):
        return stress
    per_pressure = Term(stress.value / given.proof_pressure.value)
    return named("σ_t", per_pressure * given.proof_pressure, "Membrane stress in the proof test, as in service")


@cache
def _residual_profile(name: str, face: str | None) -> Profile:
    depths = np.linspace(0, 1, _PROFILE_POINTS)
    is_mirrored = name == "butt-root" or (name in ("girth-low", "girth-medium", "girth-high") and face == "outside")
    coefficients = welds.RESIDUAL_POLYNOMIALS["butt" if name == "butt-root" else name]
    return Profile(depths, polynomial(1 - depths if is_mirrored else depths, coefficients))
