"""The part, the material and the loads of a calculation, in words, from what its inputs declare."""

from collections.abc import Iterable, Sequence

from calculators.sheet import Calculator, Material
from calculators.sheet.model import UsedInput

# The part's sizes share a section of the form with the first of these that a calculator has.
_PART_SIZES = ("width", "thickness", "depth")


def part_of(calculator: Calculator, inputs: Sequence[UsedInput]) -> str:
    sections = {declared.name: declared.section for declared in calculator.inputs}
    section = next((sections[name] for name in _PART_SIZES if sections.get(name)), None)
    of_part = [used for used in inputs if used.name == "component" or sections[used.name] == section]
    return _listed(used for used in of_part if used.name != "face")  # which is the flaw's


def material_of(calculator: Calculator, inputs: Sequence[UsedInput], material: Material | None) -> str:
    """The values stand beside the name, as some may have been typed over the library's."""
    names = {declared.name for declared in calculator.material_inputs}
    values = _listed(used for used in inputs if used.name in names and used.origin_kind != "default")
    name = ", ".join(filter(None, (material.name, material.condition))) if material else "Not named"
    return f"{name}. {values}" if values else name if material else ""


def loads_of(calculator: Calculator, inputs: Sequence[UsedInput]) -> str:
    names = {declared.name for declared in calculator.inputs if declared.is_load}
    return _listed(used for used in inputs if used.name in names and used.origin_kind != "default")


def titled(method: str, name: str) -> str:
    """The heading of a sheet that the user calls `name`."""
    return name if name.partition(":")[0] == method else ": ".join(filter(None, (method, name)))


def _listed(inputs: Iterable[UsedInput]) -> str:
    return "; ".join(used.text if used.name == "component" else f"{used.label} {used.text}" for used in inputs)
