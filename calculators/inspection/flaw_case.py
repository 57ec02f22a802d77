"""From what was typed to the case that is assessed. It takes Terms, for a sheet, or arrays, for a list."""

from collections.abc import Iterator, Mapping
from functools import reduce
from typing import Any

import numpy as np

from calculators.inspection.flaw_inputs import MARGINS
from calculators.inspection.geometries.model import Component
from calculators.inspection.geometries.model import Refusal as Refusal
from calculators.inspection.geometries.registry import component_of
from calculators.mechanics import plasticity, toughness_correlations
from calculators.mechanics.assessment import Case, Stresses
from calculators.mechanics.failure_diagram import HIGHEST_PLATEAU_YIELD, material_diagram
from calculators.mechanics.geometries.model import Flaw, Limit
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.terms import Real, Record, Term, choose, map_numbers, named, value_of
from calculators.sheet import Doubt, Given, InputError

STEEL_MODULI = (180e9, 225e9)
CHARPY_RANGE, MASTER_TEMPERATURE, MASTER_STRENGTH = NAMED_FOR_METHODS = (
    "Charpy correlation",
    "Master Curve temperature",
    "Master Curve strength",
)

_LACKS_MARGINS = "lacks margins"  # marks the inputs of a calculator that does not offer them
_NO_RESIDUAL_STRESS = Doubt(
    "left-out", "no residual stress. A weld has some, up to the yield strength.", ("secondary_stress",)
)
_NO_MARGINS = Doubt(
    "left-out", "no safety factors, and no allowance for sizing error.", tuple(margin.name for margin in MARGINS)
)
_DESIGN_STRESSES = {
    "membrane": ("σ_md", "Design membrane stress"),
    "bending": ("σ_bd", "Design bending stress"),
    "face_pressure": ("P_d", "Design pressure"),
    "global_bending": ("σ_gd", "Design global bending stress"),
    "unflawed": ("σ_ed", "Design equivalent stress with no flaw"),
}


def plain(record: Record) -> Record:
    """The same with NumPy numbers in place of Terms."""
    return map_numbers(lambda number: np.float64(value_of(number)), record)


def plain_given(given: Given) -> Given:
    return Given({name: plain(value) for name, value in vars(given).items()})


def refuse_impossible(given: Given) -> None:
    for refusal in refusals(given):
        if refusal.applies:
            raise InputError(refusal.fields, refusal.reason)


def refused_rows(given: Given, count: int) -> Real:
    """Of a list. If all are refused there may be no case to build."""
    try:
        return reduce(np.logical_or, (refusal.applies for refusal in refusals(given)), np.zeros(count, bool))
    except InputError:
        return np.ones(count, bool)


def refusals(given: Given) -> Iterator[Refusal]:
    """Raises InputError for what is wrong whatever the numbers."""
    component, values = component_of(given), vars(given)
    if component.asks_flaw and given.flaw not in component.flaws:
        raise InputError(("flaw", "component"), f"only these flaws are covered: {', '.join(component.flaws)}")
    needed = [
        d.name
        for d in (*component.part, *(load.peak for load in component.loads))
        if d.applies(values) and not d.optional
    ]
    if missing := tuple(name for name in needed if values[name] is None):
        raise InputError(missing, "a value is needed")
    yield from component.refusals(given)
    yield from size_refusals(measured_flaw(given), component)
    if given.membrane_stress is not None:
        is_misused = (given.misalignment_factor > 1) & (given.membrane_stress < 0)
        reason = "the factor is for a tensile membrane stress; add the effect to the bending stress instead"
        yield Refusal(is_misused, ("misalignment_factor", "membrane_stress"), reason)
    is_weaker = given.tensile_strength < given.yield_strength
    yield Refusal(is_weaker, ("tensile_strength", "yield_strength"), "the tensile strength cannot be below yield")


