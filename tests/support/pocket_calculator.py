"""Keys in a printed line as a checker would, knowing nothing of the code that printed it."""

import math
import re
from functools import cache

import pint

from calculators.sheet.working import printed_line

FUNCTIONS = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "log10", "sqrt")},
    **{"arcsin": math.asin, "arccos": math.acos, "arctan": math.atan, "arsinh": math.asinh, "arcosh": math.acosh},
    **{"ln": math.log, "abs": abs, "min": min, "max": max, "pi": math.pi},
}
_NAME = r"(?:MPa|GPa|ksi|kip|lbf|kJ|kN|MN|mm|rad|cycles|cycle|ft|in|m|N|J)\b"
_FACTOR = rf"{_NAME}(?:\^-?[\d.]+|[²³])?".replace(r"\b", "(?![A-Za-z0-9(])")
_UNIT = re.compile(rf"(?<=\d) ({_FACTOR}(?:[·/√]{_FACTOR})*)")


def key_in(text):
    """The value with the units ignored, which is right only if they are consistent."""
    text = _UNIT.sub("", text).replace("°", "*pi/180")
    for printed, typed in ((" × ", "*"), (" − ", "-"), (" + ", "+"), (", ", ","), ("−", "-"), ("^", "**")):
        text = text.replace(printed, typed)
    return eval(text.replace(" ", "*").replace("√", "sqrt").replace("π", "pi"), {"__builtins__": {}}, FUNCTIONS)


@cache
def _registry():
    registry = pint.UnitRegistry()
    registry.define("count_of_cycles = 1")
    return registry


@cache
def size_of(unit):
    """A unit in SI base units, by pint."""
    text = re.sub(r"√(\w+)", r"*\1**0.5", unit).replace("·", "*").replace("^", "**")
    text = re.sub(r"\bin(?![a-z])", "inch", re.sub("cycles?", "count_of_cycles", text))
    return _registry()(text).to_base_units().magnitude


def in_si(text):
    if text.endswith("%"):
        return key_in(text[:-2]) / 100
    unit = _UNIT.search(text)
    return key_in(text) * (size_of(unit[1]) if unit else 1)


def assert_working_holds(sheet):
    for step in sheet.steps:
        line = printed_line(step, sheet.units)
        if not line.numbers:
            continue
        numbers, result, *converted = str(line).split(" = ")[-3 if line.converted else -2 :]
        printed = key_in(result)
        last_digit = 10 ** (math.floor(math.log10(abs(printed))) - 3) if printed else 1e-12
        assert abs(key_in(numbers) - printed) <= 0.51 * last_digit + 1e-13, str(line)
        assert math.isclose(in_si(result), step.value, rel_tol=5.1e-4), str(line)
        if converted and step.dimension.name not in ("temperature", "voltage", "time"):
            assert math.isclose(in_si(converted[0]), step.value, rel_tol=5.1e-4), str(line)
