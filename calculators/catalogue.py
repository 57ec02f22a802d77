"""Every calculator, by group. A module is imported only when its calculator is wanted."""

import difflib
from collections.abc import Mapping
from importlib import import_module

from calculators.materials import find_material
from calculators.sheet import Calculation, Calculator, Example, InputError
from calculators.sheet.units import UnitSystem

# A calculator's name is its module's, with hyphens. The module holds it as CALCULATOR.
GROUPS: dict[str, tuple[str, ...]] = {
    "Inspection": (
        "inspection.critical_flaw",
        "inspection.flaw_assessment",
        "inspection.crack_growth",
        "inspection.failure_probability",
    ),
    "Design of specimens and notches": (
        "design.specimen_size",
        "design.stress_concentration",
        "design.short_crack",
        "design.blunt_notch",
    ),
    "Test laboratory": (
        "laboratory.toughness_test",
        "laboratory.crack_front",
        "laboratory.compliance",
        "laboratory.potential_drop",
        "laboratory.growth_rate",
        "laboratory.toughness_statistics",
    ),
    "Research: toughness and constraint": (
        "toughness.toughness_estimate",
        "toughness.crack_tip",
        "toughness.resistance_curve",
        "toughness.crack_tip_field",
        "toughness.constraint",
    ),
    "Research: ductile tearing": (
        "tearing.shear_band",
        "tearing.crack_ductility",
        "tearing.directional_growth",
        "tearing.flank_flow",
    ),
}
FIRST_TABS = ("specimen-size", "stress-concentration", "short-crack", "blunt-notch", "shear-band", "critical-flaw")

_MODULES = {
    module.rpartition(".")[2].replace("_", "-"): (group, f"calculators.{module}")
    for group, modules in GROUPS.items()
    for module in modules
}
NAMES = tuple(_MODULES)


def find_calculator(name: str) -> Calculator:
    key = name.strip().lower().replace("_", "-")
    if key not in _MODULES:
        close = difflib.get_close_matches(key, NAMES, 1)
        advice = f"Did you mean {close[0]}?" if close else f"There are: {', '.join(NAMES)}."
        raise InputError((), f'There is no calculator "{name}". {advice}')
    calculator: Calculator = import_module(_MODULES[key][1]).CALCULATOR
    return calculator


def group_of(name: str) -> str:
    return _MODULES[name][0]


def example_calculation(calculator: Calculator, example: Example | None = None) -> Calculation:
    example = example or calculator.examples[0]
    return new_calculation(calculator, {"material": example.material, **example.values})


def new_calculation(
    calculator: Calculator, values: Mapping[str, object], units: UnitSystem = "si", start: Calculation | None = None
) -> Calculation:
    """Typed values as a calculation. "material" names an alloy, whose values the others may override."""
    calculation = start or Calculation(calculator.name)
    if material := values.get("material"):
        calculation = calculator.with_material(calculation, find_material(str(material)))
    return calculator.enter({name: value for name, value in values.items() if name != "material"}, units, calculation)
