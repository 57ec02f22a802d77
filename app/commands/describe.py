"""fracturedesk describe CALCULATOR"""

import argparse
from typing import Any

from calculators.catalogue import example_calculation, find_calculator
from calculators.sheet import Attachment, Calculator, Choice, Input
from calculators.sheet.inputs import Condition, Entry, Measured, When, alternatives
from calculators.sheet.units import UnitSystem

from .common import add_json_argument, add_units_argument, print_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("calculator", metavar="CALCULATOR")
    add_json_argument(parser)
    add_units_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    calculator = find_calculator(arguments.calculator)
    example = example_calculation(calculator).entries
    inputs = [
        _described(calculator, declared, example.get(declared.name), arguments.units) for declared in calculator.inputs
    ]
    if arguments.json:
        print_json(
            {"name": calculator.name, "title": calculator.title, "summary": calculator.summary, "inputs": inputs}
        )
        return 0
    print(f"{calculator.name}: {calculator.summary}")
    for item in inputs:
        facts = [
            "required" if item["required"] else f"default {item['default']}" if item["default"] else "optional",
            item["unit"],
            item["range"],
            " | ".join(item["options"]),
            *(f"when {name} is {' or '.join(values)}" for name, values in item["when"].items()),
            "in some cases" if len(item["when_any"]) > 1 else "",
            f"example {item['example']}" if item["example"] else "",
        ]
        print(f"\n  {item['name']}  ({'; '.join(filter(None, facts))})\n      {item['label']}. {item['help']}")
    if calculator.material_inputs:
        print("\n  material  (optional)\n      The name of an alloy in the library, to fill the material's inputs.")
    return 0


def _common_part(calculator: Calculator, conditions: tuple[Condition, ...]) -> dict[str, list[str]]:
    """What must hold whichever of them does, of the choices that the case has."""
    common = {}
    for name in conditions[0]:
        choice = calculator.input(name)
        assert isinstance(choice, Choice)
        values = list(dict.fromkeys(value for each in conditions for value in each.get(name) or _left(choice, each)))
        if all(name in each for each in conditions) or len(values) < len(choice.options):
            common[name] = values
    return common


def _left(choice: Choice, condition: Condition) -> list[str]:
    """The options that can be chosen under a condition on other choices."""

    def can_hold(when: When) -> bool:
        return any(all({*each[n]} & {*condition[n]} for n in each if n in condition) for each in alternatives(when))

    return [
        each for each in choice.options if can_hold(choice.when) and can_hold((choice.options_when or {}).get(each))
    ]


def _described(calculator: Calculator, declared: Input, example: Entry | None, system: UnitSystem) -> dict[str, Any]:
    measured = declared if isinstance(declared, Measured) else None
    return {
        "name": declared.name,
        "label": declared.label,
        "kind": type(declared).__name__.lower(),
        "symbol": measured.symbol if measured else "",
        "unit": measured.dimension.unit(system) if measured else "",
        "range": measured.limits(system) if measured else "",
        "options": list(declared.options) if isinstance(declared, Choice) else [],
        "required": not declared.optional and not declared.default,
        "default": declared.default or None,
        "when": _common_part(calculator, alternatives(declared.when)),
        "when_any": [dict(each) for each in alternatives(declared.when)],
        "example": example.name if isinstance(example, Attachment) else example or None,
        "help": declared.help,
    }
