"""Writing a file so that a failure leaves the old one whole."""

import contextlib
import errno
import glob
import os
import re
import shutil
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import BinaryIO

Content = bytes | Callable[[], Iterable[bytes]]  # a long file is made part by part, as it is written

_RETRY_PAUSES = (0.1, 0.2, 0.4, 0.8)  # seconds; a virus scanner or an indexer lets go of a file within these
_DEVICE_NAME = re.compile(r"(CON|PRN|AUX|NUL|COM[1-9¹²³]|LPT[1-9¹²³]) *(\..*)?", re.IGNORECASE)
_FORBIDDEN = re.compile(r'[<>:"|?*]')
_IS_WINDOWS = sys.platform == "win32"


def write_atomically(path: str | Path, data: Content) -> None:
    """Raises OSError with a message that names the file and the cause."""
    try:
        target = _target(path)
        if target.exists() and not target.is_file():  # a device or a pipe must not be replaced
            with target.open("wb") as file:
                file.writelines(_parts(data))
        else:
            _replace(target, data)
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) and error.strerror else error
        raise OSError(f"Cannot write {path}: {str(reason).rstrip('.')}.") from error


def write_user_file(path: Path, data: bytes) -> None:
    """For the user's data folder, which is made when it is first needed."""
    with contextlib.suppress(OSError):  # the writing then fails, and says so
        path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, data)


def identity(path: str | Path) -> str:
    """The same for every name of one file."""
    with contextlib.suppress(OSError):  # Windows cannot follow a device's name; reading or writing then says why
        path = os.path.realpath(path)
    return os.path.normcase(path)


def _target(path: str | Path) -> Path:
    if _IS_WINDOWS and _DEVICE_NAME.fullmatch(Path(path).name):
        raise ValueError("Windows keeps that name for a device; choose another")
    if _IS_WINDOWS and (found := _FORBIDDEN.search(Path(path).name)):  # after a colon it would go to a hidden stream
        raise ValueError(f"Windows does not allow {found[0]} in a file's name")
    if Path(path).exists() and not Path(path).is_file() and not Path(path).is_dir():
        return Path(path)  # such as /dev/stdout, whose link leads to no name
    target = Path(os.path.realpath(path))
    if target.is_dir() or not target.name or str(path).endswith(("/", os.sep)):
        raise ValueError("it is a folder; give a file's name too")
    if target.exists() and not os.access(target, os.W_OK):  # replacing it would get round the protection
        raise PermissionError(errno.EACCES, "it is read-only")
    return target


def _replace(target: Path, data: Content) -> None:
    stem = f".{target.name[:60]}"
    for stale in target.parent.glob(f"{glob.escape(stem)}.[0-9]*.tmp"):  # of a save that was killed
        with contextlib.suppress(OSError):
            stale.unlink()
    draft = target.with_name(f"{stem}.{os.getpid()}.tmp")
    try:
        _write_draft(draft, data)
        if target.exists():
            _copy_access(target, draft)
        _rename(draft, target)
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _write_draft(draft: Path, data: Content) -> None:
    """Where the system allows, it gets its name only once it is whole, so that a killed save leaves nothing."""
    if sys.platform == "linux":
        with contextlib.suppress(OSError):  # a true fault comes again below
            nameless = os.open(draft.parent, os.O_TMPFILE | os.O_WRONLY, 0o666)
            with os.fdopen(nameless, "wb") as file:
                _write(file, data)
                os.link(f"/proc/self/fd/{nameless}", draft, src_dir_fd=nameless)
                return
    with draft.open("wb") as file:
        _write(file, data)


def _parts(data: Content) -> Iterable[bytes]:
    return data() if callable(data) else [data]


def _write(file: BinaryIO, data: Content) -> None:
    for part in _parts(data):
        file.write(part)
    file.flush()
    os.fsync(file.fileno())


def _copy_access(old: Path, new: Path) -> None:
    if sys.platform != "win32":
        found = old.stat()
        for owner in (-1, found.st_uid):  # only an administrator may give a file away, but any member sets its group
            with contextlib.suppress(OSError):
                os.chown(new, owner, found.st_gid)
    shutil.copymode(old, new)


def _rename(draft: Path, target: Path) -> None:
    """Windows refuses to replace a file that another program has open."""
    for pause in _RETRY_PAUSES if _IS_WINDOWS else ():
        with contextlib.suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(pause)
    try:
        draft.replace(target)
    except PermissionError:
        if not _IS_WINDOWS:
            raise
        raise ValueError("it is open in another program; close it there, and try again") from None
