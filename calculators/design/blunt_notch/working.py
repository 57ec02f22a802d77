"""The working of the blunt-notch models, forwards and backwards."""

from dataclasses import dataclass

import numpy as np

from calculators.design.blunt_notch.drawing import MODELS
from calculators.mechanics import blunt_notches as models
from calculators.mechanics import plasticity, strip_yield
from calculators.mechanics.terms import Real, named
from calculators.sheet import Given, Worksheet
from calculators.sheet.units import LENGTH, STRESS, STRESS_INTENSITY

SMALL_SCALE_LIMIT = 0.5  # of K/(σu √a); here Spink's stress is up to 1.7 % above Smith's, from which it comes
FREE_EDGE_FACTOR = 1.12
GENERAL_YIELD = 0.95  # of the tensile strength; the zone and the opening grow without bound towards 1

_SOURCES = {
    "spink": "Holden (1979), eq 84-85",
    "smith": "Holden (1979), eq 83",
    "vitek": "Holden (1979), eq 81",
    "line_method": "recalled",
}
_SUBSCRIPTS = {"spink": "Sp", "smith": "Sm", "vitek": "V", "line_method": "L"}


@dataclass(frozen=True)
class Notch:
    depth: Real
    root_radius: Real
    strength: Real
    r: Real
    is_in_range: bool


def report_sharp(given: Given, work: Worksheet, notch: Notch) -> tuple[Real, Real, Real]:
    """T, and the fracture stress of a sharp crack inside a body and at its edge."""
    toughness, strength, depth = given.toughness, notch.strength, notch.depth
    work.section("As a sharp crack")
    formula = models.sharp_stress_ratio(toughness, strength, depth)
    sharp = work.step("T", "Fracture stress over strength, by strip yield", formula, source=_SOURCES["smith"])
    label = "Fracture stress, sharp crack inside a body"
    sharp_stress = work.step("σ_0", label, sharp * strength, STRESS, result="fracture_stress_sharp", key=True)
    formula = models.sharp_stress_ratio(toughness / FREE_EDGE_FACTOR, strength, depth) * strength
    label, source = "Fracture stress, sharp crack at an edge", f"with K raised by {FREE_EDGE_FACTOR}"
    edge_stress = work.step("σ_e", label, formula, STRESS, source=source, result="fracture_stress_sharp_edge", key=True)
    return sharp, sharp_stress, edge_stress


def report_apparent(work: Worksheet, notch: Notch, toughness: Real, sharp: Real) -> dict[str, Real]:
    """The apparent toughness by each model that holds."""
    strength, depth, radius, r = notch.strength, notch.depth, notch.root_radius, notch.r
    found: dict[str, Real] = {}
    work.section("As a blunt notch, by four published models", is_comparison=True)
    is_elastic = _check_small_scale(work, notch, toughness)
    if is_elastic:
        found["spink"] = _from_toughness(
            work, notch, "spink", models.spink_apparent_toughness(toughness, strength, radius, r)
        )
    found["smith"] = _from_stress(work, notch, "smith", models.smith_stress_ratio(sharp, r) * strength)
    source = "solves T = t + r (1 − t)(2 (1 − t)(t − r/(2 + r)) − ½)"
    t = work.found("t", "Vitek's stress over strength", models.vitek_stress_ratio(sharp.value, r.value), source=source)
    found["vitek"] = _from_stress(work, notch, "vitek", t * strength)
    distance = models.critical_distance(toughness, strength)
    if models.nominal_stress(models.line_method_apparent_toughness(toughness, radius, distance), depth) < strength:
        distance = work.step("L", "Critical distance", distance, LENGTH)
        formula = models.line_method_apparent_toughness(toughness, radius, distance)
        found["line_method"] = _from_toughness(work, notch, "line_method", formula)
    else:
        work.check_range(
            "Line method",
            False,
            "Its fracture stress would pass the tensile strength: no value is given.",
            wording="The line method must predict fracture below the tensile strength",
        )
    return found


def _check_small_scale(work: Worksheet, notch: Notch, toughness: Real) -> bool:
    """Whether Spink's fracture stress stays below the tensile strength."""
    ratio = toughness / (notch.strength * np.sqrt(notch.depth))
    is_elastic = bool(ratio < np.sqrt(np.pi))
    message = (
        f"K/(σu √a) is {work.show(ratio, digits=3)}; the simplest model, Spink's, holds up to {SMALL_SCALE_LIMIT}."
    )
    if not is_elastic:
        message += " Its fracture stress would pass the tensile strength: no value is given."
    work.check_range(
        "Small-scale yielding",
        ratio <= SMALL_SCALE_LIMIT,
        message,
        wording="Yielding must be slight beside the notch depth",
    )
    return is_elastic


def _toughness_step(work: Worksheet, kind: str, model: str, formula: Real, source: str) -> Real:
    symbol, label = f"K_{_SUBSCRIPTS[model]}", f"{kind.capitalize()} toughness, {_name(model)}"
    return work.step(symbol, label, formula, STRESS_INTENSITY, source=source, result=f"{kind}_toughness_{model}")


def _stress_step(work: Worksheet, model: str, formula: Real, source: str) -> Real:
    symbol, label = f"σ_{_SUBSCRIPTS[model]}", f"Fracture stress, {_name(model)}"
    return work.step(symbol, label, formula, STRESS, source=source, result=f"fracture_stress_{model}")


def _from_toughness(work: Worksheet, notch: Notch, model: str, formula: Real) -> Real:
    apparent = _toughness_step(work, "apparent", model, formula, _SOURCES[model])
    _stress_step(work, model, models.nominal_stress(apparent, notch.depth), "")
    return apparent


