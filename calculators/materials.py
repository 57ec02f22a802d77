"""The library: the alloys of the literature and the user's own, each value with its origin."""

import contextlib
import difflib
import json
import tomllib
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from calculators.data_folder import data_folder
from calculators.sheet import InputError, Material, Property
from calculators.sheet.numbers import quoted
from calculators.shipped import RESOURCES


@cache
def shipped_materials() -> tuple[Material, ...]:
    return _materials(tomllib.loads((RESOURCES / "materials.toml").read_text(encoding="utf-8")))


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
        return own_materials() + shipped_materials()
    return shipped_materials()


def shipped_material(name: str) -> Material | None:
    return next((material for material in shipped_materials() if name_key(material.name) == name_key(name)), None)


def find_material(name: str) -> Material:
    """A shipped alloy is found first, so that a worked example is the same for everyone."""
    if material := shipped_material(name):
        return material
    known = {name_key(material.name): material for material in own_materials() + shipped_materials()}
    if (key := name_key(name)) in known:
        return known[key]
    close = [other for other in known if key in other] or difflib.get_close_matches(key, known, 4)
    names = "; ".join(known[other].name for other in close or known)
    raise InputError("material", f"{quoted(name)} is not in the library, which has{' these' * bool(close)}: {names}")


def name_key(name: str) -> str:
    """Names that differ only in case and spaces are one name."""
    return "".join(name.casefold().split())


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
