import os
import subprocess
import sys
import zipfile

import pytest

from app import __version__
from installer.start import ROOT

AWAY_FROM_THE_CHECKOUT = """
import sys
from calculators.shipped import RESOURCES
from fracturedesk.app.cli import main
from calculators.catalogue import NAMES
assert str(RESOURCES).startswith(sys.argv[1])
assert all((RESOURCES / "manual" / "methods" / f"{name}.md").exists() for name in NAMES)
sys.exit(main(["calc", "stress-concentration", "--example", "--pdf", "sheet.pdf"]))
"""
USERS_SCRIPT = """
import fracturedesk
fracturedesk.write_pdf(fracturedesk.calculate("critical-flaw", example=True), "sheet.pdf")
import resources
assert resources.MINE
print(fracturedesk.__file__)
"""


def unpacked(folder, kind):
    build = [sys.executable, "-m", "hatchling", "build", "-t", f"wheel:{kind}", "-d", folder]
    subprocess.run(build, cwd=ROOT, check=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "site")
    return folder / "site"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return unpacked(tmp_path_factory.mktemp("wheel"), "standard")


def python(*words, folder, path):
    environment = os.environ | {"PYTHONPATH": str(path)}
    return subprocess.run([sys.executable, *words], cwd=folder, env=environment, capture_output=True, text=True)


def test_the_wheel_works_away_from_the_checkout_with_its_resources_and_help(site, tmp_path):
    assert "fracturedesk = fracturedesk.app.cli:main" in next(site.glob("*.dist-info/entry_points.txt")).read_text()
    done = python("-c", AWAY_FROM_THE_CHECKOUT, site, folder=tmp_path, path=site)
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "sheet.pdf").read_bytes().startswith(b"%PDF")


def test_the_wheel_runs_as_a_module_without_loading_numpy_first(site, tmp_path):
    (tmp_path / "numpy.py").write_text("raise ImportError('damaged')")
    assert __version__ in python("-m", "fracturedesk", "--version", folder=tmp_path, path=site).stdout


@pytest.mark.parametrize(
    ("is_editable", "script", "neighbour"),
    [(False, "app.py", "other"), (False, "job.py", "app"), (True, "app.py", "app")],
)
def test_a_users_own_app_and_resources_are_no_obstacle(site, tmp_path, is_editable, script, neighbour):
    installed = unpacked(tmp_path, "editable") if is_editable else site
    work = tmp_path / "work"
    (work / neighbour).mkdir(parents=True)
    (work / neighbour / "__init__.py").write_text("raise RuntimeError('this is the user\\'s')")
    (work / "resources.py").write_text("MINE = True")
    (work / script).write_text(USERS_SCRIPT)
    folders = [str(installed), *(line for file in installed.glob("*.pth") for line in file.read_text().splitlines())]
    done = python(script, folder=work, path=os.pathsep.join(folders))
    assert done.stdout.strip() == str((ROOT if is_editable else site) / "fracturedesk.py"), done.stderr
    assert (work / "sheet.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("own", ["calculators.py", "calculators/__init__.py"])
def test_a_users_own_calculators_module_is_named_as_the_cause(site, tmp_path, own):
    (tmp_path / own).parent.mkdir(exist_ok=True)
    (tmp_path / own).touch()
    said = python("-c", "import fracturedesk", folder=tmp_path, path=site).stderr
    assert f'{tmp_path / own} hides the "calculators" package of Fracture Desk' in said
