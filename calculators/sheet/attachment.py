"""A user's file, held by content so that a calculation does not depend on where the file was."""

import hashlib
import re
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import BinaryIO

LARGEST_FILE = 300_000_000
_LARGE_FILE = 60_000  # bytes; more takes longer than a keystroke
# How the used part of a file begins (see `calculators.tables.trimmed`). The whole file's digest follows.
EXTRACT_MARK = b"Fracture Desk extract of the file with SHA-256 "


@dataclass(frozen=True)
class Attachment:
    name: str
    data: bytes = field(repr=False)
    path: str = field(default="", compare=False, repr=False)  # where it was read from, if from a file

    @classmethod
    def read(cls, path: str | Path) -> "Attachment":
        """Raises ValueError with a message for the user if the file cannot be had."""
        path = Path(path)
        try:
            _require_modest(path.name, path.stat().st_size)
            with path.open("rb") as file:
                data = cls.from_stream(path.name, file).data  # a pipe has no size beforehand
            return cls(path.name, data, str(path.absolute()) if path.is_file() else "")
        except OSError as error:
            raise ValueError(f"cannot read {path}: {error.strerror}") from None

    @classmethod
    def from_stream(cls, name: str, stream: BinaryIO) -> "Attachment":
        """Raises ValueError as soon as the stream passes the size limit."""
        data = stream.read(LARGEST_FILE + 1)
        _require_modest(name, len(data))
        return cls(name, data)

    @property
    def is_extract(self) -> bool:
        return self.data.startswith(EXTRACT_MARK)

    @cached_property
    def digest(self) -> str:
        """An extract has that of the file that it was taken from."""
        if stated := re.match(EXTRACT_MARK + rb"([0-9a-f]{64})\n", self.data):
            return stated[1].decode()
        return hashlib.sha256(self.data).hexdigest()


def has_large_file(file: Attachment | None) -> bool:
    return file is not None and len(file.data) > _LARGE_FILE


def _require_modest(name: str, size: int) -> None:
    if size > LARGEST_FILE:
        raise ValueError(f"{name} is larger than the limit of {LARGEST_FILE // 10**6} MB")
