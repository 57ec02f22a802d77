"""What the Linux and the Windows builds share: where things go, what is left out, and the icon."""

import io
import shutil
import subprocess
import sys
from fnmatch import fnmatch
from pathlib import Path

from installer.start import ROOT

BUILD = ROOT / "build"
DIST = ROOT / "dist"

QT_MODULES = ("Core", "Gui", "Widgets", "PrintSupport", "Svg")
# Qt's plugins that the program can use; a picture other than these kinds is read by Pillow.
QT_PLUGINS = (
    *("platforms/*qxcb.*", "platforms/*qwayland*", "platforms/*qwindows.*", "platforms/*qoffscreen.*"),
    *("wayland-shell-integration/*xdg-shell*", "wayland-decoration-client/*bradient*", "platforminputcontexts/*"),
    *(
        "platformthemes/*xdgdesktopportal*",
        "printsupport/*",
        "iconengines/*",
        "imageformats/*qsvg.*",
        "imageformats/*qjpeg.*",
    ),
)
UNUSED_SCIPY = ("cluster", "datasets", "differentiate", "fftpack", "io", "misc", "ndimage", "odr", "signal", "stats")


def is_wanted_plugin(path: str) -> bool:
    return any(fnmatch(path, f"*/plugins/{pattern}") for pattern in QT_PLUGINS)


def is_unused_data(path: str) -> bool:
    """For a path with forward slashes, from the folder that holds the packages."""
    if "/mpl-data/fonts/ttf/" in path:
        return not any(
            fnmatch(path, f"*/{name}") for name in ("DejaVuSans*", "STIXGeneral*", "LastResort*", "LICENSE*")
        )
    unused = (
        "*/Qt6/translations/*",
        "*/mpl-data/sample_data/*",
        "*/mpl-data/fonts/afm/*",
        "*/mpl-data/fonts/pdfcorefonts/*",
    )
    return any(fnmatch(path, pattern) for pattern in unused) or ("/Qt6/plugins/" in path and not is_wanted_plugin(path))


def fresh_folder(path: Path) -> Path:
    shutil.rmtree(path, ignore_errors=True)
    path.mkdir(parents=True)
    return path


def megabytes(folder: Path) -> float:
    return sum(file.lstat().st_size for file in folder.rglob("*") if not file.is_dir()) / 1e6


def run(*words: str | Path) -> None:
    if subprocess.call([str(word) for word in words], cwd=ROOT):
        sys.exit(f"The build failed at: {' '.join(map(str, words))}")


def require_tool(name: str, package: str) -> None:
    if not shutil.which(name):
        sys.exit(f"This build needs {name}. On Debian or Ubuntu: sudo apt-get install {package}")


def write_windows_icon(path: Path) -> None:
    from PIL import Image
    from PyQt6.QtCore import QBuffer, Qt
    from PyQt6.QtGui import QImage, QPainter
    from PyQt6.QtSvg import QSvgRenderer

    image = QImage(256, 256, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(ROOT / "resources" / "icon.svg")).render(painter)
    png = QBuffer()
    image.save(png, "PNG")
    Image.open(io.BytesIO(png.data().data())).save(path)
