"""A user's own material, typed in or read from a table, checked as the calculators would check it."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from calculators.catalogue import NAMES, find_calculator
from calculators.materials import is_reserved, name_key
from calculators.sheet import Attachment, InputError, Material, Number, Property
from calculators.sheet.numbers import format_number, quoted
from calculators.sheet.units import UnitSystem, with_unit
from calculators.tables import DataColumn, DataTable, header_key, read_table

BASES = ("mean", "least", "typical", "measured", "specified minimum", "assumed")
UNSTATED = "unqualified"  # the basis of a value that is not said to be a mean, a least value or anything else
MOST_MATERIALS = 2000  # in one table; every form lists them all

_NO_VALUE = ("", "-", "–", "—", "n/a")
_LABELS = {"toughness": "Fracture toughness", "least_toughness": "Least toughness"}
_WORDS = {
    "name": ("name", "material", "alloy", "grade"),
    "condition": ("condition", "treatment", "heat treatment", "temper", "description"),
    "basis": ("basis",),
    "source": ("source", "origin", "reference", "certificate"),
}
_ALIASES = {
    "toughness": ("KIc", "K1c", "mean toughness"),
    "least_toughness": ("minimum toughness", "min toughness", "Kmat"),
    "yield_strength": ("yield", "yield stress", "proof stress", "Rp0.2"),
    "tensile_strength": ("UTS", "tensile", "ultimate tensile strength", "Rm"),
    "youngs_modulus": ("E", "modulus", "elastic modulus"),
    "poisson_ratio": ("poisson", "poissons ratio", "nu", "ν"),
}


@cache
def material_properties() -> dict[str, Number]:
    """Each property that some calculator takes from a material, with the first input that does."""
    found: dict[str, Number] = {}
    for calculator in map(find_calculator, NAMES):
        for declared in calculator.material_inputs:
            for key in declared.material:
                found.setdefault(key, declared)
    return {key: found[key] for key in (*_ALIASES, *found) if key in found}


def property_label(key: str) -> str:
    if key in _LABELS:
        return _LABELS[key]
    declared = material_properties().get(key)
    return declared.label if declared and declared.name == key else key.replace("_", " ").capitalize()


def own_material(name: str, condition: str, values: Mapping[str, Property], units: UnitSystem = "si") -> Material:
    """Leaves out empty values; a bare number is in `units`. Raises InputError naming "name" or a property."""
    name = " ".join(name.split())
    if not name:
        raise InputError("name", "a material needs a name")
    if is_reserved(name):
        raise InputError("name", f"the library already has {quoted(name)} from the literature; choose another name")
    properties = {key: _checked(key, value, units) for key, value in values.items() if value.text.strip()}
    if not properties:
        raise InputError((), "a material needs at least one value")
    for lower, upper in (("yield_strength", "tensile_strength"), ("least_toughness", "toughness")):
        if lower in properties and upper in properties:
            parse = material_properties()[lower].dimension.parse
            if parse(properties[lower].text) > parse(properties[upper].text):
                raise InputError(lower, f"cannot be above the {property_label(upper).lower()}")
    return Material(name, condition.strip(), properties)


def in_words(error: InputError) -> str:
    return ": ".join([*(property_label(field) for field in error.fields if field != "name"), error.reason])


def materials_from_table(file: Attachment) -> tuple[list[Material], list[str]]:
    """A material from each row, and notes on how the table was read. Raises InputError for any bad row."""
    table = read_table(file, "table")
    if (count := len(table.row_numbers)) > MOST_MATERIALS:
        raise InputError("table", f"the table has {count} rows, and the limit is {MOST_MATERIALS} materials")
    words = {key: column for key, names in _WORDS.items() if (column := _column(table, names))}
    values = {
        key: column
        for key in material_properties()
        if (column := _column(table, (key, property_label(key), *_ALIASES.get(key, ()))))
    }
    if "name" not in words or not values:
        wanted = 'a column "Name" and at least one such as "Yield strength (MPa)"'
        raise InputError("table", f"the table needs {wanted}; it has {', '.join(map(quoted, table.titles[:12]))}")
    materials: dict[str, Material] = {}
    used = (*words.values(), *values.values())
    for index, row in enumerate(table.row_numbers):
        if not any(_is_filled(column, index) for column in used):
            continue
        if row in table.bad_rows:
            raise InputError("table", f"row {row}: {table.bad_rows[row]}")
        try:
            material = _from_row(index, words, values, file.name)
        except InputError as error:
            raise InputError("table", f"row {row}: {in_words(error)}") from None
        if materials.setdefault(name_key(material.name), material) is not material:
            raise InputError("table", f"row {row}: {quoted(material.name)} is in the table twice")
    if not materials:
        raise InputError("table", "the table has no material in it")
    notes = [*table.notes, *(doubt.message for column in values.values() for doubt in column.doubts)]
    if unused := [quoted(column.title) for column in table.columns if column not in used]:
        notes.append(f"Columns not used: {', '.join(unused)}.")
    return list(materials.values()), notes


def _checked(key: str, value: Property, units: UnitSystem) -> Property:
    value = replace(value, basis=value.basis.strip() or UNSTATED, source=value.source.strip() or "own data")
    if not (declared := material_properties().get(key)):
        return value
    text = str(declared.entry(value.text, units))
    try:
        declared.parse(text, units)
    except ValueError as error:
        raise InputError(key, str(error)) from None
    return replace(value, text=text)


def _column(table: DataTable, names: tuple[str, ...]) -> DataColumn | None:
    """By a whole name only: "toughness" must not find "least toughness"."""
    keys = set(map(header_key, names))
    found = [column for column in table.columns if keys & {header_key(column.name), header_key(column.header)}]
    if len(found) > 1:
        titles = " and ".join(quoted(column.title) for column in found)
        raise InputError("table", f"the columns {titles} mean the same; rename or remove one")
    return found[0] if found else None


def _from_row(index: int, words: dict[str, DataColumn], values: dict[str, DataColumn], file_name: str) -> Material:
    text = {key: str(column.texts[index]) for key, column in words.items()}
    properties = {
        key: Property(
            _cell(key, column, index),
            _basis_in_header(key, column) or text.get("basis", ""),
            text.get("source") or file_name,
        )
        for key, column in values.items()
        if _is_filled(column, index)
    }
    return own_material(text["name"], text.get("condition", ""), properties)


def _is_filled(column: DataColumn, index: int) -> bool:
    return str(column.texts[index]).casefold() not in _NO_VALUE


def _basis_in_header(key: str, column: DataColumn) -> str:
    return "least" if key == "least_toughness" else "mean" * column.name.casefold().startswith("mean")


def _cell(key: str, column: DataColumn, index: int) -> str:
    """In the table's own unit, which it must state: a modulus is as often in MPa as in GPa."""
    try:
        number, unit = column.quantity(index)
    except ValueError as error:
        raise InputError(key, str(error)) from None
    dimension = material_properties()[key].dimension
    if not unit and not column.unit and dimension.si:
        raise InputError(key, f'no unit is stated; head the column "{column.name} ({dimension.si})" or the like')
    return with_unit(format_number(number, 12), unit or column.unit_of(dimension, key))
