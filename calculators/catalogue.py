"""Every calculator, by group. A module is imported only when its calculator is wanted."""

import difflib
from collections.abc import Mapping
from importlib import import_module

from calculators.materials import find_material
from calculators.sheet import Calculation, Calculator, Example, InputError
from calculators.sheet.origins import as_example, as_new_form
from calculators.sheet.units import UnitSystem

# A calculator's name is its module's or its package's, with hyphens. The module holds it as CALCULATOR.
GROUPS: dict[str, tuple[str, ...]] = {
    "Inspection": (
        "inspection.critical_flaw.calculator",
        "inspection.flaw_assessment.calculator",
        "inspection.crack_growth.calculator",
        "inspection.failure_probability.calculator",
    ),
    "Design of specimens and notches": (
        "design.specimen_size",
        "design.stress_concentration.calculator",
        "design.short_crack.calculator",
        "design.blunt_notch.calculator",
    ),
    "Test laboratory": (
        "laboratory.toughness_test.calculator",
        "laboratory.crack_front",
        "laboratory.compliance",
        "laboratory.potential_drop.calculator",
        "laboratory.growth_rate.calculator",
        "laboratory.toughness_statistics.calculator",
    ),
    "Research: toughness and constraint": (
        "toughness.toughness_estimate.calculator",
        "toughness.crack_tip",
        "toughness.resistance_curve.calculator",
        "toughness.crack_tip_field",
        "toughness.constraint.calculator",
        "yielding.plastic_crack.calculator",
    ),
    "Research: ductile tearing": (
        "tearing.shear_band.calculator",
        "tearing.crack_ductility.calculator",
        "tearing.directional_growth",
        "tearing.flank_flow",
        "yielding.tearing_onset.calculator",
    ),
}
FIRST_TABS = (
    *("specimen-size", "stress-concentration", "short-crack", "blunt-notch", "shear-band", "critical-flaw"),
    "flaw-assessment",
)

_MODULES = {
    module.split(".")[1].replace("_", "-"): (group, f"calculators.{module}")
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
    return as_example(new_calculation(calculator, {"material": example.material, **example.values}))


def new_tab_calculation(calculator: Calculator, example: Example | None) -> Calculation:
    """What a form starts on: a worked example or, with none, a blank."""
    start = example_calculation(calculator, example) if example else Calculation(calculator.name)
    return as_new_form(calculator.inputs, start)


def new_calculation(
    calculator: Calculator, values: Mapping[str, object], units: UnitSystem = "si", start: Calculation | None = None
) -> Calculation:
    """Typed values as a calculation. "material" names an alloy, whose values the others may override."""
    calculation = start or Calculation(calculator.name)
    if material := values.get("material"):
        calculation = calculator.with_material(calculation, find_material(str(material)))
    return calculator.enter({name: value for name, value in values.items() if name != "material"}, units, calculation)
