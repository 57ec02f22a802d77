"""Builds a package into dist/: python installer/start.py build KIND"""

import argparse
import sys
from pathlib import Path

from app import __version__
from installer import build_linux, build_windows
from installer.packaging_common import DIST, run


def build_wheel() -> Path:
    run(sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", DIST)
    return DIST / f"fracturedesk-{__version__}-py3-none-any.whl"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python installer/start.py build")
    kinds = parser.add_subparsers(dest="kind", required=True)
    kinds.add_parser("wheel", help="a wheel, for pip")
    kinds.add_parser("linux", help="a self-contained folder, and a .tar.gz of it")
    kinds.add_parser("deb", help="a package for Debian and Ubuntu")
    kinds.add_parser("all", help="the wheel, the .tar.gz, the .deb and the Windows installer")
    windows = kinds.add_parser("windows", help="an installer for Windows")
    windows.add_argument(
        "archive", nargs="?", type=Path, help="python.org's embeddable .zip, in place of conda-forge's Python"
    )
    parser.set_defaults(archive=None)
    arguments = parser.parse_args()
    wanted = {"wheel", "linux", "deb", "windows"} if arguments.kind == "all" else {arguments.kind}
    if wanted & {"wheel", "windows"}:
        wheel = build_wheel()
        if "windows" in wanted:
            build_windows.build_installer(arguments.archive, wheel)
    if wanted & {"linux", "deb"}:
        folder = build_linux.build_folder()
        if "linux" in wanted:
            build_linux.build_archive(folder)
        if "deb" in wanted:
            build_linux.build_deb(folder)


if __name__ == "__main__":
    main()
