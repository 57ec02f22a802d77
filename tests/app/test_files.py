import os
import subprocess
import sys
from pathlib import Path

import pytest

from app import files
from app.cli import main
from app.files import write_atomically

ROOT = Path(__file__).parents[2]
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses groups and signals")


@pytest.mark.parametrize("ending", ["", "/"])
def test_a_folder_is_refused_with_a_message(tmp_path, capsys, ending):
    for folder in (tmp_path.anchor, f"{tmp_path}{ending}"):
        assert main(["calc", "specimen-size", "--example", "--save", folder]) == 2
        assert "is a folder" in capsys.readouterr().err


@on_linux
def test_a_save_keeps_the_group_and_the_mode(tmp_path):
    groups = [group for group in ([12] if os.geteuid() == 0 else os.getgroups()) if group != os.getegid()]
    if not groups:
        pytest.skip("this user is in one group only")
    path = tmp_path / "job.fdesk"
    path.write_bytes(b"old")
    os.chown(path, -1, groups[0])
    path.chmod(0o660)
    write_atomically(path, b"new")
    assert (path.read_bytes(), path.stat().st_gid, path.stat().st_mode & 0o777) == (b"new", groups[0], 0o660)


@on_linux
def test_a_killed_save_leaves_the_old_file_and_nothing_that_outlasts_the_next(tmp_path):
    path = tmp_path / "job [1].fdesk"
    path.write_bytes(b"old")
    killed = "import os, sys; from app.files import *; os.fsync = lambda _: os.kill(os.getpid(), 9); "
    subprocess.run([sys.executable, "-c", f"{killed}write_atomically(sys.argv[1], b'new')", path], cwd=ROOT)
    assert path.read_bytes() == b"old"
    (tmp_path / ".job [1].fdesk.77.tmp").write_bytes(b"ne")
    write_atomically(path, b"new")
    assert list(tmp_path.iterdir()) == [path]


def test_on_windows_a_file_open_elsewhere_is_retried_and_then_explained(tmp_path, monkeypatch):
    path, replace, refusals = tmp_path / "sheet.pdf", Path.replace, [1, 1]

    def refusing(draft, target):
        if refusals and refusals.pop():
            raise PermissionError(13, "Access denied")
        return replace(draft, target)

    monkeypatch.setattr(files, "_IS_WINDOWS", True)
    monkeypatch.setattr(files, "_RETRY_PAUSES", (0, 0, 0))
    monkeypatch.setattr(Path, "replace", refusing)
    write_atomically(path, b"first")
    refusals += [1] * 9
    with pytest.raises(OSError, match="open in another program; close it"):
        write_atomically(path, b"second")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"first"]
    for name in ("NUL", "CON.pdf", "com1.tar.gz"):
        with pytest.raises(OSError, match="for a device"):
            write_atomically(tmp_path / name, b"")
    with pytest.raises(OSError, match="does not allow : in"):
        write_atomically(tmp_path / "weld 10:30.pdf", b"")
    refusals.clear()
    write_atomically(tmp_path / "console.pdf", b"")


@on_linux
def test_the_files_are_written_although_the_reader_of_the_output_has_left(tmp_path):
    gone, pipe = os.pipe()
    os.close(gone)
    command = [
        sys.executable,
        "fracturedesk.py",
        "calc",
        "critical-flaw",
        "--example",
        "flaw=through",
        "aspect_ratio=1",
    ]
    run = subprocess.run([*command, "--save", tmp_path / "a.fdesk"], cwd=ROOT, stdout=pipe, stderr=pipe)
    os.close(pipe)
    assert run.returncode == 0 and (tmp_path / "a.fdesk").exists()


def test_piped_output_is_utf_8_whatever_the_system_prefers():
    legacy = {name: value for name, value in os.environ.items() if name != "PYTHONIOENCODING"}
    legacy |= {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "fracturedesk.py", "calc", "specimen-size", "--example"]
    assert "MPa√m" in subprocess.run(command, cwd=ROOT, env=legacy, capture_output=True).stdout.decode()


def test_a_name_that_cannot_be_followed_is_left_for_the_writing_to_explain(monkeypatch):
    def failing(path):
        raise OSError(6, "Invalid handle")

    monkeypatch.setattr("os.path.realpath", failing)
    assert files.identity("CON.pdf") == files.identity("CON.pdf") != files.identity("other.pdf")
