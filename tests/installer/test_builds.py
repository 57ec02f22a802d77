import hashlib
import re
import tomllib
import zipfile

import pytest

from installer import conda_packages
from installer.packaging_common import QT_MODULES, UNUSED_SCIPY
from installer.start import ROOT
from installer.windows.runtime import unpack_python


def test_the_program_imports_nothing_that_the_builds_leave_out():
    source = "\n".join(
        file.read_text("utf-8") for name in ("app", "calculators") for file in (ROOT / name).rglob("*.py")
    )
    scipy = set(re.findall(r"(?:from|import) scipy(?:\.| import )(\w+)", source))
    qt = set(re.findall(r"(?:from|import) PyQt6(?:\.| import )Qt(\w+)", source))
    assert "optimize" in scipy and not scipy & set(UNUSED_SCIPY)
    assert "Widgets" in qt and qt <= set(QT_MODULES)


def test_every_dependency_is_pinned_for_the_builds():
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    pinned = {line.partition("==")[0] for line in (ROOT / "installer/requirements/run.txt").read_text().splitlines()}
    assert {line.partition(">=")[0] for line in declared} <= pinned


def test_a_download_is_checked_and_kept(monkeypatch, tmp_path):
    monkeypatch.setattr(conda_packages, "DOWNLOADS", tmp_path / "kept")
    source = tmp_path / "python.conda"
    source.write_bytes(b"package")
    with pytest.raises(SystemExit, match="SHA-256 differs"):
        conda_packages.download(source.as_uri(), hashlib.sha256(b"another").hexdigest())
    conda_packages.download(source.as_uri(), hashlib.sha256(b"package").hexdigest())
    source.unlink()
    assert conda_packages.download(source.as_uri(), hashlib.sha256(b"package").hexdigest()).read_bytes() == b"package"


def test_python_orgs_archive_can_stand_in_for_conda_forges_python(tmp_path):
    with zipfile.ZipFile(tmp_path / "embed.zip", "w") as archive:
        for name in ("pythonw.exe", "python3.dll", "python312.dll", "python312._pth", "python312.zip"):
            archive.writestr(name, "")
    assert unpack_python(tmp_path / "embed.zip", tmp_path / "runtime") == "3.12"
    assert {"python312.zip", "packages"} <= set((tmp_path / "runtime" / "python312._pth").read_text().split())
