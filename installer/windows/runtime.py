"""The Python that the installer carries: conda-forge's, or python.org's embeddable package."""

import re
import shutil
import sys
import zipfile
from pathlib import Path

from installer.conda_packages import unpack_packages
from installer.packaging_common import BUILD, fresh_folder

RECIPES = Path(__file__).resolve().parent

_UNUSED_LIBRARY = (
    *("test", "idlelib", "tkinter", "turtledemo", "ensurepip", "venv", "pydoc_data", "site-packages", "__pycache__"),
)
_UNUSED_MODULES = ("_test*", "_ctypes_test.*", "_tkinter.*", "xxlimited*", "winsound.*")


def unpack_python(archive: Path | None, runtime: Path) -> str:
    """Returns its version, such as "3.13"."""
    if archive is None:
        _from_conda_forge(runtime)
    else:
        _from_python_org(archive, runtime)
    name = next(file.stem for file in runtime.glob("python3*.dll") if re.fullmatch(r"python3\d+", file.stem))
    minor = int(name.removeprefix("python3"))
    if minor < 11:
        sys.exit(f"{archive} holds Python 3.{minor}; 3.11 or later is needed.")
    # With this file Python looks nowhere else, so no other Python on the computer can disturb it.
    (runtime / f"{name}._pth").write_bytes(f"{name}.zip\r\nLib\r\n.\r\npackages\r\n".encode())
    return f"3.{minor}"


def _from_conda_forge(runtime: Path) -> None:
    """Every binary goes beside python.exe, where Windows finds it without conda's changes to PATH."""
    unpacked = fresh_folder(BUILD / "conda")
    unpack_packages(RECIPES / "python.txt", unpacked)
    shutil.copytree(unpacked / "Lib", runtime / "Lib", ignore=shutil.ignore_patterns(*_UNUSED_LIBRARY))
    shutil.copytree(unpacked / "licenses", runtime / "licenses")
    visual_c = {file.name for file in unpacked.glob("*140*.dll")} - {"vcruntime140.dll", "vcruntime140_1.dll"}
    for pattern in ("python*.exe", "python*.dll", "DLLs/*.pyd", "Library/bin/*.dll"):
        for file in unpacked.glob(pattern):
            if file.name not in visual_c and not any(map(file.match, _UNUSED_MODULES)):
                shutil.copyfile(file, runtime / file.name)


def _from_python_org(archive: Path, runtime: Path) -> None:
    if not zipfile.is_zipfile(archive):
        sys.exit(f"{archive} is not a zip archive.")
    shutil.unpack_archive(archive, runtime, "zip")
    if not (any(runtime.glob("python3*._pth")) and (runtime / "pythonw.exe").exists()):
        sys.exit(f'{archive} is not python.org\'s "Windows embeddable package (64-bit)".')
