"""Frozen dataclasses to JSON's types and back, checked against their annotations on the way in."""

import dataclasses
import hashlib
import types
import typing
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, Literal

from calculators.sheet import Attachment

_WORDS = {str: "text", int: "a whole number", bool: "true or false", dict: "a {...} group", list: "a [...] list"}


class Malformed(ValueError):
    """The message names the place in the data, and what should be there."""


class UnknownName(Malformed):
    """A name that this version does not know. To skip it would lose whatever it meant."""


@dataclasses.dataclass(frozen=True)
class _Stored:
    name: str
    sha256: str
    path: str = ""


def to_plain(value: Any, files: dict[str, bytes], with_paths: bool = False) -> Any:
    """Empty fields are left out. An attachment's content goes into `files`, under its digest."""
    if isinstance(value, Attachment):
        digest = hashlib.sha256(value.data).hexdigest() if value.is_extract else value.digest
        files[digest] = value.data
        value = _Stored(value.name, digest, value.path if with_paths else "")
    if dataclasses.is_dataclass(value):
        members = [(field, getattr(value, field.name)) for field in dataclasses.fields(value)]
        return {
            field.name: to_plain(item, files, with_paths) for field, item in members if item or item != _default(field)
        }
    if isinstance(value, Mapping):
        return {key: to_plain(item, files, with_paths) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [to_plain(item, files, with_paths) for item in value]
    return value


def from_plain(kind: Any, data: Any, place: str, content: Callable[[str], bytes]) -> Any:
    """Raises Malformed. `content` gives an attachment's bytes from its digest."""
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if kind is Attachment:
        stored = from_plain(_Stored, data, place, content)
        return Attachment(stored.name, content(stored.sha256), stored.path)
    if isinstance(kind, type) and dataclasses.is_dataclass(kind):
        return _instance(kind, expect(dict, data, place), place, content)
    if origin in (types.UnionType, typing.Union):
        fitting = [option for option in arguments if option is type(data) or (type(data) is dict and _is_group(option))]
        return from_plain((fitting or arguments)[0], data, place, content)
    if origin is Literal:
        if data not in arguments:
            raise Malformed(f"{place} should be one of {', '.join(arguments)}")
        return data
    if origin is Mapping:
        items = expect(dict, data, place).items()
        return {key: from_plain(arguments[1], item, f"{place}.{key}", content) for key, item in items}
    if origin is tuple:
        items = enumerate(expect(list, data, place), 1)
        return tuple(from_plain(arguments[0], item, f"{place}[{number}]", content) for number, item in items)
    return data if kind is Any else expect(kind, data, place)


def expect(kind: type, data: Any, place: str) -> Any:
    if type(data) is not kind:
        raise Malformed(f"{place} should be {_WORDS.get(kind, kind.__name__)}")
    return data


def _instance(kind: type, data: dict[str, Any], place: str, content: Callable[[str], bytes]) -> Any:
    hints, prefix = _hints(kind), f"{place}." if place else ""
    fields = {field.name: field for field in dataclasses.fields(kind)}
    if unknown := [name for name in data if name not in fields]:
        raise UnknownName(prefix + unknown[0])
    if missing := [name for name in fields if name not in data and _default(fields[name]) is dataclasses.MISSING]:
        raise Malformed(f"{prefix}{missing[0]} is missing")
    return kind(**{name: from_plain(hints[name], item, prefix + name, content) for name, item in data.items()})


def _default(field: dataclasses.Field[Any]) -> Any:
    return field.default if field.default_factory is dataclasses.MISSING else field.default_factory()


def _is_group(kind: Any) -> bool:
    return dataclasses.is_dataclass(kind) or typing.get_origin(kind) is Mapping


@cache
def _hints(kind: type) -> dict[str, Any]:
    return typing.get_type_hints(kind)
