"""A user's file, held by content so that a calculation does not depend on where the file was."""

import hashlib
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

LARGEST_FILE = 300_000_000


@dataclass(frozen=True)
class Attachment:
    name: str
    data: bytes = field(repr=False)

    @classmethod
    def read(cls, path: str | Path) -> "Attachment":
        """Raises ValueError with a message for the user if the file cannot be had."""
        path = Path(path)
        try:
            too_large = path.stat().st_size > LARGEST_FILE
            with path.open("rb") as file:
                data = b"" if too_large else file.read(LARGEST_FILE + 1)  # a pipe has no size beforehand
        except OSError as error:
            raise ValueError(f"cannot read {path}: {error.strerror}") from None
        if too_large or len(data) > LARGEST_FILE:
            raise ValueError(f"{path.name} is larger than the limit of {LARGEST_FILE // 10**6} MB")
        return cls(path.name, data)

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.data).hexdigest()