def _from_stress(work: Worksheet, notch: Notch, model: str, formula: Real) -> Real:
    stress = _stress_step(work, model, formula, _SOURCES[model])
    return _toughness_step(work, "apparent", model, models.nominal_intensity(stress, notch.depth), "")


def _name(model: str) -> str:
    return "line method" if model == "line_method" else MODELS[model]


def report_root(given: Given, work: Worksheet, notch: Notch) -> float | None:
    """Vitek's plastic zone and opening, at the given stress or at fracture. Returns the zone's size."""
    when = "at fracture" if given.stress is None else "at the given stress"
    work.section(f"Plastic zone and opening {when}, by Vitek's model")
    first = work.step(
        "t_0", "First yield over strength", models.first_yield_ratio(notch.r), source="Holden (1979), eq 82"
    )
    work.step("σ_1", "Stress at first yield", first * notch.strength, STRESS, result="first_yield_stress")
    sharp = models.sharp_stress_ratio(given.toughness.value, notch.strength.value, notch.depth.value)
    fracture = models.vitek_stress_ratio(sharp, notch.r.value)
    if given.stress is None:
        t = work.found("t", "Stress over strength", fracture, source="at the fracture stress of Vitek's model")
    else:
        t = work.step("t_s", "Stress over strength", given.stress / notch.strength)
        if t > fracture:
            _withhold_zone(work, "By the model that gives them, the notch has broken: none is given.")
            return None
    if t > GENERAL_YIELD:
        message = (
            f"The stress is above {GENERAL_YIELD} of the tensile strength, so the whole body yields: none is given."
        )
        _withhold_zone(work, message)
        return None
    if t <= first:
        work.found("s", f"Plastic zone {when}", 0.0, LENGTH, source="the root has not yielded", result="zone_size")
        work.found("δ", f"Root opening {when}", 0.0, LENGTH, source="the root has not yielded", result="root_opening")
        return None
    zone = _report_zone(work, notch, t, when)
    if given.youngs_modulus is not None:
        ratio = work.step(
            "T_s", "The ratio that opens a sharp crack as far", models.vitek_sharp_ratio(t, notch.r, first)
        )
        modulus = plasticity.plane_strain_modulus(given.youngs_modulus, given.poisson_ratio)
        modulus = named("E_ps", modulus, "Plane-strain modulus")
        formula = strip_yield.tip_opening(ratio, notch.depth, notch.strength, modulus)
        work.step("δ", f"Root opening {when}", formula, LENGTH, source=_SOURCES["vitek"], result="root_opening")
    return zone


def _withhold_zone(work: Worksheet, why: str) -> None:
    work.check_range("Zone and opening", False, why, wording="A zone and an opening need contained yielding")


def _report_zone(work: Worksheet, notch: Notch, t: Real, when: str) -> float:
    r = min(notch.r.value, models.BLUNTEST_ZONE_RATIO)
    chi = work.found("χ", "Vitek's coefficient", models.vitek_chi(r), source="interpolated in Holden (1979), table 3")
    ratio = models.vitek_zone_ratio(t.value, r, chi.value)
    ratio = work.found("z", "Zone over depth", ratio, source="solves Holden (1979), eq 80")
    return float(work.step("s", f"Plastic zone {when}", ratio * notch.depth, LENGTH, result="zone_size").value)


def report_true(work: Worksheet, notch: Notch, apparent: Real) -> dict[str, Real]:
    """The true toughness by each model that fits the test."""
    strength, depth, radius, r = notch.strength, notch.depth, notch.root_radius, notch.r
    formula = models.nominal_stress(apparent, depth)
    stress = work.step("σ_f", "Fracture stress in a large body", formula, STRESS, result="fracture_stress", key=True)
    t = work.step("t", "Stress over strength", stress / strength)
    message = f"Fracture is at {work.show(t, digits=3)} of the tensile strength; the limit is {GENERAL_YIELD}."
    wording = "The test must break before the whole body yields"
    if (
        not work.check_range("Contained yielding", t <= GENERAL_YIELD, message, wording=wording)
        or not notch.is_in_range
    ):
        return {}
    work.section("True toughness")
    found = {}
    if (spink := models.spink_true_toughness(apparent, strength, radius, r)) > 0:
        found["spink"] = _toughness_step(work, "true", "spink", spink, _SOURCES["spink"])
        _check_small_scale(work, notch, found["spink"])
    first = work.step("t_0", "First yield over strength", models.first_yield_ratio(r), source="Holden (1979), eq 82")
    for model, ratio in (("smith", models.smith_sharp_ratio(t, r)), ("vitek", models.vitek_sharp_ratio(t, r, first))):
        if ratio > 0:
            sharp = work.step(f"T_{_SUBSCRIPTS[model]}", f"The ratio for a sharp crack, {_name(model)}", ratio)
            formula = models.toughness_from_sharp_ratio(sharp, strength, depth)
            found[model] = _toughness_step(work, "true", model, formula, _SOURCES[model])
    if (line := models.line_method_true_toughness(apparent, strength, radius)) > 0:
        found["line_method"] = _toughness_step(work, "true", "line_method", line, _SOURCES["line_method"])
    for model in MODELS:
        if model not in found:
            message = (
                "By this model a material of no toughness at all would be stronger than the test: it gives no value."
            )
            work.check_range(
                f"Fit, {_name(model)}", False, message, wording=f"The model must fit the test ({_name(model)})"
            )
    return found
