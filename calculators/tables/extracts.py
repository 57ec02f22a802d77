"""The used part of a user's file, for a PDF that goes to a client. It reads back as the same tables, less the rest."""

import json
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from calculators.sheet.attachment import EXTRACT_MARK, Attachment
from calculators.sheet.doubts import Doubt
from calculators.tables.accounts import OtherSheet, SetAside, StatedUnit
from calculators.tables.columns import DataColumn
from calculators.tables.grid import as_texts, require_size
from calculators.tables.table import DataTable

_RECORDS = {kind.__name__: kind for kind in (DataTable, DataColumn, Doubt, OtherSheet, SetAside, StatedUnit)}
_ARRAYS = {"f": np.float64, "i": np.intp, "b": np.bool_}


def extract(file: Attachment, tables: Iterable[DataTable]) -> Attachment:
    text = json.dumps(_packed(tuple(tables)), ensure_ascii=False, separators=(",", ":"))
    return Attachment(file.name, EXTRACT_MARK + f"{file.digest}\n{text}".encode(errors="replace"))


def with_only(table: DataTable, used: Collection[int], headed: Collection[int]) -> DataTable:
    """Without its title rows and its other columns. Of those `headed`, the header stays but no cell."""
    kept = [c if c.position in used else c.withheld() for c in table.columns if c.position in (*used, *headed)]
    return replace(table, columns=tuple(kept), preamble=(), asides=())


def extracted_tables(data: bytes) -> list[DataTable]:
    try:
        tables = list(_unpacked(json.loads(data.partition(b"\n")[2])))
        for table in tables:
            require_size(len(table) - 1, len(table.columns))
            if any(len(column.texts) != len(table) or len(column.numbers) != len(table) for column in table.columns):
                raise ValueError
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        raise ValueError("this extract of it is damaged; open the file itself") from None
    return tables


def _packed(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        kind = value.dtype.kind
        if kind == "i" and len(value) and (np.diff(value) == 1).all():
            return {"from": int(value[0]), "count": len(value)}
        return {"array": kind, "items": [None if item != item else item for item in value.tolist()]}  # NaN as null
    if type(value).__name__ in _RECORDS:
        fields = {name: _packed(vars(value)[name]) for name in value.__dataclass_fields__}
        return {"record": type(value).__name__, "fields": fields}
    if isinstance(value, frozenset):
        return {"set": sorted(value)}
    if isinstance(value, dict):
        return {"pairs": list(value.items())}
    return list(map(_packed, value)) if isinstance(value, tuple) else value


def _unpacked(value: Any) -> Any:
    match value:
        case {"from": int(first), "count": int(count)}:
            require_size(count - 1)
            return np.arange(first, first + count)
        case {"array": "T", "items": items}:
            return as_texts(items)
        case {"array": kind, "items": items}:
            return np.array(items, dtype=_ARRAYS[kind])
        case {"record": name, "fields": fields}:
            return _RECORDS[name](**{key: _unpacked(each) for key, each in fields.items()})
        case {"set": items}:
            return frozenset(items)
        case {"pairs": pairs}:
            return dict(pairs)
        case list():
            return tuple(map(_unpacked, value))
    return value
