"""The library: the alloys of the source papers, common grades, and the user's own, each value with its origin."""

import contextlib
import difflib
import json
import tomllib
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from calculators.data_folder import data_folder
from calculators.material_names import is_name_of, is_part_of
from calculators.sheet import InputError, Material, Property
from calculators.sheet.numbers import quoted
from calculators.shipped import RESOURCES

_MOST_SUGGESTED = 12


@cache
def tested_materials() -> tuple[Material, ...]:
    """The batches that the source papers tested. Their names are reserved, as the worked examples use them."""
    return _materials(tomllib.loads((RESOURCES / "materials.toml").read_text(encoding="utf-8")))


@cache
def common_materials() -> tuple[Material, ...]:
    """Grades from specifications and textbooks. They are JSON because TOML this long would slow every start."""
    return _materials(json.loads((RESOURCES / "common-materials.json").read_bytes()))


def shipped_materials() -> tuple[Material, ...]:
    return tested_materials() + common_materials()


def own_materials_file() -> Path:
    return data_folder() / "materials.json"


def own_materials() -> tuple[Material, ...]:
    """Raises InputError if their file is there but cannot be read."""
    path = own_materials_file()
    try:
        return _own_materials(path.read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        return ()
    except (OSError, ValueError, RecursionError) as error:
        reason = error.strerror if isinstance(error, OSError) else "the file is damaged"
        raise InputError("material", f"cannot read your own materials in {path}: {reason}") from None


def own_materials_bytes(materials: Iterable[Material]) -> bytes:
    """The content of their file, which is laid out as the shipped one is."""
    listed = {
        material.name: {
            "condition": material.condition,
            **{key: [value.text, value.basis, value.source] for key, value in material.properties.items()},
        }
        for material in sorted(materials, key=lambda material: name_key(material.name))
    }
    return (json.dumps(listed, indent=2, ensure_ascii=False) + "\n").encode(errors="backslashreplace")


def all_materials() -> tuple[Material, ...]:
    """The user's own come first, if they can be read."""
    with contextlib.suppress(InputError):
        return _with_own()
    return shipped_materials()


def shipped_material(name: str) -> Material | None:
    return _named(name, shipped_materials())


def is_reserved(name: str) -> bool:
    return _named(name, tested_materials()) is not None


def find_material(name: str) -> Material:
    """By its full name, or by a designation that fits only one. Otherwise the error lists those that might be meant."""
    if material := _named(name, tested_materials()):
        return material
    known = _with_own()
    if material := _named(name, known):
        return material
    meant = [material for material in shipped_materials() if is_name_of(name, material.name)]
    meant = [material for material in meant if "(" not in material.name] or meant  # a full name, spelt another way
    if len(meant) == 1:
        return meant[0]
    if meant:
        raise InputError("material", f"which {quoted(name)} is meant? The library has: {_names(meant)}")
    close = _close_to(name, known)
    advice = f"which has these: {_names(close)}" if close else f"which has: {'; '.join(m.name for m in known)}"
    raise InputError("material", f"{quoted(name)} is not in the library, {advice}")


def search_materials(text: str) -> list[Material]:
    """Those that have all these words in their name, condition or sources, the best fit first."""
    words = text.casefold().split()

    def rank(material: Material) -> int:
        described = f"{material.name} {material.condition}".casefold()
        sources = " ".join(value.source for value in material.properties.values()).casefold()
        fits = (
            not words or name_key(text) == name_key(material.name),
            is_name_of(text, material.name),
            is_part_of(text, material.name),
            all(word in described for word in words),
            all(word in described or word in sources for word in words),
        )
        return fits.index(True) if any(fits) else -1

    ranked = [(place, material) for material in all_materials() if (place := rank(material)) >= 0]
    return [material for _, material in sorted(ranked, key=lambda pair: pair[0])]


def name_key(name: str) -> str:
    """Names that differ only in case and spaces are one name."""
    return "".join(name.casefold().split())


def _with_own() -> tuple[Material, ...]:
    """The user's own S355 or 6061-T6 takes the place of a common grade of that name."""
    own = own_materials()
    taken = {name_key(material.name) for material in own}
    return (*own, *tested_materials(), *(m for m in common_materials() if name_key(m.name) not in taken))


def _named(name: str, materials: Iterable[Material]) -> Material | None:
    key = name_key(name)
    return next((material for material in materials if name_key(material.name) == key), None)


def _close_to(name: str, known: tuple[Material, ...]) -> list[Material]:
    for typed in (name, *name.split()[:1]):
        if close := [material for material in known if is_part_of(typed, material.name)]:
            return close
    designations = [name_key(material.name.partition("(")[0]) for material in known]
    alike = difflib.get_close_matches(name_key(name), set(designations), 4)
    return [material for material, designation in zip(known, designations, strict=True) if designation in alike]


def _names(materials: list[Material]) -> str:
    return "; ".join(material.name for material in materials[:_MOST_SUGGESTED]) + "; …" * (
        len(materials) > _MOST_SUGGESTED
    )


@lru_cache(maxsize=1)
def _own_materials(content: bytes) -> tuple[Material, ...]:
    return _materials(json.loads(content))


def _materials(listed: Any) -> tuple[Material, ...]:
    if not isinstance(listed, dict):
        raise ValueError("not a list of materials")
    return tuple(_material(name, fields) for name, fields in listed.items())


def _material(name: str, fields: Any) -> Material:
    match fields:
        case {"condition": str(condition), **values}:
            return Material(name, condition, {str(key): _property(parts) for key, parts in values.items()})
    raise ValueError(f"{name} has no condition")


def _property(parts: Any) -> Property:
    match parts:
        case [str(text), str(basis), str(source)]:
            return Property(text, basis, source)
    raise ValueError(f"{parts} is not a value, its basis and its source")
