# PyInstaller's recipe for the self-contained Linux build.
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

ROOT = Path(SPECPATH).parents[1]
sys.path.insert(0, str(ROOT))

from installer.packaging_common import QT_MODULES, UNUSED_SCIPY, is_unused_data

# Commands and calculators are imported by name, which PyInstaller cannot follow.
own_modules = [
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for package in ("app", "calculators")
    for file in (ROOT / package).rglob("*.py")
]
data = [
    (str(file), str(Path(target) / file.parent.relative_to(ROOT / source)))
    for source, target in (("resources", "resources"), ("docs", "resources/manual"))
    for file in (ROOT / source).rglob("*")
    if file.is_file() and file.suffix not in (".py", ".pyc")
]
analysis = Analysis(
    [str(Path(SPECPATH) / "entry.py")],
    pathex=[str(ROOT)],
    datas=[*data, (str(ROOT / "LICENSE"), ".")],
    hiddenimports=[*own_modules, *(f"PyQt6.Qt{name}" for name in QT_MODULES)],
    hooksconfig={"matplotlib": {"backends": ["QtAgg", "Agg", "SVG"]}},
    excludes=[
        *("tkinter", "pytest", "_pytest", "pint", "openpyxl", "mypy", "rich", "pygments", "setuptools", "pip", "tzdata"),
        *("PIL._avif", "PIL.AvifImagePlugin", "PIL._imagingft", "PIL._imagingtk", "PIL._imagingcms", "PIL._webp"),
        *("ssl", "_ssl", "_hashlib", "sqlite3", "curses", "readline", "PyQt6.QtTest", "PyQt6.QtNetwork"),
        *(f"scipy.{name}" for name in UNUSED_SCIPY),
    ],
)
analysis.datas = [entry for entry in analysis.datas if not is_unused_data(entry[0])]
binaries = [entry for entry in analysis.binaries if not is_unused_data(entry[0])]


def needed_by(path):
    listing = subprocess.run(["objdump", "-p", path], capture_output=True, text=True, check=True).stdout
    return [line.split()[1] for line in listing.splitlines() if "NEEDED" in line]


# Shared libraries that only a dropped plugin needed go too. The system's own C++ runtime, fonts,
# graphics and desktop services must be used, as its drivers are loaded into the same process.
FROM_THE_SYSTEM = ("libstdc++.so", "libgcc_s.so", "libfontconfig.so", "libfreetype.so", "libX11.so", "libX11-xcb.so")
FROM_THE_SYSTEM += ("libcups.so", "libdbus-1.so", "libglib-2.0.so", "libgthread-2.0.so")
by_name = defaultdict(set)  # NumPy and SciPy each bring a copy of some, and each looks for its own
for entry in binaries:
    if not entry[0].startswith(FROM_THE_SYSTEM):
        by_name[Path(entry[0]).name].add(entry)
is_loaded_directly = ("/plugins/", "libpython", "pdfium")
pending = [e for e in binaries if e[2] == "EXTENSION" or any(part in e[0] for part in is_loaded_directly)]
kept = set(pending)
while pending:
    for name in needed_by(pending.pop()[1]):
        pending += by_name[name] - kept
        kept |= by_name[name]
kept_paths = {entry[0] for entry in kept}
analysis.datas = [entry for entry in analysis.datas if entry[2] != "SYMLINK" or entry[1] in kept_paths]

program = EXE(PYZ(analysis.pure), analysis.scripts, exclude_binaries=True, name="fracturedesk")
COLLECT(program, sorted(kept), analysis.datas, name="fracturedesk")
