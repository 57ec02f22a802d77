"""From a material's inputs to its toughness, its failure curve and their ranges. It takes Terms or arrays."""

from collections.abc import Iterator

import numpy as np

from calculators.inspection.tensile_record import ReadCurve, proof_stress, read_tensile_curve
from calculators.mechanics import plasticity, toughness_correlations
from calculators.mechanics.assessment import Tearing, sampled_front
from calculators.mechanics.failure_diagram import HIGHEST_PLATEAU_YIELD, Diagram, material_diagram
from calculators.mechanics.geometries.model import Flaw, Limit, requirement
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.stable_tearing import INITIATION, j_resistance
from calculators.mechanics.terms import Real, named, value_of
from calculators.mechanics.toughness_correlations import Cleavage
from calculators.sheet import Given

STEEL_MODULI = (180e9, 225e9)
CORRELATIONS = ("charpy", "master-curve")
CHARPY_RANGE, MASTER_TEMPERATURE, MASTER_STRENGTH = NAMED_FOR_METHODS = (
    "Charpy correlation",
    "Master Curve temperature",
    "Master Curve strength",
)


def tensile_record(given: Given) -> ReadCurve | None:
    return None if given.stress_strain is None else read_tensile_curve(given.stress_strain, given.stress_strain_kind)


def diagram_of(given: Given) -> Diagram:
    read = tensile_record(given)
    strengths = given.yield_strength, given.tensile_strength, given.youngs_modulus
    return material_diagram(given.curve, *strengths, record=read and read.curve)


def material_toughness(given: Given, flaw: Flaw) -> Real:
    """Before its factor. With a J-R curve it is that at the start of tearing."""
    source = given.toughness_from
    if source == "k":
        return given.toughness
    if source in CORRELATIONS:
        front = given.front_length
        if front is None:
            front = named("B_f", sampled_front(flaw), "Length of the crack front")
        if source == "charpy":
            toughness = toughness_correlations.charpy_toughness(given.charpy_energy, front)
        else:
            above = given.temperature - given.reference_temperature
            toughness = toughness_correlations.master_curve_toughness(above, front, given.toughness_fractile)
    else:
        modulus = plasticity.plane_strain_modulus(given.youngs_modulus, given.poisson_ratio)
        toughness = plasticity.k_from_j(_CRITICAL_J[source](given), modulus)
    return named("K_mat", toughness, "Toughness")


def cleavage_of(given: Given) -> Cleavage | None:
    """With its factor, where the toughness must follow the flaw's size."""
    if given.toughness_from not in CORRELATIONS or given.front_length is not None:
        return None
    if given.toughness_from == "charpy":
        cleavage = toughness_correlations.charpy_cleavage(value_of(given.charpy_energy))
    else:
        above = value_of(given.temperature - given.reference_temperature)
        cleavage = toughness_correlations.master_curve_cleavage(above, value_of(given.toughness_fractile))
    return Cleavage(*(part / value_of(given.toughness_factor) for part in cleavage))


def tearing_of(given: Given) -> Tearing | None:
    return Tearing(given.j_exponent, given.tearing_limit) if given.toughness_from == "j-r" else None


def material_limits(given: Given, flaw: Flaw) -> Iterator[Limit]:
    strength, modulus = value_of(given.yield_strength), value_of(given.youngs_modulus)
    if given.curve == "option-1-plateau":
        highest, wording = 0.999 * HIGHEST_PLATEAU_YIELD, "The steel must be mild enough to have a yield plateau"
        yield Limit("Yield plateau", "The yield strength", strength, highest, quantity="stress", wording=wording)
    if read := tensile_record(given):
        yield from _record_limits(read, strength, modulus)
    if given.toughness_from in CORRELATIONS:
        (lowest, highest), wording = STEEL_MODULI, "The metal must be a ferritic steel"
        yield Limit("Ferritic steel", "Young's modulus", modulus, highest, lowest, quantity="modulus", wording=wording)
        if given.front_length is None and geometry_of(flaw).front(flaw) is None:
            advice = "A longer front is less tough, and this flaw's sizes do not say how long it is. Enter it."
            yield requirement("Crack front length", False, "The crack front's length must be known", advice)
    if given.toughness_from == "charpy":
        # Below 2.8 J the correlation falls under 20 MPa√m and its size effect turns round.
        energy, wording = value_of(given.charpy_energy), "The Charpy energy must be within the correlation's range"
        yield Limit(CHARPY_RANGE, "The energy", energy, 1000, 3, quantity="energy", wording=wording)
    if given.toughness_from == "master-curve":
        reference, temperature = value_of(given.reference_temperature), value_of(given.temperature)
        ends, wording = (reference + 50, reference - 50), "The temperature must be near the reference temperature"
        yield Limit(MASTER_TEMPERATURE, "The temperature", temperature, *ends, quantity="temperature", wording=wording)
        wording = "The steel's strength must be within the Master Curve's range"
        yield Limit(MASTER_STRENGTH, "The yield strength", strength, 825e6, 275e6, quantity="stress", wording=wording)


def _record_limits(read: ReadCurve, strength: Real, modulus: Real) -> Iterator[Limit]:
    yield Limit(
        "Record against yield strength",
        "The record's 0.2 % proof stress",
        proof_stress(read.curve, modulus),
        1.02 * strength,
        0.98 * strength,
        voids_k=False,
        quantity="stress",
        wording="The stress-strain record must agree with the yield strength",
        advice="Take the strength and the modulus from the same record, and check its unit of strain.",
    )
    yield Limit(
        "Record against modulus",
        "At half yield, the record's strain over the elastic strain",
        modulus * read.curve.strain_at(strength / 2) / (strength / 2),
        np.inf,
        0.9,
        voids_k=False,
        wording="The stress-strain record must agree with Young's modulus",
        advice="The record must be of total strain, and the modulus its own.",
    )


def _j_from_ctod(given: Given) -> Real:
    constraint = toughness_correlations.opening_constraint(given.yield_strength, given.tensile_strength)
    return plasticity.j_from_opening(given.critical_ctod, given.yield_strength, constraint)


def _j_at_initiation(given: Given) -> Real:
    return named("J_i", j_resistance(given.j_coefficient, given.j_exponent, INITIATION), "J at the start of tearing")


_CRITICAL_J = {"j": lambda given: given.critical_j, "ctod": _j_from_ctod, "j-r": _j_at_initiation}
