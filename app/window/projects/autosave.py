"""Keeps unsaved work on disk, and finds what a window that is no longer running left there."""

import contextlib
import os
import shutil
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from PyQt6.QtCore import QLockFile, QObject, QTimer
from PyQt6.QtWidgets import QWidget

from calculators.data_folder import data_folder

from ..signals import Signal

if TYPE_CHECKING:
    from concurrent.futures import Future, ThreadPoolExecutor

    from ...project.drafts import Draft

DELAY = 500  # ms from a change to its being written


class DraftFolder:
    """A folder of unsaved work. Whoever holds its lock owns it; the system frees the lock when a program dies."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = QLockFile(f"{path}.lock")
        # Not by process number alone, as those are reused. Qt never takes a lock from a living holder.
        self._lock.setStaleLockTime(1)

    def claim(self) -> bool:
        with contextlib.suppress(OSError):
            self.path.parent.mkdir(parents=True, exist_ok=True)
        return self._lock.isLocked() or self._lock.tryLock(0)

    def empty(self) -> None:
        shutil.rmtree(self.path, ignore_errors=True)

    def release(self) -> None:
        self._lock.unlock()


def abandoned_folders() -> Iterator[DraftFolder]:
    """The newest first. Each is held only until the next is asked for."""
    try:
        paths = [path for path in _recovery_folder().iterdir() if path.is_dir()]
        paths.sort(key=lambda path: -path.stat().st_mtime)
    except OSError:
        return
    for folder in map(DraftFolder, paths):
        if folder.claim():
            try:
                yield folder
            finally:
                folder.release()


class Autosave(QObject):
    """Writes on a thread of its own, so that a slow disk does not hold up the typing."""

    failed = Signal(str)

    def __init__(self, draft: "Callable[[], Draft | None]", window: QWidget) -> None:
        """`draft` gives the unsaved work, or None if there is none. It is not asked once `window` is gone."""
        super().__init__(window)  # type: ignore[arg-type, unused-ignore]
        self._draft = draft
        self._folder = DraftFolder(_recovery_folder() / os.urandom(8).hex())
        self._writer: ThreadPoolExecutor | None = None
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.setInterval(DELAY)
        self._timer.timeout.connect(self._start)

    def schedule(self) -> None:
        if not self._timer.isActive():  # not restarted, or steady typing would put it off for ever
            self._timer.start()

    def write_now(self) -> bool:
        """Whether the disk is now up to date."""
        writing = self._start()
        return writing is None or writing.result()

    def close(self, *, keep: bool) -> None:
        if keep:
            self.write_now()
        self._timer.stop()
        if self._writer:
            self._writer.shutdown()
            self._writer = None
        if not keep:
            self._folder.empty()
        self._folder.release()

    def _start(self) -> "Future[bool] | None":
        self._timer.stop()
        draft = self._draft()
        if draft is None and self._writer is None:
            return None
        from concurrent.futures import ThreadPoolExecutor

        self._writer = self._writer or ThreadPoolExecutor(1)
        self._folder.claim()
        return self._writer.submit(self._write, draft)

    def _write(self, draft: "Draft | None") -> bool:
        from ...project.drafts import write_draft

        try:
            write_draft(self._folder.path, draft) if draft else self._folder.empty()
        except OSError as error:
            self.failed.emit(str(error))
            return False
        return True


def _recovery_folder() -> Path:
    return data_folder() / "recovery"
