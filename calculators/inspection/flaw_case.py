"""From what was typed to the case that is assessed. It takes Terms, for a sheet, or arrays, for a list."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from calculators.inspection.flaw_inputs import MARGINS
from calculators.mechanics import plasticity, toughness_correlations
from calculators.mechanics.assessment import Case, Stresses
from calculators.mechanics.failure_diagram import HIGHEST_PLATEAU_YIELD, material_diagram
from calculators.mechanics.flawed_wall import IN_CYLINDERS, Flaw, Limit, Record, map_numbers
from calculators.mechanics.terms import Real, Term, choose, named, value_of
from calculators.sheet import Given, InputError

STEEL_MODULI = (180e9, 225e9)


class Refusal(NamedTuple):
    applies: Real
    fields: tuple[str, ...]
    reason: str


def plain(record: Record) -> Record:
    """The same with NumPy numbers in place of Terms."""
    return map_numbers(lambda number: np.float64(value_of(number)), record)


def plain_given(given: Given) -> Given:
    return Given({name: plain(value) for name, value in vars(given).items()})


def refuse_impossible(given: Given) -> None:
    for refusal in refusals(given):
        if refusal.applies:
            raise InputError(refusal.fields, refusal.reason)


def refusals(given: Given) -> Iterator[Refusal]:
    height, length, wall = given.flaw_height, given.flaw_length, given.thickness
    if given.component == "cylinder":
        reason = "in a cylinder only surface and through flaws are covered"
        yield Refusal(given.flaw not in IN_CYLINDERS, ("flaw", "component"), reason)
        reason = "the radius to the middle of the wall must be more than half the thickness"
        yield Refusal(2 * given.mean_radius <= wall, ("mean_radius", "thickness"), reason)
    else:
        is_misused = (given.misalignment_factor > 1) & (given.membrane_stress < 0)
        reason = "the factor is for a tensile membrane stress; add the effect to the bending stress instead"
        yield Refusal(is_misused, ("misalignment_factor", "membrane_stress"), reason)
    if height is not None:
        yield Refusal(height >= wall, ("flaw_height", "thickness"), "the flaw must be lower than the wall is thick")
    if given.width is not None:
        yield Refusal(length >= given.width, ("flaw_length", "width"), "the flaw must be shorter than the part is wide")
    if given.ligament is not None:
        reason = "the ligament is measured to the nearer face, so it cannot exceed (thickness − height)/2"
        is_too_long = 2 * given.ligament + height > wall * (1 + 1e-9)
        yield Refusal(is_too_long, ("ligament", "flaw_height", "thickness"), reason)
    is_weaker = given.tensile_strength < given.yield_strength
    yield Refusal(is_weaker, ("tensile_strength", "yield_strength"), "the tensile strength cannot be below yield")


def with_no_margins(given: Given) -> Given:
    """For a calculator that offers neither safety factors nor a choice of where the toughness comes from."""
    neutral: dict[str, Any] = {margin.name: Term(float(margin.default), margin.dimension.powers) for margin in MARGINS}
    return Given(neutral | {"toughness_from": "k"} | vars(given))


def measured_flaw(given: Given) -> Flaw:
    sizes = given.flaw_height, given.flaw_length, given.thickness, given.width, given.ligament, given.mean_radius
    return Flaw(given.flaw, *sizes, is_pinned=given.restraint != "restrained")


def design_case(given: Given) -> Case:
    """With every allowance and safety factor applied."""
    load = given.membrane_stress if given.component == "plate" else given.pressure
    stresses = primary_stresses(given, load, given.bending_stress, given.stress_factor)
    diagram = material_diagram(given.curve, given.yield_strength, given.tensile_strength, given.youngs_modulus)
    toughness = material_toughness(given)
    factored = named("K_d", toughness / given.toughness_factor, "Design toughness")
    return Case(
        design_flaw(given),
        stresses._replace(secondary=given.secondary_stress),
        diagram,
        given.yield_strength,
        choose(given.toughness_factor == 1, toughness, factored),
        tuple(_material_limits(given)),
    )


def design_flaw(given: Given) -> Flaw:
    flaw = measured_flaw(given)
    height = design_size(given, "height", flaw.height)
    design = flaw.resized(height, design_size(given, "length", flaw.length))
    if flaw.ligament is None:
        return design
    ligament = named("p_d", design.ligament, "Design ligament, with the flaw's centre held")
    return design._replace(ligament=choose(height == flaw.height, flaw.ligament, ligament))


def design_size(given: Given, word: str, size: Real) -> Real:
    """`word` is "height" or "length"."""
    if size is None:
        return None
    allowance, factor = getattr(given, f"{word}_allowance"), given.size_factor
    design = _times(factor, choose(allowance == 0, size, size + allowance))
    return choose((allowance == 0) & (factor == 1), size, named(f"{word[0]}_d", design, f"Design {word}"))


def measured_size(given: Given, word: str, design: Real) -> Real:
    """The plain size, as measured, that has this design size."""
    return design / value_of(given.size_factor) - value_of(getattr(given, f"{word}_allowance"))


def primary_stresses(given: Given, load: Real, bending: Real, factor: Real, prefix: str = "") -> Stresses:
    """`load` is a plate's membrane stress or a cylinder's pressure. `prefix` starts the symbols: Δ for ranges."""
    words = " range" if prefix else ""
    membrane, face_pressure = load, None
    if given.component == "cylinder":
        membrane = named(f"{prefix}σ_m", load * given.mean_radius / given.thickness, f"Hoop stress{words}")
        if given.face != "outside":
            face_pressure = _factored(f"{prefix}P_d", f"Design pressure{words}", load, factor)
    membrane = _factored(f"{prefix}σ_md", f"Design membrane stress{words}", membrane, factor, given.misalignment_factor)
    if bending is not None:
        bending = _factored(f"{prefix}σ_bd", f"Design bending stress{words}", bending, factor)
    toe_factor = None if np.all(given.weld_toe_factor == 1) else given.weld_toe_factor
    return Stresses(membrane, bending, face_pressure, toe_factor=toe_factor)


def material_toughness(given: Given) -> Real:
    source = given.toughness_from
    if source == "k":
        return given.toughness
    if source in ("j", "ctod"):
        j = given.critical_j
        if source == "ctod":
            constraint = toughness_correlations.opening_constraint(given.yield_strength, given.tensile_strength)
            j = plasticity.j_from_opening(given.critical_ctod, given.yield_strength, constraint)
        toughness = plasticity.k_from_j(j, plasticity.plane_strain_modulus(given.youngs_modulus, given.poisson_ratio))
    else:
        front = given.thickness if given.front_length is None else given.front_length
        if source == "charpy":
            toughness = toughness_correlations.charpy_toughness(given.charpy_energy, front)
        else:
            above = given.temperature - given.reference_temperature
            toughness = toughness_correlations.master_curve_toughness(above, front, given.toughness_fractile)
    return named("K_mat", toughness, "Toughness")


def _material_limits(given: Given) -> Iterator[Limit]:
    strength = value_of(given.yield_strength)
    if given.curve == "option-1-plateau":
        yield Limit("Yield plateau", "The yield strength", strength, 0.999 * HIGHEST_PLATEAU_YIELD, quantity="stress")
    if given.toughness_from in ("charpy", "master-curve"):
        modulus, (lowest, highest) = value_of(given.youngs_modulus), STEEL_MODULI
        yield Limit("Ferritic steel", "Young's modulus", modulus, highest, lowest, quantity="modulus")
    if given.toughness_from == "charpy":
        # Below 2.8 J the correlation falls under 20 MPa√m and its size effect turns round.
        yield Limit("Charpy correlation", "The energy", value_of(given.charpy_energy), 1000, 3, quantity="energy")
    if given.toughness_from == "master-curve":
        reference, temperature = value_of(given.reference_temperature), value_of(given.temperature)
        ends = reference + 50, reference - 50
        yield Limit("Master Curve temperature", "The temperature", temperature, *ends, quantity="temperature")
        yield Limit("Master Curve strength", "The yield strength", strength, 825e6, 275e6, quantity="stress")


def _factored(symbol: str, label: str, stress: Real, *factors: Real) -> Real:
    product = stress
    for factor in factors:
        product = _times(factor, product)
    return stress if product is stress else named(symbol, product, label)


def _times(factor: Real, number: Real) -> Real:
    """A factor of 1 is not worth printing."""
    return number if isinstance(number, Term) and factor == 1 else factor * number
