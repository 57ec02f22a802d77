"""Writing a file so that a failure leaves the old one whole."""

import contextlib
import errno
import os
import shutil
from pathlib import Path


def write_atomically(path: str | Path, data: bytes) -> None:
    """Raises OSError with a message that names the file and the cause."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name[:60]}.{os.getpid()}.tmp")
    try:
        if target.exists() and not target.is_file():  # a device or a pipe must not be replaced
            target.write_bytes(data)
            return
        if target.exists() and not os.access(target, os.W_OK):  # replacing it would get round the protection
            raise PermissionError(errno.EACCES, "it is read-only")
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        with contextlib.suppress(OSError):
            draft.unlink()
        raise OSError(f"Cannot write {path}: {error.strerror}.") from error


def write_user_file(path: Path, data: bytes) -> None:
    """For the user's data folder, which is made when it is first needed."""
    with contextlib.suppress(OSError):  # the writing then fails, and says so
        path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, data)
