"""The alloys of the literature, each value with its origin."""

import tomllib
from functools import cache

import resources
from calculators.sheet import InputError, Material, Property
from calculators.sheet.numbers import quoted


@cache
def shipped_materials() -> tuple[Material, ...]:
    listed = tomllib.loads((resources.FOLDER / "materials.toml").read_text(encoding="utf-8"))
    return tuple(
        Material(name, fields.pop("condition"), {key: Property(*parts) for key, parts in fields.items()})
        for name, fields in listed.items()
    )


def all_materials() -> tuple[Material, ...]:
    return shipped_materials()


def find_material(name: str) -> Material:
    for material in all_materials():
        if material.name.casefold().replace(" ", "") == name.casefold().replace(" ", ""):
            return material
    known = "; ".join(material.name for material in all_materials())
    raise InputError("material", f"{quoted(name)} is not in the library, which has {known}")
