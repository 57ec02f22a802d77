"""Programs and saved files use these names, so none may ever go.

To record new ones, which keeps the old: python -m tests.test_released_names
"""

import inspect
from importlib import import_module
from pathlib import Path

import pytest

from calculators.catalogue import NAMES, example_calculation, find_calculator
from calculators.sheet import Choice

RECORD = Path(__file__).parent / "data" / "released-names.txt"
PYTHON_NAMES = RECORD.with_name("released-python-names.txt")  # module, name, arguments; "=" marks a default


def released():
    lines = (line.split() for line in RECORD.read_text(encoding="utf-8").splitlines())
    return {(calculator, kind): set(names) for calculator, kind, *names in lines}


def present(name):
    calculator = find_calculator(name)
    sheets = [calculator.run(example_calculation(calculator, example)) for example in calculator.examples]
    choices = [declared for declared in calculator.inputs if isinstance(declared, Choice)]
    return {
        (name, "inputs"): {declared.name for declared in calculator.inputs},
        (name, "options"): {f"{choice.name}={option}" for choice in choices for option in choice.options},
        (name, "results"): {result for sheet in sheets for result in sheet.results},
    }


@pytest.mark.parametrize("name", sorted({*NAMES, *(calculator for calculator, _ in released())}))
def test_no_input_option_or_result_has_gone(name):
    recorded = released()
    assert {key: gone for key, names in present(name).items() if (gone := recorded[key] - names)} == {}


def test_every_released_function_and_class_takes_the_calls_that_it_took():
    for line in PYTHON_NAMES.read_text(encoding="utf-8").splitlines():
        module, name, *old = line.split()
        found = getattr(import_module(module), name)
        try:
            parameters = inspect.signature(found).parameters.values()
        except ValueError:  # an exception with no arguments of its own
            parameters = []
        named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
        now = {p.name: p for p in named}
        old_names = [argument.rstrip("=") for argument in old]
        assert set(old_names) <= set(now), line
        positional = [p.name for p in named if p.kind is not p.KEYWORD_ONLY]
        old_positional = [name for name in old_names if name in positional]
        assert positional[: len(old_positional)] == old_positional, line
        assert {p.name for p in named if p.default is p.empty} <= set(old), line


if __name__ == "__main__":
    record = released()
    for name in NAMES:
        for key, names in present(name).items():
            record[key] = record.get(key, set()) | names
    RECORD.write_text("".join(" ".join([*key, *sorted(record[key])]) + "\n" for key in record), encoding="utf-8")
