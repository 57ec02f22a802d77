"""The Linux libraries that Qt needs. Whichever is missing, Qt itself aborts and blames libxcb-cursor.

Only the standard library is used here, as the installer calls this before anything else is installed.
"""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

# Where Debian's name is not the library's with its version number.
_DEBIAN_EXCEPTIONS = {
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgthread-2.0.so.0": "libglib2.0-0",
    "libz.so.1": "zlib1g",
}


def has_display() -> bool:
    if sys.platform != "linux" or not _uses_x11():
        return True
    return bool(os.environ.get("DISPLAY"))


def qt_folder() -> Path | None:
    """The Qt that came with this interpreter's PyQt6."""
    package = importlib.util.find_spec("PyQt6")
    return Path(package.origin).parent / "Qt6" if package and package.origin else None


def missing_libraries(qt: Path | None, *, for_window: bool = True) -> list[str]:
    """By ldd, which names them all. Without `for_window`, only those that Qt needs to draw off screen."""
    if sys.platform != "linux" or qt is None or not shutil.which("ldd"):
        return []
    plugin = qt / "plugins" / "platforms" / ("libqxcb.so" if for_window and _uses_x11() else "libqoffscreen.so")
    listing = subprocess.run(["ldd", str(plugin)], capture_output=True, text=True, check=False).stdout
    return sorted(set(re.findall(r"^\s*(\S+) => not found", listing, re.MULTILINE)))


def debian_package(library: str) -> str:
    name, _, version = library.lower().partition(".so.")
    return _DEBIAN_EXCEPTIONS.get(library, f"{name}{'-' if name[-1].isdigit() else ''}{version}")


def install_commands(libraries: Sequence[str]) -> list[list[str]]:
    """What installs them on this system, to be run as root; nothing if its package manager is unknown."""
    if shutil.which("apt-get"):
        packages = sorted(set(map(debian_package, libraries)))
        return [["apt-get", "update"], ["apt-get", "install", "-y", *packages]]
    for manager in ("dnf", "zypper"):
        if shutil.which(manager):
            return [[manager, "install", "-y", *(f"{library}()(64bit)" for library in libraries)]]
    return []


def advice(libraries: Sequence[str]) -> str:
    import shlex

    commands = " && ".join(f"sudo {shlex.join(command)}" for command in install_commands(libraries))
    remedy = f"Install them with:\n\n    {commands}" if commands else "Install them with your package manager."
    return f"The window needs system libraries that are missing: {', '.join(libraries)}.\n{remedy}"


def _uses_x11() -> bool:
    chosen = os.environ.get("QT_QPA_PLATFORM")
    return chosen.startswith("xcb") if chosen else not os.environ.get("WAYLAND_DISPLAY")