def size_refusals(flaw: Flaw, component: Component) -> Iterator[Refusal]:
    """The sizes that do not fit in the part."""
    room = geometry_of(flaw).room(flaw)._asdict()
    for word, size in flaw.sizes.items():
        if room[word] is not None:
            bound, reason = component.too_large[word]
            yield Refusal(size >= room[word], (f"flaw_{word}", bound), reason)
    if flaw.ligament is not None:
        reason = "the ligament is measured to the nearer face, so it cannot exceed (thickness − height)/2"
        is_too_long = 2 * flaw.ligament + flaw.height > flaw.thickness * (1 + 1e-9)
        yield Refusal(is_too_long, ("ligament", "flaw_height", "thickness"), reason)


def left_out(given: Given) -> list[tuple[Doubt, Real]]:
    """What must stand beside the verdict, each with whether it applies: a yes or no, or one for each row."""
    is_free = np.True_ if given.secondary_stress is None else given.secondary_stress <= 0
    doubts = [(_NO_RESIDUAL_STRESS, is_free)]
    if not vars(given).get(_LACKS_MARGINS):
        is_neutral = (
            vars(given)[margin.name] == float(margin.default)
            for margin in MARGINS
            if vars(given)[margin.name] is not None
        )
        doubts.append((_NO_MARGINS, reduce(np.logical_and, is_neutral)))
    return doubts


def with_no_margins(given: Given) -> Given:
    """For a calculator that offers neither safety factors nor a choice of where the toughness comes from."""
    neutral: dict[str, Any] = {margin.name: Term(float(margin.default), margin.dimension.powers) for margin in MARGINS}
    return Given(neutral | {"toughness_from": "k", _LACKS_MARGINS: True} | vars(given))


def measured_flaw(given: Given) -> Flaw:
    return component_of(given).flaw(given)


def peak_loads(given: Given) -> dict[str, Real]:
    """The component's loads as they were entered, by name. None is absent."""
    return {load.peak.name: vars(given)[load.peak.name] for load in component_of(given).loads}


def design_case(given: Given, load_factor: Real = 1) -> Case:
    """With every allowance and safety factor applied. `load_factor` is a real change of load, and no margin."""
    loads = {name: None if load is None else _times(load_factor, load) for name, load in peak_loads(given).items()}
    stresses = _design_stresses(given, loads, given.stress_factor, "")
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


def cyclic_stresses(given: Given, ranges: Mapping[str, Real]) -> Stresses:
    """The stress ranges of one level, from the ranges of the component's loads, each under its peak's name."""
    return _design_stresses(given, dict.fromkeys(peak_loads(given)) | dict(ranges), 1, "Δ")


def primary_stresses(given: Given, load: Real, bending: Real, factor: Real, prefix: str = "") -> Stresses:
    return cyclic_stresses(given, {component_of(given).loads[0].peak.name: load, "bending_stress": bending})


def _design_stresses(given: Given, loads: Mapping[str, Real], factor: Real, prefix: str) -> Stresses:
    nominal, factored = component_of(given).stresses(given, loads, prefix), {}
    for field, stress in nominal.primary.items():
        symbol, label = _DESIGN_STRESSES[field]
        misalignment = [given.misalignment_factor] if field in ("membrane", "global_bending") else []
        factored[field] = _factored(
            prefix + symbol, label + (" range" if prefix else ""), stress, factor, *misalignment
        )
    toe_factor = None if np.all(given.weld_toe_factor == 1) else given.weld_toe_factor
    return nominal._replace(**factored, toe_factor=toe_factor)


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
        yield Limit(CHARPY_RANGE, "The energy", value_of(given.charpy_energy), 1000, 3, quantity="energy")
    if given.toughness_from == "master-curve":
        reference, temperature = value_of(given.reference_temperature), value_of(given.temperature)
        ends = reference + 50, reference - 50
        yield Limit(MASTER_TEMPERATURE, "The temperature", temperature, *ends, quantity="temperature")
        yield Limit(MASTER_STRENGTH, "The yield strength", strength, 825e6, 275e6, quantity="stress")


def _factored(symbol: str, label: str, stress: Real, *factors: Real) -> Real:
    product = stress
    for factor in factors:
        product = _times(factor, product)
    return stress if product is stress else named(symbol, product, label)


def _times(factor: Real, number: Real) -> Real:
    """A factor of 1 is not worth printing."""
    return number if isinstance(number, Term) and factor == 1 else factor * number
