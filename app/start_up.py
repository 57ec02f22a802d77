"""A shortcut on Windows starts the program with no console, where a failure would pass without a word.

Only the standard library is used here, as it may be Qt or NumPy that cannot be loaded.
"""

import io
import sys
from collections.abc import Callable
from contextlib import redirect_stderr

from . import PRODUCT

_LINES_SHOWN = 16  # a message box cannot scroll, and the cause comes last
_ERROR_ICON_IN_FRONT = 0x10 | 0x10000  # MB_ICONERROR | MB_SETFOREGROUND


def with_failure_shown(start: Callable[[], int]) -> int:
    """Gives the exit status of `start`. Where there is no console, what it would have said there goes in a box."""
    if not _has_no_console():
        return start()
    said = io.StringIO()
    try:
        with redirect_stderr(said):
            status = start()
    except SystemExit as stop:
        status = stop.code if isinstance(stop.code, int) else int(stop.code is not None)
    except Exception:
        import traceback

        said.write(traceback.format_exc(limit=-1))
        status = 1
    if status:
        _show_box(_failure_text(said.getvalue()))
    return status


def _failure_text(details: str) -> str:
    lines = [line for line in details.splitlines() if line.strip(" ^~")]
    advice = "It needs 64-bit Windows 10, version 1809, or later. If its files are damaged, install it again."
    return "\n\n".join([f"{PRODUCT} could not start.", "\n".join(lines[-_LINES_SHOWN:]), advice])


def _has_no_console() -> bool:
    return sys.platform == "win32" and (sys.stderr is None or sys.executable.lower().endswith("pythonw.exe"))


def _show_box(text: str) -> None:
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, text, f"{PRODUCT} could not start", _ERROR_ICON_IN_FRONT)
