"""The self-contained Linux build, and the .deb made from it."""

import platform
import shutil
import subprocess
import sys
from pathlib import Path

from app import __version__
from installer.linux.trim_icu import trim_icu_data
from installer.packaging_common import BUILD, DIST, fresh_folder, megabytes, require_tool, run
from installer.start import ROOT

RECIPES = ROOT / "installer" / "linux"

CONTROL = """Package: fracturedesk
Version: {version}
Architecture: {architecture}
Maintainer: The Fracture Desk maintainers
Installed-Size: {kilobytes}
Depends: libc6 (>= {glibc}), libstdc++6, libgcc-s1, libegl1, libgl1, libxcb1, libx11-6, libx11-xcb1, libfontconfig1,
 libfreetype6, libwayland-client0, libwayland-cursor0, xkb-data, libdbus-1-3, libglib2.0-0
Recommends: libcups2, shared-mime-info, hicolor-icon-theme
Section: science
Priority: optional
Description: fracture calculator with PDF calculation sheets
 Sizes specimens, judges notches, accepts or rejects flaws and reduces test
 records. Every answer leaves as a sheet that a checker can follow and sign.
"""


def build_folder() -> Path:
    require_tool("objdump", "binutils")
    folders = ("--distpath", DIST, "--workpath", BUILD / "pyinstaller")
    run(
        sys.executable,
        "-m",
        "PyInstaller",
        "--noconfirm",
        "--clean",
        "--log-level=WARN",
        *folders,
        RECIPES / "fracturedesk.spec",
    )
    folder = DIST / "fracturedesk"
    libraries = [file for file in folder.rglob("*.so*") if not file.is_symlink()]
    trim_icu_data(next(file for file in libraries if file.name.startswith("libicudata")))
    # What a wheel carries in its .libs folder was patched after linking, and may not load once it is stripped.
    run("strip", "--strip-unneeded", *(file for file in libraries if file.parent.suffix != ".libs"))
    run(folder / "fracturedesk", "calc", "critical-flaw", "--example", "--pdf", BUILD / "trial.pdf")
    print(f"{folder}: {megabytes(folder):.0f} MB")
    return folder


def build_archive(folder: Path) -> None:
    name = DIST / f"fracturedesk-{__version__}-linux-{platform.machine()}"
    print(shutil.make_archive(str(name), "gztar", DIST, folder.name))


def build_deb(folder: Path) -> None:
    require_tool("dpkg-deb", "dpkg")
    tree = fresh_folder(BUILD / "deb")
    shutil.copytree(folder, tree / "opt" / "fracturedesk", symlinks=True)
    for source, target in (
        (RECIPES / "fracturedesk.desktop", "applications/fracturedesk.desktop"),
        (RECIPES / "fracturedesk-mime.xml", "mime/packages/fracturedesk.xml"),
        (ROOT / "resources" / "icon.svg", "icons/hicolor/scalable/apps/fracturedesk.svg"),
        (ROOT / "LICENSE", "doc/fracturedesk/copyright"),
    ):
        path = tree / "usr" / "share" / target
        path.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, path)
    (fresh_folder(tree / "usr" / "bin") / "fracturedesk").symlink_to("/opt/fracturedesk/fracturedesk")
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    control = CONTROL.format(
        version=__version__,
        architecture=architecture,
        kilobytes=round(1000 * megabytes(tree)),
        glibc=platform.libc_ver()[1],
    )
    (fresh_folder(tree / "DEBIAN") / "control").write_text(control)
    run("chmod", "-R", "u+w,go-w,a+rX", tree)
    run(
        "dpkg-deb",
        "--root-owner-group",
        "-z4",
        "--build",
        tree,
        DIST / f"fracturedesk_{__version__}_{architecture}.deb",
    )
