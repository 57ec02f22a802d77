"""Sets Fracture Desk up in .venv, once, and starts it.

python installer/start.py              open the window
python installer/start.py calc ...     any command of the command line
python installer/start.py test         run the tests; further arguments go to pytest
python installer/start.py check        run ruff, mypy and import-linter
python installer/start.py benchmark    run the benchmarks
python installer/start.py build KIND   build a package: wheel, linux, deb, windows or all
"""

from __future__ import annotations

import hashlib
import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")

if sys.version_info[:2] < (3, 11):  # noqa: UP036
    sys.exit(f"Fracture Desk needs Python 3.11 or later; this is {sys.version.split()[0]}.")
sys.path.insert(0, str(ROOT))

from app import system_libraries  # noqa: E402
from app.cli import COMMANDS  # noqa: E402


def main(words: list[str]) -> int:
    command = words[0] if words else ""
    set_up("run")
    if command == "check":
        set_up("check")
        checks = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"])
        return max(subprocess.call([PROGRAMS / tool, *options], cwd=ROOT) for tool, *options in checks)
    if command in ("test", "benchmark"):
        set_up("test")
        provide_libraries(for_window=False)
        module = ["pytest", "-n", "auto", "--maxprocesses", "4"] if command == "test" else ["tests.benchmarks"]
        return subprocess.call([PYTHON, "-m", *module, *words[1:]], cwd=ROOT)
    if command == "build":
        set_up("build")
        provide_libraries(for_window=True)  # a Linux build takes its copies of them from this system
        return subprocess.call([PYTHON, "-m", "installer.build", *words[1:]])
    if command not in COMMANDS and not command.startswith("-") and system_libraries.has_display():
        provide_libraries(for_window=True)
    os.environ["FRACTUREDESK_COMMAND"] = f"python {shlex.quote(sys.argv[0])}"
    line = [str(PYTHON), str(ROOT / "fracturedesk.py"), *words]
    if os.name == "nt":
        return subprocess.call(line)
    return os.execv(PYTHON, line)


def set_up(group: str) -> None:
    """Installs a group of pinned packages, unless a stamp shows that this very list is installed here."""
    pins = ROOT / "installer" / "requirements" / f"{group}.txt"
    wanted = hashlib.sha256(pins.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed-{group}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing the packages of {pins.name} into {ENVIRONMENT}; this happens once.", file=sys.stderr)
    if group == "run":
        create_environment()
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    run_step([*install, "--requirement", str(pins)])
    if group == "run":
        run_step([*install, "--no-deps", "--no-build-isolation", "--editable", str(ROOT)])
        # Where Python is told to write no bytecode, it would otherwise compile the program at every start.
        run_step([str(PYTHON), "-m", "compileall", "-q", str(ROOT / "app"), str(ROOT / "calculators")])
    stamp.write_text(wanted)


def create_environment() -> None:
    # Debian and Ubuntu ship Python without the part that makes environments.
    if importlib.util.find_spec("ensurepip") is None:
        package = f"python{sys.version_info[0]}.{sys.version_info[1]}-venv"
        if not run_as_root([["apt-get", "update"], ["apt-get", "install", "-y", package]], package):
            sys.exit(
                f"This Python cannot make environments. Install that part with:\n\n    sudo apt-get install {package}"
            )
    # An environment whose Python has gone, or that was moved with its folder, cannot be mended.
    settings = ENVIRONMENT / "pyvenv.cfg"
    if not (PYTHON.exists() and settings.exists() and str(ENVIRONMENT) in settings.read_text(errors="replace")):
        run_step([sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)])


def provide_libraries(for_window: bool) -> None:
    qt = next(ENVIRONMENT.glob("lib/python*/site-packages/PyQt6/Qt6"), None)
    if missing := system_libraries.missing_libraries(qt, for_window=for_window):
        run_as_root(system_libraries.install_commands(missing), ", ".join(missing))
        if missing := system_libraries.missing_libraries(qt, for_window=for_window):
            sys.exit(system_libraries.advice(missing))


def run_as_root(commands: list[list[str]], what: str) -> bool:
    """False without the right, or the user's leave. At a terminal it asks first."""
    at_terminal = sys.stdin is not None and sys.stdin.isatty()
    prefix = [] if os.geteuid() == 0 else ["sudo"] if at_terminal else ["sudo", "--non-interactive"]
    if not commands or not shutil.which((prefix or commands[0])[0]):
        return False
    print(f"This system lacks {what}. To install: {shlex.join(commands[-1])}", file=sys.stderr)
    if at_terminal and input("Install now? [y/N] ").strip().lower() not in ("y", "yes"):
        return False
    # A failed refresh of the package lists need not stop the installation.
    return [subprocess.call([*prefix, *command], stdout=sys.stderr) for command in commands][-1] == 0


def run_step(command: list[str]) -> None:
    if subprocess.call(command, stdout=sys.stderr):
        sys.exit(f"Setting up failed at: {shlex.join(command)}\nMend what it reports above, and start again.")


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except (KeyboardInterrupt, EOFError):
        sys.exit(130)
