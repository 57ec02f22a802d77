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
    windows = kinds.add_parser("windows", help="an installer for Windows")
    windows.add_argument("archive", type=Path, help="python.org's Windows embeddable package (64-bit), a .zip")
    arguments = parser.parse_args()
    if arguments.kind == "windows":
        build_windows.build_installer(arguments.archive.absolute(), build_wheel())
    else:
        {"wheel": build_wheel, "linux": build_linux.build_archive, "deb": build_linux.build_deb}[arguments.kind]()


if __name__ == "__main__":
    main()
