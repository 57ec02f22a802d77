"""The Windows installer: a Python of its own with Windows wheels beside it, packed by NSIS on any system."""

import re
import shutil
import sys
from pathlib import Path

from app import __version__
from installer.packaging_common import (
    BUILD,
    DIST,
    QT_MODULES,
    UNUSED_SCIPY,
    fresh_folder,
    is_unused_data,
    megabytes,
    require_tool,
    run,
    write_windows_icon,
)
from installer.start import ROOT
from installer.windows.runtime import RECIPES, unpack_python

_BUILD_TOOLS = ("hatchling", "editables", "pathspec", "pluggy", "tomlkit", "trove_classifiers", "bin")
# Sources, and the compiled modules that the Linux build does without too.
_UNUSED_FILES = (
    *("*.pyi", "*.lib", "*.a", "*.h", "*.c", "*.pxd", "*.pyx", "*.whl", "*.sfd"),
    *("_avif.*", "_webp.*", "_imagingft.*", "_imagingtk.*", "_imagingcms.*"),
    *("_ssl.pyd", "_hashlib.pyd", "libssl-*", "libcrypto-*", "_sqlite3.pyd", "sqlite3.dll"),
)
# Libraries that are part of Windows 10 1809 and later.
_OF_WINDOWS = re.compile(
    r"api-ms-win-.*|(advapi32|authz|bcrypt|bcryptprimitives|comdlg32|crypt32|d3d9|d3d11|d3d12|dwmapi|dwrite|dxgi|gdi32|icuuc|imm32"
    r"|iphlpapi|kernel32|mpr|msvcrt|netapi32|ntdll|ole32|oleaut32|propsys|rpcrt4|setupapi|shell32|shlwapi|ucrtbase|uiautomationcore"
    r"|user32|userenv|uxtheme|version|winmm|ws2_32|wtsapi32|cabinet|mscms|msi|comctl32|psapi)\.dll|winspool\.drv"
)


def build_installer(archive: Path | None, wheel: Path) -> None:
    require_tool("makensis", "nsis")
    tree = fresh_folder(BUILD / "windows")
    runtime, packages = tree / "runtime", tree / "runtime" / "packages"
    version = unpack_python(archive, runtime)
    platform = ("--platform", "win_amd64", "--python-version", version, "--only-binary", ":all:")
    pins = ROOT / "installer" / "requirements" / "run.txt"
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "-q",
        "--no-compile",
        "--no-deps",
        *platform,
        "--target",
        packages,
        "-r",
        pins,
        wheel,
    )
    _trim(packages)
    if missing := _unresolved_libraries(runtime):
        sys.exit(f"These libraries are neither in the build nor known to be part of Windows: {missing}")
    (tree / "fracturedesk.cmd").write_bytes(b'@"%~dp0runtime\\python.exe" -X utf8 -m fracturedesk %*\r\n')
    shutil.copyfile(ROOT / "LICENSE", tree / "LICENSE.txt")
    write_windows_icon(tree / "fracturedesk.ico")
    output = DIST / f"fracturedesk-{__version__}-windows-setup.exe"
    for script, program in (("uninstall.nsi", tree / "uninstall.exe"), ("fracturedesk.nsi", output)):
        defines = (f"-DVERSION={__version__}", f"-DTREE={tree}", f"-DOUTPUT={program}")
        run("makensis", "-V2", "-WX", *defines, RECIPES / script)
    print(f"{output}: {output.stat().st_size / 1e6:.0f} MB, {megabytes(tree):.0f} MB unpacked.")


def _trim(packages: Path) -> None:
    qt = packages / "PyQt6"
    folders = [*(packages / name for name in _BUILD_TOOLS), *(packages / "scipy" / name for name in UNUSED_SCIPY)]
    folders += [
        *packages.rglob("tests"),
        qt / "bindings",
        qt / "uic",
        qt / "Qt6" / "qml",
        qt / "Qt6" / "qsci",
        packages / "tzdata",
    ]
    for folder in folders:
        shutil.rmtree(folder, ignore_errors=True)
    kept_qt = re.compile(rf"Qt6?({'|'.join(QT_MODULES)})\.\w+|(msvcp|vcruntime|concrt)140.*|sip\..*")
    for file in [file for file in packages.parent.rglob("*") if file.is_file()]:
        is_qt_library = file.parent in (qt, qt / "Qt6" / "bin") and file.suffix in (".dll", ".pyd")
        is_unused = any(map(file.match, _UNUSED_FILES)) or is_unused_data(file.as_posix())
        if is_unused or (is_qt_library and not kept_qt.fullmatch(file.name)):
            file.unlink()


def _unresolved_libraries(runtime: Path) -> dict[str, str]:
    """Each library that something imports but nothing provides, with one file that needs it."""
    import pefile

    binaries = [file for file in runtime.rglob("*") if file.suffix.lower() in (".dll", ".pyd", ".exe")]
    present = {file.name.lower() for file in binaries}
    if hiding := sorted(filter(_OF_WINDOWS.fullmatch, present)):
        sys.exit(f"These libraries are part of Windows, and a copy in the build would hide them: {hiding}")
    missing = {}
    for file in binaries:
        with pefile.PE(file, fast_load=True) as image:
            if image.FILE_HEADER.Machine != pefile.MACHINE_TYPE["IMAGE_FILE_MACHINE_AMD64"]:
                sys.exit(f"{file.name} is not for 64-bit Windows on x86.")
            image.parse_data_directories(
                [pefile.DIRECTORY_ENTRY["IMAGE_DIRECTORY_ENTRY_IMPORT"]], import_dllnames_only=True
            )
            for entry in getattr(image, "DIRECTORY_ENTRY_IMPORT", ()):
                name = entry.dll.decode().lower()
                if name not in present and not _OF_WINDOWS.fullmatch(name):
                    missing[name] = file.name
    return missing
