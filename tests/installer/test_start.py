import subprocess
import sys
from types import SimpleNamespace

import pytest

from app import system_libraries
from installer import start

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="about Linux libraries")


@pytest.mark.parametrize(
    ("library", "package"),
    [
        *[("libxcb-cursor.so.0", "libxcb-cursor0"), ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0")],
        *[("libEGL.so.1", "libegl1"), ("libX11-xcb.so.1", "libx11-xcb1"), ("libdbus-1.so.3", "libdbus-1-3")],
        *[("libglib-2.0.so.0", "libglib2.0-0"), ("libX11.so.6", "libx11-6")],
    ],
)
def test_debian_package_names(library, package):
    assert system_libraries.debian_package(library) == package


@on_linux
def test_the_libraries_named_are_those_that_are_missing(monkeypatch, tmp_path):
    listing = "\tlibxcb-cursor.so.0 => /lib/libxcb-cursor.so.0 (0x1)\n\tlibxcb-icccm.so.4 => not found\n"
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: SimpleNamespace(stdout=listing))
    monkeypatch.setattr("shutil.which", lambda name: name)
    advice = system_libraries.advice(system_libraries.missing_libraries(tmp_path))
    assert "sudo apt-get install -y libxcb-icccm4" in advice and "cursor" not in advice


@on_linux
@pytest.mark.parametrize(("answer", "installs"), [("y", True), ("", False)])
def test_at_a_terminal_it_asks_before_it_installs(monkeypatch, answer, installs):
    commands = []
    monkeypatch.setattr("sys.stdin", SimpleNamespace(isatty=lambda: True))
    monkeypatch.setattr("builtins.input", lambda prompt: answer)
    monkeypatch.setattr("shutil.which", lambda name: name)
    monkeypatch.setattr(subprocess, "call", lambda command, **_: commands.append(command) or 0)
    assert start.run_as_root([["install", "it"]], "it") == installs == bool(commands)


def test_a_second_start_installs_nothing(monkeypatch, tmp_path):
    steps = []
    monkeypatch.setattr(start, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(start, "PYTHON", tmp_path)
    monkeypatch.setattr(start, "run_step", steps.append)
    start.set_up("test")
    start.set_up("test")
    assert len(steps) == 1
