"""What only Windows can show. The installed Python runs this, in an empty folder, and the first fault ends it."""

import contextlib
import io
import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import TYPE_CHECKING

from calculators.catalogue import NAMES, find_calculator, new_tab_calculation

if TYPE_CHECKING:
    from app.cli import main
    from app.files import write_atomically
    from app.window.main_window import MainWindow
else:
    from fracturedesk.app.cli import main
    from fracturedesk.app.files import write_atomically
    from fracturedesk.app.window.main_window import MainWindow

CALCULATE = ("calc", "critical-flaw", "--example")


def run(*words: str) -> tuple[int, str]:
    """As after a pip install, where nothing asks Python for UTF-8."""
    done = subprocess.run([sys.executable, "-m", "fracturedesk", *words], capture_output=True, check=False)
    return done.returncode, (done.stdout + done.stderr).decode("utf-8")


def require_refusal(reason: str, *words: str) -> None:
    status, said = run(*words)
    assert status == 2 and reason in said and "Traceback" not in said, (words, status, said)


def try_piped_output() -> None:
    status, said = run(*CALCULATE, "--pdf", "Schweißnaht σ 溶接.pdf")
    assert status == 0 and "MPa√m" in said, said
    print("Piped output is UTF-8")


def try_names_that_are_no_file() -> None:
    for name, reason in {"NUL": "device", "CON.pdf": "device", "C:/": "folder", "weld 10:30.pdf": "allow"}.items():
        require_refusal(reason, *CALCULATE, "--pdf", name)
    print("Names that Windows does not allow: refused")


def try_files_open_elsewhere() -> None:
    Path("open.csv").write_text("stress\n100\n")
    batch = ("batch", "critical-flaw", "open.csv", "flaw=through", "material=A354")
    for path, words in {Path("open.pdf"): (*CALCULATE, "--pdf"), Path("open.xlsx"): (*batch, "--out")}.items():
        path.write_bytes(b"old")
        with path.open("rb"):
            require_refusal("open in another program", *words, path.name)
        assert path.read_bytes() == b"old" and not any(Path().glob("*.tmp"))
    threading.Timer(0.3, path.open("rb").close).start()
    write_atomically(path, b"new")
    assert path.read_bytes() == b"new"
    print("A file that is open elsewhere: kept and explained, or written once it is let go")


def try_every_sheet() -> None:
    """In one process, as starting Python is slow under Wine."""
    for name in NAMES:
        with contextlib.redirect_stdout(io.StringIO()):
            assert main(["calc", name, "--example", "--pdf", f"{name}.pdf"]) == main(["run", f"{name}.pdf"]) == 0, name
    print(f"The sheet of each of {len(NAMES)} calculators: exported and reopened")


def try_every_tab() -> None:
    from PyQt6.QtWidgets import QApplication

    faults = []
    sys.excepthook = lambda *fault: faults.append(fault[1])
    application = QApplication([])
    window = MainWindow()
    window.show_fitted()
    for calculator in map(find_calculator, NAMES):
        page = window.tabs.add(new_tab_calculation(calculator, calculator.examples[0]), calculator.title)
        window.tabs.setCurrentWidget(page)
        started = time.monotonic()
        while not page.is_ready() or time.monotonic() < started + 1:  # a second, for the plot to be drawn
            application.processEvents()
            time.sleep(0.02)
            if faults or time.monotonic() > started + 300:
                sys.exit(f"{calculator.name} gave no result in the window: {faults}")
        window.grab().save(f"{calculator.name}.png")
        page.shut_down()
    print(f"The window showed the example of each of {len(NAMES)} calculators")


if __name__ == "__main__":
    os.environ["FRACTUREDESK_HOME"] = tempfile.mkdtemp()
    try_piped_output()
    try_names_that_are_no_file()
    try_files_open_elsewhere()
    try_every_sheet()
    try_every_tab()
