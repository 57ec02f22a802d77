"""From what was typed to the case that is assessed. It takes Terms, for a sheet, or arrays, for a list."""

from collections.abc import Iterator, Mapping
from functools import reduce
from typing import Any

import numpy as np

from calculators.inspection import flaw_material
from calculators.inspection.flaw_inputs import MARGINS
from calculators.inspection.flaw_material import STEEL_MODULI as STEEL_MODULI
from calculators.inspection.flaw_records import Record as ReadRecord
from calculators.inspection.geometries.model import Component
from calculators.inspection.geometries.model import Refusal as Refusal
from calculators.inspection.geometries.registry import component_of
from calculators.inspection.loadings import profiles, welds
from calculators.mechanics.assessment import Case, Stresses
from calculators.mechanics.geometries.model import Flaw
from calculators.mechanics.geometries.registry import geometry_of
from calculators.mechanics.terms import Real, Record, Term, choose, map_numbers, named, value_of
from calculators.sheet import Doubt, Given, InputError

_LACKS_MARGINS = "lacks margins"  # marks the inputs of a calculator that does not offer them
_NO_RESIDUAL_STRESS = Doubt(
    "left-out", "no residual stress. A weld has some, up to the yield strength.", ("weld_state", "secondary_stress")
)
_NO_MARGINS = Doubt(
    "left-out", "no safety factors, and no allowance for sizing error.", tuple(margin.name for margin in MARGINS)
)
_FACTORS = tuple(margin.name for margin in MARGINS if margin.default == "1")
_NO_FACTORS = Doubt("left-out", "no safety factors.", _FACTORS)
_NO_CLEAVAGE = Doubt("note", "a J-R curve holds only if the metal cannot cleave at its coldest.", ("toughness_from",))
_DESIGN_STRESSES = {
    "membrane": ("σ_md", "Design membrane stress"),
    "bending": ("σ_bd", "Design bending stress"),
    "face_pressure": ("P_d", "Design pressure"),
    "global_bending": ("σ_gd", "Design global bending stress"),
    "profile_peak": ("σ_pd", "Design value of the profile's largest stress"),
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
    loads = [load.peak for load in component.loads if given.stress_profile is None]
    needed = [d.name for d in (*component.part, *loads) if d.applies(values) and not d.optional]
    if missing := tuple(name for name in needed if values[name] is None):
        raise InputError(missing, "a value is needed")
    yield from component.refusals(given)
    yield from size_refusals(measured_flaw(given), component)
    if given.stress_profile is not None:
        yield from profiles.profile_refusals(given)
    yield from welds.weld_refusals(given, _nominal_stresses(given, peak_loads(given), ""))
    flaw_material.tensile_record(given)  # one that cannot be read is refused here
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
    doubts = [(_NO_RESIDUAL_STRESS, is_free & (given.weld_state == "none"))]
    doubts.append((_NO_CLEAVAGE, np.bool_(given.toughness_from == "j-r")))
    if not vars(given).get(_LACKS_MARGINS):
        is_neutral = (
            vars(given)[margin.name] == float(margin.default)
            for margin in MARGINS
            if vars(given)[margin.name] is not None
        )
        has_no_margin = reduce(np.logical_and, is_neutral)
        has_no_factor = reduce(np.logical_and, (vars(given)[name] == 1 for name in _FACTORS))
        doubts += [(_NO_MARGINS, has_no_margin), (_NO_FACTORS, has_no_factor & np.logical_not(has_no_margin))]
    return doubts + component_of(given).queries(given)


def records(given: Given) -> list[ReadRecord]:
    """The files that the case reads, with what their reader had to say."""
    profile = None if given.stress_profile is None else profiles.read_profile(given.stress_profile)
    return [read.record for read in (profile, flaw_material.tensile_record(given)) if read]


def with_no_margins(given: Given) -> Given:
    """For a calculator that offers neither safety factors nor a choice of where the toughness comes from."""
    neutral: dict[str, Any] = {margin.name: Term(float(margin.default), margin.dimension.powers) for margin in MARGINS}
    return Given(neutral | {"toughness_from": "k", _LACKS_MARGINS: True} | vars(given))


def measured_flaw(given: Given) -> Flaw:
    return component_of(given).flaw(given)


def peak_loads(given: Given) -> dict[str, Real]:
    """The component's loads as they were entered, by name, or a profile's largest stress. None is absent."""
    if given.stress_profile is not None:
        return {"stress_profile": profiles.profile_peak(given)}
    return {load.peak.name: vars(given)[load.peak.name] for load in component_of(given).loads}


def design_case(given: Given, load_factor: Real = 1, strength_factor: Real = 1) -> Case:
    """With every allowance and safety factor applied. The two factors are real changes, such as scatter."""
    flaw, entered = design_flaw(given), given
    if not (isinstance(strength_factor, int) and strength_factor == 1):
        strengths = ("yield_strength", "tensile_strength", "weld_yield_strength")
        given = Given(
            vars(given) | {name: vars(given)[name] * strength_factor for name in welds.entered(given, *strengths)}
        )
    basis = given if given.stress_strain is None else entered  # a record scales with the strength
    loads = {name: None if load is None else _times(load_factor, load) for name, load in peak_loads(given).items()}
    nominal = _nominal_stresses(given, loads, "")
    stresses = _design_stresses(given, nominal, loads, given.stress_factor, "")
    toughness = flaw_material.material_toughness(given, flaw)
    factored = named("K_d", toughness / given.toughness_factor, "Design toughness")
    return Case(
        flaw,
        stresses._replace(secondary=given.secondary_stress, residual=welds.residual_stress(given, nominal)),
        flaw_material.diagram_of(basis),
        given.yield_strength,
        choose(given.toughness_factor == 1, toughness, factored),
        (*flaw_material.material_limits(basis, flaw), *welds.misalignment_limits(given)),
        flaw_material.cleavage_of(given),
        flaw_material.tearing_of(given),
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
    loads = dict.fromkeys(peak_loads(given)) | dict(ranges)
    if given.stress_profile is not None:
        loads = {"stress_profile": profiles.range_peak(given, ranges)}
    return _design_stresses(given, _nominal_stresses(given, loads, "Δ"), loads, 1, "Δ")


def _nominal_stresses(given: Given, loads: Mapping[str, Real], prefix: str) -> Stresses:
    if given.stress_profile is not None:
        return profiles.profile_stresses(given, loads["stress_profile"], prefix)
    return component_of(given).stresses(given, loads, prefix)


def _design_stresses(given: Given, nominal: Stresses, loads: Mapping[str, Real], factor: Real, prefix: str) -> Stresses:
    nominal, factored = welds.misaligned(given, nominal, loads.get("pressure"), prefix), {}
    for field, stress in nominal.primary.items():
        symbol, label = _DESIGN_STRESSES[field]
        misalignment = [given.misalignment_factor] if field in ("membrane", "global_bending") else []
        factored[field] = _factored(
            prefix + symbol, label + (" range" if prefix else ""), stress, factor, *misalignment
        )
    toe_factor = None if np.all(given.weld_toe_factor == 1) else given.weld_toe_factor
    return nominal._replace(**factored, toe_factor=toe_factor, toe_length=given.weld_toe_length)


def _factored(symbol: str, label: str, stress: Real, *factors: Real) -> Real:
    product = stress
    for factor in factors:
        product = _times(factor, product)
    return stress if product is stress else named(symbol, product, label)


def _times(factor: Real, number: Real) -> Real:
    """A factor of 1 is not worth printing."""
    return number if isinstance(number, Term) and factor == 1 else factor * number
