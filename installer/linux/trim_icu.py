"""Cuts Qt's Unicode data library from 32 MB to the tables that are not particular to a language.

Qt has its own number and date formats, and uses ICU for sorting and time zones. ICU is made to be cut so:
what a language lacks is taken from the root tables.
"""

import re
import struct
import subprocess
import tempfile
from pathlib import Path

_KEPT = re.compile(
    r"[^/]+/([^/]+\.(icu|nrm)|(coll/)?(root|res_index|pool)\.res|coll/.+\.icu|[a-zA-Z][a-zA-Z0-9]{7,}\.res)"
)


def trim_icu_data(library: Path) -> None:
    symbol = f"icudt{library.suffix[1:]}_dat"
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "data").write_bytes(_subset(library.read_bytes()))
        source = f'.section .rodata\n.balign 16\n.globl {symbol}\n.type {symbol}, %object\n{symbol}:\n.incbin "data"\n'
        subprocess.run(["as", "--noexecstack", "-o", "data.o"], input=source, text=True, cwd=folder, check=True)
        subprocess.run(["ld", "-shared", "-soname", library.name, "-o", library, "data.o"], cwd=folder, check=True)


def _subset(image: bytes) -> bytes:
    """ICU's "CmnD" package: a header, a count, the offsets of each item's name and data, the names, the data."""
    start = image.index(b"CmnD") - 12
    contents = start + struct.unpack_from("<H", image, start)[0]
    count = struct.unpack_from("<I", image, contents)[0]
    offsets = [contents + offset for offset in struct.unpack_from(f"<{2 * count}I", image, contents + 4)]
    names = [image[offset : image.index(0, offset) + 1] for offset in offsets[::2]]
    ends = [*offsets[3::2], len(image)]
    items = {
        name: image[begin:end]
        for name, begin, end in zip(names, offsets[1::2], ends, strict=True)
        if _KEPT.fullmatch(name[:-1].decode())
    }
    name_at = 4 + 8 * len(items)
    padding = -(name_at + sum(map(len, items))) % 16
    data_at = name_at + sum(map(len, items)) + padding
    table = struct.pack("<I", len(items))
    for name, data in items.items():
        table += struct.pack("<II", name_at, data_at)
        name_at, data_at = name_at + len(name), data_at + len(data)
    return image[start:contents] + table + b"".join(items) + bytes(padding) + b"".join(items.values())
